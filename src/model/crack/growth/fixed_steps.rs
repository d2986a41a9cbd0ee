//! The scheme of Park (2019), for a study of its convergence and for checks of the engine.

use super::physics::{Physics, Tip};
use super::sample::Sample;
use super::shape::Size;
use crate::math::numerics::MAX_LANES;
use crate::mechanics::fracture::coalescence::{Cluster, Flaw, Rule, merge_overlaps};
use crate::model::crack::site::Site;

/// Without a `point`, at the means. Any peening is from new.
pub(super) fn with_sample<T>(
    site: &Site,
    point: Option<&[f64]>,
    grow: impl FnOnce(&Physics<f64>, Sample<f64>) -> T,
) -> T {
    let mut sample = Sample::<f64>::new(site);
    sample.draw(site, point.map(|point| [point; MAX_LANES]).as_ref());
    let mut cycles = Vec::new();
    let mut physics = Physics::new(site, &sample.values, &mut cycles);
    physics.treat(site, &sample.values, true);
    grow(&physics, sample)
}

/// All cracks grow at their present rates for a fixed number of cycles, and those that then meet
/// merge. It gives up, with an infinite life, after `most` cycles.
pub fn in_fixed_steps(site: &Site, point: Option<&[f64]>, step: f64, most: f64) -> f64 {
    let merging = site.merging().unwrap_or(Rule::EQUAL_AREA);
    let meet = |pair: &[Flaw]| Cluster::from(pair[0]).meets(&pair[1].into(), merging);
    with_sample(site, point, |physics, Sample { cracks: [mut cracks, ..], .. }| {
        let mut clusters = Vec::new();
        let mut cycles = 0.0;
        while cycles < most {
            if cracks.windows(2).any(meet) {
                cracks = merge_overlaps(&cracks, merging, &mut clusters).collect();
            }
            for crack in &mut cracks {
                let front = physics.front(&Size::of(|_| *crack).crack());
                let reserve = Tip::governing(front).margin.reserve;
                if crack.depth >= physics.criteria.depth || reserve <= 0.0 {
                    return cycles;
                }
                crack.depth += front.leading().rate * step;
                crack.half_length += front.lengthwise().rate * step;
            }
            cycles += step;
        }
        f64::INFINITY
    })
}
