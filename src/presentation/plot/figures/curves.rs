//! β–N and S–N curves.

use super::Sources;
use crate::analysis::{Epoch, annual};
use crate::case::display::{self, DISPLAY, PERFORMANCE_LEVELS};
use crate::case::study::TESTS;
use crate::input::schema::Unit;
use crate::input::text::show;
use crate::math::numerics::log_spaced;
use crate::math::probability::normal::beta;
use crate::math::reliability::{Curve, Estimate, Quantile};
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::chart::{Chart, Datum, Direction, ScaleLabel, SecondScale, Series};
use crate::presentation::plot::pen::{Pen, Stroke};
use crate::presentation::report::tables::method_name;

const BETA_RANGE: (f64, f64) = (-2.0, 5.5);
/// Puatatsananon et al. (2006), Table 1.
const LEVELS: [(f64, &str); 7] = [
    (5.0, "High"),
    (4.0, "Good"),
    (3.0, "Above average"),
    (2.5, "Below average"),
    (2.0, "Poor"),
    (1.5, "Unsatisfactory"),
    (1.0, "Hazardous"),
];

fn datum(cycles: f64, Estimate { pf, lower, upper, method, .. }: Estimate) -> Datum {
    let band = (lower < upper).then(|| [beta(upper).max(-9.0), beta(lower).min(9.0)]);
    Datum {
        x: cycles,
        y: beta(pf),
        band,
        note: format!("pf = {}, by {}", show::number(pf, 3), method_name(method)),
        marked: false,
    }
}

/// The part of a curve up to `end` that is worth an axis.
pub(super) fn beta_series(name: impl Into<String>, pen: Pen, curve: &Curve, end: f64) -> Series {
    let mut points = curve.outline(end);
    let plateau = curve
        .finite()
        .filter(|finite| end.is_infinite() && finite.is_resolved() && finite.pf < 0.98);
    // A failure at first load makes the curve start level, and arrest makes it end so.
    let (start, finish) = (
        curve.at(0.0).map_or(f64::INFINITY, |start| beta(start.pf)),
        plateau.map_or(f64::NEG_INFINITY, |finite| beta(finite.pf)),
    );
    let first = points
        .partition_point(|point| beta(point.estimate.pf) > (BETA_RANGE.1 + 0.1).min(start - 0.03));
    let last = points
        .partition_point(|point| beta(point.estimate.pf) > (BETA_RANGE.0 - 0.1).max(finish + 0.01));
    points = points[first.min(last).saturating_sub(1)..(last + 1).min(points.len())].to_vec();
    let mut series =
        Series::new(name, pen, points.iter().map(|point| datum(point.value, point.estimate)));
    for (index, pair) in points.windows(2).enumerate() {
        series.data[index + 1].marked = pair[0].estimate.method != pair[1].estimate.method;
    }
    series.data.extend(
        curve
            .at(end)
            .filter(|last| end.is_finite() && last.is_resolved())
            .map(|last| datum(end, last)),
    );
    Series { levels_off: plateau.is_some(), ..series }
}

/// One series for each epoch, under one name.
pub(super) fn sawtooth(name: &str, pen: Pen, epochs: &[Epoch]) -> Vec<Series> {
    epochs.iter().map(|epoch| beta_series(name, pen, &epoch.curve, epoch.end)).collect()
}

pub(super) fn beta_chart(sources: &Sources, series: Vec<Series>, log: bool) -> Option<Chart> {
    let setup = &sources.run().setup;
    let target = setup.settings.target_beta;
    let axis = Axis::plain("Reliability index β")
        .within(BETA_RANGE.0.min(target), BETA_RANGE.1.max(target));
    let mut chart = Chart::new(sources.time_axis(log), axis, series).guided(
        Direction::Y,
        Some(target),
        format!("target {}", show::number(target, 3)),
    );
    chart.second_scale = Some(match setup.root().part(&DISPLAY).flag(&PERFORMANCE_LEVELS) {
        true => SecondScale {
            title: "Expected performance",
            labels: LEVELS.map(|(beta, name)| ScaleLabel { y: beta, text: name.into() }).into(),
        },
        false => {
            let label = |pf: f64, text: String| ScaleLabel { y: beta(pf), text };
            let likely = [0.9, 0.5].map(|pf| label(pf, pf.to_string()));
            let decades = (1..=7)
                .map(|power| label(libm::exp10(-f64::from(power)), show::power_of_ten(-power)));
            SecondScale {
                title: "Probability of failure",
                labels: likely.into_iter().chain(decades).collect(),
            }
        }
    });
    Some(chart.guided(
        Direction::X,
        setup.settings.design_life().filter(|&cycles| cycles > 0.0),
        "design life",
    ))
}

