//! What was read from a user's table, to be looked at before it enters the case.

use serde_json::Value;

use crate::input::schema::{Unit, Units};
use crate::math::numerics::SortByNumber;
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::chart::{Chart, Series};
use crate::presentation::plot::pen::{Pen, Stroke};

/// `rows` are those of the case's table, or for a history its points.
pub fn imported(id: &str, rows: &[Value], units: Units) -> Option<Chart> {
    // The case's years have nothing to do with this table's cycles.
    let units = units.in_cycles();
    let pairs = |x: &str, y: &str| -> Vec<[f64; 2]> {
        rows.iter().filter_map(|row| Some([row[x].as_f64()?, row[y].as_f64()?])).collect()
    };
    let curve = |points: Vec<[f64; 2]>| {
        [Stroke::Solid, Stroke::Dots]
            .map(|stroke| Series::new("", Pen::nth(0).with(stroke), points.clone()))
    };
    Some(match id {
        "imported_history" => history(rows, units),
        "imported_spectrum" => spectrum(pairs("count", "stress_range"), units),
        "imported_tests" => tests(rows, units),
        "imported_factors" => Chart::new(
            Axis::linear("Crack depth", Unit::Length, units),
            Axis::plain("Y"),
            curve(pairs("depth", "factor")),
        ),
        "imported_wall" => Chart::new(
            Axis::linear("Depth below the surface", Unit::Length, units),
            Axis::linear("Stress", Unit::Stress, units),
            curve(pairs("depth", "stress")),
        ),
        "imported_rates" => Chart::new(
            Axis::log("ΔK", Unit::Intensity, units),
            Axis::log("da/dN", Unit::Rate, units),
            curve(pairs("range", "rate")),
        ),
        _ => return None,
    })
}

fn history(points: &[Value], units: Units) -> Chart {
    let points = points.iter().filter_map(|point| Some([point[0].as_f64()?, point[1].as_f64()?]));
    let stress = Axis::linear("Stress", Unit::Stress, units);
    Chart::new(Axis::plain("Point"), stress, [Series::new("", Pen::nth(0), points)])
}

/// A staircase, with the largest range first. Each bin is a count and a range.
fn spectrum(mut bins: Vec<[f64; 2]>, units: Units) -> Chart {
    bins.retain(|[count, _]| *count > 0.0);
    bins.sort_by_number(|bin| -bin[1]);
    let mut steps = Vec::new();
    let mut total = 0.0;
    for [count, range] in bins {
        // A logarithmic axis has no zero for the first step to start from.
        steps.push([if total > 0.0 { total } else { count / 2.0 }, range]);
        total += count;
        steps.push([total, range]);
    }
    Chart::new(
        Axis::log("Cycles of this range or more", Unit::None, units),
        Axis::linear("Stress range", Unit::Stress, units).including(0.0),
        [Series::new("", Pen::nth(0), steps)],
    )
}

fn tests(rows: &[Value], units: Units) -> Chart {
    let series = |name: &str, stroke: Stroke, run_out: bool| {
        let shown = rows.iter().filter(|test| (test["run_out"] == 1.0) == run_out);
        let points = shown
            .filter_map(|test| Some([test["cycles"].as_f64()?, test["stress_range"].as_f64()?]));
        Series::new(name, Pen::nth(0).with(stroke), points)
    };
    Chart::new(
        Axis::log("N", Unit::Cycles, units),
        Axis::log("Stress range", Unit::Stress, units),
        [series("Failed", Stroke::Dots, false), series("Run-out", Stroke::Arrows, true)],
    )
}
