//! Spectra: many cycles gathered into a few bins.

use std::collections::BTreeMap;

use super::rainflow::Cycle;
use crate::numerics::sort_by_number;

/// The most bins that a counted history is reduced to.
const MOST_COUNTED_BINS: usize = 64;

/// Gathers cycles in bounded memory, by range and by stress ratio.
///
/// A bin stands at the cube root of the mean cubed range of its cycles, so the damage for m = 3 is
/// kept exactly. The cycles with the largest range and the highest peak stay on their own, since
/// they decide whether a crack grows at all and whether it fractures.
#[derive(Default)]
pub struct Gatherer {
    bins: BTreeMap<(i32, i32), Sums>,
    largest: Option<Cycle>,
    highest: Option<Cycle>,
}

#[derive(Clone, Copy, Default)]
struct Sums {
    count: f64,
    cubed_range: f64,
    /// Weighted by damage.
    mean: f64,
}

impl Sums {
    fn add(&mut self, other: Sums) {
        self.count += other.count;
        self.cubed_range += other.cubed_range;
        self.mean += other.mean;
    }

    fn cycle(&self) -> Cycle {
        let range = libm::cbrt(self.cubed_range / self.count);
        Cycle { range, mean: self.mean / self.cubed_range, count: self.count }
    }
}

impl Gatherer {
    pub fn add(&mut self, mut cycle: Cycle) {
        let peak = |cycle: &Cycle| cycle.mean + cycle.range / 2.0;
        if cycle.range > self.largest.map_or(0.0, |largest| largest.range) {
            let Some(former) = self.largest.replace(cycle) else { return };
            cycle = former;
        }
        if self.highest.is_none_or(|highest| peak(&cycle) > peak(&highest)) {
            let Some(former) = self.highest.replace(cycle) else { return };
            cycle = former;
        }
        let damage = cycle.count * cycle.range * cycle.range * cycle.range;
        if damage > 0.0 {
            // Sixteen bins to an octave of range, from the leading bits of the number.
            let size = (cycle.range.to_bits() >> 48) as i32;
            let offset = ((cycle.mean / cycle.range).clamp(-2.0, 2.0) * 8.0).round() as i32 + 16;
            let sums = Sums { count: cycle.count, cubed_range: damage, mean: damage * cycle.mean };
            self.bins.entry((size, offset)).or_default().add(sums);
        }
    }

    /// The bins by rising range, made coarser until they are few enough.
    pub fn finish(self) -> Vec<Cycle> {
        let mut bins = self.bins;
        for round in 0.. {
            if bins.len() <= MOST_COUNTED_BINS - 2 {
                break;
            }
            let top = bins.keys().next_back().map_or(0, |key| key.0);
            let mut coarser: BTreeMap<_, Sums> = BTreeMap::new();
            for ((size, offset), sums) in bins {
                // Ranges below 1/32 of the largest do next to no damage: one bin holds them all.
                let below = top - size;
                let key = if below > 80 {
                    (top - 81, 0)
                } else {
                    (top - below / (round + 1) * (round + 1), offset / 2)
                };
                coarser.entry(key).or_default().add(sums);
            }
            bins = coarser;
        }
        let mut cycles: Vec<Cycle> = bins.values().map(Sums::cycle).collect();
        for extreme in self.highest.into_iter().chain(self.largest) {
            let same = |cycle: &&mut Cycle| {
                (cycle.range - extreme.range).abs() + (cycle.mean - extreme.mean).abs()
                    < 1e-12 * extreme.range
            };
            match cycles.iter_mut().find(same) {
                Some(cycle) => *cycle = Cycle { count: cycle.count + extreme.count, ..extreme },
                None => cycles.push(extreme),
            }
        }
        sort_by_number(&mut cycles, |item| item.range);
        cycles
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::probability::{Purpose, Stream};

    #[test]
    fn binning_keeps_count_damage_and_extremes() {
        let mut stream = Stream::new(2, Purpose::Plain, 0);
        let cycles: Vec<Cycle> = (0..50_000)
            .map(|_| Cycle {
                range: -20.0 * stream.uniform().ln(),
                mean: 30.0 * stream.normal(),
                count: 1.0,
            })
            .collect();
        let mut gatherer = Gatherer::default();
        cycles.iter().for_each(|&cycle| gatherer.add(cycle));
        let bins = gatherer.finish();
        assert!(bins.len() <= MOST_COUNTED_BINS);
        let moment = |cycles: &[Cycle], m| {
            cycles.iter().map(|cycle| cycle.count * cycle.range.powi(m)).sum::<f64>()
        };
        for (m, tolerance) in [(0, 1e-12), (3, 1e-12), (5, 0.02)] {
            let error = moment(&bins, m) / moment(&cycles, m) - 1.0;
            assert!(error.abs() < tolerance, "moment {m} is off by {error}");
        }
        let peak = |cycles: &[Cycle]| {
            cycles.iter().map(|cycle| cycle.mean + cycle.range / 2.0).fold(0.0, f64::max)
        };
        assert_eq!(peak(&bins), peak(&cycles));
    }
}
