//! A semi-elliptical surface crack in a plate: Newman and Raju (1981, 1984).

use super::{Ellipse, Point};
use crate::math::numerics::Real;

pub const MOST_ASPECT_RATIO: f64 = 2.0;
/// The longest crack, as a share of the width (JCSS).
pub const MOST_RELATIVE_LENGTH: f64 = 0.8;

/// Y in K = Y σ √(πa) for membrane stress, in a wide plate.
#[inline(always)]
pub fn membrane<R: Real>(x: R, outline: &Ellipse<R>, point: Point) -> R {
    let r = outline.aspect.value.at_most(MOST_ASPECT_RATIO);
    let x2 = x * x;
    let flat = r.complement().at_least(0.05);
    let power8 = flat.squared().squared().squared();
    let m3 = power8 * power8.squared() * 14.0 + 0.5 - (r + 0.65).recip();
    let mut factor = x2.poly([r.poly([1.13, -0.09]), (r + 0.2).recip() * 0.89 - 0.54, m3]);
    if point == Point::Surface {
        factor = factor * x2.poly([1.1, 0.35]) * r.sqrt();
    }
    let deep = r.above(1.0);
    if R::any(deep) {
        let u = r.recip();
        let u4 = u.squared().squared();
        let m = x2.poly([u.sqrt() * u.poly([1.0, 0.04]), u4 * 0.2, u4 * -0.11]);
        let angular = if point == Point::Surface { u * x2 * 0.35 + 1.1 } else { u.sqrt() };
        factor = R::select(deep, m * angular, factor);
    }
    factor * outline.inverse_root_q
}

/// H: the factor for bending stress over that for membrane stress.
#[inline(always)]
pub fn bending_ratio<R: Real>(x: R, outline: &Ellipse<R>, point: Point) -> R {
    let r = outline.aspect.value.at_most(MOST_ASPECT_RATIO);
    let deep = r.above(1.0);
    let u = r.at_most(r.recip());
    let u075 = (u * u.sqrt()).sqrt();
    let (linear, quadratic) = match point {
        Point::Deepest => (
            R::select(deep, u.poly([-2.11, 0.77]), r.poly([-1.22, -0.12])),
            R::select(deep, u075.poly([0.55, -0.72, 0.14]), u075.poly([0.55, -1.05, 0.47])),
        ),
        Point::Surface => (
            R::select(deep, u.poly([-0.04, -0.41]), r.poly([-0.34, -0.11])),
            R::select(deep, u075.poly([0.55, -1.93, 1.38]), 0.0),
        ),
    };
    x.poly([R::from(1.0), linear, quadratic])
}

/// The correction for a plate of finite `width`.
#[inline(always)]
pub fn width_factor<R: Real>(x: R, half_length: R, width: R) -> R {
    let share = (half_length / width).at_most(MOST_RELATIVE_LENGTH / 2.0);
    (share * x.sqrt() * std::f64::consts::PI).cos().sqrt().recip()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mechanics::fracture::Depth;

    fn both(x: f64, r: f64, point: Point) -> (f64, f64) {
        let outline = Ellipse::new(Depth::new(r));
        (membrane(x, &outline, point), bending_ratio(x, &outline, point))
    }

    #[test]
    fn tends_to_the_edge_crack_and_the_half_penny() {
        assert!((both(0.0, 1e-6, Point::Deepest).0 / 1.1215 - 1.0).abs() < 0.01);
        assert!(
            (both(0.0, 1.0, Point::Deepest).0 / (1.04 * 2.0 / std::f64::consts::PI) - 1.0).abs()
                < 0.002
        );
    }

    #[test]
    fn the_two_branches_meet_at_a_half_circle() {
        for point in [Point::Deepest, Point::Surface] {
            let (flat, deep) = (both(0.6, 1.0, point), both(0.6, 1.0 + 1e-9, point));
            assert!((flat.0 / deep.0 - 1.0).abs() < 0.002 && (flat.1 - deep.1).abs() < 0.001);
        }
    }

    /// Worked from the printed equations at a/T = 0.5, a/c = 2.
    #[test]
    fn a_crack_deeper_than_long_matches_a_worked_value() {
        let (deepest, surface) = (both(0.5, 2.0, Point::Deepest), both(0.5, 2.0, Point::Surface));
        assert!((deepest.0 - 0.42271).abs() < 1e-4 && (deepest.1 - 0.18035).abs() < 1e-4);
        assert!((surface.0 - 0.68374).abs() < 1e-4 && (surface.1 - 0.85008).abs() < 1e-4);
    }
}
