//! Draws a series: its band, its filling, its line and its points.

use super::clip::{self, Shares};
use super::content::Chart;
use super::frame::Frame;
use super::series::{Datum, Direction, Series};
use super::values;
use crate::presentation::plot::pen::Stroke;
use crate::presentation::plot::scene::Scene;

pub fn draw(scene: &mut Scene, frame: &Frame, chart: &Chart, series: &Series) {
    let stretches = series.data.split(|datum| !chart.shows(datum));
    for data in stretches.filter(|data| !data.is_empty()) {
        let trace = Trace { frame, series, data };
        let path = trace.path(data.iter().map(|datum| [datum.x, datum.y]));
        trace.draw_band(scene);
        if series.pen.stroke == Stroke::Filled {
            trace.draw_filling(scene, &path);
        }
        trace.draw_line(scene, &path);
        trace.draw_points(scene, chart, &path);
    }
}

/// An unbroken stretch of a series.
struct Trace<'a> {
    frame: &'a Frame,
    series: &'a Series,
    /// Never empty.
    data: &'a [Datum],
}

impl Trace<'_> {
    /// Through the points, and on to the right edge if the series levels off.
    fn path(&self, points: impl Iterator<Item = [f64; 2]>) -> Vec<Shares> {
        let mut path: Vec<Shares> = points.map(|point| self.frame.shares(point)).collect();
        if let Some(&[x, y]) = path.last()
            && self.series.levels_off
            && x < 1.0
        {
            path.push([1.0, y]);
        }
        path
    }

    /// The points at the lower and the upper end of a datum's band.
    fn band_ends(&self, datum: &Datum) -> Option<[[f64; 2]; 2]> {
        Some(datum.band?.map(|end| match self.series.band_direction {
            Direction::X => [end, datum.y],
            Direction::Y => [datum.x, end],
        }))
    }

    fn draw_band(&self, scene: &mut Scene) {
        let ends = || self.data.iter().filter_map(|datum| self.band_ends(datum));
        let mut outline = self.path(ends().map(|[lower, _]| lower));
        outline.extend(self.path(ends().map(|[_, upper]| upper)).into_iter().rev());
        self.fill(scene, &outline, if self.series.pen.is_grey() { 0.13 } else { 0.2 });
    }

    fn draw_filling(&self, scene: &mut Scene, path: &[Shares]) {
        let [left, _] = path[0];
        let [right, _] = path[path.len() - 1];
        self.fill(scene, &[&[[left, 0.0]], path, &[[right, 0.0]]].concat(), 0.3);
    }

    fn fill(&self, scene: &mut Scene, outline: &[Shares], opacity: f64) {
        let colour = self.series.pen.colour(scene).faded(opacity);
        scene.area(self.frame.places(&clip::area(outline)), colour);
    }

    fn draw_line(&self, scene: &mut Scene, path: &[Shares]) {
        let mut pen = self.series.pen;
        // A line through one point would not be seen.
        if path.len() == 1 && pen.stroke.joins_points() {
            pen = pen.with(Stroke::Dots);
        }
        if pen.stroke.joins_points() {
            for part in clip::line(path) {
                pen.trace(scene, self.frame.places(&part));
            }
        } else {
            let visible = path.iter().filter(|&&point| clip::is_inside(point));
            pen.trace(scene, visible.map(|&point| self.frame.place(point)).collect());
        }
    }

    /// Rings the marked points, and offers all to the pointer.
    fn draw_points(&self, scene: &mut Scene, chart: &Chart, path: &[Shares]) {
        let colour = self.series.pen.colour(scene);
        for (datum, &point) in self.data.iter().zip(path) {
            if !clip::is_inside(point) {
                continue;
            }
            let place = self.frame.place(point);
            if datum.marked {
                scene.ring(place, 0.28 * scene.em(), colour);
            }
            scene.offer(place, || values::on_hover(chart, self.series, datum));
        }
    }
}
