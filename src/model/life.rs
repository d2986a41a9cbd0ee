//! A life from new to its end, through retrofit, inspections and repairs, for one sample a lane.

use super::flags::{self, Ending, FIRST_LIMIT, Flags};
use super::flaws::{self, FLAWS, Shape};
use super::geometry::Extent;
use super::inspection::Inspection;
use super::loading::Cycle;
use super::physics::Physics;
use super::row::{self, Row};
use super::space::Points;
use super::{Model, residual, single};
use crate::input::schema::Inputs;
use crate::math::numerics::{MAX_LANES, Real};
use crate::math::reliability::Outcome;
use crate::mechanics::fracture::coalescence::{Flaw, Rule};

/// A longer life counts as infinite.
pub const ENDLESS: f64 = 1e15;
/// A tighter tolerance needs double precision.
pub const FINEST_IN_LANES: f64 = 2e-4;

#[derive(Clone, Copy)]
pub struct Fate {
    pub cycles: f64,
    pub ending: Option<Ending>,
}

impl Fate {
    pub const SURVIVES: Self = Self { cycles: f64::INFINITY, ending: None };

    pub fn at(cycles: f64, ending: Ending) -> Self {
        if cycles < ENDLESS { Self { cycles, ending: Some(ending) } } else { Self::SURVIVES }
    }
}

/// What growing each lane's cracks came to.
pub struct Grown<R: Real> {
    pub fates: [Fate; MAX_LANES],
    pub extent: Extent<R>,
    pub unresolved: R::Mask,
    /// Where double precision might give another answer.
    pub delicate: R::Mask,
    pub stalled: R::Mask,
}

/// Is told a lane, the index of a time, and the lane's cracks then, unless it has failed.
pub type Observer<'a> = &'a mut dyn FnMut(usize, usize, &[Flaw]);

pub struct Watch<'a> {
    pub start: f64,
    pub until: f64,
    /// Rising, and counted from new.
    pub times: &'a [f64],
    pub observer: Observer<'a>,
}

/// A stretch of service in which nothing is done to the joint.
struct Stage {
    start: f64,
    until: f64,
    peened: bool,
    /// Which set of flaws is new at the start, if any: 0 from welding, then one for each repair.
    generation: Option<usize>,
    /// The times to look at, from `first_time` on in the plan's list, and then `until` if finite.
    times: Vec<f64>,
    first_time: usize,
    listed: usize,
}

/// The stages of a life, and the times at which it is looked at.
pub struct Plan<'a> {
    stages: Vec<Stage>,
    /// One for each time, or none.
    inspections: &'a [Inspection],
}

impl<'a> Plan<'a> {
    pub fn inspected(model: &Model, inspections: &'a [Inspection]) -> Self {
        let times: Vec<f64> = inspections.iter().map(|inspection| inspection.cycles).collect();
        Self::new(model, &times, inspections)
    }

    pub fn watched(model: &Model, times: &[f64]) -> Self {
        Self::new(model, times, &[])
    }

    fn new(model: &Model, times: &[f64], inspections: &'a [Inspection]) -> Self {
        let peened_from = residual::peened_from(&model.case.root);
        let repairs = inspections
            .iter()
            .filter(|inspection| inspection.repairs())
            .map(|repair| repair.cycles);
        let mut changes: Vec<_> = repairs.zip((1..).map(Some)).collect();
        changes
            .extend((peened_from > 0.0 && peened_from.is_finite()).then_some((peened_from, None)));
        changes.sort_by(|first, second| first.0.total_cmp(&second.0));
        let (mut stages, mut first_time, mut begun) = (Vec::new(), 0, (0.0, Some(0)));
        for (until, generation) in changes.into_iter().chain([(f64::INFINITY, None)]) {
            let listed = times[first_time..].partition_point(|&time| time <= until);
            let own = times[first_time..][..listed]
                .iter()
                .copied()
                .chain(until.is_finite().then_some(until))
                .collect();
            stages.push(Stage {
                start: begun.0,
                until,
                peened: begun.0 >= peened_from,
                generation: begun.1,
                times: own,
                first_time,
                listed,
            });
            (first_time, begun) = (first_time + listed, (until, generation));
        }
        Self { stages, inspections }
    }
}

