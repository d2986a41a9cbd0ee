//! What a site's own geometry does to the cases that are derived from a system.

use serde_json::Value;

use super::change;
use super::format::CASE;
use crate::input::schema::path;
use crate::model::crack::inputs::GEOMETRY;
use crate::model::crack::inputs::rules::{Meaningless, meaningless};

/// Takes out the inputs that the `geometry` has no use for, and lists their labels.
pub fn put(geometry: &Value, case: &mut Value) -> Vec<&'static str> {
    change::replace(case, GEOMETRY.key, geometry.clone());
    let mut left_out = Vec::new();
    for Meaningless { path, .. } in meaningless(case) {
        if !path::get(case, path).is_null() {
            left_out.extend(path::field(&CASE, case, path).map(|field| field.label));
            change::replace(case, path, Value::Null);
        }
    }
    left_out
}

/// The case without the sites that have their own geometry. `None` if it has no others.
pub fn leave_out(case: &Value) -> Option<Value> {
    let mut case = case.clone();
    let Some(Value::Array(sites)) = case.pointer_mut("/system/sites") else { return Some(case) };
    sites.retain(|site| site[GEOMETRY.key].is_null());
    (!sites.is_empty()).then_some(case)
}
