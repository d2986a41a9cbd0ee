//! One crack site, as validation leaves it.

use super::geometry::{AnyGeometry, GEOMETRY};
use super::inputs::assessment::{ASSESSMENT, Assessment};
use super::inputs::failure::{self, Criterion, FAILURE};
use super::inputs::flaws::{FLAWS, InitialSize};
use super::inputs::found::{self, FoundFlaw};
use super::inputs::material::{GROWTH, Material};
use super::inputs::renewal::Renewal;
use super::inputs::renewed_range::RenewedRange;
use super::inputs::residual::{Peening, RESIDUAL_STRESS, ResidualStress};
use super::inputs::rules;
use super::inputs::shape::Shape;
use super::inputs::toughness::Toughness;
use super::layout::Layout;
use crate::error::{Error, Result};
use crate::input::schema::{Part, Variable, VariableId, path};
use crate::mechanics::fracture::coalescence::{Flaw, Rule};
use crate::model::correlation::CORRELATIONS;
use crate::model::inspection::{self, Inspection};
use crate::model::life_model::Options;
use crate::model::loading::{self, Loading};
use crate::model::sn::inputs::SN_MODEL;
use crate::model::space::Space;

pub struct Site {
    pub geometry: AnyGeometry,
    /// Of a new flaw. Present unless the site starts from found ones, and is never repaired.
    pub size: Option<InitialSize>,
    /// From left to right. They take the place of the first new flaws.
    pub found: Vec<FoundFlaw>,
    pub shape: Shape,
    pub loading: Loading,
    pub renewed_range: Option<RenewedRange>,
    pub material: Material,
    pub residual_stress: Option<ResidualStress>,
    pub criteria: Vec<Criterion>,
    pub inspections: Vec<Inspection>,
    pub space: Space,
    pub layout: Layout,
    /// Relative, on each life.
    pub tolerance: f64,
}

impl Site {
    pub fn read(root: &Part, variables: Vec<Variable>, options: &Options) -> Result<Self> {
        let means: Vec<f64> = variables.iter().map(|variable| variable.mean).collect();
        let geometry = AnyGeometry::read(root.part(&GEOMETRY)?)?;
        let crack = geometry.description().crack;
        let flaws = root.part(&FLAWS)?;
        let shape = Shape::read(flaws, crack)?;
        let size = InitialSize::read(flaws, crack, &shape)?;
        rules::check_depths(root, &geometry, &means, options.units)?;
        rules::check_lengths(flaws, &geometry, &means, options.units)?;
        let found = found::read(flaws, crack, shape.is_free())?;
        let loading = loading::read(root, options.stress_scale)?;
        let failure = root.part(&FAILURE)?;
        rules::check_reference_stress(failure, &geometry, &means)?;
        let assessment = failure
            .optional_part(&ASSESSMENT)
            .map(|part| Assessment::read(part, &loading, &variables));
        let criteria =
            failure::read(failure, &shape, geometry.thickness(), assessment.transpose()?)?;
        let material = Material::read(root.part(&GROWTH)?, toughness(&criteria))?;
        let renewed_range = RenewedRange::read(root, &loading, &material, &variables)?;
        let inspections = inspection::read(root, geometry.description().buried, crack)?;
        let layout = Layout::new(size, shape.row().cloned(), repairs(&inspections), &variables)?;
        let is_used = |id: &VariableId| !path::is_within(&variables[..][*id].path, SN_MODEL.key);
        let used: Vec<VariableId> = (0..variables.len()).map(VariableId).filter(is_used).collect();
        let space = Space::new(root, variables, &used, &layout.drawn_apart(), options.shared)?;
        let residual_stress = root.optional_part(&RESIDUAL_STRESS).map(ResidualStress::read);
        let site = Self {
            geometry,
            size,
            found,
            shape,
            loading,
            renewed_range,
            material,
            residual_stress: residual_stress.transpose()?,
            criteria,
            inspections,
            space,
            layout,
            tolerance: options.tolerance,
        };
        site.check_renewal().map(|()| site)
    }

    fn check_renewal(&self) -> Result<()> {
        if self.renewal().is_some_and(|renewal| self.space.is_correlated(renewal.variable)) {
            let message = "A stress that is drawn anew in each period cannot be correlated with \
                           an input that is drawn once. Put what persists into a model factor.";
            return Err(Error::at(CORRELATIONS.key, message));
        }
        Ok(())
    }

    /// The standard normal numbers that one life takes: those of the inputs, those of the flaws, and
    /// under a renewed stress one for each repair.
    pub fn dimension(&self) -> usize {
        let allowances = self.renewal().map_or(0, |_| repairs(&self.inspections));
        self.space.dimension() + self.layout.dimension() + allowances
    }

    /// The place of that number, for the repair that starts this generation of flaws.
    pub fn slot_of_allowance(&self, generation: usize) -> usize {
        self.space.dimension() + self.layout.dimension() + generation - 1
    }

    pub fn toughness(&self) -> Option<Toughness> {
        toughness(&self.criteria)
    }

    pub fn assessment(&self) -> Option<&Assessment> {
        self.criteria.iter().find_map(|criterion| match criterion {
            Criterion::Assessment(_, assessment) => Some(assessment),
            _ => None,
        })
    }

    pub fn renewal(&self) -> Option<&Renewal> {
        let of_range = self.renewed_range.as_ref().map(|range| &range.renewal);
        of_range.or_else(|| self.assessment()?.renewal.as_ref())
    }

    /// Absent for a lone crack.
    pub fn merging(&self) -> Option<Rule> {
        let of_found = (self.found.len() > 1).then_some(Rule::ENVELOPE);
        self.shape.row().map(|row| row.merging).or(of_found)
    }

    /// The flaws that a life starts from, at the means. A random row counts as one.
    pub fn first_flaws(&self) -> Vec<Flaw> {
        let means = self.space.means();
        let new = self.size.filter(|_| self.found.is_empty()).map(|size| size.flaw(0.0, means));
        self.found.iter().map(|flaw| flaw.in_lane(means, 0)).chain(new).collect()
    }

    pub fn peening(&self) -> Option<Peening> {
        self.residual_stress.as_ref()?.peening
    }

    pub fn is_peened_at(&self, cycles: f64) -> bool {
        self.peening().is_some_and(|peening| cycles >= peening.from_cycle)
    }
}

fn toughness(criteria: &[Criterion]) -> Option<Toughness> {
    criteria.iter().find_map(|criterion| match *criterion {
        Criterion::Toughness(toughness) | Criterion::Assessment(toughness, _) => Some(toughness),
        Criterion::Depth(_) | Criterion::ThroughLength { .. } => None,
    })
}

fn repairs(inspections: &[Inspection]) -> usize {
    inspections.iter().filter(|inspection| inspection.repairs()).count()
}
