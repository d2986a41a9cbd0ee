//! Plans by annual pf and by cost, and what inspections teach, against a plain simulation.
//!
//! The crack has a constant Y and m = 3, so 1/√a falls by the same amount each year.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use crate::*;

const YEAR: f64 = 50_000.0;
const YEARS: f64 = 30.0;
const TARGET: f64 = 1e-3;
const DETECTABLE: f64 = 1.5;
/// 1/√a at the failure depth.
const FAILED: f64 = 0.316_227_766;

fn joint() -> Value {
    let stress = json!({"distribution": "lognormal", "mean": 1, "sd": 0.15});
    let changes = json!({
        "loading.cycles_per_year": YEAR,
        "loading.model_factors": {"stress": stress},
        "analysis": {"at_cycles": [YEARS * YEAR], "target_beta": 3},
    });
    with(sample("constant-factor"), changes)
}

fn detection() -> Value {
    json!({"type": "exponential", "scale": DETECTABLE})
}

fn planned(case: Value, options: Value) -> Value {
    let study = json!({
        "type": "inspection_plan",
        "service_life": {"years": YEARS},
        "annual_pf": TARGET,
        "methods": [detection()],
    });
    run(&with(case, json!({"study": with(study, options)})))["study"].clone()
}

fn years_of(plan: &Value) -> Vec<f64> {
    plan["cycles"].as_array().unwrap().iter().map(|cycles| number(cycles) / YEAR).collect()
}

struct Dice(ChaCha8Rng);

#[derive(Clone, Copy)]
struct Crack {
    born: f64,
    /// 1/√a then, and its fall in a year.
    start: f64,
    pace: f64,
}

impl Dice {
    fn new() -> Self {
        Self(ChaCha8Rng::seed_from_u64(9))
    }

    fn normal(&mut self) -> f64 {
        let [radius, angle]: [f64; 2] = self.0.random();
        (-2.0 * (1.0 - radius).ln()).sqrt() * (std::f64::consts::TAU * angle).cos()
    }

    fn lognormal(&mut self, mean: f64, sd: f64) -> f64 {
        let variance = (sd / mean).powi(2).ln_1p();
        mean * (variance.sqrt() * self.normal() - variance / 2.0).exp()
    }

    fn stress(&mut self) -> f64 {
        self.lognormal(1.0, 0.15)
    }

    fn flaw(&mut self, born: f64, pace: f64) -> Crack {
        Crack { born, start: self.lognormal(0.15, 0.1).powf(-0.5), pace }
    }

    fn crack(&mut self, stress: f64) -> Crack {
        let range = 112.0 * stress * std::f64::consts::PI.sqrt();
        let pace = (-29.48 + 0.2 * self.normal()).exp() * range.powi(3) / 2.0 * YEAR;
        self.flaw(0.0, pace)
    }

    fn finds(&mut self, crack: Crack, year: f64) -> bool {
        self.0.random::<f64>() > (-crack.depth(year) / DETECTABLE).exp()
    }
}

impl Crack {
    fn depth(self, year: f64) -> f64 {
        (self.start - self.pace * (year - self.born)).powi(-2)
    }

    fn fails(self) -> f64 {
        self.born + (self.start - FAILED) / self.pace
    }
}

/// For each year: of the joints that enter it with nothing found, the share that fail in it.
fn annual_pfs(inspections: &[f64]) -> Vec<f64> {
    let mut dice = Dice::new();
    let [mut entered, mut failed] = [[0u32; YEARS as usize]; 2];
    for _ in 0..1_500_000 {
        let stress = dice.stress();
        let crack = dice.crack(stress);
        let mut seen = inspections.iter().copied().filter(|&year| year < crack.fails());
        let found = seen.find(|&year| dice.finds(crack, year));
        let leaves = found.unwrap_or(crack.fails());
        entered.iter_mut().take(leaves.ceil() as usize).for_each(|count| *count += 1);
        if found.is_none() && leaves < YEARS {
            failed[leaves as usize] += 1;
        }
    }
    failed
        .iter()
        .zip(entered)
        .map(|(&failed, entered)| f64::from(failed) / f64::from(entered))
        .collect()
}