/// Grows lives. It holds the buffers that one life after another reuses.
pub struct Grower<'a, R> {
    model: &'a Model,
    pub tolerance: f64,
    /// The inputs of the samples in hand.
    pub values: Vec<R>,
    /// Replaces the depth of every new flaw, and keeps its shape.
    pub forced_depth: Option<f64>,
    pub cycles: Vec<Cycle<R>>,
    pub cracks: [Vec<Flaw>; MAX_LANES],
    carried: [Vec<Flaw>; MAX_LANES],
    lane_values: Vec<f64>,
    single: single::Scratch<R>,
    rows: [Row; MAX_LANES],
}

impl<'a, R: Real> Grower<'a, R> {
    pub fn new(model: &'a Model, tolerance: f64) -> Self {
        Self {
            model,
            tolerance,
            values: model.space.means.iter().map(|&mean| R::from(mean)).collect(),
            forced_depth: None,
            cycles: Vec::new(),
            cracks: Default::default(),
            carried: Default::default(),
            lane_values: Vec::new(),
            single: single::Scratch::default(),
            rows: Default::default(),
        }
    }

    /// Draws the inputs and the first flaws. Without `points`, a new grower stays at the means.
    pub fn draw(&mut self, points: Option<&Points>) -> Flags {
        let mut flags = Flags::default();
        if let Some(points) = points {
            self.model.space.fill(points, &mut self.values, &mut flags);
        }
        self.place(points, 0, &mut flags);
        flags
    }

    fn place(&mut self, points: Option<&Points>, generation: usize, flags: &mut Flags) {
        let Model { case, layout, space, .. } = self.model;
        let alone = (layout.rule.is_none() && generation == 0)
            .then(|| flaws::single(Inputs { part: case.root.part(&FLAWS), values: &self.values }));
        for (lane, cracks) in self.cracks.iter_mut().enumerate().take(R::LANES) {
            if let Some((depth, half_length)) = alone {
                cracks.clear();
                cracks.push(Flaw {
                    centre: 0.0,
                    depth: depth.lane(lane),
                    half_length: half_length.lane(lane),
                });
            } else {
                self.lane_values.clear();
                self.lane_values.extend(self.values.iter().map(|value| value.lane(lane)));
                flags.0[lane] |= layout.place(
                    case,
                    points.map(|points| &points[lane][space.dimension()..]),
                    generation,
                    &mut self.lane_values,
                    cracks,
                );
            }
            if let Some(depth) = self.forced_depth {
                cracks.iter_mut().for_each(|flaw| {
                    *flaw =
                        Flaw { depth, half_length: flaw.half_length * depth / flaw.depth, ..*flaw }
                });
            }
        }
    }

