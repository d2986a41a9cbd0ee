//! A group of inputs whose types and ranges have been checked.
//!
//! It lives only while a case is validated: each section reads it once into its own structs.

use serde_json::Value;

use super::field::{Choice, Column, Field, Variant};
use super::meaning::Meaning;
use super::variable::VariableId;
use super::{check, path};
use crate::error::{Error, Result};

/// The usual meaning of a variant: how to read its fields.
pub type Reader<T> = fn(&Part) -> Result<T>;

#[derive(Debug)]
pub(super) enum Node {
    Variable(VariableId),
    Number(f64),
    Numbers(Vec<f64>),
    Rows(Vec<Row>),
    Flag(bool),
    Text(String),
    /// JSON that is checked when it is applied, or on its own.
    Unchecked(Value),
    Part(Part),
    List(Vec<Node>),
}

#[derive(Debug)]
pub struct Row {
    pub path: String,
    pub(super) cells: Vec<(&'static str, f64)>,
    pub(super) words: Vec<(&'static str, String)>,
}

impl Row {
    /// `None` for a cell that is absent or empty.
    pub fn optional_text(&self, column: &Column) -> Option<&str> {
        let (_, text) = self.words.iter().find(|(key, _)| *key == column.key)?;
        Some(text.as_str()).filter(|text| !text.is_empty())
    }

    pub fn optional_number(&self, column: &Column) -> Option<f64> {
        self.cells.iter().find(|(key, _)| *key == column.key).map(|&(_, number)| number)
    }

    pub fn number(&self, column: &Column) -> Result<f64> {
        self.optional_number(column)
            .ok_or_else(|| check::missing(path::join(&self.path, column.key), column.label))
    }
}

#[derive(Debug)]
pub struct Part {
    pub path: String,
    /// The `type`, if it is a variant.
    pub(super) variant: Option<&'static str>,
    pub(super) entries: Vec<(&'static str, Node)>,
}

impl Part {
    fn get(&self, field: &Field) -> Option<&Node> {
        self.entries.iter().find(|(key, _)| *key == field.key).map(|(_, node)| node)
    }

    fn required<T>(&self, field: &Field, found: Option<T>) -> Result<T> {
        found.ok_or_else(|| check::missing(self.path_of(field), field.label))
    }

    fn items(&self, field: &Field) -> &[Node] {
        if let Some(Node::List(items)) = self.get(field) { items } else { &[] }
    }

    pub fn has(&self, field: &Field) -> bool {
        self.get(field).is_some()
    }

    pub fn optional_variable(&self, field: &Field) -> Option<VariableId> {
        if let Node::Variable(id) = self.get(field)? { Some(*id) } else { None }
    }

    pub fn variable(&self, field: &Field) -> Result<VariableId> {
        self.required(field, self.optional_variable(field))
    }

    /// The entries of a map, by name.
    pub fn variables(&self, field: &Field) -> Vec<VariableId> {
        let id = |item: &Node| if let Node::Variable(id) = item { Some(*id) } else { None };
        self.items(field).iter().filter_map(id).collect()
    }

    pub fn optional_number(&self, field: &Field) -> Option<f64> {
        if let Node::Number(number) = self.get(field)? { Some(*number) } else { None }
    }

    pub fn number(&self, field: &Field) -> Result<f64> {
        self.required(field, self.optional_number(field))
    }

    /// Empty if absent.
    pub fn numbers(&self, field: &Field) -> Vec<f64> {
        if let Some(Node::Numbers(numbers)) = self.get(field) { numbers.clone() } else { vec![] }
    }

    pub fn flag(&self, field: &Field) -> Result<bool> {
        let flag = if let Some(Node::Flag(flag)) = self.get(field) { Some(*flag) } else { None };
        self.required(field, flag)
    }

    pub fn text(&self, field: &Field) -> Result<&str> {
        let text = if let Some(Node::Text(text)) = self.get(field) { Some(text) } else { None };
        self.required(field, text.map(String::as_str))
    }

    pub fn texts(&self, field: &Field) -> Vec<&str> {
        let texts = self.items(field).iter().filter_map(|item| match item {
            Node::Text(text) => Some(text.as_str()),
            _ => None,
        });
        texts.collect()
    }

    pub fn unchecked(&self, field: &Field) -> Result<&Value> {
        let json =
            if let Some(Node::Unchecked(json)) = self.get(field) { Some(json) } else { None };
        self.required(field, json)
    }

    /// Reads each row of a table. Empty if absent.
    pub fn rows<T>(&self, field: &Field, read: impl Fn(&Row) -> Result<T>) -> Result<Vec<T>> {
        let rows = if let Some(Node::Rows(rows)) = self.get(field) { &rows[..] } else { &[] };
        rows.iter().map(read).collect()
    }

    pub fn optional_part(&self, field: &Field) -> Option<&Part> {
        if let Node::Part(part) = self.get(field)? { Some(part) } else { None }
    }

    pub fn part(&self, field: &Field) -> Result<&Part> {
        self.required(field, self.optional_part(field))
    }

    /// The groups of a list. Empty if absent.
    pub fn parts<'a>(&'a self, field: &Field) -> impl Iterator<Item = &'a Part> + use<'a> {
        let items = self.items(field).iter();
        items.filter_map(|item| if let Node::Part(part) = item { Some(part) } else { None })
    }

    /// The entry of the field's table that was chosen.
    pub fn chosen<T: Copy>(
        &self,
        field: &Field,
        table: &[Meaning<Choice, T>],
    ) -> Result<Meaning<Choice, T>> {
        let key = self.text(field)?;
        self.required(field, table.iter().find(|entry| entry.word.key == key).copied())
    }

    pub fn choice<T: Copy>(&self, field: &Field, table: &[Meaning<Choice, T>]) -> Result<T> {
        Ok(self.chosen(field, table)?.meaning)
    }

    /// What this part's `type` means.
    pub fn variant<T: Copy>(&self, table: &[Meaning<Variant, T>]) -> Result<T> {
        let entry = table.iter().find(|entry| Some(entry.word.key) == self.variant);
        let missing = || check::missing(path::join(&self.path, "type"), "The type");
        entry.map(|entry| entry.meaning).ok_or_else(missing)
    }

    /// Reads this part as the variant that its `type` names.
    pub fn read<T>(&self, table: &[Meaning<Variant, Reader<T>>]) -> Result<T> {
        self.variant(table)?(self)
    }

    pub fn path_of(&self, field: &Field) -> String {
        path::join(&self.path, field.key)
    }

    pub fn error(&self, field: &Field, message: impl Into<String>) -> Error {
        Error::at(self.path_of(field), message)
    }
}
