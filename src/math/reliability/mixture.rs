//! The sampling density of importance sampling: unit normals at the origin and at design points.

use serde::{Deserialize, Serialize};

use super::search::{Branch, Side};
use crate::math::numerics::linear::dot;
use crate::math::probability::normal;

/// The share of samples drawn at the origin. It keeps every weight below 5, so a way to fail that
/// the search missed costs precision and not correctness (Hesterberg 1995).
const DEFENSIVE_SHARE: f64 = 0.2;
/// Reliability indices. Each serves the part of a curve within about 0.75 of it.
const LEVELS: [f64; 5] = [2.4, 3.3, 4.1, 4.9, 5.6];
/// A centre with less than this, relative to the largest share at its level, is dropped.
const NEGLIGIBLE_SHARE: f64 = 0.01;

/// A centre's coordinate in one variable. Those without one are zero.
#[derive(Clone, Serialize, Deserialize)]
struct Shift {
    slot: usize,
    distance: f64,
}

#[derive(Clone, Serialize, Deserialize)]
struct Centre {
    share: f64,
    /// Half the squared distance from the origin.
    energy: f64,
    shifts: Vec<Shift>,
}

impl Centre {
    const ORIGIN: Self = Self { share: DEFENSIVE_SHARE, energy: 0.0, shifts: Vec::new() };

    /// Where `branch` reaches `score`, with a share that is not yet normalised.
    fn on(branch: &Branch, score: f64) -> Option<Self> {
        let ray = branch.reaching(score)?;
        let coordinates = branch.slots.iter().zip(ray.point());
        Some(Self {
            // The root gives minor branches more than their due, since their due is uncertain.
            share: normal::cdf(-ray.radius).sqrt(),
            energy: ray.radius * ray.radius / 2.0,
            shifts: coordinates.map(|(&slot, distance)| Shift { slot, distance }).collect(),
        })
    }

    /// For the centre c and the point u, its share times φ(u − c)/φ(u) = exp(c·u − c·c/2).
    fn relative_density(&self, point: &[f64]) -> f64 {
        let along: f64 = self.shifts.iter().map(|shift| point[shift.slot] * shift.distance).sum();
        self.share * libm::exp(along - self.energy)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Mixture {
    centres: Vec<Centre>,
}

impl Mixture {
    /// For one threshold. Beyond the outermost station, that station serves.
    pub fn at_threshold(branches: &[Branch], threshold: f64) -> Self {
        let outermost = least_score(branches, f64::MAX);
        Self::at_scores(branches, &[Side::Small.score(threshold).max(outermost)])
    }

    /// For a whole curve, down to the reliability index `deepest`.
    pub fn along_curve(branches: &[Branch], deepest: f64) -> Self {
        let levels = LEVELS.into_iter().filter(|&level| level <= deepest.max(2.0) + 0.5);
        let scores: Vec<f64> = levels.map(|level| least_score(branches, level)).collect();
        Self::at_scores(branches, &scores)
    }

    /// With equal shares for `points`, of which there is at least one.
    pub fn around(points: &[Vec<f64>]) -> Self {
        let shift = |(slot, &distance): (usize, &f64)| Shift { slot, distance };
        let mut centres = vec![Centre::ORIGIN];
        centres.extend(points.iter().map(|point| Centre {
            share: (1.0 - DEFENSIVE_SHARE) / points.len() as f64,
            energy: dot(point, point) / 2.0,
            shifts: point.iter().enumerate().map(shift).collect(),
        }));
        Self { centres }
    }

    /// Each score gets an equal share, which its branches divide.
    fn at_scores(branches: &[Branch], scores: &[f64]) -> Self {
        let mut centres = vec![Centre::ORIGIN];
        for &score in scores {
            let mut level: Vec<Centre> =
                branches.iter().filter_map(|branch| Centre::on(branch, score)).collect();
            let largest = level.iter().map(|centre| centre.share).fold(0.0, f64::max);
            level.retain(|centre| centre.share > NEGLIGIBLE_SHARE * largest);
            scale_shares(&mut level, (1.0 - DEFENSIVE_SHARE) / scores.len() as f64);
            centres.append(&mut level);
        }
        // A score that no branch reaches leaves its share unused.
        scale_shares(&mut centres, 1.0);
        Self { centres }
    }

    /// Moves a standard normal `point` to the centre that `uniform` picks, and returns its weight.
    pub fn displace(&self, point: &mut [f64], mut uniform: f64) -> f64 {
        let chosen = self.centres.iter().find(|centre| {
            uniform -= centre.share;
            uniform < 0.0
        });
        if let Some(centre) = chosen {
            centre.shifts.iter().for_each(|shift| point[shift.slot] += shift.distance);
        }
        1.0 / self.centres.iter().map(|centre| centre.relative_density(point)).sum::<f64>()
    }
}

fn least_score(branches: &[Branch], radius: f64) -> f64 {
    branches.iter().map(|branch| branch.score_at(radius)).fold(f64::INFINITY, f64::min)
}

/// So that they add up to `total`.
fn scale_shares(centres: &mut [Centre], total: f64) {
    let sum: f64 = centres.iter().map(|centre| centre.share).sum();
    for centre in centres {
        centre.share = centre.share / sum * total;
    }
}
