//! The material: its crack growth law and threshold.

use serde_json::Value;

use crate::input::schema::{
    Column, Field, Inputs, Kind, Preset, Scale, Unit, UnitSystem, Variant, path,
};
use crate::input::text::show::rounded;
use crate::math::numerics::Real;
use crate::mechanics::fracture::growth_law::{Growth, Law, PowerLaw};

pub const LN_C: Field = Field::variable(
    "ln_c",
    "Growth constant, logarithm",
    "ln C",
    Scale::new(Unit::Constant, -150.0, 0.0),
    "The natural logarithm of C.",
)
.start(r#"{"distribution": "normal", "mean": -29.48, "sd": 0.2}"#)
.usual()
.or("c");
pub const C: Field = Field::variable(
    "c",
    "Growth constant",
    "C",
    Scale::new(Unit::Constant, 1e-36, 1.0),
    "Instead of its logarithm.",
)
.start("1.58e-13")
.optional()
.or("ln_c");
pub const M: Field =
    Field::variable("m", "Exponent", "m", Scale::plain(1.0, 10.0), "About 3 for steel.").start("3");
pub const UNITS: Field =
    Field::new("units", "C is stated in", Kind::Choice(UnitSystem::CHOICES), "The units of growth per cycle and of K that C belongs to. Each sample converts C with its own m.")
        .default(r#""si""#)
        .advanced();
pub const THRESHOLD: Field = Field::variable(
    "threshold",
    "Threshold",
    "ΔKth",
    Scale::new(Unit::Intensity, 0.0, 1e4),
    "A cycle with a smaller range of K does no harm.",
)
.default("0")
.presets(&[
    ("BS 7910, welded joints", "63"),
    ("JCSS (2011), air", r#"{"distribution": "lognormal", "mean": 140, "sd": 56}"#),
    ("Walbridge et al. (2006)", r#"{"distribution": "lognormal", "mean": 100, "sd": 15}"#),
]);
const THRESHOLD_FORM: Field = Field::new(
    "threshold_form",
    "Form of the threshold",
    Kind::Choice(&[("cutoff", "Cut-off"), ("subtracted", "Subtracted")]),
    "A cut-off leaves the rate above the threshold as it is. The other form subtracts the rate at the threshold: Walbridge et al. (2006), Eq. 1.",
)
.default(r#""cutoff""#)
.advanced();
const GAMMA: Field = Field::variable(
    "gamma",
    "Walker exponent",
    "γ",
    Scale::plain(0.0, 1.0),
    "At 1 the stress ratio has no effect.",
)
.start("0.5");
const LOWER: Field = Field::new(
    "lower",
    "Lower branch",
    Kind::Group(&[LN_C, C, M]),
    "The steeper branch, for small ΔK.",
)
.start(r#"{"c": 4.8e-18, "m": 5.1}"#);
const UPPER: Field =
    Field::new("upper", "Upper branch", Kind::Group(&[LN_C, C, M]), "For large ΔK.")
        .start(r#"{"c": 5.86e-13, "m": 2.88}"#);
const RATE_COLUMNS: &[Column] = &[
    Column::new("range", "Range of K", Scale::new(Unit::Intensity, 0.01, 1e6)).rising(),
    Column::new("rate", "Growth rate", Scale::new(Unit::Rate, 1e-20, 1e3)).rising(),
];
const POINTS: Field = Field::new("points", "Rate against ΔK", Kind::Table { columns: RATE_COLUMNS, least: 2, most: 500 }, "Both rising; joined by straight lines on log axes.")
    .start(r#"[{"range": 60, "rate": 6e-9}, {"range": 200, "rate": 2.5e-6}, {"range": 4000, "rate": 0.014}]"#);
const RATE_FACTOR: Field = Field::variable(
    "factor",
    "Rate factor",
    "",
    Scale::plain(1e-6, 1e6),
    "Multiplies every rate of the table, to give it scatter.",
)
.default("1");

const LAWS: &[Variant] = &[
    Variant::new(
        "paris",
        "Paris",
        &[LN_C, C, M, UNITS, THRESHOLD, THRESHOLD_FORM],
        "da/dN = C ΔKᵐ: Paris and Erdogan (1963).",
    ),
    Variant::new(
        "bilinear",
        "Bilinear (BS 7910, JCSS)",
        &[LOWER, UPPER, UNITS, THRESHOLD, THRESHOLD_FORM],
        "da/dN is the smaller of two Paris laws: BS 7910 and JCSS (2011).",
    ),
    Variant::new(
        "forman",
        "Forman",
        &[LN_C.start("-21.9"), C, M, UNITS, THRESHOLD, THRESHOLD_FORM],
        "da/dN = C ΔKᵐ / ((1 − R) KIc − ΔK): Forman et al. (1967), as given by Puatatsananon et al. (2006), Eq. 6.",
    ),
    Variant::new(
        "walker",
        "Walker",
        &[LN_C, C, M, GAMMA, UNITS, THRESHOLD, THRESHOLD_FORM],
        "da/dN = C (ΔK / (1 − R)^(1 − γ))ᵐ: Walker (1970), as given by Puatatsananon et al. (2006), Eq. 7.",
    ),
    Variant::new(
        "table",
        "Table look-up",
        &[POINTS, RATE_FACTOR, THRESHOLD, THRESHOLD_FORM],
        "da/dN is interpolated in a table of measured rates.",
    ),
];

macro_rules! paris {
    ($source:literal, $ln_c:literal, $m:literal) => {
        ($source, concat!(r#"{"type": "paris", "ln_c": "#, $ln_c, r#", "m": "#, $m, "}"))
    };
    ($source:literal, $mean:literal +- $sd:literal, $m:literal) => {
        (
            $source,
            concat!(
                r#"{"type": "paris", "ln_c": {"distribution": "normal", "mean": "#,
                $mean,
                r#", "sd": "#,
                $sd,
                r#"}, "m": "#,
                $m,
                "}"
            ),
        )
    };
}

macro_rules! bilinear {
    ($source:literal, $([$mean:literal, $cov:literal, $m:literal]),*; $threshold:literal) => {
        bilinear!(@join $source, $threshold, $(concat!(r#"{"c": {"distribution": "lognormal", "mean": "#, $mean, r#", "cov": "#, $cov, r#"}, "m": "#, $m, "}")),*)
    };
    (@join $source:literal, $threshold:literal, $lower:expr, $upper:expr) => {
        ($source, concat!(r#"{"type": "bilinear", "lower": "#, $lower, r#", "upper": "#, $upper, r#", "threshold": "#, $threshold, "}"))
    };
}

/// Park (2019), Tables 2 and 10; JCSS; and BS 7910, whose mean + 2 sd is read linearly, as JCSS does.
const MATERIALS: &[Preset] = &[
    paris!("Park (2019), from Barsom (1971)", "-29.48" + -"0.2", "3"),
    paris!("Walbridge et al. (2006), for use with closure", "-28.8" + -"0.55", "3"),
    paris!("King (1998)", "-29.02" + -"0.37", "3"),
    paris!("DNV (1984)", "-29.84" + -"0.55", "3.1"),
    paris!("Snijder et al. (1987)", "-27.76" + -"0.23", "2.8"),
    paris!("Hirt and Fisher (1973), mean", "-29.72", "3"),
    paris!("Barsom and Rolfe (1999), upper bound", "-29.15", "3"),
    ("BS 7910, simplified, air", r#"{"type": "paris", "c": 5.21e-13, "m": 3, "threshold": 63}"#),
    ("BS 7910, simplified, sea water", r#"{"type": "paris", "c": 2.3e-12, "m": 3}"#),
    bilinear!("JCSS (2011) and BS 7910, air, R ≥ 0.5", ["4.8e-18", "1.7", "5.1"], ["5.86e-13", "0.6", "2.88"]; r#"{"distribution": "lognormal", "mean": 140, "cov": 0.4}"#),
    bilinear!("JCSS (2011) and BS 7910, free corrosion, R ≥ 0.5", ["5.37e-14", "1.1", "3.42"], ["5.67e-7", "0.16", "1.11"]; "0"),
    bilinear!("BS 7910, air, R < 0.5", ["1.21e-26", "1.31", "8.16"], ["3.98e-13", "0.35", "2.88"]; "63"),
    bilinear!("BS 7910, free corrosion, R < 0.5", ["3e-14", "0.93", "3.42"], ["1.27e-7", "0.26", "1.3"]; "0"),
    bilinear!("BS 7910, −850 mV, R < 0.5", ["1.21e-26", "1.31", "8.16"], ["5.16e-12", "0.78", "2.67"]; "63"),
    bilinear!("BS 7910, −850 mV, R ≥ 0.5", ["4.8e-18", "1.7", "5.1"], ["6e-12", "1.18", "2.67"]; "63"),
];

pub const GROWTH: Field =
    Field::new("growth", "Material", Kind::Variants(LAWS), "How fast a crack grows.")
        .presets(MATERIALS);

/// The power of K that C goes with.
fn power_of_k(kind: &str) -> f64 {
    if kind == "forman" { -1.0 } else { 0.0 }
}

pub fn growth<R: Real>(inputs: Inputs<R>, toughness: Option<R>) -> Growth<R> {
    let power = |branch: Inputs<R>| {
        let (mut ln_c, exponent) =
            (branch.optional(&LN_C).unwrap_or_else(|| branch.value(&C).ln()), branch.value(&M));
        let system = UnitSystem::from_key(inputs.part.text(&UNITS));
        if system != UnitSystem::Si {
            ln_c =
                ln_c + (exponent + power_of_k(inputs.part.kind)).poly(system.ln_constant_shift());
        }
        PowerLaw::new(ln_c, exponent)
    };
    let law = match (inputs.part.kind, toughness) {
        ("walker", _) => Law::Walker { power: power(inputs), gamma: inputs.value(&GAMMA) },
        ("forman", Some(toughness)) => Law::Forman { power: power(inputs), toughness },
        ("bilinear", _) => {
            Law::Bilinear([&LOWER, &UPPER].map(|branch| power(inputs.child(branch))))
        }
        ("table", _) => {
            Law::Table { rows: inputs.part.rows(&POINTS), factor: inputs.value(&RATE_FACTOR) }
        }
        _ => Law::Paris(power(inputs)),
    };
    Growth::new(law, inputs.value(&THRESHOLD), inputs.part.text(&THRESHOLD_FORM) == "subtracted")
}

/// States a law's constants in other units. A law with a random m keeps its own: C in other units
/// would then depend on m, which no distribution of C alone can express.
pub fn restate(law: &mut Value, to: UnitSystem) {
    let kind = law["type"].as_str().unwrap_or_default().to_owned();
    let from = UnitSystem::from_key(law[UNITS.key].as_str().unwrap_or_default());
    let branches: &[&str] = if kind == "bilinear" { &[LOWER.key, UPPER.key] } else { &[""] };
    let exponents: Option<Vec<f64>> =
        branches.iter().map(|branch| path::get(law, branch)[M.key].as_f64()).collect();
    let Some(exponents) = exponents.filter(|_| from != to) else { return };
    // Fewer digits on the way back, so that a round trip restores what was typed.
    let digits = if to == UnitSystem::Si { 12 } else { 15 };
    for (branch, exponent) in branches.iter().zip(exponents) {
        let shift_of =
            |system: UnitSystem| (exponent + power_of_k(&kind)).poly(system.ln_constant_shift());
        let shift = shift_of(from) - shift_of(to);
        let branch = path::entry(law, branch);
        if let Some((mean, cov)) =
            branch[LN_C.key]["mean"].as_f64().zip(branch[LN_C.key]["cov"].as_f64())
        {
            path::set_input(branch, "ln_c.sd", (cov * mean.abs()).into());
        }
        let mut convert = |paths: &[&str], change: &dyn Fn(f64) -> f64| {
            for at in paths {
                if let Some(value) = path::get(branch, at).as_f64() {
                    *path::entry(branch, at) = rounded(change(value), digits).into();
                }
            }
        };
        convert(&["ln_c", "ln_c.mean", "ln_c.min", "ln_c.max"], &|value| value + shift);
        convert(&["c", "c.mean", "c.sd", "c.min", "c.max"], &|value| value * libm::exp(shift));
    }
    match to {
        UnitSystem::Si => path::remove(law, UNITS.key),
        _ => law[UNITS.key] = UnitSystem::CHOICES[to as usize].0.into(),
    }
}
