//! The Weibull long-term spectrum.

/// A band of the spectrum, in y = (range/scale)^shape.
pub struct Band {
    pub ln_y: f64,
    /// In ln y. Zero for the last band, whose cycles all have its range.
    pub width: f64,
    /// Of all cycles.
    pub share: f64,
}

/// Between bands, in t.
const STEP: f64 = 0.3;
/// The smallest t. Below it, y is under 0.003.
const LEAST_T: f64 = -6.5;
/// The last band stands for this many, from the peak upward.
const BANDS_HELD_AT_PEAK: i32 = 60;

/// The bands are even in t, where y = 2 ln(1 + eᵗ). So they are even in ln y where y is small, and
/// in y along the tail, where a threshold cuts.
///
/// The trapezoid rule then gives every moment of the range to better than 1e-4. Ranges are held
/// at the one exceeded once in `peak_cycles`, which is the last band.
pub fn weibull_bands(peak_cycles: f64) -> Vec<Band> {
    // The share of cycles above y is exp(−y), so the peak is at y = ln(peak_cycles).
    let peak_t = libm::log(peak_cycles.sqrt() - 1.0);
    let band = |steps_above_peak: i32| band_at(peak_t + f64::from(steps_above_peak) * STEP);
    let held_share = (0..BANDS_HELD_AT_PEAK).map(|steps| band(steps).share).sum();
    let last = Band { width: 0.0, share: held_share, ..band(0) };
    let first_step = ((LEAST_T - peak_t) / STEP) as i32;
    (first_step..0).map(band).chain([last]).collect()
}

fn band_at(t: f64) -> Band {
    let y = 2.0 * libm::log1p(libm::exp(t));
    // dy/dt = 2 (1 − exp(−y/2)).
    let width_in_y = -2.0 * libm::expm1(-y / 2.0) * STEP;
    Band { ln_y: libm::log(y), width: width_in_y / y, share: libm::exp(-y) * width_in_y }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bands_give_the_gamma_function() {
        for power in [1.5, 3.0, 3.75, 5.0] {
            let moment: f64 =
                weibull_bands(1e12).iter().map(|band| band.share * (band.ln_y * power).exp()).sum();
            assert!((moment / libm::tgamma(1.0 + power) - 1.0).abs() < 1e-4);
        }
    }
}
