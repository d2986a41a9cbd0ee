//! The formulas of a study.

use crate::case::setup::Setup;
use crate::case::study::inputs::{KITAGAWA, STUDY};
use crate::case::study::{PlanQuestion, Question};
use crate::model::basis::{Formulas, Topic};
use crate::model::inspection::{Finding, Inspection};

const FIXED_INTERVAL: &str = "In place of the latest time for each, the longest interval that \
    serves throughout is found by bisection.";
const COSTS: &str = "The expected cost is $\\mathrm{E} \\sum_j C_j (1 + r)^{-t_j}$, over \
    inspections, repairs and failure, at $t_j$ years from the start of the plan and the discount \
    rate $r$. Every crack that is found is repaired, and failure ends the service. The cheapest \
    schedule comes from a local search.";

pub fn list(question: &Question, setup: &Setup, formulas: &mut Formulas) {
    formulas.about(Topic::Study).add_variant(&STUDY, question.variant());
    if let Question::FlawSize(sizes) = question {
        formulas.add_help_if(sizes.kitagawa.is_some(), &KITAGAWA);
    }
    if let Question::InspectionPlan(plan) = question {
        formulas.add_if(plan.fixed_interval, "Fixed interval", FIXED_INTERVAL);
        formulas.add_if(plan.costs.is_some(), "Costs", COSTS);
        list_planned_inspections(plan, setup, formulas);
    }
}

fn list_planned_inspections(plan: &PlanQuestion, setup: &Setup, formulas: &mut Formulas) {
    let is_buried = setup.facts().cracks.as_ref().is_some_and(|cracks| cracks.is_buried);
    for method in &plan.methods {
        let clean = Inspection::clean(plan.not_before, method.detection, is_buried);
        clean.list_formulas(formulas);
        if plan.costs.is_some() && !clean.is_blind {
            Inspection { finding: Finding::Repaired, ..clean }.list_formulas(formulas);
        }
    }
}
