//! Weld toe magnification factors Mk for surface cracks: Bowness and Lee (2000, 2002).
//!
//! The 45° constants and the names f and g are those of BS 7910, Annex M, from public
//! transcriptions, so no equation number is confirmed. The terms A for other angles are recalled
//! and not checked against the publication; at 45° they reduce to the standard's constants.
//!
//! `l` is the footprint over the thickness, `t` the angle in radians, and `u` is c/a.

use std::f64::consts::{LN_10, LOG10_E};

use super::validity::Validity;
use super::{Depth, Load};
use crate::math::numerics::Real;

pub const DEPTH_RANGE: Validity = Validity { least: 0.005, most: 0.9 };
pub const ASPECT_RANGE: Validity = Validity { least: 0.1, most: 1.0 };
pub const FOOTPRINT_RANGE: Validity = Validity { least: 0.5, most: 2.75 };
pub const ANGLE_RANGE: Validity = Validity { least: 30.0, most: 75.0 };
/// Deeper than this, the bending factor at the deepest point keeps its value.
pub const DEEPEST_IN_BENDING: f64 = 0.5;
/// Past this angle the equation for bending falls, while finite elements go on rising.
pub const STEEPEST_IN_BENDING: f64 = 60.0;
/// The power of a/T that the two-dimensional Mk of JCSS (2011) has for every shallow crack.
const SHALLOW_POWER: f64 = -0.31;

/// What continues any Mk below the least a/T of the equations, where they are held.
#[inline(always)]
pub fn shallow_factor<R: Real>(x: Depth<R>) -> R {
    ((x.ln - libm::log(DEPTH_RANGE.least)).at_most(0.0) * SHALLOW_POWER).exp()
}

/// Mk goes with (10 a/T) to this power, up to a/T = 0.1: Dijkstra et al. (1989), by a recalled
/// attribution. It is stated up to 65°, and agrees with finite elements at 75°.
fn power_of_angle<R: Real>(degrees: R) -> R {
    degrees.poly([0.013096, 0.028199, -0.00013945]).ln() * (-0.5 * LOG10_E)
}

/// The terms that depend on the weld alone.
#[derive(Clone, Copy)]
pub struct Weld<R> {
    relative_footprint: R,
    membrane: WeldTerms<R>,
    /// At no more than [`STEEPEST_IN_BENDING`].
    bending: WeldTerms<R>,
    /// The power of 10 a/T that takes it on to a steeper angle, if any lane has one.
    steep_power: Option<R>,
}

impl<R: Real> Weld<R> {
    pub fn new(relative_footprint: R, degrees: R) -> Self {
        let l = relative_footprint.held(FOOTPRINT_RANGE.least, FOOTPRINT_RANGE.most);
        let degrees = degrees.held(ANGLE_RANGE.least, ANGLE_RANGE.most);
        let in_bending = degrees.at_most(STEEPEST_IN_BENDING);
        Self {
            relative_footprint: l,
            membrane: WeldTerms::membrane(l, degrees * 1f64.to_radians()),
            bending: WeldTerms::bending(l, in_bending * 1f64.to_radians()),
            steep_power: R::any(degrees.above(STEEPEST_IN_BENDING))
                .then(|| power_of_angle(degrees) - power_of_angle(in_bending)),
        }
    }

    /// Mk at the deepest point, before any floor. Arguments are held within the valid ranges.
    #[inline(always)]
    pub fn deepest(&self, load: Load, x: Depth<R>, aspect: Depth<R>) -> R {
        let aspect = aspect.held(ASPECT_RANGE.least, ASPECT_RANGE.most);
        match load {
            Load::Membrane => {
                self.deepest_membrane(x.held(DEPTH_RANGE.least, DEPTH_RANGE.most), aspect)
            }
            Load::Bending => {
                let x = x.held(DEPTH_RANGE.least, DEEPEST_IN_BENDING);
                let factor = self.deepest_bending(x, aspect);
                let steeper = |power: R| factor * ((x.ln + LN_10).at_most(0.0) * power).exp();
                self.steep_power.map_or(factor, steeper)
            }
        }
    }

