//! The `analysis` section: which method to run, and what to read off.

use crate::error::Result;
use crate::input::schema::{Choice, Field, Kind, Meaning, Part, Scale, Unit, words};
use crate::math::probability::normal;
use crate::math::reliability::Strategy;
use crate::model::{Facts, SERVICE};

pub const BETA: Scale = Scale::plain(-3.0, 6.0);

/// A number above zero and up to this one is a probability of failure wherever a β is asked for.
/// As a β it would let nearly half of all joints fail.
const LARGEST_PROBABILITY: f64 = 0.1;

fn is_probability(given: f64) -> bool {
    given > 0.0 && given <= LARGEST_PROBABILITY
}

/// What a number that is given for a β stands for.
pub(super) fn as_beta(given: f64) -> f64 {
    if is_probability(given) { normal::beta(given) } else { given }
}

const METHODS: [Meaning<Choice, Option<Strategy>>; 6] = [
    Choice::new("auto", "Automatic").means(Some(Strategy::Auto)),
    Choice::new("monte_carlo", "Monte Carlo").means(Some(Strategy::MonteCarlo)),
    Choice::new("importance_sampling", "Importance sampling")
        .means(Some(Strategy::ImportanceSampling)),
    Choice::new("subset_simulation", "Subset simulation").means(Some(Strategy::SubsetSimulation)),
    Choice::new("form", "FORM").means(Some(Strategy::Form)),
    Choice::new("deterministic", "Deterministic, at the means").means(None),
];
const METHOD: Field = Field::new(
    "type",
    "Method",
    Kind::Choice(&words(&METHODS)),
    "Automatic joins plain samples to steered ones, reaches $\\beta = 5.5$, and stops when it is \
     sharp.",
)
.default(r#""auto""#);
pub const AT_CYCLES: Field = Field::new(
    "at_cycles",
    "Reliability at",
    Kind::Numbers { scale: SERVICE, least: 0, most: 50 },
    "The first is the design life. 0 asks for failure at first load.",
)
.symbol("$N$")
.default("[]");
pub const TARGET_BETA: Field = Field::new(
    "target_beta",
    "Target reliability",
    Kind::Number(BETA),
    "A $\\beta$, or a probability of failure up to 0.1, such as 1e-4. $\\beta = 1.64$ is 95 % \
     survival. Walbridge et al. (2006) take 3.74 for a bridge's 70 years.",
)
.symbol("$\\beta$")
.default("3.74")
.slider(0.5, 5.5);
const SAMPLES: Field = Field::new(
    "samples",
    "Samples",
    Kind::Whole(Scale::plain(100.0, 1e9)),
    "For the rare-event methods, the budget for each requested cycle count. Automatic stops once \
     $\\beta$ is as sharp as so many plain samples make it at the median: ±0.018 for 20,000.",
)
.default("20000");
const SEED: Field = Field::new(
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
.symbol("$p_\\mathrm{f}$")
.start("0.07")
.optional()
.advanced();
const SN_BETAS: Field = Field::new(
    "betas",
    "Reliability of the curves",
    Kind::Numbers { scale: BETA, least: 1, most: 6 },
    "0 is the median. A number above 0 and up to 0.1 is a probability of failure.",
)
.symbol("$\\beta$")
.default("[0, 1.64]");
const SN_STRESSES: Field = Field::new(
    "stress_ranges",
    "Stress ranges",
    Kind::Numbers { scale: Scale::new(Unit::Stress, 0.1, 5000.0), least: 2, most: 30 },
    "If absent, ten from 0.3 to 2 times the case's own. For a spectrum, the equivalent range for \
     $m = 3$.",
)
.start("[50, 100, 200]")
.optional();
const SN_CURVES: Field = Field::new(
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
    /// How the method is named to the user.
    pub method: Choice,
    /// Absent for a deterministic run.
    pub strategy: Option<Strategy>,
    pub samples: u64,
    pub seed: u64,
    pub at_cycles: Vec<f64>,
    pub target_beta: f64,
    /// Present if the target was given as a probability.
    pub target_pf: Option<f64>,
    pub tolerance: f64,
    pub repair_pf: Option<f64>,
    /// Empty without S–N curves.
    pub sn_betas: Vec<f64>,
    /// Empty where they follow from the case's own.
    pub sn_stresses: Vec<f64>,
}

impl Settings {
    pub(super) fn read(root: &Part) -> Result<Self> {
        let part = root.part(&ANALYSIS)?;
        let method = part.chosen(&METHOD, &METHODS)?;
        let sn_curves = part.optional_part(&SN_CURVES);
        let sn_betas = sn_curves.map(|curves| curves.numbers(&SN_BETAS)).unwrap_or_default();
        let target = part.number(&TARGET_BETA)?;
        Ok(Self {
            method: method.word,
            strategy: method.meaning,
            samples: part.number(&SAMPLES)? as u64,
            seed: part.number(&SEED)? as u64,
            // Adding zero turns −0 into 0.
            at_cycles: part.numbers(&AT_CYCLES).iter().map(|cycles| cycles + 0.0).collect(),
            target_beta: as_beta(target),
            target_pf: is_probability(target).then_some(target),
            tolerance: part.number(&TOLERANCE)?,
            repair_pf: part.optional_number(&REPAIR_PF),
            sn_betas: sn_betas.into_iter().map(as_beta).collect(),
            sn_stresses: sn_curves.map(|curves| curves.numbers(&SN_STRESSES)).unwrap_or_default(),
        })
    }

    pub fn design_life(&self) -> Option<f64> {
        self.at_cycles.first().copied()
    }

    pub fn uses(&self, strategy: Strategy) -> bool {
        self.strategy == Some(strategy)
    }

    /// Refuses what cannot apply to the model.
    pub(super) fn check(&self, root: &Part, facts: &Facts, is_system: bool) -> Result<()> {
        let part = root.part(&ANALYSIS)?;
        if let Some(objection) = self.objection_to_method(facts, is_system) {
            let method = self.method.label;
            let message =
                format!("{method} {objection}. Use auto, monte_carlo or subset_simulation.");
            return Err(part.error(&METHOD, message));
        }
        if !self.sn_betas.is_empty() && !facts.loading.can_be_scaled() {
            return Err(part.error(
                &SN_CURVES,
                "S–N curves scale the case's stress range, so that must not be next to zero.",
            ));
        }
        Ok(())
    }

    fn objection_to_method(&self, facts: &Facts, is_system: bool) -> Option<&'static str> {
        match self.strategy? {
            Strategy::Form | Strategy::ImportanceSampling if !facts.searchable => {
                Some("needs a design point, and a random row of flaws has none")
            }
            Strategy::Form if !facts.inspections.is_empty() => {
                Some("cannot weigh what inspections found")
            }
            Strategy::Form if is_system => Some("sees only one site of a system"),
            _ => None,
        }
    }
}
