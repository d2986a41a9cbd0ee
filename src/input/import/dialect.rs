//! How a text separates its cells and writes its numbers.

use serde::{Deserialize, Serialize};

use crate::input::text::numeral::{self, DecimalMark};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Separator {
    Tab,
    Semicolon,
    Bar,
    Comma,
    Space,
    /// One column.
    None,
}

#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub separator: Separator,
    /// Absent while no number has shown it.
    pub mark: Option<DecimalMark>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Question {
    pub text: String,
    /// Each is a label, and the options that it sets.
    pub answers: Vec<(String, Separator, DecimalMark)>,
}

impl Separator {
    fn matches(self, letter: char) -> bool {
        match self {
            Self::Tab => letter == '\t',
            Self::Semicolon => letter == ';',
            Self::Bar => letter == '|',
            Self::Comma => letter == ',',
            Self::Space => letter == ' ' || letter == '\t',
            Self::None => false,
        }
    }

    /// Trimmed, and without their quotes.
    pub fn cells(self, line: &str) -> impl Iterator<Item = &str> {
        let mut quoted = false;
        let splits = move |letter: char| {
            quoted ^= letter == '"';
            !quoted && self.matches(letter)
        };
        let cells = line.split(splits).filter(move |cell| self != Self::Space || !cell.is_empty());
        cells.map(|cell| cell.trim_matches(|letter: char| letter == '"' || letter.is_whitespace()))
    }
}

/// `#N/A` and its kin are a spreadsheet's errors, and no comments.
pub fn is_comment(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '"']);
    let error =
        ["#N/A", "#NV", "#VALUE", "#WERT", "#DIV", "#REF", "#NUM", "#NAME", "#NULL", "####"]
            .iter()
            .any(|error| line.starts_with(error));
    (line.starts_with(['#', '%', '!']) || line.starts_with("//"))
        && !(error && (!line.starts_with("####") || line.trim_end().len() < 20))
}

/// Under the point and under the comma.
fn readings(cell: &str) -> [Option<f64>; 2] {
    [DecimalMark::Point, DecimalMark::Comma].map(|mark| numeral::read(cell, mark))
}

pub fn is_number(cell: &str) -> bool {
    readings(cell) != [None; 2]
}

fn content(sample: &[String]) -> impl Iterator<Item = &str> + Clone {
    sample.iter().map(String::as_str).filter(|line| !line.trim().is_empty() && !is_comment(line))
}

/// The cells of a text that is one line of three or more numbers.
pub fn single_list(sample: &[String], separator: Option<Separator>) -> Option<Vec<String>> {
    let [line] = content(sample).collect::<Vec<_>>()[..] else { return None };
    let separators = separator.map_or(
        vec![Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Space],
        |given| vec![given],
    );
    let mut lists = separators
        .into_iter()
        .map(|separator| separator.cells(line).map(String::from).collect::<Vec<_>>());
    lists.find(|cells| cells.len() > 2 && cells.iter().all(|cell| is_number(cell)))
}

pub fn detect(
    sample: &[String],
    separator: Option<Separator>,
    mark: Option<DecimalMark>,
) -> Result<Dialect, Question> {
    let separator = separator.map_or_else(|| find_separator(sample, mark), Ok)?;
    let mark = mark.map_or_else(|| find_mark(sample, separator), |mark| Ok(Some(mark)))?;
    Ok(Dialect { separator, mark })
}

fn find_separator(sample: &[String], mark: Option<DecimalMark>) -> Result<Separator, Question> {
    use Separator::{Bar, Comma, Semicolon, Space, Tab};
    let whole: Vec<&str> = content(sample).filter(|line| is_one_number(line)).collect();
    let by_comma = split_rows(sample, Comma).count();
    let by_space = spaced_rows(sample).count();
    // These three are never part of a number, so they need to split only half as many rows.
    let clearest = [Bar, Semicolon, Tab]
        .into_iter()
        .map(|separator| (split_rows(sample, separator).count(), separator))
        .max_by_key(|&(rows, _)| rows)
        .filter(|&(rows, _)| rows > 0 && 2 * rows >= by_comma.max(by_space).max(whole.len()));
    if let Some((_, separator)) = clearest {
        return Ok(separator);
    }
    let tidy_commas = split_rows(sample, Comma).filter(|line| has_tidy_commas(line)).count();
    let (separator, rows) = if by_comma > 0 && 2 * tidy_commas >= by_comma.max(by_space) {
        (Comma, by_comma)
    } else {
        (Space, by_space)
    };
    if rows == 0 || reads_as_one_column(sample, separator, &whole) {
        return one_column_or(separator, sample, &whole, mark);
    }
    Ok(separator)
}

fn is_one_number(line: &str) -> bool {
    Separator::None.cells(line).all(is_number)
}

/// The lines that `separator` splits into cells, with a number among them.
fn split_rows(sample: &[String], separator: Separator) -> impl Iterator<Item = &str> {
    content(sample).filter(move |line| {
        separator.cells(line).count() > 1 && separator.cells(line).any(is_number)
    })
}

/// Titles may hold numbers between spaces; rows of data hold mostly numbers.
fn spaced_rows(sample: &[String]) -> impl Iterator<Item = &str> {
    split_rows(sample, Separator::Space).filter(|line| {
        let cells = Separator::Space.cells(line).count();
        let numbers = Separator::Space.cells(line).filter(|cell| is_number(cell)).count();
        2 * numbers >= cells.min(4) - usize::from(line.starts_with(char::is_numeric))
    })
}

