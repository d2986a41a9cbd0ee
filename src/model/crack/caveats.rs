//! What a reader must know of a crack model's inputs taken together.

use super::assessment_caveats;
use super::growth::Physics;
use super::inputs::renewal::Renewal;
use super::inputs::residual::{CREDITED_STRENGTH, OwnProfile};
use super::inputs::shape::Shape;
use super::site::Site;
use crate::input::json::json;
use crate::input::schema::preset::fixed;
use crate::math::probability::Family;
use crate::model::inspection::{Finding, Inspection};
use crate::model::notice::Notice;

/// In MPa. Peening in a steel up to this strength gains little more than the codes credit.
const STRONG_STEEL: f64 = 420.0;
/// Over the yield strength, which is a specified minimum.
const PAST_YIELD: f64 = 1.5;

pub fn of(site: &Site, has_scatter: bool) -> Vec<Notice> {
    let mut cycles = Vec::new();
    let at_means = Physics::new(site, site.space.means(), &mut cycles);
    let caveats = [
        site.loading.caveat(),
        stress_ratio(site, &at_means),
        unchecked_ends(site, &at_means),
        lowered_threshold(site, &at_means),
        renewed_range(site, has_scatter),
        cut_off_flaws(site),
        redrawn_flaws(site),
        measured_row(site),
        observed_shape(site),
        residual_past_yield(site),
        ignored_inspections(site, has_scatter),
        correlated_repairs(site),
        blind_inspections(site),
        buried_flaw(site, &at_means),
        strong_steel(site),
    ];
    caveats.into_iter().flatten().chain(assessment_caveats::of(site, &at_means)).collect()
}

fn stress_ratio(site: &Site, at_means: &Physics<f64>) -> Option<Notice> {
    if !at_means.growth.needs_tension() {
        return None;
    }
    let text = if site.residual_stress.is_some() {
        "This law and crack closure both account for the stress ratio, so its effect is counted \
         twice."
    } else if at_means.cycles.iter().any(|cycle| cycle.peak <= 0.0) {
        "This law gives no growth for a cycle wholly in compression. In a welded joint, residual \
         tension lets such cycles grow the crack: use the Paris law."
    } else {
        return None;
    };
    Some(Notice::new("growth.type", text))
}

fn lowered_threshold(site: &Site, at_means: &Physics<f64>) -> Option<Notice> {
    if !at_means.growth.has_threshold() {
        let text = "The threshold is zero, so nothing that would lower it has any effect.";
        let lowering = site.material.threshold_slope.or(site.material.fatigue_limit);
        return lowering.map(|_| Notice::new("growth.threshold", text));
    }
    site.material.threshold_slope?;
    let input = "growth.threshold_slope";
    Some(if site.residual_stress.is_some() {
        let text = "Crack closure already raises the threshold at a low stress ratio, so that effect \
                    is counted twice.";
        Notice::new(input, text)
    } else {
        let text = "The threshold follows the applied stress ratio alone. As welded, residual tension \
                    keeps R high, and BS 7910 takes 63 MPa√mm whatever the loading.";
        Notice::doubt(input, text)
    })
}

fn unchecked_ends(site: &Site, at_means: &Physics<f64>) -> Option<Notice> {
    let applies = at_means.criteria.toughness().is_some()
        && !site.shape.is_free()
        && site.assessment().is_none()
        && !at_means.geometry.covers_whole_front();
    let text = "This solution gives K at the deepest point alone. The crack's ends may fracture \
        first: a free shape checks them too.";
    applies.then(|| Notice::new("failure.toughness", text))
}

fn renewed_range(site: &Site, has_scatter: bool) -> Option<Notice> {
    let Renewal { input, .. } = site.renewed_range.as_ref()?.renewal;
    let text = "The crack grows at the mean rate over all ranges. The life at the means keeps the mean \
        range throughout, and so meets no overload.";
    has_scatter.then(|| Notice::new(input, text))
}

fn cut_off_flaws(site: &Site) -> Option<Notice> {
    let depth = site.space.variables()[site.size?.depth].stated;
    let applies = depth.most.is_some() && depth.family != Some(Family::Uniform);
    let text = "The flaw depth is cut off at a maximum. That thins the dangerous tail, and high \
        values of β depend on it.";
    applies.then(|| Notice::new("flaws.depth.max", text))
}

