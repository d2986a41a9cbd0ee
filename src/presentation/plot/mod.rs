//! Results as pictures. A [`Figure`] lays itself out as a [`Scene`] of plain marks, which plotters
//! draws on any backend. The same figure gives its table and its values on hover.

mod axis;
mod bars;
mod chart;
pub mod figures;
mod heat;
mod legend;
pub mod render;
mod scene;
pub mod sketch;
mod surface;

pub use scene::{Scene, Theme};

use crate::presentation::report::Table;

pub trait Figure {
    fn draw(&self, scene: &mut Scene);

    /// The same data, for screen readers and spreadsheets.
    fn table(&self) -> Table;
}
