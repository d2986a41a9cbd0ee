//! One sample's residual stress.

use crate::math::numerics::Real;
use crate::mechanics::fracture::residual_stress::relaxation::{self, Extremes};
use crate::mechanics::fracture::residual_stress::{Peening, Profile};
use crate::mechanics::fracture::wall_stress::WallStress;
use crate::mechanics::fracture::{Crack, Point, shen_glinka};
use crate::model::crack::inputs::residual::{OwnProfile, ResidualStress};

pub struct Residual<R: Real> {
    profile: AnyProfile<R>,
    /// The yield strength, as far as it counts.
    strength: R,
    thickness: R,
    /// Where the applied stresses would relax the peening, and the case does not let them.
    pub ignores_relaxation: R::Mask,
}

#[allow(clippy::large_enum_variant)]
enum AnyProfile<R> {
    /// Over the strength and the thickness.
    BuiltIn(Profile<R>),
    Own(WallStress<R>),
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
        let welding = values[inputs.welding];
        let profile = match &inputs.profile {
            None => AnyProfile::BuiltIn(Profile::new(welding, peening)),
            Some(own) => {
                let as_welded = own_stress(own, values, welding, thickness);
                let peened = peening
                    .map(|peening| as_welded.lower(&peening_stress(peening, strength, thickness)));
                AnyProfile::Own(peened.unwrap_or(as_welded))
            }
        };
        Self { profile, strength, thickness, ignores_relaxation }
    }

    pub fn stress(&self, relative_depth: R) -> R {
        match &self.profile {
            AnyProfile::BuiltIn(profile) => self.strength * profile.stress(relative_depth),
            AnyProfile::Own(stress) => stress.at(relative_depth * self.thickness),
        }
    }

    pub fn is_built_in(&self) -> bool {
        matches!(self.profile, AnyProfile::BuiltIn(_))
    }

    /// Kres over √(πa).
    #[inline(always)]
    pub fn effective_stress(&self, crack: &Crack<R>, point: Point) -> R {
        let relative_depth = crack.depth.value / self.thickness;
        match &self.profile {
            AnyProfile::BuiltIn(profile) => {
                self.strength * profile.factor(relative_depth, &crack.outline, point)
            }
            AnyProfile::Own(stress) => {
                shen_glinka::effective_stress(stress, crack, relative_depth, point)
            }
        }
    }

    /// The depths at which Kres has a kink.
    pub fn kinks(&self, add: &mut dyn FnMut(R)) {
        match &self.profile {
            AnyProfile::BuiltIn(profile) => {
                profile.kinks().for_each(|relative_depth| add(relative_depth * self.thickness))
            }
            AnyProfile::Own(stress) => stress.sharp_kinks().for_each(add),
        }
    }
}

fn own_stress<R: Real>(
    profile: &OwnProfile,
    values: &[R],
    factor: R,
    thickness: R,
) -> WallStress<R> {
    match *profile {
        OwnProfile::Uniform(stress) => WallStress::scaled(&[[0.0, 1.0]], values[stress] * factor),
        OwnProfile::Linear(stress) => {
            let at_surface = values[stress] * factor;
            vec![[R::from(0.0), at_surface], [thickness * (2.0 / 3.0), -at_surface]].into()
        }
        OwnProfile::Measured(ref points) => WallStress::scaled(points, factor),
    }
}

/// Walbridge et al. (2006), Eq. 18, to a wall's depth past its knee.
fn peening_stress<R: Real>(peening: Peening<R>, strength: R, thickness: R) -> WallStress<R> {
    let level = -peening.intensity * strength;
    let knee = peening.knee() * thickness;
    vec![
        [R::from(0.0), level],
        [knee, level],
        [knee + thickness, level + peening.slope() * strength],
    ]
    .into()
}
