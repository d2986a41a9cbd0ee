//! The single sites whose lives a case computes.

use crate::case::change::Change;
use crate::case::setup::Setup;
use crate::case::sites::sites;
use crate::case::study::{Axis, Question};
use crate::case::valid::ValidCase;

pub struct Run {
    pub setup: Setup,
    pub has_scatter: bool,
}

/// Those of the case, of its S–N model, and of its study. A setup that is not valid does not run.
pub fn of(case: &ValidCase) -> Vec<Run> {
    let own = [&case.setup].into_iter().chain(case.sn_beside()).cloned();
    let of_study = case.study.iter().flat_map(|question| varied(question, &case.setup));
    let run = |setup: Setup| Run { has_scatter: setup.has_scatter(), setup };
    let mut runs: Vec<Run> = own.chain(of_study).flat_map(single_sites).map(run).collect();
    if let Some(Question::FlawSize(question)) = &case.study {
        // They are sampled whatever the method.
        let sampled =
            |setup: &Setup| Run { has_scatter: setup.facts().dimension > 0, setup: setup.clone() };
        runs.extend(question.specimens.iter().map(|specimen| sampled(&specimen.setup)));
    }
    runs
}

/// A system's base case does not run. Each site also runs peened, to rank the treatments.
fn single_sites(setup: Setup) -> Vec<Setup> {
    if !setup.is_system() {
        return vec![setup];
    }
    sites(&setup).into_iter().flatten().map(|site| site.if_treated).collect()
}

/// The setups in which a study may bring in a formula that its case lacks.
fn varied(question: &Question, base: &Setup) -> Vec<Setup> {
    match question {
        Question::Sweep(sweep) => sweep.axes.iter().flat_map(|axis| ends_of(axis, base)).collect(),
        Question::Solve(solve) => [solve.from, solve.to]
            .into_iter()
            .flat_map(|end| base.with(&[(&solve.input, end)]))
            .collect(),
        Question::InspectionPlan(plan) => {
            let price = plan.costs.as_ref().and_then(|costs| costs.peening);
            price
                .into_iter()
                .flat_map(|_| base.changed([Change::PeenAt(plan.not_before)]))
                .collect()
        }
        Question::HotSpots(spots) => spots.representatives(),
        Question::Calibration(_)
        | Question::Importance { .. }
        | Question::EquivalentFlaw
        | Question::FlawSize(_)
        | Question::MatchSn(_)
        | Question::FitSn { .. }
        | Question::Convergence(_) => Vec::new(),
    }
}

fn ends_of(axis: &Axis, base: &Setup) -> Vec<Setup> {
    let ends = [f64::min, f64::max].map(|outer| axis.values.iter().copied().reduce(outer));
    let at = |value| base.with(&axis.settings(value).collect::<Vec<_>>());
    ends.into_iter().flatten().flat_map(at).collect()
}
