//! The changes that analyses make to a case, and that their answers offer to the user.

use serde_json::Value;

use super::template;
use crate::input::json::json;
use crate::input::schema::path;
use crate::input::text::show::rounded;
use crate::math::probability::fit::Fit;
use crate::mechanics::sn::Line;
use crate::model::correlation::CORRELATIONS;
use crate::model::crack::inputs::renewal::RENEWAL_PATHS;
use crate::model::inspection::{Detection, INSPECTIONS};
use crate::model::{KnownFlaw, sn};

pub(super) const FLAW_DEPTH: &str = "flaws.depth";
const TIME_OF_PEENING: &str = "residual_stress.peening.at_cycles";

#[derive(Clone, Copy)]
pub enum Change<'a> {
    /// A number, the mean of a random input, or its sd or cov.
    Set {
        path: &'a str,
        value: f64,
    },
    /// Takes an input's scatter away.
    Fix {
        path: &'a str,
        value: f64,
    },
    /// Gives a random input another mean and sd, in the same family.
    Move {
        path: &'a str,
        mean: f64,
        sd: f64,
    },
    UseFit {
        path: &'a str,
        fit: &'a Fit,
    },
    RemovePeening,
    /// By needle, as the templates have it, at so many cycles from new.
    PeenAt(f64),
    /// Of a case that has peening.
    TimePeening(f64),
    RemoveInspections,
    /// The joint as a repair leaves it, with the repair at cycle 0.
    Renew,
    /// As the S–N model's design curve.
    UseLine {
        line: Line,
        log_sd: f64,
    },
    /// Takes the one stress range as the equivalent of a spectrum, which has no threshold.
    TakeAsEquivalent,
    FreeShape,
    FailAt(f64),
    FixFlawDepth(f64),
    UseFitForFlawDepth(&'a Fit),
    /// Leaves one crack, of this size, in place of the known ones. It keeps their sizing error.
    Resize {
        flaw: KnownFlaw,
        depth: f64,
        length: Option<f64>,
    },
    /// So that one period's extreme stress acts at first load.
    DrawExtremeOnce,
    /// By one flaw with a lognormal depth.
    ReplaceRow {
        mean: f64,
        sd: f64,
    },
    /// Gives a row these spacings.
    MeasureRow(&'a [f64]),
    /// They find nothing.
    AddInspections {
        method: &'a InspectionMethod,
        times: &'a [f64],
    },
}

#[derive(Clone)]
pub struct InspectionMethod {
    pub detection: Detection,
    pub(super) written: Value,
}

impl InspectionMethod {
    /// The detection curve as the case gives it.
    pub fn to_json(&self) -> &Value {
        &self.written
    }
}

impl Change<'_> {
    pub fn apply(self, case: &mut Value) {
        match self {
            Self::Set { path, value } => {
                sn::inputs::spell_out(case);
                path::set_input(case, path, value.into());
            }
            Self::Fix { path, value } => *path::entry(case, path) = value.into(),
            Self::Move { path, mean, sd } => move_distribution(case, path, mean, sd),
            Self::UseFit { path, fit } => *path::entry(case, path) = distribution_of(fit),
            Self::RemovePeening => path::remove(case, "residual_stress.peening"),
            Self::PeenAt(cycles) => {
                template::add_peening(case);
                Change::TimePeening(cycles).apply(case);
            }
            Self::TimePeening(cycles) => path::put(case, TIME_OF_PEENING, cycles.into()),
            Self::RemoveInspections => path::remove(case, INSPECTIONS.key),
            Self::Renew => {
                let detection = json!({"type": "exponential", "scale": 1});
                let outcome = json!({"type": "repaired"});
                case[INSPECTIONS.key] =
                    json!([{"cycles": 0, "detection": detection, "outcome": outcome}]);
            }
            Self::UseLine { line, log_sd } => use_line(case, line, log_sd),
            Self::TakeAsEquivalent => {
                path::put(case, "loading.range_is", "equivalent".into());
                replace(case, "growth.threshold", 0.into());
            }
            Self::FreeShape => replace(case, "flaws.shape", json!({"type": "free"})),
            Self::FailAt(value) => replace(case, "failure.depth", value.into()),
            Self::FixFlawDepth(value) => Change::Fix { path: FLAW_DEPTH, value }.apply(case),
            Self::UseFitForFlawDepth(fit) => Change::UseFit { path: FLAW_DEPTH, fit }.apply(case),
            Self::Resize { flaw, depth, length } => resize(case, flaw, depth, length),
            Self::DrawExtremeOnce => {
                RENEWAL_PATHS.into_iter().for_each(|period| path::remove(case, period))
            }
            Self::ReplaceRow { mean, sd } => {
                path::remove(case, "flaws.row");
                let depth = json!({"distribution": "lognormal", "mean": mean, "sd": sd});
                *path::entry(case, FLAW_DEPTH) = depth;
            }
            Self::MeasureRow(spacings) => {
                path::put(case, "flaws.row.measured_spacings", spacings.into())
            }
            Self::AddInspections { method, times } => add_inspections(case, method, times),
        }
    }
}

