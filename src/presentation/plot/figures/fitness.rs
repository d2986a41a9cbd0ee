//! The failure assessment diagram, and the cracks that are tolerable.

use super::cracks::depth_axis;
use super::sources::Sources;
use crate::analysis::fitness::Tolerable;
use crate::input::schema::Unit;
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
    let series = [
        Series::new(
            "The crack now",
            Pen::nth(2).with(Stroke::Dots),
            diagram.path[..1].iter().map(place),
        ),
        Series::new("Its path, at the means", Pen::nth(2), diagram.path.iter().map(place)),
        Series::new("Assessment line", Pen::nth(0), diagram.line.iter().copied()),
        samples("Samples that fail now", Pen::nth(1), true),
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
    let rows = &sources.run().fitness.as_ref().filter(|fitness| fitness.is_whole)?.tolerable;
    let flaw = sources.setup().facts().known_flaw()?;
    let datum = |length: f64, depth: Tolerable| match depth {
        Tolerable::Nothing => {
            Datum { note: "no crack is small enough".into(), ..[length, 0.0].into() }
        }
        Tolerable::UpTo(depth) => Datum::ringed(length, Some(depth)),
        Tolerable::Any(depth) => {
            Datum { note: "or more: the case's limit".into(), ..[length, depth].into() }
        }
    };
    let name = if flaw.count > 1 { "The deepest crack" } else { "The crack" };
    let in_service = rows.iter().filter_map(|row| Some(datum(row.length, row.in_service?)));
    let series = [
        Series::new(name, Pen::nth(1).with(Stroke::Dots), [[flaw.length?, flaw.depth]]),
        Series::new(
            "Tolerable now",
            Pen::nth(0),
            rows.iter().map(|row| datum(row.length, row.now)),
        ),
        Series::new("Tolerable to the end of service", Pen::of(2, 1), in_service),
    ];
    Some(Chart::new(
        Axis::log("Crack length 2c", Unit::Length, sources.units),
        depth_axis(sources),
        series,
    ))
}
