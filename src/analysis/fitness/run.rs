//! The runs beside the main one, for a case that starts from a crack of known size.

use futures::future::try_join_all;

use super::tolerable::{Length, Search, Tolerable};
use super::verdict::Judgement;
use crate::analysis::assess::{Scope, assess};
use crate::analysis::assessment::Assessment;
use crate::analysis::pool::Pool;
use crate::case::{Change, Setup};
use crate::error::Result;
use crate::math::reliability::Estimate;
use crate::model::KnownFlaw;

/// The lengths at which the tolerable depth is sought, over that of the known flaw.
const LENGTHS: [f64; 6] = [0.25, 0.5, 1.0, 2.0, 5.0, 12.0];

pub struct Sizes {
    /// The depth at which a crack of the known flaw's shape misses the target at first load.
    pub critical: Option<Tolerable>,
    /// By rising length, once they are known.
    pub tolerable: Option<Vec<AtLength>>,
}

#[derive(Clone, Copy)]
pub struct AtLength {
    pub length: f64,
    pub now: Tolerable,
    /// Until the design life, if there is one.
    pub in_service: Option<Tolerable>,
}

/// `None` unless the case starts from found cracks, and has scatter. Its lives are not counted among
/// the result's.
pub async fn judge(
    pool: &Pool,
    setup: &Setup,
    assessment: &Assessment,
) -> Result<Option<Judgement>> {
    if !setup.is_judged() {
        return Ok(None);
    }
    let now = risk_now(&pool.branch(), setup).await?;
    Ok(Some(Judgement::new(&setup.settings, assessment, now)))
}

/// `show` is given the critical size first. A resized case need not be valid, as when a correlation
/// names a second crack, and then has no sizes.
pub async fn sizes(pool: &Pool, setup: &Setup, show: &dyn Fn(Sizes)) {
    let Some(flaw) = setup.facts().known_flaw().filter(|_| !setup.is_system()) else { return };
    let pool = &pool.branch();
    let critical =
        Search { pool, setup, flaw, length: Length::InProportion, cycles: 0.0 }.run().await.ok();
    show(Sizes { critical, tolerable: None });
    show(Sizes {
        critical,
        tolerable: Some(by_length(pool, setup, flaw).await.unwrap_or_default()),
    });
}

/// Of the cracks as they were last measured, under the extreme stress of a life or of one period.
async fn risk_now(pool: &Pool, setup: &Setup) -> Result<Option<Estimate>> {
    let again = setup.facts().known_flaw().filter(|flaw| flaw.is_measured_again);
    if again.is_none() && !setup.facts().inspections.is_empty() {
        return Ok(None);
    }
    let resize = again.map(|flaw| Change::Resize { flaw, depth: flaw.depth, length: flaw.length });
    let changes = [Change::RemoveInspections, Change::DrawExtremeOnce].into_iter().chain(resize);
    // No case can start from a crack that was measured through the wall.
    let Ok(mut now) = setup.changed(changes) else { return Ok(None) };
    now.settings.at_cycles = vec![0.0];
    pool.expect(&now, 1);
    Ok(assess(pool, &now, Scope::down_to(&[now.settings.target_beta]), &|_| {}).await?.reached[0])
}

async fn by_length(pool: &Pool, setup: &Setup, flaw: KnownFlaw) -> Result<Vec<AtLength>> {
    let service_life = setup.settings.design_life().filter(|&life| life > 0.0);
    let at_length = async |length: f64| {
        let search =
            |cycles| Search { pool, setup, flaw, length: Length::Fixed(length), cycles }.run();
        let now = search(0.0).await?;
        let in_service = match (service_life, now) {
            (None, _) => None,
            (Some(_), Tolerable::Nothing) => Some(now),
            (Some(cycles), _) => Some(search(cycles).await?),
        };
        Ok(AtLength { length, now, in_service })
    };
    let lengths = flaw.length.into_iter().flat_map(|length| LENGTHS.map(|times| times * length));
    try_join_all(lengths.filter(|&length| length <= flaw.most_length).map(at_length)).await
}
