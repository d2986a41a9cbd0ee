//! The quantities of a model that the reliability methods can be asked about.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::flags::{self, Ending, FIRST_LIMIT, Flags};
use super::flaws::{self, FLAWS, Shape};
use super::geometry::{Extent, GEOMETRY, Geometry};
use super::life::{FINEST_IN_LANES, Grower, Plan, geometry_limits};
use super::physics::Physics;
use super::space::{Marginal, Points};
use super::{Model, residual, row};
use crate::input::schema::Inputs;
use crate::math::numerics::roots::Bracket;
use crate::math::numerics::{Lanes, MAX_LANES, Real};
use crate::math::reliability::{Outcome, Response};
use crate::mechanics::fracture::Depth;
use crate::mechanics::fracture::coalescence::Flaw;

/// Tight enough for finite differences.
const PRECISE: f64 = 1e-8;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Measure {
    /// In cycles from new, given the first so many inspections.
    Life {
        inspections: usize,
    },
    /// Capacity over demand at first load, by toughness or size: failure is 1 or less.
    FirstLoad,
    /// The largest K at first load.
    StressIntensity,
    Toughness,
    FlawCount,
    /// The initial depth that gives this life; zero if no flaw that grows is small enough.
    FlawSize {
        cycles: f64,
    },
}

impl Measure {
    pub const LIFE: Self = Self::Life { inspections: 0 };
}

pub struct Measured {
    pub model: Rc<Model>,
    pub measure: Measure,
}

impl Measured {
    fn plan(&self) -> Plan<'_> {
        let count = if let Measure::Life { inspections } = self.measure { inspections } else { 0 };
        Plan::inspected(&self.model, &self.model.inspections[..count])
    }

    /// In double precision. Without a point, at the means.
    pub fn exactly(&self, point: Option<&[f64]>, tolerance: f64) -> Outcome {
        self.lanes(
            &mut Grower::<f64>::new(&self.model, tolerance),
            point.map(|point| [point; MAX_LANES]).as_ref(),
            &self.plan(),
        )
        .0[0]
    }

    pub fn at_means(&self) -> Outcome {
        self.exactly(None, self.model.tolerance.min(1e-5))
    }

    fn lanes<R: Real>(
        &self,
        grower: &mut Grower<R>,
        points: Option<&Points>,
        plan: &Plan,
    ) -> ([Outcome; MAX_LANES], R::Mask) {
        match self.measure {
            Measure::Life { .. } => grower.lives(points, plan, &mut |_, _, _| {}),
            Measure::FlawSize { cycles } => {
                ([self.flaw_size(grower, points, plan, cycles); MAX_LANES], R::never())
            }
            _ => (self.first_load(grower, points), R::never()),
        }
    }

    fn first_load<R: Real>(
        &self,
        grower: &mut Grower<R>,
        points: Option<&Points>,
    ) -> [Outcome; MAX_LANES] {
        let (model, mut flags) = (&*self.model, grower.draw(points));
        let counts = grower.cracks.each_ref().map(Vec::len);
        if let Some(rule) = model.layout.rule {
            grower.cracks.iter_mut().for_each(|cracks| {
                *cracks = row::merge_overlaps(cracks, rule, &mut Vec::new()).collect()
            });
        }
        let case = Inputs { part: &model.case.root, values: &grower.values };
        let mut physics = Physics::new(model, case, &mut grower.cycles);
        physics.treat(case, residual::peened_from(case.part) == 0.0);
        let (mut peak, mut deepest) = (R::from(0.0), R::from(0.0));
        for index in 0..grower.cracks.iter().map(Vec::len).max().unwrap_or(0) {
            let size = |pick: fn(&Flaw) -> f64| {
                R::from_lanes(|lane| {
                    pick(&grower.cracks[lane][index.min(grower.cracks[lane].len() - 1)])
                })
            };
            let flaw = (size(|flaw| flaw.depth), size(|flaw| flaw.half_length));
            let crack = Shape::new(case.child(&FLAWS), flaw, physics.geometry.largest_depth())
                .crack(Depth::new(flaw.0));
            let fronts = if model.layout.free {
                physics.both(&crack)
            } else {
                [physics.governing(&crack); 2]
            };
            (peak, deepest) =
                (fronts[0].peak.at_least(fronts[1].peak).at_least(peak), flaw.0.at_least(deepest));
            let limits = geometry_limits(
                &physics,
                &Extent::of(&crack, model.layout.free || physics.checks_ends),
            );
            flags = Flags(std::array::from_fn(|lane| flags.0[lane] | limits.0[lane]));
        }
        let toughness = physics.criteria.toughness.unwrap_or(R::from(f64::INFINITY));
        let (by_toughness, by_size) = (toughness / peak, physics.criteria.depth / deepest);
        let (fractures, too_deep) = (!by_toughness.above(1.0), !by_size.above(1.0));
        flags.raise::<R>(Ending::Toughness as u32, fractures);
        flags.raise::<R>(
            Ending::ValidityLimit as u32,
            !fractures & too_deep & physics.criteria.by_limit,
        );
        flags.raise::<R>(Ending::Depth as u32, !fractures & too_deep & !physics.criteria.by_limit);
        let value = match self.measure {
            Measure::StressIntensity => peak,
            Measure::Toughness => toughness,
            Measure::FlawCount => R::from_lanes(|lane| counts[lane] as f64),
            _ => by_toughness.at_most(by_size),
        };
        std::array::from_fn(|lane| Outcome {
            value: value.lane(lane % R::LANES),
            likelihood: 1.0,
            flags: flags::set_of(flags.0[lane]),
        })
    }

    /// Back-extrapolation, for the first lane. Park (2019), section 1.2.5.
    fn flaw_size<R: Real>(
        &self,
        grower: &mut Grower<R>,
        points: Option<&Points>,
        plan: &Plan,
        cycles: f64,
    ) -> Outcome {
        grower.draw(points);
        let geometry = Geometry::new(Inputs {
            part: self.model.case.root.part(&GEOMETRY),
            values: &grower.values,
        });
        let ends = [
            geometry.smallest_depth().lane(0).max(flaws::SIZE.least),
            geometry.largest_depth().lane(0),
        ]
        .map(libm::log);
        let mut nearest = f64::INFINITY;
        let mut surplus = |ln_depth: f64| {
            grower.forced_depth = Some(libm::exp(ln_depth));
            let life = grower.lives(points, plan, &mut |_, _, _| {}).0[0].value;
            nearest = nearest.min(libm::log(life / cycles).abs());
            libm::log(life / cycles)
        };
        let bracket = Bracket::new((ends[1], f64::NEG_INFINITY), (ends[0], surplus(ends[0])));
        let depth = bracket.map_or(0.0, |bracket| libm::exp(bracket.solve(1e-4, 1e-4, surplus)));
        // At a threshold, life jumps to infinity, and the search ends at the jump.
        Outcome {
            value: if nearest < 0.1 { depth } else { 0.0 },
            likelihood: 1.0,
            flags: flags::set_of(0),
        }
    }

    fn evaluate_in<R: Real>(&self, points: &[f64], outcomes: &mut [Outcome]) {
        let (dimension, plan) = (self.dimension(), self.plan());
        let mut grower = Grower::<R>::new(&self.model, self.model.tolerance);
        let mut careful = None;
        for (batch, outcomes) in outcomes.chunks_mut(R::LANES).enumerate() {
            // Spare lanes repeat the last point.
            let points: Points = std::array::from_fn(|lane| {
                &points[(batch * R::LANES + lane.min(outcomes.len() - 1)) * dimension..]
                    [..dimension]
            });
            let (found, delicate) = self.lanes(&mut grower, Some(&points), &plan);
            for (lane, outcome) in outcomes.iter_mut().enumerate() {
                *outcome = found[lane];
                if R::LANES > 1 && R::is_set(delicate, lane) {
                    let careful = careful.get_or_insert_with(|| {
                        Grower::<f64>::new(&self.model, self.model.tolerance)
                    });
                    *outcome = self.lanes(careful, Some(&[points[lane]; MAX_LANES]), &plan).0[0];
                }
            }
        }
    }
}

