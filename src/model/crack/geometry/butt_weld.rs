//! A surface crack at the toe of a butt or girth weld whose plates are not in line.

use super::dimensions::{THICKNESS, WELD_ANGLE, WELD_FOOTPRINT};
use super::solution::{CheckLimit, Description, Extent, Geometry, Limit, Solution, Usage};
use super::weld_toe::{ToeSolution, WeldToe};
use crate::error::Result;
use crate::input::schema::{Field, Part, Scale, Unit, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::Section;
use crate::mechanics::fracture::misalignment::offset_factor;
use crate::mechanics::fracture::{Crack, CrackKind, Front};
use crate::model::basis::Formulas;
use crate::model::outline::{Outline, rectangle};

const ANGLE: Field = WELD_ANGLE.start("30");
const CAP: Field = WELD_FOOTPRINT.help("From toe to toe, across the weld's cap.").start("20");
const OFFSET: Field = Field::variable(
    "misalignment",
    "Misalignment",
    "$e$",
    Scale::new(Unit::Length, 0.0, 500.0),
    "Between the centre lines of the two plates. Add any peaking at the weld to it, which is \
     cautious in tension between fixed ends.",
)
.start("1");
const THICKER: Field = Field::variable(
    "other_thickness",
    "Thickness of the other plate",
    "$T_2$",
    Scale::new(Unit::Length, 0.5, 1000.0),
    "At a step in thickness. The crack is in the thinner plate, whose stress the loading gives.",
)
.start("30")
.optional()
.advanced();

const THINNER_OTHER: Limit = Limit::passed(
    "geometry.other_thickness",
    "the other plate is the thinner one, and may crack first; give its thickness and stress \
     instead",
);

pub struct ButtWeld {
    toe: WeldToe,
    offset: VariableId,
    other_thickness: Option<VariableId>,
}

impl Geometry for ButtWeld {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "butt_weld",
            "Butt or girth weld",
            &[THICKNESS, ANGLE, CAP, OFFSET, THICKER],
            "$K$ is that of the weld toe, with $M_\\mathrm{k}$ continued below $a/T = 0.005$. \
             Misalignment adds $k_\\mathrm{m} - 1$ times the membrane stress as bending, with \
             $k_\\mathrm{m} = 1 + \\frac{6e/T}{1 + (T_2/T)^{1.5}}$: Maddox (1985), as in BS 7910. \
             The term for $T_2$ is recalled.",
        ),
        crack: CrackKind::Surface,
        bending: true,
        buried: false,
    };
    type Solution<R: Real> = ButtSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self {
            toe: WeldToe::read_floored(part)?.continued(),
            offset: part.variable(&OFFSET)?,
            other_thickness: part.optional_variable(&THICKER),
        })
    }

    fn solution<R: Real>(&self, values: &[R]) -> ButtSolution<R> {
        let thickness = values[self.toe.plate.thickness];
        let other = self.other_thickness.map_or(thickness, |other| values[other]);
        let factor = offset_factor(values[self.offset], thickness, other);
        ButtSolution {
            toe: self.toe.solution(values),
            added_bending: factor - 1.0,
            step: other / thickness,
        }
    }

    fn list_formulas(&self, usage: Usage, formulas: &mut Formulas) {
        let bends = usage.bends || usage.reach.is_ever_other_than(self.offset, 0.0);
        WeldToe::list_own_formula(formulas);
        self.toe.list_formulas(Usage { bends, ..usage }, formulas);
    }

    fn thickness(&self) -> Option<VariableId> {
        self.toe.thickness()
    }

    fn outline(&self, means: &[f64]) -> Outline {
        let thickness = means[self.toe.plate.thickness];
        let other = self.other_thickness.map_or(thickness, |other| means[other]);
        outline(thickness, other, means[self.toe.footprint], means[self.offset])
    }
}

pub struct ButtSolution<R> {
    toe: ToeSolution<R>,
    /// km − 1.
    added_bending: R,
    /// T₂/T.
    step: R,
}

/// At the surface, for a unit of the loading's stress.
struct Stress<R> {
    total: R,
    degree_of_bending: R,
}

impl<R: Real> ButtSolution<R> {
    /// The crack is at the toe where the offset adds to the stress.
    #[inline(always)]
    fn stress(&self, bending: Option<R>) -> Stress<R> {
        let applied = bending.unwrap_or(R::from(0.0));
        let added = self.added_bending * applied.complement().at_least(0.0);
        Stress { total: added + 1.0, degree_of_bending: (applied + added) / (added + 1.0) }
    }
}

impl<R: Real> Solution<R> for ButtSolution<R> {
    fn leading(&self, crack: &Crack<R>, bending: Option<R>) -> R {
        let stress = self.stress(bending);
        self.toe.leading(crack, Some(stress.degree_of_bending)) * stress.total
    }

    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R> {
        let stress = self.stress(bending);
        self.toe.front(crack, Some(stress.degree_of_bending)).map(|_, factor| factor * stress.total)
    }

    /// The bending from misalignment counts as primary.
    fn section(&self, bending: Option<R>) -> Option<Section<R>> {
        let section = self.toe.section(bending)?;
        let added = self.added_bending * section.membrane.at_least(0.0);
        Some(Section { bending: section.bending + added, ..section })
    }

    fn largest_depth(&self) -> R {
        self.toe.largest_depth()
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        self.toe.kinks(add);
    }

    fn limits(&self, extent: &Extent<R>, check: CheckLimit<R>) {
        self.toe.limits(extent, check);
        check(&THINNER_OTHER, self.step.outside(1.0, 1e9));
    }
}

/// A weld from both sides, with the crack at the left toe of its upper cap.
fn outline(thickness: f64, other: f64, cap: f64, offset: f64) -> Outline {
    let [left, right] = [-1.9 * thickness, cap + 1.9 * thickness];
    let other_middle = offset - thickness / 2.0;
    let [other_bottom, other_top] = [other_middle - other / 2.0, other_middle + other / 2.0];
    let rise = 0.13 * cap;
    let weld = vec![
        [0.0, 0.0],
        [0.25 * cap, rise],
        [0.75 * cap, other_top + rise],
        [cap, other_top],
        [0.58 * cap, other_middle],
        [cap, other_bottom],
        [0.75 * cap, other_bottom - rise],
        [0.25 * cap, -thickness - rise],
        [0.0, -thickness],
        [0.42 * cap, -thickness / 2.0],
    ];
    let outline = Outline {
        steel: vec![
            rectangle([left, cap / 2.0], [-thickness, 0.0]),
            rectangle([cap / 2.0, right], [other_bottom, other_top]),
        ],
        welds: vec![weld],
        loaded: [[left, -thickness / 2.0], [right, other_middle]],
        ..Outline::default()
    };
    let [near, far] = [0.9 * left, cap + 0.4 * thickness];
    let outline = outline.measured([near, -thickness], [near, 0.0], "T");
    outline.measured([far, -thickness / 2.0], [far, other_middle], "e")
}
