//! Cracks that are grown once, and then weighed anew for each inspection that a plan tries.

use futures::StreamExt;

use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::analysis::task::Followed;
use crate::case::Setup;
use crate::error::Result;
use crate::math::numerics::Real;
use crate::math::reliability::{self, Curve, Net, Replicates, Request, Strategy, Weighed};
use crate::model::Measure;
use crate::model::inspection::Inspection;

/// As many as one run of the automatic method may take.
const BUDGETS: u64 = 3;
/// Bounds the memory, at about 30 MB.
const MOST_CRACKS: u64 = 1 << 16;
/// At which the cracks' sizes are noted.
const TIMES: u32 = 256;
/// Weighed before the thread may do something else.
const CRACKS_AT_ONCE: usize = 2048;
/// The curve should also be smooth this far above the target, where it is drawn.
const DRAWN_ABOVE: f64 = 0.6;
/// Once all cracks are used, a band that is wider than wanted by this factor still serves. With the
/// default samples that is ±0.1 in β.
const TOLERATED_WIDTH: f64 = 2.25;

pub(super) struct Stock<'a> {
    pool: &'a Pool,
    subject: Subject<'a>,
    request: Request,
    target: f64,
    times: Vec<f64>,
    net: Net,
    cracks: Vec<Followed>,
}

impl<'a> Stock<'a> {
    /// `None` for a case that asks for another method, has no scatter, or is a system.
    pub async fn new(pool: &'a Pool, setup: &Setup, service_life: f64) -> Result<Option<Self>> {
        let (settings, facts) = (&setup.settings, setup.facts());
        if !settings.uses(Strategy::Auto) || !setup.has_scatter() || setup.is_system() {
            return Ok(None);
        }
        let done = &facts.inspections;
        let subject = Subject::new(pool, setup, Measure::Life { inspections: done.len() })?;
        let target = settings.target_beta;
        let request = Request::new(Strategy::Auto, settings.seed, settings.samples);
        let net = reliability::spanning_net(&subject, settings.seed, target).await;
        let start = done.last().map_or(0.0, |last| last.cycles);
        // They crowd at the start, where a plan's intervals are shortest.
        let share = |time: u32| (f64::from(time) / f64::from(TIMES)).squared();
        let times = (1..=TIMES).map(|time| start + (service_life - start) * share(time)).collect();
        Ok(net.map(|net| Self { pool, subject, request, target, times, net, cracks: Vec::new() }))
    }

    /// Given that the `planned` inspections found nothing. `None` if it is not sharp at the target.
    pub async fn curve(&mut self, planned: &[Inspection]) -> Option<Curve> {
        let wanted = self.request.half_width_on_curve();
        let mut replicates = Replicates::new(&self.net, &self.request);
        let mut curve = Curve::default();
        for end in reliability::rounds(MOST_CRACKS.min(BUDGETS * self.request.samples)) {
            self.grow_to(end).await;
            let fresh = &self.cracks[replicates.count() as usize..end as usize];
            for cracks in fresh.chunks(CRACKS_AT_ONCE) {
                cracks.iter().for_each(|crack| replicates.add(&inspected(crack, planned)));
                self.pool.pause().await;
            }
            curve = replicates.curve();
            if [0.0, DRAWN_ABOVE].iter().all(|above| curve.is_sharp_at(self.target + above, wanted))
            {
                break;
            }
        }
        curve.is_sharp_at(self.target, TOLERATED_WIDTH * wanted).then_some(curve)
    }

    async fn grow_to(&mut self, count: u64) {
        let missing = self.cracks.len() as u64..count;
        let mut parts = self.subject.followed(&self.net, missing, &self.times);
        while let Some(part) = parts.next().await {
            self.cracks.extend(part);
        }
    }
}

/// A joint that does not survive to the last inspection has no weight.
fn inspected(crack: &Followed, planned: &[Inspection]) -> Weighed {
    let survives = planned.last().is_none_or(|last| crack.sample.outcome.value > last.cycles);
    let unseen = || planned.iter().map(|inspection| crack.history.likelihood(inspection)).product();
    Weighed { weight: crack.sample.weight * if survives { unseen() } else { 0.0 }, ..crack.sample }
}
