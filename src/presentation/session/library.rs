//! What the page offers to start from: details, examples, lessons and design curves.

use serde::Serialize;

use crate::case::design_curves;
use crate::case::examples::{self, Example, lessons};
use crate::case::new_case::questions::DETAILS;
use crate::input::schema::{Units, Variant};

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ExampleView {
    pub id: String,
    pub group: &'static str,
    pub title: String,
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
    let example = |Example { id, group, title, case }| ExampleView {
        id,
        group,
        title,
        case: case.to_string(),
    };
    let lesson = |lesson: lessons::Lesson| {
        let case = lesson.case.to_string();
        (lesson, case)
    };
    let design_curve = |curve| {
        let label = design_curves::label(&curve, None, Units::default());
        (label, design_curves::to_json(&curve).to_string())
    };
    Library {
        version: env!("CARGO_PKG_VERSION"),
        details: DETAILS.map(|detail| detail.word).map(detail).into(),
        examples: examples::all().into_iter().map(example).collect(),
        lessons: lessons::all().into_iter().map(lesson).collect(),
        design_curves: design_curves::standard().map(design_curve).collect(),
    }
}
