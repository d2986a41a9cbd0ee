//! The gamma distribution with unit scale.

use super::normal;
use crate::math::numerics::roots::Bracket;

/// The probabilities below and above `x`, each accurate where it is small.
fn tails(shape: f64, x: f64) -> (f64, f64) {
    let factor = libm::exp(shape * libm::log(x) - x - libm::lgamma(shape));
    if x < shape + 1.0 {
        let (mut term, mut sum, mut divisor) = (1.0 / shape, 1.0 / shape, shape);
        while term > 1e-16 * sum {
            divisor += 1.0;
            term *= x / divisor;
            sum += term;
        }
        return (factor * sum, 1.0 - factor * sum);
    }
    // Legendre's continued fraction, summed from a depth at which it has long converged.
    let depth = 60 + (8.0 * shape.sqrt()) as u32;
    let rest = (1..=depth)
        .rev()
        .map(f64::from)
        .fold(0.0, |rest, level| level * (level - shape) / (x + 2.0 * level + 1.0 - shape - rest));
    let above = factor / (x + 1.0 - shape - rest);
    (1.0 - above, above)
}

/// The value whose probability is that of the standard normal `z`.
pub fn from_normal(shape: f64, z: f64) -> f64 {
    let miss = |ln_x: f64| {
        let (below, above) = tails(shape, libm::exp(ln_x));
        (if below < 0.5 { normal::quantile(below) } else { normal::beta(above) }) - z
    };
    // Start from Wilson and Hilferty (1931), and widen until the root is enclosed.
    let cube_root = 1.0 - 1.0 / (9.0 * shape) + z / (3.0 * shape.sqrt());
    let start = libm::log(shape) + 3.0 * libm::log(cube_root.max(0.05));
    let mut near = (start, miss(start));
    let mut stride = -0.05 * near.1.signum() / shape.sqrt();
    while near.0.abs() < 600.0 {
        let far = (near.0 + stride, miss(near.0 + stride));
        if let Some(bracket) = Bracket::new(near, far) {
            return libm::exp(bracket.solve(1e-13, 1e-11, miss));
        }
        (near, stride) = (far, stride * 3.0);
    }
    libm::exp(near.0.clamp(-600.0, 600.0))
}
