//! Following a minimum from sphere to sphere.

use super::branch::{Branch, Branches, OUTER_RADIUS, RADII, Ray, Station};
use super::cliff::end_at_cliff;
use super::descent::descend;
use super::landscape::Landscape;
use super::starts::starts;
use crate::math::numerics::linear::dot;

/// They lead to the usual radii from a start that lies further out.
const APPROACH_RADII: [f64; 4] = [14.0, 12.0, 10.0, 8.5];
/// Two stations on a sphere are one if the cosine between them is more than this.
const SAME_COSINE: f64 = 0.95;

pub fn branches(landscape: &Landscape) -> Branches {
    let mut found: Vec<Branch> = Vec::new();
    for start in starts(landscape) {
        let stations = follow(landscape, start, &found);
        // Branches that part only far out are one branch where it matters.
        let only_far_out = stations.iter().all(|station| station.radius >= OUTER_RADIUS);
        let adds_nothing = stations.is_empty() || (only_far_out && !found.is_empty());
        if !adds_nothing {
            found.push(Branch {
                slots: (0..landscape.dimension).collect(),
                stations,
                presence: 1.0,
            });
        }
    }
    Branches { found, evaluations: landscape.evaluations(), ..Branches::default() }
}

/// The stations of one branch at other `radii`, for FORM's own curve.
pub fn refine(landscape: &Landscape, branch: &Branch, radii: &[f64]) -> Vec<Station> {
    let station_at = |&radius: &f64| {
        let gap = |station: &Station| (station.radius - radius).abs();
        let nearest =
            branch.stations.iter().min_by(|first, second| gap(first).total_cmp(&gap(second)))?;
        Some(descend(landscape, nearest.direction.clone(), radius))
    };
    radii.iter().filter_map(station_at).collect()
}

/// Stations inward from `start`, until the scores turn infinite or a known branch is met.
fn follow(landscape: &Landscape, start: Ray, known: &[Branch]) -> Vec<Station> {
    let approach = APPROACH_RADII.into_iter().filter(|&radius| radius <= start.radius);
    let mut direction = start.direction;
    let mut stations: Vec<Station> = Vec::new();
    for radius in approach.chain(RADII) {
        let station = descend(landscape, direction, radius);
        if !station.score.is_finite() {
            end_at_cliff(landscape, &mut stations);
            break;
        }
        if is_known(&station, known) {
            break;
        }
        direction = station.direction.clone();
        stations.push(station);
    }
    stations
}

fn is_known(station: &Station, known: &[Branch]) -> bool {
    known.iter().flat_map(|branch| &branch.stations).any(|other| {
        other.radius == station.radius && dot(&other.direction, &station.direction) > SAME_COSINE
    })
}
