//! What the template of a tubular joint assumes.
//!
//! The crack is put in the chord's wall, under the highest hot-spot stress of chord and brace. A
//! crack in the thinner brace would last a little longer under the same stress.

use super::assumption::{Assumption, assume, tidy};
use super::common::{Solution, code_curve, scatter_of_k, surface_crack, toe};
use super::given::Given;
use super::inputs::{
    BRACE_ANGLE, BRACE_DIAMETER, BRACE_LOAD, BRACE_LOADS, BRACE_THICKNESS, CHORD_DIAMETER,
    CHORD_LENGTH, GAP, LAYOUT, LAYOUTS, LOADING_KNOWN, OTHER_ANGLE, OTHER_DIAMETER,
    OTHER_THICKNESS, TEMPLATE, TubeLayout,
};
use crate::error::{Error, Result};
use crate::input::json::json;
use crate::input::schema::preset::{lognormal_with_cov, normal};
use crate::input::schema::{Field, path};
use crate::input::text::show::{self, rounded};
use crate::mechanics::tubular::{Brace, Excess, Layout, TubularJoint};
use crate::model::Notice;

/// API RP 2A and ISO 19902 (recalled).
const LEAST_SCF: f64 = 1.5;
pub const SCF: &str = "loading.model_factors.SCF";

pub fn tubular_joint(given: &Given) -> Result<Vec<Assumption>> {
    let footprint = "Walbridge et al. (2006) measured about the chord's thickness.";
    let mut assumed = [toe(given.thickness, footprint), surface_crack(given)].concat();
    let bending = "Our choice, a little under the 0.84 of Walbridge et al. (2006). Less is worse.";
    assumed.push(assume("loading.degree_of_bending", normal(0.8, 0.08), bending));
    assumed.push(scatter_of_k(Solution::Own));

    let (scf, source) = match given.part.choice(&BRACE_LOAD, &BRACE_LOADS)? {
        None => (1.0, "The stress is that of the hot spot.".into()),
        Some(load) => {
            let spots = joint(given, &mut assumed)?.hot_spots(load);
            let highest = spots.iter().map(|spot| spot.scf).fold(LEAST_SCF, f64::max);
            let each: Vec<_> = spots
                .iter()
                .map(|spot| format!("{} {}", spot.place, show::number(spot.scf, 3)))
                .collect();
            let source =
                format!("Efthymiou (1988): the highest of {}, and at least 1.5.", each.join(", "));
            (rounded(highest, 4), source)
        }
    };
    assumed.push(match given.part.flag(&LOADING_KNOWN)? {
        true => assume(SCF, tidy(scf), source),
        false => assume(
            SCF,
            lognormal_with_cov(scf, 0.2),
            source + " The scatter is that of JCSS (2011).",
        ),
    });
    let curve = json!({"type": "dnv", "curve": "T", "scf": tidy(scf)});
    assumed.push(code_curve(curve, "DNV-RP-C203, in air, on the hot-spot stress."));
    Ok(assumed)
}

/// Where the joint lies outside the range of Efthymiou's equations.
pub fn extrapolation(given: &Given) -> Option<Notice> {
    given.part.choice(&BRACE_LOAD, &BRACE_LOADS).ok()??;
    let describe = |Excess { symbol, value, range }| {
        let [value, least, most] =
            [value, *range.start(), *range.end()].map(|end| show::number(end, 3));
        format!("{symbol} is {value}, outside {least} to {most}")
    };
    let excesses = joint(given, &mut Vec::new()).ok()?.excesses();
    let excesses: Vec<String> = excesses.into_iter().map(describe).collect();
    let text = format!(
        "The SCFs are extrapolated beyond Efthymiou's equations: {}. Give the hot-spot stress from \
         an analysis of your own.",
        excesses.join("; ")
    );
    (!excesses.is_empty()).then(|| Notice::doubt(TEMPLATE.key, text))
}

/// Adds to `assumed` the dimensions that stand in for those that are not given.
fn joint(given: &Given, assumed: &mut Vec<Assumption>) -> Result<TubularJoint> {
    let kind = given.part.choice(&LAYOUT, &LAYOUTS)?;
    let mut size = |field: &Field, usual: f64| {
        let source = "Our choice, of usual proportions. The SCF depends on it: give your own.";
        assumed.push(assume(&path::join(TEMPLATE.key, field.key), tidy(usual), source));
        given.part.optional_number(field).unwrap_or(usual)
    };
    let wall = given.thickness;
    let chord = size(&CHORD_DIAMETER, 24.0 * wall);
    let usual_angle = if matches!(kind, TubeLayout::T | TubeLayout::X) { 90.0 } else { 45.0 };
    let brace = Brace {
        beta: size(&BRACE_DIAMETER, chord / 2.0) / chord,
        tau: size(&BRACE_THICKNESS, wall / 2.0) / wall,
        degrees: size(&BRACE_ANGLE, usual_angle),
    };
    let own = |field: &Field| given.part.optional_number(field);
    let other = Brace {
        beta: own(&OTHER_DIAMETER).map_or(brace.beta, |diameter| diameter / chord),
        tau: own(&OTHER_THICKNESS).map_or(brace.tau, |thickness| thickness / wall),
        degrees: own(&OTHER_ANGLE).unwrap_or(brace.degrees),
    };
    let layout = match kind {
        TubeLayout::T | TubeLayout::Y => Layout::T,
        TubeLayout::X => Layout::X,
        TubeLayout::K => Layout::K { zeta: size(&GAP, chord / 10.0) / chord, other },
    };
    let alpha = 2.0 * size(&CHORD_LENGTH, 8.0 * chord) / chord;
    Ok(TubularJoint { alpha, gamma: chord / (2.0 * wall), brace, layout })
}

/// Refuses tubes that cannot be built.
pub fn check(given: &Given) -> Result<()> {
    if given.part.choice(&BRACE_LOAD, &BRACE_LOADS)?.is_none() {
        return Ok(());
    }
    let TubularJoint { gamma, brace, layout, .. } = joint(given, &mut Vec::new())?;
    let other = if let Layout::K { other, .. } = layout { other } else { brace };
    let is_solid = |brace: Brace| brace.tau >= brace.beta * gamma;
    let too_wide = "A brace cannot be wider than its chord.";
    let too_thick = "A brace's wall must be thinner than its radius.";
    let faults = [
        (gamma <= 1.0, CHORD_DIAMETER, "The chord must be wider than its two walls."),
        (brace.beta > 1.0, BRACE_DIAMETER, too_wide),
        (is_solid(brace), BRACE_THICKNESS, too_thick),
        (other.beta > 1.0, OTHER_DIAMETER, too_wide),
        (is_solid(other), OTHER_THICKNESS, too_thick),
    ];
    match faults.into_iter().find(|(applies, ..)| *applies) {
        Some((_, field, message)) => Err(Error::at(path::join(TEMPLATE.key, field.key), message)),
        None => Ok(()),
    }
}
