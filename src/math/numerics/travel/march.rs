//! The march from panel to panel, with control of the step.

use super::barrier::Barrier;
use super::panel::{Integral, LAST, Panel};
use super::route::{Journey, Leg, Probe, Route};
use crate::math::numerics::Real;
use crate::math::numerics::ode::Arc;

/// At an unlisted kink the estimate can run low; the tests on random cases set this.
const SAFETY: f64 = 0.4;
const MOST_PANELS: usize = 20_000;
const LONGEST_STEP: f64 = 2.4;
/// Short enough to interpolate.
const LONGEST_WATCHED_STEP: f64 = 0.3;
/// A journey that is watched ends this far short of a stall, which it would take for ever to reach.
const STALL_CLEARANCE: f64 = 2e-3;
/// A kink this near to either end of a panel does not cut it.
const KINK_CLEARANCE: f64 = 1e-5;

/// With a `watcher`, panels are short enough to interpolate, and stalls are approached closely.
pub fn travel<R: Real>(
    route: &Route<R>,
    probe: impl Fn(R) -> Probe<R>,
    mut watcher: Option<&mut dyn FnMut(Leg<R>)>,
) -> Journey<R> {
    let mut traveller = Traveller::new(route, probe(route.from), watcher.is_some());
    for _ in 0..MOST_PANELS {
        if !R::any(traveller.moving) {
            break;
        }
        let panel = Panel::probed(traveller.place, traveller.panel_end(), traveller.here, &probe);
        let blocked = traveller.stop_at_barrier(&panel, &probe);
        let verdict = traveller.judge(&panel, blocked);
        if let Some(watcher) = &mut watcher {
            watcher(traveller.leg(&panel, &verdict));
        }
        traveller.advance(&panel, &verdict);
        traveller.resize_step(&panel, &verdict);
    }
    traveller.finish()
}

struct Traveller<'a, R: Real> {
    route: &'a Route<'a, R>,
    watched: bool,
    place: R,
    /// The probe at `place`.
    here: Probe<R>,
    /// The width that the next panel aims at.
    step: R,
    moving: R::Mask,
    journey: Journey<R>,
}

/// What is made of one panel.
struct Verdict<R: Real> {
    integral: Integral<R>,
    allowed_error: R,
    /// A barrier has moved the journey's end, so the panel is tried again.
    blocked: R::Mask,
    /// No barrier can hide between the nodes.
    clear: R::Mask,
    /// Clear, and within the allowed error.
    sound: R::Mask,
    /// Sound, or too short to divide.
    accepted: R::Mask,
}

impl<'a, R: Real> Traveller<'a, R> {
    const SHORTEST_STEP: f64 = 200.0 * R::EPSILON;

    #[inline(always)]
    fn new(route: &'a Route<R>, here: Probe<R>, watched: bool) -> Self {
        let broke = !here.reserve.above(0.0);
        let sets_out = route.from.below(route.to) & !broke;
        let stalled = sets_out & !here.drive.above(0.0);
        let moving = sets_out & !stalled;
        let journey = Journey {
            time: R::from(0.0),
            end: R::select(moving, route.to, route.from),
            stalled,
            broke,
            unresolved: R::never(),
            least_drive: here.drive,
        };
        let step = R::from(longest_step(watched));
        Self { route, watched, place: route.from, here, step, moving, journey }
    }

    /// About a step ahead, but never across a kink and never leaving a sliver.
    #[inline(always)]
    fn panel_end(&self) -> R {
        let stop = self.route.kinks.iter().fold(self.journey.end, |stop, &kink| {
            let cuts = kink.above(self.place + KINK_CLEARANCE) & kink.below(stop - KINK_CLEARANCE);
            R::select(cuts, kink, stop)
        });
        let remaining = stop - self.place;
        let short_of_stop = self.place + self.step.at_most(remaining * 0.5);
        R::select(remaining.below(self.step * 1.25), stop, short_of_stop)
    }

