//! Runs every check that applies to a case.

use futures::future::try_join3;

use super::contrast::{Contrast, Lives};
use super::stall::{self, Stall};
use super::test_lives::{self, Contradiction};
use crate::analysis::pool::Pool;
use crate::case::{Change, Setup, ValidCase};
use crate::error::Result;
use crate::model::RangeKind;

/// A threshold is doubted if it lengthens the life by more than these factors: where the range is
/// said to be an equivalent one, and where it only may be.
const IF_EQUIVALENT: f64 = 1.02;
const IF_UNSTATED: f64 = 1.5;

#[derive(Default)]
pub struct Doubts {
    pub stall: Option<Stall>,
    /// Against the life under an equivalent range, where the stress range may be one.
    pub threshold: Option<Contrast>,
    pub tests: Option<Contradiction>,
}

/// Its lives are not counted among the result's.
pub async fn run(pool: &Pool, case: &ValidCase) -> Result<Doubts> {
    let pool = &pool.branch();
    let setup = &case.setup;
    if setup.settings.design_life() == Some(0.0) {
        return Ok(Doubts::default());
    }
    let tests = test_lives::check(pool, setup, &case.tests);
    let (stall, threshold, tests) =
        try_join3(stall::check(pool, setup), threshold(pool, setup), tests).await?;
    Ok(Doubts { stall, threshold, tests })
}

async fn threshold(pool: &Pool, setup: &Setup) -> Result<Option<Contrast>> {
    let facts = setup.facts();
    let factor = match facts.loading.range_kind {
        Some(RangeKind::Equivalent) => IF_EQUIVALENT,
        Some(RangeKind::Unstated) => IF_UNSTATED,
        Some(RangeKind::Constant) | None => return Ok(None),
    };
    if !facts.cracks.as_ref().is_some_and(|cracks| cracks.has_threshold) {
        return Ok(None);
    }
    let Some(without) = Lives::changed(pool, setup, &[Change::TakeAsEquivalent]).await else {
        return Ok(None);
    };
    Ok(Lives::of(pool, setup).await?.longer_than(&without, factor))
}
