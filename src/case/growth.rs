//! States the growth constants of a case's JSON in other units. The case need not be valid.

use serde_json::Value;

use super::study::inputs::STUDY;
use super::system::SYSTEM;
use crate::input::schema::{UnitSystem, path};
use crate::input::text::show::rounded;
use crate::model::crack::inputs::material::LawForm;
pub use crate::model::crack::inputs::material::{C, GROWTH, LN_C, M, UNITS, law_form};

/// Unless a study or a site sets one of the law's numbers, which would be left behind in the old
/// units.
pub fn restate(case: &mut Value, system: UnitSystem) {
    if !names_the_law(&case[STUDY.key]) && !names_the_law(&case[SYSTEM.key]) {
        restate_law(&mut case[GROWTH.key], system);
    }
}

fn names_the_law(value: &Value) -> bool {
    match value {
        Value::String(text) => text != GROWTH.key && path::is_within(text, GROWTH.key),
        Value::Array(items) => items.iter().any(names_the_law),
        Value::Object(entries) => entries.values().any(names_the_law),
        _ => false,
    }
}

/// Of a `growth` section, if its `type` is known.
pub fn form_of(law: &Value) -> Option<LawForm> {
    law_form(law["type"].as_str()?)
}

/// The units that a `growth` section states its constants in.
pub fn stated_units(law: &Value) -> UnitSystem {
    UnitSystem::from_key(law[UNITS.key].as_str().unwrap_or_default())
}

/// A law with a random m keeps its own units: C in others would then depend on m, which no
/// distribution of C alone can express.
pub fn restate_law(law: &mut Value, to: UnitSystem) {
    let Some(form) = form_of(law) else { return };
    let branches = form.branches;
    let from = stated_units(law);
    let exponents: Option<Vec<f64>> =
        branches.iter().map(|branch| path::get(law, branch)[M.key].as_f64()).collect();
    let Some(exponents) = exponents.filter(|_| from != to && !branches.is_empty()) else { return };
    // Fewer digits on the way back, so that a round trip restores what was typed.
    let digits = if to == UnitSystem::Si { 12 } else { 15 };
    for (branch, exponent) in branches.iter().zip(exponents) {
        let shift = form.dimension.ln_shift(exponent, from) - form.dimension.ln_shift(exponent, to);
        shift_constant(path::entry(law, branch), shift, digits);
    }
    match to {
        UnitSystem::Si => path::remove(law, UNITS.key),
        _ => law[UNITS.key] = to.key().into(),
    }
}

/// Adds `shift` to ln C.
fn shift_constant(branch: &mut Value, shift: f64, digits: usize) {
    // A cov would follow the mean of the logarithm, but the sd must stay.
    let ln_c = &branch[LN_C.key];
    if let Some((mean, cov)) = ln_c["mean"].as_f64().zip(ln_c["cov"].as_f64()) {
        path::set_input(branch, "ln_c.sd", (cov * mean.abs()).into());
    }
    let mut convert = |paths: &[&str], change: &dyn Fn(f64) -> f64| {
        for number in paths {
            if let Some(value) = path::get(branch, number).as_f64() {
                *path::entry(branch, number) = rounded(change(value), digits).into();
            }
        }
    };
    convert(&["ln_c", "ln_c.mean", "ln_c.min", "ln_c.max"], &|value| value + shift);
    convert(&["c", "c.mean", "c.sd", "c.min", "c.max"], &|value| value * libm::exp(shift));
}
