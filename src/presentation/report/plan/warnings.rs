//! What a reader must know of a plan.

use crate::analysis::study::plan::{Action, Plan, Schedule, Target, Verdict};
use crate::case::{Setup, ValidCase};
use crate::input::schema::{Unit, Units, path};
use crate::input::text::show;
use crate::math::probability::normal;
use crate::model::Notice;

const TARGET_BETA: &str = "analysis.target_beta";

pub fn warnings(case: &ValidCase, plan: &Plan) -> Vec<Notice> {
    let (setup, units) = (&case.setup, case.display.units);
    let mut texts = Vec::new();
    let falls_short =
        |schedule: &Schedule| matches!(schedule.verdict, Verdict::NotKept | Verdict::Unresolved);
    if plan.schedules.iter().any(falls_short) {
        texts.push(
            "Not every method of inspection has a schedule that keeps the target to the end."
                .into(),
        );
    }
    let is_cautious = |schedule: &Schedule| {
        schedule.verdict == Verdict::Kept
            && schedule.epochs.iter().any(|epoch| plan.goal.is_cut_short(setup, epoch))
    };
    if plan.schedules.iter().any(is_cautious) {
        texts
            .push("Some inspections come early for want of samples. More may put them off.".into());
    }
    let counts_anew = matches!(plan.goal.target, Target::Beta(_));
    for schedule in plan.schedules.iter().filter(|schedule| counts_anew && schedule.is_futile()) {
        let method = schedule.method.detection.label(units);
        texts.push(format!(
            "{method}: these inspections do not even halve the probability of failing in service. \
             They keep the target mainly because β counts anew from each."
        ));
    }
    if let Some(costing) = &plan.costing {
        if costing.choices.iter().any(|choice| matches!(choice.action, Action::Peen)) {
            texts.push(
                "Peening is taken as needle peening, with the templates' values and limits. Its \
                 gain depends on the stress ratio: give the real one, dead load included."
                    .into(),
            );
        }
        if setup.facts().peened_from.is_some_and(|from| from > costing.now) {
            texts.push("In the costs, a repair gains nothing from the peening to come.".into());
        }
    }
    let notes = texts.into_iter().map(|text: String| Notice::new("study", text));
    notes.chain(other_target(case, plan)).chain(other_end(setup, plan, units)).collect()
}

/// An annual pf takes the place of the case's target β. That is a doubt if the user gave one.
fn other_target(case: &ValidCase, plan: &Plan) -> Option<Notice> {
    let Target::Annual(_) = plan.goal.target else { return None };
    let whole_life = plan.advised()?.whole_life().filter(|whole| whole.is_resolved())?;
    let (reached, target) = (normal::beta(whole_life.pf), case.setup.settings.target_beta);
    let text = format!(
        "The plan goes by the annual probability of failure under Study, not by the target β = {}. \
         With the plan, β over the whole service life is {}.",
        show::number(target, 3),
        show::fixed(reached, 2)
    );
    let is_assumed = case.template.as_ref().is_some_and(|template| template.may_vary(TARGET_BETA));
    let is_doubt = !is_assumed && !path::get(case.document(), TARGET_BETA).is_null();
    (reached < target).then(|| Notice { is_doubt, ..Notice::new("study.annual_pf", text) })
}

/// The plan has an end of its own, which does not move with the design life.
fn other_end(setup: &Setup, plan: &Plan, units: Units) -> Option<Notice> {
    let (end, design_life) = (plan.goal.service_life, setup.settings.design_life()?);
    let [own, other] = [end, design_life].map(|time| units.show(time, Unit::Time, 3));
    let text = format!(
        "The plan ends at its service life under Study, {own}, not at the design life, {other}."
    );
    let notice = Notice { is_doubt: end < design_life, ..Notice::new("study.service_life", text) };
    (own != other).then_some(notice)
}