/// A cell such as “5 2” shows that the commas were decimal ones between spaces.
fn has_tidy_commas(line: &str) -> bool {
    Separator::Comma.cells(line).all(|cell| {
        !cell.contains(' ') || is_number(cell) || !Separator::Space.cells(cell).all(is_number)
    })
}

/// Whether the `whole` lines, each one number, outweigh those that only `separator` makes sense of.
fn reads_as_one_column(sample: &[String], separator: Separator, whole: &[&str]) -> bool {
    let is_no_title = |line: &str| {
        separator == Separator::Comma
            || spaced_rows(sample).take(50).any(|spaced| spaced == line)
            || line.starts_with(|first: char| !first.is_alphabetic())
    };
    let only_split =
        split_rows(sample, separator).filter(|line| !is_one_number(line) && is_no_title(line));
    2 * only_split.count() < whole.len()
        && content(sample)
            .skip_while(|line| !whole.contains(line))
            .all(|line| whole.contains(&line) || !separator.cells(line).all(is_number))
}

/// Every row reads as one number, like `1,5` or `100 200`, but might also be several.
fn one_column_or(
    separator: Separator,
    sample: &[String],
    rows: &[&str],
    mark: Option<DecimalMark>,
) -> Result<Separator, Question> {
    let width = |line: &str| separator.cells(line).count();
    let Some(&first) = rows
        .first()
        .filter(|first| width(first) > 1 && rows.iter().all(|row| width(row) == width(first)))
    else {
        return Ok(Separator::None);
    };
    let padded = |cell: &str| cell.len() > 1 && cell.starts_with('0') && !cell.starts_with("0.");
    if rows.iter().any(|row| separator.cells(row).skip(1).any(padded))
        || (separator == Separator::Comma && mark == Some(DecimalMark::Comma))
    {
        return Ok(Separator::None);
    }
    // A heading with a name for each column settles it, and so does one that is a single name.
    let heading = content(sample)
        .take_while(|line| *line != first)
        .last()
        .filter(|_| separator == Separator::Comma);
    match heading.map(|heading| (width(heading), heading.contains(", "))) {
        Some((1, _)) => return Ok(Separator::None),
        Some((names, false)) if names == width(first) => return Ok(separator),
        _ => {}
    }
    let several = (format!("{} columns", width(first)), separator, DecimalMark::Point);
    let mut single: Vec<_> = readings(first)
        .into_iter()
        .zip([DecimalMark::Point, DecimalMark::Comma])
        .filter_map(|(value, mark)| {
            Some((format!("One number, {}", value?), Separator::None, mark))
        })
        .collect();
    single.dedup_by(|later, earlier| later.0 == earlier.0);
    Err(Question {
        text: format!(
            "A row such as “{}” could be one number or {} columns. Choose the separator.",
            first.trim(),
            width(first)
        ),
        answers: [single, vec![several]].concat(),
    })
}

/// A cell such as “1,250”, which the two marks read as different numbers.
struct Unclear<'a> {
    column: usize,
    cell: &'a str,
    with_point: f64,
    with_comma: f64,
}

fn find_mark(sample: &[String], separator: Separator) -> Result<Option<DecimalMark>, Question> {
    let rows = content(sample)
        .filter(|line| separator.cells(line).next().is_some_and(|first| !first.ends_with(':')));
    let mut points = 0;
    let mut commas = 0;
    let mut unclear = Vec::new();
    let mut columns_with_integers = Vec::new();
    for (column, cell) in rows.flat_map(|line| separator.cells(line).enumerate()) {
        match readings(cell) {
            [Some(with_point), Some(with_comma)] if with_point != with_comma => {
                unclear.push(Unclear { column, cell, with_point, with_comma })
            }
            [Some(_), Some(_)] => columns_with_integers.push(column),
            [Some(_), None] => points += 1,
            [None, Some(_)] => commas += 1,
            [None, None] => {}
        }
    }
    if points + commas > 0 {
        return Ok(Some(if points >= commas { DecimalMark::Point } else { DecimalMark::Comma }));
    }
    let Some(first) = unclear.first() else { return Ok(None) };
    // Three decimals after a point are common, and only in doubt where they look like thousands.
    let like_thousands = separator == Separator::Semicolon
        || columns_with_integers.contains(&first.column)
        || unclear.iter().all(|unclear| unclear.cell.ends_with("00"));
    let all_have_points = unclear.iter().all(|unclear| unclear.cell.contains('.'));
    if all_have_points && (separator == Separator::Comma || !like_thousands) {
        return Ok(Some(DecimalMark::Point));
    }
    Err(ask_for_mark(first, separator))
}

fn ask_for_mark(unclear: &Unclear, separator: Separator) -> Question {
    let Unclear { cell, with_point, with_comma, .. } = unclear;
    Question {
        text: format!("“{cell}” could mean {with_point} or {with_comma}. Choose the decimal mark."),
        answers: vec![
            (format!("It is {with_point}"), separator, DecimalMark::Point),
            (format!("It is {with_comma}"), separator, DecimalMark::Comma),
        ],
    }
}
