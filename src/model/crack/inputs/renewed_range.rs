//! `loading.renewed_every`: a stress range that each period has anew.

use super::assessment::ASSESSMENT;
use super::failure::FAILURE;
use super::material::{Law, Material};
use super::renewal::{RANGE_PERIOD, Renewal};
use crate::error::{Error, Result};
use crate::input::schema::{Part, Variable};
use crate::math::numerics::Real;
use crate::math::probability::normal;
use crate::model::loading::{LOADING, Loading, RANGE_RENEWED_EVERY, RangeBand, Ranges};
use crate::model::sn::inputs::SN_MODEL;

/// The bands are this wide in the range's normal score.
const BAND_WIDTH: f64 = 0.25;
/// Their middles, in widths. They reach further up, where the damage is.
const BANDS: std::ops::RangeInclusive<i32> = -16..=26;
/// An sd in ln N that changes no β by much.
const NEGLIGIBLE_SCATTER: f64 = 0.03;
/// For a law that has no one exponent.
const USUAL_EXPONENT: f64 = 3.0;

pub struct RenewedRange {
    pub renewal: Renewal,
    /// The spectrum that all periods make together.
    pub bands: Vec<RangeBand>,
    /// In a shorter life, the growth of its few periods scatters too much to be taken at its mean.
    pub least_cycles: f64,
}

impl RenewedRange {
    pub fn read(
        root: &Part,
        loading: &Loading,
        material: &Material,
        variables: &[Variable],
    ) -> Result<Option<Self>> {
        let period = root.part(&LOADING)?.optional_number(&RANGE_RENEWED_EVERY);
        let (Some(period), &Ranges::Constant(range)) = (period, &loading.ranges) else {
            return Ok(None);
        };
        if let Some(objection) = objection(root, material, &variables[range])? {
            return Err(Error::at(RANGE_PERIOD, objection));
        }
        let renewal = Renewal::of(range, variables, period, RANGE_PERIOD);
        let exponent = material.stress_exponent().map_or(USUAL_EXPONENT, |m| variables[m].mean);
        Ok(renewal.map(|renewal| {
            let bands = bands(&renewal, &variables[range]);
            Self { least_cycles: least_periods(&bands, exponent) * period, bands, renewal }
        }))
    }
}

fn objection(root: &Part, material: &Material, range: &Variable) -> Result<Option<&'static str>> {
    Ok(if root.part(&FAILURE)?.has(&ASSESSMENT) {
        Some("With an assessment diagram, draw its extreme stress anew instead.")
    } else if root.has(&SN_MODEL) {
        Some("The S–N model draws the range once. For both models, give the ranges as a histogram.")
    } else if matches!(material.law, Law::Forman { .. }) {
        Some("Forman's rate has no mean over ranges whose peaks may reach the toughness.")
    } else if range.mean <= 0.0 {
        Some("Only a positive stress range can be drawn anew.")
    } else {
        None
    })
}

/// By the trapezoidal rule in the normal score, whose error falls faster than any power of the width.
fn bands(renewal: &Renewal, variable: &Variable) -> Vec<RangeBand> {
    let range_at = |score: f64| renewal.distribution.at(score).clamp(0.0, variable.scale.most);
    let band = |score: f64| {
        let range = range_at(score);
        let span = range_at(score + BAND_WIDTH / 2.0) - range_at(score - BAND_WIDTH / 2.0);
        RangeBand { range, share: normal::density(score) * BAND_WIDTH, width: span / range }
    };
    let all = BANDS.map(|index| band(f64::from(index) * BAND_WIDTH));
    all.filter(|band| band.range > 0.0).collect()
}

/// The growth in n periods has the COV of Δσᵐ over √n.
fn least_periods(bands: &[RangeBand], exponent: f64) -> f64 {
    let moment = |power: f64| -> f64 {
        bands.iter().map(|band| band.share * libm::pow(band.range, power)).sum()
    };
    (moment(2.0 * exponent) / moment(exponent).squared() - 1.0) / NEGLIGIBLE_SCATTER.squared()
}
