//! The failure assessment diagram, and the cracks that are tolerable.

use super::cracks::depth_axis;
use super::sources::Sources;
use crate::analysis::fitness::Tolerable;
use crate::input::schema::Unit;
use crate::model::Ending;
use crate::model::portrait::Assessed;
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::chart::{Chart, Datum, Series};
use crate::presentation::plot::pen::{Pen, Stroke};

/// The axes reach no further than this many times the line, however far the samples stray.
const REACH: f64 = 1.3;

pub fn diagram(sources: &Sources) -> Option<Chart> {
    let diagram = sources.run().cracks()?.diagram.as_ref()?;
    let place = |point: &Assessed| [point.lr, point.kr];
    let samples = |name: &str, pen: Pen, fails: bool| {
        let chosen = diagram.cloud.iter().filter(|point| (point.usage >= 1.0) == fails);
        Series::new(name, pen.with(Stroke::Specks), chosen.map(place))
    };
    let path = match sources.run().portrait.as_ref()?.ending() {
        Some(Ending::AssessmentLine) => "Its path, at the means",
        Some(_) => "Its path until it fails by size, at the means",
        None => "Its path until it stops, at the means",
    };
    let series = [
        Series::new(
            "The crack at the start",
            Pen::nth(2).with(Stroke::Dots),
            diagram.path[..1].iter().map(place),
        ),
        Series::new(path, Pen::nth(2), diagram.path.iter().map(place)),
        Series::new("Assessment line", Pen::nth(0), diagram.line.iter().copied()),
        samples("Samples that fail at once", Pen::nth(1), true),
        samples("Samples that stand", Pen::grey(Stroke::Dots), false),
    ];
    let axis = |label: &str, part: usize| {
        let of_line = diagram.line.iter().fold(0.0, |most: f64, point| most.max(point[part]));
        let most = (REACH * of_line).max(1.1 * place(&diagram.path[0])[part]);
        Axis::plain(label).including(0.0).including(1.05 * of_line).within(0.0, most)
    };
    Some(Chart::new(axis("Lr, toward plastic collapse", 0), axis("Kr, toward fracture", 1), series))
}

pub fn tolerable(sources: &Sources) -> Option<Chart> {
    let rows = sources.run().sizes.as_ref()?.tolerable.as_ref()?;
    let flaw = sources.setup().facts().known_flaw()?;
    let name = match (flaw.is_measured_again, flaw.count) {
        (true, _) => "The crack, as last measured",
        (false, 1) => "The crack",
        (false, _) => "The worst crack",
    };
    let crack = Series::new(name, Pen::nth(1).with(Stroke::Dots), [[flaw.length?, flaw.depth]]);
    let now: Vec<_> = rows.iter().map(|row| (row.length, row.now)).collect();
    let in_service: Vec<_> =
        rows.iter().filter_map(|row| Some((row.length, row.in_service?))).collect();
    let curves = [
        depths("Tolerable now", Pen::nth(0), &now),
        depths("Tolerable to the end of service", Pen::of(2, 1), &in_service),
    ];
    Some(Chart::new(
        Axis::log("Crack length 2c", Unit::Length, sources.units),
        depth_axis(sources),
        [crack].into_iter().chain(curves.into_iter().flatten()),
    ))
}

/// The curve through the depths that were found, and a dotted one on to those that are only bounds.
fn depths(name: &str, pen: Pen, by_length: &[(f64, Tolerable)]) -> [Series; 2] {
    let is_bound = |&(_, depth): &(f64, Tolerable)| matches!(depth, Tolerable::Any(_));
    let datum = |&(length, depth): &(f64, Tolerable)| match depth {
        Tolerable::Nothing => {
            Datum { note: "no crack is small enough".into(), ..[length, 0.0].into() }
        }
        Tolerable::UpTo(depth) => Datum::ringed(length, Some(depth)),
        Tolerable::Any(depth) => {
            Datum { note: "or more: the search ends here".into(), ..[length, depth].into() }
        }
    };
    let found = by_length.iter().filter(|point| !is_bound(point));
    let last = by_length.len().saturating_sub(1);
    let with_neighbours =
        |index: usize| by_length[index.saturating_sub(1)..=last.min(index + 1)].iter();
    let bounds = (0..by_length.len()).filter(|&index| with_neighbours(index).any(is_bound));
    [
        Series::new(name, pen, found.map(datum)),
        Series::new(
            format!("{name}, at least"),
            pen.with(Stroke::Dotted),
            bounds.map(|index| datum(&by_length[index])),
        ),
    ]
}
