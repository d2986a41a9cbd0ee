//! The `inspections` section.

use super::likelihood::{Detection, DnvCurve, Finding, Inspection, SizeSeen, Sizing};
use crate::error::Result;
use crate::input::schema::{
    Choice, Field, Kind, Meaning, Part, Reader, Scale, Unit, Variant, words,
};
use crate::mechanics::fracture::CrackKind;
use crate::model::scales::{CRACK_SIZE, SERVICE};

pub const MOST_INSPECTIONS: usize = 40;
const DETECTABLE: Scale = Scale::new(Unit::Length, 1e-3, 1e12);

const SCALE: Field = Field::new(
    "scale",
    "Mean detectable depth",
    Kind::Number(DETECTABLE),
    "A crack this deep is found 63 % of the time.",
)
.symbol("$\\lambda$")
.start("2")
.slider(0.5, 20.0);
const MEDIAN: Field = Field::new(
    "median",
    "Median detectable depth",
    Kind::Number(DETECTABLE),
    "A crack this deep is found half the time.",
)
.symbol("$a_{50}$")
.start("1");
const LOG_SD: Field = Field::new(
    "log_sd",
    "Spread",
    Kind::Number(Scale::plain(0.01, 10.0)),
    "The sd of the logarithm of the detectable depth.",
)
.symbol("$\\zeta$")
.start("0.7");
const fn magnetic(median: f64, steepness: f64) -> DnvCurve {
    DnvCurve { median, steepness, size: SizeSeen::Depth, needs_surface: true }
}
const DNV_METHODS: [Meaning<Choice, DnvCurve>; 5] = [
    Choice::new("magnetic_good", "Eddy current, magnetic particle or ACFM; good conditions")
        .means(magnetic(0.40, 1.43)),
    Choice::new("magnetic_normal", "Eddy current, magnetic particle or ACFM; normal conditions")
        .means(magnetic(0.45, 0.90)),
    Choice::new("magnetic_poor", "Eddy current, magnetic particle or ACFM; under water or poor")
        .means(magnetic(1.16, 0.90)),
    Choice::new("ultrasonic", "Ultrasonic").means(DnvCurve {
        median: 0.41,
        steepness: 0.642,
        size: SizeSeen::Depth,
        needs_surface: false,
    }),
    Choice::new("visual", "Visual").means(DnvCurve {
        median: 37.15,
        steepness: 0.954,
        size: SizeSeen::Length,
        needs_surface: true,
    }),
];
const METHOD: Field = Field::new(
    "method",
    "Method",
    Kind::Choice(&words(&DNV_METHODS)),
    "Visual inspection goes by the crack's length, the others by its depth. Only ultrasound \
     finds a crack that has not reached the surface.",
);
const DETECTIONS: [Meaning<Variant, Reader<Detection>>; 3] = [
    Variant::new(
        "dnv",
        "DNV-RP-C210",
        &[METHOD],
        "$\\mathrm{POD} = 1 - \\frac{1}{1 + (a/X_0)^b}$, with the length in place of $a$ for \
         visual inspection: DNV-RP-C210, from a single transcription of the standard.",
    )
    .means(|part| {
        let method = part.chosen(&METHOD, &DNV_METHODS)?;
        Ok(Detection::Dnv { name: method.word.label, curve: method.meaning })
    }),
    Variant::new(
        "exponential",
        "Exponential",
        &[SCALE],
        "$\\mathrm{POD} = 1 - \\exp(-a/\\lambda)$.",
    )
    .means(|part| Ok(Detection::Exponential { scale: part.number(&SCALE)? })),
    Variant::new(
        "lognormal",
        "Lognormal",
        &[MEDIAN, LOG_SD],
        "$\\mathrm{POD} = \\Phi\\left(\\frac{\\ln(a/a_{50})}{\\zeta}\\right)$.",
    )
    .means(|part| {
        Ok(Detection::Lognormal { median: part.number(&MEDIAN)?, log_sd: part.number(&LOG_SD)? })
    }),
];
pub const DETECTION: Field = Field::new(
    "detection",
    "Detection curve",
    Kind::Variants(&words(&DETECTIONS)),
    "The probability of detection (POD) against crack size. In a row, only the largest crack \
     counts.",
);

const MEASURED: Field = Field::new(
    "depth",
    "Measured depth",
    Kind::Number(CRACK_SIZE),
    "What the inspection reported of the deepest crack. For an embedded flaw, half its height.",
)
.start("1");
const ERROR: Field = Field::new(
    "error",
    "Sizing error",
    Kind::Number(CRACK_SIZE),
    "The sd of the measurement, taken as normal and unbiased.",
)
.start("0.3");
const LENGTH: Field = Field::new(
    "length",
    "Measured length",
    Kind::Number(CRACK_SIZE),
    "Of the same crack, from end to end.",
)
.start("10")
.optional();
const LENGTH_ERROR: Field = ERROR
    .named("length_error", "Sizing error of the length")
    .help("If absent, three times that of the depth: our choice.")
    .start("3")
    .optional();
