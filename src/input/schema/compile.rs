//! Checks JSON against its description and turns it into a typed tree.

use serde_json::{Map, Value};

use super::part::{Node, Part};
use super::{Column, Field, Kind, Presence, Scale, Units, Variable, path};
use crate::error::{Error, Result};
use crate::input::text::{numeral, show};

#[derive(Clone, Debug)]
pub struct Compiled {
    pub root: Part,
    pub variables: Vec<Variable>,
}

/// `field` must be a group. Messages give numbers in `units`.
pub fn compile(field: &Field, value: &Value, units: Units) -> Result<Compiled> {
    let mut checker = Checker { units, variables: Vec::new() };
    let root = checker.part(field, value, "")?;
    Ok(Compiled { root, variables: checker.variables })
}

/// The known word that is most like `word`.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = show::shortened(word).to_ascii_lowercase();
    let likeness = |other: &str| strsim::jaro_winkler(&word, &other.to_ascii_lowercase());
    known.into_iter().max_by(|first, second| likeness(first).total_cmp(&likeness(second)))
}

pub(super) fn unknown_word(path: &str, value: &Value, known: &[&str]) -> Error {
    let found = if value.is_null() {
        "This is missing".into()
    } else {
        format!("{} is not known", quoted(value))
    };
    Error::at(path, format!("{found}. Allowed: {}.", known.join(", ")))
}

fn quoted(value: &Value) -> String {
    match value {
        Value::String(text) => format!("“{}”", show::shortened(text)),
        Value::Array(_) => "A list".into(),
        Value::Object(_) => "An object".into(),
        _ => value.to_string(),
    }
}

fn wrong_type(path: &str, value: &Value, wanted: &str) -> Error {
    Error::at(path, format!("{} was given where {wanted} is needed.", quoted(value)))
}

pub(super) struct Checker {
    pub units: Units,
    variables: Vec<Variable>,
}

impl Checker {
    fn node(&mut self, field: &Field, value: &Value, path: &str) -> Result<Node> {
        let plain = |valid: bool, wanted: &str| {
            if valid {
                Ok(Node::Plain(value.clone()))
            } else {
                Err(wrong_type(path, value, wanted))
            }
        };
        match field.kind {
            Kind::Variable(scale) => {
                self.variables.push(self.variable(field, scale, value, path)?);
                Ok(Node::Variable(self.variables.len() - 1))
            }
            Kind::Number(scale) => self.number(field, scale, value, path).and(plain(true, "")),
            Kind::Whole(scale) => {
                plain(self.number(field, scale, value, path)?.fract() == 0.0, "a whole number")
            }
            Kind::Numbers { scale, least, most } => {
                let numbers = items(value, path, least, most)?
                    .map(|(item, path)| self.number(field, scale, item, &path));
                numbers.collect::<Result<_>>().map(Node::Numbers)
            }
            Kind::Table { columns, least, most } => {
                let rows = items(value, path, least, most)?
                    .map(|(row, path)| self.row(columns, row, &path));
                let rows: Vec<_> = rows.collect::<Result<_>>()?;
                check_rising(columns, &rows, path).map(|()| Node::Rows(rows.into()))
            }
            Kind::Flag => plain(value.is_boolean(), "true or false"),
            Kind::Text { most } => plain(
                value.as_str().is_some_and(|text| text.chars().count() <= most),
                &format!("text of at most {most} characters"),
            ),
            Kind::Path(_) => plain(value.is_string(), "the path of an input"),
            Kind::Setting if value.is_object() => plain(true, ""),
            Kind::Setting => {
                self.number(field, Scale::plain(-1e30, 1e30), value, path).and(plain(true, ""))
            }
            Kind::Choice(choices) if choices.iter().any(|choice| value == choice.0) => {
                plain(true, "")
            }
            Kind::Choice(choices) => Err(unknown_word(
                path,
                value,
                &choices.iter().map(|choice| choice.0).collect::<Vec<_>>(),
            )),
            Kind::Group(_) | Kind::Variants(_) => self.part(field, value, path).map(Node::Part),
            Kind::List { item, least, most } => {
                let nodes = items(value, path, least, most)?
                    .map(|(value, path)| self.node(item, value, &path));
                nodes.collect::<Result<_>>().map(Node::List)
            }
            Kind::Map { item, most } => self.map(item, most, value, path),
            Kind::Cases { most } => items(value, path, 0, most).and(plain(true, "")),
        }
    }

    pub fn number(&self, field: &Field, scale: Scale, value: &Value, path: &str) -> Result<f64> {
        let Some(number) = value.as_f64() else {
            // The form keeps what it could not read as text.
            let typed = value.as_str().and_then(|text| numeral::read_typed(text).err());
            return Err(typed.map_or_else(
                || wrong_type(path, value, "a number"),
                |cause| Error::at(path, cause),
            ));
        };
        if (scale.least..=scale.most).contains(&number) {
            return Ok(number);
        }
        let (found, least, most) = (
            self.units.show(number, scale.unit, 7),
            self.units.bare(scale.least, scale.unit, 4),
            self.units.show(scale.most, scale.unit, 4),
        );
        let message = format!(
            "{} is {found}, but must be from {least} to {most}. {}",
            field.label, field.reason
        );
        Err(Error::at(path, message.trim_end()))
    }

