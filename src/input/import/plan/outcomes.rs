//! Which column says how each test ended, and which of its entries mark a run-out.

use crate::input::import::language::outcome::{self, Outcome};
use crate::input::import::language::words::{Word, Words};
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ImportOptions, Setting, setting};
use crate::input::import::question::{Question, listed, quoted};
use crate::input::import::target::{Meaning, Role};

/// The user's word for an empty cell.
const BLANK: &str = "blank";

/// The columns that fit best. There is a doubt if they are several.
pub fn candidates<'a>(table: &'a Table, options: &ImportOptions) -> Vec<&'a Column> {
    if let Some(choice) = options.column(Role::Outcome) {
        return choice.and_then(|column| table.columns.get(column)).into_iter().collect();
    }
    let is_chosen = |column: &Column| {
        options.target.roles().iter().any(|&role| options.column(role) == Some(Some(column.index)))
    };
    let open =
        table.columns.iter().filter(|column| !options.ignores(column.index) && !is_chosen(column));
    let ranked: Vec<(u8, &Column)> =
        open.filter_map(|column| Some((rank(column, table)?, column))).collect();
    let best = ranked.iter().map(|&(rank, _)| rank).max();
    ranked.into_iter().filter(|&(rank, _)| Some(rank) == best).map(|(_, column)| column).collect()
}

fn rank(column: &Column, table: &Table) -> Option<u8> {
    let entries = table.entries(column.index);
    let outcomes: Vec<Outcome> = entries.iter().map(|entry| outcome::read(entry)).collect();
    let has = |outcome| outcomes.contains(&outcome);
    let is_flags = !has(Outcome::Unknown) && outcomes != [Outcome::Blank];
    let is_few_codes = entries.len() <= 4 && column.values.iter().all(|value| value.abs() < 10.0);
    if outcomes == [Outcome::Blank] || (column.is_numeric && !is_flags && !is_few_codes) {
        return None;
    }
    let is_other = column.has_any(&[
        Word::Label,
        Word::Ratio,
        Word::Count,
        Word::Life,
        Word::Range,
        Word::Stress,
        Word::Mean,
        Word::Minimum,
    ]);
    let signs = [
        column.has(Word::RunOut),
        has(Outcome::RunOut),
        column.has_any(&[Word::Failure, Word::Status])
            && !(column.is_numeric && is_other && !is_flags),
        entries.iter().any(|entry| Words::of(entry).has(Word::Interrupted)),
        has(Outcome::Failure) && !column.has_any(&[Word::Remark, Word::Label]),
        is_flags && has(Outcome::Yes) && (has(Outcome::No) || has(Outcome::Blank)) && !is_other,
    ];
    signs.iter().position(|&holds| holds).map(|index| (signs.len() - index) as u8)
}

pub fn ask_for_column(candidates: &[&Column]) -> Question {
    let names = listed(candidates.iter().map(|column| column.quoted()));
    let question =
        Question::new(format!("Choose the column that marks the run-outs, from {names}."));
    let question = candidates.iter().fold(question, |question, column| {
        question.answer(column.quoted(), [Setting::Column(Role::Outcome, column.index)])
    });
    question.answer("None: all tests failed", [Setting::Without(Role::Outcome)])
}

#[derive(Clone, Debug)]
pub struct Marks {
    /// Each entry of the column, and whether it marks a run-out.
    pub known: Vec<(String, bool)>,
    /// Whether the user listed the run-outs' entries, so that any other is a failure.
    is_listed: bool,
    /// What a yes means, where that is known.
    pub meaning: Option<Meaning>,
}

impl Marks {
    pub fn new(column: &Column, table: &Table, options: &ImportOptions) -> Result<Self, Question> {
        let entries = table.entries(column.index);
        let meaning =
            options.meaning(Role::Outcome).or_else(|| meaning_of_yes(column, table, options));
        if let Some(marks) = setting!(options, Setting::RunOutMarks(marks) => marks) {
            let known: Vec<_> = marks
                .iter()
                .map(|mark| (if mark == BLANK { "" } else { mark.trim() }.into(), true))
                .collect();
            let is_used = |(mark, _): &(String, bool)| {
                entries.iter().any(|entry| entry.eq_ignore_ascii_case(mark))
            };
            return match known.iter().find(|mark| !is_used(mark)) {
                Some((mark, _)) => {
                    Err(ask(column, &entries, &format!("It holds no {}", quoted(mark))))
                }
                None => Ok(Self { known, is_listed: true, meaning }),
            };
        }
        let mut marks = Self { known: Vec::new(), is_listed: false, meaning };
        for entry in entries.iter().filter(|entry| outcome::read(entry) != Outcome::Blank) {
            let Some(is_run_out) = marks.is_run_out(entry) else {
                return Err(ask(
                    column,
                    &entries,
                    &format!("It is not clear what {} means", quoted(entry)),
                ));
            };
            marks.known.push((entry.clone(), is_run_out));
        }
        let blanks = entries.iter().filter(|entry| outcome::read(entry) == Outcome::Blank);
        for blank in blanks {
            let is_run_out = marks
                .meaning_of_blank(column)
                .ok_or_else(|| ask(column, &entries, "It is not clear what an empty cell means"))?;
            marks.known.push((blank.clone(), is_run_out));
        }
        Ok(marks)
    }

