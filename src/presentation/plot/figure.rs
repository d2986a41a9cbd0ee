//! What every kind of picture can do.

use super::scene::Scene;
use crate::presentation::table::Table;

pub trait Figure {
    fn draw(&self, scene: &mut Scene);

    /// Whether it has nothing to show.
    fn is_empty(&self) -> bool {
        false
    }

    /// The same data, for screen readers and spreadsheets.
    fn table(&self) -> Table;
}
