//! The bits that say how a life ended and which limits it passed.

use serde::{Deserialize, Serialize};

use crate::math::numerics::{MAX_LANES, Real};

/// The criterion that ended a life. Its number is its bit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    Depth,
    Toughness,
    ValidityLimit,
    ThroughLength,
}

impl Ending {
    pub const ALL: [Self; 4] =
        [Self::Depth, Self::Toughness, Self::ValidityLimit, Self::ThroughLength];

    pub fn from_flags(flags: crate::math::reliability::Flags) -> Option<Self> {
        Self::ALL.into_iter().find(|&ending| flags.contains(ending as usize))
    }

    pub fn phrase(self) -> &'static str {
        [
            "reaches the failure depth",
            "fractures",
            "passes the limit of its K solution",
            "reaches the through-crack length",
        ][self as usize]
    }
}

pub const UNRESOLVED: u32 = 4;
pub const LATE_ARREST: u32 = 5;
pub const ROW_CUT_SHORT: u32 = 6;
pub const RELAXATION: u32 = 7;
pub const RATE_EXTRAPOLATED: u32 = 8;
pub const DEEP_RESIDUAL: u32 = 9;
/// The geometry's own limits follow in their order.
pub const FIRST_LIMIT: u32 = 10;
/// Then one bit for each random input that was drawn outside its allowed range.
pub const FIRST_HELD_INPUT: u32 = 24;
pub const MOST_RANDOM_INPUTS: usize = 64 - FIRST_HELD_INPUT as usize;

/// The path of the input concerned, and what happened.
pub const NOTICES: [(u32, &str, &str); 6] = [
    (
        UNRESOLVED,
        "analysis.tolerance",
        "the life integral did not meet its tolerance, so the life is uncertain",
    ),
    (
        LATE_ARREST,
        "flaws.shape",
        "the crack stalls deep in the wall and counts as never failing, though a real one would spread along the weld; try a free shape",
    ),
    (
        ROW_CUT_SHORT,
        "flaws.row.spacing",
        "the spacings are so short that the row ends before the weld does",
    ),
    (
        RELAXATION,
        "residual_stress.peening",
        "a peak stress may relax the peening (above 0.8 fy, or yielding in compression), which the model ignores",
    ),
    (
        RATE_EXTRAPOLATED,
        "growth.points",
        "ΔK leaves the table of growth rates, which is extended along its end slopes",
    ),
    (
        DEEP_RESIDUAL,
        "failure.depth",
        "a/T passes 0.5, beyond which K from residual stress is extrapolated",
    ),
];

pub fn set_of(bits: u64) -> crate::math::reliability::Flags {
    let mut flags = crate::math::reliability::Flags::NONE;
    (0..64).filter(|bit| bits >> bit & 1 == 1).for_each(|bit| flags.insert(bit));
    flags
}

/// One set of bits for each lane.
#[derive(Clone, Copy, Default)]
pub struct Flags(pub [u64; MAX_LANES]);

impl Flags {
    #[inline]
    pub fn raise<R: Real>(&mut self, bit: u32, lanes: R::Mask) {
        let lanes = R::bits(lanes);
        if lanes != 0 {
            (0..R::LANES).for_each(|lane| self.0[lane] |= u64::from(lanes >> lane & 1) << bit);
        }
    }
}
