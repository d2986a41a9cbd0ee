//! Figures of the crack itself.

use super::Sources;
use crate::input::schema::Unit;
use crate::model::failure::{self, FAILURE};
use crate::model::portrait::{Frame, Portrait, Specimen};
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::chart::{Chart, Datum, Direction, Series};
use crate::presentation::plot::pen::{Pen, Stroke};
use crate::presentation::plot::surface::Surface;

/// A series or two from each run's portrait.
fn from_portraits<T: IntoIterator<Item = Series>>(
    sources: &Sources,
    series: impl Fn(String, Pen, &Portrait) -> T,
) -> Option<Vec<Series>> {
    sources.run().portrait.as_ref()?;
    let of_run = |(index, name, run): (usize, String, &crate::analysis::Findings)| {
        let name =
            run.portrayed_site.as_ref().map_or(name.clone(), |site| format!("{name}, site {site}"));
        Some(series(name, Pen::nth(index), run.portrait.as_ref()?))
    };
    Some(sources.named().filter_map(of_run).flatten().collect())
}

fn chosen<'a>(sources: &Sources, portrait: &'a Portrait) -> &'a Specimen {
    portrait.specimens.get(sources.specimen).unwrap_or(&portrait.specimens[0])
}

fn depth_axis(sources: &Sources, log: bool) -> Axis {
    if log {
        Axis::log("Crack depth a", Unit::Length, sources.units)
    } else {
        Axis::linear("Crack depth a", Unit::Length, sources.units).including(0.0)
    }
}

pub fn growth(sources: &Sources) -> Option<Chart> {
    let history = |name: String, pen, specimen: &Specimen| {
        let series = Series::new(
            name,
            pen,
            specimen.frames.iter().map(|frame| [frame.cycles, frame.deepest().depth]),
        );
        Series {
            sets_range: specimen.life.is_finite(),
            levels_off: specimen.life.is_infinite(),
            ..series
        }
    };
    let mut series = from_portraits(sources, |name, pen, portrait| {
        [history(format!("{name}, at the means"), pen, &portrait.specimens[0])]
    })?;
    let sampled = sources.run().portrait.as_ref()?.specimens.iter().skip(1).zip([
        Stroke::Dashed,
        Stroke::Solid,
        Stroke::Dotted,
    ]);
    series.extend(
        sampled
            .map(|(specimen, stroke)| history(specimen.name.clone(), Pen::grey(stroke), specimen)),
    );
    let endless = series.iter().all(|series| !series.sets_range);
    series.iter_mut().for_each(|series| series.sets_range |= endless);
    let end = sources
        .run()
        .setup
        .model
        .mean_of(&FAILURE, &failure::DEPTH)
        .filter(|_| !sources.run().setup.is_system());
    Some(Chart::new(sources.time_axis(false), depth_axis(sources, false), series).guided(
        Direction::Y,
        end,
        "failure depth",
    ))
}

pub fn surface<'a>(sources: &Sources<'a>) -> Option<Surface<'a>> {
    Some(Surface {
        specimen: chosen(sources, sources.run().portrait.as_ref()?),
        moment: sources.moment,
        units: sources.units,
    })
}

pub fn shape(sources: &Sources) -> Option<Chart> {
    let aspect = |frame: &Frame| {
        [frame.deepest().depth, frame.deepest().depth / frame.deepest().half_length]
    };
    let series = from_portraits(sources, |name, pen, portrait| {
        [Series::new(name, pen, chosen(sources, portrait).frames.iter().map(aspect))]
    })?;
    Some(Chart::new(
        depth_axis(sources, false),
        Axis::plain("Aspect ratio a/c").including(0.0),
        series,
    ))
}

pub fn rates(sources: &Sources) -> Option<Chart> {
    let specimen = chosen(sources, sources.run().portrait.as_ref()?);
    let on_surface = || {
        specimen
            .frames
            .iter()
            .filter(|frame| frame.deepest().depth < specimen.thickness * (1.0 - 1e-12))
    };
    let series = |(index, name)| {
        Series::new(
            name,
            Pen::nth(index),
            on_surface().map(|frame| [frame.deepest().depth, frame.rates[index]]),
        )
    };
    let rate_axis = Axis::log("Growth rate", Unit::Rate, sources.units).within(1e-10, 1e3);
    Some(Chart::new(
        depth_axis(sources, false),
        rate_axis,
        ["In depth, da/dN", "Along the surface, dc/dN"].into_iter().enumerate().map(series),
    ))
}

pub fn residual(sources: &Sources) -> Option<Chart> {
    let mut series = from_portraits(sources, |name, pen, portrait| {
        [Series::new(name, pen, portrait.residual_stress.iter().map(|row| [row[0], row[2]]))]
    })?;
    if sources.runs.len() == 1 && sources.run().setup.is_peened() {
        series.push(Series::new(
            "As welded",
            Pen::grey(Stroke::Dashed),
            sources.run().portrait.as_ref()?.residual_stress.iter().map(|row| [row[0], row[1]]),
        ));
    }
    let axes = [("Depth below the surface", Unit::Length), ("Residual stress", Unit::Stress)]
        .map(|(label, unit)| Axis::linear(label, unit, sources.units));
    let [x, y] = axes;
    Some(Chart::new(x, y, series).guided(Direction::Y, Some(0.0), ""))
}

pub fn intensity(sources: &Sources) -> Option<Chart> {
    let series = from_portraits(sources, |name, pen, portrait| {
        [Series::new(name, pen, portrait.stress_intensity.iter().copied())]
    })?;
    let toughness = sources.run().setup.model.mean_of(&FAILURE, &failure::TOUGHNESS);
    Some(
        Chart::new(
            depth_axis(sources, false),
            Axis::linear("Largest K", Unit::Intensity, sources.units).including(0.0),
            series,
        )
        .guided(Direction::Y, toughness, "toughness"),
    )
}

pub fn law(sources: &Sources) -> Option<Chart> {
    let datum = |&[range, rate, low, high]: &[f64; 4]| Datum {
        band: (low < high).then_some([low, high]),
        ..[range, rate].into()
    };
    let series = from_portraits(sources, |name, pen, portrait| {
        [Series::new(name, pen, portrait.growth_rate.iter().map(datum))]
    })?;
    Some(Chart::new(
        Axis::log("ΔK", Unit::Intensity, sources.units),
        Axis::log("da/dN", Unit::Rate, sources.units).within(1e-10, 1.0),
        series,
    ))
}
