//! One panel of the seven-point Lobatto–Kronrod rule.

use super::route::Probe;
use crate::math::numerics::Real;

/// ±1, ±√(2/3), ±1/√5 and 0.
const NODES: [f64; 7] =
    [-1.0, -0.816496580927726, -0.447213595499958, 0.0, 0.447213595499958, 0.816496580927726, 1.0];
pub const MIDDLE: usize = 3;
pub const LAST: usize = 6;

/// Weights from the ends inward.
const RULE: [f64; 4] = [11.0 / 210.0, 72.0 / 245.0, 125.0 / 294.0, 16.0 / 35.0];
/// The rule less the four-point Lobatto rule.
const EVEN_NULL_RULE: [f64; 4] = [RULE[0] - 1.0 / 6.0, RULE[1], RULE[2] - 5.0 / 6.0, RULE[3]];
/// The rule's weights times the Legendre polynomial of degree 4, scaled down so that it counts only
/// where two kinks happen to cancel the other two.
const LOW_NULL_RULE: [f64; 4] =
    [0.3 * RULE[0], -0.3 * 13.0 / 72.0 * RULE[1], -0.06 * RULE[2], 0.1125 * RULE[3]];
/// For the right half; the left has the opposite signs.
const ODD_NULL_RULE: [f64; 3] = [0.2158, -0.4530856169936655, 0.3446739068174675];

pub struct Panel<R> {
    pub half_width: R,
    pub places: [R; 7],
    pub probes: [Probe<R>; 7],
}

pub struct Integral<R> {
    pub duration: R,
    /// An estimate, without its sign.
    pub error: R,
}

impl<R: Real> Panel<R> {
    /// `at_start` is known from the panel before.
    #[inline(always)]
    pub fn probed(start: R, end: R, at_start: Probe<R>, probe: &impl Fn(R) -> Probe<R>) -> Self {
        let half_width = (end - start) * 0.5;
        let mut places = [end; 7];
        for node in 0..LAST {
            places[node] = start + half_width * (NODES[node] + 1.0);
        }
        let mut probes = [at_start; 7];
        for node in 1..NODES.len() {
            probes[node] = probe(places[node]);
        }
        Self { half_width, places, probes }
    }

    /// An array's own `map` is not always inlined.
    #[inline(always)]
    fn at_nodes(&self, quantity: impl Fn(&Probe<R>) -> R) -> [R; 7] {
        let mut values = [R::from(0.0); 7];
        for (value, probe) in values.iter_mut().zip(&self.probes) {
            *value = quantity(probe);
        }
        values
    }

    #[inline(always)]
    pub fn integral(&self) -> Integral<R> {
        let slowness = self.at_nodes(|probe| probe.speed.at_least(1e-30).recip());
        let mut sum = slowness[MIDDLE] * RULE[MIDDLE];
        let mut even = slowness[MIDDLE] * EVEN_NULL_RULE[MIDDLE];
        let mut low = slowness[MIDDLE] * LOW_NULL_RULE[MIDDLE];
        let mut odd = R::from(0.0);
        for node in 0..MIDDLE {
            let left = slowness[node];
            let right = slowness[LAST - node];
            sum = sum + (left + right) * RULE[node];
            even = even + (left + right) * EVEN_NULL_RULE[node];
            low = low + (left + right) * LOW_NULL_RULE[node];
            odd = odd + (right - left) * ODD_NULL_RULE[node];
        }
        Integral {
            duration: sum * self.half_width,
            error: (even.abs() + odd.abs() + low.abs()) * self.half_width,
        }
    }

    /// Whether the margins, positive at the nodes, must also be so between them. A dip between two
    /// nodes is bounded by how far the neighbouring nodes stray from straight lines.
    #[inline(always)]
    pub fn stays_open(&self) -> R::Mask {
        let margins = self.at_nodes(Probe::least_margin);
        let mut bends = [R::from(0.0); 7];
        for node in 1..LAST {
            let share = (NODES[node] - NODES[node - 1]) / (NODES[node + 1] - NODES[node - 1]);
            let chord = margins[node - 1] + (margins[node + 1] - margins[node - 1]) * share;
            bends[node] = (margins[node] - chord).abs();
        }
        (0..LAST).fold(!R::never(), |open, node| {
            let dip = bends[node].at_least(bends[node + 1]) * 3.0;
            let too_steep_to_dip = (margins[node + 1] - margins[node]).abs().above(dip * 3.0);
            let above_the_dip = margins[node].at_most(margins[node + 1]).above(dip);
            open & (too_steep_to_dip | above_the_dip)
        })
    }
}
