//! Draws a scene with plotters.

mod mesh;
mod painter;

use plotters::coord::Shift;
use plotters::prelude::*;

use super::scene::{Mark, Scene};
use painter::{Drawn, Painter};

/// plotters works in whole units, so an SVG is drawn larger and scaled down.
const SVG_SCALE: f64 = 8.0;
/// plotters' SVG backend divides font sizes by this.
const SVG_FONT_SHRINK: f64 = 1.24;

/// `scale` is the backend's units to a CSS pixel.
pub fn draw<B: DrawingBackend>(
    scene: &Scene,
    area: &DrawingArea<B, Shift>,
    scale: f64,
    font_scale: f64,
) -> Drawn<B> {
    let painter = Painter { area, scale, font_scale };
    for mark in &scene.marks {
        match *mark {
            Mark::Line { ref points, colour, width, dash } => {
                painter.line(points, colour, width, dash)
            }
            Mark::Area { ref points, colour } => painter.area(points, colour),
            Mark::Dot { centre, radius, colour } => painter.dot(centre, radius, colour),
            Mark::Text(ref text) => painter.text(text),
            Mark::Mesh(ref grid) => mesh::draw(&painter, grid, scene),
        }?;
    }
    area.present()
}

pub fn svg(scene: &Scene) -> String {
    let scale = if scene.is_thumbnail { 1.0 } else { SVG_SCALE };
    let [width, height] = scene.size.map(|length| (length * scale) as u32);
    let mut text = String::new();
    let area = SVGBackend::with_string(&mut text, (width, height)).into_drawing_area();
    draw(scene, &area, scale, SVG_FONT_SHRINK).expect("writing to a string cannot fail");
    drop(area);
    let drawn_size = format!(r#"width="{width}" height="{height}""#);
    let shown_size = format!(r#"width="{}" height="{}""#, scene.width(), scene.height());
    text.replacen(&drawn_size, &format!(r#"{shown_size} stroke-linejoin="round""#), 1)
}
