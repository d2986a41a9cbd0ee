//! All that the form knows of the growth law.
//!
//! Its constant is unlike other inputs: it is stored in the units that the law states, and it is
//! given either as C or as ln C. A share of ln C means nothing, so its spreads are its own.

use serde_json::Value;

use super::variant;
use crate::case::{display, growth};
use crate::input::json::json;
use crate::input::schema::{Field, Unit, UnitSystem, Variant};
use crate::input::text::show::rounded;
use crate::math::probability::Family;

pub const PATH: &str = growth::GROWTH.key;

fn stated_units(case: &Value) -> UnitSystem {
    growth::stated_units(&case[PATH])
}

/// What stands in for the unit of the constant, such as “for mm/cycle, MPa√mm”.
pub fn unit_of_constant(case: &Value) -> String {
    let stated = stated_units(case);
    let rate = stated.unit(Unit::Rate).symbol;
    let intensity = stated.unit(Unit::Intensity).symbol;
    format!("for {rate}, {intensity}")
}

/// States the constants in the units that are shown.
pub fn restate_as_shown(case: &mut Value) {
    let system = display::units(case).system;
    growth::restate(case, system);
}

/// Another law, with the constants that mean the same in both. A variant's starting constants are in
/// SI, and so must be those of the former `law`.
pub fn switched(law: &Value, new_law: &Variant) -> Value {
    let [former, new] = [growth::form_of(law), growth::law_form(new_law.key)];
    let constant_changes_meaning =
        former.zip(new).is_some_and(|(former, new)| former.dimension != new.dimension);
    let constant_keys = [growth::LN_C.key, growth::C.key, growth::UNITS.key];
    let dropped: &[&str] = if constant_changes_meaning { &constant_keys } else { &[] };
    variant::switch(law, new_law, dropped)
}

pub fn needs_toughness(case: &Value) -> bool {
    growth::form_of(&case[PATH]).is_some_and(|form| form.needs_toughness)
}

/// The sd that ln C starts with when it becomes random. `None` for other fields.
pub fn starting_sd(field: &Field) -> Option<f64> {
    (field.key == growth::LN_C.key).then_some(0.3)
}

/// How far to each side of ln C its slider reaches. `None` for other inputs.
pub fn slider_reach(unit: Unit, value: f64) -> Option<f64> {
    (unit == Unit::Constant && value < 0.0).then_some(1.5)
}

/// The share of ln C by which a study first varies it. `None` for other inputs.
pub fn study_spread(input_path: &str) -> Option<f64> {
    input_path.ends_with(growth::LN_C.key).then_some(0.03)
}

/// C for ln C or the reverse, exactly where the one is lognormal and the other normal.
pub fn convert_constant(former: &Value, wanted: &Field) -> Option<Value> {
    let mean = former.as_f64().or(former["mean"].as_f64())?;
    let sd_from_cov = former["cov"].as_f64().map(|cov| cov * mean.abs());
    let sd = former["sd"].as_f64().or(sd_from_cov).unwrap_or(0.0);
    if wanted.key == growth::C.key {
        let mean_of_c = libm::exp(mean + sd * sd / 2.0);
        constant(Family::Lognormal, mean_of_c, mean_of_c * libm::expm1(sd * sd).sqrt())
    } else {
        let variance_of_log = libm::log1p(sd * sd / (mean * mean));
        constant(Family::Normal, libm::log(mean) - variance_of_log / 2.0, variance_of_log.sqrt())
    }
}

/// Fixed if it has no scatter. `None` unless its numbers are finite.
fn constant(family: Family, mean: f64, sd: f64) -> Option<Value> {
    let mean = rounded(mean, 8);
    let sd = rounded(sd, 8);
    if !(mean + sd).is_finite() {
        None
    } else if sd > 0.0 {
        Some(json!({"distribution": family.key(), "mean": mean, "sd": sd}))
    } else {
        Some(mean.into())
    }
}
