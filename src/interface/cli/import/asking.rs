//! A question of the reader, with the options that give each answer.

use super::arguments::{IGNORED, name_of};
use crate::input::import::{ImportOptions, Question, Role, Setting};

/// `columns` are those that the reader has in mind for each role.
pub fn with_options(
    question: &Question,
    options: &ImportOptions,
    columns: &[(Role, usize)],
) -> String {
    let lines = question.answers.iter().map(|answer| {
        let mut answered = options.clone();
        answered.settings.extend(answer.settings.iter().cloned());
        let flags: Vec<String> =
            answer.settings.iter().map(|setting| flag(setting, &answered, columns)).collect();
        format!("\n  {}: {}", answer.label, flags.join(" "))
    });
    question.text.clone() + &lines.collect::<String>()
}

/// The lists by role are given whole, to replace those that were typed.
fn flag(setting: &Setting, answered: &ImportOptions, columns: &[(Role, usize)]) -> String {
    let by_role = |entry: &dyn Fn(Role) -> Option<String>| {
        let entries: Vec<String> =
            answered.target.roles().iter().map(|&role| entry(role).unwrap_or_default()).collect();
        for_shell(entries.join(",").trim_end_matches(','))
    };
    let column_entry = |role| {
        Some(answered.column(role)?.map_or("none".into(), |column| (column + 1).to_string()))
    };
    match setting {
        Setting::Column(..) | Setting::Without(_) => {
            // Two entries alone would leave out a histogram's mean.
            let keeps_mean = answered.column(Role::Mean).is_none()
                && answered.column(Role::Count).is_some()
                && answered.column(Role::Range).is_some();
            format!(
                "--columns {}{}",
                by_role(&column_entry),
                if keeps_mean && answered.column(Role::Partner).is_none() { "," } else { "" }
            )
        }
        Setting::Unit(..) => {
            format!("--units {}", by_role(&|role| answered.unit(role).map(String::from)))
        }
        Setting::Meaning(role, meaning) => {
            let column = columns.iter().find(|(of, _)| of == role).map_or(0, |&(_, column)| column);
            format!("--meaning {}={}", column + 1, name_of(*meaning))
        }
        Setting::Ignore(column) => format!("--meaning {}={IGNORED}", column + 1),
        Setting::RunOutMarks(marks) => marks
            .iter()
            .map(|mark| format!("--run-out={}", for_shell(mark)))
            .collect::<Vec<_>>()
            .join(" "),
        Setting::Sheet(name) => format!("--sheet {}", for_shell(name)),
        Setting::Encoding(label) => format!("--encoding {label}"),
        Setting::Separator(separator) => format!("--separator {}", name_of(*separator)),
        Setting::Mark(mark) => format!("--decimal {}", name_of(*mark)),
        Setting::Skip(lines) => format!("--skip {lines}"),
        Setting::Omit(lines) => format!("--omit {lines}"),
        Setting::Table(number) => format!("--table {number}"),
        Setting::MarkedRows(kind) => format!("--marked-rows {}", name_of(*kind)),
        Setting::ClassPoint(point) => format!("--classes {}", name_of(*point)),
        Setting::Gaps(gaps) => format!("--gaps {}", name_of(*gaps)),
        Setting::Modulus(modulus) => format!("--modulus {}", for_shell(modulus)),
        Setting::Duration(duration) => format!("--duration {}", for_shell(duration)),
    }
}

/// Text from a file, quoted so that a shell takes it as text.
fn for_shell(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    let is_plain = text.chars().all(|letter| letter.is_alphanumeric() || ",./-_√".contains(letter));
    if is_plain { text } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
