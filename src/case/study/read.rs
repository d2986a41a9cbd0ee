//! Reads a study, and refuses one that the case cannot answer.

use serde_json::Value;

use super::inputs::{
    FATIGUE_LIMIT, FROM, INPUT, KITAGAWA, LIFE, MEANS, METHODS, SERVICE_LIFE, SPECIMENS, STUDIES,
    StudyType, THRESHOLD, TO,
};
use super::question::{
    FittedMean, FlawSizeQuestion, Kitagawa, PlanQuestion, Question, SolveQuestion, Specimen,
};
use super::sweep;
use crate::case::change::InspectionMethod;
use crate::case::growth;
use crate::case::parameter::Role;
use crate::case::settings::{ANALYSIS, AT_CYCLES};
use crate::case::setup::Setup;
use crate::case::test_lives::{TESTS, TestLife};
use crate::case::variation::Variation;
use crate::error::{Error, Result};
use crate::input::schema::{Part, PathKind, path};
use crate::math::reliability::Strategy;
use crate::model::inspection::read_detection;

/// `case` is the whole document.
pub fn read(study: &Part, case: &Value, setup: &Setup, tests: &[TestLife]) -> Result<Question> {
    let study_type = study.variant(&STUDIES)?;
    if let Some(objection) = objection(study_type, setup) {
        return Err(Error::at("study.type", objection));
    }
    Ok(match study_type {
        StudyType::Sweep => Question::Sweep(sweep::read(study, setup)?),
        StudyType::Solve => Question::Solve(solve(study, setup)?),
        StudyType::Calibration => Question::Calibration(calibration(study, setup, tests)?),
        StudyType::Importance => Question::Importance,
        StudyType::EquivalentFlaw => Question::EquivalentFlaw,
        StudyType::FlawSize => Question::FlawSize(flaw_size(study, setup)?),
        StudyType::InspectionPlan => Question::InspectionPlan(plan(study, case)?),
    })
}

fn objection(study: StudyType, setup: &Setup) -> Option<&'static str> {
    use StudyType::{EquivalentFlaw, FlawSize, InspectionPlan, Solve, Sweep};
    let cracks = setup.facts().cracks.as_ref();
    let is_random = setup.facts().dimension > 0 && setup.settings.strategy.is_some();
    if setup.is_system() && !matches!(study, Sweep | Solve | InspectionPlan) {
        return Some("This study works on one site. Remove the system, or choose another study.");
    }
    if !is_random && !matches!(study, Sweep | FlawSize) {
        return Some("This study needs random inputs and a method other than deterministic.");
    }
    match study {
        EquivalentFlaw if !cracks.is_some_and(|cracks| cracks.has_row) => {
            Some("This study replaces a row of flaws, and the case has none.")
        }
        EquivalentFlaw | FlawSize if !cracks.is_some_and(|cracks| cracks.scales_with_depth) => {
            Some(
                "This study changes the flaw's depth and keeps its shape: give an aspect ratio \
                 instead of a half-length.",
            )
        }
        InspectionPlan if setup.settings.uses(Strategy::Form) => {
            Some("FORM cannot weigh what inspections found. Use auto.")
        }
        _ => None,
    }
}

fn solve(study: &Part, setup: &Setup) -> Result<SolveQuestion> {
    let input = setup.parameter(PathKind::Driver, study.text(&INPUT)?, &study.path_of(&INPUT))?;
    if setup.settings.design_life().is_none() {
        let field = path::join(ANALYSIS.key, AT_CYCLES.key);
        return Err(Error::at(field, "Solving for an input needs a design life."));
    }
    let end = |field| {
        let value = study.number(field)?;
        let tried = setup.with(&[(&input, value)]);
        tried.map(|_| value).map_err(|error| error.within(study.path_of(field), "With this value"))
    };
    Ok(SolveQuestion { from: end(&FROM)?, to: end(&TO)?, input })
}

fn calibration(study: &Part, setup: &Setup, tests: &[TestLife]) -> Result<Vec<FittedMean>> {
    if tests.is_empty() {
        return Err(Error::at(TESTS.key, "Calibration needs test lives."));
    }
    if tests.iter().all(|test| test.run_out) {
        return Err(Error::at(
            TESTS.key,
            "Calibration needs at least one test that failed: run-outs alone set no upper limit to \
             life.",
        ));
    }
    let mut means = Vec::new();
    for (index, wanted) in study.texts(&MEANS).into_iter().enumerate() {
        let field = path::join(&study.path_of(&MEANS), index);
        let input = setup.parameter(PathKind::Mean, wanted, &field)?;
        let sd = match input.role {
            Role::Mean(variable) => setup.model.space().variables()[variable].stated.sd,
            _ => 0.0,
        };
        let (_, key) = path::split(wanted);
        let is_logarithm = path::is_within(wanted, growth::GROWTH.key) && key == growth::LN_C.key;
        means.push(FittedMean { input, sd, is_logarithm, is_exponent: key == growth::M.key });
    }
    Ok(means)
}

fn flaw_size(study: &Part, setup: &Setup) -> Result<FlawSizeQuestion> {
    let specimen = |part: &Part| {
        let variation = Variation::read(part)?;
        let setup = setup.varied(&variation)?;
        Ok(Specimen { name: variation.name, cycles: part.number(&LIFE)?, setup })
    };
    let kitagawa = |part: &Part| -> Result<_> {
        Ok(Kitagawa {
            threshold: part.number(&THRESHOLD)?,
            fatigue_limit: part.number(&FATIGUE_LIMIT)?,
        })
    };
    Ok(FlawSizeQuestion {
        specimens: study.parts(&SPECIMENS).map(specimen).collect::<Result<_>>()?,
        kitagawa: study.optional_part(&KITAGAWA).map(kitagawa).transpose()?,
    })
}

fn plan(study: &Part, case: &Value) -> Result<PlanQuestion> {
    let method = |part: &Part| {
        let written = path::get(case, &part.path).clone();
        Ok(InspectionMethod { detection: read_detection(part)?, written })
    };
    Ok(PlanQuestion {
        service_life: study.number(&SERVICE_LIFE)?,
        methods: study.parts(&METHODS).map(method).collect::<Result<_>>()?,
    })
}
