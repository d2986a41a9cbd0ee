//! Crack closure: Walbridge et al. (2006), Eq. 2–5, after Bremen (1989).

use crate::math::numerics::Real;

/// The part of the applied `range` of K over which the crack is open, given the `peak` of the
/// applied and residual K together.
///
/// Where the crack stays shut the result goes on below zero, which tells how firmly.
#[inline(always)]
pub fn effective_range<R: Real>(range: R, peak: R) -> R {
    // Eq. 4, in which 1 − Reff = range / peak by Eq. 5.
    let closed_share = (peak * 0.2 / range.at_least(1e-20)).held(0.0, 0.28);
    // Eq. 2–3: Kmax − Kop, or the whole range if the crack never shuts.
    (peak * closed_share.complement()).at_most(range)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_equations_as_printed() {
        for (most, least) in [(300.0, 30.0), (-20.0, -200.0), (200.0, -100.0), (300.0, 250.0)] {
            for residual in [-400.0, -150.0, 0.0, 100.0, 900.0] {
                let ratio: f64 = (least + residual) / (most + residual);
                let plastic = -(0.2 / (1.0 - ratio)).min(0.28) * (most + residual);
                let opening: f64 = -(residual + plastic);
                let printed = (most - opening).max(0.0) - (least - opening).max(0.0);
                let expected = if most + residual > 0.0 { printed } else { 0.0 };
                let found: f64 = effective_range(most - least, most + residual);
                assert!((found.max(0.0) - expected).abs() < 1e-9);
            }
        }
    }
}
