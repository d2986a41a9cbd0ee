//! Evenly spaced numbers, and interpolation in a table.

/// `count` numbers from `first` to `last` in equal ratios.
pub fn log_spaced(first: f64, last: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |index| first * libm::pow(last / first, index as f64 / (count - 1) as f64))
}

/// `count` numbers from `first` to `last` in equal steps.
pub fn evenly_spaced(first: f64, last: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |index| first + (last - first) * index as f64 / (count - 1) as f64)
}

/// Linear interpolation between `[x, y]` points sorted by x, level beyond both ends.
pub fn interpolate(points: &[impl AsRef<[f64]>], x: f64) -> f64 {
    let after = points.partition_point(|point| point.as_ref()[0] < x);
    let point = |index: usize| points.get(index).map(AsRef::as_ref);
    match (after.checked_sub(1).and_then(point), point(after)) {
        (Some(&[x0, y0]), Some(&[x1, y1])) => y0 + (y1 - y0) * (x - x0) / (x1 - x0),
        (Some(&[_, y]), None) | (None, Some(&[_, y])) => y,
        _ => f64::NAN,
    }
}