    /// Moves the journey's end to a barrier in or just past the panel, and tells in which lanes.
    #[inline(always)]
    fn stop_at_barrier(&mut self, panel: &Panel<R>, probe: &impl Fn(R) -> Probe<R>) -> R::Mask {
        let mut barrier = Barrier::first_in(panel);
        barrier.look_ahead(panel, self.moving, self.journey.end, probe);
        let blocked = barrier.met & self.moving;
        if !R::any(blocked) {
            return blocked;
        }
        // Only a watcher cares where a stall is, and about the way there.
        let unwatched = R::everywhere(!self.watched);
        barrier.narrow(blocked & !(barrier.stalls() & unwatched), self.route, probe);
        let stalls = barrier.stalls();
        let short_of_stall = (barrier.open - STALL_CLEARANCE).at_least(self.route.from);
        let end = R::select(stalls, short_of_stall, barrier.open);
        let journey = &mut self.journey;
        journey.end = R::select(blocked, end, journey.end);
        journey.stalled = (journey.stalled & !blocked) | (blocked & stalls);
        journey.broke = (journey.broke & !blocked) | (blocked & !stalls);
        self.moving = self.moving & self.place.below(journey.end) & !(journey.stalled & unwatched);
        blocked
    }

    #[inline(always)]
    fn judge(&self, panel: &Panel<R>, blocked: R::Mask) -> Verdict<R> {
        let integral = panel.integral();
        // The share of the time so far lets a panel pass a jump, where the error falls no faster
        // than the panel's own part.
        let allowed_error =
            (integral.duration + self.journey.time * 0.03) * (SAFETY * self.route.tolerance);
        let clear = panel.stays_open();
        let sound = clear & !integral.error.above(allowed_error);
        let accepted =
            self.moving & !blocked & (sound | panel.half_width.below(Self::SHORTEST_STEP));
        Verdict { integral, allowed_error, blocked, clear, sound, accepted }
    }

    #[inline(always)]
    fn leg(&self, panel: &Panel<R>, verdict: &Verdict<R>) -> Leg<R> {
        let duration = verdict.integral.duration;
        let slopes = [self.here.speed * duration, panel.probes[LAST].speed * duration];
        let place = Arc::cubic(self.place, panel.places[LAST] - self.place, slopes);
        Leg { lanes: verdict.accepted, departure: self.journey.time, duration, place }
    }

    /// To the end of the panel, where it is accepted.
    #[inline(always)]
    fn advance(&mut self, panel: &Panel<R>, verdict: &Verdict<R>) {
        let accepted = verdict.accepted;
        let journey = &mut self.journey;
        let least_drive = panel
            .probes
            .iter()
            .fold(journey.least_drive, |least, probe| probe.drive.at_most(least));
        journey.least_drive = R::select(accepted, least_drive, journey.least_drive);
        journey.time = journey.time + R::select(accepted, verdict.integral.duration, 0.0);
        journey.unresolved = journey.unresolved | (accepted & !verdict.sound);
        self.place = R::select(accepted, panel.places[LAST], self.place);
        self.here = Probe::select(accepted, panel.probes[LAST], self.here);
        self.moving = self.moving & self.place.below(journey.end);
    }

    /// As if the relative error went with the fourth power of the width.
    #[inline(always)]
    fn resize_step(&mut self, panel: &Panel<R>, verdict: &Verdict<R>) {
        let room = verdict.allowed_error / verdict.integral.error;
        let growth = (room.sqrt().sqrt() * 0.75).held(0.2, 3.0);
        let resized =
            panel.half_width * 2.0 * R::select(verdict.clear, growth, growth.at_most(0.5));
        // A panel that a kink cut short says little about the next one.
        let was_easy = verdict.accepted & growth.above(2.0);
        let resized = R::select(was_easy, resized.at_least(self.step), resized);
        let held = resized.held(Self::SHORTEST_STEP, longest_step(self.watched));
        self.step = R::select(verdict.blocked, self.step, held);
    }

    /// A lane that still moves has run out of panels.
    #[inline(always)]
    fn finish(self) -> Journey<R> {
        let unresolved = (self.journey.unresolved | self.moving) & !self.journey.stalled;
        Journey { unresolved, ..self.journey }
    }
}

#[inline(always)]
fn longest_step(watched: bool) -> f64 {
    if watched { LONGEST_WATCHED_STEP } else { LONGEST_STEP }
}
