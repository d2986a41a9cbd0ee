//! The runs beside the main one, for a case that starts from a crack of known size.

use futures::future::try_join_all;

use super::tolerable::{Length, Search, Tolerable};
use super::verdict::Judgement;
use crate::analysis::assess::{Scope, assess};
use crate::analysis::assessment::Assessment;
use crate::analysis::pool::Pool;
use crate::case::Setup;
use crate::error::Result;
use crate::math::reliability::Estimate;
use crate::model::KnownFlaw;

/// The lengths at which the tolerable depth is sought, over that of the known flaw.
const LENGTHS: [f64; 6] = [0.25, 0.5, 1.0, 2.0, 5.0, 12.0];

/// Its parts fill in as their work ends.
#[derive(Clone, Default)]
pub struct Fitness {
    /// For found cracks with scatter.
    pub judgement: Option<Judgement>,
    /// The depth at which a crack of the known flaw's shape misses the target at first load.
    pub critical: Option<Tolerable>,
    /// By rising length.
    pub tolerable: Vec<AtLength>,
    pub is_whole: bool,
}

#[derive(Clone, Copy)]
pub struct AtLength {
    pub length: f64,
    pub now: Tolerable,
    /// Until the design life, if there is one.
    pub in_service: Option<Tolerable>,
}

/// `show` is given each stage. Its lives are not counted among the result's.
pub async fn run(
    pool: &Pool,
    setup: &Setup,
    assessment: &Assessment,
    show: &dyn Fn(Fitness),
) -> Result<()> {
    let Some(flaw) = setup.facts().known_flaw() else { return Ok(()) };
    let pool = &pool.branch();
    let mut fitness = Fitness::default();
    if setup.facts().starts_from_a_finding() && setup.has_scatter() {
        let now = at_first_load(pool, setup, assessment).await?;
        fitness.judgement = Some(Judgement::new(&setup.settings, assessment, now));
        show(fitness.clone());
    }
    // A resized case need not be valid, as when a correlation names a second crack.
    if !setup.is_system() {
        let critical = Search { pool, setup, flaw, length: Length::InProportion, cycles: 0.0 };
        fitness.critical = critical.run().await.ok();
        show(fitness.clone());
        fitness.tolerable = by_length(pool, setup, flaw).await.unwrap_or_default();
    }
    show(Fitness { is_whole: true, ..fitness });
    Ok(())
}

async fn at_first_load(
    pool: &Pool,
    setup: &Setup,
    assessment: &Assessment,
) -> Result<Option<Estimate>> {
    if let Some(asked) = setup.settings.at_cycles.iter().position(|&cycles| cycles == 0.0) {
        return Ok(assessment.reached[asked]);
    }
    let mut now = setup.clone();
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
