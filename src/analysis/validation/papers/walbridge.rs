//! Walbridge et al. (2006): needle peening of a tubular K-joint.

use serde_json::Value;

use super::read::{self, exact};
use crate::analysis::Findings;
use crate::analysis::validation::check::{Check, Section};
use crate::analysis::validation::verdicts::Published;
use crate::case::examples::walbridge::{self, BETAS, Table2};
use crate::math::numerics::{evenly_spaced, interpolate};
use crate::math::reliability::Quantile;

const ONE_SITE_ASSUMPTIONS: &str = "The paper does not print its curve of crack shape. Ours was \
    picked from six for its fit to the two lives, so those two show consistency and are no \
    validation. Mk has no floor. The depth at site 1c stays unexplained, and cannot follow \
    from Table 2: its first rate of growth, kept up unchanged, already gives 0.378 mm.";
const STUDY_ASSUMPTIONS: &str = "The curve of crack shape is ours, since the paper does not print \
    its own. Mk has no floor, and sites 11, 31 and 4 are taken to be on the brace. The paper ran \
    no stress below 96 MPa; at lower ones the threshold bends the S–N curve upward, which a \
    straight extension misses. The gain of 1030 % stays unexplained. It rests on about nine failures \
    among the paper's 100,000 trials, and plain sampling of that size gives 1005 to 1731 %.";

/// The cycles at which a Detail Category states its strength.
const CATEGORY_CYCLES: f64 = 2e6;
/// The Detail Category of Fig. 17 for through-thickness cracking, in MPa, and its reliability.
const CATEGORY: f64 = 75.0;
const CATEGORY_BETA: f64 = 1.64;

pub fn sections() -> [Section; 2] {
    let one_site = Section {
        title: "Walbridge et al. (2006): one site of a tubular joint".into(),
        assumptions: ONE_SITE_ASSUMPTIONS.into(),
        checks: growth_at_means().into_iter().chain(probabilities()).collect(),
    };
    let studies = Section {
        title: "Walbridge et al. (2006): peening studies and the whole joint".into(),
        assumptions: STUDY_ASSUMPTIONS.into(),
        checks: life_gains().into_iter().chain(strengths()).chain([weakest_sites()]).collect(),
    };
    [one_site, studies]
}

/// Fig. 8 and its discussion.
fn growth_at_means() -> [Check; 4] {
    let Table2 { untreated, treated, compressed } = &walbridge::table_2();
    [
        Check::new(Published::cycles("Life of case 1-NT", 1.23e6), untreated, read::life_at_means),
        Check::new(
            Published::cycles("Life of case 1c-NT", 5.14e6),
            compressed,
            read::life_at_means,
        ),
        Check::across(
            Published::claim("Case 1-T outlasts case 1c-NT"),
            [treated, compressed],
            |[treated, compressed]| exact(treated.mean_life()? > compressed.mean_life()?),
        ),
        Check::across(
            Published::plain("Depth at site 1c when site 1 fails, mm", 0.35),
            [untreated, compressed],
            |[untreated, compressed]| depth_after(compressed, untreated.mean_life()?),
        ),
    ]
}

fn depth_after(run: &Findings, cycles: f64) -> Option<Quantile> {
    let frames = read::frames_at_means(run)?;
    let depths: Vec<_> = frames.iter().map(|frame| [frame.cycles, frame.deepest().depth]).collect();
    exact(interpolate(&depths, cycles))
}

/// Fig. 11 and its discussion.
fn probabilities() -> [Check; 3] {
    let curves = walbridge::figure_11();
    let check = |name: &str, pf: f64, case: &Value| {
        let published = Published::plain(format!("pf at 3.28 million cycles, {name}"), pf);
        Check::new(published, case, |run| read::pf(run, 0))
    };
    [
        check("1c-NT to 7.6 mm", 0.26, &curves.compressed_to_7_6_mm),
        check("1-T to 2 mm", 0.14, &curves.treated_to_2_mm),
        Check::across(
            Published::plain("β at which those two curves cross (published: about)", 1.5),
            [&curves.treated_to_2_mm, &curves.compressed_to_7_6_mm],
            crossing,
        ),
    ]
}

