//! The limit surface, and the way along it to a point that is nearest to the origin.
//!
//! Every iterate lies on the surface: a root search along a ray finds it, which infinite values do
//! not disturb. The ray then turns toward the surface's normal until the two agree.

use std::cell::Cell;

use super::outcome::Outcome;
use super::response::Response;
use super::search::{Branch, Ray, Side};
use crate::math::numerics::linear::{blend, dot, normalised, nudged};
use crate::math::numerics::roots::Bracket;

/// No surface is sought further out.
const FARTHEST: f64 = 14.0;
const MOST_TURNS: usize = 80;
const MOST_TRIALS_OF_A_TURN: usize = 9;

#[derive(Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Accuracy {
    /// For an answer.
    Full,
    /// For a design point that is shown beside a sampled answer. It takes the values that sampling
    /// does, which cost a small part as much, and gives β to about 0.001 and α to 0.01.
    Sketch,
}

/// How finely the surface is felt.
struct Grain {
    /// Of the finite differences.
    step: f64,
    /// A larger difference of the margin over two steps is taken for a jump.
    jump: f64,
    /// On the distance to the surface.
    tolerance: f64,
    /// The cosine between a ray and the normal at which turning ends.
    finished: f64,
}

impl Accuracy {
    fn grain(self) -> Grain {
        match self {
            Self::Full => Grain { step: 1e-3, jump: 0.05, tolerance: 1e-8, finished: 1.0 - 1e-7 },
            Self::Sketch => Grain { step: 0.03, jump: 0.3, tolerance: 1e-4, finished: 1.0 - 3e-5 },
        }
    }
}

pub struct Surface<'a> {
    accuracy: Accuracy,
    response: &'a dyn Response,
    side: Side,
    /// The score of every point on it.
    level: f64,
    evaluations: Cell<u64>,
}

/// Where the iteration ended.
pub struct Approach {
    pub ray: Ray,
    pub converged: bool,
}

impl<'a> Surface<'a> {
    pub fn new(response: &'a dyn Response, side: Side, threshold: f64, accuracy: Accuracy) -> Self {
        Self { accuracy, response, side, level: side.score(threshold), evaluations: Cell::new(0) }
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations.get()
    }

    /// A point of the surface near `branch`. One that stops short is prolonged from its outer end.
    pub fn meet(&self, branch: &Branch) -> Option<Ray> {
        let direction = match branch.reaching(self.level) {
            Some(ray) => ray.direction,
            None => branch.stations[0].direction.clone(),
        };
        self.ray_along(direction, 1.0)
    }

    /// Turns `ray`, which ends on the surface, until it is normal to it.
    pub fn approach(&self, mut ray: Ray) -> Approach {
        let mut agreement = 0.0;
        let mut last_share: f64 = 1.0;
        for _ in 0..MOST_TURNS {
            let Some(normal) = self.normal(&ray) else { return Approach { ray, converged: false } };
            agreement = dot(&normal, &ray.direction);
            if agreement > self.accuracy.grain().finished || ray.radius < 1e-6 {
                return Approach { ray: Ray { direction: normal, ..ray }, converged: true };
            }
            let boldest = (last_share * 2.0).min(1.0);
            let turn = std::iter::successors(Some(boldest), |share| Some(share / 2.0))
                .take(MOST_TRIALS_OF_A_TURN)
                .find_map(|share| Some((share, self.turned(&ray, &normal, share)?)));
            let Some((share, nearer)) = turn else { break };
            last_share = share;
            ray = nearer;
        }
        // At a kink no direction agrees fully. Within 2.5°, β is right to about 0.1 %.
        Approach { ray, converged: agreement > 0.999 }
    }

    /// The ray that is turned `share` of the way to `normal`, if it gains a fair part of what the
    /// normal promised. With less, the iterates would swing from side to side.
    fn turned(&self, ray: &Ray, normal: &[f64], share: f64) -> Option<Ray> {
        let agreement = dot(normal, &ray.direction);
        let longest = ray.radius * (1.0 - 0.3 * share * (1.0 - agreement));
        self.ray_along(blend(&ray.direction, normal, share), ray.radius)
            .filter(|turned| turned.radius < longest)
    }

    /// The unit normal at the end of `ray`, away from the origin.
    fn normal(&self, ray: &Ray) -> Option<Vec<f64>> {
        let point = ray.point();
        let Grain { step, jump, .. } = self.accuracy.grain();
        let beside =
            (0..point.len()).flat_map(|slot| [-step, step].map(|by| nudged(&point, slot, by)));
        let margins = self.margins(&beside.flatten().collect::<Vec<_>>());
        let falls: Vec<f64> = margins.chunks(2).map(|pair| pair[0] - pair[1]).collect();
        if falls.iter().all(|fall| fall.abs() < jump) {
            return normalised(&falls);
        }
        // The value jumps here, or nearly. The surface itself is still smooth: see how it recedes.
        let recession = |slot: usize| {
            Some(-self.crossing(&nudged(&point, slot, step), &ray.direction, 0.0, 2.0 * step)?)
        };
        normalised(&(0..point.len()).map(recession).collect::<Option<Vec<_>>>()?)
    }

    /// From the origin to the surface, which is about `guess` away.
    fn ray_along(&self, direction: Vec<f64>, guess: f64) -> Option<Ray> {
        let origin = vec![0.0; direction.len()];
        let radius = self.crossing(&origin, &direction, guess, 0.1)?;
        (radius > -1e-6).then_some(Ray { radius, direction })
    }

    /// How far from `base` along `direction` the surface lies. The search goes from `guess` in
    /// strides that double.
    fn crossing(&self, base: &[f64], direction: &[f64], guess: f64, stride: f64) -> Option<f64> {
        let margin = |distance: f64| {
            let point: Vec<f64> =
                base.iter().zip(direction).map(|(start, slope)| start + slope * distance).collect();
            self.margins(&point)[0]
        };
        let mut near = guess;
        let mut near_margin = margin(near);
        let mut stride = if near_margin > 0.0 { stride } else { -stride };
        while near.abs() < FARTHEST {
            let far = near + stride;
            let far_margin = margin(far);
            if let Some(bracket) = Bracket::new((near, near_margin), (far, far_margin)) {
                let tolerance = self.accuracy.grain().tolerance;
                return Some(bracket.solve(tolerance, tolerance / 10.0, margin));
            }
            near = far;
            near_margin = far_margin;
            stride = (stride * 2.0).clamp(-1.0, 1.0);
        }
        None
    }

    /// Positive on the origin's side of the surface. The points follow one another.
    fn margins(&self, points: &[f64]) -> Vec<f64> {
        let each = points.chunks(self.response.dimension());
        self.evaluations.update(|count| count + each.len() as u64);
        let margin = |value: f64| self.side.score(value) - self.level;
        if self.accuracy == Accuracy::Full {
            return each.map(|point| margin(self.response.precise(point))).collect();
        }
        let mut outcomes = vec![Outcome::default(); each.len()];
        self.response.evaluate(points, &mut outcomes);
        outcomes.iter().map(|outcome| margin(outcome.value)).collect()
    }
}
