//! Curves, bands, histograms and points on two axes.

use super::Figure;
use super::axis::{Axis, Ruler};
use super::legend::{self, Look, Stroke};
use super::scene::{Place, Scene};
use crate::presentation::report::{Cell, Table};

#[derive(Clone, Default)]
pub struct Datum {
    /// A line breaks at a point that an axis cannot show.
    pub at: [f64; 2],
    /// The 95 % interval, along the series' `band_axis`.
    pub band: Option<[f64; 2]>,
    pub note: String,
    /// Drawn with a ring.
    pub marked: bool,
}

impl From<[f64; 2]> for Datum {
    fn from(at: [f64; 2]) -> Self {
        Self { at, ..Self::default() }
    }
}

pub struct Series {
    pub name: String,
    pub look: Look,
    pub data: Vec<Datum>,
    /// 0 for x, 1 for y.
    pub band_axis: usize,
    /// Whether the axes must make room for it.
    pub sets_range: bool,
    /// Whether its last value holds to the right edge.
    pub levels_off: bool,
}

impl Series {
    pub fn new(
        name: impl Into<String>,
        look: Look,
        data: impl IntoIterator<Item = impl Into<Datum>>,
    ) -> Self {
        Self {
            name: name.into(),
            look,
            data: data.into_iter().map(Into::into).collect(),
            band_axis: 1,
            sets_range: true,
            levels_off: false,
        }
    }

    pub fn backdrop(self) -> Self {
        Self { sets_range: false, ..self }
    }
}

/// A labelled straight line.
pub struct Guide {
    /// 0 for a value of x, 1 for a value of y.
    pub axis: usize,
    pub value: f64,
    pub label: String,
}

pub struct Chart {
    pub axes: [Axis; 2],
    pub series: Vec<Series>,
    pub guides: Vec<Guide>,
    /// A second scale on the right: its title, and labels at values of y.
    pub beside: Option<(&'static str, Vec<(f64, String)>)>,
}

/// The plotting area.
struct Frame {
    rulers: [Ruler; 2],
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Frame {
    fn shares(&self, at: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.rulers[axis].share(at[axis]))
    }

    fn pixel(&self, [x, y]: [f64; 2]) -> Place {
        [self.left + x * (self.right - self.left), self.bottom - y * (self.bottom - self.top)]
    }

    fn held(&self, shares: [f64; 2]) -> Place {
        self.pixel(shares.map(|share| share.clamp(0.0, 1.0)))
    }

    /// A line across the area at a share of one axis.
    fn across(&self, axis: usize, share: f64) -> [Place; 2] {
        [0.0, 1.0].map(|end| self.pixel(if axis == 0 { [share, end] } else { [end, share] }))
    }
}

fn inside(shares: [f64; 2]) -> bool {
    shares.iter().all(|share| (-1e-6..=1.0 + 1e-6).contains(share))
}

/// The parts of a path that lie in the unit square.
fn clipped(path: &[[f64; 2]]) -> Vec<Vec<[f64; 2]>> {
    let mut parts: Vec<Vec<[f64; 2]>> = Vec::new();
    for pair in path.windows(2) {
        let (mut enter, mut leave) = (0.0f64, 1.0f64);
        for (from, to) in pair[0].into_iter().zip(pair[1]) {
            let [low, high] = [-1e-9, 1.0 + 1e-9].map(|edge| (edge - from) / (to - from));
            (enter, leave) = (enter.max(low.min(high)), leave.min(low.max(high)));
        }
        if enter <= leave {
            let along = |share: f64| {
                [0, 1].map(|axis| pair[0][axis] * (1.0 - share) + pair[1][axis] * share)
            };
            match parts.last_mut().filter(|part| part.last() == Some(&along(enter))) {
                Some(part) => part.push(along(leave)),
                None => parts.push(vec![along(enter), along(leave)]),
            }
        }
    }
    parts
}

impl Chart {
    pub fn new(x: Axis, y: Axis, series: impl IntoIterator<Item = Series>) -> Self {
        Self {
            axes: [x, y],
            series: series.into_iter().collect(),
            guides: Vec::new(),
            beside: None,
        }
    }

    pub fn guided(mut self, axis: usize, value: Option<f64>, label: impl Into<String>) -> Self {
        self.guides.extend(
            value.filter(|&value| self.axes[axis].admits(value)).map(|value| Guide {
                axis,
                value,
                label: label.into(),
            }),
        );
        self
    }

    fn shows(&self, datum: &Datum) -> bool {
        self.axes[0].admits(datum.at[0]) && self.axes[1].admits(datum.at[1])
    }

