//! Ready-made cases: those of the three papers, and some that go beyond them.

pub mod case_studies;
mod compose;
mod found_crack;
mod gallery;
mod girth_weld;
pub mod lessons;
pub mod park;
mod park_models;
pub mod puatatsananon;
pub mod service;
pub mod sign_supports;
pub mod walbridge;
mod walbridge_further;

use std::collections::BTreeMap;

use serde_json::Value;

pub use compose::changed;

pub struct Example {
    pub id: &'static str,
    /// The user's question that it answers, with others.
    pub question: &'static str,
    /// For the gallery. The case has a title of its own.
    pub title: &'static str,
    pub source: &'static str,
    pub case: Value,
}

/// In the order of the gallery. The first is what the page opens on.
pub fn all() -> Vec<Example> {
    let entries = (walbridge::examples().into_iter())
        .chain(walbridge_further::examples())
        .chain(park::examples())
        .chain(park_models::examples())
        .chain(puatatsananon::examples())
        .chain(service::examples())
        .chain(girth_weld::examples())
        .chain(found_crack::examples());
    let mut cases: BTreeMap<String, Value> = entries.map(|entry| (entry.id, entry.case)).collect();
    let mut examples = Vec::new();
    for (question, cards) in gallery::QUESTIONS {
        for &gallery::Card { id, title, source } in cards {
            let case = cases.remove(id).expect("every card has its case");
            examples.push(Example { id, question, title, source, case });
        }
    }
    assert!(cases.is_empty(), "every case has its card");
    examples
}
