//! The unfused root of a load-carrying cruciform joint.

use super::outline::rectangle;
use super::{Description, Extent, Limit, Outline, Solution, THICKNESS, WELD_LEG, through_crack};
use crate::input::schema::{Field, Inputs, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::Crack;

const PLATE: Field = THICKNESS.symbol("B").help("Of the loaded plate and of the cross plate.");
const LEG: Field = WELD_LEG.symbol("h");
/// 2a/W.
const SIZE_RANGE: (f64, f64) = (0.1, 0.7);
/// h/B.
const LEG_RANGE: (f64, f64) = (0.2, 1.2);

pub const DESCRIPTION: Description = Description {
    variant: Variant::new(
        "cruciform_root",
        "Cruciform joint, root crack",
        &[PLATE, LEG],
        "K = Mk σ √(πa sec(πa/W)), with a the half-length and W = B + 2h: Frank and Fisher (1979), as given by Puatatsananon et al. (2006), Eq. 15, \
         with 6.210 for the printed 0.6210. Passing 2a/W = 0.7 ends the life.",
    ),
    surface_crack: false,
    bending: false,
    outline,
};

pub struct CruciformRoot<R> {
    width: R,
    relative_leg: R,
    magnification: [R; 3],
}

pub fn solution<R: Real>(inputs: Inputs<R>) -> CruciformRoot<R> {
    let (thickness, leg) = (inputs.value(&PLATE), inputs.value(&LEG));
    let h = (leg / thickness).held(LEG_RANGE.0, LEG_RANGE.1);
    let magnification = [
        h.poly([0.956, -0.343]),
        h.poly([-1.219, 6.210, -12.220, 9.704, -2.741]),
        h.poly([1.954, -7.938, 13.299, -9.541, 2.513]),
    ];
    CruciformRoot { width: thickness + leg * 2.0, relative_leg: leg / thickness, magnification }
}

impl<R: Real> Solution<R> for CruciformRoot<R> {
    fn deepest(&self, crack: &Crack<R>, _: Option<R>) -> R {
        let size = (crack.depth.value * 2.0 / self.width).held(SIZE_RANGE.0, SIZE_RANGE.1);
        size.poly(self.magnification) * through_crack::width_factor(size, R::from(2.0))
    }

    fn largest_depth(&self) -> R {
        self.width * (SIZE_RANGE.1 / 2.0)
    }

    fn smallest_depth(&self) -> R {
        self.width * (SIZE_RANGE.0 / 2.0)
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        add(self.smallest_depth());
    }

    fn limits(&self, extent: &Extent<R>, check: &mut dyn FnMut(Limit, R::Mask)) {
        check(
            ("flaws.depth", "2a/W is below 0.1, the limit of Frank and Fisher"),
            (extent.shallowest * 2.0 / self.width).outside(SIZE_RANGE.0, 1e9),
        );
        check(
            ("geometry.weld_leg", "h/B is outside 0.2 to 1.2, the range of Frank and Fisher"),
            self.relative_leg.outside(LEG_RANGE.0, LEG_RANGE.1),
        );
    }
}

fn outline(inputs: Inputs<f64>) -> Outline {
    let (thickness, leg) = (inputs.value(&PLATE), inputs.value(&LEG));
    let (half, arm) = (thickness / 2.0, leg + 1.8 * thickness);
    let reach = half + leg + 0.3 * thickness;
    let weld = |face: f64, along: f64, up: f64| {
        vec![[face, up * half], [face + along * leg, up * half], [face, up * (half + leg)]]
    };
    let outline = Outline {
        steel: vec![
            rectangle([-arm, 0.0], [-half, half]),
            rectangle([0.0, thickness], [-reach, reach]),
            rectangle([thickness, thickness + arm], [-half, half]),
        ],
        welds: vec![
            weld(0.0, -1.0, 1.0),
            weld(0.0, -1.0, -1.0),
            weld(thickness, 1.0, 1.0),
            weld(thickness, 1.0, -1.0),
        ],
        centred: true,
        loaded: [[-arm, 0.0], [thickness + arm, 0.0]],
        ..Outline::default()
    };
    let (left, right) = (0.15 * thickness - arm, 1.3 * thickness + leg);
    outline.measured([left, -half], [left, half], "B").measured(
        [right, half],
        [right, half + leg],
        "h",
    )
}
