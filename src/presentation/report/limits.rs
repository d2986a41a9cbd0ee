//! The limits of validity that were passed, with the share of samples and of failures.

use super::warnings::Warning;
use crate::analysis::Findings;
use crate::analysis::study::Study;
use crate::case::display;
use crate::input::schema::Unit;
use crate::input::text::show;
use crate::math::reliability::FlagShare;
use crate::model::flags::Ending;

/// A limit that fewer samples and failures pass than this is not worth a reader's attention.
const NEGLIGIBLE: f64 = 1e-4;
const MINOR: f64 = 0.01;

fn share(flag: &FlagShare) -> f64 {
    flag.of_samples.max(flag.of_failures.unwrap_or(0.0))
}

pub fn passed(run: &Findings) -> Vec<Warning> {
    // Each source of flags: where it is from, the model that knows their meaning, and the shares.
    let mut sources: Vec<(String, &crate::model::Model, &[FlagShare])> = Vec::new();
    if let Some(assessment) = &run.assessment {
        sources.extend(
            [assessment.design_flags(&run.setup), &assessment.prior().flags]
                .map(|flags| (String::new(), &*run.setup.model, flags)),
        );
    }
    for site in run.system.iter().flat_map(|system| &system.sites) {
        sources.push((format!(" at site {}", site.site.name), &site.model, &site.curve().flags));
    }
    if let Some(Study::Sweep(sweep)) = &run.study {
        sources.extend(sweep.cells.iter().map(|cell| {
            (" in one run of the sweep".into(), &*cell.run.model, &cell.run.flags[..])
        }));
    }
    if let Some(Study::Solve(solution)) = &run.study {
        sources.push((" at the solved value".into(), &solution.flags.0, &solution.flags.1));
    }
    for level in &run.sn {
        let stress = display::units(&run.setup.case).show(level.stress_range, Unit::Stress, 3);
        sources.push((format!(" on the S–N curve at {stress}"), &run.setup.model, &level.flags));
    }
    // For each limit, the case's own run and the worst of the others.
    let mut worst: Vec<((String, String), &str, FlagShare)> = Vec::new();
    for (place, model, flags) in &sources {
        for flag in flags.iter().filter(|flag| share(flag) >= NEGLIGIBLE) {
            let Some(notice) = model.notice(flag.flag as u32) else { continue };
            let find = |own: bool| {
                worst.iter().position(|known| known.0 == notice && known.1.is_empty() == own)
            };
            let own = find(true).map(|index| share(&worst[index].2));
            // Another run adds nothing unless it passes the limit far more often.
            if !place.is_empty() && own.is_some_and(|own| share(flag) < (5.0 * own).max(MINOR)) {
                continue;
            }
            match find(place.is_empty()) {
                None => worst.push((notice, place, *flag)),
                Some(index) if !place.is_empty() && flag.of_samples > worst[index].2.of_samples => {
                    worst[index] = (notice, place, *flag)
                }
                Some(_) => {}
            }
        }
    }
    let mean = run.portrait.as_ref().map(|portrait| &portrait.specimens[0]);
    let mut at_means: Vec<_> = (0..64)
        .filter(|bit| mean.is_some_and(|mean| mean.flags.contains(*bit as usize)))
        .filter_map(|bit| run.setup.model.notice(bit))
        .collect();
    let mut warnings = Vec::new();
    for (notice, place, flag) in worst {
        let failures = flag
            .of_failures
            .map(|share| format!(" and {} of failures", show::percent(share)))
            .unwrap_or_default();
        let at_field = at_means.extract_if(.., |own| *own == notice).count() > 0;
        warnings.push(Warning {
            text: format!(
                "In {} of samples{failures}{place}, {}.",
                show::percent(flag.of_samples),
                notice.1
            ),
            field: notice.0,
            at_field,
            minor: !at_field && share(&flag) < MINOR,
        });
    }
    warnings.extend(at_means.into_iter().map(|(field, text)| Warning {
        field,
        text: format!("At the means, {text}."),
        at_field: true,
        minor: false,
    }));
    if let Some(ending) = mean.filter(|mean| mean.life == 0.0).and_then(|mean| mean.ending()) {
        let field = if ending == Ending::Toughness { "failure.toughness" } else { "flaws.depth" };
        warnings.push(Warning {
            field: field.into(),
            text: format!("At the means, the crack {} at first load.", ending.phrase()),
            at_field: true,
            minor: false,
        });
    }
    warnings
}
