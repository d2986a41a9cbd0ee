//! Keeps the assumed values in step with the joint, until the user changes them.
//!
//! The case lists each assumption with the value that was written. An input is still assumed as
//! long as it has that value, however the case was edited. The case need not be valid.

use std::collections::BTreeSet;

use serde_json::Value;

use super::assumption::Assumption;
use super::given::Given;
use super::inputs::{ASSUMED, Detail, TEMPLATE};
use super::{common, found, plates, sn_model, tube};
use crate::case::document::{canonical, is_same};
use crate::case::growth;
use crate::error::Result;
use crate::input::schema::{UnitSystem, path};
use crate::model::crack::inputs::GEOMETRY;
use crate::model::crack::inputs::residual::RESIDUAL_STRESS;
use crate::model::sn::inputs::SN_MODEL;

/// One assumed value may follow from another, as a brace's diameter does from the chord's.
const MOST_PASSES: usize = 4;

/// An input that still has the value that the template gave it.
pub struct Assumed {
    pub path: String,
    pub source: String,
}

/// All that the template would assume of this joint, even one that cannot be built: while a
/// thickness is typed, the dimensions that follow it lag behind.
fn fill(given: &Given) -> Result<Vec<Assumption>> {
    let own = match given.detail {
        Detail::TransverseAttachment => plates::transverse_attachment(given),
        Detail::LongitudinalAttachment => plates::longitudinal_attachment(given),
        Detail::CoverPlate => plates::cover_plate(given),
        Detail::ButtWeld => plates::butt_weld(given),
        Detail::CruciformRoot => plates::cruciform_root(given),
        Detail::TubularJoint => tube::tubular_joint(given)?,
        Detail::FoundCrack => found::found_crack(given)?,
    };
    let by_sn = sn_model::assumed(given, &own)?;
    Ok([own, common::service(given)?, by_sn].concat())
}

fn is_in_optional_part(input: &str) -> bool {
    [RESIDUAL_STRESS.key, SN_MODEL.key].iter().any(|part| path::is_within(input, part))
}

fn filled(case: &Value) -> Option<Vec<Assumption>> {
    fill(&Given::of(case)?).ok()
}

pub fn listed(case: &Value) -> Vec<Assumption> {
    serde_json::from_value(case[TEMPLATE.key][ASSUMED.key].clone()).unwrap_or_default()
}

pub fn list(case: &mut Value, marks: &[Assumption]) {
    case[TEMPLATE.key][ASSUMED.key] = serde_json::to_value(marks).unwrap_or_default();
}

/// A group of inputs, as against one input, which may be a distribution or a list.
fn is_group(value: &Value) -> bool {
    value.is_object() && value.get("distribution").is_none()
}

/// The inputs within a mark that still have its value. `case` is canonical.
fn kept(case: &Value, input: &str, value: &Value) -> Vec<String> {
    match value.as_object().filter(|_| is_group(value)) {
        Some(group) => group
            .iter()
            .flat_map(|(key, value)| kept(case, &path::join(input, key), value))
            .collect(),
        None => Vec::from_iter(is_same(path::get(case, input), value).then(|| input.into())),
    }
}

pub fn assumed(case: &Value) -> Vec<Assumed> {
    let marks = listed(case);
    let case = if marks.is_empty() { return Vec::new() } else { canonical(case) };
    let inputs = marks.iter().flat_map(|Assumption { input, value, source }| {
        kept(&case, input, value).into_iter().map(|path| Assumed { path, source: source.clone() })
    });
    // An input may have a mark of its own within a group that has one.
    let mut seen = BTreeSet::new();
    inputs.filter(|input| seen.insert(input.path.clone())).collect()
}

/// Brings the assumed values of a `case` into step with how it differs from the `former` one.
///
/// Only what that difference changes is touched, so a case keeps the values that it was saved with.
pub fn follow(former: &Value, case: &mut Value) {
    if !case[TEMPLATE.key].is_object() {
        return;
    }
    let has_other_geometry = former[GEOMETRY.key]["type"] != case[GEOMETRY.key]["type"];
    let Some(mut wanted) = has_other_geometry.then(|| filled(case)).flatten() else {
        return refill(case, filled(former).as_deref());
    };
    // Back at the detail's own geometry, which holds only the form's starting values.
    for assumption in wanted.extract_if(.., |one| !is_in_optional_part(&one.input)) {
        if path::is_within(&assumption.input, GEOMETRY.key) {
            path::remove(case, &assumption.input);
        }
    }
    refill(case, Some(&wanted));
}

/// Without the `former` assumptions, every value that is still assumed is filled in anew, and no
/// other is added.
pub fn refill(case: &mut Value, former: Option<&[Assumption]>) {
    let mut marks = listed(case);
    let mut former = former.map(<[_]>::to_vec);
    for _ in 0..MOST_PASSES {
        let current = canonical(case);
        marks.retain(|mark| !kept(&current, &mark.input, &mark.value).is_empty());
        let Some(wanted) = filled(case).filter(|wanted| Some(wanted) != former.as_ref()) else {
            break;
        };
        let stated = growth::stated_units(&case[growth::GROWTH.key]);
        let mut changed = case.clone();
        growth::restate(&mut changed, UnitSystem::Si);
        let in_si = changed.clone();
        update(&mut changed, &mut marks, former.as_deref(), &wanted);
        if changed != in_si {
            growth::restate(&mut changed, stated);
            *case = changed;
        }
        former = Some(wanted);
    }
    list(case, &marks);
}

fn update(
    case: &mut Value,
    marks: &mut Vec<Assumption>,
    former: Option<&[Assumption]>,
    wanted: &[Assumption],
) {
    let has = |all: &[Assumption], input: &str| all.iter().any(|one| one.input == input);
    for new in wanted.iter().filter(|new| former.is_none_or(|former| !former.contains(new))) {
        // Without a mark it is the user's, unless the template had no say in it until now. A part
        // that has just been added then holds only the form's starting values.
        let is_absent = path::get(case, &new.input).is_null();
        let is_free = match former {
            Some(former) if has(former, &new.input) => false,
            Some(_) => is_absent || is_in_optional_part(&new.input),
            None => false,
        };
        if let Some(mark) = marks.iter_mut().find(|mark| mark.input == new.input) {
            merge(case, &new.input, &mark.value, &new.value);
            *mark = new.clone();
        } else if is_free {
            *path::entry(case, &new.input) = new.value.clone();
            marks.push(new.clone());
        }
    }
    // A factor that is left over would go on scaling the stress, so it goes whatever came before.
    let is_dropped = |Assumption { input, .. }: &mut Assumption| {
        let was_filled = former.is_some_and(|former| has(former, input));
        (was_filled || path::is_within(input, "loading.model_factors")) && !has(wanted, input)
    };
    for mark in marks.extract_if(.., is_dropped) {
        merge(case, &mark.input, &mark.value, &Value::Null);
    }
}

/// Puts `new` in the place of `old`, as far as the user has not changed that.
fn merge(case: &mut Value, input: &str, old: &Value, new: &Value) {
    let current = path::get(case, input);
    if is_same(current, old) {
        path::put(case, input, new.clone());
    } else if is_group(new) && old["type"] == new["type"] && current["type"] == new["type"] {
        for (key, new) in new.as_object().into_iter().flatten() {
            merge(case, &path::join(input, key), &old[key], new);
        }
    }
}
