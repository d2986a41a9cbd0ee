//! A chart's data in words: on hover, and as a table.

use super::content::Chart;
use super::series::{Datum, Direction, Series};
use crate::presentation::table::{Cell, Table};

pub fn on_hover(chart: &Chart, series: &Series, datum: &Datum) -> Vec<String> {
    let reading = |direction: Direction| {
        let axis = chart.axis(direction);
        let value = format!("{}: {}", axis.label, axis.show(datum.value(direction)));
        match datum.band {
            Some(band) if direction == series.band_direction => {
                let [lower, upper] = band.map(|end| axis.bare(end));
                format!("{value} ({lower} to {upper})")
            }
            _ => value,
        }
    };
    [series.name.clone(), reading(Direction::X), reading(Direction::Y), datum.note.clone()]
        .into_iter()
        .filter(|line| !line.is_empty())
        .collect()
}

pub fn table(chart: &Chart) -> Table {
    let x_heading = chart.x_axis.heading();
    let y_heading = chart.y_axis.heading();
    let rows = chart.series.iter().flat_map(|series| {
        let known = series.data.iter().filter(|datum| !(datum.x + datum.y).is_nan());
        known.map(move |datum| row(chart, series, datum))
    });
    Table::new("", &["Series", &x_heading, &y_heading, "Band from", "Band to", "Note"], rows)
}

fn row(chart: &Chart, series: &Series, datum: &Datum) -> Vec<Cell> {
    let cell = |direction, value| Cell::number(chart.axis(direction).shown(value), 4);
    let [lower, upper] = match datum.band {
        Some(band) => band.map(|end| cell(series.band_direction, end)),
        None => ["".into(), "".into()],
    };
    vec![
        series.name.as_str().into(),
        cell(Direction::X, datum.x),
        cell(Direction::Y, datum.y),
        lower,
        upper,
        datum.note.as_str().into(),
    ]
}
