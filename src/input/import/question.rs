//! Why a reading stops: a question that the user can answer, or a refusal.

use serde::Serialize;

use super::layout::column::Column;
use super::options::Setting;
use super::target::Role;
use crate::error::Error;
use crate::input::text::show;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Question {
    pub text: String,
    pub answers: Vec<Answer>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Answer {
    pub label: String,
    pub settings: Vec<Setting>,
}

impl Question {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), answers: Vec::new() }
    }

    pub fn answer(mut self, label: impl Into<String>, settings: impl Into<Vec<Setting>>) -> Self {
        self.answers.push(Answer { label: label.into(), settings: settings.into() });
        self
    }

    /// For a role whose column is in doubt.
    pub(super) fn about_column(role: Role, cause: &str, offered: &[&Column]) -> Self {
        /// So many columns are offered as answers. Any can be chosen by its number.
        const MOST_ANSWERS: usize = 12;
        let names = listed(
            offered.iter().map(|column| format!("{} {}", column.index + 1, column.quoted())),
        );
        let text =
            format!("Choose the column that holds the {}, from {names}. {cause}", role.noun());
        offered.iter().take(MOST_ANSWERS).fold(Self::new(text), |question, column| {
            question.answer(column.quoted(), [Setting::Column(role, column.index)])
        })
    }

    /// For a line that cannot be read. The user mends the file, or does without the line.
    pub fn about_line(line: usize, cause: impl std::fmt::Display) -> Self {
        Self::new(format!("Line {line}: {cause}."))
            .answer(format!("Leave out line {line}"), [Setting::Omit(line.to_string())])
    }
}

#[derive(Debug)]
pub enum Stop {
    Asked(Question),
    Refused(Error),
}

pub type Reading<T> = Result<T, Stop>;

impl Stop {
    pub fn refused(message: impl Into<String>) -> Self {
        Self::Refused(Error::general(message))
    }
}

impl From<Question> for Stop {
    fn from(question: Question) -> Self {
        Self::Asked(question)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

/// A user's text within a message.
pub fn quoted(text: &str) -> String {
    format!("“{}”", show::shortened(text))
}

/// “a, b and c”, and no more than a dozen of them.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    const MOST: usize = 12;
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > MOST + 1 {
        let more = format!("{} more", items.len() - MOST);
        items.splice(MOST.., [more]);
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// “1 line” or “2,000 lines”.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", show::count(count as u64), if count == 1 { "" } else { "s" })
}