    /// A blank is the opposite of the marks, where those are of one kind and need no words.
    fn meaning_of_blank(&self, column: &Column) -> Option<bool> {
        let all_are =
            |run_out: bool| self.known.iter().all(|&(_, is_run_out)| is_run_out == run_out);
        let are_ticks = self.known.iter().all(|(entry, _)| outcome::read(entry) == Outcome::Yes);
        if all_are(true) {
            Some(false)
        } else {
            (all_are(false) && are_ticks && column.has(Word::Failure)).then_some(true)
        }
    }

    /// Whether its entries depend on what a yes means.
    pub fn has_yes_or_no(&self) -> bool {
        let is_flag = |(entry, _): &(String, bool)| {
            matches!(outcome::read(entry), Outcome::Yes | Outcome::No)
        };
        !self.is_listed && self.known.iter().any(is_flag)
    }

    /// `None` for an entry that is not understood.
    pub fn is_run_out(&self, entry: &str) -> Option<bool> {
        if let Some(&(_, is_run_out)) =
            self.known.iter().find(|(known, _)| known.eq_ignore_ascii_case(entry))
        {
            return Some(is_run_out);
        }
        let yes_is_run_out = self.meaning.map(|meaning| meaning == Meaning::RunOut);
        match outcome::read(entry) {
            _ if self.is_listed => Some(false),
            Outcome::RunOut => Some(true),
            Outcome::Failure => Some(false),
            Outcome::Yes => yes_is_run_out,
            Outcome::No => yes_is_run_out.map(|yes| !yes),
            Outcome::Blank | Outcome::Unknown => None,
        }
    }
}

fn meaning_of_yes(column: &Column, table: &Table, options: &ImportOptions) -> Option<Meaning> {
    // “Status (1 = failed, 0 = run-out)” holds both words, and is asked about.
    let explains_zero = column.heading.text.contains('0');
    match outcome::in_words(column.heading.words) {
        _ if explains_zero && column.heading.text.contains('=') => None,
        Outcome::RunOut => Some(Meaning::RunOut),
        Outcome::Failure => Some(Meaning::Failure),
        // To choose a column for the run-outs says that it marks them. Under a heading such as
        // “Status”, the lives must agree.
        _ => {
            let is_open = column.has_any(&[Word::Failure, Word::Status, Word::Event]);
            let agrees = !is_open || marks_longest_life(column, table, options);
            (options.column(Role::Outcome).is_some() && agrees).then_some(Meaning::RunOut)
        }
    }
}

/// False unless the user has chosen the column of lives too.
fn marks_longest_life(column: &Column, table: &Table, options: &ImportOptions) -> bool {
    let Some(lives) =
        options.column(Role::Cycles).flatten().and_then(|index| table.columns.get(index))
    else {
        return false;
    };
    let marks: Vec<Outcome> =
        table.data.iter().map(|row| outcome::read(&table.text(row, column.index))).collect();
    let longest = lives.values.iter().copied().fold(0.0, f64::max);
    let is_marked = lives
        .values
        .iter()
        .zip(&marks)
        .any(|(&life, &mark)| life == longest && mark == Outcome::Yes);
    is_marked && marks.iter().any(|&mark| mark != Outcome::Yes)
}

pub fn ask(column: &Column, entries: &[String], cause: &str) -> Question {
    let mut question = Question::new(format!(
        "Which entries of the column {} mark a run-out? {cause}.",
        column.quoted()
    ));
    let name = |entry: &String| if entry.is_empty() { BLANK.to_owned() } else { entry.clone() };
    let plain_run_outs = entries.iter().filter(|entry| outcome::read(entry) == Outcome::RunOut);
    let marked_by_yes = |entry: &&String| {
        outcome::read(entry) == Outcome::Yes
            && outcome::in_words(column.heading.words) == Outcome::RunOut
    };
    let sure: Vec<String> =
        plain_run_outs.chain(entries.iter().filter(marked_by_yes)).cloned().collect();
    let open = entries
        .iter()
        .filter(|entry| !sure.contains(entry) && outcome::read(entry) != Outcome::Failure);
    let with_one_more = open.take(8).map(|entry| [&sure[..], &[name(entry)]].concat());
    for marks in (!sure.is_empty()).then(|| sure.clone()).into_iter().chain(with_one_more) {
        let shown = marks
            .iter()
            .map(|mark| if mark == BLANK { "an empty cell".into() } else { quoted(mark) });
        question = question.answer(
            listed(shown),
            [Setting::Column(Role::Outcome, column.index), Setting::RunOutMarks(marks.clone())],
        );
    }
    question.answer(
        "None: leave the column out",
        [Setting::Ignore(column.index), Setting::Without(Role::Outcome)],
    )
}
