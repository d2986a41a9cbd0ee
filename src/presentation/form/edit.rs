//! Changes to a case, as the form asks for them.

use serde::Deserialize;
use serde_json::Value;

use super::{Form, text};
use crate::case::display::{self, DISPLAY};
use crate::case::{self, MOST_PINNED, PINNED, without};
use crate::input::schema::{Field, Kind, Presence, UnitSystem, Variant, path};
use crate::input::text::show::rounded;
use crate::math::probability::Family;
use crate::model::{growth, meaningless};
use serde_json::json;

/// Each says what the edit's `text` is.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Action {
    /// The text of a box, in the units shown.
    Type,
    /// An option of a select or of a variable.
    Choose,
    /// The index of a value from the literature.
    Preset,
    /// Adds an optional part, or an item to the list there. The text names an item of a map.
    Add,
    Remove,
    /// JSON, in engine units.
    Set,
    /// The same, as a new item of the list there.
    Append,
    Pin,
    /// Makes the pinned case at the path the one that is edited, and pins that one in its place.
    Swap,
}

#[derive(Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Edit {
    pub kind: Action,
    pub path: String,
    #[serde(default)]
    pub text: String,
}

/// An edit that does not fit the case changes nothing.
pub fn apply(case: &mut Value, Edit { kind, path: at, text }: &Edit) {
    let json = |text: &str| serde_json::from_str::<Value>(text).unwrap_or_default();
    let pinned = case[PINNED.key].as_array().map_or(0, Vec::len);
    match (kind, path::field(&case::CASE, case, at).filter(|_| !at.is_empty())) {
        (Action::Type, Some(field)) => typed(case, field, at, text),
        (Action::Choose, Some(field)) => choose(case, field, at, text),
        (Action::Preset, Some(field)) => {
            if let Some(preset) =
                text.parse().ok().and_then(|index: usize| field.presets.get(index))
            {
                *path::entry(case, at) = json(preset.1);
                restate(case);
            }
        }
        (Action::Add, Some(field)) => add(case, field, at, text),
        (Action::Remove, _) => {
            path::remove(case, at);
            follow(case, at, false);
        }
        (Action::Set, Some(_)) => *path::entry(case, at) = json(text),
        (Action::Append, Some(_)) => push(case, at, json(text)),
        (Action::Pin, _) if pinned < MOST_PINNED => {
            let mut copy = without(case, &[PINNED.key, DISPLAY.key, "study", "notes"]);
            let title: String =
                case["title"].as_str().unwrap_or_default().chars().take(180).collect();
            copy["title"] = format!("{title} (pin {})", pinned + 1).trim().into();
            push(case, PINNED.key, copy);
        }
        (Action::Swap, _) if path::split(at).0 == PINNED.key && path::get(case, at).is_object() => {
            let own = without(case, &[PINNED.key, DISPLAY.key]);
            let mut other = std::mem::replace(path::entry(case, at), own);
            [DISPLAY.key, PINNED.key]
                .into_iter()
                .filter(|key| !case[key].is_null())
                .for_each(|key| other[key] = case[key].clone());
            *case = other;
            follow(case, "loading.cycles_per_year", !case["loading"]["cycles_per_year"].is_null());
        }
        _ => {}
    }
    if case[PINNED.key].as_array().is_some_and(Vec::is_empty) {
        path::remove(case, PINNED.key);
    }
}

fn push(case: &mut Value, at: &str, item: Value) {
    match path::entry(case, at) {
        Value::Array(items) => items.push(item),
        other => *other = json!([item]),
    }
}

/// States the growth constants in the units that are shown.
fn restate(case: &mut Value) {
    let system = display::units(case).system;
    case::restate(case, system);
}

fn typed(case: &mut Value, field: &'static Field, at: &str, typed: &str) {
    let units = display::units(case);
    let factor =
        units.factor(Form { case, units, hidden: Vec::new(), physics: None }.unit(field, at));
    let optional_part = matches!(field.kind, Kind::Variable(_) | Kind::Setting)
        && matches!(path::split(at).1, "mean" | "sd" | "min" | "max")
        && path::get(case, path::split(at).0)["distribution"].is_string();
    if optional_part && typed.trim().is_empty() {
        return path::remove(case, at);
    }
    fill_default(case, path::split(at).0);
    *path::entry(case, at) = match field.kind {
        Kind::Text { .. } => typed.into(),
        Kind::Numbers { .. } => text::read_list(typed, factor),
        Kind::Table { columns, .. } => text::read_table(typed, columns, units),
        _ => text::read(typed, factor),
    };
}

