//! A user's own table of Y against a.

use std::marker::PhantomData;
use std::rc::Rc;

use super::{Description, Extent, Limit, Outline, Solution, UNBOUNDED};
use crate::input::schema::{Column, Field, Inputs, Kind, Scale, Unit, Variant};
use crate::math::numerics::{Real, interpolate};
use crate::mechanics::fracture::Crack;

const COLUMNS: &[Column] = &[
    Column::new("depth", "Crack depth", Scale::new(Unit::Length, 0.0, UNBOUNDED)).rising(),
    Column::new("factor", "Geometry factor", Scale::plain(0.001, 1000.0)),
];
const POINTS: Field = Field::new(
    "points",
    "Y against a",
    Kind::Table { columns: COLUMNS, least: 2, most: 500 },
    "By rising depth, joined by straight lines. The last depth ends the life.",
)
.start(
    r#"[{"depth": 0.05, "factor": 2}, {"depth": 1, "factor": 1.2}, {"depth": 20, "factor": 1.5}]"#,
);

pub const DESCRIPTION: Description = Description {
    variant: Variant::new("table", "Your own table of Y against a", &[POINTS], "K = Y(a) σ √(πa)."),
    surface_crack: false,
    bending: false,
    outline: |inputs| Outline::body(solution(inputs).largest_depth()),
};

pub struct Table<R>(Rc<[Vec<f64>]>, PhantomData<R>);

pub fn solution<R: Real>(inputs: Inputs<R>) -> Table<R> {
    Table(inputs.part.rows(&POINTS), PhantomData)
}

impl<R: Real> Solution<R> for Table<R> {
    fn deepest(&self, crack: &Crack<R>, _: Option<R>) -> R {
        crack.depth.value.map(|depth| interpolate(&self.0, depth))
    }

    fn largest_depth(&self) -> R {
        R::from(self.0[self.0.len() - 1][0])
    }

    fn smallest_depth(&self) -> R {
        R::from(self.0[0][0])
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        self.0.iter().filter(|row| row[0] > 0.0).for_each(|row| add(R::from(row[0])));
    }

    fn limits(&self, extent: &Extent<R>, check: &mut dyn FnMut(Limit, R::Mask)) {
        check(
            ("flaws.depth", "the crack is shallower than the first row of the Y table"),
            extent.shallowest.outside(self.0[0][0], UNBOUNDED),
        );
    }
}
