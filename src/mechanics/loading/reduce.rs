//! Reduces many cycles to a few that do the same damage under any closure or threshold.
//!
//! The model is not known when a history is counted. So the cycles are split into groups, the
//! worst group first, until the groups reproduce a whole family of measures of damage.

use super::rainflow::Cycle;
use super::spectrum::Sums;

/// Of each of the two kinds of measure.
const LEVELS: usize = 16;
/// The groups' errors, without their signs, may add up to this share of a measure, on average.
const ENOUGH: f64 = 0.005;

type Damage = [f64; 2 * LEVELS];

struct Measures {
    highest: f64,
    largest: f64,
    /// Of all cycles.
    totals: Damage,
}

impl Measures {
    /// With only the part of the cycle above a stress, as under closure, and with a threshold.
    fn of(&self, cycle: Cycle) -> Damage {
        let cube = |value: f64| value * value * value;
        let mut reach = 1.5 * self.largest;
        let mut damage = [0.0; 2 * LEVELS];
        for pair in damage.as_chunks_mut().0 {
            reach *= 0.78;
            let open = (cycle.peak() - self.highest + reach).clamp(0.0, cycle.range);
            let beyond = (cube(cycle.range) - cube(0.7 * reach)).max(0.0);
            *pair = [cube(open), beyond].map(|own| own * cycle.count);
        }
        damage
    }

    fn sum(&self, cycles: impl Iterator<Item = Cycle>) -> Damage {
        cycles.fold([0.0; 2 * LEVELS], |sum, cycle| {
            let own = self.of(cycle);
            std::array::from_fn(|index| sum[index] + own[index])
        })
    }

    fn group(&self, members: Vec<Sums>) -> Group {
        let cycle = members.iter().fold(Sums::default(), |sum, &own| sum.plus(own)).cycle();
        let (own, exact) = (self.of(cycle), self.sum(members.iter().map(Sums::cycle)));
        let error =
            |index: usize| (own[index] - exact[index]).abs() / self.totals[index].max(1e-300);
        let error = (0..2 * LEVELS).map(error).sum::<f64>() / (2 * LEVELS) as f64;
        Group { members, cycle, error }
    }

    /// At the group's own range or peak, whichever leaves the smaller error.
    fn split(&self, group: &Group) -> Option<[Group; 2]> {
        let halves = |pick: fn(&Cycle) -> f64| {
            let (low, high): (Vec<_>, Vec<_>) =
                group.members.iter().partition(|own| pick(&own.cycle()) < pick(&group.cycle));
            (!low.is_empty() && !high.is_empty()).then(|| [low, high].map(|half| self.group(half)))
        };
        let error = |halves: &[Group; 2]| halves[0].error + halves[1].error;
        let both = [halves(|cycle| cycle.range), halves(Cycle::peak)];
        both.into_iter().flatten().min_by(|first, second| error(first).total_cmp(&error(second)))
    }
}

struct Group {
    members: Vec<Sums>,
    /// It stands for them all.
    cycle: Cycle,
    error: f64,
}

/// At most `most` cycles for the `bins`. `extremes` stay apart, and hold the largest range and peak.
pub fn reduce(bins: Vec<Sums>, extremes: &[Cycle], most: usize) -> Vec<Cycle> {
    if bins.len() <= most {
        return bins.iter().map(Sums::cycle).collect();
    }
    let top = |pick: fn(&Cycle) -> f64| extremes.iter().map(pick).fold(f64::MIN, f64::max);
    let mut measures =
        Measures { highest: top(Cycle::peak), largest: top(|own| own.range), totals: [0.0; _] };
    measures.totals = measures.sum(bins.iter().map(Sums::cycle).chain(extremes.iter().copied()));
    let mut groups = vec![measures.group(bins)];
    while groups.len() < most && groups.iter().map(|group| group.error).sum::<f64>() > ENOUGH {
        groups.sort_by(|first, second| second.error.total_cmp(&first.error));
        match measures.split(&groups[0]) {
            Some(halves) => drop(groups.splice(..1, halves)),
            None => groups[0].error = 0.0,
        }
    }
    groups.into_iter().map(|group| group.cycle).collect()
}
