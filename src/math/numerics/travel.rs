//! The time to travel along a line at a speed that depends on the place: ∫ dx / speed(x).
//!
//! Panels of the seven-point Lobatto–Kronrod rule (Gander and Gautschi 2000) march from the start,
//! each lane with its own step. Three null rules together estimate the error, so that a
//! kink cannot cancel it by chance. Weakness: a feature that is narrower than the spacing of the
//! nodes and leaves no trace at them goes unseen, so known kinks must be listed.

use super::Real;
use super::ode::Arc;

const NODES: [f64; 7] =
    [-1.0, -0.816496580927726, -0.447213595499958, 0.0, 0.447213595499958, 0.816496580927726, 1.0];
/// Weights from the ends inward.
const RULE: [f64; 4] = [11.0 / 210.0, 72.0 / 245.0, 125.0 / 294.0, 16.0 / 35.0];
const EVEN_NULL_RULE: [f64; 4] = [RULE[0] - 1.0 / 6.0, RULE[1], RULE[2] - 5.0 / 6.0, RULE[3]];
/// The rule's weights times the Legendre polynomial of degree 4, scaled down so that it counts only
/// where two kinks happen to cancel the other two.
const LOW_NULL_RULE: [f64; 4] =
    [0.3 * RULE[0], -0.3 * 13.0 / 72.0 * RULE[1], -0.06 * RULE[2], 0.1125 * RULE[3]];
const ODD_NULL_RULE: [f64; 3] = [0.2158, -0.4530856169936655, 0.3446739068174675];
/// At an unlisted kink the estimate can run low; the tests on random cases set this.
const SAFETY: f64 = 0.4;
const MOST_PANELS: usize = 20_000;
/// A journey that is watched ends this far short of a stall, which it would take for ever to reach.
const STALL_CLEARANCE: f64 = 2e-3;

/// What the traveller meets at one place. Both margins should be continuous and of order one.
#[derive(Clone, Copy)]
pub struct Probe<R> {
    pub speed: R,
    /// At zero or below, the traveller stalls for ever.
    pub drive: R,
    /// At zero or below, the journey breaks off.
    pub reserve: R,
}

impl<R: Real> Probe<R> {
    fn gate(&self) -> R {
        self.drive.at_most(self.reserve)
    }
}

pub struct Route<'a, R> {
    pub from: R,
    pub to: R,
    pub kinks: &'a [R],
    /// Relative, on the time.
    pub tolerance: f64,
}

pub struct Journey<R: Real> {
    /// Meaningless where stalled.
    pub time: R,
    pub end: R,
    pub stalled: R::Mask,
    pub broke: R::Mask,
    /// The tolerance was not met.
    pub unresolved: R::Mask,
    pub least_drive: R,
}

/// An accepted panel: the place as a function of the share of its duration.
pub struct Leg<R: Real> {
    pub lanes: R::Mask,
    pub departure: R,
    pub duration: R,
    pub place: Arc<R>,
}

/// With a `watcher`, panels are short enough to interpolate, and stalls are approached closely.
pub fn travel<R: Real>(
    route: &Route<R>,
    probe: impl Fn(R) -> Probe<R>,
    mut watcher: Option<&mut dyn FnMut(Leg<R>)>,
) -> Journey<R> {
    let longest = if watcher.is_some() { 0.3 } else { 2.4 };
    let shortest = 200.0 * R::EPSILON;
    let (mut at, mut here, mut step) = (route.from, probe(route.from), R::from(longest));
    let broke = !here.reserve.above(0.0);
    let stalled = at.below(route.to) & !broke & !here.drive.above(0.0);
    let mut moving = at.below(route.to) & !broke & !stalled;
    let mut journey = Journey {
        time: R::from(0.0),
        end: R::select(moving, route.to, at),
        stalled,
        broke,
        unresolved: R::never(),
        least_drive: here.drive,
    };
    for _ in 0..MOST_PANELS {
        if !R::any(moving) {
            break;
        }
        let next = panel_end(at, step, journey.end, route.kinks);
        let half = (next - at) * 0.5;
        let mut places = NODES.map(|node| at + half * (node + 1.0));
        places[6] = next;
        let mut probes = [here; 7];
        for node in 1..7 {
            probes[node] = probe(places[node]);
        }

        let mut barrier = Barrier::first(&places, &probes);
        barrier.look_ahead(&places, &probes, moving, journey.end, &probe);
        let blocked = barrier.met & moving;
        if R::any(blocked) {
            barrier.stop(&mut journey, blocked, watcher.is_some(), route, &probe);
            moving = moving
                & at.below(journey.end)
                & !(journey.stalled & R::everywhere(watcher.is_none()));
        }

        let (duration, error) = integrate(&probes, half);
        // The share of the time so far lets a panel pass a jump, where the error falls no faster
        // than the panel's own part.
        let allowed = (duration + journey.time * 0.03) * (SAFETY * route.tolerance);
        let clear = stays_open(&probes);
        let sound = clear & !error.above(allowed);
        let accepted = moving & !blocked & (sound | half.below(shortest));
        journey.unresolved = journey.unresolved | (accepted & !sound);
        if let Some(watcher) = &mut watcher {
            let slopes = [here.speed * duration, probes[6].speed * duration];
            let place = Arc::cubic(at, next - at, slopes);
            watcher(Leg { lanes: accepted, departure: journey.time, duration, place });
        }

        let least =
            probes.iter().fold(journey.least_drive, |least, node| node.drive.at_most(least));
        journey.least_drive = R::select(accepted, least, journey.least_drive);
        journey.time = journey.time + R::select(accepted, duration, 0.0);
        at = R::select(accepted, next, at);
        here = Probe {
            speed: R::select(accepted, probes[6].speed, here.speed),
            drive: R::select(accepted, probes[6].drive, here.drive),
            reserve: R::select(accepted, probes[6].reserve, here.reserve),
        };
        let growth = ((allowed / error).sqrt().sqrt() * 0.75).held(0.2, 3.0);
        let resized = half * 2.0 * R::select(clear, growth, growth.at_most(0.5));
        // A panel that a kink cut short says little about the next one.
        let resized = R::select(accepted & growth.above(2.0), resized.at_least(step), resized);
        step = R::select(blocked, step, resized.held(shortest, longest));
        moving = moving & at.below(journey.end);
    }
    journey.unresolved = (journey.unresolved | moving) & !journey.stalled;
    journey
}

