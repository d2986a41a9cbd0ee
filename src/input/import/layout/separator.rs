//! What separates the cells of a text: the sign under which most of it is rows of data.

use std::ops::Range;

use super::block;
use super::profile::{Kind, Sort, Sorted};
use crate::input::import::language::heading::is_only_a_unit;
use crate::input::import::language::number;
use crate::input::import::options::Setting;
use crate::input::import::question::{Question, quoted};
use crate::input::import::source::row::{Cell, Row};
use crate::input::import::source::split::{Separator, Splitter};
use crate::input::import::target::Target;
use crate::input::text::numeral::DecimalMark;

/// A line's number, and its text.
pub type Line = (usize, String);

/// The lines under one separator.
struct Trial {
    separator: Separator,
    rows: Vec<Row>,
    /// The indices of the rows of data, and the sum of their weights.
    data: Vec<usize>,
    weight: f64,
    /// Those of the longest run of them.
    main: Range<usize>,
}

impl Trial {
    fn new(lines: &[Line], separator: Separator, takes_classes: bool) -> Self {
        let mut splitter = Splitter::new(separator, takes_classes);
        let rows: Vec<Row> = lines.iter().map(|(line, text)| splitter.row(*line, text)).collect();
        let mut sorted: Vec<Sorted> =
            rows.iter().map(|row| Sorted::new(row, takes_classes)).collect();
        for row in &mut sorted {
            if row.kind == Kind::Values && !is_split(row, separator) {
                row.kind = Kind::Comment;
            }
        }
        let runs: Vec<_> = block::runs(&sorted, 0).collect();
        let main = runs.iter().max_by(|one, other| one.weight.total_cmp(&other.weight));
        let is_data = |&index: &usize| {
            main.is_some_and(|main| main.profile.holds(&sorted[index]))
                && sorted[index].count(Sort::Number) > 0
        };
        let data: Vec<usize> = (0..rows.len()).filter(is_data).collect();
        let weight = data.iter().map(|&index| sorted[index].weight()).sum();
        let main = main.map_or(0..0, |main| main.rows.clone());
        Self { separator, rows, data, weight, main }
    }

    fn data_rows(&self) -> impl Iterator<Item = &Row> {
        self.data.iter().map(|&index| &self.rows[index])
    }

    /// Where both see the same rows, half the weight is enough.
    fn holds_against(&self, rival: &Self) -> bool {
        let overlaps = self.main.end > rival.main.start;
        self.weight > 0.0
            && (self.weight >= rival.weight || (overlaps && 2.0 * self.weight >= rival.weight))
    }
}

/// Whether the separator has made cells of the row, and not words of a sentence.
fn is_split(row: &Sorted, separator: Separator) -> bool {
    match separator {
        Separator::None => true,
        Separator::Space => {
            let is_sentence = row.sort(0) == Sort::Text
                && row.count(Sort::Number) == 1
                && row.count(Sort::Text) > 2;
            row.sorts.len() > 1 && !is_sentence
        }
        _ => row.row.cell_count() > 1,
    }
}

pub fn find(
    lines: &[Line],
    mark: Option<DecimalMark>,
    target: Target,
) -> Result<Separator, Question> {
    let trial = |separator: Separator| {
        let occurs = |(_, text): &Line| text.as_bytes().contains(&separator.byte());
        let is_possible = separator == Separator::None || lines.iter().any(occurs);
        Trial::new(if is_possible { lines } else { &[] }, separator, target.takes_classes())
    };
    let [comma, space, whole] = [Separator::Comma, Separator::Space, Separator::None].map(trial);
    // These three are never part of a number.
    let clear = [Separator::Bar, Separator::Semicolon, Separator::Tab].map(trial).into_iter();
    let clearest = clear.max_by(|one, other| one.weight.total_cmp(&other.weight));
    let beats_the_rest =
        |clear: &Trial| [&comma, &space, &whole].iter().all(|rival| clear.holds_against(rival));
    if let Some(clearest) = clearest.filter(beats_the_rest) {
        return Ok(clearest.separator);
    }
    let tidy_rows = comma.data_rows().filter(|row| has_tidy_commas(row)).count();
    let is_by_commas = comma.holds_against(&space) && 2 * tidy_rows >= comma.data.len();
    let split = if is_by_commas { &comma } else { &space };
    if split.weight == 0.0 || (target.has_one_quantity() && reads_as_one_column(split, &whole)) {
        return one_column_or(split, &whole, mark);
    }
    if is_by_commas { commas_unless_spaces(&comma, &space) } else { Ok(Separator::Space) }
}

