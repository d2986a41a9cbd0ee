//! The catalogue of figures: when each applies, and how it is made from the findings.

mod cracks;
mod curves;
mod spreads;
mod studies;

pub use spreads::fitted;

use super::Figure;
use super::axis::Axis;
use crate::analysis::Findings;
use crate::case::Setup;
use crate::input::schema::{Unit, Units, path};
use crate::presentation::report;

/// What a figure is made from.
pub struct Sources<'a> {
    /// The case, and then its pinned cases.
    pub runs: &'a [&'a Findings],
    pub units: Units,
    /// Which life the figures of one life show, and how far into it.
    pub specimen: usize,
    pub moment: f64,
}

impl<'a> Sources<'a> {
    fn run(&self) -> &'a Findings {
        self.runs[0]
    }

    /// Each run with its place and name.
    fn named(&self) -> impl Iterator<Item = (usize, String, &'a Findings)> + use<'a> {
        self.runs.iter().enumerate().map(|(index, &run)| (index, report::name(run, index), run))
    }

    fn time_axis(&self, log: bool) -> Axis {
        let label = if self.units.cycles_per_year.is_some() { "Time in service" } else { "N" };
        if log {
            Axis::log(label, Unit::Cycles, self.units)
        } else {
            Axis::linear(label, Unit::Cycles, self.units).including(0.0)
        }
    }
}

/// `None` until there is something to draw.
type Maker = for<'a> fn(&Sources<'a>) -> Option<Box<dyn Figure + 'a>>;

pub struct Entry {
    /// Links and embedded views name it, so it must not change.
    pub id: &'static str,
    pub title: &'static str,
    pub caption: &'static str,
    pub applies: fn(&Setup) -> bool,
    pub make: Maker,
}

fn has(setup: &Setup, at: &str) -> bool {
    !path::get(&setup.case, at).is_null()
}

fn random(setup: &Setup) -> bool {
    setup.settings.strategy.is_some() && (setup.model.dimension() > 0 || setup.is_system())
}

fn sampled(setup: &Setup) -> bool {
    random(setup) && setup.settings.method.0 != "form"
}

fn study(setup: &Setup) -> &str {
    setup.case["study"]["type"].as_str().unwrap_or_default()
}

/// The number of values on each axis of a sweep that compares lives.
fn swept(setup: &Setup) -> Vec<usize> {
    let axes = setup.case["study"]["axes"]
        .as_array()
        .filter(|_| setup.settings.design_life() != Some(0.0));
    axes.into_iter().flatten().map(|axis| axis["values"].as_array().map_or(0, Vec::len)).collect()
}

macro_rules! entry {
    ($id:literal, $title:literal, $make:path, $applies:expr, $caption:literal) => {
        Entry {
            id: $id,
            title: $title,
            caption: $caption,
            applies: $applies,
            make: |sources| Some(Box::new($make(sources)?)),
        }
    };
}

/// In the order of the page's tabs.
#[rustfmt::skip]
pub const CATALOGUE: &[Entry] = &[
    entry!("reliability", "β–N", curves::reliability, random,
        "Reliability against life. The band is the 95 % sampling interval, and ends where the samples run out. A ring marks a change of method."),
    entry!("sweep", "Sweep", studies::family, |setup| random(setup) && !swept(setup).is_empty() && swept(setup).iter().product::<usize>() <= 16,
        "One β–N curve for each run of the sweep. Grey curves are the same runs untreated."),
    entry!("gain", "Life gain", studies::gain, |setup| (1..=2).contains(&swept(setup).len()),
        "The life over that of the untreated joint, or without peening over the first run. An unlimited gain has no point."),
    entry!("heat", "Heat map", studies::heat, |setup| study(setup) == "sweep" && swept(setup).len() != 1,
        "Every run of the sweep. Darker is less safe."),
    entry!("study", "Study", studies::study, |setup| matches!(study(setup), "importance" | "equivalent_flaw" | "flaw_size" | "inspection_plan"),
        "The result of the study. Its table is below."),
    entry!("sites", "Sites", curves::sites, |setup| random(setup) && setup.is_system(),
        "Each site on its own, weakest first."),
    entry!("ladder", "Treatment order", studies::ladder, |setup| setup.is_system() && setup.is_peened(),
        "The joint's life at the target β as its sites are treated, weakest first. The true life lies between the two bounds."),
    entry!("sn", "S–N", curves::sn, |_| true,
        "Stress range against life, at fixed reliabilities. A curve ends where the life becomes unlimited."),
    entry!("growth", "Crack growth", cracks::growth, |_| true,
        "The depth of the deepest crack, without inspections. The short and long lives are the 5 % and 95 % points of 128 samples."),
    entry!("surface", "Fracture surface", cracks::surface, |setup| setup.model.description.surface_crack,
        "The cracked section, seen along the stress. Triangles mark the flaws. A beach mark is drawn at each 24th of the life, and a ratchet mark where two cracks met."),
    entry!("first_load", "First load", spreads::first_load, |setup| random(setup) && has(setup, "failure.toughness") && !setup.is_system(),
        "K at first load and the toughness. Fracture is possible where they overlap."),
    entry!("sensitivity", "Sensitivity", spreads::sensitivity,
        |setup| matches!(setup.settings.method.0, "auto" | "form" | "importance_sampling") && random(setup) && !setup.is_system() && !setup.model.has_random_row() && setup.settings.design_life().is_some(),
        "The share of each input in the scatter that decides failure at the design life: the importance factors α² of FORM."),
    entry!("annual", "Annual β", curves::annual, |setup| random(setup) && has(setup, "loading.cycles_per_year"),
        "The reliability over one year, given survival to its start. The rate of failure is smoothed over about 12 % of the age."),
    entry!("lives", "Histogram of life", spreads::lives, sampled,
        "The share of lives in each bin, without inspections. Lives that never end are left out."),
    entry!("flaw_count", "Number of flaws", spreads::flaw_count, |setup| random(setup) && setup.model.has_random_row() && !setup.is_system(),
        "How many flaws the weld holds."),
    entry!("shape", "Crack shape", cracks::shape, |setup| setup.model.description.surface_crack,
        "a/c of the deepest crack. Each sudden drop is a merge."),
    entry!("rates", "Growth rates", cracks::rates, |setup| setup.model.layout.free,
        "How fast the deepest crack grows, in depth and along the surface."),
    entry!("residual", "Residual stress", cracks::residual, |setup| has(setup, "residual_stress"),
        "Residual stress on the crack's path, at the means. Tension is positive."),
    entry!("intensity", "K against crack size", cracks::intensity, |_| true,
        "The largest K at the deepest point, at the means, residual stress included. A free crack is drawn at its initial shape."),
    entry!("law", "Growth law", cracks::law, |_| true,
        "The growth rate at the means, before closure. The band holds 95 % of 128 samples."),
];
