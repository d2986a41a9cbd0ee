//! The elastic and plastic properties of a structural steel, in MPa.

use crate::math::numerics::Real;

pub const YOUNGS_MODULUS: f64 = 207_000.0;
pub const POISSONS_RATIO: f64 = 0.3;
/// The least tensile strength over yield strength. The formulas need some hardening.
const LEAST_HARDENING: f64 = 1.001;

#[derive(Clone, Copy)]
pub struct Steel<R> {
    pub yield_strength: R,
    pub tensile_strength: R,
}

impl<R: Real> Steel<R> {
    /// The tensile strength is held above the yield strength.
    pub fn new(yield_strength: R, tensile_strength: R) -> Self {
        let tensile_strength = tensile_strength.at_least(yield_strength * LEAST_HARDENING);
        Self { yield_strength, tensile_strength }
    }

    pub fn flow_stress(&self) -> R {
        (self.yield_strength + self.tensile_strength) * 0.5
    }

    pub fn yield_ratio(&self) -> R {
        self.yield_strength / self.tensile_strength
    }
}

/// That of the check values.
#[cfg(test)]
pub const S355: Steel<f64> = Steel { yield_strength: 355.0, tensile_strength: 490.0 };
