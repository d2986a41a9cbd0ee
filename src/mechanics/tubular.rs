//! Stress concentration factors of simple tubular joints: Efthymiou (1988), as in DNV-RP-C203,
//! Appendix B, from public transcriptions. They multiply the brace's nominal stress.
//!
//! The symbols are the paper's: α = 2L/D, β = d/D, γ = D/(2T), τ = t/T, ζ = g/D and s = sin θ.

use std::ops::RangeInclusive;

use libm::{atan, exp, pow, sin};

/// C, between 0.5 for fixed ends of the chord and 1 for pinned ones. This is the usual value.
const FIXITY: f64 = 0.7;
/// A chord with a smaller α is stiffened by its ends.
const SHORT_CHORD: f64 = 12.0;

#[derive(Clone, Copy)]
pub struct Brace {
    pub beta: f64,
    pub tau: f64,
    pub degrees: f64,
}

#[derive(Clone, Copy)]
pub enum Layout {
    /// Or Y.
    T,
    /// Under balanced loads.
    X,
    /// Under balanced axial load, or unbalanced bending out of plane. ζ is negative for an overlap.
    K { zeta: f64, other: Brace },
}

#[derive(Clone, Copy, PartialEq)]
pub enum BraceLoad {
    Axial,
    InPlane,
    OutOfPlane,
}

#[derive(Clone, Copy)]
pub struct TubularJoint {
    pub alpha: f64,
    pub gamma: f64,
    pub brace: Brace,
    pub layout: Layout,
}

pub struct HotSpot {
    pub place: &'static str,
    pub scf: f64,
}

/// A parameter outside the range of the equations.
pub struct Excess {
    pub symbol: &'static str,
    pub value: f64,
    pub range: RangeInclusive<f64>,
}

impl Brace {
    fn sine(self) -> f64 {
        sin(self.degrees.to_radians())
    }
}

impl TubularJoint {
    pub fn hot_spots(&self, load: BraceLoad) -> Vec<HotSpot> {
        let saddles = |[chord, brace]: [f64; 2]| [("chord saddle", chord), ("brace saddle", brace)];
        let crowns = |[chord, brace]: [f64; 2]| [("chord crown", chord), ("brace crown", brace)];
        let spots = match (load, self.layout) {
            (BraceLoad::Axial, Layout::T) => {
                [saddles(self.t_saddles()), crowns(self.t_crowns())].concat()
            }
            (BraceLoad::Axial, Layout::X) => {
                [saddles(self.x_saddles()), crowns(self.x_crowns())].concat()
            }
            (BraceLoad::Axial, Layout::K { zeta, other }) => {
                let [chord, brace] = self.k_axial(zeta, other);
                vec![("chord", chord), ("brace", brace)]
            }
            (BraceLoad::InPlane, _) => crowns(self.in_plane()).into(),
            (BraceLoad::OutOfPlane, _) => saddles(self.out_of_plane()).into(),
        };
        spots.into_iter().map(|(place, scf)| HotSpot { place, scf }).collect()
    }

    pub fn excesses(&self) -> Vec<Excess> {
        let of_brace = |Brace { beta, tau, degrees }| {
            [("β = d/D", beta, 0.2..=1.0), ("τ = t/T", tau, 0.2..=1.0), ("θ", degrees, 20.0..=90.0)]
        };
        let mut ranges =
            vec![("α = 2L/D", self.alpha, 4.0..=40.0), ("γ = D/2T", self.gamma, 8.0..=32.0)];
        ranges.extend(of_brace(self.brace));
        if let Layout::K { zeta, other } = self.layout {
            ranges.extend(of_brace(other));
            // This range is recalled.
            ranges.push(("ζ = g/D", zeta, -0.6 * self.brace.beta / self.brace.sine()..=1.0));
        }
        let outside = ranges.into_iter().filter(|(_, value, range)| !range.contains(value));
        outside.map(|(symbol, value, range)| Excess { symbol, value, range }).collect()
    }

    /// Axial load on a T or Y joint, with the short chord factor F2.
    fn t_saddles(&self) -> [f64; 2] {
        let Self { alpha, gamma, brace: brace @ Brace { beta, tau, degrees }, .. } = *self;
        let s = brace.sine();
        let fixed_ends = gamma * pow(tau, 1.1) * (1.11 - 3.0 * pow(beta - 0.52, 2.0)) * pow(s, 1.6);
        let chord_bending = (2.0 * FIXITY - 1.0)
            * (0.8 * alpha - 6.0)
            * tau
            * beta
            * beta
            * (1.0 - beta * beta).sqrt()
            * pow(sin(2.0 * degrees.to_radians()), 2.0);
        let shape = 0.187 - 1.25 * pow(beta, 1.1) * (beta - 0.96);
        let on_brace =
            1.3 + gamma * pow(tau, 0.52) * pow(alpha, 0.1) * shape * pow(s, 2.7 - 0.01 * alpha);
        [fixed_ends + chord_bending, on_brace].map(|scf| scf * self.short_axial())
    }

