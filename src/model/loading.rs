//! The applied stress cycles: constant, from nominal stresses, or a spectrum.

use crate::error::Result;
use crate::input::schema::{Column, Field, Inputs, Kind, Part, Scale, Unit, Variant};
use crate::math::numerics::Real;
use crate::mechanics::loading::weibull::{Band, weibull_bands};

const SIGNED_STRESS: Scale = Scale::new(Unit::Stress, -5000.0, 5000.0);

pub const STRESS_RANGE: Field = Field::variable(
    "stress_range",
    "Stress range",
    "Δσ",
    SIGNED_STRESS,
    "Negative for a cycle in compression, as on a compression brace.",
)
.start("100")
.slider(20.0, 300.0);
const STRESS_RATIO: Field = Field::variable(
    "stress_ratio",
    "Stress ratio",
    "R",
    Scale::plain(-100.0, 0.999),
    "A cycle's two stresses are Δσ/(1 − R) and R Δσ/(1 − R).",
)
.default("0")
.slider(-1.0, 0.8)
.reason(
    "At R = 1 the stress does not vary. For a cycle in compression, give a negative stress range.",
);
pub const DEGREE_OF_BENDING: Field = Field::variable(
    "degree_of_bending",
    "Degree of bending",
    "DOB",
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
    ("JCSS (2011), global stress", r#"{"distribution": "lognormal", "mean": 1, "sd": 0.1}"#),
    ("JCSS (2011), SCF, or K by formula", r#"{"distribution": "lognormal", "mean": 1, "sd": 0.2}"#),
    (
        "JCSS (2011), K by finite elements",
        r#"{"distribution": "lognormal", "mean": 1, "sd": 0.07}"#,
    ),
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

const NOMINAL: Field = Field::variable(
    "nominal",
    "Nominal stress range",
    "Δσ",
    SIGNED_STRESS,
    "In the member, for this load case.",
)
.start("40");
const SCF: Field = Field::variable(
    "scf",
    "Stress concentration factor",
    "SCF",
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
}
const LOAD_CASES: [Field; 5] = [
    load_case("brace_axial", "Balanced axial, brace").usual(),
    load_case("brace_unbalanced_bending", "Unbalanced in-plane bending, brace"),
    load_case("brace_balanced_bending", "Balanced in-plane bending, brace"),
    load_case("chord_axial", "Axial, chord"),
    load_case("chord_bending", "In-plane bending, chord"),
];

const BIN_COLUMNS: &[Column] = &[
    Column::new("stress_range", "Stress range", Scale::new(Unit::Stress, 0.0, 5000.0)),
    Column::new("count", "Count", Scale::plain(0.0, 1e15)),
    Column::new("mean", "Mean stress", SIGNED_STRESS).optional(),
];
pub const BINS: Field =
    Field::new("bins", "Bins", Kind::Table { columns: BIN_COLUMNS, least: 1, most: 1024 }, "Only the proportions of the counts matter. A bin without a mean uses the stress ratio.")
        .start(r#"[{"stress_range": 40, "count": 900}, {"stress_range": 80, "count": 90}, {"stress_range": 160, "count": 10}]"#);

const SCALE: Field = Field::variable(
    "scale",
    "Weibull scale",
    "q",
    Scale::new(Unit::Stress, 0.0, 5000.0),
    "The range that 37 % of cycles exceed.",
)
.start("12");
const SHAPE: Field = Field::variable(
    "shape",
    "Weibull shape",
    "h",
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

const VARIANTS: &[Variant] = &[
    Variant::new(
        "constant",
        "Constant amplitude",
        &[STRESS_RANGE, STRESS_RATIO, DEGREE_OF_BENDING, MODEL_FACTORS, CYCLES_PER_YEAR.advanced()],
        "Every cycle has the same range.",
    ),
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
            CYCLES_PER_YEAR.advanced(),
        ],
        "Δσ = Σ SCF × nominal range, over five load cases: Walbridge et al. (2006), Eq. 23.",
    ),
    Variant::new(
        "histogram",
        "Histogram or counted history",
        &[BINS, STRESS_RATIO, DEGREE_OF_BENDING, MODEL_FACTORS, CYCLES_PER_YEAR],
        "The growth rate is the mean over the bins, with threshold and closure in each. Cycles count all bins together.",
    ),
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
        ],
        "A range s is exceeded by the share exp(−(s/q)ʰ) of cycles. The growth rate is the mean over about 50 bands, with threshold and closure in each.",
    ),
];
pub const LOADING: Field = Field::new(
    "loading",
    "Loading",
    Kind::Variants(VARIANTS),
    "The stress at the crack's place, without the notch of the weld itself.",
);

#[derive(Clone, Copy)]
pub struct Cycle<R> {
    /// Never negative.
    pub range: R,
    /// The algebraically larger stress.
    pub peak: R,
    /// Of all cycles.
    pub share: f64,
    /// Where it stands for a band of ranges: the band's width over the range.
    pub width: Option<R>,
}

/// What is the same for every sample.
pub struct Spectrum {
    bins: Bins,
    stress_scale: f64,
}

enum Bins {
    One,
    /// Range, share, and mean or NaN.
    Listed(Vec<[f64; 3]>),
    Weibull(Vec<Band>),
}

impl Spectrum {
    pub fn new(part: &Part, stress_scale: f64) -> Result<Self> {
        let bins = match part.kind {
            "histogram" => {
                let rows = part.rows(&BINS);
                let total: f64 = rows.iter().map(|row| row[1]).sum();
                if total == 0.0 {
                    return Err(part.error(&BINS, "Every count is zero, so there are no cycles."));
                }
                Bins::Listed(
                    rows.iter()
                        .filter(|row| row[1] > 0.0)
                        .map(|row| [row[0], row[1] / total, row[2]])
                        .collect(),
                )
            }
            "weibull" => Bins::Weibull(weibull_bands(part.number(&PEAK_CYCLES))),
            "hot_spot" if !LOAD_CASES.iter().any(|case| part.has(case)) => {
                return Err(part.error(&LOAD_CASES[0], "At least one load case is needed."));
            }
            _ => Bins::One,
        };
        Ok(Self { bins, stress_scale })
    }

    pub fn len(&self) -> usize {
        match &self.bins {
            Bins::One => 1,
            Bins::Listed(bins) => bins.len(),
            Bins::Weibull(bins) => bins.len(),
        }
    }

    /// One sample's cycles, model factors included.
    pub fn fill<R: Real>(&self, inputs: Inputs<R>, cycles: &mut Vec<Cycle<R>>) {
        self.fill_scaled(
            inputs,
            inputs
                .each(&MODEL_FACTORS)
                .fold(R::from(self.stress_scale), |product, factor| product * factor),
            cycles,
        );
    }

    fn fill_scaled<R: Real>(&self, inputs: Inputs<R>, factor: R, cycles: &mut Vec<Cycle<R>>) {
        let ratio = inputs.value(&STRESS_RATIO);
        let cycle = |range: R, share: f64| {
            let stress = range * factor / ratio.complement();
            Cycle {
                range: (range * factor).abs(),
                peak: stress.at_least(stress * ratio),
                share,
                width: None,
            }
        };
        cycles.clear();
        match &self.bins {
            Bins::One => {
                let hot_spot = || {
                    let cases = LOAD_CASES.iter().filter_map(|case| inputs.optional_child(case));
                    cases.fold(R::from(0.0), |sum, case| {
                        sum + case.value(&NOMINAL) * case.value(&SCF)
                    })
                };
                cycles.push(cycle(inputs.optional(&STRESS_RANGE).unwrap_or_else(hot_spot), 1.0));
            }
            Bins::Listed(bins) => {
                cycles.extend(bins.iter().map(|&[range, share, mean]| match mean.is_nan() {
                    true => cycle(R::from(range), share),
                    false => Cycle {
                        range: factor * range,
                        peak: factor * (mean + range / 2.0),
                        share,
                        width: None,
                    },
                }))
            }
            Bins::Weibull(bins) => {
                let (scale, inverse_shape) = (inputs.value(&SCALE), inputs.value(&SHAPE).recip());
                cycles.extend(bins.iter().map(|band| Cycle {
                    width: (band.width > 0.0).then(|| inverse_shape * band.width),
                    ..cycle(scale * (inverse_shape * band.ln_y).exp(), band.share)
                }));
            }
        }
    }

    pub fn reference_stress(&self, inputs: Inputs<f64>) -> f64 {
        let mut cycles = Vec::new();
        self.fill_scaled(inputs, self.stress_scale, &mut cycles);
        match cycles[..] {
            [only] => only.range,
            _ => libm::cbrt(
                cycles.iter().map(|cycle| cycle.share * cycle.range * cycle.range.squared()).sum(),
            ),
        }
    }
}
