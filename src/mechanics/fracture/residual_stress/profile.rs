//! Residual stress from welding and peening, and its K: Walbridge et al. (2006), Eq. 6–13, 17–18.
//!
//! The stress is a polynomial in pieces, so its weighted means over the crack have closed forms.
//! Depths `s` are relative to the thickness and stresses to the yield strength.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use super::{Ellipse, Point};
use crate::math::numerics::roots::Bracket;
use crate::math::numerics::{Real, evenly_spaced};

type Quartic<R> = [R; 5];

/// Eq. 11.
const WELDING: Quartic<f64> = [0.62, 2.327, -24.125, 42.485, -21.087];
/// The steepest that [`WELDING`] gets within the wall.
const WELDING_STEEPEST: f64 = 2.9;
/// The level layer and the slope each cross a quartic at most three or four times.
const MOST_PIECES: usize = 8;
/// The thickness factor grows without bound at the far face.
pub const DEEPEST: f64 = 0.95;

#[derive(Clone, Copy)]
pub struct Peening<R> {
    pub intensity: R,
    /// The imprint diameter over the thickness.
    pub relative_imprint: R,
}

#[derive(Clone, Copy)]
pub struct Profile<R> {
    /// Where each piece starts, and what it adds to the polynomial before it. The first is at zero.
    pieces: [(R, Quartic<R>); MOST_PIECES],
    count: usize,
}

impl<R: Real> Profile<R> {
    pub fn new(welding: R, peening: Option<Peening<R>>) -> Self {
        let mut profile =
            Self { pieces: [(R::from(2.0), [R::from(0.0); 5]); MOST_PIECES], count: 1 };
        let weld = WELDING.map(|term| welding * term);
        profile.pieces[0] = (R::from(0.0), weld);
        let Some(Peening { intensity, relative_imprint }) = peening else { return profile };
        // Eq. 18: level down to a tenth of the imprint, then rising.
        let (zero, knee, slope) =
            (R::from(0.0), relative_imprint * 0.1, relative_imprint.recip() * (5.0 / 6.0));
        let level = [-intensity, zero, zero, zero, zero];
        let rising = [-intensity - slope * knee, slope, zero, zero, zero];
        // Usually the peening stress starts lower and rises so fast that it crosses just once.
        let steepest = welding.abs() * WELDING_STEEPEST;
        let usual = slope.above(steepest * 2.0)
            & (-intensity + steepest * knee).below(weld[0])
            & knee.below(1.0);
        if R::any(!usual) {
            return Self::from_lanes(|lane| {
                let pick = |terms: Quartic<R>| terms.map(|term| term.lane(lane));
                Profile::lower_envelope(pick(weld), pick(level), pick(rising), knee.lane(lane))
            });
        }
        let rest = difference(weld, rising);
        let mut crossing = knee;
        for _ in 0..7 {
            let gradient = crossing.poly([rest[1], rest[2] * 2.0, rest[3] * 3.0, rest[4] * 4.0]);
            crossing = (crossing - crossing.poly(rest) / gradient).at_most(1.0);
        }
        profile.pieces[..3].copy_from_slice(&[
            (zero, level),
            (knee, difference(rising, level)),
            (crossing, rest),
        ]);
        profile.count = 3;
        profile
    }

    fn from_lanes(profile_of: impl Fn(usize) -> Profile<f64>) -> Self {
        let lanes: Vec<_> = (0..R::LANES).map(profile_of).collect();
        let piece = |index: usize| {
            let terms =
                std::array::from_fn(|term| R::from_lanes(|lane| lanes[lane].pieces[index].1[term]));
            (R::from_lanes(|lane| lanes[lane].pieces[index].0), terms)
        };
        Self {
            pieces: std::array::from_fn(piece),
            count: lanes.iter().map(|lane| lane.count).max().unwrap_or(1),
        }
    }

    /// The relative depths at which the stress has a kink.
    pub fn kinks(&self) -> impl Iterator<Item = R> {
        self.pieces[1..self.count].iter().map(|piece| piece.0)
    }

    pub fn stress(&self, s: R) -> R {
        let add = |sum: R, (start, terms): &(R, Quartic<R>)| {
            sum + R::select(s.below(*start), 0.0, s.poly(*terms))
        };
        self.pieces[..self.count].iter().fold(R::from(0.0), add)
    }

    /// Y in Kres = Y fy √(πa), Eq. 6–10.
    #[inline(always)]
    pub fn factor(&self, x: R, outline: &Ellipse<R>, point: Point) -> R {
        let x = x.at_most(DEEPEST);
        let r = outline.aspect.value;
        let free_surface = r.at_most(1.0).poly([1.12, -0.09]);
        // tan(θ)/θ, with sin(θ)/θ from its series because the cosine of π/2 − θ loses small θ.
        let angle = x * FRAC_PI_2;
        let sinc = angle.squared().poly([
            1.0,
            -1.0 / 6.0,
            1.0 / 120.0,
            -1.0 / 5040.0,
            1.0 / 362_880.0,
            -1.0 / 39_916_800.0,
        ]);
        let common = free_surface * (sinc / angle.cos()).sqrt() * outline.shape_factor();
        match point {
            Point::Deepest => common * self.weighted_mean(x, deepest_moments),
            Point::Surface => common * r.sqrt() * 1.1 * self.weighted_mean(x, surface_moments),
        }
    }

