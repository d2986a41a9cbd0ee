//! A straight crack from the edge of a strip that is free to bend: Tada, Paris and Irwin (2000).
//!
//! `x` is the crack's depth over the strip's.

use std::f64::consts::FRAC_PI_2;

use crate::math::numerics::Real;

/// The formulas grow without bound at 1.
const DEEPEST: f64 = 0.95;

/// Y for membrane stress.
pub fn membrane<R: Real>(x: R) -> R {
    let Terms { x, common, rest } = Terms::new(x);
    common * (x * 2.02 + rest * rest.squared() * 0.37 + 0.752)
}

/// Y for bending stress.
pub fn bending<R: Real>(x: R) -> R {
    let Terms { common, rest, .. } = Terms::new(x);
    common * (rest.squared().squared() * 0.199 + 0.923)
}

/// With ψ = πx/2.
struct Terms<R> {
    x: R,
    /// √(tan ψ/ψ)/cos ψ.
    common: R,
    /// 1 − sin ψ.
    rest: R,
}

impl<R: Real> Terms<R> {
    fn new(x: R) -> Self {
        let x = x.at_most(DEEPEST);
        let angle = x * FRAC_PI_2;
        let cos = angle.cos();
        let sinc = angle.sinc();
        Self { x, common: (sinc / cos).sqrt() / cos, rest: (sinc * angle).complement() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn the_factors_have_their_check_values() {
        for (x, in_tension, in_bending) in
            [(0.1, 1.1957, 1.0408), (0.3, 1.6551, 1.0978), (0.5, 2.8266, 1.4752)]
        {
            assert_close(membrane(x), in_tension, 5e-5);
            assert_close(bending(x), in_bending, 5e-5);
        }
    }
}
