//! The figures of the three papers, and how to read each off a run.

use serde_json::Value;

use super::{Check, Section, Style};
use crate::analysis::Findings;
use crate::analysis::study::Study;
use crate::case::examples::{changed, park, puatatsananon, service, walbridge};
use crate::math::numerics::interpolate;
use crate::math::probability::fit::mean_and_sd;
use crate::math::probability::normal;
use crate::math::reliability::Quantile;
use serde_json::json;

fn check(
    quantity: impl Into<String>,
    published: f64,
    style: Style,
    case: &Value,
    read: impl Fn(&Findings) -> Option<Quantile> + 'static,
) -> Check {
    Check {
        quantity: quantity.into(),
        published,
        style,
        cases: vec![case.clone()],
        compute: Box::new(move |runs| read(runs[0])),
    }
}

fn exact(value: impl Into<f64>) -> Option<Quantile> {
    Some(Quantile::around(value.into(), 0.0))
}

fn section(
    title: impl Into<String>,
    assumptions: impl Into<String>,
    checks: Vec<Check>,
) -> Section {
    Section { title: title.into(), assumptions: assumptions.into(), checks }
}

fn pf(index: usize) -> impl Fn(&Findings) -> Option<Quantile> {
    move |run| Some(run.assessment.as_ref()?.reached[index]?.into())
}

fn mean_life(run: &Findings) -> Option<Quantile> {
    exact(run.mean_life()?)
}

pub fn sections() -> Vec<Section> {
    let mut sections = vec![tubular_joint(), peening_studies()];
    sections.extend(
        park::details()
            .iter()
            .zip(BRIDGE_FIGURES)
            .enumerate()
            .map(|(index, (detail, figures))| bridge_detail(detail, &figures, index == 0)),
    );
    sections.extend([fracture(), closed_form()]);
    sections
}

fn tubular_joint() -> Section {
    let ([untreated, treated, compressed], [_, peened, _, other_brace]) =
        (walbridge::table_2(), walbridge::figure_11());
    let depth_when_first_fails = |runs: &[&Findings]| {
        let frames = &runs[1].portrait.as_ref()?.specimens[0].frames;
        exact(interpolate(
            &frames.iter().map(|frame| [frame.cycles, frame.deepest().depth]).collect::<Vec<_>>(),
            runs[0].mean_life()?,
        ))
    };
    let checks = vec![
        check("Life of case 1-NT", 1.23e6, Style::Cycles, &untreated, mean_life),
        check("Life of case 1c-NT", 5.14e6, Style::Cycles, &compressed, mean_life),
        Check {
            quantity: "Case 1-T outlasts case 1c-NT".into(),
            published: 1.0,
            style: Style::Truth,
            cases: vec![treated, compressed.clone()],
            compute: Box::new(|runs| exact(runs[0].mean_life()? > runs[1].mean_life()?)),
        },
        Check {
            quantity: "Depth at site 1c when site 1 fails, mm".into(),
            published: 0.35,
            style: Style::Plain,
            cases: vec![untreated, compressed],
            compute: Box::new(depth_when_first_fails),
        },
        check(
            "pf at 3.28 million cycles, 1c-NT to 7.6 mm",
            0.26,
            Style::Plain,
            &other_brace,
            pf(0),
        ),
        check("pf at 3.28 million cycles, 1-T to 2 mm", 0.14, Style::Plain, &peened, pf(0)),
    ];
    let assumptions = "The paper does not print its curve of crack shape. Ours was picked from six for its fit to the two lives, so those two show consistency and are no validation. \
        Mk has no floor. The difference in the depth at site 1c is unexplained.";
    section("Walbridge et al. (2006): one site of a tubular joint", assumptions, checks)
}

