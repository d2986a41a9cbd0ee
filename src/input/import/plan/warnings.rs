//! What is worth a warning in the way that the columns are read, though not a question.

use super::assign::Assignment;
use super::field::{Field, Origin, of_role};
use crate::input::import::language::words::{self, Word};
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::question::{listed, quoted};
use crate::input::import::target::{Role, Target};

pub fn of_order(assignment: &Assignment, table: &Table, warnings: &mut Vec<String>) {
    let in_order =
        assignment.fields.iter().filter(|field| assignment.by_order.contains(&field.role));
    let columns: Vec<&Column> = in_order.map(|field| &table.columns[field.column]).collect();
    if columns.len() > 1 && columns.iter().all(|column| !column.heading.text.is_empty()) {
        warnings.push(format!(
            "The headings {} are not understood, so the columns were taken in their order.",
            listed(columns.iter().map(|column| column.quoted()))
        ));
    }
    let stresses =
        assignment.fields.iter().filter(|field| matches!(field.role, Role::Stress | Role::Range));
    for column in stresses.map(|field| &table.columns[field.column]) {
        if column.has(Word::Load)
            && !column.has(Word::Stress)
            && column.heading.measures().next().is_none()
        {
            warnings.push(format!("{} was read as a stress, but may be a force.", column.quoted()));
        }
    }
}

pub fn of_scales(
    fields: &[Field],
    modulus: Option<f64>,
    table: &Table,
    target: Target,
    warnings: &mut Vec<String>,
) {
    let scales = || fields.iter().filter_map(|field| Some((field.role, field.scale.as_ref()?)));
    let is_converted =
        scales().any(|(_, scale)| scale.origin == Origin::File && scale.factor != 1.0);
    let assumed = scales().find(|(_, scale)| scale.origin == Origin::Assumed);
    if let Some((role, scale)) = assumed.filter(|_| is_converted && target == Target::RateTable) {
        warnings.push(format!(
            "Only one column names its unit. The {} was taken to be in {}.",
            role.noun(),
            scale.unit.name
        ));
    }
    let assumes_modulus =
        modulus.is_none() && scales().any(|(_, scale)| scale.unit.measure.is_strain());
    for row in table.notes() {
        let text = words::plain(&row.plain());
        let is_modulus =
            [" e ", " young", " modulus", " e modul"].iter().any(|start| text.starts_with(start));
        let is_scale = [" scale factor", " scaling factor", " multiplier"]
            .iter()
            .any(|name| text.starts_with(name));
        if (is_modulus && assumes_modulus && !text.contains(" 210"))
            || (is_scale && !text.ends_with(" 1 ") && !text.ends_with(" 1 0 "))
        {
            warnings.push(format!("Line {}, {}, was not applied.", row.line, quoted(&row.plain())));
        }
    }
}

pub fn of_ratios(
    fields: &[Field],
    left_out: &[&Column],
    target: Target,
    warnings: &mut Vec<String>,
) {
    let varies = |column: &Column| column.values.iter().any(|value| *value != column.values[0]);
    let has_means = of_role(fields, Role::Mean).or(of_role(fields, Role::Partner)).is_some()
        && target == Target::Histogram;
    let is_loading = matches!(target, Target::Histogram | Target::Tests);
    let mut ratios = left_out
        .iter()
        .filter(|column| column.has_any(&[Word::Ratio, Word::Mean]) && varies(column));
    if let Some(column) = ratios.next().filter(|_| is_loading && !has_means) {
        warnings.push(format!(
            "{} varies from row to row and was left out: every row takes the case's stress ratio.",
            column.quoted()
        ));
    }
}
