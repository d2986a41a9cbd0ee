//! What a reader must know before trusting the numbers.

use super::phrases::{of_design_point, when};
use super::warning::Warning;
use super::{
    doubts, fitness_warnings, hot_spots, learnt, limits, plan, site_warnings, sn_model, sn_studies,
};
use crate::analysis::study::Study;
use crate::analysis::study::calibration::Calibration;
use crate::analysis::{Epoch, Findings};
use crate::case::Setup;
use crate::case::study::Question;
use crate::input::json::json;
use crate::input::text::show;
use crate::math::reliability::{Estimate, FormFailure, Method, Strategy};
use crate::model::{Facts, Notice};

/// With fewer effective samples than this, an update by inspection is shaky.
const FEWEST_CARRYING: f64 = 200.0;
const FEWEST_FAILING: f64 = 20.0;
/// With one of these, a title that says “peened” may mean the opposite.
const DENIALS: [&str; 7] = ["not", "never", "no", "non", "un", "before", "be"];

pub fn of(run: &Findings) -> Vec<Warning> {
    let mut notices = caveats(run);
    let of_sites = site_warnings::of(run, &notices);
    let checks = [
        missed_target,
        overridden_study,
        own_stresses,
        form,
        few_chains,
        misleading_title,
        learnt::discounted_measurement,
        sn_model::disagreement,
    ];
    notices.extend(checks.into_iter().filter_map(|check| check(run)));
    let updated = run.assessment.iter().flat_map(|assessment| &assessment.epochs[1..]);
    notices.extend(updated.enumerate().filter_map(|(index, epoch)| shaky_update(index, epoch)));
    notices.extend(of_sites);
    notices.extend(study(run));
    notices.extend(doubts::of(run));
    notices.extend(fitness_warnings::of(run));
    let mut warnings = limits::passed(run);
    warnings.extend(notices.into_iter().map(Warning::from));
    warnings.extend(design_point(run));
    warnings.extend(target_as_probability(run));
    warnings
}

/// Hot spots have their own. Those of an S–N model beside the main one cannot overturn the answer.
fn caveats(run: &Findings) -> Vec<Notice> {
    if let Some(Question::HotSpots(_)) = run.case.study {
        return Vec::new();
    }
    let of = |setup: &Setup| setup.model.caveats(setup.has_scatter());
    let beside = run.case.sn_beside().into_iter().flat_map(of);
    of(run.setup())
        .into_iter()
        .chain(beside.map(|notice| Notice { is_doubt: false, ..notice }))
        .collect()
}

fn target_as_probability(run: &Findings) -> Option<Warning> {
    let settings = &run.setup().settings;
    let [pf, beta] =
        [settings.target_pf?, settings.target_beta].map(|value| show::number(value, 3));
    let text =
        format!("The target, {pf}, is read as a probability of failure. That is β = {beta}.");
    Some(Warning { at_field: true, ..Warning::minor(Notice::new("analysis.target_beta", text)) })
}

/// The title heads every plot and report, and outlives the peening that it names.
fn misleading_title(run: &Findings) -> Option<Notice> {
    let title = run.case.title.to_lowercase();
    let words: Vec<&str> = title.split(|letter: char| !letter.is_alphabetic()).collect();
    let is_denied = words.iter().any(|word| DENIALS.contains(word));
    let applies = words.contains(&"peened") && !is_denied && run.setup().grows_cracks();
    let text = "The title says that the weld is peened, but this case has no peening.";
    let doubt = Notice::doubt("title", text).remedied("Drop the title", json!({"title": null}));
    (applies && !run.setup().is_peened()).then_some(doubt)
}

fn missed_target(run: &Findings) -> Option<Notice> {
    let epoch = run.assessment.as_ref()?.missed_early(run.setup().settings.target_beta)?;
    let when = when(epoch.end, run.case.display.units);
    let text = format!(
        "β falls below the target before the inspection {when}. Later figures take for granted \
         that the joint has survived until then."
    );
    Some(Notice::new("inspections", text))
}

fn overridden_study(run: &Findings) -> Option<Notice> {
    let system = run.setup().system.as_ref()?;
    let applies =
        run.case.study.as_ref()?.varied().iter().any(|input| system.overrides(&input.path));
    let text = "Sites that have their own value of an input keep it: the study changes only the \
        base case's. To scale every site's stress, use the factor on all stresses.";
    applies.then(|| Notice::new("study", text))
}