    /// The outcome of each lane, and the lanes that single precision may have got wrong.
    pub fn lives(
        &mut self,
        points: Option<&Points>,
        plan: &Plan,
        observer: Observer,
    ) -> ([Outcome; MAX_LANES], R::Mask) {
        let (model, mut flags) = (self.model, self.draw(points));
        let mut cycles = std::mem::take(&mut self.cycles);
        let mut physics = Physics::new(
            model,
            Inputs { part: &model.case.root, values: &self.values },
            &mut cycles,
        );
        let (mut fates, mut likelihoods, mut seen) =
            ([Fate::SURVIVES; MAX_LANES], [1.0; MAX_LANES], [0; MAX_LANES]);
        let (mut shape, mut delicate) = (None, R::never());
        for stage in &plan.stages {
            if let Some(generation) = stage.generation.filter(|&generation| generation > 0) {
                // A joint that failed before its repair has no weight, but searches still need a life.
                (fates, shape) = ([Fate::SURVIVES; MAX_LANES], None);
                self.place(points, generation, &mut flags);
            }
            let case = Inputs { part: &model.case.root, values: &self.values };
            physics.treat(case, stage.peened);
            let mut look = |lane: usize, index: usize, cracks: &[Flaw]| {
                if index == stage.listed {
                    self.carried[lane].clear();
                    return self.carried[lane].extend(cracks);
                }
                if fates[lane].ending.is_none() {
                    observer(lane, stage.first_time + index, cracks);
                    if let Some(inspection) = plan.inspections.get(stage.first_time + index) {
                        likelihoods[lane] *= inspection.likelihood(cracks);
                        seen[lane] += 1;
                    }
                }
            };
            let watch = &mut Watch {
                start: stage.start,
                until: stage.until,
                times: &stage.times,
                observer: &mut look,
            };
            let grown = if model.layout.free {
                row::grow(
                    &physics,
                    &self.cracks,
                    model.layout.rule.unwrap_or(Rule::EqualArea),
                    self.tolerance,
                    watch,
                    &mut self.rows,
                )
            } else {
                let size =
                    |pick: fn(&Flaw) -> f64| R::from_lanes(|lane| pick(&self.cracks[lane][0]));
                let flaw = (size(|flaw| flaw.depth), size(|flaw| flaw.half_length));
                let shape = shape.get_or_insert_with(|| {
                    Shape::new(case.child(&FLAWS), flaw, physics.geometry.largest_depth())
                });
                single::grow(&physics, shape, flaw.0, self.tolerance, watch, &mut self.single)
            };
            let raised = limits_passed(&physics, &grown);
            delicate = delicate | grown.delicate;
            for (lane, own) in
                fates.iter_mut().enumerate().take(R::LANES).filter(|(_, own)| own.ending.is_none())
            {
                flags.0[lane] |= raised.0[lane];
                let fate =
                    Fate { cycles: stage.start + grown.fates[lane].cycles, ..grown.fates[lane] };
                if fate.cycles <= stage.until {
                    *own = fate;
                } else {
                    std::mem::swap(&mut self.cracks[lane], &mut self.carried[lane]);
                }
            }
        }
        self.cycles = cycles;
        let outcome = |lane: usize| {
            let survived = seen[lane] == plan.inspections.len()
                && plan.inspections.last().is_none_or(|last| fates[lane].cycles > last.cycles);
            let ending = fates[lane].ending.map_or(0, |ending| 1 << ending as u32);
            Outcome {
                value: fates[lane].cycles,
                likelihood: if survived { likelihoods[lane] } else { 0.0 },
                flags: flags::set_of(flags.0[lane] | ending),
            }
        };
        (std::array::from_fn(outcome), delicate)
    }
}

fn limits_passed<R: Real>(physics: &Physics<R>, grown: &Grown<R>) -> Flags {
    let mut flags = geometry_limits(physics, &grown.extent);
    flags.raise::<R>(flags::UNRESOLVED, grown.unresolved);
    flags.raise::<R>(flags::RATE_EXTRAPOLATED, physics.extrapolated.get());
    let relative_depth = grown.extent.deepest / physics.geometry.largest_depth();
    if physics.bends() {
        flags.raise::<R>(flags::LATE_ARREST, grown.stalled & relative_depth.above(0.4));
    }
    if let Some(residual) = &physics.residual {
        flags.raise::<R>(
            flags::RELAXATION,
            residual.may_relax(physics.most_stress, physics.least_stress),
        );
        flags.raise::<R>(flags::DEEP_RESIDUAL, relative_depth.above(0.5001));
    }
    flags
}

pub fn geometry_limits<R: Real>(physics: &Physics<R>, extent: &Extent<R>) -> Flags {
    let (mut flags, mut bits) = (Flags::default(), FIRST_LIMIT..flags::FIRST_HELD_INPUT);
    physics.geometry.limits(extent, &mut |_, lanes| {
        flags.raise::<R>(bits.next().expect("a geometry has at most 14 limits"), lanes)
    });
    flags
}
