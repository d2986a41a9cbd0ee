//! A life from new to its end, through retrofit, inspections and repairs, for one sample a lane.

use super::course::{Fate, Grown, Observer, Watch};
use super::exposure::Exposure;
use super::physics::Physics;
use super::row::{self, Row};
use super::sample::Sample;
use super::service::{Service, Stage};
use super::shape::{ShapeLaw, Size};
use super::single;
use crate::math::numerics::{MAX_LANES, Real};
use crate::math::reliability::Outcome;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::crack::inputs::shape::Shape;
use crate::model::crack::site::Site;
use crate::model::inspection::Inspection;
use crate::model::loading::Cycle;
use crate::model::mark::LaneMarks;
use crate::model::space::Points;

/// A tighter tolerance needs double precision.
pub const FINEST_IN_LANES: f64 = 2e-4;

pub struct Lives<R: Real> {
    pub outcomes: [Outcome; MAX_LANES],
    /// The lanes that single precision may have got wrong.
    pub delicate: R::Mask,
}

/// Grows lives. It holds the buffers that one life after another reuses.
pub struct Grower<'a, R> {
    pub site: &'a Site,
    pub sample: Sample<R>,
    pub cycles: Vec<Cycle<R>>,
    /// The cracks at the end of a stage.
    carried: [Vec<Flaw>; MAX_LANES],
    exposures: Vec<Exposure>,
    solvers: Solvers<R>,
}

impl<'a, R: Real> Grower<'a, R> {
    pub fn new(site: &'a Site, tolerance: f64) -> Self {
        Self {
            site,
            sample: Sample::new(site),
            cycles: Vec::new(),
            carried: Default::default(),
            exposures: Vec::new(),
            solvers: Solvers {
                tolerance,
                shape: None,
                single: single::Scratch::default(),
                rows: Default::default(),
            },
        }
    }

    /// Without `points`, a new grower gives the life at the means.
    pub fn lives(&mut self, points: Option<&Points>, service: &Service) -> Lives<R> {
        self.watched_lives(points, service, &mut |_, _, _| {})
    }

    pub fn watched_lives(
        &mut self,
        points: Option<&Points>,
        service: &Service,
        observer: Observer,
    ) -> Lives<R> {
        let Self { site, sample, cycles, carried, exposures, solvers } = self;
        let mut record = Record::<R>::new(sample.draw(site, points));
        // A life at the means has no scatter, from period to period either.
        let renewal = site.renewal().filter(|_| points.is_some());
        exposures.clear();
        if let Some(renewal) = renewal {
            let drawn = sample.values[..][renewal.variable];
            exposures.extend(
                (0..R::LANES)
                    .map(|lane| Exposure::new(renewal, drawn.lane(lane), solvers.tolerance)),
            );
        }
        let mut physics = Physics::bearing(site, &sample.values, cycles, renewal.is_none());
        record.surfaces_at = physics.surfaces_at;
        solvers.shape = None;
        for stage in &service.stages {
            if let Some(generation) = stage.repaired {
                // A joint that failed before its repair has no weight, but searches still need a
                // life.
                record.fates = [Fate::SURVIVES; MAX_LANES];
                solvers.shape = None;
                sample.place(site, points, generation, &mut record.marks);
                for (exposure, point) in exposures.iter_mut().zip(points.into_iter().flatten()) {
                    *exposure = exposure.renewed(point[site.slot_of_allowance(generation)]);
                }
            }
            physics.treat(site, &sample.values, stage.peened);
            let mut observe = |lane: usize, index: usize, cracks: &[Flaw]| {
                let listed = stage.listed.start + index;
                if listed == stage.listed.end {
                    carried[lane].clear();
                    carried[lane].extend(cracks);
                } else if record.is_standing(lane) {
                    observer(lane, listed, cracks);
                    record.inspect(lane, service.inspections.get(listed), cracks);
                }
            };
            let Stage { start, until, ref times, .. } = *stage;
            let mut watch = Watch { start, until, times, observer: &mut observe, exposures };
            let grown = solvers.grow(site, &physics, sample, &mut watch);
            record.close(stage, &grown, physics.marks(&grown));
            for lane in (0..R::LANES).filter(|&lane| record.is_standing(lane)) {
                std::mem::swap(&mut sample.cracks[lane], &mut carried[lane]);
            }
        }
        let outcome = |lane| record.outcome(lane, &physics, service.inspections);
        Lives { outcomes: std::array::from_fn(outcome), delicate: record.delicate }
    }
}

