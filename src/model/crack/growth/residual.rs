//! One sample's residual stress.

use crate::math::numerics::Real;
use crate::mechanics::fracture::residual_stress::relaxation::{self, Extremes};
use crate::mechanics::fracture::residual_stress::{Peening, Profile};
use crate::mechanics::fracture::{Crack, Point};
use crate::model::crack::inputs::residual::ResidualStress;

pub struct Residual<R: Real> {
    profile: Profile<R>,
    /// The yield strength, as far as it counts.
    strength: R,
    thickness: R,
    /// Where the applied stresses would relax the peening, and the case does not let them.
    pub ignores_relaxation: R::Mask,
}

impl<R: Real> Residual<R> {
    pub fn new(
        inputs: &ResidualStress,
        values: &[R],
        thickness: R,
        applied: Extremes<R>,
        peened: bool,
    ) -> Self {
        let yield_strength = values[inputs.yield_strength];
        let strength = yield_strength.at_most(inputs.strength_limit.unwrap_or(f64::INFINITY));
        let mut ignores_relaxation = R::never();
        let peening = inputs.peening.filter(|_| peened).map(|peening| {
            let mut intensity = values[peening.intensity];
            let compression = intensity * strength;
            let left = relaxation::compression_left(compression, yield_strength, applied);
            if peening.relaxes {
                intensity = left / strength;
            } else {
                ignores_relaxation = left.below(compression);
            }
            Peening { intensity, relative_imprint: values[peening.imprint_diameter] / thickness }
        });
        let profile = Profile::new(values[inputs.welding], peening);
        Self { profile, strength, thickness, ignores_relaxation }
    }

    pub fn stress(&self, relative_depth: R) -> R {
        self.strength * self.profile.stress(relative_depth)
    }

    /// Kres over √(πa).
    #[inline(always)]
    pub fn effective_stress(&self, crack: &Crack<R>, point: Point) -> R {
        let relative_depth = crack.depth.value / self.thickness;
        self.strength * self.profile.factor(relative_depth, &crack.outline, point)
    }

    /// The depths at which Kres has a kink.
    pub fn kinks(&self) -> impl Iterator<Item = R> {
        self.profile.kinks().map(|relative_depth| relative_depth * self.thickness)
    }
}
