//! The blocks of data among a file's rows. The pages of one listing are one block.

use std::ops::Range;

use super::profile::{Kind, Profile, Sort, Sorted};
use crate::input::import::language::heading::Heading;
use crate::input::import::language::words::{LONGEST_TEXT, Word, Words, names_a_summary};
use crate::input::import::target::Target;

/// So many rows above a block, or between two, are compared.
const MOST_COMPARED: usize = 80;

pub struct Block {
    /// From the first row of data to the last.
    pub rows: Range<usize>,
    /// Those of each page.
    pub pages: Vec<Range<usize>>,
    pub profile: Profile,
    /// About the number of its rows; far less if they look like settings.
    pub weight: f64,
    data_rows: usize,
    /// Whether its first row starts with a word.
    is_labelled: bool,
}

impl Block {
    /// A lone row, or a list of settings.
    fn is_slight(&self) -> bool {
        self.data_rows == 1 || self.weight < 0.25 * self.data_rows as f64
    }
}

/// Those from the row `first_kept` on. Slight ones are left out where there are others.
pub fn find(rows: &[Sorted], first_kept: usize, target: Target) -> Vec<Block> {
    let mut runs: Vec<Block> = runs(rows, first_kept).collect();
    // Beside a record of plain numbers, labelled rows are the settings of its channels.
    if target == Target::History && runs.iter().any(|run| !run.is_labelled && !run.is_slight()) {
        runs.retain(|run| !run.is_labelled);
    }
    let mut blocks: Vec<Block> = Vec::new();
    for next in runs {
        let substantial = blocks.iter().rposition(|block| !block.is_slight());
        match substantial.or(blocks.len().checked_sub(1)) {
            Some(index) if continues(&blocks[index], &next, rows, target) => {
                blocks.truncate(index + 1);
                let block = &mut blocks[index];
                block.rows.end = next.rows.end;
                block.pages.push(next.rows);
                block.weight += next.weight;
                block.data_rows += next.data_rows;
            }
            _ => blocks.push(next),
        }
    }
    if !blocks.iter().all(Block::is_slight) {
        blocks.retain(|block| !block.is_slight());
    } else if blocks.iter().any(|block| block.data_rows > 1) {
        blocks.retain(|block| block.data_rows > 1 || block.weight == 1.0);
    }
    blocks
}

/// Rows of data with no line of words between them.
pub fn runs<'a>(rows: &'a [Sorted], first_kept: usize) -> impl Iterator<Item = Block> + 'a {
    let mut start = first_kept;
    rows[first_kept..].split(|row| matches!(row.kind, Kind::Words | Kind::Rule)).filter_map(
        move |run| {
            let offset = start;
            start += run.len() + 1;
            let profile = Profile::of(run.iter())?;
            // Numbers that head columns leave the corner empty.
            let may_start =
                |row: &Sorted| profile.holds(row) && row.sort(profile.lead) != Sort::Empty;
            let first = run.iter().position(may_start)?;
            let last = run.iter().rposition(|row| profile.holds(row))?;
            let data = run[first..=last].iter().filter(|row| profile.holds(row));
            let rows = offset + first..offset + last + 1;
            Some(Block {
                pages: vec![rows.clone()],
                rows,
                weight: data.clone().map(Sorted::weight).sum(),
                data_rows: data.count(),
                is_labelled: run[first].sort(0) == Sort::Text
                    && run[first].count(Sort::Moment) == 0,
                profile,
            })
        },
    )
}

/// Whether `next` is more of the same table. What stands between them is judged when it is read.
fn continues(block: &Block, next: &Block, rows: &[Sorted], target: Target) -> bool {
    let above: Vec<String> = texts(&rows[..block.rows.start]).map(|row| row.row.plain()).collect();
    let gap = &rows[block.rows.end..next.rows.start];
    let is_new = |row: &&Sorted| !above.contains(&row.row.plain());
    if texts(gap).next().is_some_and(|last| !is_new(&last)) {
        let is_alike = block.profile == next.profile
            || (block.profile.lead == next.profile.lead && !next.is_slight());
        let starts_page = texts(gap).any(|row| is_page_mark(&row.row.plain()));
        let has_title = || texts(gap).filter(is_new).any(|row| is_title(row, &above, target));
        return is_alike && (starts_page || !has_title());
    }
    let has_blank = gap.iter().any(|row| row.kind == Kind::Blank);
    let is_heading = |row: &Sorted| {
        let text = row.row.plain();
        let names_columns = row.count(Sort::Text) >= next.profile.numeric.len().min(2);
        let is_set_apart = has_blank || (block.is_slight() && row.count(Sort::Text) > 1);
        names_columns
            && !is_page_mark(&text)
            && (is_set_apart || Heading::new(&text).says_something())
    };
    block.profile == next.profile && !texts(gap).filter(is_new).any(is_heading)
}

/// Whether a new line above repeated headings gives the rows below a subject of their own. The
/// settings of a record change their numbers from one segment to the next.
fn is_title(row: &Sorted, above: &[String], target: Target) -> bool {
    let text = row.row.plain();
    let is_setting = target == Target::History
        && !Words::of(&text).has(Word::Sensor)
        && above.iter().any(|line| without_digits(line) == without_digits(&text));
    row.count(Sort::Text) > 0 && !is_setting && !names_a_summary(&row.row.cell(0).shown())
}

/// A lone 1 starts a page of a Fortran listing, and a banner of stars one of ANSYS.
pub fn is_page_mark(text: &str) -> bool {
    text == "1" || text.starts_with("***** ") || Words::of(text).has(Word::Page)
}

/// What stays the same of a page's header. Only its start is kept.
pub fn without_digits(text: &str) -> String {
    text.chars().filter(|letter| !letter.is_ascii_digit()).take(LONGEST_TEXT).collect()
}

/// The last rows that say something, from the bottom up.
fn texts<'a>(rows: &'a [Sorted]) -> impl Iterator<Item = &'a Sorted<'a>> {
    let upward = rows.iter().rev().take(MOST_COMPARED);
    upward.filter(|row| matches!(row.kind, Kind::Words | Kind::Values))
}
