//! What there is to show of a model's single lives.

use serde::{Deserialize, Serialize};

use super::mark::Ending;
use crate::math::reliability::Flags;
use crate::mechanics::fracture::Front;
use crate::mechanics::fracture::coalescence::Flaw;

#[derive(Clone, Serialize, Deserialize)]
pub struct Portrait {
    /// At the means, without inspections.
    pub life: f64,
    /// Of that life.
    pub flags: Flags,
    /// Absent for a model that grows no cracks.
    pub cracks: Option<CrackPortrait>,
}

impl Portrait {
    pub fn ending(&self) -> Option<Ending> {
        Ending::among(self.flags)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct CrackPortrait {
    pub at_means: Specimen,
    /// A short, a median and a long life, unless nothing is sampled.
    pub sampled: Vec<Specimen>,
    pub residual_stress: Vec<ResidualStress>,
    pub stress_intensity: Vec<StressIntensity>,
    pub growth_rate: Vec<GrowthRate>,
    pub diagram: Option<Diagram>,
}

impl CrackPortrait {
    /// The life at the means comes first.
    pub fn specimens(&self) -> impl Iterator<Item = &Specimen> {
        [&self.at_means].into_iter().chain(&self.sampled)
    }

    /// The place among the specimens of the first that grows until it fails, or else grows at all.
    pub fn most_telling(&self) -> usize {
        let failing = self.specimens().position(|one| one.grows() && one.life.is_finite());
        failing.or_else(|| self.specimens().position(Specimen::grows)).unwrap_or(0)
    }
}

/// One life, without inspections.
#[derive(Clone, Serialize, Deserialize)]
pub struct Specimen {
    pub name: String,
    pub life: f64,
    /// Before any of them merge.
    pub flaws: Vec<Flaw>,
    pub weld_length: Option<f64>,
    /// The depth at which the body ends: for a surface crack, that of the wall.
    pub thickness: f64,
    /// Never empty.
    pub frames: Vec<Frame>,
}

impl Specimen {
    /// By enough to be seen.
    pub fn grows(&self) -> bool {
        let [first, last] = [self.frames[0].deepest(), self.last_crack()];
        (last.depth / first.depth).max(last.half_length / first.half_length) > 1.01
    }

    /// The deepest crack when it was last seen.
    pub fn last_crack(&self) -> Flaw {
        self.frames[self.frames.len() - 1].deepest()
    }
}

/// The cracks at one moment.
#[derive(Clone, Serialize, Deserialize)]
pub struct Frame {
    pub cycles: f64,
    /// Never empty.
    pub cracks: Vec<Flaw>,
    /// Of the deepest crack, in mm per cycle.
    pub rates: Front<f64>,
}

impl Frame {
    pub fn deepest(&self) -> Flaw {
        deepest(&self.cracks)
    }
}

pub(super) fn deepest(cracks: &[Flaw]) -> Flaw {
    let deeper =
        |deepest: Flaw, &crack: &Flaw| if crack.depth >= deepest.depth { crack } else { deepest };
    cracks.iter().fold(cracks[0], deeper)
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct ResidualStress {
    pub depth: f64,
    pub as_welded: Enveloped,
    /// After any peening.
    pub treated: Enveloped,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Enveloped {
    pub at_means: f64,
    /// The least and the most, as each random input in turn goes one sd either way, and then two.
    pub envelopes: [[f64; 2]; 2],
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct StressIntensity {
    pub depth: f64,
    pub peak: f64,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct GrowthRate {
    /// Of K.
    pub range: f64,
    pub at_means: f64,
    /// The 2.5 % and 97.5 % points.
    pub low: f64,
    pub high: f64,
}

/// A failure assessment diagram.
#[derive(Clone, Serialize, Deserialize)]
pub struct Diagram {
    /// Lr and Kr, for the steel at its means.
    pub line: Vec<[f64; 2]>,
    /// At the means: one point for each frame of that life. Never empty.
    pub path: Vec<Assessed>,
    /// Plain samples at first load.
    pub cloud: Vec<Assessed>,
}

/// The worst point of the worst crack.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Assessed {
    pub lr: f64,
    pub kr: f64,
    /// Below 1 inside the sample's own line.
    pub usage: f64,
}
