//! The equations and sources of the parts that a case uses, from their descriptions.

use serde_json::Value;

use super::format::CASE;
use super::valid::ValidCase;
use crate::input::schema::{Field, Kind};
use crate::model::crack::inputs::residual::{self, RESIDUAL_STRESS};

#[derive(PartialEq)]
pub struct Basis {
    pub part: String,
    pub text: &'static str,
}

/// The chosen variants come first, and then the optional parts.
pub fn of(case: &ValidCase) -> Vec<Basis> {
    let document = case.document();
    let mut found = Vec::new();
    walk(&CASE, document, &mut |field, value| {
        let Some(variant) = field.variant(value) else { return };
        let basis =
            Basis { part: format!("{}: {}", field.label, variant.label), text: variant.basis };
        if !basis.text.is_empty() && !found.contains(&basis) {
            found.push(basis);
        }
    });
    walk(&CASE, document, &mut |field, value| {
        if field.cited && !value.is_null() {
            found.push(Basis { part: field.label.into(), text: field.help });
        }
    });
    if !document[RESIDUAL_STRESS.key].is_null() {
        found.push(Basis { part: "Residual stress and closure".into(), text: residual::BASIS });
    }
    found
}

/// Visits the field and all inside it, each with its value or else its default.
fn walk(field: &Field, value: &Value, visit: &mut dyn FnMut(&Field, &Value)) {
    let value = if value.is_null() { &field.default_value().unwrap_or_default() } else { value };
    visit(field, value);
    if let Kind::List { item, .. } = field.kind {
        for entry in value.as_array().into_iter().flatten() {
            walk(item, entry, visit);
        }
    }
    for child in field.children(value) {
        walk(child, &value[child.key], visit);
    }
}