/// The case with the changes, and with the assumed values that follow from them.
pub(super) fn changed<'a>(former: &Value, changes: impl IntoIterator<Item = Change<'a>>) -> Value {
    let mut case = former.clone();
    changes.into_iter().for_each(|change| change.apply(&mut case));
    template::follow(former, &mut case);
    case
}

/// Gives an input a value without scatter, or a group a new content. What named it as random goes.
pub(super) fn replace(case: &mut Value, input: &str, value: Value) {
    path::put(case, input, value);
    let is_gone = |named: &Value| named.as_str().is_some_and(|named| path::is_within(named, input));
    if let Some(Value::Array(correlations)) = case.get_mut(CORRELATIONS.key) {
        correlations.retain(|pair| {
            !pair["between"].as_array().is_some_and(|both| both.iter().any(is_gone))
        });
    }
    if let Some(Value::Array(shared)) = case.pointer_mut("/system/shared") {
        shared.retain(|named| !is_gone(named));
    }
}

fn resize(case: &mut Value, flaw: KnownFlaw, depth: f64, length: Option<f64>) {
    let Some(index) = flaw.index else {
        replace(case, FLAW_DEPTH, depth.into());
        if let Some(length) = length {
            replace(case, "flaws.aspect_ratio", Value::Null);
            replace(case, "flaws.half_length", (length / 2.0).into());
        }
        return;
    };
    let mut crack = case["flaws"]["found"][index].take();
    path::set_input(&mut crack, "depth", depth.into());
    if let Some(length) = length {
        path::set_input(&mut crack, "length", length.into());
    }
    case["flaws"]["found"] = json!([crack]);
}

fn move_distribution(case: &mut Value, input: &str, mean: f64, sd: f64) {
    // Bounds that define a uniform distribution must move with it.
    if path::get(case, input)["mean"].is_null() {
        path::remove(case, &path::join(input, "min"));
        path::remove(case, &path::join(input, "max"));
    }
    path::set_input(case, input, mean.into());
    path::set_input(case, &path::join(input, "sd"), sd.into());
}

fn distribution_of(fit: &Fit) -> Value {
    let mut distribution = json!({"distribution": fit.family.key(), "mean": rounded(fit.mean, 4)});
    if fit.family.own_cov().is_none() {
        distribution["sd"] = rounded(fit.sd, 4).into();
    }
    distribution
}

fn use_line(case: &mut Value, line: Line, log_sd: f64) {
    let [strength, slope] = [line.strength(), line.slope].map(|value| rounded(value, 4));
    let curve = json!({"type": "own", "strength": strength, "slope": slope});
    path::put(case, sn::inputs::CURVE, curve);
    replace(case, "sn_model.log_sd", rounded(log_sd, 3).into());
    path::remove(case, "sn_model.offset");
}

fn add_inspections(case: &mut Value, method: &InspectionMethod, times: &[f64]) {
    let mut inspections = case[INSPECTIONS.key].as_array().cloned().unwrap_or_default();
    let outcome = json!({"type": "nothing_found"});
    for cycles in times {
        inspections
            .push(json!({"cycles": cycles, "detection": method.written, "outcome": outcome}));
    }
    case[INSPECTIONS.key] = inspections.into();
}
