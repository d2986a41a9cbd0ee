//! The residual stress through the wall, and its K.
//!
//! Equations are those of Walbridge et al. (2006). `s` is a depth over T, `x` is a/T and `r` is
//! a/c.

use std::f64::consts::FRAC_PI_2;

use super::envelope::Stresses;
use super::piecewise::{Piecewise, Quartic};
use super::weights::{deepest_moments, surface_moments};
use crate::math::numerics::Real;
use crate::mechanics::fracture::{Ellipse, Point};

/// Eq. 11.
const WELDING: Quartic<f64> = [0.62, 2.327, -24.125, 42.485, -21.087];
/// The steepest that [`WELDING`] gets within the wall.
const WELDING_STEEPEST: f64 = 2.9;
/// The thickness factor grows without bound at the far face.
const DEEPEST: f64 = 0.95;

#[derive(Clone, Copy)]
pub struct Peening<R> {
    pub intensity: R,
    /// The imprint diameter over the thickness.
    pub relative_imprint: R,
}

impl<R: Real> Peening<R> {
    /// Eq. 18: the stress is level down to this relative depth, and then rises.
    pub fn knee(&self) -> R {
        self.relative_imprint * 0.1
    }

    pub fn slope(&self) -> R {
        self.relative_imprint.recip() * (5.0 / 6.0)
    }
}

#[derive(Clone, Copy)]
pub struct Profile<R> {
    stress: Piecewise<R>,
}

impl<R: Real> Profile<R> {
    /// `welding` is the factor of Eq. 17 on the stress of Eq. 11.
    pub fn new(welding: R, peening: Option<Peening<R>>) -> Self {
        let weld = WELDING.map(|term| welding * term);
        let Some(peening @ Peening { intensity, .. }) = peening else {
            return Self { stress: Piecewise::new(weld) };
        };
        let (knee, slope) = (peening.knee(), peening.slope());
        let level = line(-intensity, R::from(0.0));
        let rising = line(-intensity - slope * knee, slope);
        let stresses = Stresses { weld, level, rising, knee };

        // Usually the peening stress starts lower and rises so fast that it crosses just once.
        let steepest = welding.abs() * WELDING_STEEPEST;
        let [weld_at_surface, ..] = weld;
        let starts_lower = (-intensity + steepest * knee).below(weld_at_surface);
        let crosses_once = starts_lower & slope.above(steepest * 2.0) & knee.below(1.0);
        if R::any(!crosses_once) {
            return Self { stress: stresses.lower() };
        }
        Self { stress: stresses.lower_with_one_crossing() }
    }

    /// The relative depths at which the stress has a kink.
    pub fn kinks(&self) -> impl Iterator<Item = R> {
        self.stress.joints()
    }

    pub fn stress(&self, s: R) -> R {
        self.stress.at(s)
    }

    /// Y in Kres = Y fy √(πa). Eq. 6: Ye Ys Yw Yg σres/fy.
    #[inline(always)]
    pub fn factor(&self, x: R, outline: &Ellipse<R>, point: Point) -> R {
        let x = x.at_most(DEEPEST);
        let r = outline.aspect.value;
        // Eq. 8: Ys = 1 + 0.12 (1 − 0.75 r).
        let free_surface = r.at_most(1.0).poly([1.12, -0.09]);
        let uniform = free_surface * thickness_factor(x) * outline.shape_factor();
        match point {
            Point::Deepest => uniform * self.stress.weighted_mean(x, deepest_moments),
            // The paper has no surface point. 1.1 √r is Newman and Raju's g fφ for a shallow crack.
            Point::Surface => {
                uniform * r.sqrt() * 1.1 * self.stress.weighted_mean(x, surface_moments)
            }
        }
    }
}

#[inline(always)]
fn line<R: Real>(at_surface: R, slope: R) -> Quartic<R> {
    let zero = R::from(0.0);
    [at_surface, slope, zero, zero, zero]
}

/// Eq. 9: Yw = √(tan(θ)/θ), with θ = πx/2.
#[inline(always)]
fn thickness_factor<R: Real>(x: R) -> R {
    let angle = x * FRAC_PI_2;
    (angle.sinc() / angle.cos()).sqrt()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// Eq. 11, 13, 17 and 18.
    fn printed_stress(welding: f64, peening: Peening<f64>, s: f64) -> f64 {
        let weld = 0.62 + 2.327 * s - 24.125 * s.powi(2) + 42.485 * s.powi(3) - 21.087 * s.powi(4);
        let peened = 5.0 / 6.0 * (s / peening.relative_imprint - 0.1).max(0.0) - peening.intensity;
        peened.min(welding * weld)
    }

    /// From 0 to 1, by the midpoint rule.
    fn sum_in_strips(function: impl Fn(f64) -> f64) -> f64 {
        (0..4000).map(|strip| function((f64::from(strip) + 0.5) / 4000.0)).sum::<f64>() / 4000.0
    }

    proptest! {
        #![proptest_config(crate::testing::config(300))]

        /// The ranges reach stresses of the wrong sign, and imprints wider than the wall.
        #[test]
        fn closed_forms_match_the_printed_stress_summed_in_strips(
            welding in -0.8..2.8,
            intensity in -1.1..1.9,
            ln_imprint in 0.0..4.5f64,
            x in 1e-6..0.9,
        ) {
            let peening = Peening { intensity, relative_imprint: 0.02 * ln_imprint.exp() };
            let printed = |s: f64| printed_stress(welding, peening, s);
            // The substitutions t = sin(πv/2) and t = v² remove the weights' singularities.
            let deepest = sum_in_strips(|v| printed(x * (v * FRAC_PI_2).sin()));
            let surface = sum_in_strips(|v| printed(x * v * v) * 1.5 * (1.0 - v * v));
            let stress = Profile::new(welding, Some(peening)).stress;
            prop_assert!((stress.at(x) - printed(x)).abs() < 1e-6);
            prop_assert!((stress.weighted_mean(x, deepest_moments) - deepest).abs() < 1e-5);
            prop_assert!((stress.weighted_mean(x, surface_moments) - surface).abs() < 1e-5);
        }
    }
}
