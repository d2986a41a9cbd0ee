//! A valid case, ready to run, and the cases that sites and studies derive from it.

use std::rc::Rc;

use serde_json::Value;

use super::settings::Settings;
use super::{CASE, FORMAT, FORMAT_VERSION, LABELS, TITLE, study, system, without};
use crate::error::{Error, Result};
use crate::input::schema::{
    Compiled, Field, Kind, Part, PathKind, Scale, Unit, UnitSystem, Units, Variable, compile,
    nearest, path,
};
use crate::input::text::show;
use crate::model::{Model, Options, meaningless};

/// A study's name for a factor on all stresses.
pub const STRESS_FACTOR: &str = "stress_factor";
/// A study's name for the same, set so that the applied K at the means is this share of the toughness.
pub const K_OVER_TOUGHNESS: &str = "k_over_toughness";

#[derive(Clone)]
pub struct Setup {
    /// As given.
    pub case: Rc<Value>,
    pub model: Rc<Model>,
    pub settings: Settings,
    pub stress_scale: f64,
    /// For messages.
    pub units: Units,
}

/// A number of the case that a site or a study can set.
pub struct Parameter {
    pub path: String,
    pub label: String,
    pub scale: Scale,
    pub value: f64,
}

impl Setup {
    pub fn new(case: &Value, units: Units) -> Result<Self> {
        Self::build(Rc::new(case.clone()), 1.0, &[], units)
    }

    pub(crate) fn build(
        case: Rc<Value>,
        stress_scale: f64,
        shared: &[String],
        units: Units,
    ) -> Result<Self> {
        if let Some(format) =
            case[FORMAT.key].as_f64().filter(|&format| format > FORMAT_VERSION.into())
        {
            return Err(Error::at(
                FORMAT.key,
                format!(
                    "This case has format {format}, and this Beachmark reads up to format {FORMAT_VERSION}. Use a newer one."
                ),
            ));
        }
        let compiled = compile(&CASE, &case, units)?;
        for (at, reason) in meaningless(&case) {
            let (given, default) = (
                path::get(&case, at),
                path::field(&CASE, &case, at).and_then(Field::default_value),
            );
            if !given.is_null()
                && default.is_none_or(|default| *given != default && given.as_f64() != Some(0.0))
            {
                return Err(Error::at(at, reason));
            }
        }
        let settings = Settings::new(&compiled.root);
        let options = Options { tolerance: settings.tolerance, stress_scale, shared, units };
        Ok(Self {
            model: Rc::new(Model::new(Rc::new(compiled), &options)?),
            case,
            settings,
            stress_scale,
            units,
        })
    }

    pub fn compiled(&self) -> &Compiled {
        &self.model.case
    }

    pub fn root(&self) -> &Part {
        &self.model.case.root
    }

    pub fn title(&self) -> &str {
        self.root().text(&TITLE)
    }

    /// The case without labels or study. C keeps its units, since a study's values are in those.
    fn inputs(&self) -> Value {
        without(&self.case, &[&LABELS[..], &[study::STUDY.key, study::TESTS.key]].concat())
    }

    /// The inputs that a worker needs. C is in SI, so that a switch of units changes no digit.
    pub fn essentials(&self) -> Value {
        let stated = self.inputs();
        let mut in_si = stated.clone();
        super::restate(&mut in_si, UnitSystem::Si);
        if in_si != stated && Self::new(&in_si, self.units).is_ok() { in_si } else { stated }
    }

    /// A changed copy, without labels or study.
    pub fn derived(&self, change: impl FnOnce(&mut Value)) -> Result<Self> {
        self.derived_sharing(&[], change)
    }

    pub(super) fn derived_sharing(
        &self,
        shared: &[String],
        change: impl FnOnce(&mut Value),
    ) -> Result<Self> {
        let mut case = self.inputs();
        change(&mut case);
        Self::build(Rc::new(case), self.stress_scale, shared, self.units)
    }

    pub fn stressed(&self, factor: f64) -> Result<Self> {
        Self::build(Rc::new(self.inputs()), self.stress_scale * factor, &[], self.units)
    }

