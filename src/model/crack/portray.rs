//! Follows a few lives in full, and tabulates a site's K and growth law.

use super::geometry::UNBOUNDED;
use super::growth::{Grower, Physics, Service, ShapeLaw, Size};
use super::site::Site;
use super::{diagram, measure, residual_table};
use crate::math::numerics::{MAX_LANES, SortByNumber, evenly_spaced, log_spaced};
use crate::math::reliability::{BLOCK, Job, Outcome};
use crate::mechanics::fracture::Depth;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::life_model::Measure;
use crate::model::portrait::{
    CrackPortrait, Frame, GrowthRate, Portrait, Specimen, StressIntensity, deepest,
};

/// Each name with the percentage of lives that are shorter.
const SAMPLED: [(&str, usize); 3] =
    [("A short life", 5), ("A median life", 50), ("A long life", 95)];
const MOST_FRAMES: usize = 241;
/// In all frames of one specimen together.
const MOST_CRACKS: usize = 30_000;

pub fn portrait(site: &Site, seed: Option<u64>, horizon: f64) -> Portrait {
    let mean = Life::new(site, None, measure::tolerance_at_means(site));
    let at_means = mean.specimen("At the means", horizon);
    let points = seed.map(|seed| points_by_life(site, seed)).unwrap_or_default();
    let life_at = |percent: usize| {
        Some(Life::new(site, Some(points.get(points.len() * percent / 100)?), site.tolerance))
    };
    let ends = |life: &Life| life.outcome.value.is_finite();
    let sampled = SAMPLED.iter().enumerate().filter_map(|(index, &(name, percent))| {
        let life = life_at(percent)?;
        // Where few fail, the short life would show none of them.
        let shortest = (index == 0 && !ends(&life)).then(|| life_at(0).filter(ends)).flatten();
        Some(match shortest {
            Some(shortest) => shortest.specimen("The shortest life", horizon),
            None => life.specimen(name, horizon),
        })
    });
    let cracks = CrackPortrait {
        sampled: sampled.collect(),
        residual_stress: residual_table::of(site),
        stress_intensity: stress_intensity(site, at_means.last_crack().depth),
        growth_rate: growth_rate(site, &points),
        diagram: diagram::of(site, &at_means, seed),
        at_means,
    };
    Portrait { life: mean.outcome.value, flags: mean.outcome.flags, cracks: Some(cracks) }
}

/// The first block of samples, shortest life first. Empty if nothing is random.
fn points_by_life(site: &Site, seed: u64) -> Vec<Vec<f64>> {
    if site.dimension() == 0 {
        return Vec::new();
    }
    let block = Job::first_block(seed, site.dimension());
    let mut outcomes = [Outcome::default(); BLOCK as usize];
    measure::evaluate(site, Measure::LIFE, &block, &mut outcomes);
    let lives = outcomes.iter().map(|outcome| outcome.value);
    let mut ranked: Vec<_> = lives.zip(block.chunks(site.dimension())).collect();
    ranked.sort_by_number(|&(life, _)| life);
    ranked.into_iter().map(|(_, point)| point.to_vec()).collect()
}

/// The life at one point, or at the means.
struct Life<'a> {
    site: &'a Site,
    point: Option<&'a [f64]>,
    tolerance: f64,
    outcome: Outcome,
}

impl<'a> Life<'a> {
    fn new(site: &'a Site, point: Option<&'a [f64]>, tolerance: f64) -> Self {
        let outcome = measure::exactly(site, Measure::LIFE, point, tolerance);
        Self { site, point, tolerance, outcome }
    }

