//! Roots inside a bracket.

use super::Real;

const MOST_UPDATES: usize = 200;

#[derive(Clone, Copy)]
struct End {
    x: f64,
    value: f64,
}

impl End {
    fn new((x, value): (f64, f64)) -> Self {
        Self { x, value }
    }

    fn is_positive(self) -> bool {
        self.value > 0.0
    }
}

/// An interval over which a function changes sign, narrowed by false position (Illinois rule).
///
/// The caller evaluates the function, so it may be asynchronous. Infinite values and jumps are
/// allowed: slow progress falls back on bisection.
pub struct Bracket {
    older: End,
    newer: End,
    /// How many updates in a row failed to halve the function's size.
    slow_updates: u32,
}

impl Bracket {
    /// Takes two `(x, f(x))` pairs. Zero counts as negative. `None` without a change of sign.
    pub fn new(first: (f64, f64), second: (f64, f64)) -> Option<Self> {
        let older = End::new(first);
        let newer = End::new(second);
        let straddles = older.is_positive() != newer.is_positive();
        straddles.then_some(Self { older, newer, slow_updates: 0 })
    }

    pub fn width(&self) -> f64 {
        (self.newer.x - self.older.x).abs()
    }

    /// Where the chord crosses zero, or else the middle.
    pub fn guess(&self) -> f64 {
        let Self { older, newer, slow_updates } = *self;
        let trusts_chord = slow_updates < 2 && older.value.is_finite() && newer.value.is_finite();
        let share = if trusts_chord { older.value / (older.value - newer.value) } else { 0.5 };
        older.x + (newer.x - older.x) * share
    }

    pub fn update(&mut self, x: f64, value: f64) {
        let newest = End { x, value };
        let improved = value.abs() < 0.5 * self.newer.value.abs().min(self.older.value.abs());
        self.slow_updates = if improved { 0 } else { self.slow_updates + 1 };
        if newest.is_positive() == self.newer.is_positive() {
            // The Illinois rule: an end that stays draws the next guess toward it.
            self.older.value *= 0.5;
        } else {
            self.older = self.newer;
        }
        self.newer = newest;
    }

    /// Narrows until the bracket is no wider than `width` or the function no larger than
    /// `residual`.
    pub fn solve(mut self, width: f64, residual: f64, mut function: impl FnMut(f64) -> f64) -> f64 {
        for _ in 0..MOST_UPDATES {
            let x = self.guess();
            if self.width() <= width {
                return x;
            }
            let value = function(x);
            if value.abs() <= residual {
                return x;
            }
            self.update(x, value);
        }
        self.guess()
    }
}

/// The root between `from` and `to`, to within `width`; `None` if both ends have one sign.
pub fn root(from: f64, to: f64, width: f64, mut function: impl FnMut(f64) -> f64) -> Option<f64> {
    let bracket = Bracket::new((from, function(from)), (to, function(to)))?;
    Some(bracket.solve(width, 0.01 * width * f64::EPSILON.sqrt(), function))
}

/// The root of a rising function in each lane, by the Illinois rule, until the function is no larger
/// than `residual` or is found to jump. Each end is a place and the function's value there. Where there
/// is no root between them, it is the nearer end.
pub fn rising_root<R: Real>(
    [mut low, mut at_low]: [R; 2],
    [mut high, mut at_high]: [R; 2],
    residual: R,
    function: &dyn Fn(R) -> R,
) -> R {
    let rounding = 20.0 * R::EPSILON;
    let mut root = R::select(at_low.below(0.0), high, low);
    let mut seeking = at_low.below(0.0) & at_high.above(0.0);
    let mut moved = [R::never(); 2];
    for _ in 0..MOST_UPDATES {
        if !R::any(seeking) {
            break;
        }
        root = R::select(seeking, low + (high - low) * at_low / (at_low - at_high), root);
        let value = function(root);
        let is_short = value.below(0.0);
        // An end that stays twice draws the next guess toward it.
        at_low = R::select(is_short, value, R::select(moved[1], at_low * 0.5, at_low));
        at_high = R::select(is_short, R::select(moved[0], at_high * 0.5, at_high), value);
        low = R::select(is_short, root, low);
        high = R::select(is_short, high, root);
        moved = [is_short, !is_short];
        let is_wide = (high - low).above(high.abs().at_least(1.0) * rounding);
        seeking = seeking & is_wide & value.abs().above(residual.at_least(rounding));
    }
    root
}

/// One of two ends for [`rising_root`], lane by lane.
pub fn pick<R: Real>(lanes: R::Mask, yes: [R; 2], no: [R; 2]) -> [R; 2] {
    [0, 1].map(|part| R::select(lanes, yes[part], no[part]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_smooth_root_in_few_steps() {
        let mut calls = 0;
        let found = root(0.0, 2.0, 1e-10, |x| {
            calls += 1;
            x * x - 2.0
        });
        assert!((found.unwrap() - 2f64.sqrt()).abs() < 1e-10);
        assert!(calls < 20, "{calls} calls");
    }

    #[test]
    fn finds_a_jump_to_infinity() {
        let found = root(0.0, 1.0, 1e-9, |x| if x > 0.3 { f64::INFINITY } else { -1.0 });
        assert!((found.unwrap() - 0.3).abs() < 1e-9);
    }

    #[test]
    fn refuses_ends_of_one_sign() {
        assert!(root(0.0, 1.0, 1e-9, |x| x + 1.0).is_none());
    }

    #[test]
    fn each_lane_finds_its_own_root_or_the_nearer_end() {
        use crate::math::numerics::Lanes;
        let cubes = [-1.0, 0.001, 0.5, 1.0, 8.0, 26.0, 27.0, 100.0];
        let cube = Lanes::from_lanes(|lane| cubes[lane]);
        let excess = |x: Lanes| x * x * x - cube;
        let [low, high] = [0.0, 3.0].map(Lanes::from).map(|end| [end, excess(end)]);
        let roots = rising_root(low, high, 1e-6.into(), &excess);
        for (lane, cube) in cubes.into_iter().enumerate() {
            assert!((roots.lane(lane) - f64::cbrt(cube).clamp(0.0, 3.0)).abs() < 1e-4, "{cube}");
        }
    }
}
