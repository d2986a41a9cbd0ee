//! Choosing an option of a select or of a variable.

use serde_json::Value;

use super::variable::{self, Scatter};
use super::{companions, growth_law, input_paths, store, variant};
use crate::input::schema::{Field, Kind, Variant, path};
use crate::math::probability::Family;

pub fn option(case: &mut Value, field: &Field, path: &str, option: &str) {
    store::write_default(case, path);
    match field.kind {
        Kind::Variable(_) | Kind::Setting => match Scatter::from_key(option) {
            Some(scatter) => variable::state_scatter_as(case, path, scatter),
            None => {
                let value = path::entry(case, path);
                *value = variable::with_family(value, field, Family::from_key(option));
            }
        },
        Kind::Variants(variants) => {
            if let Some(variant) = variants.iter().find(|variant| variant.key == option) {
                switch_variant(case, path, variant);
            }
        }
        _ => set_key(case, field, path, option),
    }
}

fn switch_variant(case: &mut Value, path: &str, chosen: &Variant) {
    if path == growth_law::PATH {
        growth_law::switch(case, chosen);
    } else {
        let value = path::entry(case, path);
        *value = variant::switch(value, chosen, &[]);
    }
    companions::fit_together(case, path);
}

fn set_key(case: &mut Value, field: &Field, path: &str, key: &str) {
    let former = std::mem::replace(path::entry(case, path), key.into());
    if path == "display.units" {
        growth_law::restate_as_shown(case);
    }
    companions::fit_together(case, path);
    if former != key && matches!(field.kind, Kind::Path(_)) {
        input_paths::suggest_values(case, path, key);
    }
}
