//! One axis of a chart: its range, its ticks and its mapping.

use crate::input::schema::{Unit, Units};
use crate::input::text::show;

#[derive(Clone)]
pub struct Axis {
    pub label: String,
    /// One shown unit, in the units of the data.
    factor: f64,
    symbol: &'static str,
    pub log: bool,
    /// In shown units: what the range must include, and what it must not go beyond.
    includes: Vec<f64>,
    bounds: [f64; 2],
}

impl Axis {
    pub fn linear(label: &str, unit: Unit, units: Units) -> Self {
        Self {
            label: label.into(),
            factor: units.factor(unit),
            symbol: units.symbol(unit),
            log: false,
            includes: Vec::new(),
            bounds: [f64::MIN, f64::MAX],
        }
    }

    pub fn log(label: &str, unit: Unit, units: Units) -> Self {
        Self { log: true, ..Self::linear(label, unit, units) }
    }

    pub fn plain(label: &str) -> Self {
        Self::linear(label, Unit::None, Units::default())
    }

    pub fn including(mut self, value: f64) -> Self {
        self.includes.push(value / self.factor);
        self
    }

    pub fn within(self, least: f64, most: f64) -> Self {
        Self { bounds: [least / self.factor, most / self.factor], ..self }
    }

    pub fn heading(&self) -> String {
        if self.symbol.is_empty() {
            self.label.clone()
        } else {
            format!("{} ({})", self.label, self.symbol)
        }
    }

    pub fn shown(&self, value: f64) -> f64 {
        value / self.factor
    }

    pub fn show(&self, value: f64) -> String {
        format!("{} {}", show::large(self.shown(value)), self.symbol).trim().into()
    }

    pub fn admits(&self, value: f64) -> bool {
        value.is_finite() && (!self.log || value > 0.0)
    }

    /// A round range around the `values`, for a length of about `ticks` labels.
    pub fn ruler(&self, values: impl Iterator<Item = f64>, ticks: f64) -> Ruler {
        let shown = values
            .map(|value| self.shown(value))
            .chain(self.includes.iter().copied())
            .filter(|&value| self.admits(value));
        let warp = |value: f64| if self.log { libm::log10(value) } else { value };
        let (mut low, mut high) = shown
            .map(|value| warp(value.clamp(self.bounds[0], self.bounds[1])))
            .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        if low > high {
            (low, high) = (0.0, 1.0);
        }
        if high - low <= 1e-9 * high.abs() {
            (low, high) = if self.log {
                (low - 0.3, high + 0.3)
            } else {
                (low - 0.1 * low.abs(), high + 0.1 * high.abs() + f64::from(high == 0.0))
            };
        }
        let (range, ticks) = if self.log {
            log_ticks(low, high, ticks)
        } else {
            linear_ticks(low, high, ticks, self.bounds)
        };
        Ruler { range, ticks, log: self.log, factor: self.factor }
    }
}

/// A place on the axis, after any logarithm, and its label. One without a label is a minor tick.
type Tick = (f64, String);

pub struct Ruler {
    range: [f64; 2],
    pub ticks: Vec<Tick>,
    log: bool,
    factor: f64,
}

impl Ruler {
    /// From 0 at the low end to 1 at the high end, and not too far beyond.
    pub fn share(&self, value: f64) -> f64 {
        self.share_of_tick(if self.log {
            libm::log10((value / self.factor).max(1e-300))
        } else {
            value / self.factor
        })
    }

    pub fn share_of_tick(&self, place: f64) -> f64 {
        ((place - self.range[0]) / (self.range[1] - self.range[0])).clamp(-1e3, 1e3)
    }
}

fn linear_ticks(low: f64, high: f64, wanted: f64, bounds: [f64; 2]) -> ([f64; 2], Vec<Tick>) {
    let rough = (high - low) / wanted.max(2.0);
    let decade = libm::exp10(libm::log10(rough).floor());
    let step = [1.0, 2.0, 5.0, 10.0]
        .into_iter()
        .map(|leading| leading * decade)
        .find(|&step| step >= rough)
        .unwrap_or(rough);
    let (first, last) = ((low / step + 1e-9).floor(), (high / step - 1e-9).ceil());
    let range = [(first * step).max(bounds[0].min(low)), (last * step).min(bounds[1].max(high))];
    let places = (0..=(last - first) as u32)
        .map(|index| (first + f64::from(index)) * step)
        .filter(|place| (range[0] - 1e-9 * step..=range[1] + 1e-9 * step).contains(place));
    (range, places.map(|place| (place, show::number(place, 6))).collect())
}

fn log_ticks(low: f64, high: f64, wanted: f64) -> ([f64; 2], Vec<Tick>) {
    let all = |leading: &'static [u32]| {
        (low.floor() as i32 - 1..=high.ceil() as i32).flat_map(move |decade| {
            leading
                .iter()
                .map(move |&digit| (f64::from(decade) + libm::log10(digit.into()), digit, decade))
        })
    };
    let ends: &[u32] = if high - low > 4.0 { &[1] } else { &[1, 2, 5] };
    let range = [
        all(ends).map(|tick| tick.0).rfind(|&place| place <= low + 1e-9).unwrap_or(low),
        all(ends).map(|tick| tick.0).find(|&place| place >= high - 1e-9).unwrap_or(high),
    ];
    let span = range[1] - range[0];
    let every = (span / wanted.max(2.0)).ceil() as i32;
    let in_words = range[0] >= -3.0 && range[1] <= 4.0;
    let tick = |(place, digit, decade): (f64, u32, i32)| {
        let labelled = if digit == 1 {
            decade % every == 0
        } else {
            matches!(digit, 2 | 5) && (3.0 * span <= wanted || span < 1.5)
        };
        let label = match (labelled, in_words, digit) {
            (false, ..) => String::new(),
            (true, true, _) => show::number(libm::exp10(place), 2),
            (true, false, 1) => show::power_of_ten(decade),
            (true, false, _) => format!("{digit}×{}", show::power_of_ten(decade)),
        };
        (place, label)
    };
    (
        range,
        all(if span > 7.0 { &[1] } else { &[1, 2, 3, 4, 5, 6, 7, 8, 9] })
            .filter(|tick| (range[0] - 1e-9..=range[1] + 1e-9).contains(&tick.0))
            .map(tick)
            .collect(),
    )
}
