//! What the page offers to start from: details, examples, lessons and design curves.

use serde::Serialize;

use crate::case::examples::{self, Example, lessons};
use crate::case::new_case::questions::DETAILS;
use crate::input::schema::Variant;
use crate::model::design_curves::categories;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ExampleView {
    pub id: &'static str,
    pub question: &'static str,
    pub title: &'static str,
    pub source: &'static str,
    pub case: String,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct DetailView {
    pub key: &'static str,
    pub label: &'static str,
    /// Which stress it wants, and its code category.
    pub about: &'static str,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Library {
    pub version: &'static str,
    pub details: Vec<DetailView>,
    pub examples: Vec<ExampleView>,
    /// Each with its case.
    pub lessons: Vec<(lessons::Lesson, String)>,
    /// Each label with its JSON.
    pub design_curves: Vec<(String, String)>,
}

pub fn library() -> Library {
    let detail = |Variant { key, label, basis, .. }| DetailView { key, label, about: basis };
    let example = |Example { id, question, title, source, case }| ExampleView {
        id,
        question,
        title,
        source,
        case: case.to_string(),
    };
    let lesson = |lesson: lessons::Lesson| {
        let case = lesson.case.to_string();
        (lesson, case)
    };
    let design_curve = |name: String| {
        let curve = categories::named(&name, &serde_json::Value::Null).ok()?;
        Some((name, curve.to_string()))
    };
    Library {
        version: env!("CARGO_PKG_VERSION"),
        details: DETAILS.map(|detail| detail.word).map(detail).into(),
        examples: examples::all().into_iter().map(example).collect(),
        lessons: lessons::all().into_iter().map(lesson).collect(),
        design_curves: categories::all().into_iter().filter_map(design_curve).collect(),
    }
}
