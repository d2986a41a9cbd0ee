//! The `tests` section.

use crate::input::schema::{Column, Field, Kind, Scale, Unit};

pub const LAB_CYCLES: Scale = Scale::plain(1.0, 1e12);

pub(super) const STRESS_RANGE: Column =
    Column::new("stress_range", "Stress range", Scale::new(Unit::Stress, -5000.0, 5000.0));
pub(super) const CYCLES: Column = Column::new("cycles", "Cycles", LAB_CYCLES);
pub(super) const RUN_OUT: Column = Column::flag("run_out", "Run-out").optional();
pub const SITE: Column = Column::text("site", "Site").optional();
pub const TESTS: Field = Field::new(
    "tests",
    "Test lives",
    Kind::Table { columns: &[STRESS_RANGE, CYCLES, RUN_OUT, SITE], least: 1, most: 300 },
    "Drawn on the S–N plot and used for calibration. Each is taken to have run under the case's \
     loading, scaled to its stress range. A negative range puts it in compression, and a positive one \
     keeps the sign of the loading. Mark a test that was stopped unbroken with 1. In a joint of \
     several sites, name the one whose life it is.",
)
.start(
    r#"[
        {"stress_range": 150, "cycles": 900000},
        {"stress_range": 100, "cycles": 5000000, "run_out": 1}
    ]"#,
)
.optional()
.advanced();
