//! The formulas that a site's lives rest on.

mod assessment;
mod failure;
mod flaws;
mod growth;
mod residual;

use super::geometry::Usage;
use super::growth::Physics;
use super::site::Site;
use crate::model::basis::{Formulas, Topic};
use crate::model::loading::RANGE_RENEWED_EVERY;
use crate::model::reach::Reach;

const LIFE: &str = "$N = \\int_{a_0}^{a_\\mathrm{f}} \\frac{da}{da/dN}$, by linear elastic \
    fracture mechanics, to the size $a_\\mathrm{f}$ at which the first failure criterion is \
    reached. The life is zero if one holds at first load, and infinite if the crack stops.";
const QUADRATURE: &str = "Adaptive Lobatto–Kronrod quadrature in $\\ln a$, to the case's \
    tolerance.";
const STEPS: &str = "Dormand–Prince steps in $a$ and $c$ for each crack, to the case's tolerance.";

pub fn list(site: &Site, has_scatter: bool, formulas: &mut Formulas) {
    let reach = Reach { space: &site.space, has_scatter };
    let usage = usage(site, reach);
    formulas.about(Topic::Life).add("Life", LIFE);
    match site.shape.is_free() {
        true => formulas.add("Integration of a free shape", STEPS),
        false => formulas.add("Integration of a given shape", QUADRATURE),
    }
    site.geometry.list_formulas(usage, formulas.about(Topic::Geometry));
    flaws::list(site, reach, formulas.about(Topic::Flaws));
    list_loading(site, reach, formulas);
    growth::list(site, reach, formulas.about(Topic::Growth));
    if let Some(inputs) = &site.residual_stress {
        residual::list(inputs, usage.takes_ends, formulas.about(Topic::ResidualStress));
    }
    failure::list(site, reach, formulas.about(Topic::Failure));
}

fn usage<'a>(site: &Site, reach: Reach<'a>) -> Usage<'a> {
    let mut cycles = Vec::new();
    let at_means = Physics::new(site, site.space.means(), &mut cycles);
    Usage {
        reach,
        bends: reach.is_ever_other_than(site.loading.degree_of_bending, 0.0),
        takes_ends: site.shape.is_free() || at_means.checks_whole_front,
        is_assessed: site.assessment().is_some(),
    }
}

fn list_loading(site: &Site, reach: Reach, formulas: &mut Formulas) {
    site.loading.list_formulas(formulas);
    formulas.add_help_if(reach.has_scatter && site.renewed_range.is_some(), &RANGE_RENEWED_EVERY);
    let limits_strength = site.toughness().is_some();
    if limits_strength || site.residual_stress.is_some() || growth::needs_peak(site, reach) {
        site.loading.list_peak_formulas(formulas);
    }
}
