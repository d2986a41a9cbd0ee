//! The `study` section.

pub(super) mod hot_spots;
pub(super) mod plan;

use self::hot_spots::HOT_SPOTS;
use self::plan::{PLAN, SERVICE_LIFE};
use crate::case::settings::BETA;
use crate::case::test_lives::inputs::LAB_CYCLES;
use crate::case::variation::{NAME, SET};
use crate::input::schema::{Choice, Field, Kind, Meaning, PathKind, Scale, Unit, Variant, words};
use crate::model::crack::inputs::row::MEASURED_SPACINGS;
use crate::model::design_curves::SLOPES;

const OF_INPUT: Scale = Scale::new(Unit::OfInput, -1e30, 1e30);

pub(super) const INPUT: Field = Field::new(
    "input",
    "Input",
    Kind::Path(PathKind::Driver),
    "A fixed input, the mean, sd or cov of a random one, `stress_factor` or `k_over_toughness`.",
)
.start(r#""stress_factor""#);
pub(super) const VALUES: Field = Field::new(
    "values",
    "Values",
    Kind::Numbers { scale: OF_INPUT, least: 1, most: 40 },
    "One run for each.",
)
.start("[0.8, 1, 1.2]");
const FOLLOWER: Field =
    Field::new("input", "Input", Kind::Path(PathKind::Parameter), "An input, or its sd or cov.");
pub(super) const IN_PROPORTION: Field = Field::new(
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
pub(super) const AXES: Field = Field::new(
    "axes",
    "Swept inputs",
    Kind::List { item: &AXIS, least: 1, most: 5 },
    "Every combination is run, up to 2,000.",
);
pub(super) const BETAS: Field = Field::new(
    "betas",
    "Compare lives at",
    Kind::Numbers { scale: BETA, least: 1, most: 4 },
    "The target reliability if absent.",
)
.symbol("$\\beta$")
.start("[1.64, 3.74]")
.optional();
pub(super) const FROM: Field =
    Field::new("from", "Search from", Kind::Number(OF_INPUT), "One end of the search.")
        .start("0.1");
pub(super) const TO: Field =
    Field::new("to", "Search to", Kind::Number(OF_INPUT), "The other end.").start("2");
const MEAN: Field =
    Field::new("input", "Input", Kind::Path(PathKind::Mean), "An input whose mean is fitted.")
        .start(r#""growth.ln_c""#);
pub(super) const MEANS: Field = Field::new(
    "inputs",
    "Means to fit",
    Kind::List { item: &MEAN, least: 1, most: 3 },
    "Each keeps the sd or cov that it is given with.",
);
pub(super) const LIFE: Field = Field::new(
    "cycles",
    "Test life",
    Kind::Number(LAB_CYCLES),
    "In cycles, to the case's failure criterion.",
)
.start("1000000");
pub(super) const SPECIMEN_SPACINGS: Field = MEASURED_SPACINGS.help(
    "Between the centres of this specimen's flaws, from left to right. The case needs a row.",
);
const SPECIMEN: Field = Field::new(
    "specimen",
    "Specimen",
    Kind::Group(&[NAME, LIFE, SET, SPECIMEN_SPACINGS]),
    "One fatigue test.",
);
pub(super) const SPECIMENS: Field = Field::new(
    "specimens",
    "Specimens",
    Kind::List { item: &SPECIMEN, least: 1, most: 64 },
    "Each varies the base case.",
);
pub(super) const THRESHOLD: Field = Field::new(
    "threshold",
    "Threshold",
    Kind::Number(Scale::new(Unit::Intensity, 1.0, 1e4)),
    "Of long cracks.",
)
.symbol("$\\Delta K_\\mathrm{th}$")
.start("140");
pub(super) const FATIGUE_LIMIT: Field = Field::new(
    "fatigue_limit",
    "Fatigue limit",
    Kind::Number(Scale::new(Unit::Stress, 1.0, 5000.0)),
    "As a stress range.",
)
.symbol("$\\Delta\\sigma_\\mathrm{f}$")
.start("165");
pub const KITAGAWA: Field = Field::new(
    "kitagawa",
    "Kitagawa–Takahashi estimate",
    Kind::Group(&[THRESHOLD, FATIGUE_LIMIT]),
    "$a = \\frac{1}{\\pi} \\left(\\frac{\\Delta \
     K_\\mathrm{th}}{\\Delta\\sigma_\\mathrm{f}}\\right)^2$: Park (2019), Eq. 22.",
)
.optional();
const MATCHED: Field = Field::new(
    "input",
    "Input",
    Kind::Path(PathKind::Parameter),
    "An input of the crack model alone, or its sd or cov.",
)
.start(r#""flaws.depth""#);
pub(super) const MATCHED_INPUTS: Field = Field::new(
    "inputs",
    "Inputs to fit",
    Kind::List { item: &MATCHED, least: 1, most: 6 },
    "A mean moves the curve of $\\beta$, and a scatter turns it. A close match usually takes both.",
);
pub(super) const MATCH: Variant = Variant::new(
    "match_sn",
    "Match the crack model to the S–N model",
    &[MATCHED_INPUTS, SERVICE_LIFE.help("$\\beta$ is matched from a fifth of it to its end.")],
    "Least squares on the difference in $\\beta$, without inspections.",
);
pub(super) const SLOPE: Field =
    Field::new("slope", "Slope", Kind::Number(SLOPES), "If absent, it is fitted too.")
        .symbol("$m$")
        .start("3")
        .usual();
pub(super) const DIRECTIONS: [Meaning<Choice, &[f64]>; 3] = [
    Choice::new("up", "Up").means(&[1.0]),
    Choice::new("down", "Down").means(&[-1.0]),
    Choice::new("both", "Both ways").means(&[1.0, -1.0]),
];
pub(super) const DIRECTION: Field = Field::new(
    "step",
    "The steps go",
    Kind::Choice(&words(&DIRECTIONS)),
    "Life is not linear in the inputs, so the direction matters. Both ways gives the slope at the \
     means. Park (2019) does not say which was used.",
)
.default(r#""up""#);
pub(super) const STEPS: Field = Field::new(
    "steps",
    "Fixed steps to try",
    Kind::Numbers { scale: Scale::plain(1.0, 1e9), least: 1, most: 8 },
    "In cycles. For each, the life at the means is found with all rates held for that long, as \
     Park (2019) does. It needs the free crack shape.",
)
.start("[1, 10, 100, 1000]")
.optional();
pub(super) const LIFE_TO_EXPLAIN: Field = LIFE
    .help(
        "With it, the samples are of the initial depth that gives this life, and not of the life.",
    )
    .optional();

#[derive(Clone, Copy)]
pub(super) enum StudyType {
    Sweep,
    Solve,
    Calibration,
    Importance,
    EquivalentFlaw,
    FlawSize,
    InspectionPlan,
    MatchSn,
    FitSn,
    HotSpots,
    Convergence,
}

pub(super) const STUDIES: [Meaning<Variant, StudyType>; 11] = [
    Variant::new(
        "sweep",
        "Sweep inputs",
        &[AXES, BETAS],
        "Every combination runs with the same random numbers. The gain is over the untreated \
         joint, or without peening over the first combination.",
    )
    .means(StudyType::Sweep),
    Variant::new(
        "solve",
        "Solve for an input",
        &[INPUT, FROM, TO],
        "Finds the value at which $\\beta$ at the design life equals the target.",
    )
    .means(StudyType::Solve),
    Variant::new(
        "calibration",
        "Calibrate to test lives",
        &[MEANS],
        "Maximum likelihood over `tests`, run-outs included, with intervals from the observed \
         information.",
    )
    .means(StudyType::Calibration),
    Variant::new(
        "importance",
        "Importance vectors δ and η",
        &[DIRECTION],
        "$\\delta = \\sigma_x \\frac{\\Delta\\mu_N}{\\Delta\\mu_x}$ and \
         $\\eta = \\sigma_x \\frac{\\Delta\\sigma_N}{\\Delta\\sigma_x}$, for steps of \
         $0.2 \\sigma_x$ with common random numbers: Park (2019), Eq. 42–43.",
    )
    .means(StudyType::Importance),
    Variant::new(
        "equivalent_flaw",
        "Single flaw equivalent to the row",
        &[],
        "The lognormal depth of one flaw that gives the row's mean and sd of life: Park (2019), \
         Case IV.",
    )
    .means(StudyType::EquivalentFlaw),
    Variant::new(
        "flaw_size",
        "Initial flaw size from test lives",
        &[SPECIMENS, KITAGAWA],
        "Back-extrapolation: for each sample of the other inputs, the depth of equal flaws that \
         gives the test life: Park (2019), section 2.4.",
    )
    .means(StudyType::FlawSize),
    PLAN.means(StudyType::InspectionPlan),
    MATCH.means(StudyType::MatchSn),
    Variant::new(
        "fit_sn",
        "Fit an S–N curve to test lives",
        &[SLOPE],
        "Maximum likelihood over `tests` at constant amplitude, run-outs included. The characteristic \
         curve is one that 97.7 % outlast, with 75 % confidence.",
    )
    .means(StudyType::FitSn),
    HOT_SPOTS.means(StudyType::HotSpots),
    Variant::new(
        "convergence",
        "Convergence with samples and steps",
        &[STEPS, LIFE_TO_EXPLAIN],
        "The mean and the sd of the first so many plain samples, and the life by fixed steps beside \
         that by error control: Park (2019), Table 14 and Figs. 22 and 36.",
    )
    .means(StudyType::Convergence),
];
pub const STUDY: Field = Field::new(
    "study",
    "Study",
    Kind::Variants(&words(&STUDIES)),
    "A question that takes many runs of the case.",
)
.optional()
.advanced();
