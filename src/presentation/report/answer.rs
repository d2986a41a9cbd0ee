//! The answer in a line or two, each with its uncertainty.

use serde::Serialize;

use crate::analysis::study::Study;
use crate::analysis::{Epoch, Findings};
use crate::case::STRESS_FACTOR;
use crate::input::schema::{Unit, Units};
use crate::input::text::show;
use crate::math::probability::normal::beta;
use crate::math::reliability::{Estimate, Method, Quantile, Strategy};

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Line {
    pub main: String,
    pub detail: String,
}

fn line(main: String, detail: impl Into<String>) -> Line {
    Line { main, detail: detail.into() }
}

/// β, or the bound on it where the samples ran out.
pub fn beta_phrase(estimate: &Estimate) -> String {
    match (estimate.is_resolved(), estimate.pf < 0.5) {
        (true, _) => format!("= {}", show::fixed(beta(estimate.pf), 2)),
        (false, _) if estimate.lower == 0.0 && estimate.upper == 1.0 => "is unknown".into(),
        (false, true) => {
            format!(
                "> {}",
                show::fixed((beta(estimate.upper).min(8.0) * 10.0 + 1e-6).floor() / 10.0, 1)
            )
        }
        (false, false) => {
            format!("< {}", show::fixed((beta(estimate.lower) * 10.0).ceil() / 10.0, 1))
        }
    }
}

pub fn odds(pf: f64) -> String {
    if pf > 0.0 && pf < 0.1 {
        format!("1 in {}", show::large(show::rounded(1.0 / pf, 2)))
    } else {
        show::percent(pf)
    }
}

/// Empty where there is no interval.
pub fn range(value: Quantile, unit: Unit, units: Units) -> String {
    if value.lower < value.upper {
        format!(
            "95 % interval {} to {}",
            units.bare(value.lower, unit, 3),
            units.show(value.upper, unit, 3)
        )
    } else {
        String::new()
    }
}

pub fn when(cycles: f64, units: Units) -> String {
    if cycles == 0.0 {
        "at first load".into()
    } else {
        format!("at {}", units.show(cycles, Unit::Cycles, 3))
    }
}

fn reliability(cycles: f64, estimate: Option<Estimate>, units: Units) -> Line {
    let when = when(cycles, units);
    let Some(estimate) = estimate else {
        return line(format!("No β {when}"), "FORM did not converge. Use the automatic method.");
    };
    let main = format!("β {} {when}", beta_phrase(&estimate));
    match estimate.method {
        Method::Deterministic => line(
            format!("{} {when}", if estimate.pf > 0.0 { "Failed" } else { "Not failed" }),
            "No input is random, so there is no probability.",
        ),
        _ if !estimate.is_resolved() => {
            line(main, "The samples run out here: this is a 95 % bound.")
        }
        Method::Form => line(
            main,
            format!("Probability of failure {}; FORM has no error bound", odds(estimate.pf)),
        ),
        _ => line(
            main,
            format!(
                "Probability of failure {}; 95 % interval of β {} to {}",
                odds(estimate.pf),
                show::fixed(beta(estimate.upper), 2),
                show::fixed(beta(estimate.lower), 2)
            ),
        ),
    }
}

fn life(life: Option<Quantile>, purpose: &str, automatic: bool, units: Units) -> Line {
    match life {
        None => line(
            format!("The life {purpose} is not resolved"),
            if automatic {
                "The samples do not reach it. Use more."
            } else {
                "The samples do not reach it. Use more, or the automatic method."
            },
        ),
        Some(life) if life.lower.is_infinite() => {
            line(format!("Unlimited life {purpose}"), "Too few cracks ever grow to failure.")
        }
        Some(life) if life.value.is_infinite() => line(
            format!("At least {} {purpose}", units.show(life.lower, Unit::Cycles, 3)),
            "It may be unlimited.",
        ),
        Some(life) if life.value == 0.0 => line(
            format!("No life {purpose}"),
            "Failure at first load is already more likely than that.",
        ),
        Some(life) => line(
            format!("{} {purpose}", units.show(life.value, Unit::Cycles, 3)),
            range(life, Unit::Cycles, units),
        ),
    }
}

