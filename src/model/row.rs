//! Grows a row of free cracks and merges them. A single free crack is a row of one.
//!
//! Cracks do not interact until they touch, so each takes its own steps and keeps its path over the
//! current one. A queue orders the ends of steps, the touches and the failures in time. The cost
//! thus grows with the number of cracks, and not with its square.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::flags::Ending;
use super::geometry::Extent;
use super::life::{ENDLESS, Fate, Grown, Watch};
use super::physics::Physics;
use super::row_step::{Attempt, LONGEST_STRIDE, Request, attempt, size_of, state_of};
use crate::math::numerics::ode::Arc;
use crate::math::numerics::roots::Bracket;
use crate::math::numerics::{MAX_LANES, Real};
use crate::mechanics::fracture::coalescence::{Cluster, Flaw, Rule};

const NONE: usize = usize::MAX;
const SHORTEST_STRIDE: f64 = 1e-7;

/// `cracks` holds each lane's flaws from left to right. Growth stops after `watch.until` cycles.
pub fn grow<R: Real>(
    physics: &Physics<R>,
    cracks: &[Vec<Flaw>],
    rule: Rule,
    tolerance: f64,
    watch: &mut Watch,
    rows: &mut [Row; MAX_LANES],
) -> Grown<R> {
    for lane in 0..R::LANES {
        let through_half_length =
            physics.criteria.through.map(|through| through.half_length.lane(lane));
        rows[lane].start(
            &cracks[lane],
            Rules {
                rule,
                tolerance,
                depth: physics.criteria.depth.lane(lane),
                through_half_length,
            },
        );
    }
    let mut requests = [Request { state: [1.0; 2], stride: 0.0, through: false }; MAX_LANES];
    loop {
        let mut busy = [false; MAX_LANES];
        for lane in 0..R::LANES {
            if let Some(request) = rows[lane].next_request(lane, watch) {
                (requests[lane], busy[lane]) = (request, true);
            }
        }
        if !busy.contains(&true) {
            break;
        }
        let attempts = attempt(physics, &requests, tolerance);
        (0..R::LANES)
            .filter(|&lane| busy[lane])
            .for_each(|lane| rows[lane].receive(attempts(lane)));
    }
    let extreme = |index: usize, sign: f64| R::from_lanes(|lane| sign * rows[lane].extremes[index]);
    let extent = Extent {
        shallowest: extreme(0, -1.0),
        deepest: extreme(1, 1.0),
        least_aspect: extreme(2, -1.0),
        most_aspect: extreme(3, 1.0),
        most_half_length: extreme(4, 1.0),
        free: true,
    };
    let unresolved = R::from_lanes(|lane| u8::from(rows[lane].unresolved).into()).above(0.5);
    Grown {
        fates: std::array::from_fn(|lane| rows[lane].fate.unwrap_or(Fate::SURVIVES)),
        extent,
        unresolved,
        delicate: unresolved,
        stalled: R::never(),
    }
}

/// Merges the flaws that overlap from the start.
pub fn merge_overlaps(
    flaws: &[Flaw],
    rule: Rule,
    clusters: &mut Vec<Cluster>,
) -> impl Iterator<Item = Flaw> {
    clusters.clear();
    for &flaw in flaws {
        let mut cluster = Cluster::from(flaw);
        while let Some(left) = clusters.pop_if(|left| left.touches(&cluster)) {
            cluster = left.joined(cluster);
        }
        clusters.push(cluster);
    }
    clusters.iter().map(move |cluster| cluster.merged(rule))
}

#[derive(Clone, Copy)]
struct Rules {
    rule: Rule,
    tolerance: f64,
    depth: f64,
    through_half_length: Option<f64>,
}

/// One crack, from its birth to its next merge.
struct Track {
    centre: f64,
    /// The current step. Its span is NaN while it waits for one.
    start: f64,
    span: f64,
    arcs: [Arc<f64>; 2],
    stride: f64,
    through: bool,
    alive: bool,
    neighbours: [usize; 2],
}

impl Track {
    fn state_at(&self, time: f64, part: usize) -> f64 {
        self.arcs[part].at(if self.span.is_nan() { 0.0 } else { (time - self.start) / self.span })
    }

    fn at(&self, time: f64) -> Flaw {
        Flaw {
            centre: self.centre,
            depth: size_of(self.state_at(time, 0)),
            half_length: size_of(self.state_at(time, 1)),
        }
    }
}

/// Of events at one instant, the first listed goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Fractures,
    ReachesSize,
    Touches(usize),
    EndsStep,
}

