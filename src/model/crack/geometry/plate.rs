//! A surface crack in a plain plate.

use super::dimensions::{THICKNESS, WIDTH};
use super::solution::{
    CheckLimit, Description, Extent, Geometry, Limit, Solution, mixed, relative_depth,
};
use crate::error::Result;
use crate::input::schema::{Part, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::{Body, Section};
use crate::mechanics::fracture::newman_raju::{self, MOST_ASPECT_RATIO, MOST_RELATIVE_LENGTH};
use crate::mechanics::fracture::{Crack, CrackKind, Depth, Front, Load, Point};
use crate::model::outline::Outline;

const TOO_DEEP_A_SHAPE: Limit =
    Limit::held("flaws.aspect_ratio", "a/c is above 2, the limit of Newman–Raju");
const TOO_LONG: Limit = Limit::held(
    "geometry.width",
    "the crack is longer than 0.8 of the width, the limit of Newman–Raju",
);
const ACROSS: Limit = Limit::passed(
    "geometry.width",
    "the crack grows longer than the plate is wide, so the life is too long; choose a \
     smaller failure depth",
);

pub struct Plate {
    pub thickness: VariableId,
    width: Option<VariableId>,
}

impl Geometry for Plate {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "plate",
            "Surface crack in a plate",
            &[THICKNESS, WIDTH],
            "$K = Y \\sigma \\sqrt{\\pi a}$ and \
             $Y = Y_\\mathrm{m} (1 - \\mathrm{DOB}) + Y_\\mathrm{b} \\mathrm{DOB}$, with \
             $Y_\\mathrm{m}$ and $Y_\\mathrm{b}$ from Newman and Raju (1981).",
        ),
        crack: CrackKind::Surface,
        bending: true,
        buried: false,
    };
    type Solution<R: Real> = PlateSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self { thickness: part.variable(&THICKNESS)?, width: part.optional_variable(&WIDTH) })
    }

    fn solution<R: Real>(&self, values: &[R]) -> PlateSolution<R> {
        PlateSolution {
            thickness: Depth::new(values[self.thickness]),
            width: self.width.map(|width| values[width]),
        }
    }

    fn thickness(&self) -> Option<VariableId> {
        Some(self.thickness)
    }

    fn outline(&self, means: &[f64]) -> Outline {
        Outline::plate(means[self.thickness], 1.9 * means[self.thickness])
    }
}

pub struct PlateSolution<R> {
    pub thickness: Depth<R>,
    width: Option<R>,
}

impl<R: Real> PlateSolution<R> {
    /// Y with a weld's `magnification`, which is given the load and a/T: Walbridge et al. (2006),
    /// Eq. 14.
    #[inline(always)]
    pub fn magnified(
        &self,
        crack: &Crack<R>,
        point: Point,
        bending: Option<R>,
        magnification: impl Fn(Load, Depth<R>) -> R,
    ) -> R {
        let x = relative_depth(crack, self.thickness);
        let in_bending = || {
            magnification(Load::Bending, x)
                * newman_raju::bending_ratio(x.value, &crack.outline, point)
        };
        let factor = newman_raju::membrane(x.value, &crack.outline, point)
            * mixed(magnification(Load::Membrane, x), bending, in_bending);
        self.narrowed(factor, crack, x.value)
    }

    /// A wide plate's `factor`, in this one.
    #[inline(always)]
    pub fn narrowed(&self, factor: R, crack: &Crack<R>, x: R) -> R {
        self.width.map_or(factor, |width| {
            factor * newman_raju::width_factor(x, crack.half_length(), width)
        })
    }
}

impl<R: Real> Solution<R> for PlateSolution<R> {
    fn leading(&self, crack: &Crack<R>, bending: Option<R>) -> R {
        self.magnified(crack, Point::Deepest, bending, |_, _| R::from(1.0))
    }

    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R> {
        Front::Surface {
            deepest: self.leading(crack, bending),
            ends: self.magnified(crack, Point::Surface, bending, |_, _| R::from(1.0)),
        }
    }

    fn width(&self) -> Option<R> {
        self.width
    }

    fn section(&self, bending: Option<R>) -> Option<Section<R>> {
        let body = Body::Surface { thickness: self.thickness.value, width: self.width };
        Some(Section::new(body, bending))
    }

    fn largest_depth(&self) -> R {
        self.thickness.value
    }

    fn limits(&self, extent: &Extent<R>, check: CheckLimit<R>) {
        let length = extent.most_half_length * 2.0;
        let too_long = |width: R| (length / width).outside(0.0, MOST_RELATIVE_LENGTH);
        check(&TOO_DEEP_A_SHAPE, extent.most_aspect.outside(0.0, MOST_ASPECT_RATIO));
        check(&TOO_LONG, self.width.map_or(R::never(), too_long));
        check(&ACROSS, self.width.map_or(R::never(), |width| length.above(width)));
    }
}
