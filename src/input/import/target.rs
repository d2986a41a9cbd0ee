//! What a table is read for, the roles that its columns then play, and what each may hold.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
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
    /// Depths in a wall and the stresses there, from finite elements or a measurement
    WallStress,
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
    /// Weld details: names, thicknesses, stress ranges, categories and stress factors
    HotSpots,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Stress,
    Time,
    Range,
    /// What makes a range of a maximum, or a class of an upper limit.
    Partner,
    Count,
    Mean,
    Cycles,
    Outcome,
    Depth,
    Factor,
    /// Below the surface of an uncracked wall.
    WallDepth,
    WallStress,
    RangeOfK,
    Rate,
    /// One of those that a distribution is fitted to.
    Value,
    Name,
    Thickness,
    /// That of a hot spot, which may do without one.
    SpotRange,
    Category,
    StressFactor,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Meaning {
    Stress,
    Time,
    Range,
    Amplitude,
    Maximum,
    Minimum,
    Ratio,
    Upper,
    Lower,
    Mean,
    Count,
    Cumulative,
    Cycles,
    RunOut,
    Failure,
    Depth,
    Factor,
    Rate,
    Value,
    Name,
    Thickness,
    Category,
}

impl Meaning {
    pub fn label(self) -> &'static str {
        match self {
            Self::Stress => "stresses",
            Self::Time => "times",
            Self::Range => "ranges",
            Self::Amplitude => "amplitudes",
            Self::Maximum => "maxima",
            Self::Minimum => "minima",
            Self::Ratio => "stress ratios",
            Self::Upper => "upper limits of classes",
            Self::Lower => "lower limits of classes",
            Self::Mean => "mean stresses",
            Self::Count => "counts",
            Self::Cumulative => "cumulative counts",
            Self::Cycles => "cycles",
            Self::RunOut => "1 or yes for a run-out",
            Self::Failure => "1 or yes for a failure",
            Self::Depth => "depths",
            Self::Factor => "factors",
            Self::Rate => "growth rates",
            Self::Value => "values",
            Self::Name => "names",
            Self::Thickness => "thicknesses",
            Self::Category => "categories",
        }
    }

    /// What the other column of a pair may hold. The first is the usual one.
    pub fn partners(self) -> &'static [Self] {
        match self {
            Self::Maximum => &[Self::Minimum, Self::Ratio],
            Self::Upper => &[Self::Lower],
            _ => &[],
        }
    }
}

impl Role {
    pub fn label(self) -> &'static str {
        match self {
            Self::Stress | Self::WallStress => "Stress",
            Self::WallDepth => "Depth",
            Self::Time => "Time",
            Self::Range | Self::SpotRange => "Stress range",
            Self::Partner => "Other end of the range",
            Self::Count => "Count",
            Self::Mean => "Mean stress",
            Self::Cycles => "Cycles",
            Self::Outcome => "Run-out",
            Self::Depth => "Crack depth",
            Self::Factor => "Geometry factor",
            Self::RangeOfK => "Range of K",
            Self::Rate => "Growth rate",
            Self::Value => "Value",
            Self::Name => "Name",
            Self::Thickness => "Thickness",
            Self::Category => "Category",
            Self::StressFactor => "Stress factor",
        }
    }

    /// For the middle of a sentence.
    pub fn noun(self) -> String {
        let (first, rest) = self.label().split_at(1);
        first.to_lowercase() + rest
    }

    /// The first is the usual one.
    pub fn meanings(self) -> &'static [Meaning] {
        match self {
            Self::Stress | Self::WallStress => &[Meaning::Stress],
            Self::Time => &[Meaning::Time],
            Self::Range => &[Meaning::Range, Meaning::Amplitude, Meaning::Maximum, Meaning::Upper],
            Self::Partner => &[Meaning::Minimum, Meaning::Ratio, Meaning::Lower],
            Self::Count => &[Meaning::Count, Meaning::Cumulative],
            Self::Mean => &[Meaning::Mean],
            Self::Cycles => &[Meaning::Cycles],
            Self::Outcome => &[Meaning::RunOut, Meaning::Failure],
            Self::Depth | Self::WallDepth => &[Meaning::Depth],
            Self::Factor | Self::StressFactor => &[Meaning::Factor],
            Self::RangeOfK => &[Meaning::Range],
            Self::Rate => &[Meaning::Rate],
            Self::Value => &[Meaning::Value],
            Self::Name => &[Meaning::Name],
            Self::Thickness => &[Meaning::Thickness],
            Self::SpotRange => &[Meaning::Range, Meaning::Amplitude],
            Self::Category => &[Meaning::Category],
        }
    }

    pub fn is_optional(self) -> bool {
        matches!(self, Self::Time | Self::Partner | Self::Mean | Self::Outcome)
            || Target::HotSpots.roles().contains(&self)
    }

    pub fn holds_numbers(self) -> bool {
        !matches!(self, Self::Outcome | Self::Name | Self::Category)
    }
}

impl Target {
    /// In the order of the command's `--columns` and `--units`, which must not change.
    pub fn roles(self) -> &'static [Role] {
        match self {
            Self::History => &[Role::Stress, Role::Time],
            Self::Histogram => &[Role::Range, Role::Count, Role::Mean, Role::Partner],
            Self::Tests => &[Role::Range, Role::Cycles, Role::Outcome, Role::Partner],
            Self::YTable => &[Role::Depth, Role::Factor],
            Self::WallStress => &[Role::WallDepth, Role::WallStress],
            Self::RateTable => &[Role::RangeOfK, Role::Rate],
            Self::Lengths | Self::Stresses | Self::Intensities | Self::Numbers => &[Role::Value],
            Self::HotSpots => {
                &[Role::Name, Role::Thickness, Role::SpotRange, Role::Category, Role::StressFactor]
            }
        }
    }

    pub fn required_roles(self) -> impl Iterator<Item = Role> {
        self.roles().iter().copied().filter(|role| !role.is_optional())
    }

    pub fn has_one_quantity(self) -> bool {
        self.required_roles().count() == 1
    }

    /// Whether “0-20” is a value.
    pub fn takes_classes(self) -> bool {
        self == Self::Histogram
    }

    pub fn most_rows(self) -> usize {
        match self {
            Self::Histogram => 1024,
            Self::Tests => 300,
            Self::YTable | Self::WallStress | Self::RateTable => 500,
            Self::HotSpots => 5000,
            Self::History | Self::Lengths | Self::Stresses | Self::Intensities | Self::Numbers => {
                10_000
            }
        }
    }
}
