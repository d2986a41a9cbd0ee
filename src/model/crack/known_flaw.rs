//! The one crack of known size that stands for a site: its critical and tolerable sizes are sought.

use super::growth::{Physics, Size};
use super::inputs::found::FoundFlaw;
use super::site::Site;
use crate::mechanics::fracture::coalescence::{Flaw, Rule, merge_overlaps};
use crate::model::KnownFlaw;
use crate::model::inspection::Finding;
use crate::model::scales::CRACK_SIZE;

/// A found crack, or else an initial flaw of fixed depth that is assessed.
pub fn of(site: &Site, at_means: &Physics<f64>) -> Option<KnownFlaw> {
    let (flaw, index) = match worst_found(site, at_means) {
        Some((flaw, index)) => (flaw, Some(index)),
        None => (assessed_initial(site)?, None),
    };
    // Among several, an inspection measures the deepest, which need not be the worst.
    let again = measured_again(site, flaw).filter(|_| site.found.len() == 1);
    let Flaw { depth, half_length, .. } = again.unwrap_or(flaw);
    Some(KnownFlaw {
        depth,
        length: site.geometry.description().crack.has_several_points().then_some(2.0 * half_length),
        index,
        count: site.found.len().max(1),
        is_measured_again: again.is_some(),
        most_depth: at_means.criteria.depth.min(at_means.surfaces_at.unwrap_or(f64::INFINITY)),
        most_length: at_means.geometry.width().map_or(CRACK_SIZE.most, |width| width / 2.0),
    })
}

fn assessed_initial(site: &Site) -> Option<Flaw> {
    let size =
        site.size.filter(|size| site.space.variables()[size.depth].distribution.is_none())?;
    let applies = site.assessment().is_some() && site.shape.row().is_none();
    applies.then(|| size.flaw(0.0, site.space.means()))
}

/// The one that is nearest to failing, once those that touch have merged, and the index of the
/// deepest of its parts.
fn worst_found(site: &Site, at_means: &Physics<f64>) -> Option<(Flaw, usize)> {
    let measured = |found: &FoundFlaw| found.as_measured(site.space.means());
    let capacity = |flaw: &Flaw| {
        let margin = at_means.governing(&Size::of(|_| *flaw).crack()).margin;
        at_means.criteria.ratio_at_first_load(margin, flaw.depth)
    };
    let flaws: Vec<Flaw> = site.found.iter().map(measured).collect();
    let worst = merge_overlaps(&flaws, Rule::ENVELOPE, &mut Vec::new())
        .min_by(|one, other| capacity(one).total_cmp(&capacity(other)))?;
    let parts = site.found.iter().zip(&flaws);
    let (deepest, _) = parts
        .filter(|(_, part)| (part.centre - worst.centre).abs() <= worst.half_length)
        .max_by(|(_, one), (_, other)| one.depth.total_cmp(&other.depth))?;
    Some((worst, deepest.index))
}

/// By the last inspection. Without a length, the crack is taken to have kept its shape as it grew.
fn measured_again(site: &Site, first: Flaw) -> Option<Flaw> {
    let last = site.inspections.iter().rfind(|inspection| !inspection.is_skipped)?;
    let Finding::Measured { depth, length } = last.finding else { return None };
    let in_proportion = first.half_length * (depth.size / first.depth).max(1.0);
    let half_length = length.map_or(in_proportion, |length| length.size / 2.0);
    Some(Flaw { depth: depth.size, half_length, ..first })
}