/// One lane's row. Its buffers are reused from life to life.
#[derive(Default)]
pub struct Row {
    rules: Option<Rules>,
    tracks: Vec<Track>,
    waiting: Vec<usize>,
    /// By the bits of the time, which sort as the times do.
    events: BinaryHeap<Reverse<(u64, Event, usize)>>,
    clusters: Vec<Cluster>,
    snapshot: Vec<Flaw>,
    now: f64,
    watched: usize,
    attempts_left: usize,
    /// The most of −a, a, −a/c, a/c and c.
    extremes: [f64; 5],
    unresolved: bool,
    fate: Option<Fate>,
}

impl Row {
    fn rules(&self) -> Rules {
        self.rules.expect("set at the start")
    }

    fn start(&mut self, flaws: &[Flaw], rules: Rules) {
        self.tracks.clear();
        self.waiting.clear();
        self.events.clear();
        (self.rules, self.fate, self.unresolved, self.extremes) =
            (Some(rules), None, false, [f64::MIN; 5]);
        (self.now, self.watched, self.attempts_left) = (0.0, 0, 20_000 + 2_000 * flaws.len());
        let mut clusters = std::mem::take(&mut self.clusters);
        for flaw in merge_overlaps(flaws, rules.rule, &mut clusters) {
            self.add(flaw, [self.tracks.len().checked_sub(1).unwrap_or(NONE), NONE], false);
        }
        self.clusters = clusters;
    }

    fn add(&mut self, mut flaw: Flaw, neighbours: [usize; 2], through: bool) {
        let (index, rules) = (self.tracks.len(), self.rules());
        let through = through || flaw.depth >= rules.depth * (1.0 - 1e-9);
        if through {
            flaw.depth = rules.depth;
        }
        if !through || rules.through_half_length.is_none() {
            self.note(flaw);
        }
        let arcs = [flaw.depth, flaw.half_length].map(|size| Arc::level(state_of(size)));
        self.tracks.push(Track {
            centre: flaw.centre,
            start: self.now,
            span: f64::NAN,
            arcs,
            stride: LONGEST_STRIDE,
            through,
            alive: true,
            neighbours,
        });
        for (side, &neighbour) in
            neighbours.iter().enumerate().filter(|&(_, &neighbour)| neighbour != NONE)
        {
            self.tracks[neighbour].neighbours[1 - side] = index;
        }
        self.waiting.push(index);
        match rules.through_half_length {
            None if through => self.fate = Some(Fate::at(self.now, Ending::Depth)),
            Some(limit) if through && flaw.half_length >= limit * (1.0 - 1e-9) => {
                self.fate = Some(Fate::at(self.now, Ending::ThroughLength))
            }
            _ => {}
        }
    }

    fn note(&mut self, Flaw { depth, half_length, .. }: Flaw) {
        let values = [-depth, depth, -depth / half_length, depth / half_length, half_length];
        self.extremes
            .iter_mut()
            .zip(values)
            .for_each(|(most, value)| *most = value.at_least(*most));
    }

    /// Handles events until a crack needs a step. `None` once the life is decided.
    fn next_request(&mut self, lane: usize, watch: &mut Watch) -> Option<Request> {
        while self.fate.is_none() {
            if let Some(&index) = self.waiting.last() {
                let track = &self.tracks[index];
                return Some(Request {
                    state: track.arcs.map(|arc| arc.start),
                    stride: track.stride,
                    through: track.through,
                });
            }
            let next = self
                .events
                .pop()
                .map(|Reverse((bits, event, index))| (f64::from_bits(bits), event, index));
            let time = next.map_or(f64::INFINITY, |next| next.0);
            while let Some(&wanted) =
                watch.times.get(self.watched).filter(|&&wanted| wanted - watch.start <= time)
            {
                self.snapshot.clear();
                self.snapshot.extend(
                    self.tracks
                        .iter()
                        .filter(|track| track.alive)
                        .map(|track| track.at(wanted - watch.start)),
                );
                self.snapshot.sort_by(|first, second| first.centre.total_cmp(&second.centre));
                (watch.observer)(lane, self.watched, &self.snapshot);
                self.watched += 1;
            }
            match next.filter(|_| time <= (watch.until - watch.start).min(ENDLESS)) {
                Some((_, event, index)) if self.tracks[index].alive => {
                    self.handle(time, event, index)
                }
                Some(_) => {}
                None => self.fate = Some(Fate::SURVIVES),
            }
        }
        None
    }

    fn handle(&mut self, time: f64, event: Event, index: usize) {
        self.now = time;
        let (flaw, through) = (self.tracks[index].at(time), self.tracks[index].through);
        if !through && event != Event::ReachesSize {
            self.note(flaw);
        }
        match event {
            Event::Fractures => self.fate = Some(Fate::at(time, Ending::Toughness)),
            Event::ReachesSize if through => {
                self.fate = Some(Fate::at(time, Ending::ThroughLength))
            }
            Event::ReachesSize => {
                self.tracks[index].alive = false;
                self.add(flaw, self.tracks[index].neighbours, true);
            }
            Event::Touches(right) if self.tracks[right].alive => self.merge(index, right),
            Event::Touches(_) => {}
            Event::EndsStep => {
                let track = &mut self.tracks[index];
                (track.arcs, track.span) =
                    (track.arcs.map(|arc| Arc::level(arc.at(1.0))), f64::NAN);
                self.waiting.push(index);
            }
        }
    }

