//! The deepest point of a toe crack in a T-butt joint: Brennan et al. (1999), as given by
//! Puatatsananon et al. (2006), Eq. 17–18, with the corrections listed in docs/theory.md.

use super::Depth;
use crate::math::numerics::Real;

pub const DEPTH_RANGE: (f64, f64) = (0.01, 1.0);
pub const ANGLE_RANGE: (f64, f64) = (30.0, 60.0);
pub const RADIUS_RANGE: (f64, f64) = (0.01, 0.066);
pub const FOOTPRINT_RANGE: (f64, f64) = (0.3, 4.0);
/// The relative depths at which a term starts or ends.
pub const KINKS: [f64; 6] = [0.01, 0.03, 0.05, 0.2, 0.25, 0.35];

#[derive(Clone, Copy)]
pub struct Weld<R> {
    /// α, in radians.
    angle: Depth<R>,
    /// ρ/T.
    radius: Depth<R>,
    /// L/T.
    footprint: Depth<R>,
}

impl<R: Real> Weld<R> {
    pub fn new(degrees: R, relative_radius: R, relative_footprint: R) -> Self {
        Self {
            angle: Depth::new(degrees.held(ANGLE_RANGE.0, ANGLE_RANGE.1) * 1f64.to_radians()),
            radius: Depth::new(relative_radius.held(RADIUS_RANGE.0, RADIUS_RANGE.1)),
            footprint: Depth::new(relative_footprint.held(FOOTPRINT_RANGE.0, FOOTPRINT_RANGE.1)),
        }
    }

    /// Eq. 17.
    pub fn tension(&self, x: Depth<R>, aspect: R) -> R {
        let (x, r) = (x.held(DEPTH_RANGE.0, DEPTH_RANGE.1), aspect.at_most(1.0));
        let s = r.sqrt();
        let p = s.poly([-0.365, 0.207, -0.144]) + self.linear(0.172, -0.1550, -0.0016);
        // Printed as 0.0064, with which a sharp toe would lower K far below the toe.
        let c0 = s.poly([-0.963, 1.102, -1.430]) + self.linear(0.284, -0.1780, -0.0046);
        let c1 = R::select(
            r.below(0.156),
            s.poly([3.084, -6.542, 9.023]),
            s.poly([2.913, -3.245, 1.761]),
        ) + self.linear(-0.317, 0.0115, 0.0099);
        let c2 = R::select(
            r.below(0.2),
            s.poly([2.627, -10.767, 9.553]),
            s.poly([-0.0625, -0.557, 0.156]),
        )
        .at_most(0.914)
            + self.linear(0.0045, 0.206, -0.0054);
        let c3 = self.correction(-x.value + 0.2, 0.15, r, [0.409, 0.3, 0.0, 0.0, -0.549]);
        let c4 = self.correction(-x.value + 0.03, 0.006, r, [1.28, 2.285, 1.5, -0.7, -0.394]);
        (x.ln * p + x.value.poly([c0, c1, c2])).exp() * 1.03 - c3 * 0.45 - c4 * 2.5
    }

    /// Eq. 18.
    pub fn bending(&self, x: Depth<R>, aspect: R) -> R {
        let (x, r) = (x.held(DEPTH_RANGE.0, DEPTH_RANGE.1), aspect.at_most(1.0));
        let branch = |long: [f64; 3], short: [f64; 3]| {
            R::select(r.below(0.1), r.sqrt().poly(long), r.sqrt().poly(short))
        };
        let a = branch([-0.388, -0.958, 1.111], [-0.686, 0.310, 0.0622])
            + self.linear(0.597, -0.649, -0.0028);
        let c0 = branch([0.544, -4.125, 4.018], [-0.645, 1.111, -0.648])
            + self.linear(1.282, -1.325, -0.0077);
        let c1 = branch([-2.664, 22.408, -22.264], [3.860, -6.128, 2.876])
            + self.linear(-2.222, 2.154, 0.0170);
        let c2 = branch([8.758, -41.156, 29.768], [-1.648, 0.926, 0.00393])
            + self.linear(0.789, -0.621, -0.0097);
        let c3 = self.correction(-x.value + 0.25, 0.15, r, [0.5, 0.16, 2.0, -0.16, -0.37]);
        let c4 = self.correction(-x.value + 0.05, 0.05, r, [0.565, 0.3, 1.35, -0.3, 0.0])
            * (self.footprint.value - 0.455).pow(0.204);
        let c5 = self.correction(x.value - 0.35, 0.2, r, [0.098, 0.862, 0.675, -0.077, 0.148]);
        (a * x.ln + x.value.poly([c0, c1, c2])) * 0.96 - c3 * 0.25 - c4 * 4.0 - c5 * 0.14
    }

    /// The form of the M terms.
    fn linear(&self, constant: f64, per_radian: f64, per_sharpness: f64) -> R {
        self.angle.value * per_radian + self.radius.value.recip() * per_sharpness + constant
    }

    /// The form of C3, C4 and C5: powers of `distance`, 1.1 − a/c, α, ρ/T and L/T, damped.
    fn correction(&self, distance: R, damping: f64, r: R, powers: [f64; 5]) -> R {
        let applies = distance.above(0.0);
        if !R::any(applies) {
            return R::from(0.0);
        }
        let ln = distance.at_least(1e-20).ln() * powers[0]
            + (-r + 1.1).ln() * powers[1]
            + self.angle.ln * powers[2]
            + self.radius.ln * powers[3]
            + self.footprint.ln * powers[4];
        R::select(applies, ln.exp() * (distance.squared() / -damping).exp().complement(), 0.0)
    }
}
