//! The answer for a crack of known size, and its tables.

use super::cells::{INTERVAL, decimal_cell, quantile_cells, value_cell};
use super::line::{Line, line};
use super::phrases::{
    beta_phrase, date, duration, interval, odds, reliability_detail, target, time_span,
};
use crate::analysis::Findings;
use crate::analysis::fitness::{Judgement, Now, Tolerable, Verdict};
use crate::case::Settings;
use crate::input::schema::{Unit, Units};
use crate::math::reliability::{Quantile, Strategy};
use crate::mechanics::fracture::CrackKind;
use crate::model::KnownFlaw;
use crate::model::portrait::Assessed;
use crate::presentation::table::{Cell, Table};

const NO_CODE_CHECK: &str = "This is an estimate of risk, and no code check.";

/// Empty until there is a verdict.
pub fn answer(run: &Findings, units: Units) -> Vec<Line> {
    let Some(judgement) = run.judgement else {
        return Vec::new();
    };
    let lines = [
        Some(verdict(run, &judgement, units)),
        now_line(run, &judgement, units),
        critical_size(run, units),
        Some(remaining_life(&judgement, units)),
        next_inspection(&judgement, units),
    ];
    lines.into_iter().flatten().collect()
}

fn verdict(run: &Findings, judgement: &Judgement, units: Units) -> Line {
    let settings = &run.setup().settings;
    let target = target(settings);
    let end = settings.design_life().filter(|&end| end > judgement.since);
    let at_end = end.zip(run.assessment.as_ref().and_then(|found| *found.reached.first()?));
    let at_end = at_end.map_or(String::new(), |(_, estimate)| {
        format!(" At the end of service β {}.", beta_phrase(&estimate))
    });
    let (main, detail) = match judgement.verdict {
        Verdict::NotSafe => {
            let when = within(judgement, units).unwrap_or("already".into());
            let advice = "Repair it or take load off, unless better data change this.";
            (
                "Not safe as it stands".into(),
                format!("It misses the target {target} {when}. {advice}"),
            )
        }
        Verdict::SafeForNow if end.is_some() => (
            "Safe for now, but not to the end of service".into(),
            format!("It keeps the target {target} only for a time.{at_end}"),
        ),
        Verdict::SafeForNow => {
            ("Safe for now".into(), format!("It keeps the target {target} for a time."))
        }
        Verdict::Safe => (
            end.map_or("Safe without limit".into(), |end| {
                format!("Safe to the end of service, {}", date(end, units))
            }),
            format!("It keeps the target {target}.{at_end}"),
        ),
        Verdict::Unresolved => {
            let advice = way_to_a_verdict(settings, judgement);
            let detail = format!("The samples do not tell whether it keeps the target {target}.");
            ("No verdict".to_owned(), format!("{detail}{at_end} {advice}"))
        }
    };
    line(main, format!("{detail} {NO_CODE_CHECK}"))
}

fn way_to_a_verdict(settings: &Settings, judgement: &Judgement) -> &'static str {
    match (settings.uses(Strategy::Auto), judgement.since > 0.0) {
        (false, _) => "Use more, or the automatic method.",
        (true, false) => "Use more, under Analysis.",
        (true, true) => {
            "Too few may fit the last inspection: check its sizing errors, use more, or start anew from \
             the size that it measured."
        }
    }
}

/// The time after an inspection that the probability now is for.
fn within(judgement: &Judgement, units: Units) -> Option<String> {
    let span = judgement.now?.cycles - judgement.since;
    (span > 0.0).then(|| format!("within {}", time_span(span, units)))
}

fn now_line(run: &Findings, judgement: &Judgement, units: Units) -> Option<Line> {
    let Some(Now { risk, .. }) = judgement.now else {
        let by_form = run.setup().settings.uses(Strategy::Form);
        let advice = "FORM did not converge. Use the automatic method.";
        return by_form.then(|| line("Probability of failure now: not found", advice));
    };
    let period =
        run.setup().facts().cracks.as_ref().and_then(|cracks| Some(cracks.renewal?.cycles));
    let (when, given) = match (within(judgement, units), period) {
        (Some(within), _) => {
            (within, "From the last inspection, and given all that was found".into())
        }
        (None, None) => ("now".into(), "Under the largest stress".into()),
        (None, Some(period)) => {
            ("now".into(), format!("Under the largest stress of {}", time_span(period, units)))
        }
    };
    let main = match risk.is_resolved() || risk.pf > 0.5 {
        true => format!("Probability of failure {when}: {}", odds(risk.pf)),
        false => format!("Probability of failure {when}: below {}", odds(risk.upper)),
    };
    Some(line(main, format!("{given}, β {}; {}", beta_phrase(&risk), reliability_detail(&risk))))
}