fn peening_studies() -> Section {
    let mut checks = Vec::new();
    let (intensity, quality) = (walbridge::intensity_study(), walbridge::quality_study());
    for (level, beta) in [1.64, 3.74].into_iter().enumerate() {
        for (name, case, cell, published) in [
            ("intensity 0.25", &intensity, 0, [0.67, 0.44]),
            ("intensity 0.5", &intensity, 1, [5.1, 1.84]),
            ("intensity 0.75", &intensity, 2, [f64::INFINITY, 10.3]),
            ("sd of intensity 0.15", &quality, 0, [2.95, 1.11]),
            ("sd of intensity 0.05", &quality, 2, [10.6, 3.46]),
        ] {
            let gain = move |run: &Findings| {
                if let Some(Study::Sweep(sweep)) = &run.study {
                    sweep.gain(sweep.cells.get(cell)?, level)
                } else {
                    None
                }
            };
            checks.push(check(
                format!("Life gain at β {beta}, {name}"),
                published[level],
                Style::Percent,
                case,
                gain,
            ));
        }
    }
    let strength = |run: &Findings| {
        let at = |pick: fn(Quantile) -> f64| {
            let points = run.sn.iter().rev().map(|level| {
                Some([libm::log(pick(level.lives[1]?)), libm::log(level.stress_range)])
            });
            Some(libm::exp(interpolate(&points.collect::<Option<Vec<_>>>()?, libm::log(2e6))))
        };
        Some(Quantile {
            value: at(|life| life.value)?,
            lower: at(|life| life.lower)?,
            upper: at(|life| life.upper)?,
        })
    };
    checks.push(check(
        "Untreated strength at 2 million cycles and β 1.64, MPa (published: a little under)",
        75.0,
        Style::Plain,
        &walbridge::against_categories(),
        strength,
    ));
    let extrapolated = |run: &Findings| {
        let Quantile { value, lower, upper } = run.assessment.as_ref()?.life_at(1.64)?;
        let [value, lower, upper] = [value, lower, upper]
            .map(|life| run.setup.model.reference_stress() * libm::cbrt(life / 2e6));
        Some(Quantile { value, lower, upper })
    };
    checks.push(check(
        "The same, extended from 143 MPa with a slope of 3",
        75.0,
        Style::Plain,
        &walbridge::against_categories(),
        extrapolated,
    ));
    let weakest = |run: &Findings| {
        exact(
            run.system
                .as_ref()?
                .sites
                .iter()
                .map(|site| site.site.name.as_str())
                .take(2)
                .eq(["1L", "11L"]),
        )
    };
    checks.push(check(
        "Site 1L is weakest and 11L next",
        1.0,
        Style::Truth,
        &walbridge::whole_joint(),
        weakest,
    ));
    let assumptions = "The curve of crack shape is ours, since the paper does not print its own. \
        Mk has no floor, and sites 11, 31 and 4 are taken to be on the brace. The paper ran no stress below 96 MPa; \
        at lower ones the threshold bends the S–N curve upward, which a straight extension misses.";
    section("Walbridge et al. (2006): peening studies and the whole joint", assumptions, checks)
}

/// Park (2019), Tables 17–24.
struct BridgeFigures {
    /// In thousands of cycles, for Cases I to III: the 2.5 % point, the mean and the 97.5 % point.
    lives: [[f64; 3]; 3],
    flaw_count: f64,
    /// The mean and sd of Case IV.
    equivalent: [f64; 2],
    /// δ and η, for the depth, the spacing and ln C.
    importance: [[f64; 3]; 2],
}

#[rustfmt::skip]
const BRIDGE_FIGURES: [BridgeFigures; 4] = [
    BridgeFigures { lives: [[166., 265., 394.], [281., 425., 619.], [213., 321., 465.]], flaw_count: 13.4, equivalent: [2.28, 0.53], importance: [[-106e3, 7960., -53.1e3], [8340., 5770., 49.9e3]] },
    BridgeFigures { lives: [[217., 454., 753.], [614., 967., 1449.], [535., 812., 1183.]], flaw_count: 9.8, equivalent: [1.37, 0.69], importance: [[-296e3, 1530., -92.8e3], [47.1e3, 8190., 66.2e3]] },
    BridgeFigures { lives: [[89., 191., 307.], [172., 261., 379.], [150., 230., 339.]], flaw_count: 2.4, equivalent: [1.0, 0.66], importance: [[-97.6e3, 13.2e3, -38.6e3], [14.5e3, 1250., 26.6e3]] },
    BridgeFigures { lives: [[38., 61., 90.], [58., 88., 127.], [48., 72., 104.]], flaw_count: 6.1, equivalent: [1.92, 0.69], importance: [[-22.1e3, 1980., -12.7e3], [1950., 1040., 10.6e3]] },
];

