//! The data of one curve.

use crate::math::reliability::Quantile;
use crate::presentation::plot::pen::Pen;

/// One of a chart's two axes.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    X,
    Y,
}

/// A point of a series. The line breaks at one that an axis cannot show.
#[derive(Clone, Default)]
pub struct Datum {
    pub x: f64,
    pub y: f64,
    /// The 95 % interval, in the series' `band_direction`.
    pub band: Option<[f64; 2]>,
    pub note: String,
    /// Drawn with a ring.
    pub marked: bool,
}

impl Datum {
    /// With its interval as a band. Without a value, the line breaks.
    pub fn ringed(x: f64, y: Option<Quantile>) -> Self {
        let Quantile { value, lower, upper } = y.unwrap_or(Quantile::around(f64::NAN, 0.0));
        Self { band: (lower < upper).then_some([lower, upper]), marked: true, ..[x, value].into() }
    }

    pub fn value(&self, direction: Direction) -> f64 {
        match direction {
            Direction::X => self.x,
            Direction::Y => self.y,
        }
    }
}

impl From<[f64; 2]> for Datum {
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y, ..Self::default() }
    }
}

pub struct Series {
    pub name: String,
    pub pen: Pen,
    pub data: Vec<Datum>,
    pub band_direction: Direction,
    /// Whether the axes must make room for it.
    pub sets_range: bool,
    /// Whether its last value holds to the right edge.
    pub levels_off: bool,
}

impl Series {
    pub fn new(
        name: impl Into<String>,
        pen: Pen,
        data: impl IntoIterator<Item = impl Into<Datum>>,
    ) -> Self {
        Self {
            name: name.into(),
            pen,
            data: data.into_iter().map(Into::into).collect(),
            band_direction: Direction::Y,
            sets_range: true,
            levels_off: false,
        }
    }

    /// Shown only as far as the other series reach.
    pub fn backdrop(self) -> Self {
        Self { sets_range: false, ..self }
    }
}
