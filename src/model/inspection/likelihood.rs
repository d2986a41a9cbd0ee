//! How likely an inspection's finding is, given the cracks that were there.

use crate::input::schema::{Unit, Units};
use crate::math::probability::normal;
use crate::mechanics::fracture::coalescence::Flaw;

/// The probability of detection, POD, against crack size.
#[derive(Clone, Copy, PartialEq)]
pub enum Detection {
    /// POD = 1 − exp(−a/λ).
    Exponential {
        scale: f64,
    },
    /// POD = Φ(ln(a/a₅₀)/ζ).
    Lognormal {
        median: f64,
        log_sd: f64,
    },
    Dnv {
        name: &'static str,
        curve: DnvCurve,
    },
}

/// POD = 1 − 1/(1 + (a/X0)ᵇ): DNV-RP-C210.
#[derive(Clone, Copy, PartialEq)]
pub struct DnvCurve {
    /// X0, in mm.
    pub median: f64,
    /// b.
    pub steepness: f64,
    pub size: SizeSeen,
    /// Whether the method finds only cracks that have reached the surface.
    pub needs_surface: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum SizeSeen {
    Depth,
    Length,
}

impl Detection {
    pub fn label(&self, units: Units) -> String {
        let length = |value| units.show(value, Unit::Length, 3);
        match *self {
            Self::Exponential { scale } => format!("Exponential, λ = {}", length(scale)),
            Self::Lognormal { median, .. } => format!("Lognormal, a₅₀ = {}", length(median)),
            Self::Dnv { name, .. } => name.into(),
        }
    }

    /// A curve of the user's own names no method, and is taken at its word.
    pub fn needs_surface(&self) -> bool {
        matches!(self, Self::Dnv { curve, .. } if curve.needs_surface)
    }

    /// 1 − POD, which keeps its digits where detection is nearly certain.
    fn miss(&self, flaw: &Flaw) -> f64 {
        match *self {
            Self::Exponential { scale } => libm::exp(-flaw.depth / scale),
            Self::Lognormal { median, log_sd } => {
                normal::cdf(libm::log(median / flaw.depth) / log_sd)
            }
            Self::Dnv { curve, .. } => {
                let size = match curve.size {
                    SizeSeen::Depth => flaw.depth,
                    SizeSeen::Length => 2.0 * flaw.half_length,
                };
                1.0 / (1.0 + libm::pow(size / curve.median, curve.steepness))
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Finding {
    Nothing,
    Measured { depth: Sizing, length: Option<Sizing> },
    Repaired,
}

/// `error` is the sd of the measurement.
#[derive(Clone, Copy, PartialEq)]
pub struct Sizing {
    pub size: f64,
    pub error: f64,
}

impl Sizing {
    fn likelihood(self, true_size: f64) -> f64 {
        normal::density((true_size - self.size) / self.error)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Inspection {
    pub cycles: f64,
    pub detection: Detection,
    pub finding: Finding,
    /// Whether its method cannot see the crack at all.
    pub is_blind: bool,
    /// Whether it passed this site by.
    pub is_skipped: bool,
}

impl Inspection {
    /// One that finds nothing.
    pub fn clean(cycles: f64, detection: Detection, is_crack_buried: bool) -> Self {
        let is_blind = is_crack_buried && detection.needs_surface();
        Self { cycles, detection, finding: Finding::Nothing, is_blind, is_skipped: false }
    }

    pub fn repairs(&self) -> bool {
        self.finding == Finding::Repaired
    }

    /// Up to a constant factor. The cracks of a row are not taken as separate chances of detection,
    /// since one inspector sees them all under the same conditions.
    ///
    /// A blind method tells nothing by what it finds or misses. A size still counts as measured.
    ///
    /// A flaw that is smaller than `surfaces_at` has not yet reached a face.
    pub fn likelihood(&self, cracks: &[Flaw], surfaces_at: f64) -> f64 {
        let can_be_seen =
            |crack: &&Flaw| crack.depth >= surfaces_at || !self.detection.needs_surface();
        let miss = cracks
            .iter()
            .filter(can_be_seen)
            .map(|crack| self.detection.miss(crack))
            .fold(1.0, f64::min);
        let [miss, hit] =
            if self.is_blind || self.is_skipped { [1.0; 2] } else { [miss, 1.0 - miss] };
        match self.finding {
            Finding::Nothing => miss,
            Finding::Repaired => hit,
            Finding::Measured { depth, length } => {
                let deepest = cracks.iter().max_by(|one, other| one.depth.total_cmp(&other.depth));
                deepest.map_or(0.0, |crack| {
                    let of_length =
                        length.map_or(1.0, |length| length.likelihood(2.0 * crack.half_length));
                    hit * depth.likelihood(crack.depth) * of_length
                })
            }
        }
    }
}
