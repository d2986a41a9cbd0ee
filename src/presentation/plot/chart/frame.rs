//! The plotting area: where it lies in the scene, and where a value lies in it.

use super::clip::Shares;
use super::content::Chart;
use super::series::Direction;
use crate::presentation::plot::ruler::{Range, Ruler};
use crate::presentation::plot::scene::{Mesh, Place, Scale, Scene, Viewport, Zoom};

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
        let [below, beside] = if scene.is_thumbnail { [em, em] } else { [3.3 * em, 2.3 * em] };
        let bottom = scene.height() - below;
        let ruler = |direction, ends: Option<[f64; 2]>, label_count| {
            let axis = chart.axis(direction);
            match ends.filter(|[low, high]| (1e-300..1e300).contains(&(high - low))) {
                Some([low, high]) => axis.ruler_over(Range { low, high }, label_count),
                None => axis.ruler(chart.values(direction), label_count),
            }
        };
        let x_ruler =
            ruler(Direction::X, scene.zoom.map(|zoom| zoom.x), scene.width() / (7.0 * em));
        let y_ruler =
            ruler(Direction::Y, scene.zoom.map(|zoom| zoom.y), (bottom - top) / (2.2 * em));
        let left = widest(scene, y_ruler.ticks.iter().map(|tick| &tick.label)) + beside;
        let right = scene.width() - right_margin(chart, scene);
        Self { x_ruler, y_ruler, left, right, top, bottom }
    }

    fn corners(&self) -> [Place; 2] {
        [[self.left, self.top], [self.right, self.bottom]]
    }

    pub fn viewport(&self) -> Viewport {
        let [x, y] =
            [&self.x_ruler, &self.y_ruler].map(|ruler| [ruler.range.low, ruler.range.high]);
        Viewport { corners: self.corners(), zoom: Zoom { x, y } }
    }

    pub fn mesh(&self, chart: &Chart, scene: &Scene) -> Mesh {
        let height = self.bottom - self.top;
        let scale = |ruler: &Ruler, heading: String, room: f64| Scale {
            ruler: ruler.clone(),
            heading: scene.fitted(&heading, room),
        };
        // An upright heading may reach past the axis, as far as the nearer edge of the scene.
        let upright_room = height + 2.0 * self.top.min(scene.height() - self.bottom);
        Mesh {
            corners: self.corners(),
            x: scale(&self.x_ruler, chart.x_axis.heading(), scene.width()),
            y: Some(scale(&self.y_ruler, chart.y_axis.heading(), upright_room)),
        }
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
    let beyond_labels = if is_narrow(scene) { 0.9 } else { 2.5 } * scene.em();
    widest(scene, scale.labels.iter().map(|(_, text)| text)) + beyond_labels
}

fn widest<'a>(scene: &Scene, labels: impl Iterator<Item = &'a String>) -> f64 {
    labels.map(|label| scene.text_width(label)).fold(0.0, f64::max)
}
