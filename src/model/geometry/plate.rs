//! A surface crack in a plain plate.

use super::{Description, Extent, Limit, Outline, Solution, THICKNESS, WIDTH, mixed, relative};
use crate::input::schema::{Inputs, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::newman_raju::{self, MOST_ASPECT_RATIO, MOST_RELATIVE_LENGTH};
use crate::mechanics::fracture::{Crack, Depth, Load, Point};

pub const DESCRIPTION: Description = Description {
    variant: Variant::new(
        "plate",
        "Surface crack in a plate",
        &[THICKNESS, WIDTH],
        "K = (Ym (1 − DOB) + Yb DOB) σ √(πa), with Y from Newman and Raju (1981).",
    ),
    surface_crack: true,
    bending: true,
    outline: |inputs| Outline::plate(inputs.value(&THICKNESS), 1.9 * inputs.value(&THICKNESS)),
};

pub struct Plate<R> {
    pub thickness: Depth<R>,
    width: Option<R>,
}

pub fn solution<R: Real>(inputs: Inputs<R>) -> Plate<R> {
    Plate { thickness: Depth::new(inputs.value(&THICKNESS)), width: inputs.optional(&WIDTH) }
}

impl<R: Real> Plate<R> {
    /// Y with a weld's `magnification`, which is given the load and a/T.
    #[inline(always)]
    pub fn magnified(
        &self,
        crack: &Crack<R>,
        point: Point,
        bending: Option<R>,
        magnification: impl Fn(Load, Depth<R>) -> R,
    ) -> R {
        let x = relative(crack, self.thickness);
        let in_bending = || {
            magnification(Load::Bending, x)
                * newman_raju::bending_ratio(x.value, &crack.outline, point)
        };
        let factor = newman_raju::membrane(x.value, &crack.outline, point)
            * mixed(magnification(Load::Membrane, x), bending, in_bending);
        self.width.map_or(factor, |width| {
            factor * newman_raju::width_factor(x.value, crack.half_length(), width)
        })
    }
}

impl<R: Real> Solution<R> for Plate<R> {
    fn deepest(&self, crack: &Crack<R>, bending: Option<R>) -> R {
        self.magnified(crack, Point::Deepest, bending, |_, _| R::from(1.0))
    }

    fn surface(&self, crack: &Crack<R>, bending: Option<R>, _: R) -> R {
        self.magnified(crack, Point::Surface, bending, |_, _| R::from(1.0))
    }

    fn width(&self) -> Option<R> {
        self.width
    }

    fn largest_depth(&self) -> R {
        self.thickness.value
    }

    fn limits(&self, extent: &Extent<R>, check: &mut dyn FnMut(Limit, R::Mask)) {
        check(
            ("flaws.aspect_ratio", "a/c is above 2, the limit of Newman–Raju"),
            extent.most_aspect.outside(0.0, MOST_ASPECT_RATIO),
        );
        let too_long =
            |width: R| (extent.most_half_length * 2.0 / width).outside(0.0, MOST_RELATIVE_LENGTH);
        check(
            (
                "geometry.width",
                "the crack is longer than 0.8 of the width, the limit of Newman–Raju",
            ),
            self.width.map_or(R::never(), too_long),
        );
        let across = |width: R| (extent.most_half_length * 2.0).above(width);
        check(
            (
                "geometry.width",
                "the crack grows longer than the plate is wide, so the life is too long; choose a smaller failure depth.",
            ),
            self.width.map_or(R::never(), across),
        );
    }
}
