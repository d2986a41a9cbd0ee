//! How a series looks, and the legend that says so.

use super::scene::{Colour, Place, SERIES_COLOURS, Scene};

#[derive(Clone, Copy, PartialEq)]
pub enum Stroke {
    Solid,
    Dashed,
    Dotted,
    /// Filled down to the axis, as a histogram is.
    Filled,
    Dots,
    /// Rings with an arrow to the right, for run-outs.
    Arrows,
}

#[derive(Clone, Copy)]
pub struct Look {
    /// An index into the palette; grey if absent.
    pub colour: Option<usize>,
    pub stroke: Stroke,
}

impl Look {
    /// Once the colours run out, the strokes change.
    pub fn nth(index: usize) -> Self {
        Self::of(index, index / SERIES_COLOURS)
    }

    pub fn of(colour: usize, stroke: usize) -> Self {
        Self {
            colour: Some(colour),
            stroke: [Stroke::Solid, Stroke::Dashed, Stroke::Dotted][stroke % 3],
        }
    }

    pub fn grey(stroke: Stroke) -> Self {
        Self { colour: None, stroke }
    }

    pub fn with(self, stroke: Stroke) -> Self {
        Self { stroke, ..self }
    }

    pub fn colour(&self, scene: &Scene) -> Colour {
        self.colour.map_or(scene.theme.muted(), |index| scene.theme.series(index))
    }

    /// Draws a path in this look, but for the filling of a histogram.
    pub fn trace(&self, scene: &mut Scene, points: Vec<Place>) {
        let (colour, em) = (self.colour(scene), scene.em());
        let width = em * if self.colour.is_some() { 0.16 } else { 0.1 };
        match self.stroke {
            Stroke::Solid => scene.line(points, colour, width),
            Stroke::Filled => scene.line(points, colour, 0.6 * width),
            Stroke::Dashed => scene.dashed(points, colour, width, Some([0.6 * em, 0.35 * em])),
            Stroke::Dotted => scene.dashed(points, colour, width, Some([0.16 * em, 0.24 * em])),
            Stroke::Dots => points.into_iter().for_each(|at| scene.dot(at, 0.28 * em, colour)),
            Stroke::Arrows => points.into_iter().for_each(|at| {
                scene.arrow(at, [at[0] + 1.2 * em, at[1]], colour, 1.0);
                scene.ring(at, 0.3 * em, colour);
            }),
        }
    }
}

/// Draws the entries in rows across the top, and returns the height that they take.
pub fn draw(scene: &mut Scene, entries: &[(&str, Look)], left: f64) -> f64 {
    let (em, right) = (scene.em(), scene.size[0] - 0.5 * scene.em());
    let mut at = [left, 1.0 * em];
    for (index, (name, look)) in entries.iter().enumerate() {
        let name = scene.fitted(name, right - left - 2.4 * em);
        let width = 2.3 * em + scene.text_width(&name);
        if at[0] + width > right && at[0] > left {
            if at[1] > 0.3 * scene.size[1] {
                scene.text(
                    [left, at[1] + 1.35 * em],
                    &format!("and {} more: see the table", entries.len() - index),
                    scene.theme.muted(),
                    [-1, 0],
                );
                return at[1] + 2.4 * em;
            }
            at = [left, at[1] + 1.35 * em];
        }
        let end = [at[0] + 1.8 * em, at[1]];
        match look.stroke {
            Stroke::Dots | Stroke::Arrows => look.trace(scene, vec![[at[0] + 0.6 * em, at[1]]]),
            Stroke::Filled => scene.rectangle(
                [at[0], at[1] - 0.4 * em],
                [end[0], at[1] + 0.4 * em],
                look.colour(scene).faded(0.55),
            ),
            _ => look.trace(scene, vec![at, end]),
        }
        scene.text([at[0] + 2.2 * em, at[1]], &name, scene.theme.ink(), [-1, 0]);
        at[0] += width + 1.2 * em;
    }
    if entries.is_empty() { em } else { at[1] + 1.1 * em }
}
