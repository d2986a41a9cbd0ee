//! What there is to draw of a model: a few lives in full, its residual stress and its growth law.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::flags::Ending;
use super::flaws::{self, FLAWS, ROW, Shape, WELD_LENGTH};
use super::life::{Grower, Plan};
use super::physics::Physics;
use super::{Measure, Measured, Model, residual};
use crate::input::schema::Inputs;
use crate::math::numerics::{MAX_LANES, evenly_spaced, log_spaced};
use crate::math::reliability::{BLOCK, Job, Outcome, Response};
use crate::mechanics::fracture::coalescence::Flaw;
use crate::mechanics::fracture::{Crack, Depth};

#[derive(Clone, Serialize, Deserialize)]
pub struct Frame {
    pub cycles: f64,
    pub cracks: Vec<Flaw>,
    /// Of the deepest crack, in depth and in half-length.
    pub rates: [f64; 2],
}

impl Frame {
    pub fn deepest(&self) -> Flaw {
        *self
            .cracks
            .iter()
            .max_by(|first, second| first.depth.total_cmp(&second.depth))
            .expect("a frame has a crack")
    }
}

/// One life, without inspections.
#[derive(Clone, Serialize, Deserialize)]
pub struct Specimen {
    pub name: String,
    pub life: f64,
    pub flags: crate::math::reliability::Flags,
    /// Before any of them merge.
    pub flaws: Vec<Flaw>,
    pub weld_length: Option<f64>,
    pub thickness: f64,
    /// Never empty.
    pub frames: Vec<Frame>,
}

