//! The toe of a transverse stiffener's weld on a flange.

use super::bridge::{BackFace, Detail, DetailSolution, FACTORS, Gradient, MK_ASPECT_RATIO, log10};
use super::dimensions::{THICKNESS, WELD_LEG};
use super::solution::{Description, Geometry, Usage};
use crate::error::Result;
use crate::input::schema::{Part, VariableId, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::CrackKind;
use crate::model::basis::Formulas;
use crate::model::outline::Outline;

pub struct TransverseStiffener {
    detail: Detail,
    weld_leg: VariableId,
}

impl Geometry for TransverseStiffener {
    const DESCRIPTION: Description = Description {
        variant: Variant::new(
            "transverse_stiffener",
            "Transverse stiffener",
            &[THICKNESS, WELD_LEG, FACTORS, MK_ASPECT_RATIO],
            "$K = F_\\mathrm{s} F_\\mathrm{w} F_\\mathrm{e} F_\\mathrm{g} \\sigma \\sqrt{\\pi \
             a}$, with $F_\\mathrm{g} = \\frac{\\mathrm{SCF}}{1 + (a/T)^{0.2487}/0.3602}$ and \
             $\\mathrm{SCF} = 3.963 + 1.621 \\log_{10}(Z/T)$, at least 1: Zettlemoyer and Fisher \
             (1977), as given by Park (2019), Eq. 46–47.",
        ),
        crack: CrackKind::Surface,
        bending: false,
        buried: false,
    };
    type Solution<R: Real> = DetailSolution<R>;

    fn read(part: &Part) -> Result<Self> {
        Ok(Self { detail: Detail::read(part)?, weld_leg: part.variable(&WELD_LEG)? })
    }

    /// Park (2019), Eq. 46–47.
    fn solution<R: Real>(&self, values: &[R]) -> DetailSolution<R> {
        let scf = log10(values[self.weld_leg] / values[self.detail.thickness]) * 1.621 + 3.963;
        let gradient = Gradient { scf, steepness: 1.0 / 0.3602, exponent: 0.2487 };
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
        let leg = means[self.weld_leg];
        let footprint = 2.0 * leg + thickness / 2.0;
        Outline::attached(thickness, footprint, leg, leg).measured_below(thickness, leg, "Z")
    }
}
