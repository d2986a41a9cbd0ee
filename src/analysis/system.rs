//! The sites of a joint one by one: their curves, their ranking and the series bounds.

use std::rc::Rc;

use futures::{StreamExt, TryStreamExt, stream};

use super::assess::Scope;
use super::pool::Pool;
use super::subject::Subject;
use crate::case::{self, Setup, Site};
use crate::error::Result;
use crate::math::numerics::SortByNumber;
use crate::math::probability::normal;
use crate::math::reliability::{Curve, Quantile, fully_correlated, independent, under};
use crate::model::{LifeModel, Measure};

const SITES_AT_ONCE: usize = 4;

/// All without inspections.
pub struct System {
    /// Weakest first, by the untreated life at the target reliability.
    pub sites: Vec<SiteCurves>,
    pub bounds: Bounds<Curve>,
    /// The life at the target, with the first 0, 1, 2 … of the sites that can be peened treated.
    pub ladder: Vec<Bounds<Option<Quantile>>>,
}

impl System {
    /// The name of the last site treated, on the ladder's rung with this `count` of them.
    pub fn last_treated(&self, count: usize) -> Option<&str> {
        let rank = treatable(&self.sites).nth(count.checked_sub(1)?)?;
        Some(&self.sites[rank].site.name)
    }

    /// At the design life, if the sites are independent. It is 1 where the samples cannot tell.
    pub fn share_of_failures(&self, site: &SiteCurves) -> f64 {
        let pfs = site.curve().reached.first().zip(self.bounds.independent.reached.first());
        pfs.map_or(1.0, |(own, joint)| (own.pf * site.site.count as f64 / joint.pf).min(1.0))
    }
}

/// Of a series system: Walbridge et al. (2006), Eq. 20–22.
pub struct Bounds<T> {
    pub independent: T,
    pub fully_correlated: T,
}

pub struct SiteCurves {
    pub site: Site,
    /// As the site stands in the joint.
    pub model: Rc<dyn LifeModel>,
    untreated: Curve,
    /// Absent if the base case has no peening, or the site cannot be peened.
    treated: Option<Curve>,
}

impl SiteCurves {
    fn curve_if(&self, treated: bool) -> &Curve {
        self.treated.as_ref().filter(|_| treated).unwrap_or(&self.untreated)
    }

    /// As the site stands in the joint.
    pub fn curve(&self) -> &Curve {
        self.curve_if(self.site.treated)
    }
}

pub(super) async fn run(pool: &Pool, setup: &Setup) -> Result<Option<System>> {
    if !setup.is_system() {
        return Ok(None);
    }
    // Building the sites takes a while, and the page has just done it to check them.
    pool.pause().await;
    let sites = case::sites(setup)?;
    pool.expect(setup, sites.len() * (1 + usize::from(setup.is_peened())));
    let runs = stream::iter(sites).map(|site| site_curves(pool, site));
    let mut sites: Vec<SiteCurves> = runs.buffered(SITES_AT_ONCE).try_collect().await?;
    let target_pf = normal::cdf(-setup.settings.target_beta);
    rank(&mut sites, target_pf, setup.settings.samples);
    let ladder = if setup.is_peened() { ladder(pool, &sites, target_pf).await } else { Vec::new() };
    Ok(Some(System { bounds: bounds(&sites, |rank| sites[rank].site.treated), ladder, sites }))
}

async fn site_curves(pool: &Pool, site: Site) -> Result<SiteCurves> {
    let curve = async |setup: &Setup| -> Result<Curve> {
        let subject = Subject::new(pool, setup, Measure::LIFE)?;
        Ok(subject.curve(setup, setup.settings.at_cycles.clone(), Scope::WHOLE.deepest).await)
    };
    let treated =
        if site.if_treated.is_peened() { Some(curve(&site.if_treated).await?) } else { None };
    let untreated = curve(&site.if_treated.untreated()?).await?;
    // Peening never shortens a life, and may leave the samples no failure to go by.
    let treated = treated.map(|curve| under(curve, &untreated));
    Ok(SiteCurves { model: site.setup()?.model, site, untreated, treated })
}

/// Where the samples do not reach the target, the first failures that they resolve decide.
fn rank(sites: &mut [SiteCurves], target_pf: f64, samples: u64) {
    let reaches_target = |site: &SiteCurves| {
        site.untreated.quantile(target_pf).is_some() || site.untreated.resolved().next().is_none()
    };
    let first_resolved = target_pf.max(10.0 / samples as f64);
    let pf = if sites.iter().all(reaches_target) { target_pf } else { first_resolved };
    let life =
        |site: &SiteCurves| site.untreated.quantile(pf).map_or(f64::INFINITY, |life| life.value);
    sites.sort_by_number(life);
}

/// `is_treated` is given a site's rank.
fn bounds(sites: &[SiteCurves], is_treated: impl Fn(usize) -> bool) -> Bounds<Curve> {
    let members: Vec<_> = (sites.iter().enumerate())
        .map(|(rank, curves)| (curves.curve_if(is_treated(rank)), curves.site.count as f64))
        .collect();
    Bounds { independent: independent(&members), fully_correlated: fully_correlated(&members) }
}

/// Their ranks.
fn treatable(sites: &[SiteCurves]) -> impl Iterator<Item = usize> {
    (0..sites.len()).filter(|&rank| sites[rank].treated.is_some())
}

async fn ladder(pool: &Pool, sites: &[SiteCurves], pf: f64) -> Vec<Bounds<Option<Quantile>>> {
    let mut rungs = Vec::new();
    for first_untreated in treatable(sites).chain([sites.len()]) {
        let bounds = bounds(sites, |rank| rank < first_untreated);
        rungs.push(Bounds {
            independent: bounds.independent.quantile(pf),
            fully_correlated: bounds.fully_correlated.quantile(pf),
        });
        pool.pause().await;
    }
    rungs
}
