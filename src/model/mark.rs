//! What there is to say of one life: how it ended, and which limits it passed.
//!
//! The reliability methods count these as numbered flags. The numbers follow from the enums, so a
//! new ending or caution needs only its variant.

use serde::Serialize;
use strum::VariantArray;

use super::notice::Notice;
use crate::input::json::json;
use crate::math::numerics::{MAX_LANES, Real};
use crate::math::reliability::Flags;

pub const MOST_LIMITS: usize = 24;
pub const MOST_RANDOM_INPUTS: usize = 40;

const FIRST_CAUTION: usize = Ending::VARIANTS.len();
const FIRST_LIMIT: usize = FIRST_CAUTION + Caution::VARIANTS.len();
const FIRST_HELD_INPUT: usize = FIRST_LIMIT + MOST_LIMITS;
const _: () = assert!(
    FIRST_HELD_INPUT + MOST_RANDOM_INPUTS <= Flags::CAPACITY,
    "there are more marks than flags: raise the capacity of `Flags`"
);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Ending(Ending),
    Caution(Caution),
    /// The life left the range of a formula. The model knows its limits by their order.
    Limit(usize),
    /// This one of the random inputs was drawn outside its allowed range.
    HeldInput(usize),
}

impl Mark {
    #[inline]
    pub fn flag(self) -> usize {
        match self {
            Self::Ending(ending) => ending as usize,
            Self::Caution(caution) => FIRST_CAUTION + caution as usize,
            Self::Limit(index) => {
                assert!(index < MOST_LIMITS, "a model has more limits than `MOST_LIMITS`");
                FIRST_LIMIT + index
            }
            Self::HeldInput(index) => FIRST_HELD_INPUT + index,
        }
    }

    pub fn from_flag(flag: usize) -> Self {
        match flag {
            ..FIRST_CAUTION => Self::Ending(Ending::VARIANTS[flag]),
            FIRST_CAUTION..FIRST_LIMIT => Self::Caution(Caution::VARIANTS[flag - FIRST_CAUTION]),
            FIRST_LIMIT..FIRST_HELD_INPUT => Self::Limit(flag - FIRST_LIMIT),
            FIRST_HELD_INPUT.. => Self::HeldInput(flag - FIRST_HELD_INPUT),
        }
    }
}

/// What ended a life. The names are keys of the JSON result.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, VariantArray)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    Depth,
    Toughness,
    ValidityLimit,
    ThroughLength,
    MinerSum,
    AssessmentLine,
}

impl Ending {
    pub const ALL: &[Self] = Self::VARIANTS;

    pub fn flag(self) -> usize {
        Mark::Ending(self).flag()
    }

    pub fn among(flags: Flags) -> Option<Self> {
        Self::ALL.iter().copied().find(|ending| flags.contains(ending.flag()))
    }

    /// What follows “the” in a sentence.
    pub fn clause(self) -> &'static str {
        match self {
            Self::Depth => "crack reaches the failure depth",
            Self::Toughness => "crack fractures",
            Self::ValidityLimit => "crack passes the limit of its K solution",
            Self::ThroughLength => "crack reaches the through-crack length",
            Self::MinerSum => "damage reaches the sum at failure",
            Self::AssessmentLine => "crack reaches the assessment line",
        }
    }

    /// The input to look at if a life ends so at first load.
    pub fn input(self) -> &'static str {
        match self {
            Self::Toughness => "failure.toughness",
            Self::Depth | Self::ValidityLimit | Self::ThroughLength => "flaws.depth",
            Self::MinerSum => "sn_model.miner_sum",
            Self::AssessmentLine => "failure.assessment",
        }
    }
}

/// A doubt about one life, whatever the geometry.
#[derive(Clone, Copy, Debug, PartialEq, VariantArray)]
pub enum Caution {
    Unresolved,
    LateArrest,
    RowCutShort,
    Relaxation,
    RateExtrapolated,
    DeepResidual,
    LowResidual,
    ScaledResidual,
    FarFromT0,
    DeepLigament,
    LargeSecondary,
    NoHardening,
    StillOverlaps,
    FewPeriods,
}

