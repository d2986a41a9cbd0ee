//! Dotted paths into a case, such as `flaws.depth.sd` or `inspections.0.cycles`.

use serde_json::{Map, Value};

use super::field::{Field, Kind};

pub fn join(parent: &str, key: impl std::fmt::Display) -> String {
    if parent.is_empty() { key.to_string() } else { format!("{parent}.{key}") }
}

/// The parent's path and the last key.
pub fn split(path: &str) -> (&str, &str) {
    path.rsplit_once('.').unwrap_or(("", path))
}

/// Whether `path` is `outer` or lies inside it.
pub fn is_within(path: &str, outer: &str) -> bool {
    path.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

fn keys(path: &str) -> impl Iterator<Item = &str> {
    path.split('.').filter(|key| !key.is_empty())
}

fn child<'a>(value: &'a Value, key: &str) -> &'a Value {
    match (value, key.parse::<usize>()) {
        (Value::Array(_), Ok(index)) => &value[index],
        _ => &value[key],
    }
}

/// Null where there is nothing.
pub fn get<'a>(root: &'a Value, path: &str) -> &'a Value {
    keys(path).fold(root, child)
}

/// Makes the groups on the way where they are missing.
pub fn entry<'a>(root: &'a mut Value, path: &str) -> &'a mut Value {
    keys(path).fold(root, |value, key| {
        let index = key
            .parse::<usize>()
            .ok()
            .filter(|&index| value.as_array().is_some_and(|items| index < items.len()));
        if index.is_none() && !value.is_object() {
            *value = Map::new().into();
        }
        match index {
            Some(index) => &mut value[index],
            None => &mut value[key],
        }
    })
}

pub fn remove(root: &mut Value, path: &str) {
    if path.is_empty() || get(root, path).is_null() {
        return;
    }
    let (parent, key) = split(path);
    match (entry(root, parent), key.parse::<usize>()) {
        (Value::Array(items), Ok(index)) => drop(items.remove(index)),
        (Value::Object(entries), _) => drop(entries.shift_remove(key)),
        _ => {}
    }
}

/// Null removes.
pub fn put(root: &mut Value, path: &str, value: Value) {
    if value.is_null() { remove(root, path) } else { *entry(root, path) = value }
}

/// The field at `path`. A path into a distribution gives its variable.
pub fn field(root_field: &'static Field, root: &Value, path: &str) -> Option<&'static Field> {
    let mut field = root_field;
    let mut value = root;
    for key in keys(path) {
        field = match field.kind {
            Kind::List { item, .. } | Kind::Map { item, .. } => item,
            Kind::Variable(_) | Kind::Setting => field,
            _ => field.children(value).iter().find(|child| child.key == key)?,
        };
        value = child(value, key);
    }
    Some(field)
}

/// Visits the field at `path` and all inside it, each with its value or else its default.
pub fn walk(field: &Field, value: &Value, path: &str, visit: &mut dyn FnMut(&Field, &Value, &str)) {
    let value = if value.is_null() { &field.default_value().unwrap_or_default() } else { value };
    visit(field, value, path);
    if let Kind::List { item, .. } = field.kind {
        for (index, entry) in value.as_array().into_iter().flatten().enumerate() {
            walk(item, entry, &join(path, index), visit);
        }
    }
    for child in field.children(value) {
        walk(child, &value[child.key], &join(path, child.key), visit);
    }
}

/// Gives an input a new value. A number for a random input becomes its mean; a path that ends in
/// `sd` or `cov` replaces its scatter.
pub fn set_input(root: &mut Value, path: &str, value: Value) {
    match split(path) {
        (input, "sd") => remove(root, &join(input, "cov")),
        (input, "cov") => remove(root, &join(input, "sd")),
        _ if value.is_number() && get(root, path).is_object() => {
            *entry(root, &join(path, "mean")) = value;
            return;
        }
        _ => {}
    }
    *entry(root, path) = value;
}
