//! Tries a crack of given shape against a renewed extreme stress, leg by leg of its growth.

use super::course::Watch;
use crate::math::numerics::ode::Arc;
use crate::math::numerics::travel::{Journey, Leg};
use crate::math::numerics::{MAX_LANES, Real};

/// As a share of a leg.
const SHORTEST_PART: f64 = 1e-3;

pub struct Storms<'a, R> {
    /// The extreme stress that the crack bears, given the logarithm of its depth and a guess.
    strength: &'a dyn Fn(R, R) -> R,
    /// That at the end of each lane's last leg.
    present: R,
    failures: [Option<Failure>; MAX_LANES],
}

#[derive(Clone, Copy)]
struct Failure {
    time: f64,
    ln_depth: f64,
}

/// Of a leg: the shares of its duration at both ends, and the strength there.
#[derive(Clone, Copy)]
struct Part<R> {
    shares: [f64; 2],
    strengths: [R; 2],
    /// How far the strength at its middle is expected above the mean of those.
    bow: R,
}

impl<'a, R: Real> Storms<'a, R> {
    pub fn new(strength: &'a dyn Fn(R, R) -> R, ln_depth: R) -> Self {
        Self {
            strength,
            present: strength(ln_depth, R::from(f64::INFINITY)),
            failures: [None; MAX_LANES],
        }
    }

    pub fn pass(&mut self, leg: &Leg<R>, watch: &mut Watch) {
        if R::any(self.exposed(leg.lanes, leg.departure, watch)) {
            let end = (self.strength)(leg.place.at(R::from(1.0)), self.present);
            let whole =
                Part { shares: [0.0, 1.0], strengths: [self.present, end], bow: R::from(0.0) };
            self.present = R::select(leg.lanes, end, self.present);
            self.pass_part(leg, whole, leg.lanes, watch);
        }
    }

    /// Those of the `lanes` that still stand at a time within the watch.
    fn exposed(&self, lanes: R::Mask, time: R, watch: &Watch) -> R::Mask {
        lanes & R::where_lanes(|lane| self.failures[lane].is_none()) & !time.above(watch.span())
    }

    /// Halves the part until a parabola follows the strength, as it does not across a kink.
    fn pass_part(&mut self, leg: &Leg<R>, part: Part<R>, lanes: R::Mask, watch: &mut Watch) {
        let Part { shares: [first, last], strengths: [at_first, at_last], bow } = part;
        let [from, to] = [first, last].map(|share| leg.departure + leg.duration * share);
        let lanes = self.exposed(lanes, from, watch);
        if !R::any(lanes) {
            return;
        }
        let middle = first.midpoint(last);
        let mean = (at_first + at_last) * 0.5;
        let at_middle = (self.strength)(leg.place.at(R::from(middle)), mean + bow);
        let miss = (at_middle - mean - bow).abs();
        let least = at_first.at_most(at_middle).at_most(at_last) - miss;
        let strengths = Arc::parabola([at_first, at_middle, at_last]);
        let is_rough = |lane: usize| {
            let [miss, least, cycles] = [miss, least, to - from].map(|value| value.lane(lane));
            let exposure = &watch.exposures[lane];
            R::is_set(lanes, lane) && exposure.minds(miss) && !exposure.can_ignore(least, cycles)
        };
        let rough = R::where_lanes(|lane| last - first > SHORTEST_PART && is_rough(lane));
        for lane in (0..R::LANES).filter(|&lane| R::is_set(lanes & !rough, lane)) {
            let [from, to] = [from, to].map(|time| time.lane(lane));
            let share = |time: f64| ((time - from) / (to - from)).held(0.0, 1.0);
            let strength = strengths.lane(lane);
            let until = to.min(watch.span());
            let time = watch.exposures[lane].pass(from, until, &|time| strength.at(share(time)));
            let ln_depth = |time| leg.place.lane(lane).at(first + (last - first) * share(time));
            self.failures[lane] = time.map(|time| Failure { time, ln_depth: ln_depth(time) });
        }
        let bow = (at_middle - mean) * 0.25;
        for half in [
            Part { shares: [first, middle], strengths: [at_first, at_middle], bow },
            Part { shares: [middle, last], strengths: [at_middle, at_last], bow },
        ] {
            self.pass_part(leg, half, rough, watch);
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
        let failed = R::where_lanes(|lane| failures[lane].is_some());
        journey.time =
            R::from_lanes(|lane| failures[lane].map_or(journey.time.lane(lane), |at| at.time));
        journey.end =
            R::from_lanes(|lane| failures[lane].map_or(journey.end.lane(lane), |at| at.ln_depth));
        journey.broke = journey.broke | failed;
        journey.stalled = journey.stalled & !failed;
    }
}
