//! The sampling density of importance sampling: unit normals at the origin and at design points.

use serde::{Deserialize, Serialize};

use super::search::{Branch, Side};
use crate::math::numerics::linear::dot;
use crate::math::probability::normal;

/// The share of samples drawn at the origin. It keeps every weight below 5, so a way to fail that
/// the search missed costs precision and not correctness (Hesterberg 1995).
const DEFENSIVE_SHARE: f64 = 0.2;
/// Each serves the part of a curve within about 0.75 of it.
const LEVELS: [f64; 5] = [2.4, 3.3, 4.1, 4.9, 5.6];

#[derive(Clone, Serialize, Deserialize)]
struct Centre {
    share: f64,
    /// Half the squared distance from the origin.
    energy: f64,
    shift: Vec<(usize, f64)>,
}

const ORIGIN: Centre = Centre { share: DEFENSIVE_SHARE, energy: 0.0, shift: Vec::new() };

#[derive(Clone, Serialize, Deserialize)]
pub struct Mixture(Vec<Centre>);

impl Mixture {
    /// For one threshold. Beyond the outermost station, that station serves.
    pub fn at_threshold(branches: &[Branch], threshold: f64) -> Self {
        let outermost =
            branches.iter().map(|branch| branch.score_at(f64::MAX)).fold(f64::INFINITY, f64::min);
        Self::at_scores(branches, &[Side::Small.score(threshold).max(outermost)])
    }

    /// For a whole curve, down to the reliability index `deepest`.
    pub fn along_curve(branches: &[Branch], deepest: f64) -> Self {
        let least_score = |radius| {
            branches.iter().map(|branch| branch.score_at(radius)).fold(f64::INFINITY, f64::min)
        };
        let levels = LEVELS.into_iter().filter(|&level| level <= deepest.max(2.0) + 0.5);
        Self::at_scores(branches, &levels.map(least_score).collect::<Vec<_>>())
    }

    /// With equal shares for `points`, of which there is at least one.
    pub fn around(points: &[Vec<f64>]) -> Self {
        let centre = |point: &Vec<f64>| Centre {
            share: (1.0 - DEFENSIVE_SHARE) / points.len() as f64,
            energy: dot(point, point) / 2.0,
            shift: point.iter().copied().enumerate().collect(),
        };
        Self([ORIGIN].into_iter().chain(points.iter().map(centre)).collect())
    }

    fn at_scores(branches: &[Branch], scores: &[f64]) -> Self {
        let mut centres = vec![ORIGIN];
        for &score in scores {
            let centre = |branch: &Branch| {
                let (radius, direction) = branch.reaching(score)?;
                let shift = branch
                    .slots
                    .iter()
                    .copied()
                    .zip(direction.iter().map(|part| part * radius))
                    .collect();
                // The root gives minor branches more than their due, since their due is uncertain.
                Some(Centre {
                    share: normal::cdf(-radius).sqrt(),
                    energy: radius * radius / 2.0,
                    shift,
                })
            };
            let mut level: Vec<Centre> = branches.iter().filter_map(centre).collect();
            let most = level.iter().map(|centre| centre.share).fold(0.0, f64::max);
            level.retain(|centre| centre.share > 0.01 * most);
            let sum: f64 = level.iter().map(|centre| centre.share).sum();
            let allotted = (1.0 - DEFENSIVE_SHARE) / scores.len() as f64;
            centres.extend(
                level
                    .into_iter()
                    .map(|centre| Centre { share: centre.share / sum * allotted, ..centre }),
            );
        }
        let sum: f64 = centres.iter().map(|centre| centre.share).sum();
        centres.iter_mut().for_each(|centre| centre.share /= sum);
        Self(centres)
    }

    /// Moves a standard normal `point` to the centre that `uniform` picks, and returns its weight.
    pub fn displace(&self, point: &mut [f64], mut uniform: f64) -> f64 {
        let chosen = self.0.iter().find(|centre| {
            uniform -= centre.share;
            uniform < 0.0
        });
        for &(slot, shift) in chosen.map_or(&[][..], |centre| &centre.shift) {
            point[slot] += shift;
        }
        let density = |centre: &Centre| {
            let along: f64 = centre.shift.iter().map(|&(slot, shift)| point[slot] * shift).sum();
            centre.share * libm::exp(along - centre.energy)
        };
        1.0 / self.0.iter().map(density).sum::<f64>()
    }
}
