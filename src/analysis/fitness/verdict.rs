//! What a found crack's reliability means for its owner.

use serde::Serialize;

use crate::analysis::assessment::Assessment;
use crate::case::Settings;
use crate::math::probability::normal;
use crate::math::reliability::{Estimate, Quantile};

/// The next inspection comes after this share of the time that is left. It is our own rule.
const SHARE_UNTIL_INSPECTION: f64 = 0.5;

/// The names are values of the JSON result.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// The target is missed already.
    NotSafe,
    /// It is kept for a time, but not to the design life, if there is one.
    SafeForNow,
    Safe,
    /// The samples do not tell.
    Unresolved,
}

/// The probability of failure at the finding, or from the last inspection until `cycles`.
#[derive(Clone, Copy)]
pub struct Now {
    pub cycles: f64,
    pub risk: Estimate,
}

#[derive(Clone, Copy)]
pub struct Judgement {
    pub verdict: Verdict,
    /// The finding, or else the last inspection since.
    pub since: f64,
    /// Absent where FORM finds none, and after an inspection if the case has no years or periods.
    pub now: Option<Now>,
    /// At the target, in cycles from the finding.
    pub life: Option<Quantile>,
    pub next_inspection: Option<f64>,
}

impl Judgement {
    /// A verdict is safe only if the whole 95 % interval of the life is.
    pub fn new(settings: &Settings, assessment: &Assessment, now: Option<Now>) -> Self {
        let since = assessment.last_epoch().start;
        let target = normal::cdf(-settings.target_beta);
        let risk = now.map(|now| now.risk);
        let is_missed_now = risk.is_some_and(|risk| risk.lower > target);
        let life = match is_missed_now && since == 0.0 {
            true => Some(Quantile::around(0.0, 0.0)),
            false => assessment.life_at(settings.target_beta),
        };
        let end = settings.design_life().filter(|&end| end > since).unwrap_or(f64::INFINITY);
        let is_over = risk.map(|risk| risk.pf > target);
        let verdict = match life {
            _ if is_missed_now => Verdict::NotSafe,
            Some(life) if life.value <= since && is_over != Some(false) => Verdict::NotSafe,
            _ if is_over == Some(true) => Verdict::Unresolved,
            Some(life) if life.lower >= end => Verdict::Safe,
            Some(life) if life.lower > since => Verdict::SafeForNow,
            _ => Verdict::Unresolved,
        };
        let safe_until = life.filter(|_| matches!(verdict, Verdict::Safe | Verdict::SafeForNow));
        let next_inspection = safe_until
            .map(|life| since + SHARE_UNTIL_INSPECTION * (life.lower.min(end) - since))
            .filter(|time| time.is_finite());
        Self { verdict, since, now, life, next_inspection }
    }

    /// When the target is missed, if that is before the design life and no inspection has a part in
    /// it. What decides failure then is what decides the verdict.
    pub fn missed_at(&self) -> Option<f64> {
        let is_missed = matches!(self.verdict, Verdict::NotSafe | Verdict::SafeForNow);
        Some(self.life?.value).filter(|life| is_missed && self.since == 0.0 && life.is_finite())
    }
}