    fn frame(&self, scene: &mut Scene) -> Frame {
        let em = scene.em();
        let mut entries: Vec<(&str, Look)> = Vec::new();
        for series in self.series.iter().filter(|series| {
            !series.name.is_empty() && series.data.iter().any(|datum| self.shows(datum))
        }) {
            entries.extend(
                entries
                    .iter()
                    .all(|entry| entry.0 != series.name)
                    .then_some((series.name.as_str(), series.look)),
            );
        }
        let narrow = scene.size[0] < 38.0 * em;
        let (top, bottom) = (
            legend::draw(scene, &entries, if narrow { 0.5 * em } else { 4.0 * em }),
            scene.size[1] - 3.3 * em,
        );
        let ruler = |axis: usize, ticks: f64| {
            let data = self
                .series
                .iter()
                .filter(|series| series.sets_range)
                .flat_map(|series| &series.data)
                .filter(|datum| self.shows(datum));
            self.axes[axis].ruler(
                data.map(|datum| datum.at[axis]).chain(
                    self.guides.iter().filter(|guide| guide.axis == axis).map(|guide| guide.value),
                ),
                ticks,
            )
        };
        let rulers = [ruler(0, scene.size[0] / (7.0 * em)), ruler(1, (bottom - top) / (2.2 * em))];
        let widest = |labels: &mut dyn Iterator<Item = &(f64, String)>| {
            labels.map(|label| scene.text_width(&label.1)).fold(0.0, f64::max)
        };
        let beside = self.beside.as_ref().map_or(1.9 * em, |beside| {
            widest(&mut beside.1.iter()) + if narrow { 0.7 } else { 2.4 } * em
        });
        let left = widest(&mut rulers[1].ticks.iter()) + 2.3 * em;
        Frame { rulers, left, right: scene.size[0] - beside, top, bottom }
    }

    fn draw_axes(&self, scene: &mut Scene, frame: &Frame) {
        let (em, theme) = (scene.em(), scene.theme);
        for (axis, ruler) in frame.rulers.iter().enumerate() {
            for (place, label) in &ruler.ticks {
                let ends = frame.across(axis, ruler.share_of_tick(*place));
                scene.line(ends, theme.grid().faded(if label.is_empty() { 0.5 } else { 1.0 }), 1.0);
                let (offset, anchor) = if axis == 0 {
                    ([0.0, 0.45 * em], [0, -1])
                } else {
                    ([-0.4 * em, 0.0], [1, 0])
                };
                scene.text(
                    [ends[0][0] + offset[0], ends[0][1] + offset[1]],
                    label,
                    theme.muted(),
                    anchor,
                );
            }
        }
        scene.line(
            [[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]].map(|corner| frame.pixel(corner)),
            theme.muted(),
            1.0,
        );
        let middle = frame.pixel([0.5, 0.5]);
        scene.text(
            [middle[0], scene.size[1] - 0.4 * em],
            &self.axes[0].heading(),
            theme.ink(),
            [0, 1],
        );
        scene.upright_text([0.8 * em, middle[1]], &self.axes[1].heading(), theme.ink());
        if let Some((title, labels)) = &self.beside {
            for (share, label) in labels
                .iter()
                .map(|(value, label)| (frame.rulers[1].share(*value), label))
                .filter(|label| inside([label.0; 2]))
            {
                let at = frame.pixel([1.0, share]);
                scene.line([at, [at[0] + 0.25 * em, at[1]]], theme.muted(), 1.0);
                scene.text([at[0] + 0.45 * em, at[1]], label, theme.muted(), [-1, 0]);
            }
            if scene.size[0] >= 38.0 * em {
                scene.upright_text([scene.size[0] - 0.8 * em, middle[1]], title, theme.ink());
            }
        }
    }

