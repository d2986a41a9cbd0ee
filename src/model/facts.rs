//! What a model tells of itself without growing a life. Values are at the means of the inputs.

use super::inspection::Inspection;
use super::outline::Outline;
use crate::input::schema::VariableId;
use crate::math::reliability::{Place, Scaling};
use crate::mechanics::fracture::CrackKind;

pub struct Facts {
    /// The standard normal numbers that one life takes.
    pub dimension: usize,
    /// Roughly the microseconds that a life takes. It only sizes jobs.
    pub cost: f64,
    /// Whether failure has a design point to search for.
    pub searchable: bool,
    /// Whether samples may be steered toward the rare end.
    pub can_be_steered: bool,
    /// Whether [`Measure::FirstLoad`](super::Measure::FirstLoad) tells of every life that is zero.
    pub has_first_load_margin: bool,
    pub loading: LoadingFacts,
    /// The m for which every life goes with the stress to the power −m, if there is one.
    pub stress_exponent: Option<f64>,
    pub divisor: Option<LifeDivisor>,
    /// Of the life without inspections.
    pub scaling: Option<Scaling>,
    /// The flaws of a random row, for a search that looks at one of them.
    pub places: Vec<Place>,
    /// Of the wall or plate, where there is one.
    pub thickness: Option<f64>,
    /// The cycle from which the weld is peened, if it ever is.
    pub peened_from: Option<f64>,
    /// In order of time.
    pub inspections: Vec<Inspection>,
    /// Absent for a model that grows no cracks.
    pub cracks: Option<CrackFacts>,
}

impl Facts {
    pub fn toughness(&self) -> Option<f64> {
        self.cracks.as_ref()?.toughness
    }

    pub fn k_over_toughness(&self) -> Option<f64> {
        self.cracks.as_ref()?.k_over_toughness
    }

    pub fn is_assessed(&self) -> bool {
        self.cracks.as_ref().is_some_and(|cracks| cracks.is_assessed)
    }

    pub fn known_flaw(&self) -> Option<KnownFlaw> {
        self.cracks.as_ref()?.known_flaw
    }

    /// Whether the case starts from a finding, and its time counts from that.
    pub fn starts_from_a_finding(&self) -> bool {
        self.known_flaw().is_some_and(|flaw| flaw.index.is_some())
    }

    pub fn has_random_row(&self) -> bool {
        self.cracks.as_ref().is_some_and(|cracks| cracks.has_random_row)
    }
}

pub struct LoadingFacts {
    /// The stress range that S–N curves are drawn against; for a spectrum, the equivalent for m =
    /// 3.
    pub reference_stress: f64,
    pub is_spectrum: bool,
    /// Whether its one stress range is negative.
    pub is_compressive: bool,
    /// Whether some model factor has a stated mean other than 1.
    pub is_factored: bool,
    pub cycles_per_year: Option<f64>,
    pub year_built: Option<f64>,
    /// Absent for a spectrum.
    pub range_kind: Option<RangeKind>,
}

impl LoadingFacts {
    /// Whether there is a stress range to scale to another.
    pub fn can_be_scaled(&self) -> bool {
        self.reference_stress >= 0.5
    }
}

/// What a loading's one stress range stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum RangeKind {
    Unstated,
    Constant,
    Equivalent,
}

/// An input that gives every life an independent, lognormal divisor, as the growth constant does.
#[derive(Clone, Copy)]
pub struct LifeDivisor {
    pub variable: VariableId,
    /// The value of the input at which the divisor has its median.
    pub median: f64,
    /// The sd that it gives to ln N.
    pub log_sd: f64,
}

pub struct CrackFacts {
    pub kind: CrackKind,
    /// Whether depth and length grow separately.
    pub is_free: bool,
    /// Whether a flaw keeps its shape when it is given another depth.
    pub scales_with_depth: bool,
    /// Whether its life can be had in steps of a fixed number of cycles.
    pub takes_fixed_steps: bool,
    pub has_row: bool,
    pub has_random_row: bool,
    pub has_residual_stress: bool,
    pub has_threshold: bool,
    /// The share of the surface stress that is bending.
    pub bending: f64,
    /// Whether the crack stays below the surface.
    pub is_buried: bool,
    /// Of the deepest first flaw.
    pub initial_depth: f64,
    /// Present where a case starts from cracks of a known size.
    pub known_flaw: Option<KnownFlaw>,
    /// Whether the life may end at an assessment line.
    pub is_assessed: bool,
    /// Whether one is given apart from the fatigue loading.
    pub has_extreme_stress: bool,
    /// After which the extreme stress, or the stress range, is drawn anew.
    pub renewal: Option<Period>,
    /// Where the user has given one.
    pub failure_depth: Option<f64>,
    pub toughness: Option<f64>,
    /// The applied K at first load over the toughness.
    pub k_over_toughness: Option<f64>,
    pub outline: Outline,
}

/// The worst of the cracks, as it was measured: without any sizing error.
#[derive(Clone, Copy)]
pub struct KnownFlaw {
    pub depth: f64,
    /// Absent for a straight front.
    pub length: Option<f64>,
    /// Its place in the case's list of found cracks. Without one, it is the initial flaw.
    pub index: Option<usize>,
    /// How many cracks there are.
    pub count: usize,
    /// Whether its size is that of the last inspection, and not of the finding.
    pub is_measured_again: bool,
    /// No flaw can start as deep as this.
    pub most_depth: f64,
    /// Half the width, beyond which the solutions are not sound.
    pub most_length: f64,
}

#[derive(Clone, Copy)]
pub struct Period {
    pub cycles: f64,
    /// The path of the input that gives them.
    pub input: &'static str,
}