fn own_stresses(run: &Findings) -> Option<Notice> {
    let applies = run.sn.is_some() && run.setup().system.as_ref()?.has_own_stresses();
    let text = "The S–N curve is drawn against the base case's stress range. The sites' own \
        stresses change in proportion to it.";
    applies.then(|| Notice::new("analysis.sn_curves", text))
}

fn form(run: &Findings) -> Option<Notice> {
    let text = "FORM replaces the limit surface by a plane and has no error bound. Check it with \
        the automatic method.";
    run.setup().settings.uses(Strategy::Form).then(|| Notice::new("analysis.type", text))
}

fn few_chains(run: &Findings) -> Option<Notice> {
    let assessment = run.assessment.as_ref()?;
    let life_at_target = assessment.life_at(run.setup().settings.target_beta);
    let at_target = life_at_target.and_then(|life| assessment.latest().at(life.value));
    let is_thin = |estimate: &Estimate| {
        estimate.method == Method::SubsetSimulation
            && estimate.is_resolved()
            && estimate.hits() < FEWEST_FAILING
    };
    let applies = assessment.reached.iter().flatten().chain(&at_target).any(is_thin);
    let text = "Subset simulation has few effective failures at the design life or the target. It \
        then tends to give too low a probability, so go by its interval, or use more samples.";
    applies.then(|| Notice::new("analysis.samples", text))
}

/// Only a method that starts from the design point has its answer at stake.
fn design_point(run: &Findings) -> Option<Warning> {
    let when = of_design_point(run);
    let text = match run.design_point.as_ref()? {
        Err(FormFailure::NoSurface) => {
            format!(
                "FORM found no boundary between failure and survival {when}, so there is no design point."
            )
        }
        Err(FormFailure::NotConverged) => {
            format!("FORM did not converge {when}, so there is no design point.")
        }
        Ok(point) if point.rivals > 0 => {
            "The joint can fail in more than one likely way. The design point shows only the \
             likeliest."
                .into()
        }
        Ok(_) => return None,
    };
    let notice = Notice::new("analysis.at_cycles", text);
    let settings = &run.setup().settings;
    let is_relied_on = settings.uses(Strategy::Form) || settings.uses(Strategy::ImportanceSampling);
    Some(if is_relied_on { notice.into() } else { Warning::minor(notice) })
}

/// For the epoch that follows the inspection with this `index`.
fn shaky_update(index: usize, epoch: &Epoch) -> Option<Notice> {
    let carrying = epoch.curve.effective_samples;
    let is_thin = |estimate: &Estimate| estimate.pf > 0.0 && estimate.hits() < FEWEST_FAILING;
    let carriers = if carrying < FEWEST_CARRYING {
        format!("Only about {carrying:.0} samples")
    } else if epoch.curve.reached.iter().any(is_thin) {
        "Few failing samples".into()
    } else {
        return None;
    };
    let number = index + 1;
    let text = format!(
        "{carriers} carry the weight after inspection {number}, so the update is uncertain. Use \
         more samples, or check that the finding fits the model."
    );
    Some(Notice::new(format!("inspections.{index}"), text))
}

fn study(run: &Findings) -> Vec<Notice> {
    match &run.study {
        Some(Study::Calibration(found)) => calibration(found, run.setup().facts()),
        Some(Study::EquivalentFlaw(flaw)) if !flaw.matches_scatter => {
            let text = "The single flaw matches the row's mean life, but no sd of its depth \
                matches the row's scatter.";
            vec![Notice::new("study", text)]
        }
        Some(Study::Plan(found)) => plan::warnings(&run.case, found),
        Some(Study::Match(found)) => sn_studies::match_warnings(run.setup(), found),
        Some(Study::SnFit(fit)) => Vec::from_iter(sn_studies::fit_warning(fit)),
        Some(Study::HotSpots(found)) => hot_spots::warnings(found),
        _ => Vec::new(),
    }
}

fn calibration(calibration: &Calibration, facts: &Facts) -> Vec<Notice> {
    let mut notices = Vec::new();
    if calibration.misfits {
        let text = "The tests scatter more than the fitted model allows, so the intervals are too \
            narrow. Raise the scatter of the inputs, or check the tests.";
        notices.push(Notice::new("tests", text));
    }
    if facts.loading.is_spectrum || facts.loading.is_factored {
        let text = "The tests are taken to have run under this case's spectrum and model factors. \
            For laboratory tests, calibrate with their own loading.";
        notices.push(Notice::new("tests", text));
    }
    if calibration.smoothed {
        let text = "The density of life was smoothed with a kernel, since ln C is not an \
            independent normal input with enough scatter. That widens it slightly.";
        notices.push(Notice::new("study", text));
    }
    notices
}
