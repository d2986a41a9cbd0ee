//! A surface crack at the toe of a tubular or T joint.

use super::dimensions::{THICKNESS, WELD_ANGLE, WELD_FOOTPRINT, WIDTH};
use super::plate::{Plate, PlateSolution};
use super::solution::{CheckLimit, Description, Extent, Geometry, Limit, Solution, Usage};
use crate::error::Result;
use crate::input::schema::{Field, Kind, Part, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::Section;
use crate::mechanics::fracture::bowness_lee::{
    ANGLE_RANGE, ASPECT_RANGE, DEEPEST_IN_BENDING, DEPTH_RANGE, FOOTPRINT_RANGE,
    STEEPEST_IN_BENDING, Weld, shallow_factor,
};
use crate::mechanics::fracture::{Crack, CrackKind, Depth, Front, Point};
use crate::model::basis::Formulas;
use crate::model::outline::Outline;

const MK_FLOOR: Field = Field::new(
    "mk_floor",
    "Keep Mk at 1 or more",
    Kind::Flag,
    "Where its equations give less, $M_\\mathrm{k}$ is taken as 1: the rule of BS 7910. Walbridge \
     et al. (2006) do not use it.",
)
.default("true")
.advanced();
const MK_CONTINUED: Field = Field::new(
    "mk_continued",
    "Continue Mk for shallow cracks",
    Kind::Flag,
    "Below $a/T = 0.005$, $M_\\mathrm{k}$ goes on rising with $(a/T)^{-0.31}$, as the \
     two-dimensional solution of JCSS (2011) does. Otherwise it is held there, which flatters a \
     thick plate.",
)
.default("false")
.advanced();

const SHALLOW: Limit = Limit::held("flaws.depth", "a/T is below 0.005, the limit of Bowness–Lee");
const DEEP: Limit = Limit::held("failure.depth", "a/T passes 0.9, the limit of Bowness–Lee");
const ODD_SHAPE: Limit =
    Limit::held("flaws.aspect_ratio", "a/c leaves 0.1 to 1, the range of Bowness–Lee");
const ODD_ANGLE: Limit = Limit::held(
    "geometry.weld_angle",
    "the weld angle is outside 30° to 75°, the range of Bowness–Lee",
);
const STEEP: Limit = Limit::passed(
    "geometry.weld_angle",
    "the weld angle is above 60°, where any Mk in bending is extended by the rule of Dijkstra et \
     al. (1989), since that of Bowness–Lee would fall",
);
const ODD_FOOTPRINT: Limit =
    Limit::held("geometry.weld_footprint", "L/T is outside 0.5 to 2.75, the range of Bowness–Lee");

const STEEP_RULE: &str = "Above 60°, $M_\\mathrm{kb}$ is that at 60° times $(10 a/T)^{-n}$ up to \
    $a/T = 0.1$, with $n = \\frac{1}{2} \\log_{10} \\frac{A(\\theta)}{A(60)}$ and \
    $A = 0.013096 + 0.028199 \\theta$ ${} - 0.00013945 \\theta^2$, in degrees: Dijkstra et al. \
    (1989), from one transcription. The attribution is recalled.";
const AT_ENDS: &str = "$K$ is also taken at the crack's ends, where $M_\\mathrm{k}$ is that of \
    Bowness and Lee (2002) at 45°, whatever the weld's angle.";

pub struct WeldToe {
    pub plate: Plate,
    pub angle: VariableId,
    pub footprint: VariableId,
    least_magnification: f64,
    is_continued: bool,
}

impl WeldToe {
    /// With Mk kept at 1 or more.
    pub fn read_floored(part: &Part) -> Result<Self> {
        Ok(Self {
            plate: Plate::read(part)?,
            angle: part.variable(&WELD_ANGLE)?,
            footprint: part.variable(&WELD_FOOTPRINT)?,
            least_magnification: 1.0,
            is_continued: false,
        })
    }

    /// With Mk continued for shallow cracks.
    pub fn continued(self) -> Self {
        Self { is_continued: true, ..self }
    }

    /// For a geometry that borrows this one's K.
    pub fn list_own_formula(formulas: &mut Formulas) {
        formulas.add("K at a weld toe", Self::DESCRIPTION.variant.basis);
    }

    /// All that holds at every point of the front.
    pub fn list_magnified_plate(&self, usage: Usage, formulas: &mut Formulas) {
        self.plate.list_formulas(usage, formulas);
        formulas.add_if(usage.takes_ends, "Mk at the crack's ends", AT_ENDS);
        formulas.add_if(self.least_magnification > 0.0, "Floor of Mk", MK_FLOOR.help);
        formulas.add_if(self.is_continued, "Mk of shallow cracks", MK_CONTINUED.help);
    }
}

impl Geometry for WeldToe {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "weld_toe",
            "Weld toe of a tubular or T joint",
            &[THICKNESS, WELD_ANGLE, WELD_FOOTPRINT, WIDTH.advanced(), MK_FLOOR, MK_CONTINUED],
            "$K = Y \\sigma \\sqrt{\\pi a}$ and $Y = M_\\mathrm{km} Y_\\mathrm{m} (1 - \
             \\mathrm{DOB}) + M_\\mathrm{kb} Y_\\mathrm{b} \\cdot \\mathrm{DOB}$: Walbridge et \
             al. (2006), Eq. 14, with $Y_\\mathrm{m}$ and $Y_\\mathrm{b}$ from Newman and Raju \
             (1981) and $M_\\mathrm{k}$ from Bowness and Lee (2002). The $M_\\mathrm{k}$ terms \
             for angles other than 45° were not checked against the publication.",
        ),
        crack: CrackKind::Surface,
        bending: true,
        buried: false,
    };
    type Solution<R: Real> = ToeSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        let least_magnification = if part.flag(&MK_FLOOR)? { 1.0 } else { 0.0 };
        let is_continued = part.flag(&MK_CONTINUED)?;
        Ok(Self { least_magnification, is_continued, ..Self::read_floored(part)? })
    }

    fn solution<R: Real>(&self, values: &[R]) -> ToeSolution<R> {
        let plate = self.plate.solution(values);
        let angle = values[self.angle];
        let relative_footprint = values[self.footprint] / plate.thickness.value;
        ToeSolution {
            plate,
            weld: Weld::new(relative_footprint, angle),
            angle,
            relative_footprint,
            least_magnification: self.least_magnification,
            is_continued: self.is_continued,
        }
    }

    fn list_formulas(&self, usage: Usage, formulas: &mut Formulas) {
        self.list_magnified_plate(usage, formulas);
        let is_steep = usage.reach.is_ever_above(self.angle, STEEPEST_IN_BENDING);
        formulas.add_if(usage.bends && is_steep, "Steep weld in bending", STEEP_RULE);
    }

    fn thickness(&self) -> Option<VariableId> {
        self.plate.thickness()
    }

    fn outline(&self, means: &[f64]) -> Outline {
        Outline::t_joint(means[self.plate.thickness], means[self.footprint], means[self.angle])
    }
}

