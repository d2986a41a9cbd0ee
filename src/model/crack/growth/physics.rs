//! One sample's parts put together: the growth rate at a point of a crack's front.

use std::borrow::Borrow;
use std::cell::Cell;
use std::f64::consts::PI;

use super::assessor::{Applied, Assessor, Cracked, Intensity};
use super::criteria::{Criteria, Margin};
use super::law;
use super::overload::Overload;
use super::residual::Residual;
use crate::math::numerics::Real;
use crate::mechanics::fracture::closure::effective_range;
use crate::mechanics::fracture::growth_law::{Advance, Growth};
use crate::mechanics::fracture::mean_rate::{Band, MeanRate};
use crate::mechanics::fracture::residual_stress::relaxation::Extremes;
use crate::mechanics::fracture::threshold::Lowering;
use crate::mechanics::fracture::{Crack, Front, Point};
use crate::model::crack::geometry::{AnySolution, through_width_factor};
use crate::model::crack::inputs::assessment::Assessment;
use crate::model::crack::site::Site;
use crate::model::loading::Cycle;

pub struct Physics<'a, R: Real> {
    pub geometry: AnySolution<R>,
    pub growth: Growth<R>,
    pub criteria: Criteria<R>,
    pub residual: Option<Residual<R>>,
    pub cycles: &'a [Cycle<R>],
    /// Whether a crack of given shape may fail at any point of its front, and not only the leading
    /// one.
    pub checks_whole_front: bool,
    /// The degree of bending, unless it is zero.
    pub(super) bending: Option<R>,
    /// The half-height at which an embedded flaw reaches a face.
    pub surfaces_at: Option<R>,
    /// Over all cycles.
    stresses: Extremes<R>,
    most_range: R,
    /// The stress that the crack must bear at all times.
    steady_peak: R,
    /// Present where the stress range is drawn anew.
    pub(super) overload: Option<Overload<R>>,
    /// For a spectrum, where the law allows it.
    mean_rate: Option<MeanRate<R>>,
    lowering: Option<Lowering<R>>,
    /// Where a table of growth rates has been extended.
    pub(super) extrapolated: Cell<R::Mask>,
    pub(super) is_far_from_t0: R::Mask,
}

/// The state of one point of a front.
#[derive(Clone, Copy)]
pub struct Tip<R> {
    /// In mm per cycle, averaged over the spectrum.
    pub rate: R,
    /// Positive where some cycle grows the crack; of the order of Y.
    pub drive: R,
    /// The largest K, residual stress included.
    pub peak: R,
    pub margin: Margin<R>,
}

impl<R: Real> Tip<R> {
    /// A whole front as one point: it advances as the leading one does, and fails as the weakest.
    #[inline(always)]
    pub fn governing(front: Front<Self>) -> Self {
        front.reduce(|leading, other| Self {
            peak: leading.peak.at_least(other.peak),
            margin: leading.margin.least(other.margin),
            ..leading
        })
    }
}

impl<'a, R: Real> Physics<'a, R> {
    /// Without residual stress, which [`Self::treat`] adds. `cycles` is a buffer.
    pub fn new(site: &Site, values: &[R], cycles: &'a mut Vec<Cycle<R>>) -> Self {
        Self::bearing(site, values, cycles, true)
    }

