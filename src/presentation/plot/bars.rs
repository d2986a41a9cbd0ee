//! Horizontal bars, one for each input.

use super::Figure;
use super::axis::Axis;
use super::legend::{self, Look, Stroke};
use super::scene::Scene;
use crate::presentation::report::{Cell, Table};

pub struct Bar {
    pub label: String,
    pub value: f64,
    /// An index into the legend.
    pub kind: usize,
    pub band: Option<[f64; 2]>,
}

pub struct Bars {
    pub axis: Axis,
    pub legend: [&'static str; 2],
    pub bars: Vec<Bar>,
}

impl Figure for Bars {
    fn draw(&self, scene: &mut Scene) {
        let (em, theme) = (scene.em(), scene.theme);
        let top = legend::draw(
            scene,
            &[0, 1].map(|kind| (self.legend[kind], Look::nth(kind).with(Stroke::Filled))),
            0.5 * em,
        );
        let bars = &self.bars
            [..self.bars.len().min(((scene.size[1] - top - 3.3 * em) / (1.15 * em)) as usize)];
        let left = bars
            .iter()
            .map(|bar| scene.text_width(&bar.label) + em)
            .fold(0.0, f64::max)
            .min(0.48 * scene.size[0]);
        let (right, pitch) = (
            scene.size[0] - 2.2 * em,
            ((scene.size[1] - top - 3.3 * em) / bars.len() as f64).min(3.2 * em),
        );
        let bottom = top + pitch * bars.len() as f64;
        let ruler = self.axis.ruler(
            bars.iter().flat_map(|bar| bar.band.unwrap_or([bar.value; 2])).chain([0.0]),
            (right - left) / (6.5 * em),
        );
        let x = |share: f64| left + share * (right - left);
        for (place, label) in &ruler.ticks {
            let x = x(ruler.share_of_tick(*place));
            scene.line(
                [[x, top], [x, bottom]],
                if *place == 0.0 { theme.muted() } else { theme.grid() },
                1.0,
            );
            scene.text([x, bottom + 0.45 * em], label, theme.muted(), [0, -1]);
        }
        scene.text(
            [(left + right) / 2.0, bottom + 2.9 * em],
            &self.axis.heading(),
            theme.ink(),
            [0, 1],
        );
        for (index, bar) in bars.iter().enumerate() {
            let (y, end) = (top + pitch * (index as f64 + 0.5), x(ruler.share(bar.value)));
            scene.text(
                [left - 0.5 * em, y],
                &scene.fitted(&bar.label, left - 0.7 * em),
                theme.ink(),
                [1, 0],
            );
            scene.rectangle(
                [x(ruler.share(0.0)), y - 0.32 * pitch],
                [end, y + 0.32 * pitch],
                theme.series(bar.kind).faded(0.8),
            );
            bar.band.into_iter().for_each(|band| {
                scene.line(band.map(|value| [x(ruler.share(value)), y]), theme.ink(), 1.5)
            });
            scene.offer([end, y], || {
                vec![bar.label.clone(), self.axis.show(bar.value), self.legend[bar.kind].into()]
            });
        }
    }

    fn table(&self) -> Table {
        let rows = self.bars.iter().map(|bar| {
            vec![
                bar.label.as_str().into(),
                Cell::number(self.axis.shown(bar.value), 3),
                self.legend[bar.kind].into(),
            ]
        });
        Table::new("", &["Input", &self.axis.heading(), "Kind"], rows)
    }
}
