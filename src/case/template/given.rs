//! What a case says of its joint, from which the assumed values follow.

use serde_json::Value;

use super::inputs::{DETAILS, Detail, TEMPLATE};
use crate::input::schema::{Part, Units, compile, path};

pub struct Given<'a> {
    case: &'a Value,
    /// The `template` section.
    pub part: Part,
    pub detail: Detail,
    pub thickness: f64,
}

impl<'a> Given<'a> {
    /// `None` while the template or the thickness is not valid, or if the case has another
    /// geometry.
    pub fn of(case: &'a Value) -> Option<Self> {
        let part = compile(&TEMPLATE, case.get(TEMPLATE.key)?, Units::default()).ok()?.root;
        let detail = part.variant(&DETAILS).ok()?;
        let thickness = mean(case, "geometry.thickness").filter(|&thickness| thickness > 0.0)?;
        let given = Self { case, part, detail, thickness };
        detail.geometries().contains(&given.geometry()).then_some(given)
    }

    /// Its `type`.
    pub fn geometry(&self) -> &str {
        self.value("geometry.type").as_str().unwrap_or_default()
    }

    pub fn value(&self, input: &str) -> &Value {
        path::get(self.case, input)
    }

    pub fn has(&self, input: &str) -> bool {
        !self.value(input).is_null()
    }

    /// The value of an input, or its mean, if that is positive.
    pub fn positive(&self, input: &str) -> Option<f64> {
        mean(self.case, input).filter(|&mean| mean > 0.0)
    }
}

fn mean(case: &Value, input: &str) -> Option<f64> {
    let value = path::get(case, input);
    let between_bounds = || Some((value["min"].as_f64()? + value["max"].as_f64()?) / 2.0);
    value.as_f64().or(value["mean"].as_f64()).or_else(between_bounds)
}
