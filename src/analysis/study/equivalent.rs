//! The single flaw whose lives match those of a row: Case IV of Park (2019).

use futures::future::try_join3;
use serde_json::Value;

use super::{INFINITE_LIVES, Study};
use crate::analysis::{Pool, Subject};
use crate::case::Setup;
use crate::error::Result;
use crate::input::schema::path;
use crate::math::numerics::Real;
use crate::math::probability::normal::Z_95;
use crate::math::reliability::{Curve, Moments, Quantile};
use crate::model::Measure;
use serde_json::json;

/// For the finite differences, on a log scale.
const STEP: f64 = 0.05;
const COV_RANGE: (f64, f64) = (0.02, 3.0);

#[derive(Clone)]
pub struct Equivalent {
    pub mean: Quantile,
    pub sd: Quantile,
    /// The lives of the row and of the single flaw.
    pub lives: [Curve; 2],
    /// False if only the mean life could be matched.
    pub matches_scatter: bool,
}

/// Replaces a case's row by one lognormal flaw.
pub fn replace_row(case: &mut Value, mean: f64, sd: f64) {
    path::remove(case, "flaws.row");
    case["flaws"]["depth"] = json!({"distribution": "lognormal", "mean": mean, "sd": sd});
}

pub async fn run(pool: &Pool, setup: &Setup) -> Result<Study> {
    let samples = setup.settings.samples.min(50_000);
    pool.expect_lives(16.0 * samples as f64);
    let row = Subject::new(pool, setup, Measure::LIFE)?.distribution(samples).await;
    let Some(target) = row.moments else { return Ok(Study::Unanswered(INFINITE_LIVES.into())) };
    // The unknowns are the logarithms of the flaw's mean and COV; the misses, of the life's mean and sd.
    let lives = async |[mean, cov]: [f64; 2]| -> Result<Curve> {
        let single =
            setup.derived(|case| replace_row(case, libm::exp(mean), libm::exp(mean + cov)))?;
        Ok(Subject::new(pool, &single, Measure::LIFE)?.distribution(samples).await)
    };
    let miss = |curve: &Curve| {
        curve.moments.map(|Moments { mean, sd }| {
            [libm::log(mean.value / target.mean.value), libm::log(sd.value / target.sd.value)]
        })
    };
    let deepest = libm::log(0.8 * setup.model.thickness().unwrap_or(1.0));
    let mut point = [deepest - 2.0, libm::log(0.4)];
    for _ in 0..20 {
        let (here, deeper, wider) = try_join3(
            lives(point),
            lives([point[0] + STEP, point[1]]),
            lives([point[0], point[1] + STEP]),
        )
        .await?;
        let (Some(now), Some(deeper), Some(wider)) = (miss(&here), miss(&deeper), miss(&wider))
        else {
            return Ok(Study::Unanswered(INFINITE_LIVES.into()));
        };
        let [[a, c], [b, d]] =
            [deeper, wider].map(|other| [0, 1].map(|index| (other[index] - now[index]) / STEP));
        let solve = |[first, second]: [f64; 2]| {
            [(d * first - b * second) / (a * d - b * c), (a * second - c * first) / (a * d - b * c)]
        };
        let cov = (point[1] - solve(now)[1].held(-0.5, 0.5))
            .held(libm::log(COV_RANGE.0), libm::log(COV_RANGE.1));
        let stuck = cov == point[1];
        if now[0].abs() < 5e-4 && (now[1].abs() < 1e-3 || stuck) {
            // The two samples' errors in the mean and sd of life, carried through the slopes.
            let errors = [target.mean, target.sd]
                .map(|moment| 2f64.sqrt() * (moment.upper / moment.value - 1.0) / Z_95);
            let parts = if stuck {
                [[errors[0] / a, 0.0], [0.0; 2]]
            } else {
                [solve([errors[0], 0.0]), solve([0.0, errors[1]])]
            };
            let spread = |ln: f64, pick: fn([f64; 2]) -> f64| {
                let Quantile { value, lower, upper } =
                    Quantile::around(ln, libm::hypot(pick(parts[0]), pick(parts[1])));
                Quantile {
                    value: libm::exp(value),
                    lower: libm::exp(lower),
                    upper: libm::exp(upper),
                }
            };
            let (mean, sd) = (
                spread(point[0], |part| part[0]),
                spread(point[0] + point[1], |part| part[0] + part[1]),
            );
            return Ok(Study::EquivalentFlaw(Equivalent {
                mean,
                sd,
                lives: [row, here],
                matches_scatter: !stuck,
            }));
        }
        point = [
            (point[0] - ((now[0] + b * (cov - point[1])) / a).held(-1.0, 1.0)).held(-9.0, deepest),
            cov,
        ];
    }
    Ok(Study::Unanswered("No single lognormal flaw was found that gives the row's lives.".into()))
}
