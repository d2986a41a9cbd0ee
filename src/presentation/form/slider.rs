//! The slider of a number, or of a distribution's mean.

use serde_json::Value;

use super::node::Slider;
use super::{growth_law, unit};
use crate::case::clock::Clock;
use crate::input::schema::{Field, Kind, Scale, Unit, Units, path};

/// A step is the largest power of ten that gives at least this many.
const LEAST_STEPS: f64 = 60.0;

/// A field without a range of its own gets one around its value, for lessons and embedding.
pub fn of(case: &Value, units: Units, field: &Field, value: &Value, path: &str) -> Option<Slider> {
    let (Kind::Variable(scale) | Kind::Number(scale)) = field.kind else { return None };
    if is_set_by_every_site(case, path) {
        return None;
    }
    let unit = unit::of(case, field, path);
    let is_random = value.is_object() && unit != Unit::Time;
    let number = match unit {
        Unit::Time => Clock::of(case).cycles(value),
        _ if is_random => value["mean"].as_f64(),
        _ => value.as_f64(),
    }?;
    let (low, high) = field
        .slider
        .filter(|&(low, high)| (low..=high).contains(&number))
        .unwrap_or_else(|| range_around(number, unit, scale));
    let factor = units.factor(unit);
    let step = libm::exp10(libm::log10((high - low) / factor / LEAST_STEPS).floor());
    Some(Slider {
        path: if is_random { path::join(path, "mean") } else { path.into() },
        least: (units.shown(low, unit) / step).ceil() * step,
        most: units.shown(high, unit),
        step,
        value: units.shown(number, unit),
    })
}

fn range_around(value: f64, unit: Unit, scale: Scale) -> (f64, f64) {
    let usual_reach = if value == 0.0 { 1.0 } else { 0.5 * value.abs() };
    let reach = growth_law::slider_reach(unit, value).unwrap_or(usual_reach);
    ((value - reach).max(scale.least), (value + reach).min(scale.most))
}

/// A slider would then move nothing.
fn is_set_by_every_site(case: &Value, path: &str) -> bool {
    let sets_it = |site: &Value| {
        site["set"].as_array().into_iter().flatten().any(|setting| setting["input"] == path)
    };
    case["system"]["sites"].as_array().is_some_and(|sites| sites.iter().all(sets_it))
}