/// About 1,000 joints fail in a year at the target, so three standard errors are 10 %.
const NOISE: f64 = 0.1;

fn worst_year(inspections: &[f64]) -> f64 {
    annual_pfs(inspections).into_iter().fold(0.0, f64::max) / TARGET
}

#[test]
fn a_plan_keeps_its_annual_pf_and_no_inspection_could_wait_two_years() {
    let schedule = &planned(joint(), json!({"whole_years": true}))["schedules"][0];
    let years = years_of(schedule);
    assert!(schedule["verdict"] == "kept" && years.len() >= 3, "{schedule}");
    assert!(years.iter().all(|year| year.fract() == 0.0));
    let simulated = annual_pfs(&years);
    assert!(simulated.iter().all(|&pf| pf < (1.0 + NOISE) * TARGET), "{simulated:?}");
    for (index, &year) in years.iter().enumerate() {
        // The plan's own band is about as wide again.
        assert_close(&schedule["annual"][index]["pf"], simulated[year as usize - 1], 1.5 * NOISE);
        let put_off = [&years[..index], &[year + 2.0]].concat();
        assert!(annual_pfs(&put_off)[(year as usize + 1).min(29)] > TARGET, "{years:?}");
    }
}

#[test]
fn a_plan_at_any_time_of_year_or_at_a_fixed_interval_keeps_it_too() {
    let free = years_of(&planned(joint(), json!({}))["schedules"][0]);
    assert!(free.iter().any(|year| year.fract() > 0.0));
    assert!((0.7..1.0 + NOISE).contains(&worst_year(&free)), "{free:?}");

    let fixed = planned(joint(), json!({"whole_years": true, "fixed_interval": true}));
    let fixed = years_of(&fixed["schedules"][0]);
    let every = |interval: f64| -> Vec<f64> {
        (1..).map(|count| f64::from(count) * interval).take_while(|&year| year < YEARS).collect()
    };
    assert_eq!(fixed, every(fixed[0]));
    assert!(worst_year(&fixed) < 1.0 + NOISE && worst_year(&every(fixed[0] + 1.0)) > 1.0 - NOISE);
}

fn clean_at(years: f64) -> Value {
    json!({"cycles": {"years": years}, "detection": detection(), "outcome": {"type": "nothing_found"}})
}

#[test]
fn a_plan_goes_on_from_the_inspections_made_and_says_if_one_is_overdue() {
    let inspected = with(joint(), json!({"inspections": [clean_at(14.0)]}));
    let from = |year: f64| {
        planned(inspected.clone(), json!({"whole_years": true, "not_before": {"years": year}}))
    };
    let in_time = from(14.5);
    let years = [vec![14.0], years_of(&in_time["schedules"][0])].concat();
    assert!(in_time["overdue"] == false && years[1] > 14.0);
    assert!(annual_pfs(&years)[14..].iter().all(|&pf| pf < (1.0 + NOISE) * TARGET), "{years:?}");
    let late = from(25.0);
    assert!(late["overdue"] == true && years_of(&late["schedules"][0])[0] == 25.0, "{late}");
}

#[test]
fn a_fixed_interval_does_not_shrink_as_the_first_inspection_draws_near() {
    let due = years_of(&planned(joint(), json!({"whole_years": true}))["schedules"][0])[0];
    let from = |year: f64| {
        let options =
            json!({"whole_years": true, "fixed_interval": true, "not_before": {"years": year}});
        years_of(&planned(joint(), options)["schedules"][0])
    };
    let years = from(due - 1.0);
    assert!(years[0] == due && years[1] > due + 1.0 && years == from(due), "{years:?}");
    assert!(worst_year(&years) < 1.0 + NOISE);
}

#[test]
fn a_measured_crack_that_is_left_gets_an_earlier_plan_at_the_default_samples() {
    let outcome = json!({"type": "found", "depth": 1.0, "error": 0.2});
    let first_after = |inspection: Value| {
        let plan = planned(with(joint(), json!({"inspections": [inspection]})), json!({}));
        assert_eq!(plan["schedules"][0]["verdict"], "kept");
        years_of(&plan["schedules"][0])[0]
    };
    assert!(
        first_after(with(clean_at(14.0), json!({"outcome": outcome})))
            < first_after(clean_at(14.0))
    );
}

