//! What a secondary stress, such as that of welding, adds to Kr.

use crate::math::numerics::Real;
use crate::mechanics::fracture::steel::Steel;

/// ρ is meant for no larger χ.
pub const MOST_CHI: f64 = 4.0;
const LEVEL_FROM_CHI: f64 = 5.2;

/// ρ in Kr = (Kp + Ks)/Kmat + ρ, with χ = Ks Lr/Kp: Ainsworth (1986).
#[inline(always)]
pub fn interaction<R: Real>(chi: R, lr: R) -> R {
    let held = chi.at_most(LEVEL_FROM_CHI);
    let square = held.squared();
    let curve = held.pow(0.714) * 0.1 - square * 0.007 + square.squared() * held * 0.00003;
    let full = R::select(chi.below(LEVEL_FROM_CHI), curve, 0.25);
    full * ((R::from(1.05) - lr) * 4.0).held(0.0, 1.0)
}

/// The most residual stress that outlasts a primary load with this reference stress: BS 7910,
/// clause 7.
#[inline(always)]
pub fn left_after_load<R: Real>(reference_stress: R, steel: &Steel<R>) -> R {
    steel.yield_strength * (R::from(1.4) - reference_stress / steel.flow_stress()).held(0.4, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mechanics::fracture::steel::S355;
    use crate::testing::assert_close;

    #[test]
    fn rho_has_its_check_values() {
        for (chi, lr, rho) in
            [(1.0, 0.8, 0.09303), (2.0, 0.5, 0.13699), (3.0, 0.9, 0.09804), (1.0, 1.0, 0.01861)]
        {
            assert_close(interaction(chi, lr), rho, 3e-4);
        }
        assert_eq!([interaction(9.0, 0.5), interaction(2.0, 1.1)], [0.25, 0.0]);
    }

    #[test]
    fn relaxation_has_its_check_values() {
        for (reference_stress, left) in [(150.0, 355.0), (300.0, 244.93), (450.0, 142.0)] {
            assert_close(left_after_load(reference_stress, &S355), left, 3e-5);
        }
    }
}