    pub fn untreated(&self) -> Result<Self> {
        self.derived(|case| path::remove(case, "residual_stress.peening"))
    }

    pub fn is_peened(&self) -> bool {
        self.case["residual_stress"].get("peening").is_some()
    }

    pub fn is_system(&self) -> bool {
        self.root().has(&system::SYSTEM)
    }

    /// Sets parameters by their paths. The two that scale stress go last, since they depend on the rest.
    pub fn with(&self, settings: &[(&str, f64)]) -> Result<Self> {
        let (scalings, inputs): (Vec<_>, Vec<_>) =
            settings.iter().partition(|(at, _)| [STRESS_FACTOR, K_OVER_TOUGHNESS].contains(at));
        let mut setup = self.derived(|case| {
            inputs.iter().for_each(|&(at, value)| path::set_input(case, at, Value::from(value)))
        })?;
        for (at, value) in scalings {
            let factor = if at == STRESS_FACTOR {
                value
            } else {
                value / setup.model.k_over_toughness().unwrap_or(0.0)
            };
            if !(1e-4..=1e4).contains(&factor) {
                return Err(Error::at(
                    at,
                    format!(
                        "This would multiply the stresses by {}, but 0.0001 to 10,000 is allowed.",
                        show::number(factor, 3)
                    ),
                ));
            }
            setup = setup.stressed(factor)?;
        }
        Ok(setup)
    }

    /// A variable's label, told apart from its namesakes by its group.
    pub fn label_of(&self, variable: &Variable) -> String {
        let group = path::split(&variable.path).0;
        let name = path::field(&CASE, &self.case, group)
            .filter(|field| group.contains('.') && matches!(field.kind, Kind::Group(_)));
        match name.filter(|_| group.starts_with("loading") || group.starts_with("growth")) {
            Some(field) => format!("{} ({})", variable.label, field.label.to_ascii_lowercase()),
            None => variable.label.clone(),
        }
    }

    /// Everything that a path of this kind may name.
    pub fn parameters(&self, kind: PathKind) -> Vec<Parameter> {
        let mut found = Vec::new();
        let mut add = |path: String, label: String, scale: Scale, value: f64| {
            found.push(Parameter { path, label, scale, value })
        };
        for variable in &self.compiled().variables {
            let (label, (mean, sd)) = (self.label_of(variable), variable.stated);
            if kind != PathKind::Random || variable.distribution.is_some() {
                add(variable.path.clone(), label.clone(), variable.scale, mean);
            }
            if matches!(kind, PathKind::Parameter | PathKind::Driver)
                && path::get(&self.case, &variable.path).is_object()
            {
                add(
                    path::join(&variable.path, "sd"),
                    format!("{label}, sd"),
                    Scale { least: 0.0, ..variable.scale },
                    sd,
                );
                add(
                    path::join(&variable.path, "cov"),
                    format!("{label}, COV"),
                    Scale::plain(0.0, 100.0),
                    sd / mean.abs(),
                );
            }
        }
        if kind == PathKind::Driver {
            add(
                STRESS_FACTOR.into(),
                "Factor on all stresses".into(),
                Scale::plain(1e-4, 1e4),
                1.0,
            );
            if let Some(ratio) = self.model.k_over_toughness() {
                add(
                    K_OVER_TOUGHNESS.into(),
                    "K over toughness".into(),
                    Scale::new(Unit::None, 1e-4, 1e4),
                    ratio,
                );
            }
        }
        found
    }

    /// The parameter at `at`, or an error for the field at `field_path` that named it.
    pub fn parameter(&self, kind: PathKind, at: &str, field_path: &str) -> Result<Parameter> {
        let mut known = self.parameters(kind);
        let index = known.iter().position(|parameter| parameter.path == at).ok_or_else(|| {
            let hint = nearest(at, known.iter().map(|parameter| parameter.path.as_str()))
                .unwrap_or("none");
            let message = if at.is_empty() {
                "Choose an input.".into()
            } else {
                format!(
                    "“{}” is not an input that can be used here. The nearest is “{hint}”.",
                    show::shortened(at)
                )
            };
            Error::at(field_path, message)
        })?;
        Ok(known.swap_remove(index))
    }
}
