//! The description of the inputs as a JSON Schema and as a reference page.

use serde_json::{Map, Value};

use super::{Field, Kind, Presence, Scale, Unit, Units, path};
use crate::input::text::show;
use crate::math::probability::Family;
use serde_json::json;

/// Checks the structure and the ranges. Rules that tie inputs together are left to the program.
pub fn json_schema(root: &Field) -> Value {
    let mut schema = schema_of(root);
    schema["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
    let names: Vec<&str> =
        Family::ALL.iter().flat_map(|family| [family.key(), family.label()]).collect();
    let (number, scatter) = (json!({"type": "number"}), json!({"type": "number", "minimum": 0}));
    schema["$defs"] = json!({"distribution": {
        "type": "object",
        "properties": {"distribution": {"enum": names}, "mean": number, "sd": scatter, "cov": scatter, "min": number, "max": number},
        "required": ["distribution"],
        "additionalProperties": false,
    }});
    schema
}

fn schema_of(field: &Field) -> Value {
    let number = |name: &str, scale: Scale| json!({"type": name, "minimum": scale.least, "maximum": scale.most});
    let or_distribution =
        |number: Value| json!({"oneOf": [number, {"$ref": "#/$defs/distribution"}]});
    let list = |item: Value, least: usize, most: usize| json!({"type": "array", "items": item, "minItems": least, "maxItems": most});
    let mut schema = match field.kind {
        Kind::Variable(scale) => or_distribution(number("number", scale)),
        Kind::Setting => or_distribution(json!({"type": "number"})),
        Kind::Number(scale) => number("number", scale),
        Kind::Whole(scale) => number("integer", scale),
        Kind::Numbers { scale, least, most } => list(number("number", scale), least, most),
        Kind::Table { columns, least, most } => {
            let cell = |scale: Scale| match (scale.least, scale.most) {
                (0.0, 1.0) => json!({"enum": [0, 1, false, true]}),
                _ => number("number", scale),
            };
            list(
                object(
                    columns.iter().map(|column| (column.key, cell(column.scale), !column.optional)),
                ),
                least,
                most,
            )
        }
        Kind::Flag => json!({"type": "boolean"}),
        Kind::Text { most } => json!({"type": "string", "maxLength": most}),
        Kind::Path(_) => json!({"type": "string"}),
        Kind::Choice(choices) => {
            json!({"enum": choices.iter().map(|choice| choice.0).collect::<Vec<_>>()})
        }
        Kind::Group(fields) => object(properties(fields)),
        Kind::Variants(variants) => {
            let tagged = |variant: &super::Variant| {
                object(
                    [("type", json!({"const": variant.key}), true)]
                        .into_iter()
                        .chain(properties(variant.fields)),
                )
            };
            json!({"oneOf": variants.iter().map(tagged).collect::<Vec<_>>()})
        }
        Kind::List { item, least, most } => list(schema_of(item), least, most),
        Kind::Map { item, most } => {
            json!({"type": "object", "additionalProperties": schema_of(item), "maxProperties": most})
        }
        Kind::Cases { most } => list(json!({"$ref": "#"}), 0, most),
    };
    schema["title"] = field.label.into();
    schema["description"] = field.help.into();
    if field.presence == Presence::Default {
        schema["default"] = field.start_value();
    }
    schema
}

fn properties(fields: &[Field]) -> impl Iterator<Item = (&'static str, Value, bool)> {
    fields.iter().map(|field| (field.key, schema_of(field), field.presence == Presence::Required))
}

fn object(entries: impl Iterator<Item = (&'static str, Value, bool)>) -> Value {
    let (mut properties, mut required) = (Map::new(), Vec::new());
    for (key, schema, needed) in entries {
        properties.insert(key.into(), schema);
        required.extend(needed.then_some(key));
    }
    json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false})
}

/// Markdown tables of `fields` and of every group inside them.
pub fn reference(fields: &[Field], parent: &str) -> String {
    let mut page = String::new();
    if !fields.is_empty() {
        page += "\n| Key | Meaning | Allowed | If absent |\n|---|---|---|---|\n";
    }
    for field in fields {
        let absent = match field.presence {
            Presence::Required => "required".into(),
            Presence::Default => format!("`{}`", field.start_value()),
            _ if !field.alternative.is_empty() => format!("give `{}`", field.alternative),
            _ => "optional".into(),
        };
        let name = [field.label, field.symbol].join(" ");
        page += &format!(
            "| `{}` | {}. {} | {} | {absent} |\n",
            field.key,
            name.trim(),
            field.help,
            allowed(field)
        );
    }
    for field in fields {
        let (inner, at) = match field.kind {
            Kind::List { item, .. } => (item, format!("{}[]", path::join(parent, field.key))),
            _ => (field, path::join(parent, field.key)),
        };
        let level = if parent.is_empty() { "##" } else { "###" };
        match inner.kind {
            Kind::Group(fields) => page += &format!("\n{level} `{at}`\n{}", reference(fields, &at)),
            Kind::Variants(variants) => {
                for variant in variants {
                    let about = format!("{}. {}", variant.label, variant.basis);
                    page += &format!(
                        "\n{level} `{at}` of type `{}`\n\n{}\n{}",
                        variant.key,
                        about.trim(),
                        reference(variant.fields, &at)
                    );
                }
            }
            _ => {}
        }
    }
    page
}

fn allowed(field: &Field) -> String {
    let range = |scale: Scale| match scale.unit {
        Unit::OfInput => "in the input's unit".into(),
        unit => format!(
            "{} to {}",
            show::number(scale.least, 4),
            Units::default().show(scale.most, unit, 4)
        ),
    };
    let keys = |keys: Vec<&str>| format!("`{}`", keys.join("`, `"));
    match field.kind {
        Kind::Variable(scale) => format!("{}, or a distribution", range(scale)),
        Kind::Setting => "a number or a distribution".into(),
        Kind::Number(scale) => range(scale),
        Kind::Whole(scale) => format!("{}, whole", range(scale)),
        Kind::Numbers { scale, least, most } => {
            format!("{least} to {most} numbers, {}", range(scale))
        }
        Kind::Table { columns, least, most } => {
            let column = |column: &super::Column| {
                format!(
                    "`{}` ({}{})",
                    column.key,
                    range(column.scale),
                    if column.optional { ", optional" } else { "" }
                )
            };
            format!(
                "{least} to {most} objects with {}",
                columns.iter().map(column).collect::<Vec<_>>().join(", ")
            )
        }
        Kind::Flag => "`true`, `false`".into(),
        Kind::Text { most } => format!("up to {most} characters"),
        Kind::Path(_) => "a path".into(),
        Kind::Choice(choices) => keys(choices.iter().map(|choice| choice.0).collect()),
        Kind::Group(_) => "an object".into(),
        Kind::Variants(variants) => {
            format!("`type`: {}", keys(variants.iter().map(|variant| variant.key).collect()))
        }
        Kind::List { item, least, most } => format!("{least} to {most} of: {}", allowed(item)),
        Kind::Map { item, most } => format!("up to {most} names, each {}", allowed(item)),
        Kind::Cases { most } => format!("up to {most} cases"),
    }
}
