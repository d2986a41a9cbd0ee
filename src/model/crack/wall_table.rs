//! A user's table of stress against the depth in the wall.

use crate::error::Result;
use crate::input::schema::{Column, Field, Kind, Part, Scale, Unit};

pub const MOST_POINTS: usize = 500;
/// In mm. Any wall of up to 250 mm ends sooner if it is given in metres.
const LEAST_REACH: f64 = 0.25;

pub const BELOW_SURFACE: Column =
    Column::new("depth", "Depth", Scale::new(Unit::Length, 0.0, 1000.0)).rising();
const STRESS: Column = Column::new("stress", "Stress", Scale::new(Unit::Stress, -1e5, 1e5));
pub const STRESSES: Field = Field::new(
    "stresses",
    "Stress through the wall",
    Kind::Table { columns: &[BELOW_SURFACE, STRESS], least: 2, most: MOST_POINTS },
    "",
);

/// Each point is a depth and its value. The first is at the surface.
pub fn read(part: &Part, table: &Field, value: &Column) -> Result<Vec<[f64; 2]>> {
    let points = part.rows(table, |row| Ok([row.number(&BELOW_SURFACE)?, row.number(value)?]))?;
    if !matches!(points[..], [[0.0, _], ..]) {
        let message = "The first row must be at the surface, with a depth of 0: a small crack feels \
                       little else.";
        return Err(part.error(table, message));
    }
    if points[points.len() - 1][0] < LEAST_REACH {
        let message = "The table ends less than a quarter of a millimetre below the surface. Are its depths \
                       in metres?";
        return Err(part.error(table, message));
    }
    Ok(points)
}

pub fn read_stresses(part: &Part) -> Result<Vec<[f64; 2]>> {
    read(part, &STRESSES, &STRESS)
}
