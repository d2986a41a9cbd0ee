//! The lengths that cracks at bridge details were seen to have, merging included.

use crate::math::numerics::Real;

const MM_PER_INCH: f64 = 25.4;
/// In mm. The law for web attachments changes its form here, with a small jump.
const WEB_KNEE: f64 = 4.0;

#[derive(Clone, Copy)]
pub enum ObservedShape {
    /// Fisher (1984), as given by Park (2019), Eq. 25.
    CoverPlate,
    /// Fisher et al. (1980), as given by Park (2019), Eq. 26.
    WebAttachment,
}

impl ObservedShape {
    #[inline(always)]
    pub fn half_length<R: Real>(self, depth: R) -> R {
        match self {
            Self::CoverPlate => (depth / MM_PER_INCH).pow(1.133) * (5.457 * MM_PER_INCH),
            Self::WebAttachment => {
                R::select(depth.above(WEB_KNEE), depth.pow(1.241) * 1.506, depth * 1.29 + 3.55)
            }
        }
    }

    /// The depth at which the law changes its form.
    pub fn knee(self) -> Option<f64> {
        match self {
            Self::CoverPlate => None,
            Self::WebAttachment => Some(WEB_KNEE),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn gives_the_lengths_of_the_printed_laws() {
        // An inch deep, the first law gives its own coefficient.
        assert_close(ObservedShape::CoverPlate.half_length(25.4), 5.457 * 25.4, 1e-12);
        assert_close(ObservedShape::CoverPlate.half_length(2.54), 10.204, 1e-4);
        assert_close(ObservedShape::WebAttachment.half_length(2.0), 6.13, 1e-12);
        assert_close(ObservedShape::WebAttachment.half_length(10.0), 26.232, 1e-4);
    }
}