    #[inline(always)]
    fn weighted_mean(&self, x: R, moments_beyond: impl Fn(Option<R>) -> Quartic<R>) -> R {
        let mean = |terms: &Quartic<R>, moments: Quartic<R>| {
            x.poly::<R, 5>(std::array::from_fn(|power| terms[power] * moments[power]))
        };
        let mut sum = mean(&self.pieces[0].1, moments_beyond(None));
        for (start, terms) in &self.pieces[1..self.count] {
            let reached = start.below(x);
            if R::any(reached) {
                sum = sum + R::select(reached, mean(terms, moments_beyond(Some(*start / x))), 0.0);
            }
        }
        sum
    }
}

/// ∫ tⁿ w(t) dt from `start` to 1, where t = b/a and w = (2/π)/√(1 − t²) (Albrecht and Yamada 1977).
#[inline(always)]
fn deepest_moments<R: Real>(start: Option<R>) -> Quartic<R> {
    let Some(t) = start else {
        return [1.0, FRAC_2_PI, 0.5, FRAC_2_PI * 2.0 / 3.0, 0.375].map(R::from);
    };
    let t = t.at_most(1.0);
    let (zeroth, first) = (t.acos() * FRAC_2_PI, (t.complement() * (t + 1.0)).sqrt() * FRAC_2_PI);
    let second = (t * first + zeroth) * 0.5;
    [zeroth, first, second, first * (t * t + 2.0) / 3.0, (t * t * t * first + second * 3.0) * 0.25]
}

/// The same with w = (3/4)(1 − t)/√t. This weight is Beachmark's own: it has the surface point's
/// singularity, and its first moment, 0.2, is that of Newman and Raju's solution for bending.
#[inline(always)]
fn surface_moments<R: Real>(start: Option<R>) -> Quartic<R> {
    let t = start.map_or(R::from(0.0), |t| t.at_most(1.0));
    let mut power = t.sqrt();
    [0.5, 1.5, 2.5, 3.5, 4.5].map(|order| {
        let lower = power.complement() / order;
        power = power * t;
        (lower - power.complement() / (order + 1.0)) * 0.75
    })
}

fn difference<R: Real>(first: Quartic<R>, second: Quartic<R>) -> Quartic<R> {
    std::array::from_fn(|power| first[power] - second[power])
}

impl Profile<f64> {
    /// Eq. 13 for any number of crossings.
    fn lower_envelope(
        weld: Quartic<f64>,
        level: Quartic<f64>,
        rising: Quartic<f64>,
        knee: f64,
    ) -> Self {
        let peened = |s: f64| if s < knee { level } else { rising };
        let excess = |s: f64| s.poly(peened(s)) - s.poly(weld);
        let mut places: Vec<f64> = evenly_spaced(0.0, 1.0, 129).chain([knee.min(1.0)]).collect();
        places.sort_by(f64::total_cmp);
        let crossing = |pair: &[f64]| {
            Some(
                Bracket::new((pair[0], excess(pair[0])), (pair[1], excess(pair[1])))?
                    .solve(1e-12, 1e-13, excess),
            )
        };
        let mut edges: Vec<f64> =
            places.windows(2).filter_map(crossing).chain([0.0, knee.min(1.0), 1.0]).collect();
        edges.sort_by(f64::total_cmp);
        let mut profile = Self { pieces: [(2.0, [0.0; 5]); MOST_PIECES], count: 0 };
        let mut current = [0.0; 5];
        for pair in edges.windows(2) {
            let middle = (pair[0] + pair[1]) / 2.0;
            let lower = if excess(middle) < 0.0 { peened(middle) } else { weld };
            if (profile.count == 0 || lower != current) && profile.count < MOST_PIECES {
                profile.pieces[profile.count] = (pair[0], difference(lower, current));
                (current, profile.count) = (lower, profile.count + 1);
            }
        }
        profile
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::probability::{Purpose, Stream};

    #[test]
    fn closed_forms_match_the_printed_stress_summed_in_strips() {
        let mut stream = Stream::new(11, Purpose::Plain, 0);
        for _ in 0..300 {
            let (welding, intensity) = (1.0 + 0.6 * stream.normal(), 0.4 + 0.5 * stream.normal());
            let (imprint, x) = (0.02 * (4.5 * stream.uniform()).exp(), 0.9 * stream.uniform());
            let printed = |s: f64| {
                let weld =
                    0.62 + 2.327 * s - 24.125 * s.powi(2) + 42.485 * s.powi(3) - 21.087 * s.powi(4);
                (5.0 / 6.0 * (s / imprint - 0.1).max(0.0) - intensity).min(welding * weld)
            };
            let profile =
                Profile::new(welding, Some(Peening { intensity, relative_imprint: imprint }));
            let strips = || (0..4000).map(|strip| (strip as f64 + 0.5) / 4000.0);
            let deepest =
                strips().map(|t| printed(x * (t * FRAC_PI_2).sin())).sum::<f64>() / 4000.0;
            let surface =
                strips().map(|t| printed(x * t * t) * 1.5 * (1.0 - t * t)).sum::<f64>() / 4000.0;
            assert!((profile.stress(x) - printed(x)).abs() < 1e-6);
            assert!((profile.weighted_mean(x, deepest_moments) - deepest).abs() < 1e-5);
            assert!((profile.weighted_mean(x, surface_moments) - surface).abs() < 1e-5);
        }
    }
}
