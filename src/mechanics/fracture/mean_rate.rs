//! The mean growth rate over a spectrum, for laws that are made of powers of ΔK.
//!
//! C (k Δσ)ᵐ is the rate at the largest range times (Δσ/Δσmax)ᵐ, and that factor does not depend on
//! the crack. So a rate takes one power for each branch of the law, however many cycles there are.

use super::growth_law::{Advance, Growth, Onset, PowerLaw};
use crate::math::numerics::Real;

/// Keeps the products clear of the underflow of single precision.
const LEAST_FACTOR: f64 = 1e-18;

/// A share of the cycles. `width` is as for [`Growth::advance`].
pub struct Band<R> {
    pub range: R,
    pub share: f64,
    pub width: Option<R>,
}

struct Term<R> {
    range: R,
    share: R,
    onset: Onset<R>,
    /// (Δσ/Δσmax)ᵐ for each branch.
    factors: [R; 2],
}

pub struct MeanRate<R> {
    branches: [PowerLaw<R>; 2],
    largest_range: R,
    terms: Vec<Term<R>>,
}

impl<R: Real> MeanRate<R> {
    /// `None` for a law of another form.
    pub fn new(
        growth: &Growth<R>,
        largest_range: R,
        bands: impl Iterator<Item = Band<R>>,
    ) -> Option<Self> {
        let branches = growth.branches()?;
        let term = |Band { range, share, width }| {
            let relative: R = range / largest_range;
            let factors = branches.map(|law| relative.pow(law.exponent()).at_least(LEAST_FACTOR));
            Term { range, share: R::from(share), onset: growth.onset(width), factors }
        };
        Some(Self { branches, largest_range, terms: bands.map(term).collect() })
    }

    /// `open_part` takes a band's index and its range of K, and gives the part over which the crack
    /// is open. Only a band that closes and still grows the crack needs a power of its own.
    #[inline(always)]
    pub fn at(
        &self,
        growth: &Growth<R>,
        k_per_stress: R,
        open_part: impl Fn(usize, R) -> R,
    ) -> Advance<R> {
        let largest = (k_per_stress * self.largest_range).at_least(1e-6);
        let [lower, upper] = [self.branches[0].rate(largest), self.branches[1].rate(largest)];
        let mut mean = Advance::none();
        for (index, term) in self.terms.iter().enumerate() {
            let whole = k_per_stress * term.range;
            let range = open_part(index, whole);
            let excess = growth.over_threshold(range);
            let growing = term.onset.growing_share(excess);
            let base = if R::any(range.below(whole) & growing.above(0.0)) {
                growth.base(range)
            } else {
                (lower * term.factors[0]).at_most(upper * term.factors[1])
            };
            mean.add(Advance { rate: growth.less_offset(base) * growing, excess }, term.share);
        }
        mean
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::mechanics::fracture::growth_law::{Law, ThresholdForm};
    use crate::testing::{assert_close, check};

    #[test]
    fn is_the_plain_sum_over_the_cycles() {
        let bands = vec((1.0..200.0, 0.01..1.0, proptest::option::of(0.05..0.4)), 3..60);
        let inputs = (bands, 0.1..30.0, 0.0..150.0, any::<bool>(), 0.0..400.0);
        check(200, inputs, |(bands, k_per_stress, threshold, subtracts, shut_below)| {
            let law = Law::Bilinear {
                lower: PowerLaw::new(-39.9, 5.1),
                upper: PowerLaw::new(-28.2, 2.88),
            };
            let form = if subtracts { ThresholdForm::Subtracted } else { ThresholdForm::CutOff };
            let growth = Growth::<f64>::new(law, threshold, form);
            let open_part = |index: usize, whole: f64| whole - shut_below * (index % 2) as f64;
            let each = bands.iter().enumerate().map(|(index, &(range, share, width))| {
                share * growth.advance(open_part(index, k_per_stress * range), 0.0, width).rate
            });
            let listed = bands.iter().map(|&(range, share, width)| Band { range, share, width });
            let mean = MeanRate::new(&growth, 200.0, listed).unwrap();
            assert_close(mean.at(&growth, k_per_stress, open_part).rate, each.sum(), 1e-9);
        });
    }
}