/// Where the treated site's life falls below the other's. The interval takes each life at the far end
/// of its own, so it is on the wide side.
fn crossing([treated, compressed]: [&Findings; 2]) -> Option<Quantile> {
    let lives_at = |beta: f64| {
        let life = |run: &Findings| run.assessment.as_ref()?.life_at(beta);
        Some((beta, life(treated)?, life(compressed)?))
    };
    let lives: Vec<_> = evenly_spaced(1.0, 2.2, 25).map(lives_at).collect::<Option<_>>()?;
    let where_equal = |ratio: fn(Quantile, Quantile) -> f64| {
        let points =
            lives.iter().map(|&(beta, treated, other)| [-libm::log(ratio(treated, other)), beta]);
        interpolate(&points.collect::<Vec<_>>(), 0.0)
    };
    Some(Quantile {
        value: where_equal(|treated, other| treated.value / other.value),
        lower: where_equal(|treated, other| treated.lower / other.upper),
        upper: where_equal(|treated, other| treated.upper / other.lower),
    })
}

/// The gain in life from one way of peening.
struct Gain {
    name: &'static str,
    study: fn() -> Value,
    /// Which run of the study's sweep it is.
    cell: usize,
    /// As a share of the untreated life, at each of the paper's two β.
    published: [f64; 2],
}

/// Figs. 12 and 13 and their discussion.
const GAINS: [Gain; 5] = {
    use walbridge::{intensity_study as intensity, quality_study as quality};
    const UNLIMITED: f64 = f64::INFINITY;
    [
        Gain { name: "intensity 0.25", study: intensity, cell: 0, published: [0.67, 0.44] },
        Gain { name: "intensity 0.5", study: intensity, cell: 1, published: [5.1, 1.84] },
        Gain { name: "intensity 0.75", study: intensity, cell: 2, published: [UNLIMITED, 10.3] },
        Gain { name: "sd of intensity 0.15", study: quality, cell: 0, published: [2.95, 1.11] },
        Gain { name: "sd of intensity 0.05", study: quality, cell: 2, published: [10.6, 3.46] },
    ]
};

fn life_gains() -> Vec<Check> {
    let mut checks = Vec::new();
    for (beta_index, beta) in BETAS.into_iter().enumerate() {
        for Gain { name, study, cell, published } in GAINS {
            let quantity = format!("Life gain at β {beta}, {name}");
            let published = Published::percent(quantity, published[beta_index]);
            checks.push(Check::new(published, &study(), move |run| {
                let sweep = read::sweep(run)?;
                sweep.gain(sweep.cells.get(cell)?, beta_index)
            }));
        }
    }
    checks
}

/// Fig. 17 and its discussion.
fn strengths() -> [Check; 2] {
    let case = walbridge::against_categories();
    let on_curve =
        "Untreated strength at 2 million cycles and β 1.64, MPa (published: a little under)";
    let extended = "The same, extended from 143 MPa with a slope of 3";
    [
        Check::new(Published::plain(on_curve, CATEGORY), &case, strength_on_sn_curve),
        Check::new(Published::plain(extended, CATEGORY), &case, strength_by_slope_of_3),
    ]
}

/// Interpolated on log–log axes.
fn strength_on_sn_curve(run: &Findings) -> Option<Quantile> {
    // The case asks for curves at β = 0, 1.64 and 3.74.
    let curve_index = 1;
    let strength = |part_of: fn(Quantile) -> f64| {
        let points = run.sn.as_ref()?.listed().rev().map(|level| {
            let life = part_of(level.lives[curve_index]?);
            Some([libm::log(life), libm::log(level.stress_range)])
        });
        let points: Vec<_> = points.collect::<Option<_>>()?;
        Some(libm::exp(interpolate(&points, libm::log(CATEGORY_CYCLES))))
    };
    Some(Quantile {
        value: strength(|life| life.value)?,
        lower: strength(|life| life.lower)?,
        upper: strength(|life| life.upper)?,
    })
}

fn strength_by_slope_of_3(run: &Findings) -> Option<Quantile> {
    let life = run.assessment.as_ref()?.life_at(CATEGORY_BETA)?;
    let stress_range = run.setup().facts().loading.reference_stress;
    let strength = |life: f64| stress_range * libm::cbrt(life / CATEGORY_CYCLES);
    Some(Quantile {
        value: strength(life.value),
        lower: strength(life.lower),
        upper: strength(life.upper),
    })
}

/// Fig. 20.
fn weakest_sites() -> Check {
    let claim = Published::claim("Site 1L is weakest and 11L next");
    Check::new(claim, &walbridge::whole_joint(), |run| {
        let weakest_first = run.system.as_ref()?.sites.iter();
        exact(weakest_first.map(|ranked| ranked.site.name.as_str()).take(2).eq(["1L", "11L"]))
    })
}
