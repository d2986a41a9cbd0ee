//! Takes each kind of question to its study.

use super::answer::NoAnswer;
use super::{
    calibration, convergence, equivalent, flaw_size, hot_spots, importance, matching, plan, sn_fit,
    solve, sweep,
};
use crate::analysis::pool::Pool;
use crate::case::ValidCase;
use crate::case::study::Question;
use crate::error::Result;

#[derive(Clone)]
pub enum Study {
    Sweep(sweep::Sweep),
    Solve(solve::Solution),
    Calibration(calibration::Calibration),
    Importance(Vec<importance::Importance>),
    EquivalentFlaw(equivalent::Equivalent),
    FlawSize(flaw_size::FlawSizes),
    Plan(plan::Plan),
    Match(Box<matching::Match>),
    SnFit(sn_fit::SnFit),
    HotSpots(hot_spots::HotSpots),
    Convergence(convergence::Convergence),
    /// The study ran but has no answer, for this reason.
    Unanswered(String),
}

/// `preview` is given partial results on the way.
pub async fn run(pool: &Pool, case: &ValidCase, preview: &dyn Fn(Study)) -> Result<Option<Study>> {
    let Some(question) = &case.study else { return Ok(None) };
    let setup = &case.setup;
    let answer = match question {
        Question::Sweep(question) => {
            let preview = |partial| preview(Study::Sweep(partial));
            sweep::run(pool, setup, question, &preview).await.map(Study::Sweep)
        }
        Question::Solve(question) => solve::run(pool, setup, question).await.map(Study::Solve),
        Question::Calibration(means) => {
            calibration::run(pool, setup, means, &case.tests).await.map(Study::Calibration)
        }
        Question::Importance { signs } => {
            importance::run(pool, setup, signs).await.map(Study::Importance)
        }
        Question::Convergence(question) => {
            convergence::run(pool, setup, question).await.map(Study::Convergence)
        }
        Question::EquivalentFlaw => equivalent::run(pool, setup).await.map(Study::EquivalentFlaw),
        Question::FlawSize(question) => {
            flaw_size::run(pool, setup, question).await.map(Study::FlawSize)
        }
        Question::InspectionPlan(question) => {
            let preview = |partial| preview(Study::Plan(partial));
            plan::run(pool, setup, question, &preview).await.map(Study::Plan)
        }
        Question::MatchSn(question) => {
            matching::run(pool, setup, question).await.map(Box::new).map(Study::Match)
        }
        Question::FitSn { slope } => sn_fit::run(&case.tests, *slope).map(Study::SnFit),
        Question::HotSpots(question) => {
            let preview = |partial| preview(Study::HotSpots(partial));
            Ok(Study::HotSpots(hot_spots::run(pool, setup, question, &preview).await))
        }
    };
    match answer {
        Ok(study) => Ok(Some(study)),
        Err(NoAnswer::Because(reason)) => Ok(Some(Study::Unanswered(reason))),
        Err(NoAnswer::Invalid(error)) => {
            Err(error.within("study", "A run of the study is not valid"))
        }
    }
}
