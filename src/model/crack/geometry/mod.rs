//! Joint geometries. Each is one file, with its inputs, formula, limits and outline, and one line
//! in the list of `catalogue.rs`.

mod bridge;
mod catalogue;
mod dimensions;
mod solution;

mod butt_weld;
mod constant_factor;
mod cover_plate;
mod cruciform_root;
mod edge_cracks;
mod embedded;
mod plate;
mod stress_profile;
mod t_butt;
mod table;
mod through_crack;
mod transverse_stiffener;
mod web_attachment;
mod weld_toe;

pub use catalogue::{AnyGeometry, AnySolution, DESCRIPTIONS, GEOMETRY};
pub use dimensions::UNBOUNDED;
pub use embedded::CENTRE_DEPTH;
pub use solution::{Description, Extent, Usage};
pub use stress_profile::leaves_weight_functions;
pub use through_crack::{
    MOST_RELATIVE_LENGTH as MOST_THROUGH_LENGTH, width_factor as through_width_factor,
};
