//! Values to and from the text of the form's boxes. What cannot be read is kept as text, and
//! validation then says why.

use serde_json::{Map, Value};

use crate::input::schema::{Column, Units};
use crate::input::text::{numeral, show};

/// A number, a list of them, or the text that stands in for them. `factor` is the shown unit.
pub fn write(value: &Value, factor: f64) -> String {
    match value {
        Value::Number(number)
            if number.is_u64() && factor == 1.0 && number.as_u64() > Some(9_999_999_999) =>
        {
            number.to_string()
        }
        Value::Number(number) if factor == 1.0 => {
            show::editable(number.as_f64().unwrap_or_default())
        }
        // Six digits of a converted number are as many as anyone reads.
        Value::Number(number) => {
            show::editable(show::rounded(number.as_f64().unwrap_or_default() / factor, 6))
        }
        Value::Bool(flag) => u8::from(*flag).to_string(),
        Value::String(text) => text.clone(),
        Value::Array(items) => {
            items.iter().map(|item| write(item, factor)).collect::<Vec<_>>().join("; ")
        }
        _ => String::new(),
    }
}

pub fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() <= 9_007_199_254_740_992.0 {
        Value::from(value as i64)
    } else {
        Value::from(value)
    }
}

pub fn read(text: &str, factor: f64) -> Value {
    let engine = |shown: f64| if factor == 1.0 { shown } else { show::rounded(shown * factor, 14) };
    numeral::read_typed(text)
        .ok()
        .map(engine)
        .filter(|value| value.is_finite())
        .map_or_else(|| text.trim().into(), number)
}

/// A comma separates only with a space after it, since it may be a decimal comma.
fn cells(text: &str) -> impl Iterator<Item = &str> {
    text.split([';', '\t']).flat_map(|part| part.split(", "))
}

pub fn read_list(text: &str, factor: f64) -> Value {
    cells(text).filter(|cell| !cell.trim().is_empty()).map(|cell| read(cell, factor)).collect()
}

pub fn write_table(value: &Value, columns: &[Column], units: Units) -> String {
    let line = |row: &Value| {
        let cells: Vec<String> = columns
            .iter()
            .map(|column| write(&row[column.key], units.factor(column.scale.unit)))
            .collect();
        cells.join("; ").trim_end_matches("; ").to_owned()
    };
    value.as_array().into_iter().flatten().map(line).collect::<Vec<_>>().join("\n")
}

pub fn read_table(text: &str, columns: &[Column], units: Units) -> Value {
    let row = |line: &str| {
        let mut cells: Vec<String> =
            cells(line.trim_end_matches([';', ' ', '\t'])).map(String::from).collect();
        // Surplus cells stay with the last, where they are refused instead of dropped.
        if cells.len() > columns.len() {
            let surplus = cells.split_off(columns.len() - 1);
            cells.push(surplus.join(";"));
        }
        let filled = columns.iter().zip(cells).filter(|(_, cell)| !cell.trim().is_empty());
        Value::Object(
            filled
                .map(|(column, cell)| {
                    (column.key.to_owned(), read(&cell, units.factor(column.scale.unit)))
                })
                .collect::<Map<_, _>>(),
        )
    };
    text.lines().filter(|line| !line.trim().is_empty()).map(row).collect()
}