/// Writes out a group that so far stood at its default.
fn fill_default(case: &mut Value, at: &str) {
    if let Some(default) = path::field(&case::CASE, case, at)
        .and_then(Field::default_value)
        .filter(|_| path::get(case, at).is_null())
    {
        *path::entry(case, at) = default;
    }
}

fn choose(case: &mut Value, field: &'static Field, at: &str, option: &str) {
    fill_default(case, at);
    match field.kind {
        Kind::Variable(_) | Kind::Setting if matches!(option, "sd" | "cov") => {
            let (size, own) =
                (path::get(case, at)["mean"].as_f64().unwrap_or(0.0).abs(), path::get(case, at));
            let scatter = if option == "sd" {
                own["cov"].as_f64().map(|cov| cov * size)
            } else {
                own["sd"].as_f64().map(|sd| sd / size)
            };
            if let Some(scatter) = scatter.filter(|scatter| scatter.is_finite()) {
                path::set_input(case, &path::join(at, option), rounded(scatter, 10).into());
            }
        }
        Kind::Variable(_) | Kind::Setting => {
            let value = path::entry(case, at);
            *value = with_family(value, Family::from_key(option), field.key == growth::LN_C.key);
        }
        Kind::Variants(variants) => {
            let Some(variant) = variants.iter().find(|variant| variant.key == option) else {
                return;
            };
            let is_law = at == growth::GROWTH.key;
            // A variant's starting constants are in SI, and so must be those carried over.
            let stated = UnitSystem::from_key(
                path::get(case, at)[growth::UNITS.key].as_str().unwrap_or_default(),
            );
            is_law.then(|| growth::restate(path::entry(case, at), UnitSystem::Si));
            let value = path::entry(case, at);
            *value = with_variant(
                value,
                variant,
                is_law && (value["type"] == "forman" || option == "forman"),
            );
            // Back first, since a study or a site may hold numbers of the law in those units.
            is_law.then(|| growth::restate(path::entry(case, at), stated));
            is_law.then(|| restate(case));
            fit_together(case, at);
        }
        _ => {
            let former = std::mem::replace(path::entry(case, at), option.into());
            if at == "display.units" {
                restate(case);
            }
            if former != option && matches!(field.kind, Kind::Path(_)) {
                suggest_values(case, at, option);
            }
        }
    }
}

/// Starts the values beside a newly chosen input from that input's own.
fn suggest_values(case: &mut Value, at: &str, input: &str) {
    let known = Form::new(case, display::units(case))
        .physics
        .and_then(|setup| setup.parameter(crate::input::schema::PathKind::Driver, input, "").ok());
    let Some(parameter) = known else { return };
    let spread = if input.ends_with(growth::LN_C.key) { 0.03 } else { 0.5 };
    let times = |share: f64| {
        text::number(rounded(
            (parameter.value + share * spread * parameter.value.abs())
                .clamp(parameter.scale.least, parameter.scale.most),
            4,
        ))
    };
    let group = path::entry(case, path::split(at).0);
    for (key, value) in [
        ("value", times(0.0)),
        ("values", json!([times(-0.5), times(0.0), times(0.5)])),
        ("from", times(-1.0)),
        ("to", times(1.0)),
    ] {
        group.get_mut(key).into_iter().for_each(|own| *own = value.clone());
    }
}

fn with_family(value: &Value, family: Option<Family>, logarithm: bool) -> Value {
    let middle = value["min"]
        .as_f64()
        .zip(value["max"].as_f64())
        .map(|(least, most)| text::number((least + most) / 2.0));
    let mean = if value.is_object() {
        value.get("mean").cloned().or(middle).unwrap_or("".into())
    } else {
        value.clone()
    };
    let Some(family) = family else { return mean };
    let mut random = if value.is_object() { value.clone() } else { json!({}) };
    random["distribution"] = family.key().into();
    let tenth =
        mean.as_f64().filter(|&mean| mean != 0.0).map_or(0.1, |mean| rounded(0.1 * mean.abs(), 2));
    random["mean"] = mean;
    if family.own_cov().is_some() {
        ["sd", "cov"].iter().for_each(|key| path::remove(&mut random, key));
    } else if random["sd"].is_null() && random["cov"].is_null() {
        random["sd"] = text::number(if logarithm { 0.3 } else { tenth });
    }
    random
}

/// Keeps the values that the new variant has a field for. With `new_constant`, C means something else.
fn with_variant(value: &Value, variant: &Variant, new_constant: bool) -> Value {
    let mut changed = variant.start_value();
    for field in variant.fields.iter().filter(|field| !value[field.key].is_null()) {
        let carries = match field.kind {
            Kind::Choice(choices) => choices.iter().any(|choice| value[field.key] == choice.0),
            Kind::Number(_) => value[field.key].is_number(),
            _ => true,
        };
        if carries
            && !(new_constant
                && [growth::LN_C.key, growth::C.key, growth::UNITS.key].contains(&field.key))
        {
            path::remove(&mut changed, field.alternative);
            changed[field.key] = value[field.key].clone();
        }
    }
    changed
}