const OUTCOMES: [Meaning<Variant, Reader<Finding>>; 3] = [
    Variant::new("nothing_found", "Nothing found", &[], "The likelihood is $1 - \\mathrm{POD}$.")
        .means(|_| Ok(Finding::Nothing)),
    Variant::new(
        "found",
        "Found and measured",
        &[MEASURED, ERROR, LENGTH, LENGTH_ERROR],
        "The likelihood is $\\mathrm{POD}$ times the normal density of the sizing error. The \
         crack stays.",
    )
    .means(measured),
    Variant::new(
        "repaired",
        "Found and repaired",
        &[],
        "The likelihood is $\\mathrm{POD}$. The repair leaves new, independent flaws from the \
         same distributions; every other input keeps its value.",
    )
    .means(|_| Ok(Finding::Repaired)),
];
pub const OUTCOME: Field = Field::new(
    "outcome",
    "Outcome",
    Kind::Variants(&words(&OUTCOMES)),
    "What the inspection found.",
);
const CYCLES: Field = Field::new(
    "cycles",
    "Time",
    Kind::Number(SERVICE),
    "From new. The joint is taken to have survived until then.",
)
.symbol("$N$")
.start("500000");
const SITE: Field = Field::new("site", "Site", Kind::Text { most: 60 }, "Its name.");
pub const INSPECTED_SITES: Field = Field::new(
    "sites",
    "Sites inspected",
    Kind::List { item: &SITE, least: 0, most: 64 },
    "In a joint of many sites; all if absent. The others learn from it through the inputs that are \
     shared. With none, the joint is only known to have survived.",
)
.optional();
const INSPECTION: Field = Field::new(
    "inspection",
    "Inspection",
    Kind::Group(&[CYCLES, DETECTION, OUTCOME, INSPECTED_SITES]),
    "One inspection.",
);
pub const INSPECTIONS: Field = Field::new(
    "inspections",
    "Inspections",
    Kind::List { item: &INSPECTION, least: 0, most: MOST_INSPECTIONS },
    "In order of time. Each updates the reliability by Bayes' rule.",
)
.optional();

fn measured(part: &Part) -> Result<Finding> {
    let depth = Sizing { size: part.number(&MEASURED)?, error: part.number(&ERROR)? };
    let length_error = part.optional_number(&LENGTH_ERROR);
    let size = if length_error.is_some() {
        Some(part.number(&LENGTH)?)
    } else {
        part.optional_number(&LENGTH)
    };
    let length = size.map(|size| Sizing { size, error: length_error.unwrap_or(3.0 * depth.error) });
    Ok(Finding::Measured { depth, length })
}

pub fn detection_variant(detection: Detection) -> Variant {
    let [dnv, exponential, lognormal] = words(&DETECTIONS);
    match detection {
        Detection::Dnv { .. } => dnv,
        Detection::Exponential { .. } => exponential,
        Detection::Lognormal { .. } => lognormal,
    }
}

pub fn outcome_variant(finding: Finding) -> Variant {
    let [nothing, measured, repaired] = words(&OUTCOMES);
    match finding {
        Finding::Nothing => nothing,
        Finding::Measured { .. } => measured,
        Finding::Repaired => repaired,
    }
}

pub fn read_detection(part: &Part) -> Result<Detection> {
    part.read(&DETECTIONS)
}

pub fn read(root: &Part, is_crack_buried: bool, crack: CrackKind) -> Result<Vec<Inspection>> {
    let mut inspections: Vec<Inspection> = Vec::new();
    for part in root.parts(&INSPECTIONS) {
        let cycles = part.number(&CYCLES)?;
        if inspections.last().is_some_and(|last| last.cycles >= cycles) {
            let message = "Each inspection must be later than the one before it.";
            return Err(part.error(&CYCLES, message));
        }
        let detection = read_detection(part.part(&DETECTION)?)?;
        let outcome = part.part(&OUTCOME)?;
        let finding = outcome.read(&OUTCOMES)?;
        if outcome.has(&LENGTH) && !crack.has_several_points() {
            return Err(outcome.error(
                &LENGTH,
                "The chosen geometry has a crack of one dimension, which its depth gives.",
            ));
        }
        let sites = part.has(&INSPECTED_SITES).then(|| part.texts(&INSPECTED_SITES));
        if finding != Finding::Nothing && sites.as_ref().is_some_and(|sites| sites.len() != 1) {
            return Err(part.error(&INSPECTED_SITES, "A crack is found at exactly one site."));
        }
        let is_skipped = sites.is_some_and(|sites| sites.is_empty());
        let clean = Inspection::clean(cycles, detection, is_crack_buried && !is_skipped);
        inspections.push(Inspection { finding, is_skipped, ..clean });
    }
    Ok(inspections)
}