    /// Merges two neighbours, and every other crack that touches them at this instant.
    fn merge(&mut self, left: usize, right: usize) {
        let mut cluster = Cluster::from(self.tracks[left].at(self.now));
        let (mut outer, mut through) =
            ([self.tracks[left].neighbours[0], right], self.tracks[left].through);
        self.tracks[left].alive = false;
        for side in [1, 0] {
            while let Some(track) = self.tracks.get_mut(outer[side]) {
                let other = Cluster::from(track.at(self.now));
                if outer[side] != right && !cluster.touches(&other) {
                    break;
                }
                (cluster, through, track.alive) =
                    (cluster.joined(other), through || track.through, false);
                outer[side] = track.neighbours[side];
            }
        }
        self.add(cluster.merged(self.rules().rule), outer, through);
    }

    /// Takes the step that the last request asked for, or shortens it for another attempt.
    fn receive(
        &mut self,
        Attempt { span, stride, arcs, excess, reserves: [before, after] }: Attempt,
    ) {
        let (index, rules) = (self.waiting[self.waiting.len() - 1], self.rules());
        self.attempts_left -= 1;
        if before <= 0.0 || self.attempts_left == 0 {
            // A life that cannot be followed to its end is counted as ending here, the safe side.
            self.unresolved = before > 0.0;
            return self.fate = Some(Fate::at(
                self.now,
                if self.unresolved { Ending::ValidityLimit } else { Ending::Toughness },
            ));
        }
        let track = &mut self.tracks[index];
        let to_fracture = before / (before - after);
        let overshoots = after < -rules.tolerance;
        let resized = (0.85 / excess.sqrt().sqrt()).held(0.15, 3.0);
        track.stride = (stride
            * if overshoots { resized.min(to_fracture.max(0.1)) } else { resized })
        .held(SHORTEST_STRIDE, LONGEST_STRIDE);
        if (excess > 1.0 || excess.is_nan() || overshoots) && stride > 2.0 * SHORTEST_STRIDE {
            return;
        }
        self.waiting.pop();
        // The step's own start has been rounded to the lanes' precision.
        (track.start, track.span, track.arcs) = (self.now, span, arcs);
        let (part, limit) = match rules.through_half_length.filter(|_| track.through) {
            Some(half_length) => (1, state_of(half_length)),
            None => (0, state_of(rules.depth)),
        };
        let short_of_limit = |share: f64| arcs[part].at(share) - limit;
        let reaches =
            Bracket::new((0.0, short_of_limit(0.0).max(1e-30)), (1.0, short_of_limit(1.0)));
        let mut first = reaches.map_or((1.0, Event::EndsStep), |bracket| {
            (bracket.solve(1e-12, 1e-12, short_of_limit), Event::ReachesSize)
        });
        if after < rules.tolerance
            && after < before
            && (first.1 == Event::EndsStep || to_fracture < first.0)
            && to_fracture < 1.5
        {
            first = (to_fracture, Event::Fractures);
        }
        self.schedule(self.now + span * first.0, first.1, index);
        let [left, right] = self.tracks[index].neighbours;
        self.look_for_touch(left, index);
        self.look_for_touch(index, right);
    }

    fn schedule(&mut self, time: f64, event: Event, index: usize) {
        if time.is_finite() {
            self.events.push(Reverse((time.to_bits(), event, index)));
        }
    }

    /// Within the time for which both paths are known.
    fn look_for_touch(&mut self, left: usize, right: usize) {
        let (Some(first), Some(second)) = (self.tracks.get(left), self.tracks.get(right)) else {
            return;
        };
        let horizon = (first.start + first.span).min(second.start + second.span);
        if first.span.is_nan() || second.span.is_nan() || horizon.is_infinite() {
            return;
        }
        let gap = |time: f64| {
            second.centre
                - first.centre
                - size_of(first.state_at(time, 1))
                - size_of(second.state_at(time, 1))
        };
        let last_gap = gap(horizon);
        if last_gap <= 0.0 {
            let bracket = Bracket::new((self.now, gap(self.now)), (horizon, last_gap));
            let time =
                bracket.map_or(self.now, |bracket| bracket.solve(1e-13 * horizon, 1e-8, gap));
            self.schedule(time, Event::Touches(right), left);
        }
    }
}
