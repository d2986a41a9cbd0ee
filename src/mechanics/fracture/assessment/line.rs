//! The assessment lines, Kr = f(Lr).

use crate::math::numerics::Real;
use crate::mechanics::fracture::steel::{Steel, YOUNGS_MODULUS};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Line {
    /// BS 7910 Option 1, for a steel that yields continuously.
    Continuous,
    /// The same, for one with a yield plateau.
    Plateau,
    /// The lower of those two, where the yielding is not known.
    EitherYielding,
    /// API 579-1 Level 2, which is the R6 line of Milne et al. (1988).
    Api579,
    /// JCSS (2011), after Dijkstra (1991): √(Kr² + Lr²) = R.
    Circle,
}

/// One line for one steel.
#[derive(Clone, Copy)]
pub struct Diagram<R> {
    line: Line,
    /// The Lr at which the section collapses: Lr,max, or the circle's radius.
    pub cut_off: R,
    /// μ of Option 1.
    mu: R,
    /// Past Lr = 1, Option 1 falls from `after_yield` with Lr to this power.
    exponent: R,
    after_yield: R,
}

impl<R: Real> Diagram<R> {
    /// Only the circle takes the `radius`.
    pub fn new(line: Line, steel: Steel<R>, radius: R) -> Self {
        let mu = (steel.yield_strength.recip() * (0.001 * YOUNGS_MODULUS)).at_most(0.6);
        let hardening = steel.yield_ratio().complement() * 0.3;
        let continuous = || continuous(R::from(1.0), mu);
        let after_yield = match line {
            Line::Plateau => after_plateau(steel),
            Line::EitherYielding => after_plateau(steel).at_most(continuous()),
            Line::Continuous | Line::Api579 | Line::Circle => continuous(),
        };
        let cut_off = match line {
            Line::Circle => radius,
            _ => steel.flow_stress() / steel.yield_strength,
        };
        Self { line, cut_off, mu, exponent: (hardening - 1.0) / (hardening * 2.0), after_yield }
    }

    /// f(Lr), up to the cut-off.
    #[inline(always)]
    pub fn height(&self, lr: R) -> R {
        match self.line {
            Line::Circle => (self.cut_off.squared() - lr.squared()).at_least(0.0).sqrt(),
            Line::Api579 => api_579(lr),
            Line::Continuous | Line::Plateau | Line::EitherYielding => {
                let elastic = lr.below(1.0);
                let height = self.before_yield(lr);
                if R::any(!elastic) {
                    R::select(elastic, height, self.past_yield(lr))
                } else {
                    height
                }
            }
        }
    }

    /// Below 1 inside the line, and 1 on it. It has no jump, even where the line has one.
    #[inline(always)]
    pub fn usage(&self, lr: R, kr: R) -> R {
        let collapse = lr / self.cut_off;
        let under = |height: R| (kr / height.at_least(1e-6)).at_least(collapse);
        match self.line {
            Line::Circle => (kr.at_least(0.0).squared() + lr.squared()).sqrt() / self.cut_off,
            Line::Continuous | Line::Api579 => under(self.height(lr.at_most(self.cut_off))),
            // The safe area is the union of a tall one up to Lr = 1 and a low one up to the cut-off.
            Line::Plateau | Line::EitherYielding => {
                (kr / self.before_yield(lr)).at_least(lr).at_most(under(self.past_yield(lr)))
            }
        }
    }

    #[inline(always)]
    fn before_yield(&self, lr: R) -> R {
        let lr = lr.at_most(1.0);
        if self.line == Line::Plateau { plastic_zone(lr) } else { continuous(lr, self.mu) }
    }

    #[inline(always)]
    fn past_yield(&self, lr: R) -> R {
        self.after_yield * lr.at_least(1.0).pow(self.exponent)
    }
}

/// (1 + Lr²/2)^−½.
#[inline(always)]
fn plastic_zone<R: Real>(lr: R) -> R {
    (lr.squared() * 0.5 + 1.0).sqrt().recip()
}

/// 0.3 + 0.7 exp(−μ Lr⁶).
#[inline(always)]
fn onset_of_yield<R: Real>(lr: R, mu: R) -> R {
    (-mu * (lr * lr.squared()).squared()).exp() * 0.7 + 0.3
}

#[inline(always)]
fn continuous<R: Real>(lr: R, mu: R) -> R {
    plastic_zone(lr) * onset_of_yield(lr, mu)
}

#[inline(always)]
fn api_579<R: Real>(lr: R) -> R {
    (lr.squared() * 0.14).complement() * onset_of_yield(lr, R::from(0.65))
}

/// f(1) = (λ + 1/(2λ))^−½, with the plateau's strain estimated from the yield strength.
fn after_plateau<R: Real>(steel: Steel<R>) -> R {
    let strain = (steel.yield_strength / 1000.0).complement().at_least(0.0) * 0.0375;
    let lambda = strain * YOUNGS_MODULUS / steel.yield_strength + 1.0;
    (lambda + (lambda * 2.0).recip()).sqrt().recip()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mechanics::fracture::steel::S355;
    use crate::testing::assert_close;

    const LINES: [Line; 5] =
        [Line::Continuous, Line::Plateau, Line::EitherYielding, Line::Api579, Line::Circle];

    #[test]
    fn the_lines_have_their_check_values() {
        for (line, heights) in [
            (Line::Continuous, [0.93682, 0.68629, 0.56397, 0.33232]),
            (Line::Plateau, [0.94281, 0.84365, 0.25703, 0.15145]),
            (Line::EitherYielding, [0.93682, 0.68629, 0.25703, 0.15145]),
            (Line::Api579, [0.95817, 0.70532, 0.57227, 0.43300]),
        ] {
            let diagram = Diagram::new(line, S355, 1.7);
            assert_close(diagram.cut_off, 1.19014, 1e-5);
            for (lr, height) in [0.5, 0.9, 1.0, 1.1].into_iter().zip(heights) {
                assert_close(diagram.height(lr), height, 4e-5);
            }
        }
        assert_close(Diagram::new(Line::Circle, S355, 1.7).height(0.8), 1.5, 1e-12);
    }

    #[test]
    fn usage_is_below_one_exactly_inside_the_line() {
        for line in LINES {
            let diagram = Diagram::new(line, S355, 1.7);
            for point in 0..3600 {
                let [lr, kr] = [point / 60, point % 60].map(|step| 0.0313 * f64::from(step));
                let is_inside = lr < diagram.cut_off && kr < diagram.height(lr);
                assert_eq!(diagram.usage(lr, kr) < 1.0, is_inside, "{line:?} at {lr}, {kr}");
            }
        }
    }

    #[test]
    fn usage_has_no_jump_at_the_end_of_the_plateau() {
        let diagram = Diagram::new(Line::Plateau, S355, 1.7);
        for kr in [0.1, 0.5, 0.9] {
            assert_close(diagram.usage(1.0 - 1e-9, kr), diagram.usage(1.0 + 1e-9, kr), 1e-6);
        }
    }
}
