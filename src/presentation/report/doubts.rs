//! The doubts that could overturn an answer, in words and with their remedies.

use serde_json::Value;

use super::phrases::duration;
use crate::analysis::Findings;
use crate::analysis::doubts::{Compared, Contradiction, Contrast, Stall};
use crate::analysis::study::Study;
use crate::case::study::Question;
use crate::input::json::json;
use crate::input::schema::{PathKind, Units};
use crate::input::text::show;
use crate::mechanics::fracture::CrackKind;
use crate::model::{Notice, RangeKind};

/// A calibration fits the first of these that the case has. No rate can free a crack that peening
/// has arrested, so that comes first.
const FITTED: [&str; 7] = [
    "residual_stress.peening.intensity",
    "growth.ln_c",
    "growth.c",
    "growth.upper.ln_c",
    "growth.upper.c",
    "growth.factor",
    "sn_model.offset",
];

pub fn of(run: &Findings) -> Vec<Notice> {
    let units = run.case.display.units;
    let doubts = [
        run.doubts.stall.as_ref().map(|found| stall(found, units)),
        run.doubts.threshold.map(|lives| threshold(run, lives, units)),
        run.doubts.tests.as_ref().map(|found| tests(run, found)),
        blind_plan(run),
    ];
    let of_template = run.case.template.iter().flat_map(|template| template.doubts.clone());
    doubts.into_iter().flatten().chain(of_template).collect()
}

fn contrast(Contrast { own, other, compared }: Contrast, units: Units) -> String {
    let own = if own.is_finite() { duration(own, units) } else { "unlimited".into() };
    let other = duration(other, units);
    match compared {
        Compared::AtMeans => format!("the life at the means is {other}, not {own}"),
        Compared::LowerTenth => {
            format!("the life that nine in ten reach is about {other}, not {own}")
        }
        Compared::Median => format!("the median life is about {other}, not {own}"),
    }
}

fn stall(stall: &Stall, units: Units) -> Notice {
    let verb = if stall.lives.own.is_finite() { "nearly stalls" } else { "stalls" };
    let lives = contrast(stall.lives, units);
    let Some(depth) = stall.failure_depth else {
        let text = format!(
            "The crack {verb} only because its shape is fixed; a real one spreads along the weld. \
             With a free shape, {lives}."
        );
        return Notice::doubt("flaws.shape", text)
            .remedied("Use a free shape", json!({"flaws.shape": {"type": "free"}}));
    };
    let means = if stall.frees_shape { "a free shape and failure" } else { "failure" };
    let text = format!(
        "In bending the crack {verb} deep in the wall, though by then it has spread far along the \
         weld. With {means} at half the wall, {lives}."
    );
    let changes = json!({"flaws.shape": {"type": "free"}, "failure.depth": depth});
    Notice::doubt("failure.depth", text).remedied(format!("Use {means} at half the wall"), changes)
}

fn threshold(run: &Findings, lives: Contrast, units: Units) -> Notice {
    let is_stated = run.setup().facts().loading.range_kind == Some(RangeKind::Equivalent);
    let opening = if is_stated { "The stress range is" } else { "The stress range may be" };
    let text = format!(
        "{opening} the equivalent of a spectrum, whose larger ranges pass the threshold. Give the \
         spectrum itself, or drop the threshold: then {}.",
        contrast(lives, units)
    );
    let dropped = json!({"loading.range_is": "equivalent", "growth.threshold": 0});
    let doubt = Notice::doubt("growth.threshold", text).remedied("Drop the threshold", dropped);
    if is_stated {
        return doubt;
    }
    doubt.remedied("The range is constant", json!({"loading.range_is": "constant"}))
}

fn tests(run: &Findings, found: &Contradiction) -> Notice {
    let share = show::percent(1.0 - found.tail);
    let (what, verdict) = match found.is_early {
        true => (format!("broke before the life that {share} should reach"), "unsafe"),
        false => {
            (format!("outlasted the life by which {share} should have failed"), "too cautious")
        }
    };
    let text = format!(
        "The test lives contradict the curve: {} of {} {what}. The answer may be {verdict}.",
        found.count,
        run.case.tests.len()
    );
    let is_calibrating = matches!(run.study, Some(Study::Calibration(_)));
    let advice =
        if is_calibrating { " The table of calibrated means offers fitted values." } else { "" };
    let doubt = Notice::doubt("tests", text + advice);
    match calibration(run) {
        Some(study) => doubt.remedied("Calibrate to the tests", json!({"study": study})),
        None => doubt,
    }
}

/// It must not take the place of a study of the user's.
fn calibration(run: &Findings) -> Option<Value> {
    let has = |path: &&str| run.setup().parameter(PathKind::Mean, path, "").is_ok();
    let input = FITTED.into_iter().find(has).filter(|_| run.case.study.is_none())?;
    Some(json!({"type": "calibration", "inputs": [input]}))
}

fn blind_plan(run: &Findings) -> Option<Notice> {
    let Question::InspectionPlan(plan) = run.case.study.as_ref()? else { return None };
    let of_sites =
        run.system.iter().flat_map(|system| &system.sites).map(|site| site.model.facts());
    let mut cracks =
        of_sites.chain([run.setup().facts()]).filter_map(|facts| facts.cracks.as_ref());
    let applies = cracks.any(|cracks| cracks.is_buried || cracks.kind == CrackKind::Embedded)
        && plan.methods.iter().any(|method| method.detection.needs_surface());
    let text = "This crack lies below the surface, so a plan by magnetic, eddy-current or visual \
        inspection gets no credit for finding nothing while it stays there.";
    let ultrasound = json!({"study.methods": [{"type": "dnv", "method": "ultrasonic"}]});
    applies.then(|| Notice::doubt("study.methods", text).remedied("Plan by ultrasound", ultrasound))
}
