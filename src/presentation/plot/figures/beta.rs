//! Curves of the reliability index against life.

use super::sources::{Named, Sources};
use crate::analysis::Epoch;
use crate::analysis::annual;
use crate::analysis::study::Study;
use crate::analysis::system::Bounds;
use crate::case::Setup;
use crate::case::study::Question;
use crate::input::text::show;
use crate::math::numerics::log_spaced;
use crate::math::probability::normal::beta;
use crate::math::reliability::{Curve, Estimate};
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::chart::{Chart, Datum, Direction, SecondScale, Series};
use crate::presentation::plot::pen::{Pen, Stroke};
use crate::presentation::report::phrases::method_name;

/// The axis shows no more than this.
const LOWEST_BETA: f64 = -2.0;
const HIGHEST_BETA: f64 = 5.5;
/// Puatatsananon et al. (2006), Table 1.
const PERFORMANCE_LEVELS: [(f64, &str); 7] = [
    (5.0, "High"),
    (4.0, "Good"),
    (3.0, "Above average"),
    (2.5, "Below average"),
    (2.0, "Poor"),
    (1.5, "Unsatisfactory"),
    (1.0, "Hazardous"),
];

fn datum(cycles: f64, Estimate { pf, lower, upper, method, .. }: Estimate) -> Datum {
    Datum {
        x: cycles,
        y: beta(pf),
        band: (lower < upper).then(|| [beta(upper).max(-9.0), beta(lower).min(9.0)]),
        note: format!("pf = {}, by {}", show::number(pf, 3), method_name(method)),
        marked: false,
    }
}

/// The part of a curve up to `end` that is worth an axis. A ring marks each change of method.
fn series_until(name: impl Into<String>, pen: Pen, curve: &Curve, end: f64) -> Series {
    let plateau = curve
        .finite()
        .filter(|finite| end.is_infinite() && finite.is_resolved() && finite.pf < 0.98);
    // A failure at first load makes the curve start level, and arrest makes it end so.
    let at_first_load = curve.at(0.0).map_or(f64::INFINITY, |start| beta(start.pf));
    let in_the_end = plateau.map_or(f64::NEG_INFINITY, |finite| beta(finite.pf));
    let points = curve.outline(end);
    let count_above = |level: f64| points.partition_point(|point| beta(point.estimate.pf) > level);
    let first = count_above((HIGHEST_BETA + 0.1).min(at_first_load - 0.03));
    let last = count_above((LOWEST_BETA - 0.1).max(in_the_end + 0.01));
    let points = &points[first.min(last).saturating_sub(1)..(last + 1).min(points.len())];

    let mut data: Vec<Datum> =
        points.iter().map(|point| datum(point.value, point.estimate)).collect();
    for index in 1..points.len() {
        data[index].marked = points[index].estimate.method != points[index - 1].estimate.method;
    }
    let at_end = curve.at(end).filter(|last| end.is_finite() && last.is_resolved());
    data.extend(at_end.map(|last| datum(end, last)));
    Series { levels_off: plateau.is_some(), ..Series::new(name, pen, data) }
}

pub(super) fn series(name: impl Into<String>, pen: Pen, curve: &Curve) -> Series {
    series_until(name, pen, curve, f64::INFINITY)
}

/// One series for each epoch, under one name.
pub(super) fn sawtooth(name: &str, pen: Pen, epochs: &[Epoch]) -> Vec<Series> {
    epochs.iter().map(|epoch| series_until(name, pen, &epoch.curve, epoch.end)).collect()
}

/// For figures with so many curves that rings would crowd them.
pub(super) fn unmarked(mut series: Series) -> Series {
    series.data.iter_mut().for_each(|datum| datum.marked = false);
    series
}

pub(super) fn chart(sources: &Sources, time_axis: Axis, series: Vec<Series>) -> Chart {
    let target = sources.setup().settings.target_beta;
    let axis = Axis::plain("Reliability index β")
        .within(LOWEST_BETA.min(target), HIGHEST_BETA.max(target));
    let second_scale = Some(second_scale(sources.run().case.display.performance_levels));
    Chart { second_scale, ..Chart::new(time_axis, axis, series) }
        .guided(Direction::Y, Some(target), format!("target {}", show::number(target, 3)))
        .guided(Direction::X, design_life(sources), "design life")
}

fn design_life(sources: &Sources) -> Option<f64> {
    sources.setup().settings.design_life().filter(|&cycles| cycles > 0.0)
}

fn second_scale(names_levels: bool) -> SecondScale {
    if names_levels {
        let labels = PERFORMANCE_LEVELS.map(|(y, name)| (y, name.into()));
        return SecondScale { title: "Expected performance", labels: labels.into() };
    }
    let label = |pf: f64, text: String| (beta(pf), text);
    let likely = [0.9, 0.5].map(|pf| label(pf, pf.to_string()));
    let decades =
        (1..=7).map(|power| label(libm::exp10(-f64::from(power)), show::power_of_ten(-power)));
    SecondScale {
        title: "Probability of failure",
        labels: likely.into_iter().chain(decades).collect(),
    }
}

