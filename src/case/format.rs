//! The sections of a case, in the order of the form.

use super::display::DISPLAY;
use super::settings::ANALYSIS;
use super::study::inputs::STUDY;
use super::system::SYSTEM;
use super::template::TEMPLATE;
use super::test_lives::inputs::TESTS;
use super::title_block::REPORT;
use crate::input::schema::{Field, Kind, Scale};
use crate::model::correlation::CORRELATIONS;
use crate::model::crack::inputs::GEOMETRY;
use crate::model::crack::inputs::failure::FAILURE;
use crate::model::crack::inputs::flaws::FLAWS;
use crate::model::crack::inputs::material::GROWTH;
use crate::model::crack::inputs::residual::RESIDUAL_STRESS;
use crate::model::inspection::INSPECTIONS;
use crate::model::loading::LOADING;
use crate::model::sn::inputs::SN_MODEL;

/// The newest format that this program reads, and the one that it writes.
pub const FORMAT_VERSION: u32 = 1;
pub const MOST_PINNED: usize = 7;

pub const FORMAT: Field = Field::new(
    "format",
    "Format",
    Kind::Whole(Scale::plain(1.0, FORMAT_VERSION as f64)),
    "The version of the case format.",
)
.start("1");
pub const TITLE: Field =
    Field::new("title", "Title", Kind::Text { most: 200 }, "Names the case in plots and reports.")
        .default(r#""""#);
pub const NOTES: Field = Field::new(
    "notes",
    "Notes",
    Kind::Text { most: 5000 },
    "Sources and assumptions. They are shown with the results.",
)
.default(r#""""#)
.advanced();
pub const PINNED: Field = Field::new(
    "pinned",
    "Pinned cases",
    Kind::Cases { most: MOST_PINNED },
    "Other cases, drawn beside this one. They cannot pin cases themselves.",
)
.optional();

pub const FOLLOWS_EXCEPT: Field = Field::new(
    "follows_except",
    "Follows, except in",
    Kind::List { item: &OWN_INPUT, least: 0, most: 200 },
    "In a pinned case: the page gives it every edit of the main case, but for these inputs. If absent, \
     it stays as it is. No result depends on this list.",
)
.optional();
const OWN_INPUT: Field = Field::new("input", "Input", Kind::Text { most: 200 }, "Its path.");

pub const FIELDS: &[Field] = &[
    FORMAT,
    TITLE,
    NOTES,
    TEMPLATE,
    GEOMETRY,
    FLAWS,
    LOADING,
    GROWTH,
    RESIDUAL_STRESS,
    FAILURE,
    SN_MODEL,
    INSPECTIONS,
    CORRELATIONS,
    SYSTEM,
    ANALYSIS,
    STUDY,
    TESTS,
    REPORT,
    DISPLAY,
    PINNED,
    FOLLOWS_EXCEPT,
];
pub static CASE: Field = Field::new(
    "case",
    "Beachmark case",
    Kind::Group(FIELDS),
    "A welded joint, and what to compute for it.",
);

/// The keys that change no number.
pub const LABELS: [&str; 6] =
    [TITLE.key, NOTES.key, REPORT.key, DISPLAY.key, PINNED.key, FOLLOWS_EXCEPT.key];
