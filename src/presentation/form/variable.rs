//! Edits to an input that is either a number or a distribution.

use serde_json::Value;

use super::{growth_law, text};
use crate::input::json::json;
use crate::input::schema::{Field, Kind, path};
use crate::input::text::show::rounded;
use crate::math::probability::Family;

/// The two ways to state a distribution's scatter.
#[derive(Clone, Copy)]
pub enum Scatter {
    Sd,
    Cov,
}

impl Scatter {
    const ALL: [Self; 2] = [Self::Sd, Self::Cov];

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|scatter| scatter.key() == key)
    }

    pub fn stated_in(distribution: &Value) -> Self {
        if distribution[Self::Cov.key()].is_null() { Self::Sd } else { Self::Cov }
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Sd => "sd",
            Self::Cov => "cov",
        }
    }
}

/// Whether `path` leads to a number of a distribution that emptying its box removes.
pub fn may_be_left_out(case: &Value, field: &Field, path: &str) -> bool {
    let (parent, key) = path::split(path);
    matches!(field.kind, Kind::Variable(_) | Kind::Setting)
        && matches!(key, "mean" | "sd" | "min" | "max")
        && path::get(case, parent)["distribution"].is_string()
}

/// Changes how the scatter is stated, and not how large it is.
pub fn state_scatter_as(case: &mut Value, path: &str, wanted: Scatter) {
    let distribution = path::get(case, path);
    let size = distribution["mean"].as_f64().unwrap_or(0.0).abs();
    let converted = match wanted {
        Scatter::Sd => distribution["cov"].as_f64().map(|cov| cov * size),
        Scatter::Cov => distribution["sd"].as_f64().map(|sd| sd / size),
    };
    if let Some(scatter) = converted.filter(|scatter| scatter.is_finite()) {
        path::set_input(case, &path::join(path, wanted.key()), rounded(scatter, 10).into());
    }
}

/// The same mean with another distribution, or fixed if there is no `family`.
pub fn with_family(former: &Value, field: &Field, family: Option<Family>) -> Value {
    let mean = mean_of(former);
    let Some(family) = family else { return mean };
    let starting_sd = growth_law::starting_sd(field).unwrap_or_else(|| tenth_of(&mean));
    let mut random = if former.is_object() { former.clone() } else { json!({}) };
    random["distribution"] = family.key().into();
    random["mean"] = mean;
    if family.own_cov().is_some() {
        for scatter in Scatter::ALL {
            path::remove(&mut random, scatter.key());
        }
    } else if Scatter::ALL.iter().all(|scatter| random[scatter.key()].is_null()) {
        random["sd"] = text::number(starting_sd);
    }
    random
}

/// As it was typed. A distribution given by its bounds has its mean between them.
pub(super) fn mean_of(variable: &Value) -> Value {
    if !variable.is_object() {
        return variable.clone();
    }
    match (variable.get("mean"), variable["min"].as_f64(), variable["max"].as_f64()) {
        (Some(mean), ..) => mean.clone(),
        (None, Some(least), Some(most)) => text::number((least + most) / 2.0),
        _ => "".into(),
    }
}

/// Never zero.
fn tenth_of(mean: &Value) -> f64 {
    mean.as_f64().filter(|&mean| mean != 0.0).map_or(0.1, |mean| rounded(0.1 * mean.abs(), 2))
}
