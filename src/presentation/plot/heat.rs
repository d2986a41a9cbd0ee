//! A grid of values as a heat map, with several inputs nested on each side.

use super::colour::Colour;
use super::figure::Figure;
use super::scene::{Anchor, Place, Scene};
use crate::input::text::numeral::{self, DecimalMark};
use crate::presentation::table::{Cell, Table};

/// Light to dark, so that it reads without colour too.
const RAMP: [u32; 5] = [0xf7f3e3, 0xf2cf8d, 0xe08a4f, 0xa8433f, 0x4a1f3d];
/// Above this shade, a tile's text is white.
const DARK_SHADE: f64 = 0.62;
/// The title, and the names of the inputs down and across.
const CAPTION_LINES: usize = 3;
/// In em.
const LINE_HEIGHT: f64 = 1.25;

/// One input on a side of the grid.
pub struct Level {
    pub name: String,
    /// One for each of its values.
    pub labels: Vec<String>,
}

pub struct Tile {
    /// From 0, the lightest, to 1.
    pub shade: f64,
    pub value: Cell,
}

pub struct Heat {
    pub title: String,
    /// Outermost first, as are the columns.
    pub rows: Vec<Level>,
    pub columns: Vec<Level>,
    /// Row by row. Those not yet computed are missing.
    pub tiles: Vec<Tile>,
}

/// How many rows or columns these levels make.
fn count(levels: &[Level]) -> usize {
    levels.iter().map(|level| level.labels.len()).product()
}

/// The labels of the `index`th row or column, outermost first.
fn labels(levels: &[Level], index: usize) -> impl Iterator<Item = &str> {
    levels.iter().enumerate().map(move |(depth, level)| {
        let span = count(&levels[depth + 1..]);
        level.labels[index / span % level.labels.len()].as_str()
    })
}

fn named_labels(levels: &[Level], index: usize) -> impl Iterator<Item = String> {
    levels.iter().zip(labels(levels, index)).map(|(level, label)| format!("{} {label}", level.name))
}

fn names(levels: &[Level]) -> String {
    levels.iter().map(|level| level.name.as_str()).collect::<Vec<_>>().join(" › ")
}

/// Neighbouring rows or columns that share the value of one input.
struct Block<'a> {
    label: &'a str,
    /// Of its level, from 0 for the outermost.
    depth: usize,
    /// How many levels from the grid the middle of its label lies.
    levels_out: f64,
    first: f64,
    span: f64,
}

impl Block<'_> {
    fn middle(&self) -> f64 {
        self.first + self.span / 2.0
    }

    /// Parts it from the block before, more widely for an outer level.
    fn draw_divider(&self, scene: &mut Scene, ends: [Place; 2]) {
        if self.span > 1.0 && self.first > 0.0 {
            scene.line(ends, scene.theme.paper(), 3.5 - 1.5 * self.depth as f64);
        }
    }
}

fn blocks(levels: &[Level]) -> impl Iterator<Item = Block<'_>> {
    (0..levels.len()).flat_map(move |depth| {
        let span = count(&levels[depth + 1..]);
        (0..count(levels)).step_by(span).map(move |first| Block {
            label: labels(levels, first).nth(depth).unwrap_or_default(),
            depth,
            levels_out: (levels.len() - depth) as f64 - 0.5,
            first: first as f64,
            span: span as f64,
        })
    })
}

struct Grid {
    left: f64,
    top: f64,
    tile_width: f64,
    tile_height: f64,
    /// The width of each level's labels beside the rows.
    label_width: f64,
}

impl Grid {
    fn x(&self, column: f64) -> f64 {
        self.left + column * self.tile_width
    }

    fn y(&self, row: f64) -> f64 {
        self.top + row * self.tile_height
    }
}

impl Heat {
    fn lines_above_grid(&self) -> f64 {
        (CAPTION_LINES + self.columns.len()) as f64
    }

    /// Small enough for every row to hold its text, while that can be read.
    fn text_size(&self, scene: &Scene) -> f64 {
        let height_in_em = 1.12 * count(&self.rows) as f64 + 1.3 * self.lines_above_grid();
        scene.em().min(scene.height() / height_in_em).min(scene.width() / 34.0).max(7.0)
    }

