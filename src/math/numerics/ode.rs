//! One Runge–Kutta step of a pair of autonomous equations, with an error estimate and dense output.
//!
//! Dormand and Prince (1980), order 5(4), with the continuous extension of Shampine (1986).

use super::Real;

/// The rows of the Butcher tableau. The last holds the weights of the solution of order 5.
const TABLEAU: [&[f64]; 6] = [
    &[1.0 / 5.0],
    &[3.0 / 40.0, 9.0 / 40.0],
    &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
    &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0],
    &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0],
    &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0],
];
/// The weights of order 5 less those of order 4.
const ERROR: [f64; 7] = [
    71.0 / 57600.0,
    0.0,
    -71.0 / 16695.0,
    71.0 / 1920.0,
    -17253.0 / 339200.0,
    22.0 / 525.0,
    -1.0 / 40.0,
];
/// The weights of the quartic term of the continuous extension.
const DENSE: [f64; 7] = [
    -12715105075.0 / 11282082432.0,
    0.0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0,
];

/// One component's path over a step.
#[derive(Clone, Copy)]
pub struct Arc<R> {
    pub start: R,
    pub change: R,
    /// How the path bows away from the straight line, in three terms of rising order.
    bows: [R; 3],
}

impl<R: Real> Arc<R> {
    pub fn level(value: R) -> Self {
        Self { start: value, change: R::from(0.0), bows: [R::from(0.0); 3] }
    }

    /// The cubic with these slopes at its ends, each multiplied by the length of the step.
    pub fn cubic(start: R, change: R, [first, last]: [R; 2]) -> Self {
        Self { start, change, bows: [first - change, change * 2.0 - first - last, R::from(0.0)] }
    }

    /// The parabola through the values at the start, the middle and the end.
    pub fn parabola([start, middle, end]: [R; 3]) -> Self {
        let bow = middle * 4.0 - (start + end) * 2.0;
        Self { start, change: end - start, bows: [bow, R::from(0.0), R::from(0.0)] }
    }

    /// The value at `share` of the step.
    pub fn at(&self, share: R) -> R {
        let rest = share.complement();
        let [first, second, third] = self.bows;
        self.start + share * (self.change + rest * (first + share * (second + rest * third)))
    }

    pub fn lane(&self, lane: usize) -> Arc<f64> {
        Arc {
            start: self.start.lane(lane),
            change: self.change.lane(lane),
            bows: self.bows.map(|bow| bow.lane(lane)),
        }
    }
}

/// With one entry for each equation.
pub struct Step<R> {
    pub arcs: [Arc<R>; 2],
    pub errors: [R; 2],
}

/// Steps by `length` from `start`, where the slope is `first_slope`. The last call of `slope` is at
/// the end of the step.
#[inline(always)]
pub fn step<R: Real>(
    start: [R; 2],
    first_slope: [R; 2],
    length: R,
    mut slope: impl FnMut([R; 2]) -> [R; 2],
) -> Step<R> {
    let mut first = Stages { start: start[0], length, slopes: [first_slope[0]; 7] };
    let mut second = Stages { start: start[1], length, slopes: [first_slope[1]; 7] };
    for (stage, weights) in TABLEAU.iter().enumerate() {
        let state = [first.state(weights), second.state(weights)];
        [first.slopes[stage + 1], second.slopes[stage + 1]] = slope(state);
    }
    Step { arcs: [first.arc(), second.arc()], errors: [first.error(), second.error()] }
}

/// One equation's slopes at the seven stages.
struct Stages<R> {
    start: R,
    length: R,
    slopes: [R; 7],
}

impl<R: Real> Stages<R> {
    /// h Σ bᵢ kᵢ.
    #[inline(always)]
    fn change(&self, weights: &[f64]) -> R {
        let terms = self.slopes.iter().zip(weights);
        terms.fold(R::from(0.0), |sum, (&slope, &weight)| sum + slope * weight) * self.length
    }

    #[inline(always)]
    fn state(&self, weights: &[f64]) -> R {
        self.start + self.change(weights)
    }

    #[inline(always)]
    fn arc(&self) -> Arc<R> {
        let [first, .., last] = self.slopes;
        let [.., solution] = TABLEAU;
        let end_slopes = [first * self.length, last * self.length];
        let cubic = Arc::cubic(self.start, self.change(solution), end_slopes);
        let [quadratic_bow, cubic_bow, _] = cubic.bows;
        Arc { bows: [quadratic_bow, cubic_bow, self.change(&DENSE)], ..cubic }
    }

    #[inline(always)]
    fn error(&self) -> R {
        self.change(&ERROR).abs()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_a_circle_between_its_ends_too() {
        let step = step([0.0, 1.0], [1.0, 0.0], 0.3, |[sine, cosine]| [cosine, -sine]);
        for share in [0.25, 0.5, 1.0] {
            assert!((step.arcs[0].at(share) - (0.3 * share).sin()).abs() < 2e-6);
            assert!((step.arcs[1].at(share) - (0.3 * share).cos()).abs() < 2e-6);
        }
        let true_error = (step.arcs[0].at(1.0) - 0.3f64.sin()).abs();
        assert!(true_error < step.errors[0] && step.errors[0] < 1e-5);
    }
}
