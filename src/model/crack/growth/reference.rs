//! A slow and obvious way to grow one crack, for the tests and the benchmark to hold the engine
//! against.

use super::fixed_steps::with_sample;
use super::shape::{ShapeLaw, Size};
use crate::mechanics::fracture::Depth;
use crate::model::crack::site::Site;

pub use super::fixed_steps::in_fixed_steps;

/// The life of one crack by the midpoint rule, on `strips` that are even in ln a but crowd at the
/// start.
pub fn in_strips(site: &Site, point: &[f64], strips: u32) -> f64 {
    with_sample(site, Some(point), |physics, sample| {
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
