//! Eight samples in two 128-bit SIMD registers. One would stand idle while it waits for a result.
//!
//! The elementary functions are written here because those of `wide` use fused multiply-add where
//! the processor has it, which would make results depend on the machine.

use std::f64::consts::{LN_2, LOG2_E};
use std::ops::{Add, Div, Mul, Neg, Sub};

use bytemuck::cast;
use wide::{f32x8, i32x8};

use super::Real;

#[derive(Clone, Copy, Debug)]
pub struct Lanes(f32x8);

impl Lanes {
    /// Itself where it is `within` the limit, and else the limit. One `instruction` does that on
    /// WebAssembly, which gives its first operand for a NaN, and on x86, which gives its second.
    #[inline(always)]
    fn held_by(self, limit: Self, instruction: fn(f32x8, f32x8) -> f32x8, within: f32x8) -> Self {
        if cfg!(target_feature = "simd128") {
            Self(instruction(limit.0, self.0))
        } else if cfg!(target_feature = "sse") {
            Self(instruction(self.0, limit.0))
        } else {
            Self::select(within, self, limit)
        }
    }
}

impl From<f64> for Lanes {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self(f32x8::splat(value as f32))
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<T: Into<Lanes>> $name<T> for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: T) -> Self {
                Self(self.0.$method(other.into().0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Lanes {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Real for Lanes {
    type Mask = f32x8;
    const LANES: usize = 8;
    const EPSILON: f64 = f32::EPSILON as f64;

    #[inline(always)]
    fn from_lanes(mut value: impl FnMut(usize) -> f64) -> Self {
        Self(f32x8::new(std::array::from_fn(|lane| value(lane) as f32)))
    }
    #[inline(always)]
    fn lane(self, index: usize) -> f64 {
        self.0.as_array()[index].into()
    }
    #[inline(always)]
    fn bits(mask: f32x8) -> u32 {
        mask.to_bitmask()
    }
    #[inline(always)]
    fn select(mask: f32x8, yes: impl Into<Self>, no: impl Into<Self>) -> Self {
        Self(mask.select(yes.into().0, no.into().0))
    }
    #[inline(always)]
    fn below(self, other: impl Into<Self>) -> f32x8 {
        self.0.simd_lt(other.into().0)
    }
    #[inline(always)]
    fn at_most(self, limit: impl Into<Self>) -> Self {
        let limit = limit.into();
        self.held_by(limit, f32x8::fast_min, self.below(limit))
    }
    #[inline(always)]
    fn at_least(self, limit: impl Into<Self>) -> Self {
        let limit = limit.into();
        self.held_by(limit, f32x8::fast_max, self.above(limit))
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }
    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.abs())
    }

    /// 2ⁿ · 2ᶠ, with n whole and the Taylor series for |f| ≤ ½. Held within e^±80.
    #[inline(always)]
    fn exp(self) -> Self {
        // Adding 1.5 · 2²³ rounds to a whole number and leaves it in the low bits.
        const ROUNDER: f64 = 12_582_912.0;
        let binary = self.held(-80.0, 80.0) * LOG2_E;
        let rounded = binary + ROUNDER;
        let rest = (binary - (rounded - ROUNDER)) * LN_2;
        let series = rest.poly([1.0, 1.0, 0.5, 1.0 / 6.0, 1.0 / 24.0, 1.0 / 120.0, 1.0 / 720.0]);
        let exponent: i32x8 = cast::<_, i32x8>(rounded.0) << 23;
        Self(cast(cast::<_, i32x8>(series.0) + exponent))
    }

    /// n ln 2 + 2 artanh((m − 1)/(m + 1)), with the mantissa m in √½..√2.
    #[inline(always)]
    fn ln(self) -> Self {
        const ROOT_HALF_BITS: i32 = 0x3f35_04f3;
        let bits: i32x8 = cast(self.0);
        let exponent: i32x8 = (bits - i32x8::splat(ROOT_HALF_BITS)) >> 23;
        let shifted: i32x8 = exponent << 23;
        let mantissa = Self(cast(bits - shifted));
        let ratio = (mantissa - 1.0) / (mantissa + 1.0);
        Self(f32x8::from_i32x8(exponent)) * LN_2
            + ratio * ratio.squared().poly([2.0, 2.0 / 3.0, 2.0 / 5.0, 2.0 / 7.0])
    }

    #[inline(always)]
    fn cos(self) -> Self {
        self.squared().poly([
            1.0,
            -0.5,
            1.0 / 24.0,
            -1.0 / 720.0,
            1.0 / 40_320.0,
            -1.0 / 3_628_800.0,
            1.0 / 479_001_600.0,
        ])
    }

    /// Abramowitz and Stegun (1964), 4.4.46.
    #[inline(always)]
    fn acos(self) -> Self {
        self.complement().sqrt()
            * self.poly([
                1.5707963050,
                -0.2145988016,
                0.0889789874,
                -0.0501743046,
                0.0308918810,
                -0.0170881256,
                0.0066700901,
                -0.0012624911,
            ])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::numerics::{evenly_spaced, log_spaced};

    #[test]
    fn a_limit_holds_a_number_and_replaces_nan() {
        let values = Lanes::from_lanes(|lane| [-1.0, 2.0, f64::NAN, f64::INFINITY][lane % 4]);
        let lanes = |held: Lanes| [0, 1, 2, 3].map(|lane| held.lane(lane));
        assert_eq!(lanes(values.at_most(1.0)), [-1.0, 1.0, 1.0, 1.0]);
        assert_eq!(lanes(values.at_least(1.0)), [1.0, 2.0, 1.0, f64::INFINITY]);
    }

    #[test]
    fn elementary_functions_are_right_to_single_precision() {
        let single = |x: f64| f64::from(x as f32);
        for x in evenly_spaced(-40.0, 40.0, 4001).map(single) {
            let error = Lanes::from(x).exp().lane(2) / x.exp() - 1.0;
            assert!(error.abs() < 4e-7 + 1e-7 * x.abs(), "exp({x}) is off by {error}");
        }
        for x in log_spaced(1e-20, 1e20, 4001).map(single) {
            let error = Lanes::from(x).ln().lane(1) - x.ln();
            assert!(error.abs() < 2e-7 * (1.0 + x.ln().abs()), "ln({x}) is off by {error}");
        }
        for x in evenly_spaced(0.0, 1.0, 1001).map(single) {
            assert!((Lanes::from(x).acos().lane(0) - x.acos()).abs() < 4e-7);
            assert!((Lanes::from(1.5 * x).cos().lane(3) - (1.5 * x).cos()).abs() < 4e-7);
        }
    }
}
