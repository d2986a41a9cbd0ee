//! The limits and cautions that one sample's cracks have met.

use super::course::Grown;
use super::physics::Physics;
use super::residual::Residual;
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::secondary::MOST_CHI;
use crate::mechanics::fracture::closure::effective_range;
use crate::mechanics::fracture::{Crack, Point};
use crate::model::crack::geometry::{Extent, leaves_weight_functions};
use crate::model::mark::{Caution, LaneMarks, Mark};

/// A crack that stalls beyond this a/T in bending may owe that to its given shape.
const LATE_ARREST: f64 = 0.4;
/// Kres is known to a/T = 0.5. The rest allows for rounding.
const DEEPEST_RESIDUAL: f64 = 0.5001;
/// Past this a/T and below this a/c, Kres is lower than weight functions give.
const LOW_RESIDUAL_DEPTH: f64 = 0.2;
const LOW_RESIDUAL_ASPECT: f64 = 0.5;
/// If the last crack is open for this share of its range, closure cost the life a few percent at
/// most.
const NEARLY_OPEN: f64 = 0.85;

impl<R: Real> Physics<'_, R> {
    /// Marks the limits of the geometry's solution, and of the criteria, that cracks of this extent have
    /// passed.
    pub fn mark_limits(&self, extent: &Extent<R>, marks: &mut LaneMarks) {
        let mut index = 0;
        self.geometry.limits(extent, &mut |_, lanes| {
            marks.raise::<R>(Mark::Limit(index), lanes);
            index += 1;
        });
        let mut caution = |caution, lanes| marks.raise::<R>(Mark::Caution(caution), lanes);
        caution(Caution::FarFromT0, self.is_far_from_t0);
        if let Some(assessor) = self.criteria.assessor() {
            caution(Caution::NoHardening, assessor.lacks_hardening);
            caution(Caution::DeepLigament, assessor.section.is_too_deep(extent.deepest));
            let last = Crack::new(extent.deepest, extent.deepest / extent.most_half_length);
            let placed = assessor.place(&self.cracked(assessor, &last), assessor.primary);
            caution(Caution::LargeSecondary, placed.chi.above(MOST_CHI));
        }
    }

    /// The limits and cautions of one stage of growth.
    pub fn marks(&self, grown: &Grown<R>) -> LaneMarks {
        let mut marks = LaneMarks::default();
        self.mark_limits(&grown.extent, &mut marks);
        let mut caution = |caution, lanes| marks.raise::<R>(Mark::Caution(caution), lanes);
        caution(Caution::Unresolved, grown.unresolved);
        caution(Caution::RateExtrapolated, self.extrapolated.get());
        if let Some(overload) = &self.overload {
            caution(Caution::FewPeriods, overload.has_few_periods(grown));
        }
        let relative_depth = grown.extent.deepest / self.geometry.largest_depth();
        if self.bending.is_some() {
            caution(Caution::LateArrest, grown.stalled & relative_depth.above(LATE_ARREST));
        }
        let Some(residual) = &self.residual else { return marks };
        caution(Caution::Relaxation, residual.ignores_relaxation);
        if !residual.is_built_in() {
            caution(
                Caution::ScaledResidual,
                leaves_weight_functions(&grown.extent, self.geometry.largest_depth()),
            );
        } else {
            caution(Caution::DeepResidual, relative_depth.above(DEEPEST_RESIDUAL));
            let Extent { deepest, most_half_length, .. } = grown.extent;
            let aspect = deepest / most_half_length;
            let is_low =
                relative_depth.above(LOW_RESIDUAL_DEPTH) & aspect.below(LOW_RESIDUAL_ASPECT);
            if R::any(is_low) {
                let last = Crack::new(deepest, aspect);
                caution(Caution::LowResidual, is_low & self.depends_on(residual, &last));
            }
        }
        marks
    }

    /// Where a higher Kres would shorten the life: the crack may fracture, or a cycle shuts it.
    fn depends_on(&self, residual: &Residual<R>, crack: &Crack<R>) -> R::Mask {
        let factor = self.geometry.leading(crack, self.bending);
        let stress = residual.effective_stress(crack, Point::Deepest);
        let shuts = self.cycles.iter().map(|cycle| {
            let range = factor * cycle.range;
            effective_range(range, factor * cycle.peak + stress).below(range * NEARLY_OPEN)
        });
        shuts.fold(R::everywhere(self.criteria.limits_strength()), |any, lanes| any | lanes)
    }
}
