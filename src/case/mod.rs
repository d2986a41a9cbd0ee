//! The case format, and the edge at which its JSON becomes enums and structs.
//!
//! [`check`] turns a document into [`ValidCase`]s. Nothing that runs or reports one reads JSON. A
//! study that needs a changed case asks for a [`Change`], which goes back through the same checks.

pub mod basis;
mod change;
pub mod clock;
pub mod display;
mod document;
pub mod examples;
pub mod file;
pub mod following;
mod format;
pub mod growth;
mod joint;
pub mod link;
pub mod new_case;
mod own_geometry;
mod parameter;
pub mod remedy;
mod settings;
mod setup;
mod sites;
pub mod study;
mod system;
pub mod template;
mod test_lives;
pub mod times;
mod title_block;
mod valid;
mod variation;

pub use change::{Change, InspectionMethod};
pub use document::{fingerprint, is_same, without};
pub use format::{CASE, FIELDS, FOLLOWS_EXCEPT, FORMAT, LABELS, MOST_PINNED, PINNED};
pub use joint::{Joint, Portable};
pub use parameter::{Parameter, Role};
pub use settings::Settings;
pub use setup::Setup;
#[cfg(any(test, feature = "bench"))]
pub use setup::crack_model;
pub use sites::{Site, sites};
pub use system::Drawing;
pub use test_lives::{TestLife, TestSeries};
pub use title_block::{REPORT, TitleBlock};
pub use valid::{ValidCase, check};

pub use crate::model::crack::inputs::renewal::EXTREME_PERIOD;
pub use crate::model::crack::inputs::rules::meaningless;
pub use crate::model::sn::inputs::SN_MODEL;
