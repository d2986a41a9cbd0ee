//! The `analysis` section: which method to run, and what to read off.

use super::Setup;
use crate::error::Result;
use crate::input::schema::{Field, Kind, Part, Scale, Unit};
use crate::math::reliability::Strategy;
use crate::model::residual::SERVICE;

pub const BETA: Scale = Scale::plain(-3.0, 6.0);

const METHODS: &[(&str, &str)] = &[
    ("auto", "Automatic"),
    ("monte_carlo", "Monte Carlo"),
    ("importance_sampling", "Importance sampling"),
    ("subset_simulation", "Subset simulation"),
    ("form", "FORM"),
    ("deterministic", "Deterministic, at the means"),
];
const METHOD: Field = Field::new(
    "type",
    "Method",
    Kind::Choice(METHODS),
    "Automatic joins Monte Carlo to a rare-event method, and reaches β = 5.5.",
)
.default(r#""auto""#);
pub const AT_CYCLES: Field = Field::new(
    "at_cycles",
    "Reliability at",
    Kind::Numbers { scale: SERVICE, least: 0, most: 50 },
    "The first is the design life. 0 asks for failure at first load.",
)
.symbol("N")
.default("[]");
const TARGET_BETA: Field = Field::new(
    "target_beta",
    "Target reliability",
    Kind::Number(BETA),
    "1.64 is 95 % survival. Walbridge et al. (2006) take 3.74 for a bridge's 70 years.",
)
.symbol("β")
.default("3.74")
.slider(0.0, 5.5);
pub const SAMPLES: Field =
    Field::new("samples", "Samples", Kind::Whole(Scale::plain(100.0, 1e9)), "For the rare-event methods, the budget for each requested cycle count. Automatic uses it two or three times.").default("20000");
pub const SEED: Field = Field::new(
    "seed",
    "Seed",
    Kind::Whole(Scale::plain(0.0, 9_007_199_254_740_991.0)),
    "The same seed gives the same numbers on every machine.",
)
.default("1")
.advanced();
const TOLERANCE: Field = Field::new(
    "tolerance",
    "Tolerance",
    Kind::Number(Scale::plain(1e-8, 0.01)),
    "The relative error allowed in each life.",
)
.default("0.001")
.advanced();
const REPAIR_PF: Field = Field::new(
    "repair_pf",
    "Repair at",
    Kind::Number(Scale::plain(1e-8, 0.99)),
    "Reads off the life until this probability of failure.",
)
.symbol("pf")
.start("0.07")
.optional()
.advanced();
const SN_BETAS: Field = Field::new(
    "betas",
    "Reliability of the curves",
    Kind::Numbers { scale: BETA, least: 1, most: 6 },
    "0 is the median.",
)
.symbol("β")
.default("[0, 1.64]");
const SN_STRESSES: Field = Field::new(
    "stress_ranges",
    "Stress ranges",
    Kind::Numbers { scale: Scale::new(Unit::Stress, 0.1, 5000.0), least: 2, most: 30 },
    "If absent, ten from 0.3 to 2 times the case's own. For a spectrum, the equivalent range for m = 3.",
)
.start("[50, 100, 200]")
.optional();
pub const SN_CURVES: Field = Field::new(
    "sn_curves",
    "S–N curves",
    Kind::Group(&[SN_BETAS, SN_STRESSES]),
    "Runs the case at other stress levels, without inspections.",
)
.optional()
.advanced();
pub const ANALYSIS: Field = Field::new(
    "analysis",
    "Analysis",
    Kind::Group(&[AT_CYCLES, TARGET_BETA, METHOD, SAMPLES, SEED, TOLERANCE, REPAIR_PF, SN_CURVES]),
    "What to compute, and how.",
)
.default("{}");

#[derive(Clone)]
pub struct Settings {
    /// The key and label of the method.
    pub method: (&'static str, &'static str),
    /// Absent for a deterministic run.
    pub strategy: Option<Strategy>,
    pub samples: u64,
    pub seed: u64,
    pub at_cycles: Vec<f64>,
    pub target_beta: f64,
    pub tolerance: f64,
    pub repair_pf: Option<f64>,
    /// Empty without S–N curves.
    pub sn_betas: Vec<f64>,
    pub sn_stresses: Vec<f64>,
}

impl Settings {
    pub fn new(root: &Part) -> Self {
        let part = root.part(&ANALYSIS);
        let index =
            METHODS.iter().position(|method| method.0 == part.text(&METHOD)).expect("validated");
        let strategies = [
            Strategy::Auto,
            Strategy::MonteCarlo,
            Strategy::ImportanceSampling,
            Strategy::SubsetSimulation,
            Strategy::Form,
        ];
        let of_sn = |field| {
            part.optional_part(&SN_CURVES).map(|sn| sn.numbers(field).to_vec()).unwrap_or_default()
        };
        Self {
            method: METHODS[index],
            strategy: strategies.get(index).copied(),
            samples: part.number(&SAMPLES) as u64,
            seed: part.number(&SEED) as u64,
            at_cycles: part.numbers(&AT_CYCLES).iter().map(|cycles| cycles + 0.0).collect(),
            target_beta: part.number(&TARGET_BETA),
            tolerance: part.number(&TOLERANCE),
            repair_pf: part.optional_number(&REPAIR_PF),
            sn_betas: of_sn(&SN_BETAS),
            sn_stresses: of_sn(&SN_STRESSES),
        }
    }

    pub fn design_life(&self) -> Option<f64> {
        self.at_cycles.first().copied()
    }

    /// Refuses a method that cannot apply.
    pub(super) fn check(&self, setup: &Setup) -> Result<()> {
        let (part, form) = (setup.root().part(&ANALYSIS), self.strategy == Some(Strategy::Form));
        let refusal = if (form || self.strategy == Some(Strategy::ImportanceSampling))
            && setup.model.has_random_row()
        {
            "needs a design point, and a random row of flaws has none"
        } else if form && !setup.model.inspections.is_empty() {
            "cannot weigh what inspections found"
        } else if form && setup.is_system() {
            "sees only one site of a system"
        } else if !self.sn_betas.is_empty() && setup.model.reference_stress() < 0.5 {
            return Err(part.error(
                &SN_CURVES,
                "S–N curves scale the case's stress range, so that must not be next to zero.",
            ));
        } else {
            return Ok(());
        };
        Err(part.error(
            &METHOD,
            format!("{} {refusal}. Use auto, monte_carlo or subset_simulation.", self.method.1),
        ))
    }
}