fn commas_unless_spaces(comma: &Trial, space: &Trial) -> Result<Separator, Question> {
    // In “120 830,120” the space may group thousands, or the comma.
    let is_spaced_number =
        |cell: Cell| cell.shown().contains(' ') && number::is_number(&cell.shown());
    match comma.data_rows().find(|row| row.cells().any(is_spaced_number)) {
        Some(_) if space.weight > comma.weight => Ok(Separator::Space),
        Some(row) if space.weight == comma.weight => {
            let text = format!(
                "Spaces or commas could part the cells of {}. Choose the separator.",
                quoted(row.written())
            );
            Err(Question::new(text)
                .answer("Spaces", [Setting::Separator(Separator::Space)])
                .answer("Commas", [Setting::Separator(Separator::Comma)]))
        }
        _ => Ok(Separator::Comma),
    }
}

/// A cell such as “5 2” shows that the commas were decimal ones between spaces.
fn has_tidy_commas(row: &Row) -> bool {
    row.cells().all(|cell| match cell {
        Cell::Text(text) if text.contains(' ') => {
            number::is_number(text) || !text.split_whitespace().all(number::is_number)
        }
        _ => true,
    })
}

/// Whether the lines that are one number each outweigh those that only the split makes sense of.
fn reads_as_one_column(split: &Trial, whole: &Trial) -> bool {
    let only_split = split.data.iter().filter(|index| whole.data.binary_search(index).is_err());
    let is_all_numbers =
        |index: usize| split.rows[index].cells().all(|cell| number::is_number(&cell.shown()));
    let among_data: Vec<usize> =
        only_split.copied().filter(|&index| index >= whole.main.start).collect();
    let outnumbered = 2 * among_data.len() < whole.data.len() && 2.0 * whole.weight > split.weight;
    let starts_split = whole.main.start.checked_sub(1).is_some_and(|above| {
        !split.rows.is_empty()
            && is_all_numbers(above)
            && split.rows[above].width() > 1
            && split.rows[above].width() == split.rows[whole.main.start].width()
    });
    outnumbered && !starts_split && !among_data.into_iter().any(is_all_numbers)
}

/// Every row reads as one number, like `1,5` or `100 200`, but might also be several.
fn one_column_or(
    split: &Trial,
    whole: &Trial,
    mark: Option<DecimalMark>,
) -> Result<Separator, Question> {
    let rows: Vec<&Row> = whole.data.iter().filter_map(|&index| split.rows.get(index)).collect();
    let width = rows.first().map_or(0, |row| row.cell_count());
    let is_padded = |cell: Cell| matches!(cell.shown().as_bytes(), [b'0', b'0'..=b'9', ..]);
    let is_comma = split.separator == Separator::Comma;
    if width < 2
        || rows.iter().any(|row| row.cell_count() != width || row.cells().skip(1).any(is_padded))
        || (is_comma && mark == Some(DecimalMark::Comma))
    {
        return Ok(Separator::None);
    }
    // A heading with a name for each column settles it, and so does one that is a single name.
    let is_heading = |row: &&Row| {
        row.width() > 0
            && !row.is_comment()
            && !is_only_a_unit(&row.plain())
            && !row.cells().any(|cell| number::is_number(&cell.shown()))
    };
    let above = split.rows[..whole.data[0]].iter().rfind(is_heading);
    match above.filter(|_| is_comma).map(|row| (row.cell_count(), row.written().contains(", "))) {
        Some((1, _)) => Ok(Separator::None),
        Some((names, false)) if names == width => Ok(split.separator),
        _ => Err(ask(rows[0].written().trim(), split.separator, width)),
    }
}

fn ask(row: &str, separator: Separator, width: usize) -> Question {
    let mut question = Question::new(format!(
        "A row such as {} could be one number or {width} columns. Choose the separator.",
        quoted(row)
    ));
    let [with_point, with_comma] = number::readings(row);
    let with_comma = with_comma.filter(|_| with_comma != with_point);
    for (value, mark) in [(with_point, DecimalMark::Point), (with_comma, DecimalMark::Comma)] {
        if let Some(value) = value {
            let settings = [Setting::Separator(Separator::None), Setting::Mark(mark)];
            question = question.answer(format!("One number, {value}"), settings);
        }
    }
    question.answer(format!("{width} columns"), [Setting::Separator(separator)])
}

/// The cells of a text that is one line of three or more numbers: a column that lies on its side.
pub fn single_list(lines: &[Line], separator: Option<Separator>) -> Option<Vec<Line>> {
    let mut whole = Splitter::new(Separator::None, false);
    let mut content = lines.iter().filter(|(line, text)| {
        let row = whole.row(*line, text);
        row.width() > 0 && !row.is_comment()
    });
    let (Some((line, text)), None) = (content.next(), content.next()) else { return None };
    let usual = [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Space];
    let mut rows = separator
        .as_ref()
        .map_or(&usual[..], std::slice::from_ref)
        .iter()
        .map(|&separator| Splitter::new(separator, false).row(*line, text));
    let row = rows.find(|row| {
        row.cell_count() > 2 && row.cells().all(|cell| number::is_number(&cell.shown()))
    })?;
    let comments = lines.iter().take_while(|(number, _)| number < line).cloned();
    Some(comments.chain(row.cells().map(|cell| (*line, cell.shown().into_owned()))).collect())
}
