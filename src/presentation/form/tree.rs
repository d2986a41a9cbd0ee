//! The walk over a case's fields that makes the form's nodes.

use serde_json::Value;

use super::input_paths::Inputs;
use super::node::{Control, FormNode};
use super::shelf::Shelf;
use super::time::Reckoning;
use super::variable::Scatter;
use super::{
    companions, density, found_crack, growth_law, labels, slider, text, theory, time, unit,
};
use crate::case;
use crate::case::template::{self, Assumed, TEMPLATE};
use crate::input::schema::{Column, Field, Kind, Presence, Unit, Units, path};
use crate::input::text::math;
use crate::math::probability::Family;

/// A text that may have more letters than this gets a box of several lines.
const LONGEST_LINE: usize = 200;
/// In characters. A longer list of numbers would be cut off in a box of one line.
const LONGEST_LIST: usize = 32;
/// The page sets these by other means.
const NEVER_SHOWN: [&str; 5] = [
    case::FORMAT.key,
    case::PINNED.key,
    case::FOLLOWS_EXCEPT.key,
    "display.lesson",
    "template.assumed",
];

pub fn nodes(case: &Value, shelf: &Shelf, units: Units) -> Vec<FormNode> {
    let mut hidden = companions::unused(case);
    hidden.extend(["display.figure", TEMPLATE.key]);
    hidden.extend((Reckoning::of(case) == Reckoning::Calendar).then_some("display.time"));
    let form = Form {
        case,
        shelf,
        units,
        hidden,
        inputs: Inputs::of(case, units),
        assumed: template::assumed(case),
    };
    case::FIELDS.iter().filter_map(|field| form.node(field, &case[field.key], field.key)).collect()
}

struct Form<'a> {
    case: &'a Value,
    shelf: &'a Shelf,
    units: Units,
    /// The paths that are shown only if they hold a value.
    hidden: Vec<&'static str>,
    inputs: Inputs,
    assumed: Vec<Assumed>,
}

impl Form<'_> {
    fn node(&self, field: &Field, stored: &Value, path: &str) -> Option<FormNode> {
        if NEVER_SHOWN.contains(&path) || (stored.is_null() && self.hidden.contains(&path)) {
            return None;
        }
        let default = if stored.is_null() { field.default_value() } else { None };
        let value = default.as_ref().unwrap_or(stored);
        let is_optional = matches!(field.presence, Presence::Optional | Presence::Usual);
        let has_alternative = !field.alternative.is_empty();
        let unit = unit::of(self.case, field, path);
        let heading = FormNode {
            symbol: math::html(field.symbol),
            unit: self.unit_symbol(unit),
            help: math::html(&field.help.replace('`', "")),
            theory: theory::of(path),
            advanced: is_folded_away(field, stored, path) || (has_alternative && value.is_null()),
            removable: is_optional && !has_alternative && !companions::is_needed(self.case, path),
            ..FormNode::new(
                path,
                &found_crack::label(self.case, path, field.label),
                Control::Absent,
            )
        };
        if is_optional && value.is_null() {
            return Some(heading);
        }
        Some(FormNode {
            help: with_basis(heading.help, field, value),
            assumed: self.source_of(path),
            control: self.control(field, value, unit),
            slider: slider::of(self.case, self.units, field, value, path),
            density: density::of(value, unit, self.units),
            set_aside: self.set_aside(field, path),
            presets: field.presets.iter().map(|preset| preset.source).collect(),
            imports: imported_as(self.case, field, unit, path),
            children: self.children(field, value, path),
            ..heading
        })
    }

    /// A distribution's scatter comes back too, but its going needs no words.
    fn set_aside(&self, field: &Field, path: &str) -> Vec<String> {
        if let Kind::Variants(_) = field.kind { self.shelf.labels(path) } else { Vec::new() }
    }

    /// Of an input, or of the `type` of a group.
    fn source_of(&self, path: &str) -> String {
        let type_path = path::join(path, "type");
        let found =
            self.assumed.iter().find(|assumed| [path, &type_path].contains(&&*assumed.path));
        found.map(|assumed| assumed.source.clone()).unwrap_or_default()
    }

    fn unit_symbol(&self, unit: Unit) -> String {
        match unit {
            Unit::Constant => growth_law::unit_of_constant(self.case),
            Unit::Time => Reckoning::of(self.case).symbol().into(),
            _ => self.units.symbol(unit).into(),
        }
    }

    fn control(&self, field: &Field, value: &Value, unit: Unit) -> Control {
        let as_text = value.as_str().unwrap_or_default();
        match field.kind {
            Kind::Variable(_) | Kind::Setting => family_select(value),
            Kind::Number(_) | Kind::Whole(_) | Kind::Numbers { .. } => self.number_box(value, unit),
            Kind::Text { most } => {
                Control::Text { text: as_text.into(), long: most > LONGEST_LINE }
            }
            Kind::Table { columns, .. } => table_box(value, columns, self.units),
            Kind::Flag => Control::Flag { on: value == true },
            Kind::Choice(choices) => {
                select(value, choices.iter().map(|choice| (choice.key, choice.label)))
            }
            Kind::Path(kind) => select(value, self.inputs.options(kind, as_text)),
            // Another detail is another case, which New makes.
            Kind::Variants(_) if field.key == TEMPLATE.key => Control::Group,
            Kind::Variants(variants) => {
                select(&value["type"], variants.iter().map(|variant| (variant.key, variant.label)))
            }
            Kind::List { item, most, .. } => {
                let count = value.as_array().map_or(0, Vec::len);
                Control::List { item: addable(item, count, most), named: false }
            }
            Kind::Map { item, most } => {
                let count = value.as_object().map_or(0, |items| items.len());
                Control::List { item: addable(item, count, most), named: true }
            }
            Kind::Group(_) | Kind::Cases { .. } | Kind::Any => Control::Group,
        }
    }

    fn number_box(&self, value: &Value, unit: Unit) -> Control {
        let text = match unit {
            Unit::Time => text::write(&time::shown(self.case, value), 1.0),
            _ => text::write(value, self.units.factor(unit)),
        };
        Control::Text { long: value.is_array() && text.len() > LONGEST_LIST, text }
    }

    fn children(&self, field: &Field, value: &Value, path: &str) -> Vec<FormNode> {
        let inner_field =
            |child: &Field| self.node(child, &value[child.key], &path::join(path, child.key));
        match field.kind {
            Kind::Variable(_) | Kind::Setting => self.numbers_of_variable(field, value, path),
            Kind::List { item, least, most } => {
                let items = value.as_array().map_or(&[][..], Vec::as_slice);
                let removable = items.len() > least;
                let shown = items.iter().take(most).enumerate();
                shown
                    .filter_map(|(index, value)| self.list_item(item, value, path, index))
                    .map(|node| FormNode { removable, ..node })
                    .collect()
            }
            Kind::Map { item, most } => {
                let shown = value.as_object().into_iter().flatten().take(most);
                shown.filter_map(|(name, value)| self.map_item(item, value, path, name)).collect()
            }
            _ => field.children(value).iter().filter_map(inner_field).collect(),
        }
    }

    fn list_item(&self, item: &Field, value: &Value, list: &str, index: usize) -> Option<FormNode> {
        let label = labels::of_item(item, value, index);
        Some(FormNode { label, ..self.node(item, value, &path::join(list, index))? })
    }

    fn map_item(&self, item: &Field, value: &Value, map: &str, name: &str) -> Option<FormNode> {
        let label = labels::of_named_item(item, name);
        Some(FormNode { label, removable: true, ..self.node(item, value, &path::join(map, name))? })
    }

    fn numbers_of_variable(&self, field: &Field, value: &Value, path: &str) -> Vec<FormNode> {
        let number = |label: &str, value: &Value, path: &str| {
            let unit = unit::of(self.case, field, path);
            // The constant's long unit is shown once, on the variable itself.
            let symbol = self.units.symbol(unit).into();
            FormNode { unit: symbol, ..FormNode::new(path, label, self.number_box(value, unit)) }
        };
        if !value.is_object() {
            return vec![number("value", value, path)];
        }
        let part = |key: &str| number(key, &value[key], &path::join(path, key));
        let bounds_define_it = value["distribution"] == Family::Uniform.key();
        let bound = |key: &str| {
            let advanced = value[key].is_null() && !bounds_define_it;
            FormNode { advanced, ..part(key) }
        };
        vec![part("mean"), part(Scatter::stated_in(value).key()), bound("min"), bound("max")]
    }
}

