//! How many flaws a row has.

use crate::error::{Error, Result};
use crate::input::schema::{Variable, VariableId};
use crate::math::numerics::Real;
use crate::math::probability::normal;
use crate::model::crack::inputs::row::{MOST_FLAWS, Row};

/// Room is kept for this many standard deviations more flaws than the mean.
const RARE: f64 = 5.0;

pub fn expected_count(row: &Row, variables: &[Variable]) -> Result<f64> {
    if row.is_measured() {
        return Ok(most_flaws(row, variables) as f64);
    }
    let spacing = &variables[row.spacing];
    let count = match row.count {
        Some(count) => variables[count].mean,
        None => 1.0 + variables[row.weld_length].mean / spacing.mean,
    };
    if count > MOST_FLAWS + 1.0 {
        let message = format!(
            "The weld would hold about {count:.0} flaws, but at most {MOST_FLAWS} are allowed."
        );
        return Err(Error::at(&spacing.path, message));
    }
    Ok(count)
}

/// Roughly the probability that a row has the flaw with this index, with all sums taken as normal.
pub fn presence(row: &Row, variables: &[Variable], flaw: usize) -> f64 {
    if row.is_measured() {
        return 1.0;
    }
    let sd = |id: VariableId| variables[id].distribution.map_or(0.0, |spread| spread.moments().1);
    let (room, variance) = match row.count {
        Some(count) => (variables[count].mean - 0.5 - flaw as f64, sd(count).squared()),
        None => {
            let spacings = flaw.div_ceil(2) as f64;
            let room =
                variables[row.weld_length].mean / 2.0 - spacings * variables[row.spacing].mean;
            (room, (sd(row.weld_length) / 2.0).squared() + spacings * sd(row.spacing).squared())
        }
    };
    if variance > 0.0 { normal::cdf(room / variance.sqrt()) } else { f64::from(room >= 0.0) }
}

pub fn most_flaws(row: &Row, variables: &[Variable]) -> usize {
    if row.is_measured() {
        return row.measured_spacings.len() + 1;
    }
    let rarely_exceeded = |variable: &Variable| {
        let value = variable.distribution.map_or(variable.mean, |spread| spread.at(RARE));
        value.min(variable.scale.most)
    };
    let count = match row.count {
        Some(count) => rarely_exceeded(&variables[count]).round(),
        None => {
            let spacing = &variables[row.spacing];
            let (_, sd) = spacing.distribution.map(|spread| spread.moments()).unwrap_or_default();
            let cov = sd / spacing.mean;
            let per_side = rarely_exceeded(&variables[row.weld_length]) / 2.0 / spacing.mean;
            1.0 + 2.0 * (per_side + RARE * cov * (per_side.sqrt() + cov) + 1.0).ceil()
        }
    };
    count.min(2.0 * MOST_FLAWS) as usize
}
