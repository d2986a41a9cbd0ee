//! One sample's residual stress.

use crate::math::numerics::Real;
use crate::mechanics::fracture::residual_stress::{Peening, Profile};
use crate::mechanics::fracture::{Crack, Point};
use crate::model::crack::inputs::residual::ResidualStress;

/// A larger share of the yield strength in tension may relax the peening.
const RELAXING_TENSION: f64 = 0.8;

pub struct Residual<R> {
    profile: Profile<R>,
    yield_strength: R,
    thickness: R,
    peening_intensity: Option<R>,
}

impl<R: Real> Residual<R> {
    pub fn new(inputs: &ResidualStress, values: &[R], thickness: R, peened: bool) -> Self {
        let peening = inputs.peening.filter(|_| peened).map(|peening| Peening {
            intensity: values[peening.intensity],
            relative_imprint: values[peening.imprint_diameter] / thickness,
        });
        Self {
            profile: Profile::new(values[inputs.welding], peening),
            yield_strength: values[inputs.yield_strength],
            thickness,
            peening_intensity: peening.map(|peening| peening.intensity),
        }
    }

    pub fn stress(&self, relative_depth: R) -> R {
        self.yield_strength * self.profile.stress(relative_depth)
    }

    /// Kres over √(πa).
    #[inline(always)]
    pub fn effective_stress(&self, crack: &Crack<R>, point: Point) -> R {
        let relative_depth = crack.depth.value / self.thickness;
        self.yield_strength * self.profile.factor(relative_depth, &crack.outline, point)
    }

    /// The depths at which Kres has a kink.
    pub fn kinks(&self) -> impl Iterator<Item = R> {
        self.profile.kinks().map(|relative_depth| relative_depth * self.thickness)
    }

    /// Where the largest and least applied stresses may make the peened layer yield.
    pub fn may_relax(&self, most: R, least: R) -> R::Mask {
        let Some(intensity) = self.peening_intensity else { return R::never() };
        let in_compression =
            least.below(0.0) & least.below(self.yield_strength * (intensity - 1.0));
        most.above(self.yield_strength * RELAXING_TENSION) | in_compression
    }
}