impl Response for Measured {
    fn dimension(&self) -> usize {
        self.model.dimension()
    }

    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]) {
        if self.model.tolerance < FINEST_IN_LANES
            || matches!(self.measure, Measure::FlawSize { .. })
        {
            self.evaluate_in::<f64>(points, outcomes);
        } else {
            self.evaluate_in::<Lanes>(points, outcomes);
        }
    }

    fn precise(&self, point: &[f64]) -> f64 {
        self.exactly(Some(point), PRECISE).value
    }
}

impl Model {
    /// The path of the input that a flag concerns, and what the flag means. `None` for an ending.
    pub fn notice(&self, bit: u32) -> Option<(String, String)> {
        if let Some(marginal) = Marginal::all(&self.case).find(|marginal| marginal.bit() == bit) {
            let variable = &self.case.variables[marginal.variable];
            return Some((
                variable.path.clone(),
                format!(
                    "{} is drawn outside its allowed range, and is held at the nearer end",
                    variable.label
                ),
            ));
        }
        let mut limits = Vec::new();
        let extent = Extent::of(&crate::mechanics::fracture::Crack::new(1.0, 1.0), false);
        Geometry::new(self.means().child(&GEOMETRY))
            .limits(&extent, &mut |limit, _| limits.push(limit));
        let limit = bit.checked_sub(FIRST_LIMIT).and_then(|index| limits.get(index as usize));
        let limit = limit.map(|&(path, text)| {
            let held = || format!("{text}, and the formula is evaluated at that limit");
            (path.into(), text.strip_suffix('.').map_or_else(held, String::from))
        });
        limit.or_else(|| {
            flags::NOTICES
                .iter()
                .find(|notice| notice.0 == bit)
                .map(|notice| (notice.1.into(), notice.2.into()))
        })
    }
}
