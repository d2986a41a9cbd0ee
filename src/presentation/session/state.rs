//! The case being edited, and its runs.

use std::cell::{OnceCell, Ref, RefCell};
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::remedied::Remedied;
use crate::analysis::validation::{self, Verdicts};
use crate::analysis::{self, Driver, Findings};
use crate::case::{self, ValidCase, display, following};
use crate::error::{Error, Result};
use crate::input::schema::{PathKind, Unit, Units};
use crate::math::probability::fit::{self, Fit};
use crate::presentation::form::{self, Action, Draft, Edit, FormNode, Shelf, Typed};
use crate::presentation::report;

const OF_THE_VIEW: [&str; 2] = ["display.figure", "display.lesson"];

pub(super) struct Run {
    fingerprint: String,
    pub findings: Rc<RefCell<Findings>>,
    /// Absent once the user has pressed Stop.
    pub driver: Option<Driver>,
}

impl Run {
    fn start(fingerprint: String, case: ValidCase) -> Self {
        let findings = Rc::new(RefCell::new(Findings::new(case)));
        let filled = findings.clone();
        let driver = Driver::new(async move |pool| analysis::analyse(pool, &filled).await);
        Self { fingerprint, findings, driver: Some(driver) }
    }

    pub fn is_done(&self) -> bool {
        self.findings.borrow().outcome.is_some()
    }

    pub fn is_stopped(&self) -> bool {
        self.driver.is_none() && !self.is_done()
    }
}

/// Data that a distribution has been fitted to.
pub(super) struct Fitting {
    pub path: String,
    pub values: Vec<f64>,
    pub fits: Vec<Fit>,
}

/// All that undo brings back.
#[derive(Default, Serialize, Deserialize)]
struct Snapshot {
    case: Value,
    #[serde(default)]
    shelf: Shelf,
}

#[derive(Default)]
pub struct Session {
    /// As typed; it may be invalid.
    pub(super) case: Value,
    shelf: Shelf,
    pub(super) error: Option<Error>,
    /// Of the last valid case, and then of its pinned cases.
    pub(super) runs: Vec<Run>,
    pub(super) validation: Option<Driver>,
    pub(super) verdicts: Rc<RefCell<Vec<Verdicts>>>,
    pub(super) fitting: Option<Fitting>,
    pub(super) remedied: Remedied,
    /// How each pinned case differs, once that has been asked. Every paint asks again.
    pub(super) differences: OnceCell<Vec<String>>,
}

impl Session {
    pub fn case(&self) -> &Value {
        &self.case
    }

    pub(super) fn units(&self) -> Units {
        display::units(&self.case)
    }

    /// Takes a user's file or link. One that is not valid is refused, and the case in hand stays.
    pub fn open(&mut self, mut case: Value) -> Result<()> {
        let cases =
            case::check(&case, Units::default()).map_err(|error| in_words(&case, &error))?;
        following::take_stock(&mut case);
        self.case = case;
        self.shelf = Shelf::default();
        self.start(cases);
        Ok(())
    }

    /// Takes a case of the library's. `units` is a key of `display.units`, or empty for its own.
    pub fn load(&mut self, mut case: Value, units: &str) {
        if !units.is_empty() {
            form::show_in(&mut case, units);
        }
        self.shelf = Shelf::default();
        self.case = case;
        self.refresh();
    }

    /// Takes the case that a remedy or a study's answer leads to.
    pub fn take(&mut self, case: Value) {
        self.case = case;
        self.follow_through();
    }

    pub fn snapshot(&self) -> String {
        let snapshot = Snapshot { case: self.case.clone(), shelf: self.shelf.clone() };
        serde_json::to_string(&snapshot).expect("plain data")
    }

    /// Returns false, and changes nothing, for text that is no snapshot.
    pub fn restore(&mut self, snapshot: &str) -> bool {
        let read = serde_json::from_str(snapshot).ok();
        let Some(Snapshot { case, shelf }) = read.filter(|read: &Snapshot| read.case.is_object())
        else {
            return false;
        };
        self.case = case;
        self.shelf = shelf;
        self.refresh();
        true
    }

    pub fn edit(&mut self, edit: Edit) {
        let only_the_view = edit.kind == Action::Set && OF_THE_VIEW.contains(&edit.path.as_str());
        form::apply(&mut self.case, &mut self.shelf, &edit);
        // Looking at another plot must not restart a run that was stopped.
        if !only_the_view {
            self.follow_through();
        }
    }

