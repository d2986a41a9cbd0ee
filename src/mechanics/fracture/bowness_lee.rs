//! Weld toe magnification factors Mk for surface cracks: Bowness and Lee (2000, 2002).
//!
//! The 45° constants are those of BS 7910, Annex M. docs/theory.md says how well the terms for
//! other angles are sourced. `l` is the footprint over the thickness, `t` the angle in radians.

use super::{Depth, Load};
use crate::math::numerics::Real;

pub const DEPTH_RANGE: (f64, f64) = (0.005, 0.9);
pub const ASPECT_RANGE: (f64, f64) = (0.1, 1.0);
pub const FOOTPRINT_RANGE: (f64, f64) = (0.5, 2.75);
pub const ANGLE_RANGE: (f64, f64) = (30.0, 75.0);
/// Deeper than this, the bending factor at the deepest point keeps its value.
pub const DEEPEST_IN_BENDING: f64 = 0.5;

/// The terms that depend on the weld alone.
#[derive(Clone, Copy)]
pub struct Weld<R> {
    l: R,
    membrane: WeldTerms<R>,
    bending: WeldTerms<R>,
}

/// Pairs are a factor and its exponent, in the order of the published equation.
#[derive(Clone, Copy)]
struct WeldTerms<R> {
    ligament: (R, R),
    middle: R,
    powers: [(R, R); 2],
    polynomial: [R; 3],
}

impl<R: Real> Weld<R> {
    pub fn new(relative_footprint: R, degrees: R) -> Self {
        let l = relative_footprint.held(FOOTPRINT_RANGE.0, FOOTPRINT_RANGE.1);
        let t = degrees.held(ANGLE_RANGE.0, ANGLE_RANGE.1) * 1f64.to_radians();
        let membrane_exponent = t.poly([
            l.poly([-0.23124, 0.023369, -0.0015061]),
            l.poly([-0.00024554, -0.35584, 0.16489, -0.028378]),
            l.poly([-0.023400, 0.13667, -0.060159, 0.010766]),
        ]);
        let membrane = WeldTerms {
            ligament: (t.poly([-0.72368, 0.64771, -0.00038737]), t.poly([176.23, 0.24183])),
            middle: t.poly([2.8143, -0.00027743]),
            powers: [
                (t.poly([0.38417, 0.0084862, -0.082502]), membrane_exponent),
                (t.poly([1.8975, 0.025447, 0.051554]), t.poly([0.13798, 0.21863, -0.12914])),
            ],
            polynomial: [
                l.poly([-11.218, 0.12551, -0.027338]),
                l.poly([0.068225, -0.97857, 0.20188]),
                l.poly([-0.41496, 0.93311, -0.20136]),
            ],
        };
        let bending_exponent = t.poly([
            l.poly([0.36546, 0.28669, -0.034436]),
            l.poly([-0.0022170, -1.8188, 0.54052, -0.065232]),
            l.poly([-0.072404, 0.55052, -0.014872, -0.013885]),
        ]);
        let bending = WeldTerms {
            ligament: (
                t.poly([0.059156, -0.19007, 0.11052]),
                t.poly([-0.0036148, 15.459, -15.124]),
            ),
            middle: t.poly([-0.081012, 0.16780, -0.047620]),
            powers: [
                (t.poly([1.2008, -1.8264, 0.75722]), bending_exponent),
                (t.poly([-0.90380, 1.4489, -0.61998]), t.poly([0.57647, -1.3345, 0.43912])),
            ],
            polynomial: [
                l.poly([-0.0089846, -0.0025074, -0.0014701]),
                l.poly([1.6611, -1.3599, 0.31288]),
                l.poly([-1.7535, 1.3975, -0.35848]),
            ],
        };
        Self { l, membrane, bending }
    }

    /// Mk at the deepest point, before any floor. Arguments are held within the valid ranges.
    #[inline(always)]
    pub fn deepest(&self, load: Load, x: Depth<R>, aspect: Depth<R>) -> R {
        let aspect = aspect.held(ASPECT_RANGE.0, ASPECT_RANGE.1);
        let r = aspect.value;
        if load == Load::Membrane {
            let x = x.held(DEPTH_RANGE.0, DEPTH_RANGE.1);
            let ln_g2_x = x.ln + aspect.ln * -0.61153 + 0.278994444054; // ln 1.3218
            let exponent =
                r.poly([1.3409, -0.15657, -1.0343]) + (ln_g2_x * r.poly([1.2788, -0.87238])).exp();
            let g4 = r.poly([4.6511, -0.37571, 0.67090, -0.46190]);
            let f1 = x.pow(exponent) * 0.43358 + x.pow(-0.050966).exp() * 0.93163 + g4;
            return f1 + self.membrane.sum(x, x.value * -0.10740);
        }
        let x = x.held(DEPTH_RANGE.0, DEEPEST_IN_BENDING);
        let ln_g2_x = x.ln + aspect.ln * -1.0278 - 0.481671434113; // ln 0.61775
        let exponent = r.poly([-0.23851, -0.021401, -0.014992])
            + (ln_g2_x * r.poly([-1.4744, 0.00013242])).exp();
        let g4 = r.poly([-0.89887, -0.37198, 0.58706, -0.28783]);
        let f1 = x.pow(exponent) * 0.065916 + x.pow(-0.10364).exp() * 0.52086 + g4;
        f1 + self.bending.sum(x, x.value.poly([-0.51662, 12.468, -17.195]))
    }

