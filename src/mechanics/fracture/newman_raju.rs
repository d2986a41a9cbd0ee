//! A semi-elliptical surface crack in a plate: Newman and Raju (1981, 1984).
//!
//! The equation numbers are those of Park (2019), who prints the membrane case for a ≤ c. The rest
//! follows public transcriptions, and its numbers in the originals are not confirmed.
//! `x` is a/T, `r` is a/c and `u` is c/a.

use super::{Ellipse, Point};
use crate::math::numerics::Real;

pub const MOST_ASPECT_RATIO: f64 = 2.0;
/// The longest crack, as a share of the width (JCSS).
pub const MOST_RELATIVE_LENGTH: f64 = 0.8;

/// Y in K = Y σ √(πa) for membrane stress, in a wide plate. Eq. 27, without fw.
#[inline(always)]
pub fn membrane<R: Real>(x: R, outline: &Ellipse<R>, point: Point) -> R {
    let r = outline.aspect.value.at_most(MOST_ASPECT_RATIO);
    let mut factor = flat_membrane(x, r, point);
    let deep = r.above(1.0);
    if R::any(deep) {
        factor = R::select(deep, deep_membrane(x, r.recip(), point), factor);
    }
    factor * outline.inverse_root_q
}

/// (M1 + M2 x² + M3 x⁴) g fφ for a ≤ c. Eq. 28–32.
#[inline(always)]
fn flat_membrane<R: Real>(x: R, r: R, point: Point) -> R {
    let m1 = r.poly([1.13, -0.09]);
    let m2 = (r + 0.2).recip() * 0.89 - 0.54;
    // (1 − r)²⁴ is held above the underflow of single precision.
    let eighth_power = r.complement().at_least(0.05).squared().squared().squared();
    let m3 = eighth_power * eighth_power.squared() * 14.0 + 0.5 - (r + 0.65).recip();
    let m = x.squared().poly([m1, m2, m3]);
    match point {
        Point::Deepest => m,
        Point::Surface => {
            let g = x.squared().poly([1.1, 0.35]);
            m * g * r.sqrt()
        }
    }
}

/// The same for a > c.
#[inline(always)]
fn deep_membrane<R: Real>(x: R, u: R, point: Point) -> R {
    let fourth_power = u.squared().squared();
    let m1 = u.sqrt() * u.poly([1.0, 0.04]);
    let m2 = fourth_power * 0.2;
    let m3 = fourth_power * -0.11;
    let m = x.squared().poly([m1, m2, m3]);
    match point {
        Point::Deepest => m * u.sqrt(),
        Point::Surface => {
            let g = u * x.squared() * 0.35 + 1.1;
            m * g
        }
    }
}

/// H: the factor for bending stress over that for membrane stress.
///
/// It is H2 = 1 + G1 x + G2 x² at the deepest point, and H1, of the same form, at the surface.
#[inline(always)]
pub fn bending_ratio<R: Real>(x: R, outline: &Ellipse<R>, point: Point) -> R {
    let r = outline.aspect.value.at_most(MOST_ASPECT_RATIO);
    let deep = r.above(1.0);
    // r for a flat crack and u for a deep one, and that to the power of 0.75.
    let ratio = r.at_most(r.recip());
    let power = (ratio * ratio.sqrt()).sqrt();
    match point {
        Point::Deepest => {
            let g1 = R::select(deep, ratio.poly([-2.11, 0.77]), r.poly([-1.22, -0.12]));
            let g2 =
                R::select(deep, power.poly([0.55, -0.72, 0.14]), power.poly([0.55, -1.05, 0.47]));
            x.poly([R::from(1.0), g1, g2])
        }
        Point::Surface => {
            let g1 = R::select(deep, ratio.poly([-0.04, -0.41]), r.poly([-0.34, -0.11]));
            let g2 = R::select(deep, power.poly([0.55, -1.93, 1.38]), 0.0);
            x.poly([R::from(1.0), g1, g2])
        }
    }
}

/// The correction for a plate of finite `width`: fw = √sec(π (c/W) √x). Eq. 33.
#[inline(always)]
pub fn width_factor<R: Real>(x: R, half_length: R, width: R) -> R {
    let share = (half_length / width).at_most(MOST_RELATIVE_LENGTH / 2.0);
    (share * x.sqrt() * std::f64::consts::PI).cos().sqrt().recip()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mechanics::fracture::Depth;

    fn y(x: f64, r: f64, point: Point) -> f64 {
        membrane(x, &Ellipse::new(Depth::new(r)), point)
    }

    fn h(x: f64, r: f64, point: Point) -> f64 {
        bending_ratio(x, &Ellipse::new(Depth::new(r)), point)
    }

    #[test]
    fn tends_to_the_edge_crack_and_the_half_penny() {
        let half_penny = 1.04 * 2.0 / std::f64::consts::PI;
        assert!((y(0.0, 1e-6, Point::Deepest) / 1.1215 - 1.0).abs() < 0.01);
        assert!((y(0.0, 1.0, Point::Deepest) / half_penny - 1.0).abs() < 0.002);
    }

    #[test]
    fn the_two_branches_meet_at_a_half_circle() {
        let just_deep = 1.0 + 1e-9;
        for point in [Point::Deepest, Point::Surface] {
            assert!((y(0.6, 1.0, point) / y(0.6, just_deep, point) - 1.0).abs() < 0.002);
            assert!((h(0.6, 1.0, point) - h(0.6, just_deep, point)).abs() < 0.001);
        }
    }

    /// Worked from the printed equations at a/T = 0.5, a/c = 2.
    #[test]
    fn a_crack_deeper_than_long_matches_a_worked_value() {
        assert!((y(0.5, 2.0, Point::Deepest) - 0.42271).abs() < 1e-4);
        assert!((h(0.5, 2.0, Point::Deepest) - 0.18035).abs() < 1e-4);
        assert!((y(0.5, 2.0, Point::Surface) - 0.68374).abs() < 1e-4);
        assert!((h(0.5, 2.0, Point::Surface) - 0.85008).abs() < 1e-4);
    }
}
