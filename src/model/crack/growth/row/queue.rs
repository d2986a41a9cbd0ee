//! One lane's row: its cracks, and the events ahead of them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::step::{
    Attempt, LONGEST_EXPOSED_STRIDE, LONGEST_STRIDE, Request, SHORTEST_STRIDE, state_of,
};
use super::track::{Neighbours, Track};
use crate::math::numerics::Real;
use crate::math::numerics::ode::Arc;
use crate::math::numerics::roots::Bracket;
use crate::mechanics::fracture::coalescence::{Cluster, Flaw, Rule, merge_overlaps};
use crate::model::crack::geometry::Extent;
use crate::model::crack::growth::course::{Fate, Watch};
use crate::model::crack::growth::criteria::Reached;

/// A size this close to its limit has reached it.
const NEARLY: f64 = 1.0 - 1e-9;
/// In steps. A reserve that is all but used up is extrapolated this far to its end.
const FARTHEST_EXTRAPOLATION: f64 = 1.5;

#[derive(Clone, Copy)]
pub struct Rules {
    /// Absent for a lone crack.
    pub merging: Option<Rule>,
    pub tolerance: f64,
    /// A crack this deep ends the life, or breaks through.
    pub depth: f64,
    pub through_half_length: Option<f64>,
}

impl Rules {
    fn merging(&self) -> Rule {
        self.merging.unwrap_or(Rule::EQUAL_AREA)
    }
}

/// Of events at one instant, the first listed goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    LosesStrength,
    ReachesSize,
    Touches { right: usize },
    EndsStep,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Scheduled {
    /// The bits of a positive number sort as the number does.
    time_bits: u64,
    event: Event,
    track: usize,
}

/// Its buffers are reused from life to life.
pub struct Row {
    rules: Rules,
    tracks: Vec<Track>,
    /// The tracks that need a step.
    waiting: Vec<usize>,
    events: BinaryHeap<Reverse<Scheduled>>,
    clusters: Vec<Cluster>,
    snapshot: Vec<Flaw>,
    now: f64,
    /// Under a renewed extreme stress: until when it has been taken in, and the least strength of any
    /// crack's steps so far.
    exposed_until: f64,
    weakest: f64,
    /// How many of the watched times have passed.
    watched: usize,
    attempts_left: usize,
    pub(super) extent: Extent<f64>,
    fate: Option<Fate>,
    unresolved: bool,
}

impl Default for Row {
    fn default() -> Self {
        let rules = Rules { merging: None, tolerance: 0.0, depth: 0.0, through_half_length: None };
        Self {
            rules,
            tracks: Vec::new(),
            waiting: Vec::new(),
            events: BinaryHeap::new(),
            clusters: Vec::new(),
            snapshot: Vec::new(),
            now: 0.0,
            exposed_until: 0.0,
            weakest: 0.0,
            watched: 0,
            attempts_left: 0,
            extent: Extent::EMPTY,
            fate: None,
            unresolved: false,
        }
    }
}

impl Row {
    pub(super) fn start(&mut self, flaws: &[Flaw], rules: Rules) {
        self.rules = rules;
        self.tracks.clear();
        self.waiting.clear();
        self.events.clear();
        self.now = 0.0;
        self.exposed_until = 0.0;
        self.weakest = f64::INFINITY;
        self.watched = 0;
        self.attempts_left = 20_000 + 2_000 * flaws.len();
        self.extent = Extent::EMPTY;
        self.fate = None;
        self.unresolved = false;
        let mut clusters = std::mem::take(&mut self.clusters);
        for flaw in merge_overlaps(flaws, rules.merging(), &mut clusters) {
            let left = self.tracks.len().checked_sub(1);
            self.add(flaw, Neighbours { left, right: None }, false);
        }
        self.clusters = clusters;
    }

    pub(super) fn fate(&self) -> Fate {
        self.fate.unwrap_or(Fate::SURVIVES)
    }

    pub(super) fn is_unresolved(&self) -> bool {
        self.unresolved
    }

    fn end(&mut self, reached: Reached) {
        self.fate = Some(Fate::after(self.now, reached));
    }

    fn add(&mut self, mut flaw: Flaw, neighbours: Neighbours, through: bool) {
        let Rules { depth, through_half_length, .. } = self.rules;
        let through = through || flaw.depth >= depth * NEARLY;
        if through {
            flaw.depth = depth;
        }
        if !through || through_half_length.is_none() {
            self.extent.include(flaw);
        }
        let index = self.tracks.len();
        self.tracks.push(Track::new(flaw, through, neighbours));
        if let Some(left) = neighbours.left {
            self.tracks[left].neighbours.right = Some(index);
        }
        if let Some(right) = neighbours.right {
            self.tracks[right].neighbours.left = Some(index);
        }
        self.waiting.push(index);
        match through_half_length {
            None if through => self.end(Reached::Depth),
            Some(limit) if through && flaw.half_length >= limit * NEARLY => {
                self.end(Reached::ThroughLength)
            }
            _ => {}
        }
    }

