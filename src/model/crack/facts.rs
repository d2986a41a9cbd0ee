//! What the crack model tells of itself.

use super::growth::{FINEST_IN_LANES, Physics, Size};
use super::inputs::failure::Criterion;
use super::inputs::flaws::LengthInput;
use super::inputs::material::Constant;
use super::known_flaw;
use super::site::Site;
use crate::input::schema::VariableId;
use crate::math::probability::Family;
use crate::math::reliability::Scaling;
use crate::model::facts::{CrackFacts, Facts, LifeDivisor, Period};
use crate::model::portrait::deepest;

pub fn of(site: &Site) -> Facts {
    let means = site.space.means();
    let mut cycles = Vec::new();
    let physics = Physics::new(site, means, &mut cycles);
    let cracks = crack_facts(site, &physics);
    Facts {
        dimension: site.dimension(),
        cost: cost(site),
        // Which flaw leads a random row differs from sample to sample.
        searchable: !cracks.has_random_row,
        // A flaw that is drawn again may be large whatever its own numbers are.
        can_be_steered: site.shape.row().is_none_or(|row| !row.redraws_overlaps),
        // A renewed extreme stress takes time to come.
        has_first_load_margin: physics.criteria.through.is_none() && site.renewal().is_none(),
        loading: site.loading.facts(&site.space),
        stress_exponent: stress_exponent(site).filter(|_| !physics.criteria.limits_strength()),
        divisor: divisor(site),
        scaling: scaling(site),
        places: site.layout.places(&site.space),
        thickness: site.geometry.thickness().map(|thickness| means[thickness]),
        peened_from: site.peening().map(|peening| peening.from_cycle),
        inspections: site.inspections.clone(),
        cracks: Some(cracks),
    }
}

fn crack_facts(site: &Site, at_means: &Physics<f64>) -> CrackFacts {
    let means = site.space.means();
    let flaw = Size::<f64>::of(|_| deepest(&site.first_flaws()));
    let toughness = at_means.criteria.toughness();
    let failure_depth = site.criteria.iter().find_map(|criterion| match *criterion {
        Criterion::Depth(depth) => Some(means[depth]),
        _ => None,
    });
    CrackFacts {
        kind: site.geometry.description().crack,
        is_free: site.shape.is_free(),
        scales_with_depth: site.found.is_empty()
            && site.size.is_some_and(|size| {
                matches!(size.length, LengthInput::AspectRatio(_) | LengthInput::AsDepth)
            }),
        takes_fixed_steps: site.shape.is_free()
            && at_means.criteria.through.is_none()
            && site.peening().is_none_or(|_| site.is_peened_at(0.0)),
        has_row: site.shape.row().is_some(),
        has_random_row: site.shape.row().is_some() && site.layout.dimension() > 0,
        has_residual_stress: site.residual_stress.is_some(),
        has_threshold: at_means.growth.has_threshold(),
        bending: means[site.loading.degree_of_bending],
        is_buried: site.geometry.description().buried,
        initial_depth: flaw.depth,
        known_flaw: known_flaw::of(site, at_means),
        is_assessed: site.assessment().is_some(),
        has_extreme_stress: site
            .assessment()
            .is_some_and(|assessment| assessment.extreme_stress.is_some()),
        renewal: site
            .renewal()
            .map(|renewal| Period { cycles: renewal.period, input: renewal.input }),
        failure_depth,
        toughness,
        k_over_toughness: toughness
            .map(|toughness| at_means.applied_peak(&flaw.crack()) / toughness),
        outline: site.geometry.outline(means),
    }
}

/// The jobs that a run is cut into follow from it, and so do the last digits of its sums.
fn cost(site: &Site) -> f64 {
    let one_cycle = if site.residual_stress.is_some() { 6.0 } else { 1.2 };
    let bands = site.renewed_range.as_ref().map(|range| range.bands.len());
    let one_point = one_cycle * (1.0 + bands.unwrap_or(site.loading.cycle_count()) as f64 / 16.0);
    let count = site.layout.expected_count.max(site.found.len() as f64);
    let cracks = if site.shape.is_free() { 8.0 * (1.0 + count) } else { 1.0 };
    let criterion =
        if site.renewal().is_some() { 4.0 } else { site.assessment().map_or(1.0, |_| 2.0) };
    one_point * cracks * criterion * if site.tolerance < FINEST_IN_LANES { 12.0 } else { 1.0 }
}

/// A fixed m, where neither a threshold nor closure sets a scale of stress.
fn stress_exponent(site: &Site) -> Option<f64> {
    let fixed = |id: VariableId| {
        let variable = &site.space.variables()[id];
        variable.distribution.is_none().then_some(variable.mean)
    };
    let is_pure = fixed(site.material.threshold) == Some(0.0) && site.residual_stress.is_none();
    fixed(site.material.stress_exponent()?).filter(|_| is_pure)
}

/// Where the rate goes with one C that is independent of all else.
fn divisor(site: &Site) -> Option<LifeDivisor> {
    let [only] = divisors(site)?[..] else { return None };
    (!site.space.is_correlated(only.variable)).then_some(only)
}

/// The step that multiplies every constant by e.
fn scaling(site: &Site) -> Option<Scaling> {
    let divisors = divisors(site)?;
    let is_never_held = |divisor: &LifeDivisor| site.space.is_never_held(divisor.variable);
    let step = site.space.step(|variable| {
        let divisor = divisors.iter().find(|divisor| divisor.variable == variable);
        // Rounded, so that the units in which C is given change no digit of a result.
        divisor.map_or(0.0, |divisor| f64::from(divisor.log_sd as f32).recip())
    });
    Scaling::new(&step).filter(|_| divisors.iter().all(is_never_held))
}

/// The constants of the rate, if all are lognormal. Life goes with their inverse, unless peening
/// comes at a set cycle, or an extreme stress in every period.
fn divisors(site: &Site) -> Option<Vec<LifeDivisor>> {
    if site.peening().is_some_and(|peening| peening.from_cycle >= 1.0) || site.renewal().is_some() {
        return None;
    }
    site.material.rate_constants().into_iter().map(|constant| lognormal(site, constant)).collect()
}

fn lognormal(site: &Site, constant: Constant) -> Option<LifeDivisor> {
    match constant {
        Constant::Logarithm(ln_c) => site.space.log_spread(ln_c, Family::Normal),
        Constant::Plain(c) => site.space.log_spread(c, Family::Lognormal),
    }
}
