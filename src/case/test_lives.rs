//! The `tests` section: the lives of fatigue tests.

use crate::error::{Error, Result};
use crate::input::schema::{Column, Field, Kind, Part, Row, Scale, Unit, path};

pub(super) const LAB_CYCLES: Scale = Scale::plain(1.0, 1e12);

const STRESS_RANGE: Column =
    Column::new("stress_range", "Stress range", Scale::new(Unit::Stress, 0.1, 5000.0));
const CYCLES: Column = Column::new("cycles", "Cycles", LAB_CYCLES);
const RUN_OUT: Column = Column::flag("run_out", "Run-out").optional();
pub const TESTS: Field = Field::new(
    "tests",
    "Test lives",
    Kind::Table { columns: &[STRESS_RANGE, CYCLES, RUN_OUT], least: 1, most: 300 },
    "Drawn on the S–N plot and used for calibration. Each is taken to have run under the case's \
     loading, scaled to its stress range. Mark a test that was stopped unbroken with 1.",
)
.start(
    r#"[
        {"stress_range": 150, "cycles": 900000},
        {"stress_range": 100, "cycles": 5000000, "run_out": 1}
    ]"#,
)
.optional()
.advanced();

#[derive(Clone, Copy)]
pub struct TestLife {
    pub stress_range: f64,
    pub cycles: f64,
    /// It was stopped unbroken.
    pub run_out: bool,
}

pub(super) fn read(root: &Part) -> Result<Vec<TestLife>> {
    root.rows(&TESTS, |row| {
        let stress_range = row.number(&STRESS_RANGE)?;
        Ok(TestLife { stress_range, cycles: row.number(&CYCLES)?, run_out: is_run_out(row)? })
    })
}

fn is_run_out(row: &Row) -> Result<bool> {
    let mark = row.optional_number(&RUN_OUT).unwrap_or(0.0);
    if mark.fract() > 0.0 {
        return Err(Error::at(
            path::join(&row.path, RUN_OUT.key),
            "A run-out is marked with 1 or true, and a failure with 0 or false.",
        ));
    }
    Ok(mark == 1.0)
}
