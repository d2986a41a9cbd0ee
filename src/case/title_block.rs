//! The `report` section: whose calculation this is. It changes no result.

use crate::error::Result;
use crate::input::schema::{Field, Kind, Part};

const fn entry(key: &'static str, label: &'static str, most: usize, help: &'static str) -> Field {
    Field::new(key, label, Kind::Text { most }, help).default(r#""""#)
}

const PROJECT: Field = entry("project", "Project", 120, "It heads every page.");
const AUTHOR: Field = entry("author", "Author", 80, "Who made the calculation.");
const CHECKER: Field = entry("checker", "Checker", 80, "Who is to check it.");
const REVISION: Field = entry("revision", "Revision", 20, "Such as A or 02.");
pub const REPORT: Field = Field::new(
    "report",
    "Report",
    Kind::Group(&[PROJECT, AUTHOR, CHECKER, REVISION]),
    "The title block of the calculation report.",
)
.default("{}")
.advanced();

/// Any may be empty.
pub struct TitleBlock {
    pub project: String,
    pub author: String,
    pub checker: String,
    pub revision: String,
}

impl TitleBlock {
    pub(super) fn read(root: &Part) -> Result<Self> {
        let part = root.part(&REPORT)?;
        Ok(Self {
            project: part.text(&PROJECT)?.into(),
            author: part.text(&AUTHOR)?.into(),
            checker: part.text(&CHECKER)?.into(),
            revision: part.text(&REVISION)?.into(),
        })
    }
}
