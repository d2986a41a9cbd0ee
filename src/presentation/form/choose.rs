//! Choosing an option of a select or of a variable.

use serde_json::Value;

use super::shelf::Shelf;
use super::variable::{self, Scatter};
use super::{companions, growth_law, input_paths, store, variant};
use crate::case::display::DISPLAY;
use crate::case::{growth, template};
use crate::input::schema::{Field, Kind, UnitSystem, path};
use crate::math::probability::Family;

/// The choices whose starting values would pass for facts of the joint.
const OF_THE_MODEL: [&str; 3] = ["geometry", "loading", growth_law::PATH];

/// With the assumed values that follow.
pub fn option(case: &mut Value, shelf: &mut Shelf, field: &Field, path: &str, option: &str) {
    let former = case.clone();
    store::write_default(case, path);
    let mut returned = Vec::new();
    if let (Kind::Variable(_) | Kind::Setting, Some(scatter)) =
        (field.kind, Scatter::from_key(option))
    {
        variable::state_scatter_as(case, path, scatter);
    } else if path::is_within(path, DISPLAY.key) || matches!(field.kind, Kind::Path(_)) {
        set_plainly(case, field, path, option);
    } else if path == growth_law::PATH {
        let stated = growth::stated_units(&case[path]);
        // The shelf holds constants in SI, since the units may change while they lie there.
        growth::restate_law(&mut case[path], UnitSystem::Si);
        switch_and_shelve(case, shelf, field, path, option);
        // Back first, since a study or a site may hold numbers of the law in those units.
        growth::restate_law(&mut case[path], stated);
        growth_law::restate_as_shown(case);
    } else {
        returned = switch_and_shelve(case, shelf, field, path, option);
    }
    template::follow(&former, case);
    // Back at its own geometry, a template fills in every dimension, also those that were typed.
    for (input, value) in returned.into_iter().filter(|(input, _)| path::is_within(input, path)) {
        path::put(case, &input, value);
    }
    if OF_THE_MODEL.contains(&path) {
        template::mark_as_starting(case, &shelf.supplied_by(path));
    }
}

/// Returns what came back from the shelf.
fn switch_and_shelve(
    case: &mut Value,
    shelf: &mut Shelf,
    field: &Field,
    path: &str,
    option: &str,
) -> Vec<(String, Value)> {
    shelf.leave(case, path);
    shelf.withdraw_supplied(case, path);
    let own = case.clone();
    switch(case, field, path, option);
    companions::suit_starting_values(case, path);
    shelf.drop_unwanted(&own, case, path);
    let returned = shelf.put_back(&own, case, path);
    let refilled = case.clone();
    companions::fit_together(case, path);
    shelf.note(path, &own, &refilled, case);
    shelf.note_supplied(path, &own, case, &returned);
    returned
}

fn switch(case: &mut Value, field: &Field, path: &str, option: &str) {
    let value = path::entry(case, path);
    match field.kind {
        Kind::Variable(_) | Kind::Setting => {
            *value = variable::with_family(value, field, Family::from_key(option));
        }
        Kind::Variants(variants) => match variants.iter().find(|variant| variant.key == option) {
            Some(law) if path == growth_law::PATH => *value = growth_law::switched(value, law),
            Some(chosen) => *value = variant::switch(value, chosen, &[]),
            None => {}
        },
        _ => *value = option.into(),
    }
}

/// For a choice that takes no input away.
fn set_plainly(case: &mut Value, field: &Field, path: &str, option: &str) {
    let former = path::get(case, path).clone();
    switch(case, field, path, option);
    if path == "display.units" {
        growth_law::restate_as_shown(case);
    }
    if former != option && matches!(field.kind, Kind::Path(_)) {
        input_paths::suggest_values(case, path, option);
    }
}
