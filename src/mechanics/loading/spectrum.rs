//! Spectra: many cycles gathered into a few bins.

use std::collections::BTreeMap;

use super::rainflow::Cycle;
use super::reduce::reduce;

/// The most bins that a counted history is reduced to.
const MOST_COUNTED_BINS: usize = 128;

/// Gathers cycles in bounded memory, by range and by peak.
///
/// A bin stands at the cube root of the mean cubed range of its cycles, so the damage for m = 3 is
/// kept exactly. The cycles with the largest range and the highest peak stay on their own, since
/// they decide whether a crack grows at all and whether it fractures.
#[derive(Default)]
pub struct Gatherer {
    /// By the leading bits of the range, and of the peak.
    bins: BTreeMap<(u64, u64), Sums>,
    largest: Option<Cycle>,
    highest: Option<Cycle>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Sums {
    count: f64,
    cubed_range: f64,
    /// Weighted by damage.
    peak: f64,
}

impl Sums {
    pub fn plus(self, other: Sums) -> Sums {
        Sums {
            count: self.count + other.count,
            cubed_range: self.cubed_range + other.cubed_range,
            peak: self.peak + other.peak,
        }
    }

    pub fn cycle(&self) -> Cycle {
        let range = libm::cbrt(self.cubed_range / self.count);
        Cycle { range, mean: self.peak / self.cubed_range - range / 2.0, count: self.count }
    }
}

impl Gatherer {
    pub fn add(&mut self, mut cycle: Cycle) {
        if cycle.range > self.largest.map_or(0.0, |largest| largest.range) {
            let Some(former) = self.largest.replace(cycle) else { return };
            cycle = former;
        }
        if self.highest.is_none_or(|highest| cycle.peak() > highest.peak()) {
            let Some(former) = self.highest.replace(cycle) else { return };
            cycle = former;
        }
        let damage = cycle.count * cycle.range * cycle.range * cycle.range;
        if damage > 0.0 {
            // Ranges far below the largest do next to no damage, and share their bins.
            let largest = self.largest.map_or(0.0, |largest| largest.range);
            let size = cycle.range.max(largest / 256.0);
            let step = (size / 16.0).max(largest / 256.0).max(cycle.peak().abs() / 128.0);
            let step = f64::from_bits(step.to_bits() >> 52 << 52);
            // Sixteen bins to an octave of range.
            let key = (size.to_bits() >> 48, ((cycle.peak() / step).round() * step).to_bits());
            let own = Sums { count: cycle.count, cubed_range: damage, peak: damage * cycle.peak() };
            let bin = self.bins.entry(key).or_default();
            *bin = bin.plus(own);
        }
    }

    /// The bins by rising range.
    pub fn finish(self) -> Vec<Cycle> {
        let extremes: Vec<Cycle> = self.highest.into_iter().chain(self.largest).collect();
        let mut cycles =
            reduce(self.bins.into_values().collect(), &extremes, MOST_COUNTED_BINS - 2);
        for extreme in extremes {
            let same = |cycle: &&mut Cycle| {
                (cycle.range - extreme.range).abs() + (cycle.mean - extreme.mean).abs()
                    < 1e-12 * extreme.range
            };
            match cycles.iter_mut().find(same) {
                Some(cycle) => *cycle = Cycle { count: cycle.count + extreme.count, ..extreme },
                None => cycles.push(extreme),
            }
        }
        cycles.sort_by(|first, second| first.range.total_cmp(&second.range));
        cycles
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::probability::{Purpose, Stream};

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
        assert!((peak(&bins) / peak(&cycles) - 1.0).abs() < 1e-12);
    }

    #[test]
    fn binning_keeps_the_damage_of_the_few_cycles_that_open_a_peened_crack() {
        let mut stream = Stream::new(3, Purpose::Plain, 0);
        let cycle = |index: i32| Cycle {
            range: -12.0 * stream.uniform().ln(),
            mean: 60.0 * (f64::from(index) / 3000.0).sin() + 10.0 * stream.normal(),
            count: 1.0,
        };
        let cycles: Vec<Cycle> = (0..100_000).map(cycle).collect();
        let mut gatherer = Gatherer::default();
        cycles.iter().for_each(|&cycle| gatherer.add(cycle));
        let bins = gatherer.finish();
        for opening in [-50.0, 0.0, 45.0, 70.0, 90.0, 105.0] {
            let damage = |cycles: &[Cycle]| -> f64 {
                let open = |cycle: &Cycle| (0.8 * (cycle.peak() - opening)).clamp(0.0, cycle.range);
                cycles.iter().map(|cycle| cycle.count * open(cycle).powi(3)).sum()
            };
            let error = damage(&bins) / damage(&cycles) - 1.0;
            assert!(error.abs() < 0.04, "above {opening} MPa it is off by {error}");
        }
    }
}
