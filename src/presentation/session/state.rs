//! The case being edited, and its runs.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use serde_json::Value;

use super::remedied::Remedied;
use crate::analysis::validation::{self, Verdicts};
use crate::analysis::{self, Driver, Findings};
use crate::case::{self, ValidCase, display};
use crate::error::{Error, Result};
use crate::input::schema::{PathKind, Unit, Units};
use crate::math::probability::fit::{self, Fit};
use crate::presentation::form::{self, Action, Draft, Edit, FormNode, Typed};
use crate::presentation::report;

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

#[derive(Default)]
pub struct Session {
    /// As typed; it may be invalid.
    pub(super) case: Value,
    pub(super) error: Option<Error>,
    /// Of the last valid case, and then of its pinned cases.
    pub(super) runs: Vec<Run>,
    pub(super) validation: Option<Driver>,
    pub(super) verdicts: Rc<RefCell<Vec<Verdicts>>>,
    pub(super) fitting: Option<Fitting>,
    pub(super) remedied: Remedied,
}

impl Session {
    pub fn case(&self) -> &Value {
        &self.case
    }

    pub(super) fn units(&self) -> Units {
        display::units(&self.case)
    }

    /// A case that is not valid is refused, and the one in hand stays.
    pub fn open(&mut self, case: Value) -> Result<()> {
        let cases = case::check(&case, Units::default())?;
        self.case = case;
        self.start(cases);
        Ok(())
    }

    pub fn restore(&mut self, case: Value) {
        self.case = case;
        self.refresh();
    }

    pub fn edit(&mut self, edit: Edit) {
        let only_the_view = edit.kind == Action::Set && edit.path == "display.figure";
        form::apply(&mut self.case, &edit);
        // Looking at another plot must not restart a run that was stopped.
        if !only_the_view {
            self.refresh();
        }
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
        form::nodes(&self.case, self.units())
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
