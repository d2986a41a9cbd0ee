//! What a site's failure assessment diagram shows: the line, the crack's path and a cloud of samples.

use super::growth::{Physics, Sample, ShapeLaw, Size};
use super::site::Site;
use crate::math::numerics::{MAX_LANES, evenly_spaced};
use crate::math::reliability::Job;
use crate::mechanics::fracture::Depth;
use crate::mechanics::fracture::coalescence::{Flaw, merge_overlaps};
use crate::model::portrait::{Assessed, Diagram, Specimen};

const BLOCKS_IN_THE_CLOUD: u64 = 4;

/// `at_means` is the life at the means. Without a `seed`, there is no cloud.
pub fn of(site: &Site, at_means: &Specimen, seed: Option<u64>) -> Option<Diagram> {
    let means = site.space.means();
    let mut cycles = Vec::new();
    let mut physics = Physics::new(site, means, &mut cycles);
    let diagram = physics.criteria.assessor()?.diagram;
    // A plateau's line drops at Lr = 1, and every line at its cut-off.
    let yielding = diagram.cut_off.min(1.0);
    let lrs =
        evenly_spaced(0.0, yielding - 1e-9, 41).chain(evenly_spaced(yielding, diagram.cut_off, 41));
    let line = lrs.map(|lr| [lr, diagram.height(lr)]).chain([[diagram.cut_off, 0.0]]).collect();

    let path = at_means.frames.iter().map(|frame| {
        physics.treat(site, means, site.is_peened_at(frame.cycles));
        worst(&physics, &frame.cracks)
    });
    let path = path.collect::<Option<_>>()?;
    let cloud = seed.filter(|_| site.dimension() > 0).map(|seed| cloud(site, seed));
    Some(Diagram { line, path, cloud: cloud.unwrap_or_default() })
}

fn cloud(site: &Site, seed: u64) -> Vec<Assessed> {
    let mut sample = Sample::<f64>::new(site);
    let mut cycles = Vec::new();
    let assessed = |point: &[f64]| {
        sample.draw(site, Some(&[point; MAX_LANES]));
        let mut physics = Physics::new(site, &sample.values, &mut cycles);
        physics.treat(site, &sample.values, site.is_peened_at(0.0));
        let flaws = &sample.cracks[0];
        let cracks: Vec<Flaw> = match site.merging() {
            Some(rule) => merge_overlaps(flaws, rule, &mut Vec::new()).collect(),
            None => {
                let size = Size::of(|_| flaws[0]);
                let shape = ShapeLaw::new(
                    &site.shape,
                    &sample.values,
                    size,
                    physics.geometry.largest_depth(),
                );
                vec![Flaw {
                    half_length: shape.crack(Depth::new(size.depth)).half_length(),
                    ..flaws[0]
                }]
            }
        };
        worst(&physics, &cracks)
    };
    let blocks =
        (0..BLOCKS_IN_THE_CLOUD).flat_map(|block| Job::first_block(seed + block, site.dimension()));
    blocks.collect::<Vec<f64>>().chunks(site.dimension()).filter_map(assessed).collect()
}

fn worst(physics: &Physics<f64>, cracks: &[Flaw]) -> Option<Assessed> {
    let assessor = physics.criteria.assessor()?;
    let assessed = |flaw: &Flaw| {
        let is_through = physics.criteria.through.is_some()
            && flaw.depth >= physics.criteria.depth * (1.0 - 1e-9);
        let cracked = match is_through {
            true => physics.cracked_through(assessor, flaw.half_length),
            false => physics.cracked(assessor, &Size::of(|_| *flaw).crack()),
        };
        let placed = assessor.place(&cracked, assessor.primary);
        Assessed { lr: placed.lr, kr: placed.kr, usage: assessor.usage(placed) }
    };
    cracks.iter().map(assessed).max_by(|one, other| one.usage.total_cmp(&other.usage))
}
