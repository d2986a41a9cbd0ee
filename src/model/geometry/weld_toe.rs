//! A surface crack at the toe of a tubular or T joint.

use super::plate::{self, Plate};
use super::{
    Description, Extent, Limit, Outline, Solution, THICKNESS, WELD_ANGLE, WELD_FOOTPRINT, WIDTH,
};
use crate::input::schema::{Field, Inputs, Kind, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::bowness_lee::{
    ANGLE_RANGE, ASPECT_RANGE, DEEPEST_IN_BENDING, DEPTH_RANGE, FOOTPRINT_RANGE, Weld,
};
use crate::mechanics::fracture::{Crack, Point};

const MK_FLOOR: Field = Field::new(
    "mk_floor",
    "Keep Mk at 1 or more",
    Kind::Flag,
    "The rule of BS 7910. Walbridge et al. (2006) do not use it.",
)
.default("true")
.advanced();

pub const DESCRIPTION: Description = Description {
    variant: Variant::new(
        "weld_toe",
        "Weld toe of a tubular or T joint",
        &[THICKNESS, WELD_ANGLE, WELD_FOOTPRINT, WIDTH.advanced(), MK_FLOOR],
        "K = (Mkm Ym (1 − DOB) + Mkb Yb DOB) σ √(πa): Walbridge et al. (2006), Eq. 14, with Y from Newman and Raju (1981) and Mk from Bowness and Lee (2002). \
         The Mk terms for angles other than 45° were not checked against the publication.",
    ),
    surface_crack: true,
    bending: true,
    outline: |inputs| {
        Outline::t_joint(
            inputs.value(&THICKNESS),
            inputs.value(&WELD_FOOTPRINT),
            inputs.value(&WELD_ANGLE),
        )
    },
};

pub struct WeldToe<R> {
    plate: Plate<R>,
    weld: Weld<R>,
    angle: R,
    relative_footprint: R,
    floor: f64,
}

pub fn solution<R: Real>(inputs: Inputs<R>) -> WeldToe<R> {
    let (plate, angle) = (plate::solution(inputs), inputs.value(&WELD_ANGLE));
    let relative_footprint = inputs.value(&WELD_FOOTPRINT) / plate.thickness.value;
    // Without the key, as when the T-butt joint borrows this solution, the floor applies.
    let floor = if inputs.part.plain(&MK_FLOOR) == false { 0.0 } else { 1.0 };
    WeldToe { plate, weld: Weld::new(relative_footprint, angle), angle, relative_footprint, floor }
}

/// The limits of Bowness–Lee on the crack itself, for the lanes in `used`.
pub fn crack_limits<R: Real>(
    extent: &Extent<R>,
    thickness: R,
    used: R::Mask,
    check: &mut dyn FnMut(Limit, R::Mask),
) {
    let (shallow, deep) = (
        (extent.shallowest / thickness).outside(DEPTH_RANGE.0, 1e9),
        (extent.deepest / thickness).outside(0.0, DEPTH_RANGE.1),
    );
    let odd = extent.least_aspect.outside(ASPECT_RANGE.0, 1e9)
        | extent.most_aspect.outside(0.0, ASPECT_RANGE.1);
    check(("flaws.depth", "a/T is below 0.005, the limit of Bowness–Lee"), used & shallow);
    check(("failure.depth", "a/T passes 0.9, the limit of Bowness–Lee"), used & deep);
    check(("flaws.aspect_ratio", "a/c leaves 0.1 to 1, the range of Bowness–Lee"), used & odd);
}

impl<R: Real> Solution<R> for WeldToe<R> {
    fn deepest(&self, crack: &Crack<R>, bending: Option<R>) -> R {
        self.plate.magnified(crack, Point::Deepest, bending, |load, x| {
            self.weld.deepest(load, x, crack.outline.aspect).at_least(self.floor)
        })
    }

    fn surface(&self, crack: &Crack<R>, bending: Option<R>, _: R) -> R {
        self.plate.magnified(crack, Point::Surface, bending, |load, x| {
            self.weld.surface(load, x, crack.outline.aspect).at_least(self.floor)
        })
    }

    fn width(&self) -> Option<R> {
        self.plate.width()
    }

    fn largest_depth(&self) -> R {
        self.plate.thickness.value
    }

    fn smallest_depth(&self) -> R {
        self.plate.thickness.value * DEPTH_RANGE.0
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        [DEPTH_RANGE.0, DEEPEST_IN_BENDING, DEPTH_RANGE.1]
            .into_iter()
            .for_each(|x| add(self.plate.thickness.value * x));
    }

    fn limits(&self, extent: &Extent<R>, check: &mut dyn FnMut(Limit, R::Mask)) {
        self.plate.limits(extent, check);
        crack_limits(extent, self.plate.thickness.value, !R::never(), check);
        check(
            (
                "geometry.weld_angle",
                "the weld angle is outside 30° to 75°, the range of Bowness–Lee",
            ),
            self.angle.outside(ANGLE_RANGE.0, ANGLE_RANGE.1),
        );
        let footprint = self.relative_footprint.outside(FOOTPRINT_RANGE.0, FOOTPRINT_RANGE.1);
        check(
            ("geometry.weld_footprint", "L/T is outside 0.5 to 2.75, the range of Bowness–Lee"),
            footprint,
        );
    }
}
