//! Problems with known answers, from the otbenchmark collection. Failure is g ≤ 0.

use std::f64::consts::SQRT_2;

use super::outcome::Outcome;
use super::response::Response;
use crate::math::numerics::Real;
use crate::math::probability::{Distribution, Family};

/// The response is exp(g), so its threshold is 1.
pub struct Problem {
    pub name: &'static str,
    dimension: usize,
    /// g, of standard normal variables.
    margin: fn(&[f64]) -> f64,
    pub pf: f64,
}

pub static PROBLEMS: [Problem; 7] = [
    Problem {
        name: "RP22",
        dimension: 2,
        pf: 4.2073e-3,
        margin: |x| 2.5 - (x[0] + x[1]) / SQRT_2 + 0.1 * (x[0] - x[1]).squared(),
    },
    Problem {
        name: "RP28",
        dimension: 2,
        pf: 1.4533e-7,
        // Divided by the constant, to keep exp(g) in range.
        margin: |x| (78064.0 + 11710.0 * x[0]) * (0.0104 + 0.00156 * x[1]) / 146.14 - 1.0,
    },
    Problem {
        name: "RP33",
        dimension: 3,
        pf: 2.5756e-3,
        margin: |x| (3.0 * 3f64.sqrt() - x[0] - x[1] - x[2]).min(3.0 - x[2]),
    },
    Problem {
        name: "RP54",
        dimension: 20,
        pf: 9.9060e-4,
        margin: |x| {
            let exponential = Distribution::new(Family::Exponential, 1.0, 1.0);
            x.iter().map(|&z| exponential.at(z)).sum::<f64>() / 8.951 - 1.0
        },
    },
    Problem {
        name: "RP107",
        dimension: 10,
        pf: 2.8665e-7,
        margin: |x| 5.0 - x.iter().sum::<f64>() / 10f64.sqrt(),
    },
    Problem {
        name: "RP111",
        dimension: 2,
        pf: 8.0351e-7,
        margin: |x| 1.0 - (x[0] * x[1]).abs() / 12.5,
    },
    Problem {
        name: "Four-branch",
        dimension: 2,
        pf: 2.2228e-3,
        margin: |x| {
            let sum = x[0] + x[1];
            let difference = x[0] - x[1];
            (3.0 + 0.1 * difference * difference - sum.abs() / SQRT_2)
                .min(7.0 / SQRT_2 - difference.abs())
        },
    },
];

impl Response for Problem {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]) {
        for (point, outcome) in points.chunks(self.dimension).zip(outcomes) {
            *outcome = Outcome::plain(self.precise(point));
        }
    }

    fn precise(&self, point: &[f64]) -> f64 {
        libm::exp((self.margin)(point))
    }
}
