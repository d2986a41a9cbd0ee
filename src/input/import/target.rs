//! What a table is read for, and the roles that its columns then play.

use serde::Deserialize;

use crate::input::schema::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Target {
    /// Stress against time, counted by rainflow into the bins of a histogram
    History,
    /// Stress ranges, their counts and optionally their means
    Histogram,
    /// Stress ranges, lives and optionally run-out marks
    Tests,
    /// Crack depths and geometry factors
    YTable,
    /// Ranges of K and growth rates
    RateTable,
    /// Lengths, such as flaw sizes, to fit a distribution to
    Lengths,
    /// Stresses, to fit a distribution to
    Stresses,
    /// Values of K, to fit a distribution to
    Intensities,
    /// Numbers without a unit, to fit a distribution to
    Numbers,
}

pub struct Role {
    pub key: &'static str,
    pub label: &'static str,
    pub unit: Unit,
    pub optional: bool,
    /// Words that its heading may hold.
    pub hints: &'static [&'static str],
}

impl Role {
    pub fn is_flag(&self) -> bool {
        self.key == "run_out"
    }

    const fn optional(self) -> Self {
        Self { optional: true, ..self }
    }
}

const fn role(
    key: &'static str,
    label: &'static str,
    unit: Unit,
    hints: &'static [&'static str],
) -> Role {
    Role { key, label, unit, optional: false, hints }
}

const STRESS: Role =
    role("stress", "Stress", Unit::Stress, &["stress", "σ", "sigma", "spannung", "strain"]);
const RANGE: Role = role(
    "stress_range",
    "Stress range",
    Unit::Stress,
    &["range", "δσ", "delta", "sr", "stress", "s"],
);
const COUNT: Role =
    role("count", "Count", Unit::None, &["count", "counts", "cycles", "n", "number"]);
const MEAN: Role = role("mean", "Mean stress", Unit::Stress, &["mean"]).optional();
const CYCLES: Role = role("cycles", "Cycles", Unit::None, &["cycles", "life", "n", "nf"]);
const RUN_OUT: Role =
    role("run_out", "Run-out", Unit::None, &["out", "outs", "runout", "runouts", "censored"])
        .optional();
const DEPTH: Role = role("depth", "Crack depth", Unit::Length, &["depth", "a", "size"]);
const FACTOR: Role = role("factor", "Geometry factor", Unit::None, &["y", "factor"]);
const RANGE_OF_K: Role = role("range", "Range of K", Unit::Intensity, &["k", "δk", "dk", "range"]);
const RATE: Role = role("rate", "Growth rate", Unit::Rate, &["rate", "da", "dadn"]);
const FITTED_LENGTH: Role =
    role("value", "Value", Unit::Length, &["depth", "size", "length", "distance", "spacing"]);
const FITTED_STRESS: Role = role("value", "Value", Unit::Stress, &["stress"]);
const FITTED_K: Role = role("value", "Value", Unit::Intensity, &["toughness", "k", "kic"]);
const FITTED_NUMBER: Role = role("value", "Value", Unit::None, &[]);

impl Target {
    pub fn roles(self) -> &'static [Role] {
        match self {
            Self::History => &[STRESS],
            Self::Histogram => &[RANGE, COUNT, MEAN],
            Self::Tests => &[RANGE, CYCLES, RUN_OUT],
            Self::YTable => &[DEPTH, FACTOR],
            Self::RateTable => &[RANGE_OF_K, RATE],
            Self::Lengths => &[FITTED_LENGTH],
            Self::Stresses => &[FITTED_STRESS],
            Self::Intensities => &[FITTED_K],
            Self::Numbers => &[FITTED_NUMBER],
        }
    }

    pub fn most_rows(self) -> usize {
        match self {
            Self::Histogram => 1024,
            Self::Tests => 300,
            Self::YTable | Self::RateTable => 500,
            Self::History | Self::Lengths | Self::Stresses | Self::Intensities | Self::Numbers => {
                10_000
            }
        }
    }
}
