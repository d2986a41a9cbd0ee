//! The gamma distribution with unit scale.

use super::normal;
use crate::math::numerics::roots::Bracket;

/// The search for a value stops at e to the plus or minus this.
const FARTHEST_LN: f64 = 600.0;

/// The probabilities on the two sides of a value, each accurate where it is small.
struct Tails {
    below: f64,
    above: f64,
}

impl Tails {
    /// The regularised incomplete gamma functions.
    fn new(shape: f64, x: f64) -> Self {
        let factor = libm::exp(shape * libm::log(x) - x - libm::lgamma(shape));
        if x < shape + 1.0 {
            let below = factor * lower_series(shape, x);
            Self { below, above: 1.0 - below }
        } else {
            let above = factor / upper_fraction(shape, x);
            Self { below: 1.0 - above, above }
        }
    }

    fn standard_normal(&self) -> f64 {
        if self.below < 0.5 { normal::quantile(self.below) } else { normal::beta(self.above) }
    }
}

/// Σ xⁿ / (a (a + 1) ⋯ (a + n)), for the shape a.
fn lower_series(shape: f64, x: f64) -> f64 {
    let mut divisor = shape;
    let mut term = 1.0 / shape;
    let mut sum = term;
    while term > 1e-16 * sum {
        divisor += 1.0;
        term *= x / divisor;
        sum += term;
    }
    sum
}

/// Legendre's continued fraction, x + 1 − a − 1 (1 − a) / (x + 3 − a − 2 (2 − a) / (x + 5 − a −
/// ⋯)), summed from a depth at which it has long converged.
fn upper_fraction(shape: f64, x: f64) -> f64 {
    let depth = 60 + (8.0 * shape.sqrt()) as u32;
    let rest = (1..=depth)
        .rev()
        .map(f64::from)
        .fold(0.0, |rest, level| level * (level - shape) / (x + 2.0 * level + 1.0 - shape - rest));
    x + 1.0 - shape - rest
}

/// The probabilities below and above `x`.
pub fn tails(shape: f64, x: f64) -> [f64; 2] {
    let Tails { below, above } = Tails::new(shape, x);
    [below, above]
}

/// The probability between two values, taken from the tail in which it keeps its digits.
pub fn share_between(shape: f64, low: f64, high: f64) -> f64 {
    if low >= high {
        return 0.0;
    }
    let [low, high] = [low, high].map(|x| Tails::new(shape, x));
    if low.below < 0.5 { high.below - low.below } else { low.above - high.above }
}

/// The value whose probability is that of the standard normal `z`.
pub fn from_normal(shape: f64, z: f64) -> f64 {
    let miss = |ln_x: f64| Tails::new(shape, libm::exp(ln_x)).standard_normal() - z;
    // Start from Wilson and Hilferty (1931), and widen until the root is enclosed.
    let cube_root = 1.0 - 1.0 / (9.0 * shape) + z / (3.0 * shape.sqrt());
    let mut near = libm::log(shape) + 3.0 * libm::log(cube_root.max(0.05));
    let mut near_miss = miss(near);
    let mut stride = -0.05 * near_miss.signum() / shape.sqrt();
    while near.abs() < FARTHEST_LN {
        let far = near + stride;
        let far_miss = miss(far);
        if let Some(bracket) = Bracket::new((near, near_miss), (far, far_miss)) {
            return libm::exp(bracket.solve(1e-13, 1e-11, miss));
        }
        near = far;
        near_miss = far_miss;
        stride *= 3.0;
    }
    libm::exp(near.clamp(-FARTHEST_LN, FARTHEST_LN))
}
