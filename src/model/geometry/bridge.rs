//! What the bridge details of Park (2019) share: K = Fs Fw Fe Fg σ √(πa), each with its own Fg.

use std::f64::consts::FRAC_PI_2;

use super::{Extent, Limit, Solution, THICKNESS, relative, weld_toe};
use crate::input::schema::{Field, Inputs, Kind};
use crate::math::numerics::Real;
use crate::mechanics::fracture::bowness_lee::Weld;
use crate::mechanics::fracture::{Crack, Depth, Load, Point, newman_raju};

pub const FACTORS: Field = Field::new(
    "factors",
    "Crack factors",
    Kind::Choice(&[
        ("barsom_rolfe", "Barsom and Rolfe (1999)"),
        ("fisher", "Fisher (1984)"),
        ("newman_raju", "Newman and Raju (1981)"),
    ]),
    "The source of the free surface, back face and shape factors: Park (2019), Eq. 27–41.",
)
.default(r#""barsom_rolfe""#);

/// Fisher's back face factor holds to this a/T.
const FISHER_DEEPEST: f64 = 0.7;
/// The details of the thesis keep Fg above this through the whole wall.
const LEAST_GRADIENT: f64 = 0.8;

#[derive(Clone, Copy, PartialEq)]
enum Factors {
    BarsomRolfe,
    Fisher,
    NewmanRaju,
}

/// Fg = scf / (1 + steepness × (a/T)^exponent).
pub struct Gradient<R> {
    pub scf: R,
    pub steepness: f64,
    pub exponent: f64,
}

impl<R: Real> Gradient<R> {
    #[inline]
    fn at(&self, x: Depth<R>) -> R {
        self.scf.at_least(1.0) / (x.pow(self.exponent) * self.steepness + 1.0)
    }
}

pub struct Detail<R> {
    thickness: Depth<R>,
    gradient: Gradient<R>,
    factors: Factors,
    /// False where a web behind the plate keeps it from bending.
    back_face: bool,
    /// Gives the ratio of Fg at the surface to Fg at the deepest point (Park 2019, Fig. 31).
    reference_weld: Weld<R>,
}

pub fn log10<R: Real>(value: R) -> R {
    value.ln() * std::f64::consts::LOG10_E
}

impl<R: Real> Detail<R> {
    pub fn new(inputs: Inputs<R>, gradient: Gradient<R>, back_face: bool) -> Self {
        let factors = match inputs.part.text(&FACTORS) {
            "fisher" => Factors::Fisher,
            "newman_raju" => Factors::NewmanRaju,
            _ => Factors::BarsomRolfe,
        };
        let reference_weld = Weld::new(R::from(1.25), R::from(45.0));
        Self {
            thickness: Depth::new(inputs.value(&THICKNESS)),
            gradient,
            factors,
            back_face,
            reference_weld,
        }
    }
}

impl<R: Real> Solution<R> for Detail<R> {
    fn deepest(&self, crack: &Crack<R>, _: Option<R>) -> R {
        let x = relative(crack, self.thickness);
        let back_face = |factor: R| if self.back_face { factor } else { R::from(1.0) };
        let crack_factor = match self.factors {
            Factors::BarsomRolfe => {
                back_face((x.value - 0.5).at_least(0.0) * 1.2 + 1.0)
                    * crack.outline.shape_factor()
                    * 1.12
            }
            Factors::Fisher => {
                let free_surface =
                    crack.outline.aspect.value.at_most(1.0).sqrt().poly([1.211, -0.186]);
                back_face((x.value.at_most(FISHER_DEEPEST) * FRAC_PI_2).cos().sqrt().recip())
                    * crack.outline.shape_factor()
                    * free_surface
            }
            Factors::NewmanRaju => newman_raju::membrane(x.value, &crack.outline, Point::Deepest),
        };
        crack_factor * self.gradient.at(x)
    }

    fn surface(&self, crack: &Crack<R>, _: Option<R>, deepest: R) -> R {
        let (x, aspect) = (relative(crack, self.thickness), crack.outline.aspect);
        let around = match self.factors {
            Factors::NewmanRaju => {
                newman_raju::membrane(x.value, &crack.outline, Point::Surface)
                    / newman_raju::membrane(x.value, &crack.outline, Point::Deepest)
            }
            _ => aspect.value.sqrt(),
        };
        let weld = &self.reference_weld;
        deepest * around * weld.surface(Load::Membrane, x, aspect)
            / weld.deepest(Load::Membrane, x, aspect).at_least(1.0)
    }

    fn largest_depth(&self) -> R {
        self.thickness.value
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        [0.5, FISHER_DEEPEST].into_iter().for_each(|x| add(self.largest_depth() * x));
    }

    fn limits(&self, extent: &Extent<R>, check: &mut dyn FnMut(Limit, R::Mask)) {
        let fisher = R::everywhere(self.factors == Factors::Fisher && self.back_face);
        let deep = (extent.deepest / self.thickness.value).outside(0.0, FISHER_DEEPEST);
        check(
            ("geometry.factors", "a/T passes 0.7, the limit of Fisher's back face factor"),
            fisher & deep,
        );
        check(
            (
                "geometry.weld_leg",
                "the formula for the stress concentration factor gives less than 1",
            ),
            self.gradient.scf.below(1.0),
        );
        let deepest = Depth::new((extent.deepest / self.thickness.value).at_most(1.0));
        check(
            (
                "geometry",
                "Fg falls below 0.8, as if the weld made the plate stronger, so the life may be too long; the stress concentration is lower than the formula was made for.",
            ),
            self.gradient.at(deepest).below(LEAST_GRADIENT),
        );
        weld_toe::crack_limits(extent, self.thickness.value, R::everywhere(extent.free), check);
    }
}
