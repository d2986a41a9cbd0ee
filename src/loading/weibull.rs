//! The Weibull long-term spectrum.

/// A Weibull spectrum as pairs of ln y and a share of all cycles, where y = (range/scale)^shape.
///
/// The trapezoid rule in ln y gives every moment of the range to better than 1e-4. Ranges are held
/// at the one exceeded once in `peak_cycles`, which is the last pair.
pub fn weibull_bins(peak_cycles: f64) -> Vec<(f64, f64)> {
    const STEP: f64 = 0.15;
    let peak = libm::log(libm::log(peak_cycles));
    let share = |ln_y: f64| libm::exp(ln_y - libm::exp(ln_y)) * STEP;
    let mut bins: Vec<_> = (0..60)
        .rev()
        .map(|below| peak - f64::from(below) * STEP)
        .map(|ln_y| (ln_y, share(ln_y)))
        .collect();
    bins[59].1 += (1..20).map(|above| share(peak + f64::from(above) * STEP)).sum::<f64>();
    bins
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weibull_bins_give_the_gamma_function() {
        for power in [1.5, 3.0, 3.75, 5.0] {
            let moment: f64 =
                weibull_bins(1e12).iter().map(|(ln_y, share)| share * (ln_y * power).exp()).sum();
            assert!((moment / libm::tgamma(1.0 + power) - 1.0).abs() < 1e-4);
        }
    }
}
