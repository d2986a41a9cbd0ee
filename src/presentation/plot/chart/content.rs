//! What a chart holds, before it is laid out.

use super::series::{Datum, Direction, Series};
use crate::presentation::plot::axis::Axis;

pub struct Chart {
    pub x_axis: Axis,
    pub y_axis: Axis,
    pub series: Vec<Series>,
    pub guides: Vec<Guide>,
    pub second_scale: Option<SecondScale>,
}

/// A labelled straight line at one value of an axis.
pub struct Guide {
    pub axis: Direction,
    pub value: f64,
    pub label: String,
}

/// Another reading of y, on the right.
pub struct SecondScale {
    pub title: &'static str,
    /// Each at its y, in order along the axis.
    pub labels: Vec<(f64, String)>,
}

impl Chart {
    pub fn new(x_axis: Axis, y_axis: Axis, series: impl IntoIterator<Item = Series>) -> Self {
        let series = series.into_iter().collect();
        Self { x_axis, y_axis, series, guides: Vec::new(), second_scale: None }
    }

    /// Adds a guide, if there is a value and the axis can show it.
    pub fn guided(mut self, axis: Direction, value: Option<f64>, label: impl Into<String>) -> Self {
        if let Some(value) = value.filter(|&value| self.axis(axis).admits(value)) {
            self.guides.push(Guide { axis, value, label: label.into() });
        }
        self
    }

    pub(super) fn axis(&self, direction: Direction) -> &Axis {
        match direction {
            Direction::X => &self.x_axis,
            Direction::Y => &self.y_axis,
        }
    }

    pub(super) fn shows(&self, datum: &Datum) -> bool {
        self.x_axis.admits(datum.x) && self.y_axis.admits(datum.y)
    }

    /// The values that an axis must make room for.
    pub(super) fn values(&self, direction: Direction) -> impl Iterator<Item = f64> {
        let data = self
            .series
            .iter()
            .filter(|series| series.sets_range)
            .flat_map(|series| &series.data)
            .filter(|datum| self.shows(datum));
        let guides = self.guides.iter().filter(move |guide| guide.axis == direction);
        data.map(move |datum| datum.value(direction)).chain(guides.map(|guide| guide.value))
    }
}
