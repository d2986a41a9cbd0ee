//! What the templates of several details assume alike.

use serde_json::Value;

use super::assumption::{Assumption, assume, tidy};
use super::given::Given;
use super::inputs::{Detail, ENVIRONMENT, LOADING_KNOWN, SPECTRUM_SHAPE, YIELD_STRENGTH};
use crate::error::Result;
use crate::input::json::json;
use crate::input::schema::path;
use crate::input::schema::preset::{fixed, lognormal, lognormal_with_cov, normal};
use crate::mechanics::sn::codes::Environment;
use crate::model::crack::inputs::material_presets::{
    AIR, Branch, FREE_CORROSION, PROTECTED, TwoBranches,
};
use crate::model::crack::inputs::residual::CREDITED_STRENGTH;
use crate::model::design_curves::ENVIRONMENTS;

/// The one input of a template that may have been chosen for its fit to tests.
pub const FIT: &str = "loading.model_factors.fit to tests";
pub const K_SOLUTION: &str = "loading.model_factors.K solution";
pub const GUSSET: &str = "loading.model_factors.gusset";
pub const DESIGN_CURVES: &str = "display.design_curves";
pub const JCSS: &str = "JCSS (2011).";
const WALBRIDGE: &str = "Walbridge et al. (2006).";
/// In MPa√mm: BS 7910, for welded joints.
const THRESHOLD: f64 = 63.0;

/// A crack that starts at a weld toe.
pub fn surface_crack(given: &Given) -> Vec<Assumption> {
    let (share, end) = match given.detail {
        Detail::TubularJoint => {
            (0.9, "Nearly through the wall, as the codes' curves for tubes are.".into())
        }
        _ => (0.5, format!("Half the wall: {WALBRIDGE}")),
    };
    vec![
        assume("flaws.depth", lognormal(0.15, 0.1), JCSS),
        assume("flaws.aspect_ratio", lognormal(0.62, 0.25), JCSS),
        free_shape(),
        assume("failure.depth", tidy(share * given.thickness), end),
    ]
}

pub fn free_shape() -> Assumption {
    let source =
        "Depth and length grow separately. A fixed shape can stall where a real crack spreads.";
    assume("flaws.shape", json!({"type": "free"}), source)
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
    assume(K_SOLUTION, lognormal_with_cov(1.0, cov), source)
}

pub fn code_curve(curve: Value, source: impl Into<String>) -> Assumption {
    assume(DESIGN_CURVES, json!([curve]), source)
}

/// The material, the loads' uncertainty and any peening.
pub fn service(given: &Given) -> Result<Vec<Assumption>> {
    let mut assumed = growth_law(given)?;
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

fn growth_law(given: &Given) -> Result<Vec<Assumption>> {
    let environment = given.part.choice(&ENVIRONMENT, &ENVIRONMENTS)?;
    let (branches, threshold, source) = match environment {
        Environment::Air => (AIR, THRESHOLD, "JCSS (2011), air, R ≥ 0.5"),
        Environment::Protected => {
            (PROTECTED, THRESHOLD, "BS 7910, −850 mV, R ≥ 0.5, read as JCSS does")
        }
        Environment::FreeCorrosion => (FREE_CORROSION, 0.0, "JCSS (2011), free corrosion, R ≥ 0.5"),
    };
    if given.value("loading.range_is") != "equivalent" {
        let source = format!(
            "{source}. The threshold is that of BS 7910 for welds, in the form of {WALBRIDGE}"
        );
        return Ok(vec![assume("growth", law(branches, threshold), source)]);
    }
    let is_offshore = environment != Environment::Air || given.detail == Detail::TubularJoint;
    let (usual_shape, load) = if is_offshore { (0.8, "waves") } else { (2.0, "lorries") };
    let shape = given.part.optional_number(&SPECTRUM_SHAPE).unwrap_or(usual_shape);
    let source = format!(
        "{source}. For an equivalent range, C is scaled to the spectrum, and no threshold counts."
    );
    Ok(vec![
        assume("growth", law(under_a_spectrum(branches, shape), 0.0), source),
        assume(
            "template.spectrum_shape",
            fixed(usual_shape),
            format!("Our choice: usual for {load}."),
        ),
    ])
}

/// A free crack in a peened layer slides along a cut-off in thousands of tiny steps. A threshold
/// that is subtracted gives nearly the same β, ten times sooner.
fn law(branches: TwoBranches, threshold: f64) -> Value {
    let mut law = branches.law(Branch::linear, fixed(threshold));
    law["threshold_form"] = "subtracted".into();
    law
}

/// Each branch gives, at the equivalent range, its mean rate over a Weibull spectrum. The slower of
/// the two means is never below the mean of the slower branch, so the life is on the safe side.
fn under_a_spectrum(branches: TwoBranches, shape: f64) -> TwoBranches {
    let moment = |power: f64| libm::tgamma(1.0 + power / shape);
    let scaled = |branch: Branch| branch.scaled(|m| moment(m) / libm::pow(moment(3.0), m / 3.0));
    TwoBranches { lower: scaled(branches.lower), upper: scaled(branches.upper) }
}

/// Gives any case the peening of the templates. Without residual stresses of its own, it gets those
/// of S355.
pub fn add_peening(case: &mut Value) {
    let welding = case["residual_stress"].is_null().then(|| residual_stress(CREDITED_STRENGTH));
    for Assumption { input, value, .. } in welding.into_iter().flatten().chain(peening()) {
        path::put(case, &input, value);
    }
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
