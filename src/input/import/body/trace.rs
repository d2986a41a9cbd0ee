//! A history thinned to what a plot can show, with every peak kept.

const MOST_BUCKETS: usize = 512;

/// A place along the history, and the stress there.
type Point = [f64; 2];

#[derive(Clone, Copy)]
struct Bucket {
    lowest: Point,
    highest: Point,
}

impl Bucket {
    fn with(self, other: Self) -> Self {
        Self {
            lowest: if other.lowest[1] < self.lowest[1] { other.lowest } else { self.lowest },
            highest: if other.highest[1] > self.highest[1] { other.highest } else { self.highest },
        }
    }
}

#[derive(Default)]
pub struct Trace {
    buckets: Vec<Bucket>,
    /// Each bucket takes 2 to the power of this many points.
    doublings: u32,
    room_in_last: u64,
}

impl Trace {
    #[inline]
    pub fn add(&mut self, point: Point) {
        let single = Bucket { lowest: point, highest: point };
        if let Some(last) = self.buckets.last_mut().filter(|_| self.room_in_last > 0) {
            *last = last.with(single);
            self.room_in_last -= 1;
            return;
        }
        if self.buckets.len() == MOST_BUCKETS {
            self.buckets = self
                .buckets
                .as_chunks()
                .0
                .iter()
                .map(|&[first, second]| first.with(second))
                .collect();
            self.doublings += 1;
        }
        self.buckets.push(single);
        self.room_in_last = (1 << self.doublings) - 1;
    }

    pub fn points(&self) -> Vec<Point> {
        let in_order = |&Bucket { lowest, highest }: &Bucket| {
            if lowest[0] <= highest[0] { [lowest, highest] } else { [highest, lowest] }
        };
        let mut points: Vec<Point> = self.buckets.iter().flat_map(in_order).collect();
        points.dedup();
        points
    }
}
