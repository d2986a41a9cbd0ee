//! An elliptical flaw within a plate: Newman and Raju (1984), as in BS 7910 Annex M.
//!
//! Its size a is half its height, and it grows alike toward both faces. At a = `centre_depth` it
//! reaches the nearer one, and from then on it is a surface crack 2a deep. `r` is a/c, and `y` is a
//! over the centre's depth.

use std::f64::consts::SQRT_2;

use super::newman_raju::{self, MOST_ASPECT_RATIO};
use super::{Crack, Depth, Ellipse, Point};
use crate::math::numerics::Real;

/// The factor for bending changes its coefficients at this ligament and this a, over the thickness.
const THIN_LIGAMENT: f64 = 0.1841;
const LOW_FLAW: f64 = 0.125;

#[derive(Clone, Copy)]
pub struct Plate<R> {
    pub thickness: R,
    /// From the nearer face, which bending puts in tension.
    pub centre_depth: R,
    pub width: Option<R>,
}

impl<R: Real> Plate<R> {
    /// Y in K = Y σ √(πa). While the flaw is buried, [`Point::Deepest`] stands for the point nearest
    /// the face, and [`Point::Surface`] for its ends. `bending` is the degree of bending.
    pub fn factor(&self, crack: &Crack<R>, point: Point, bending: Option<R>) -> R {
        let is_buried = self.buries(crack.depth.value);
        let buried = self.while_buried(crack, point, bending);
        if R::any(!is_buried) {
            R::select(is_buried, buried, self.at_the_face(crack, point, bending))
        } else {
            buried
        }
    }

    pub fn buries(&self, half_height: R) -> R::Mask {
        half_height.below(self.centre_depth)
    }

    /// The half-heights at which Y has a kink or a jump.
    pub fn kinks(&self) -> [R; 3] {
        let Self { thickness, centre_depth, .. } = *self;
        [centre_depth, centre_depth - thickness * THIN_LIGAMENT, thickness * LOW_FLAW]
    }

    fn while_buried(&self, crack: &Crack<R>, point: Point, bending: Option<R>) -> R {
        let y = (crack.depth.value / self.centre_depth).at_most(1.0);
        let membrane = membrane(y, &crack.outline, point);
        let factor = bending.map_or(membrane, |share| {
            let in_bending = match point {
                Point::Deepest => self.bending_near_the_face(crack),
                // The source has none for the ends. They feel the stress at their own depth.
                Point::Surface => {
                    membrane * (self.centre_depth * 2.0 / self.thickness).complement()
                }
            };
            membrane + (in_bending - membrane) * share
        });
        factor * self.width_factor(y, crack)
    }

    /// Mb. The source stops at r = 1; a taller flaw falls off as it does in tension.
    fn bending_near_the_face(&self, crack: &Crack<R>) -> R {
        let p = (self.centre_depth - crack.depth.value) / self.thickness;
        let a = crack.depth.value / self.thickness;
        let fit = |[first, second, third, fourth]: [f64; 4]| {
            p * second + a * third + p * a * fourth + first
        };
        let deep_inside = R::select(
            a.above(LOW_FLAW),
            fit([1.06, -2.20, -0.6666, -0.6666]),
            fit([0.94, -1.875, -0.1146, -1.844]),
        );
        let sum = R::select(p.above(THIN_LIGAMENT), deep_inside, fit([1.044, -2.44, 0.0, -3.166]));
        sum * crack.outline.inverse_root_q / crack.outline.aspect.value.held(1.0, MOST_ASPECT_RATIO)
    }

    /// Of the surface crack, but over √(πa) with a still half its depth.
    fn at_the_face(&self, crack: &Crack<R>, point: Point, bending: Option<R>) -> R {
        let x = (crack.depth.value * 2.0 / self.thickness).at_most(1.0);
        let outline = Ellipse::new(Depth::new(crack.outline.aspect.value * 2.0));
        let mix = bending.map_or(R::from(1.0), |share| {
            (newman_raju::bending_ratio(x, &outline, point) - 1.0) * share + 1.0
        });
        newman_raju::membrane(x, &outline, point) * mix * self.width_factor(x, crack) * SQRT_2
    }

    fn width_factor(&self, share: R, crack: &Crack<R>) -> R {
        let factor = |width| newman_raju::width_factor(share, crack.half_length(), width);
        self.width.map_or(R::from(1.0), factor)
    }
}

/// Mm = (M1 + M2 y² + M3 y⁴) g fφ/√Q.
fn membrane<R: Real>(y: R, outline: &Ellipse<R>, point: Point) -> R {
    let r = outline.aspect.value.at_most(MOST_ASPECT_RATIO);
    let power = r * r.sqrt();
    let m1 = r.at_least(1.0).sqrt().recip();
    let m = y.squared().poly([m1, (power + 0.11).recip() * 0.05, (power + 0.23).recip() * 0.29]);
    let g_f = match point {
        Point::Deepest => m1,
        Point::Surface => {
            let g =
                (y.squared().squared() * y.poly([2.6, -2.0]).sqrt() / (r * 4.0 + 1.0)).complement();
            g * r.at_most(1.0).sqrt()
        }
    };
    m * g_f * outline.inverse_root_q
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn the_factors_have_their_check_values() {
        for ([a, c, ligament], [nearest, ends, in_bending]) in [
            ([3.0, 15.0, 5.0], [1.0029, 0.44180, 0.48277]),
            ([2.0, 4.0, 2.0], [0.87369, 0.60151, 0.68418]),
            ([5.0, 10.0, 7.5], [0.85053, 0.59453, 0.18719]),
        ] {
            let plate = Plate { thickness: 25.0, centre_depth: a + ligament, width: None };
            let crack = Crack::new(a, a / c);
            assert_close(plate.factor(&crack, Point::Deepest, None), nearest, 5e-5);
            assert_close(plate.factor(&crack, Point::Surface, None), ends, 5e-5);
            assert_close(plate.factor(&crack, Point::Deepest, Some(1.0)), in_bending, 5e-5);
        }
    }
}
