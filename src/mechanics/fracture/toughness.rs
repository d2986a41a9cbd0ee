//! The fracture toughness K, in MPa√mm, from other measures of it.

use std::ops::RangeInclusive;

use super::steel::{POISSONS_RATIO, Steel, YOUNGS_MODULUS};
use crate::math::numerics::{Real, interpolate};

/// One MPa√m.
const ROOT_METRE: f64 = 31.622776601683793;
const PLANE_STRAIN_MODULUS: f64 = YOUNGS_MODULUS / (1.0 - POISSONS_RATIO * POISSONS_RATIO);
/// In MPa√m: no cleavage starts below it.
const THRESHOLD: f64 = 20.0;
/// In mm: the length of front that the Master Curve is stated for.
const REFERENCE_FRONT: f64 = 25.0;
/// In °C: the Master Curve holds so far to each side of T0.
pub const MASTER_CURVE_REACH: f64 = 50.0;
/// Their yield strengths, in MPa.
pub const MASTER_CURVE_STEELS: RangeInclusive<f64> = 275.0..=825.0;

/// K² = E J/(1 − ν²), with J in N/mm, which is kJ/m².
pub fn from_j<R: Real>(j: R) -> R {
    (j * PLANE_STRAIN_MODULUS).sqrt()
}

/// J = m σY δ, as in BS 7910.
pub fn from_ctod<R: Real>(ctod: R, steel: Steel<R>) -> R {
    let ratio = steel.yield_ratio();
    let m = R::select(ratio.outside(0.3, 0.98), 1.5, ratio.pow(-0.3188) * 1.517);
    from_j(m * steel.yield_strength * ctod)
}

/// T0 less the temperature of a Charpy test that took this many joules: Wallin (1989). Between 27
/// and 40 J it is interpolated, and more earns no credit.
pub fn transition_shift(energy: f64) -> f64 {
    interpolate(&[[27.0, -18.0], [40.0, -24.0]], energy)
}

/// The Master Curve of Wallin (1984, 2002), for cleavage at `above_t0` °C above T0.
///
/// `scatter` is (−ln(1 − P))^¼, where P is the probability of a lower toughness.
pub fn master_curve<R: Real>(above_t0: R, front_length: R, scatter: R) -> R {
    at_front_length(((above_t0 * 0.019).exp() * 77.0 + 11.0) * scatter, front_length)
}

/// A lower bound on the lower shelf, from the Charpy energy at the service temperature: BS 7910
/// Annex J. Its cap on Charpy estimates binds in thin plates.
pub fn lower_shelf<R: Real>(energy: R, thickness: R) -> R {
    let cap = (energy * 0.54 + 55.0) * ROOT_METRE;
    at_front_length(energy.sqrt() * 12.0 - THRESHOLD, thickness).at_most(cap)
}

/// At 0.2 mm of ductile tearing, from the Charpy energy on the upper shelf: BS 7910 Annex J.
pub fn upper_shelf(energy: f64) -> f64 {
    let tearing = libm::pow(0.2, 0.133 * libm::pow(energy, 0.256));
    from_j(0.53 * libm::pow(energy, 1.28) * tearing)
}

/// A longer front holds more weak spots. `excess` is over the threshold, in MPa√m.
fn at_front_length<R: Real>(excess: R, front_length: R) -> R {
    (excess * (front_length.recip() * REFERENCE_FRONT).sqrt().sqrt() + THRESHOLD) * ROOT_METRE
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mechanics::fracture::steel::S355;
    use crate::testing::assert_close;

    fn at_share(above_t0: f64, front_length: f64, share: f64) -> f64 {
        master_curve(above_t0, front_length, (-(1.0 - share).ln()).powf(0.25)) / ROOT_METRE
    }

    #[test]
    fn the_master_curve_has_its_check_values() {
        for (above_t0, front_length, low, median) in [
            (0.0, 25.0, 61.879, 100.30),
            (-30.0, 25.0, 45.958, 69.770),
            (28.0, 50.0, 76.858, 129.01),
        ] {
            assert_close(at_share(above_t0, front_length, 0.05), low, 5e-5);
            assert_close(at_share(above_t0, front_length, 0.5), median, 5e-5);
        }
    }

    /// The code's route adds 25 °C to T0, and takes the 5 % value.
    #[test]
    fn the_charpy_route_has_its_check_values() {
        let above_t0 = -transition_shift(27.0) - 25.0;
        assert_close(at_share(above_t0, 25.0, 0.05), 57.316, 2e-5);
        assert_close(at_share(above_t0, 50.0, 0.05), 51.379, 2e-5);
        assert_eq!([transition_shift(40.0), transition_shift(200.0)], [-24.0; 2]);
    }

    /// JCSS has 1/52 where the Master Curve has 0.019.
    #[test]
    fn the_charpy_route_is_within_one_percent_of_jcss() {
        let above_t0 = 10.0 - (-20.0 + transition_shift(27.0));
        assert_close(at_share(above_t0, 25.0, 0.05), 117.47, 0.01);
        assert_close(at_share(above_t0, 25.0, 0.5), 206.88, 0.01);
    }

    #[test]
    fn the_shelves_and_ctod_have_their_check_values() {
        for (toughness, expected) in [
            (lower_shelf(27.0, 25.0), 62.354),
            (lower_shelf(20.0, 50.0), 48.309),
            (lower_shelf(27.0, 6.0), 69.58),
            (upper_shelf(100.0), 147.74),
            (from_ctod(0.1, S355), 116.52),
            (from_ctod(0.25, S355), 184.23),
        ] {
            assert_close(toughness / ROOT_METRE, expected, 5e-5);
        }
    }
}
