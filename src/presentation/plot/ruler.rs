//! An axis with its range settled: round ends, ticks, and where along it a value lies.
//!
//! A *position* is a value in shown units, after any logarithm. A *share* runs from 0 at the low
//! end to 1 at the high end.

use crate::input::text::show;

/// Keeps a position that rounding has moved just past a tick on that tick.
const SLACK: f64 = 1e-9;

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

pub struct Tick {
    pub position: f64,
    /// Empty for a minor tick.
    pub label: String,
}

pub struct Ruler {
    range: Range,
    pub ticks: Vec<Tick>,
    log: bool,
    /// One shown unit, in the units of the data.
    factor: f64,
    /// The position of a value of zero.
    origin: f64,
}

impl Ruler {
    /// Ends on the ticks around `data`, unless they lie beyond the `bounds`.
    pub fn linear(data: Range, bounds: Range, label_count: f64, factor: f64) -> Self {
        let step = round_step(data.span() / label_count.max(2.0));
        let first = (data.low / step + SLACK).floor();
        let last = (data.high / step - SLACK).ceil();
        let range = Range {
            low: (first * step).max(bounds.low.min(data.low)),
            high: (last * step).min(bounds.high.max(data.high)),
        };
        let ticks = (0..=(last - first) as u32)
            .map(|index| (first + f64::from(index)) * step)
            .filter(|&position| range.holds(position, SLACK * step))
            .map(|position| Tick { position, label: show::number(position, 6) })
            .collect();
        Self { range, ticks, log: false, factor, origin: 0.0 }
    }

    pub fn starting_at(self, origin: f64) -> Self {
        Self { origin, ..self }
    }

    /// Ends on the round numbers around `data`, which is in decades.
    pub fn log(data: Range, label_count: f64, factor: f64) -> Self {
        let end_digits: &[u32] = if data.span() > 4.0 { &[1] } else { &[1, 2, 5] };
        let ends = || RoundNumber::around(data, end_digits).map(RoundNumber::position);
        let range = Range {
            low: ends().rfind(|&end| end <= data.low + SLACK).unwrap_or(data.low),
            high: ends().find(|&end| end >= data.high - SLACK).unwrap_or(data.high),
        };
        let digits: &[u32] = if range.span() > 7.0 { &[1] } else { &[1, 2, 3, 4, 5, 6, 7, 8, 9] };
        let ticks = RoundNumber::around(data, digits)
            .filter(|number| range.holds(number.position(), SLACK))
            .map(|number| number.tick(range, label_count))
            .collect();
        Self { range, ticks, log: true, factor, origin: 0.0 }
    }

    /// Of a value in the units of the data.
    pub fn share(&self, value: f64) -> f64 {
        let shown = value / self.factor + self.origin;
        self.share_of_position(if self.log { libm::log10(shown.max(1e-300)) } else { shown })
    }

    pub fn share_of_tick(&self, tick: &Tick) -> f64 {
        self.share_of_position(tick.position)
    }

    /// Finite even for an infinite value, so that a line toward it can be clipped.
    fn share_of_position(&self, position: f64) -> f64 {
        ((position - self.range.low) / self.range.span()).clamp(-1e3, 1e3)
    }
}

/// The next step up that is 1, 2 or 5 times a power of ten.
fn round_step(rough: f64) -> f64 {
    let decade = libm::exp10(libm::log10(rough).floor());
    let steps = [1.0, 2.0, 5.0, 10.0].map(|leading| leading * decade);
    steps.into_iter().find(|&step| step >= rough).unwrap_or(rough)
}

/// `digit` × 10^`decade`.
#[derive(Clone, Copy)]
struct RoundNumber {
    digit: u32,
    decade: i32,
}

impl RoundNumber {
    /// In rising order, from below a range of decades to above it.
    fn around(range: Range, digits: &[u32]) -> impl DoubleEndedIterator<Item = Self> {
        let decades = range.low.floor() as i32 - 1..=range.high.ceil() as i32;
        decades.flat_map(move |decade| digits.iter().map(move |&digit| Self { digit, decade }))
    }

    fn position(self) -> f64 {
        f64::from(self.decade) + libm::log10(self.digit.into())
    }

    fn tick(self, range: Range, label_count: f64) -> Tick {
        let is_labelled = self.is_labelled(range.span(), label_count);
        let label = if is_labelled { self.label(range) } else { String::new() };
        Tick { position: self.position(), label }
    }

    fn is_labelled(self, decades: f64, label_count: f64) -> bool {
        let decades_per_label = (decades / label_count.max(2.0)).ceil() as i32;
        match self.digit {
            1 => self.decade % decades_per_label == 0,
            2 | 5 => 3.0 * decades <= label_count || decades < 1.5,
            _ => false,
        }
    }

    fn label(self, range: Range) -> String {
        let reads_well_in_full = range.low >= -3.0 && range.high <= 4.0;
        if reads_well_in_full {
            show::number(libm::exp10(self.position()), 2)
        } else if self.digit == 1 {
            show::power_of_ten(self.decade)
        } else {
            format!("{}×{}", self.digit, show::power_of_ten(self.decade))
        }
    }
}
