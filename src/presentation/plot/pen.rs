//! How a series is drawn: its colour and its stroke.

use super::colour::{Colour, SERIES_COLOURS};
use super::scene::{Dash, Place, Scene};

#[derive(Clone, Copy, PartialEq)]
pub enum Stroke {
    Solid,
    Dashed,
    Dotted,
    /// Filled down to the axis, as a histogram is.
    Filled,
    Dots,
    /// Small, faint dots, for a cloud of samples.
    Specks,
    /// Rings with an arrow to the right, for run-outs.
    Arrows,
}

impl Stroke {
    pub fn joins_points(self) -> bool {
        !matches!(self, Self::Dots | Self::Specks | Self::Arrows)
    }
}

const LINE_STROKES: [Stroke; 3] = [Stroke::Solid, Stroke::Dashed, Stroke::Dotted];

#[derive(Clone, Copy)]
pub struct Pen {
    /// Grey if absent.
    palette_index: Option<usize>,
    pub stroke: Stroke,
}

impl Pen {
    /// Once the colours run out, the strokes change.
    pub fn nth(index: usize) -> Self {
        Self::of(index, index / SERIES_COLOURS)
    }

    /// For series that differ in two ways: the colour counts one, and the stroke the other.
    pub fn of(colour_index: usize, stroke_index: usize) -> Self {
        let stroke = LINE_STROKES[stroke_index % LINE_STROKES.len()];
        Self { palette_index: Some(colour_index), stroke }
    }

    pub fn grey(stroke: Stroke) -> Self {
        Self { palette_index: None, stroke }
    }

    pub fn with(self, stroke: Stroke) -> Self {
        Self { stroke, ..self }
    }

    pub fn is_grey(&self) -> bool {
        self.palette_index.is_none()
    }

    pub fn colour(&self, scene: &Scene) -> Colour {
        self.palette_index.map_or(scene.theme.muted(), |index| scene.theme.series(index))
    }

    /// Draws a path, but for the filling of a histogram.
    pub fn trace(&self, scene: &mut Scene, points: Vec<Place>) {
        let em = scene.em();
        let colour = self.colour(scene);
        let width = em * if self.is_grey() { 0.1 } else { 0.16 };
        let dash = |length: f64, gap: f64| Dash { length: length * em, gap: gap * em };
        match self.stroke {
            Stroke::Solid => scene.line(points, colour, width),
            Stroke::Filled => scene.line(points, colour, 0.6 * width),
            Stroke::Dashed => scene.dashed(points, colour, width, dash(0.6, 0.35)),
            Stroke::Dotted => scene.dashed(points, colour, width, dash(0.16, 0.24)),
            Stroke::Dots => {
                for point in points {
                    scene.dot(point, 0.28 * em, colour);
                }
            }
            Stroke::Specks => {
                for point in points {
                    scene.dot(
                        point,
                        0.17 * em,
                        colour.faded(if self.is_grey() { 0.5 } else { 0.9 }),
                    );
                }
            }
            Stroke::Arrows => {
                for [x, y] in points {
                    scene.arrow([x, y], [x + 1.2 * em, y], colour, 1.0);
                    scene.ring([x, y], 0.3 * em, colour);
                }
            }
        }
    }
}
