//! The inputs and equations of a case, for the calculation report.

use serde_json::Value;

use super::Table;
use crate::case::{self, Setup};
use crate::input::schema::{Field, Kind, Units, path};
use crate::model::residual;
use crate::presentation::form::{self, Control, FormNode};

/// Every input as the form shows it.
pub fn inputs(title: &str, case: &Value, units: Units) -> Table {
    fn add(node: &FormNode, group: &str, rows: &mut Vec<Vec<String>>) {
        let own = value_of(node);
        if let Control::Variable { .. } = node.control {
            let parts = node.children.iter().filter(|child| !value_of(child).is_empty());
            let parts = parts.map(|child| {
                if child.path == node.path {
                    value_of(child)
                } else {
                    format!("{} {}", child.label, value_of(child))
                }
            });
            let words: Vec<String> =
                [own].into_iter().filter(|family| family != "Fixed").chain(parts).collect();
            return rows.push(vec![
                group.into(),
                node.label.clone(),
                node.symbol.into(),
                words.join(", "),
            ]);
        }
        if !own.is_empty() {
            rows.push(vec![group.into(), node.label.clone(), node.symbol.into(), own]);
        }
        let inner = if group.is_empty() {
            node.label.clone()
        } else {
            format!("{group} › {}", node.label)
        };
        node.children.iter().for_each(|child| add(child, &inner, rows));
    }
    let mut rows = Vec::new();
    form::nodes(case, units)
        .iter()
        .filter(|node| !["title", "notes", "display"].contains(&node.path.as_str()))
        .for_each(|node| add(node, "", &mut rows));
    Table::of_text(title, &["Section", "Input", "Symbol", "Value"], rows)
}

fn value_of(node: &FormNode) -> String {
    match &node.control {
        Control::Text { text, .. } if text.is_empty() => String::new(),
        Control::Text { text, .. } => format!("{text} {}", node.unit).trim().into(),
        Control::Table { text, columns } => format!("{}\n{text}", columns.join("; ")),
        Control::Select { value, options } | Control::Variable { value, options } => options
            .iter()
            .find(|option| option.0 == *value)
            .map_or(value.clone(), |option| option.1.clone()),
        Control::Flag { on } => if *on { "yes" } else { "no" }.into(),
        Control::Group | Control::List { .. } | Control::Absent => String::new(),
    }
}

/// The equation and source of each part that the case uses.
pub fn basis(setup: &Setup) -> Table {
    fn add(field: &Field, value: &Value, rows: &mut Vec<Vec<String>>) {
        let value =
            if value.is_null() { &field.default_value().unwrap_or_default() } else { value };
        match field.kind {
            Kind::Variants(variants) => {
                let used = variants
                    .iter()
                    .filter(|variant| value["type"] == variant.key && !variant.basis.is_empty());
                rows.extend(
                    used.map(|variant| {
                        vec![format!("{}: {}", field.label, variant.label), variant.basis.into()]
                    })
                    .filter(|row| !rows.contains(row))
                    .collect::<Vec<_>>(),
                );
            }
            Kind::List { item, .. } => {
                value.as_array().into_iter().flatten().for_each(|entry| add(item, entry, rows))
            }
            _ => {}
        }
        field.children(value).iter().for_each(|child| add(child, &value[child.key], rows));
    }
    let mut rows = Vec::new();
    add(&case::CASE, &setup.case, &mut rows);
    let described =
        ["flaws.row", "failure.toughness", "failure.through_thickness", "correlations", "system"];
    let used = described
        .into_iter()
        .filter(|at| !path::get(&setup.case, at).is_null())
        .filter_map(|at| path::field(&case::CASE, &setup.case, at));
    rows.extend(used.map(|field| vec![field.label.into(), field.help.into()]));
    rows.extend(
        setup
            .root()
            .has(&residual::RESIDUAL_STRESS)
            .then(|| vec!["Residual stress and closure".into(), residual::BASIS.into()]),
    );
    let method = "N = ∫ da / (da/dN) to the first failure criterion, pf = P(life ≤ N) and β = −Φ⁻¹(pf). Intervals cover the sampling error alone, and not the error of the model or of its inputs.";
    rows.push(vec![format!("Method: {}", setup.settings.method.1), method.into()]);
    Table::of_text("Equations and sources", &["Part", "Basis"], rows)
}
