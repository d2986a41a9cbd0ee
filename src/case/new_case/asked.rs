//! Which questions each detail asks.

use serde_json::Value;

use super::found;
use super::questions::{
    BENDING, Detail, PEENED_IN, Question, RATE, SERVICE_LIFE, SN_CURVE, SPECTRUM, STRESS_RANGE,
    STRESS_RATIO, TARGET, THICKNESS, TREATMENT, UNTIL, at, has, is_peened, kept, of_cycles,
};
use crate::case::template::inputs::{
    ATTACHMENT_LENGTH, BRACE_ANGLE, BRACE_DIAMETER, BRACE_LOAD, BRACE_THICKNESS, CHORD_DIAMETER,
    CHORD_LENGTH, ENVIRONMENT, GAP, LAYOUT, LOADING_KNOWN, OTHER_ANGLE, OTHER_DIAMETER,
    OTHER_THICKNESS, PENETRATION, SPECTRUM_SHAPE, YIELD_STRENGTH, length,
};
use crate::error::{Error, Result};
use crate::input::schema::Field;
use crate::model::loading::YEAR_BUILT;
use crate::model::sn::inputs::CURVE;

pub fn needs_scfs(answers: &Value) -> bool {
    answers[BRACE_LOAD.key] != "hot_spot"
}

fn is_k_joint(answers: &Value) -> bool {
    needs_scfs(answers) && answers[LAYOUT.key] == "k"
}

fn dimensions(detail: Detail) -> Vec<Question> {
    let leg = at("geometry.weld_leg", length("weld_leg", "Weld leg", 0.1, "Of the fillet weld."));
    let footprint = length("weld_footprint", "Weld footprint", 0.1, "From toe to toe.").advanced();
    let cover = length("cover_thickness", "Cover plate thickness", 0.5, "At its end.");
    let offset = length(
        "misalignment",
        "Misalignment",
        0.0,
        "Between the centre lines, if it was measured.",
    );
    let other = length("other_thickness", "Other plate's thickness", 0.5, "If it is the thicker.");
    match detail {
        Detail::TransverseAttachment => vec![at("geometry.weld_footprint", footprint)],
        Detail::LongitudinalAttachment => vec![kept(ATTACHMENT_LENGTH)],
        Detail::CoverPlate => vec![at("geometry.cover_thickness", cover), leg],
        Detail::ButtWeld => {
            vec![
                at("geometry.misalignment", offset),
                at("geometry.other_thickness", other.advanced()),
            ]
        }
        Detail::CruciformRoot => vec![leg, kept(PENETRATION)],
        Detail::FoundCrack => Vec::new(),
        Detail::TubularJoint => {
            let of_any = [
                LAYOUT,
                CHORD_DIAMETER,
                CHORD_LENGTH,
                BRACE_DIAMETER,
                BRACE_THICKNESS,
                BRACE_ANGLE,
            ];
            let of_k = [GAP, OTHER_DIAMETER, OTHER_THICKNESS, OTHER_ANGLE];
            let of_any = of_any.map(|field| kept(field).only_if(needs_scfs));
            let of_k = of_k.map(|field| kept(field).only_if(is_k_joint));
            [&[kept(BRACE_LOAD)][..], &of_any, &of_k].concat()
        }
    }
}

/// In the order in which they are asked.
pub fn of(detail: Detail) -> Vec<Question> {
    if detail == Detail::FoundCrack {
        return found::questions();
    }
    let has_calendar = |answers: &Value| has(answers, &YEAR_BUILT);
    let common = [
        at("loading.cycles_per_year", RATE),
        at("loading.year_built", YEAR_BUILT),
        at("analysis.at_cycles", UNTIL).only_if(has_calendar),
        at("analysis.at_cycles", SERVICE_LIFE)
            .only_if(|answers| has(answers, &RATE) && !has(answers, &YEAR_BUILT)),
        at(CURVE, SN_CURVE),
        kept(ENVIRONMENT),
        kept(YIELD_STRENGTH),
        at("residual_stress", TREATMENT),
        at("residual_stress.peening.at_cycles", PEENED_IN)
            .only_if(|answers| is_peened(answers) && has(answers, &YEAR_BUILT)),
        at("loading.stress_ratio", STRESS_RATIO),
        at("analysis.target_beta", TARGET),
        at("loading.degree_of_bending", BENDING),
        kept(SPECTRUM_SHAPE).only_if(|answers| answers[SPECTRUM.key] == "equivalent"),
        kept(LOADING_KNOWN),
    ];
    [&[at("geometry.thickness", THICKNESS)][..], &dimensions(detail), &of_cycles(), &common]
        .concat()
}

/// Whether no stand-in would do for an answer.
pub fn is_needed(detail: Detail, field: &Field) -> bool {
    let needed: &[Field] =
        if detail == Detail::FoundCrack { &found::NEEDED } else { &[THICKNESS, STRESS_RANGE] };
    needed.iter().any(|needed| needed.key == field.key)
}

/// An error names the first needed answer that is missing.
pub fn check_needed(detail: Detail, answers: &Value) -> Result<()> {
    let is_missing = |question: &Question| {
        is_needed(detail, &question.field)
            && (question.applies)(answers)
            && !has(answers, &question.field)
    };
    match of(detail).into_iter().find(is_missing) {
        Some(Question { field, .. }) => {
            Err(Error::at(field.key, format!("{} is missing.", field.label)))
        }
        None => Ok(()),
    }
}
