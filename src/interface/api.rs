//! The public interface. All of it is promised to later releases, so it stays small.

use std::cell::RefCell;
use std::rc::Rc;

use futures::future::join_all;
use serde_json::Value;

use crate::analysis::{self, Driver, Findings};
use crate::case::{self, file, link};
use crate::error::Error;
use crate::input::schema::Units;
use crate::presentation::report;

/// A valid case: a joint, and what to compute for it.
#[derive(Clone, Debug, PartialEq)]
pub struct Case(Value);

/// The results of a case and of the cases pinned to it.
#[derive(Clone, Debug)]
pub struct Report {
    json: Value,
    summary: String,
}

impl Case {
    /// Reads a case file, in UTF-8 or UTF-16.
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::checked(file::read(json.as_ref())?)
    }

    /// Reads a link, or only its fragment.
    pub fn from_link(link: &str) -> Result<Self, Error> {
        Self::checked(link::read(link)?)
    }

    fn checked(case: Value) -> Result<Self, Error> {
        case::check(&case, Units::default())?;
        Ok(Self(case))
    }

    /// The text of a case file.
    pub fn to_json(&self) -> String {
        file::write(&self.0)
    }

    /// The fragment of a link, starting with `#`. Put the page's address before it.
    pub fn to_link(&self) -> String {
        link::write(&self.0)
    }

    /// Runs on this thread. It fails only if a study leads to a case that is not valid.
    pub fn run(&self) -> Result<Report, Error> {
        self.with_findings(Driver::finish_here, Report::of)
    }

    /// Gives the same result as [`Case::run`]. `progress` is told estimates from 0 to 1.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn run_on_threads(
        &self,
        threads: std::num::NonZeroUsize,
        mut progress: impl FnMut(f64),
    ) -> Result<Report, Error> {
        self.with_findings(
            |driver| driver.finish_on_threads(threads.get(), &mut progress),
            Report::of,
        )
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub(super) fn document(&self) -> &Value {
        &self.0
    }

    /// Runs the case and its pinned cases, and lets `read` see what was found.
    pub(super) fn with_findings<T>(
        &self,
        finish: impl FnOnce(&mut Driver),
        read: impl FnOnce(&[&Findings]) -> T,
    ) -> Result<T, Error> {
        let cases = case::check(&self.0, Units::default())?;
        let runs: Rc<[_]> = cases.into_iter().map(Findings::new).map(RefCell::new).collect();
        let filled = runs.clone();
        finish(&mut Driver::new(async move |pool| {
            join_all(filled.iter().map(|run| analysis::analyse(pool, run))).await;
        }));
        let runs: Vec<_> = runs.iter().map(RefCell::borrow).collect();
        let runs: Vec<&Findings> = runs.iter().map(|run| &**run).collect();
        runs.iter().filter_map(|run| run.outcome.clone()).collect::<Result<(), _>>()?;
        Ok(read(&runs))
    }
}

impl Report {
    pub(super) fn of(runs: &[&Findings]) -> Self {
        Self {
            json: report::json::result(runs),
            summary: report::summary(runs, runs[0].case.display.units),
        }
    }

    /// The result, with the keys that docs/results.md lists.
    pub fn to_json(&self) -> String {
        format!("{:#}", self.json)
    }

    /// The result for people to read. Its wording may change.
    pub fn summary(&self) -> &str {
        &self.summary
    }
}
