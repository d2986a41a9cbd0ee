//! Converts a time in service between cycles, years and calendar years. The case need not be valid.

use serde_json::Value;

use crate::input::schema::{CALENDAR_YEAR, Field, YEARS};
use crate::input::text::show::rounded;
use crate::model::loading::{CYCLES_PER_YEAR, LOADING, YEAR_BUILT};

/// A conversion there and back restores what was typed.
const DIGITS: usize = 13;

/// The loading's numbers, where they are given and allowed.
#[derive(Clone, Copy)]
pub struct Clock {
    pub cycles_per_year: Option<f64>,
    pub year_built: Option<f64>,
}

impl Clock {
    pub fn of(case: &Value) -> Self {
        let allowed = |field: &Field| field.allowed_number(&case[LOADING.key][field.key]);
        Self { cycles_per_year: allowed(&CYCLES_PER_YEAR), year_built: allowed(&YEAR_BUILT) }
    }

    /// From new.
    pub fn years(self, time: &Value) -> Option<f64> {
        let years = match (time.as_f64(), time[YEARS].as_f64(), time[CALENDAR_YEAR].as_f64()) {
            (Some(cycles), ..) => cycles / self.cycles_per_year?,
            (_, Some(years), _) => years,
            (.., year) => year? - self.year_built?,
        };
        Some(rounded(years, DIGITS))
    }

    pub fn calendar_year(self, time: &Value) -> Option<f64> {
        time[CALENDAR_YEAR].as_f64().or_else(|| Some(self.year_built? + self.years(time)?))
    }

    pub fn cycles(self, time: &Value) -> Option<f64> {
        time.as_f64().or_else(|| Some(rounded(self.years(time)? * self.cycles_per_year?, DIGITS)))
    }
}
