//! The inputs of a table of hot spots.

use super::plan::ANNUAL_PF;
use crate::input::schema::{Column, Field, Kind, Scale, Unit, Variant};

pub const NAME: Column = Column::text("name", "Name").optional();
pub const THICKNESS: Column =
    Column::new("thickness", "Thickness", Scale::new(Unit::Length, 1.0, 1000.0)).optional();
pub const STRESS_RANGE: Column =
    Column::new("stress_range", "Stress range", Scale::new(Unit::Stress, 0.01, 5000.0)).optional();
pub const CATEGORY: Column = Column::text("category", "Category").optional();
pub const STRESS_FACTOR: Column =
    Column::new("stress_factor", "Factor on the stress", Scale::plain(0.001, 1000.0)).optional();
pub const COLUMNS: [Column; 5] = [NAME, THICKNESS, STRESS_RANGE, CATEGORY, STRESS_FACTOR];
pub const SPOTS: Field = Field::new(
    "spots",
    "Hot spots",
    Kind::Table { columns: &COLUMNS, least: 1, most: 5000 },
    "An empty cell keeps the case's value. The loading is scaled to the stress range, which for a \
     spectrum is the equivalent for $m = 3$, and then multiplied by the factor. A category is in \
     the case's code, as F1, or names its own, as EN 71.",
)
.start(r#"[{"name": "Weld 1", "thickness": 25}, {"name": "Weld 2", "thickness": 40}]"#)
.with_rows_that_stand_alone();
pub const FIRST_INSPECTION: Field = ANNUAL_PF.default("1e-4").help(
    "The first inspection is due before a year passes it. Without cycles per year, it is due when \
     $\\beta$ falls to the target.",
);
pub const HOT_SPOTS: Variant = Variant::new(
    "hot_spots",
    "Rank a table of hot spots",
    &[SPOTS, FIRST_INSPECTION],
    "Each row runs on the S–N model, to the design life.",
);
