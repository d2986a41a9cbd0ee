//! What the search finds.

use serde::{Deserialize, Serialize};

use super::landscape::SCORE_OF_ZERO;
use crate::math::numerics::interpolate;
use crate::math::numerics::linear::{blend, scaled};

/// The spheres on which a branch has its stations.
pub const RADII: [f64; 9] = [OUTER_RADIUS, 6.0, 5.25, 4.5, 3.75, 3.0, 2.25, 1.5, 0.75];
pub const OUTER_RADIUS: f64 = 7.0;

/// A point, by its distance from the origin and a unit vector.
pub struct Ray {
    pub radius: f64,
    pub direction: Vec<f64>,
}

impl Ray {
    pub fn point(&self) -> Vec<f64> {
        scaled(&self.direction, self.radius)
    }
}

/// A local minimum of the score on one sphere.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Station {
    pub radius: f64,
    pub score: f64,
    pub direction: Vec<f64>,
    /// False if the descent was cut short.
    pub converged: bool,
}

impl Station {
    pub fn point(&self) -> Vec<f64> {
        scaled(&self.direction, self.radius)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Branch {
    /// The variables that the directions refer to.
    pub slots: Vec<usize>,
    /// From the outside in. Never empty.
    pub stations: Vec<Station>,
    /// Roughly the probability that what fails this way is there at all.
    pub presence: f64,
}

impl Branch {
    pub fn innermost_radius(&self) -> f64 {
        self.stations[self.stations.len() - 1].radius
    }

    /// The least score within `radius`, or at the innermost station if that lies further out.
    pub fn score_at(&self, radius: f64) -> f64 {
        let points: Vec<_> =
            self.stations.iter().rev().map(|station| [station.radius, station.score]).collect();
        interpolate(&points, radius)
    }

    /// The nearest point that reaches `score`.
    pub fn reaching(&self, score: f64) -> Option<Ray> {
        let index = self.stations.iter().rposition(|station| station.score <= score)?;
        let outer = &self.stations[index];
        let Some(inner) = self.stations.get(index + 1) else {
            return Some(Ray { radius: outer.radius, direction: outer.direction.clone() });
        };
        // A value of zero does not say how far out it began.
        let share = if outer.score <= SCORE_OF_ZERO {
            0.5
        } else {
            (score - outer.score) / (inner.score - outer.score)
        };
        Some(Ray {
            radius: outer.radius + (inner.radius - outer.radius) * share,
            direction: blend(&outer.direction, &inner.direction, share),
        })
    }
}

#[derive(Default, Serialize, Deserialize)]
pub struct Branches {
    pub found: Vec<Branch>,
    /// Spent on finding them.
    pub evaluations: u64,
    /// Whether some variables were left out, so that finding none proves nothing.
    pub is_partial: bool,
    /// Whether none were sought, because the response cannot be steered.
    pub is_unsought: bool,
}

impl Branches {
    pub fn unsought() -> Self {
        Self { is_partial: true, is_unsought: true, ..Self::default() }
    }
}
