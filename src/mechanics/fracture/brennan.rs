//! The deepest point of a toe crack in a T-butt joint: Brennan et al. (1999), as given by
//! Puatatsananon et al. (2006), Eq. 17–18, with the corrections listed in docs/theory.md.

use super::Depth;
use super::validity::Validity;
use crate::math::numerics::Real;

pub const DEPTH_RANGE: Validity = Validity { least: 0.01, most: 1.0 };
pub const ANGLE_RANGE: Validity = Validity { least: 30.0, most: 60.0 };
pub const RADIUS_RANGE: Validity = Validity { least: 0.01, most: 0.066 };
pub const FOOTPRINT_RANGE: Validity = Validity { least: 0.3, most: 4.0 };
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

/// The form of C3, C4 and C5, for a distance d of a/T from a limit: a product of powers of d,
/// 1.1 − a/c, α, ρ/T and L/T, times 1 − exp(−d²/S).
struct Correction {
    distance_power: f64,
    aspect_power: f64,
    angle_power: f64,
    radius_power: f64,
    footprint_power: f64,
    /// S. The paper's other value of S4 is for L/T < 0.035, outside the valid range.
    damping: f64,
}

const TENSION_C3: Correction = Correction {
    distance_power: 0.409,
    aspect_power: 0.3,
    angle_power: 0.0,
    radius_power: 0.0,
    footprint_power: -0.549,
    damping: 0.15,
};
const TENSION_C4: Correction = Correction {
    distance_power: 1.28,
    aspect_power: 2.285,
    angle_power: 1.5,
    radius_power: -0.7,
    footprint_power: -0.394,
    damping: 0.006,
};
const BENDING_C3: Correction = Correction {
    distance_power: 0.5,
    aspect_power: 0.16,
    angle_power: 2.0,
    radius_power: -0.16,
    footprint_power: -0.37,
    damping: 0.15,
};
const BENDING_C4: Correction = Correction {
    distance_power: 0.565,
    aspect_power: 0.3,
    angle_power: 1.35,
    radius_power: -0.3,
    footprint_power: 0.0,
    damping: 0.05,
};
const BENDING_C5: Correction = Correction {
    distance_power: 0.098,
    aspect_power: 0.862,
    angle_power: 0.675,
    radius_power: -0.077,
    footprint_power: 0.148,
    damping: 0.2,
};

impl<R: Real> Weld<R> {
    pub fn new(degrees: R, relative_radius: R, relative_footprint: R) -> Self {
        Self {
            angle: Depth::new(
                degrees.held(ANGLE_RANGE.least, ANGLE_RANGE.most) * 1f64.to_radians(),
            ),
            radius: Depth::new(relative_radius.held(RADIUS_RANGE.least, RADIUS_RANGE.most)),
            footprint: Depth::new(
                relative_footprint.held(FOOTPRINT_RANGE.least, FOOTPRINT_RANGE.most),
            ),
        }
    }

    /// Eq. 17: 1.03 xᴾ exp(C0 + C1 x + C2 x²) + C3 + C4. The print lacks the C2.
    pub fn tension(&self, x: Depth<R>, aspect: R) -> R {
        let x = x.held(DEPTH_RANGE.least, DEPTH_RANGE.most);
        let r = aspect.at_most(1.0);
        let m_p = self.weld_term(0.172, -0.1550, -0.0016);
        // Printed as 0.0064, with which a sharp toe would lower K far below the toe.
        let m0 = self.weld_term(0.284, -0.1780, -0.0046);
        let m1 = self.weld_term(-0.317, 0.0115, 0.0099);
        let m2 = self.weld_term(0.0045, 0.206, -0.0054);
        let p = r.sqrt().poly([-0.365, 0.207, -0.144]) + m_p;
        let c0 = r.sqrt().poly([-0.963, 1.102, -1.430]) + m0;
        let c1 = shape_term(r, 0.156, [3.084, -6.542, 9.023], [2.913, -3.245, 1.761]) + m1;
        let c2_prime = shape_term(r, 0.2, [2.627, -10.767, 9.553], [-0.0625, -0.557, 0.156]);
        let c2 = c2_prime.at_most(0.914) + m2;
        let c3 = self.correction(&TENSION_C3, -x.value + 0.2, r) * -0.45;
        let c4 = self.correction(&TENSION_C4, -x.value + 0.03, r) * -2.5;
        (x.ln * p + x.value.poly([c0, c1, c2])).exp() * 1.03 + c3 + c4
    }

    /// Eq. 18: 0.96 (A ln x + C0 + C1 x + C2 x²) + C3 + C4 + C5. The print lacks the brackets.
    pub fn bending(&self, x: Depth<R>, aspect: R) -> R {
        let x = x.held(DEPTH_RANGE.least, DEPTH_RANGE.most);
        let r = aspect.at_most(1.0);
        let m_a = self.weld_term(0.597, -0.649, -0.0028);
        let m0 = self.weld_term(1.282, -1.325, -0.0077);
        let m1 = self.weld_term(-2.222, 2.154, 0.0170);
        let m2 = self.weld_term(0.789, -0.621, -0.0097);
        let a = shape_term(r, 0.1, [-0.388, -0.958, 1.111], [-0.686, 0.310, 0.0622]) + m_a;
        let c0 = shape_term(r, 0.1, [0.544, -4.125, 4.018], [-0.645, 1.111, -0.648]) + m0;
        let c1 = shape_term(r, 0.1, [-2.664, 22.408, -22.264], [3.860, -6.128, 2.876]) + m1;
        let c2 = shape_term(r, 0.1, [8.758, -41.156, 29.768], [-1.648, 0.926, 0.00393]) + m2;
        let c3 = self.correction(&BENDING_C3, -x.value + 0.25, r) * -0.25;
        // Printed for L/T < 0.455, where this power is of a negative number. Here it vanishes
        // there.
        let c4_footprint = (self.footprint.value - 0.455).pow(0.204);
        let c4 = self.correction(&BENDING_C4, -x.value + 0.05, r) * c4_footprint * -4.0;
        let c5 = self.correction(&BENDING_C5, x.value - 0.35, r) * -0.14;
        (a * x.ln + x.value.poly([c0, c1, c2])) * 0.96 + c3 + c4 + c5
    }

    /// The form of the M terms: linear in α and in the toe's sharpness T/ρ.
    fn weld_term(&self, constant: f64, per_radian: f64, per_sharpness: f64) -> R {
        self.angle.value * per_radian + self.radius.value.recip() * per_sharpness + constant
    }

    /// Zero unless `distance` is positive.
    fn correction(&self, term: &Correction, distance: R, r: R) -> R {
        let applies = distance.above(0.0);
        if !R::any(applies) {
            return R::from(0.0);
        }
        let ln_product = distance.at_least(1e-20).ln() * term.distance_power
            + (-r + 1.1).ln() * term.aspect_power
            + self.angle.ln * term.angle_power
            + self.radius.ln * term.radius_power
            + self.footprint.ln * term.footprint_power;
        let onset = (distance.squared() / -term.damping).exp().complement();
        R::select(applies, ln_product.exp() * onset, 0.0)
    }
}

/// A quadratic in √r, with one set of coefficients below r = `limit` and another from there on.
#[inline(always)]
fn shape_term<R: Real>(r: R, limit: f64, below: [f64; 3], above: [f64; 3]) -> R {
    R::select(r.below(limit), r.sqrt().poly(below), r.sqrt().poly(above))
}
