//! One sample's parts put together: the growth rate at a point of a crack's front.

use std::cell::Cell;

use super::Model;
use super::failure::{Criteria, FAILURE};
use super::geometry::{GEOMETRY, Geometry, through_width_factor};
use super::growth::{self, GROWTH};
use super::loading::{Cycle, DEGREE_OF_BENDING, LOADING};
use super::residual::{RESIDUAL_STRESS, Residual};
use crate::input::schema::Inputs;
use crate::math::numerics::Real;
use crate::mechanics::fracture::closure::effective_range;
use crate::mechanics::fracture::growth_law::Growth;
use crate::mechanics::fracture::{Crack, Point};

/// The reserve against fracture where there is no toughness: more than any drive.
const AMPLE: f64 = 1e6;

pub struct Physics<'a, R: Real> {
    pub geometry: Geometry<R>,
    pub growth: Growth<R>,
    pub criteria: Criteria<R>,
    pub residual: Option<Residual<R>>,
    pub cycles: &'a [Cycle<R>],
    bending: Option<R>,
    /// Whether K at the surface ends is held against the toughness, whatever the crack's shape.
    pub checks_ends: bool,
    /// Over all cycles.
    pub most_stress: R,
    pub least_stress: R,
    most_range: R,
    /// Where a table of growth rates has been extended.
    pub extrapolated: Cell<R::Mask>,
}

#[derive(Clone, Copy)]
pub struct Front<R> {
    /// In mm per cycle, averaged over the spectrum.
    pub rate: R,
    /// Positive where some cycle grows the crack; of the order of Y.
    pub drive: R,
    /// The largest K, residual stress included.
    pub peak: R,
}

impl<'a, R: Real> Physics<'a, R> {
    /// Without residual stress, which [`Self::treat`] adds.
    pub fn new(model: &Model, case: Inputs<R>, cycles: &'a mut Vec<Cycle<R>>) -> Self {
        let (geometry, loading) = (Geometry::new(case.child(&GEOMETRY)), case.child(&LOADING));
        let criteria = Criteria::new(
            case.child(&FAILURE),
            geometry.largest_depth(),
            geometry.width(),
            model.description.surface_crack,
        );
        let growth = growth::growth(case.child(&GROWTH), criteria.toughness);
        model.spectrum.fill(loading, cycles);
        let most = |pick: fn(&Cycle<R>) -> R| {
            cycles.iter().fold(R::from(-1e30), |most, cycle| pick(cycle).at_least(most))
        };
        Self {
            checks_ends: criteria.toughness.is_some()
                && model.description.surface_crack
                && geometry.covers_ends(),
            geometry,
            growth: if model.layout.free { growth.softened() } else { growth },
            criteria,
            residual: None,
            bending: Some(loading.value(&DEGREE_OF_BENDING))
                .filter(|share| R::any(share.abs().above(0.0))),
            most_stress: most(|cycle| cycle.peak),
            least_stress: -most(|cycle| cycle.range - cycle.peak),
            most_range: most(|cycle| cycle.range).at_least(1e-9),
            extrapolated: Cell::new(R::never()),
            cycles,
        }
    }

    pub fn treat(&mut self, case: Inputs<R>, peened: bool) {
        self.residual = case
            .optional_child(&RESIDUAL_STRESS)
            .map(|inputs| Residual::new(inputs, self.geometry.largest_depth(), peened));
    }

    pub fn bends(&self) -> bool {
        self.bending.is_some()
    }

    pub fn applied_peak(&self, crack: &Crack<R>) -> R {
        self.geometry.deepest(crack, self.bending) * crack.root_size() * self.most_stress
    }

    /// For a crack whose shape is given. It grows by its deepest point, but may fracture at its ends.
    #[inline]
    pub fn governing(&self, crack: &Crack<R>) -> Front<R> {
        if self.checks_ends {
            let [deepest, surface] = self.both(crack);
            return Front { peak: deepest.peak.at_least(surface.peak), ..deepest };
        }
        self.on_ellipse(crack, Point::Deepest, self.geometry.deepest(crack, self.bending))
    }

    /// At the deepest point and at the surface ends.
    pub fn both(&self, crack: &Crack<R>) -> [Front<R>; 2] {
        let deepest = self.geometry.deepest(crack, self.bending);
        [
            self.on_ellipse(crack, Point::Deepest, deepest),
            self.on_ellipse(
                crack,
                Point::Surface,
                self.geometry.surface(crack, self.bending, deepest),
            ),
        ]
    }

    /// The tip of a crack that has broken through. Residual stress and closure are left out.
    pub fn through(&self, half_length: R) -> Front<R> {
        let width = self.criteria.through.and_then(|through| through.width);
        let factor = width.map_or(R::from(1.0), |width| through_width_factor(half_length, width));
        self.front(factor, (half_length * std::f64::consts::PI).sqrt(), None)
    }

    /// The share of the toughness that is left.
    #[inline]
    pub fn reserve(&self, peak: R) -> R {
        self.criteria.toughness.map_or(R::from(AMPLE), |toughness| (peak / toughness).complement())
    }

    #[inline]
    fn on_ellipse(&self, crack: &Crack<R>, point: Point, factor: R) -> Front<R> {
        let residual = |residual: &Residual<R>| {
            residual.yield_strength
                * residual.profile.factor(
                    crack.depth.value / residual.thickness,
                    &crack.outline,
                    point,
                )
        };
        self.front(factor, crack.root_size(), self.residual.as_ref().map(residual))
    }

    /// `residual` is Kres over √(πa). A factor that bending has turned negative stops the front.
    #[inline]
    fn front(&self, factor: R, root_size: R, residual: Option<R>) -> Front<R> {
        let (unit, offset) =
            (factor * root_size, residual.map_or(R::from(0.0), |residual| residual * root_size));
        let (mut rate, mut margin) = (R::from(0.0), R::from(-1e30));
        for cycle in self.cycles {
            let (range, peak) = (unit * cycle.range, unit * cycle.peak + offset);
            let range = if residual.is_some() { effective_range(range, peak) } else { range };
            let (own_rate, own_margin) = self.growth.rate(range, peak, cycle.width);
            (rate, margin) = (rate + own_rate * cycle.share, own_margin.at_least(margin));
            if let Some(lanes) = self.growth.extrapolates(range) {
                self.extrapolated.set(self.extrapolated.get() | lanes);
            }
        }
        Front {
            rate,
            drive: margin / (root_size * self.most_range),
            peak: unit * self.most_stress + offset,
        }
    }
}
