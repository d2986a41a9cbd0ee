//! Slow and obvious ways to grow cracks, for the tests and the benchmark to hold the engine against.

use super::Model;
use super::flaws::{FLAWS, Shape};
use super::life::Grower;
use super::physics::Physics;
use super::row::merge_overlaps;
use crate::input::schema::Inputs;
use crate::math::numerics::MAX_LANES;
use crate::mechanics::fracture::coalescence::{Flaw, Rule};
use crate::mechanics::fracture::{Crack, Depth};

fn with_sample<T>(
    model: &Model,
    point: &[f64],
    grow: impl FnOnce(Inputs<f64>, &Physics<f64>, Vec<Flaw>) -> T,
) -> T {
    let mut grower = Grower::<f64>::new(model, 0.0);
    grower.draw(Some(&[point; MAX_LANES]));
    let case = Inputs { part: &model.case.root, values: &grower.values };
    let mut physics = Physics::new(model, case, &mut grower.cycles);
    physics.treat(case, true);
    grow(case, &physics, grower.cracks[0].clone())
}

/// The scheme of Park (2019): all cracks grow at their present rates for a fixed number of cycles,
/// and those that then touch merge. It gives up, with an infinite life, after `most` cycles.
pub fn in_fixed_steps(model: &Model, point: &[f64], step: f64, most: f64) -> f64 {
    with_sample(model, point, |_, physics, mut cracks| {
        let (rule, mut clusters, mut cycles) =
            (model.layout.rule.unwrap_or(Rule::EqualArea), Vec::new(), 0.0);
        while cycles < most {
            if cracks.windows(2).any(|pair| {
                pair[0].half_length + pair[1].half_length >= pair[1].centre - pair[0].centre
            }) {
                cracks = merge_overlaps(&cracks, rule, &mut clusters).collect();
            }
            for crack in &mut cracks {
                let [deepest, surface] =
                    physics.both(&Crack::new(crack.depth, crack.depth / crack.half_length));
                if crack.depth >= physics.criteria.depth
                    || physics.reserve(deepest.peak.max(surface.peak)) <= 0.0
                {
                    return cycles;
                }
                crack.depth += deepest.rate * step;
                crack.half_length += surface.rate * step;
            }
            cycles += step;
        }
        f64::INFINITY
    })
}

/// The life of one crack by the midpoint rule, on `strips` that are even in ln a but crowd at the start.
pub fn in_strips(model: &Model, point: &[f64], strips: u32) -> f64 {
    with_sample(model, point, |case, physics, cracks| {
        let Flaw { depth, half_length, .. } = cracks[0];
        let shape =
            Shape::new(case.child(&FLAWS), (depth, half_length), physics.geometry.largest_depth());
        let edge = |strip: f64| {
            depth
                * libm::pow(
                    physics.criteria.depth / depth,
                    (strip / f64::from(strips)) * (strip / f64::from(strips)),
                )
        };
        let front = |strip: f64| physics.governing(&shape.crack(Depth::new(edge(strip))));
        let mut cycles = 0.0;
        for strip in (0..strips).map(f64::from).filter(|_| depth < physics.criteria.depth) {
            let middle = front(strip + 0.5);
            if physics.reserve(middle.peak) <= 0.0 {
                break;
            }
            cycles += (edge(strip + 1.0) - edge(strip)) / middle.rate;
        }
        cycles
    })
}