    /// Mk at the surface ends, for which only the 45° form is known.
    #[inline(always)]
    pub fn surface(&self, load: Load, x: Depth<R>, aspect: Depth<R>) -> R {
        let x = x.held(DEPTH_RANGE.least, DEPTH_RANGE.most);
        let ligament = Depth::new(x.value.complement());
        let r = aspect.value.held(ASPECT_RANGE.least, ASPECT_RANGE.most);
        match load {
            Load::Membrane => surface_membrane(x, ligament, r, self.relative_footprint),
            Load::Bending => surface_bending(x, ligament, r, self.relative_footprint),
        }
    }

    /// f1 + f2 + f3, where f1 = 0.43358 x^(g1 + (g2 x)^g3) + 0.93163 exp(x^−0.050966) + g4.
    #[inline(always)]
    fn deepest_membrane(&self, x: Depth<R>, aspect: Depth<R>) -> R {
        let r = aspect.value;
        let g1 = r.poly([1.3409, -0.15657, -1.0343]);
        // g2 = 1.3218 r^−0.61153.
        let ln_g2_x = x.ln + aspect.ln * -0.61153 + 0.278994444054;
        let g3 = r.poly([1.2788, -0.87238]);
        let exponent = g1 + (ln_g2_x * g3).exp();
        let g4 = r.poly([4.6511, -0.37571, 0.67090, -0.46190]);
        let f1 = x.pow(exponent) * 0.43358 + x.pow(-0.050966).exp() * 0.93163 + g4;
        f1 + self.membrane.f2_plus_f3(x, x.value * -0.10740)
    }

    /// f1 + f2 + f3, where f1 = 0.065916 x^(g1 + (g2 x)^g3) + 0.52086 exp(x^−0.10364) + g4.
    #[inline(always)]
    fn deepest_bending(&self, x: Depth<R>, aspect: Depth<R>) -> R {
        let r = aspect.value;
        let g1 = r.poly([-0.23851, -0.021401, -0.014992]);
        // g2 = 0.61775 r^−1.0278.
        let ln_g2_x = x.ln + aspect.ln * -1.0278 - 0.481671434113;
        let g3 = r.poly([-1.4744, 0.00013242]);
        let exponent = g1 + (ln_g2_x * g3).exp();
        let g4 = r.poly([-0.89887, -0.37198, 0.58706, -0.28783]);
        let f1 = x.pow(exponent) * 0.065916 + x.pow(-0.10364).exp() * 0.52086 + g4;
        let g5 = x.value.poly([-0.51662, 12.468, -17.195]);
        f1 + self.bending.f2_plus_f3(x, g5)
    }
}

#[derive(Clone, Copy)]
struct PowerTerm<R> {
    factor: R,
    exponent: R,
}

/// The coefficients of f2 and f3 at the deepest point.
#[derive(Clone, Copy)]
struct WeldTerms<R> {
    /// In f2, a power of 1 − x.
    ligament: PowerTerm<R>,
    /// In f2, the factor on a power of x whose exponent depends on x.
    a7: R,
    /// In f3, two powers of x and a quadratic in x.
    footprint: PowerTerm<R>,
    angle: PowerTerm<R>,
    quadratic: [R; 3],
}

impl<R: Real> WeldTerms<R> {
    /// f2 = A5 (1 − x)^A6 + A7 x^(−0.10740 x), and
    /// f3 = A8 x^(A9 t² + A10 t + A11) + A12 x^A13 + g6 x² + g7 x + g8.
    #[inline(always)]
    fn membrane(l: R, t: R) -> Self {
        let a5 = t.poly([-0.72368, 0.64771, -0.00038737]);
        let a6 = t.poly([176.23, 0.24183]);
        let a7 = t.poly([2.8143, -0.00027743]);
        let a8 = t.poly([0.38417, 0.0084862, -0.082502]);
        let a9 = l.poly([-0.023400, 0.13667, -0.060159, 0.010766]);
        let a10 = l.poly([-0.00024554, -0.35584, 0.16489, -0.028378]);
        let a11 = l.poly([-0.23124, 0.023369, -0.0015061]);
        let a12 = t.poly([1.8975, 0.025447, 0.051554]);
        let a13 = t.poly([0.13798, 0.21863, -0.12914]);
        let g6 = l.poly([-0.41496, 0.93311, -0.20136]);
        let g7 = l.poly([0.068225, -0.97857, 0.20188]);
        let g8 = l.poly([-11.218, 0.12551, -0.027338]);
        Self {
            ligament: PowerTerm { factor: a5, exponent: a6 },
            a7,
            footprint: PowerTerm { factor: a8, exponent: t.poly([a11, a10, a9]) },
            angle: PowerTerm { factor: a12, exponent: a13 },
            quadratic: [g8, g7, g6],
        }
    }

