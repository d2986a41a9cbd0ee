//! A crack through the thickness, in the middle of a plate.

use std::f64::consts::PI;

use super::dimensions::{UNBOUNDED, WIDTH};
use super::solution::{Description, Geometry, Solution};
use crate::error::Result;
use crate::input::schema::{Part, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::{Body, Section};
use crate::mechanics::fracture::{Crack, CrackKind, Front};
use crate::model::outline::{Outline, rectangle};

/// The longest crack, as a share of the width, for which the secant formula is good to 1 %.
pub const MOST_RELATIVE_LENGTH: f64 = 0.8;

pub struct ThroughCrack {
    width: Option<VariableId>,
}

impl Geometry for ThroughCrack {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "through_crack",
            "Through crack in a plate",
            &[WIDTH],
            "$K = \\sigma \\sqrt{\\pi a \\sec(\\pi a/W)}$, with $a$ the half-length: BS 7910, as \
             given by Park (2019), Eq. 24. Passing $2a/W = 0.8$ ends the life.",
        ),
        crack: CrackKind::Straight,
        bending: false,
        buried: false,
    };
    type Solution<R: Real> = ThroughSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self { width: part.optional_variable(&WIDTH) })
    }

    fn solution<R: Real>(&self, values: &[R]) -> ThroughSolution<R> {
        ThroughSolution { width: self.width.map(|width| values[width]) }
    }

    fn thickness(&self) -> Option<VariableId> {
        None
    }

    fn outline(&self, means: &[f64]) -> Outline {
        let half = self.width.map_or(100.0, |width| means[width]) / 2.0;
        let ends = [-1.8 * half, 1.8 * half];
        let outline = Outline {
            steel: vec![rectangle(ends, [-half, half])],
            centred: true,
            loaded: ends.map(|x| [x, 0.0]),
            ..Outline::default()
        };
        match self.width {
            Some(_) => outline.measured([-1.6 * half, -half], [-1.6 * half, half], "W"),
            None => outline,
        }
    }
}

/// √sec(πa/W): Park (2019), Eq. 24.
pub fn width_factor<R: Real>(half_length: R, width: R) -> R {
    let angle = (half_length / width).at_most(MOST_RELATIVE_LENGTH / 2.0) * PI;
    angle.cos().sqrt().recip()
}

pub struct ThroughSolution<R> {
    width: Option<R>,
}

impl<R: Real> Solution<R> for ThroughSolution<R> {
    fn leading(&self, crack: &Crack<R>, _: Option<R>) -> R {
        self.width.map_or(R::from(1.0), |width| width_factor(crack.depth.value, width))
    }

    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R> {
        Front::Straight { tip: self.leading(crack, bending) }
    }

    fn section(&self, bending: Option<R>) -> Option<Section<R>> {
        Some(Section::new(Body::Through { width: self.width }, bending))
    }

    fn largest_depth(&self) -> R {
        self.width.map_or(R::from(UNBOUNDED), |width| width * (MOST_RELATIVE_LENGTH / 2.0))
    }
}
