//! Finds the value of one input at which the design life has the target reliability.

use futures::future::try_join;

use super::answer::{Answer, NoAnswer};
use crate::analysis::assess::{Scope, assess};
use crate::analysis::flag_shares::FlagShares;
use crate::analysis::pool::Pool;
use crate::case::study::SolveQuestion;
use crate::case::{Parameter, Setup};
use crate::error::Result;
use crate::input::text::show;
use crate::math::numerics::roots::Bracket;
use crate::math::probability::normal;
use crate::math::reliability::{Estimate, Quantile};

const MOST_TRIALS: usize = 30;
const NO_FORM: &str =
    "FORM found no design point for one of the values. Narrow the search, or use auto.";
const UNRESOLVED: &str =
    "The samples do not resolve the target β, or β jumps across it. Use auto, or more samples.";

#[derive(Clone)]
pub struct Solution {
    pub input: Parameter,
    pub value: Quantile,
    /// Of the run at that value.
    pub flags: FlagShares,
}

/// A run at one value of the input.
struct Trial {
    value: f64,
    /// At the design life.
    estimate: Estimate,
    /// β less the target.
    surplus: f64,
    /// Whether the estimate's interval holds the target.
    covers_target: bool,
    flags: FlagShares,
}

struct Search<'a> {
    pool: &'a Pool,
    setup: &'a Setup,
    question: &'a SolveQuestion,
}

pub(super) async fn run(pool: &Pool, setup: &Setup, question: &SolveQuestion) -> Answer<Solution> {
    pool.expect(setup, 12);
    let search = Search { pool, setup, question };
    let found = search.narrow(search.bracket().await?).await?;
    if !found.estimate.is_resolved() || (found.surplus.abs() > 0.05 && !found.covers_target) {
        return Err(NoAnswer::because(UNRESOLVED));
    }
    let error = search.error(&found).await?;
    let value =
        Quantile { value: found.value, lower: found.value - error, upper: found.value + error };
    Ok(Solution { input: question.input.clone(), value, flags: found.flags })
}

impl Search<'_> {
    fn width(&self) -> f64 {
        (self.question.to - self.question.from).abs()
    }

    /// `None` where FORM found nothing.
    async fn trial(&self, value: f64) -> Result<Option<Trial>> {
        let target = self.setup.settings.target_beta;
        let setup = self.setup.with(&[(&self.question.input, value)])?;
        let assessment = assess(self.pool, &setup, Scope::down_to(&[target]), &|_| {}).await?;
        let shares = assessment.design_flags(setup.settings.design_life()).to_vec();
        Ok(assessment.reached[0].map(|estimate| Trial {
            value,
            estimate,
            surplus: normal::beta(estimate.pf) - target,
            covers_target: (estimate.lower..=estimate.upper).contains(&normal::cdf(-target)),
            flags: FlagShares { model: setup.model, shares },
        }))
    }

    async fn bracket(&self) -> Answer<Bracket> {
        let ends = try_join(self.trial(self.question.from), self.trial(self.question.to));
        let (Some(first), Some(last)) = ends.await? else { return Err(NoAnswer::because(NO_FORM)) };
        Bracket::new((first.value, first.surplus), (last.value, last.surplus)).ok_or_else(|| {
            let is_in_doubt = |end: &Trial| !end.estimate.is_resolved() && end.covers_target;
            if is_in_doubt(&first) || is_in_doubt(&last) {
                return NoAnswer::because(UNRESOLVED);
            }
            let side = if first.surplus > 0.0 { "above" } else { "below" };
            let target = show::fixed(self.setup.settings.target_beta, 2);
            NoAnswer::Because(format!(
                "β is {side} the target of {target} at both ends of the search. Widen it."
            ))
        })
    }

    async fn narrow(&self, mut bracket: Bracket) -> Answer<Trial> {
        let mut trials = 0;
        loop {
            let trial =
                self.trial(bracket.guess()).await?.ok_or_else(|| NoAnswer::because(NO_FORM))?;
            trials += 1;
            bracket.update(trial.value, trial.surplus);
            let is_close = trial.surplus.abs() < 0.002 || bracket.width() < 1e-4 * self.width();
            if is_close || trials == MOST_TRIALS {
                return Ok(trial);
            }
        }
    }

    /// Half the interval of β, carried over by the gentler of the slopes to each side. Common
    /// random numbers make those smooth.
    async fn error(&self, found: &Trial) -> Result<f64> {
        let SolveQuestion { from, to, .. } = *self.question;
        let reach = (0.05 * self.width()).min(0.1 * found.value.abs().max(0.1 * self.width()));
        let below = self.trial((found.value - reach).max(from.min(to)));
        let above = self.trial((found.value + reach).min(from.max(to)));
        let (below, above) = try_join(below, above).await?;
        let slope_to =
            |side: Trial| ((side.surplus - found.surplus) / (side.value - found.value)).abs();
        let slopes = below.into_iter().chain(above).map(slope_to).filter(|slope| slope.is_finite());
        let slope = slopes.reduce(f64::min).unwrap_or(0.0);
        let spread =
            (normal::beta(found.estimate.lower) - normal::beta(found.estimate.upper)) / 2.0;
        Ok(if spread > 0.0 { spread / slope } else { 0.0 })
    }
}
