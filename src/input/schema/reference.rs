//! The description of the inputs as a reference page, in Markdown.

use super::field::{Column, Field, Kind, Presence, Scale, Variant};
use super::path;
use super::units::{Unit, Units};
use crate::input::text::show;

/// A table of `fields`, and then one of every group inside them.
pub fn page(fields: &[Field], parent: &str) -> String {
    let mut text = String::new();
    if !fields.is_empty() {
        text += "\n| Key | Meaning | Allowed | If absent |\n|---|---|---|---|\n";
    }
    text.extend(fields.iter().map(table_row));
    text.extend(fields.iter().map(|field| sections(field, parent)));
    text
}

fn table_row(field: &Field) -> String {
    let if_absent = match field.presence {
        Presence::Required => "required".into(),
        Presence::Default => format!("`{}`", field.start_value()),
        _ if !field.alternative.is_empty() => format!("give `{}`", field.alternative),
        _ => "optional".into(),
    };
    let Field { key, label, symbol, help, .. } = field;
    let name = format!("{label} {symbol}");
    format!("| `{key}` | {}. {help} | {} | {if_absent} |\n", name.trim(), allowed(field))
}

fn sections(field: &Field, parent: &str) -> String {
    let mut path = path::join(parent, field.key);
    let mut kind = field.kind;
    if let Kind::List { item, .. } = kind {
        path += "[]";
        kind = item.kind;
    }
    let level = if parent.is_empty() { "##" } else { "###" };
    let of_variant = |&Variant { key, label, basis, fields }: &Variant| {
        let about = format!("{label}. {basis}");
        format!("\n{level} `{path}` of type `{key}`\n\n{}\n{}", about.trim(), page(fields, &path))
    };
    match kind {
        _ if field.stands_in => String::new(),
        Kind::Group(fields) => format!("\n{level} `{path}`\n{}", page(fields, &path)),
        Kind::Variants(variants) => variants.iter().map(of_variant).collect(),
        _ => String::new(),
    }
}

fn allowed(field: &Field) -> String {
    match field.kind {
        _ if field.stands_in => format!("as the case's `{}`", field.key),
        Kind::Variable(scale) => format!("{}, or a distribution", range(scale)),
        Kind::Setting => "a number or a distribution".into(),
        Kind::Number(scale) => range(scale),
        Kind::Whole(scale) => format!("{}, whole", range(scale)),
        Kind::Numbers { scale, least, most } => {
            format!("{least} to {most} numbers, {}", range(scale))
        }
        Kind::Table { columns, least, most } => {
            let columns: Vec<String> = columns.iter().map(column).collect();
            format!("{least} to {most} objects with {}", columns.join(", "))
        }
        Kind::Any => "any JSON".into(),
        Kind::Flag => "`true`, `false`".into(),
        Kind::Text { most } => format!("up to {most} characters"),
        Kind::Path(_) => "a path".into(),
        Kind::Choice(choices) => keys(choices.iter().map(|choice| choice.key)),
        Kind::Group(_) => "an object".into(),
        Kind::Variants(variants) => {
            format!("`type`: {}", keys(variants.iter().map(|variant| variant.key)))
        }
        Kind::List { item, least, most } => format!("{least} to {most} of: {}", allowed(item)),
        Kind::Map { item, most } => format!("up to {most} names, each {}", allowed(item)),
        Kind::Cases { most } => format!("up to {most} cases"),
    }
}

fn range(Scale { unit, least, most }: Scale) -> String {
    match unit {
        Unit::OfInput => "in the input's unit".into(),
        Unit::Time => {
            range(Scale::new(Unit::Cycles, least, most)) + ", or [in years](cases.md#times)"
        }
        _ => format!("{} to {}", show::number(least, 4), Units::default().show(most, unit, 4)),
    }
}

fn column(column: &Column) -> String {
    let optional = if column.optional { ", optional" } else { "" };
    let allowed = if column.text { "text".into() } else { range(column.scale) };
    format!("`{}` ({allowed}{optional})", column.key)
}

fn keys<'a>(keys: impl Iterator<Item = &'a str>) -> String {
    format!("`{}`", keys.collect::<Vec<_>>().join("`, `"))
}
