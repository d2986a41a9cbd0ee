//! Whether the target is kept, at each date that a case asks about.

use super::cells::{ESTIMATE_HEAD, estimate_cells, value_cell};
use super::{phrases, plan};
use crate::analysis::annual::{annual, bounded};
use crate::analysis::study::Study;
use crate::analysis::study::plan::{Action, Plan, Schedule, Target};
use crate::analysis::{Assessment, Epoch, Findings};
use crate::case::Setup;
use crate::case::study::Question;
use crate::input::schema::{Unit, Units};
use crate::math::numerics::SortByNumber;
use crate::math::probability::normal;
use crate::math::reliability::{Estimate, Method};
use crate::presentation::table::Table;

const ANNUAL_HEAD: [&str; 3] = ["Annual pf", "Annual β", "Its 95 % interval"];

struct Dated {
    cycles: f64,
    occasion: &'static str,
    estimate: Option<Estimate>,
}

/// `None` where there is no probability, or no date, or the case asks for something else.
pub fn table(run: &Findings, units: Units) -> Option<Table> {
    let setup = run.setup();
    let asks_otherwise = matches!(
        run.case.study,
        Some(Question::MatchSn(_) | Question::FitSn { .. } | Question::HotSpots(_))
    );
    let assessment = run.reliability().filter(|_| setup.has_scatter() && !asks_otherwise)?;
    let (mut dates, pf, target, units) = match &run.study {
        Some(Study::Plan(found)) => (
            with_plan(setup, assessment, found),
            normal::cdf(-found.goal.beta()),
            plan::target(&found.goal),
            plan::units_of_plan(setup, &found.goal, units),
        ),
        _ => {
            let pf = normal::cdf(-setup.settings.target_beta);
            (of_case(run, assessment), pf, phrases::target(&setup.settings), units)
        }
    };
    dates.sort_by_number(|date| date.cycles);
    let row = |Dated { cycles, occasion, estimate }| {
        let [pf_cell, beta, interval] = estimate_cells(estimate);
        let verdict = verdict(estimate, pf).into();
        vec![
            value_cell(cycles, Unit::Time, units),
            occasion.into(),
            pf_cell,
            beta,
            interval,
            verdict,
        ]
    };
    let time =
        units.heading(if units.is_calendar(Unit::Time) { "Date" } else { "Time" }, Unit::Time);
    let is_annual = matches!(&run.study, Some(Study::Plan(found)) if matches!(found.goal.target, Target::Annual(_)));
    let estimate_head = if is_annual { ANNUAL_HEAD } else { ESTIMATE_HEAD };
    let head = [&[&time, "Occasion"][..], &estimate_head, &["Verdict"]].concat();
    let is_inspected = assessment.epochs.len() > 1 || matches!(run.study, Some(Study::Plan(_)));
    let given = if is_inspected {
        " After an inspection, survival until then is taken for granted."
    } else {
        ""
    };
    let note = format!(
        "The target is {target}. A verdict needs the whole interval on one side of it.{given}"
    );
    let table = Table::new("Verdict", &head, dates.into_iter().map(row)).noted(&note);
    (!table.rows.is_empty()).then_some(table)
}

/// Whether the target is kept up to the design life, in a sentence. A plan and a found crack have
/// theirs in the headline.
pub fn conclusion(run: &Findings, is_doubted: bool) -> Option<String> {
    let setup = run.setup();
    let is_plain = setup.has_scatter() && run.case.study.is_none() && run.judgement.is_none();
    let mut dates = of_case(run, run.reliability().filter(|_| is_plain)?);
    let design_life = setup.settings.design_life()?;
    dates.retain(|date| date.cycles <= design_life);
    let pf = normal::cdf(-setup.settings.target_beta);
    let verdicts: Vec<&str> = dates.iter().map(|date| verdict(date.estimate, pf)).collect();
    let answer = if verdicts.iter().any(|said| said.starts_with("Missed")) {
        "No, the target is missed"
    } else if !verdicts.is_empty() && verdicts.iter().all(|said| said.starts_with("Kept")) {
        "Yes, the target is kept"
    } else {
        "Undecided: the samples do not tell"
    };
    let has_two_models = setup.facts().cracks.is_some() && run.case.by_sn.is_some();
    let model = if has_two_models { ", by crack growth" } else { "" };
    let caution = if is_doubted { " A warning below could overturn this." } else { "" };
    Some(format!("{answer}{model}.{caution}"))
}