/// About `step` ahead, but never across a kink and never leaving a sliver.
fn panel_end<R: Real>(at: R, step: R, end: R, kinks: &[R]) -> R {
    let stop = kinks.iter().fold(end, |stop, &kink| {
        R::select(kink.above(at + 1e-5) & kink.below(stop - 1e-5), kink, stop)
    });
    let remaining = stop - at;
    R::select(remaining.below(step * 1.25), stop, at + step.at_most(remaining * 0.5))
}

/// The panel's integral and an estimate of its error.
fn integrate<R: Real>(probes: &[Probe<R>; 7], half: R) -> (R, R) {
    let slowness = probes.map(|node| node.speed.at_least(1e-30).recip());
    let (mut sum, mut even) = (slowness[3] * RULE[3], slowness[3] * EVEN_NULL_RULE[3]);
    let (mut odd, mut low) = (R::from(0.0), slowness[3] * LOW_NULL_RULE[3]);
    for node in 0..3 {
        let (left, right) = (slowness[node], slowness[6 - node]);
        sum = sum + (left + right) * RULE[node];
        even = even + (left + right) * EVEN_NULL_RULE[node];
        low = low + (left + right) * LOW_NULL_RULE[node];
        odd = odd + (right - left) * ODD_NULL_RULE[node];
    }
    (sum * half, (even.abs() + odd.abs() + low.abs()) * half)
}

/// Whether the margins, positive at the nodes, must also be so between them. A dip between two
/// nodes is bounded by how far the neighbouring nodes stray from straight lines.
fn stays_open<R: Real>(probes: &[Probe<R>; 7]) -> R::Mask {
    let gates = probes.map(|node| node.gate());
    let mut bends = [R::from(0.0); 7];
    for node in 1..6 {
        let share = (NODES[node] - NODES[node - 1]) / (NODES[node + 1] - NODES[node - 1]);
        let chord = gates[node - 1] + (gates[node + 1] - gates[node - 1]) * share;
        bends[node] = (gates[node] - chord).abs();
    }
    (0..6).fold(!R::never(), |open, node| {
        let dip = bends[node].at_least(bends[node + 1]) * 3.0;
        let steep = (gates[node + 1] - gates[node]).abs().above(dip * 3.0);
        open & (steep | gates[node].at_most(gates[node + 1]).above(dip))
    })
}

/// The first pair of nodes between which a margin runs out.
struct Barrier<R: Real> {
    met: R::Mask,
    open: R,
    shut: R,
    reserve_beyond: R,
}

impl<R: Real> Barrier<R> {
    fn first(places: &[R; 7], probes: &[Probe<R>; 7]) -> Self {
        let mut barrier = Self {
            met: R::never(),
            open: places[0],
            shut: places[6],
            reserve_beyond: R::from(1.0),
        };
        for node in (1..7).rev() {
            let shut = !probes[node].gate().above(0.0);
            barrier.met = barrier.met | shut;
            barrier.open = R::select(shut, places[node - 1], barrier.open);
            barrier.shut = R::select(shut, places[node], barrier.shut);
            barrier.reserve_beyond = R::select(shut, probes[node].reserve, barrier.reserve_beyond);
        }
        barrier
    }

