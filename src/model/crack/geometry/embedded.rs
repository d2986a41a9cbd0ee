//! A flaw inside a plate, which grows to a face and goes on as a surface crack.

use super::dimensions::{THICKNESS, WIDTH};
use super::plate;
use super::solution::{CheckLimit, Description, Extent, Geometry, Limit, Solution, Usage};
use crate::error::Result;
use crate::input::schema::{Field, Part, Scale, Unit, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::{Body, Section};
use crate::mechanics::fracture::embedded::Plate;
use crate::mechanics::fracture::newman_raju::MOST_ASPECT_RATIO;
use crate::mechanics::fracture::{Crack, CrackKind, Front, Point};
use crate::model::basis::Formulas;
use crate::model::outline::Outline;

pub const CENTRE_DEPTH: Field = Field::variable(
    "centre_depth",
    "Depth of the flaw's centre",
    "$d$",
    Scale::new(Unit::Length, 0.01, 500.0),
    "From the nearer face, where the loading's stress is given. The flaw's depth and the failure \
     depth are half its height.",
)
.start("7");

/// The full length over the width.
const LONGEST: f64 = 0.5;

const TALL: Limit = Limit::held(
    "flaws.aspect_ratio",
    "a/c passes 2, or 1 once the flaw has reached the face, the limit of Newman–Raju",
);
const TOO_LONG: Limit = Limit::passed(
    "geometry.width",
    "the flaw is longer than half the width, the limit of its solution",
);
const FLAT_AND_NEAR: Limit = Limit::passed(
    "geometry.centre_depth",
    "a flaw with a/c up to 0.2 comes nearer to the face than its solution covers",
);

const BURIED_WIDTH: &str = "While the flaw is buried, $a/d$ takes the place of $a/T$ in \
    $f_\\mathrm{w}$.";
const BENT_ENDS: &str = "The ends feel the stress at their own depth, \
    $M_\\mathrm{b} = M_\\mathrm{m} (1 - 2d/T)$. This is our choice, since the source has no \
    factor for them.";

pub struct Embedded {
    thickness: VariableId,
    centre_depth: VariableId,
    width: Option<VariableId>,
}

impl Geometry for Embedded {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "embedded",
            "Embedded flaw in a plate",
            &[THICKNESS, CENTRE_DEPTH, WIDTH],
            "$K = M f_\\mathrm{w} \\sigma \\sqrt{\\pi a}$ and $M = M_\\mathrm{m} (1 - \
             \\mathrm{DOB}) + M_\\mathrm{b} \\cdot \\mathrm{DOB}$, with $a$ half the height: \
             Newman and Raju (1984), as in BS 7910. Both sides grow as the one nearer the face. \
             From the face on it is a surface crack, $2a$ deep.",
        ),
        crack: CrackKind::Embedded,
        bending: true,
        buried: false,
    };
    type Solution<R: Real> = Plate<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self {
            thickness: part.variable(&THICKNESS)?,
            centre_depth: part.variable(&CENTRE_DEPTH)?,
            width: part.optional_variable(&WIDTH),
        })
    }

    fn solution<R: Real>(&self, values: &[R]) -> Plate<R> {
        let thickness = values[self.thickness];
        let centre_depth = values[self.centre_depth];
        Plate {
            thickness,
            // A sample past the middle is nearer to the other face.
            centre_depth: centre_depth.at_most(thickness - centre_depth).at_least(0.01),
            width: self.width.map(|width| values[width]),
        }
    }

    fn list_formulas(&self, usage: Usage, formulas: &mut Formulas) {
        plate::list_newman_raju(usage.bends, formulas);
        plate::list_width_factor(self.width, formulas);
        formulas.add_if(self.width.is_some(), "Finite width, while buried", BURIED_WIDTH);
        formulas.add_if(usage.bends && usage.takes_ends, "Buried ends in bending", BENT_ENDS);
    }

    fn thickness(&self) -> Option<VariableId> {
        Some(self.thickness)
    }

    fn outline(&self, means: &[f64]) -> Outline {
        let [thickness, centre] = [self.thickness, self.centre_depth].map(|size| means[size]);
        let plate = Outline::plate(thickness, 1.9 * thickness);
        let beside = 0.4 * thickness;
        Outline { origin: [0.0, -centre], centred: true, ..plate }.measured(
            [beside, -centre],
            [beside, 0.0],
            "d",
        )
    }
}

impl<R: Real> Solution<R> for Plate<R> {
    fn leading(&self, crack: &Crack<R>, bending: Option<R>) -> R {
        self.factor(crack, Point::Deepest, bending)
    }

    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R> {
        Front::Surface {
            deepest: self.leading(crack, bending),
            ends: self.factor(crack, Point::Surface, bending),
        }
    }

    fn section(&self, bending: Option<R>) -> Option<Section<R>> {
        let Self { thickness, centre_depth, width } = *self;
        Some(Section::new(Body::Embedded { thickness, width, centre_depth }, bending))
    }

    fn surfaces_at(&self) -> Option<R> {
        Some(self.centre_depth)
    }

    fn width(&self) -> Option<R> {
        self.width
    }

    fn largest_depth(&self) -> R {
        self.thickness * 0.5
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        Plate::kinks(self).into_iter().for_each(add);
    }

    fn limits(&self, extent: &Extent<R>, check: CheckLimit<R>) {
        let most_aspect =
            R::select(self.buries(extent.deepest), extent.most_aspect, extent.most_aspect * 2.0);
        check(&TALL, most_aspect.outside(0.0, MOST_ASPECT_RATIO));
        let too_long = |width: R| (extent.most_half_length * 2.0 / width).outside(0.0, LONGEST);
        check(&TOO_LONG, self.width.map_or(R::never(), too_long));
        let nearness = (extent.deepest / self.centre_depth).at_most(1.0);
        check(&FLAT_AND_NEAR, nearness.above((extent.least_aspect + 0.6) * 1.25));
    }
}
