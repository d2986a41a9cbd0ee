//! A crack through the thickness, in the middle of a plate.

use super::outline::rectangle;
use super::{Description, Outline, Solution, UNBOUNDED, WIDTH};
use crate::input::schema::{Inputs, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::Crack;

/// The longest crack, as a share of the width, for which the secant formula is good to 1 %.
pub const MOST_RELATIVE_LENGTH: f64 = 0.8;

pub const DESCRIPTION: Description = Description {
    variant: Variant::new(
        "through_crack",
        "Through crack in a plate",
        &[WIDTH],
        "K = σ √(πa sec(πa/W)), with a the half-length: BS 7910, as given by Park (2019), Eq. 24. Passing 2a/W = 0.8 ends the life.",
    ),
    surface_crack: false,
    bending: false,
    outline: |inputs| {
        let half = inputs.optional(&WIDTH).unwrap_or(100.0) / 2.0;
        let ends = [-1.8 * half, 1.8 * half];
        let outline = Outline {
            steel: vec![rectangle(ends, [-half, half])],
            centred: true,
            loaded: ends.map(|x| [x, 0.0]),
            ..Outline::default()
        };
        if inputs.part.has(&WIDTH) {
            outline.measured([-1.6 * half, -half], [-1.6 * half, half], "W")
        } else {
            outline
        }
    },
};

/// Park (2019), Eq. 24.
pub fn width_factor<R: Real>(half_length: R, width: R) -> R {
    ((half_length / width).at_most(MOST_RELATIVE_LENGTH / 2.0) * std::f64::consts::PI)
        .cos()
        .sqrt()
        .recip()
}

pub struct ThroughCrack<R>(Option<R>);

pub fn solution<R: Real>(inputs: Inputs<R>) -> ThroughCrack<R> {
    ThroughCrack(inputs.optional(&WIDTH))
}

impl<R: Real> Solution<R> for ThroughCrack<R> {
    fn deepest(&self, crack: &Crack<R>, _: Option<R>) -> R {
        self.0.map_or(R::from(1.0), |width| width_factor(crack.depth.value, width))
    }

    fn largest_depth(&self) -> R {
        self.0.map_or(R::from(UNBOUNDED), |width| width * (MOST_RELATIVE_LENGTH / 2.0))
    }
}
