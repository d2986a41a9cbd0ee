//! What is assumed of a crack that has been found. The model is that of JCSS (2011) throughout, since
//! only its diagram comes with an uncertainty.

use super::assumption::{Assumption, assume, tidy};
use super::common::{JCSS, K_SOLUTION, Solution, free_shape, scatter_of_k};
use super::given::Given;
use super::inputs::{SIZING_ERROR, YIELD_STRENGTH};
use super::plates;
use crate::error::Result;
use crate::input::json::json;
use crate::input::schema::preset::{lognormal_with_cov, normal};
use crate::input::text::show::rounded;
use crate::math::numerics::interpolate;

/// The least tensile strength of each grade of yield strength, in MPa: EN 10025 (recalled).
const TENSILE_STRENGTHS: [[f64; 2]; 6] = [
    [235.0, 360.0],
    [275.0, 410.0],
    [355.0, 470.0],
    [460.0, 540.0],
    [690.0, 770.0],
    [3000.0, 3300.0],
];
/// In mm.
pub const USUAL_SIZING_ERROR: f64 = 1.0;

pub fn found_crack(given: &Given) -> Result<Vec<Assumption>> {
    let (mut assumed, solution) = match given.geometry() {
        "weld_toe" => (plates::attachment_toe(given), Solution::Own),
        "butt_weld" => (plates::butt_toe(given), Solution::Borrowed),
        _ => (Vec::new(), Solution::Own),
    };
    assumed.push(scatter_of_k(solution));
    assumed.extend(crack(given));
    assumed.extend(steel(given)?);
    assumed.extend(period(given));
    Ok(assumed)
}

fn crack(given: &Given) -> Vec<Assumption> {
    // The size of an embedded flaw is half its height.
    let share = if given.geometry() == "embedded" { 0.5 } else { 1.0 };
    let error = given.part.optional_number(&SIZING_ERROR).unwrap_or(USUAL_SIZING_ERROR);
    let mut assumed = vec![
        assume(
            "template.sizing_error",
            tidy(USUAL_SIZING_ERROR),
            "Our choice, for sizing by ultrasound or ACFM.",
        ),
        free_shape(),
        assume(
            "failure.depth",
            tidy(0.8 * share * given.thickness),
            "0.8 of the wall, where the reference stress ends.",
        ),
    ];
    if given.has("flaws.found.0") {
        assumed.extend([
            assume(
                "flaws.found.0.depth_error",
                normal(0.0, share * error),
                "The sizing error, taken as unbiased.",
            ),
            assume(
                "flaws.found.0.length_error",
                normal(0.0, rounded(3.0 * error, 4)),
                "Our choice: three times that of the depth.",
            ),
        ]);
    }
    assumed
}

fn steel(given: &Given) -> Result<Vec<Assumption>> {
    let grade = given.part.number(&YIELD_STRENGTH)?;
    if !given.has("failure.assessment") {
        return Ok(Vec::new());
    }
    let above = |least: f64, cov: f64| lognormal_with_cov(rounded(1.07 * least, 3), cov);
    let (secondary, source) = match given.geometry() {
        "plate" => (0.into(), "None, away from any weld or flame-cut edge."),
        _ => (
            lognormal_with_cov(rounded(300.0 * grade / 355.0, 3), 0.2),
            "JCSS (2011), as welded: 300 MPa, taken for S355 and scaled to the grade.",
        ),
    };
    let mut assumed = vec![
        assume(
            "failure.assessment.yield_strength",
            above(grade, 0.07),
            "Our choice: 7 % above the specified value, with the scatter of JCSS (recalled).",
        ),
        assume(
            "failure.assessment.tensile_strength",
            above(interpolate(&TENSILE_STRENGTHS, grade), 0.04),
            "The same, from the least value of EN 10025 for the grade (recalled).",
        ),
        assume("failure.assessment.secondary_stress", secondary, source),
        assume(
            "failure.assessment.factors_on_k",
            json!([K_SOLUTION]),
            "It says nothing of collapse.",
        ),
    ];
    if given.value("failure.assessment.line") == "jcss" {
        assumed.push(assume("failure.assessment.radius", lognormal_with_cov(1.7, 0.18), JCSS));
    }
    Ok(assumed)
}

fn period(given: &Given) -> Option<Assumption> {
    let year = given.positive("loading.cycles_per_year")?;
    let source =
        "One year. New gives the extreme a COV of 0.1, which is our choice; waves have more.";
    given
        .has("failure.assessment.extreme_stress")
        .then(|| assume("failure.assessment.renewed_every", year, source))
}
