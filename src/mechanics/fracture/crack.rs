//! The size and shape of a crack, with the logarithms that the formulas share.

use crate::math::numerics::Real;

#[derive(Clone, Copy, PartialEq)]
pub enum Load {
    Membrane,
    Bending,
}

/// A depth, absolute or relative, and its logarithm.
#[derive(Clone, Copy)]
pub struct Depth<R> {
    pub value: R,
    pub ln: R,
}

impl<R: Real> Depth<R> {
    #[inline(always)]
    pub fn new(value: R) -> Self {
        Self { value, ln: value.ln() }
    }

    #[inline(always)]
    pub fn over(self, other: Self) -> Self {
        Self { value: self.value / other.value, ln: self.ln - other.ln }
    }

    #[inline(always)]
    pub fn held(self, least: f64, most: f64) -> Self {
        let low = self.value.below(least);
        let high = self.value.above(most);
        if !R::any(low | high) {
            return self;
        }
        let ln = R::select(low, libm::log(least), R::select(high, libm::log(most), self.ln));
        Self { value: self.value.held(least, most), ln }
    }

    #[inline(always)]
    pub fn pow(self, exponent: impl Into<R>) -> R {
        (self.ln * exponent.into()).exp()
    }
}

/// The outline of a semi-elliptical crack.
#[derive(Clone, Copy)]
pub struct Ellipse<R> {
    /// a/c.
    pub aspect: Depth<R>,
    /// 1/√Q of Newman and Raju, with a/c held at 2 or less.
    pub inverse_root_q: R,
}

impl<R: Real> Ellipse<R> {
    #[inline(always)]
    pub fn new(aspect: Depth<R>) -> Self {
        let ln_flatness = -aspect.ln.at_most(std::f64::consts::LN_2).abs();
        Self { aspect, inverse_root_q: ((ln_flatness * 1.65).exp() * 1.464 + 1.0).sqrt().recip() }
    }

    /// 1/E(1 − a²/c²), or (c/a)/E(1 − c²/a²) for a > c. Walbridge et al. (2006), Eq. 7.
    ///
    /// E is the complete elliptic integral of the second kind, from Abramowitz and Stegun (1964),
    /// 17.3.36, good to 2e-8.
    #[inline(always)]
    pub fn shape_factor(&self) -> R {
        let inverse = self.aspect.value.at_least(1.0).recip();
        let p = self.aspect.value.at_most(inverse).squared();
        let regular = p.poly([1.0, 0.44325141463, 0.06260601220, 0.04757383546, 0.01736506451]);
        let singular = p.poly([0.0, 0.24998368310, 0.09200180037, 0.04069697526, 0.00526449639]);
        inverse / (regular + singular * self.aspect.ln.abs() * 2.0)
    }
}

/// A straight front has a depth alone, which for a root or through crack is the half-length.
#[derive(Clone, Copy)]
pub struct Crack<R> {
    pub depth: Depth<R>,
    pub outline: Ellipse<R>,
}

impl<R: Real> Crack<R> {
    pub fn new(depth: R, aspect: R) -> Self {
        Self { depth: Depth::new(depth), outline: Ellipse::new(Depth::new(aspect)) }
    }

    #[inline(always)]
    pub fn half_length(&self) -> R {
        self.depth.value / self.outline.aspect.value
    }

    /// √(πa).
    #[inline(always)]
    pub fn root_size(&self) -> R {
        (self.depth.value * std::f64::consts::PI).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shape_factor_matches_the_elliptic_integral() {
        let integral = |r: f64| {
            let step = std::f64::consts::FRAC_PI_2 / 4000.0;
            let height = |node: u32| {
                (1.0 - (1.0 - r * r) * ((node as f64 + 0.5) * step).sin().powi(2)).sqrt()
            };
            (0..4000).map(height).sum::<f64>() * step
        };
        let factor = |r| Ellipse::new(Depth::new(r)).shape_factor();
        for r in [0.02, 0.2, 0.39, 1.0] {
            assert!((factor(r) * integral(r) - 1.0).abs() < 1e-7);
        }
        assert!((factor(2.0) * integral(0.5) - 0.5).abs() < 1e-7);
    }
}
