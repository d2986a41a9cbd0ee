//! The grid, the axes, their labels and their headings, as plotters lays them out.
//!
//! Its own coordinates label only whole decades, and end where the data do. So a [`Ruler`] stands in
//! as the coordinate, and says where the ticks lie.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::prelude::*;

use super::painter::{Drawn, Painter};
use crate::presentation::plot::ruler::Ruler;
use crate::presentation::plot::scene::{Mesh, Scale, Scene, printable};

/// In em: the length of a tick, and the room between a heading and the scene's edge.
const TICK: f64 = 0.25;
const EDGE: f64 = 0.3;

pub fn draw<B: DrawingBackend>(painter: &Painter<B>, mesh: &Mesh, scene: &Scene) -> Drawn<B> {
    let (em, theme) = (scene.em(), scene.theme);
    let [[left, top], [right, bottom]] = mesh.corners;
    let edge = EDGE * em;
    let left_labels = if mesh.y.is_some() { left - edge } else { 0.0 };
    let foot_labels = (3.3 * em - edge).min(scene.height() - bottom);
    let unmarked = || mesh.x.ruler.without_ticks();
    let y_ruler = mesh.y.as_ref().map_or_else(unmarked, |scale| scale.ruler.clone());
    let heading = |scale: Option<&Scale>| printable(scale.map_or("", |scale| &scale.heading));
    let [labels, headings] = [theme.muted(), theme.ink()].map(|ink| painter.lettering(em, ink));
    ChartBuilder::on(painter.area)
        .margin_top(painter.length(top))
        .margin_bottom(painter.length(scene.height() - bottom - foot_labels))
        .margin_left(painter.length(left - left_labels))
        .margin_right(painter.length(scene.width() - right))
        .x_label_area_size(painter.length(foot_labels))
        .y_label_area_size(painter.length(left_labels))
        .build_cartesian_2d(mesh.x.ruler.clone(), y_ruler)?
        .configure_mesh()
        .bold_line_style(painter.stroke(theme.grid(), 1.0))
        .light_line_style(painter.stroke(theme.grid().faded(0.5), 1.0))
        .axis_style(painter.stroke(theme.muted(), 1.0))
        .set_all_tick_mark_size(painter.length(TICK * em))
        .label_style(labels)
        .axis_desc_style(headings)
        .x_desc(heading(Some(&mesh.x)))
        .y_desc(heading(mesh.y.as_ref()))
        .draw()
}

/// Its values are positions.
impl Ranged for Ruler {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, position: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.share_of_position(*position) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let wants_minor = hint.weight().allow_light_points();
        let ticks = self.ticks.iter().filter(|tick| tick.label.is_empty() == wants_minor);
        ticks.map(|tick| tick.position).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.low..self.range.high
    }
}

impl ValueFormatter<f64> for Ruler {
    fn format_ext(&self, position: &f64) -> String {
        let tick = self.ticks.iter().find(|tick| tick.position == *position);
        tick.map(|tick| tick.label.clone()).unwrap_or_default()
    }
}
