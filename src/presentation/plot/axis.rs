//! One axis of a chart: what it shows, in which unit, and how far it may reach.

use super::ruler::{Range, Ruler};
use crate::input::schema::{Unit, Units};
use crate::input::text::show;

#[derive(Clone)]
pub struct Axis {
    pub label: String,
    unit: Unit,
    units: Units,
    log: bool,
    /// What the range must include, in shown units.
    includes: Vec<f64>,
    /// What the range must not go beyond, in shown units.
    bounds: Range,
}

impl Axis {
    pub fn linear(label: &str, unit: Unit, units: Units) -> Self {
        Self {
            label: label.into(),
            unit,
            units,
            log: false,
            includes: Vec::new(),
            bounds: Range { low: f64::MIN, high: f64::MAX },
        }
    }

    pub fn log(label: &str, unit: Unit, units: Units) -> Self {
        Self { log: true, ..Self::linear(label, unit, units) }
    }

    pub fn plain(label: &str) -> Self {
        Self::linear(label, Unit::None, Units::default())
    }

    pub fn including(mut self, value: f64) -> Self {
        self.includes.push(self.shown(value));
        self
    }

    pub fn within(self, least: f64, most: f64) -> Self {
        Self { bounds: Range { low: self.shown(least), high: self.shown(most) }, ..self }
    }

    pub fn heading(&self) -> String {
        self.units.heading(&self.label, self.unit)
    }

    pub fn shown(&self, value: f64) -> f64 {
        self.units.shown(value, self.unit)
    }

    pub fn show(&self, value: f64) -> String {
        let symbol = if self.is_calendar() { "" } else { self.units.symbol(self.unit) };
        format!("{} {symbol}", self.bare(value)).trim().into()
    }

    pub fn bare(&self, value: f64) -> String {
        if self.is_calendar() {
            self.units.bare(value, self.unit, 3)
        } else {
            show::large(self.shown(value))
        }
    }

    fn is_calendar(&self) -> bool {
        self.units.is_calendar(self.unit)
    }

    pub fn admits(&self, value: f64) -> bool {
        value.is_finite() && (!self.log || value > 0.0)
    }

    /// A round range around the `values`, with about `label_count` labels.
    pub fn ruler(&self, values: impl Iterator<Item = f64>, label_count: f64) -> Ruler {
        let range = self.widened(self.range_of(values));
        let range = if self.log {
            range.rounded_in_decades()
        } else {
            range.rounded(self.bounds, label_count)
        };
        self.ruler_over(range, label_count)
    }

    /// Over exactly this range of positions.
    pub fn ruler_over(&self, range: Range, label_count: f64) -> Ruler {
        let factor = self.units.factor(self.unit);
        if self.log {
            Ruler::log(range, label_count, factor)
        } else {
            Ruler::linear(range, label_count, factor, self.units.origin(self.unit))
        }
    }

    /// In shown units, after any logarithm.
    fn range_of(&self, values: impl Iterator<Item = f64>) -> Range {
        let mut low = f64::MAX;
        let mut high = f64::MIN;
        let shown = values.map(|value| self.shown(value)).chain(self.includes.iter().copied());
        for value in shown.filter(|&value| self.admits(value)) {
            let value = value.clamp(self.bounds.low, self.bounds.high);
            let position = if self.log { libm::log10(value) } else { value };
            low = low.min(position);
            high = high.max(position);
        }
        if low > high { Range { low: 0.0, high: 1.0 } } else { Range { low, high } }
    }

    /// Gives room around a single value.
    fn widened(&self, range: Range) -> Range {
        let Range { low, high } = range;
        let is_single = range.span() <= 1e-9 * high.abs();
        if !is_single {
            range
        } else if self.log {
            Range { low: low - 0.3, high: high + 0.3 }
        } else {
            let above_zero = if high == 0.0 { 1.0 } else { 0.0 };
            Range { low: low - 0.1 * low.abs(), high: high + 0.1 * high.abs() + above_zero }
        }
    }
}