    fn draw_series(&self, scene: &mut Scene, frame: &Frame, series: &Series) {
        let colour = series.look.colour(scene);
        for part in series.data.split(|datum| !self.shows(datum)).filter(|part| !part.is_empty()) {
            let trace = |place: &dyn Fn(&Datum) -> Option<[f64; 2]>| {
                let mut path: Vec<_> =
                    part.iter().filter_map(place).map(|at| frame.shares(at)).collect();
                path.extend(
                    path.last()
                        .filter(|last| series.levels_off && last[0] < 1.0)
                        .map(|last| [1.0, last[1]]),
                );
                path
            };
            let edge = |side: usize| {
                trace(&|datum| {
                    datum.band.map(|band| {
                        if series.band_axis == 0 {
                            [band[side], datum.at[1]]
                        } else {
                            [datum.at[0], band[side]]
                        }
                    })
                })
            };
            let (path, band) = (
                trace(&|datum| Some(datum.at)),
                edge(0).into_iter().chain(edge(1).into_iter().rev()),
            );
            // A band's edge is cut where it leaves the area, or it would lean on the way out.
            let dense = |outline: Vec<[f64; 2]>| {
                let pieces =
                    |pair: &[[f64; 2]]| if inside(pair[0]) && inside(pair[1]) { 1 } else { 40 };
                let along = |pair: &[[f64; 2]], share: f64| {
                    frame.held(
                        [0, 1].map(|axis| pair[0][axis] * (1.0 - share) + pair[1][axis] * share),
                    )
                };
                let steps = outline.windows(2).flat_map(|pair| {
                    (1..=pieces(pair))
                        .map(move |piece| along(pair, f64::from(piece) / f64::from(pieces(pair))))
                });
                outline
                    .first()
                    .map(|&first| frame.held(first))
                    .into_iter()
                    .chain(steps)
                    .collect::<Vec<_>>()
            };
            scene.area(
                dense(band.collect()),
                colour.faded(if series.look.colour.is_some() { 0.2 } else { 0.13 }),
            );
            if series.look.stroke == Stroke::Filled {
                scene.area(
                    dense(
                        [&[[path[0][0], 0.0]], &path[..], &[[path[path.len() - 1][0], 0.0]]]
                            .concat(),
                    ),
                    colour.faded(0.3),
                );
            }
            let lone = matches!(series.look.stroke, Stroke::Dots | Stroke::Arrows);
            for visible in if lone || path.len() == 1 {
                vec![path.iter().copied().filter(|&shares| inside(shares)).collect()]
            } else {
                clipped(&path)
            } {
                let look = if path.len() == 1 && !lone {
                    series.look.with(Stroke::Dots)
                } else {
                    series.look
                };
                look.trace(scene, visible.into_iter().map(|shares| frame.pixel(shares)).collect());
            }
            for (datum, at) in part
                .iter()
                .zip(path)
                .filter(|pair| inside(pair.1))
                .map(|(datum, shares)| (datum, frame.pixel(shares)))
            {
                if datum.marked {
                    scene.ring(at, 0.28 * scene.em(), colour);
                }
                scene.offer(at, || self.describe(series, datum));
            }
        }
    }

    fn describe(&self, series: &Series, datum: &Datum) -> Vec<String> {
        let value = |index: usize| {
            let axis = &self.axes[index];
            let band = datum.band.filter(|_| index == series.band_axis).map(|[low, high]| {
                format!(
                    " ({} to {})",
                    crate::input::text::show::large(axis.shown(low)),
                    crate::input::text::show::large(axis.shown(high))
                )
            });
            format!("{}: {}{}", axis.label, axis.show(datum.at[index]), band.unwrap_or_default())
        };
        [series.name.clone(), value(0), value(1), datum.note.clone()]
            .into_iter()
            .filter(|line| !line.is_empty())
            .collect()
    }
}

impl Figure for Chart {
    fn draw(&self, scene: &mut Scene) {
        let (frame, em, theme) = (self.frame(scene), scene.em(), scene.theme);
        self.draw_axes(scene, &frame);
        // The first series is the case itself, and goes on top.
        self.series.iter().rev().for_each(|series| self.draw_series(scene, &frame, series));
        for guide in &self.guides {
            let share = frame.rulers[guide.axis].share(guide.value);
            let [start, end] = frame.across(guide.axis, share);
            if inside([share; 2]) {
                scene.dashed([start, end], theme.muted(), 1.0, Some([4.0, 3.0]));
                let side = if guide.axis == 0 && share < 0.7 { -1 } else { 1 };
                let (at, anchor) = if guide.axis == 0 {
                    ([start[0] - 0.35 * em * f64::from(side), start[1] - 0.3 * em], [side, 1])
                } else {
                    ([end[0] - 0.3 * em, end[1] + 0.3 * em], [1, -1])
                };
                scene.text(at, &guide.label, theme.muted(), anchor);
            }
        }
    }

    fn table(&self) -> Table {
        let cell = |axis: usize, value: f64| Cell::number(self.axes[axis].shown(value), 4);
        let row = |series: &Series, datum: &Datum| {
            let band = datum
                .band
                .map_or(["".into(), "".into()], |band| band.map(|end| cell(series.band_axis, end)));
            [
                &[series.name.as_str().into(), cell(0, datum.at[0]), cell(1, datum.at[1])],
                &band[..],
                &[datum.note.as_str().into()],
            ]
            .concat()
        };
        let rows = self.series.iter().flat_map(|series| {
            series
                .data
                .iter()
                .filter(|datum| !(datum.at[0] + datum.at[1]).is_nan())
                .map(move |datum| row(series, datum))
        });
        Table::new(
            "",
            &[
                "Series",
                &self.axes[0].heading(),
                &self.axes[1].heading(),
                "Band from",
                "Band to",
                "Note",
            ],
            rows,
        )
    }
}
