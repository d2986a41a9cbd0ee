//! The lives of fatigue tests, and what each was a test of.

pub(super) mod inputs;

use self::inputs::{CYCLES, RUN_OUT, SITE, STRESS_RANGE, TESTS};
use super::setup::Setup;
use super::sites;
use crate::error::{Error, Result};
use crate::input::schema::{Part, Row, path};

/// In MPa.
const LEAST_RANGE: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct TestLife {
    /// Never negative.
    pub stress_range: f64,
    pub cycles: f64,
    /// It was stopped unbroken.
    pub run_out: bool,
    pub series: TestSeries,
}

/// What tests that differ only in their stress range have in common.
#[derive(Clone, Copy, PartialEq)]
pub struct TestSeries {
    /// Its place in the system's list. Without one, a test is of the whole case.
    pub site: Option<usize>,
    pub in_compression: bool,
}

impl TestSeries {
    /// Each once, with its tests.
    pub fn among(tests: &[TestLife]) -> Vec<(Self, Vec<TestLife>)> {
        let mut all: Vec<(Self, Vec<TestLife>)> = Vec::new();
        for &test in tests {
            match all.iter_mut().find(|(series, _)| *series == test.series) {
                Some((_, tests)) => tests.push(test),
                None => all.push((test.series, vec![test])),
            }
        }
        all
    }

    /// What was tested, at the stress that the case gives it.
    pub fn setup(self, base: &Setup) -> Result<Setup> {
        let tested = match self.site.zip(base.system.as_ref()) {
            Some((index, system)) => sites::site(base, index, &system.sites[index])?.setup()?,
            None => base.clone(),
        };
        if self.in_compression { tested.in_compression() } else { Ok(tested) }
    }

    pub fn site_name(self, base: &Setup) -> Option<&str> {
        Some(&base.system.as_ref()?.sites[self.site?].variation.name)
    }
}

pub(super) fn read(root: &Part, setup: &Setup) -> Result<Vec<TestLife>> {
    root.rows(&TESTS, |row| {
        let stress_range = row.number(&STRESS_RANGE)?;
        let series = TestSeries { site: site(row, setup)?, in_compression: stress_range < 0.0 };
        if let Some(objection) = objection(stress_range, series, setup) {
            return Err(Error::at(path::join(&row.path, STRESS_RANGE.key), objection));
        }
        Ok(TestLife {
            stress_range: stress_range.abs(),
            cycles: row.number(&CYCLES)?,
            run_out: is_run_out(row)?,
            series,
        })
    })
}

fn objection(stress_range: f64, series: TestSeries, setup: &Setup) -> Option<&'static str> {
    let facts = setup.facts();
    let is_renewed = facts.cracks.as_ref().is_some_and(|cracks| cracks.renewal.is_some());
    if stress_range.abs() < LEAST_RANGE {
        Some("The stress range must be at least 0.1 MPa, in tension or in compression.")
    } else if !series.in_compression {
        None
    } else if facts.loading.is_spectrum || is_renewed {
        Some(
            "A negative range stands for compression, which needs a loading of constant amplitude.",
        )
    } else {
        (setup.is_system() && series.site.is_none())
            .then_some("A test in compression must name its site.")
    }
}

fn site(row: &Row, setup: &Setup) -> Result<Option<usize>> {
    let Some(name) = row.optional_text(&SITE) else { return Ok(None) };
    let mut sites = setup.system.iter().flat_map(|system| &system.sites);
    let unknown = || Error::at(path::join(&row.path, SITE.key), sites::unknown(name));
    sites.position(|site| site.variation.name == name).map(Some).ok_or_else(unknown)
}

fn is_run_out(row: &Row) -> Result<bool> {
    let mark = row.optional_number(&RUN_OUT).unwrap_or(0.0);
    if mark.fract() > 0.0 {
        return Err(Error::at(
            path::join(&row.path, RUN_OUT.key),
            "A run-out is marked with 1 or true, and a failure with 0 or false.",
        ));
    }
    Ok(mark == 1.0)
}
