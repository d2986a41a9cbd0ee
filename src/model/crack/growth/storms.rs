//! Tries a crack of given shape against a renewed extreme stress, leg by leg of its growth.

use super::course::Watch;
use crate::math::numerics::ode::Arc;
use crate::math::numerics::travel::{Journey, Leg};
use crate::math::numerics::{MAX_LANES, Real};

pub struct Storms<'a, R> {
    /// The extreme stress that the crack bears, given the logarithm of its depth.
    strength: &'a dyn Fn(R) -> R,
    /// That at the end of each lane's last leg.
    present: R,
    failures: [Option<Failure>; MAX_LANES],
}

#[derive(Clone, Copy)]
struct Failure {
    time: f64,
    ln_depth: f64,
}

impl<'a, R: Real> Storms<'a, R> {
    pub fn new(strength: &'a dyn Fn(R) -> R, ln_depth: R) -> Self {
        Self { strength, present: strength(ln_depth), failures: [None; MAX_LANES] }
    }

    pub fn pass(&mut self, leg: &Leg<R>, watch: &mut Watch) {
        let span = watch.span();
        let standing = R::from_lanes(|lane| self.failures[lane].is_none().into()).above(0.5);
        let lanes = leg.lanes & standing & !leg.departure.above(span);
        if !R::any(lanes) {
            return;
        }
        let [middle, end] = [0.5, 1.0].map(|share| (self.strength)(leg.place.at(R::from(share))));
        let strengths = Arc::parabola([self.present, middle, end]);
        self.present = R::select(lanes, end, self.present);
        for lane in (0..R::LANES).filter(|&lane| R::is_set(lanes, lane)) {
            let [from, duration] = [leg.departure, leg.duration].map(|time| time.lane(lane));
            let share = |time: f64| ((time - from) / duration).held(0.0, 1.0);
            let strength = strengths.lane(lane);
            let time = watch.exposures[lane]
                .pass(from, (from + duration).min(span), &|time| strength.at(share(time)));
            self.failures[lane] =
                time.map(|time| Failure { time, ln_depth: leg.place.lane(lane).at(share(time)) });
        }
    }

    /// Ends the journey where an extreme has broken the crack. One that has stalled stays exposed.
    pub fn cut_short(mut self, journey: &mut Journey<R>, watch: &mut Watch) {
        let span = watch.span();
        for lane in (0..R::LANES).filter(|&lane| R::is_set(journey.stalled, lane)) {
            let at_rest = || {
                let time = watch.exposures[lane]
                    .pass(journey.time.lane(lane), span, &|_| self.present.lane(lane))?;
                Some(Failure { time, ln_depth: journey.end.lane(lane) })
            };
            self.failures[lane] = self.failures[lane].or_else(at_rest);
        }
        let failures = self.failures;
        let failed = R::from_lanes(|lane| failures[lane].is_some().into()).above(0.5);
        journey.time =
            R::from_lanes(|lane| failures[lane].map_or(journey.time.lane(lane), |at| at.time));
        journey.end =
            R::from_lanes(|lane| failures[lane].map_or(journey.end.lane(lane), |at| at.ln_depth));
        journey.broke = journey.broke | failed;
        journey.stalled = journey.stalled & !failed;
    }
}
