//! The number type that formulas are generic over: one `f64`, or one SIMD lane for each sample.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// The most samples that any [`Real`] holds.
pub const MAX_LANES: usize = 8;

pub trait Real:
    Copy
    + 'static
    + From<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    /// One truth value for each lane.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + Not<Output = Self::Mask>;
    const LANES: usize;
    const EPSILON: f64;

    fn from_lanes(value: impl FnMut(usize) -> f64) -> Self;
    fn lane(self, index: usize) -> f64;
    /// Bit `i` is set where lane `i` is true.
    fn bits(mask: Self::Mask) -> u32;
    fn select(mask: Self::Mask, yes: impl Into<Self>, no: impl Into<Self>) -> Self;
    /// False for NaN.
    fn below(self, other: impl Into<Self>) -> Self::Mask;
    fn sqrt(self) -> Self;
    fn abs(self) -> Self;
    fn exp(self) -> Self;
    /// For positive arguments.
    fn ln(self) -> Self;
    /// For arguments in ±π/2.
    fn cos(self) -> Self;
    /// For arguments in 0..1.
    fn acos(self) -> Self;

    #[inline(always)]
    fn above(self, other: impl Into<Self>) -> Self::Mask {
        other.into().below(self)
    }

    /// Turns NaN into `limit`.
    #[inline(always)]
    fn at_most(self, limit: impl Into<Self>) -> Self {
        let limit = limit.into();
        Self::select(self.below(limit), self, limit)
    }

    /// Turns NaN into `limit`.
    #[inline(always)]
    fn at_least(self, limit: impl Into<Self>) -> Self {
        let limit = limit.into();
        Self::select(self.above(limit), self, limit)
    }

    #[inline(always)]
    fn held(self, least: f64, most: f64) -> Self {
        self.at_least(least).at_most(most)
    }

    /// Allows for rounding, so that a value typed at a limit counts as inside.
    #[inline(always)]
    fn outside(self, least: f64, most: f64) -> Self::Mask {
        self.below(least - 1e-6 * least.abs()) | self.above(most + 1e-6 * most.abs())
    }

    #[inline(always)]
    fn recip(self) -> Self {
        Self::from(1.0) / self
    }

    /// `1 − self`.
    #[inline(always)]
    fn complement(self) -> Self {
        Self::from(1.0) - self
    }

    #[inline(always)]
    fn squared(self) -> Self {
        self * self
    }

    /// Bases of zero and below count as tiny.
    #[inline(always)]
    fn pow(self, exponent: impl Into<Self>) -> Self {
        (self.at_least(1e-30).ln() * exponent.into()).exp()
    }

    /// sin(x)/x, for arguments in ±π/2. It comes from its series, because the cosine of π/2 − x loses
    /// small x.
    #[inline(always)]
    fn sinc(self) -> Self {
        self.squared().poly([
            1.0,
            -1.0 / 6.0,
            1.0 / 120.0,
            -1.0 / 5040.0,
            1.0 / 362_880.0,
            -1.0 / 39_916_800.0,
        ])
    }

    /// The polynomial with these coefficients, constant term first.
    #[inline(always)]
    fn poly<C: Into<Self> + Copy, const N: usize>(self, coefficients: [C; N]) -> Self {
        let mut sum: Self = coefficients[N - 1].into();
        for index in (0..N - 1).rev() {
            sum = sum * self + Into::<Self>::into(coefficients[index]);
        }
        sum
    }

    #[inline(always)]
    fn map(self, mut function: impl FnMut(f64) -> f64) -> Self {
        Self::from_lanes(|lane| function(self.lane(lane)))
    }

    #[inline(always)]
    fn any(mask: Self::Mask) -> bool {
        Self::bits(mask) != 0
    }

    #[inline(always)]
    fn is_set(mask: Self::Mask, lane: usize) -> bool {
        Self::bits(mask) >> lane & 1 == 1
    }

    #[inline(always)]
    fn where_lanes(holds: impl Fn(usize) -> bool) -> Self::Mask {
        Self::from_lanes(|lane| holds(lane).into()).above(0.5)
    }

    #[inline(always)]
    fn everywhere(truth: bool) -> Self::Mask {
        if truth { !Self::never() } else { Self::never() }
    }

    #[inline(always)]
    fn never() -> Self::Mask {
        Self::from(1.0).below(0.0)
    }
}

impl Real for f64 {
    type Mask = bool;
    const LANES: usize = 1;
    const EPSILON: f64 = f64::EPSILON;

    fn from_lanes(mut value: impl FnMut(usize) -> f64) -> Self {
        value(0)
    }
    fn lane(self, _: usize) -> f64 {
        self
    }
    fn bits(mask: bool) -> u32 {
        mask.into()
    }
    fn select(mask: bool, yes: impl Into<Self>, no: impl Into<Self>) -> Self {
        if mask { yes.into() } else { no.into() }
    }
    fn below(self, other: impl Into<Self>) -> bool {
        self < other.into()
    }
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }
    fn abs(self) -> Self {
        f64::abs(self)
    }
    fn exp(self) -> Self {
        libm::exp(self)
    }
    fn ln(self) -> Self {
        libm::log(self)
    }
    fn cos(self) -> Self {
        libm::cos(self)
    }
    fn acos(self) -> Self {
        libm::acos(self)
    }
}