    /// Panels shrink as the drive fades, and might creep toward a stall without ever crossing it.
    /// So a fading drive is also probed beyond the place where it is heading for zero.
    fn look_ahead(
        &mut self,
        places: &[R; 7],
        probes: &[Probe<R>; 7],
        moving: R::Mask,
        end: R,
        probe: &impl Fn(R) -> Probe<R>,
    ) {
        let (drive, fall) = (probes[6].drive, probes[3].drive - probes[6].drive);
        let fading = moving & !self.met & fall.above(0.0) & drive.below(0.03);
        if R::any(fading) {
            let ahead = R::select(
                fading,
                (places[6] + (places[6] - places[3]) * drive / fall * 2.0).at_most(end),
                places[6],
            );
            let found = probe(ahead);
            let shut = fading & !found.gate().above(0.0);
            self.met = self.met | shut;
            self.open = R::select(shut, places[6], self.open);
            self.shut = R::select(shut, ahead, self.shut);
            self.reserve_beyond = R::select(shut, found.reserve, self.reserve_beyond);
        }
    }

    /// Moves the journey's end to the barrier, by bisection where its place matters.
    fn stop(
        mut self,
        journey: &mut Journey<R>,
        blocked: R::Mask,
        watched: bool,
        route: &Route<R>,
        probe: &impl Fn(R) -> Probe<R>,
    ) {
        let wanted = if watched { blocked } else { blocked & !self.reserve_beyond.above(0.0) };
        for _ in 0..50 {
            let enough =
                ((self.shut - route.from) * (0.02 * route.tolerance)).at_least(20.0 * R::EPSILON);
            let narrowing = wanted & (self.shut - self.open).above(enough);
            if !R::any(narrowing) {
                break;
            }
            let middle = (self.open + self.shut) * 0.5;
            let found = probe(middle);
            let shut = narrowing & !found.gate().above(0.0);
            self.open = R::select(narrowing & !shut, middle, self.open);
            self.shut = R::select(shut, middle, self.shut);
            self.reserve_beyond = R::select(shut, found.reserve, self.reserve_beyond);
        }
        let stalls = self.reserve_beyond.above(0.0);
        journey.stalled = (journey.stalled & !blocked) | (blocked & stalls);
        journey.broke = (journey.broke & !blocked) | (blocked & !stalls);
        let short = (self.open - STALL_CLEARANCE).at_least(route.from);
        journey.end = R::select(blocked, R::select(stalls, short, self.open), journey.end);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::numerics::evenly_spaced;

    fn go(tolerance: f64, speed: impl Fn(f64) -> f64) -> Journey<f64> {
        let route = Route { from: 0.0, to: 2.0, kinks: &[], tolerance };
        travel(&route, |x| Probe { speed: speed(x), drive: speed(x), reserve: 9.0 }, None)
    }

    fn assert_meets(tolerance: f64, exact: f64, speed: impl Fn(f64) -> f64) {
        let journey = go(tolerance, speed);
        let error = journey.time / exact - 1.0;
        assert!(error.abs() <= tolerance, "off by {error} at tolerance {tolerance}");
        assert!(!journey.stalled && !journey.unresolved);
    }

    #[test]
    fn meets_the_tolerance_on_smooth_kinked_and_nearly_singular_speeds() {
        for tolerance in [1e-2, 1e-3, 1e-5, 1e-8] {
            assert_meets(tolerance, (1.0 - (-6f64).exp()) / 3.0, |x| (3.0 * x).exp());
            for place in evenly_spaced(0.01, 1.99, 397) {
                for gap in [1.0, 1e-2, 1e-6] {
                    let kinked = (1.0 + place / gap).ln() + (1.0 + (2.0 - place) / gap).ln();
                    assert_meets(tolerance, kinked, |x| gap + (x - place).abs());
                    let width = f64::sqrt(gap);
                    let peaked = ((place / width).atan() + ((2.0 - place) / width).atan()) / width;
                    assert_meets(tolerance, peaked, |x| gap + (x - place).powi(2));
                }
                let stepped = place + (2.0 - place) / 1.5;
                assert_meets(tolerance, stepped, |x| if x < place { 1.0 } else { 1.5 });
            }
        }
    }

    #[test]
    fn finds_a_stall_that_no_first_node_shows_even_if_the_speed_gives_no_hint() {
        for place in evenly_spaced(0.01, 1.99, 397) {
            let route = Route { from: 0.0, to: 2.0, kinks: &[], tolerance: 1e-3 };
            let smooth =
                |x: f64| Probe { speed: 1.0, drive: (x - place).powi(2) - 1e-8, reserve: 9.0 };
            assert!(travel(&route, smooth, None).stalled, "missed a dip at {place}");
        }
    }

    #[test]
    fn finds_a_stall_that_it_creeps_toward() {
        for place in evenly_spaced(0.01, 1.99, 97) {
            assert!(go(1e-8, |x| (x - place).powi(2) - 1e-3).stalled, "crept toward {place}");
        }
    }

    #[test]
    fn breaks_off_where_the_reserve_runs_out() {
        let route = Route { from: 0.0, to: 2.0, kinks: &[], tolerance: 1e-6 };
        let journey =
            travel(&route, |x| Probe { speed: 2.0, drive: 1.0, reserve: 0.5 - x * x }, None);
        assert!(journey.broke && !journey.stalled);
        assert!((journey.time - 0.5f64.sqrt() / 2.0).abs() < 1e-6);
    }
}
