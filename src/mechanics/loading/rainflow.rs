//! Rainflow counting by ASTM E1049, section 5.4.4, one point at a time.

/// Reversals that may wait for a partner. Only a history whose every swing is smaller than the one
/// before comes near it.
const MOST_WAITING: usize = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cycle {
    pub range: f64,
    pub mean: f64,
    /// 1, or 0.5 for a half cycle.
    pub count: f64,
}

#[cfg(any(not(target_arch = "wasm32"), feature = "reader"))]
impl Cycle {
    pub fn peak(&self) -> f64 {
        self.mean + self.range / 2.0
    }
}

#[derive(Default)]
pub struct Counter {
    /// Reversals not yet counted. The last is the running extreme, which may still move.
    waiting: Vec<f64>,
}

impl Counter {
    /// Takes the next, finite point, and hands each cycle that it closes to `found`.
    pub fn push(&mut self, stress: f64, mut found: impl FnMut(Cycle)) {
        match self.waiting[..] {
            [.., last] if stress == last => return,
            // The stress goes on in the same direction.
            [.., before, ref mut last] if (*last > before) == (stress > *last) => *last = stress,
            _ => self.waiting.push(stress),
        }
        while let [.., first, second, third] = self.waiting[..] {
            let closes = (third - second).abs() >= (second - first).abs();
            if !closes && self.waiting.len() < MOST_WAITING {
                break;
            }
            let index = self.waiting.len() - 3;
            if index == 0 {
                // A range that holds the starting point is half a cycle, and only that point goes.
                found(between(first, second, 0.5));
                self.waiting.remove(0);
            } else {
                found(between(first, second, 1.0));
                self.waiting.drain(index..index + 2);
            }
        }
    }

    /// Counts what is left as half cycles.
    pub fn finish(self, found: impl FnMut(Cycle)) {
        self.waiting.windows(2).map(|pair| between(pair[0], pair[1], 0.5)).for_each(found);
    }
}

fn between(first: f64, second: f64, count: f64) -> Cycle {
    Cycle { range: (second - first).abs(), mean: (first + second) / 2.0, count }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Sorted rows of range, mean and count.
    fn count(history: &[f64]) -> Vec<[f64; 3]> {
        let mut counter = Counter::default();
        let mut cycles = Vec::new();
        for &stress in history {
            counter.push(stress, |cycle| cycles.push([cycle.range, cycle.mean, cycle.count]));
        }
        counter.finish(|cycle| cycles.push([cycle.range, cycle.mean, cycle.count]));
        cycles.sort_by(|first, second| first.partial_cmp(second).unwrap());
        cycles
    }

    #[test]
    fn gives_the_astm_example() {
        let cycles = count(&[-2.0, 1.0, -3.0, 5.0, -1.0, 3.0, -4.0, 4.0, -2.0]);
        let total = |range: f64| {
            let of_range = cycles.iter().filter(|[found, ..]| *found == range);
            of_range.map(|[.., count]| count).sum::<f64>()
        };
        assert_eq!([3.0, 4.0, 6.0, 8.0, 9.0].map(total), [0.5, 1.5, 0.5, 1.0, 0.5]);
        assert_eq!(cycles.len(), 7);
    }

    #[test]
    fn counts_the_plainest_histories() {
        assert_eq!(count(&[1.0, -1.0, 1.0, -1.0, 1.0]), [[2.0, 0.0, 0.5]; 4]);
        assert_eq!(count(&[1.0, 2.0, 3.0, 4.0, 5.0]), [[4.0, 3.0, 0.5]]);
        assert!(count(&[5.0, 5.0, 5.0]).is_empty());
    }

    #[test]
    fn agrees_with_the_python_rainflow_package() {
        #[derive(serde::Deserialize)]
        struct Record {
            history: Vec<f64>,
            cycles: Vec<[f64; 3]>,
        }
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/rainflow.json");
        let records: Vec<Record> = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
        assert_eq!(records.len(), 30);
        for record in records {
            assert_eq!(count(&record.history), record.cycles);
        }
    }
}
