//! A model and a method, ready to run, and the setups that sites and studies derive from it.

use std::rc::Rc;

use serde_json::Value;

use super::change::{self, Change};
use super::document::without;
use super::format::{CASE, FORMAT, FORMAT_VERSION, LABELS};
use super::growth;
use super::own_geometry;
use super::parameter::{self, Parameter, Role, STRESS_FACTORS};
use super::settings::Settings;
use super::study::inputs::STUDY;
use super::system::{self, SYSTEM, System};
use super::template::{self, TEMPLATE};
use super::test_lives::inputs::TESTS;
use super::times;
use super::variation::Variation;
use crate::error::{Error, Result};
use crate::input::schema::{Compiled, Field, Part, PathKind, UnitSystem, Units, compile, path};
use crate::input::text::show;
use crate::math::reliability::Strategy;
use crate::model::crack::CrackModel;
use crate::model::crack::inputs::GEOMETRY;
use crate::model::crack::inputs::rules::meaningless;
use crate::model::sn::inputs::SN_MODEL;
use crate::model::sn::{self, SnModel};
use crate::model::{Facts, LifeModel, Options};

#[derive(Clone)]
pub struct Setup {
    pub model: Rc<dyn LifeModel>,
    pub settings: Settings,
    pub system: Option<Rc<System>>,
    /// What it was read from, without labels, study or tests. It serves only to derive others.
    pub(super) inputs: Rc<Value>,
    pub(super) reading: Reading,
}

/// How a case's inputs are taken.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    /// Multiplies every applied stress.
    pub stress_scale: f64,
    /// Whether the S–N model is wanted, even beside a crack model.
    pub by_sn: bool,
    /// For messages.
    pub units: Units,
}

impl Reading {
    pub fn plain(units: Units) -> Self {
        Self { stress_scale: 1.0, by_sn: false, units }
    }
}

impl Setup {
    /// Checks only what the model needs. [`super::check`] checks a whole case.
    pub fn new(case: &Value, units: Units) -> Result<Self> {
        Self::read_as(case, Reading::plain(units))
    }

    pub(super) fn read_as(case: &Value, reading: Reading) -> Result<Self> {
        let (setup, _) = Self::read(case, reading, &[])?;
        Ok(setup)
    }

    /// Also gives the checked case, for the sections that a setup does not hold.
    pub(super) fn read(case: &Value, reading: Reading, shared: &[String]) -> Result<(Self, Part)> {
        let Reading { stress_scale, by_sn, units } = reading;
        refuse_newer_format(case)?;
        let mut case = times::in_cycles(case)?;
        sn::inputs::spell_out(&mut case);
        let Compiled { root, variables } = compile(&CASE, &case, units)?;
        refuse_meaningless_inputs(&case)?;
        let settings = Settings::read(&root)?;
        let options = Options { tolerance: settings.tolerance, stress_scale, shared, units };
        let model: Rc<dyn LifeModel> = if root.has(&SN_MODEL) && (by_sn || !root.has(&GEOMETRY)) {
            Rc::new(SnModel::read(&root, variables, &options)?)
        } else {
            Rc::new(CrackModel::read(&root, variables, &options)?)
        };
        let is_peened = model.facts().peened_from.is_some();
        let system = root.optional_part(&SYSTEM).map(|part| System::read(part, is_peened));
        let setup = Self {
            model,
            settings,
            system: system.transpose()?.map(Rc::new),
            inputs: Rc::new(without(&case, &[&LABELS[..], &[STUDY.key, TESTS.key]].concat())),
            reading,
        };
        Ok((setup, root))
    }

    /// The same case by its S–N model, if it has one. That knows no peening and no inspections, and
    /// its one curve does not hold for a site with its own geometry.
    pub fn by_sn(&self) -> Result<Option<Self>> {
        let reading = Reading { by_sn: true, ..self.reading };
        let case =
            self.inputs.get(SN_MODEL.key).and_then(|_| own_geometry::leave_out(&self.inputs));
        case.map(|case| Self::read_as(&case, reading)).transpose()
    }

    pub fn grows_cracks(&self) -> bool {
        self.facts().cracks.is_some()
    }

    pub fn facts(&self) -> &Facts {
        self.model.facts()
    }

    pub fn is_peened(&self) -> bool {
        self.facts().peened_from.is_some()
    }

    pub fn is_system(&self) -> bool {
        self.system.is_some()
    }

    pub fn mixes_geometries(&self) -> bool {
        self.system.as_ref().is_some_and(|system| system.mixes_geometries())
    }

    /// Whether lives differ from sample to sample. A site may have scatter that its base lacks.
    pub fn has_scatter(&self) -> bool {
        self.settings.strategy.is_some() && (self.facts().dimension > 0 || self.is_system())
    }

    /// Whether it starts from found cracks, and so gets a verdict.
    pub fn is_judged(&self) -> bool {
        self.facts().starts_from_a_finding() && self.has_scatter()
    }

    pub fn is_sampled(&self) -> bool {
        self.has_scatter() && !self.settings.uses(Strategy::Form)
    }

    /// The design life, if the method and the model give a design point there.
    pub fn design_point_at(&self) -> Option<f64> {
        let searches = match self.settings.strategy? {
            Strategy::Auto | Strategy::Form | Strategy::ImportanceSampling => true,
            Strategy::MonteCarlo | Strategy::SubsetSimulation => false,
        };
        let has_one = self.facts().searchable && self.has_scatter() && !self.is_system();
        self.settings.design_life().filter(|_| searches && has_one)
    }

