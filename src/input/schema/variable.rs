//! A physical input: a number, or a distribution written as JSON.

use serde_json::{Map, Value};

use super::compile::{Checker, unknown_word};
use super::{Field, Scale, path};
use crate::error::{Error, Result};
use crate::input::text::show;
use crate::math::probability::{Distribution, Family};

const KEYS: [&str; 6] = ["distribution", "mean", "sd", "cov", "min", "max"];

#[derive(Clone, Debug)]
pub struct Variable {
    pub path: String,
    pub label: String,
    pub scale: Scale,
    /// Absent for a fixed value.
    pub distribution: Option<Distribution>,
    /// The mean and sd as written; with truncation, those of the parent.
    pub stated: (f64, f64),
    /// The true mean, truncation included.
    pub mean: f64,
}

impl Checker {
    pub(super) fn variable(
        &self,
        field: &Field,
        scale: Scale,
        value: &Value,
        path: &str,
    ) -> Result<Variable> {
        let fixed = |value: f64| Variable {
            path: path.into(),
            label: field.label.into(),
            scale,
            distribution: None,
            stated: (value, 0.0),
            mean: value,
        };
        let Value::Object(entries) = value else {
            return self.number(field, scale, value, path).map(fixed);
        };
        self.known_keys(entries, &KEYS, path)?;
        let names = Family::ALL.map(Family::key);
        let name = entries.get("distribution").unwrap_or(&Value::Null);
        let family = name.as_str().and_then(Family::from_key);
        let family =
            family.ok_or_else(|| unknown_word(&path::join(path, "distribution"), name, &names))?;
        let spec = Spec { checker: self, field, scale, entries, path };
        let (least, most) = (spec.get("min")?, spec.get("max")?);
        if let (Some(least), Some(most)) = (least, most)
            && least >= most
        {
            return Err(spec.error(
                "min",
                format!(
                    "The minimum, {}, must be below the maximum, {}.",
                    spec.show(least),
                    spec.show(most)
                ),
            ));
        }
        let (mean, sd) = match (family, entries.get("mean"), least.zip(most)) {
            (Family::Uniform, None, Some((least, most)))
                if spec.get("sd")?.or(spec.get("cov")?).is_none() =>
            {
                ((least + most) / 2.0, (most - least) / 12f64.sqrt())
            }
            _ => spec.mean_and_sd(family)?,
        };
        let mut variable = Variable { stated: (mean, sd), ..fixed(mean) };
        let limits = (least.unwrap_or(f64::NEG_INFINITY), most.unwrap_or(f64::INFINITY));
        let nothing_left = || {
            spec.error(
                if least.is_some() { "min" } else { "max" },
                "The limits leave next to none of the distribution.".into(),
            )
        };
        if sd > 0.0 {
            let mut distribution = Distribution::new(family, mean, sd);
            if least.or(most).is_some() {
                distribution =
                    distribution.truncated(limits.0, limits.1).ok_or_else(nothing_left)?;
                variable.mean = distribution.moments().0;
            }
            variable.distribution = Some(distribution);
        } else if !(limits.0..=limits.1).contains(&mean) {
            return Err(nothing_left());
        }
        self.number(field, scale, &variable.mean.into(), &path::join(path, "mean"))?;
        Ok(variable)
    }
}

struct Spec<'a> {
    checker: &'a Checker,
    field: &'a Field,
    scale: Scale,
    entries: &'a Map<String, Value>,
    path: &'a str,
}

impl Spec<'_> {
    fn get(&self, key: &str) -> Result<Option<f64>> {
        let any = Scale::new(self.scale.unit, -1e30, 1e30);
        let read = |value| {
            self.checker.number(&self.field.reason(""), any, value, &path::join(self.path, key))
        };
        self.entries.get(key).map(read).transpose()
    }

    fn error(&self, key: &str, message: String) -> Error {
        Error::at(path::join(self.path, key), message)
    }

    fn show(&self, value: f64) -> String {
        self.checker.units.show(value, self.scale.unit, 6)
    }

    fn mean_and_sd(&self, family: Family) -> Result<(f64, f64)> {
        let name = family.label();
        let mean = self
            .get("mean")?
            .ok_or_else(|| self.error("mean", format!("A {name} distribution needs a mean.")))?;
        let (key, sd) = match (self.get("sd")?, self.get("cov")?, family.own_cov()) {
            (Some(_), Some(_), _) => {
                return Err(self.error("cov", "Give either sd or cov, not both.".into()));
            }
            (Some(sd), None, _) if sd < 0.0 => {
                return Err(self.error(
                    "sd",
                    format!("The standard deviation is {}, but cannot be negative.", self.show(sd)),
                ));
            }
            (None, Some(cov), _) if cov < 0.0 => {
                return Err(self.error(
                    "cov",
                    format!(
                        "The coefficient of variation is {}, but cannot be negative.",
                        show::number(cov, 6)
                    ),
                ));
            }
            (Some(sd), None, _) => ("sd", sd),
            (None, Some(cov), _) => ("cov", cov * mean.abs()),
            (None, None, Some(cov)) => ("mean", cov * mean),
            (None, None, None) => {
                return Err(
                    self.error("sd", format!("A {name} distribution needs an sd or a cov."))
                );
            }
        };
        if mean <= 0.0 && (key == "mean" || family.cov_range().is_some()) {
            return Err(self.error(
                "mean",
                format!(
                    "The mean is {}, but a {name} distribution needs a positive one.",
                    self.show(mean)
                ),
            ));
        }
        if let Some((least, most)) = family.cov_range()
            && sd > 0.0
            && !(least..=most).contains(&(sd / mean))
        {
            let cov = show::number(sd / mean, 3);
            return Err(self.error(key, format!("The sd is {cov} times the mean, but a {name} distribution allows {least} to {most} times.")));
        }
        // Scatter that a double cannot resolve is none.
        Ok((mean, if sd > 1e-12 * mean.abs() { sd } else { 0.0 }))
    }
}
