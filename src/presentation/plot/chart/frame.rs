//! The plotting area: where it lies in the scene, and where a value lies in it.

use super::clip::Shares;
use super::content::Chart;
use super::series::Direction;
use crate::presentation::plot::ruler::Ruler;
use crate::presentation::plot::scene::{Place, Scene};

pub struct Frame {
    x_ruler: Ruler,
    y_ruler: Ruler,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

/// As on a phone, where the margins give way to the data.
pub fn is_narrow(scene: &Scene) -> bool {
    scene.width() < 38.0 * scene.em()
}

impl Frame {
    /// As large as the labels around it allow, from `top` down.
    pub fn new(chart: &Chart, scene: &Scene, top: f64) -> Self {
        let em = scene.em();
        let bottom = scene.height() - 3.3 * em;
        let x_ruler = chart.x_axis.ruler(chart.values(Direction::X), scene.width() / (7.0 * em));
        let y_ruler = chart.y_axis.ruler(chart.values(Direction::Y), (bottom - top) / (2.2 * em));
        let left = widest(scene, y_ruler.ticks.iter().map(|tick| &tick.label)) + 2.3 * em;
        let right = scene.width() - right_margin(chart, scene);
        Self { x_ruler, y_ruler, left, right, top, bottom }
    }

    pub fn ruler(&self, direction: Direction) -> &Ruler {
        match direction {
            Direction::X => &self.x_ruler,
            Direction::Y => &self.y_ruler,
        }
    }

    pub fn shares(&self, [x, y]: [f64; 2]) -> Shares {
        [self.x_ruler.share(x), self.y_ruler.share(y)]
    }

    pub fn place(&self, [x, y]: Shares) -> Place {
        [self.left + x * (self.right - self.left), self.bottom - y * (self.bottom - self.top)]
    }

    pub fn places(&self, path: &[Shares]) -> Vec<Place> {
        path.iter().map(|&point| self.place(point)).collect()
    }

    /// A line across the area, which starts at a share of one axis.
    pub fn across(&self, axis: Direction, share: f64) -> [Place; 2] {
        let ends = match axis {
            Direction::X => [[share, 0.0], [share, 1.0]],
            Direction::Y => [[0.0, share], [1.0, share]],
        };
        ends.map(|end| self.place(end))
    }
}

fn right_margin(chart: &Chart, scene: &Scene) -> f64 {
    let Some(scale) = &chart.second_scale else { return 1.9 * scene.em() };
    let beyond_labels = if is_narrow(scene) { 0.7 } else { 2.4 } * scene.em();
    widest(scene, scale.labels.iter().map(|label| &label.text)) + beyond_labels
}

fn widest<'a>(scene: &Scene, labels: impl Iterator<Item = &'a String>) -> f64 {
    labels.map(|label| scene.text_width(label)).fold(0.0, f64::max)
}
