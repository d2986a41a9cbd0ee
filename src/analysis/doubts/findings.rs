//! Runs every check that applies to a case.

use futures::future::try_join3;

use super::contrast::{Contrast, Lives};
use super::stall::{self, Stall};
use super::test_lives::{self, Contradiction};
use crate::analysis::pool::Pool;
use crate::case::{Change, Setup, ValidCase};
use crate::error::Result;
use crate::model::RangeKind;

/// A threshold that lengthens the life by more than this factor decides the answer.
const DECISIVE_THRESHOLD: f64 = 1.5;

#[derive(Default)]
pub struct Doubts {
    pub stall: Option<Stall>,
    /// Against the life without a threshold, where the stress range may be an equivalent one.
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
    let may_be_equivalent =
        facts.loading.range_kind.is_some_and(|kind| kind != RangeKind::Constant);
    if !may_be_equivalent || !facts.cracks.as_ref().is_some_and(|cracks| cracks.has_threshold) {
        return Ok(None);
    }
    let Some(without) = Lives::changed(pool, setup, &[Change::RemoveThreshold]).await else {
        return Ok(None);
    };
    Ok(Lives::of(pool, setup).await?.longer_than(&without, DECISIVE_THRESHOLD))
}