/// An input for experts is shown like any other once it has a value that would surprise.
fn is_folded_away(field: &Field, stored: &Value, path: &str) -> bool {
    let is_section = !path.contains('.');
    let is_usual = stored.is_null()
        || field.presence != Presence::Optional && case::is_same(stored, &field.start_value());
    field.advanced && (is_section || is_usual)
}

pub(super) fn table_box(value: &Value, columns: &[Column], units: Units) -> Control {
    let heading = |column: &Column| {
        let remark = if column.optional { ", optional" } else { "" };
        units.heading(column.label, column.scale.unit) + remark
    };
    Control::Table {
        text: text::write_table(value, columns, units),
        columns: columns.iter().map(heading).collect(),
    }
}

/// Each option is a key and its label.
pub(super) fn select<T: Into<String>>(
    chosen: &Value,
    options: impl IntoIterator<Item = (T, T)>,
) -> Control {
    Control::Select {
        value: chosen.as_str().unwrap_or_default().into(),
        options: options.into_iter().map(|(key, label)| (key.into(), label.into())).collect(),
    }
}

fn family_select(variable: &Value) -> Control {
    let mut options = vec![("fixed".into(), "Fixed".into())];
    options.extend(Family::ALL.map(|family| (family.key().into(), family.label().into())));
    let value = variable["distribution"].as_str().unwrap_or("fixed").to_ascii_lowercase();
    Control::Variable { value, options }
}

/// The name of what can be added to a list, or nothing if it is full.
fn addable(item: &Field, count: usize, most: usize) -> String {
    if count < most { item.label.into() } else { String::new() }
}

/// The help, followed by the equation and source of the chosen variant.
fn with_basis(help: String, field: &Field, value: &Value) -> String {
    let Kind::Variants(_) = field.kind else { return help };
    format!("{help} {}", math::html(field.variant(value).map_or("", |variant| variant.basis)))
}

/// What the table reader takes a file for, when it is imported at this field.
fn imported_as(case: &Value, field: &Field, unit: Unit, path: &str) -> &'static str {
    match field.kind {
        // The table reader fills only the case's own sections.
        Kind::Table { .. } if path::is_within(path, "system") => "",
        Kind::Table { .. } => match path {
            "tests" => "tests",
            "study.spots" => "hot_spots",
            "geometry.points" if case["geometry"]["type"] == "table" => "y_table",
            // Factors on stress are pasted into their box.
            "geometry.points" => "",
            "geometry.stresses" | "residual_stress.profile.stresses" => "wall_stress",
            "growth.points" => "rate_table",
            _ => "histogram",
        },
        Kind::Variable(_) => match unit {
            Unit::Length => "lengths",
            Unit::Stress => "stresses",
            Unit::Intensity => "intensities",
            _ => "numbers",
        },
        _ => "",
    }
}