    /// Mk at the surface ends, for which only the 45° form is known.
    #[inline(always)]
    pub fn surface(&self, load: Load, x: Depth<R>, aspect: Depth<R>) -> R {
        let x = x.held(DEPTH_RANGE.0, DEPTH_RANGE.1);
        let ligament = Depth::new(x.value.complement());
        let r = aspect.value.held(ASPECT_RANGE.0, ASPECT_RANGE.1);
        let (u, l) = (r.recip(), self.l);
        if load == Load::Membrane {
            let g2 = l.poly([-0.00047844, 0.00013651, -0.000054546]);
            let g3 = l.poly([0.011400, -0.0013595, 0.00049192]);
            let g4 = l.poly([-0.25064, -0.033399, 0.0071654]);
            let g6 = l.poly([-0.016479, 0.0090620, -0.0016713]);
            let g7 = l.poly([0.13967, -0.010944, -0.0031615]);
            let g8 = l.poly([1.4954, -0.68935, 0.32380, -0.045206]);
            let f1 = u.poly([1.8508, -0.070664, 0.0078157]) * x.pow(u.poly([g4, g3, g2]))
                + u.poly([-1.7644, 0.24311, -0.018640]) * ligament.pow(u.poly([g8, g7, g6]));
            let f2 = r.poly([1.6430, 0.35411, -0.28639])
                * x.pow(r.poly([0.0021892, 0.40928, -0.25473]))
                + ligament.pow(r.poly([64.903, -15.741, 37.423])) * 0.27449;
            let f3 = l.poly([-1.2650, -1.0942, 0.59894, -0.10553]) * x.pow(0.75429)
                + l.poly([0.60136, 0.44732, -0.24898, 0.043891])
                    * x.pow(r.poly([0.51732, 0.004369, -0.011411])).exp();
            return f1 * f2 * f3;
        }
        let g2 = l.poly([-0.00086706, 0.00014425, -0.000044010]);
        let g3 = l.poly([0.014251, -0.0013715, 0.00039951]);
        let g4 = l.poly([-0.16335, -0.017917, 0.0046169]);
        let g6 = l.poly([0.00014693, 0.0025078, -0.00037981]);
        let g7 = l.poly([-0.026862, 0.0023212, -0.0038508]);
        let g8 = l.poly([1.2302, -0.16086, 0.082625, -0.011911]);
        let f1 = u.poly([4.5985, -0.00037156, 0.0023232]) * x.pow(u.poly([g4, g3, g2]))
            + u.poly([-5.4253, 0.27810, -0.018524]) * ligament.pow(u.poly([g8, g7, g6]))
            + x.value.poly([0.099981, -2.4680, -1.2144, 0.27798]);
        let f2 = r.poly([1.7053, 0.40768, -0.35006]) * x.pow(r.poly([0.011759, 0.39566, -0.25922]))
            + ligament.pow(r.poly([37.053, 55.787, 6.5974])) * 0.24988;
        let f3 = l.poly([-0.89808, -1.4795, 0.81526, -0.14895]) * x.pow(0.94761)
            + l.poly([0.53433, 0.54154, -0.30180, 0.055459])
                * x.pow(r.poly([0.75939, 0.0066702, -0.01343])).exp();
        f1 * f2 * f3
    }
}

impl<R: Real> WeldTerms<R> {
    /// f2 + f3.
    #[inline(always)]
    fn sum(&self, x: Depth<R>, middle_exponent: R) -> R {
        let [first, second] = self.powers;
        self.ligament.0 * x.value.complement().pow(self.ligament.1)
            + self.middle * x.pow(middle_exponent)
            + first.0 * x.pow(first.1)
            + second.0 * x.pow(second.1)
            + x.value.poly(self.polynomial)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
            let (weld, x, r) = (Weld::new(l, 45.0), Depth::new(x), Depth::new(r));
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
