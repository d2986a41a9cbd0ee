//! An axis with its range settled: round ends, ticks, and where along it a value lies.
//!
//! A *position* is a value in shown units, after any logarithm. A *share* runs from 0 at the low
//! end to 1 at the high end.

use crate::input::text::show;

/// Keeps a position that rounding has moved just past a tick on that tick.
const SLACK: f64 = 1e-9;
/// The numbers within a decade that a log axis may label, from the finest choice to the coarsest.
const MANTISSAS: [&[f64]; 6] = [
    &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0],
    &[1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0],
    &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0],
    &[1.0, 2.0, 5.0],
    &[1.0, 3.0],
    &[1.0],
];
/// Labels of a log axis lie unevenly, and the closest two may have this share of the usual room.
const LEAST_ROOM: f64 = 0.62;
/// In decades. A shorter log axis is labelled at even steps.
const NEARLY_LINEAR: f64 = 0.6;

#[derive(Clone, Copy)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    pub fn span(self) -> f64 {
        self.high - self.low
    }

    fn holds(self, position: f64, slack: f64) -> bool {
        (self.low - slack..=self.high + slack).contains(&position)
    }
}

#[derive(Clone)]
pub struct Tick {
    pub position: f64,
    /// Empty for a minor tick.
    pub label: String,
}

#[derive(Clone)]
pub struct Ruler {
    pub range: Range,
    pub ticks: Vec<Tick>,
    log: bool,
    /// One shown unit, in the units of the data.
    factor: f64,
    /// The position of a value of zero.
    origin: f64,
}

impl Ruler {
    /// Over exactly this range of positions.
    pub fn linear(range: Range, label_count: f64, factor: f64, origin: f64) -> Self {
        Self { range, ticks: even_ticks(range, label_count), log: false, factor, origin }
    }

    /// Over exactly this range of decades.
    pub fn log(range: Range, label_count: f64, factor: f64) -> Self {
        let ticks = if range.span() < NEARLY_LINEAR {
            let values = Range { low: libm::exp10(range.low), high: libm::exp10(range.high) };
            let ticks = even_ticks(values, label_count).into_iter();
            ticks.map(|tick| Tick { position: libm::log10(tick.position), ..tick }).collect()
        } else {
            log_ticks(range, label_count)
        };
        Self { range, ticks, log: true, factor, origin: 0.0 }
    }

    pub fn without_ticks(&self) -> Self {
        Self { ticks: Vec::new(), ..*self }
    }

    fn position(&self, value: f64) -> f64 {
        let shown = value / self.factor + self.origin;
        if self.log { libm::log10(shown.max(1e-300)) } else { shown }
    }

    /// Of a value in the units of the data.
    pub fn share(&self, value: f64) -> f64 {
        self.share_of_position(self.position(value))
    }

    pub fn share_of_tick(&self, tick: &Tick) -> f64 {
        self.share_of_position(tick.position)
    }

    /// Finite even for an infinite value, so that a line toward it can be clipped.
    pub fn share_of_position(&self, position: f64) -> f64 {
        ((position - self.range.low) / self.range.span()).clamp(-1e3, 1e3)
    }
}

impl Range {
    /// Out to the ticks around it, unless they lie beyond the `bounds`.
    pub fn rounded(self, bounds: Self, label_count: f64) -> Self {
        let step = step(self, label_count);
        Self {
            low: ((self.low / step + SLACK).floor() * step).max(bounds.low.min(self.low)),
            high: ((self.high / step - SLACK).ceil() * step).min(bounds.high.max(self.high)),
        }
    }

    /// For a range of decades: out to the round numbers around it.
    pub fn rounded_in_decades(self) -> Self {
        let mantissas = match self.span() {
            ..1.5 => MANTISSAS[2],
            ..4.0 => MANTISSAS[3],
            _ => MANTISSAS[5],
        };
        let ends = || RoundNumber::around(self, mantissas).map(RoundNumber::position);
        Self {
            low: ends().rfind(|&end| end <= self.low + SLACK).unwrap_or(self.low),
            high: ends().find(|&end| end >= self.high - SLACK).unwrap_or(self.high),
        }
    }
}

