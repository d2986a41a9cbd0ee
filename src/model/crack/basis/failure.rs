//! The formulas of what ends a life.

use super::assessment;
use crate::model::basis::Formulas;
use crate::model::crack::inputs::failure::{Criterion, THROUGH_THICKNESS};
use crate::model::crack::inputs::toughness::{TOUGHNESS_FROM, Toughness, UPPER_SHELF};
use crate::model::crack::site::Site;
use crate::model::reach::Reach;

const DEPTH: &str = "The life ends at $a = a_\\mathrm{c}$, or sooner at the far face or the limit \
    of the solution.";
const FAR_FACE: &str = "The life ends at the far face, or at the limit of the solution.";
const FRACTURE: &str = "The life ends when the largest $K$, with any residual stress, reaches \
    $K_\\mathrm{Ic}$ at a point of the front where the solution gives it.";
const RENEWAL: &str = "A crack that bears the stress $s$ survives one period with the probability \
    $F(s)$, where $F$ is the distribution of the renewed stress. Over many periods it survives \
    with $\\exp\\left(\\int \\ln F(s)~dt\\right)$, with $t$ in periods.";

pub fn list(site: &Site, reach: Reach, formulas: &mut Formulas) {
    let limits_size = |criterion: &Criterion| {
        matches!(criterion, Criterion::Depth(_) | Criterion::ThroughLength { .. })
    };
    formulas.add_if(!site.criteria.iter().any(limits_size), "Largest crack", FAR_FACE);
    for criterion in &site.criteria {
        match criterion {
            Criterion::Depth(_) => formulas.add("Failure depth", DEPTH),
            Criterion::Toughness(_) => formulas.add("Fracture", FRACTURE),
            Criterion::Assessment(_, inputs) => assessment::list(site, inputs, reach, formulas),
            Criterion::ThroughLength { .. } => {
                formulas.add(THROUGH_THICKNESS.label, THROUGH_THICKNESS.help)
            }
        }
    }
    if let Some(toughness) = site.toughness() {
        list_toughness(toughness, formulas);
        formulas.add_if(reach.has_scatter && site.renewal().is_some(), "Renewed stress", RENEWAL);
    }
}

fn list_toughness(toughness: Toughness, formulas: &mut Formulas) {
    if let Some(source) = toughness.source() {
        formulas.add_variant(&TOUGHNESS_FROM, source);
    }
    let is_capped = matches!(toughness, Toughness::Cleavage(cleavage) if cleavage.most.is_some());
    formulas.add_if(is_capped, "Upper shelf", UPPER_SHELF.help);
}
