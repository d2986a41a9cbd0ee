//! A surface crack at the toe of a T-butt joint, with the toe's radius as an input.

use super::weld_toe::{self, WeldToe};
use super::{
    Description, Extent, Limit, Outline, Solution, THICKNESS, WELD_ANGLE, WELD_FOOTPRINT, mixed,
    relative,
};
use crate::input::schema::{Field, Inputs, Scale, Unit, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::brennan::{
    ANGLE_RANGE, DEPTH_RANGE, FOOTPRINT_RANGE, KINKS, RADIUS_RANGE, Weld,
};
use crate::mechanics::fracture::{Crack, Depth};

const TOE_RADIUS: Field = Field::variable(
    "toe_radius",
    "Toe radius",
    "ρ",
    Scale::new(Unit::Length, 0.001, 100.0),
    "The radius of the notch at the weld toe.",
)
.start("0.5");

pub const DESCRIPTION: Description = Description {
    variant: Variant::new(
        "t_butt",
        "T-butt joint, toe crack",
        &[THICKNESS, WELD_ANGLE, WELD_FOOTPRINT, TOE_RADIUS],
        "K = (Yt (1 − DOB) + Yb DOB) σ √(πa): Brennan et al. (1999), as given by Puatatsananon et al. (2006), Eq. 16–18, with inferred corrections. \
         The surface ends of a free crack use Newman–Raju × Bowness–Lee.",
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

pub struct TButt<R> {
    thickness: Depth<R>,
    weld: Weld<R>,
    /// The angle, ρ/T and L/T.
    proportions: [R; 3],
    ends: WeldToe<R>,
}

pub fn solution<R: Real>(inputs: Inputs<R>) -> TButt<R> {
    let thickness = inputs.value(&THICKNESS);
    let proportions = [
        inputs.value(&WELD_ANGLE),
        inputs.value(&TOE_RADIUS) / thickness,
        inputs.value(&WELD_FOOTPRINT) / thickness,
    ];
    let weld = Weld::new(proportions[0], proportions[1], proportions[2]);
    TButt { thickness: Depth::new(thickness), weld, proportions, ends: weld_toe::solution(inputs) }
}

impl<R: Real> Solution<R> for TButt<R> {
    fn deepest(&self, crack: &Crack<R>, bending: Option<R>) -> R {
        let (x, aspect) = (relative(crack, self.thickness), crack.outline.aspect.value);
        mixed(self.weld.tension(x, aspect), bending, || self.weld.bending(x, aspect))
    }

    fn surface(&self, crack: &Crack<R>, bending: Option<R>, deepest: R) -> R {
        self.ends.surface(crack, bending, deepest)
    }

    fn covers_ends(&self) -> bool {
        false
    }

    fn largest_depth(&self) -> R {
        self.thickness.value
    }

    fn smallest_depth(&self) -> R {
        self.thickness.value * DEPTH_RANGE.0
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        KINKS.into_iter().for_each(|x| add(self.thickness.value * x));
    }

    fn limits(&self, extent: &Extent<R>, check: &mut dyn FnMut(Limit, R::Mask)) {
        let [angle, radius, footprint] = self.proportions;
        check(
            ("flaws.depth", "a/T is below 0.01, the limit of Brennan et al."),
            (extent.shallowest / self.thickness.value).outside(DEPTH_RANGE.0, 1e9),
        );
        check(
            ("flaws.aspect_ratio", "a/c is above 1, the limit of Brennan et al."),
            extent.most_aspect.outside(0.0, 1.0),
        );
        check(
            (
                "geometry.weld_angle",
                "the weld angle is outside 30° to 60°, the range of Brennan et al.",
            ),
            angle.outside(ANGLE_RANGE.0, ANGLE_RANGE.1),
        );
        check(
            ("geometry.toe_radius", "ρ/T is outside 0.01 to 0.066, the range of Brennan et al."),
            radius.outside(RADIUS_RANGE.0, RADIUS_RANGE.1),
        );
        check(
            ("geometry.weld_footprint", "L/T is outside 0.3 to 4, the range of Brennan et al."),
            footprint.outside(FOOTPRINT_RANGE.0, FOOTPRINT_RANGE.1),
        );
        weld_toe::crack_limits(extent, self.thickness.value, R::everywhere(extent.free), check);
    }
}
