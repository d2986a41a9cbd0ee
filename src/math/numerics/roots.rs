//! Roots inside a bracket.

/// An interval over which a function changes sign, narrowed by false position (Illinois rule).
///
/// The caller evaluates the function, so it may be asynchronous. Infinite values and jumps are
/// allowed: slow progress falls back on bisection.
pub struct Bracket {
    older: (f64, f64),
    newer: (f64, f64),
    /// How many updates in a row failed to halve the function's size.
    slow: u32,
}

impl Bracket {
    /// Takes two `(x, f(x))` pairs. Zero counts as negative. `None` without a change of sign.
    pub fn new(first: (f64, f64), second: (f64, f64)) -> Option<Self> {
        let straddles = (first.1 > 0.0) != (second.1 > 0.0);
        straddles.then_some(Self { older: first, newer: second, slow: 0 })
    }

    pub fn width(&self) -> f64 {
        (self.newer.0 - self.older.0).abs()
    }

    pub fn guess(&self) -> f64 {
        let ((x0, f0), (x1, f1)) = (self.older, self.newer);
        let share = f0 / (f0 - f1);
        let usable = self.slow < 2 && f0.is_finite() && f1.is_finite();
        x0 + (x1 - x0) * if usable { share } else { 0.5 }
    }

    pub fn update(&mut self, x: f64, value: f64) {
        let improved = value.abs() < 0.5 * self.newer.1.abs().min(self.older.1.abs());
        self.slow = if improved { 0 } else { self.slow + 1 };
        if (value > 0.0) == (self.newer.1 > 0.0) {
            self.older.1 *= 0.5;
        } else {
            self.older = self.newer;
        }
        self.newer = (x, value);
    }

    /// Narrows until the bracket is no wider than `width` or the function no larger than `residual`.
    pub fn solve(mut self, width: f64, residual: f64, mut function: impl FnMut(f64) -> f64) -> f64 {
        for _ in 0..200 {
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
}
