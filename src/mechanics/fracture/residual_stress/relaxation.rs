//! What the peak stresses of service leave of the compression from peening.
//!
//! The rule is Beachmark's own. It sets in at the limits beyond which the IIW gives peening no
//! credit (Haagensen and Maddox 2013; Marquis and Barsoum 2016), which are recalled.

use crate::math::numerics::Real;

/// The share of the yield strength in tension from which the compression fades.
const FADING_FROM: f64 = 0.8;

/// Of the applied stress, over all cycles.
#[derive(Clone, Copy)]
pub struct Extremes<R> {
    pub most: R,
    pub least: R,
}

/// `compression` is positive, at the surface. With the least applied stress it cannot pass yield.
pub fn compression_left<R: Real>(compression: R, yield_strength: R, applied: Extremes<R>) -> R {
    let faded =
        ((applied.most / yield_strength - FADING_FROM) / (1.0 - FADING_FROM)).held(0.0, 1.0);
    let room = (yield_strength + applied.least).at_least(0.0);
    let room = R::select(applied.least.below(0.0), room, compression);
    (compression * faded.complement()).at_most(room).at_most(compression)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_stresses_near_yield_relax_the_peening() {
        let left = |least: f64, most: f64| compression_left(200.0, 400.0, Extremes { most, least });
        assert_eq!([left(0.0, 300.0), left(-200.0, 100.0)], [200.0; 2]);
        assert!((left(0.0, 360.0) - 100.0).abs() < 1e-9);
        assert_eq!([left(-300.0, 100.0), left(0.0, 450.0), left(-500.0, 0.0)], [100.0, 0.0, 0.0]);
    }
}