    /// Without `bears_extreme`, a stress that each period has anew is left to an exposure.
    pub(super) fn bearing(
        site: &Site,
        values: &[R],
        cycles: &'a mut Vec<Cycle<R>>,
        bears_extreme: bool,
    ) -> Self {
        let geometry = site.geometry.solution(values);
        let crack = site.geometry.description().crack;
        let growth = law::growth(&site.material, values);
        let bending = values[site.loading.degree_of_bending];
        let bending = R::any(bending.abs().above(0.0)).then_some(bending);
        let renewed = site.renewed_range.as_ref().filter(|_| !bears_extreme);
        match renewed {
            Some(range) => site.loading.fill_bands(&range.bands, values, cycles),
            None => site.loading.fill(values, cycles),
        }
        let largest = |quantity: fn(&Cycle<R>) -> R| {
            cycles.iter().fold(R::from(-1e30), |most, cycle| quantity(cycle).at_least(most))
        };
        let stresses = Extremes {
            most: largest(|cycle| cycle.peak),
            least: -largest(|cycle| cycle.range - cycle.peak),
        };
        let assess = |inputs: &Assessment, toughness: R| {
            let factor = site.loading.factor(values);
            let applied =
                Applied { section: geometry.section(bending)?, peak: stresses.most, factor };
            Some(Assessor::new(inputs, values, toughness, applied, bears_extreme))
        };
        let criteria = Criteria::new(&site.criteria, values, &geometry, crack, assess);
        let most_range = largest(|cycle| cycle.range).at_least(1e-9);
        if let Some(ratio) = site.residual_stress.as_ref().and_then(|part| part.least_stress_ratio)
        {
            for cycle in cycles.iter_mut() {
                cycle.peak = cycle.peak.at_least(cycle.range / (1.0 - ratio));
            }
        }
        let growth = if site.shape.is_free() { growth.softened() } else { growth };
        let bands =
            cycles.iter().map(|&Cycle { range, share, width, .. }| Band { range, share, width });
        Self {
            mean_rate: (cycles.len() > 2)
                .then(|| MeanRate::new(&growth, most_range, bands))
                .flatten(),
            lowering: law::lowering(&site.material, values),
            checks_whole_front: criteria.toughness().is_some()
                && crack.has_several_points()
                && (geometry.covers_whole_front() || criteria.assessor().is_some()),
            overload: renewed.map(|range| Overload::new(site, range, values)),
            steady_peak: if renewed.is_some() { R::from(0.0) } else { stresses.most },
            surfaces_at: geometry.surfaces_at(),
            geometry,
            growth,
            criteria,
            residual: None,
            bending,
            is_far_from_t0: site
                .toughness()
                .map_or(R::never(), |toughness| toughness.is_far_from_t0(values)),
            stresses,
            most_range,
            extrapolated: Cell::new(R::never()),
            cycles,
        }
    }

    /// Sets the residual stress, with or without the site's peening.
    pub fn treat(&mut self, site: &Site, values: &[R], peened: bool) {
        let thickness = self.geometry.largest_depth();
        let inputs = site.residual_stress.as_ref();
        self.residual =
            inputs.map(|inputs| Residual::new(inputs, values, thickness, self.stresses, peened));
    }

    /// The largest K at the leading point, without residual stress.
    pub fn applied_peak(&self, crack: &Crack<R>) -> R {
        let stress =
            self.criteria.assessor().map_or(self.stresses.most, |assessor| assessor.primary);
        self.geometry.leading(crack, self.bending) * crack.root_size() * stress
    }

    /// For a crack whose shape is given. It grows by its leading point, but may fail at any.
    #[inline(always)]
    pub fn governing(&self, crack: &Crack<R>) -> Tip<R> {
        if let Some(assessor) = self.criteria.assessor() {
            return self.assessed_leading(assessor, crack);
        }
        if self.checks_whole_front {
            return Tip::governing(self.front(crack));
        }
        self.leading(crack)
    }

    /// Of the point at which the crack deepens, without regard to any other or to a diagram.
    #[inline(always)]
    pub fn leading(&self, crack: &Crack<R>) -> Tip<R> {
        let factor = self.geometry.leading(crack, self.bending);
        self.at_point(crack, Point::Deepest, self.intensity(crack, Point::Deepest, factor))
    }

    #[inline(never)]
    fn assessed_leading(&self, assessor: &Assessor<R>, crack: &Crack<R>) -> Tip<R> {
        let front = self.intensities(crack);
        let (margin, peak) =
            Margin::assessed(assessor, &assessor.cracked(&assessor.section, crack, front));
        Tip { margin, peak, ..self.at_point(crack, Point::Deepest, front.leading()) }
    }

    pub fn front(&self, crack: &Crack<R>) -> Front<Tip<R>> {
        let front = self.intensities(crack);
        let tips = front.map(|point, intensity| self.at_point(crack, point, intensity));
        let Some(assessor) = self.criteria.assessor() else { return tips };
        let (margin, peak) =
            Margin::assessed(assessor, &assessor.cracked(&assessor.section, crack, front));
        tips.map(|_, tip| Tip { margin, peak, ..tip })
    }

    /// The tip of a crack that has broken through. Residual stress and closure are left out:
    /// Park (2019), Eq. 24.
    pub fn through(&self, half_length: R) -> Tip<R> {
        let tip = self.tip(self.through_intensity(half_length), (half_length * PI).sqrt());
        let Some(assessor) = self.criteria.assessor() else { return tip };
        let (margin, peak) =
            Margin::assessed(assessor, &self.cracked_through(assessor, half_length));
        Tip { margin, peak, ..tip }
    }

    pub fn cracked(&self, assessor: &Assessor<R>, crack: &Crack<R>) -> Cracked<R> {
        assessor.cracked(&assessor.section, crack, self.intensities(crack))
    }

