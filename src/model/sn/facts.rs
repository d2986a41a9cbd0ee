//! What the S–N model tells of itself.

use std::f64::consts::LN_10;

use super::detail::Detail;
use crate::input::schema::VariableId;
use crate::math::numerics::Real;
use crate::math::probability::Family;
use crate::math::reliability::Scaling;
use crate::model::facts::{Facts, LifeDivisor};
use crate::model::loading::Ranges;

pub fn of(detail: &Detail) -> Facts {
    let space = &detail.space;
    let is_straight = detail.curve.end_of_upper_line() == 0.0;
    Facts {
        dimension: space.dimension(),
        cost: if matches!(detail.loading.ranges, Ranges::Weibull { .. }) { 4.0 } else { 0.7 },
        searchable: true,
        can_be_steered: true,
        has_first_load_margin: false,
        loading: detail.loading.facts(space),
        stress_exponent: is_straight.then_some(detail.curve.upper.slope),
        divisor: weld_scatter(detail).filter(|divisor| !space.is_correlated(divisor.variable)),
        scaling: scaling(detail),
        places: Vec::new(),
        thickness: detail.thickness(space.means()),
        peened_from: None,
        inspections: Vec::new(),
        cracks: None,
    }
}

/// Where the true curve's offset is normal, it gives the life a lognormal factor.
fn weld_scatter(detail: &Detail) -> Option<LifeDivisor> {
    let log_sd = &detail.space.variables()[detail.log_sd];
    let offset = detail.space.log_spread(detail.offset, Family::Normal)?;
    let factor = LifeDivisor { log_sd: offset.log_sd * log_sd.mean * LN_10, ..offset };
    (log_sd.distribution.is_none() && log_sd.mean > 0.0).then_some(factor)
}

/// The shortest step in the lognormal factors that divides their product by e.
fn scaling(detail: &Detail) -> Option<Scaling> {
    let space = &detail.space;
    let factors = [weld_scatter(detail), space.log_spread(detail.miner_sum, Family::Lognormal)];
    let factors = factors.iter().flatten().filter(|factor| space.is_never_held(factor.variable));
    let variance: f64 = factors.clone().map(|factor| factor.log_sd.squared()).sum();
    let change = |variable: VariableId| {
        let factor = factors.clone().find(|factor| factor.variable == variable);
        factor.map_or(0.0, |factor| -factor.log_sd / variance)
    };
    Scaling::new(&space.step(change))
}
