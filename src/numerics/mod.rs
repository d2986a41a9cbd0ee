//! Quadrature, ODE steps, roots and vector maths. Nothing here knows of cracks or probability.

mod lanes;
pub mod linear;
pub mod ode;
mod real;
pub mod roots;
pub mod travel;

pub use lanes::Lanes;
pub use real::{MAX_LANES, Real};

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

/// A stable sort. Each use of the standard one adds its own 4 kB to the page's download; this
/// sorts the keys, with one copy of it, and then moves the items into place.
pub fn sort_by_number<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    fn order(mut keys: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
        keys.sort_by(|first, second| first.0.total_cmp(&second.0));
        keys
    }
    let mut order = order(items.iter().map(key).zip(0..).collect());
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place].1, place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorting_by_number_agrees_with_the_standard_sort() {
        for length in 0..60u32 {
            let mut items: Vec<_> =
                (0..length).map(|index| ((index * 37 + length) % 11, index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::sort_by_number(&mut items, |item| item.0.into());
            assert_eq!(items, expected);
        }
    }
}
