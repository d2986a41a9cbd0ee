//! Checks JSON against its description: every key, type and range.

use serde_json::{Map, Value};

use super::check::{self, NumberRule, wrong_type};
use super::field::{Choice, Column, Field, Kind, Presence, Scale};
use super::part::{Node, Part, Row};
use super::path;
use super::units::Units;
use super::variable::{Variable, VariableId};
use crate::error::{Error, Result};
use crate::input::text::show;

const LONGEST_NAME: usize = 40;

pub struct Compiled {
    pub root: Part,
    /// In the order of the description, which decides the random numbers that each one gets.
    pub variables: Vec<Variable>,
}

/// `field` must be a group. Messages give numbers in `units`.
pub fn compile(field: &Field, value: &Value, units: Units) -> Result<Compiled> {
    let mut compiler = Compiler { units, variables: Vec::new() };
    let root = compiler.part(field, value, "")?;
    Ok(Compiled { root, variables: compiler.variables })
}

/// For one value on its own, which an error names by `path`.
pub fn check_value(field: &Field, value: &Value, path: &str, units: Units) -> Result<()> {
    Compiler { units, variables: Vec::new() }.node(field, value, path).map(drop)
}

/// One of the rows that stand alone.
pub fn check_row(columns: &[Column], row: &Value, path: &str, units: Units) -> Result<Row> {
    Compiler { units, variables: Vec::new() }.row(columns, row, path)
}

struct Compiler {
    units: Units,
    variables: Vec<Variable>,
}

impl Compiler {
    fn rule(&self, field: &Field, scale: Scale) -> NumberRule {
        NumberRule { label: field.label, reason: field.reason, scale, units: self.units }
    }

    fn node(&mut self, field: &Field, value: &Value, path: &str) -> Result<Node> {
        let needs = |wanted: &str| wrong_type(path, value, wanted);
        Ok(match field.kind {
            _ if field.stands_in => {
                Compiler { units: self.units, variables: Vec::new() }.part(field, value, path)?;
                Node::Unchecked(value.clone())
            }
            Kind::Variable(scale) => {
                self.variables.push(Variable::read(self.rule(field, scale), value, path)?);
                Node::Variable(VariableId(self.variables.len() - 1))
            }
            Kind::Number(scale) => Node::Number(self.rule(field, scale).check(value, path)?),
            Kind::Whole(scale) => match self.rule(field, scale).check(value, path)? {
                whole if whole.fract() == 0.0 => Node::Number(whole),
                _ => return Err(needs("a whole number")),
            },
            Kind::Numbers { scale, least, most } => {
                let rule = self.rule(field, scale);
                Node::Numbers(list(value, path, least..=most, |item, path| rule.check(item, path))?)
            }
            Kind::Table { least, most, .. } if field.rows_stand_alone => {
                list(value, path, least..=most, |_, _| Ok(()))?;
                Node::Unchecked(value.clone())
            }
            Kind::Table { columns, least, most } => {
                let rows =
                    list(value, path, least..=most, |row, path| self.row(columns, row, path))?;
                check_rising(columns, &rows)?;
                Node::Rows(rows)
            }
            Kind::Flag => Node::Flag(value.as_bool().ok_or_else(|| needs("true or false"))?),
            Kind::Text { most } => match value.as_str() {
                Some(text) if text.chars().count() <= most => Node::Text(text.into()),
                _ => return Err(needs(&format!("text of at most {most} characters"))),
            },
            Kind::Path(_) => {
                Node::Text(value.as_str().ok_or_else(|| needs("the path of an input"))?.into())
            }
            Kind::Setting => {
                if !value.is_object() {
                    self.rule(field, Scale::plain(-1e30, 1e30)).check(value, path)?;
                }
                Node::Unchecked(value.clone())
            }
            Kind::Any => Node::Unchecked(value.clone()),
            Kind::Choice(choices) => Node::Text(choice(choices, value, path)?.into()),
            Kind::Group(_) | Kind::Variants(_) => Node::Part(self.part(field, value, path)?),
            Kind::List { item, least, most } => {
                let is_numbered =
                    field.qualifies && value.as_array().is_some_and(|all| all.len() > 1);
                let mut number = 0;
                Node::List(list(value, path, least..=most, |value, path| {
                    let first_variable = self.variables.len();
                    let node = self.node(item, value, path)?;
                    number += 1;
                    if is_numbered {
                        self.qualify(first_variable, &format!("{} {number}", item.label));
                    }
                    Ok(node)
                })?)
            }
            Kind::Map { item, most } => Node::List(self.map(item, most, value, path)?),
            Kind::Cases { most } => Node::List(list(value, path, 0..=most, |case, _| {
                Ok(Node::Unchecked(case.clone()))
            })?),
        })
    }

    fn part(&mut self, field: &Field, value: &Value, path: &str) -> Result<Part> {
        let object = value.as_object().ok_or_else(|| wrong_type(path, value, "an object"))?;
        let variant = variant(field, value, path)?;
        let children = field.children(value);
        let type_key = variant.map(|_| "type");
        let known: Vec<_> =
            type_key.into_iter().chain(children.iter().map(|child| child.key)).collect();
        check::known_keys(object, &known, path)?;

        let first_variable = self.variables.len();
        let mut entries = Vec::new();
        for child in children {
            let node = self.entry(child, object, &path::join(path, child.key))?;
            entries.extend(node.map(|node| (child.key, node)));
        }
        if field.qualifies {
            self.qualify(first_variable, field.label);
        }
        Ok(Part { path: path.into(), variant, entries })
    }

