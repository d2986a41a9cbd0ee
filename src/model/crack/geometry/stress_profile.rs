//! A surface crack under the user's own stress through the wall, given as factors or as stresses.

use std::rc::Rc;

use super::dimensions::{THICKNESS, WIDTH};
use super::plate::{self, Plate, PlateSolution};
use super::solution::{CheckLimit, Description, Extent, Geometry, Limit, Solution, Usage};
use crate::error::Result;
use crate::input::schema::{Column, Field, Kind, Part, Scale, Unit, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::Section;
use crate::mechanics::fracture::shen_glinka::{self, ASPECT_RANGE, DEEPEST};
use crate::mechanics::fracture::wall_stress::WallStress;
use crate::mechanics::fracture::{Crack, CrackKind, Front, Point};
use crate::model::basis::Formulas;
use crate::model::crack::wall_table::{self, BELOW_SURFACE, MOST_POINTS, STRESSES};
use crate::model::outline::Outline;

const FACTOR: Column = Column::new("factor", "Stress factor", Scale::plain(-1000.0, 1000.0));
const POINTS: Field = Field::new(
    "points",
    "Stress through the wall",
    Kind::Table { columns: &[BELOW_SURFACE, FACTOR], least: 2, most: MOST_POINTS },
    "In the uncracked wall, across the crack's plane, for a unit of the loading's stress. From the \
     surface inward, joined by straight lines.",
)
.start(
    r#"[
        {"depth": 0, "factor": 2.5},
        {"depth": 0.5, "factor": 1.5},
        {"depth": 2.5, "factor": 1},
        {"depth": 20, "factor": 0.8}
    ]"#,
);
const MODEL_STRESSES: Field = STRESSES
    .help(
        "In the uncracked model, across the crack's plane. From the surface inward, joined by straight \
         lines.",
    )
    .start(
        r#"[
            {"depth": 0, "stress": 250},
            {"depth": 0.5, "stress": 150},
            {"depth": 2.5, "stress": 100},
            {"depth": 20, "stress": 80}
        ]"#,
    );
const NOMINAL: Field = Field::new(
    "nominal_stress",
    "Nominal stress in the model",
    Kind::Number(Scale::new(Unit::Stress, 1e-6, 1e6)),
    "The loading's stress under which the model gave these stresses.",
)
.start("100");

const BASIS: &str = "$K = \\int_0^a \\sigma(b) w(b, a)~db$ over the depth $b$, at the deepest \
    point and the ends, with the weight functions $w$ of Shen and Glinka (1991). Their \
    coefficients are recalled, and match the tables of ASME Section XI within 0.3 %. Outside \
    their range we scale them by Newman and Raju (1981).";

const LINEARISED: &str = "$P_\\mathrm{m}$ and $P_\\mathrm{b}$ are the membrane and bending stress \
    with the same force and moment over the wall as the table.";
/// Up to this a/T, the weight functions are within 3 % of Newman and Raju.
const CLOSE_TO_DEPTH: f64 = 0.5;
/// A table that reaches this share of the wall covers it.
const NEARLY_THROUGH: f64 = 0.95;

const SHORT_TABLE: Limit = Limit::passed(
    "geometry",
    "the table of stress ends before the far face, and its last value is taken from there on",
);
const OUTSIDE: Limit = Limit::passed(
    "flaws.aspect_ratio",
    "a/c leaves 0.2 to 1 or a/T passes 0.8, where the weight functions are scaled by Newman–Raju",
);
const DEEP: Limit = Limit::passed(
    "failure.depth",
    "a/T passes 0.5, beyond which the weight functions give a K up to 9 % below Newman–Raju",
);

pub struct StressProfile {
    plate: Plate,
    /// Each is a depth and its factor.
    points: Rc<[[f64; 2]]>,
}