    fn follow_through(&mut self) {
        following::catch_up(&mut self.case);
        self.refresh();
    }

    /// Checks the case and runs what has not been run.
    pub fn refresh(&mut self) {
        match case::check(&self.case, self.units()) {
            Ok(cases) => self.start(cases),
            Err(error) => {
                self.error = Some(error);
                self.stop();
            }
        }
    }

    /// A run whose numbers would not change goes on, under its new labels.
    fn start(&mut self, cases: Vec<ValidCase>) {
        let mut former = std::mem::take(&mut self.runs);
        former.retain(|run| !run.is_stopped());
        for case in cases {
            let fingerprint = case::fingerprint(case.document());
            self.runs.push(match former.iter().position(|run| run.fingerprint == fingerprint) {
                Some(index) => {
                    former[index].findings.borrow_mut().case = Rc::new(case);
                    former.swap_remove(index)
                }
                None => Run::start(fingerprint, case),
            });
        }
        self.error = None;
        self.differences.take();
    }

    pub fn stop(&mut self) {
        self.runs.iter_mut().for_each(|run| run.driver = None);
    }

    pub fn stop_validation(&mut self) {
        self.validation = None;
    }

    /// Starts recomputing the published figures.
    pub fn validate(&mut self) {
        self.verdicts = Rc::default();
        let verdicts = self.verdicts.clone();
        self.validation = Some(Driver::new(async move |pool| {
            validation::run(pool, &|section| verdicts.borrow_mut().push(section)).await
        }));
    }

    pub fn fit(&mut self, path: &str, values: Vec<f64>) -> Result<()> {
        let fits = fit::rank_or_refuse(&values).map_err(Error::general)?;
        self.fitting = Some(Fitting { path: path.into(), values, fits });
        Ok(())
    }

    /// The label and unit of the input that has been fitted.
    pub(super) fn fitted_input(&self) -> Option<(String, Unit)> {
        let path = &self.fitting.as_ref()?.path;
        self.with_runs(|runs| match runs[0].setup().parameter(PathKind::Mean, path, "") {
            Ok(input) => (input.label, input.scale.unit),
            Err(_) => ("Value".into(), Unit::None),
        })
    }

    /// A new case, in the units that are shown.
    pub fn draft(&self, typed: &Typed, today: f64) -> Draft {
        Draft::new(typed, self.units().system, today)
    }

    pub fn form(&self) -> Vec<FormNode> {
        form::nodes(&self.case, &self.shelf, self.units())
    }

    pub(super) fn drivers(&mut self) -> impl Iterator<Item = &mut Driver> {
        self.runs.iter_mut().filter_map(|run| run.driver.as_mut()).chain(&mut self.validation)
    }

    /// Tasks go to the runs in turn, so that their curves sharpen together.
    pub fn next_task(&mut self, id: u32) -> Option<Vec<u8>> {
        let mut drivers: Vec<_> = self.drivers().filter(|driver| !driver.is_done()).collect();
        let turn = id as usize % drivers.len().max(1);
        drivers.rotate_left(turn);
        drivers.into_iter().find_map(|driver| driver.next_task(id))
    }

    pub fn awaits(&self, id: u32) -> bool {
        self.runs
            .iter()
            .filter_map(|run| run.driver.as_ref())
            .chain(&self.validation)
            .any(|driver| driver.awaits(id))
    }

    pub fn receive(&mut self, id: u32, reply: &[u8]) {
        self.drivers().for_each(|driver| driver.receive(id, reply));
    }

    /// `None` before the first valid case.
    pub(super) fn with_runs<T>(&self, read: impl FnOnce(&[&Findings]) -> T) -> Option<T> {
        let held: Vec<Ref<Findings>> = self.runs.iter().map(|run| run.findings.borrow()).collect();
        (!held.is_empty())
            .then(|| read(&held.iter().map(|findings| &**findings).collect::<Vec<_>>()))
    }

    pub fn result_json(&self) -> String {
        self.with_runs(|runs| format!("{:#}", report::json::result(runs))).unwrap_or_default()
    }
}

/// Whoever mends a file needs the key too.
fn in_words(case: &Value, error: &Error) -> Error {
    let place = format!("{} ({})", form::labels::full(case, error.field()), error.field());
    let place = if error.field().is_empty() { String::new() } else { place };
    Error::at(place, form::labels::message(case, error))
}
