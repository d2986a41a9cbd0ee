//! The form of a case, as a tree that the page only has to draw, and the edits that it sends back.
//!
//! The case may be invalid: text that is not a number stays in it as typed.

mod edit;
mod text;

use serde::Serialize;
use serde_json::Value;

pub use edit::{Action, Edit, apply};

use crate::case::{self, Setup, without};
use crate::input::schema::{Field, Kind, PathKind, Presence, Scale, Unit, UnitSystem, Units, path};
use crate::math::probability::Family;
use crate::model::{growth, meaningless};

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Control {
    Text {
        text: String,
        long: bool,
    },
    Table {
        text: String,
        columns: Vec<String>,
    },
    Select {
        value: String,
        options: Vec<(String, String)>,
    },
    /// Fixed or one of the distributions. The children are its numbers.
    Variable {
        value: String,
        options: Vec<(String, String)>,
    },
    Flag {
        on: bool,
    },
    Group,
    /// `item` names what can be added, and is empty if the list is full. `named` items need a name.
    List {
        item: String,
        named: bool,
    },
    /// An optional part that can be added.
    Absent,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Slider {
    /// The number that it sets.
    pub path: String,
    pub least: f64,
    pub most: f64,
    pub step: f64,
    pub value: f64,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FormNode {
    pub path: String,
    pub label: String,
    pub symbol: &'static str,
    pub unit: String,
    pub help: String,
    pub advanced: bool,
    pub removable: bool,
    pub control: Control,
    pub slider: Option<Slider>,
    /// The citations of the values on offer.
    pub presets: Vec<&'static str>,
    /// What a table that is imported here is read as, or empty.
    pub imports: &'static str,
    pub children: Vec<FormNode>,
}

impl FormNode {
    fn new(path: &str, label: &str, control: Control) -> Self {
        let (unit, help, presets, children) = Default::default();
        Self {
            path: path.into(),
            label: label.into(),
            symbol: "",
            unit,
            help,
            advanced: false,
            removable: false,
            control,
            slider: None,
            imports: "",
            presets,
            children,
        }
    }
}

pub fn nodes(case: &Value, units: Units) -> Vec<FormNode> {
    let form = Form::new(case, units);
    let shown = case::FIELDS
        .iter()
        .filter(|field| ![case::FORMAT.key, case::PINNED.key].contains(&field.key));
    shown.filter_map(|field| form.node(field, &case[field.key], field.key)).collect()
}

struct Form<'a> {
    case: &'a Value,
    units: Units,
    hidden: Vec<&'static str>,
    /// The physical inputs, if they are valid. The lists of inputs come from it.
    physics: Option<Setup>,
}

impl<'a> Form<'a> {
    fn new(case: &'a Value, units: Units) -> Self {
        let physics = Setup::new(
            &without(
                case,
                &[
                    "study",
                    "tests",
                    "system",
                    "correlations",
                    "inspections",
                    "analysis",
                    "display",
                    "pinned",
                ],
            ),
            units,
        )
        .ok();
        Self {
            case,
            units,
            hidden: meaningless(case)
                .into_iter()
                .map(|entry| entry.0)
                .chain(["display.figure"])
                .collect(),
            physics,
        }
    }

    /// The unit of the numbers at `at`.
    fn unit(&self, field: &Field, at: &str) -> Unit {
        let own = match field.kind {
            Kind::Variable(scale) | Kind::Number(scale) | Kind::Numbers { scale, .. } => scale.unit,
            Kind::Setting => Unit::OfInput,
            _ => Unit::None,
        };
        if path::split(at).1 == "cov" {
            return Unit::None;
        }
        if own != Unit::OfInput {
            return own;
        }
        let mut groups =
            std::iter::successors(Some(at), |at| (!at.is_empty()).then(|| path::split(at).0));
        let input = groups
            .find_map(|group| path::get(self.case, group)["input"].as_str())
            .unwrap_or_default();
        let target = path::field(&case::CASE, self.case, input)
            .filter(|target| matches!(target.kind, Kind::Variable(_)));
        target.map_or(Unit::None, |target| self.unit(target, input))
    }

    fn symbol(&self, unit: Unit) -> String {
        let stated = UnitSystem::from_key(
            self.case[growth::GROWTH.key][growth::UNITS.key].as_str().unwrap_or_default(),
        );
        match unit {
            Unit::Constant => {
                format!("for {}, {}", stated.unit(Unit::Rate).1, stated.unit(Unit::Intensity).1)
            }
            _ => self.units.symbol(unit).into(),
        }
    }

    fn node(&self, field: &'static Field, value: &Value, at: &str) -> Option<FormNode> {
        if self.hidden.contains(&at) && value.is_null() {
            return None;
        }
        let optional = matches!(field.presence, Presence::Optional | Presence::Usual);
        let value = if value.is_null() && !optional {
            &field.default_value().unwrap_or_default()
        } else {
            value
        };
        let unit = self.unit(field, at);
        let mut node = FormNode {
            symbol: field.symbol,
            unit: self.symbol(unit),
            help: field.help.replace('`', ""),
            advanced: field.advanced || (!field.alternative.is_empty() && value.is_null()),
            removable: optional && field.alternative.is_empty(),
            ..FormNode::new(at, field.label, Control::Absent)
        };
        if value.is_null() && optional {
            return Some(node);
        }
        let select = |value: &Value, options: Vec<(String, String)>| Control::Select {
            value: value.as_str().unwrap_or_default().into(),
            options,
        };
        node.presets = field.presets.iter().map(|preset| preset.0).collect();
        node.control = match field.kind {
            Kind::Variable(_) | Kind::Setting => {
                node.children = self.numbers_of(field, value, at);
                let families =
                    Family::ALL.map(|family| (family.key().into(), family.label().into()));
                let value =
                    value["distribution"].as_str().map_or("fixed".into(), str::to_ascii_lowercase);
                Control::Variable {
                    value,
                    options: [("fixed".into(), "Fixed".into())]
                        .into_iter()
                        .chain(families)
                        .collect(),
                }
            }
            Kind::Number(_) | Kind::Whole(_) | Kind::Numbers { .. } => {
                Control::Text { text: text::write(value, self.units.factor(unit)), long: false }
            }
            Kind::Text { most } => {
                Control::Text { text: value.as_str().unwrap_or_default().into(), long: most > 200 }
            }
            Kind::Table { columns, .. } => {
                let heading = |column: &crate::input::schema::Column| {
                    self.units.heading(column.label, column.scale.unit)
                        + if column.optional { ", optional" } else { "" }
                };
                Control::Table {
                    text: text::write_table(value, columns, self.units),
                    columns: columns.iter().map(heading).collect(),
                }
            }
            Kind::Flag => Control::Flag { on: value == true },
            Kind::Choice(choices) => select(
                value,
                choices.iter().map(|&(key, label)| (key.into(), label.into())).collect(),
            ),
            Kind::Path(kind) => {
                select(value, self.inputs(kind, value.as_str().unwrap_or_default()))
            }
            Kind::Variants(variants) => {
                let basis = variants
                    .iter()
                    .find(|variant| value["type"] == variant.key)
                    .map_or("", |variant| variant.basis);
                node.help = format!("{} {basis}", node.help);
                select(
                    &value["type"],
                    variants
                        .iter()
                        .map(|variant| (variant.key.into(), variant.label.into()))
                        .collect(),
                )
            }
            Kind::List { item, least, most } => {
                let items = value.as_array().map_or(&[][..], Vec::as_slice);
                let child = |(index, own): (usize, &Value)| {
                    let label = own["name"].as_str().map_or_else(
                        || format!("{} {}", item.label, index + 1),
                        |name| format!("{} {name}", item.label),
                    );
                    Some(FormNode {
                        label,
                        removable: items.len() > least,
                        ..self.node(item, own, &path::join(at, index))?
                    })
                };
                node.children = items.iter().take(most).enumerate().filter_map(child).collect();
                Control::List {
                    item: if items.len() < most { item.label.into() } else { String::new() },
                    named: false,
                }
            }
            Kind::Map { item, most } => {
                let child = |(name, own): (&String, &Value)| {
                    Some(FormNode {
                        label: format!("{} “{name}”", item.label),
                        removable: true,
                        ..self.node(item, own, &path::join(at, name))?
                    })
                };
                node.children =
                    value.as_object().into_iter().flatten().take(most).filter_map(child).collect();
                Control::List {
                    item: if node.children.len() < most {
                        item.label.into()
                    } else {
                        String::new()
                    },
                    named: true,
                }
            }
            Kind::Group(_) | Kind::Cases { .. } => Control::Group,
        };
        node.children.extend(
            field.children(value).iter().filter_map(|child| {
                self.node(child, &value[child.key], &path::join(at, child.key))
            }),
        );
        node.imports = match (field.kind, unit, at) {
            (Kind::Table { .. }, _, "tests") => "tests",
            (Kind::Table { .. }, _, "geometry.points") => "y_table",
            (Kind::Table { .. }, _, "growth.points") => "rate_table",
            (Kind::Table { .. }, ..) => "histogram",
            (Kind::Variable(_), Unit::Length, _) => "lengths",
            (Kind::Variable(_), Unit::Stress, _) => "stresses",
            (Kind::Variable(_), Unit::Intensity, _) => "intensities",
            (Kind::Variable(_), ..) => "numbers",
            _ => "",
        };
        node.slider = self.slider(field, value, at, unit);
        Some(node)
    }

    /// The text boxes of a variable.
    fn numbers_of(&self, field: &Field, value: &Value, at: &str) -> Vec<FormNode> {
        let number = |label: &str, value: &Value, at: &str| {
            let unit = self.unit(field, at);
            let text =
                Control::Text { text: text::write(value, self.units.factor(unit)), long: false };
            FormNode {
                unit: if unit == Unit::Constant { String::new() } else { self.symbol(unit) },
                ..FormNode::new(at, label, text)
            }
        };
        if !value.is_object() {
            return vec![number("value", value, at)];
        }
        let scatter = if value["cov"].is_null() { "sd" } else { "cov" };
        let bounds_define = value["distribution"] == Family::Uniform.key();
        let keys = ["mean", scatter, "min", "max"].into_iter().enumerate();
        keys.map(|(index, key)| FormNode {
            advanced: index > 1 && value[key].is_null() && !bounds_define,
            ..number(key, &value[key], &path::join(at, key))
        })
        .collect()
    }

    /// A field without a slider range of its own gets one around its value, for lessons and embedding.
    fn slider(&self, field: &Field, value: &Value, at: &str, unit: Unit) -> Option<Slider> {
        let (Kind::Variable(Scale { least, most, .. }) | Kind::Number(Scale { least, most, .. })) =
            field.kind
        else {
            return None;
        };
        // Where every site has a value of its own, a slider would move nothing.
        let sets = |site: &Value| {
            site["set"].as_array().into_iter().flatten().any(|own| own["input"] == at)
        };
        if self.case["system"]["sites"].as_array().is_some_and(|sites| sites.iter().all(sets)) {
            return None;
        }
        let (at, value) = if value.is_object() {
            (path::join(at, "mean"), value["mean"].as_f64()?)
        } else {
            (at.into(), value.as_f64()?)
        };
        let around = if unit == Unit::Constant && value < 0.0 {
            1.5
        } else {
            0.5 * value.abs() + f64::from(value == 0.0)
        };
        let (low, high) = field
            .slider
            .filter(|range| (range.0..=range.1).contains(&value))
            .unwrap_or(((value - around).max(least), (value + around).min(most)));
        let factor = self.units.factor(unit);
        let step = libm::exp10(libm::log10((high - low) / factor / 60.0).floor());
        Some(Slider {
            path: at,
            least: (low / factor / step).ceil() * step,
            most: high / factor,
            step,
            value: value / factor,
        })
    }

    /// The choices for a path. The `current` one is among them even if it is not valid.
    fn inputs(&self, kind: PathKind, current: &str) -> Vec<(String, String)> {
        let known = self.physics.iter().flat_map(|setup| setup.parameters(kind));
        let mut options: Vec<(String, String)> =
            known.map(|parameter| (parameter.path, parameter.label)).collect();
        if options.iter().all(|option| option.0 != current) {
            options.insert(
                0,
                (current.into(), if current.is_empty() { "Choose…" } else { current }.into()),
            );
        }
        options
    }
}