/// The least step of 1, 2 or 5 times a power of ten that gives no more than so many labels.
fn step(range: Range, label_count: f64) -> f64 {
    let rough = range.span() / label_count.max(2.0);
    let decade = libm::exp10(libm::log10(rough).floor());
    let steps = [1.0, 2.0, 5.0, 10.0].map(|leading| leading * decade);
    steps.into_iter().find(|&step| step >= rough).unwrap_or(rough)
}

fn even_ticks(range: Range, label_count: f64) -> Vec<Tick> {
    // Rounding the ends has added up to two steps, and must not lead to a coarser one.
    let step = step(range, label_count.max(2.0) + 2.0).max(step(range, 1.4 * label_count));
    let first = (range.low / step - SLACK).ceil();
    let count = (range.high / step + SLACK).floor() - first + 1.0;
    let positions = (0..count as u32).map(|index| (first + f64::from(index)) * step);
    positions.map(|position| Tick { position, label: show::number(position, 7) }).collect()
}

fn log_ticks(range: Range, label_count: f64) -> Vec<Tick> {
    let room = LEAST_ROOM * range.span() / label_count.max(2.0);
    let labelled = MANTISSAS.into_iter().find(|&mantissas| closest_gap(mantissas) >= room);
    let decades_per_label = room.ceil() as i32;
    let is_labelled = |number: RoundNumber| match labelled {
        Some(mantissas) => mantissas.contains(&number.mantissa),
        None => number.mantissa == 1.0 && number.decade % decades_per_label == 0,
    };
    let has_minor_ticks = range.span() <= 7.0;
    let tick = |number: RoundNumber| {
        let is_minor = number.mantissa == 1.0 || has_minor_ticks && number.mantissa.fract() == 0.0;
        let label = is_labelled(number).then(|| number.label(range));
        Some(Tick { position: number.position(), label: label.or(is_minor.then(String::new))? })
    };
    let numbers = RoundNumber::around(range, &[1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0]);
    numbers.filter(|number| range.holds(number.position(), SLACK)).filter_map(tick).collect()
}

/// In decades.
fn closest_gap(mantissas: &[f64]) -> f64 {
    let next = mantissas[1..].iter().chain(&[10.0]);
    mantissas.iter().zip(next).map(|(own, next)| libm::log10(next / own)).fold(1.0, f64::min)
}

/// `mantissa` × 10^`decade`.
#[derive(Clone, Copy)]
struct RoundNumber {
    mantissa: f64,
    decade: i32,
}

impl RoundNumber {
    /// In rising order, from below a range of decades to above it.
    fn around(range: Range, mantissas: &[f64]) -> impl DoubleEndedIterator<Item = Self> {
        let decades = range.low.floor() as i32 - 1..=range.high.ceil() as i32;
        decades.flat_map(move |decade| {
            mantissas.iter().map(move |&mantissa| Self { mantissa, decade })
        })
    }

    fn position(self) -> f64 {
        f64::from(self.decade) + libm::log10(self.mantissa)
    }

    fn label(self, range: Range) -> String {
        let reads_well_in_full = range.low >= -3.0 && range.high <= 4.0;
        if reads_well_in_full {
            show::number(libm::exp10(self.position()), 2)
        } else if self.mantissa == 1.0 {
            show::power_of_ten(self.decade)
        } else {
            format!("{}×{}", self.mantissa, show::power_of_ten(self.decade))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(low: f64, high: f64, label_count: f64) -> Vec<String> {
        let range = Range { low: low.log10(), high: high.log10() };
        let ticks = Ruler::log(range, label_count, 1.0).ticks.into_iter();
        ticks.map(|tick| tick.label).filter(|label| !label.is_empty()).collect()
    }

    #[test]
    fn a_log_axis_has_as_many_labels_as_it_has_room_for() {
        assert_eq!(labels(30.0, 200.0, 12.0).join(" "), "30 40 50 60 70 80 90 100 200");
        assert_eq!(labels(30.0, 200.0, 5.0).join(" "), "30 50 70 100 150 200");
        assert_eq!(labels(1e4, 1e8, 4.0).join(" "), "10⁴ 10⁵ 10⁶ 10⁷ 10⁸");
        assert_eq!(labels(100.0, 140.0, 4.0).join(" "), "100 110 120 130 140");
    }
}
