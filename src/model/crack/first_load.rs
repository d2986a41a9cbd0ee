//! The state of new flaws under the largest stress, before any growth.

use super::geometry::Extent;
use super::growth::{Grower, Margin, Physics, Sample, ShapeLaw, Size, Tip};
use super::site::Site;
use crate::math::numerics::{MAX_LANES, Real};
use crate::math::reliability::Outcome;
use crate::mechanics::fracture::Depth;
use crate::mechanics::fracture::coalescence::merge_overlaps;
use crate::model::mark::LaneMarks;
use crate::model::space::Points;

pub struct FirstLoad<R> {
    /// The largest K of any flaw.
    pub peak: R,
    /// Infinite without one.
    pub toughness: R,
    /// Capacity over demand, by strength or by size. At 1 or less, the life is zero.
    pub margin: R,
    /// Before any of them merge.
    pub flaw_count: R,
    marks: LaneMarks,
}

impl<R: Real> FirstLoad<R> {
    pub fn of(
        Grower { site, sample, cycles, .. }: &mut Grower<R>,
        points: Option<&Points>,
    ) -> Self {
        let mut marks = sample.draw(site, points);
        let flaw_count = R::from_lanes(|lane| sample.cracks[lane].len() as f64);
        if let Some(rule) = site.merging() {
            for cracks in &mut sample.cracks {
                *cracks = merge_overlaps(cracks, rule, &mut Vec::new()).collect();
            }
        }
        let mut physics = Physics::new(site, &sample.values, cycles);
        physics.treat(site, &sample.values, site.is_peened_at(0.0));
        let Worst { peak, margin, depth } = worst(site, &physics, sample, &mut marks);
        let criteria = &physics.criteria;
        for lane in 0..R::LANES {
            if let Some(ending) = criteria.ending_at_first_load(margin, depth, lane) {
                marks.end(lane, ending);
            }
        }
        let toughness = criteria.toughness().unwrap_or(R::from(f64::INFINITY));
        let margin = criteria.ratio_at_first_load(margin, depth);
        Self { peak, toughness, margin, flaw_count, marks }
    }

    pub fn outcomes(&self, value: R) -> [Outcome; MAX_LANES] {
        std::array::from_fn(|lane| Outcome {
            value: value.lane(lane % R::LANES),
            likelihood: 1.0,
            flags: self.marks.of(lane),
        })
    }
}

/// Each is the worst among a lane's flaws, which need not be the same flaw.
struct Worst<R> {
    peak: R,
    margin: Margin<R>,
    depth: R,
}

fn worst<R: Real>(
    site: &Site,
    physics: &Physics<R>,
    sample: &Sample<R>,
    marks: &mut LaneMarks,
) -> Worst<R> {
    let mut worst = Worst { peak: R::from(0.0), margin: Margin::ample(), depth: R::from(0.0) };
    for index in 0..sample.cracks.iter().map(Vec::len).max().unwrap_or(0) {
        // A lane with fewer flaws repeats its last.
        let flaw = Size::of(|lane| sample.cracks[lane][index.min(sample.cracks[lane].len() - 1)]);
        let shape =
            ShapeLaw::new(&site.shape, &sample.values, flaw, physics.geometry.largest_depth());
        let crack = shape.crack(Depth::new(flaw.depth));
        let tip = if site.shape.is_free() {
            Tip::governing(physics.front(&crack))
        } else {
            physics.governing(&crack)
        };
        worst = Worst {
            peak: tip.peak.at_least(worst.peak),
            margin: tip.margin.least(worst.margin),
            depth: flaw.depth.at_least(worst.depth),
        };
        let whole_front = site.shape.is_free() || physics.checks_whole_front;
        physics.mark_limits(&Extent::of(&crack, whole_front), marks);
    }
    worst
}
