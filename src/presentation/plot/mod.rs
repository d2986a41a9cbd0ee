//! Results as pictures. A [`Figure`] lays itself out as a [`Scene`] of plain marks, which plotters
//! draws on any backend. The same figure gives its table and its values on hover.

mod axis;
mod bars;
mod blank;
mod chart;
mod colour;
mod figure;
pub mod figures;
mod heat;
mod legend;
mod pen;
pub mod render;
mod ruler;
mod scene;
pub mod sketch;
mod surface;
#[cfg(not(target_arch = "wasm32"))]
pub mod thumbnail;

pub use colour::Theme;
pub use figure::Figure;
pub use scene::{Scene, Zoom};
