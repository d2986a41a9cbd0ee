//! The cells of a sheet, gathered into rows.

use calamine::{Data, Dimensions};

use super::archive::too_large;
use super::limits::unreadable;
use super::row::{Cell, Row, RowSource};
use crate::error::Result;

/// Those of the format.
const MOST_ROWS: u32 = 1 << 20;
const MOST_COLUMNS: u32 = 1 << 14;
/// Cells can share one string or one merged value, so a small file can stand for a huge table.
/// This counts the bytes of text, and one for each cell.
const LARGEST_CONTENT: usize = 200_000_000;

pub struct Placed {
    /// The row and the column, from 0.
    pub place: (u32, u32),
    pub value: Data,
    pub is_formula: bool,
}

pub struct SheetRows<Cells> {
    /// By row, and then by column.
    cells: Cells,
    ahead: Option<Placed>,
    /// The merged regions that have not begun, the next one last.
    merges: Vec<Dimensions>,
    /// Those that have, with their values.
    open_merges: Vec<(Dimensions, Data)>,
    next_row: u32,
    content: usize,
    /// Absent while there has been none.
    formulas_are_zero: Option<bool>,
}

impl<Cells: Iterator<Item = Result<Placed>>> SheetRows<Cells> {
    pub fn new(cells: Cells, mut merges: Vec<Dimensions>) -> Self {
        merges.sort_by_key(|merge| std::cmp::Reverse(merge.start));
        let open_merges = Vec::new();
        Self {
            cells,
            ahead: None,
            merges,
            open_merges,
            next_row: 0,
            content: 0,
            formulas_are_zero: None,
        }
    }

    fn look_ahead(&mut self) -> Result<Option<(u32, u32)>> {
        while self.ahead.is_none() {
            let Some(cell) = self.cells.next().transpose()? else { return Ok(None) };
            if cell.is_formula {
                let is_zero = cell.value == Data::Float(0.0);
                self.formulas_are_zero = Some(self.formulas_are_zero.unwrap_or(true) && is_zero);
            }
            self.ahead = (cell.value != Data::Empty || cell.is_formula).then_some(cell);
        }
        Ok(self.ahead.as_ref().map(|cell| cell.place))
    }

    /// The values of the next row, by column.
    fn own_values(&mut self) -> Result<Vec<Data>> {
        let mut values = Vec::new();
        while let Some((row, column)) = self.look_ahead()? {
            let is_behind = (row, column as usize) < (self.next_row, values.len());
            if is_behind || row > MOST_ROWS || column > MOST_COLUMNS {
                return Err(unreadable("its cells are out of order"));
            }
            let Some(cell) = self.ahead.take_if(|_| row == self.next_row) else { break };
            values.resize(column as usize, Data::Empty);
            values.push(match cell.value {
                Data::Empty => Data::Error(calamine::CellErrorType::Other(NO_VALUE.into())),
                value => value,
            });
        }
        Ok(values)
    }

    /// A merged value stands for each row that it spans. Text also heads each column that it spans,
    /// unless it is alone in its row, as a title is.
    fn spread_merges(&mut self, values: &mut Vec<Data>) {
        let row = self.next_row;
        let is_alone = values.iter().filter(|value| **value != Data::Empty).count() == 1;
        self.open_merges.retain(|(merge, _)| merge.end.0 >= row);
        while let Some(mut merge) = self.merges.pop_if(|merge| merge.start.0 <= row) {
            let Some(value) = values.get(merge.start.1 as usize) else { continue };
            if !matches!(value, Data::String(_)) || (is_alone && merge.start.1 == 0) {
                merge.end.1 = merge.start.1;
            }
            self.open_merges.push((merge, value.clone()));
        }
        for (merge, value) in &self.open_merges {
            let columns = merge.start.1 as usize..merge.end.1.min(MOST_COLUMNS) as usize + 1;
            values.resize(values.len().max(columns.end), Data::Empty);
            let length = if let Data::String(text) = value { text.len() } else { 0 };
            self.content =
                self.content.saturating_add(columns.len().saturating_mul(1 + length) + 1);
            if self.content <= LARGEST_CONTENT {
                columns.for_each(|column| values[column] = value.clone());
            }
        }
    }
}

/// What stands in the place of a formula that was never calculated.
pub const NO_VALUE: &str = "a formula without a stored value";

impl<Cells: Iterator<Item = Result<Placed>>> RowSource for SheetRows<Cells> {
    fn next(&mut self, row: &mut Row) -> Result<bool> {
        if self.look_ahead()?.is_none() {
            return Ok(false);
        }
        let mut values = self.own_values()?;
        self.spread_merges(&mut values);
        self.next_row += 1;
        row.start(self.next_row as usize, "");
        for value in &values {
            self.content += 1 + if let Data::String(text) = value { text.len() } else { 0 };
            if self.content > LARGEST_CONTENT {
                return Err(too_large());
            }
            push(row, value);
        }
        Ok(true)
    }

    fn warning(&self) -> Option<String> {
        (self.formulas_are_zero == Some(true)).then(|| {
            "Every formula in this sheet has the stored value 0, as when a program wrote it and \
             none has calculated it. Open it in a spreadsheet and save it."
                .into()
        })
    }
}

fn push(row: &mut Row, value: &Data) {
    match value {
        Data::Empty => row.push(Cell::Empty),
        &Data::Int(number) => row.push(Cell::Number(number as f64)),
        &Data::Float(number) if number.is_finite() => row.push(Cell::Number(number)),
        Data::DateTime(date) => row.push(Cell::Date(date.as_f64())),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => {
            row.push(Cell::Text(text));
        }
        Data::Bool(flag) => row.push(Cell::Text(if *flag { "true" } else { "false" })),
        Data::Float(_) | Data::Error(_) => row.push(Cell::Error(&value.to_string())),
    }
}
