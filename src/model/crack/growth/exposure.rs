//! The risk from an extreme stress that each period has anew, integrated over the periods.
//!
//! A crack that bears the stress s survives a period with the probability F(s), so over many it
//! survives with exp(−∫ h dt), where h = −ln F(s) for each period. A sample takes one number from
//! the exponential law as its allowance, and fails when the integral has used that up. This is exact
//! for extremes that are independent, and come at any time within their periods.
//!
//! The allowance is −ln F of the extreme stress that the sample has drawn. That makes it exponential,
//! and for a crack at rest, failure within one period the same event as failure under the drawn stress.

use crate::math::numerics::Real;
use crate::math::probability::{Distribution, normal};
use crate::model::crack::inputs::renewal::Renewal;

/// ln h is held within these, where failure is impossible and where it is certain.
const LN_HAZARDS: [f64; 2] = [-200.0, 6.5];
const MOST_HALVINGS: u32 = 12;

/// Of one sample.
#[derive(Clone, Copy)]
pub struct Exposure {
    extreme: Distribution,
    spread: f64,
    period: f64,
    tolerance: f64,
    /// What is left of the allowance.
    left: f64,
}

/// ln h at one time.
#[derive(Clone, Copy)]
struct Risk {
    time: f64,
    ln_hazard: f64,
}

impl Exposure {
    /// `drawn` is the sample's value of the extreme stress.
    pub fn new(renewal: &Renewal, drawn: f64, tolerance: f64) -> Self {
        let Renewal { distribution: extreme, spread, period, .. } = *renewal;
        Self { extreme, spread, period, tolerance, left: libm::exp(ln_hazard(&extreme, drawn)) }
    }

    /// The periods to come know nothing of those past, so a repaired joint starts on a new allowance,
    /// from a standard normal number of its own.
    pub fn renewed(self, normal_score: f64) -> Self {
        Self { left: -libm::log1p(-normal::cdf(-normal_score)), ..self }
    }

    /// Whether a crack of at least this strength uses next to none of the allowance in so many cycles.
    pub fn can_ignore(&self, strength: f64, cycles: f64) -> bool {
        let used = libm::exp(ln_hazard(&self.extreme, strength)) * cycles / self.period;
        used < 0.1 * self.tolerance * self.left
    }

    /// Whether a strength that a parabola misses by so much calls for a closer look.
    pub fn minds(&self, miss: f64) -> bool {
        miss > 10.0 * self.tolerance * self.spread
    }

    /// Takes in the cycles `from` one time `to` another, and gives that of failure if it falls there.
    /// `strength` is the stress that the crack bears at a time.
    pub fn pass(&mut self, from: f64, to: f64, strength: &dyn Fn(f64) -> f64) -> Option<f64> {
        let extreme = self.extreme;
        let risk = |time: f64| Risk { time, ln_hazard: ln_hazard(&extreme, strength(time)) };
        (from < to).then(|| self.pass_between(risk(from), risk(to), &risk, MOST_HALVINGS)).flatten()
    }

    /// Halves the time until ln h is nearly straight in it.
    fn pass_between(
        &mut self,
        first: Risk,
        last: Risk,
        risk: &dyn Fn(f64) -> Risk,
        halvings: u32,
    ) -> Option<f64> {
        let periods = (last.time - first.time) / self.period;
        let at_most = libm::exp(first.ln_hazard.max(last.ln_hazard)) * periods;
        if at_most < 0.01 * self.tolerance * self.left {
            self.left -= at_most / 2.0;
            return None;
        }
        let middle = risk(first.time.midpoint(last.time));
        let bow = middle.ln_hazard - first.ln_hazard.midpoint(last.ln_hazard);
        if halvings > 0 && bow.squared() > 10.0 * self.tolerance {
            return self
                .pass_between(first, middle, risk, halvings - 1)
                .or_else(|| self.pass_between(middle, last, risk, halvings - 1));
        }
        // Each half bows by a quarter as much, and on average by two thirds of that.
        let lift = bow.held(-1.0, 1.0) / 6.0;
        self.pass_straight(first, middle, lift).or_else(|| self.pass_straight(middle, last, lift))
    }

    /// With ln h on the straight line between the two, raised by `lift`.
    fn pass_straight(&mut self, first: Risk, last: Risk, lift: f64) -> Option<f64> {
        let span = last.time - first.time;
        let rise = last.ln_hazard - first.ln_hazard;
        let at_first_rate = libm::exp(first.ln_hazard + lift) * span / self.period;
        let is_level = rise.abs() < 1e-9;
        let used = at_first_rate * if is_level { 1.0 } else { libm::expm1(rise) / rise };
        if used < self.left {
            self.left -= used;
            return None;
        }
        let level_share = self.left / at_first_rate;
        let share = if is_level { level_share } else { libm::log1p(level_share * rise) / rise };
        Some(first.time + span * share.held(0.0, 1.0))
    }
}

fn ln_hazard(extreme: &Distribution, stress: f64) -> f64 {
    extreme.ln_hazard(stress).held(LN_HAZARDS[0], LN_HAZARDS[1])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::schema::VariableId;
    use crate::math::probability::Family;
    use crate::testing::assert_close;

    fn exposure(family: Family, drawn: f64) -> Exposure {
        let distribution = Distribution::new(family, 200.0, 20.0);
        Exposure::new(
            &Renewal {
                variable: VariableId(0),
                distribution,
                spread: 20.0,
                period: 10.0,
                input: "",
            },
            drawn,
            1e-3,
        )
    }

    #[test]
    fn a_steady_crack_survives_n_periods_with_f_to_the_power_n() {
        let [drawn, borne] = [1.0, 3.0].map(|score| normal::cdf(score).ln());
        let life = exposure(Family::Normal, 220.0).pass(0.0, 1e15, &|_| 260.0);
        assert_close(life.unwrap(), 10.0 * drawn / borne, 1e-9);
    }

    #[test]
    fn a_drawn_stress_above_the_strength_fails_within_one_period() {
        let life = |drawn| exposure(Family::Gumbel, drawn).pass(0.0, 1e3, &|_| 260.0).unwrap();
        assert!(life(261.0) < 10.0 && life(259.0) > 10.0);
    }

    #[test]
    fn a_weakening_crack_fails_where_a_sum_in_small_steps_says() {
        let strength = |time: f64| 400.0 - 250.0 * (time / 1e4).powi(2);
        let hazard = |stress: f64| -normal::cdf((stress - 200.0) / 20.0).ln();
        for drawn in [170.0, 220.0, 290.0] {
            let mut left = hazard(drawn);
            let steps = (0..200_000).take_while(|&step| {
                left -= hazard(strength(0.05 * (f64::from(step) + 0.5))) * 0.005;
                left > 0.0
            });
            let by_steps = 0.05 * steps.count() as f64;
            let life = exposure(Family::Normal, drawn).pass(0.0, 1e4, &strength);
            assert_close(life.unwrap(), by_steps, 3e-4);
        }
    }
}