    pub fn known_keys(
        &self,
        entries: &Map<String, Value>,
        known: &[&str],
        path: &str,
    ) -> Result<()> {
        let Some(stray) = entries.keys().find(|key| !known.contains(&key.as_str())) else {
            return Ok(());
        };
        let hint = nearest(stray, known.iter().copied()).unwrap_or_default();
        let message = format!(
            "This key is not known. Did you mean “{hint}”? Allowed here: {}.",
            known.join(", ")
        );
        Err(Error::at(path::join(path, show::shortened(stray)), message))
    }

    fn part(&mut self, field: &Field, value: &Value, path: &str) -> Result<Part> {
        let object = value.as_object().ok_or_else(|| wrong_type(path, value, "an object"))?;
        let fields = field.children(value);
        let mut known: Vec<&str> = fields.iter().map(|field| field.key).collect();
        let mut part = Part { path: path.into(), kind: "", entries: Vec::new() };
        if let Kind::Variants(variants) = field.kind {
            let keys: Vec<&str> = variants.iter().map(|variant| variant.key).collect();
            let chosen = keys.iter().find(|&&key| value["type"] == key);
            part.kind = chosen
                .ok_or_else(|| unknown_word(&path::join(path, "type"), &value["type"], &keys))?;
            known.insert(0, "type");
        }
        self.known_keys(object, &known, path)?;
        for child in fields {
            let at = path::join(path, child.key);
            if !child.alternative.is_empty()
                && object.contains_key(child.key) == object.contains_key(child.alternative)
            {
                return Err(Error::at(
                    at,
                    format!("Give exactly one of {} and {}.", child.key, child.alternative),
                ));
            }
            let node = match (object.get(child.key), child.presence) {
                (Some(value), _) => self.node(child, value, &at)?,
                (None, Presence::Default) => self.node(child, &child.start_value(), &at)?,
                (None, Presence::Required) => {
                    return Err(Error::at(at, format!("{} is missing.", child.label)));
                }
                (None, _) => continue,
            };
            part.entries.push((child.id, node));
        }
        Ok(part)
    }

    fn map(&mut self, item: &Field, most: usize, value: &Value, path: &str) -> Result<Node> {
        let entries = value.as_object().ok_or_else(|| wrong_type(path, value, "an object"))?;
        if entries.len() > most {
            return Err(Error::at(
                path,
                format!("There are {} entries, but at most {most} are allowed.", entries.len()),
            ));
        }
        // By name, because JSON gives no meaning to order and tools reorder keys freely.
        let mut sorted: Vec<_> = entries.iter().collect();
        sorted.sort_by_key(|entry| entry.0);
        let mut nodes = Vec::new();
        for (name, value) in sorted {
            if name.is_empty()
                || name.chars().count() > 40
                || name.contains('.')
                || matches!(name.as_str(), "sd" | "cov")
            {
                let message = format!(
                    "“{}” cannot be a name: use 1 to 40 characters without a full stop, and not sd or cov.",
                    show::shortened(name)
                );
                return Err(Error::at(path, message));
            }
            nodes.push(self.node(item, value, &path::join(path, name))?);
            if let Some(variable) = self.variables.last_mut() {
                variable.label = format!("{} “{name}”", item.label);
            }
        }
        Ok(Node::List(nodes))
    }

    fn row(&self, columns: &[Column], row: &Value, path: &str) -> Result<Vec<f64>> {
        let keys: Vec<&str> = columns.iter().map(|column| column.key).collect();
        let cells = row
            .as_object()
            .ok_or_else(|| wrong_type(path, row, &format!("a row with {}", keys.join(", "))))?;
        self.known_keys(cells, &keys, path)?;
        let cell = |column: &Column| {
            let (field, at) = (
                Field::new(column.key, column.label, Kind::Flag, ""),
                path::join(path, column.key),
            );
            match cells.get(column.key) {
                Some(&Value::Bool(flag))
                    if (column.scale.least, column.scale.most) == (0.0, 1.0) =>
                {
                    Ok(u8::from(flag).into())
                }
                Some(value) => self.number(&field, column.scale, value, &at),
                None if column.optional => Ok(f64::NAN),
                None => Err(Error::at(at, format!("{} is missing.", column.label))),
            }
        };
        columns.iter().map(cell).collect()
    }
}

fn items<'a>(
    value: &'a Value,
    path: &'a str,
    least: usize,
    most: usize,
) -> Result<impl Iterator<Item = (&'a Value, String)>> {
    let items = value.as_array().ok_or_else(|| wrong_type(path, value, "a list"))?;
    if !(least..=most).contains(&items.len()) {
        return Err(Error::at(
            path,
            format!("There are {} entries, but from {least} to {most} are allowed.", items.len()),
        ));
    }
    Ok(items.iter().enumerate().map(move |(index, item)| (item, path::join(path, index))))
}

fn check_rising(columns: &[Column], rows: &[Vec<f64>], path: &str) -> Result<()> {
    for (index, column) in columns.iter().enumerate().filter(|(_, column)| column.rising) {
        if let Some(row) = rows.windows(2).position(|pair| pair[1][index] <= pair[0][index]) {
            let message = format!(
                "{} must rise from row to row, but does not in row {}.",
                column.label,
                row + 2
            );
            return Err(Error::at(format!("{path}.{}.{}", row + 1, column.key), message));
        }
    }
    Ok(())
}
