//! Slow and obvious ways to grow cracks, for the tests and the benchmark to hold the engine
//! against.

use super::physics::{Physics, Tip};
use super::sample::Sample;
use super::shape::{ShapeLaw, Size};
use crate::math::numerics::MAX_LANES;
use crate::mechanics::fracture::Depth;
use crate::mechanics::fracture::coalescence::{Flaw, Rule, merge_overlaps};
use crate::model::crack::site::Site;

/// Any peening is from new.
fn with_sample<T>(
    site: &Site,
    point: &[f64],
    grow: impl FnOnce(&Physics<f64>, Sample<f64>) -> T,
) -> T {
    let mut sample = Sample::<f64>::new(site);
    sample.draw(site, Some(&[point; MAX_LANES]));
    let mut cycles = Vec::new();
    let mut physics = Physics::new(site, &sample.values, &mut cycles);
    physics.treat(site, &sample.values, true);
    grow(&physics, sample)
}

/// The scheme of Park (2019): all cracks grow at their present rates for a fixed number of cycles,
/// and those that then touch merge. It gives up, with an infinite life, after `most` cycles.
pub fn in_fixed_steps(site: &Site, point: &[f64], step: f64, most: f64) -> f64 {
    let merging = site.merging().unwrap_or(Rule::EqualArea);
    let touch = |pair: &[Flaw]| {
        pair[0].half_length + pair[1].half_length >= pair[1].centre - pair[0].centre
    };
    with_sample(site, point, |physics, Sample { cracks: [mut cracks, ..], .. }| {
        let mut clusters = Vec::new();
        let mut cycles = 0.0;
        while cycles < most {
            if cracks.windows(2).any(touch) {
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

/// The life of one crack by the midpoint rule, on `strips` that are even in ln a but crowd at the
/// start.
pub fn in_strips(site: &Site, point: &[f64], strips: u32) -> f64 {
    with_sample(site, point, |physics, sample| {
        let flaw = Size::<f64>::of(|_| sample.cracks[0][0]);
        if flaw.depth >= physics.criteria.depth {
            return 0.0;
        }
        let shape =
            ShapeLaw::new(&site.shape, &sample.values, flaw, physics.geometry.largest_depth());
        let edge = |strip: f64| {
            let share = strip / f64::from(strips);
            flaw.depth * libm::pow(physics.criteria.depth / flaw.depth, share * share)
        };
        let mut cycles = 0.0;
        for strip in (0..strips).map(f64::from) {
            let middle = physics.governing(&shape.crack(Depth::new(edge(strip + 0.5))));
            if middle.margin.reserve <= 0.0 {
                break;
            }
            cycles += (edge(strip + 1.0) - edge(strip)) / middle.rate;
        }
        cycles
    })
}