fn verdict(estimate: Option<Estimate>, target_pf: f64) -> &'static str {
    let Some(estimate) = estimate else { return "No result" };
    match (estimate.method, estimate.upper <= target_pf, estimate.lower > target_pf) {
        (Method::Form, true, _) => "Kept, by FORM alone",
        (Method::Form, false, _) => "Missed, by FORM alone",
        (_, true, _) => "Kept",
        (_, _, true) => "Missed",
        _ if estimate.is_resolved() => "Too close to call",
        _ => "Not resolved",
    }
}

fn of_case(run: &Findings, assessment: &Assessment) -> Vec<Dated> {
    let asked = run.setup().settings.at_cycles.iter().zip(&assessment.reached).enumerate();
    let asked = asked.map(|(index, (&cycles, &estimate))| Dated {
        cycles,
        occasion: if index == 0 { "Design life" } else { "Also asked for" },
        estimate,
    });
    let inspections = assessment.inspected_epochs().map(|epoch| Dated {
        cycles: epoch.end,
        occasion: "Just before an inspection",
        estimate: epoch.at_end(),
    });
    let now = run.judgement.and_then(|judgement| judgement.now).map(|now| Dated {
        cycles: now.cycles,
        occasion: "Now, under the largest stress",
        estimate: Some(now.risk),
    });
    now.into_iter().chain(inspections).chain(asked).collect()
}

/// By the plan's own target, which may be for one year.
fn with_plan(setup: &Setup, assessment: &Assessment, plan: &Plan) -> Vec<Dated> {
    let dated = |epoch: &Epoch, cycles: f64, occasion| {
        let estimate = match plan.goal.target {
            Target::Beta(_) => epoch.curve.at(cycles),
            Target::Annual(_) => {
                annual(setup, epoch, cycles).or_else(|| annual_bound(setup, epoch, cycles))
            }
        };
        Dated { cycles, occasion, estimate }
    };
    let end = plan.goal.service_life;
    let made = assessment.inspected_epochs();
    let made = made.map(|epoch| dated(epoch, epoch.end, "Just before an inspection"));
    let epochs = advised(plan).into_iter().flat_map(|schedule| &schedule.epochs);
    let planned = epochs.map(|epoch| match epoch.end < end {
        true => dated(epoch, epoch.end, "Just before a planned inspection"),
        false => dated(epoch, end, "End of service, with the plan"),
    });
    let without = dated(assessment.epoch_at(end), end, "End of service, without the plan");
    made.chain(planned).chain([without]).collect()
}

/// Where too few samples fail in a year to say more than how high its probability may be.
fn annual_bound(setup: &Setup, epoch: &Epoch, cycles: f64) -> Option<Estimate> {
    let upper = bounded(setup, epoch, cycles).upper;
    Some(Estimate { pf: 0.0, lower: 0.0, upper, ..epoch.curve.at(cycles)? })
}

/// The schedule of the headline. Costs may advise other dates, which have no curves.
fn advised(plan: &Plan) -> Option<&Schedule> {
    let is_advised =
        |schedule: &&Schedule| match plan.costing.as_ref().map(|found| &found.advised().action) {
            None => true,
            Some(Action::Inspect { times, .. }) => *times == schedule.times(),
            Some(Action::Nothing | Action::Peen) => false,
        };
    plan.advised().filter(|schedule| schedule.epochs.len() > 1).filter(is_advised)
}
