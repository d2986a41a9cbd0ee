//! Where a question may not mean what it seems to, for a found crack or under an extreme stress.

use crate::analysis::Findings;
use crate::analysis::fitness::{Tolerable, Verdict};
use crate::case::EXTREME_PERIOD;
use crate::case::study::Question;
use crate::input::json::json;
use crate::model::{Notice, Period};

pub fn of(run: &Findings) -> impl Iterator<Item = Notice> {
    let checks = [
        plan_for_a_found_crack,
        past_the_critical_size,
        borne_already,
        part_of_a_period,
        scaled_extreme,
    ];
    checks.into_iter().filter_map(|check| check(run))
}

/// A plan takes for granted that its inspections find nothing.
fn plan_for_a_found_crack(run: &Findings) -> Option<Notice> {
    let Question::InspectionPlan(plan) = run.case.study.as_ref()? else { return None };
    let is_repaired = run.setup().facts().inspections.iter().any(|inspection| inspection.repairs());
    let applies =
        run.setup().facts().starts_from_a_finding() && !is_repaired && plan.costs.is_none();
    let text = "The plan's later dates hold only if no inspection finds anything, and this crack has been \
                found before. Go by the first date, and then enter the size that was measured.";
    applies.then(|| Notice::doubt("study", text))
}

fn past_the_critical_size(run: &Findings) -> Option<Notice> {
    let flaw = run.setup().facts().known_flaw()?;
    let critical = match run.sizes.as_ref()?.critical? {
        Tolerable::Nothing => 0.0,
        Tolerable::UpTo(depth) => depth.upper,
        Tolerable::Any(_) => return None,
    };
    let is_passed = matches!(run.judgement?.verdict, Verdict::Safe | Verdict::SafeForNow);
    let text = "The crack was measured past the critical size, and as a new finding it would not be safe. \
                The verdict rests on the other measurements, and on the loads that the joint has survived.";
    (is_passed && !run.setup().facts().inspections.is_empty() && flaw.depth > critical)
        .then(|| Notice::doubt("inspections", text))
}

fn borne_already(run: &Findings) -> Option<Notice> {
    let facts = run.setup().facts();
    let cracks = facts.cracks.as_ref()?;
    let counts_survival = !facts.inspections.is_empty()
        || matches!(run.case.study, Some(Question::InspectionPlan(_)));
    let text = "The extreme stress acts from the start, so a joint that stands at an inspection counts as \
                having borne it. If it may still be to come, give a random one that is drawn anew.";
    let applies = counts_survival && cracks.has_extreme_stress && cracks.renewal.is_none();
    applies.then(|| Notice::doubt(EXTREME_PERIOD, text))
}

fn part_of_a_period(run: &Findings) -> Option<Notice> {
    let setup = run.setup();
    let cracks = setup.facts().cracks.as_ref()?;
    let Period { cycles: period, input } = cracks.renewal?;
    let text = "The design life is shorter than the period in which the stress is drawn anew, and has \
                only its share of that period's risk. At time zero it has none.";
    let doubt = Notice::doubt(input, text).remedied("Let it act at once", json!({input: null}));
    (setup.has_scatter() && setup.settings.design_life()? < period).then_some(doubt)
}

fn scaled_extreme(run: &Findings) -> Option<Notice> {
    let text = "Along an S–N curve, the extreme stress rises and falls with the stress range. To change \
                the range alone, sweep it.";
    let applies = !run.setup().settings.sn_betas.is_empty()
        && run.setup().facts().cracks.as_ref()?.has_extreme_stress;
    applies.then(|| Notice::new("failure.assessment.extreme_stress", text))
}