    /// f2 = A5 (1 − x)^A6 + A7 x^g5, and
    /// f3 = A9 x^(A10 t² + A11 t + A12) + A13 x^A14 + g7 x² + g8 x + g9.
    #[inline(always)]
    fn bending(l: R, t: R) -> Self {
        let a5 = t.poly([0.059156, -0.19007, 0.11052]);
        let a6 = t.poly([-0.0036148, 15.459, -15.124]);
        let a7 = t.poly([-0.081012, 0.16780, -0.047620]);
        let a9 = t.poly([1.2008, -1.8264, 0.75722]);
        let a10 = l.poly([-0.072404, 0.55052, -0.014872, -0.013885]);
        let a11 = l.poly([-0.0022170, -1.8188, 0.54052, -0.065232]);
        let a12 = l.poly([0.36546, 0.28669, -0.034436]);
        let a13 = t.poly([-0.90380, 1.4489, -0.61998]);
        let a14 = t.poly([0.57647, -1.3345, 0.43912]);
        let g7 = l.poly([-1.7535, 1.3975, -0.35848]);
        let g8 = l.poly([1.6611, -1.3599, 0.31288]);
        let g9 = l.poly([-0.0089846, -0.0025074, -0.0014701]);
        Self {
            ligament: PowerTerm { factor: a5, exponent: a6 },
            a7,
            footprint: PowerTerm { factor: a9, exponent: t.poly([a12, a11, a10]) },
            angle: PowerTerm { factor: a13, exponent: a14 },
            quadratic: [g9, g8, g7],
        }
    }

    #[inline(always)]
    fn f2_plus_f3(&self, x: Depth<R>, a7_exponent: R) -> R {
        self.ligament.factor * x.value.complement().pow(self.ligament.exponent)
            + self.a7 * x.pow(a7_exponent)
            + self.footprint.factor * x.pow(self.footprint.exponent)
            + self.angle.factor * x.pow(self.angle.exponent)
            + x.value.poly(self.quadratic)
    }
}

/// `ligament` is 1 − x.
#[inline(always)]
fn surface_membrane<R: Real>(x: Depth<R>, ligament: Depth<R>, r: R, l: R) -> R {
    let u = r.recip();
    let g1 = u.poly([1.8508, -0.070664, 0.0078157]);
    let g2 = l.poly([-0.00047844, 0.00013651, -0.000054546]);
    let g3 = l.poly([0.011400, -0.0013595, 0.00049192]);
    let g4 = l.poly([-0.25064, -0.033399, 0.0071654]);
    let g5 = u.poly([-1.7644, 0.24311, -0.018640]);
    let g6 = l.poly([-0.016479, 0.0090620, -0.0016713]);
    let g7 = l.poly([0.13967, -0.010944, -0.0031615]);
    let g8 = l.poly([1.4954, -0.68935, 0.32380, -0.045206]);
    let f1 = g1 * x.pow(u.poly([g4, g3, g2])) + g5 * ligament.pow(u.poly([g8, g7, g6]));
    let g9 = r.poly([0.0021892, 0.40928, -0.25473]);
    let g10 = r.poly([64.903, -15.741, 37.423]);
    let f2 = r.poly([1.6430, 0.35411, -0.28639]) * x.pow(g9) + ligament.pow(g10) * 0.27449;
    let g11 = l.poly([-1.2650, -1.0942, 0.59894, -0.10553]);
    let g12 = l.poly([0.60136, 0.44732, -0.24898, 0.043891]);
    let g13 = r.poly([0.51732, 0.004369, -0.011411]);
    let f3 = g11 * x.pow(0.75429) + g12 * x.pow(g13).exp();
    f1 * f2 * f3
}