fn bridge_detail(
    detail: &park::Detail,
    figures: &BridgeFigures,
    with_equal_flaws: bool,
) -> Section {
    let (cases, mut checks) = (detail.cases(), Vec::new());
    for ((name, case), lives) in ["I", "II", "III"].into_iter().zip(&cases).zip(figures.lives) {
        let point =
            |share: f64| move |run: &Findings| run.assessment.as_ref()?.prior().quantile(share);
        checks.push(check(
            format!("Case {name}, 2.5 % life"),
            1e3 * lives[0],
            Style::Cycles,
            case,
            point(0.025),
        ));
        checks.push(check(
            format!("Case {name}, mean life"),
            1e3 * lives[1],
            Style::Cycles,
            case,
            |run| Some(run.assessment.as_ref()?.prior().moments?.mean),
        ));
        checks.push(check(
            format!("Case {name}, 97.5 % life"),
            1e3 * lives[2],
            Style::Cycles,
            case,
            point(0.975),
        ));
    }
    checks.push(check(
        "Mean number of flaws",
        figures.flaw_count,
        Style::Plain,
        &cases[0],
        |run| {
            let (mean, sd) = mean_and_sd(&run.flaw_counts);
            Some(Quantile::around(mean, sd / (run.flaw_counts.len() as f64).sqrt()))
        },
    ));
    for (index, name) in ["mean", "sd"].into_iter().enumerate() {
        let read = move |run: &Findings| {
            if let Some(Study::EquivalentFlaw(flaw)) = &run.study {
                Some([flaw.mean, flaw.sd][index])
            } else {
                None
            }
        };
        checks.push(check(
            format!("Case IV, {name} of the depth, mm"),
            figures.equivalent[index],
            Style::Plain,
            &detail.study("equivalent_flaw"),
            read,
        ));
    }
    for (vector, symbol) in ["δ", "η"].into_iter().enumerate() {
        for (input, name) in ["depth", "spacing", "ln C"].into_iter().enumerate() {
            let read = move |run: &Findings| {
                if let Some(Study::Importance(all)) = &run.study {
                    Some([all[input].delta, all[input].eta][vector])
                } else {
                    None
                }
            };
            checks.push(check(
                format!("{symbol} of {name}"),
                figures.importance[vector][input],
                Style::Cycles,
                &detail.study("importance"),
                read,
            ));
        }
    }
    if with_equal_flaws {
        let last_shape = |run: &Findings| {
            run.portrait.as_ref()?.specimens[0]
                .frames
                .last()
                .map(|frame| frame.deepest())
                .and_then(|crack| exact(crack.depth / crack.half_length))
        };
        checks.push(check(
            "Life of thirteen equal flaws",
            243_404.0,
            Style::Cycles,
            &park::equal_flaws(),
            mean_life,
        ));
        checks.push(check("Their final a/c", 0.18, Style::Plain, &park::equal_flaws(), last_shape));
    }
    let truncation = "Case I cuts the flaw depth off at half the thickness. The thesis is silent on very deep flaws, and this was picked for its fit. \
        The δ of the spacing has the published sign and rank but is larger, and the flaws of Case IV are deeper; neither is explained.";
    section(
        format!("Park (2019): {}", detail.name),
        format!("{} {truncation}", detail.assumption),
        checks,
    )
}

