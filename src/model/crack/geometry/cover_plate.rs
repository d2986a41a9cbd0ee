//! The end weld of a cover plate on a flange.

use super::bridge::{BackFace, Detail, DetailSolution, FACTORS, Gradient, MK_ASPECT_RATIO, log10};
use super::dimensions::{THICKNESS, WELD_LEG};
use super::solution::{Description, Geometry, Usage};
use crate::error::Result;
use crate::input::schema::{Field, Part, Scale, Unit, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::CrackKind;
use crate::model::basis::Formulas;
use crate::model::outline::Outline;

const COVER: Field = Field::variable(
    "cover_thickness",
    "Cover plate thickness",
    "$T_\\mathrm{cp}$",
    Scale::new(Unit::Length, 0.5, 1000.0),
    "Of the plate that ends on the flange.",
)
.start("14.3");

pub struct CoverPlate {
    detail: Detail,
    weld_leg: VariableId,
    cover: VariableId,
}

impl Geometry for CoverPlate {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "cover_plate",
            "Cover plate end weld",
            &[THICKNESS, WELD_LEG, COVER, FACTORS, MK_ASPECT_RATIO],
            "$K = F_\\mathrm{s} F_\\mathrm{e} F_\\mathrm{g} \\sigma \\sqrt{\\pi a}$, with \
             $F_\\mathrm{g} = \\frac{\\mathrm{SCF}}{1 + (a/T)^{0.4348}/0.1473}$ and \
             $\\mathrm{SCF} = 5.798 - 3.539 \\log_{10}(Z/T)$ \
             ${} + 1.981 \\log_{10}(T_\\mathrm{cp}/T)$, at least 1: Zettlemoyer and Fisher \
             (1977), as given by Park (2019), Eq. 44–45.",
        ),
        crack: CrackKind::Surface,
        bending: false,
        buried: false,
    };
    type Solution<R: Real> = DetailSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self {
            detail: Detail::read(part)?,
            weld_leg: part.variable(&WELD_LEG)?,
            cover: part.variable(&COVER)?,
        })
    }

    /// Park (2019), Eq. 44–45.
    fn solution<R: Real>(&self, values: &[R]) -> DetailSolution<R> {
        let thickness = values[self.detail.thickness];
        let scf = log10(values[self.weld_leg] / thickness) * -3.539
            + log10(values[self.cover] / thickness) * 1.981
            + 5.798;
        let gradient = Gradient { scf, steepness: 1.0 / 0.1473, exponent: 0.4348 };
        self.detail.solution(values, gradient, BackFace::Restrained)
    }

    fn list_formulas(&self, usage: Usage, formulas: &mut Formulas) {
        self.detail.list_formulas(BackFace::Restrained, usage, formulas);
    }

    fn thickness(&self) -> Option<VariableId> {
        Some(self.detail.thickness)
    }

    fn outline(&self, means: &[f64]) -> Outline {
        let thickness = means[self.detail.thickness];
        let leg = means[self.weld_leg];
        let cover = means[self.cover];
        let right = leg + 0.3 * thickness;
        Outline::lapped(thickness, leg, cover)
            .measured([right, 0.0], [right, cover], "Tcp")
            .measured_below(thickness, leg, "Z")
    }
}
