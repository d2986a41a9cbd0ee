//! Joins a case's physics to a method: curves, systems and studies.
//!
//! Each analysis is an `async fn` that hands [`Task`]s to a [`Pool`] and awaits their replies. A
//! shell takes the tasks to threads or Web Workers. Replies are used in a fixed order, so results
//! are the same on any number of workers.

pub mod annual;
mod assessment;
mod pool;
pub mod sn;
pub mod study;
pub mod system;
pub mod task;
pub mod validation;

use std::cell::RefCell;

use futures::future::{try_join, try_join4};

pub use assessment::{Assessment, Epoch, Scope, Subject};
pub use pool::{Driver, Pool};

use crate::case::Setup;
use crate::error::{Error, Result};
use crate::math::reliability::{self, Curve, DesignPoint, FormFailure, Strategy};
use crate::model::Measure;
use crate::model::failure::{FAILURE, TOUGHNESS};
use crate::model::portrait::Portrait;

/// What is known of a case so far. Parts fill in as their work ends.
pub struct Findings {
    pub setup: Setup,
    pub portrait: Option<Portrait>,
    /// The site that the portrait shows, in a system.
    pub portrayed_site: Option<String>,
    pub assessment: Option<Assessment>,
    /// FORM at the design life.
    pub design_point: Option<std::result::Result<DesignPoint, FormFailure>>,
    /// The distributions of K at first load and of the toughness.
    pub first_load: Option<[Curve; 2]>,
    pub flaw_counts: Vec<f64>,
    pub sn: Vec<sn::Level>,
    pub system: Option<system::System>,
    pub study: Option<study::Study>,
    /// Present once the run has ended.
    pub outcome: Option<std::result::Result<(), Error>>,
    pub lives: u64,
}

impl Findings {
    pub fn new(setup: Setup) -> Self {
        Self {
            setup,
            portrait: None,
            portrayed_site: None,
            assessment: None,
            design_point: None,
            first_load: None,
            flaw_counts: Vec::new(),
            sn: Vec::new(),
            system: None,
            study: None,
            outcome: None,
            lives: 0,
        }
    }

    /// The life at the means.
    pub fn mean_life(&self) -> Option<f64> {
        Some(self.portrait.as_ref()?.specimens[0].life)
    }
}

/// Runs all that the case asks for.
pub async fn analyse(pool: &Pool, findings: &RefCell<Findings>) {
    let (setup, pool) = (findings.borrow().setup.clone(), &pool.branch());
    let study = async {
        let study =
            study::run(pool, &setup, &|partial| findings.borrow_mut().study = Some(partial))
                .await?;
        findings.borrow_mut().study = study;
        Ok(())
    };
    let sites = async {
        let system = system::run(pool, &setup).await?;
        findings.borrow_mut().system = system;
        Ok(())
    };
    let parts =
        try_join4(curves(pool, &setup, findings), portray(pool, &setup, findings), sites, study);
    let outcome = parts.await.map(drop);
    let mut findings = findings.borrow_mut();
    (findings.outcome, findings.lives) = (Some(outcome), pool.lives());
}

/// The β–N curve comes first, since it is the one that follows a slider.
async fn curves(pool: &Pool, setup: &Setup, findings: &RefCell<Findings>) -> Result<()> {
    pool.expect(setup, 1 + setup.model.inspections.len() + sn::runs(setup));
    let assessment = Assessment::of(pool, setup, Scope::whole(), &|rough| {
        findings.borrow_mut().assessment = Some(rough)
    })
    .await?;
    findings.borrow_mut().assessment = Some(assessment.clone());
    let (_, levels) =
        try_join(side_views(pool, setup, findings), sn::run(pool, setup, assessment.prior()))
            .await?;
    findings.borrow_mut().sn = levels;
    Ok(())
}

/// Of a system, the site with the shortest life at the means is drawn.
async fn portray(pool: &Pool, setup: &Setup, findings: &RefCell<Findings>) -> Result<()> {
    let mut shown = (f64::INFINITY, None, setup.clone());
    if setup.is_system() {
        pool.pause().await;
    }
    for site in crate::case::system::sites(setup)? {
        let own = site.setup()?;
        let life = Subject::new(pool, &own, Measure::LIFE)?.at_means().await;
        if life < shown.0 || shown.1.is_none() {
            shown = (life, Some(site.name), own);
        }
    }
    let seed = setup.settings.strategy.map(|_| setup.settings.seed);
    let horizon =
        setup.settings.at_cycles.iter().fold(1e7, |horizon: f64, cycles| horizon.max(5.0 * cycles));
    let portrait = Subject::new(pool, &shown.2, Measure::LIFE)?.portrait(seed, horizon).await;
    let mut findings = findings.borrow_mut();
    (findings.portrait, findings.portrayed_site) = (Some(portrait), shown.1);
    Ok(())
}

/// The small extra runs behind the plots of sensitivity, first load and flaw count.
async fn side_views(pool: &Pool, setup: &Setup, findings: &RefCell<Findings>) -> Result<()> {
    let (model, settings) = (&setup.model, &setup.settings);
    if setup.is_system() || model.dimension() == 0 || settings.strategy.is_none() {
        return Ok(());
    }
    let samples = settings.samples.min(20_000);
    if model.mean_of(&FAILURE, &TOUGHNESS).is_some() {
        let spread = async |measure| {
            Ok::<_, Error>(Subject::new(pool, setup, measure)?.distribution(samples).await)
        };
        let curves = [spread(Measure::StressIntensity).await?, spread(Measure::Toughness).await?];
        findings.borrow_mut().first_load = Some(curves);
    }
    if model.has_random_row() {
        let counts = Subject::new(pool, setup, Measure::FlawCount)?.values(samples).await;
        findings.borrow_mut().flaw_counts = counts;
    }
    let wanted = matches!(
        settings.strategy,
        Some(Strategy::Auto | Strategy::Form | Strategy::ImportanceSampling)
    ) && !model.has_random_row();
    if let Some(cycles) = settings.design_life().filter(|_| wanted) {
        let (subject, threshold) = Subject::reaching(pool, setup, cycles)?;
        let found = reliability::design_point(&subject, threshold).await;
        findings.borrow_mut().design_point = Some(found);
    }
    Ok(())
}