    /// Handles events until a crack needs a step. `None` once the life is decided.
    pub(super) fn next_request(&mut self, lane: usize, watch: &mut Watch) -> Option<Request> {
        while self.fate.is_none() {
            if let Some(&index) = self.waiting.last() {
                let is_exposed = !watch.exposures.is_empty();
                return Some(self.tracks[index].request(if is_exposed {
                    LONGEST_EXPOSED_STRIDE
                } else {
                    LONGEST_STRIDE
                }));
            }
            let next = self.events.pop().map(|Reverse(next)| next);
            let time = next.map_or(f64::INFINITY, |next| f64::from_bits(next.time_bits));
            if let Some(broken) = self.expose_until(time, lane, watch) {
                self.observe_until(broken, lane, watch);
                self.break_at(broken);
                break;
            }
            self.observe_until(time, lane, watch);
            match next.filter(|_| time <= watch.span()) {
                Some(next) if self.tracks[next.track].alive => {
                    self.now = time;
                    self.handle(next.event, next.track);
                }
                Some(_) => {}
                None => self.fate = Some(Fate::SURVIVES),
            }
        }
        None
    }

    /// The time at which a renewed extreme stress breaks the weakest crack, if that is before `time`.
    fn expose_until(&mut self, time: f64, lane: usize, watch: &mut Watch) -> Option<f64> {
        let until = time.min(watch.span());
        let exposure = watch.exposures.get_mut(lane)?;
        let from = std::mem::replace(&mut self.exposed_until, until);
        if exposure.can_ignore(self.weakest, until) {
            return None;
        }
        let living = || self.tracks.iter().filter(|track| track.alive);
        exposure.pass(from, until, &|time| {
            living().map(|track| track.strength_at(time)).fold(f64::INFINITY, f64::min)
        })
    }

    fn break_at(&mut self, time: f64) {
        self.now = time;
        for track in self.tracks.iter().filter(|track| track.alive && !track.through) {
            self.extent.include(track.flaw_at(time));
        }
        self.end(Reached::Strength);
    }

    #[inline(always)]
    fn observe_until(&mut self, time: f64, lane: usize, watch: &mut Watch) {
        let times = watch.times[self.watched..].iter().map(|wanted| wanted - watch.start);
        for wanted in times.take_while(|&wanted| wanted <= time) {
            let living = self.tracks.iter().filter(|track| track.alive);
            self.snapshot.clear();
            self.snapshot.extend(living.map(|track| track.flaw_at(wanted)));
            self.snapshot.sort_by(|first, second| first.centre.total_cmp(&second.centre));
            (watch.observer)(lane, self.watched, &self.snapshot);
            self.watched += 1;
        }
    }

    fn handle(&mut self, event: Event, index: usize) {
        let track = &mut self.tracks[index];
        let flaw = track.flaw_at(self.now);
        if !track.through && event != Event::ReachesSize {
            self.extent.include(flaw);
        }
        match event {
            Event::LosesStrength => self.end(Reached::Strength),
            Event::ReachesSize if track.through => self.end(Reached::ThroughLength),
            Event::ReachesSize => {
                track.alive = false;
                let neighbours = track.neighbours;
                self.add(flaw, neighbours, true);
            }
            Event::Touches { right } => {
                if self.tracks[right].alive {
                    self.merge(index, right);
                }
            }
            Event::EndsStep => {
                track.end_step();
                self.waiting.push(index);
            }
        }
    }

    /// Merges two neighbours, and every other crack that touches them at this instant.
    fn merge(&mut self, left: usize, right: usize) {
        let now = self.now;
        let rule = self.rules.merging();
        let mut cluster = Cluster::from(self.tracks[left].flaw_at(now));
        let mut through = self.tracks[left].through;
        self.tracks[left].alive = false;
        let mut outer = Neighbours { left: self.tracks[left].neighbours.left, right: Some(right) };
        // Takes a crack in if it touches, and then gives its neighbours.
        let mut absorb = |index: usize| {
            let track = &mut self.tracks[index];
            let other = Cluster::from(track.flaw_at(now));
            (index == right || cluster.meets(&other, rule)).then(|| {
                cluster = cluster.joined(other);
                through |= track.through;
                track.alive = false;
                track.neighbours
            })
        };
        while let Some(beyond) = outer.right.and_then(&mut absorb) {
            outer.right = beyond.right;
        }
        while let Some(beyond) = outer.left.and_then(&mut absorb) {
            outer.left = beyond.left;
        }
        self.add(cluster.merged(rule), outer, through);
    }

