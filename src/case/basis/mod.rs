//! Every formula that a case's run rests on, and no other, in the order of reading.
//!
//! Each model lists its own. This adds what lies outside a model: inspections, the system, the
//! method and the study.

mod method;
mod runs;
mod study;
#[cfg(test)]
mod tests;

use super::system::SYSTEM;
use super::valid::ValidCase;
pub use crate::model::basis::Basis;
use crate::model::basis::{Formulas, Topic};
use crate::model::sn::inputs::SN_MODEL;
use runs::Run;

const BOUNDS: &str = "For independent sites \
    $p_\\mathrm{f} = 1 - \\prod_i (1 - p_{\\mathrm{f},i})$, and for fully correlated ones \
    $p_\\mathrm{f} = \\max_i p_{\\mathrm{f},i}$: Walbridge et al. (2006), Eq. 20–22. The joint's \
    own curve samples all sites together, with each shared input at the same quantile.";

/// Its pinned cases are not looked at.
pub fn of(case: &ValidCase) -> Vec<Basis> {
    let runs = runs::of(case);
    let mut formulas = Formulas::default();
    for Run { setup, has_scatter } in &runs {
        setup.model.list_formulas(*has_scatter, &mut formulas);
        for inspection in setup.facts().inspections.iter().filter(|_| case.setup.has_scatter()) {
            inspection.list_formulas(&mut formulas);
        }
    }
    for (topic, basis) in case.template.iter().flat_map(|template| &template.formulas) {
        formulas.about(*topic).add(&basis.part, basis.text);
    }
    if case.setup.is_system() {
        formulas.about(Topic::System).add("Series system", SYSTEM.help);
        formulas.add_if(runs.iter().any(|run| run.has_scatter), "Series bounds", BOUNDS);
    }
    method::list(case, &runs, formulas.about(Topic::Method));
    if let Some(question) = &case.study {
        study::list(question, &case.setup, &mut formulas);
    }
    let mut listed = formulas.in_order();
    // Beside a crack model, an S–N model without scatter gives only the designer's check.
    if case.sn_beside().is_some_and(|beside| !beside.has_scatter()) {
        listed.retain(|basis| basis.text != SN_MODEL.help);
    }
    listed
}
