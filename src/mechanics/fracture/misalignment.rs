//! The bending that misalignment adds at a butt weld: Maddox (1985), as in BS 7910, Annex D.

use crate::math::numerics::Real;

/// km, for an `offset` of the centre lines. It is 1 + 3e/T for equal plates; the term for a step
/// up to an `other` thickness is recalled. A thinner other plate earns nothing.
pub fn offset_factor<R: Real>(offset: R, thickness: R, other: R) -> R {
    let step = (other / thickness).at_least(1.0);
    offset * 6.0 / thickness / (step * step.sqrt() + 1.0) + 1.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_the_values_worked_by_hand() {
        assert!((offset_factor(2.0, 20.0, 20.0) - 1.3).abs() < 1e-12);
        assert!((offset_factor(5.0, 20.0, 30.0) - 1.5287).abs() < 1e-4);
    }
}