    /// Takes the step that the last request asked for, or shortens it for another attempt.
    pub(super) fn receive(&mut self, mut attempt: Attempt<f64>, strength: Option<Arc<f64>>) {
        if self.rules.merging.is_none() {
            attempt.excess /= lone_allowance(self.now, attempt.span);
        }
        let index = self.waiting[self.waiting.len() - 1];
        self.attempts_left -= 1;
        if attempt.first_reserve <= 0.0 || self.attempts_left == 0 {
            // A life that cannot be followed to its end is counted as ending here, the safe side.
            self.unresolved = attempt.first_reserve > 0.0;
            return self.end(if self.unresolved { Reached::Impasse } else { Reached::Strength });
        }
        let overshoots = attempt.last_reserve < -self.rules.tolerance;
        self.tracks[index].stride = next_stride(&attempt, overshoots);
        let is_poor = attempt.excess > 1.0 || attempt.excess.is_nan() || overshoots;
        if is_poor && attempt.stride > 2.0 * SHORTEST_STRIDE {
            return;
        }
        self.waiting.pop();
        // The step's own start has been rounded to the lanes' precision.
        self.tracks[index].begin_step(self.now, attempt.span, attempt.path);
        if let Some(arc) = strength {
            self.tracks[index].strength = strength;
            self.weakest = self.weakest.min(arc.start).min(arc.at(1.0));
        }
        let (share, event) = self.first_event(&attempt, self.tracks[index].through);
        self.schedule(self.now + attempt.span * share, event, index);
        let Neighbours { left, right } = self.tracks[index].neighbours;
        if let Some(left) = left {
            self.look_for_touch(left, index);
        }
        if let Some(right) = right {
            self.look_for_touch(index, right);
        }
    }

    /// The share of the step after which something happens to the crack itself, and what.
    fn first_event(&self, attempt: &Attempt<f64>, through: bool) -> (f64, Event) {
        let (arc, limit) = match self.rules.through_half_length.filter(|_| through) {
            Some(half_length) => (attempt.path.length, state_of(half_length)),
            None => (attempt.path.depth, state_of(self.rules.depth)),
        };
        let short_of_limit = |share: f64| arc.at(share) - limit;
        let reaches_size =
            Bracket::new((0.0, short_of_limit(0.0).max(1e-30)), (1.0, short_of_limit(1.0)))
                .map(|bracket| bracket.solve(1e-12, 1e-12, short_of_limit));
        let strength_lasts = share_with_strength(attempt);
        let loses_strength = attempt.last_reserve < self.rules.tolerance
            && attempt.last_reserve < attempt.first_reserve
            && strength_lasts < FARTHEST_EXTRAPOLATION
            && reaches_size.is_none_or(|share| strength_lasts < share);
        match reaches_size {
            _ if loses_strength => (strength_lasts, Event::LosesStrength),
            Some(share) => (share, Event::ReachesSize),
            None => (1.0, Event::EndsStep),
        }
    }

    fn look_for_touch(&mut self, left: usize, right: usize) {
        let proximity = self.rules.merging().proximity;
        if let Some(time) = self.tracks[left].touch(&self.tracks[right], self.now, proximity) {
            self.schedule(time, Event::Touches { right }, left);
        }
    }

    fn schedule(&mut self, time: f64, event: Event, track: usize) {
        if time.is_finite() {
            self.events.push(Reverse(Scheduled { time_bits: time.to_bits(), event, track }));
        }
    }
}

/// How many times the usual error a step of a lone crack may have. Only its cycles count, and its
/// last steps hold few of those that have `elapsed`. The tests on random cases set the numbers.
fn lone_allowance(elapsed: f64, span: f64) -> f64 {
    (1.0 + 0.1 * elapsed / span).at_most(30.0)
}

/// The share of the step at which the reserve, taken as linear, runs out.
fn share_with_strength(attempt: &Attempt<f64>) -> f64 {
    attempt.first_reserve / (attempt.first_reserve - attempt.last_reserve)
}

/// The error of a step goes with about the fourth power of its length.
fn next_stride(attempt: &Attempt<f64>, overshoots: bool) -> f64 {
    let mut factor = (0.85 / attempt.excess.sqrt().sqrt()).held(0.15, 3.0);
    if overshoots {
        factor = factor.min(share_with_strength(attempt).max(0.1));
    }
    (attempt.stride * factor).held(SHORTEST_STRIDE, LONGEST_STRIDE)
}