pub fn critical_size(run: &Findings, units: Units) -> Option<Line> {
    let setup = run.setup();
    let flaw = setup.facts().known_flaw()?;
    let is_embedded = setup.facts().cracks.as_ref()?.kind == CrackKind::Embedded;
    let size = |depth: f64| size(flaw, depth, is_embedded, units);
    let rule = if setup.has_scatter() { "misses the target at once" } else { "fails at once" };
    Some(match run.sizes.as_ref()?.critical? {
        Tolerable::Nothing => {
            line("Critical size: none is small enough", format!("Even the smallest crack {rule}."))
        }
        Tolerable::UpTo(depth) => {
            let shown = depth.map(|depth| if is_embedded { 2.0 * depth } else { depth });
            let spread = setup.has_scatter().then(|| interval(shown, Unit::Length, units));
            let detail =
                format!("A larger one of this shape {rule}; {}", spread.unwrap_or_default());
            line(format!("Critical size {}", size(depth.value)), detail.trim_end_matches("; "))
        }
        Tolerable::Any(depth) => line(
            format!("Critical size beyond {}", size(depth)),
            "A larger crack of this shape is outside the case's limits.",
        ),
    })
}

/// Of a crack with the flaw's shape. An embedded one is given its full height, as it is measured.
fn size(flaw: KnownFlaw, depth: f64, is_embedded: bool, units: Units) -> String {
    let Some(length) = flaw.length else { return units.show(depth, Unit::Length, 3) };
    let length = units.show(length * depth / flaw.depth, Unit::Length, 3);
    match is_embedded {
        true => format!("{} high, {length} long", units.show(2.0 * depth, Unit::Length, 3)),
        false => format!("{} × {length}", units.bare(depth, Unit::Length, 3)),
    }
}

fn remaining_life(&Judgement { life, since, .. }: &Judgement, units: Units) -> Line {
    let Some(life) = life else {
        return line(
            "Remaining life: not resolved",
            "The samples do not show when the target is missed.",
        );
    };
    let [lower, value, upper] =
        [life.lower, life.value, life.upper].map(|time| (time - since).max(0.0));
    let start = if since > 0.0 { "the last inspection" } else { "the finding" };
    if lower.is_infinite() {
        line("Remaining life: unlimited", "Too few such cracks ever fail.")
    } else if value.is_infinite() {
        line(
            format!("Remaining life at least {}", duration(lower, units)),
            format!("At the target, from {start}. It may be unlimited."),
        )
    } else if value == 0.0 {
        line("No remaining life at the target", "The risk is above the target already.")
    } else {
        let until = if units.is_calendar(Unit::Time) {
            format!(" until {}", date(life.value, units))
        } else {
            String::new()
        };
        let spread = interval(Quantile { value, lower, upper }, Unit::Cycles, units);
        line(
            format!("Remaining life {}", time_span(value, units)),
            format!("At the target, from {start}{until}; {spread}").trim_end_matches("; "),
        )
    }
}

fn next_inspection(judgement: &Judgement, units: Units) -> Option<Line> {
    if judgement.verdict == Verdict::NotSafe {
        return Some(line(
            "Next inspection: only after a repair",
            "Watching the crack does not lower its risk now.",
        ));
    }
    let end = if judgement.verdict == Verdict::Safe {
        "end of service"
    } else {
        "earliest end of that life"
    };
    Some(line(
        format!("Inspect again by {}", date(judgement.next_inspection?, units)),
        format!("Half-way to the {end}, by our own rule. Enter its new size then."),
    ))
}

pub fn tables(run: &Findings, units: Units) -> Vec<Table> {
    [at_means(run, units), tolerable(run, units)].into_iter().flatten().collect()
}

fn at_means(run: &Findings, units: Units) -> Option<Table> {
    let cracks = run.cracks()?;
    let path = &cracks.diagram.as_ref()?.path;
    let row = |label: &str, index: usize| {
        let Assessed { lr, kr, usage } = path[index];
        let depth = value_cell(cracks.at_means.frames[index].deepest().depth, Unit::Length, units);
        vec![label.into(), depth, decimal_cell(lr, 3), decimal_cell(kr, 3), decimal_cell(usage, 3)]
    };
    let head = ["Crack", &units.heading("Depth", Unit::Length), "Lr", "Kr", "Usage"];
    let rows = [row("At the start", 0), row("At the end of its life", path.len() - 1)];
    let note = "At the means, and at the worst point of the front. The usage is 1 on the line.";
    Some(Table::new("In the assessment diagram", &head, rows).noted(note))
}

fn tolerable(run: &Findings, units: Units) -> Option<Table> {
    let cells = |depth: Option<Tolerable>| -> [Cell; 2] {
        match depth {
            None => ["".into(), "".into()],
            Some(Tolerable::Nothing) => ["none".into(), "".into()],
            Some(Tolerable::UpTo(depth)) => quantile_cells(Some(depth), Unit::Length, units),
            Some(Tolerable::Any(depth)) => {
                [value_cell(depth, Unit::Length, units), "or more".into()]
            }
        }
    };
    let rows = run.sizes.as_ref()?.tolerable.as_ref()?.iter().map(|row| {
        let length = value_cell(row.length, Unit::Length, units);
        [length].into_iter().chain(cells(Some(row.now))).chain(cells(row.in_service)).collect()
    });
    let [length, now, later] = ["Length", "Depth now", "Depth to the end of service"]
        .map(|label| units.heading(label, Unit::Length));
    let note =
        "The deepest single crack, as measured, that keeps the target without any inspection.";
    Some(
        Table::new("Tolerable cracks", &[&length, &now, INTERVAL, &later, INTERVAL], rows)
            .noted(note),
    )
}
