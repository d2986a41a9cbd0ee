//! S–N curves, with test lives and the codes' curves.

use super::sources::{Named, Sources};
use crate::analysis::sn;
use crate::analysis::study::sn_fit::SnFit;
use crate::case::{TestSeries, ValidCase};
use crate::input::schema::Unit;
use crate::input::text::show;
use crate::math::reliability::Quantile;
use crate::mechanics::sn::Line;
use crate::model::design_curves::ChosenCurve;
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::chart::{Chart, Datum, Direction, Series};
use crate::presentation::plot::pen::{Pen, Stroke};

/// A curve meets its limit at this many times its last finite life, and is level from there.
const RUN_INTO_THE_LIMIT: f64 = 2.0;
/// The axis goes on by at least this factor, so that the level part is seen.
const LEVEL_PART: f64 = 3.0;

pub fn curves(sources: &Sources) -> Option<Chart> {
    let run = sources.run();
    if run.sn.is_none() && !run.setup().settings.sn_betas.is_empty() {
        return None;
    }
    let mut series: Vec<Series> = sources.named().flat_map(computed).collect();
    let longest_to_a_limit = series.iter().filter(|series| series.levels_off);
    let longest_to_a_limit = longest_to_a_limit.filter_map(|series| Some(series.data.last()?.x));
    let level_until = longest_to_a_limit.reduce(f64::max).map(|cycles| LEVEL_PART * cycles);
    series.extend(tests(&run.case));
    series.extend(design_curves(sources));

    let mut life_axis =
        Axis::log("N", Unit::Cycles, sources.units.in_cycles()).within(10.0, sn::LONGEST_LIFE);
    if let Some(cycles) = level_until {
        life_axis = life_axis.including(cycles);
    }
    let mut stress_axis = Axis::log("Stress range", Unit::Stress, sources.units);
    if series.iter().all(|series| !series.sets_range || series.data.is_empty()) {
        life_axis = life_axis.including(1e5).including(1e8);
        stress_axis = stress_axis.including(20.0).including(300.0);
    }
    let own_stress = run.setup().facts().loading.reference_stress;
    Some(Chart::new(life_axis, stress_axis, series).guided(
        Direction::Y,
        Some(own_stress),
        "this case",
    ))
}

/// One for each β. Without scatter they would all be the same.
fn computed(Named { index, name, run }: Named) -> Vec<Series> {
    let Some(curves) = &run.sn else { return Vec::new() };
    let settings = &run.setup().settings;
    let own_stress = run.setup().facts().loading.reference_stress;
    let line = |label: String, place: usize| Series {
        band_direction: Direction::X,
        levels_off: curves.fatigue_limits[place].is_some(),
        ..Series::new(label, Pen::of(index, place), data(curves, place, own_stress))
    };
    let betas = settings.sn_betas.iter().enumerate();
    match settings.strategy {
        None => betas.take(1).map(|(place, _)| line(name.clone(), place)).collect(),
        Some(_) => betas
            .map(|(place, &beta)| line(format!("{name}, β = {}", show::number(beta, 3)), place))
            .collect(),
    }
}

/// From the highest stress down, and then into the fatigue limit. A ring marks the own stress.
fn data(curves: &sn::Curves, place: usize, own_stress: f64) -> Vec<Datum> {
    let finite = curves.levels.iter().rev().filter_map(|level| {
        let Quantile { value, lower, upper } =
            level.lives[place].filter(|life| life.value.is_finite())?;
        Some(Datum {
            band: (lower < upper && upper.is_finite()).then_some([lower, upper]),
            marked: level.stress_range == own_stress,
            ..[value, level.stress_range].into()
        })
    });
    let mut data: Vec<Datum> = finite.collect();
    if let Some((limit, last)) = curves.fatigue_limits[place].zip(data.last()) {
        let cycles = RUN_INTO_THE_LIMIT * last.x;
        let note = "The fatigue limit. This N only places it on the plot".into();
        data.push(Datum { note, ..[cycles, limit.value].into() });
    }
    data
}

/// A colour for each series of tests.
fn tests(case: &ValidCase) -> Vec<Series> {
    const FIRST_PEN: usize = 5;
    let mut all = Vec::new();
    for (index, (series, tests)) in TestSeries::among(&case.tests).into_iter().enumerate() {
        let site = series.site_name(&case.setup).map(|name| format!(" at site {name}"));
        let remark =
            site.unwrap_or_default() + if series.in_compression { " in compression" } else { "" };
        let kinds = [("Tests", Stroke::Dots, false), ("Run-outs", Stroke::Arrows, true)];
        all.extend(kinds.map(|(name, stroke, run_out)| {
            let shown = tests.iter().filter(|test| test.run_out == run_out);
            let points = shown.map(|test| [test.cycles, test.stress_range]);
            Series::new(format!("{name}{remark}"), Pen::nth(FIRST_PEN + index).with(stroke), points)
        }));
    }
    all
}

pub fn fitted(sources: &Sources, fit: &SnFit) -> Chart {
    let tested = &sources.run().case.tests;
    let stresses = || tested.iter().map(|test| test.stress_range);
    let ends = [1.1 * stresses().fold(0.0, f64::max), stresses().fold(f64::MAX, f64::min) / 1.1];
    let line = |name: &str, stroke: usize, line: Line| {
        Series::new(name, Pen::of(0, stroke), ends.map(|stress| [line.cycles(stress), stress]))
    };
    let lines = [line("Mean", 0, fit.mean), line("Characteristic", 1, fit.characteristic)];
    Chart::new(
        Axis::log("N", Unit::Cycles, sources.units.in_cycles()),
        Axis::log("Stress range", Unit::Stress, sources.units),
        lines.into_iter().chain(tests(&sources.run().case)).chain(design_curves(sources)),
    )
}

/// That of the S–N model, and then those that are only drawn. None is drawn twice.
fn design_curves(sources: &Sources) -> Vec<Series> {
    let run = sources.run();
    let of_model = run.design.iter().map(|design| (&design.check.curve, design.check.thickness));
    let thickness = run.setup().facts().thickness;
    let drawn = run.case.display.design_curves.iter().map(|curve| (curve, thickness));
    let mut all: Vec<Series> = Vec::new();
    for (curve, thickness) in of_model.chain(drawn) {
        let series = design_curve(sources, curve, thickness, all.len());
        if all.iter().all(|earlier| earlier.name != series.name) {
            all.push(series);
        }
    }
    all
}

fn design_curve(
    sources: &Sources,
    overlay: &ChosenCurve,
    thickness: Option<f64>,
    index: usize,
) -> Series {
    let mut name = overlay.label(thickness, sources.units);
    let corners = overlay.corners(thickness).into_iter();
    let mut data: Vec<Datum> =
        corners.map(|corner| [corner.cycles, corner.stress_range].into()).collect();
    if let Some(band) = overlay.design.test_band() {
        name += " and its tests";
        // The tests lie along the first, sloping part.
        for corner in &mut data[..2] {
            corner.band = Some([corner.x, corner.x * band]);
        }
    }
    let pen = Pen::grey(Pen::of(0, index).stroke);
    Series { band_direction: Direction::X, ..Series::new(name, pen, data).backdrop() }
}
