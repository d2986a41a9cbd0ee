//! The questions of a new case as a form, and the case that the typed answers give.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::Value;

use super::node::{Control, FormNode};
use super::{companions, showing, text, tree};
use crate::case::new_case::questions::{self, DETAILS, Detail, Question, SPECTRUM, STRESS_RATIO};
use crate::case::new_case::{asked, start};
use crate::error::Result;
use crate::input::json::json;
use crate::input::schema::{Field, Kind, Unit, UnitSystem, Units, path};
use crate::input::text::math;

/// The text of each box and the option of each select, by key. `type` is the detail.
pub type Typed = BTreeMap<String, String>;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Asked {
    pub node: FormNode,
    /// What is taken if the box stays empty.
    pub otherwise: String,
}

/// An answer in engine units. Text that cannot be read stays, and the checks then say why.
pub fn read_answer(field: &Field, typed: &str, units: Units) -> Value {
    match field.kind {
        Kind::Number(scale) => text::read(typed, units.factor(scale.unit)),
        Kind::Table { columns, .. } => text::read_table(typed, columns, units),
        Kind::Flag => (typed == "true").into(),
        _ => typed.trim().into(),
    }
}

/// One state of the dialog.
pub struct Draft {
    detail: Detail,
    answers: Value,
    /// Those that have a meaning, given the answers.
    questions: Vec<Question>,
    units: Units,
    today: f64,
}

impl Draft {
    /// What was typed for a question that no longer applies is left out.
    pub fn new(typed: &Typed, system: UnitSystem, today: f64) -> Self {
        let units = Units { system, ..Units::default() };
        let detail = DETAILS
            .iter()
            .find(|detail| typed.get("type").is_some_and(|key| key == detail.word.key));
        let detail = detail.unwrap_or(&DETAILS[0]);
        let unused =
            companions::unused(&json!({"geometry": {"type": (detail.meaning.geometries()[0])}}));
        // The cautious reading of one stress range comes first.
        let mut answers = json!({"type": detail.word.key, (SPECTRUM.key): "equivalent"});
        let mut questions = Vec::new();
        for question in asked::of(detail.meaning) {
            let is_idle = question.field.key == STRESS_RATIO.key && !questions::is_peened(&answers);
            if is_idle
                || !(question.applies)(&answers)
                || unused.contains(&question.path().as_str())
            {
                continue;
            }
            if let Some(text) = typed.get(question.field.key).filter(|text| !text.trim().is_empty())
            {
                answers[question.field.key] = read_answer(&question.field, text, units);
            }
            questions.push(question);
        }
        Self { detail: detail.meaning, answers, questions, units, today }
    }

    pub fn asked(&self) -> Vec<Asked> {
        // The stand-ins depend on the other answers, as far as those can be used.
        let detail_alone = || start(&json!({"type": self.answers["type"]}), self.today, self.units);
        let case = start(&self.answers, self.today, self.units).or_else(|_| detail_alone());
        let case = case.unwrap_or_default();
        let asked = |question: &Question| Asked {
            node: self.node(&question.field),
            otherwise: self.otherwise(question, &case),
        };
        self.questions.iter().map(asked).collect()
    }

    fn node(&self, field: &Field) -> FormNode {
        let answer = &self.answers[field.key];
        let control = match field.kind {
            Kind::Choice(choices) => {
                let chosen = if answer.is_null() { &field.start_value() } else { answer };
                tree::select(chosen, choices.iter().map(|choice| (choice.key, choice.label)))
            }
            Kind::Flag => Control::Flag { on: answer == true },
            Kind::Table { columns, .. } => tree::table_box(answer, columns, self.units),
            _ => Control::Text { text: String::new(), long: false },
        };
        FormNode {
            symbol: math::html(field.symbol),
            unit: self.units.symbol(unit_of(field)).into(),
            help: math::html(field.help),
            advanced: field.advanced,
            ..FormNode::new(field.key, field.label, control)
        }
    }

    fn otherwise(&self, question: &Question, case: &Value) -> String {
        let key = question.field.key;
        let value = path::get(case, &question.path());
        let in_time = value[0].as_object().and_then(|time| time.values().next());
        let number = in_time.or(value.get("mean")).unwrap_or(value);
        if asked::is_needed(self.detail, &question.field)
            || !self.answers[key].is_null()
            || !number.is_number()
        {
            return String::new();
        }
        text::write(number, self.units.factor(unit_of(&question.field)))
    }

    /// An error names the question's key.
    pub fn case(&self) -> Result<Value> {
        asked::check_needed(self.detail, &self.answers)?;
        let mut case = start(&self.answers, self.today, self.units)?;
        showing::show_in(&mut case, self.units.system.key());
        Ok(case)
    }
}

fn unit_of(field: &Field) -> Unit {
    if let Kind::Number(scale) = field.kind { scale.unit } else { Unit::None }
}
