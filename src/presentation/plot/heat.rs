//! A grid of values as a heat map, with several inputs nested on each side.

use super::Figure;
use super::scene::{Colour, Scene};
use crate::presentation::report::{Cell, Table};

/// Light to dark, so that it reads without colour too.
const RAMP: [u32; 5] = [0xf7f3e3, 0xf2cf8d, 0xe08a4f, 0xa8433f, 0x4a1f3d];

/// An input's name and the labels of its values.
pub type Level = (String, Vec<String>);

pub struct Heat {
    pub title: String,
    pub rows: Vec<Level>,
    pub columns: Vec<Level>,
    /// Row by row: the shade from 0 to 1, and the value. Cells not yet computed are missing.
    pub cells: Vec<(f64, Cell)>,
}

fn count(levels: &[Level]) -> usize {
    levels.iter().map(|level| level.1.len()).product()
}

/// The labels of the `index`th row or column, outermost first.
fn labels(levels: &[Level], index: usize) -> impl Iterator<Item = &str> {
    levels.iter().enumerate().map(move |(depth, level)| {
        level.1[index / count(&levels[depth + 1..]) % level.1.len()].as_str()
    })
}

fn named(levels: &[Level], index: usize) -> impl Iterator<Item = String> {
    levels.iter().zip(labels(levels, index)).map(|(level, label)| format!("{} {label}", level.0))
}

impl Figure for Heat {
    fn draw(&self, scene: &mut Scene) {
        let (rows, columns, theme) = (count(&self.rows), count(&self.columns), scene.theme);
        let heads = (3 + self.columns.len()) as f64;
        scene.theme.text_size = scene
            .em()
            .min(scene.size[1] / (1.12 * rows as f64 + 1.3 * heads))
            .min(scene.size[0] / 34.0)
            .max(7.0);
        let em = scene.em();
        let names = |levels: &[Level]| {
            levels.iter().map(|level| level.0.as_str()).collect::<Vec<_>>().join(" › ")
        };
        for (index, line) in [
            self.title.clone(),
            format!("Down: {}", names(&self.rows)),
            format!("Across: {}", names(&self.columns)),
        ]
        .iter()
        .enumerate()
        {
            let colour = if index == 0 { theme.ink() } else { theme.muted() };
            scene.text(
                [0.5 * em, (0.9 + 1.25 * index as f64) * em],
                &scene.fitted(line, scene.size[0] - em),
                colour,
                [-1, 0],
            );
        }
        let indent = self
            .rows
            .iter()
            .flat_map(|level| &level.1)
            .map(|label| scene.text_width(label) + 0.7 * em)
            .fold(0.0, f64::max);
        let corner = [0.3 * em + indent * self.rows.len() as f64, (0.4 + 1.25 * heads) * em];
        let size = [
            (scene.size[0] - corner[0] - 0.5 * em) / columns as f64,
            ((scene.size[1] - corner[1] - 0.3 * em) / rows as f64).min(4.0 * em),
        ];
        let place =
            |column: f64, row: f64| [corner[0] + column * size[0], corner[1] + row * size[1]];
        for (index, (shade, cell)) in self.cells.iter().enumerate() {
            let (column, row) = ((index % columns) as f64, (index / columns) as f64);
            let end = place(column + 1.0, row + 1.0);
            scene.rectangle(
                place(column, row),
                [end[0] - 1.0, end[1] - 1.0],
                Colour::along(&RAMP, *shade),
            );
            let middle = place(column + 0.5, row + 0.5);
            if scene.text_width(&cell.text) < size[0] && size[1] >= em {
                scene.text(
                    middle,
                    &cell.text,
                    Colour::hex(if *shade > 0.62 { 0xffffff } else { 0x1d242c }),
                    [0, 0],
                );
            }
            scene.offer(middle, || {
                named(&self.rows, index / columns)
                    .chain(named(&self.columns, index % columns))
                    .chain([format!("{}: {}", self.title, cell.text)])
                    .collect()
            });
        }
        for (side, levels) in [&self.columns, &self.rows].into_iter().enumerate() {
            for depth in 0..levels.len() {
                let span = count(&levels[depth + 1..]);
                for first in (0..count(levels))
                    .step_by(span)
                    .filter(|_| span as f64 * size[side] >= [2.2, 0.95][side] * em)
                {
                    let (middle, out) =
                        (first as f64 + span as f64 / 2.0, (levels.len() - depth) as f64 - 0.5);
                    let at = if side == 0 {
                        [place(middle, 0.0)[0], corner[1] - 1.25 * em * out]
                    } else {
                        [corner[0] - indent * out, place(0.0, middle)[1]]
                    };
                    scene.text(
                        at,
                        labels(levels, first).nth(depth).unwrap_or_default(),
                        theme.ink(),
                        [0, 0],
                    );
                    if span > 1 && first > 0 {
                        let edge = |across: usize| {
                            if side == 0 {
                                place(first as f64, across as f64 * rows as f64)
                            } else {
                                place(across as f64 * columns as f64, first as f64)
                            }
                        };
                        scene.line([edge(0), edge(1)], theme.paper(), 3.5 - 1.5 * depth as f64);
                    }
                }
            }
        }
    }

    fn table(&self) -> Table {
        let columns = count(&self.columns);
        let head: Vec<String> = self
            .rows
            .iter()
            .map(|level| level.0.clone())
            .chain(
                (0..columns)
                    .map(|column| named(&self.columns, column).collect::<Vec<_>>().join("; ")),
            )
            .collect();
        let label = |text: &str| {
            Cell::shown(
                crate::input::text::numeral::read(
                    text,
                    crate::input::text::numeral::DecimalMark::Point,
                )
                .unwrap_or(f64::NAN),
                text.into(),
            )
        };
        let row = |(index, cells): (usize, &[(f64, Cell)])| {
            labels(&self.rows, index)
                .map(label)
                .chain(cells.iter().map(|cell| cell.1.clone()))
                .collect()
        };
        Table::new(&self.title, &head, self.cells.chunks(columns).enumerate().map(row))
    }
}
