//! What a figure is made from.

use crate::analysis::Findings;
use crate::case::Setup;
use crate::input::schema::{Unit, Units};
use crate::presentation::plot::axis::Axis;
use crate::presentation::report::phrases;

pub struct Sources<'a> {
    /// The case, and then its pinned cases.
    pub runs: &'a [&'a Findings],
    pub units: Units,
    /// Which life the figures of one life show, and how far into it.
    pub specimen: usize,
    pub moment: f64,
}

pub(super) struct Named<'a> {
    /// Its place among the runs, which gives it its colour.
    pub index: usize,
    pub name: String,
    pub run: &'a Findings,
}

impl<'a> Sources<'a> {
    /// Of the case itself.
    pub(super) fn run(&self) -> &'a Findings {
        self.runs[0]
    }

    pub(super) fn setup(&self) -> &'a Setup {
        self.run().setup()
    }

    pub(super) fn named(&self) -> impl Iterator<Item = Named<'a>> + use<'a> {
        let runs = self.runs.iter().enumerate();
        runs.map(|(index, &run)| Named { index, name: phrases::name(run, index), run })
    }

    fn time_label(&self) -> &'static str {
        if self.units.cycles_per_year.is_some() { "Time in service" } else { "N" }
    }

    pub(super) fn log_time(&self) -> Axis {
        Axis::log(self.time_label(), Unit::Cycles, self.units)
    }

    pub(super) fn linear_time(&self) -> Axis {
        Axis::linear(self.time_label(), Unit::Cycles, self.units).including(0.0)
    }
}