impl Geometry for StressProfile {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "stress_profile",
            "Your own stress through the wall, as factors",
            &[THICKNESS, POINTS, WIDTH.advanced()],
            BASIS,
        ),
        crack: CrackKind::Surface,
        bending: false,
        buried: false,
    };
    type Solution<R: Real> = ProfileSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self {
            plate: Plate::read(part)?,
            points: wall_table::read(part, &POINTS, &FACTOR)?.into(),
        })
    }

    fn solution<R: Real>(&self, values: &[R]) -> ProfileSolution<R> {
        let [last_depth, _] = self.points[self.points.len() - 1];
        let stress = WallStress::scaled(&self.points, R::from(1.0));
        ProfileSolution { plate: self.plate.solution(values), stress, last_depth }
    }

    fn list_formulas(&self, usage: Usage, formulas: &mut Formulas) {
        plate::list_width_factor(self.plate.width, formulas);
        formulas.add_if(usage.is_assessed, "Linearised stress", LINEARISED);
    }

    fn thickness(&self) -> Option<VariableId> {
        self.plate.thickness()
    }

    fn outline(&self, means: &[f64]) -> Outline {
        self.plate.outline(means)
    }
}

pub struct ModelStress(StressProfile);

impl Geometry for ModelStress {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "model_stress",
            "Your own stress through the wall, from finite elements",
            &[THICKNESS, MODEL_STRESSES, NOMINAL, WIDTH.advanced()],
            BASIS,
        ),
        ..StressProfile::DESCRIPTION
    };
    type Solution<R: Real> = ProfileSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        let nominal = part.number(&NOMINAL)?;
        let stresses = wall_table::read_stresses(part)?.into_iter();
        let points = stresses.map(|[depth, stress]| [depth, stress / nominal]).collect();
        Ok(Self(StressProfile { plate: Plate::read(part)?, points }))
    }

    fn solution<R: Real>(&self, values: &[R]) -> ProfileSolution<R> {
        self.0.solution(values)
    }

    fn list_formulas(&self, usage: Usage, formulas: &mut Formulas) {
        self.0.list_formulas(usage, formulas);
    }

    fn thickness(&self) -> Option<VariableId> {
        self.0.thickness()
    }

    fn outline(&self, means: &[f64]) -> Outline {
        self.0.outline(means)
    }
}

pub struct ProfileSolution<R> {
    plate: PlateSolution<R>,
    stress: WallStress<R>,
    last_depth: f64,
}

impl<R: Real> ProfileSolution<R> {
    fn factor(&self, crack: &Crack<R>, point: Point) -> R {
        let x = crack.depth.value / self.plate.thickness.value;
        self.plate.narrowed(
            shen_glinka::effective_stress(&self.stress, crack, x, point),
            crack,
            x.at_most(1.0),
        )
    }
}

impl<R: Real> Solution<R> for ProfileSolution<R> {
    fn leading(&self, crack: &Crack<R>, _: Option<R>) -> R {
        self.factor(crack, Point::Deepest)
    }

    fn front(&self, crack: &Crack<R>, _: Option<R>) -> Front<R> {
        Front::Surface {
            deepest: self.factor(crack, Point::Deepest),
            ends: self.factor(crack, Point::Surface),
        }
    }

    /// The notch's own peak balances itself over the wall, and so adds nothing to collapse.
    fn section(&self, _: Option<R>) -> Option<Section<R>> {
        let [membrane, bending] = self.stress.linearised(self.plate.thickness.value);
        Some(Section { membrane, bending, ..self.plate.section(None)? })
    }

    fn width(&self) -> Option<R> {
        self.plate.width()
    }

    fn largest_depth(&self) -> R {
        self.plate.thickness.value
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        add(self.plate.thickness.value * DEEPEST);
        self.stress.sharp_kinks().for_each(add);
    }

    fn limits(&self, extent: &Extent<R>, check: CheckLimit<R>) {
        self.plate.limits(extent, check);
        let thickness = self.plate.thickness.value;
        check(&SHORT_TABLE, (thickness * NEARLY_THROUGH).above(self.last_depth));
        check(&OUTSIDE, leaves_weight_functions(extent, thickness));
        check(&DEEP, (extent.deepest / thickness).outside(0.0, CLOSE_TO_DEPTH));
    }
}

/// Where cracks of this extent pass the range of Shen and Glinka.
pub fn leaves_weight_functions<R: Real>(extent: &Extent<R>, thickness: R) -> R::Mask {
    extent.least_aspect.outside(ASPECT_RANGE.least, 1e9)
        | extent.most_aspect.outside(0.0, ASPECT_RANGE.most)
        | (extent.deepest / thickness).outside(0.0, DEEPEST)
}
