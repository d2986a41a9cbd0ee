//! Marks the values that the form had to make up, so that they never pass for the user's own.

use serde_json::Value;

use super::assumption::assume;
use super::inputs::TEMPLATE;
use super::marks::{assumed, list, listed};
use crate::case::document::{canonical, is_same};
use crate::input::schema::path;
use crate::model::Notice;

const SOURCE: &str = "Only a starting value: give your own.";

/// A case without a template has no place for marks. What is assumed already keeps its source.
pub fn mark_as_starting(case: &mut Value, inputs: &[String]) {
    if !case[TEMPLATE.key].is_object() {
        return;
    }
    let (current, known) = (canonical(case), assumed(case));
    let is_new = |input: &&String| !known.iter().any(|one| path::is_within(&one.path, input));
    let mark = |input: &String| assume(input, path::get(&current, input).clone(), SOURCE);
    let marks = inputs.iter().filter(is_new).map(mark).filter(|mark| !mark.value.is_null());
    let marks: Vec<_> = listed(case).into_iter().chain(marks).collect();
    list(case, &marks);
}

/// The answer takes credit for an inspection, even one of which nothing has been entered.
pub fn made_up_inspection(case: &Value) -> Option<Notice> {
    let mut marks = listed(case);
    marks.retain(|mark| mark.source == SOURCE && path::split(&mark.input).0 == "inspections");
    let mark =
        marks.iter().find(|mark| is_same(path::get(&canonical(case), &mark.input), &mark.value))?;
    let text = "An inspection has only its starting values, and the answer counts on them. Enter \
        its time and what it found, or remove it.";
    Some(Notice::doubt(&mark.input, text))
}
