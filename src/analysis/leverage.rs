//! How far β at the design life would fall if one assumed value were worse than assumed.
//!
//! All is to first order, about the design point. A random input moves by one sd, which costs its
//! α. A fixed one moves by a share of itself, and the limit surface is found again along α.

use futures::future::try_join_all;

use super::pool::Pool;
use super::subject::Subject;
use crate::case::{Change, Setup};
use crate::error::Result;
use crate::input::schema::Variable;
use crate::math::numerics::{SortByNumber, evenly_spaced};
use crate::math::reliability::DesignPoint;
use crate::model::Measure;

/// By which a fixed input is moved, either way.
pub const FIXED_STEP: f64 = 0.2;
/// The surface is sought this far to each side of the design point, in two passes of so many
/// points.
const REACH: f64 = 3.0;
const POINTS: usize = 24;

#[derive(Clone)]
pub struct Leverage {
    pub path: String,
    pub label: String,
    /// Of β. Never negative.
    pub loss: f64,
}

/// Of the inputs that are `wanted`, the largest first. The `point` is that of failure within `cycles`.
pub(super) async fn run(
    pool: &Pool,
    setup: &Setup,
    point: &DesignPoint,
    cycles: f64,
    wanted: impl Fn(&Variable) -> bool,
) -> Result<Vec<Leverage>> {
    let space = setup.model.space();
    let leverage = |variable: &Variable, loss: f64| Leverage {
        path: variable.path.clone(),
        label: variable.full_label(),
        loss,
    };
    let random = space.influences(point).into_iter().filter(|input| wanted(input.variable));
    let mut found: Vec<_> =
        random.map(|input| leverage(input.variable, input.alpha.abs())).collect();

    let own = distance(pool, setup, point, cycles).await?;
    let moved = async |variable: &Variable| -> Result<Leverage> {
        let mut loss: f64 = 0.0;
        for factor in [1.0 - FIXED_STEP, 1.0 + FIXED_STEP] {
            let change = Change::Set { path: &variable.path, value: variable.mean * factor };
            // A value that the case cannot take is no way to be worse.
            if let Ok(changed) = setup.changed([change]) {
                loss = loss.max(own - distance(pool, &changed, point, cycles).await?);
            }
        }
        Ok(leverage(variable, loss))
    };
    let fixed = space.used().filter(|variable| variable.distribution.is_none());
    found.extend(try_join_all(fixed.filter(|variable| wanted(variable)).map(moved)).await?);
    found.sort_by_number(|leverage| -leverage.loss);
    Ok(found)
}

/// From the origin along α to where the life falls to `cycles`, held within reach.
async fn distance(pool: &Pool, setup: &Setup, point: &DesignPoint, cycles: f64) -> Result<f64> {
    if setup.facts().dimension != point.alpha.len() {
        return Ok(point.beta);
    }
    let subject = Subject::new(pool, setup, Measure::LIFE)?;
    let [mut near, mut far] = [point.beta - REACH, point.beta + REACH];
    for _ in 0..2 {
        let radii: Vec<f64> = evenly_spaced(near, far, POINTS).collect();
        let lives = subject.along(&point.alpha, &radii).await;
        let first_failing = lives.iter().position(|&life| life <= cycles).unwrap_or(POINTS - 1);
        [near, far] = [radii[first_failing.saturating_sub(1)], radii[first_failing]];
    }
    Ok((near + far) / 2.0)
}
