//! The rules that tie the other sections to the geometry.

use serde_json::Value;

use super::assessment::ASSESSMENT;
use super::renewal::RANGE_PERIOD;
use super::{failure, flaws, found};
use crate::error::Result;
use crate::input::schema::{Field, Part, Unit, Units};
use crate::mechanics::fracture::CrackKind;
use crate::model::crack::geometry::{
    AnyGeometry, CENTRE_DEPTH, DESCRIPTIONS, Description, GEOMETRY,
};
use crate::model::sn::inputs::SN_MODEL;

/// An input that a case's geometry has no use for.
pub struct Meaningless {
    pub path: &'static str,
    pub reason: &'static str,
}

/// Validation refuses these, and the form hides them. The case need not be valid.
pub fn meaningless(case: &Value) -> Vec<Meaningless> {
    if case[GEOMETRY.key].is_null() && !case[SN_MODEL.key].is_null() {
        return needing_a_crack_model();
    }
    let is_chosen =
        |description: &&Description| case[GEOMETRY.key]["type"] == description.variant.key;
    let Some(description) = DESCRIPTIONS.iter().find(is_chosen) else { return Vec::new() };
    let mut inputs = match description.crack {
        CrackKind::Straight => needing_a_surface_crack(),
        CrackKind::Surface => Vec::new(),
        CrackKind::Embedded => vec![Meaningless {
            path: "residual_stress",
            reason: "Residual stress and closure are modelled at a surface crack. For fracture, give an \
                     embedded flaw the secondary stress of an assessment diagram.",
        }],
    };
    if !description.bending {
        inputs.push(Meaningless {
            path: "loading.degree_of_bending",
            reason: "The chosen geometry's solution has no separate term for bending.",
        });
    }
    inputs
}

fn needing_a_crack_model() -> Vec<Meaningless> {
    let paths = [
        "template",
        "flaws",
        "growth",
        "residual_stress",
        "failure",
        "loading.degree_of_bending",
        RANGE_PERIOD,
    ];
    let reason = "This belongs to a crack model, and the case has no geometry for one.";
    let inspections = Meaningless {
        path: "inspections",
        reason: "An S–N model has no crack to find. Add a crack model, and match it to this one.",
    };
    paths.into_iter().map(|path| Meaningless { path, reason }).chain([inspections]).collect()
}

fn needing_a_surface_crack() -> Vec<Meaningless> {
    let paths = [
        "flaws.aspect_ratio",
        "flaws.half_length",
        "flaws.shape",
        "flaws.row",
        "failure.through_thickness",
    ];
    let reason = "This applies to a semi-elliptical surface crack, and the chosen geometry has a \
        crack of one dimension.";
    let residual_stress = Meaningless {
        path: "residual_stress",
        reason: "Residual stress is modelled through the wall at a surface crack, and the chosen \
            geometry has none.",
    };
    paths.into_iter().map(|path| Meaningless { path, reason }).chain([residual_stress]).collect()
}

/// The flaws and the failure depth must fit in the body, at the means.
pub fn check_depths(
    root: &Part,
    geometry: &AnyGeometry,
    means: &[f64],
    units: Units,
) -> Result<()> {
    let solution = geometry.solution(means);
    let largest = solution.largest_depth();
    let crack = geometry.description().crack;
    let length = |value: f64| units.show(value, Unit::Length, 6);
    let too_deep = |part: &Part,
                    field: &Field,
                    most: f64,
                    message: &dyn Fn(String, String) -> String| {
        match part.optional_variable(field).map(|depth| means[depth]).filter(|&depth| depth >= most)
        {
            Some(depth) => Err(part.error(field, message(length(depth), length(most)))),
            None => Ok(()),
        }
    };
    // The margin lets the same length be typed twice in other units.
    let past_largest = largest * (1.0 + 1e-9);

    too_deep(root.part(&GEOMETRY)?, &CENTRE_DEPTH, past_largest, &|centre, half| {
        format!(
            "The centre is {centre} deep, past the middle of the wall at {half}. Measure from the nearer face."
        )
    })?;
    let flaws = root.part(&flaws::FLAWS)?;
    let found = flaws.parts(&found::FOUND).map(|crack| (crack, &found::DEPTH));
    for (part, field) in found.chain([(flaws, &flaws::DEPTH)]) {
        match (solution.surfaces_at(), crack) {
            (Some(centre), _) => too_deep(part, field, centre, &|half, centre| {
                format!(
                    "With a half-height of {half} about a centre {centre} deep, the flaw reaches the face. Give it as a surface crack."
                )
            })?,
            (None, CrackKind::Straight) => {}
            (None, _) => too_deep(part, field, largest, &|depth, wall| {
                format!(
                    "The flaw is {depth} deep, but must be shallower than the wall, which is {wall} thick."
                )
            })?,
        }
    }
    let bound = match crack {
        CrackKind::Straight => "the limit of the geometry's solution",
        CrackKind::Surface => "the wall thickness",
        CrackKind::Embedded => "half the wall, for half a flaw's height",
    };
    too_deep(root.part(&failure::FAILURE)?, &failure::DEPTH, past_largest, &|depth, largest| {
        format!("The failure depth is {depth}, but cannot be more than {bound}, {largest}.")
    })
}

/// Found cracks must fit in the plate's width, at the means.
pub fn check_lengths(
    flaws: &Part,
    geometry: &AnyGeometry,
    means: &[f64],
    units: Units,
) -> Result<()> {
    let Some(width) = geometry.solution(means).width() else { return Ok(()) };
    let is_too_long = |crack: &&Part| {
        crack.optional_variable(&found::LENGTH).is_some_and(|length| means[length] >= width)
    };
    flaws.parts(&found::FOUND).find(is_too_long).map_or(Ok(()), |crack| {
        let message = format!(
            "The crack must be shorter than the plate's width, {}. For one across the whole width, choose \
             that joint.",
            units.show(width, Unit::Length, 6)
        );
        Err(crack.error(&found::LENGTH, message))
    })
}

pub fn check_reference_stress(failure: &Part, geometry: &AnyGeometry, means: &[f64]) -> Result<()> {
    if failure.has(&ASSESSMENT) && geometry.solution(means).section(None).is_none() {
        let message = format!(
            "The diagram needs the reference stress of the cracked section, and none is known for \
             “{}”. Remove the diagram to check fracture alone, or choose another joint.",
            geometry.description().variant.label
        );
        return Err(failure.error(&ASSESSMENT, message));
    }
    Ok(())
}
