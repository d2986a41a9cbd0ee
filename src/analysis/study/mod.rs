//! Questions that take many runs of a case.

pub mod calibration;
pub mod equivalent;
pub mod flaw_size;
pub mod importance;
mod likelihood;
mod maximum;
pub mod plan;
pub mod solve;
pub mod sweep;

use super::Pool;
use crate::case::Setup;
use crate::case::study::STUDY;
use crate::error::Result;

#[derive(Clone)]
pub enum Study {
    Sweep(sweep::Sweep),
    Solve(solve::Solution),
    Calibration(calibration::Calibration),
    Importance(Vec<importance::Importance>),
    EquivalentFlaw(equivalent::Equivalent),
    FlawSize(flaw_size::FlawSizes),
    Plan(Vec<plan::Schedule>),
    /// The study ran but has no answer, for this reason.
    Unanswered(String),
}

/// `preview` is given partial results on the way.
pub async fn run(pool: &Pool, setup: &Setup, preview: &dyn Fn(Study)) -> Result<Option<Study>> {
    let Some(part) = setup.root().optional_part(&STUDY) else { return Ok(None) };
    let study = match part.kind {
        "sweep" => sweep::run(pool, setup, part, preview).await,
        "solve" => solve::run(pool, setup, part).await,
        "calibration" => calibration::run(pool, setup, part).await,
        "importance" => importance::run(pool, setup).await,
        "equivalent_flaw" => equivalent::run(pool, setup).await,
        "flaw_size" => flaw_size::run(pool, setup, part).await,
        _ => plan::run(pool, setup, part, preview).await,
    };
    study.map(Some).map_err(|error| error.within(STUDY.key, "A run of the study is not valid"))
}

/// The studies of mean lives have no answer with this.
const INFINITE_LIVES: &str =
    "Some lives are infinite, so the life has no mean. Remove the threshold or raise the stress.";