/// The ways of growing cracks, with their buffers.
struct Solvers<R> {
    tolerance: f64,
    /// Set by a flaw when it is new, and kept from stage to stage.
    shape: Option<ShapeLaw<R>>,
    single: single::Scratch<R>,
    rows: [Row; MAX_LANES],
}

impl<R: Real> Solvers<R> {
    fn grow(
        &mut self,
        site: &Site,
        physics: &Physics<R>,
        sample: &Sample<R>,
        watch: &mut Watch,
    ) -> Grown<R> {
        match site.shape {
            Shape::Free { .. } => row::grow(
                physics,
                &sample.cracks,
                site.merging(),
                self.tolerance,
                watch,
                &mut self.rows,
            ),
            Shape::Fixed | Shape::Prescribed { .. } | Shape::Observed(_) => {
                let size = Size::of(|lane| sample.cracks[lane][0]);
                let shape = self.shape.get_or_insert_with(|| {
                    ShapeLaw::new(
                        &site.shape,
                        &sample.values,
                        size,
                        physics.geometry.largest_depth(),
                    )
                });
                single::grow(physics, shape, size.depth, self.tolerance, watch, &mut self.single)
            }
        }
    }
}

/// What has become of each lane's life so far.
struct Record<R: Real> {
    /// Counted from new.
    fates: [Fate; MAX_LANES],
    likelihoods: [f64; MAX_LANES],
    inspections_passed: [usize; MAX_LANES],
    marks: LaneMarks,
    delicate: R::Mask,
    /// The size below which a flaw is buried.
    surfaces_at: Option<R>,
}

impl<R: Real> Record<R> {
    fn new(marks: LaneMarks) -> Self {
        Self {
            fates: [Fate::SURVIVES; MAX_LANES],
            likelihoods: [1.0; MAX_LANES],
            inspections_passed: [0; MAX_LANES],
            marks,
            delicate: R::never(),
            surfaces_at: None,
        }
    }

    #[inline(always)]
    fn is_standing(&self, lane: usize) -> bool {
        self.fates[lane].reached.is_none()
    }

    fn inspect(&mut self, lane: usize, inspection: Option<&Inspection>, cracks: &[Flaw]) {
        if let Some(inspection) = inspection {
            let surfaces_at = self.surfaces_at.map_or(0.0, |size| size.lane(lane));
            self.likelihoods[lane] *= inspection.likelihood(cracks, surfaces_at);
            self.inspections_passed[lane] += 1;
        }
    }

    /// Takes in a stage, for the lanes that stood at its start.
    fn close(&mut self, stage: &Stage, grown: &Grown<R>, marks: LaneMarks) {
        self.delicate = self.delicate | grown.delicate;
        for lane in 0..R::LANES {
            if self.is_standing(lane) {
                self.marks.add(lane, marks.of(lane));
                let cycles = stage.start + grown.fates[lane].cycles;
                if cycles <= stage.until {
                    self.fates[lane] = Fate { cycles, ..grown.fates[lane] };
                }
            }
        }
    }

    /// A joint that did not survive to every inspection has no weight.
    fn outcome(&self, lane: usize, physics: &Physics<R>, inspections: &[Inspection]) -> Outcome {
        let Fate { cycles, reached } = self.fates[lane];
        let survived = self.inspections_passed[lane] == inspections.len()
            && inspections.last().is_none_or(|last| cycles > last.cycles);
        let mut flags = self.marks.of(lane);
        if let Some(reached) = reached {
            flags.insert(physics.criteria.ending(reached, lane).flag());
        }
        let likelihood = if survived { self.likelihoods[lane] } else { 0.0 };
        Outcome { value: cycles, likelihood, flags }
    }
}
