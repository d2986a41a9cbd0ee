//! Horizontal bars, one for each input.

use super::axis::Axis;
use super::figure::Figure;
use super::legend;
use super::pen::{Pen, Stroke};
use super::ruler::Ruler;
use super::scene::{Anchor, Mark, Mesh, Scale, Scene};
use crate::presentation::table::{Cell, Table};

/// Which of the legend's two entries a bar belongs to.
#[derive(Clone, Copy)]
pub enum Group {
    First,
    Second,
}

impl Group {
    fn pen(self) -> Pen {
        Pen::nth(self as usize).with(Stroke::Filled)
    }
}

pub struct Bar {
    pub label: String,
    pub value: f64,
    pub group: Group,
    pub band: Option<[f64; 2]>,
}

pub struct Bars {
    pub axis: Axis,
    /// The names of the first and the second group.
    pub legend: [&'static str; 2],
    pub bars: Vec<Bar>,
}

struct Layout<'a> {
    /// As many as there is room for.
    bars: &'a [Bar],
    ruler: Ruler,
    left: f64,
    right: f64,
    top: f64,
    /// From one bar to the next.
    pitch: f64,
}

impl Layout<'_> {
    fn x_of_value(&self, value: f64) -> f64 {
        self.left + self.ruler.share(value) * (self.right - self.left)
    }
}

impl Bars {
    fn name_of(&self, group: Group) -> &'static str {
        self.legend[group as usize]
    }

    fn layout(&self, scene: &Scene, top: f64) -> Layout<'_> {
        let em = scene.em();
        let height = scene.height() - top - 3.3 * em;
        let most_bars = (height / (1.15 * em)) as usize;
        let bars = &self.bars[..self.bars.len().min(most_bars)];
        let label_widths = bars.iter().map(|bar| scene.text_width(&bar.label) + em);
        let left = label_widths.fold(0.0, f64::max).min(0.48 * scene.width());
        let right = scene.width() - 2.2 * em;
        let values = bars.iter().flat_map(|bar| bar.band.unwrap_or([bar.value; 2])).chain([0.0]);
        let ruler = self.axis.ruler(values, (right - left) / (6.5 * em));
        let pitch = (height / bars.len() as f64).min(3.2 * em);
        Layout { bars, ruler, left, right, top, pitch }
    }

    fn draw_axis(&self, scene: &mut Scene, layout: &Layout) {
        let bottom = layout.top + layout.pitch * layout.bars.len() as f64;
        let x = Scale { ruler: layout.ruler.clone(), heading: self.axis.heading() };
        let corners = [[layout.left, layout.top], [layout.right, bottom]];
        scene.marks.push(Mark::Mesh(Box::new(Mesh { corners, x, y: None })));
        let zero = layout.x_of_value(0.0);
        scene.line([[zero, layout.top], [zero, bottom]], scene.theme.muted(), 1.0);
    }

    fn draw_bar(&self, scene: &mut Scene, layout: &Layout, bar: &Bar, y: f64) {
        let em = scene.em();
        let ink = scene.theme.ink();
        let label = scene.fitted(&bar.label, layout.left - 0.7 * em);
        scene.text([layout.left - 0.5 * em, y], &label, ink, Anchor::Right);

        let start = layout.x_of_value(0.0);
        let end = layout.x_of_value(bar.value);
        let half_height = 0.32 * layout.pitch;
        let colour = bar.group.pen().colour(scene).faded(0.8);
        scene.rectangle([start, y - half_height], [end, y + half_height], colour);
        if let Some(band) = bar.band {
            scene.line(band.map(|value| [layout.x_of_value(value), y]), ink, 1.5);
        }
        scene.offer([end, y], || {
            vec![bar.label.clone(), self.axis.show(bar.value), self.name_of(bar.group).into()]
        });
    }
}

impl Figure for Bars {
    fn draw(&self, scene: &mut Scene) {
        let entries = [Group::First, Group::Second]
            .map(|group| legend::Entry { name: self.name_of(group), pen: group.pen() });
        let top = legend::draw(scene, &entries, 0.5 * scene.em());
        let layout = self.layout(scene, top);
        self.draw_axis(scene, &layout);
        for (index, bar) in layout.bars.iter().enumerate() {
            self.draw_bar(scene, &layout, bar, top + layout.pitch * (index as f64 + 0.5));
        }
    }

    fn is_empty(&self) -> bool {
        self.bars.is_empty()
    }

    fn table(&self) -> Table {
        let rows = self.bars.iter().map(|bar| {
            vec![
                bar.label.as_str().into(),
                Cell::number(self.axis.shown(bar.value), 3),
                self.name_of(bar.group).into(),
            ]
        });
        Table::new("", &["Input", &self.axis.heading(), "Kind"], rows)
    }
}
