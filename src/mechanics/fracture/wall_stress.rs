//! The stress through an uncracked wall, as straight lines between points.

use crate::math::numerics::{Real, interpolate};

const MOST_SHARP_KINKS: usize = 16;

/// Each point is a depth and its stress. The first is at the surface, and the last stress holds from
/// there on.
pub struct WallStress<R> {
    points: Vec<[R; 2]>,
}

impl<R: Real> WallStress<R> {
    pub fn scaled(points: &[[f64; 2]], factor: R) -> Self {
        Self {
            points: points
                .iter()
                .map(|&[depth, stress]| [R::from(depth), factor * stress])
                .collect(),
        }
    }

    /// At each depth, the lower of the two stresses.
    pub fn lower(&self, other: &Self) -> Self {
        let lanes: Vec<_> =
            (0..R::LANES).map(|lane| lower(&self.lane(lane), &other.lane(lane))).collect();
        // A lane with fewer points repeats its last.
        let point = |index: usize| {
            [0, 1].map(|part| {
                R::from_lanes(|lane| lanes[lane][index.min(lanes[lane].len() - 1)][part])
            })
        };
        Self { points: (0..lanes.iter().map(Vec::len).max().unwrap_or(0)).map(point).collect() }
    }

    fn lane(&self, lane: usize) -> Vec<[f64; 2]> {
        self.points.iter().map(|point| point.map(|part| part.lane(lane))).collect()
    }

    pub fn at_surface(&self) -> R {
        self.points[0][1]
    }

    pub fn at(&self, depth: R) -> R {
        self.stretches(depth).fold(self.at_surface(), |stress, stretch| stress + stretch.rise)
    }

    /// The depths at which it has a kink. Those of a fine table are slight, and none is given.
    pub fn sharp_kinks(&self) -> impl Iterator<Item = R> {
        let is_coarse = self.points.len() <= MOST_SHARP_KINKS;
        self.points[1..].iter().filter(move |_| is_coarse).map(|&[depth, _]| depth)
    }

    /// Its straight parts, as far as they lie above the depth `end`.
    #[inline(always)]
    pub fn stretches(&self, end: R) -> impl Iterator<Item = Stretch<R>> {
        let pairs = self.points.iter().zip(&self.points[1..]);
        let reached = pairs.take_while(move |([from, _], _)| R::any(from.below(end)));
        reached.map(move |(&[from, first], &[to, last])| {
            let share = ((end - from) / (to - from)).held(0.0, 1.0);
            Stretch { from: from.at_most(end), to: to.at_most(end), rise: (last - first) * share }
        })
    }

    /// The membrane and the bending stress with the same force and moment over the wall.
    pub fn linearised(&self, thickness: R) -> [R; 2] {
        let mut membrane = self.at_surface();
        let mut bending = R::from(0.0);
        for Stretch { from, to, rise } in self.stretches(thickness) {
            // A step at the relative depth s adds 1 − s to Pm, and −3 s (1 − s) to Pb.
            let [s, t] = [from, to].map(|depth| depth / thickness);
            let mean = (s + t) * 0.5;
            let mean_square = (s.squared() + s * t + t.squared()) / 3.0;
            membrane = membrane + rise * mean.complement();
            bending = bending - rise * (mean - mean_square) * 3.0;
        }
        [membrane, bending]
    }
}

impl<R> From<Vec<[R; 2]>> for WallStress<R> {
    fn from(points: Vec<[R; 2]>) -> Self {
        Self { points }
    }
}

pub struct Stretch<R> {
    pub from: R,
    pub to: R,
    /// Of the stress, between those depths.
    pub rise: R,
}

fn lower(first: &[[f64; 2]], second: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let gap = |depth: f64| interpolate(first, depth) - interpolate(second, depth);
    let mut depths: Vec<f64> = first.iter().chain(second).map(|&[depth, _]| depth).collect();
    depths.sort_by(f64::total_cmp);
    let crossing = |(&from, &to): (&f64, &f64)| {
        (gap(from) * gap(to) < 0.0).then(|| from + (to - from) * gap(from) / (gap(from) - gap(to)))
    };
    let crossings: Vec<f64> = depths.iter().zip(&depths[1..]).filter_map(crossing).collect();
    depths.extend(crossings);
    depths.sort_by(f64::total_cmp);
    depths.dedup();
    let point = |depth| [depth, interpolate(first, depth).min(interpolate(second, depth))];
    depths.into_iter().map(point).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn a_straight_line_is_its_own_linearisation() {
        let stress = WallStress::from(vec![[0.0, 210.0], [5.0, 186.0], [50.0, -30.0]]);
        let [membrane, bending] = stress.linearised(25.0);
        assert_close(membrane, 150.0, 1e-12);
        assert_close(bending, 60.0, 1e-12);
    }

    #[test]
    fn the_lower_of_two_stresses_changes_over_where_they_cross() {
        let rising = WallStress::from(vec![[0.0, -100.0], [4.0, 300.0]]);
        let lower = rising.lower(&WallStress::from(vec![[0.0, 150.0]]));
        for (depth, stress) in [(0.5, -50.0), (2.4, 140.0), (2.6, 150.0), (9.0, 150.0)] {
            assert_close(lower.at(depth), stress, 1e-12);
        }
    }
}