    /// Equal for setups that were derived from one case and came out alike.
    pub fn identity(&self) -> String {
        format!("{} × {}", self.inputs, self.reading.stress_scale)
    }

    /// The inputs that a worker needs. C is in SI, so that a switch of units changes no digit.
    pub(super) fn essentials(&self) -> String {
        // A worker derives the sites for itself, and their assumed values must follow.
        let inputs = without(&self.inputs, if self.is_system() { &[] } else { &[TEMPLATE.key] });
        let mut in_si = inputs.clone();
        growth::restate(&mut in_si, UnitSystem::Si);
        let is_usable = in_si != inputs && Self::new(&in_si, self.reading.units).is_ok();
        if is_usable { in_si.to_string() } else { inputs.to_string() }
    }

    /// Everything that a path of this kind may name.
    pub fn parameters(&self, kind: PathKind) -> Vec<Parameter> {
        parameter::all(&*self.model, kind)
    }

    /// The parameter at `path`, or an error for the `field` that named it.
    pub fn parameter(&self, kind: PathKind, path: &str, field: &str) -> Result<Parameter> {
        parameter::find(&self.parameters(kind), path, field).cloned()
    }

    fn derived(&self, case: &Value, shared: &[String]) -> Result<Self> {
        let (setup, _) = Self::read(case, self.reading, shared)?;
        Ok(setup)
    }

    pub fn changed<'a>(&self, changes: impl IntoIterator<Item = Change<'a>>) -> Result<Self> {
        self.derived(&change::changed(&self.inputs, changes), &[])
    }

    pub fn untreated(&self) -> Result<Self> {
        self.changed([Change::RemovePeening])
    }

    pub fn stressed(&self, factor: f64) -> Result<Self> {
        let stress_scale = self.reading.stress_scale * factor;
        Self::read_as(&self.inputs, Reading { stress_scale, ..self.reading })
    }

    /// With every stress scaled so that the loading's range, or its equivalent, is this one.
    pub fn at_stress(&self, stress_range: f64) -> Result<Self> {
        self.stressed(stress_range / self.facts().loading.reference_stress)
    }

    /// With every cycle in compression. A loading that is so already stays as it is.
    pub(super) fn in_compression(&self) -> Result<Self> {
        let is_reversed = self.grows_cracks() && !self.facts().loading.is_compressive;
        self.stressed(if is_reversed { -1.0 } else { 1.0 })
    }

    /// With these inputs first among its random numbers.
    pub(super) fn sharing(&self, shared: &[String]) -> Result<Self> {
        self.derived(&self.inputs, shared)
    }

    /// Sets parameters. Those that scale stress go last, since they depend on the rest.
    pub fn with(&self, values: &[(&Parameter, f64)]) -> Result<Self> {
        let written = values.iter().filter(|(parameter, _)| parameter.role.is_written());
        let changes =
            written.map(|&(parameter, value)| Change::Set { path: &parameter.path, value });
        let mut setup = self.changed(changes)?;
        for &(parameter, value) in values {
            let factor = match parameter.role {
                Role::Mean(_) | Role::Scatter => continue,
                Role::StressFactor => value,
                Role::KOverToughness => value / setup.facts().k_over_toughness().unwrap_or(0.0),
            };
            if !(STRESS_FACTORS.least..=STRESS_FACTORS.most).contains(&factor) {
                let message = format!(
                    "This would multiply the stresses by {}, but 0.0001 to 10,000 is allowed.",
                    show::number(factor, 3)
                );
                return Err(Error::at(&parameter.path, message));
            }
            setup = setup.stressed(factor)?;
        }
        Ok(setup)
    }

    /// As one site or specimen, on its own.
    pub(super) fn varied(&self, variation: &Variation) -> Result<Self> {
        variation.check_settings(&self.parameters(PathKind::Parameter))?;
        let mut case = without(&self.inputs, &[SYSTEM.key]);
        if let Some(geometry) = &variation.geometry {
            own_geometry::put(geometry, &mut case);
        }
        variation.apply(&mut case);
        system::narrow_inspections(&mut case, &variation.name);
        template::follow(&self.inputs, &mut case);
        self.derived(&case, &[]).map_err(|error| {
            let context = format!("With the values of “{}”", show::shortened(&variation.name));
            error.within(&variation.path, &context)
        })
    }
}

fn refuse_newer_format(case: &Value) -> Result<()> {
    match case[FORMAT.key].as_f64() {
        Some(format) if format > FORMAT_VERSION.into() => Err(Error::at(
            FORMAT.key,
            format!(
                "This case has format {format}, and this Beachmark reads up to format \
                 {FORMAT_VERSION}. Use a newer one."
            ),
        )),
        _ => Ok(()),
    }
}

/// An input that stands at its default says nothing, and may stay.
fn refuse_meaningless_inputs(case: &Value) -> Result<()> {
    for input in meaningless(case) {
        let given = path::get(case, input.path);
        let default = path::field(&CASE, case, input.path).and_then(Field::default_value);
        let is_default =
            default.is_some_and(|default| *given == default || given.as_f64() == Some(0.0));
        if !given.is_null() && !is_default {
            return Err(Error::at(input.path, input.reason));
        }
    }
    Ok(())
}

/// The model itself, for those that hold it against the reference schemes.
#[cfg(any(test, feature = "bench"))]
pub fn crack_model(case: &Value) -> Result<CrackModel> {
    let units = Units::default();
    let tolerance = Setup::new(case, units)?.settings.tolerance;
    let Compiled { root, variables } = compile(&CASE, case, units)?;
    CrackModel::read(
        &root,
        variables,
        &Options { tolerance, stress_scale: 1.0, shared: &[], units },
    )
}
