//! Finds the value of one input at which the design life has the target reliability.

use std::rc::Rc;

use futures::future::try_join;

use super::Study;
use crate::analysis::{Assessment, Pool, Scope};
use crate::case::Setup;
use crate::case::study::{FROM, INPUT, TO};
use crate::error::Result;
use crate::input::schema::{Part, PathKind, Unit};
use crate::input::text::show;
use crate::math::numerics::roots::Bracket;
use crate::math::probability::normal;
use crate::math::reliability::{Estimate, FlagShare, Quantile};
use crate::model::Model;

#[derive(Clone)]
pub struct Solution {
    pub path: String,
    pub label: String,
    pub unit: Unit,
    pub value: Quantile,
    /// Of the run at that value, whose model knows what they mean.
    pub flags: (Rc<Model>, Vec<FlagShare>),
}

pub async fn run(pool: &Pool, setup: &Setup, part: &Part) -> Result<Study> {
    let input = setup.parameter(PathKind::Driver, part.text(&INPUT), "")?;
    let (target, ends) = (setup.settings.target_beta, [part.number(&FROM), part.number(&TO)]);
    pool.expect(setup, 12);
    let assess = async |value: f64| -> Result<_> {
        let own = setup.with(&[(&input.path, value)])?;
        let assessment = Assessment::of(pool, &own, Scope::down_to(&[target]), &|_| {}).await?;
        Ok((assessment.reached[0], (own.model.clone(), assessment.design_flags(&own).to_vec())))
    };
    let estimate = async |value: f64| Ok(assess(value).await?.0);
    let surplus = |estimate: Estimate| normal::beta(estimate.pf) - target;
    let unanswered = |reason: &str| Ok(Study::Unanswered(reason.into()));
    const NO_FORM: &str =
        "FORM found no design point for one of the values. Narrow the search, or use auto.";
    const UNRESOLVED: &str =
        "The samples do not resolve the target β, or β jumps across it. Use auto, or more samples.";

    let (Some(first), Some(last)) = try_join(estimate(ends[0]), estimate(ends[1])).await? else {
        return unanswered(NO_FORM);
    };
    let Some(mut bracket) = Bracket::new((ends[0], surplus(first)), (ends[1], surplus(last)))
    else {
        let in_doubt = |end: Estimate| {
            !end.is_resolved() && (end.lower..=end.upper).contains(&normal::cdf(-target))
        };
        if in_doubt(first) || in_doubt(last) {
            return unanswered(UNRESOLVED);
        }
        let side = if surplus(first) > 0.0 { "above" } else { "below" };
        return unanswered(&format!(
            "β is {side} the target of {} at both ends of the search. Widen it.",
            show::fixed(target, 2)
        ));
    };
    let (mut value, mut found, mut flags) = (ends[0], first, (setup.model.clone(), Vec::new()));
    for _ in 0..30 {
        value = bracket.guess();
        let (Some(next), own) = assess(value).await? else { return unanswered(NO_FORM) };
        (found, flags) = (next, own);
        bracket.update(value, surplus(found));
        if surplus(found).abs() < 0.002 || bracket.width() < 1e-4 * (ends[1] - ends[0]).abs() {
            break;
        }
    }
    if !found.is_resolved()
        || (surplus(found).abs() > 0.05
            && !(found.lower..=found.upper).contains(&normal::cdf(-target)))
    {
        return unanswered(UNRESOLVED);
    }
    // The interval of β, carried over by the local slope, which comes from common random numbers.
    let reach = (0.05 * (ends[1] - ends[0]).abs())
        .min(0.1 * value.abs().max(0.1 * (ends[1] - ends[0]).abs()));
    let sides =
        [(value - reach).max(ends[0].min(ends[1])), (value + reach).min(ends[0].max(ends[1]))];
    let (low, high) = try_join(estimate(sides[0]), estimate(sides[1])).await?;
    let slope = |side: f64, estimate: Option<Estimate>| {
        Some(((surplus(estimate?) - surplus(found)) / (side - value)).abs())
            .filter(|slope| slope.is_finite())
    };
    let slope = [slope(sides[0], low), slope(sides[1], high)]
        .into_iter()
        .flatten()
        .reduce(f64::min)
        .unwrap_or(0.0);
    let spread = (normal::beta(found.lower) - normal::beta(found.upper)) / 2.0;
    let error = if spread > 0.0 { spread / slope } else { 0.0 };
    Ok(Study::Solve(Solution {
        path: input.path,
        label: input.label,
        unit: input.scale.unit,
        value: Quantile { value, lower: value - error, upper: value + error },
        flags,
    }))
}
