//! S–N curves, with test lives and the codes' curves.

use super::sources::{Named, Sources};
use crate::case::{TestLife, design_curves};
use crate::input::schema::Unit;
use crate::input::text::show;
use crate::math::reliability::Quantile;
use crate::mechanics::design_curve::DesignCurve;
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::chart::{Chart, Datum, Direction, Series};
use crate::presentation::plot::pen::{Pen, Stroke};

pub fn curves(sources: &Sources) -> Option<Chart> {
    let run = sources.run();
    if run.sn.is_empty() && !run.setup().settings.sn_betas.is_empty() {
        return None;
    }
    let mut series: Vec<Series> = sources.named().flat_map(computed).collect();
    series.extend(tests(&run.case.tests));
    let design_curves = run.case.display.design_curves.iter().enumerate();
    series.extend(design_curves.map(|(index, curve)| design_curve(sources, curve, index)));

    let mut life_axis = sources.log_time().within(10.0, 1e10);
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
    let settings = &run.setup().settings;
    let curve = |label: String, place: usize| {
        let data = run.sn.iter().map(|level| {
            let Quantile { value, lower, upper } =
                level.lives[place].unwrap_or(Quantile::around(f64::NAN, 0.0));
            Datum {
                band: (lower < upper).then_some([lower, upper]),
                ..[value, level.stress_range].into()
            }
        });
        Series { band_direction: Direction::X, ..Series::new(label, Pen::of(index, place), data) }
    };
    let betas = settings.sn_betas.iter().enumerate();
    match settings.strategy {
        None => betas.take(1).map(|(place, _)| curve(name.clone(), place)).collect(),
        Some(_) => betas
            .map(|(place, &beta)| curve(format!("{name}, β = {}", show::number(beta, 3)), place))
            .collect(),
    }
}

fn tests(tests: &[TestLife]) -> [Series; 2] {
    let series = |name: &str, stroke: Stroke, run_out: bool| {
        let shown = tests.iter().filter(|test| test.run_out == run_out);
        Series::new(
            name,
            Pen::nth(5).with(stroke),
            shown.map(|test| [test.cycles, test.stress_range]),
        )
    };
    [series("Tests", Stroke::Dots, false), series("Run-outs", Stroke::Arrows, true)]
}

fn design_curve(sources: &Sources, curve: &DesignCurve, index: usize) -> Series {
    let thickness = sources.setup().facts().thickness;
    let mut name = design_curves::label(curve, thickness, sources.units);
    let corners = curve.corners(thickness).into_iter();
    let mut data: Vec<Datum> =
        corners.map(|corner| [corner.cycles, corner.stress_range].into()).collect();
    if let Some(band) = curve.test_band() {
        name += " and its tests";
        // The tests lie along the first, sloping part.
        for corner in &mut data[..2] {
            corner.band = Some([corner.x, corner.x * band]);
        }
    }
    let pen = Pen::grey(Pen::of(0, index).stroke);
    Series { band_direction: Direction::X, ..Series::new(name, pen, data).backdrop() }
}
