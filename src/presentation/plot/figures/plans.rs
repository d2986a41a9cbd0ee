//! Figures of an inspection plan, and of what inspections have taught.

use super::beta;
use super::sources::Sources;
use crate::analysis::Epoch;
use crate::analysis::learnt::Spread;
use crate::analysis::study::Study;
use crate::analysis::study::plan::{Action, Cost, Costing, Plan, Target};
use crate::input::schema::Unit;
use crate::math::reliability::Quantile;
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::chart::{Chart, Datum, Direction, Series};
use crate::presentation::plot::pen::{Pen, Stroke};

const UNINSPECTED: &str = "Without these inspections";
/// The axis of cost ends at this many times the least, so that the minimum can be seen.
const COST_REACH: f64 = 4.0;
/// More sites' depths could not be told apart.
const MOST_SITES: usize = 6;

pub fn schedules(sources: &Sources, plan: &Plan) -> Chart {
    let (setup, end) = (sources.setup(), plan.goal.service_life);
    let teeth = |name: &str, pen: Pen, epochs: &[Epoch]| match plan.goal.target {
        Target::Beta(_) => beta::sawtooth(name, pen, epochs),
        Target::Annual(_) => beta::annual_sawtooth(name, pen, setup, epochs, Some(end)),
    };
    let mut series = Vec::new();
    for (index, schedule) in plan.schedules.iter().enumerate() {
        let name = schedule.method.detection.label(sources.units);
        series.extend(
            teeth(&name, Pen::nth(index), &schedule.epochs).into_iter().map(beta::unmarked),
        );
    }
    let alone = Epoch { end: f64::INFINITY, ..plan.schedules[0].epochs[0].clone() };
    let without = teeth(UNINSPECTED, Pen::grey(Stroke::Dashed), &[alone]);
    series.extend(without.into_iter().map(Series::backdrop));
    let chart = match plan.goal.target {
        Target::Beta(_) => beta::chart(sources, sources.linear_time(), series),
        Target::Annual(_) => beta::annual_chart(sources, series),
    };
    Chart { y_axis: chart.y_axis.including(plan.goal.beta() - 1.0), ..chart }
}

pub fn costs(sources: &Sources) -> Option<Chart> {
    let Study::Plan(plan) = sources.run().study.as_ref()? else { return None };
    costs_of(sources, plan, plan.costing.as_ref()?)
}

/// `None` if the service life has no room for an inspection.
fn costs_of(sources: &Sources, plan: &Plan, costing: &Costing) -> Option<Chart> {
    let line = |name: &str, pen: Pen, method: usize, part: fn(&Cost) -> Quantile| {
        let datum = |(years, cost): &(usize, Cost)| Datum {
            marked: false,
            ..Datum::ringed(*years as f64, Some(part(cost)))
        };
        Series::new(name, pen, costing.by_interval[method].iter().map(datum))
    };
    let total = |method: usize| {
        let name = plan.schedules[method].method.detection.label(sources.units);
        line(&name, Pen::nth(method), method, |cost| cost.total)
    };
    let mut series: Vec<Series> = (0..plan.schedules.len()).map(total).collect();
    let (best, least) = cheapest_inspections(costing)?;
    let next = plan.schedules.len();
    series.extend([
        line("Its inspections", Pen::of(next, 1), best, |cost| cost.work),
        line("Its repairs", Pen::of(next + 1, 1), best, |cost| cost.repairs),
        line("Its failure", Pen::of(next + 2, 1), best, |cost| cost.failure),
    ]);
    // The parts follow the method that they belong to.
    series[best..next].rotate_left(1);

    let most = COST_REACH * least;
    let cost_axis = Axis::plain("Expected cost").including(0.0).within(0.0, most);
    let mut chart = Chart::new(Axis::plain("Interval, years").including(0.0), cost_axis, series);
    for choice in &costing.choices {
        let label = match choice.action {
            Action::Nothing => "doing nothing",
            Action::Peen => "peening now",
            Action::Inspect { .. } => continue,
        };
        let cost = Some(choice.cost.total.value).filter(|&cost| cost <= most);
        chart = chart.guided(Direction::Y, cost, label);
    }
    Some(chart)
}

/// The index of the method, and its cost.
fn cheapest_inspections(costing: &Costing) -> Option<(usize, f64)> {
    costing.choices.iter().find_map(|choice| match choice.action {
        Action::Inspect { method, .. } => Some((method, choice.cost.total.value)),
        Action::Nothing | Action::Peen => None,
    })
}

pub fn learnt(sources: &Sources) -> Option<Chart> {
    let line = |name: String, pen: Pen, spread: &Spread| {
        let datum = |&(depth, share): &(Quantile, f64)| Datum {
            band: Some([depth.lower, depth.upper]),
            ..[depth.value, share].into()
        };
        Series {
            band_direction: Direction::X,
            ..Series::new(name, pen, spread.outline.iter().map(datum))
        }
    };
    let mut series = Vec::new();
    for (index, site) in sources.run().learnt.as_ref()?.sites.iter().take(MOST_SITES).enumerate() {
        let name = |state: &str, alone: &str| {
            site.name.as_ref().map_or(alone.into(), |name| format!("{name}, {state}"))
        };
        series.push(line(
            name("after", "After the inspections"),
            Pen::nth(index),
            &site.depth.after,
        ));
        series.push(line(name("before", "Without them"), Pen::of(index, 2), &site.depth.before));
    }
    let share_axis = Axis::log("Probability of a deeper crack", Unit::None, sources.units);
    Some(Chart::new(Axis::log("Crack depth", Unit::Length, sources.units), share_axis, series))
}
