//! The limits of validity that were passed, with the share of samples and of failures.

use super::warning::Warning;
use crate::analysis::study::Study;
use crate::analysis::{Findings, FlagShares, sn};
use crate::input::schema::Unit;
use crate::input::text::show;
use crate::math::reliability::FlagShare;
use crate::model::{LifeModel, Notice};

/// A limit that fewer samples and failures pass than this is not worth a reader's attention.
const NEGLIGIBLE: f64 = 1e-4;
const MINOR: f64 = 0.01;
/// One point of an S–N curve has no bearing on the headline, so it is minor up to a larger share.
const MINOR_ON_SN_CURVE: f64 = 0.05;
/// From this share of samples or of failures, a doubt about single lives is one about the answer.
const DECISIVE: f64 = 0.25;
/// Another run adds nothing unless it passes a limit this many times as often as the case's own.
const FAR_MORE_OFTEN: f64 = 5.0;

/// The flags of one run.
struct Source<'a> {
    /// Where it belongs; `None` for the case's own.
    place: Option<String>,
    model: &'a (dyn LifeModel + 'static),
    shares: &'a [FlagShare],
    minor_below: f64,
    /// How much of the answer rests on this run, from 0 to 1.
    bearing: f64,
}

struct Passed<'a> {
    notice: Notice,
    source: &'a Source<'a>,
    share: FlagShare,
}

impl Passed<'_> {
    fn weight(&self) -> f64 {
        self.share.of_samples.max(self.share.of_failures.unwrap_or(0.0))
    }

    fn warning(self, at_means: bool) -> Warning {
        let mut text = format!("In {} of samples", show::percent(self.share.of_samples));
        if let Some(share) = self.share.of_failures {
            text += &format!(" and {} of failures", show::percent(share));
        }
        if let Some(place) = &self.source.place {
            text += &format!(" {place}");
        }
        text += &format!(", {}.", self.notice.text);
        let minor = !at_means && self.weight() < self.source.minor_below;
        let doubt = self.notice.is_doubt && !self.is_elsewhere() && self.weight() >= DECISIVE;
        let weight = self.weight() * self.source.bearing;
        Warning { text, at_field: at_means, minor, doubt, weight, ..self.notice.into() }
    }

    fn is_elsewhere(&self) -> bool {
        self.source.place.is_some()
    }
}

pub fn passed(run: &Findings) -> Vec<Warning> {
    let flags_at_means = run.portrait.iter().flat_map(|portrait| portrait.flags.iter());
    let mut at_means: Vec<_> =
        flags_at_means.filter_map(|flag| run.portrayed().model.explain(flag)).collect();
    let sources = sources(run);
    let mut warnings = Vec::new();
    for passed in worst(&sources) {
        let also_at_means = at_means.extract_if(.., |notice| *notice == passed.notice).count() > 0;
        warnings.push(passed.warning(also_at_means));
    }
    warnings.extend(at_means.into_iter().map(said_of_the_means));
    warnings.extend(failure_at_first_load(run));
    warnings
}

fn said_of_the_means(notice: Notice) -> Warning {
    let text = format!("At the means, {}.", notice.text);
    Warning { text, at_field: true, weight: 0.5, ..notice.into() }
}

fn failure_at_first_load(run: &Findings) -> Option<Warning> {
    let ending = run.portrait.as_ref().filter(|portrait| portrait.life == 0.0)?.ending()?;
    let clause = format!("the {} at first load", ending.clause());
    let plain = said_of_the_means(Notice::new(ending.input(), clause));
    Some(Warning { weight: 1.0, ..too_deep_already(run).unwrap_or(plain) })
}

/// It is far more often a slip than a finding. The sites of a system have their own words for it.
fn too_deep_already(run: &Findings) -> Option<Warning> {
    let cracks = run.setup().facts().cracks.as_ref().filter(|_| !run.setup().is_system())?;
    let failure_depth = cracks.failure_depth.filter(|&depth| cracks.initial_depth >= depth)?;
    let [flaw, limit] = [cracks.initial_depth, failure_depth]
        .map(|depth| run.case.display.units.show(depth, Unit::Length, 3));
    let text = format!(
        "The flaw is {flaw} deep from the start, and the failure depth is {limit}. So the crack \
         reaches the failure depth at first load: check both."
    );
    Some(Warning { at_field: true, ..Notice::doubt("failure.depth", text).into() })
}

/// The case's own come first.
fn sources(run: &Findings) -> Vec<Source<'_>> {
    let model = &*run.setup().model;
    let mut sources = Vec::new();
    if let Some(assessment) = &run.assessment {
        let at_design_life = assessment.design_flags(run.setup().settings.design_life());
        for shares in [at_design_life, &assessment.prior().flags] {
            sources.push(Source { place: None, model, shares, minor_below: MINOR, bearing: 1.0 });
        }
    }
    let other = |place: String, model, shares| Source {
        place: Some(place),
        model,
        shares,
        minor_below: MINOR,
        bearing: 1.0,
    };
    if let Some(system) = &run.system {
        for site in &system.sites {
            let of_site =
                other(format!("at site {}", site.site.name), &*site.model, &site.curve().flags);
            sources.push(Source { bearing: system.share_of_failures(site), ..of_site });
        }
    }
    let mut add = |place, model, shares| sources.push(other(place, model, shares));
    match &run.study {
        Some(Study::Sweep(sweep)) => {
            for FlagShares { model, shares } in sweep.cells.iter().map(|cell| &cell.run.flags) {
                add("in one run of the sweep".into(), &**model, shares);
            }
        }
        Some(Study::Solve(solution)) => {
            add("at the solved value".into(), &*solution.flags.model, &solution.flags.shares);
        }
        Some(Study::Match(found)) => {
            add("of the matched model".into(), &*found.flags.model, &found.flags.shares);
        }
        _ => {}
    }
    for level in run.sn.iter().flat_map(sn::Curves::listed) {
        let stress = run.case.display.units.show(level.stress_range, Unit::Stress, 3);
        let of_level = other(format!("on the S–N curve at {stress}"), model, &level.flags);
        let bearing = MINOR / MINOR_ON_SN_CURVE;
        sources.push(Source { minor_below: MINOR_ON_SN_CURVE, bearing, ..of_level });
    }
    sources
}

/// For each limit, the case's own run and the worst of the others.
fn worst<'a>(sources: &'a [Source]) -> Vec<Passed<'a>> {
    let mut worst = Vec::new();
    for source in sources {
        for &share in source.shares {
            if let Some(notice) = source.model.explain(share.flag) {
                keep_if_worse(&mut worst, Passed { notice, source, share });
            }
        }
    }
    worst
}

fn keep_if_worse<'a>(worst: &mut Vec<Passed<'a>>, new: Passed<'a>) {
    let known = |elsewhere: bool| {
        worst
            .iter()
            .position(|known| known.notice == new.notice && known.is_elsewhere() == elsewhere)
    };
    let is_elsewhere = new.is_elsewhere();
    let worth_telling = match known(false).filter(|_| is_elsewhere) {
        Some(in_own_run) => (FAR_MORE_OFTEN * worst[in_own_run].weight()).max(MINOR),
        None => NEGLIGIBLE,
    };
    if new.weight() < worth_telling {
        return;
    }
    match known(is_elsewhere) {
        None => worst.push(new),
        Some(index) if is_elsewhere && new.share.of_samples > worst[index].share.of_samples => {
            worst[index] = new;
        }
        Some(_) => {}
    }
}
