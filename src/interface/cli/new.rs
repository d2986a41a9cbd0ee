//! `beachmark new`. Its options are the questions that the page asks.

use std::time::{SystemTime, UNIX_EPOCH};

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use serde_json::Value;

use crate::case::new_case::asked;
use crate::case::new_case::questions::{DETAILS, Detail};
use crate::case::{file, new_case};
use crate::error::{Error, Result};
use crate::input::json::json;
use crate::input::schema::{Field, Kind, Unit, Units};
use crate::presentation::form;

const DETAIL: &str = "detail";
/// Of the Gregorian calendar.
const SECONDS_A_YEAR: f64 = 31_556_952.0;

pub struct Arguments {
    answers: Value,
}

/// Of every detail, each once.
fn fields() -> Vec<Field> {
    let mut fields: Vec<Field> = Vec::new();
    for question in DETAILS.iter().flat_map(|detail| asked::of(detail.meaning)) {
        if fields.iter().all(|field| field.key != question.field.key) {
            fields.push(question.field);
        }
    }
    fields
}

fn option_name(key: &str) -> String {
    key.replace('_', "-")
}

fn option(field: Field) -> Arg {
    let help = format!("{}. {}", field.label, field.help);
    let option = Arg::new(field.key).long(option_name(field.key)).help(help);
    match field.kind {
        Kind::Flag => option.action(ArgAction::SetTrue),
        Kind::Choice(choices) => option
            .value_name("WORD")
            .value_parser(PossibleValuesParser::new(choices.iter().map(|choice| choice.key))),
        Kind::Number(scale) => {
            let name = match scale.unit {
                Unit::Length => "MM",
                Unit::Stress => "MPA",
                Unit::Angle => "DEGREES",
                Unit::Temperature => "CELSIUS",
                Unit::Energy => "JOULES",
                _ => "NUMBER",
            };
            option.value_name(name).allow_hyphen_values(true)
        }
        _ => option
            .value_name("RANGE;COUNT")
            .action(ArgAction::Append)
            .help("One bin of a histogram; give it once for each"),
    }
}

impl clap::Args for Arguments {
    fn augment_args(command: Command) -> Command {
        let details =
            DETAILS.map(|detail| PossibleValue::new(detail.word.key).help(detail.word.basis));
        let detail = Arg::new(DETAIL).value_name("DETAIL").required(true).value_parser(details);
        command.arg(detail).args(fields().into_iter().map(option))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Arguments {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let mut answers = json!({"type": matches.get_one::<String>(DETAIL)});
        for field in fields() {
            if let Kind::Flag = field.kind {
                if matches.get_flag(field.key) {
                    answers[field.key] = true.into();
                }
            } else if let Some(texts) = matches.get_many::<String>(field.key) {
                let lines: Vec<&str> = texts.map(String::as_str).collect();
                answers[field.key] = form::read_answer(&field, &lines.join("\n"), Units::default());
            }
        }
        Ok(Self { answers })
    }

    fn update_from_arg_matches(
        &mut self,
        matches: &ArgMatches,
    ) -> std::result::Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

pub fn run(Arguments { answers }: Arguments) -> Result<String> {
    // A verdict must not rest on an example.
    let is_found = DETAILS
        .iter()
        .any(|detail| answers["type"] == detail.word.key && detail.meaning == Detail::FoundCrack);
    let complete =
        if is_found { asked::check_needed(Detail::FoundCrack, &answers) } else { Ok(()) };
    let case = complete
        .and_then(|()| new_case::start(&answers, today(), Units::default()))
        .map_err(|error| {
            let is_option = fields().iter().any(|field| field.key == error.field());
            if is_option {
                Error::at(format!("--{}", option_name(error.field())), error.message())
            } else {
                error
            }
        })?;
    Ok(file::write(&case))
}

/// A year with its decimals.
fn today() -> f64 {
    let elapsed = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    1970.0 + elapsed.as_secs_f64() / SECONDS_A_YEAR
}
