//! The standard normal distribution.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use crate::math::numerics::Real;

/// Half the width of a 95 % interval, in standard deviations.
pub const Z_95: f64 = 1.959963984540054;

pub fn density(z: f64) -> f64 {
    libm::exp(-0.5 * z * z) / TAU.sqrt()
}

pub fn cdf(z: f64) -> f64 {
    0.5 * libm::erfc(-z * FRAC_1_SQRT_2)
}

/// The reliability index β = −Φ⁻¹(pf).
pub fn beta(pf: f64) -> f64 {
    0.0 - quantile(pf)
}

/// The inverse of [`cdf`], to about 1e-16: Wichura (1988), algorithm AS 241.
#[inline]
pub fn quantile(probability: f64) -> f64 {
    let centred = probability - 0.5;
    if centred.abs() <= 0.425 {
        let r = 0.180625 - centred * centred;
        return centred * r.poly(CENTRE.numerator) / r.poly(CENTRE.denominator);
    }
    tail_distance(probability.min(1.0 - probability)).copysign(centred)
}

/// The distance from the mean beyond which lies the probability `tail`.
fn tail_distance(tail: f64) -> f64 {
    if tail <= 0.0 {
        return f64::INFINITY;
    }
    let r = (-libm::log(tail)).sqrt();
    if r <= 5.0 { NEAR_TAIL.at(r - 1.6) } else { FAR_TAIL.at(r - 5.0) }
}

/// A ratio of two polynomials, constant terms first.
struct Rational {
    numerator: [f64; 8],
    denominator: [f64; 8],
}

impl Rational {
    #[inline(always)]
    fn at(&self, x: f64) -> f64 {
        x.poly(self.numerator) / x.poly(self.denominator)
    }
}

/// For probabilities from 0.075 to 0.925.
#[allow(clippy::excessive_precision)]
const CENTRE: Rational = Rational {
    numerator: [
        3.387132872796366608,
        133.14166789178437745,
        1971.5909503065514427,
        13731.693765509461125,
        45921.953931549871457,
        67265.770927008700853,
        33430.575583588128105,
        2509.0809287301226727,
    ],
    denominator: [
        1.0,
        42.313330701600911252,
        687.1870074920579083,
        5394.1960214247511077,
        21213.794301586595867,
        39307.89580009271061,
        28729.085735721942674,
        5226.495278852854561,
    ],
};

/// For tails down to exp(−25).
#[allow(clippy::excessive_precision)]
const NEAR_TAIL: Rational = Rational {
    numerator: [
        1.42343711074968357734,
        4.6303378461565452959,
        5.7694972214606914055,
        3.64784832476320460504,
        1.27045825245236838258,
        0.24178072517745061177,
        0.0227238449892691845833,
        7.7454501427834140764e-4,
    ],
    denominator: [
        1.0,
        2.05319162663775882187,
        1.6763848301838038494,
        0.68976733498510000455,
        0.14810397642748007459,
        0.0151986665636164571966,
        5.475938084995344946e-4,
        1.05075007164441684324e-9,
    ],
};

/// For the smaller ones.
#[allow(clippy::excessive_precision)]
const FAR_TAIL: Rational = Rational {
    numerator: [
        6.6579046435011037772,
        5.4637849111641143699,
        1.7848265399172913358,
        0.29656057182850489123,
        0.026532189526576123093,
        0.0012426609473880784386,
        2.71155556874348757815e-5,
        2.01033439929228813265e-7,
    ],
    denominator: [
        1.0,
        0.59983220655588793769,
        0.13692988092273580531,
        0.0148753612908506148525,
        7.868691311456132591e-4,
        1.8463183175100546818e-5,
        1.4215117583164458887e-7,
        2.04426310338993978564e-15,
    ],
};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::numerics::evenly_spaced;

    #[test]
    fn quantile_inverts_the_error_function_far_into_the_tail() {
        for z in evenly_spaced(-30.0, 2.0, 3201) {
            assert!((quantile(cdf(z)) - z).abs() < 1e-12, "at {z}");
        }
        assert!((cdf(Z_95) - 0.975).abs() < 1e-15);
        assert_eq!((beta(0.0), beta(1.0)), (f64::INFINITY, f64::NEG_INFINITY));
    }
}