fn redrawn_flaws(site: &Site) -> Option<Notice> {
    let text = "Flaws that would overlap are drawn again. That rule was picked for its fit to Park \
        (2019). It thins the dangerous tail, and high values of β depend on it.";
    site.shape.row()?.redraws_overlaps.then(|| Notice::new("flaws.row.redraw_overlaps", text))
}

fn measured_row(site: &Site) -> Option<Notice> {
    let text = "The flaws stand at the measured spacings. The weld length, the spacing and the number have \
        no effect.";
    site.shape.row()?.is_measured().then(|| Notice::new("flaws.row.measured_spacings", text))
}

fn observed_shape(site: &Site) -> Option<Notice> {
    let text = "This shape gives the length at every depth, as seen at one kind of bridge detail. An initial \
        aspect ratio or half-length has no effect.";
    matches!(site.shape, Shape::Observed(_)).then(|| Notice::new("flaws.shape", text))
}

fn residual_past_yield(site: &Site) -> Option<Notice> {
    let (residual, means) = (site.residual_stress.as_ref()?, site.space.means());
    let largest = match residual.profile.as_ref()? {
        OwnProfile::Uniform(stress) | OwnProfile::Linear(stress) => means[*stress].abs(),
        OwnProfile::Measured(points) => {
            points.iter().map(|[_, stress]| stress.abs()).fold(0.0, f64::max)
        }
    };
    let text = "Your residual stress lies far above the yield strength, where no steel could hold it. Check \
        both, and their units.";
    let applies =
        largest * means[residual.welding].abs() > PAST_YIELD * means[residual.yield_strength];
    applies.then(|| Notice::doubt("residual_stress.profile", text))
}

fn ignored_inspections(site: &Site, has_scatter: bool) -> Option<Notice> {
    let applies = !has_scatter && !site.inspections.is_empty();
    let text = "A run without scatter ignores inspections and repairs.";
    applies.then(|| Notice::new("inspections", text))
}

fn blind_inspections(site: &Site) -> Option<Notice> {
    let index = site.inspections.iter().position(|inspection| inspection.is_blind)?;
    let claims_a_find =
        site.inspections.iter().any(|one| one.is_blind && one.finding != Finding::Nothing);
    let text = if claims_a_find {
        "This crack lies below the surface, where magnetic, eddy-current and visual inspections \
         cannot find it. The size or repair that you entered is taken to be the root's: check that \
         it was not another crack."
    } else {
        "This crack lies below the surface, so magnetic, eddy-current and visual inspections get \
         no credit. Only the joint's survival until then counts."
    };
    Some(Notice::doubt(format!("inspections.{index}.detection"), text))
}

fn buried_flaw(site: &Site, at_means: &Physics<f64>) -> Option<Notice> {
    at_means.surfaces_at?;
    let index =
        site.inspections.iter().position(|one| one.detection.needs_surface() && !one.is_skipped)?;
    let text = "Magnetic, eddy-current and visual inspections find this flaw only once it has reached \
                the face. Until then they get no credit.";
    Some(Notice::doubt(format!("inspections.{index}.detection"), text))
}

fn strong_steel(site: &Site) -> Option<Notice> {
    let residual = site.residual_stress.as_ref()?;
    let applies = residual.peening.is_some()
        && residual.strength_limit.is_none()
        && site.space.means()[residual.yield_strength] > STRONG_STEEL;
    let text = "The gain from peening is taken to grow with the yield strength. Tests of strong \
        steels do not bear that out, so the life may be far too long.";
    let limit = json!({"residual_stress.strength_limit": fixed(CREDITED_STRENGTH)});
    let doubt = Notice::doubt("residual_stress.yield_strength", text);
    applies.then(|| doubt.remedied("Credit it as S355", limit))
}

fn correlated_repairs(site: &Site) -> Option<Notice> {
    let mut of_flaws = site.size?.variables().into_iter().chain(site.shape.variables());
    let applies = site.inspections.iter().any(Inspection::repairs)
        && of_flaws.any(|variable| site.space.is_correlated(variable));
    let text = "The flaw that a repair leaves is independent of the other inputs: its correlations \
        hold only until the first repair.";
    applies.then(|| Notice::new("correlations", text))
}
