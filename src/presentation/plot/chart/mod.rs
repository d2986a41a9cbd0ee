//! Curves, bands, histograms and points on two axes.

mod clip;
mod content;
mod frame;
mod guides;
mod series;
mod traces;
mod values;

pub use content::{Chart, SecondScale};
pub use series::{Datum, Direction, Series};

use super::figure::Figure;
use super::legend;
use super::scene::{Mark, Scene};
use crate::presentation::table::Table;
use frame::Frame;

impl Figure for Chart {
    fn draw(&self, scene: &mut Scene) {
        let indent = if frame::is_narrow(scene) { 0.5 } else { 4.0 } * scene.em();
        let legend_height = legend::draw(scene, &legend_entries(self), indent);
        let frame = Frame::new(self, scene, legend_height);
        scene.marks.push(Mark::Mesh(Box::new(frame.mesh(self, scene))));
        scene.viewport = Some(frame.viewport());
        if let Some(scale) = &self.second_scale {
            guides::draw_second_scale(scene, &frame, scale);
        }
        // The first series is the case itself, and goes on top.
        for series in self.series.iter().rev() {
            traces::draw(scene, &frame, self, series);
        }
        for guide in &self.guides {
            guides::draw(scene, &frame, guide);
        }
    }

    fn is_empty(&self) -> bool {
        !self.series.iter().flat_map(|series| &series.data).any(|datum| self.shows(datum))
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
