//! What the templates of several details assume alike.

use serde_json::{Value, json};

use super::assumption::{Assumption, assume, tidy};
use super::given::Given;
use super::inputs::{ENVIRONMENT, ENVIRONMENTS, Environment, LOADING_KNOWN, YIELD_STRENGTH};
use crate::error::Result;
use crate::input::schema::preset::{fixed, lognormal, lognormal_with_cov, normal};
use crate::model::crack::inputs::material_presets::{AIR, Branch, FREE_CORROSION, PROTECTED};
use crate::model::crack::inputs::residual::CREDITED_STRENGTH;

/// The one input of a template that may have been chosen for its fit to tests.
pub const FIT: &str = "loading.model_factors.fit to tests";
const JCSS: &str = "JCSS (2011).";
const WALBRIDGE: &str = "Walbridge et al. (2006).";
/// In MPa√mm: BS 7910, for welded joints.
const THRESHOLD: f64 = 63.0;

/// A crack that starts at a weld toe.
pub fn surface_crack(given: &Given) -> Vec<Assumption> {
    let shape =
        "Depth and length grow separately. A fixed shape can stall where a real crack spreads.";
    vec![
        assume("flaws.depth", lognormal(0.15, 0.1), JCSS),
        assume("flaws.aspect_ratio", lognormal(0.62, 0.25), JCSS),
        assume("flaws.shape", json!({"type": "free"}), shape),
        assume("failure.depth", tidy(given.thickness / 2.0), format!("Half the wall: {WALBRIDGE}")),
    ]
}

/// For the `weld_toe` geometry.
pub fn toe(footprint: f64, source: &str) -> Vec<Assumption> {
    vec![
        assume("geometry.weld_angle", 45, "Our choice: a weld with equal legs."),
        assume("geometry.weld_footprint", tidy(footprint), source),
        assume("geometry.mk_continued", true, format!("By the two-dimensional Mk of {JCSS}")),
    ]
}

/// How well the K solution suits the detail.
pub enum Solution {
    /// It was fitted to finite elements of this very geometry.
    Own,
    Borrowed,
}

pub fn scatter_of_k(solution: Solution) -> Assumption {
    let (cov, source) = match solution {
        Solution::Own => {
            (0.1, "Our choice: JCSS (2011) has 0.07 for finite elements, and 0.2 for a formula.")
        }
        Solution::Borrowed => (0.2, "JCSS (2011), for K by a formula."),
    };
    assume("loading.model_factors.K solution", lognormal_with_cov(1.0, cov), source)
}

pub fn code_curve(curve: Value, source: impl Into<String>) -> Assumption {
    assume("display.design_curves", json!([curve]), source)
}

/// The material, the loads' uncertainty and any peening.
pub fn service(given: &Given) -> Result<Vec<Assumption>> {
    let mut assumed = vec![growth_law(given)?];
    if !given.part.flag(&LOADING_KNOWN)? {
        let source = "JCSS (2011), for loads and their analysis.";
        assumed.push(assume("loading.model_factors.global stress", lognormal(1.0, 0.1), source));
    }
    if given.has("residual_stress") {
        assumed.extend(residual_stress(given.part.number(&YIELD_STRENGTH)?));
    }
    if given.has("residual_stress.peening") {
        assumed.extend(peening());
    }
    Ok(assumed)
}

/// An equivalent range is that of a slope of 3. It gets the branch nearest to that, and no
/// threshold, since the spectrum's larger ranges would pass both the threshold and the knee.
fn growth_law(given: &Given) -> Result<Assumption> {
    let (branches, nearest_to_3, threshold, source) = match given
        .part
        .choice(&ENVIRONMENT, &ENVIRONMENTS)?
    {
        Environment::Air => (AIR, AIR.upper, THRESHOLD, "JCSS (2011), air, R ≥ 0.5"),
        Environment::Protected => {
            (PROTECTED, PROTECTED.upper, THRESHOLD, "BS 7910, −850 mV, R ≥ 0.5, read as JCSS does")
        }
        Environment::FreeCorrosion => {
            (FREE_CORROSION, FREE_CORROSION.lower, 0.0, "JCSS (2011), free corrosion, R ≥ 0.5")
        }
    };
    if given.value("loading.range_is") != "equivalent" {
        let source = format!("{source}, with the threshold of BS 7910 for welds.");
        return Ok(assume("growth", branches.law(Branch::linear, fixed(threshold)), source));
    }
    let Value::Object(mut law) = nearest_to_3.linear() else {
        unreachable!("a branch is an object")
    };
    law.shift_insert(0, "type".into(), "paris".into());
    let source = format!(
        "{source}. One branch and no threshold, as an equivalent range needs. The spectrum itself \
         may give a much longer life."
    );
    Ok(assume("growth", law, source))
}

fn residual_stress(yield_strength: f64) -> [Assumption; 4] {
    let iiw =
        |rule: &str| format!("The IIW's rules for hammer and needle peening (recalled): {rule}.");
    [
        assume("residual_stress.yield_strength", fixed(yield_strength), "That of the detail."),
        assume("residual_stress.welding", normal(1.0, 0.25), WALBRIDGE),
        assume(
            "residual_stress.strength_limit",
            fixed(CREDITED_STRENGTH),
            iiw("no more gain in stronger steel"),
        ),
        assume("residual_stress.least_stress_ratio", 0, iiw("no credit for compression")),
    ]
}

fn peening() -> [Assumption; 3] {
    let needle = format!("Needle peening: {WALBRIDGE}");
    [
        assume("residual_stress.peening.intensity", normal(0.5, 0.1), &needle),
        assume("residual_stress.peening.imprint_diameter", 1.5, &needle),
        assume(
            "residual_stress.peening.relaxation",
            true,
            "Our rule, set by the IIW's limits (recalled).",
        ),
    ]
}
