//! What a reader must know before trusting the numbers.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::analysis::Findings;
use crate::analysis::study::Study;
use crate::analysis::study::plan::Verdict;
use crate::model::flags::Ending;
use crate::reliability::{FlagShare, FormFailure, Strategy};
use crate::schema::path;
use crate::text::show;

/// A limit that fewer samples and failures pass than this is not worth a reader's attention.
const NEGLIGIBLE: f64 = 1e-4;
/// With fewer effective samples than this, an update by inspection is shaky.
const FEWEST_CARRYING: f64 = 200.0;

#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Warning {
    pub field: String,
    pub text: String,
    /// Whether the means themselves give cause, so that the form shows it at the field.
    pub at_field: bool,
    /// Whether it concerns under 1 % of samples and of failures.
    pub minor: bool,
}

/// Those of pinned cases carry the case's name.
pub fn all(runs: &[&Findings]) -> Vec<Warning> {
    let mut warnings = of(runs[0]);
    for (index, run) in runs.iter().enumerate().skip(1) {
        let own: Vec<Warning> =
            of(run).into_iter().filter(|warning| !warnings.contains(warning)).collect();
        warnings.extend(own.into_iter().map(|warning| Warning {
            text: format!("{}: {}", super::name(run, index), warning.text),
            at_field: false,
            ..warning
        }));
    }
    crate::numerics::sort_by_number(&mut warnings, |warning| warning.minor.into());
    warnings
}

pub fn of(run: &Findings) -> Vec<Warning> {
    let mut warnings = limits(run);
    let mut add = |field: &str, text: &str| {
        warnings.push(Warning {
            field: field.into(),
            text: text.into(),
            at_field: false,
            minor: false,
        })
    };
    let (case, settings) = (&*run.setup.case, &run.setup.settings);
    let is = |at: &str, kinds: &[&str]| kinds.iter().any(|kind| path::get(case, at) == kind);
    if is("loading.type", &["histogram", "weibull"]) {
        add(
            "loading",
            "The order of the cycles is ignored: overloads neither slow the crack nor speed it up.",
        );
    }
    if is("growth.type", &["walker", "forman"]) && case.get("residual_stress").is_some() {
        add(
            "growth.type",
            "This law and crack closure both account for the stress ratio, so its effect is counted twice.",
        );
    }
    if !path::get(case, "flaws.depth.max").is_null()
        && !is("flaws.depth.distribution", &["uniform"])
    {
        add(
            "flaws.depth.max",
            "The flaw depth is cut off at a maximum. That thins the dangerous tail, and high values of β depend on it.",
        );
    }
    if settings.strategy.is_none() && !run.setup.model.inspections.is_empty() {
        add("inspections", "A deterministic run ignores inspections and repairs.");
    }
    if settings.strategy == Some(Strategy::Form) {
        add(
            "analysis.type",
            "FORM replaces the limit surface by a plane and has no error bound. Check it with the automatic method.",
        );
    }
    match &run.design_point {
        Some(Err(FormFailure::NoSurface)) => add(
            "analysis.at_cycles",
            "FORM found no boundary between failure and survival at the design life, so there is no design point.",
        ),
        Some(Err(FormFailure::NotConverged)) => add(
            "analysis.at_cycles",
            "FORM did not converge at the design life, so there is no design point.",
        ),
        Some(Ok(point)) if point.rivals > 0 => add(
            "analysis.at_cycles",
            "The joint can fail in more than one likely way. The design point shows only the likeliest.",
        ),
        _ => {}
    }
    for (index, epoch) in
        run.assessment.iter().flat_map(|assessment| assessment.epochs.iter().enumerate().skip(1))
    {
        let carrying = epoch.curve.effective_samples;
        let thin =
            epoch.curve.reached.iter().any(|estimate| estimate.pf > 0.0 && estimate.hits() < 20.0);
        if carrying < FEWEST_CARRYING || thin {
            let carriers = if carrying < FEWEST_CARRYING {
                format!("Only about {carrying:.0} samples")
            } else {
                "Few failing samples".into()
            };
            add(
                &format!("inspections.{}", index - 1),
                &format!(
                    "{carriers} carry the weight after inspection {index}, so the update is uncertain. Use more samples, or check that the finding fits the model."
                ),
            );
        }
    }
    match &run.study {
        Some(Study::Calibration(calibration)) if calibration.smoothed => add(
            "study",
            "ln C is not an independent normal input, so the density of life was smoothed with a kernel. That widens it slightly.",
        ),
        Some(Study::EquivalentFlaw(flaw)) if !flaw.matches_scatter => add(
            "study",
            "The single flaw matches the row's mean life, but no sd of its depth matches the row's scatter.",
        ),
        Some(Study::Plan(schedules))
            if schedules.iter().any(|schedule| {
                matches!(schedule.verdict, Verdict::NotKept | Verdict::Unresolved)
            }) =>
        {
            add(
                "study",
                "Not every method of inspection has a schedule that keeps the target to the end.",
            );
        }
        _ => {}
    }
    warnings
}