pub fn reliability(sources: &Sources) -> Option<Chart> {
    sources.run().assessment.as_ref()?;
    let mut series = Vec::new();
    for (index, name, run) in sources.named() {
        let Some(assessment) = &run.assessment else { continue };
        series.extend(sawtooth(&name, Pen::nth(index), &assessment.epochs));
        if assessment.epochs.len() > 1 {
            let label = if sources.runs.len() > 1 {
                format!("{name}, without inspections")
            } else {
                "Without inspections".into()
            };
            series.push(
                beta_series(
                    label,
                    Pen::nth(index).with(Stroke::Dotted),
                    assessment.prior(),
                    f64::INFINITY,
                )
                .backdrop(),
            );
        }
        for (bound, (label, stroke)) in
            run.system.iter().filter(|_| index == 0).flat_map(|system| &system.bounds).zip([
                ("Independent sites", Stroke::Dashed),
                ("Fully correlated sites", Stroke::Dotted),
            ])
        {
            let mut bound = beta_series(label, Pen::grey(stroke), bound, f64::INFINITY);
            bound.data.iter_mut().for_each(|datum| datum.marked = false);
            series.insert(0, bound);
        }
    }
    beta_chart(sources, series, true)
}

pub fn sites(sources: &Sources) -> Option<Chart> {
    let sites = sources.run().system.as_ref()?.sites.iter().enumerate();
    let series = sites.map(|(rank, own)| {
        let mut series = beta_series(
            format!("{}{}", own.site.name, if own.site.treated { ", treated" } else { "" }),
            Pen::nth(rank),
            own.curve(),
            f64::INFINITY,
        );
        series.data.iter_mut().for_each(|datum| datum.marked = false);
        series
    });
    beta_chart(sources, series.collect(), true)
}

pub fn annual(sources: &Sources) -> Option<Chart> {
    let horizon = sources
        .run()
        .setup
        .settings
        .design_life()
        .filter(|&cycles| cycles > 0.0)
        .map(|cycles| 1.5 * cycles);
    let mut series = Vec::new();
    for (index, name, run) in sources.named() {
        let Some(assessment) = &run.assessment else { continue };
        for epoch in &assessment.epochs {
            let outline = epoch.curve.outline(epoch.end);
            let Some((first, last)) =
                outline.first().zip(outline.iter().rfind(|point| point.estimate.pf < 0.6))
            else {
                continue;
            };
            let times = log_spaced(
                first.value,
                horizon.unwrap_or(last.value).max(first.value).min(epoch.end),
                60,
            );
            series.push(Series::new(
                name.as_str(),
                Pen::nth(index),
                times.filter_map(|cycles| {
                    Some(datum(cycles, annual::annual(&run.setup, epoch, cycles)?))
                }),
            ));
        }
    }
    let mut chart = beta_chart(sources, series, false)?;
    chart.y_axis.label = "Annual reliability index β".into();
    // The target is not for one year.
    chart.guides.retain(|guide| guide.axis == Direction::X);
    sources.run().assessment.as_ref().map(|_| chart)
}

pub fn sn(sources: &Sources) -> Option<Chart> {
    let (setup, mut series) = (&sources.run().setup, Vec::new());
    if sources.run().sn.is_empty() && !setup.settings.sn_betas.is_empty() {
        return None;
    }
    for (index, name, run) in sources.named() {
        let certain = run.setup.settings.strategy.is_none();
        for (level, beta) in run.setup.settings.sn_betas.iter().enumerate().take(if certain {
            1
        } else {
            usize::MAX
        }) {
            let point = |at: &crate::analysis::sn::Level| {
                let Quantile { value, lower, upper } =
                    at.lives[level].unwrap_or(Quantile::around(f64::NAN, 0.0));
                Datum {
                    x: value,
                    y: at.stress_range,
                    band: (lower < upper).then_some([lower, upper]),
                    ..Datum::default()
                }
            };
            let label = if certain {
                name.clone()
            } else {
                format!("{name}, β = {}", show::number(*beta, 3))
            };
            series.push(Series {
                band_direction: Direction::X,
                ..Series::new(label, Pen::of(index, level), run.sn.iter().map(point))
            });
        }
    }
    let tests = setup.root().rows(&TESTS);
    for (name, stroke, run_out) in
        [("Tests", Stroke::Dots, false), ("Run-outs", Stroke::Arrows, true)]
    {
        series.push(Series::new(
            name,
            Pen::nth(5).with(stroke),
            tests.iter().filter(|test| (test[2] == 1.0) == run_out).map(|test| [test[1], test[0]]),
        ));
    }
    for (index, curve) in display::design_curves(setup, sources.units).into_iter().enumerate() {
        let banded = curve.band > 1.0;
        let corner = |(index, &at): (usize, &[f64; 2])| Datum {
            band: (banded && index < 2).then_some([at[0], at[0] * curve.band]),
            ..at.into()
        };
        let (name, pen) = (
            if banded { format!("{} and its tests", curve.name) } else { curve.name.clone() },
            Pen::grey(Pen::of(0, index).stroke),
        );
        series.push(Series {
            band_direction: Direction::X,
            ..Series::new(name, pen, curve.corners.iter().enumerate().map(corner)).backdrop()
        });
    }
    let mut axes = [
        sources.time_axis(true).within(10.0, 1e10),
        Axis::log("Stress range", Unit::Stress, sources.units),
    ];
    if series.iter().all(|series| !series.sets_range || series.data.is_empty()) {
        axes = [
            axes[0].clone().including(1e5).including(1e8),
            axes[1].clone().including(20.0).including(300.0),
        ];
    }
    let [x, y] = axes;
    Some(Chart::new(x, y, series).guided(
        Direction::Y,
        Some(setup.model.reference_stress()),
        "this case",
    ))
}
