//! A table, for the page, a terminal, the docs or a spreadsheet.

use serde::Serialize;

use crate::input::text::show;

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Cell {
    pub text: String,
    /// What a spreadsheet gets instead of the text.
    #[serde(skip)]
    pub number: Option<f64>,
}

impl Cell {
    pub fn number(number: f64, digits: usize) -> Self {
        Self::shown(number, show::number(number, digits))
    }

    pub fn shown(number: f64, text: String) -> Self {
        Self { text, number: number.is_finite().then_some(number) }
    }
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self { text: text.into(), number: None }
    }
}

/// A button under a table that changes the case.
#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Offer {
    pub label: String,
    /// The JSON of the changed case.
    pub case: String,
}

#[derive(Clone, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Table {
    pub title: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    pub note: String,
    pub offers: Vec<Offer>,
    /// Shown without being asked for.
    pub open: bool,
    /// Whether its first rows matter most, where not all can be shown.
    pub is_ranked: bool,
    /// Whether its cells hold sentences, each row about its first cell.
    pub is_prose: bool,
}

impl Table {
    pub fn new(
        title: &str,
        head: &[impl AsRef<str>],
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        Self {
            title: title.into(),
            head: head.iter().map(|name| name.as_ref().into()).collect(),
            rows: rows.into_iter().collect(),
            ..Self::default()
        }
    }

    pub fn of_text(
        title: &str,
        head: &[&str],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        let rows = rows.into_iter().map(|row| row.into_iter().map(Cell::from).collect());
        Self::new(title, head, rows)
    }

    pub fn noted(self, note: &str) -> Self {
        Self { note: note.into(), ..self }
    }

    pub fn opened(self) -> Self {
        Self { open: true, ..self }
    }

    pub fn offering(mut self, label: impl Into<String>, case: serde_json::Value) -> Self {
        self.offers.push(Offer { label: label.into(), case: case.to_string() });
        self
    }

    /// The texts of the head, and then of each row.
    fn lines(&self) -> impl Iterator<Item = Vec<&str>> {
        let head = self.head.iter().map(String::as_str).collect();
        let rows = self.rows.iter().map(|row| row.iter().map(|cell| cell.text.as_str()).collect());
        std::iter::once(head).chain(rows)
    }

    fn column_width(&self, column: usize) -> usize {
        let texts = self.lines().filter_map(|line| line.get(column).copied());
        texts.map(|text| text.chars().count()).max().unwrap_or(0)
    }

    /// With aligned columns.
    pub fn plain(&self) -> String {
        let widths: Vec<usize> =
            (0..self.head.len()).map(|column| self.column_width(column)).collect();
        let mut lines = vec![self.title.clone()];
        lines.extend(self.lines().map(|texts| aligned(&texts, &widths)));
        if !self.note.is_empty() {
            lines.push(format!("  {}", self.note));
        }
        lines.join("\n")
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn markdown(&self) -> String {
        let mut lines: Vec<String> =
            self.lines().map(|cells| format!("| {} |", cells.join(" | "))).collect();
        lines.insert(1, format!("|{}", "---|".repeat(self.head.len())));
        format!("## {}\n\n{}\n\n{}\n", self.title, self.note, lines.join("\n"))
    }

    /// RFC 4180, with a byte-order mark so that spreadsheets take it as UTF-8.
    pub fn csv(&self) -> String {
        let mut csv = String::from('\u{feff}');
        csv += &csv_line(self.head.iter().map(|name| csv_text(name)));
        for row in &self.rows {
            csv += &csv_line(row.iter().map(csv_cell));
        }
        csv
    }
}

fn aligned(texts: &[&str], widths: &[usize]) -> String {
    let padded = texts.iter().zip(widths).map(|(text, width)| format!("  {text:width$}"));
    padded.collect::<String>().trim_end().to_owned()
}

fn csv_line(fields: impl Iterator<Item = String>) -> String {
    fields.collect::<Vec<_>>().join(",") + "\r\n"
}

fn csv_cell(cell: &Cell) -> String {
    cell.number.map_or_else(|| csv_text(&cell.text), show::editable)
}

/// Quoted, and marked as text where a spreadsheet would run it as a formula.
fn csv_text(text: &str) -> String {
    let starts_like_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let guard = if starts_like_formula { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_csv_keeps_text_as_text_and_numbers_as_numbers() {
        let table = Table::new(
            "",
            &["=name", "β"],
            [
                vec!["=1+1".into(), Cell::number(-1.2345678, 3)],
                vec!["a,\"b\"".into(), " @x".into()],
            ],
        );
        assert_eq!(
            table.csv(),
            "\u{feff}\"'=name\",\"β\"\r\n\"'=1+1\",-1.2345678\r\n\"a,\"\"b\"\"\",\"' @x\"\r\n"
        );
    }
}