    fn t_crowns(&self) -> [f64; 2] {
        let Self { alpha, brace: brace @ Brace { beta, tau, .. }, .. } = *self;
        let [chord, on_brace] = self.crown_terms();
        [
            chord + tau * beta * (FIXITY * alpha / 2.0 - 3.0) * brace.sine(),
            on_brace + beta * tau * (FIXITY * alpha / 5.0 - 1.2),
        ]
    }

    fn x_saddles(&self) -> [f64; 2] {
        let Self { gamma, brace: brace @ Brace { beta, tau, .. }, .. } = *self;
        let s = brace.sine();
        let chord = 3.87 * gamma * tau * beta * (1.10 - pow(beta, 1.8)) * pow(s, 1.7);
        let on_brace =
            1.0 + 1.9 * gamma * tau.sqrt() * pow(beta, 0.9) * (1.09 - pow(beta, 1.7)) * pow(s, 2.5);
        [chord, on_brace].map(|scf| scf * self.short_axial())
    }

    fn x_crowns(&self) -> [f64; 2] {
        let [chord, on_brace] = self.crown_terms();
        [chord - 3.0 * self.brace.tau * self.brace.beta * self.brace.sine(), on_brace]
    }

    /// What the crowns of T and X joints share under axial load.
    fn crown_terms(&self) -> [f64; 2] {
        let Self { gamma, brace: Brace { beta, tau, .. }, .. } = *self;
        [
            pow(gamma, 0.2) * tau * (2.65 + 5.0 * pow(beta - 0.65, 2.0)),
            3.0 + pow(gamma, 1.2) * (0.12 * exp(-4.0 * beta) + 0.011 * beta * beta - 0.045),
        ]
    }

    /// In an overlap, the brace is taken as the through brace or the overlapping one, whichever is
    /// the worse.
    fn k_axial(&self, zeta: f64, other: Brace) -> [f64; 2] {
        let Self { gamma, brace: brace @ Brace { beta, tau, degrees }, .. } = *self;
        let s = brace.sine();
        let unlike = |own: f64, other: f64| pow(own.max(other) / own.min(other), 0.3);
        let chord = pow(tau, 0.9)
            * gamma.sqrt()
            * (0.67 - beta * beta + 1.16 * beta)
            * s
            * unlike(s, other.sine())
            * unlike(beta, other.beta)
            * (1.64 + 0.29 * pow(beta, -0.38) * atan(8.0 * zeta));
        let of_through_brace = pow(beta, 1.5)
            * gamma.sqrt()
            * pow(tau, -1.22)
            * pow(sin((degrees + other.degrees).to_radians()).abs(), 1.8)
            * (0.131 - 0.084 * atan(14.0 * zeta + 4.2 * beta));
        let overlap = if zeta < 0.0 { of_through_brace.max(of_through_brace / 2.0) } else { 0.0 };
        let share = (1.97 - 1.57 * pow(beta, 0.25)) * pow(tau, -0.14) * pow(s, 0.7);
        [chord, 1.0 + chord * share + overlap]
    }

    fn in_plane(&self) -> [f64; 2] {
        let Self { gamma, brace: brace @ Brace { beta, tau, .. }, layout, .. } = *self;
        let s = brace.sine();
        let chord = 1.45 * beta * pow(tau, 0.85) * pow(gamma, 1.0 - 0.68 * beta) * pow(s, 0.7);
        let on_brace = 1.0
            + 0.65
                * beta
                * pow(tau, 0.4)
                * pow(gamma, 1.09 - 0.77 * beta)
                * pow(s, 0.06 * gamma - 1.16);
        let overlaps = matches!(layout, Layout::K { zeta, .. } if zeta < 0.0);
        [chord, on_brace * if overlaps { 0.9 + 0.4 * beta } else { 1.0 }]
    }

    /// With the short chord factor F3, or F4 in a K joint.
    fn out_of_plane(&self) -> [f64; 2] {
        let Self { alpha, gamma, brace: brace @ Brace { beta, tau, .. }, layout } = *self;
        let short_chord = |reduction: f64| if alpha < SHORT_CHORD { 1.0 - reduction } else { 1.0 };
        let f3 = 0.55
            * pow(beta, 1.8)
            * pow(gamma, 0.16)
            * exp(-0.49 * pow(gamma, -0.89) * pow(alpha, 1.8));
        let f4 = 1.07 * pow(beta, 1.88) * exp(-0.16 * pow(gamma, -1.06) * pow(alpha, 2.4));
        let chord = match layout {
            Layout::T => self.t_out_of_plane(brace) * short_chord(f3),
            Layout::X => {
                let shape = 1.56 - 1.34 * pow(beta, 4.0);
                gamma * tau * beta * shape * pow(brace.sine(), 1.6) * short_chord(f3)
            }
            Layout::K { zeta, other } => self.k_out_of_plane(zeta, other) * short_chord(f4),
        };
        let share =
            pow(tau, -0.54) * pow(gamma, -0.05) * (0.99 - 0.47 * beta + 0.08 * pow(beta, 4.0));
        [chord, chord * share]
    }

