//! The rules that tie inputs together. A combination with no meaning is refused with its reason.

use serde_json::Value;

use super::failure::{self, FAILURE, THROUGH_THICKNESS, TOUGHNESS};
use super::flaws::{self, ASPECT_RATIO, FLAWS, HALF_LENGTH, ROW, SHAPE};
use super::geometry::{DESCRIPTIONS, Description, GEOMETRY, Geometry};
use super::growth::GROWTH;
use crate::error::Result;
use crate::input::schema::{Inputs, Unit, Units};

/// The paths that the case's geometry has no use for, each with the reason. The form hides them.
pub fn meaningless(case: &Value) -> Vec<(&'static str, &'static str)> {
    let Some(description) =
        DESCRIPTIONS.iter().find(|description| case["geometry"]["type"] == description.variant.key)
    else {
        return Vec::new();
    };
    let mut paths = Vec::new();
    if !description.surface_crack {
        let reason = "This applies to a semi-elliptical surface crack, and the chosen geometry has a crack of one dimension.";
        let for_surfaces = [
            "flaws.aspect_ratio",
            "flaws.half_length",
            "flaws.shape",
            "flaws.row",
            "failure.through_thickness",
        ];
        paths.extend(for_surfaces.map(|path| (path, reason)));
        paths.push(("residual_stress", "Residual stress is modelled through the wall at a surface crack, and the chosen geometry has none."));
    }
    if !description.bending {
        paths.push((
            "loading.degree_of_bending",
            "The chosen geometry's solution has no separate term for bending.",
        ));
    }
    paths
}

/// `case` holds the means.
pub fn check(case: Inputs<f64>, description: &Description, units: Units) -> Result<()> {
    let (flaws, criteria) = (case.child(&FLAWS), case.child(&FAILURE));
    let (flaw, end) = (flaws.part, criteria.part);
    let largest = Geometry::new(case.child(&GEOMETRY)).largest_depth();
    let length = |value: f64| units.show(value, Unit::Length, 6);
    let free = flaw.part(&SHAPE).kind == "free";
    let (depth, failure_depth) =
        (flaws.value(&flaws::DEPTH), criteria.optional(&failure::DEPTH).unwrap_or(0.0));
    if description.surface_crack && flaw.has(&ASPECT_RATIO) == flaw.has(&HALF_LENGTH) {
        return Err(flaw.error(
            &ASPECT_RATIO,
            "A surface crack needs exactly one of aspect_ratio and half_length.",
        ));
    }
    if description.surface_crack && depth >= largest {
        return Err(flaw.error(
            &flaws::DEPTH,
            format!(
                "The flaw is {} deep, but must be shallower than the wall, which is {} thick.",
                length(depth),
                length(largest)
            ),
        ));
    }
    // The margin lets the same length be typed twice in other units.
    if failure_depth > largest * (1.0 + 1e-9) {
        let bound = if description.surface_crack {
            "the wall thickness"
        } else {
            "the limit of the geometry's solution"
        };
        return Err(end.error(
            &failure::DEPTH,
            format!(
                "The failure depth is {}, but cannot be more than {bound}, {}.",
                length(failure_depth),
                length(largest)
            ),
        ));
    }
    if flaw.has(&ROW) && !free {
        return Err(flaw.error(
            &SHAPE,
            "A row of flaws needs the free crack shape, because merging changes the shape.",
        ));
    }
    if end.has(&THROUGH_THICKNESS) && (!free || end.has(&failure::DEPTH)) {
        return Err(end.error(
            &THROUGH_THICKNESS,
            "The through-thickness stage needs the free crack shape, and no failure depth.",
        ));
    }
    if !(end.has(&failure::DEPTH) || end.has(&TOUGHNESS) || end.has(&THROUGH_THICKNESS)) {
        return Err(
            end.error(&failure::DEPTH, "Nothing ends the life: give a depth, a toughness or both.")
        );
    }
    if case.part.part(&GROWTH).kind == "forman" && !end.has(&TOUGHNESS) {
        return Err(end.error(&TOUGHNESS, "Forman's law needs the fracture toughness."));
    }
    Ok(())
}
