//! One crack site: from a vector of standard normal numbers to a life.
//!
//! Each part (geometry, flaws, loading, residual stress, growth, failure, inspections) describes its
//! own inputs and turns them into the formulas of [`crate::mechanics::fracture`]. Any part combines with any other.

pub mod failure;
pub mod flags;
pub mod flaws;
pub mod geometry;
pub mod growth;
pub mod inspection;
mod life;
pub mod loading;
mod measure;
mod physics;
pub mod portrait;
#[cfg(any(test, feature = "bench"))]
pub mod reference;
pub mod residual;
mod row;
mod row_step;
mod rules;
mod single;
pub mod space;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub use measure::{Measure, Measured};
pub use rules::meaningless;

use crate::error::Result;
use crate::input::schema::{Compiled, Field, Inputs, Units};
use crate::mechanics::fracture::Crack;
use failure::FAILURE;
use flaws::{FLAWS, Layout};
use geometry::{DESCRIPTIONS, Description, GEOMETRY, Geometry};
use inspection::Inspection;
use loading::{LOADING, Spectrum};
use space::Space;

pub struct Model {
    pub case: Rc<Compiled>,
    pub description: &'static Description,
    pub space: Space,
    pub inspections: Vec<Inspection>,
    pub layout: Layout,
    spectrum: Spectrum,
    /// Relative, on each life.
    tolerance: f64,
}

/// What a model takes from outside its physical inputs.
pub struct Options<'a> {
    pub tolerance: f64,
    /// Multiplies every applied stress.
    pub stress_scale: f64,
    /// The paths of the variables that the sites of a system share.
    pub shared: &'a [String],
    /// For messages.
    pub units: Units,
}

impl Model {
    pub fn new(case: Rc<Compiled>, options: &Options) -> Result<Self> {
        let root = &case.root;
        let kind = root.part(&GEOMETRY).kind;
        let description = DESCRIPTIONS
            .iter()
            .find(|description| description.variant.key == kind)
            .expect("validated");
        let means: Vec<f64> = case.variables.iter().map(|variable| variable.mean).collect();
        rules::check(Inputs { part: root, values: &means }, description, options.units)?;
        let inspections = inspection::read(root)?;
        let layout = Layout::new(
            &case,
            1 + inspections.iter().filter(|inspection| inspection.repairs()).count(),
        )?;
        let space = Space::new(&case, layout.drawn_apart(), options.shared)?;
        let spectrum = Spectrum::new(root.part(&LOADING), options.stress_scale)?;
        Ok(Self {
            case,
            description,
            space,
            inspections,
            layout,
            spectrum,
            tolerance: options.tolerance,
        })
    }

    pub fn dimension(&self) -> usize {
        self.space.dimension() + self.layout.dimension()
    }

    /// The inputs at their means.
    pub fn means(&self) -> Inputs<'_, f64> {
        Inputs { part: &self.case.root, values: &self.space.means }
    }

    pub fn mean_of(&self, section: &Field, field: &Field) -> Option<f64> {
        self.means().optional_child(section)?.optional(field)
    }

    /// The wall thickness at the means, where the geometry has one.
    pub fn thickness(&self) -> Option<f64> {
        self.mean_of(&GEOMETRY, &geometry::THICKNESS)
    }

    /// Whether fracture is checked at the deepest point alone, although the crack has ends.
    pub fn leaves_ends_unchecked(&self) -> bool {
        self.mean_of(&FAILURE, &failure::TOUGHNESS).is_some()
            && !self.layout.free
            && !Geometry::new(self.means().child(&GEOMETRY)).covers_ends()
    }

    /// Whether the growth law drops cycles in compression at the means, with no closure to say why.
    pub fn drops_compression(&self) -> bool {
        let mut cycles = Vec::new();
        let physics = physics::Physics::new(self, self.means(), &mut cycles);
        physics.growth.needs_tension()
            && !self.case.root.has(&residual::RESIDUAL_STRESS)
            && physics.cycles.iter().any(|cycle| cycle.peak <= 0.0)
    }

    /// The stress range that S–N curves are drawn against; for a spectrum, the equivalent for m = 3.
    pub fn reference_stress(&self) -> f64 {
        self.spectrum.reference_stress(self.means().child(&LOADING))
    }

    /// The applied K at first load over the toughness, at the means.
    pub fn k_over_toughness(&self) -> Option<f64> {
        let (flaw, mut cycles) = (flaws::single(self.means().child(&FLAWS)), Vec::new());
        let physics = physics::Physics::new(self, self.means(), &mut cycles);
        Some(
            physics.applied_peak(&Crack::new(flaw.0, flaw.0 / flaw.1))
                / self.mean_of(&FAILURE, &failure::TOUGHNESS)?,
        )
    }

    /// The m for which every life goes with the stress to the power −m, if there is one.
    pub fn stress_exponent(&self) -> Option<f64> {
        let (root, law) = (&self.case.root, self.case.root.part(&growth::GROWTH));
        let fixed = |field| {
            law.variable(field)
                .map(|index| &self.case.variables[index])
                .filter(|variable| variable.distribution.is_none())
                .map(|variable| variable.mean)
        };
        let pure = fixed(&growth::THRESHOLD) == Some(0.0)
            && !root.has(&residual::RESIDUAL_STRESS)
            && !root.part(&FAILURE).has(&failure::TOUGHNESS);
        fixed(&growth::M).filter(|_| pure)
    }

    /// Whether the flaws of a row are random. Failure then has no design point to search for.
    pub fn has_random_row(&self) -> bool {
        self.layout.rule.is_some() && self.layout.dimension() > 0
    }

    /// Roughly the microseconds that a life takes. It only sizes jobs.
    pub fn cost(&self) -> f64 {
        let root = &self.case.root;
        let front = if root.has(&residual::RESIDUAL_STRESS) { 6.0 } else { 1.2 }
            * (1.0 + self.spectrum.len() as f64 / 16.0);
        let cracks = if self.layout.free { 8.0 * (1.0 + self.layout.expected_count) } else { 1.0 };
        front * cracks * if self.tolerance < life::FINEST_IN_LANES { 12.0 } else { 1.0 }
    }
}
