//! The description of one input.

use serde_json::{Map, Value};

use super::preset::Preset;
use super::units::Unit;

/// A unit and the closed range that a number must lie in, in engine units.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub unit: Unit,
    pub least: f64,
    pub most: f64,
}

impl Scale {
    pub const fn new(unit: Unit, least: f64, most: f64) -> Self {
        Self { unit, least, most }
    }

    pub const fn plain(least: f64, most: f64) -> Self {
        Self::new(Unit::None, least, most)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// A number or a distribution.
    Variable(Scale),
    Number(Scale),
    Whole(Scale),
    Numbers {
        scale: Scale,
        least: usize,
        most: usize,
    },
    /// Rows of numbers.
    Table {
        columns: &'static [Column],
        least: usize,
        most: usize,
    },
    Flag,
    Text {
        most: usize,
    },
    Choice(&'static [Choice]),
    /// The path of another input.
    Path(PathKind),
    /// A number or distribution for another input, checked when it is applied there.
    Setting,
    /// Any JSON, which nothing computes with.
    Any,
    Group(&'static [Field]),
    /// A group whose `type` picks its fields.
    Variants(&'static [Variant]),
    List {
        item: &'static Field,
        least: usize,
        most: usize,
    },
    /// Items under names of the user's choice.
    Map {
        item: &'static Field,
        most: usize,
    },
    /// Whole cases, which are checked on their own.
    Cases {
        most: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PathKind {
    Random,
    /// The value of a fixed input or the mean of a random one.
    Mean,
    /// A mean, or the `sd` or `cov` of a random input.
    Parameter,
    /// A parameter, or one of the two ways to scale all stresses.
    Driver,
}

#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub key: &'static str,
    pub label: &'static str,
    pub scale: Scale,
    pub optional: bool,
    /// Each row's value must be above the one before.
    pub rising: bool,
    /// It holds 0 or 1, for which false and true may stand.
    pub flag: bool,
    /// It holds words, and its scale means nothing.
    pub text: bool,
}

impl Column {
    pub const fn new(key: &'static str, label: &'static str, scale: Scale) -> Self {
        Self { key, label, scale, optional: false, rising: false, flag: false, text: false }
    }

    pub const fn flag(key: &'static str, label: &'static str) -> Self {
        Self { flag: true, ..Self::new(key, label, Scale::plain(0.0, 1.0)) }
    }

    pub const fn text(key: &'static str, label: &'static str) -> Self {
        Self { text: true, ..Self::new(key, label, Scale::plain(0.0, 0.0)) }
    }

    pub const fn rising(self) -> Self {
        Self { rising: true, ..self }
    }

    pub const fn optional(self) -> Self {
        Self { optional: true, ..self }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Variant {
    pub key: &'static str,
    pub label: &'static str,
    /// The equation and its source, for the page and the report.
    pub basis: &'static str,
    pub fields: &'static [Field],
}

/// One of the words that an input may be.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub key: &'static str,
    pub label: &'static str,
}

impl Choice {
    pub const fn new(key: &'static str, label: &'static str) -> Self {
        Self { key, label }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Presence {
    Required,
    Optional,
    /// Optional, but a new form starts with it.
    Usual,
    /// If absent, it takes its `start` value.
    Default,
}

#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub symbol: &'static str,
    pub help: &'static str,
    /// Why values outside the range are refused, where that is not plain.
    pub reason: &'static str,
    pub kind: Kind,
    pub presence: Presence,
    /// The JSON that a form starts with. Empty: built from the parts.
    start: &'static str,
    /// Hidden until the user asks for depth.
    pub advanced: bool,
    /// The ends of a slider.
    pub slider: Option<(f64, f64)>,
    pub presets: &'static [Preset],
    /// A neighbour of which exactly one must be given.
    pub alternative: &'static str,
    /// Whether the inputs of a group, or of a list's items, have namesakes and so need its label too.
    pub qualifies: bool,
    /// Whether a table's rows are checked one by one when they are used, so that a bad one does
    /// not stop the others.
    pub rows_stand_alone: bool,
    /// Whether it takes the place of the section with its key, in a case that is derived from this
    /// one. Its inputs are checked, but are not among this case's.
    pub stands_in: bool,
}

impl Field {
    pub const fn new(
        key: &'static str,
        label: &'static str,
        kind: Kind,
        help: &'static str,
    ) -> Self {
        Self {
            key,
            label,
            symbol: "",
            help,
            reason: "",
            kind,
            presence: Presence::Required,
            start: "",
            advanced: false,
            slider: None,
            presets: &[],
            alternative: "",
            qualifies: false,
            rows_stand_alone: false,
            stands_in: false,
        }
    }

    pub const fn variable(
        key: &'static str,
        label: &'static str,
        symbol: &'static str,
        scale: Scale,
        help: &'static str,
    ) -> Self {
        Self::new(key, label, Kind::Variable(scale), help).symbol(symbol)
    }

    pub const fn symbol(self, symbol: &'static str) -> Self {
        Self { symbol, ..self }
    }

    pub const fn named(self, key: &'static str, label: &'static str) -> Self {
        Self { key, label, ..self }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn start(self, start: &'static str) -> Self {
        Self { start, ..self }
    }

    pub const fn default(self, start: &'static str) -> Self {
        Self { start, presence: Presence::Default, ..self }
    }

    pub const fn optional(self) -> Self {
        Self { presence: Presence::Optional, ..self }
    }

    pub const fn usual(self) -> Self {
        Self { presence: Presence::Usual, ..self }
    }

    pub const fn or(self, alternative: &'static str) -> Self {
        Self { alternative, ..self }
    }

    pub const fn advanced(self) -> Self {
        Self { advanced: true, ..self }
    }

    pub const fn qualifying(self) -> Self {
        Self { qualifies: true, ..self }
    }

    pub const fn with_rows_that_stand_alone(self) -> Self {
        Self { rows_stand_alone: true, ..self }
    }

    pub const fn standing_in(self) -> Self {
        Self { stands_in: true, presence: Presence::Optional, ..self }
    }

    pub const fn reason(self, reason: &'static str) -> Self {
        Self { reason, ..self }
    }

    pub const fn slider(self, least: f64, most: f64) -> Self {
        Self { slider: Some((least, most)), ..self }
    }

    pub const fn presets(self, presets: &'static [Preset]) -> Self {
        Self { presets, ..self }
    }

    /// The value, if this field is one number and allows it.
    pub fn allowed_number(&self, value: &Value) -> Option<f64> {
        let (Kind::Number(scale) | Kind::Variable(scale)) = self.kind else { return None };
        value.as_f64().filter(|number| (scale.least..=scale.most).contains(number))
    }

    pub fn default_value(&self) -> Option<Value> {
        (self.presence == Presence::Default).then(|| self.start_value())
    }

    pub fn start_value(&self) -> Value {
        if let Ok(value) = serde_json::from_str(self.start) {
            return value;
        }
        match self.kind {
            Kind::Group(fields) => start_object(fields).into(),
            Kind::Variants(variants) => variants[0].start_value(),
            Kind::List { item, least, .. } => vec![item.start_value(); least.max(1)].into(),
            Kind::Choice(choices) => choices[0].key.into(),
            Kind::Map { .. } => Map::new().into(),
            _ => "".into(),
        }
    }

    /// The variant that a value of this field names, if any.
    pub fn variant(&self, value: &Value) -> Option<&'static Variant> {
        let Kind::Variants(variants) = self.kind else { return None };
        variants.iter().find(|variant| value["type"] == variant.key)
    }

    /// The fields inside this one, given its value.
    pub fn children(&self, value: &Value) -> &'static [Field] {
        match self.kind {
            Kind::Group(fields) => fields,
            _ => self.variant(value).map_or(&[], |variant| variant.fields),
        }
    }
}

impl Variant {
    pub const fn new(
        key: &'static str,
        label: &'static str,
        fields: &'static [Field],
        basis: &'static str,
    ) -> Self {
        Self { key, label, basis, fields }
    }

    pub fn start_value(&self) -> Value {
        let mut object = Map::new();
        object.insert("type".into(), self.key.into());
        object.extend(start_object(self.fields));
        object.into()
    }
}

fn start_object(fields: &[Field]) -> Map<String, Value> {
    let wanted = fields
        .iter()
        .filter(|field| matches!(field.presence, Presence::Required | Presence::Usual));
    wanted.map(|field| (field.key.to_owned(), field.start_value())).collect()
}