impl Caution {
    /// Its text is a clause in lower case.
    pub fn notice(self) -> Notice {
        match self {
            Self::Unresolved => Notice::new(
                "analysis.tolerance",
                "the life integral did not meet its tolerance, so the life is uncertain",
            ),
            Self::LateArrest => Notice::new(
                "flaws.shape",
                "the crack stalls deep in the wall and counts as never failing, though a real one \
                 would spread along the weld; try a free shape",
            ),
            Self::RowCutShort => Notice::new(
                "flaws.row.spacing",
                "the spacings are so short that the row ends before the weld does",
            ),
            Self::StillOverlaps => Notice::new(
                "flaws.row.redraw_overlaps",
                "no draw of a flaw clears its neighbour, so it and those after it are left to overlap",
            ),
            Self::FewPeriods => Notice::doubt(
                "loading.renewed_every",
                "the crack grows within so few periods that their mean rate hides much of the scatter, so \
                 β is too high; a range that is drawn once errs on the safe side for growth",
            ),
            Self::Relaxation => Notice::doubt(
                "residual_stress.peening",
                "a peak stress may relax the peening (above 0.8 fy, or yielding in compression), \
                 which this case ignores",
            )
            .remedied("Let it relax", json!({"residual_stress.peening.relaxation": true})),
            Self::RateExtrapolated => Notice::new(
                "growth.points",
                "ΔK leaves the table of growth rates, which is extended along its end slopes",
            ),
            Self::DeepResidual => Notice::new(
                "failure.depth",
                "a/T passes 0.5, beyond which K from residual stress is extrapolated",
            ),
            Self::ScaledResidual => Notice::new(
                "residual_stress.profile",
                "a/c leaves 0.2 to 1 or a/T passes 0.8, where K from your residual stress is scaled \
                 by Newman–Raju",
            ),
            Self::FarFromT0 => Notice::new(
                "failure.toughness_from",
                "the service temperature is more than 50 °C from T₀, the range of the Master Curve; \
                 above that range the toughness rises no further",
            ),
            Self::DeepLigament => Notice::new(
                "failure.depth",
                "the crack passes 0.8 of the wall, the limit of the reference stress",
            ),
            Self::LargeSecondary => Notice::new(
                "failure.assessment.secondary_stress",
                "χ = Ks Lr/Kp passes 4, the limit of the correction ρ for secondary stress",
            ),
            Self::NoHardening => Notice::new(
                "failure.assessment.tensile_strength",
                "the tensile strength is drawn below the yield strength, and is held just above it; \
                 the two could be correlated",
            ),
            Self::LowResidual => Notice::new(
                "residual_stress",
                "a deep, long crack closes or may fracture where K from residual stress is too low \
                 (by 20 % at a/T = 0.3 and 60 % at 0.5), so that part of its life may be too long",
            ),
        }
    }
}

/// The marks of each lane's life.
#[derive(Clone, Copy, Default)]
pub struct LaneMarks([Flags; MAX_LANES]);

impl LaneMarks {
    #[inline]
    pub fn raise<R: Real>(&mut self, mark: Mark, lanes: R::Mask) {
        if R::any(lanes) {
            let flag = mark.flag();
            for lane in (0..R::LANES).filter(|&lane| R::is_set(lanes, lane)) {
                self.0[lane].insert(flag);
            }
        }
    }

    #[inline]
    pub fn end(&mut self, lane: usize, ending: Ending) {
        self.0[lane].insert(ending.flag());
    }

    #[inline]
    pub fn of(&self, lane: usize) -> Flags {
        self.0[lane]
    }

    #[inline]
    pub fn add(&mut self, lane: usize, flags: Flags) {
        self.0[lane] |= flags;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mark_has_a_flag_of_its_own() {
        let marks = (Ending::VARIANTS.iter().copied().map(Mark::Ending))
            .chain(Caution::VARIANTS.iter().copied().map(Mark::Caution))
            .chain((0..MOST_LIMITS).map(Mark::Limit))
            .chain((0..MOST_RANDOM_INPUTS).map(Mark::HeldInput));
        for mark in marks {
            assert_eq!(Mark::from_flag(mark.flag()), mark);
        }
    }
}
