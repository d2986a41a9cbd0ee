//! Grows one crack whose shape follows from its depth: N = ∫ da / (da/dN), taken in ln a.

use super::course::{Fate, Grown, Watch};
use super::criteria::Reached;
use super::crossing;
use super::physics::Physics;
use super::shape::{ShapeLaw, Size};
use super::storms::Storms;
use crate::math::numerics::travel::{Journey, Leg, Probe, Route, travel};
use crate::math::numerics::{MAX_LANES, Real};
use crate::mechanics::fracture::Depth;
use crate::model::crack::geometry::Extent;

/// With less drive than this, the rate is a small difference that single precision cannot hold.
const DELICATE_DRIVE: f64 = 0.003;

/// Buffers that one life after another reuses.
pub struct Scratch<R> {
    ln_kinks: Vec<R>,
    /// One for each watched time.
    ln_depths: Vec<R>,
}

impl<R> Default for Scratch<R> {
    fn default() -> Self {
        Self { ln_kinks: Vec::new(), ln_depths: Vec::new() }
    }
}

pub fn grow<R: Real>(
    physics: &Physics<R>,
    shape: &ShapeLaw<R>,
    depth: R,
    tolerance: f64,
    watch: &mut Watch,
    Scratch { ln_kinks, ln_depths }: &mut Scratch<R>,
) -> Grown<R> {
    list_kinks(physics, shape, depth, ln_kinks);
    let crack_at = |ln: R| shape.crack(Depth { value: ln.exp(), ln });
    let mut route =
        Route { from: depth.ln(), to: physics.criteria.depth.ln(), kinks: ln_kinks, tolerance };
    let crossing = physics.criteria.assessor().map(|assessor| {
        let cracked = |ln: R| physics.cracked(assessor, &crack_at(ln));
        crossing::first(&route, &|ln| assessor.excess(&cracked(ln), assessor.primary))
    });
    route.to = crossing.as_ref().map_or(route.to, |crossing| crossing.ln_depth);
    let probe = |ln: R| {
        let crack = crack_at(ln);
        let tip =
            if crossing.is_some() { physics.leading(&crack) } else { physics.governing(&crack) };
        Probe { speed: tip.rate / crack.depth.value, drive: tip.drive, reserve: tip.margin.reserve }
    };
    ln_depths.clear();
    ln_depths.resize(watch.times.len(), R::from(1e9));
    let strength = |ln: R, near: R| physics.strength(&crack_at(ln), near, tolerance);
    let mut storms = (!watch.exposures.is_empty()).then(|| Storms::new(&strength, route.from));
    let is_watched = !watch.times.is_empty() || storms.is_some();
    let mut record = |leg: Leg<R>| {
        note_depths(&leg, watch, ln_depths);
        storms.iter_mut().for_each(|storms| storms.pass(&leg, watch));
    };
    let recorder: Option<&mut dyn FnMut(Leg<R>)> = is_watched.then_some(&mut record);
    let mut journey = travel(&route, probe, recorder);
    if let Some(crossing) = crossing {
        journey.broke = crossing.met & !journey.stalled;
    }
    if let Some(storms) = storms {
        storms.cut_short(&mut journey, watch);
    }

    let fates = fates(&journey);
    let depths = ln_depths.iter().map(|ln| ln.at_least(route.from).at_most(journey.end).exp());
    observe(depths, shape, &fates, watch);
    let nearly_stalled =
        !journey.stalled & journey.time.above(0.0) & journey.least_drive.below(DELICATE_DRIVE);
    Grown {
        fates,
        extent: extent(shape, depth, journey.end.exp(), physics.checks_whole_front),
        unresolved: journey.unresolved,
        delicate: journey.unresolved | nearly_stalled,
        stalled: journey.stalled,
    }
}

/// Those that some lane's crack would pass on its way from `depth` to failure.
fn list_kinks<R: Real>(physics: &Physics<R>, shape: &ShapeLaw<R>, depth: R, ln_kinks: &mut Vec<R>) {
    ln_kinks.clear();
    let mut add = |kink: R| {
        if R::any(kink.above(depth) & kink.below(physics.criteria.depth)) {
            ln_kinks.push(kink.at_least(1e-9).ln());
        }
    };
    physics.geometry.kinks(&mut add);
    if let Some(residual) = &physics.residual {
        residual.kinks(&mut add);
    }
    shape.kink().into_iter().for_each(add);
}

/// Interpolates the depth at each watched time that falls in the leg.
fn note_depths<R: Real>(leg: &Leg<R>, watch: &Watch, ln_depths: &mut [R]) {
    for (ln_depth, &time) in ln_depths.iter_mut().zip(watch.times) {
        let share = (R::from(time - watch.start) - leg.departure) / leg.duration;
        let within = leg.lanes & !share.below(0.0) & share.below(1.001);
        *ln_depth = R::select(within, leg.place.at(share), *ln_depth);
    }
}

/// Shows the observer each crack that still stands at a watched time.
#[inline(always)]
fn observe<R: Real>(
    depths: impl Iterator<Item = R>,
    shape: &ShapeLaw<R>,
    fates: &[Fate],
    watch: &mut Watch,
) {
    for (index, depth) in depths.enumerate() {
        let size = Size { depth, half_length: depth / shape.aspect(depth) };
        let elapsed = watch.times[index] - watch.start;
        for lane in (0..R::LANES).filter(|&lane| fates[lane].cycles >= elapsed) {
            (watch.observer)(lane, index, &[size.in_lane(lane)]);
        }
    }
}

#[inline(always)]
fn fates<R: Real>(journey: &Journey<R>) -> [Fate; MAX_LANES] {
    std::array::from_fn(|lane| {
        if lane >= R::LANES || R::is_set(journey.stalled, lane) {
            return Fate::SURVIVES;
        }
        let reached =
            if R::is_set(journey.broke, lane) { Reached::Strength } else { Reached::Depth };
        Fate::after(journey.time.lane(lane), reached)
    })
}

#[inline(always)]
fn extent<R: Real>(shape: &ShapeLaw<R>, shallowest: R, deepest: R, whole_front: bool) -> Extent<R> {
    let first_aspect = shape.aspect(shallowest);
    let last_aspect = shape.aspect(deepest);
    Extent {
        shallowest,
        deepest,
        least_aspect: first_aspect.at_most(last_aspect),
        most_aspect: first_aspect.at_least(last_aspect),
        most_half_length: (shallowest / first_aspect).at_least(deepest / last_aspect),
        whole_front,
    }
}
