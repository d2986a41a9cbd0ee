//! The sites of a joint one by one: their curves, their ranking and the series bounds.

use std::rc::Rc;

use futures::{StreamExt, TryStreamExt, stream};

use super::{Pool, Scope, Subject};
use crate::case::system::Site;
use crate::case::{self, Setup};
use crate::error::Result;
use crate::math::probability::normal;
use crate::math::reliability::{Curve, Quantile, fully_correlated, independent};
use crate::model::{Measure, Model};

pub struct SiteCurves {
    pub site: Site,
    /// As the site stands in the joint.
    pub model: Rc<Model>,
    pub untreated: Curve,
    /// Absent if the base case has no peening.
    pub treated: Option<Curve>,
}

impl SiteCurves {
    fn when(&self, treated: bool) -> &Curve {
        self.treated.as_ref().filter(|_| treated).unwrap_or(&self.untreated)
    }

    /// As the site stands in the joint.
    pub fn curve(&self) -> &Curve {
        self.when(self.site.treated)
    }
}

/// All without inspections.
pub struct System {
    /// Weakest first, by the untreated life at the target reliability.
    pub sites: Vec<SiteCurves>,
    /// For independent sites, and for fully correlated ones.
    pub bounds: [Curve; 2],
    /// The life at the target by each bound, with the first 0, 1, 2 … sites treated.
    pub ladder: Vec<[Option<Quantile>; 2]>,
}

pub async fn run(pool: &Pool, setup: &Setup) -> Result<Option<System>> {
    if !setup.is_system() {
        return Ok(None);
    }
    // Building the sites takes a while, and the page has just done it to check them.
    pool.pause().await;
    let sites = case::system::sites(setup)?;
    pool.expect(setup, sites.len() * (1 + usize::from(setup.is_peened())));
    let curve = async |own: &Setup| {
        Ok(Subject::new(pool, own, Measure::LIFE)?
            .curve(own, own.settings.at_cycles.clone(), Scope::whole().deepest, &|_| {})
            .await)
    };
    let both = async |site: Site| -> Result<_> {
        let treated = if setup.is_peened() { Some(curve(&site.own).await?) } else { None };
        Ok(SiteCurves {
            untreated: curve(&site.own.untreated()?).await?,
            treated,
            model: site.setup()?.model,
            site,
        })
    };
    let mut sites: Vec<SiteCurves> =
        stream::iter(sites).map(&both).buffered(4).try_collect().await?;
    let target = normal::cdf(-setup.settings.target_beta);
    // Where the samples do not reach the target, the first failures that they resolve decide.
    let reaches_target = sites.iter().all(|site| {
        site.untreated.quantile(target).is_some() || site.untreated.resolved().next().is_none()
    });
    let level =
        if reaches_target { target } else { target.max(10.0 / setup.settings.samples as f64) };
    let life =
        |site: &SiteCurves| site.untreated.quantile(level).map_or(f64::INFINITY, |life| life.value);
    sites.sort_by(|first, second| life(first).total_cmp(&life(second)));

    let bounds = |treated: &dyn Fn(usize) -> bool| {
        let members: Vec<_> = sites
            .iter()
            .enumerate()
            .map(|(rank, site)| (site.when(treated(rank)), site.site.count as f64))
            .collect();
        [independent(&members), fully_correlated(&members)]
    };
    let mut ladder = Vec::new();
    for count in 0..if setup.is_peened() { sites.len() + 1 } else { 0 } {
        ladder.push(bounds(&|rank| rank < count).map(|bound| bound.quantile(target)));
        pool.pause().await;
    }
    Ok(Some(System { bounds: bounds(&|rank| sites[rank].site.treated), ladder, sites }))
}
