//! Which column each part of a line of headings stands over.

use std::ops::Range;

use crate::input::import::language::heading::{is_only_a_unit, is_unit, says_no_unit};
use crate::input::import::language::words::{Words, belong_together};
use crate::input::import::source::row::Row;
use crate::input::import::source::split::Separator;

const COMMENT_SIGNS: [char; 4] = ['#', '%', '!', '/'];

/// Of a heading, for each column.
const MOST_WORDS: usize = 20;

/// Parts of a line, in bytes.
type Parts = Vec<Range<usize>>;

pub struct Placer {
    /// Absent for a sheet.
    separator: Option<Separator>,
    width: usize,
    /// The letters that each column takes up, where the columns are spaced and in line.
    spans: Option<Parts>,
}

impl Placer {
    pub fn new(separator: Option<Separator>, width: usize, data: &[&Row]) -> Self {
        let spans = spans(data, width).filter(|_| separator == Some(Separator::Space));
        Self { separator, width, spans }
    }

    /// The text over each column. `None` if a line of spaced words does not show that.
    pub fn place(&self, row: &Row) -> Option<Vec<String>> {
        let is_spaced = self.separator == Some(Separator::Space);
        let is_quoted = row.written().trim_start().starts_with('"') && row.width() <= self.width;
        if is_spaced && !is_quoted {
            return self.place_words(row.written());
        }
        let mut cells: Vec<String> = row.cells().map(|cell| cell.shown().into_owned()).collect();
        if row.is_comment() {
            cells[0] = cells[0].trim_start_matches(COMMENT_SIGNS).trim().into();
            if is_spaced && cells[0].is_empty() {
                cells.remove(0);
            }
            if cells.len() == 1 && self.width > 1 {
                return self.place_words(&cells[0]);
            }
        }
        if row.width() > self.width {
            rejoin_units(&mut cells);
        }
        Some(cells)
    }

    fn place_words(&self, line: &str) -> Option<Vec<String>> {
        // Spaces take the place of the comment's sign, so that all else stays where it stands.
        let content = line.trim_start().trim_start_matches(COMMENT_SIGNS);
        let line = " ".repeat(line.len() - content.len()) + content;
        let texts = |parts: &Parts| {
            parts.iter().map(|part| line[part.clone()].replace('"', "").trim().to_owned()).collect()
        };
        let words = Some(words(&line)).filter(|words| words.len() <= MOST_WORDS * self.width)?;
        let phrases = joined(&words, |one, next| &line[one.end..next.start] == " ");
        let is_unit_of = |one: &Range<usize>, next: &Range<usize>| {
            let (name, next) = (&line[one.clone()], &line[next.clone()]);
            let goes_on = name.ends_with('/')
                || (next.contains(['/', '^', '√'])
                    && Words::of(next).is_empty()
                    && !name.contains('/')
                    && name.len() > 1);
            !name.ends_with([')', ']', '-'])
                && (next.starts_with(['(', '[', '/'])
                    || goes_on
                    || (is_only_a_unit(next) && !is_unit(name)))
        };
        let names = joined(&words, |one, next| {
            is_unit_of(one, next) || belong_together(&line[one.clone()], &line[next.clone()])
        });
        let up_to_units = joined(&words, |one, _| !line[one.clone()].ends_with([')', ']']));
        let by_signs = [',', ';', '|'].map(|sign| between(&line, sign));
        let is_units =
            |word: &Range<usize>| is_unit(&line[word.clone()]) || says_no_unit(&line[word.clone()]);
        let units = Some(&words).filter(|words| words.iter().all(is_units));
        let readings = by_signs.iter().chain([&phrases]).chain(units).chain([&names, &up_to_units]);
        let mut complete = readings.filter(|parts| parts.len() == self.width);
        complete.next().map(texts).or_else(|| self.by_position(&line, &phrases)).or_else(|| {
            // A name may be missing over the labels of the rows.
            (names.len() + 1 == self.width && self.width > 2).then(|| texts(&names))
        })
    }

    /// Each phrase goes to the column that it overlaps, or else to the nearest.
    fn by_position(&self, line: &str, phrases: &Parts) -> Option<Vec<String>> {
        let spans = self.spans.as_ref()?;
        let mut cells = vec![String::new(); self.width];
        for phrase in phrases {
            let own = in_letters(line, phrase);
            let distance = |span: &Range<usize>| {
                (span.start + 1)
                    .saturating_sub(own.end)
                    .max((own.start + 1).saturating_sub(span.end))
            };
            let nearest = (0..self.width).min_by_key(|&column| distance(&spans[column]))?;
            let overlapped = spans.iter().filter(|span| distance(span) == 0).count();
            if overlapped > 1 || distance(&spans[nearest]) > 8 {
                return None;
            }
            cells[nearest] = format!("{} {}", cells[nearest], &line[phrase.clone()]).trim().into();
        }
        Some(cells)
    }
}

/// “Stress, MPa” without quotes has fallen into two cells.
fn rejoin_units(cells: &mut Vec<String>) {
    cells.dedup_by(|unit, name| {
        let belongs = is_only_a_unit(unit) && !is_unit(name);
        if belongs {
            *name = format!("{name}, {unit}");
        }
        belongs
    });
}

/// Spaces within brackets or quotes part no words.
fn words(line: &str) -> Parts {
    let mut words = Parts::new();
    let mut depth: usize = 0;
    let mut is_quoted = false;
    let mut is_within = false;
    for (offset, letter) in line.char_indices() {
        depth = (depth + usize::from("([".contains(letter)))
            .saturating_sub(usize::from(")]".contains(letter)));
        let end = offset + letter.len_utf8();
        is_quoted ^= letter == '"';
        let is_space = letter.is_whitespace() && depth == 0 && !is_quoted;
        match words.last_mut() {
            _ if is_space => {}
            Some(word) if is_within => word.end = end,
            _ => words.push(offset..end),
        }
        is_within = !is_space;
    }
    words
}

/// Runs of words of which each `belongs` to the one before.
fn joined(words: &Parts, belongs: impl Fn(&Range<usize>, &Range<usize>) -> bool) -> Parts {
    words.chunk_by(belongs).map(|run| run[0].start..run[run.len() - 1].end).collect()
}

fn between(line: &str, sign: char) -> Parts {
    let ends = line.match_indices(sign).map(|(offset, _)| offset).chain([line.len()]);
    ends.scan(0, |start, end| Some(std::mem::replace(start, end + 1)..end)).collect()
}

fn in_letters(line: &str, part: &Range<usize>) -> Range<usize> {
    line[..part.start].chars().count()..line[..part.end].chars().count()
}

/// `None` unless at least two spaces keep each column from the next in all rows.
fn spans(data: &[&Row], width: usize) -> Option<Parts> {
    let span = |column: usize| {
        let parts = data
            .iter()
            .take(50)
            .filter_map(|row| Some(in_letters(row.written(), &row.part(column)?)));
        parts.reduce(|span, part| span.start.min(part.start)..span.end.max(part.end))
    };
    let spans: Parts = (0..width).map(span).collect::<Option<_>>()?;
    spans.windows(2).all(|pair| pair[0].end + 1 < pair[1].start).then_some(spans)
}
