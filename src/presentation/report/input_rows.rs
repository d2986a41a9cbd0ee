//! The inputs of a case as rows of words, and how those of a pinned case differ.

use serde_json::Value;

use crate::case::{LABELS, ValidCase};
use crate::input::schema::{Units, with_symbol};
use crate::presentation::form::{self, Control, FormNode, Shelf};

/// An input as the form shows it.
pub struct InputRow {
    pub path: String,
    pub section: String,
    pub label: String,
    /// As HTML.
    pub symbol: String,
    pub value: String,
    /// Empty unless it is assumed.
    pub source: String,
}

/// The row is the pinned case's, and its value is `none` where only the main case has the input.
pub struct Difference {
    pub row: InputRow,
    pub in_main_case: String,
}

const NONE: &str = "none";

impl InputRow {
    /// Its label, after that of the group that it lies in.
    pub fn name(&self) -> String {
        let group = self.section.rsplit(" › ").next().unwrap_or_default();
        let stands_alone = group.is_empty() || group.starts_with("Model factor");
        if stands_alone { self.label.clone() } else { format!("{group}: {}", self.label) }
    }
}

pub fn input_rows(case: &ValidCase, units: Units) -> Vec<InputRow> {
    let mut rows = Vec::new();
    for node in sections(case.document(), units) {
        add_rows(&node, "", &mut rows);
    }
    rows
}

/// Those that change some number.
fn sections(case: &Value, units: Units) -> Vec<FormNode> {
    let mut nodes = form::nodes(case, &Shelf::default(), units);
    nodes.retain(|node| !LABELS.contains(&node.path.as_str()));
    nodes
}

/// The main case's study is no difference: a pin is drawn without one.
pub fn differences(main: &ValidCase, pin: &ValidCase, units: Units) -> Vec<Difference> {
    let mut in_same_units = pin.document().clone();
    form::show_like(&mut in_same_units, main.document());
    let [mut main, pin] = [main.document(), &in_same_units].map(|case| sections(case, units));
    main.retain(|node| node.path != "study");
    let mut found = Vec::new();
    add_differences(&main, &pin, "", &mut found);
    found
}

fn add_differences(
    main: &[FormNode],
    pin: &[FormNode],
    section: &str,
    found: &mut Vec<Difference>,
) {
    fn among<'a>(nodes: &'a [FormNode], wanted: &FormNode) -> Option<&'a FormNode> {
        nodes.iter().find(|node| node.path == wanted.path && is_given(node))
    }
    for own in pin.iter().filter(|node| is_given(node)) {
        let Some(other) = among(main, own) else {
            let mut rows = Vec::new();
            add_rows(own, section, &mut rows);
            found.extend(rows.into_iter().map(|row| Difference { row, in_main_case: NONE.into() }));
            continue;
        };
        let (row, in_main_case) = (row(own, section), whole_value(other));
        if row.value != in_main_case {
            found.push(Difference { row, in_main_case });
        }
        if !matches!(own.control, Control::Variable { .. }) {
            add_differences(&other.children, &own.children, &within(section, own), found);
        }
    }
    for other in main.iter().filter(|node| is_given(node) && among(pin, node).is_none()) {
        let row = InputRow { value: NONE.into(), source: String::new(), ..row(other, section) };
        let in_main_case = Some(whole_value(other)).filter(|value| !value.is_empty());
        found.push(Difference { row, in_main_case: in_main_case.unwrap_or("given".into()) });
    }
}

fn is_given(node: &FormNode) -> bool {
    !matches!(node.control, Control::Absent)
}

fn row(node: &FormNode, section: &str) -> InputRow {
    InputRow {
        path: node.path.clone(),
        section: section.into(),
        label: node.label.clone(),
        symbol: node.symbol.clone(),
        value: whole_value(node),
        source: node.assumed.clone(),
    }
}

fn within(section: &str, node: &FormNode) -> String {
    if section.is_empty() { node.label.clone() } else { format!("{section} › {}", node.label) }
}

fn add_rows(node: &FormNode, section: &str, rows: &mut Vec<InputRow>) {
    rows.extend(Some(row(node, section)).filter(|row| !row.value.is_empty()));
    if !matches!(node.control, Control::Variable { .. }) {
        for child in &node.children {
            add_rows(child, &within(section, node), rows);
        }
    }
}

fn whole_value(node: &FormNode) -> String {
    if let Control::Variable { .. } = node.control { variable(node) } else { value_of(node) }
}

/// A fixed value alone, or a family with its numbers.
fn variable(node: &FormNode) -> String {
    let mut words = vec![value_of(node)];
    for number in &node.children {
        let value = value_of(number);
        if number.path == node.path {
            return value;
        }
        if !value.is_empty() {
            words.push(format!("{} {value}", number.label));
        }
    }
    words.join(", ")
}

fn value_of(node: &FormNode) -> String {
    match &node.control {
        Control::Text { text, .. } if text.is_empty() => String::new(),
        Control::Text { text, .. } => with_symbol(text, &node.unit),
        Control::Table { text, columns } => format!("{}\n{text}", columns.join("; ")),
        Control::Select { value, options } | Control::Variable { value, options } => {
            let chosen = options.iter().find(|(key, _)| key == value);
            chosen.map_or(value, |(_, label)| label).clone()
        }
        Control::Flag { on } => if *on { "yes" } else { "no" }.into(),
        Control::Group | Control::List { .. } | Control::Absent => String::new(),
    }
}
