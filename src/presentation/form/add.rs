//! Adding an optional part, or an item to a list or a map.

use serde_json::Value;

use super::{companions, growth_law, store};
use crate::case::clock::Clock;
use crate::case::template;
use crate::input::schema::{Field, Kind, Presence, path};

/// Only an item of a map takes the `name`.
pub fn to(case: &mut Value, field: &Field, path: &str, name: &str) {
    let is_present = field.presence == Presence::Default || !path::get(case, path).is_null();
    match field.kind {
        Kind::Map { item, .. } => {
            let name = free_name(path::get(case, path), name);
            *path::entry(case, &path::join(path, name)) = item.start_value();
        }
        Kind::List { item, .. } if is_present => list_item(case, item, path),
        _ => optional_part(case, field, path),
    }
    if let ("inspections", Some(all)) = (path, case[path].as_array()) {
        let added = path::join(path, all.len().saturating_sub(1));
        template::mark_as_starting(case, &[added]);
    }
}

/// The wanted name if the map can take it, or else a numbered one.
fn free_name(map: &Value, wanted: &str) -> String {
    // A full stop would split the item's path.
    let wanted = wanted.trim().replace('.', " ");
    let numbered = (1..).map(|number| format!("factor {number}"));
    let mut names = std::iter::once(wanted).chain(numbered);
    names.find(|name| !name.is_empty() && map[name].is_null()).unwrap_or_default()
}

fn list_item(case: &mut Value, item_field: &Field, list_path: &str) {
    let earlier = path::get(case, list_path).as_array().map_or(&[][..], Vec::as_slice);
    let mut item = item_field.start_value();
    companions::continue_list(&mut item, list_path, earlier, Clock::of(case));
    store::push(case, list_path, item);
}

/// It takes the place of its alternative, if it has one.
fn optional_part(case: &mut Value, field: &Field, path: &str) {
    let (parent, _) = path::split(path);
    let alternative = &path::get(case, parent)[field.alternative];
    let converted = growth_law::convert_constant(alternative, field);
    *path::entry(case, path) = converted.unwrap_or_else(|| field.start_value());
    path::remove(path::entry(case, parent), field.alternative);
    companions::follow_addition(case, path);
}
