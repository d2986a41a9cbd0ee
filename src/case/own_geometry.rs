//! Gives a site's case the site's own geometry.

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
