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
}

struct Passed<'a> {
    notice: Notice,
    place: Option<&'a str>,
    share: FlagShare,
    minor_below: f64,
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
        if let Some(place) = self.place {
            text += &format!(" {place}");
        }
        text += &format!(", {}.", self.notice.text);
        let minor = !at_means && self.weight() < self.minor_below;
        let doubt = self.notice.is_doubt && self.place.is_none() && self.weight() >= DECISIVE;
        Warning { text, at_field: at_means, minor, doubt, ..self.notice.into() }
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
    warnings.extend(at_means.into_iter().chain(failure_at_first_load(run)).map(|notice| Warning {
        text: format!("At the means, {}.", notice.text),
        at_field: true,
        ..notice.into()
    }));
    warnings
}

fn failure_at_first_load(run: &Findings) -> Option<Notice> {
    let ending = run.portrait.as_ref().filter(|portrait| portrait.life == 0.0)?.ending()?;
    Some(Notice::new(ending.input(), format!("the {} at first load", ending.clause())))
}

/// The case's own come first.
fn sources(run: &Findings) -> Vec<Source<'_>> {
    let model = &*run.setup().model;
    let mut sources = Vec::new();
    if let Some(assessment) = &run.assessment {
        let at_design_life = assessment.design_flags(run.setup().settings.design_life());
        for shares in [at_design_life, &assessment.prior().flags] {
            sources.push(Source { place: None, model, shares, minor_below: MINOR });
        }
    }
    let mut add = |place: String, model, shares| {
        sources.push(Source { place: Some(place), model, shares, minor_below: MINOR })
    };
    for site in run.system.iter().flat_map(|system| &system.sites) {
        add(format!("at site {}", site.site.name), &*site.model, &site.curve().flags);
    }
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
        let place = Some(format!("on the S–N curve at {stress}"));
        sources.push(Source { place, model, shares: &level.flags, minor_below: MINOR_ON_SN_CURVE });
    }
    sources
}

/// For each limit, the case's own run and the worst of the others.
fn worst<'a>(sources: &'a [Source]) -> Vec<Passed<'a>> {
    let mut worst = Vec::new();
    for source in sources {
        for &share in source.shares {
            if let Some(notice) = source.model.explain(share.flag) {
                let (place, minor_below) = (source.place.as_deref(), source.minor_below);
                keep_if_worse(&mut worst, Passed { notice, place, share, minor_below });
            }
        }
    }
    worst
}

fn keep_if_worse<'a>(worst: &mut Vec<Passed<'a>>, new: Passed<'a>) {
    let known = |elsewhere: bool| {
        worst
            .iter()
            .position(|known| known.notice == new.notice && known.place.is_some() == elsewhere)
    };
    let is_elsewhere = new.place.is_some();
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
