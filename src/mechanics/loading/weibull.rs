//! The Weibull long-term spectrum.

/// A band of the spectrum, in y = (range/scale)^shape.
pub struct Band {
    pub ln_y: f64,
    /// In ln y. Zero for the last band, whose cycles all have its range.
    pub width: f64,
    /// Of all cycles.
    pub share: f64,
}

/// The bands are even in ln y where y is small, and in y along the tail, where a threshold cuts.
///
/// The trapezoid rule then gives every moment of the range to better than 1e-4. Ranges are held
/// at the one exceeded once in `peak_cycles`, which is the last band.
pub fn weibull_bands(peak_cycles: f64) -> Vec<Band> {
    const STEP: f64 = 0.3;
    const FIRST: f64 = -6.5;
    let peak = libm::log(peak_cycles.sqrt() - 1.0);
    let band = |steps: i32| {
        let y = 2.0 * libm::log1p(libm::exp(peak + f64::from(steps) * STEP));
        let span = -2.0 * libm::expm1(-y / 2.0) * STEP;
        Band { ln_y: libm::log(y), width: span / y, share: libm::exp(-y) * span }
    };
    let last = Band { width: 0.0, share: (0..60).map(|above| band(above).share).sum(), ..band(0) };
    (((FIRST - peak) / STEP) as i32..0).map(band).chain([last]).collect()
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