pub struct ToeSolution<R> {
    plate: PlateSolution<R>,
    weld: Weld<R>,
    angle: R,
    relative_footprint: R,
    least_magnification: f64,
    is_continued: bool,
}

impl<R: Real> ToeSolution<R> {
    /// Mk from what the equations give at the relative depth `x`.
    #[inline(always)]
    fn magnification(&self, by_equations: R, x: Depth<R>) -> R {
        let continues = self.is_continued && R::any(x.value.below(DEPTH_RANGE.least));
        let factor = if continues { by_equations * shallow_factor(x) } else { by_equations };
        factor.at_least(self.least_magnification)
    }

    pub fn at_ends(&self, crack: &Crack<R>, bending: Option<R>) -> R {
        self.plate.magnified(crack, Point::Surface, bending, |load, x| {
            self.magnification(self.weld.surface(load, x, crack.outline.aspect), x)
        })
    }
}

impl<R: Real> Solution<R> for ToeSolution<R> {
    fn leading(&self, crack: &Crack<R>, bending: Option<R>) -> R {
        self.plate.magnified(crack, Point::Deepest, bending, |load, x| {
            self.magnification(self.weld.deepest(load, x, crack.outline.aspect), x)
        })
    }

    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R> {
        Front::Surface { deepest: self.leading(crack, bending), ends: self.at_ends(crack, bending) }
    }

    fn width(&self) -> Option<R> {
        self.plate.width()
    }

    fn section(&self, bending: Option<R>) -> Option<Section<R>> {
        self.plate.section(bending)
    }

    fn largest_depth(&self) -> R {
        self.plate.thickness.value
    }

    fn smallest_depth(&self) -> R {
        self.plate.thickness.value * if self.is_continued { 0.0 } else { DEPTH_RANGE.least }
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        for relative_depth in [DEPTH_RANGE.least, DEEPEST_IN_BENDING, DEPTH_RANGE.most] {
            add(self.plate.thickness.value * relative_depth);
        }
    }

    fn limits(&self, extent: &Extent<R>, check: CheckLimit<R>) {
        self.plate.limits(extent, check);
        let thickness = self.plate.thickness.value;
        let shallowest = if self.is_continued { thickness } else { extent.shallowest };
        crack_limits(&Extent { shallowest, ..*extent }, thickness, true, check);
        check(&STEEP, self.angle.outside(0.0, STEEPEST_IN_BENDING));
        check(&ODD_ANGLE, self.angle.outside(ANGLE_RANGE.least, ANGLE_RANGE.most));
        check(
            &ODD_FOOTPRINT,
            self.relative_footprint.outside(FOOTPRINT_RANGE.least, FOOTPRINT_RANGE.most),
        );
    }
}

/// The limits of Bowness–Lee on the crack itself. None is passed unless that solution was `used`.
pub fn crack_limits<R: Real>(extent: &Extent<R>, thickness: R, used: bool, check: CheckLimit<R>) {
    let used = R::everywhere(used);
    let odd_shape = extent.least_aspect.outside(ASPECT_RANGE.least, 1e9)
        | extent.most_aspect.outside(0.0, ASPECT_RANGE.most);
    check(&SHALLOW, used & (extent.shallowest / thickness).outside(DEPTH_RANGE.least, 1e9));
    check(&DEEP, used & (extent.deepest / thickness).outside(0.0, DEPTH_RANGE.most));
    check(&ODD_SHAPE, used & odd_shape);
}