pub fn reliability(sources: &Sources) -> Option<Chart> {
    sources.run().assessment.as_ref()?;
    let mut all = Vec::new();
    if let Some(system) = &sources.run().system {
        let Bounds { independent, fully_correlated } = &system.bounds;
        all.push(unmarked(series(
            "Fully correlated sites",
            Pen::grey(Stroke::Dotted),
            fully_correlated,
        )));
        all.push(unmarked(series("Independent sites", Pen::grey(Stroke::Dashed), independent)));
    }
    for Named { index, name, run } in sources.named() {
        let Some(assessment) = &run.assessment else { continue };
        let mut own = sawtooth(&name, Pen::nth(index), &assessment.epochs);
        if assessment.epochs.len() > 1 {
            let label = match sources.runs {
                [_] => "Without inspections".into(),
                _ => format!("{name}, without inspections"),
            };
            own.push(
                series(label, Pen::nth(index).with(Stroke::Dotted), assessment.prior()).backdrop(),
            );
        }
        if let Some(beside) = &run.beside {
            let pen = Pen::nth(index).with(Stroke::Dashed);
            own.push(unmarked(series(by_sn(sources, &name), pen, beside.prior())));
        }
        all.extend(own.into_iter().map(|series| sources.retimed(run, series)));
    }
    Some(chart(sources, sources.service_time(), all))
}

/// After inspections, each site's own curve stays as a backdrop.
pub fn sites(sources: &Sources) -> Option<Chart> {
    let run = sources.run();
    let mut all = Vec::new();
    for (rank, curves) in run.system.as_ref()?.sites.iter().enumerate() {
        let state = if curves.site.treated { ", treated" } else { "" };
        let name = format!("{}{state}", curves.site.name);
        let own = series(&name, Pen::nth(rank), curves.curve());
        match run.learnt.as_ref().and_then(|learnt| learnt.sites[curves.site.index].curve.as_ref())
        {
            None => all.push(own),
            Some(after) => {
                let before = Series { pen: own.pen.with(Stroke::Dotted), ..own };
                all.extend([series(name, before.pen.with(Stroke::Solid), after), before]);
            }
        }
    }
    Some(chart(sources, sources.service_time(), all.into_iter().map(unmarked).collect()))
}

pub fn annual(sources: &Sources) -> Option<Chart> {
    sources.run().assessment.as_ref()?;
    let horizon = design_life(sources).map(|cycles| 1.5 * cycles);
    let mut all = Vec::new();
    for Named { index, name, run } in sources.named() {
        let Some(assessment) = &run.assessment else { continue };
        let pen = Pen::nth(index);
        let mut own = annual_sawtooth(&name, pen, run.setup(), &assessment.epochs, horizon);
        if let Some((setup, found)) = run.case.sn_beside().zip(run.beside.as_ref()) {
            let (name, pen) = (by_sn(sources, &name), pen.with(Stroke::Dashed));
            own.extend(annual_sawtooth(&name, pen, setup, &found.epochs, horizon));
        }
        all.extend(own.into_iter().map(|series| sources.retimed(run, series)));
    }
    if let Some(Study::Plan(plan)) = &sources.run().study
        && let Some(schedule) = plan.advised().filter(|schedule| schedule.epochs.len() > 1)
    {
        let pen = Pen::nth(sources.runs.len());
        let kind = if plan.costing.is_some() { "Plan for the target" } else { "Plan" };
        let name = &format!("{kind}: {}", schedule.method.detection.label(sources.units));
        all.extend(annual_sawtooth(name, pen, sources.setup(), &schedule.epochs, horizon));
    }
    Some(annual_chart(sources, all))
}

fn by_sn(sources: &Sources, name: &str) -> String {
    if sources.runs.len() > 1 {
        format!("{name}, by the S–N curve")
    } else {
        "By the S–N curve".into()
    }
}

/// Its target is a study's, since the case's own is not for one year.
pub(super) fn annual_chart(sources: &Sources, series: Vec<Series>) -> Chart {
    let mut chart = chart(sources, sources.linear_time(), series);
    chart.y_axis.label = "Annual reliability index β".into();
    chart.guides.retain(|guide| guide.axis == Direction::X);
    match sources.run().case.study.as_ref().and_then(Question::annual_pf) {
        Some(pf) => {
            let label = format!("target {} a year", show::number(pf, 3));
            chart.guided(Direction::Y, Some(beta(pf)), label)
        }
        None => chart,
    }
}

/// One series for each epoch, under one name.
pub(super) fn annual_sawtooth(
    name: &str,
    pen: Pen,
    setup: &Setup,
    epochs: &[Epoch],
    horizon: Option<f64>,
) -> Vec<Series> {
    let tooth = |epoch| Some(Series::new(name, pen, annual_data(setup, epoch, horizon)?));
    epochs.iter().filter_map(tooth).collect()
}

/// Without a `horizon`, until most have failed.
fn annual_data(setup: &Setup, epoch: &Epoch, horizon: Option<f64>) -> Option<Vec<Datum>> {
    let outline = epoch.curve.outline(epoch.end);
    let first = outline.first()?.value;
    let last = outline.iter().rfind(|point| point.estimate.pf < 0.6)?.value;
    let times = log_spaced(first, horizon.unwrap_or(last).max(first).min(epoch.end), 60);
    Some(
        times
            .filter_map(|cycles| Some(datum(cycles, annual::annual(setup, epoch, cycles)?)))
            .collect(),
    )
}
