//! A physical input: a number, or a distribution written as JSON.

use std::ops::{Index, IndexMut};

use serde_json::{Map, Value};

use super::check::{self, NumberRule};
use super::field::Scale;
use super::path;
use super::units::Units;
use crate::error::{Error, Result};
use crate::input::text::show;
use crate::math::probability::{Distribution, Family};

const KEYS: [&str; 6] = ["distribution", "mean", "sd", "cov", "min", "max"];

/// The place of a variable in its case's list, and of its value in each sample's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VariableId(pub usize);

impl<T> Index<VariableId> for [T] {
    type Output = T;

    #[inline]
    fn index(&self, VariableId(index): VariableId) -> &T {
        &self[index]
    }
}

impl<T> IndexMut<VariableId> for [T] {
    #[inline]
    fn index_mut(&mut self, VariableId(index): VariableId) -> &mut T {
        &mut self[index]
    }
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub path: String,
    pub label: String,
    /// The label of its group, where that is needed to tell it from its namesakes.
    pub group: Option<String>,
    pub scale: Scale,
    pub stated: Stated,
    /// Absent for a value without scatter.
    pub distribution: Option<Distribution>,
    /// The true mean, truncation included.
    pub mean: f64,
}

/// A variable as it was written. With truncation, the mean and sd are those of the parent.
#[derive(Clone, Copy, Debug)]
pub struct Stated {
    /// Absent for a plain number.
    pub family: Option<Family>,
    pub mean: f64,
    pub sd: f64,
    pub least: Option<f64>,
    pub most: Option<f64>,
}

impl Stated {
    pub fn is_bounded(&self) -> bool {
        self.least.is_some() || self.most.is_some()
    }
}

impl Variable {
    pub(super) fn read(rule: NumberRule, value: &Value, path: &str) -> Result<Self> {
        let fixed = |stated: Stated| Self {
            path: path.into(),
            label: rule.label.into(),
            group: None,
            scale: rule.scale,
            stated,
            distribution: None,
            mean: stated.mean,
        };
        let Value::Object(entries) = value else {
            let mean = rule.check(value, path)?;
            return Ok(fixed(Stated { family: None, mean, sd: 0.0, least: None, most: None }));
        };
        let written = Written { rule, entries, path };
        let family = written.family()?;
        let mut variable = fixed(written.stated(family)?);
        variable.distribution = written.distribution(family, variable.stated)?;
        if let Some(truncated) = variable.distribution.filter(|_| variable.stated.is_bounded()) {
            (variable.mean, _) = truncated.moments();
        }
        rule.check(&variable.mean.into(), &path::join(path, "mean"))?;
        Ok(variable)
    }

    /// The label, told apart from its namesakes.
    pub fn full_label(&self) -> String {
        match &self.group {
            Some(group) => format!("{} ({})", self.label, group.to_ascii_lowercase()),
            None => self.label.clone(),
        }
    }
}

/// Of a value on its own, whatever its input allows. `None` unless it is a valid one with scatter.
pub fn distribution_of(value: &Value) -> Option<Distribution> {
    let scale = Scale::plain(f64::MIN, f64::MAX);
    let rule = NumberRule { label: "", reason: "", scale, units: Units::default() };
    let written = Written { rule, entries: value.as_object()?, path: "" };
    let family = written.family().ok()?;
    written.distribution(family, written.stated(family).ok()?).ok()?
}

/// The JSON object of a distribution.
struct Written<'a> {
    rule: NumberRule,
    entries: &'a Map<String, Value>,
    path: &'a str,
}

/// A standard deviation, and the key that it came from.
struct Scatter {
    key: &'static str,
    sd: f64,
}

