//! The inputs and equations of a case, for the calculation report.

use crate::case::{ValidCase, basis};
use crate::input::schema::{Units, with_symbol};
use crate::presentation::form::{self, Control, FormNode};
use crate::presentation::table::Table;

/// The sections of the form that change no number.
const LABELS: [&str; 3] = ["title", "notes", "display"];
const GROWTH: &str = "N = ∫ da / (da/dN) to the first failure criterion, ";
const METHOD: &str = "pf = P(life ≤ N) and β = −Φ⁻¹(pf). Intervals cover the sampling error alone, \
    and not the error of the model or of its inputs.";

/// An input as the form shows it.
pub struct InputRow {
    pub path: String,
    pub section: String,
    pub label: String,
    symbol: &'static str,
    pub value: String,
    /// Empty unless it is assumed.
    pub source: String,
}

pub fn input_rows(case: &ValidCase, units: Units) -> Vec<InputRow> {
    let mut rows = Vec::new();
    for node in form::nodes(case.document(), units) {
        if !LABELS.contains(&node.path.as_str()) {
            add_rows(&node, "", &mut rows);
        }
    }
    rows
}

pub fn inputs(title: &str, case: &ValidCase, units: Units) -> Table {
    let row = |InputRow { section, label, symbol, value, source, .. }| {
        let remark = if source.is_empty() { "" } else { " (assumed)" };
        vec![section, label, symbol.into(), value + remark]
    };
    let rows = input_rows(case, units).into_iter().map(row);
    Table::of_text(title, &["Section", "Input", "Symbol", "Value"], rows)
}

fn add_rows(node: &FormNode, section: &str, rows: &mut Vec<InputRow>) {
    let row = |value: String| InputRow {
        path: node.path.clone(),
        section: section.into(),
        label: node.label.clone(),
        symbol: node.symbol,
        value,
        source: node.assumed.clone(),
    };
    if let Control::Variable { .. } = node.control {
        return rows.push(row(variable(node)));
    }
    let value = value_of(node);
    if !value.is_empty() {
        rows.push(row(value));
    }
    let label = &node.label;
    let inner = if section.is_empty() { label.clone() } else { format!("{section} › {label}") };
    for child in &node.children {
        add_rows(child, &inner, rows);
    }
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

/// The equation and source of each part that the case uses.
pub fn basis(case: &ValidCase) -> Table {
    let parts = basis::of(case).into_iter().map(|basis| vec![basis.part, basis.text.into()]);
    let text = [if case.setup.grows_cracks() { GROWTH } else { "" }, METHOD].concat();
    let method = vec![format!("Method: {}", case.setup.settings.method.label), text];
    Table::of_text("Equations and sources", &["Part", "Basis"], parts.chain([method]))
}