impl Specimen {
    pub fn ending(&self) -> Option<Ending> {
        Ending::from_flags(self.flags)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Portrait {
    /// The life at the means, then sampled ones.
    pub specimens: Vec<Specimen>,
    /// Rows of a depth, the stress as welded, and the stress in the end.
    pub residual_stress: Vec<[f64; 3]>,
    /// Rows of a crack depth and the largest K.
    pub stress_intensity: Vec<[f64; 2]>,
    /// Rows of ΔK and the rate: at the means, and its 2.5 % and 97.5 % points.
    pub growth_rate: Vec<[f64; 4]>,
}

/// Lives that never end are followed to `horizon`. Without a `seed`, nothing is sampled.
pub fn portrait(model: &Rc<Model>, seed: Option<u64>, horizon: f64) -> Portrait {
    let (life, dimension) =
        (Measured { model: model.clone(), measure: Measure::LIFE }, model.dimension());
    let mut specimens = vec![specimen(&life, "At the means", None, horizon)];
    let points = seed
        .filter(|_| dimension > 0)
        .map(|seed| Job::first_block(seed, dimension))
        .unwrap_or_default();
    let mut points: Vec<&[f64]> = points.chunks(dimension.max(1)).collect();
    if !points.is_empty() {
        let mut outcomes = [Outcome::default(); BLOCK as usize];
        life.evaluate(&points.concat(), &mut outcomes);
        let mut ranked: Vec<_> = outcomes.iter().map(|outcome| outcome.value).zip(points).collect();
        ranked.sort_by(|first, second| first.0.total_cmp(&second.0));
        points = ranked.into_iter().map(|pair| pair.1).collect();
        let picks = [("A short life", 5), ("A median life", 50), ("A long life", 95)];
        specimens.extend(picks.map(|(name, percent)| {
            specimen(&life, name, Some(points[points.len() * percent / 100]), horizon)
        }));
    }
    let (case, mut cycles) = (model.means(), Vec::new());
    let mut physics = Physics::new(model, case, &mut cycles);
    let (largest, flaw) = (physics.geometry.largest_depth(), flaws::single(case.child(&FLAWS)));
    let depths = || evenly_spaced(0.0, 1.0, 161).map(|share| share * share);
    let stresses = [false, true].map(|peened| {
        physics.treat(case, peened);
        physics
            .residual
            .iter()
            .flat_map(|residual| {
                depths().map(|s| residual.yield_strength * residual.profile.stress(s))
            })
            .collect::<Vec<_>>()
    });
    let shape = Shape::new(case.child(&FLAWS), flaw, largest);
    let last = specimens[0].frames.last().map_or(flaw.0, |frame| frame.deepest().depth);
    let end = if physics.criteria.depth < 1e4 { physics.criteria.depth } else { 2.0 * last };
    let sizes = log_spaced(flaw.0.min(end / 2.0), end, 120);
    Portrait {
        residual_stress: depths()
            .zip(&stresses[0])
            .zip(&stresses[1])
            .map(|((s, &welded), &treated)| [s * largest, welded, treated])
            .collect(),
        stress_intensity: sizes
            .map(|depth| [depth, physics.governing(&shape.crack(Depth::new(depth))).peak])
            .collect(),
        growth_rate: growth_rate(model, &points),
        specimens,
    }
}

fn specimen(life: &Measured, name: &str, point: Option<&[f64]>, horizon: f64) -> Specimen {
    let (model, points) = (&*life.model, point.map(|point| [point; MAX_LANES]));
    let tolerance = if point.is_some() { model.tolerance } else { model.tolerance.min(1e-5) };
    let outcome = life.exactly(point, tolerance);
    let mut grower = Grower::<f64>::new(model, tolerance);
    grower.draw(points.as_ref());
    let flaws = grower.cracks[0].clone();
    // A life that is watched is integrated in other steps, and may end a little sooner.
    let watched = grower.lives(points.as_ref(), &Plan::watched(model, &[0.0]), &mut |_, _, _| {});
    let last = outcome.value.min(watched.0[0].value);
    let end = if last.is_finite() { last * (1.0 - 1e-9) } else { horizon };
    let count = if end > 0.0 { (30_000 / flaws.len()).min(241) } else { 0 };
    // Frames crowd toward the end, where cracks are fast.
    let times: Vec<f64> = evenly_spaced(1.0, 0.0, count)
        .map(|rest| end * (1.0 - rest * (0.15 + 0.85 * rest)))
        .collect();
    let mut frames = Vec::new();
    grower.lives(points.as_ref(), &Plan::watched(model, &times), &mut |_, index, cracks| {
        frames.push(Frame { cycles: times[index], cracks: cracks.to_vec(), rates: [0.0; 2] });
    });
    if frames.is_empty() {
        frames.push(Frame { cycles: 0.0, cracks: flaws.clone(), rates: [0.0; 2] });
    }
    let case = Inputs { part: &model.case.root, values: &grower.values };
    let mut physics = Physics::new(model, case, &mut grower.cycles);
    for frame in &mut frames {
        physics.treat(case, frame.cycles >= residual::peened_from(case.part));
        let Flaw { depth, half_length, .. } = frame.deepest();
        frame.rates = physics.both(&Crack::new(depth, depth / half_length)).map(|front| front.rate);
    }
    let weld_length = case.child(&FLAWS).optional_child(&ROW).map(|row| row.value(&WELD_LENGTH));
    Specimen {
        name: name.into(),
        life: outcome.value,
        flags: outcome.flags,
        flaws,
        weld_length,
        thickness: physics.geometry.largest_depth(),
        frames,
    }
}

/// At the stress ratio of the largest cycle, without closure.
fn growth_rate(model: &Model, points: &[&[f64]]) -> Vec<[f64; 4]> {
    let ranges: Vec<f64> = log_spaced(20.0, 6000.0, 150).collect();
    let rates = |values: &[f64]| {
        let mut cycles = Vec::new();
        let physics = Physics::new(model, Inputs { part: &model.case.root, values }, &mut cycles);
        let largest =
            physics.cycles.iter().max_by(|first, second| first.range.total_cmp(&second.range));
        let ratio =
            largest.filter(|cycle| cycle.range > 0.0).map_or(1.0, |cycle| cycle.peak / cycle.range);
        let rate = |&range: &f64| {
            if physics.reserve(range * ratio) > 0.0 {
                physics.growth.rate(range, range * ratio, None).0
            } else {
                f64::INFINITY
            }
        };
        ranges.iter().map(rate).collect::<Vec<_>>()
    };
    let (mean, sampled) = (
        rates(&model.space.means),
        points.iter().map(|point| rates(&model.space.values_at(point))).collect::<Vec<_>>(),
    );
    let row = |index: usize| {
        let mut column: Vec<f64> = sampled.iter().map(|rates| rates[index]).collect();
        column.sort_by(f64::total_cmp);
        let point = |per_mille: usize| {
            column.get(column.len() * per_mille / 1000).copied().unwrap_or(mean[index])
        };
        [ranges[index], mean[index], point(25), point(975)]
    };
    (0..ranges.len()).map(row).collect()
}