impl Written<'_> {
    fn number(&self, key: &str) -> Result<Option<f64>> {
        let scale = Scale::new(self.rule.scale.unit, -1e30, 1e30);
        let any_number = NumberRule { reason: "", scale, ..self.rule };
        let read = |value| any_number.check(value, &path::join(self.path, key));
        self.entries.get(key).map(read).transpose()
    }

    fn refuse<T>(&self, key: &str, message: impl Into<String>) -> Result<T> {
        Err(Error::at(path::join(self.path, key), message))
    }

    fn show(&self, value: f64) -> String {
        self.rule.units.show(value, self.rule.scale.unit, 6)
    }

    fn family(&self) -> Result<Family> {
        check::known_keys(self.entries, &KEYS, self.path)?;
        let name = self.entries.get("distribution").unwrap_or(&Value::Null);
        name.as_str().and_then(Family::from_key).ok_or_else(|| {
            let known = Family::ALL.map(Family::key);
            check::unknown_word(&path::join(self.path, "distribution"), name, &known)
        })
    }

    fn stated(&self, family: Family) -> Result<Stated> {
        let least = self.number("min")?;
        let most = self.number("max")?;
        let stated = |mean, sd| Stated { family: Some(family), mean, sd, least, most };
        if let Some((least, most)) = least.zip(most) {
            if least >= most {
                let [least, most] = [least, most].map(|bound| self.show(bound));
                let message = format!("The minimum, {least}, must be below the maximum, {most}.");
                return self.refuse("min", message);
            }
            if family == Family::Uniform && self.has_only_bounds()? {
                return Ok(stated((least + most) / 2.0, (most - least) / 12f64.sqrt()));
            }
        }
        let Some(mean) = self.number("mean")? else {
            return self.refuse("mean", format!("A {} distribution needs a mean.", family.label()));
        };
        Ok(stated(mean, self.sd(family, mean)?))
    }

    fn has_only_bounds(&self) -> Result<bool> {
        Ok(!self.entries.contains_key("mean")
            && self.number("sd")?.or(self.number("cov")?).is_none())
    }

    fn scatter(&self, family: Family, mean: f64) -> Result<Scatter> {
        let negative = |key, name: &str, value: String| {
            self.refuse(key, format!("The {name} is {value}, but cannot be negative."))
        };
        match (self.number("sd")?, self.number("cov")?, family.own_cov()) {
            (Some(_), Some(_), _) => self.refuse("cov", "Give either sd or cov, not both."),
            (Some(sd), None, _) if sd < 0.0 => negative("sd", "standard deviation", self.show(sd)),
            (None, Some(cov), _) if cov < 0.0 => {
                negative("cov", "coefficient of variation", show::number(cov, 6))
            }
            (Some(sd), None, _) => Ok(Scatter { key: "sd", sd }),
            (None, Some(cov), _) => Ok(Scatter { key: "cov", sd: cov * mean.abs() }),
            (None, None, Some(cov)) => Ok(Scatter { key: "mean", sd: cov * mean }),
            (None, None, None) => {
                let message = format!("A {} distribution needs an sd or a cov.", family.label());
                self.refuse("sd", message)
            }
        }
    }

    fn sd(&self, family: Family, mean: f64) -> Result<f64> {
        let name = family.label();
        let Scatter { key, sd } = self.scatter(family, mean)?;
        if mean <= 0.0 && (key == "mean" || family.cov_range().is_some()) {
            let mean = self.show(mean);
            let message =
                format!("The mean is {mean}, but a {name} distribution needs a positive one.");
            return self.refuse("mean", message);
        }
        if let Some((least, most)) = family.cov_range()
            && sd > 0.0
            && !(least..=most).contains(&(sd / mean))
        {
            let cov = show::number(sd / mean, 3);
            let message = format!(
                "The sd is {cov} times the mean, but a {name} distribution allows {least} to \
                 {most} times."
            );
            return self.refuse(key, message);
        }
        // Scatter that a double cannot resolve is none.
        Ok(if sd > 1e-12 * mean.abs() { sd } else { 0.0 })
    }

    fn distribution(&self, family: Family, stated: Stated) -> Result<Option<Distribution>> {
        let least = stated.least.unwrap_or(f64::NEG_INFINITY);
        let most = stated.most.unwrap_or(f64::INFINITY);
        let nothing_left = || {
            let key = if stated.least.is_some() { "min" } else { "max" };
            self.refuse(key, "The limits leave next to none of the distribution.")
        };
        if stated.sd == 0.0 {
            return if (least..=most).contains(&stated.mean) { Ok(None) } else { nothing_left() };
        }
        let parent = Distribution::new(family, stated.mean, stated.sd);
        if !stated.is_bounded() {
            return Ok(Some(parent));
        }
        parent.truncated(least, most).map_or_else(nothing_left, |truncated| Ok(Some(truncated)))
    }
}