#[test]
fn a_blind_method_cannot_keep_an_annual_pf_and_few_plain_samples_cannot_tell() {
    let blind = json!({"methods": [{"type": "exponential", "scale": 1e12}]});
    assert_eq!(planned(joint(), blind)["schedules"][0]["verdict"], "not_kept");
    let few = with(joint(), json!({"analysis.type": "monte_carlo", "analysis.samples": 1000}));
    assert_eq!(planned(few.clone(), json!({}))["schedules"][0]["verdict"], "unresolved");
    // These find the first date, but not the later ones. With 20,000 the target is kept.
    let more = with(few, json!({"analysis.samples": 6000}));
    let evenly = planned(more, json!({"fixed_interval": true}));
    assert_eq!(evenly["schedules"][0]["verdict"], "unresolved");
}

#[test]
fn a_plan_says_where_it_goes_by_another_target_or_end_than_the_case() {
    let warnings = |changes: Value| {
        let study = json!({
            "type": "inspection_plan",
            "service_life": {"years": YEARS},
            "annual_pf": TARGET,
            "methods": [detection()],
        });
        let said =
            run(&with(with(joint(), json!({"study": study})), changes))["warnings"].to_string();
        ["not by the target β", "not at the design life"].map(|words| said.contains(words))
    };
    // Thirty years at up to 0.001 each come to at most 0.03, or β = 1.88.
    assert_eq!(warnings(json!({"analysis.target_beta": 1.8})), [false, false]);
    assert_eq!(warnings(json!({"analysis.at_cycles": [40.0 * YEAR]})), [true, true]);
}

const PRICES: [f64; 3] = [1.0, 8.0, 2000.0];
const RATE: f64 = 0.04;

/// The mean costs of inspections, repairs and failure, each with its standard error. Joints count if
/// they stand at `now` and an inspection then finds nothing.
fn simulated_costs(now: f64, inspections: &[f64]) -> [[f64; 2]; 3] {
    let mut dice = Dice::new();
    let worth = |year: f64| (1.0 + RATE).powf(now - year);
    let mut outlays = Vec::new();
    while outlays.len() < 600_000 {
        let stress = dice.stress();
        let mut crack = dice.crack(stress);
        if now > 0.0 && (crack.fails() < now || dice.finds(crack, now)) {
            continue;
        }
        let mut outlay = [0.0; 3];
        for &year in inspections {
            if year < crack.fails() {
                outlay[0] += PRICES[0] * worth(year);
                if dice.finds(crack, year) {
                    outlay[1] += PRICES[1] * worth(year);
                    crack = dice.flaw(year, crack.pace);
                }
            }
        }
        outlay[2] = if crack.fails() < YEARS { PRICES[2] * worth(crack.fails()) } else { 0.0 };
        outlays.push(outlay);
    }
    let mean = |of: &dyn Fn(&[f64; 3]) -> f64| outlays.iter().map(of).sum::<f64>() / 6e5;
    [0, 1, 2].map(|part| {
        let cost = mean(&|outlay| outlay[part]);
        [cost, (mean(&|outlay| (outlay[part] - cost).powi(2)) / 6e5).sqrt()]
    })
}

#[track_caller]
fn assert_costs(cost: &Value, now: f64, inspections: &[f64]) -> f64 {
    let simulated = simulated_costs(now, inspections);
    for (key, [expected, error]) in ["work", "repairs", "failure"].into_iter().zip(simulated) {
        let [found, upper] = [&cost[key]["value"], &cost[key]["interval"][1]].map(number);
        // Where no simulated joint fails, the simulation shows no error of its own.
        let allowed = 3.5 * error.hypot((upper - found) / 2.0) + 1e-5 * PRICES[2] / 4.0;
        assert!(
            (found - expected).abs() <= allowed,
            "{key} of {inspections:?}: {found}, not {expected}"
        );
    }
    simulated.iter().map(|[cost, _]| cost).sum()
}