    fn t_out_of_plane(&self, brace @ Brace { beta, tau, .. }: Brace) -> f64 {
        self.gamma * tau * beta * (1.7 - 1.05 * pow(beta, 3.0)) * pow(brace.sine(), 1.6)
    }

    fn k_out_of_plane(&self, zeta: f64, other: Brace) -> f64 {
        let own = self.brace;
        let apart = 1.0 + zeta * own.sine() / own.beta;
        let beside = |brace: Brace, neighbour: Brace| {
            let stiffening = 0.08 * (neighbour.beta * self.gamma).sqrt() * exp(-0.8 * apart);
            self.t_out_of_plane(brace) * (1.0 - stiffening)
        };
        let carried_over = 2.05 * own.beta.max(other.beta).sqrt() * exp(-1.3 * apart);
        beside(own, other) + beside(other, own) * carried_over
    }

    /// F2.
    fn short_axial(&self) -> f64 {
        let Self { alpha, gamma, brace: Brace { beta, .. }, .. } = *self;
        let reduction = (1.43 * beta - 0.97 * beta * beta - 0.03)
            * pow(gamma, 0.04)
            * exp(-0.71 * pow(gamma, -1.38) * pow(alpha, 2.5));
        if alpha < SHORT_CHORD { 1.0 - reduction } else { 1.0 }
    }
}

/// The expected values were computed separately from the equations, to five digits.
#[cfg(test)]
mod tests {
    use super::BraceLoad::{Axial, InPlane, OutOfPlane};
    use super::*;

    fn brace(beta: f64, tau: f64, degrees: f64) -> Brace {
        Brace { beta, tau, degrees }
    }

    #[track_caller]
    fn assert_factors(joint: TubularJoint, load: BraceLoad, expected: &[f64]) {
        let found: Vec<f64> = joint.hot_spots(load).iter().map(|spot| spot.scf).collect();
        assert_eq!(found.len(), expected.len());
        let agrees =
            found.iter().zip(expected).all(|(found, given)| (found / given - 1.0).abs() < 1e-4);
        assert!(agrees, "{found:?} against {expected:?}");
    }

    #[test]
    fn joints_with_a_long_chord() {
        let t = TubularJoint {
            alpha: 16.0,
            gamma: 12.0,
            brace: brace(0.5, 0.5, 90.0),
            layout: Layout::T,
        };
        assert_factors(t, Axial, &[6.2073, 6.3270, 2.9204, 2.7470]);
        assert_factors(t, InPlane, &[2.0736, 2.4200]);
        assert_factors(t, OutOfPlane, &[4.7062, 4.5929]);
        let x = TubularJoint { layout: Layout::X, ..t };
        assert_factors(x, Axial, &[9.4369, 7.7580, 1.5204, 2.4870]);
        assert_factors(x, OutOfPlane, &[4.4287, 4.3221]);
    }

    #[test]
    fn joints_with_a_short_chord() {
        let [f2, f3] = [0.92903, 0.85892];
        let y = TubularJoint {
            alpha: 8.0,
            gamma: 20.0,
            brace: brace(0.8, 0.7, 45.0),
            layout: Layout::T,
        };
        assert_factors(y, Axial, &[6.8307 * f2, 4.1335 * f2, 3.4413, 1.7511]);
        assert_factors(y, InPlane, &[2.6345, 2.8395]);
        assert_factors(y, OutOfPlane, &[7.4774 * f3, 5.0477 * f3]);
        let x = TubularJoint { layout: Layout::X, ..y };
        assert_factors(x, Axial, &[10.359 * f2, 5.4363 * f2, 2.3326, 1.7959]);
        assert_factors(x, OutOfPlane, &[6.5043 * f3, 4.3908 * f3]);

        let short = TubularJoint { layout: Layout::K { zeta: 0.1, other: y.brace }, ..y };
        let long = TubularJoint { alpha: 16.0, ..short }.hot_spots(OutOfPlane);
        assert_factors(short, OutOfPlane, &[long[0].scf * 0.73674, long[1].scf * 0.73674]);
    }

    #[test]
    fn k_joints_with_a_gap_or_an_overlap() {
        let alike = brace(0.5, 0.5, 45.0);
        for (gamma, zeta, brace, other, axial, out_of_plane) in [
            (12.0, 0.1, alike, alike, [2.4870, 2.3971], [3.3091, 3.2294]),
            (12.0, -0.2, alike, alike, [1.6513, 2.4478], [3.7767, 3.6857]),
            (
                20.0,
                0.15,
                brace(0.6, 0.7, 60.0),
                brace(0.4, 0.5, 40.0),
                [6.8014, 4.8027],
                [9.9319, 7.4469],
            ),
        ] {
            let joint =
                TubularJoint { alpha: 16.0, gamma, brace, layout: Layout::K { zeta, other } };
            assert_factors(joint, Axial, &axial);
            assert_factors(joint, OutOfPlane, &out_of_plane);
            assert!(joint.excesses().is_empty());
        }
    }
}