/// The limits of validity that were passed, with the share of samples and of failures.
fn limits(run: &Findings) -> Vec<Warning> {
    // Each source of flags: where it is from, the model that knows their meaning, and the shares.
    let mut sources: Vec<(String, &crate::model::Model, &[FlagShare])> = Vec::new();
    if let Some(assessment) = &run.assessment {
        let design = assessment
            .first_load
            .as_ref()
            .unwrap_or(&assessment.epoch_at(run.setup.settings.design_life().unwrap_or(0.0)).curve);
        sources.extend(
            [design, assessment.prior()]
                .map(|curve| (String::new(), &*run.setup.model, &curve.flags[..])),
        );
    }
    for site in run.system.iter().flat_map(|system| &system.sites) {
        sources.push((format!(" at site {}", site.site.name), &site.model, &site.curve().flags));
    }
    if let Some(Study::Sweep(sweep)) = &run.study {
        sources.extend(sweep.cells.iter().map(|cell| {
            (" in one run of the sweep".into(), &*cell.run.model, &cell.run.flags[..])
        }));
    }
    let mut worst: BTreeMap<(String, String), (&str, FlagShare)> = BTreeMap::new();
    for (place, model, flags) in &sources {
        for flag in flags
            .iter()
            .filter(|flag| flag.of_samples.max(flag.of_failures.unwrap_or(0.0)) >= NEGLIGIBLE)
        {
            let Some(notice) = model.notice(flag.bit) else { continue };
            let known = worst.entry(notice).or_insert((place, *flag));
            if !known.0.is_empty() && flag.of_samples > known.1.of_samples {
                *known = (place, *flag);
            }
        }
    }
    let mean = run.portrait.as_ref().map(|portrait| &portrait.specimens[0]);
    let mut at_means: Vec<_> = (0..64)
        .filter(|bit| mean.is_some_and(|mean| mean.flags >> bit & 1 == 1))
        .filter_map(|bit| run.setup.model.notice(bit))
        .collect();
    let mut warnings = Vec::new();
    for (notice, (place, flag)) in worst {
        let failures = flag
            .of_failures
            .map(|share| format!(" and {} of failures", show::percent(share)))
            .unwrap_or_default();
        let at_field = at_means.extract_if(.., |own| *own == notice).count() > 0;
        warnings.push(Warning {
            text: format!(
                "In {} of samples{failures}{place}, {}.",
                show::percent(flag.of_samples),
                notice.1
            ),
            field: notice.0,
            at_field,
            minor: !at_field && flag.of_samples.max(flag.of_failures.unwrap_or(0.0)) < 0.01,
        });
    }
    warnings.extend(at_means.into_iter().map(|(field, text)| Warning {
        field,
        text: format!("At the means, {text}."),
        at_field: true,
        minor: false,
    }));
    if let Some(ending) = mean.filter(|mean| mean.life == 0.0).and_then(|mean| mean.ending()) {
        let field = if ending == Ending::Toughness { "failure.toughness" } else { "flaws.depth" };
        warnings.push(Warning {
            field: field.into(),
            text: format!("At the means, the crack {} at first load.", ending.phrase()),
            at_field: true,
            minor: false,
        });
    }
    warnings
}
