//! What a case asks, in a sentence.

use super::phrases::{target, when};
use super::plan;
use crate::analysis::Findings;
use crate::analysis::study::Study;
use crate::case::study::Question;
use crate::input::schema::{Unit, Units};

pub fn question(run: &Findings, units: Units) -> String {
    if let Some(Study::Plan(found)) = &run.study {
        let units = plan::units_of_plan(run.setup(), &found.goal, units);
        let end = units.show(found.goal.service_life, Unit::Time, 3);
        let until = if units.is_calendar(Unit::Time) { "until" } else { "for" };
        let target = plan::target(&found.goal);
        return format!("When must the joint be inspected to keep {target} {until} {end}?");
    }
    match &run.case.study {
        Some(study @ (Question::MatchSn(_) | Question::FitSn { .. } | Question::HotSpots(_))) => {
            of_study(study)
        }
        Some(study) => format!("{} {}", of_case(run, units), of_study(study)),
        None => of_case(run, units),
    }
}

fn of_case(run: &Findings, units: Units) -> String {
    let setup = run.setup();
    let target = target(&setup.settings);
    match setup.settings.design_life() {
        _ if !setup.has_scatter() => {
            "How long does the joint last, with no scatter in its inputs?".into()
        }
        _ if setup.is_judged() => {
            format!("Does the cracked joint keep the target {target} now, and for how long?")
        }
        Some(end) => format!("Does the joint keep the target {target} {}?", when(end, units)),
        None => format!("For how long does the joint keep the target {target}?"),
    }
}

fn of_study(study: &Question) -> String {
    let varied: Vec<String> =
        study.varied().iter().map(|input| format!("“{}”", input.label)).collect();
    let varied = varied.join(" and ");
    match study {
        Question::Sweep(_) => return format!("How does that change with {varied}?"),
        Question::Solve(_) => return format!("Which value of {varied} just reaches the target?"),
        Question::Calibration(_) => "Which means fit the test lives best?",
        Question::Importance { .. } => "Which inputs move the mean and the scatter of life most?",
        Question::EquivalentFlaw => "Which single flaw has the life of the whole row?",
        Question::FlawSize(_) => "Which initial flaws would give the test lives?",
        Question::InspectionPlan(_) => "When must it be inspected?",
        Question::MatchSn(_) => {
            "With which inputs does the crack model give the β of the S–N model?"
        }
        Question::FitSn { .. } => "Which S–N curve do the test lives give?",
        Question::HotSpots(_) => {
            "Which hot spots are the most damaged, and do they pass the design check?"
        }
        Question::Convergence(_) => "How many samples, and how short a step, does the result need?",
    }
    .into()
}