/// `ligament` is 1 − x.
#[inline(always)]
fn surface_bending<R: Real>(x: Depth<R>, ligament: Depth<R>, r: R, l: R) -> R {
    let u = r.recip();
    let g1 = u.poly([4.5985, -0.00037156, 0.0023232]);
    let g2 = l.poly([-0.00086706, 0.00014425, -0.000044010]);
    let g3 = l.poly([0.014251, -0.0013715, 0.00039951]);
    let g4 = l.poly([-0.16335, -0.017917, 0.0046169]);
    let g5 = u.poly([-5.4253, 0.27810, -0.018524]);
    let g6 = l.poly([0.00014693, 0.0025078, -0.00037981]);
    let g7 = l.poly([-0.026862, 0.0023212, -0.0038508]);
    let g8 = l.poly([1.2302, -0.16086, 0.082625, -0.011911]);
    let g9 = x.value.poly([0.099981, -2.4680, -1.2144, 0.27798]);
    let f1 = g1 * x.pow(u.poly([g4, g3, g2])) + g5 * ligament.pow(u.poly([g8, g7, g6])) + g9;
    let g10 = r.poly([0.011759, 0.39566, -0.25922]);
    let g11 = r.poly([37.053, 55.787, 6.5974]);
    let f2 = r.poly([1.7053, 0.40768, -0.35006]) * x.pow(g10) + ligament.pow(g11) * 0.24988;
    let g12 = l.poly([-0.89808, -1.4795, 0.81526, -0.14895]);
    let g13 = l.poly([0.53433, 0.54154, -0.30180, 0.055459]);
    let g14 = r.poly([0.75939, 0.0066702, -0.01343]);
    let f3 = g12 * x.pow(0.94761) + g13 * x.pow(g14).exp();
    f1 * f2 * f3
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_bending(degrees: f64, x: f64, l: f64) -> f64 {
        Weld::new(l, degrees).deepest(Load::Bending, Depth::new(x), Depth::new(0.1))
    }

    /// Plane strain elements give 2.63, 2.97 and 3.18 at 45°, 60° and 75°. The equations alone give
    /// 2.51 at 75°; at 60° they are 6 % low already.
    #[test]
    fn a_steep_weld_in_bending_follows_the_finite_elements() {
        let [at_60, at_75] = [60.0, 75.0].map(|degrees| in_bending(degrees, 0.005, 2.75));
        assert!((at_75 / at_60 / (3.18 / 2.97) - 1.0).abs() < 0.01, "{at_75} and {at_60}");
        assert!((at_75 / 3.18 - 1.0).abs() < 0.075, "{at_75}");
    }

    #[test]
    fn no_weld_steeper_than_60_degrees_is_the_milder_for_it() {
        for x in [0.005, 0.02, 0.1, 0.3] {
            for l in [0.5, 1.25, 2.75] {
                let factors = [60.0, 65.0, 70.0, 75.0].map(|degrees| in_bending(degrees, x, l));
                assert!(factors.is_sorted(), "{factors:?} at {x} and {l}");
            }
        }
    }

    /// JCSS (2011): Mk = v (z/B)^−0.31, whatever the load and the footprint.
    #[test]
    fn a_shallow_crack_follows_the_two_dimensional_solution() {
        let factor = |x: f64| shallow_factor(Depth::new(x));
        assert!((factor(0.0005) - 2.0417).abs() < 1e-4);
        assert_eq!([factor(0.0051), factor(0.3)], [1.0; 2]);
    }

    /// Computed separately from the 45° equations of BS 7910, so this also shows that the terms for
    /// other angles reduce to them. Their five-digit constants leave differences below 5e-4.
    #[test]
    fn matches_the_45_degree_equations() {
        for (x, r, l, expected) in [
            (0.005, 0.1, 0.5, [1.9846, 2.0206, 5.3230, 5.1518]),
            (0.02, 0.4, 1.25, [1.5770, 1.5943, 3.4846, 3.5898]),
            (0.1, 0.4, 1.25, [1.0738, 1.0353, 2.1636, 2.2228]),
            (0.3, 0.4, 1.25, [0.9290, 0.8218, 1.6189, 1.6180]),
            (0.005, 1.0, 2.75, [2.5061, 2.6105, 5.1059, 5.1357]),
            (0.1, 0.1, 2.75, [1.1166, 1.0898, 2.8015, 2.9696]),
        ] {
            let weld = Weld::new(l, 45.0);
            let x = Depth::new(x);
            let r = Depth::new(r);
            let found: [f64; 4] = [
                weld.deepest(Load::Membrane, x, r),
                weld.deepest(Load::Bending, x, r),
                weld.surface(Load::Membrane, x, r),
                weld.surface(Load::Bending, x, r),
            ];
            for (found, expected) in found.iter().zip(expected) {
                assert!((found - expected).abs() < 5e-4, "{found} against {expected}");
            }
        }
    }
}
