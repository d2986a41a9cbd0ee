//! What lowers the threshold: a high stress ratio, and a small crack.

use crate::math::numerics::Real;

/// Below this R the threshold rises no further.
const LEAST_RATIO: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Lowering<R> {
    /// k in ΔKth (1 − k R).
    pub ratio_slope: Option<R>,
    /// √(π a₀) = ΔKth/Δσf: Park (2019), Eq. 22.
    pub root_intrinsic_size: Option<R>,
}

impl<R: Real> Lowering<R> {
    /// Barsom and Rolfe (1999), as given by Park (2019), Eq. 3. For a cycle with this range of K
    /// and this peak.
    pub fn by_ratio(&self, range: R, peak: R) -> R {
        let ratio = (range / peak.at_least(1e-9)).complement().held(LEAST_RATIO, 1.0);
        self.ratio_slope.map_or(R::from(1.0), |slope| (slope * ratio).complement())
    }

    /// √(a/(a + a₀)): El Haddad et al. (1979). `root_size` is √(πa).
    pub fn by_size(&self, root_size: R) -> R {
        let factor = |intrinsic: R| ((intrinsic / root_size).squared() + 1.0).sqrt().recip();
        self.root_intrinsic_size.map_or(R::from(1.0), factor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn the_threshold_falls_with_the_stress_ratio() {
        let lowering = Lowering { ratio_slope: Some(0.85), root_intrinsic_size: None };
        // R is 0.5, then −1, and last the cycle is all in compression.
        assert_close(221.0 * lowering.by_ratio(100.0, 200.0), 127.075, 1e-12);
        assert_close(221.0 * lowering.by_ratio(100.0, 50.0), 202.215, 1e-12);
        assert_close(221.0 * lowering.by_ratio(100.0, -10.0), 202.215, 1e-12);
    }

    #[test]
    fn a_tiny_crack_grows_at_the_fatigue_limit_and_a_long_one_at_the_threshold() {
        let lowering = Lowering { ratio_slope: None, root_intrinsic_size: Some(140.0 / 165.0) };
        assert_close(140.0 * lowering.by_size(1e-4) / 1e-4, 165.0, 1e-6);
        assert_close(140.0 * lowering.by_size(1e4), 140.0, 1e-6);
    }
}
