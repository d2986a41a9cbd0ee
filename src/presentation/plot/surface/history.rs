//! One life up to a moment: what has happened by then.

use crate::input::schema::Units;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::portrait::{Frame, Specimen};

pub struct Surface<'a> {
    pub specimen: &'a Specimen,
    /// The share of the life that has passed.
    pub moment: f64,
    pub units: Units,
}

/// The step that is left where two cracks met.
pub struct RatchetMark {
    pub along: f64,
    pub depth: f64,
}

impl Surface<'_> {
    /// The cycles until the last frame. Never zero.
    pub(super) fn duration(&self) -> f64 {
        self.specimen.frames[self.specimen.frames.len() - 1].cycles.max(1e-30)
    }

    /// From 0 when new to 1 at the last frame.
    pub(super) fn age(&self, frame: &Frame) -> f64 {
        frame.cycles / self.duration()
    }

    /// The frames until the moment. Never empty.
    pub(super) fn past(&self) -> &[Frame] {
        let frames = &self.specimen.frames;
        let cycles = self.moment * self.duration();
        &frames[..frames.partition_point(|frame| frame.cycles <= cycles).max(1)]
    }

    pub(super) fn present(&self) -> &Frame {
        let past = self.past();
        &past[past.len() - 1]
    }

    pub(super) fn ratchet_marks(&self) -> impl Iterator<Item = RatchetMark> {
        let merges = self.past().windows(2).filter(|pair| have_merged(&pair[0], &pair[1]));
        merges.flat_map(|frames| {
            let neighbours = frames[0].cracks.windows(2);
            neighbours.filter_map(|pair| ratchet_mark(&pair[0], &pair[1], &frames[1]))
        })
    }
}

pub fn have_merged(before: &Frame, after: &Frame) -> bool {
    after.cracks.len() < before.cracks.len()
}

/// The neighbours that will be one crack in the next frame.
pub fn about_to_merge<'a>(frame: &'a Frame, next: &'a Frame) -> impl Iterator<Item = &'a Flaw> {
    frame.cracks.windows(2).filter(|pair| have_met(&pair[0], &pair[1], next)).flatten()
}

/// Whether one crack of the next frame covers both neighbours.
fn have_met(left: &Flaw, right: &Flaw, next: &Frame) -> bool {
    let covers = |crack: &Flaw, part: &Flaw| (part.centre - crack.centre).abs() < crack.half_length;
    next.cracks.iter().any(|crack| covers(crack, left) && covers(crack, right))
}

fn ratchet_mark(left: &Flaw, right: &Flaw, next: &Frame) -> Option<RatchetMark> {
    have_met(left, right, next).then(|| RatchetMark {
        along: (left.centre + left.half_length + right.centre - right.half_length) / 2.0,
        depth: 0.8 * left.depth.min(right.depth),
    })
}
