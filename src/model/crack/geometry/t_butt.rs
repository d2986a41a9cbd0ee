//! A surface crack at the toe of a T-butt joint, with the toe's radius as an input.

use super::dimensions::{THICKNESS, WELD_ANGLE, WELD_FOOTPRINT};
use super::solution::{
    CheckLimit, Description, Extent, Geometry, Limit, Solution, Usage, mixed, relative_depth,
};
use super::weld_toe::{self, ToeSolution, WeldToe};
use crate::error::Result;
use crate::input::schema::{Field, Part, Scale, Unit, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::Section;
use crate::mechanics::fracture::brennan::{
    ANGLE_RANGE, DEPTH_RANGE, FOOTPRINT_RANGE, KINKS, RADIUS_RANGE, Weld,
};
use crate::mechanics::fracture::{Crack, CrackKind, Depth, Front};
use crate::model::basis::Formulas;
use crate::model::outline::Outline;

const TOE_RADIUS: Field = Field::variable(
    "toe_radius",
    "Toe radius",
    "$\\rho$",
    Scale::new(Unit::Length, 0.001, 100.0),
    "The radius of the notch at the weld toe.",
)
.start("0.5");

// The full stop of “et al.” comes with the sentence. The formula is held at these limits too.
const SHALLOW: Limit =
    Limit::passed("flaws.depth", "a/T is below 0.01, the limit of Brennan et al");
const ODD_SHAPE: Limit =
    Limit::passed("flaws.aspect_ratio", "a/c is above 1, the limit of Brennan et al");
const ODD_ANGLE: Limit = Limit::passed(
    "geometry.weld_angle",
    "the weld angle is outside 30° to 60°, the range of Brennan et al",
);
const ODD_RADIUS: Limit = Limit::passed(
    "geometry.toe_radius",
    "ρ/T is outside 0.01 to 0.066, the range of Brennan et al",
);
const ODD_FOOTPRINT: Limit =
    Limit::passed("geometry.weld_footprint", "L/T is outside 0.3 to 4, the range of Brennan et al");

const AT_ENDS: &str = "Brennan et al. have only the deepest point. $K$ at the ends is that of the \
    weld toe, which is our choice.";

pub struct TButt {
    toe: WeldToe,
    toe_radius: VariableId,
}

impl Geometry for TButt {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "t_butt",
            "T-butt joint, toe crack",
            &[THICKNESS, WELD_ANGLE, WELD_FOOTPRINT, TOE_RADIUS],
            "$K = Y \\sigma \\sqrt{\\pi a}$ and $Y = Y_\\mathrm{t} (1 - \\mathrm{DOB}) + \
             Y_\\mathrm{b} \\cdot \\mathrm{DOB}$, at the deepest point: Brennan et al. (1999), as \
             given by Puatatsananon et al. (2006), Eq. 16–18, with inferred corrections.",
        ),
        crack: CrackKind::Surface,
        bending: true,
        buried: false,
    };
    type Solution<R: Real> = TButtSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self { toe: WeldToe::read_floored(part)?, toe_radius: part.variable(&TOE_RADIUS)? })
    }

    fn solution<R: Real>(&self, values: &[R]) -> TButtSolution<R> {
        let thickness = values[self.toe.plate.thickness];
        let angle = values[self.toe.angle];
        let relative_radius = values[self.toe_radius] / thickness;
        let relative_footprint = values[self.toe.footprint] / thickness;
        TButtSolution {
            thickness: Depth::new(thickness),
            weld: Weld::new(angle, relative_radius, relative_footprint),
            angle,
            relative_radius,
            relative_footprint,
            toe: self.toe.solution(values),
        }
    }

    fn list_formulas(&self, usage: Usage, formulas: &mut Formulas) {
        if usage.takes_ends {
            formulas.add("Ends of a T-butt's crack", AT_ENDS);
            WeldToe::list_own_formula(formulas);
            self.toe.list_magnified_plate(usage, formulas);
        }
    }

    fn thickness(&self) -> Option<VariableId> {
        self.toe.thickness()
    }

    fn outline(&self, means: &[f64]) -> Outline {
        self.toe.outline(means)
    }
}

pub struct TButtSolution<R> {
    thickness: Depth<R>,
    weld: Weld<R>,
    angle: R,
    relative_radius: R,
    relative_footprint: R,
    /// For the surface ends, which Brennan et al. do not cover.
    toe: ToeSolution<R>,
}

impl<R: Real> Solution<R> for TButtSolution<R> {
    /// Puatatsananon et al. (2006), Eq. 16–18.
    fn leading(&self, crack: &Crack<R>, bending: Option<R>) -> R {
        let x = relative_depth(crack, self.thickness);
        let aspect = crack.outline.aspect.value;
        mixed(self.weld.tension(x, aspect), bending, || self.weld.bending(x, aspect))
    }

    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R> {
        Front::Surface {
            deepest: self.leading(crack, bending),
            ends: self.toe.at_ends(crack, bending),
        }
    }

    fn covers_whole_front(&self) -> bool {
        false
    }

    fn section(&self, bending: Option<R>) -> Option<Section<R>> {
        self.toe.section(bending)
    }

    fn largest_depth(&self) -> R {
        self.thickness.value
    }

    fn smallest_depth(&self) -> R {
        self.thickness.value * DEPTH_RANGE.least
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        for relative_depth in KINKS {
            add(self.thickness.value * relative_depth);
        }
    }

    fn limits(&self, extent: &Extent<R>, check: CheckLimit<R>) {
        check(&SHALLOW, (extent.shallowest / self.thickness.value).outside(DEPTH_RANGE.least, 1e9));
        check(&ODD_SHAPE, extent.most_aspect.outside(0.0, 1.0));
        check(&ODD_ANGLE, self.angle.outside(ANGLE_RANGE.least, ANGLE_RANGE.most));
        check(&ODD_RADIUS, self.relative_radius.outside(RADIUS_RANGE.least, RADIUS_RANGE.most));
        check(
            &ODD_FOOTPRINT,
            self.relative_footprint.outside(FOOTPRINT_RANGE.least, FOOTPRINT_RANGE.most),
        );
        weld_toe::crack_limits(extent, self.thickness.value, extent.whole_front, check);
    }
}
