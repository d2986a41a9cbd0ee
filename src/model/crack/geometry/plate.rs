//! A surface crack in a plain plate.

use super::dimensions::{THICKNESS, WIDTH};
use super::solution::{
    CheckLimit, Description, Extent, Geometry, Limit, Solution, Usage, mixed, relative_depth,
};
use crate::error::Result;
use crate::input::schema::{Part, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::{Body, Section};
use crate::mechanics::fracture::newman_raju::{self, MOST_ASPECT_RATIO, MOST_RELATIVE_LENGTH};
use crate::mechanics::fracture::{Crack, CrackKind, Depth, Front, Load, Point};
use crate::model::basis::Formulas;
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

const NEWMAN_RAJU: &str = "$Y_\\mathrm{m} = (M_1 + M_2 x^2 + M_3 x^4) g f_\\varphi / \\sqrt{Q}$, \
    with $x = a/T$ and $Q = 1 + 1.464 (a/c)^{1.65}$, or $c/a$ there for $a \\gt c$: Newman and \
    Raju (1981, 1984), as given by Park (2019), Eq. 27–32.";
const IN_BENDING: &str = "$Y_\\mathrm{b} = (1 + G_1 x + G_2 x^2) Y_\\mathrm{m}$, where $G_1$ and \
    $G_2$ depend on $a/c$ and the point of the front: Newman and Raju (1981, 1984), from public \
    transcriptions.";
const FINITE_WIDTH: &str = "$K$ is multiplied by $f_\\mathrm{w} = \\sqrt{\\sec\\left(\\frac{\\pi \
    c}{W} \\sqrt{a/T}\\right)}$: Newman and Raju (1981), as given by Park (2019), Eq. 33.";

pub fn list_newman_raju(bends: bool, formulas: &mut Formulas) {
    formulas.add("Plate factor", NEWMAN_RAJU);
    formulas.add_if(bends, "Plate factor in bending", IN_BENDING);
}

pub fn list_width_factor(width: Option<VariableId>, formulas: &mut Formulas) {
    formulas.add_if(width.is_some(), "Finite width", FINITE_WIDTH);
}

pub struct Plate {
    pub thickness: VariableId,
    pub width: Option<VariableId>,
}

impl Geometry for Plate {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "plate",
            "Surface crack in a plate",
            &[THICKNESS, WIDTH],
            "$K = Y \\sigma \\sqrt{\\pi a}$ and $Y = Y_\\mathrm{m} (1 - \\mathrm{DOB}) + \
             Y_\\mathrm{b} \\cdot \\mathrm{DOB}$, with $Y_\\mathrm{m}$ and $Y_\\mathrm{b}$ from \
             Newman and Raju (1981).",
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

    fn list_formulas(&self, usage: Usage, formulas: &mut Formulas) {
        list_newman_raju(usage.bends, formulas);
        list_width_factor(self.width, formulas);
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
