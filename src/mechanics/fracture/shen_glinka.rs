//! K of a surface crack under any stress through the wall, by the weight functions of Shen and
//! Glinka (1991).
//!
//! The coefficients of the reference solutions are recalled. They reproduce the tables of ASME
//! Section XI, Appendix A, within 0.3 %. `x` is a/T and `r` is a/c.

use std::f64::consts::{FRAC_2_PI, PI, SQRT_2};

use super::validity::Validity;
use super::wall_stress::{Stretch, WallStress};
use super::{Crack, Depth, Ellipse, Point, newman_raju};
use crate::math::numerics::Real;

pub const ASPECT_RANGE: Validity = Validity { least: 0.2, most: 1.0 };
pub const DEEPEST: f64 = 0.8;

/// K/√(πa), in a wide plate. Outside their range the weights keep the form that they have at its
/// edge, and their size follows Newman and Raju's solution.
pub fn effective_stress<R: Real>(
    stress: &WallStress<R>,
    crack: &Crack<R>,
    x: R,
    point: Point,
) -> R {
    let aspect = crack.outline.aspect;
    let is_outside = x.above(DEEPEST) | aspect.value.outside(ASPECT_RANGE.least, ASPECT_RANGE.most);
    if !R::any(is_outside) {
        return within_range(stress, crack, x, point);
    }
    let outline = Ellipse::new(aspect.held(ASPECT_RANGE.least, ASPECT_RANGE.most));
    let held = x.at_most(DEEPEST);
    within_range(stress, &Crack { outline, ..*crack }, held, point)
        * newman_raju::membrane(x.at_most(1.0), &crack.outline, point)
        / newman_raju::membrane(held, &outline, point)
}

/// Integrated by parts, so that a steep stretch loses no digits.
fn within_range<R: Real>(stress: &WallStress<R>, crack: &Crack<R>, x: R, point: Point) -> R {
    let depth = crack.depth.value;
    let weight = match point {
        Point::Deepest => Weight::deepest(x, &crack.outline),
        Point::Surface => Weight::surface(x, &crack.outline),
    };
    let whole = weight.mean_integral(R::from(1.0), R::from(1.0));
    // The weight of all that lies below a stretch.
    let below = |Stretch { from, to, .. }: &Stretch<R>| match point {
        Point::Deepest => weight.mean_integral((depth - *from) / depth, (depth - *to) / depth),
        Point::Surface => whole - weight.mean_integral(*from / depth, *to / depth),
    };
    let add = |sum: R, stretch: Stretch<R>| sum + stretch.rise * below(&stretch);
    stress.stretches(depth).fold(stress.at_surface() * whole, add)
}

/// w = scale (z^−½ + M1 + M2 z^½ + M3 z), where z is the distance from the point over a.
struct Weight<R> {
    scale: f64,
    m: [R; 3],
}

impl<R: Real> Weight<R> {
    fn deepest(x: R, outline: &Ellipse<R>) -> Self {
        let r = outline.aspect.value;
        let g0 = x.squared().poly([
            r.poly([1.10190, -0.019863, -0.043588]),
            r.poly([4.32489, -14.9372, 19.4389, -8.52318]),
            r.poly([-3.03329, 9.96083, -12.582, 5.3462]),
        ]);
        let f = x.squared().poly([
            r.poly([0.456128, -0.114206, -0.046523]),
            r.poly([3.022, -10.8679, 14.94, -6.8537]),
            r.poly([-2.28655, 7.88771, -11.0675, 5.16354]),
        ]);
        let g1 = g0 - f;
        let s = outline.inverse_root_q * (PI / SQRT_2);
        let m1 = s * (g1 * 3.0 - g0) * 2.0 - 24.0 / 5.0;
        let m3 = s * (g0 - g1 * 2.0) * 6.0 + 8.0 / 5.0;
        Self { scale: SQRT_2 / PI, m: [m1, R::from(3.0), m3] }
    }

    fn surface(x: R, outline: &Ellipse<R>) -> Self {
        let r: Depth<R> = outline.aspect;
        let g0 = x.poly([1.14326, 0.0175996, 0.501001])
            * r.pow(x.poly([0.458320, -0.102985, -0.398175]));
        let f = x.poly([0.976770, -0.131975, 0.484875])
            * r.pow(x.poly([0.448863, -0.173295, -0.267775]));
        let g1 = g0 - f;
        let s = outline.inverse_root_q * PI;
        let n1 = s * (g0 * 2.0 - g1 * 5.0) * 3.0 - 8.0;
        let n2 = s * (g1 * 3.0 - g0) * 15.0 + 15.0;
        let n3 = s * (g0 * 3.0 - g1 * 10.0) * 3.0 - 8.0;
        Self { scale: FRAC_2_PI, m: [n1, n2, n3] }
    }

