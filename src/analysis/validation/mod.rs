//! Published figures beside what Beachmark computes for them.
//!
//! One list serves the validation page, `beachmark validate`, the docs, the tests, and the table
//! that appears when a case is one of the published ones.

mod check;
mod known;
mod papers;
mod templates;
mod verdicts;

use std::cell::RefCell;

use futures::{StreamExt, stream};
use serde_json::Value;

pub use verdicts::{Comparison, Published, Style, Verdicts};

use super::analyse::analyse;
use super::findings::Findings;
use super::pool::Pool;
use crate::case::ValidCase;
use crate::input::schema::Units;
use check::{Runs, Section};

/// The next case keeps the workers busy while one ends.
const CASES_AT_ONCE: usize = 2;

thread_local! {
    /// Built once, since every finished run is looked up in it.
    static SECTIONS: Vec<Section> = papers::sections();
}

/// The published figures that these finished runs can be held against.
pub fn matching(runs: &[&Findings]) -> Vec<Verdicts> {
    let runs = Runs::new(runs.iter().copied());
    SECTIONS.with(|sections| sections.iter().filter_map(|section| section.against(&runs)).collect())
}

/// How many sections [`run`] gives: those of the templates, of the papers, and the known answers.
pub fn section_count() -> usize {
    SECTIONS.with(Vec::len) + 2
}

/// Recomputes everything, and hands over each section as it ends.
pub async fn run(pool: &Pool, finished: &dyn Fn(Verdicts)) {
    for section in [templates::section()].into_iter().chain(papers::sections()) {
        let analyses = stream::iter(section.distinct_cases()).map(|case| findings_of(pool, case));
        let runs: Vec<Findings> = analyses.buffered(CASES_AT_ONCE).collect().await;
        if let Some(verdicts) = section.against(&Runs::new(&runs)) {
            finished(verdicts);
        }
    }
    finished(known::run(pool).await);
}

async fn findings_of(pool: &Pool, case: &Value) -> Findings {
    let case = ValidCase::new(case, Units::default()).expect("the examples are valid");
    let findings = RefCell::new(Findings::new(case));
    analyse(pool, &findings).await;
    findings.into_inner()
}