    fn specimen(&self, name: &str, horizon: f64) -> Specimen {
        let site = self.site;
        let points = self.point.map(|point| [point; MAX_LANES]);
        let mut grower = Grower::<f64>::new(site, self.tolerance);
        grower.sample.draw(site, points.as_ref());
        let flaws = grower.sample.cracks[0].clone();
        let values = grower.sample.values.clone();

        // A life that is watched is integrated in other steps, and may end a little sooner.
        let watched = grower.lives(points.as_ref(), &Service::watched(site, &[0.0]));
        let times = frame_times(self.outcome.value.min(watched.outcomes[0].value), horizon, &flaws);
        let mut cycles = Vec::new();
        let mut physics = Physics::new(site, &values, &mut cycles);
        let thickness = physics.geometry.largest_depth();
        let mut frame = |cycles: f64, cracks: &[Flaw]| {
            physics.treat(site, &values, site.is_peened_at(cycles));
            let front = physics.front(&Size::of(|_| deepest(cracks)).crack());
            Frame { cycles, cracks: cracks.to_vec(), rates: front.map(|_, tip| tip.rate) }
        };
        let mut frames = Vec::new();
        let mut observer =
            |_, index: usize, cracks: &[Flaw]| frames.push(frame(times[index], cracks));
        grower.watched_lives(points.as_ref(), &Service::watched(site, &times), &mut observer);
        if frames.is_empty() {
            frames.push(frame(0.0, &flaws));
        }
        let weld_length = site.shape.row().map(|row| values[..][row.weld_length]);
        Specimen {
            name: name.into(),
            life: self.outcome.value,
            flaws,
            weld_length,
            thickness,
            frames,
        }
    }
}

/// Frames crowd toward the end, where cracks are fast.
fn frame_times(life: f64, horizon: f64, flaws: &[Flaw]) -> Vec<f64> {
    let end = if life.is_finite() { life * (1.0 - 1e-9) } else { horizon };
    let count = if end > 0.0 { (MOST_CRACKS / flaws.len()).min(MOST_FRAMES) } else { 0 };
    evenly_spaced(1.0, 0.0, count).map(|rest| end * (1.0 - rest * (0.15 + 0.85 * rest))).collect()
}

/// At the means, after any peening. `last_depth` is where the life at the means was last seen.
fn stress_intensity(site: &Site, last_depth: f64) -> Vec<StressIntensity> {
    let means = site.space.means();
    let mut cycles = Vec::new();
    let mut physics = Physics::new(site, means, &mut cycles);
    physics.treat(site, means, true);
    let flaw = Size::of(|_| deepest(&site.first_flaws()));
    let shape = ShapeLaw::new(&site.shape, means, flaw, physics.geometry.largest_depth());
    let end =
        if physics.criteria.depth < UNBOUNDED { physics.criteria.depth } else { 2.0 * last_depth };
    let row = |depth: f64| StressIntensity {
        depth,
        peak: physics.governing(&shape.crack(Depth::new(depth))).peak,
    };
    log_spaced(flaw.depth.min(end / 2.0), end, 120).map(row).collect()
}

fn growth_rate(site: &Site, points: &[Vec<f64>]) -> Vec<GrowthRate> {
    let ranges: Vec<f64> = log_spaced(20.0, 6000.0, 150).collect();
    let at_means = rates(site, site.space.means(), &ranges);
    let sampled: Vec<_> =
        points.iter().map(|point| rates(site, &site.space.values_at(point), &ranges)).collect();
    let row = |index: usize| {
        let mut sorted: Vec<f64> = sampled.iter().map(|rates| rates[index]).collect();
        sorted.sort_by(f64::total_cmp);
        let at_means = at_means[index];
        let point =
            |per_mille: usize| *sorted.get(sorted.len() * per_mille / 1000).unwrap_or(&at_means);
        GrowthRate { range: ranges[index], at_means, low: point(25), high: point(975) }
    };
    (0..ranges.len()).map(row).collect()
}

/// At the stress ratio of the largest cycle, without closure. Infinite past the toughness.
fn rates(site: &Site, values: &[f64], ranges: &[f64]) -> Vec<f64> {
    let mut cycles = Vec::new();
    let physics = Physics::new(site, values, &mut cycles);
    let largest =
        physics.cycles.iter().max_by(|first, second| first.range.total_cmp(&second.range));
    let peak_over_range =
        largest.filter(|cycle| cycle.range > 0.0).map_or(1.0, |cycle| cycle.peak / cycle.range);
    let rate = |&range: &f64| {
        let peak = range * peak_over_range;
        let holds = physics.criteria.toughness().is_none_or(|toughness| peak / toughness < 1.0);
        if holds { physics.growth.advance(range, peak, None).rate } else { f64::INFINITY }
    };
    ranges.iter().map(rate).collect()
}
