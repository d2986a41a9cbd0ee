//! What the bridge details of Park (2019) share: K = Fs Fw Fe Fg σ √(πa), each with its own Fg.

use std::f64::consts::FRAC_PI_2;

use super::dimensions::THICKNESS;
use super::plate;
use super::solution::{CheckLimit, Extent, Limit, Solution, Usage, relative_depth};
use super::weld_toe;
use crate::error::Result;
use crate::input::schema::{Choice, Field, Kind, Meaning, Part, Scale, VariableId, words};
use crate::math::numerics::Real;
use crate::mechanics::fracture::assessment::{Body, Section};
use crate::mechanics::fracture::bowness_lee::Weld;
use crate::mechanics::fracture::{Crack, Depth, Front, Load, Point, newman_raju};
use crate::model::basis::Formulas;

const SOURCES: [Meaning<Choice, Factors>; 3] = [
    Choice::new("barsom_rolfe", "Barsom and Rolfe (1999)").means(Factors::BarsomRolfe),
    Choice::new("fisher", "Fisher (1984)").means(Factors::Fisher),
    Choice::new("newman_raju", "Newman and Raju (1981)").means(Factors::NewmanRaju),
];
pub const FACTORS: Field = Field::new(
    "factors",
    "Crack factors",
    Kind::Choice(&words(&SOURCES)),
    "The source of the free surface, back face and shape factors: Park (2019), Eq. 27–41.",
)
.default(r#""barsom_rolfe""#);
pub const MK_ASPECT_RATIO: Field = Field::new(
    "mk_aspect_ratio",
    "Mk ratio taken at",
    Kind::Number(Scale::plain(0.1, 1.0)),
    "$K$ at the crack's ends follows from the ratio of $M_\\mathrm{k}$ there to $M_\\mathrm{k}$ \
     at the deepest point. It is then taken at this $a/c$ throughout, with no floor on \
     $M_\\mathrm{k}$. Park (2019) does not state this reading; at 0.39 it was picked for its fit. \
     If absent, the crack's own $a/c$ counts, and $M_\\mathrm{k}$ is at least 1.",
)
.symbol("$a/c$")
.start("0.39")
.optional()
.advanced();

/// Fisher's back face factor holds to this a/T.
const FISHER_DEEPEST: f64 = 0.7;
/// The details of the thesis keep Fg above this through the whole wall.
const LEAST_GRADIENT: f64 = 0.8;

const PAST_FISHER: Limit =
    Limit::held("geometry.factors", "a/T passes 0.7, the limit of Fisher's back face factor");
const LOW_SCF: Limit = Limit::held(
    "geometry.weld_leg",
    "the formula for the stress concentration factor gives less than 1",
);
const LOW_GRADIENT: Limit = Limit::passed(
    "geometry",
    "Fg falls below 0.8, as if the weld made the plate stronger, so the life may be too \
     long; the stress concentration is lower than the formula was made for",
);

const BARSOM_ROLFE: &str = "$F_\\mathrm{s} = 1.12$: Barsom and Rolfe (1999), as given by Park \
    (2019), Eq. 27–41.";
const BARSOM_ROLFE_BACK: &str = "$F_\\mathrm{w} = 1 + 1.2 \\max(a/T - 0.5, 0)$, from the same \
    source.";
const FISHER: &str = "$F_\\mathrm{s} = 1.211 - 0.186 \\sqrt{a/c}$, with $a/c$ at most 1: Fisher \
    (1984), as given by Park (2019), Eq. 27–41.";
const FISHER_BACK: &str = "$F_\\mathrm{w} = \\sqrt{\\sec \\frac{\\pi a}{2T}}$, held from \
    $a/T = 0.7$ on, from the same source.";
const NEWMAN_RAJU: &str = "The plate factor $Y_\\mathrm{m}$ takes the place of all factors but \
    $F_\\mathrm{g}$, and has the back face in it.";
const SHAPE_FACTOR: &str = "$F_\\mathrm{e} = 1/E(1 - a^2/c^2)$, where $E$ is the complete \
    elliptic integral of the second kind. For $a \\gt c$ we take $(c/a)/E(1 - c^2/a^2)$.";
const AT_ENDS: &str = "$\\Delta K_c = \\Delta K_a \\psi \
    \\frac{M_\\mathrm{k,ends}}{M_\\mathrm{k,deepest}}$, after Park (2019), Fig. 31. $\\psi$ is \
    the same ratio in a plain plate: $\\sqrt{a/c}$, or with Newman and Raju's factors that of \
    their $Y_\\mathrm{m}$. We take $M_\\mathrm{k}$ from Bowness and Lee (2002), at 45° and \
    $L/T = 1.25$.";
const OWN_ASPECT: &str = "It is taken at the crack's own $a/c$, with $M_\\mathrm{k,deepest}$ at \
    least 1.";

#[derive(Clone, Copy, PartialEq)]
enum Factors {
    BarsomRolfe,
    Fisher,
    NewmanRaju,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BackFace {
    Free,
    /// A web behind the plate keeps it from bending, so Fw is 1.
    Restrained,
}

/// The inputs that every detail has.
pub struct Detail {
    pub thickness: VariableId,
    factors: Factors,
    mk_aspect: Option<f64>,
}

impl Detail {
    pub fn read(part: &Part) -> Result<Self> {
        Ok(Self {
            thickness: part.variable(&THICKNESS)?,
            factors: part.choice(&FACTORS, &SOURCES)?,
            mk_aspect: part.optional_number(&MK_ASPECT_RATIO),
        })
    }

    pub fn list_formulas(&self, back_face: BackFace, usage: Usage, formulas: &mut Formulas) {
        let mut separate = |part, free_surface, of_back_face| {
            formulas.add(part, free_surface);
            formulas.add_if(back_face == BackFace::Free, "Back face factor", of_back_face);
            formulas.add("Shape factor", SHAPE_FACTOR);
        };
        match self.factors {
            Factors::BarsomRolfe => {
                separate("Crack factors: Barsom and Rolfe", BARSOM_ROLFE, BARSOM_ROLFE_BACK)
            }
            Factors::Fisher => separate("Crack factors: Fisher", FISHER, FISHER_BACK),
            Factors::NewmanRaju => {
                formulas.add("Crack factors: Newman and Raju", NEWMAN_RAJU);
                plate::list_newman_raju(false, formulas);
            }
        }
        if usage.takes_ends {
            formulas.add("K at the crack's ends", AT_ENDS);
            match self.mk_aspect {
                Some(_) => formulas.add("Ratio of Mk, at a fixed a/c", MK_ASPECT_RATIO.help),
                None => formulas.add("Ratio of Mk", OWN_ASPECT),
            }
        }
    }

    pub fn solution<R: Real>(
        &self,
        values: &[R],
        gradient: Gradient<R>,
        back_face: BackFace,
    ) -> DetailSolution<R> {
        DetailSolution {
            thickness: Depth::new(values[self.thickness]),
            gradient,
            factors: self.factors,
            back_face,
            reference_weld: Weld::new(R::from(1.25), R::from(45.0)),
            mk_aspect: self.mk_aspect.map(|aspect| Depth::new(R::from(aspect))),
        }
    }
}

/// Fg = scf / (1 + steepness × (a/T)^exponent).
pub struct Gradient<R> {
    pub scf: R,
    pub steepness: f64,
    pub exponent: f64,
}

impl<R: Real> Gradient<R> {
    #[inline(always)]
    fn factor(&self, relative_depth: Depth<R>) -> R {
        self.scf.at_least(1.0) / (relative_depth.pow(self.exponent) * self.steepness + 1.0)
    }
}

pub fn log10<R: Real>(value: R) -> R {
    value.ln() * std::f64::consts::LOG10_E
}

pub struct DetailSolution<R> {
    thickness: Depth<R>,
    gradient: Gradient<R>,
    factors: Factors,
    back_face: BackFace,
    /// Gives the ratio of Fg at the surface to Fg at the deepest point (Park 2019, Fig. 31).
    reference_weld: Weld<R>,
    /// The a/c at which that ratio is taken, if not the crack's own.
    mk_aspect: Option<Depth<R>>,
}

impl<R: Real> DetailSolution<R> {
    /// Fw Fe Fs at the deepest point: Park (2019), Eq. 27–41.
    #[inline(always)]
    fn crack_factor(&self, crack: &Crack<R>, x: R) -> R {
        let if_free = |factor: R| match self.back_face {
            BackFace::Free => factor,
            BackFace::Restrained => R::from(1.0),
        };
        match self.factors {
            Factors::BarsomRolfe => {
                let back_face = (x - 0.5).at_least(0.0) * 1.2 + 1.0;
                if_free(back_face) * crack.outline.shape_factor() * 1.12
            }
            Factors::Fisher => {
                let back_face = (x.at_most(FISHER_DEEPEST) * FRAC_PI_2).cos().sqrt().recip();
                let root_aspect = crack.outline.aspect.value.at_most(1.0).sqrt();
                let free_surface = root_aspect.poly([1.211, -0.186]);
                if_free(back_face) * crack.outline.shape_factor() * free_surface
            }
            Factors::NewmanRaju => newman_raju::membrane(x, &crack.outline, Point::Deepest),
        }
    }

    /// K at the ends over K at the deepest point, in a plain plate.
    #[inline(always)]
    fn around_the_front(&self, crack: &Crack<R>, x: R) -> R {
        match self.factors {
            Factors::BarsomRolfe | Factors::Fisher => crack.outline.aspect.value.sqrt(),
            Factors::NewmanRaju => {
                newman_raju::membrane(x, &crack.outline, Point::Surface)
                    / newman_raju::membrane(x, &crack.outline, Point::Deepest)
            }
        }
    }
}

impl<R: Real> Solution<R> for DetailSolution<R> {
    fn leading(&self, crack: &Crack<R>, _: Option<R>) -> R {
        let x = relative_depth(crack, self.thickness);
        self.crack_factor(crack, x.value) * self.gradient.factor(x)
    }

    fn front(&self, crack: &Crack<R>, bending: Option<R>) -> Front<R> {
        let deepest = self.leading(crack, bending);
        let x = relative_depth(crack, self.thickness);
        let aspect = self.mk_aspect.unwrap_or(crack.outline.aspect);
        let floor = if self.mk_aspect.is_some() { 0.0 } else { 1.0 };
        let weld_at_ends = self.reference_weld.surface(Load::Membrane, x, aspect);
        let weld_at_depth = self.reference_weld.deepest(Load::Membrane, x, aspect).at_least(floor);
        let ends = deepest * self.around_the_front(crack, x.value) * weld_at_ends / weld_at_depth;
        Front::Surface { deepest, ends }
    }

    fn section(&self, bending: Option<R>) -> Option<Section<R>> {
        Some(Section::new(Body::Surface { thickness: self.thickness.value, width: None }, bending))
    }

    fn largest_depth(&self) -> R {
        self.thickness.value
    }

    fn kinks(&self, add: &mut dyn FnMut(R)) {
        add(self.thickness.value * 0.5);
        add(self.thickness.value * FISHER_DEEPEST);
    }

    fn limits(&self, extent: &Extent<R>, check: CheckLimit<R>) {
        let deepest = extent.deepest / self.thickness.value;
        let uses_fisher = self.factors == Factors::Fisher && self.back_face == BackFace::Free;
        check(&PAST_FISHER, R::everywhere(uses_fisher) & deepest.outside(0.0, FISHER_DEEPEST));
        check(&LOW_SCF, self.gradient.scf.below(1.0));
        let last_gradient = self.gradient.factor(Depth::new(deepest.at_most(1.0)));
        check(&LOW_GRADIENT, last_gradient.below(LEAST_GRADIENT));
        let at_aspect = |aspect: Depth<R>| Extent {
            least_aspect: aspect.value,
            most_aspect: aspect.value,
            ..*extent
        };
        let extent = &self.mk_aspect.map_or(*extent, at_aspect);
        weld_toe::crack_limits(extent, self.thickness.value, extent.whole_front, check);
    }
}
