//! Values to and from the text of the form's boxes. What cannot be read is kept as text, and
//! validation then says why.
//!
//! A `factor` is one shown unit in engine units.

use serde_json::{Number, Value};

use crate::input::schema::{Column, Units};
use crate::input::text::{numeral, show};

/// 2⁵³: up to here, an `f64` holds every whole number.
const LARGEST_EXACT_WHOLE: f64 = 9_007_199_254_740_992.0;
/// A longer whole number, such as a seed, is written out so that no digit is lost.
const LARGEST_OF_TEN_DIGITS: u64 = 9_999_999_999;

/// A number, a list of them, or the text that stands in for them.
pub fn write(value: &Value, factor: f64) -> String {
    match value {
        Value::Number(number) => write_number(number, factor),
        Value::Bool(flag) => u8::from(*flag).to_string(),
        Value::String(text) => text.clone(),
        Value::Array(items) => {
            items.iter().map(|item| write(item, factor)).collect::<Vec<_>>().join("; ")
        }
        Value::Null | Value::Object(_) => String::new(),
    }
}

fn write_number(number: &Number, factor: f64) -> String {
    let value = number.as_f64().unwrap_or_default();
    if factor != 1.0 {
        // Six digits of a converted number are as many as anyone reads.
        show::editable(show::rounded(value / factor, 6))
    } else if number.as_u64().is_some_and(|whole| whole > LARGEST_OF_TEN_DIGITS) {
        number.to_string()
    } else {
        show::editable(value)
    }
}

/// A whole number stays one in the JSON.
pub fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() <= LARGEST_EXACT_WHOLE {
        Value::from(value as i64)
    } else {
        Value::from(value)
    }
}

pub fn read(text: &str, factor: f64) -> Value {
    let in_engine_units =
        |shown: f64| if factor == 1.0 { shown } else { show::rounded(shown * factor, 14) };
    match numeral::read_typed(text).map(in_engine_units) {
        Ok(value) if value.is_finite() => number(value),
        _ => text.trim().into(),
    }
}

/// A comma separates only with a space after it, since it may be a decimal comma.
fn cells(text: &str) -> impl Iterator<Item = &str> {
    text.split([';', '\t']).flat_map(|part| part.split(", "))
}

fn is_filled(text: &str) -> bool {
    !text.trim().is_empty()
}

pub fn read_list(text: &str, factor: f64) -> Value {
    cells(text).filter(|cell| is_filled(cell)).map(|cell| read(cell, factor)).collect()
}

pub fn write_table(value: &Value, columns: &[Column], units: Units) -> String {
    let rows = value.as_array().into_iter().flatten();
    rows.map(|row| write_row(row, columns, units)).collect::<Vec<_>>().join("\n")
}

fn write_row(row: &Value, columns: &[Column], units: Units) -> String {
    let cell = |column: &Column| write(&row[column.key], units.factor(column.scale.unit));
    // Text must not hold what parts the cells or the rows.
    let cell = |column: &Column| match column.text {
        true => cell(column).replace([';', '\t', '\n'], ","),
        false => cell(column),
    };
    let cells: Vec<String> = columns.iter().map(cell).collect();
    cells.join("; ").trim_end_matches("; ").to_owned()
}

pub fn read_table(text: &str, columns: &[Column], units: Units) -> Value {
    text.lines().filter(|line| is_filled(line)).map(|line| read_row(line, columns, units)).collect()
}

fn read_row(line: &str, columns: &[Column], units: Units) -> Value {
    let line = line.trim_end_matches([';', ' ', '\t']);
    // A name may hold a comma.
    let has_names = columns.iter().any(|column| column.text);
    let mut cells: Vec<String> = match has_names && line.contains([';', '\t']) {
        true => line.split([';', '\t']).map(String::from).collect(),
        false => cells(line).map(String::from).collect(),
    };
    // Surplus cells stay with the last, where they are refused instead of dropped.
    if cells.len() > columns.len() {
        let surplus = cells.split_off(columns.len() - 1);
        cells.push(surplus.join(";"));
    }
    let filled = columns.iter().zip(cells).filter(|(_, cell)| is_filled(cell));
    let entries = filled.map(|(column, cell)| {
        let factor = units.factor(column.scale.unit);
        (column.key.to_owned(), if column.text { cell.trim().into() } else { read(&cell, factor) })
    });
    Value::Object(entries.collect())
}
