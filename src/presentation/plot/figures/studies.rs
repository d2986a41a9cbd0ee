//! Figures of the studies other than sweeps, and of the order of treatment.

use super::sources::Sources;
use super::{beta, spreads};
use crate::analysis::study::Study;
use crate::analysis::study::equivalent::Equivalent;
use crate::analysis::study::flaw_size::FlawSizes;
use crate::analysis::study::importance::Importance;
use crate::analysis::study::plan::Schedule;
use crate::analysis::system::Bounds;
use crate::input::schema::Unit;
use crate::math::reliability::Quantile;
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::bars::{Bar, Bars, Group};
use crate::presentation::plot::chart::{Chart, Datum, Direction, Series};
use crate::presentation::plot::figure::Figure;
use crate::presentation::plot::pen::{Pen, Stroke};

pub fn figure<'a>(sources: &Sources<'a>) -> Option<Box<dyn Figure + 'a>> {
    Some(match sources.run().study.as_ref()? {
        Study::Importance(vectors) => Box::new(importance(sources, vectors)),
        Study::EquivalentFlaw(flaw) => Box::new(equivalent_flaw(sources, flaw)),
        Study::FlawSize(sizes) => Box::new(flaw_sizes(sources, sizes)),
        Study::Plan(schedules) => Box::new(plan(sources, schedules)),
        Study::Sweep(_) | Study::Solve(_) | Study::Calibration(_) | Study::Unanswered(_) => {
            Box::new(Chart::new(Axis::plain(""), Axis::plain(""), []))
        }
    })
}

fn importance(sources: &Sources, vectors: &[Importance]) -> Bars {
    let bar = |symbol: &str, label: &str, group, Quantile { value, lower, upper }| Bar {
        label: format!("{symbol}  {label}"),
        value,
        group,
        band: Some([lower, upper]),
    };
    let deltas = vectors.iter().map(|vector| bar("δ", &vector.label, Group::First, vector.delta));
    let etas = vectors.iter().map(|vector| bar("η", &vector.label, Group::Second, vector.eta));
    Bars {
        axis: Axis::linear("Change", Unit::Cycles, sources.units),
        legend: ["δ, on the mean life", "η, on the sd of life"],
        bars: deltas.chain(etas).collect(),
    }
}

fn equivalent_flaw(sources: &Sources, flaw: &Equivalent) -> Chart {
    let series = vec![
        beta::series("The row", Pen::nth(0), &flaw.row_lives),
        beta::series("The single flaw", Pen::nth(1), &flaw.single_lives),
    ];
    beta::chart(sources, sources.log_time(), series)
}

fn flaw_sizes(sources: &Sources, sizes: &FlawSizes) -> Chart {
    spreads::fitted(
        "Equivalent initial depth",
        Unit::Length,
        sources.units,
        &sizes.pooled,
        &sizes.fits,
    )
    .guided(Direction::X, sizes.kitagawa, "Kitagawa–Takahashi")
}

fn plan(sources: &Sources, schedules: &[Schedule]) -> Chart {
    let mut series = Vec::new();
    for (index, schedule) in schedules.iter().enumerate() {
        let name = schedule.method.detection.label(sources.units);
        let teeth = beta::sawtooth(&name, Pen::nth(index), &schedule.epochs);
        series.extend(teeth.into_iter().map(beta::unmarked));
    }
    if let Some(first) = schedules[0].epochs.first() {
        let pen = Pen::grey(Stroke::Dashed);
        series.push(beta::series("Without these inspections", pen, &first.curve).backdrop());
    }
    let chart = beta::chart(sources, sources.linear_time(), series);
    Chart { y_axis: chart.y_axis.including(sources.setup().settings.target_beta - 1.0), ..chart }
}

pub fn ladder(sources: &Sources) -> Option<Chart> {
    let system = sources.run().system.as_ref()?;
    let series = |name: &str,
                  pen: Pen,
                  bound: fn(&Bounds<Option<Quantile>>) -> Option<Quantile>| {
        let data = system.ladder.iter().enumerate().map(|(count, lives)| {
            let note = system.last_treated(count).map(|name| format!("Last treated: {name}"));
            Datum { note: note.unwrap_or_default(), ..Datum::ringed(count as f64, bound(lives)) }
        });
        Series::new(name, pen, data)
    };
    let series = [
        series("Independent sites", Pen::nth(0), |lives| lives.independent),
        series("Fully correlated sites", Pen::nth(1), |lives| lives.fully_correlated),
    ];
    let life_axis =
        Axis::linear("Life at the target β", Unit::Cycles, sources.units).including(0.0);
    Some(Chart::new(Axis::plain("Sites treated"), life_axis, series))
}
