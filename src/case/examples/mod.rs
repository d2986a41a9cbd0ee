//! Ready-made cases: those of the three papers, and some that go beyond them.

pub mod case_studies;
mod compose;
mod found_crack;
mod girth_weld;
pub mod lessons;
pub mod park;
mod park_models;
pub mod puatatsananon;
pub mod service;
pub mod sign_supports;
pub mod walbridge;
mod walbridge_further;

use serde_json::Value;

use compose::Entry;
pub use compose::changed;

pub struct Example {
    pub id: String,
    pub group: &'static str,
    pub title: String,
    pub case: Value,
}

/// The first is what the page opens on.
pub fn all() -> Vec<Example> {
    let of_walbridge = walbridge::examples().into_iter().chain(walbridge_further::examples());
    let of_park = park::examples().into_iter().chain(park_models::examples());
    let groups = [
        ("Peened tubular joints: Walbridge et al. (2006)", of_walbridge.collect()),
        ("Rows of cracks on bridge details: Park (2019)", of_park.collect()),
        ("Cruciform and T-butt joints: Puatatsananon et al. (2006)", puatatsananon::examples()),
        ("Spectra and inspections", service::examples()),
        ("From an S–N curve to a plan", girth_weld::examples()),
        ("A crack has been found", found_crack::examples()),
    ];
    let mut examples = Vec::new();
    for (group, entries) in groups {
        for Entry { id, title, case } in entries {
            examples.push(Example { id, group, title, case });
        }
    }
    examples
}