/// After an inspection, a figure takes for granted that the joint has lasted until then.
fn given(mut line: Line, epoch: &Epoch, units: Units) -> Line {
    if epoch.start > 0.0 {
        let since = format!("Given survival to the inspection {}", when(epoch.start, units));
        line.detail = format!("{since}. {}", line.detail);
    }
    line
}

/// Empty until there is something to say.
pub fn answer(run: &Findings, units: Units) -> Vec<Line> {
    let (settings, mut lines) = (&run.setup.settings, Vec::new());
    let assessment = run
        .assessment
        .as_ref()
        .filter(|assessment| settings.strategy.is_some() && assessment.is_whole());
    let scattered = assessment.is_some_and(|assessment| {
        assessment
            .prior()
            .points
            .first()
            .is_none_or(|point| point.estimate.method != Method::Deterministic)
    });
    if let Some(assessment) = assessment {
        // FORM's points come after its curve.
        let ready = |estimate: &&Option<Estimate>| estimate.is_some() || run.outcome.is_some();
        lines.extend(settings.design_life().zip(assessment.reached.first().filter(ready)).map(
            |(cycles, &estimate)| {
                given(reliability(cycles, estimate, units), assessment.epoch_at(cycles), units)
            },
        ));
        if scattered {
            let (target, automatic) =
                (settings.target_beta, settings.strategy == Some(Strategy::Auto));
            let life_in = |epoch: &Epoch, beta: f64, purpose: &str| {
                given(life(epoch.curve.at_beta(beta), purpose, automatic, units), epoch, units)
            };
            let (latest, at_target) = (
                assessment.epoch_at(f64::INFINITY),
                format!("at the target β = {}", show::number(target, 3)),
            );
            lines.push(life_in(latest, target, &at_target));
            lines.extend(settings.repair_pf.map(|pf| {
                life_in(latest, beta(pf), &format!("until repair at pf = {}", show::number(pf, 3)))
            }));
            lines.extend(assessment.missed_early(target).map(|epoch| {
                let crossing = epoch.curve.at_beta(target);
                let from = crossing.map(|life| {
                    format!(
                        "From {} on; {}",
                        units.show(life.value, Unit::Cycles, 3),
                        range(life, Unit::Cycles, units)
                    )
                });
                line(
                    format!("Below the target before the inspection {}", when(epoch.end, units)),
                    from.unwrap_or_default(),
                )
            }));
        }
    }
    if let Some(mean) = run
        .portrait
        .as_ref()
        .map(|portrait| &portrait.specimens[0])
        .filter(|_| settings.strategy.is_none() || (assessment.is_some() && !scattered))
    {
        let depth = units.show(mean.frames[mean.frames.len() - 1].deepest().depth, Unit::Length, 3);
        lines.push(match mean.ending() {
            Some(ending) => line(
                format!("Life {}", units.show(mean.life, Unit::Cycles, 3)),
                format!("At the means, without scatter. The crack {} at {depth}.", ending.phrase()),
            ),
            None => line(
                "Unlimited life".into(),
                format!("At the means, without scatter. The crack stops at about {depth}."),
            ),
        });
    }
    match &run.study {
        Some(Study::Solve(solution)) if solution.path == STRESS_FACTOR => {
            let change = solution.value.value - 1.0;
            let main = format!(
                "{} {} stress keeps the target",
                show::percent(change.abs()),
                if change < 0.0 { "less" } else { "more" }
            );
            lines.push(line(
                main,
                format!(
                    "A factor of {}; {}",
                    show::number(solution.value.value, 3),
                    range(solution.value, Unit::None, units)
                ),
            ));
        }
        Some(Study::Solve(solution)) => {
            lines.push(line(
                format!(
                    "{} {} reaches the target",
                    solution.label,
                    units.show(solution.value.value, solution.unit, 3)
                ),
                range(solution.value, solution.unit, units),
            ));
        }
        Some(Study::Unanswered(reason)) => {
            lines.push(line("The study has no answer".into(), reason))
        }
        _ => {}
    }
    lines
}
