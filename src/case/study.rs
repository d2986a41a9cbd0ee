//! The `study` and `tests` sections: questions that take many runs of a case.

use super::Setup;
use super::settings::{ANALYSIS, AT_CYCLES, BETA};
use super::system::{self, NAME, SET};
use crate::error::{Error, Result};
use crate::input::schema::{Column, Field, Kind, Part, PathKind, Scale, Unit, Variant, path};
use crate::input::text::show;
use crate::math::reliability::Strategy;
use crate::model::flaws::{FLAWS, HALF_LENGTH};
use crate::model::inspection::DETECTION;
use crate::model::residual::SERVICE;

/// Points of a sweep, times the sites of its system.
const MOST_CELLS: usize = 2000;
const OF_INPUT: Scale = Scale::new(Unit::OfInput, -1e30, 1e30);
const LAB_CYCLES: Scale = Scale::plain(1.0, 1e12);

pub const INPUT: Field = Field::new(
    "input",
    "Input",
    Kind::Path(PathKind::Driver),
    "A fixed input, the mean, sd or cov of a random one, `stress_factor` or `k_over_toughness`.",
)
.start(r#""stress_factor""#);
const VALUES: Field = Field::new(
    "values",
    "Values",
    Kind::Numbers { scale: OF_INPUT, least: 1, most: 40 },
    "One run for each.",
)
.start("[0.8, 1, 1.2]");
const FOLLOWER: Field =
    Field::new("input", "Input", Kind::Path(PathKind::Parameter), "An input, or its sd or cov.");
const IN_PROPORTION: Field = Field::new(
    "in_proportion",
    "Changes in proportion",
    Kind::List { item: &FOLLOWER, least: 0, most: 8 },
    "Other inputs that change by the same factor.",
)
.default("[]")
.advanced();
const AXIS: Field = Field::new(
    "axis",
    "Swept input",
    Kind::Group(&[INPUT, VALUES, IN_PROPORTION]),
    "One input and its values.",
);
const AXES: Field = Field::new(
    "axes",
    "Swept inputs",
    Kind::List { item: &AXIS, least: 1, most: 5 },
    "Every combination is run, up to 2,000.",
);
pub const BETAS: Field = Field::new(
    "betas",
    "Compare lives at",
    Kind::Numbers { scale: BETA, least: 1, most: 4 },
    "The target reliability if absent.",
)
.symbol("β")
.start("[1.64, 3.74]")
.optional();
pub const FROM: Field =
    Field::new("from", "Search from", Kind::Number(OF_INPUT), "One end of the search.")
        .start("0.1");
pub const TO: Field =
    Field::new("to", "Search to", Kind::Number(OF_INPUT), "The other end.").start("2");
const MEAN: Field =
    Field::new("input", "Input", Kind::Path(PathKind::Mean), "An input whose mean is fitted.")
        .start(r#""growth.ln_c""#);
pub const MEANS: Field = Field::new(
    "inputs",
    "Means to fit",
    Kind::List { item: &MEAN, least: 1, most: 3 },
    "Each keeps the sd or cov that it is given with.",
);
pub const LIFE: Field = Field::new(
    "cycles",
    "Test life",
    Kind::Number(LAB_CYCLES),
    "In cycles, to the case's failure criterion.",
)
.start("1000000");
const SPECIMEN: Field =
    Field::new("specimen", "Specimen", Kind::Group(&[NAME, LIFE, SET]), "One fatigue test.");
pub const SPECIMENS: Field = Field::new(
    "specimens",
    "Specimens",
    Kind::List { item: &SPECIMEN, least: 1, most: 64 },
    "Each varies the base case.",
);
pub const THRESHOLD: Field = Field::new(
    "threshold",
    "Threshold",
    Kind::Number(Scale::new(Unit::Intensity, 1.0, 1e4)),
    "Of long cracks.",
)
.symbol("ΔKth")
.start("140");
pub const FATIGUE_LIMIT: Field = Field::new(
    "fatigue_limit",
    "Fatigue limit",
    Kind::Number(Scale::new(Unit::Stress, 1.0, 5000.0)),
    "As a stress range.",
)
.symbol("Δσf")
.start("165");
pub const KITAGAWA: Field = Field::new(
    "kitagawa",
    "Kitagawa–Takahashi estimate",
    Kind::Group(&[THRESHOLD, FATIGUE_LIMIT]),
    "a = (ΔKth/Δσf)²/π: Park (2019), Eq. 22.",
)
.optional();
pub const SERVICE_LIFE: Field = Field::new(
    "service_life",
    "Service life",
    Kind::Number(Scale { least: 1.0, ..SERVICE }),
    "For how long the target must be kept.",
)
.start("2000000");
pub const METHODS: Field = Field::new(
    "methods",
    "Inspection methods",
    Kind::List { item: &DETECTION, least: 1, most: 5 },
    "Each gets a schedule of its own.",
);

const STUDIES: &[Variant] = &[
    Variant::new(
        "sweep",
        "Sweep inputs",
        &[AXES, BETAS],
        "Every combination runs with the same random numbers. The gain is over the untreated joint, or without peening over the first combination.",
    ),
    Variant::new(
        "solve",
        "Solve for an input",
        &[INPUT, FROM, TO],
        "Finds the value at which β at the design life equals the target.",
    ),
    Variant::new(
        "calibration",
        "Calibrate to test lives",
        &[MEANS],
        "Maximum likelihood over `tests`, run-outs included, with intervals from the observed information.",
    ),
    Variant::new(
        "importance",
        "Importance vectors δ and η",
        &[],
        "δ = σx Δμ_N/Δμx and η = σx Δσ_N/Δσx, for steps of 0.2 σx with common random numbers: Park (2019), Eq. 42–43.",
    ),
    Variant::new(
        "equivalent_flaw",
        "Single flaw equivalent to the row",
        &[],
        "The lognormal depth of one flaw that gives the row's mean and sd of life: Park (2019), Case IV.",
    ),
    Variant::new(
        "flaw_size",
        "Initial flaw size from test lives",
        &[SPECIMENS, KITAGAWA],
        "Back-extrapolation: for each sample of the other inputs, the depth of equal flaws that gives the test life: Park (2019), section 2.4.",
    ),
    Variant::new(
        "inspection_plan",
        "Plan inspections",
        &[SERVICE_LIFE, METHODS],
        "Each inspection is placed as late as keeps the target β with 95 % confidence, given that none finds anything. β counts from one inspection to the next.",
    ),
];
pub const STUDY: Field = Field::new(
    "study",
    "Study",
    Kind::Variants(STUDIES),
    "A question that takes many runs of the case.",
)
.optional()
.advanced();

const TEST_COLUMNS: &[Column] = &[
    Column::new("stress_range", "Stress range", Scale::new(Unit::Stress, 0.1, 5000.0)),
    Column::new("cycles", "Cycles", LAB_CYCLES),
    Column::new("run_out", "Run-out", Scale::plain(0.0, 1.0)).optional(),
];
pub const TESTS: Field = Field::new("tests", "Test lives", Kind::Table { columns: TEST_COLUMNS, least: 1, most: 300 }, "Drawn on the S–N plot and used for calibration. Each is taken to have run under the case's loading, scaled to its stress range. Mark a test that was stopped unbroken with 1.")
    .start(r#"[{"stress_range": 150, "cycles": 900000}, {"stress_range": 100, "cycles": 5000000, "run_out": 1}]"#)
    .optional()
    .advanced();

/// One swept input.
#[derive(Clone)]
pub struct Axis {
    pub path: String,
    pub label: String,
    pub unit: Unit,
    pub values: Vec<f64>,
    /// Each path, and its value over the swept one.
    followers: Vec<(String, f64)>,
}

impl Axis {
    /// The settings for one of its values.
    pub fn settings(&self, value: f64) -> impl Iterator<Item = (&str, f64)> {
        [(self.path.as_str(), value)]
            .into_iter()
            .chain(self.followers.iter().map(move |(path, ratio)| (path.as_str(), ratio * value)))
    }
}

pub fn axes(setup: &Setup, study: &Part) -> Result<Vec<Axis>> {
    let axis = |part: &Part| {
        let swept = setup.parameter(PathKind::Driver, part.text(&INPUT), &part.path_of(&INPUT))?;
        let follower = |at: &str| {
            let ratio =
                setup.parameter(PathKind::Parameter, at, &part.path_of(&IN_PROPORTION))?.value
                    / swept.value;
            if ratio.is_finite() {
                Ok((at.to_owned(), ratio))
            } else {
                Err(part
                    .error(&IN_PROPORTION, "Nothing can follow an input whose own value is zero."))
            }
        };
        let followers = part.texts(&IN_PROPORTION).map(follower).collect::<Result<_>>()?;
        Ok(Axis {
            path: swept.path,
            label: swept.label,
            unit: swept.scale.unit,
            values: part.numbers(&VALUES).to_vec(),
            followers,
        })
    };
    study.parts(&AXES).map(axis).collect()
}

pub(super) fn check(setup: &Setup) -> Result<()> {
    if let Some(row) = setup.root().rows(&TESTS).iter().position(|test| test[2].fract() > 0.0) {
        return Err(Error::at(
            format!("tests.{row}.run_out"),
            "A run-out is marked with 1 or true, and a failure with 0 or false.",
        ));
    }
    let Some(study) = setup.root().optional_part(&STUDY) else { return Ok(()) };
    let refuse = |reason: &str| Err(Error::at("study.type", reason));
    let random = setup.model.dimension() > 0 && setup.settings.strategy.is_some();
    if setup.is_system() && !matches!(study.kind, "sweep" | "solve" | "inspection_plan") {
        return refuse("This study works on one site. Remove the system, or choose another study.");
    }
    if !random && !matches!(study.kind, "sweep" | "flaw_size") {
        return refuse("This study needs random inputs and a method other than deterministic.");
    }
    match study.kind {
        "sweep" => check_sweep(setup, study),
        "solve" => {
            let input =
                setup.parameter(PathKind::Driver, study.text(&INPUT), &study.path_of(&INPUT))?;
            if setup.settings.design_life().is_none() {
                return Err(setup
                    .root()
                    .part(&ANALYSIS)
                    .error(&AT_CYCLES, "Solving for an input needs a design life."));
            }
            let end = |field| {
                setup
                    .with(&[(&input.path, study.number(field))])
                    .map(drop)
                    .map_err(|error| error.within(study.path_of(field), "With this value"))
            };
            end(&FROM).and(end(&TO))
        }
        "calibration" if !setup.root().has(&TESTS) => {
            Err(setup.root().error(&TESTS, "Calibration needs test lives."))
        }
        "calibration" if setup.root().rows(&TESTS).iter().all(|test| test[2] == 1.0) => Err(setup.root().error(&TESTS, "Calibration needs at least one test that failed: run-outs alone set no upper limit to life.")),
        "calibration" => study.texts(&MEANS).enumerate().try_for_each(|(index, at)| {
            setup
                .parameter(PathKind::Mean, at, &path::join(&study.path_of(&MEANS), index))
                .map(drop)
        }),
        "equivalent_flaw" if setup.model.layout.rule.is_none() => {
            refuse("This study replaces a row of flaws, and the case has none.")
        }
        "flaw_size" | "equivalent_flaw" if setup.root().part(&FLAWS).has(&HALF_LENGTH) => refuse(
            "This study changes the flaw's depth and keeps its shape: give an aspect ratio instead of a half-length.",
        ),
        "flaw_size" => study
            .parts(&SPECIMENS)
            .try_for_each(|specimen| system::varied(setup, specimen).map(drop)),
        "inspection_plan" if setup.settings.strategy == Some(Strategy::Form) => {
            refuse("FORM cannot weigh what inspections found. Use auto.")
        }
        _ => Ok(()),
    }
}

fn check_sweep(setup: &Setup, study: &Part) -> Result<()> {
    let axes = axes(setup, study)?;
    let sites = setup
        .root()
        .optional_part(&system::SYSTEM)
        .map_or(1, |system| system.parts(&system::SITES).count());
    let cells = axes.iter().fold(sites as u64, |cells, axis| cells * axis.values.len() as u64);
    if cells > MOST_CELLS as u64 {
        return Err(study.error(
            &AXES,
            format!(
                "The sweep has {} runs of a site, but at most {} are allowed.",
                show::count(cells),
                show::count(MOST_CELLS as u64)
            ),
        ));
    }
    for (index, (axis, part)) in axes.iter().zip(study.parts(&AXES)).enumerate() {
        if axes[..index].iter().any(|other| other.path == axis.path) {
            return Err(part.error(&INPUT, "This input is already swept."));
        }
        // The ends suffice here; a combination that is not valid stops the run with its own message.
        for value in [
            axis.values.iter().copied().fold(f64::MAX, f64::min),
            axis.values.iter().copied().fold(f64::MIN, f64::max),
        ] {
            let context = format!("At {}", setup.units.show(value, axis.unit, 6));
            setup
                .with(&axis.settings(value).collect::<Vec<_>>())
                .map_err(|error| error.within(part.path_of(&VALUES), &context))?;
        }
    }
    Ok(())
}
