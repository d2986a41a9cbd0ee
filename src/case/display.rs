//! The `display` section: how results are shown. It never changes one.

use serde_json::Value;

use super::Setup;
use crate::error::Result;
use crate::input::schema::{Field, Kind, Part, Scale, Unit, UnitSystem, Units, Variant};
use crate::input::text::show;
use crate::model::loading::{CYCLES_PER_YEAR, LOADING};

pub const UNITS: Field = Field::new(
    "units",
    "Units",
    Kind::Choice(UnitSystem::CHOICES),
    "For the page and the summary. A case file and the JSON result are always in N and mm.",
)
.default(r#""si""#);
pub const TIME: Field = Field::new(
    "time",
    "Service life in",
    Kind::Choice(&[("cycles", "Cycles"), ("years", "Years")]),
    "Years need the loading's cycles per year.",
)
.default(r#""cycles""#);
pub const PERFORMANCE_LEVELS: Field =
    Field::new("performance_levels", "Name the levels of β", Kind::Flag, "From hazardous to high: Ang and Tang (1984), as given by Puatatsananon et al. (2006), Table 1.").default("false");
pub const FIGURE: Field = Field::new(
    "figure",
    "Open plot",
    Kind::Text { most: 40 },
    "The plot that the page shows first.",
)
.optional();

/// Each category with A in 10¹¹ MPa³, the fatigue limit in MPa, and the sd of log₁₀ N where Park (2019) gives it.
const AASHTO: [(&str, f64, f64, f64); 8] = [
    ("A", 81.9, 165.0, 0.0),
    ("B", 39.3, 110.0, 0.0),
    ("B'", 20.0, 83.0, 0.0),
    ("C", 14.4, 69.0, 0.063),
    ("C'", 14.4, 83.0, 0.0),
    ("D", 7.21, 48.0, 0.0),
    ("E", 3.61, 31.0, 0.101),
    ("E'", 1.28, 18.0, 0.0),
];
/// Each curve in air, 2016 edition, with m₁, log a₁, log a₂ and the thickness exponent.
const DNV: [(&str, f64, f64, f64, f64); 15] = [
    ("B1", 4.0, 15.117, 17.146, 0.0),
    ("B2", 4.0, 14.885, 16.856, 0.0),
    ("C", 3.0, 12.592, 16.320, 0.05),
    ("C1", 3.0, 12.449, 16.081, 0.10),
    ("C2", 3.0, 12.301, 15.835, 0.15),
    ("D", 3.0, 12.164, 15.606, 0.20),
    ("E", 3.0, 12.010, 15.350, 0.20),
    ("F", 3.0, 11.855, 15.091, 0.25),
    ("F1", 3.0, 11.699, 14.832, 0.25),
    ("F3", 3.0, 11.546, 14.576, 0.25),
    ("G", 3.0, 11.398, 14.330, 0.25),
    ("W1", 3.0, 11.261, 14.101, 0.25),
    ("W2", 3.0, 11.107, 13.845, 0.25),
    ("W3", 3.0, 10.970, 13.617, 0.25),
    ("T", 3.0, 12.48, 16.13, 0.25),
];
const EN_CATEGORIES: [f64; 14] =
    [160.0, 140.0, 125.0, 112.0, 100.0, 90.0, 80.0, 71.0, 63.0, 56.0, 50.0, 45.0, 40.0, 36.0];

macro_rules! names {
    ($table:ident) => {{
        let mut choices = [("", ""); $table.len()];
        let mut index = 0;
        while index < choices.len() {
            choices[index] = ($table[index].0, $table[index].0);
            index += 1;
        }
        choices
    }};
}

const EN_CATEGORY: Field = Field::new(
    "category",
    "Detail category",
    Kind::Number(Scale::plain(1.0, 1000.0)),
    "The stress range in MPa at 2 million cycles.",
)
.start("71");
const AASHTO_CATEGORY: Field = Field::new(
    "category",
    "Category",
    Kind::Choice(&const { names!(AASHTO) }),
    "C and E are drawn with the band of their tests.",
);
const DNV_CURVE: Field = Field::new(
    "curve",
    "Curve",
    Kind::Choice(&const { names!(DNV) }),
    "In air, 2016 edition, corrected for the case's thickness.",
);
const CODES: &[Variant] = &[
    Variant::new("en_1993", "EN 1993-1-9", &[EN_CATEGORY], ""),
    Variant::new("aashto", "AASHTO", &[AASHTO_CATEGORY], ""),
    Variant::new("dnv", "DNV-RP-C203", &[DNV_CURVE], ""),
];
const DESIGN_CURVE: Field =
    Field::new("curve", "Design curve", Kind::Variants(CODES), "A code's S–N curve.");
pub const DESIGN_CURVES: Field = Field::new(
    "design_curves",
    "Design curves",
    Kind::List { item: &DESIGN_CURVE, least: 0, most: 8 },
    "Drawn on the S–N plot.",
)
.default("[]");
pub const DISPLAY: Field = Field::new(
    "display",
    "Display",
    Kind::Group(&[UNITS, TIME, PERFORMANCE_LEVELS, DESIGN_CURVES, FIGURE]),
    "How results are shown.",
)
.default("{}")
.advanced();

/// The units that a case asks for. It need not be valid.
pub fn units(case: &Value) -> Units {
    let display = &case[DISPLAY.key];
    let per_year = case[LOADING.key][CYCLES_PER_YEAR.key]
        .as_f64()
        .filter(|per_year| (1e-3..=1e11).contains(per_year));
    Units {
        system: UnitSystem::from_key(display[UNITS.key].as_str().unwrap_or_default()),
        cycles_per_year: per_year.filter(|_| display[TIME.key] == "years"),
    }
}

pub(super) fn check(setup: &Setup) -> Result<()> {
    let display = setup.root().part(&DISPLAY);
    if display.text(&TIME) == "years" && !setup.root().part(&LOADING).has(&CYCLES_PER_YEAR) {
        return Err(display.error(&TIME, "To show years, give the loading its cycles per year."));
    }
    Ok(())
}

pub struct DesignCurve {
    pub name: String,
    /// Pairs of cycles and stress range, straight between them on log axes.
    pub corners: Vec<[f64; 2]>,
    /// The life at the upper edge of the tests' 95 % band, over the curve's; 1 if it is not known.
    pub band: f64,
}

/// A label and the JSON for each standard curve.
pub fn standard_curves() -> impl Iterator<Item = (String, Value)> {
    use serde_json::json;
    let en = EN_CATEGORIES.map(|category| {
        (format!("EN 1993-1-9, {category}"), json!({"type": "en_1993", "category": category}))
    });
    let aashto = AASHTO
        .map(|row| (format!("AASHTO {}", row.0), json!({"type": "aashto", "category": row.0})));
    en.into_iter()
        .chain(aashto)
        .chain(DNV.map(|row| (format!("DNV {}", row.0), json!({"type": "dnv", "curve": row.0}))))
}

pub fn design_curves(setup: &Setup, units: Units) -> Vec<DesignCurve> {
    setup
        .root()
        .part(&DISPLAY)
        .parts(&DESIGN_CURVES)
        .map(|part| design_curve(part, setup.model.thickness(), units))
        .collect()
}

fn design_curve(part: &Part, thickness: Option<f64>, units: Units) -> DesignCurve {
    const FIRST: f64 = 1e3;
    const LAST: f64 = 1e12;
    let along = |[cycles, stress]: [f64; 2], slope: f64, to: f64| {
        [to, stress * libm::pow(cycles / to, 1.0 / slope)]
    };
    if let Some(&(name, constant, limit, scatter)) =
        AASHTO.iter().find(|row| row.0 == part.text(&AASHTO_CATEGORY))
    {
        let knee = [constant * 1e11 / (limit * limit * limit), limit];
        return DesignCurve {
            name: format!("AASHTO {name}"),
            corners: vec![along(knee, 3.0, FIRST), knee, [LAST, limit]],
            band: libm::exp10(3.92 * scatter),
        };
    }
    if let Some(&(name, slope, first, second, exponent)) =
        DNV.iter().find(|row| row.0 == part.text(&DNV_CURVE))
    {
        let excess = thickness
            .map_or(1.0, |thickness| thickness / if name == "T" { 16.0 } else { 25.0 })
            .max(1.0);
        let at = |cycles: f64, slope: f64, intercept: f64| {
            [
                cycles,
                libm::pow(libm::exp10(intercept) / cycles, 1.0 / slope)
                    / libm::pow(excess, exponent),
            ]
        };
        let corrected = thickness
            .filter(|_| excess > 1.0)
            .map(|thickness| format!(" at {}", units.show(thickness, Unit::Length, 3)));
        return DesignCurve {
            name: format!("DNV {name}{}", corrected.unwrap_or_default()),
            corners: vec![at(FIRST, slope, first), at(1e7, slope, first), at(LAST, 5.0, second)],
            band: 1.0,
        };
    }
    let category = [2e6, part.number(&EN_CATEGORY)];
    let knee = along(category, 3.0, 5e6);
    let cut_off = along(knee, 5.0, 1e8);
    DesignCurve {
        name: format!("EN 1993-1-9, {}", show::number(category[1], 4)),
        corners: vec![along(category, 3.0, FIRST), knee, cut_off, [LAST, cut_off[1]]],
        band: 1.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn design_curves_pass_through_the_codes_tabulated_points() {
        let curve = |json| {
            design_curve(
                &crate::input::schema::compile(&DESIGN_CURVE, &json, Units::default())
                    .unwrap()
                    .root,
                Some(10.0),
                Units::default(),
            )
        };
        let curves: Vec<_> = standard_curves().map(|(_, json)| curve(json)).collect();
        let corner = |name: &str, index: usize| {
            curves.iter().find(|curve| curve.name == name).unwrap().corners[index]
        };
        assert!(
            (corner("EN 1993-1-9, 100", 1)[1] - 73.7).abs() < 0.05
                && (corner("EN 1993-1-9, 100", 2)[1] - 40.5).abs() < 0.05
        );
        for (name, stress) in
            [("DNV B1", 106.97), ("DNV D", 52.63), ("DNV W3", 21.05), ("DNV T", 67.09)]
        {
            assert!((corner(name, 1)[1] / stress - 1.0).abs() < 1e-3, "{name}");
        }
        // Park (2019), Table 17: category E at 138 MPa spans 134,000 to 332,000 cycles.
        let [cycles, stress] = corner("AASHTO E", 0);
        assert!((cycles * (stress / 138.0).powi(3) / 134_000.0 - 1.0).abs() < 0.03);
        assert!(
            (curves.iter().find(|curve| curve.name == "AASHTO E").unwrap().band / (332.0 / 134.0)
                - 1.0)
                .abs()
                < 0.01
        );
    }
}
