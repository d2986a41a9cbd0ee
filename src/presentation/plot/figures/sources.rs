//! What a figure is made from.

use crate::analysis::Findings;
use crate::case::Setup;
use crate::input::schema::{Unit, Units};
use crate::model::portrait::{CrackPortrait, Specimen};
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::chart::Series;
use crate::presentation::report::phrases;

const CALENDAR_REACH: f64 = 1.2;

pub struct Sources<'a> {
    /// The case, and then its pinned cases.
    pub runs: &'a [&'a Findings],
    pub units: Units,
    /// Which life the figures of one life show, if the user has chosen, and how far into it.
    pub specimen: Option<usize>,
    pub moment: f64,
}

pub(super) struct Named<'a> {
    /// Its place among the runs, which gives it its colour.
    pub index: usize,
    pub name: String,
    pub run: &'a Findings,
}

impl<'a> Sources<'a> {
    /// With the figures of one life at their defaults.
    pub fn of(runs: &'a [&'a Findings], units: Units) -> Self {
        Self { runs, units, specimen: None, moment: 1.0 }
    }

    pub(super) fn specimen_of<'b>(&self, portrait: &'b CrackPortrait) -> &'b Specimen {
        let index = self.specimen.unwrap_or_else(|| portrait.most_telling());
        portrait.specimens().nth(index).unwrap_or(&portrait.at_means)
    }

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
        let label = if self.units.is_calendar(Unit::Time) { "Date" } else { self.time_label() };
        Axis::linear(label, Unit::Time, self.units).including(0.0)
    }

    /// For curves of β: a calendar to a little past the last date that is asked for, if there is
    /// one.
    pub(super) fn service_time(&self) -> Axis {
        let last = self.setup().settings.at_cycles.iter().copied().fold(0.0, f64::max);
        if self.units.is_calendar(Unit::Time) && last > 0.0 {
            self.linear_time().within(0.0, CALENDAR_REACH * last)
        } else {
            self.log_time()
        }
    }

    /// Moves a run's series against time to where its own cycle rate and year built put it.
    pub(super) fn retimed(&self, run: &Findings, mut series: Series) -> Series {
        let own = phrases::units_for(run, self.units);
        if own != self.units {
            let [origin, factor] = [self.units.origin(Unit::Time), self.units.factor(Unit::Time)];
            for datum in &mut series.data {
                datum.x = (own.shown(datum.x, Unit::Time) - origin) * factor;
            }
        }
        series
    }
}
