//! A validated case as a typed tree, and one sample's view of it.
//!
//! The readers take the [`Field`] that was validated, so a required one is always there.

use std::rc::Rc;

use serde_json::Value;

use super::{Field, path};
use crate::error::Error;
use crate::math::numerics::Real;

#[derive(Clone, Debug)]
pub(super) enum Node {
    /// An index into the variables of the case.
    Variable(usize),
    Numbers(Vec<f64>),
    /// An absent optional cell is NaN.
    Rows(Rc<[Vec<f64>]>),
    Plain(Value),
    Part(Part),
    List(Vec<Node>),
}

/// A group of inputs.
#[derive(Clone, Debug)]
pub struct Part {
    pub path: String,
    /// The `type` of a variant, or empty.
    pub kind: &'static str,
    pub(super) entries: Vec<(u64, Node)>,
}

impl Part {
    #[inline]
    fn get(&self, field: &Field) -> Option<&Node> {
        self.entries.iter().find(|entry| entry.0 == field.id).map(|entry| &entry.1)
    }

    pub fn has(&self, field: &Field) -> bool {
        self.get(field).is_some()
    }

    pub fn plain(&self, field: &Field) -> &Value {
        if let Some(Node::Plain(value)) = self.get(field) { value } else { &Value::Null }
    }

    pub fn optional_number(&self, field: &Field) -> Option<f64> {
        self.plain(field).as_f64()
    }

    pub fn number(&self, field: &Field) -> f64 {
        self.optional_number(field).expect("validated")
    }

    pub fn flag(&self, field: &Field) -> bool {
        self.plain(field) == true
    }

    pub fn text(&self, field: &Field) -> &str {
        self.plain(field).as_str().unwrap_or_default()
    }

    pub fn numbers(&self, field: &Field) -> &[f64] {
        if let Some(Node::Numbers(numbers)) = self.get(field) { numbers } else { &[] }
    }

    pub fn rows(&self, field: &Field) -> Rc<[Vec<f64>]> {
        if let Some(Node::Rows(rows)) = self.get(field) { rows.clone() } else { Rc::default() }
    }

    #[inline]
    pub fn optional_part(&self, field: &Field) -> Option<&Part> {
        if let Node::Part(part) = self.get(field)? { Some(part) } else { None }
    }

    #[inline]
    pub fn part(&self, field: &Field) -> &Part {
        self.optional_part(field).expect("validated")
    }

    #[inline]
    pub fn variable(&self, field: &Field) -> Option<usize> {
        if let Node::Variable(index) = self.get(field)? { Some(*index) } else { None }
    }

    fn items(&self, field: &Field) -> std::slice::Iter<'_, Node> {
        if let Some(Node::List(items)) = self.get(field) { items.iter() } else { [].iter() }
    }

    pub fn parts<'a>(&'a self, field: &Field) -> impl Iterator<Item = &'a Part> + use<'a> {
        self.items(field)
            .filter_map(|item| if let Node::Part(part) = item { Some(part) } else { None })
    }

    pub fn texts<'a>(&'a self, field: &Field) -> impl Iterator<Item = &'a str> + use<'a> {
        self.items(field)
            .filter_map(|item| if let Node::Plain(value) = item { value.as_str() } else { None })
    }

    pub fn path_of(&self, field: &Field) -> String {
        path::join(&self.path, field.key)
    }

    pub fn error(&self, field: &Field, message: impl Into<String>) -> Error {
        Error::at(self.path_of(field), message)
    }
}

/// A part, with a value for each variable of the case.
#[derive(Clone, Copy)]
pub struct Inputs<'a, R> {
    pub part: &'a Part,
    pub values: &'a [R],
}

impl<'a, R: Real> Inputs<'a, R> {
    #[inline]
    pub fn optional(&self, field: &Field) -> Option<R> {
        self.part.variable(field).map(|index| self.values[index])
    }

    #[inline]
    pub fn value(&self, field: &Field) -> R {
        self.optional(field).expect("validated")
    }

    #[inline]
    pub fn optional_child(&self, field: &Field) -> Option<Self> {
        self.part.optional_part(field).map(|part| Self { part, values: self.values })
    }

    #[inline]
    pub fn child(&self, field: &Field) -> Self {
        Self { part: self.part.part(field), values: self.values }
    }

    /// The values in a map of variables.
    pub fn each(&self, field: &Field) -> impl Iterator<Item = R> + use<'a, R> {
        let values = self.values;
        self.part.items(field).filter_map(move |item| {
            if let Node::Variable(index) = item { Some(values[*index]) } else { None }
        })
    }
}
