//! Curves, bands, histograms and points on two axes.

mod clip;
mod content;
mod frame;
mod scales;
mod series;
mod traces;
mod values;

pub use content::{Chart, ScaleLabel, SecondScale};
pub use series::{Datum, Direction, Series};

use super::figure::Figure;
use super::legend;
use super::scene::Scene;
use crate::presentation::table::Table;
use frame::Frame;

impl Figure for Chart {
    fn draw(&self, scene: &mut Scene) {
        let indent = if frame::is_narrow(scene) { 0.5 } else { 4.0 } * scene.em();
        let legend_height = legend::draw(scene, &legend_entries(self), indent);
        let frame = Frame::new(self, scene, legend_height);
        scales::draw_axes(scene, &frame, self);
        // The first series is the case itself, and goes on top.
        for series in self.series.iter().rev() {
            traces::draw(scene, &frame, self, series);
        }
        for guide in &self.guides {
            scales::draw_guide(scene, &frame, guide);
        }
    }

    fn table(&self) -> Table {
        values::table(self)
    }
}

/// One for each name among the series that have something to show.
fn legend_entries(chart: &Chart) -> Vec<legend::Entry<'_>> {
    let mut entries: Vec<legend::Entry> = Vec::new();
    for series in chart.series.iter().filter(|series| !series.name.is_empty()) {
        let is_listed = entries.iter().any(|entry| entry.name == series.name);
        if !is_listed && series.data.iter().any(|datum| chart.shows(datum)) {
            entries.push(legend::Entry { name: &series.name, pen: series.pen });
        }
    }
    entries
}
