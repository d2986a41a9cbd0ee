//! The unfused root of a load-carrying cruciform joint.

use super::dimensions::{THICKNESS, WELD_LEG};
use super::solution::{CheckLimit, Description, Extent, Geometry, Limit, Solution};
use super::through_crack;
use crate::error::Result;
use crate::input::schema::{Field, Part, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::{Crack, CrackKind, Front};
use crate::model::outline::{Outline, rectangle};

const PLATE: Field = THICKNESS.symbol("$B$").help("Of the loaded plate and of the cross plate.");
const LEG: Field = WELD_LEG.symbol("$h$");

/// The range of 2a/W.
const SMALLEST_CRACK: f64 = 0.1;
const LARGEST_CRACK: f64 = 0.7;
/// The range of h/B.
const SMALLEST_LEG: f64 = 0.2;
const LARGEST_LEG: f64 = 1.2;

const SMALL_CRACK: Limit =
    Limit::held("flaws.depth", "2a/W is below 0.1, the limit of Frank and Fisher");
const ODD_LEG: Limit =
    Limit::held("geometry.weld_leg", "h/B is outside 0.2 to 1.2, the range of Frank and Fisher");

pub struct CruciformRoot {
    thickness: VariableId,
    weld_leg: VariableId,
}

impl Geometry for CruciformRoot {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "cruciform_root",
            "Cruciform joint, root crack",
            &[PLATE, LEG],
            "$K = M_\\mathrm{k} \\sigma \\sqrt{\\pi a \\sec(\\pi a/W)}$, with $a$ the \
             half-length, $W = B + 2h$, and $M_\\mathrm{k}$ a polynomial in $2a/W$ and $h/B$: \
             Frank and Fisher (1979), as given by Puatatsananon et al. (2006), Eq. 15, with 6.210 \
             for the printed 0.6210. Passing $2a/W = 0.7$ ends the life.",
        ),
        crack: CrackKind::Straight,
        bending: false,
        buried: true,
    };
    type Solution<R: Real> = RootSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self { thickness: part.variable(&PLATE)?, weld_leg: part.variable(&LEG)? })
    }

    /// Puatatsananon et al. (2006), Eq. 15, which prints 0.6210 for 6.210.
    fn solution<R: Real>(&self, values: &[R]) -> RootSolution<R> {
        let thickness = values[self.thickness];
        let leg = values[self.weld_leg];
        let relative_leg = leg / thickness;
        let h = relative_leg.held(SMALLEST_LEG, LARGEST_LEG);
        let magnification = [
            h.poly([0.956, -0.343]),
            h.poly([-1.219, 6.210, -12.220, 9.704, -2.741]),
            h.poly([1.954, -7.938, 13.299, -9.541, 2.513]),
        ];
        RootSolution { width: thickness + leg * 2.0, relative_leg, magnification }
    }

    fn thickness(&self) -> Option<VariableId> {
        Some(self.thickness)
    }

    fn outline(&self, means: &[f64]) -> Outline {
        outline(means[self.thickness], means[self.weld_leg])
    }
}

pub struct RootSolution<R> {
    width: R,
    relative_leg: R,
    /// Mk as a polynomial in 2a/W.
    magnification: [R; 3],
}

impl<R: Real> Solution<R> for RootSolution<R> {
    fn leading(&self, crack: &Crack<R>, _: Option<R>) -> R {
        let size = (crack.depth.value * 2.0 / self.width).held(SMALLEST_CRACK, LARGEST_CRACK);
        size.poly(self.magnification) * through_crack::width_factor(size, R::from(2.0))
    }

    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R> {
        Front::Straight { tip: self.leading(crack, bending) }
    }

    fn largest_depth(&self) -> R {
        self.width * (LARGEST_CRACK / 2.0)
    }

    fn smallest_depth(&self) -> R {
        self.width * (SMALLEST_CRACK / 2.0)
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        add(self.smallest_depth());
    }

    fn limits(&self, extent: &Extent<R>, check: CheckLimit<R>) {
        check(&SMALL_CRACK, (extent.shallowest * 2.0 / self.width).outside(SMALLEST_CRACK, 1e9));
        check(&ODD_LEG, self.relative_leg.outside(SMALLEST_LEG, LARGEST_LEG));
    }
}

fn outline(thickness: f64, leg: f64) -> Outline {
    let half = thickness / 2.0;
    let arm = leg + 1.8 * thickness;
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
    let left = 0.15 * thickness - arm;
    let right = 1.3 * thickness + leg;
    let outline = outline.measured([left, -half], [left, half], "B");
    outline.measured([right, half], [right, half + leg], "h")
}
