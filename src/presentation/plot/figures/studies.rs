//! Figures of the studies other than sweeps, and of the order of treatment.

use super::sources::Sources;
use super::{beta, plans, sn, spreads};
use crate::analysis::study::Study;
use crate::analysis::study::convergence::{Convergence, Sampled};
use crate::analysis::study::equivalent::Equivalent;
use crate::analysis::study::flaw_size::FlawSizes;
use crate::analysis::study::hot_spots::{HotSpots, Spot};
use crate::analysis::study::importance::Importance;
use crate::analysis::study::matching::Match;
use crate::analysis::system::Bounds;
use crate::input::schema::Unit;
use crate::math::reliability::{Moments, Quantile};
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
        Study::Plan(plan) => Box::new(plans::schedules(sources, plan)),
        Study::Match(found) => Box::new(matched(sources, found)),
        Study::HotSpots(found) => Box::new(hot_spots(found)),
        Study::SnFit(fit) => Box::new(sn::fitted(sources, fit)),
        Study::Convergence(found) => Box::new(convergence(sources, found)),
        Study::Sweep(_) | Study::Solve(_) | Study::Calibration(_) | Study::Unanswered(_) => {
            return None;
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

/// With the samples if there are any, and else with the steps.
fn convergence(sources: &Sources, found: &Convergence) -> Chart {
    let Some(all) = found.samples.last() else {
        let errors = found
            .steps
            .iter()
            .map(|stepped| Datum { marked: true, ..[stepped.step, 100.0 * stepped.error].into() });
        let step_axis = Axis::log("Step, cycles", Unit::None, sources.units);
        let series = Series::new("Fixed steps", Pen::nth(0), errors);
        return Chart::new(step_axis, Axis::plain("Error in the life, %").including(0.0), [series]);
    };
    let series = |name: &str, pen: Pen, moment: fn(Moments) -> Quantile| {
        let datum = |sampled: &Sampled| {
            let in_percent = |value: f64| 100.0 * (value / moment(all.moments).value - 1.0);
            Datum::ringed(sampled.count as f64, Some(moment(sampled.moments).map(in_percent)))
        };
        Series::new(name, pen, found.samples.iter().map(datum))
    };
    let series = [
        series("Mean", Pen::nth(0), |moments| moments.mean),
        series("Standard deviation", Pen::nth(1), |moments| moments.sd),
    ];
    let count_axis = Axis::log("Samples", Unit::None, sources.units);
    Chart::new(count_axis, Axis::plain("Difference from all samples, %"), series)
}

fn matched(sources: &Sources, found: &Match) -> Chart {
    let series = [
        beta::series("Matched crack model", Pen::nth(0), &found.after),
        beta::series("S–N model", Pen::of(1, 1), &found.by_sn),
        beta::series("Crack model before", Pen::grey(Stroke::Dotted), &found.before).backdrop(),
    ];
    let [first, last] = [0, found.points.len() - 1].map(|index| found.points[index].cycles);
    let time_axis = sources.log_time().within(first / 2.0, last * 2.0);
    let mut chart = beta::chart(sources, time_axis, series.map(beta::unmarked).into());
    chart.guides.clear();
    chart.guided(Direction::X, Some(first), "matched from").guided(Direction::X, Some(last), "to")
}

fn hot_spots(found: &HotSpots) -> Bars {
    const MOST_BARS: usize = 20;
    let life = found.goal.service_life;
    let bar = |Spot { name, check, .. }: &Spot| Bar {
        label: name.clone(),
        value: check.damage(life),
        group: if check.factored_life() < life { Group::Second } else { Group::First },
        band: None,
    };
    Bars {
        axis: Axis::plain("Damage at the design life"),
        legend: ["Passes the design check", "Fails it"],
        bars: found.spots.iter().take(MOST_BARS).map(bar).collect(),
    }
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
