//! Chooses the stress ranges to run next.

use super::level::Level;
use super::limit::Bracket;
use crate::math::probability::normal;

/// A curve is followed no further than this many cycles, nor outside these stresses, in MPa.
pub const LONGEST_LIFE: f64 = 1e11;
const LOWEST_STRESS: f64 = 0.5;
const HIGHEST_STRESS: f64 = 5000.0;
/// The step of the search outward, and how far above the case's own stress a curve reaches.
const STEP: f64 = 1.6;
const REACH: f64 = 1.4;
/// Neighbours on a smooth curve differ by no more than these factors, in life beyond what a slope
/// of 3 gives, and in stress.
const LIFE_STEP: f64 = 1.35;
const STRESS_STEP: f64 = 1.7;
/// Levels that are closer than this are not split for smoothness, and than this for a limit.
const CLOSEST: f64 = 1.04;
const CLOSEST_AT_A_LIMIT: f64 = 1.004;

/// What is known of a curve's form before it is run.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Straight,
    /// Without a limit, since nothing can arrest a crack.
    Curved,
    MayHaveLimit,
}

/// `levels` rise.
pub(super) fn next_stresses(levels: &[Level], betas: &[f64], own: f64, form: Form) -> Vec<f64> {
    let mut wanted = Vec::new();
    for (curve, &beta) in betas.iter().enumerate() {
        wanted.extend(higher(levels, curve, own));
        if form == Form::MayHaveLimit {
            wanted.extend(lower(levels, curve));
            wanted.extend(nearer_the_limit(levels, curve, beta));
        }
        if form != Form::Straight {
            wanted.extend(levels.windows(2).filter_map(|pair| between(&pair[0], &pair[1], curve)));
        }
    }
    wanted.retain(|stress| (LOWEST_STRESS..=HIGHEST_STRESS).contains(stress));
    wanted.retain(|&stress| levels.iter().all(|level| level.stress_range != stress));
    wanted.sort_by(f64::total_cmp);
    wanted.dedup();
    wanted
}

/// Until the curve has some length, and reaches past the case's own stress.
fn higher(levels: &[Level], curve: usize, own: f64) -> Option<f64> {
    let highest = levels.last()?.stress_range;
    let unlimited = levels.iter().rfind(|level| level.is_unlimited(curve));
    let least_reach = REACH * unlimited.map_or(own, |level| level.stress_range.max(own));
    (highest < least_reach).then_some(highest * REACH)
}

/// Until the life is unlimited, or longer than anyone asks for.
fn lower(levels: &[Level], curve: usize) -> Option<f64> {
    let lowest = levels.first()?;
    (lowest.life(curve)? < LONGEST_LIFE).then_some(lowest.stress_range / STEP)
}

/// Halves the bracket, until the samples cannot tell its ends from the limit.
fn nearer_the_limit(levels: &[Level], curve: usize, beta: f64) -> Option<f64> {
    let bracket @ Bracket { below, above } = Bracket::of(levels, curve)?;
    let pf = normal::cdf(-beta);
    let is_at_limit =
        |level: &Level| level.finite.is_some_and(|share| (share.lower..=share.upper).contains(&pf));
    let is_narrow = bracket.ratio() < CLOSEST_AT_A_LIMIT
        || (bracket.ratio() < CLOSEST && (is_at_limit(below) || is_at_limit(above)));
    (!is_narrow).then(|| middle(below, above))
}

/// Where a straight line between two finite lives could hide a bend.
fn between(below: &Level, above: &Level, curve: usize) -> Option<f64> {
    let [longer, shorter] = [below.life(curve)?, above.life(curve)?];
    let ratio = above.stress_range / below.stress_range;
    let gain = longer / shorter / (ratio * ratio * ratio);
    let is_drawn = longer.is_finite() && shorter > 0.0 && shorter < LONGEST_LIFE;
    let is_coarse = ratio > STRESS_STEP || (gain > LIFE_STEP && ratio > CLOSEST);
    (is_drawn && is_coarse).then(|| middle(below, above))
}

fn middle(below: &Level, above: &Level) -> f64 {
    (below.stress_range * above.stress_range).sqrt()
}