    fn grid(&self, scene: &Scene) -> Grid {
        let em = scene.em();
        let row_labels = self.rows.iter().flat_map(|level| &level.labels);
        let label_width =
            row_labels.map(|label| scene.text_width(label) + 0.7 * em).fold(0.0, f64::max);
        let left = 0.3 * em + label_width * self.rows.len() as f64;
        let top = (0.4 + LINE_HEIGHT * self.lines_above_grid()) * em;
        let width = scene.width() - left - 0.5 * em;
        let height = scene.height() - top - 0.3 * em;
        Grid {
            left,
            top,
            tile_width: width / count(&self.columns) as f64,
            tile_height: (height / count(&self.rows) as f64).min(4.0 * em),
            label_width,
        }
    }

    fn draw_caption(&self, scene: &mut Scene) {
        let em = scene.em();
        let lines: [String; CAPTION_LINES] = [
            self.title.clone(),
            format!("Down: {}", names(&self.rows)),
            format!("Across: {}", names(&self.columns)),
        ];
        for (index, line) in lines.iter().enumerate() {
            let colour = if index == 0 { scene.theme.ink() } else { scene.theme.muted() };
            let place = [0.5 * em, (0.9 + LINE_HEIGHT * index as f64) * em];
            scene.text(place, &scene.fitted(line, scene.width() - em), colour, Anchor::Left);
        }
    }

    fn draw_tile(&self, scene: &mut Scene, grid: &Grid, tile: &Tile, row: usize, column: usize) {
        let x = |share: f64| grid.x(column as f64 + share);
        let y = |share: f64| grid.y(row as f64 + share);
        let fill = Colour::along(&RAMP, tile.shade);
        scene.rectangle([x(0.0), y(0.0)], [x(1.0) - 1.0, y(1.0) - 1.0], fill);

        let middle = [x(0.5), y(0.5)];
        let text = &tile.value.text;
        if scene.text_width(text) < grid.tile_width && grid.tile_height >= scene.em() {
            let ink = if tile.shade > DARK_SHADE { Colour::WHITE } else { Colour::hex(0x1d242c) };
            scene.text(middle, text, ink, Anchor::Centre);
        }
        scene.offer(middle, || {
            named_labels(&self.rows, row)
                .chain(named_labels(&self.columns, column))
                .chain([format!("{}: {text}", self.title)])
                .collect()
        });
    }

    fn draw_column_labels(&self, scene: &mut Scene, grid: &Grid) {
        let em = scene.em();
        let bottom = grid.y(count(&self.rows) as f64);
        for block in blocks(&self.columns).filter(|block| block.span * grid.tile_width >= 2.2 * em)
        {
            let place = [grid.x(block.middle()), grid.top - LINE_HEIGHT * em * block.levels_out];
            scene.text(place, block.label, scene.theme.ink(), Anchor::Centre);
            let x = grid.x(block.first);
            block.draw_divider(scene, [[x, grid.top], [x, bottom]]);
        }
    }

    fn draw_row_labels(&self, scene: &mut Scene, grid: &Grid) {
        let em = scene.em();
        let right = grid.x(count(&self.columns) as f64);
        for block in blocks(&self.rows).filter(|block| block.span * grid.tile_height >= 0.95 * em) {
            let place = [grid.left - grid.label_width * block.levels_out, grid.y(block.middle())];
            scene.text(place, block.label, scene.theme.ink(), Anchor::Centre);
            let y = grid.y(block.first);
            block.draw_divider(scene, [[grid.left, y], [right, y]]);
        }
    }
}

impl Figure for Heat {
    fn draw(&self, scene: &mut Scene) {
        scene.theme.text_size = self.text_size(scene);
        self.draw_caption(scene);
        let grid = self.grid(scene);
        let columns = count(&self.columns);
        for (index, tile) in self.tiles.iter().enumerate() {
            self.draw_tile(scene, &grid, tile, index / columns, index % columns);
        }
        self.draw_column_labels(scene, &grid);
        self.draw_row_labels(scene, &grid);
    }

    fn table(&self) -> Table {
        let columns = count(&self.columns);
        let heading = |column| named_labels(&self.columns, column).collect::<Vec<_>>().join("; ");
        let row_names = self.rows.iter().map(|level| level.name.clone());
        let head: Vec<String> = row_names.chain((0..columns).map(heading)).collect();
        let rows = self.tiles.chunks(columns).enumerate().map(|(row, tiles)| {
            let values = tiles.iter().map(|tile| tile.value.clone());
            labels(&self.rows, row).map(label_cell).chain(values).collect()
        });
        Table::new(&self.title, &head, rows)
    }
}

/// A spreadsheet gets the label as a number, where it is one.
fn label_cell(label: &str) -> Cell {
    let number = numeral::read(label, DecimalMark::Point).unwrap_or(f64::NAN);
    Cell::shown(number, label.into())
}