fn costed(case: Value) -> Value {
    let [inspection, repair, failure] = PRICES;
    let costs = json!({"inspection": [inspection], "repair": repair, "failure": failure, "discount_rate": RATE});
    planned(case, json!({"costs": costs}))["costs"].clone()
}

#[test]
fn expected_costs_match_a_simulation_that_draws_every_finding_and_repair() {
    let inspected = with(joint(), json!({"inspections": [clean_at(12.0)]}));
    for (case, now) in [(joint(), 0.0), (inspected, 12.0)] {
        let costs = costed(case);
        let choices = costs["choices"].as_array().unwrap();
        assert!(
            choices[0]["action"] == "inspect" && choices[choices.len() - 1]["action"] == "nothing"
        );
        let totals: Vec<f64> = choices
            .iter()
            .map(|choice| assert_costs(&choice["cost"], now, &years_of(choice)))
            .collect();
        for interval in [1, 3, 6] {
            let years = (1..).map(|count| now + (count * interval) as f64);
            let years: Vec<f64> = years.take_while(|&year| year < YEARS).collect();
            let total = assert_costs(&costs["by_interval"][0][interval - 1]["cost"], now, &years);
            assert!(totals[0] < total, "every {interval} years costs less than the cheapest");
        }
    }
}

/// The expected repairs and the pf of a joint in which only the flaws scatter, by quadrature over
/// a flaw and the renewal equation. It is inspected every `interval` years.
fn by_renewal(pace: f64, detectable: f64, interval: usize) -> [f64; 2] {
    let variance = (4f64 / 3.0).powi(2).ln_1p();
    let origins: Vec<f64> = (0..YEARS as usize).step_by(interval).map(|year| year as f64).collect();
    let mut begun = vec![0.0; origins.len()];
    begun[0] = 1.0;
    let mut pf = 0.0;
    for (place, &born) in origins.iter().enumerate() {
        for score in (-6000..6000).map(|node| f64::from(node) / 1000.0) {
            let depth = 0.3 * (variance.sqrt() * score - variance / 2.0).exp();
            let crack = Crack { born, start: depth.powf(-0.5), pace };
            let density = (-score * score / 2.0).exp() / std::f64::consts::TAU.sqrt();
            let mut unseen = begun[place] * density / 1000.0;
            for later in (place + 1..origins.len()).filter(|&at| origins[at] < crack.fails()) {
                let miss = (-crack.depth(origins[later]) / detectable).exp();
                begun[later] += unseen * (1.0 - miss);
                unseen *= miss;
            }
            pf += if crack.fails() < YEARS { unseen } else { 0.0 };
        }
    }
    [begun[1..].iter().sum(), pf]
}

#[test]
fn each_repair_has_a_flaw_of_its_own_and_its_rare_failures_count() {
    let changes = json!({
        "flaws.depth": {"distribution": "lognormal", "mean": 0.3, "sd": 0.4},
        "growth.ln_c": -29.48,
        "loading.model_factors": null,
    });
    let pace = (-29.48f64).exp() * (112.0 * std::f64::consts::PI.sqrt()).powi(3) / 2.0 * YEAR;
    let costs = json!({"inspection": [1], "repair": 1, "failure": 1e6, "discount_rate": 0});
    let methods = [0.3, 2.0].map(|scale| json!({"type": "exponential", "scale": scale}));
    for method in methods {
        let options = json!({"methods": [method], "costs": costs, "fixed_interval": true});
        let plan = planned(with(joint(), changes.clone()), options);
        for interval in [1, 4] {
            let cost = &plan["costs"]["by_interval"][0][interval - 1]["cost"];
            let [repairs, pf] = by_renewal(pace, number(&method["scale"]), interval);
            assert_close(&cost["repairs"]["value"], repairs, 0.04);
            assert_close(&cost["pf"]["value"], pf, 0.3);
        }
    }
}

