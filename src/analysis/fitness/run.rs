//! The runs beside the main one, for a case that starts from a crack of known size.

use futures::future::try_join_all;

use super::tolerable::{Length, Search, Tolerable, risk};
use super::verdict::{Judgement, Now};
use crate::analysis::assessment::Assessment;
use crate::analysis::pool::Pool;
use crate::case::{Change, Setup};
use crate::error::Result;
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

/// At the finding, under the extreme stress of a life or of one period. After an inspection, within a
/// year of it, or without years within one period.
async fn risk_now(pool: &Pool, setup: &Setup) -> Result<Option<Now>> {
    let facts = setup.facts();
    let (mut asked, cycles) = match facts.inspections.last() {
        None => (setup.changed([Change::DrawExtremeOnce])?, 0.0),
        Some(last) => {
            let period = facts.cracks.as_ref().and_then(|cracks| Some(cracks.renewal?.cycles));
            let Some(span) = facts.loading.cycles_per_year.or(period) else { return Ok(None) };
            let end = setup.settings.design_life().filter(|&end| end > last.cycles);
            (setup.clone(), (last.cycles + span).min(end.unwrap_or(f64::INFINITY)))
        }
    };
    asked.settings.at_cycles = vec![cycles];
    Ok(risk(pool, &asked).await?.map(|risk| Now { cycles, risk }))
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
