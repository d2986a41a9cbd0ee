//! The `loading` section.

use super::cycles::{Bin, LoadCase, Loading, Ranges};
use crate::error::Result;
use crate::input::schema::preset::lognormal;
use crate::input::schema::{
    Choice, Column, Field, Kind, Meaning, Part, Preset, Reader, Scale, Unit, Variant, words,
};
use crate::mechanics::loading::weibull::weibull_bands;
use crate::model::facts::RangeKind;

const SIGNED_STRESS: Scale = Scale::new(Unit::Stress, -5000.0, 5000.0);

const STRESS_RANGE: Field = Field::variable(
    "stress_range",
    "Stress range",
    "$\\Delta\\sigma$",
    SIGNED_STRESS,
    "Negative for a cycle in compression, as on a compression brace.",
)
.start("100")
.slider(20.0, 300.0);
pub const STRESS_RATIO: Field = Field::variable(
    "stress_ratio",
    "Stress ratio",
    "$R$",
    Scale::plain(-100.0, 0.999),
    "A cycle's two stresses are $\\frac{\\Delta\\sigma}{1 - R}$ and \
     $\\frac{R \\Delta\\sigma}{1 - R}$.",
)
.default("0")
.slider(-1.0, 0.8)
.reason(
    "At R = 1 the stress does not vary. For a cycle in compression, give a negative stress range.",
);
const DEGREE_OF_BENDING: Field = Field::variable(
    "degree_of_bending",
    "Degree of bending",
    "$\\mathrm{DOB}$",
    Scale::plain(-1.0, 2.0),
    "The share of the surface stress that is bending.",
)
.default("0")
.advanced();
const MODEL_FACTOR: Field = Field::variable(
    "factor",
    "Model factor",
    "",
    Scale::plain(0.0, 100.0),
    "Multiplies every applied stress.",
)
.start(r#"{"distribution": "lognormal", "mean": 1, "sd": 0.1}"#)
.presets(&[
    Preset::new("JCSS (2011), global stress", || lognormal(1.0, 0.1)),
    Preset::new("JCSS (2011), SCF, or K by formula", || lognormal(1.0, 0.2)),
    Preset::new("JCSS (2011), K by finite elements", || lognormal(1.0, 0.07)),
]);
const MODEL_FACTORS: Field = Field::new(
    "model_factors",
    "Model factors",
    Kind::Map { item: &MODEL_FACTOR, most: 12 },
    "Named multipliers on stress, for what the stress analysis does not know.",
)
.default("{}")
.advanced();
pub const CYCLES_PER_YEAR: Field = Field::new(
    "cycles_per_year",
    "Cycles per year",
    Kind::Number(Scale::plain(1e-3, 1e11)),
    "Lets lives be shown in years, and gives the annual β.",
)
.start("1000000")
.optional();
pub const YEAR_BUILT: Field = Field::new(
    "year_built",
    "Year built",
    Kind::Number(Scale::plain(1800.0, 2300.0)),
    "With it, results, inspections and retrofits go by calendar years. For found cracks, it is \
     the year of the finding.",
)
.start("2000")
.optional();
const RANGE_KINDS: [Meaning<Choice, RangeKind>; 3] = [
    Choice::new("unstated", "Not stated").means(RangeKind::Unstated),
    Choice::new("constant", "The same in every cycle").means(RangeKind::Constant),
    Choice::new("equivalent", "The equivalent of a spectrum").means(RangeKind::Equivalent),
];
const RANGE_KIND: Field = Field::new(
    "range_is",
    "The stress range is",
    Kind::Choice(&words(&RANGE_KINDS)),
    "A template chooses its growth law by it. An equivalent range may lie below a threshold that \
     the spectrum's larger ranges pass, and the result then says so.",
)
.default(r#""unstated""#)
.advanced();
pub const RANGE_RENEWED_EVERY: Field = Field::new(
    "renewed_every",
    "Range drawn anew every",
    Kind::Number(Scale::new(Unit::Cycles, 1.0, 1e14)),
    "A random stress range then holds for one such period. The crack grows at the mean rate over all \
     periods, and fractures in the first whose peak is too high for the toughness. If absent, the \
     range is drawn once.",
)
.start("100")
.optional()
.advanced();

const NOMINAL: Field = Field::variable(
    "nominal",
    "Nominal stress range",
    "$\\Delta\\sigma$",
    SIGNED_STRESS,
    "In the member, for this load case.",
)
.start("40");
const SCF: Field = Field::variable(
    "scf",
    "Stress concentration factor",
    "$\\mathrm{SCF}$",
    Scale::plain(-100.0, 100.0),
    "From nominal to hot-spot stress, at this site.",
)
.start("2");
const fn load_case(key: &'static str, label: &'static str) -> Field {
    Field::new(
        key,
        label,
        Kind::Group(&[NOMINAL, SCF]),
        "A load case of Walbridge et al. (2006), Table 4.",
    )
    .optional()
    .qualifying()
}
const LOAD_CASES: [Field; 5] = [
    load_case("brace_axial", "Balanced axial, brace").usual(),
    load_case("brace_unbalanced_bending", "Unbalanced in-plane bending, brace"),
    load_case("brace_balanced_bending", "Balanced in-plane bending, brace"),
    load_case("chord_axial", "Axial, chord"),
    load_case("chord_bending", "In-plane bending, chord"),
];

const BIN_RANGE: Column =
    Column::new("stress_range", "Stress range", Scale::new(Unit::Stress, 0.0, 5000.0));
const BIN_COUNT: Column = Column::new("count", "Count", Scale::plain(0.0, 1e15));
const BIN_MEAN: Column = Column::new("mean", "Mean stress", SIGNED_STRESS).optional();
pub const BINS: Field = Field::new(
    "bins",
    "Bins",
    Kind::Table { columns: &[BIN_RANGE, BIN_COUNT, BIN_MEAN], least: 1, most: 1024 },
    "Only the proportions of the counts matter. A bin without a mean uses the stress ratio.",
)
.start(
    r#"[
        {"stress_range": 40, "count": 900},
        {"stress_range": 80, "count": 90},
        {"stress_range": 160, "count": 10}
    ]"#,
);

const SCALE: Field = Field::variable(
    "scale",
    "Weibull scale",
    "$q$",
    Scale::new(Unit::Stress, 0.0, 5000.0),
    "The range that 37 % of cycles exceed.",
)
.start("12");
const SHAPE: Field = Field::variable(
    "shape",
    "Weibull shape",
    "$h$",
    Scale::plain(0.4, 2.5),
    "About 0.8 to 1.1 for waves; 2 is the Rayleigh spectrum.",
)
.start("1");
const PEAK_CYCLES: Field = Field::new(
    "peak_cycles",
    "Largest range, once in",
    Kind::Number(Scale::plain(1e3, 1e12)),
    "No range is larger than the one exceeded once in this many cycles.",
)
.default("1e8")
.advanced();

const VARIANTS: [Meaning<Variant, Reader<Ranges>>; 4] = [
    Variant::new(
        "constant",
        "Constant amplitude",
        &[
            STRESS_RANGE,
            STRESS_RATIO,
            DEGREE_OF_BENDING,
            MODEL_FACTORS,
            CYCLES_PER_YEAR,
            YEAR_BUILT,
            RANGE_KIND,
            RANGE_RENEWED_EVERY,
        ],
        "Every cycle has the same range, which may be the equivalent of a spectrum.",
    )
    .means(constant),
    Variant::new(
        "hot_spot",
        "Nominal stresses × SCFs",
        &[
            LOAD_CASES[0],
            LOAD_CASES[1],
            LOAD_CASES[2],
            LOAD_CASES[3],
            LOAD_CASES[4],
            STRESS_RATIO,
            DEGREE_OF_BENDING,
            MODEL_FACTORS,
            CYCLES_PER_YEAR,
            YEAR_BUILT,
            RANGE_KIND,
        ],
        "$\\Delta\\sigma = \\sum_i \\mathrm{SCF}_i \\Delta\\sigma_i$, over the nominal ranges of \
         up to five load cases: Walbridge et al. (2006), Eq. 23.",
    )
    .means(hot_spot),
    Variant::new(
        "histogram",
        "Histogram or counted history",
        &[BINS, STRESS_RATIO, DEGREE_OF_BENDING, MODEL_FACTORS, CYCLES_PER_YEAR, YEAR_BUILT],
        "Bin $i$ has the share $p_i = n_i / \\sum_j n_j$ of the cycles. Cycles count all bins \
         together.",
    )
    .means(histogram),
    Variant::new(
        "weibull",
        "Weibull long-term spectrum",
        &[
            SCALE,
            SHAPE,
            PEAK_CYCLES,
            STRESS_RATIO,
            DEGREE_OF_BENDING,
            MODEL_FACTORS,
            CYCLES_PER_YEAR,
            YEAR_BUILT,
        ],
        "A range $s$ is exceeded by the share $\\exp(-(s/q)^h)$ of cycles, up to the largest \
         range, at which all above it are held.",
    )
    .means(weibull),
];
pub const LOADING: Field = Field::new(
    "loading",
    "Loading",
    Kind::Variants(&words(&VARIANTS)),
    "The stress at the crack's place, without the notch of the weld itself. Under a spectrum, a \
     crack grows at the mean rate over its ranges, with threshold and closure in each.",
);

pub fn variant(ranges: &Ranges) -> Variant {
    let [constant, hot_spot, histogram, weibull] = words(&VARIANTS);
    match ranges {
        Ranges::Constant(_) => constant,
        Ranges::HotSpot(_) => hot_spot,
        Ranges::Histogram(_) => histogram,
        Ranges::Weibull { .. } => weibull,
    }
}

/// `stress_scale` multiplies every stress.
pub fn read(root: &Part, stress_scale: f64) -> Result<Loading> {
    let part = root.part(&LOADING)?;
    if part.has(&YEAR_BUILT) && !part.has(&CYCLES_PER_YEAR) {
        return Err(part.error(&CYCLES_PER_YEAR, "A year built needs the cycles per year."));
    }
    let range_kind = part.has(&RANGE_KIND).then(|| part.choice(&RANGE_KIND, &RANGE_KINDS));
    Ok(Loading {
        range_kind: range_kind.transpose()?,
        year_built: part.optional_number(&YEAR_BUILT),
        ranges: part.read(&VARIANTS)?,
        stress_ratio: part.variable(&STRESS_RATIO)?,
        degree_of_bending: part.variable(&DEGREE_OF_BENDING)?,
        model_factors: part.variables(&MODEL_FACTORS),
        cycles_per_year: part.optional_number(&CYCLES_PER_YEAR),
        stress_scale,
    })
}

fn constant(part: &Part) -> Result<Ranges> {
    Ok(Ranges::Constant(part.variable(&STRESS_RANGE)?))
}

fn hot_spot(part: &Part) -> Result<Ranges> {
    let mut cases = Vec::new();
    for case in LOAD_CASES.iter().filter_map(|field| part.optional_part(field)) {
        cases.push(LoadCase { nominal: case.variable(&NOMINAL)?, scf: case.variable(&SCF)? });
    }
    if cases.is_empty() {
        return Err(part.error(&LOAD_CASES[0], "At least one load case is needed."));
    }
    Ok(Ranges::HotSpot(cases))
}

fn histogram(part: &Part) -> Result<Ranges> {
    let total: f64 = part.rows(&BINS, |row| row.number(&BIN_COUNT))?.iter().sum();
    if total == 0.0 {
        return Err(part.error(&BINS, "Every count is zero, so there are no cycles."));
    }
    let bins = part.rows(&BINS, |row| {
        let count = row.number(&BIN_COUNT)?;
        let range = row.number(&BIN_RANGE)?;
        let mean = row.optional_number(&BIN_MEAN);
        Ok((count > 0.0).then_some(Bin { range, mean, share: count / total }))
    })?;
    Ok(Ranges::Histogram(bins.into_iter().flatten().collect()))
}

fn weibull(part: &Part) -> Result<Ranges> {
    let peak_cycles = part.number(&PEAK_CYCLES)?;
    Ok(Ranges::Weibull {
        scale: part.variable(&SCALE)?,
        shape: part.variable(&SHAPE)?,
        peak_cycles,
        bands: weibull_bands(peak_cycles),
    })
}