/// Makes the rest of the case fit a new geometry or law, so that the choice does not end in an error.
fn fit_together(case: &mut Value, changed: &str) {
    if changed == "geometry" {
        let unused = meaningless(case);
        unused.iter().for_each(|(at, _)| path::remove(case, at));
        if unused.iter().all(|entry| entry.0 != "flaws.aspect_ratio")
            && case["flaws"]["half_length"].is_null()
        {
            ensure(case, "flaws.aspect_ratio");
        }
        if case["failure"]["toughness"].is_null() && case["failure"]["through_thickness"].is_null()
        {
            ensure(case, "failure.depth");
        }
    }
    if changed == "growth" && case["growth"]["type"] == "forman" {
        ensure(case, "failure.toughness");
    }
}

fn ensure(case: &mut Value, at: &str) {
    if let Some(field) =
        path::field(&case::CASE, case, at).filter(|_| path::get(case, at).is_null())
    {
        *path::entry(case, at) = field.start_value();
    }
}

/// What else must change when the part at `at` comes or goes.
fn follow(case: &mut Value, at: &str, added: bool) {
    match (at, added) {
        ("flaws.row", true) => case["flaws"]["shape"] = json!({"type": "free"}),
        ("failure.through_thickness", true) => {
            case["flaws"]["shape"] = json!({"type": "free"});
            path::remove(case, "failure.depth");
        }
        ("failure.through_thickness", false) => ensure(case, "failure.depth"),
        ("flaws.half_length", true) => path::remove(case, "flaws.aspect_ratio"),
        ("flaws.aspect_ratio", true) => path::remove(case, "flaws.half_length"),
        ("flaws.half_length", false) => ensure(case, "flaws.aspect_ratio"),
        ("flaws.aspect_ratio", false) => ensure(case, "flaws.half_length"),
        ("loading.cycles_per_year", false) => path::remove(case, "display.time"),
        _ => {}
    }
}

fn add(case: &mut Value, field: &'static Field, at: &str, name: &str) {
    match field.kind {
        Kind::Map { item, .. } => {
            let name = name.trim().replace('.', " ");
            let names = [name]
                .into_iter()
                .filter(|name| !name.is_empty())
                .chain((1..).map(|number| format!("factor {number}")));
            let free = names
                .into_iter()
                .find(|name| path::get(case, at)[name].is_null())
                .unwrap_or_default();
            *path::entry(case, &path::join(at, free)) = item.start_value();
        }
        Kind::List { item, .. }
            if field.presence == Presence::Default || !path::get(case, at).is_null() =>
        {
            let mut next = item.start_value();
            // The next inspection is like the last, and later.
            if let Some(last) = path::get(case, at)
                .as_array()
                .and_then(|items| items.last())
                .filter(|_| at == "inspections")
            {
                let count = path::get(case, at).as_array().map_or(1.0, |items| items.len() as f64);
                next["detection"] = last["detection"].clone();
                next["cycles"] = text::number(
                    (last["cycles"].as_f64().unwrap_or(0.0) * (count + 1.0) / count)
                        .round()
                        .max(1.0),
                );
            }
            push(case, at, next);
        }
        _ => {
            let parent = path::split(at).0;
            let former = path::get(case, parent)[field.alternative].clone();
            *path::entry(case, at) =
                other_form(&former, field).unwrap_or_else(|| field.start_value());
            path::remove(path::entry(case, parent), field.alternative);
            follow(case, at, true);
        }
    }
}

/// C for ln C or the reverse, exactly where the one is lognormal and the other normal.
fn other_form(former: &Value, field: &Field) -> Option<Value> {
    let mean = former.as_f64().or(former["mean"].as_f64())?;
    let sd =
        former["sd"].as_f64().or(former["cov"].as_f64().map(|cov| cov * mean.abs())).unwrap_or(0.0);
    let (family, mean, sd) = if field.key == growth::C.key {
        let mean = libm::exp(mean + sd * sd / 2.0);
        (Family::Lognormal, mean, mean * libm::expm1(sd * sd).sqrt())
    } else {
        let variance = libm::log1p(sd * sd / (mean * mean));
        (Family::Normal, libm::log(mean) - variance / 2.0, variance.sqrt())
    };
    let (mean, sd) = (rounded(mean, 8), rounded(sd, 8));
    (mean + sd).is_finite().then(|| {
        if sd > 0.0 {
            json!({"distribution": family.key(), "mean": mean, "sd": sd})
        } else {
            mean.into()
        }
    })
}
