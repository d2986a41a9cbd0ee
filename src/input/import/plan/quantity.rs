//! The kind of quantity that a role holds, and the units that are offered for it.

use crate::input::import::language::unit::{INTENSITY, LENGTH, Measure, RATE, TIME};
use crate::input::import::target::{Meaning, Role, Target};
use crate::input::schema::{Unit, UnitSystem};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    /// Or a strain, which Young's modulus turns into one.
    Stress,
    Length,
    Intensity,
    Rate,
    Time,
    Count,
    Plain,
}

impl Quantity {
    pub fn of(target: Target, role: Role, meaning: Meaning) -> Self {
        match (role, target) {
            (Role::Partner, _) if meaning == Meaning::Ratio => Self::Plain,
            (
                Role::Stress
                | Role::WallStress
                | Role::Range
                | Role::SpotRange
                | Role::Partner
                | Role::Mean,
                _,
            ) => Self::Stress,
            (Role::Time, _) => Self::Time,
            (Role::Count | Role::Cycles, _) => Self::Count,
            (Role::Depth | Role::WallDepth | Role::Thickness, _)
            | (Role::Value, Target::Lengths) => Self::Length,
            (Role::RangeOfK, _) | (Role::Value, Target::Intensities) => Self::Intensity,
            (Role::Rate, _) => Self::Rate,
            (Role::Value, Target::Stresses) => Self::Stress,
            (Role::Outcome | Role::Factor | Role::Value, _) => Self::Plain,
            (Role::Name | Role::Category | Role::StressFactor, _) => Self::Plain,
        }
    }

    pub fn is_measured_in(self, measure: &Measure) -> bool {
        match self {
            Self::Stress => measure.is_stress_or_strain(),
            Self::Length => measure.dimension == LENGTH,
            Self::Intensity => measure.dimension == INTENSITY,
            // “Per cycle” often goes without saying.
            Self::Rate => [RATE, LENGTH].contains(&measure.dimension),
            Self::Time => measure.dimension == TIME,
            Self::Count | Self::Plain => measure.is_count(),
        }
    }

    /// Any other that the grammar can read is taken too.
    pub fn offered_units(self) -> &'static [&'static str] {
        match self {
            Self::Stress => &["MPa", "ksi", "psi", "Pa", "kPa", "GPa", "kN/cm²", "µε", "ε", "%"],
            Self::Length => &["mm", "in", "m", "cm", "µm"],
            Self::Intensity => &["MPa√mm", "MPa√m", "ksi√in"],
            Self::Rate => &["mm/cycle", "m/cycle", "in/cycle"],
            Self::Time => &["s", "ms", "min", "h", "days"],
            Self::Count => &["cycles", "kilocycles", "megacycles", "0.5 cycles"],
            Self::Plain => &[],
        }
    }

    /// For a file that names none.
    pub fn usual_unit(self, system: UnitSystem) -> &'static str {
        match self {
            Self::Stress => system.unit(Unit::Stress).symbol,
            Self::Length => system.unit(Unit::Length).symbol,
            Self::Intensity => system.unit(Unit::Intensity).symbol,
            Self::Rate => system.unit(Unit::Rate).symbol,
            Self::Time => "s",
            Self::Count | Self::Plain => "cycles",
        }
    }
}
