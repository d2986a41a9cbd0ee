//! What a reader must know before trusting the numbers.

use serde::Serialize;

use crate::analysis::study::Study;
use crate::analysis::study::plan::Verdict;
use crate::analysis::{Assessment, Findings};
use crate::case::display;
use crate::input::schema::path;
use crate::math::reliability::{Estimate, FormFailure, Method, Strategy};
use crate::model::inspection::Inspection;

/// With fewer effective samples than this, an update by inspection is shaky.
const FEWEST_CARRYING: f64 = 200.0;
const FEWEST_FAILING: f64 = 20.0;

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
    warnings.sort_by_key(|warning| warning.minor);
    warnings
}

pub fn of(run: &Findings) -> Vec<Warning> {
    let mut warnings = super::limits::passed(run);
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
    if run.setup.model.drops_compression() {
        add(
            "growth.type",
            "This law gives no growth for a cycle wholly in compression. In a welded joint, residual tension lets such cycles grow the crack: use the Paris law.",
        );
    }
    if run.setup.model.leaves_ends_unchecked() {
        add(
            "failure.toughness",
            "This solution gives K at the deepest point alone. The crack's ends may fracture first: a free shape checks them too.",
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
    let inspections = &run.setup.model.inspections;
    let certain =
        settings.strategy.is_none() || (run.setup.model.dimension() == 0 && !run.setup.is_system());
    if certain && !inspections.is_empty() {
        add("inspections", "A run without scatter ignores inspections and repairs.");
    }
    if inspections.iter().any(Inspection::repairs)
        && case["correlations"].to_string().contains("\"flaws.")
    {
        add(
            "correlations",
            "The flaw that a repair leaves is independent of the other inputs: its correlations hold only until the first repair.",
        );
    }
    if let Some(epoch) =
        run.assessment.as_ref().and_then(|own| own.missed_early(settings.target_beta))
    {
        let when = super::answer::when(epoch.end, display::units(case));
        add(
            "inspections",
            &format!(
                "β falls below the target before the inspection {when}. Later figures take for granted that the joint has survived until then."
            ),
        );
    }
    let (study, sites) = (case["study"].to_string(), case["system"]["sites"].as_array());
    let own_values =
        sites.into_iter().flatten().filter_map(|site| site["set"].as_array()).flatten();
    let own_inputs: Vec<&str> = own_values.filter_map(|own| own["input"].as_str()).collect();
    if own_inputs.iter().any(|input| study.contains(&format!("\"{input}"))) {
        add(
            "study",
            "Sites that have their own value of an input keep it: the study changes only the base case's. To scale every site's stress, use the factor on all stresses.",
        );
    }
    if !run.sn.is_empty() && own_inputs.iter().any(|input| input.starts_with("loading.")) {
        add(
            "analysis.sn_curves",
            "The S–N curve is drawn against the base case's stress range. The sites' own stresses change in proportion to it.",
        );
    }
    if settings.strategy == Some(Strategy::Form) {
        add(
            "analysis.type",
            "FORM replaces the limit surface by a plane and has no error bound. Check it with the automatic method.",
        );
    }
    if run.assessment.as_ref().is_some_and(|own| rests_on_few_chains(own, settings.target_beta)) {
        add(
            "analysis.samples",
            "Subset simulation has few effective failures at the design life or the target. It then tends to give too low a probability, and too narrow an interval. Use more samples.",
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
        let thin = epoch
            .curve
            .reached
            .iter()
            .any(|estimate| estimate.pf > 0.0 && estimate.hits() < FEWEST_FAILING);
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
        Some(Study::Calibration(calibration)) => {
            if calibration.misfits {
                add(
                    "tests",
                    "The tests scatter more than the fitted model allows, so the intervals are too narrow. Raise the scatter of the inputs, or check the tests.",
                );
            }
            let factors = case["loading"]["model_factors"].as_object().into_iter().flatten();
            let mut means = factors.filter_map(|(_, own)| own.as_f64().or(own["mean"].as_f64()));
            if is("loading.type", &["histogram", "weibull"]) || means.any(|mean| mean != 1.0) {
                add(
                    "tests",
                    "The tests are taken to have run under this case's spectrum and model factors. For laboratory tests, calibrate with their own loading.",
                );
            }
            if calibration.smoothed {
                add(
                    "study",
                    "The density of life was smoothed with a kernel, since ln C is not an independent normal input with enough scatter. That widens it slightly.",
                );
            }
        }
        Some(Study::EquivalentFlaw(flaw)) if !flaw.matches_scatter => add(
            "study",
            "The single flaw matches the row's mean life, but no sd of its depth matches the row's scatter.",
        ),
        Some(Study::Plan(schedules)) => {
            if schedules
                .iter()
                .any(|own| matches!(own.verdict, Verdict::NotKept | Verdict::Unresolved))
            {
                add(
                    "study",
                    "Not every method of inspection has a schedule that keeps the target to the end.",
                );
            }
            for own in schedules.iter().filter(|own| own.is_futile()) {
                let method = own.detection.label(display::units(case));
                add(
                    "study",
                    &format!(
                        "{method}: these inspections do not even halve the probability of failing in service. They keep the target mainly because β counts anew from each."
                    ),
                );
            }
        }
        _ => {}
    }
    warnings
}

fn rests_on_few_chains(assessment: &Assessment, target: f64) -> bool {
    let at_target = assessment.life_at(target).and_then(|life| assessment.latest().at(life.value));
    let is_thin = |own: &Estimate| {
        own.method == Method::SubsetSimulation && own.is_resolved() && own.hits() < FEWEST_FAILING
    };
    assessment.reached.iter().flatten().chain(&at_target).any(is_thin)
}
