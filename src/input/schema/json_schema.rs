//! The description of the inputs as a JSON Schema.

use serde_json::{Map, Value};

use super::field::{Column, Field, Kind, Presence, Scale, Variant};
use super::units::{CALENDAR_YEAR, Unit, YEARS};
use crate::input::json::json;
use crate::math::probability::Family;

struct Property {
    key: &'static str,
    schema: Value,
    required: bool,
}

/// Checks the structure and the ranges. Rules that tie inputs together are left to the program.
pub fn of(root: &Field) -> Value {
    let mut schema = field_schema(root);
    schema["properties"]["$schema"] = json!({
        "description": "Tells an editor where to find this schema. The program ignores it.",
    });
    schema["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
    schema["$defs"] = json!({"distribution": distribution()});
    schema
}

fn distribution() -> Value {
    let names: Vec<&str> =
        Family::ALL.iter().flat_map(|family| [family.key(), family.label()]).collect();
    // The names are listed for editors to offer, but any letter case is valid.
    let any_case = |name: &str| -> String {
        name.chars().flat_map(|letter| ['[', letter, letter.to_ascii_uppercase(), ']']).collect()
    };
    let pattern = format!("^({})$", Family::ALL.map(|family| any_case(family.key())).join("|"));
    let number = json!({"type": "number"});
    let scatter = json!({"type": "number", "minimum": 0});
    json!({
        "type": "object",
        "properties": {
            "distribution": {"anyOf": [{"enum": names}, {"type": "string", "pattern": pattern}]},
            "mean": number,
            "sd": scatter,
            "cov": scatter,
            "min": number,
            "max": number,
        },
        "required": ["distribution"],
        "additionalProperties": false,
    })
}

fn field_schema(field: &Field) -> Value {
    let section = || json!({"$ref": format!("#/properties/{}", field.key)});
    let mut schema = if field.stands_in { section() } else { kind_schema(field.kind) };
    schema["title"] = field.label.into();
    schema["description"] = field.help.into();
    if let Some(default) = field.default_value() {
        schema["default"] = default;
    }
    schema
}

fn kind_schema(kind: Kind) -> Value {
    match kind {
        Kind::Variable(scale) => or_distribution(in_range("number", scale)),
        Kind::Setting => or_distribution(json!({"type": "number"})),
        Kind::Number(scale) => number(scale),
        Kind::Whole(scale) => in_range("integer", scale),
        Kind::Numbers { scale, least, most } => list(number(scale), least, most),
        Kind::Table { columns, least, most } => list(object(columns.iter().map(cell)), least, most),
        Kind::Any => json!({}),
        Kind::Flag => json!({"type": "boolean"}),
        Kind::Text { most } => json!({"type": "string", "maxLength": most}),
        Kind::Path(_) => json!({"type": "string"}),
        Kind::Choice(choices) => {
            json!({"enum": choices.iter().map(|choice| choice.key).collect::<Value>()})
        }
        Kind::Group(fields) => object(fields.iter().map(property)),
        Kind::Variants(variants) => {
            json!({"oneOf": variants.iter().map(tagged).collect::<Value>()})
        }
        Kind::List { item, least, most } => list(field_schema(item), least, most),
        Kind::Map { item, most } => json!({
            "type": "object",
            "additionalProperties": field_schema(item),
            "maxProperties": most,
        }),
        Kind::Cases { most } => list(json!({"$ref": "#"}), 0, most),
    }
}

/// A time may also be given in years.
fn number(scale: Scale) -> Value {
    let plain = in_range("number", scale);
    let with = |key| {
        object([Property { key, schema: json!({"type": "number"}), required: true }].into_iter())
    };
    match scale.unit {
        Unit::Time => json!({"oneOf": [plain, with(YEARS), with(CALENDAR_YEAR)]}),
        _ => plain,
    }
}

fn in_range(number_type: &str, scale: Scale) -> Value {
    json!({"type": number_type, "minimum": scale.least, "maximum": scale.most})
}

fn or_distribution(number: Value) -> Value {
    json!({"oneOf": [number, {"$ref": "#/$defs/distribution"}]})
}

fn list(item: Value, least: usize, most: usize) -> Value {
    json!({"type": "array", "items": item, "minItems": least, "maxItems": most})
}

fn cell(column: &Column) -> Property {
    let schema = if column.flag {
        json!({"enum": [0, 1, false, true]})
    } else if column.text {
        json!({"anyOf": [{"type": "string"}, {"type": "number"}]})
    } else {
        in_range("number", column.scale)
    };
    Property { key: column.key, schema, required: !column.optional }
}

fn property(field: &Field) -> Property {
    let required = field.presence == Presence::Required;
    Property { key: field.key, schema: field_schema(field), required }
}

fn tagged(variant: &Variant) -> Value {
    let tag = Property { key: "type", schema: json!({"const": variant.key}), required: true };
    object([tag].into_iter().chain(variant.fields.iter().map(property)))
}

fn object(entries: impl Iterator<Item = Property>) -> Value {
    let mut properties = Map::new();
    let mut required = Vec::new();
    for entry in entries {
        properties.insert(entry.key.into(), entry.schema);
        required.extend(entry.required.then_some(entry.key));
    }
    json!({
        "type": "object",
        "properties": properties,
        "required": required,
        "additionalProperties": false,
    })
}
