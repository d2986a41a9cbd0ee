//! Units at the edges. The engine and case files use N, mm, MPa, MPa√mm, cycles and degrees.

use crate::input::text::show;

/// In mm.
const INCH: f64 = 25.4;
/// In MPa.
const KSI: f64 = 6.894757293168361;

/// The keys of a time that is not given in cycles.
pub const YEARS: &str = "years";
pub const CALENDAR_YEAR: &str = "calendar_year";
/// A later year is shown as a large number.
const LAST_PLAIN_YEAR: f64 = 9999.0;

/// What kind of quantity a number is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    None,
    Length,
    Stress,
    Intensity,
    Rate,
    Angle,
    /// In °C, whatever the system.
    Temperature,
    /// Of a Charpy test.
    Energy,
    /// The J-integral.
    SurfaceEnergy,
    /// A length of service, which may be shown in years.
    Cycles,
    /// A moment in service, in cycles from new. It may also be shown as a calendar year.
    Time,
    /// A growth constant, stored in the units that its law states.
    Constant,
    /// The unit of the input that a neighbouring field names.
    OfInput,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum UnitSystem {
    #[default]
    Si,
    SiMetres,
    Us,
}

pub struct ShownUnit {
    /// One of it, in engine units.
    pub factor: f64,
    pub symbol: &'static str,
}

impl UnitSystem {
    pub fn unit(self, unit: Unit) -> ShownUnit {
        let (factor, symbol) = match (unit, self) {
            (Unit::Length, Self::Us) => (INCH, "in"),
            (Unit::Length, _) => (1.0, "mm"),
            (Unit::Stress, Self::Us) => (KSI, "ksi"),
            (Unit::Stress, _) => (1.0, "MPa"),
            (Unit::Intensity, Self::Us) => (KSI * INCH.sqrt(), "ksi√in"),
            (Unit::Intensity, Self::SiMetres) => (1000f64.sqrt(), "MPa√m"),
            (Unit::Intensity, Self::Si) => (1.0, "MPa√mm"),
            (Unit::Rate, Self::Us) => (INCH, "in/cycle"),
            (Unit::Rate, Self::SiMetres) => (1000.0, "m/cycle"),
            (Unit::Rate, Self::Si) => (1.0, "mm/cycle"),
            (Unit::Angle, _) => (1.0, "°"),
            (Unit::Temperature, _) => (1.0, "°C"),
            (Unit::Energy, _) => (1.0, "J"),
            (Unit::SurfaceEnergy, Self::Us) => (KSI * INCH, "kip/in"),
            (Unit::SurfaceEnergy, _) => (1.0, "kJ/m²"),
            (Unit::Cycles | Unit::Time, _) => (1.0, "cycles"),
            (Unit::None | Unit::Constant | Unit::OfInput, _) => (1.0, ""),
        };
        ShownUnit { factor, symbol }
    }

    /// What to add to ln C to take it to engine units, as `constant + slope × power`, for a law in
    /// which the rate goes with K to that power.
    pub fn ln_constant_shift(self) -> [f64; 2] {
        [libm::log(self.unit(Unit::Rate).factor), -libm::log(self.unit(Unit::Intensity).factor)]
    }
}

/// How numbers are shown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Units {
    pub system: UnitSystem,
    /// Present if service life is shown in years.
    pub cycles_per_year: Option<f64>,
    /// Present if times are shown as calendar years.
    pub year_built: Option<f64>,
}

impl Units {
    /// One shown unit in engine units.
    pub fn factor(&self, unit: Unit) -> f64 {
        self.years(unit).unwrap_or(self.system.unit(unit).factor)
    }

    pub fn symbol(&self, unit: Unit) -> &'static str {
        match (self.years(unit), self.is_calendar(unit)) {
            (_, true) => "year",
            (Some(_), false) => "years",
            (None, false) => self.system.unit(unit).symbol,
        }
    }

    fn years(&self, unit: Unit) -> Option<f64> {
        self.cycles_per_year.filter(|_| matches!(unit, Unit::Cycles | Unit::Time))
    }

    pub fn is_calendar(&self, unit: Unit) -> bool {
        unit == Unit::Time && self.year_built.is_some()
    }

    /// What an engine value of zero is shown as.
    pub fn origin(&self, unit: Unit) -> f64 {
        self.year_built.filter(|_| unit == Unit::Time).unwrap_or(0.0)
    }

    pub fn shown(&self, value: f64, unit: Unit) -> f64 {
        value / self.factor(unit) + self.origin(unit)
    }

    /// With lives and times in cycles.
    pub fn in_cycles(self) -> Self {
        Self { system: self.system, ..Self::default() }
    }

    /// An engine value without its unit.
    pub fn bare(&self, value: f64, unit: Unit, digits: usize) -> String {
        let shown = self.shown(value, unit);
        if self.is_calendar(unit) && shown <= LAST_PLAIN_YEAR {
            show::number(shown, 5)
        } else if matches!(unit, Unit::Cycles | Unit::Time) && digits <= 3 {
            show::large(shown)
        } else {
            show::number(shown, digits)
        }
    }

    /// An engine value with its unit.
    pub fn show(&self, value: f64, unit: Unit, digits: usize) -> String {
        if self.is_calendar(unit) {
            return self.bare(value, unit, digits);
        }
        with_symbol(&self.bare(value, unit, digits), self.symbol(unit))
    }

    /// A heading such as “Depth (mm)”.
    pub fn heading(&self, label: &str, unit: Unit) -> String {
        match self.symbol(unit) {
            "" => label.into(),
            symbol => format!("{label} ({symbol})"),
        }
    }
}

/// A written number and its unit.
pub fn with_symbol(number: &str, symbol: &str) -> String {
    match (number, symbol) {
        (_, "" | "°") => format!("{number}{symbol}"),
        ("1", "years") => "1 year".into(),
        _ => format!("{number} {symbol}"),
    }
}
