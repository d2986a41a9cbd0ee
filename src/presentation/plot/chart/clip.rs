//! Keeps lines and areas within the plotting area, taken as the unit square.

/// A point as its shares of the x and y axes: `[0, 0]` is the bottom left, `[1, 1]` the top right.
pub type Shares = [f64; 2];

/// How many pieces an area's edge is cut into where it leaves the square.
const PIECES: u32 = 40;

pub fn is_on_axis(share: f64) -> bool {
    (-1e-6..=1.0 + 1e-6).contains(&share)
}

pub fn is_inside(point: Shares) -> bool {
    point.into_iter().all(is_on_axis)
}

/// The parts of a path that lie in the square.
pub fn line(path: &[Shares]) -> Vec<Vec<Shares>> {
    let mut parts: Vec<Vec<Shares>> = Vec::new();
    for [start, end] in path.windows(2).filter_map(|pair| segment(pair[0], pair[1])) {
        match parts.last_mut() {
            Some(part) if part.last() == Some(&start) => part.push(end),
            _ => parts.push(vec![start, end]),
        }
    }
    parts
}

/// The outline of an area, with what lies outside pressed onto the square's sides.
///
/// An edge that leaves the square is cut into pieces first, or it would lean on the way out.
pub fn area(outline: &[Shares]) -> Vec<Shares> {
    let mut points: Vec<Shares> = outline.first().copied().into_iter().collect();
    for pair in outline.windows(2) {
        let pieces = if is_inside(pair[0]) && is_inside(pair[1]) { 1 } else { PIECES };
        let fractions = (1..=pieces).map(|piece| f64::from(piece) / f64::from(pieces));
        points.extend(fractions.map(|fraction| between(pair[0], pair[1], fraction)));
    }
    points.into_iter().map(|point| point.map(|share| share.clamp(0.0, 1.0))).collect()
}

/// The part of a straight line that lies in the square.
fn segment(start: Shares, end: Shares) -> Option<[Shares; 2]> {
    let mut enters: f64 = 0.0;
    let mut leaves: f64 = 1.0;
    for (from, to) in start.into_iter().zip(end) {
        // The fractions of the line at which it crosses two opposite sides.
        let [first, second] = [-1e-9, 1.0 + 1e-9].map(|side| (side - from) / (to - from));
        enters = enters.max(first.min(second));
        leaves = leaves.min(first.max(second));
    }
    (enters <= leaves).then(|| [between(start, end, enters), between(start, end, leaves)])
}

fn between(start: Shares, end: Shares, fraction: f64) -> Shares {
    std::array::from_fn(|axis| start[axis] * (1.0 - fraction) + end[axis] * fraction)
}
