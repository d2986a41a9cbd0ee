//! A user's own table of Y against a.

use std::rc::Rc;

use super::dimensions::UNBOUNDED;
use super::solution::{CheckLimit, Description, Extent, Geometry, Limit, Solution};
use crate::error::Result;
use crate::input::schema::{Column, Field, Kind, Part, Scale, Unit, VariableId, Variant};
use crate::math::numerics::{Real, interpolate};
use crate::mechanics::fracture::{Crack, CrackKind, Front};
use crate::model::outline::Outline;

const DEPTH: Column =
    Column::new("depth", "Crack depth", Scale::new(Unit::Length, 0.0, UNBOUNDED)).rising();
const FACTOR: Column = Column::new("factor", "Geometry factor", Scale::plain(0.001, 1000.0));
const POINTS: Field = Field::new(
    "points",
    "Y against a",
    Kind::Table { columns: &[DEPTH, FACTOR], least: 2, most: 500 },
    "By rising depth, joined by straight lines. The last depth ends the life.",
)
.start(
    r#"[{"depth": 0.05, "factor": 2}, {"depth": 1, "factor": 1.2}, {"depth": 20, "factor": 1.5}]"#,
);

const SHALLOW: Limit =
    Limit::held("flaws.depth", "the crack is shallower than the first row of the Y table");

/// Nothing in it is random, so it is its own solution.
#[derive(Clone)]
pub struct Table {
    /// Each is a depth and its factor.
    points: Rc<[[f64; 2]]>,
    first_depth: f64,
    last_depth: f64,
}

impl Geometry for Table {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "table",
            "Your own table of Y against a",
            &[POINTS],
            "$K = Y(a) \\sigma \\sqrt{\\pi a}$, with $Y$ interpolated in straight lines.",
        ),
        crack: CrackKind::Straight,
        bending: false,
        buried: false,
    };
    type Solution<R: Real> = Self;

    fn read(part: &Part) -> Result<Self> {
        let points = part.rows(&POINTS, |row| Ok([row.number(&DEPTH)?, row.number(&FACTOR)?]))?;
        let [first_depth, _] = points[0];
        let [last_depth, _] = points[points.len() - 1];
        Ok(Self { points: points.into(), first_depth, last_depth })
    }

    fn solution<R: Real>(&self, _: &[R]) -> Self {
        self.clone()
    }

    fn thickness(&self) -> Option<VariableId> {
        None
    }

    fn outline(&self, _: &[f64]) -> Outline {
        Outline::body(self.last_depth)
    }
}

impl<R: Real> Solution<R> for Table {
    fn leading(&self, crack: &Crack<R>, _: Option<R>) -> R {
        crack.depth.value.map(|depth| interpolate(&self.points, depth))
    }

    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R> {
        Front::Straight { tip: self.leading(crack, bending) }
    }

    fn largest_depth(&self) -> R {
        R::from(self.last_depth)
    }

    fn smallest_depth(&self) -> R {
        R::from(self.first_depth)
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        for &[depth, _] in self.points.iter().filter(|&&[depth, _]| depth > 0.0) {
            add(R::from(depth));
        }
    }

    fn limits(&self, extent: &Extent<R>, check: CheckLimit<R>) {
        check(&SHALLOW, extent.shallowest.outside(self.first_depth, UNBOUNDED));
    }
}
