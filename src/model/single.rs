//! Grows one crack whose shape follows from its depth: N = ∫ da / (da/dN), taken in ln a.

use super::flags::Ending;
use super::flaws::Shape;
use super::geometry::Extent;
use super::life::{Fate, Grown, Watch};
use super::physics::Physics;
use crate::math::numerics::Real;
use crate::math::numerics::travel::{Leg, Probe, Route, travel};
use crate::mechanics::fracture::Depth;
use crate::mechanics::fracture::coalescence::Flaw;

/// With less drive than this, the rate is a small difference that single precision cannot hold.
const DELICATE_DRIVE: f64 = 0.003;

/// Buffers that one life after another reuses.
pub struct Scratch<R> {
    kinks: Vec<R>,
    ln_depths: Vec<R>,
}

impl<R> Default for Scratch<R> {
    fn default() -> Self {
        Self { kinks: Vec::new(), ln_depths: Vec::new() }
    }
}

pub fn grow<R: Real>(
    physics: &Physics<R>,
    shape: &Shape<R>,
    depth: R,
    tolerance: f64,
    watch: &mut Watch,
    scratch: &mut Scratch<R>,
) -> Grown<R> {
    let Scratch { kinks, ln_depths } = scratch;
    kinks.clear();
    let mut add = |kink: R| {
        if R::any(kink.above(depth) & kink.below(physics.criteria.depth)) {
            kinks.push(kink.at_least(1e-9).ln());
        }
    };
    physics.geometry.kinks(&mut add);
    physics.residual.iter().for_each(|residual| {
        residual.profile.kinks().for_each(|kink| add(kink * residual.thickness))
    });
    if let Shape::Prescribed { end, .. } = *shape {
        add(end);
    }
    let probe = |ln: R| {
        let depth = Depth { value: ln.exp(), ln };
        let front = physics.governing(&shape.crack(depth));
        Probe {
            speed: front.rate / depth.value,
            drive: front.drive,
            reserve: physics.reserve(front.peak),
        }
    };
    ln_depths.clear();
    ln_depths.resize(watch.times.len(), R::from(1e9));
    let mut record = |leg: Leg<R>| {
        for (ln_depth, &time) in ln_depths.iter_mut().zip(watch.times) {
            let share = (R::from(time - watch.start) - leg.departure) / leg.duration;
            *ln_depth = R::select(
                leg.lanes & !share.below(0.0) & share.below(1.001),
                leg.place.at(share),
                *ln_depth,
            );
        }
    };
    let route = Route { from: depth.ln(), to: physics.criteria.depth.ln(), kinks, tolerance };
    let journey = travel(
        &route,
        probe,
        (!watch.times.is_empty()).then_some(&mut record as &mut dyn FnMut(Leg<R>)),
    );

    let fates = std::array::from_fn(|lane| {
        let is = |mask| lane < R::LANES && R::is_set(mask, lane);
        let by_size =
            if is(physics.criteria.by_limit) { Ending::ValidityLimit } else { Ending::Depth };
        let ending = if is(journey.broke) { Ending::Toughness } else { by_size };
        if is(!journey.stalled) {
            Fate::at(journey.time.lane(lane), ending)
        } else {
            Fate::SURVIVES
        }
    });
    for (index, ln_depth) in ln_depths.iter().enumerate() {
        let depth = ln_depth.at_least(route.from).at_most(journey.end).exp();
        let half_length = depth / shape.aspect(depth);
        for lane in
            (0..R::LANES).filter(|&lane| fates[lane].cycles >= watch.times[index] - watch.start)
        {
            (watch.observer)(
                lane,
                index,
                &[Flaw {
                    centre: 0.0,
                    depth: depth.lane(lane),
                    half_length: half_length.lane(lane),
                }],
            );
        }
    }
    let deepest = journey.end.exp();
    let aspects = [shape.aspect(depth), shape.aspect(deepest)];
    let extent = Extent {
        shallowest: depth,
        deepest,
        least_aspect: aspects[0].at_most(aspects[1]),
        most_aspect: aspects[0].at_least(aspects[1]),
        most_half_length: (depth / aspects[0]).at_least(deepest / aspects[1]),
        free: physics.checks_ends,
    };
    let delicate = journey.unresolved
        | (!journey.stalled & journey.time.above(0.0) & journey.least_drive.below(DELICATE_DRIVE));
    Grown { fates, extent, unresolved: journey.unresolved, delicate, stalled: journey.stalled }
}
