//! What a reader must know of an assessment diagram, a toughness from tests, and found cracks.

use super::growth::Physics;
use super::inputs::assessment::Assessment;
use super::inputs::toughness::Toughness;
use super::site::Site;
use crate::input::json::json;
use crate::input::schema::VariableId;
use crate::input::schema::preset::fixed;
use crate::input::text::show;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::mechanics::fracture::toughness::MASTER_CURVE_STEELS;
use crate::model::inspection::Finding;
use crate::model::notice::Notice;

const SECONDARY_STRESS: &str = "failure.assessment.secondary_stress";
const FOUND: &str = "flaws.found";
/// Model factors whose means multiply to less than this lower the stress by design.
const LOWERING: f64 = 0.95;

pub fn of(site: &Site, at_means: &Physics<f64>) -> Vec<Notice> {
    let of_diagram = site.assessment().into_iter().flat_map(|assessment| {
        [
            secondary_stress(site, assessment),
            low_extreme(site, assessment, at_means),
            lowering_factors(site),
            other_steel(site, assessment),
        ]
    });
    let of_found = [exact_sizes(site), close_neighbours(site), missed_again(site), idle_flaw(site)];
    of_diagram.chain([tearing(site)]).chain(of_found).flatten().collect()
}

fn secondary_stress(site: &Site, assessment: &Assessment) -> Option<Notice> {
    let means = site.space.means();
    match (assessment.secondary_stress, &site.residual_stress) {
        (None, None) => {
            let text = "No secondary stress is given. A weld that was not heat treated has one of \
                        about the yield strength, which often decides fracture.";
            let as_welded = fixed(show::rounded(means[assessment.yield_strength], 3));
            let doubt = Notice::doubt(SECONDARY_STRESS, text);
            let doubt = doubt.remedied("Take it as welded", json!({SECONDARY_STRESS: as_welded}));
            Some(doubt.remedied("There is none", json!({SECONDARY_STRESS: 0})))
        }
        (Some(stress), Some(_)) if means[stress] != 0.0 => {
            let text = "For fracture, the secondary stress is added to the case's residual stress. If \
                        both stand for welding, that is counted twice, on the safe side.";
            Some(
                Notice::doubt(SECONDARY_STRESS, text)
                    .remedied("Drop the secondary stress", json!({SECONDARY_STRESS: 0})),
            )
        }
        _ => None,
    }
}

fn low_extreme(site: &Site, assessment: &Assessment, at_means: &Physics<f64>) -> Option<Notice> {
    let means = site.space.means();
    let extreme = means[assessment.extreme_stress?] * site.loading.factor(means);
    let text = "The highest peak of the fatigue loading is above the extreme stress, so the peak is \
                what the crack must bear. Check the stress ratio.";
    let applies = at_means.criteria.assessor()?.primary > extreme * (1.0 + 1e-9);
    applies.then(|| Notice::new("failure.assessment.extreme_stress", text))
}

fn lowering_factors(site: &Site) -> Option<Notice> {
    let product: f64 =
        site.loading.model_factors.iter().map(|&factor| site.space.means()[factor]).product();
    let text = format!(
        "The model factors lower the extreme stress too, to {} of what is given. One that was fitted \
         to fatigue lives says nothing of fracture: raise the extreme stress to make up for it.",
        show::percent(product)
    );
    (product < LOWERING).then(|| Notice::doubt("loading.model_factors", text))
}

fn tearing(site: &Site) -> Option<Notice> {
    let Toughness::Cleavage(cleavage) = site.toughness()? else { return None };
    let text = "The Master Curve is for cleavage alone. To cover ductile tearing too, give the Charpy \
                energy on the upper shelf.";
    cleavage.most.is_none().then(|| Notice::new("failure.toughness_from", text))
}

fn other_steel(site: &Site, assessment: &Assessment) -> Option<Notice> {
    let is_covered = MASTER_CURVE_STEELS.contains(&site.space.means()[assessment.yield_strength]);
    let text = "The Master Curve is for a yield strength of 275 to 825 MPa, and is extrapolated to this steel.";
    let applies = matches!(site.toughness()?, Toughness::Cleavage(_)) && !is_covered;
    applies.then(|| Notice::new("failure.assessment.yield_strength", text))
}

fn exact_sizes(site: &Site) -> Option<Notice> {
    let is_fixed = |variable: VariableId| site.space.variables()[variable].distribution.is_none();
    let flaw =
        site.found.iter().find(|flaw| flaw.depth.error.is_none() && is_fixed(flaw.depth.value))?;
    let text = "The measured depth has no sizing error, and is taken as exact.";
    Some(Notice::new(format!("{FOUND}.{}.depth_error", flaw.index), text))
}

/// The codes join two cracks from about this gap on (recalled).
fn close_neighbours(site: &Site) -> Option<Notice> {
    let is_close = |pair: &[Flaw]| {
        let gap = pair[1].centre - pair[0].centre - pair[0].half_length - pair[1].half_length;
        gap > 0.0 && gap < pair[0].depth.max(pair[1].depth)
    };
    let text = "Two of the cracks are less than their depth apart, and raise each other's K. Here they \
                act alone until they touch: try them as one crack too.";
    site.first_flaws().windows(2).any(is_close).then(|| Notice::doubt(FOUND, text))
}

fn missed_again(site: &Site) -> Option<Notice> {
    let until_repair = site.inspections.iter().take_while(|inspection| !inspection.repairs());
    let index = until_repair
        .into_iter()
        .position(|one| one.finding == Finding::Nothing && !one.is_skipped)?;
    let text = "This inspection is taken to have missed a crack that was found before, which speaks for \
                a small one. If it found the crack no larger, enter the size that it measured.";
    (!site.found.is_empty()).then(|| Notice::doubt(format!("inspections.{index}.outcome"), text))
}

fn idle_flaw(site: &Site) -> Option<Notice> {
    let text =
        "The case starts from the found cracks. The initial flaw counts only after a repair.";
    (site.size.is_some() && !site.found.is_empty()).then(|| Notice::new("flaws.depth", text))
}
