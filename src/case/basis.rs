//! The equations and sources of the parts that a case uses, from their descriptions.

use serde_json::Value;

use super::format::CASE;
use super::valid::ValidCase;
use crate::input::schema::{Field, Kind, path};
use crate::model::crack::inputs::residual::{self, RESIDUAL_STRESS};

/// Optional parts whose help says what they rest on.
const EXPLAINED_BY_HELP: [&str; 5] =
    ["flaws.row", "failure.toughness", "failure.through_thickness", "correlations", "system"];

#[derive(PartialEq)]
pub struct Basis {
    pub part: String,
    pub text: &'static str,
}

pub fn of(case: &ValidCase) -> Vec<Basis> {
    let document = case.document();
    let is_given = |part: &str| !path::get(document, part).is_null();
    let mut found = Vec::new();
    add_variants(&CASE, document, &mut found);
    let given = EXPLAINED_BY_HELP.into_iter().filter(|part| is_given(part));
    for field in given.filter_map(|part| path::field(&CASE, document, part)) {
        found.push(Basis { part: field.label.into(), text: field.help });
    }
    if is_given(RESIDUAL_STRESS.key) {
        found.push(Basis { part: "Residual stress and closure".into(), text: residual::BASIS });
    }
    found
}

fn add_variants(field: &Field, value: &Value, found: &mut Vec<Basis>) {
    let value = if value.is_null() { &field.default_value().unwrap_or_default() } else { value };
    if let Some(variant) = field.variant(value).filter(|variant| !variant.basis.is_empty()) {
        let basis =
            Basis { part: format!("{}: {}", field.label, variant.label), text: variant.basis };
        if !found.contains(&basis) {
            found.push(basis);
        }
    }
    if let Kind::List { item, .. } = field.kind {
        for entry in value.as_array().into_iter().flatten() {
            add_variants(item, entry, found);
        }
    }
    for child in field.children(value) {
        add_variants(child, &value[child.key], found);
    }
}