    pub fn cracked_through(&self, assessor: &Assessor<R>, half_length: R) -> Cracked<R> {
        let section = assessor.section.broken_through(self.through_width());
        let tip = self.through_intensity(half_length);
        assessor.cracked(&section, &Crack::new(half_length, R::from(1.0)), Front::Straight { tip })
    }

    fn through_width(&self) -> Option<R> {
        self.criteria.through?.width
    }

    pub(super) fn through_intensity(&self, half_length: R) -> Intensity<R> {
        let factor = self
            .through_width()
            .map_or(R::from(1.0), |width| through_width_factor(half_length, width));
        let on_stress = self.criteria.through.map_or(R::from(1.0), |stage| stage.stress_factor);
        Intensity { per_stress: factor * on_stress * (half_length * PI).sqrt(), residual: None }
    }

    #[inline(always)]
    pub(super) fn intensities(&self, crack: &Crack<R>) -> Front<Intensity<R>> {
        self.geometry
            .front(crack, self.bending)
            .map(|point, factor| self.intensity(crack, point, factor))
    }

    #[inline(always)]
    pub(super) fn intensity(&self, crack: &Crack<R>, point: Point, factor: R) -> Intensity<R> {
        let residual = self.residual.as_ref().map(|stress| stress.effective_stress(crack, point));
        let root_size = crack.root_size();
        Intensity {
            per_stress: factor * root_size,
            residual: residual.map(|stress| stress * root_size),
        }
    }

    /// An embedded flaw that has reached a face has one side left to grow, and half its height gains
    /// half of that.
    #[inline(always)]
    fn at_point(&self, crack: &Crack<R>, point: Point, intensity: Intensity<R>) -> Tip<R> {
        let tip = self.tip(intensity, crack.root_size());
        match self.surfaces_at.filter(|_| point == Point::Deepest) {
            Some(face) => Tip {
                rate: R::select(crack.depth.value.below(face), tip.rate, tip.rate * 0.5),
                ..tip
            },
            None => tip,
        }
    }

    /// A factor that bending has turned negative stops the front.
    #[inline(always)]
    fn tip(&self, Intensity { per_stress, residual }: Intensity<R>, root_size: R) -> Tip<R> {
        let Advance { rate, excess } = match (&self.lowering, &self.mean_rate) {
            (None, None) => self.cycle_by_cycle(per_stress, residual, |_, _| &self.growth),
            (None, Some(mean)) => self.by_powers(mean, per_stress, residual),
            (Some(lowering), _) => self.with_lowering(lowering, per_stress, residual, root_size),
        };
        let peak = per_stress * self.steady_peak + residual.unwrap_or(R::from(0.0));
        let drive = excess / (root_size * self.most_range);
        Tip { rate, drive, peak, margin: self.criteria.margin(peak) }
    }

    /// Cracks close only where there is a `residual_k`. `growth_in` is given a cycle's whole range of
    /// K and its peak.
    #[inline(always)]
    fn cycle_by_cycle<G: Borrow<Growth<R>>>(
        &self,
        k_per_stress: R,
        residual_k: Option<R>,
        growth_in: impl Fn(R, R) -> G,
    ) -> Advance<R> {
        let mut mean = Advance::none();
        for cycle in self.cycles {
            let whole = k_per_stress * cycle.range;
            let peak = k_per_stress * cycle.peak + residual_k.unwrap_or(R::from(0.0));
            let range = if residual_k.is_some() { effective_range(whole, peak) } else { whole };
            let growth = growth_in(whole, peak);
            mean.add(growth.borrow().advance(range, peak, cycle.width), R::from(cycle.share));
            if let Some(lanes) = growth.borrow().extrapolates(range) {
                self.extrapolated.set(self.extrapolated.get() | lanes);
            }
        }
        mean
    }

    /// The same, with a threshold for each cycle.
    #[inline(never)]
    fn with_lowering(
        &self,
        lowering: &Lowering<R>,
        k_per_stress: R,
        residual_k: Option<R>,
        root_size: R,
    ) -> Advance<R> {
        let by_size = lowering.by_size(root_size);
        self.cycle_by_cycle(k_per_stress, residual_k, |range, peak| {
            self.growth.lowered(by_size * lowering.by_ratio(range, peak))
        })
    }

    /// The same, for a spectrum under power laws.
    #[inline(never)]
    fn by_powers(&self, mean: &MeanRate<R>, k_per_stress: R, residual_k: Option<R>) -> Advance<R> {
        match residual_k {
            None => mean.at(&self.growth, k_per_stress, |_, whole| whole),
            Some(residual_k) => mean.at(&self.growth, k_per_stress, |index, whole| {
                effective_range(whole, k_per_stress * self.cycles[index].peak + residual_k)
            }),
        }
    }
}