    fn qualify(&mut self, first_variable: usize, group: &str) {
        for variable in &mut self.variables[first_variable..] {
            variable.group = Some(group.into());
        }
    }

    /// `None` for an optional field that is absent.
    fn entry(
        &mut self,
        field: &Field,
        object: &Map<String, Value>,
        path: &str,
    ) -> Result<Option<Node>> {
        let Field { key, alternative, .. } = *field;
        if !alternative.is_empty() && object.contains_key(key) == object.contains_key(alternative) {
            return Err(Error::at(path, format!("Give exactly one of {key} and {alternative}.")));
        }
        match (object.get(key), field.presence) {
            (Some(value), _) => self.node(field, value, path).map(Some),
            (None, Presence::Default) => self.node(field, &field.start_value(), path).map(Some),
            (None, Presence::Required) => Err(check::missing(path, field.label)),
            (None, Presence::Optional | Presence::Usual) => Ok(None),
        }
    }

    fn map(&mut self, item: &Field, most: usize, value: &Value, path: &str) -> Result<Vec<Node>> {
        let entries = value.as_object().ok_or_else(|| wrong_type(path, value, "an object"))?;
        if entries.len() > most {
            let count = entries.len();
            let message = format!("There are {count} entries, but at most {most} are allowed.");
            return Err(Error::at(path, message));
        }
        // By name, because JSON gives no meaning to order and tools reorder keys freely.
        let mut sorted: Vec<_> = entries.iter().collect();
        sorted.sort_by_key(|&(name, _)| name);
        let mut nodes = Vec::new();
        for (name, value) in sorted {
            check_name(name, path)?;
            let node = self.node(item, value, &path::join(path, name))?;
            if let Node::Variable(id) = node {
                self.variables[..][id].label = format!("{} “{name}”", item.label);
            }
            nodes.push(node);
        }
        Ok(nodes)
    }

    fn row(&self, columns: &[Column], row: &Value, path: &str) -> Result<Row> {
        let keys: Vec<&str> = columns.iter().map(|column| column.key).collect();
        let not_a_row = || wrong_type(path, row, &format!("a row with {}", keys.join(", ")));
        let given = row.as_object().ok_or_else(not_a_row)?;
        check::known_keys(given, &keys, path)?;
        let mut cells = Vec::new();
        for column in columns.iter().filter(|column| !column.text) {
            let Column { key, label, scale, .. } = *column;
            let rule = NumberRule { label, reason: "", scale, units: self.units };
            match given.get(key) {
                Some(&Value::Bool(flag)) if column.flag => cells.push((key, f64::from(flag))),
                Some(value) => cells.push((key, rule.check(value, &path::join(path, key))?)),
                None if column.optional => {}
                None => return Err(check::missing(path::join(path, key), label)),
            }
        }
        let word = |column: &Column| match given.get(column.key)? {
            Value::String(text) => Some((column.key, text.clone())),
            other => Some((column.key, other.to_string())),
        };
        let words = columns.iter().filter(|column| column.text).filter_map(word).collect();
        Ok(Row { path: path.into(), cells, words })
    }
}

/// Reads each item, which is given with its own path.
fn list<T>(
    value: &Value,
    path: &str,
    lengths: std::ops::RangeInclusive<usize>,
    mut read: impl FnMut(&Value, &str) -> Result<T>,
) -> Result<Vec<T>> {
    let items = value.as_array().ok_or_else(|| wrong_type(path, value, "a list"))?;
    let count = items.len();
    if !lengths.contains(&count) {
        let (least, most) = lengths.into_inner();
        let message = format!("There are {count} entries, but from {least} to {most} are allowed.");
        return Err(Error::at(path, message));
    }
    items.iter().enumerate().map(|(index, item)| read(item, &path::join(path, index))).collect()
}

fn one_of(keys: Vec<&'static str>, value: &Value, path: &str) -> Result<&'static str> {
    let chosen = keys.iter().copied().find(|key| value == key);
    chosen.ok_or_else(|| check::unknown_word(path, value, &keys))
}

fn choice(choices: &[Choice], value: &Value, path: &str) -> Result<&'static str> {
    one_of(choices.iter().map(|choice| choice.key).collect(), value, path)
}

/// The `type` of a part; `None` for a plain group.
fn variant(field: &Field, value: &Value, path: &str) -> Result<Option<&'static str>> {
    let Kind::Variants(variants) = field.kind else { return Ok(None) };
    let keys = variants.iter().map(|variant| variant.key).collect();
    one_of(keys, &value["type"], &path::join(path, "type")).map(Some)
}

/// A name becomes part of a path, where a full stop, `sd` and `cov` have meanings of their own.
fn check_name(name: &str, path: &str) -> Result<()> {
    let length = name.chars().count();
    if (1..=LONGEST_NAME).contains(&length) && !name.contains('.') && !matches!(name, "sd" | "cov")
    {
        return Ok(());
    }
    let message = format!(
        "“{}” cannot be a name: use 1 to {LONGEST_NAME} characters without a full stop, and not \
         sd or cov.",
        show::shortened(name)
    );
    Err(Error::at(path, message))
}

fn check_rising(columns: &[Column], rows: &[Row]) -> Result<()> {
    for column in columns.iter().filter(|column| column.rising) {
        for (index, row) in rows.iter().enumerate().skip(1) {
            if row.number(column)? <= rows[index - 1].number(column)? {
                let message = format!(
                    "{} must rise from row to row, but does not in row {}.",
                    column.label,
                    index + 1
                );
                return Err(Error::at(path::join(&row.path, column.key), message));
            }
        }
    }
    Ok(())
}
