//! The end of a longitudinal attachment on a web.

use super::bridge::{BackFace, Detail, DetailSolution, FACTORS, Gradient, MK_ASPECT_RATIO};
use super::dimensions::THICKNESS;
use super::solution::{Description, Geometry, Usage};
use crate::error::Result;
use crate::input::schema::{Field, Part, Scale, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::CrackKind;
use crate::model::basis::Formulas;
use crate::model::outline::Outline;

const SCF: Field = Field::variable(
    "scf",
    "Stress concentration factor",
    "$\\mathrm{SCF}$",
    Scale::plain(1.0, 30.0),
    "Park (2019) takes 5.5 for AASHTO category E and 7 for E′. It is that of the weld toe itself: \
     a hot-spot SCF is far too low.",
)
.start("5.5");

pub struct WebAttachment {
    detail: Detail,
    scf: VariableId,
}

impl Geometry for WebAttachment {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "web_attachment",
            "Web attachment",
            &[THICKNESS, SCF, FACTORS, MK_ASPECT_RATIO],
            "$K = F_\\mathrm{s} F_\\mathrm{w} F_\\mathrm{e} F_\\mathrm{g} \\sigma \\sqrt{\\pi \
             a}$, with $F_\\mathrm{g} = \\frac{\\mathrm{SCF}}{1 + 4.942 (a/T)^{0.576}}$: Norris \
             and Fisher (1981), as given by Park (2019), Eq. 49.",
        ),
        crack: CrackKind::Surface,
        bending: false,
        buried: false,
    };
    type Solution<R: Real> = DetailSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self { detail: Detail::read(part)?, scf: part.variable(&SCF)? })
    }

    /// Park (2019), Eq. 49.
    fn solution<R: Real>(&self, values: &[R]) -> DetailSolution<R> {
        let gradient = Gradient { scf: values[self.scf], steepness: 4.942, exponent: 0.576 };
        self.detail.solution(values, gradient, BackFace::Free)
    }

    fn list_formulas(&self, usage: Usage, formulas: &mut Formulas) {
        self.detail.list_formulas(BackFace::Free, usage, formulas);
    }

    fn thickness(&self) -> Option<VariableId> {
        Some(self.detail.thickness)
    }

    fn outline(&self, means: &[f64]) -> Outline {
        let thickness = means[self.detail.thickness];
        Outline::lapped(thickness, 0.7 * thickness, 1.8 * thickness)
    }
}
