//! The stress of a peened weld: at each depth the lower of the two stresses, by Eq. 13.

use super::piecewise::{Piecewise, Quartic, difference};
use crate::math::numerics::roots::Bracket;
use crate::math::numerics::{Real, evenly_spaced};

const NEWTON_STEPS: usize = 7;
/// The depths between which crossings are sought.
const SCANNED_DEPTHS: usize = 129;

/// The stress of welding, and that of peening, which is level down to a knee and then rises.
#[derive(Clone, Copy)]
pub struct Stresses<R> {
    pub weld: Quartic<R>,
    pub level: Quartic<R>,
    pub rising: Quartic<R>,
    pub knee: R,
}

impl<R: Real> Stresses<R> {
    /// Where peening starts lower, and only its rising part crosses the welding stress, once.
    #[inline(always)]
    pub fn lower_with_one_crossing(&self) -> Piecewise<R> {
        let gap = difference(self.weld, self.rising);
        let [_, linear, quadratic, cubic, quartic] = gap;
        let mut crossing = self.knee;
        for _ in 0..NEWTON_STEPS {
            let gradient = crossing.poly([linear, quadratic * 2.0, cubic * 3.0, quartic * 4.0]);
            crossing = (crossing - crossing.poly(gap) / gradient).at_most(1.0);
        }
        let mut lower = Piecewise::new(self.level);
        lower.change(self.knee, self.level, self.rising);
        lower.change(crossing, self.rising, self.weld);
        lower
    }

    /// For any number of crossings, one lane at a time.
    pub fn lower(&self) -> Piecewise<R> {
        Piecewise::from_lanes(|lane| self.lane(lane).lower_by_scanning())
    }

    fn lane(&self, lane: usize) -> Stresses<f64> {
        let in_lane = |terms: Quartic<R>| terms.map(|term| term.lane(lane));
        Stresses {
            weld: in_lane(self.weld),
            level: in_lane(self.level),
            rising: in_lane(self.rising),
            knee: self.knee.lane(lane),
        }
    }
}

impl Stresses<f64> {
    fn lower_by_scanning(&self) -> Piecewise<f64> {
        let edges = self.edges();
        let mut current = self.lower_between(edges[0], edges[1]);
        let mut lower = Piecewise::new(current);
        for (start, end) in neighbours(&edges[1..]) {
            let next = self.lower_between(start, end);
            if next != current {
                lower.change(start, current, next);
                current = next;
            }
        }
        lower
    }

    /// The two faces, the knee and the crossings, in order.
    fn edges(&self) -> Vec<f64> {
        let knee = self.knee.min(1.0);
        let mut depths: Vec<f64> = evenly_spaced(0.0, 1.0, SCANNED_DEPTHS).chain([knee]).collect();
        depths.sort_by(f64::total_cmp);
        let crossings = neighbours(&depths).filter_map(|(from, to)| {
            let bracket = Bracket::new((from, self.excess(from)), (to, self.excess(to)))?;
            Some(bracket.solve(1e-12, 1e-13, |s| self.excess(s)))
        });
        let mut edges: Vec<f64> = crossings.chain([0.0, knee, 1.0]).collect();
        edges.sort_by(f64::total_cmp);
        edges
    }

    /// For two neighbouring edges.
    fn lower_between(&self, start: f64, end: f64) -> Quartic<f64> {
        let middle = (start + end) / 2.0;
        if self.excess(middle) < 0.0 { self.peening(middle) } else { self.weld }
    }

    /// Of the peening stress over the welding stress.
    fn excess(&self, s: f64) -> f64 {
        s.poly(self.peening(s)) - s.poly(self.weld)
    }

    fn peening(&self, s: f64) -> Quartic<f64> {
        if s < self.knee { self.level } else { self.rising }
    }
}

fn neighbours(depths: &[f64]) -> impl Iterator<Item = (f64, f64)> {
    depths.iter().copied().zip(depths.iter().copied().skip(1))
}
