//! Where a margin runs out, and the journey with it.

use super::panel::{LAST, MIDDLE, Panel};
use super::route::{Probe, Route};
use crate::math::numerics::Real;

/// A falling drive below this is probed further ahead.
const FADING_DRIVE: f64 = 0.03;
const MOST_BISECTIONS: usize = 50;

/// Two places between which a margin first runs out. They mean nothing where it is not `met`.
pub struct Barrier<R: Real> {
    pub met: R::Mask,
    pub open: R,
    shut: R,
    /// At `shut`.
    reserve: R,
}

impl<R: Real> Barrier<R> {
    /// Between two neighbouring nodes.
    #[inline(always)]
    pub fn first_in(panel: &Panel<R>) -> Self {
        let Panel { places, probes, .. } = panel;
        let mut barrier =
            Self { met: R::never(), open: places[0], shut: places[LAST], reserve: R::from(1.0) };
        for node in (1..places.len()).rev() {
            barrier.place(probes[node].is_shut(), places[node - 1], places[node], &probes[node]);
        }
        barrier
    }

    #[inline(always)]
    fn place(&mut self, lanes: R::Mask, open: R, shut: R, at_shut: &Probe<R>) {
        self.met = self.met | lanes;
        self.open = R::select(lanes, open, self.open);
        self.shut = R::select(lanes, shut, self.shut);
        self.reserve = R::select(lanes, at_shut.reserve, self.reserve);
    }

    /// Panels shrink as the drive fades, and might creep toward a stall without ever crossing it.
    /// So a fading drive is also probed twice as far ahead as it is heading for zero.
    #[inline(always)]
    pub fn look_ahead(
        &mut self,
        panel: &Panel<R>,
        moving: R::Mask,
        journey_end: R,
        probe: &impl Fn(R) -> Probe<R>,
    ) {
        let drive = panel.probes[LAST].drive;
        let fall = panel.probes[MIDDLE].drive - drive;
        let fading = moving & !self.met & fall.above(0.0) & drive.below(FADING_DRIVE);
        if R::any(fading) {
            let panel_end = panel.places[LAST];
            let reach = (panel_end - panel.places[MIDDLE]) * drive / fall * 2.0;
            let ahead = R::select(fading, (panel_end + reach).at_most(journey_end), panel_end);
            let found = probe(ahead);
            self.place(fading & found.is_shut(), panel_end, ahead, &found);
        }
    }

    /// Where the drive runs out, and not the reserve.
    #[inline(always)]
    pub fn stalls(&self) -> R::Mask {
        self.reserve.above(0.0)
    }

    /// Bisects in `lanes`, until the gap is a small part of the route's tolerance.
    pub fn narrow(&mut self, lanes: R::Mask, route: &Route<R>, probe: &impl Fn(R) -> Probe<R>) {
        for _ in 0..MOST_BISECTIONS {
            let narrow_enough =
                ((self.shut - route.from) * (0.02 * route.tolerance)).at_least(20.0 * R::EPSILON);
            let narrowing = lanes & (self.shut - self.open).above(narrow_enough);
            if !R::any(narrowing) {
                break;
            }
            let middle = (self.open + self.shut) * 0.5;
            let found = probe(middle);
            self.place(narrowing & found.is_shut(), self.open, middle, &found);
            self.open = R::select(narrowing & !found.is_shut(), middle, self.open);
        }
    }
}
