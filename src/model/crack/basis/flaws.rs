//! The formulas of where cracks start, what shape they take, and how they merge.

use crate::mechanics::fracture::coalescence::{MergedDepth, Proximity, Rule};
use crate::model::basis::Formulas;
use crate::model::crack::inputs::found::{FOUND, FoundFlaw};
use crate::model::crack::inputs::row::{DEPTH_CORRELATION, REDRAW_OVERLAPS, Row};
use crate::model::crack::inputs::shape::SHAPE;
use crate::model::crack::site::Site;
use crate::model::reach::Reach;

const FROM_FINDING: &str = "Growth starts from the cracks that were found, and time counts from \
    the finding.";
const SIZING: &str = "A true size is the measured one plus its error. We keep it at 5 % of the \
    measured one or more.";
const ALONG_THE_WELD: &str = "One flaw lies at the middle of the weld. Others follow outward, \
    each at its spacing $d$, while their centres stay on it. Each has its own size.";
const COUNTED: &str = "There are $n$ flaws, each with its own size and its own spacing $d$.";
const MEASURED: &str = "The flaws lie at the measured spacings, each with its own size.";
const TOUCHING: &str = "Cracks do not interact until their tips touch.";
const HALF_DEPTH: &str = "Cracks do not interact until the gap between their tips is \
    $\\max(a_1, a_2)/2$: ASME XI.";
const HALF_LENGTHS: &str = "Cracks do not interact until the gap between their tips is \
    $c_1 + c_2$: API 579 (recalled).";
const EQUAL_AREA: &str = "The merged crack spans the outer tips, and has \
    $a = \\min(\\sum_i a_i c_i/c, \\max_i a_i)$: Kamaya (2008).";
const GREATEST: &str = "The merged crack spans the outer tips, and has $a = \\max_i a_i$: API 579 \
    and ASME XI.";

pub fn list(site: &Site, reach: Reach, formulas: &mut Formulas) {
    formulas.add_if(!site.found.is_empty(), FOUND.label, FROM_FINDING);
    formulas.add_if(site.found.iter().any(has_sizing_error), "Sizing error", SIZING);
    if site.geometry.description().crack.has_several_points() {
        formulas.add_variant(&SHAPE, site.shape.variant());
    }
    if let Some(row) = site.shape.row() {
        list_row(site, row, reach, formulas);
    }
    if let Some(rule) = site.merging() {
        list_merging(rule, formulas);
    }
}

fn has_sizing_error(flaw: &FoundFlaw) -> bool {
    flaw.length.iter().chain([&flaw.depth]).any(|size| size.error.is_some())
}

fn list_row(site: &Site, row: &Row, reach: Reach, formulas: &mut Formulas) {
    let placing = match row.count {
        _ if row.is_measured() => MEASURED,
        Some(_) => COUNTED,
        None => ALONG_THE_WELD,
    };
    formulas.add("Row of flaws", placing);
    let is_drawn = reach.has_scatter && site.layout.dimension() > 0;
    formulas.add_help_if(row.redraws_overlaps && is_drawn, &REDRAW_OVERLAPS);
    let both_scatter =
        reach.is_random(row.spacing) && site.size.is_some_and(|size| reach.is_random(size.depth));
    formulas.add_help_if(row.depth_correlation.is_some() && both_scatter, &DEPTH_CORRELATION);
}

fn list_merging(rule: Rule, formulas: &mut Formulas) {
    match rule.proximity {
        Proximity::Touching => formulas.add("Merging: at a touch", TOUCHING),
        Proximity::HalfDepth => formulas.add("Merging: at half the depth", HALF_DEPTH),
        Proximity::HalfLengths => formulas.add("Merging: at the half-lengths", HALF_LENGTHS),
    }
    match rule.depth {
        MergedDepth::EqualArea => formulas.add("Merged crack: equal area", EQUAL_AREA),
        MergedDepth::Greatest => formulas.add("Merged crack: greatest depth", GREATEST),
    }
}