#[test]
fn peening_now_costs_its_price_and_the_failures_of_the_peened_joint() {
    let costs =
        json!({"inspection": [1], "repair": 8, "failure": 1000, "peening": 7, "discount_rate": 0});
    let toe = with(
        sample("k-joint-site-peened"),
        json!({"loading.cycles_per_year": YEAR, "analysis": {"samples": 4000}}),
    );
    let as_welded = with(toe.clone(), json!({"residual_stress.peening": null}));
    let plan = planned(as_welded, json!({"costs": costs, "not_before": {"years": 5}}));
    let choices = plan["costs"]["choices"].as_array().unwrap();
    let peened = choices.iter().find(|choice| choice["action"] == "peen").unwrap();

    let changes = json!({
        "residual_stress.peening.at_cycles": 5.0 * YEAR,
        "residual_stress.peening.relaxation": true,
        "analysis": {"type": "monte_carlo", "samples": 40_000, "at_cycles": [5.0 * YEAR, YEARS * YEAR]},
    });
    let by_itself = run(&with(toe, changes));
    let [then, later] = [0, 1].map(|index| number(&by_itself["reliability"][index]["pf"]));
    // Both are sampled, to about 3 % each.
    assert_close(
        &peened["cost"]["total"]["value"],
        7.0 + 1000.0 * (later - then) / (1.0 - then),
        0.1,
    );
}

#[track_caller]
fn assert_spread(found: &Value, mut values: Vec<f64>) {
    values.sort_by(f64::total_cmp);
    for (key, share) in [("low", 0.05), ("median", 0.5), ("high", 0.95)] {
        let expected = values[(share * values.len() as f64) as usize];
        let [value, lower, upper] =
            [&found[key]["value"], &found[key]["interval"][0], &found[key]["interval"][1]]
                .map(number);
        assert!((value - expected).abs() <= upper - lower, "{key}: {value}, not {expected}");
    }
}

#[test]
fn what_a_clean_inspection_teaches_matches_the_joints_that_pass_it() {
    let learnt = &run(&with(joint(), json!({"inspections": [clean_at(28.0)]})))["learnt"];
    let mut dice = Dice::new();
    let [mut standing, mut passed, mut stresses] = [vec![], vec![], vec![]];
    for _ in 0..400_000 {
        let stress = dice.stress();
        let crack = dice.crack(stress);
        if crack.fails() > 28.0 {
            standing.push(crack.depth(28.0));
            if !dice.finds(crack, 28.0) {
                passed.push(crack.depth(28.0));
                stresses.push(stress);
            }
        }
    }
    assert_spread(&learnt["sites"][0]["depth"]["before"], standing);
    assert_spread(&learnt["sites"][0]["depth"]["after"], passed);
    let mut inputs = learnt["inputs"].as_array().unwrap().iter();
    let stress = inputs.find(|input| input["input"] == "loading.model_factors.stress").unwrap();
    assert_spread(&stress["value"]["after"], stresses);
}

#[test]
fn a_crack_found_at_one_site_tells_on_another_through_their_shared_stress() {
    let repaired = with(clean_at(20.0), json!({"outcome.type": "repaired", "sites": ["A"]}));
    let system = json!({"shared": ["loading.model_factors.stress"], "sites": [{"name": "A"}, {"name": "B"}]});
    let result = run(&with(joint(), json!({"system": system, "inspections": [repaired]})));

    let mut dice = Dice::new();
    let [mut kept, mut other_fails, mut either_fails] = [0.0; 3];
    for _ in 0..1_500_000 {
        let stress = dice.stress();
        let [inspected, other] = [dice.crack(stress), dice.crack(stress)];
        if inspected.fails().min(other.fails()) > 20.0 && dice.finds(inspected, 20.0) {
            kept += 1.0;
            other_fails += f64::from(other.fails() < YEARS);
            either_fails +=
                f64::from(other.fails().min(dice.flaw(20.0, inspected.pace).fails()) < YEARS);
        }
    }
    let other = &result["learnt"]["sites"][1]["reliability"][0];
    assert_within_sampling_error(other, other_fails / kept, other_fails.sqrt() / kept);
    assert_within_sampling_error(
        &result["reliability"][0],
        either_fails / kept,
        either_fails.sqrt() / kept,
    );
    assert!(
        number(&other["pf"])
            > number(&result["system"]["sites"][1]["result"]["reliability"][0]["pf"])
    );
}
