//! Park (2019): merging, convergence, and the initial flaws of the sign support tubes.

use super::read::{self, exact};
use crate::analysis::Findings;
use crate::analysis::study::Study;
use crate::analysis::study::convergence::Convergence;
use crate::analysis::validation::check::{Check, Section, by_monte_carlo};
use crate::analysis::validation::verdicts::Published;
use crate::case::examples::{park, sign_supports};
use crate::math::reliability::{Moments, Quantile};

/// Table 14: each step, and the life with it, in cycles.
const LIVES_BY_STEP: [(u32, f64); 4] =
    [(1, 243_404.0), (10, 243_440.0), (100, 243_700.0), (1000, 246_000.0)];
const STEPS: &str = "The thesis's fixed steps add about two steps more than ours, as if it noticed the \
    merge and the end a step later each. It does not give that detail of its scheme.";
/// Fig. 36: from this count on, the moments stay within 1 % of those of all samples.
const ENOUGH_SAMPLES: usize = 30_000;

/// Table B1, in the order of the example's specimens. Of several cracks, the one through the wall.
const OUTLIERS: [(&str, f64); 16] = [
    ("I-1 arm", 0.001),
    ("I-2 arm (mean of 17 surface cracks)", 0.071),
    ("I-3 arm", 1.0),
    ("I-4 arm", 0.793),
    ("I-5 arm", 1.0),
    ("I-5 pole", 0.057),
    ("I-6 arm", 0.147),
    ("I-7 arm", 0.656),
    ("I-7 pole", 0.002),
    ("II-1 pole", 0.0),
    ("III-1 arm", 0.811),
    ("III-2 arm", 1.0),
    ("III-3 arm", 0.996),
    ("III-4 arm", 0.002),
    ("III-8 arm", 1.0),
    ("V-1 pole", 0.0),
];
const REMAINDER: &str = "An outlier is a sample of C for which the flaw would be shallower than 0.005 T. \
    The shares that remain too high mean that our life from that depth is up to a quarter shorter than \
    the thesis's. Flaws 40 % closer together would close most of that gap for type I, and little for \
    type III. Their places were not available, so nothing was fitted, and the gap is unexplained.";

pub fn sections() -> [Section; 2] {
    let cover_plate = Section {
        title: "Park (2019): Merging and convergence at the cover plate".into(),
        assumptions: format!("{} {} {STEPS}", park::cover_plate().assumption, park::READINGS),
        checks: equal_flaws().into_iter().chain(convergence()).collect(),
    };
    let tubes = Section {
        title: "Park (2019): Outliers among the initial flaws".into(),
        assumptions: format!("{} {REMAINDER}", sign_supports::NOTES),
        checks: outliers().collect(),
    };
    [cover_plate, tubes]
}

/// Table 14, and Figs. 32 and 33.
fn equal_flaws() -> [Check; 3] {
    let case = park::equal_flaws();
    let life = Published::cycles("Life of thirteen equal flaws", LIVES_BY_STEP[0].1);
    let fall = Published::percent("Fall of dc/dN as they merge", 0.96);
    [
        Check::new(life, &case, read::life_at_means),
        Check::new(Published::plain("Their final a/c", 0.18), &case, final_aspect_ratio),
        Check::new(fall, &case, fall_at_merging),
    ]
}

fn final_aspect_ratio(run: &Findings) -> Option<Quantile> {
    let crack = read::frames_at_means(run)?.last()?.deepest();
    exact(crack.depth / crack.half_length)
}

/// From the last frame before to the first after.
fn fall_at_merging(run: &Findings) -> Option<Quantile> {
    let frames = read::frames_at_means(run)?;
    let (before, after) =
        frames.iter().zip(&frames[1..]).find(|(_, after)| after.cracks.len() == 1)?;
    exact(1.0 - after.rates.lengthwise() / before.rates.lengthwise())
}

fn convergence() -> Vec<Check> {
    let case = park::convergence_study();
    let mut checks = Vec::new();
    for (index, (step, life)) in LIVES_BY_STEP.into_iter().enumerate().skip(1) {
        let quantity = format!("Cycles that steps of {step} add to the life in steps of 1");
        let published = Published::cycles(quantity, life - LIVES_BY_STEP[0].1);
        checks.push(Check::new(published, &case, move |run| {
            let steps = &convergence_of(run)?.steps;
            exact(steps.get(index)?.life - steps[0].life)
        }));
    }
    let claim = Published::claim("The mean and sd of life are within 1 % from 30,000 samples on");
    checks.push(Check::new(claim, &case, has_settled));
    checks
}

fn convergence_of(run: &Findings) -> Option<&Convergence> {
    match &run.study {
        Some(Study::Convergence(found)) => Some(found),
        _ => None,
    }
}

fn has_settled(run: &Findings) -> Option<Quantile> {
    let samples = &convergence_of(run)?.samples;
    let all = samples.last().filter(|all| all.count > ENOUGH_SAMPLES)?.moments;
    let is_near = |part: Quantile, whole: Quantile| (part.value / whole.value - 1.0).abs() < 0.01;
    let is_settled = |Moments { mean, sd }| is_near(mean, all.mean) && is_near(sd, all.sd);
    let mut enough = samples.iter().filter(|sampled| sampled.count >= ENOUGH_SAMPLES);
    exact(enough.all(|sampled| is_settled(sampled.moments)))
}

fn outliers() -> impl Iterator<Item = Check> {
    let case = by_monte_carlo(sign_supports::flaw_size_study(), 512);
    OUTLIERS.into_iter().enumerate().map(move |(index, (name, share))| {
        let published = Published::percent(format!("Outliers, {name}"), share);
        Check::new(published, &case, move |run| match &run.study {
            Some(Study::FlawSize(sizes)) => Some(sizes.specimens.get(index)?.below_limit.into()),
            _ => None,
        })
    })
}
