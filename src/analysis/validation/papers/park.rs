//! Park (2019): rows of cracks on four bridge details.

use serde_json::Value;

use super::read;
use crate::analysis::Findings;
use crate::analysis::study::Study;
use crate::analysis::study::equivalent::Equivalent;
use crate::analysis::study::importance::Importance;
use crate::analysis::validation::check::{Check, Section, by_monte_carlo};
use crate::analysis::validation::verdicts::Published;
use crate::case::examples::park::{self, Detail};
use crate::math::probability::fit::mean_and_sd;
use crate::math::reliability::Quantile;

const STEPS: &str = "The thesis does not give the direction of the steps for δ and η. They go down \
    unless a row says otherwise, since that fits δ of the depth best.";

/// What the thesis gives for one detail.
struct Figures {
    case_1: Lives,
    case_2: Lives,
    case_3: Lives,
    mean_flaw_count: f64,
    /// The one flaw that stands for the row.
    case_4: Depth,
    /// On the mean life.
    delta: ImportanceVector,
    /// On the sd of life.
    eta: ImportanceVector,
}

/// In cycles. The bounds are the 2.5 % and 97.5 % points.
struct Lives {
    lower: f64,
    mean: f64,
    upper: f64,
}

/// In mm.
struct Depth {
    mean: f64,
    sd: f64,
}

/// In cycles.
struct ImportanceVector {
    depth: f64,
    spacing: f64,
    ln_c: f64,
}

/// Tables 17 and 18, and Fig. 35. Case IV is from the text beside them, as for each detail.
const COVER_PLATE: Figures = Figures {
    case_1: Lives { lower: 166e3, mean: 265e3, upper: 394e3 },
    case_2: Lives { lower: 281e3, mean: 425e3, upper: 619e3 },
    case_3: Lives { lower: 213e3, mean: 321e3, upper: 465e3 },
    mean_flaw_count: 13.4,
    case_4: Depth { mean: 2.28, sd: 0.53 },
    delta: ImportanceVector { depth: -106e3, spacing: 7.96e3, ln_c: -53.1e3 },
    eta: ImportanceVector { depth: 8.34e3, spacing: 5.77e3, ln_c: 49.9e3 },
};

/// Tables 19 and 20, and Fig. 43.
const STIFFENER: Figures = Figures {
    case_1: Lives { lower: 217e3, mean: 454e3, upper: 753e3 },
    case_2: Lives { lower: 614e3, mean: 967e3, upper: 1449e3 },
    case_3: Lives { lower: 535e3, mean: 812e3, upper: 1183e3 },
    mean_flaw_count: 9.8,
    case_4: Depth { mean: 1.37, sd: 0.69 },
    delta: ImportanceVector { depth: -296e3, spacing: 1.53e3, ln_c: -92.8e3 },
    eta: ImportanceVector { depth: 47.1e3, spacing: 8.19e3, ln_c: 66.2e3 },
};

/// Tables 21 and 23, and Fig. 51(a).
const WEB_ATTACHMENT: Figures = Figures {
    case_1: Lives { lower: 89e3, mean: 191e3, upper: 307e3 },
    case_2: Lives { lower: 172e3, mean: 261e3, upper: 379e3 },
    case_3: Lives { lower: 150e3, mean: 230e3, upper: 339e3 },
    mean_flaw_count: 2.4,
    case_4: Depth { mean: 1.0, sd: 0.66 },
    delta: ImportanceVector { depth: -97.6e3, spacing: 13.2e3, ln_c: -38.6e3 },
    eta: ImportanceVector { depth: 14.5e3, spacing: 1.25e3, ln_c: 26.6e3 },
};

/// Tables 22 and 24, and Fig. 51(b).
const THICK_ATTACHMENT: Figures = Figures {
    case_1: Lives { lower: 38e3, mean: 61e3, upper: 90e3 },
    case_2: Lives { lower: 58e3, mean: 88e3, upper: 127e3 },
    case_3: Lives { lower: 48e3, mean: 72e3, upper: 104e3 },
    mean_flaw_count: 6.1,
    case_4: Depth { mean: 1.92, sd: 0.69 },
    delta: ImportanceVector { depth: -22.1e3, spacing: 1.98e3, ln_c: -12.7e3 },
    eta: ImportanceVector { depth: 1.95e3, spacing: 1.04e3, ln_c: 10.6e3 },
};

