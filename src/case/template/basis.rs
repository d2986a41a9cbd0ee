//! The formulas by which a template worked out values of its case.

use super::given::Given;
use super::inputs::{BRACE_LOAD, BRACE_LOADS, Detail, SPECTRUM_SHAPE};
use super::marks::Assumed;
use super::tube;
use crate::model::basis::{Basis, Topic};

const EFTHYMIOU: &str = "The model factor $\\mathrm{SCF}$ is the highest that the equations of \
    Efthymiou (1988) give in chord and brace, from $\\alpha = 2L/D$, $\\beta = d/D$, \
    $\\gamma = D/(2T)$, $\\tau = t/T$, $\\theta$ and any gap. The chord's fixity of 0.7 and the \
    least $\\mathrm{SCF}$ of 1.5 are recalled.";
const SCALED_LAW: &str = "Each branch's $C$ was multiplied by \
    $\\frac{\\Gamma(1 + m/h)}{\\Gamma(1 + 3/h)^{m/3}}$, which gives its mean rate under a Weibull \
    spectrum of shape $h$. This is our own rule.";

/// A value that the user has changed no longer rests on them.
pub fn of(given: &Given, assumed: &[Assumed]) -> Vec<(Topic, Basis)> {
    let is_assumed = |input: &str| assumed.iter().any(|assumed| assumed.path == input);
    let is_nominal = given.detail == Detail::TubularJoint
        && matches!(given.part.choice(&BRACE_LOAD, &BRACE_LOADS), Ok(Some(_)));
    let is_equivalent =
        given.value("loading.range_is") == "equivalent" && given.part.has(&SPECTRUM_SHAPE);
    let mut formulas = Vec::new();
    if is_nominal && is_assumed(tube::SCF) {
        formulas.push((Topic::Loading, Basis { part: "Tubular SCF".into(), text: EFTHYMIOU }));
    }
    if is_equivalent && ["growth.lower.c", "growth.upper.c"].into_iter().any(is_assumed) {
        let part = "Growth under an equivalent range".into();
        formulas.push((Topic::Growth, Basis { part, text: SCALED_LAW }));
    }
    formulas
}