/// The share of a table's cells within four standard errors of the difference, and the largest difference.
fn table_agreement(run: &Findings, number: usize) -> Option<(f64, f64)> {
    let Some(Study::Sweep(sweep)) = &run.study else { return None };
    let lines = include_str!("fracture_tables.txt").lines().filter(|line| !line.starts_with('#'));
    let published = lines
        .flat_map(str::split_whitespace)
        .skip(243 * (number - 4))
        .map(|count| count.parse().unwrap_or(f64::NAN) / 1e5);
    let (mut agreeing, mut largest) = (0.0, 0.0f64);
    for (cell, published) in sweep.cells.iter().zip(published) {
        let own = cell.run.reached?.pf;
        let variance = own * (1.0 - own) / run.setup.settings.samples as f64
            + published * (1.0 - published) / 1e5;
        agreeing += f64::from((own - published).abs() <= 4.0 * variance.sqrt());
        largest = largest.max((own - published).abs());
    }
    Some((agreeing / 243.0, largest))
}

fn fracture() -> Section {
    let mut checks = Vec::new();
    for number in 4..=9 {
        let case = puatatsananon::table(number);
        checks.push(check(
            format!("Table {number}, cells within 4 standard errors"),
            1.0,
            Style::Percent,
            &case,
            move |run| exact(table_agreement(run, number)?.0),
        ));
        checks.push(check(
            format!("Table {number}, largest difference in pf"),
            0.0,
            Style::Plain,
            &case,
            move |run| exact(table_agreement(run, number)?.1),
        ));
    }
    let sets = puatatsananon::case_study_2();
    let repair_life = |run: &Findings| run.assessment.as_ref()?.prior().quantile(0.07);
    for (index, published) in [328_900.0, 12_000.0, 68_100.0, 6_300.0].into_iter().enumerate() {
        checks.push(check(
            format!("Case Study II, cycles to repair for set {} (other constants)", index + 1),
            published,
            Style::Cycles,
            &sets[index],
            repair_life,
        ));
    }
    let in_order = move |runs: &[&Findings]| {
        exact([3, 1, 2, 0].map(|set| repair_life(runs[set]).map(|life| life.value)).is_sorted())
    };
    checks.push(Check {
        quantity: "Stress scatter costs most, then toughness, then size".into(),
        published: 1.0,
        style: Style::Truth,
        cases: sets.to_vec(),
        compute: Box::new(in_order),
    });
    checks.push(check("pf at β = 3.5 (a misprint)", 1.1e-4, Style::Plain, &sets[0], |_| {
        exact(normal::cdf(-3.5))
    }));
    let assumptions = "Eq. 15 and 17 are used with corrected coefficients, a root crack past 2a/W = 0.7 counts as failed, and the T-butt's half-length is random too. \
        The case studies print no growth constants, so their cycle counts cannot be reproduced; only their order can be compared.";
    section("Puatatsananon et al. (2006): cruciform and T-butt joints", assumptions, checks)
}

fn closed_form() -> Section {
    let case = changed(service::constant_factor(), json!({"analysis.type": "importance_sampling"}));
    let design_point = |run: &Findings| run.design_point.clone()?.ok();
    let share = move |index: usize| {
        move |run: &Findings| {
            design_point(run).and_then(|point| exact(point.alpha[index] * point.alpha[index]))
        }
    };
    let checks = vec![
        check("pf at 1 million cycles", 4.436472e-4, Style::Plain, &case, pf(0)),
        check("pf at 500,000 cycles", 1.366155e-6, Style::Plain, &case, pf(1)),
        check("FORM β at 1 million cycles", 3.334112, Style::Plain, &case, move |run| {
            exact(design_point(run)?.beta)
        }),
        check("Importance of the depth", 0.815, Style::Plain, &case, share(0)),
        check("Importance of ln C", 0.185, Style::Plain, &case, share(1)),
    ];
    section(
        "A crack with a constant geometry factor",
        "The probabilities are exact, by integration. The FORM values are those of OpenTURNS and Pystra.",
        checks,
    )
}