pub fn sections() -> [Section; 4] {
    [
        section(&park::cover_plate(), &COVER_PLATE),
        section(&park::stiffener(), &STIFFENER),
        section(&park::web_attachment(), &WEB_ATTACHMENT),
        section(&park::thick_attachment(), &THICK_ATTACHMENT),
    ]
}

fn section(detail: &Detail, figures: &Figures) -> Section {
    let as_published = |case| by_monte_carlo(case, 10_000);
    let row = as_published(detail.row_of_flaws());
    let flaw_count = Published::plain("Mean number of flaws", figures.mean_flaw_count);
    let importance = as_published(detail.importance_study("down"));
    let stepped_up = as_published(detail.importance_study("up"));
    let mut checks = Vec::new();
    checks.extend(lives("Case I", &figures.case_1, &row));
    checks.extend(lives("Case II", &figures.case_2, &as_published(detail.one_small_flaw())));
    checks.extend(lives("Case III", &figures.case_3, &as_published(detail.row_of_small_flaws())));
    checks.push(Check::new(flaw_count, &row, mean_flaw_count));
    checks.extend(equivalent_depth(&figures.case_4, &as_published(detail.equivalent_flaw_study())));
    checks.extend(importance_vector("δ", &figures.delta, &importance, |input| input.delta));
    let spacing_up = Published::cycles("δ of spacing, step up", figures.delta.spacing);
    checks.push(Check::new(spacing_up, &stepped_up, |run| Some(importance_of(run, 1)?.delta)));
    checks.extend(importance_vector("η", &figures.eta, &importance, |input| input.eta));
    Section {
        title: format!("Park (2019): {}", detail.name),
        assumptions: format!("{} {} {STEPS}", detail.assumption, park::READINGS),
        checks,
    }
}

fn lives(case_name: &str, lives: &Lives, case: &Value) -> [Check; 3] {
    let life = |name: &str, cycles| Published::cycles(format!("{case_name}, {name} life"), cycles);
    [
        Check::new(life("2.5 %", lives.lower), case, |run| read::life_at_pf(run, 0.025)),
        Check::new(life("mean", lives.mean), case, mean_of_lives),
        Check::new(life("97.5 %", lives.upper), case, |run| read::life_at_pf(run, 0.975)),
    ]
}

fn mean_of_lives(run: &Findings) -> Option<Quantile> {
    Some(run.assessment.as_ref()?.prior().moments?.mean)
}

fn mean_flaw_count(run: &Findings) -> Option<Quantile> {
    let (mean, sd) = mean_and_sd(&run.flaw_counts);
    Some(Quantile::around(mean, sd / (run.flaw_counts.len() as f64).sqrt()))
}

fn equivalent_depth(depth: &Depth, case: &Value) -> [Check; 2] {
    let check = |name: &str, value: f64, part_of: fn(&Equivalent) -> Quantile| {
        let published = Published::plain(format!("Case IV, {name} of the depth, mm"), value);
        Check::new(published, case, move |run| match &run.study {
            Some(Study::EquivalentFlaw(flaw)) => Some(part_of(flaw)),
            _ => None,
        })
    };
    [check("mean", depth.mean, |flaw| flaw.mean), check("sd", depth.sd, |flaw| flaw.sd)]
}

fn importance_vector(
    symbol: &str,
    vector: &ImportanceVector,
    case: &Value,
    part_of: fn(&Importance) -> Quantile,
) -> Vec<Check> {
    // In the order of the case's random inputs, which the study keeps.
    let inputs = [("depth", vector.depth), ("spacing", vector.spacing), ("ln C", vector.ln_c)];
    let check = |(index, (name, cycles)): (usize, (&str, f64))| {
        let published = Published::cycles(format!("{symbol} of {name}"), cycles);
        Check::new(published, case, move |run| importance_of(run, index).map(part_of))
    };
    inputs.into_iter().enumerate().map(check).collect()
}

fn importance_of(run: &Findings, index: usize) -> Option<&Importance> {
    match &run.study {
        Some(Study::Importance(inputs)) => inputs.get(index),
        _ => None,
    }
}