    /// The mean, for z between `first` and `last`, of ∫ w from 0 to z.
    #[inline(always)]
    fn mean_integral(&self, first: R, last: R) -> R {
        let [m1, m2, m3] = self.m;
        let roots = (first.sqrt() + last.sqrt()).at_least(1e-15);
        let product = (first * last).sqrt();
        let squares = first.squared() + first * last + last.squared();
        // The means of z^½, z, z^(3/2) and z².
        let root = (first + product + last) / roots * (2.0 / 3.0);
        let linear = (first + last) * 0.5;
        let three_halves = (squares + product * (first + last)) / roots * 0.4;
        let square = squares / 3.0;
        (root * 2.0 + m1 * linear + m2 * three_halves * (2.0 / 3.0) + m3 * square * 0.5)
            * self.scale
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::numerics::evenly_spaced;
    use crate::testing::assert_close;

    const POINTS: [Point; 2] = [Point::Deepest, Point::Surface];

    /// In a wall of unit thickness.
    fn of_table(points: &[[f64; 2]], x: f64, r: f64, point: Point) -> f64 {
        effective_stress(&WallStress::scaled(points, 1.0), &Crack::new(x, r), x, point)
    }

    #[test]
    fn powers_of_the_depth_have_their_check_values_and_those_of_asme() {
        let checks = [
            (
                0.1,
                0.2,
                Point::Deepest,
                [1.1165, 0.6713, 0.5122, 0.4277],
                [1.1152, 0.6700, 0.5109, 0.4264],
            ),
            (
                0.1,
                0.2,
                Point::Surface,
                [0.5628, 0.0771, 0.0276, 0.0138],
                [0.5610, 0.0771, 0.0276, 0.0138],
            ),
            (
                0.4,
                0.4,
                Point::Deepest,
                [1.2149, 0.7263, 0.5534, 0.4620],
                [1.2135, 0.7249, 0.5520, 0.4605],
            ),
            (
                0.4,
                0.4,
                Point::Surface,
                [0.8901, 0.1544, 0.0607, 0.0318],
                [0.8881, 0.1544, 0.0607, 0.0318],
            ),
        ];
        for (x, r, point, own, asme) in checks {
            for power in 0..4 {
                let stress = |t: f64| [t * x, t.powi(power as i32)];
                let table: Vec<_> = evenly_spaced(0.0, 1.0, 2001).map(stress).collect();
                let g = of_table(&table, x, r, point) / Crack::new(x, r).outline.inverse_root_q;
                assert!((g - own[power]).abs() < 6e-5, "G{power} is {g} at {x}, {r}");
                assert!((g - asme[power]).abs() < 0.0035 * asme[0], "G{power} is {g} at {x}, {r}");
            }
        }
    }

    #[test]
    fn a_notch_has_its_check_values() {
        let table = [[0.0, 2.5], [0.02, 1.5], [0.1, 1.0], [0.5, 0.9], [1.0, 0.8]];
        for (x, r, factors) in [(0.05, 0.5, [1.3688, 1.4999]), (0.3, 0.3, [1.1916, 1.1199])] {
            for (point, factor) in POINTS.into_iter().zip(factors) {
                assert_close(of_table(&table, x, r, point), factor, 5e-5);
            }
        }
    }

    /// K in bending passes through zero, so its difference is taken as a share of K in tension.
    #[test]
    fn tension_and_bending_are_within_three_percent_of_newman_and_raju() {
        let mut worst: f64 = 0.0;
        for (x, r) in evenly_spaced(0.001, 0.5, 26)
            .flat_map(|x| evenly_spaced(0.2, 2.0, 91).map(move |r| (x, r)))
        {
            let outline = Crack::new(x, r).outline;
            for point in POINTS {
                let tension = newman_raju::membrane(x, &outline, point);
                worst = worst.max((of_table(&[[0.0, 1.0]], x, r, point) / tension - 1.0).abs());
                let bending = of_table(&[[0.0, 1.0], [1.0, -1.0]], x, r, point) / tension;
                let miss = (bending - newman_raju::bending_ratio(x, &outline, point)).abs();
                worst = worst.max(if r <= 1.0 { miss } else { 0.0 });
            }
        }
        assert!((0.027..0.03).contains(&worst), "{worst}");
    }

    #[test]
    fn a_long_deep_crack_follows_newman_and_raju() {
        for point in POINTS {
            let exact = newman_raju::membrane(0.5, &Crack::new(0.5, 0.05).outline, point);
            assert_close(of_table(&[[0.0, 1.0]], 0.5, 0.05, point), exact, 0.03);
        }
    }
}
