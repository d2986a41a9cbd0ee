//! Figures of the crack itself.

use super::sources::{Named, Sources};
use crate::input::schema::Unit;
use crate::mechanics::fracture::{CrackKind, Front};
use crate::model::portrait::{CrackPortrait, Enveloped, GrowthRate, ResidualStress, Specimen};
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::chart::{Chart, Datum, Direction, Series};
use crate::presentation::plot::pen::{Pen, Stroke};
use crate::presentation::plot::surface::Surface;

/// One series for each run that has a portrait. `None` until the case's own has.
fn for_each_run(
    sources: &Sources,
    series: impl Fn(String, Pen, &CrackPortrait) -> Series,
) -> Option<Vec<Series>> {
    sources.run().cracks()?;
    let of_run = |Named { index, name, run }| {
        let name = match &run.portrayed_site {
            Some(site) => format!("{name}, site {}", site.name),
            None => name,
        };
        Some(series(name, Pen::nth(index), run.cracks()?))
    };
    Some(sources.named().filter_map(of_run).collect())
}

/// What the size a of the case's crack is called.
pub(super) fn depth_axis(sources: &Sources) -> Axis {
    let is_embedded = sources
        .run()
        .portrayed()
        .facts()
        .cracks
        .as_ref()
        .is_some_and(|cracks| cracks.kind == CrackKind::Embedded);
    Axis::linear(
        if is_embedded { "Half the flaw's height a" } else { "Crack depth a" },
        Unit::Length,
        sources.units,
    )
    .including(0.0)
}

fn history(name: String, pen: Pen, specimen: &Specimen) -> Series {
    let data = specimen.frames.iter().map(|frame| [frame.cycles, frame.deepest().depth]);
    let ends = specimen.life.is_finite();
    Series { sets_range: ends, levels_off: !ends, ..Series::new(name, pen, data) }
}

pub fn growth(sources: &Sources) -> Option<Chart> {
    let mut series = for_each_run(sources, |name, pen, portrait| {
        history(format!("{name}, at the means"), pen, &portrait.at_means)
    })?;
    let portrayed = sources.runs.iter().filter(|run| run.cracks().is_some());
    series = portrayed.zip(series).map(|(run, series)| sources.retimed(run, series)).collect();
    let strokes = [Stroke::Dashed, Stroke::Solid, Stroke::Dotted];
    for (specimen, stroke) in sources.run().cracks()?.sampled.iter().zip(strokes) {
        series.push(history(specimen.name.clone(), Pen::grey(stroke), specimen));
    }
    if series.iter().all(|series| !series.sets_range) {
        series.iter_mut().for_each(|series| series.sets_range = true);
    }
    let setup = sources.setup();
    let failure_depth = setup.facts().cracks.as_ref()?.failure_depth.filter(|_| !setup.is_system());
    let chart = Chart::new(sources.linear_time(), depth_axis(sources), series);
    Some(chart.guided(Direction::Y, failure_depth, "failure depth"))
}

pub fn surface<'a>(sources: &Sources<'a>) -> Option<Surface<'a>> {
    let specimen = sources.specimen_of(sources.run().cracks()?);
    specimen.grows().then_some(Surface { specimen, moment: sources.moment, units: sources.units })
}

pub fn shape(sources: &Sources) -> Option<Chart> {
    let portraits = sources.runs.iter().filter_map(|run| run.cracks());
    portraits.map(|portrait| sources.specimen_of(portrait)).find(|specimen| specimen.grows())?;
    let series = for_each_run(sources, |name, pen, portrait| {
        let cracks = sources.specimen_of(portrait).frames.iter().map(|frame| frame.deepest());
        Series::new(name, pen, cracks.map(|crack| [crack.depth, crack.depth / crack.half_length]))
    })?;
    Some(Chart::new(depth_axis(sources), Axis::plain("Aspect ratio a/c").including(0.0), series))
}

pub fn rates(sources: &Sources) -> Option<Chart> {
    let specimen = sources.specimen_of(sources.run().cracks()?);
    let series = |name: &str, pen: Pen, rate: fn(Front<f64>) -> f64| {
        let data = specimen.frames.iter().map(|frame| [frame.deepest().depth, rate(frame.rates)]);
        Series::new(
            name,
            pen,
            data.filter(|&[depth, _]| depth < specimen.thickness * (1.0 - 1e-12)),
        )
    };
    let series = [
        series("In depth, da/dN", Pen::nth(0), Front::leading),
        series("Along the surface, dc/dN", Pen::nth(1), Front::lengthwise),
    ];
    let rate_axis = Axis::log("Growth rate", Unit::Rate, sources.units).within(1e-10, 1e3);
    Some(Chart::new(depth_axis(sources), rate_axis, series))
}

pub fn residual(sources: &Sources) -> Option<Chart> {
    let mut series = for_each_run(sources, |name, pen, portrait| {
        let rows = portrait.residual_stress.iter();
        Series::new(name, pen, rows.map(|row| [row.depth, row.treated.at_means]))
    })?;
    if sources.runs.len() == 1 {
        let rows = &sources.run().cracks()?.residual_stress;
        series.extend(envelopes("", Pen::nth(0), rows, |row| row.treated));
        if sources.setup().is_peened() {
            let data = rows.iter().map(|row| [row.depth, row.as_welded.at_means]);
            series.push(Series::new("As welded", Pen::grey(Stroke::Solid), data));
            series.extend(envelopes("As welded ", Pen::grey(Stroke::Solid), rows, |row| {
                row.as_welded
            }));
        }
    }
    let depth_axis = Axis::linear("Depth below the surface", Unit::Length, sources.units);
    let stress_axis = Axis::linear("Residual stress", Unit::Stress, sources.units);
    Some(Chart::new(depth_axis, stress_axis, series).guided(Direction::Y, Some(0.0), ""))
}

/// None for a stress without scatter.
fn envelopes(
    name: &str,
    pen: Pen,
    rows: &[ResidualStress],
    stress: fn(&ResidualStress) -> Enveloped,
) -> Vec<Series> {
    let envelope = |(index, stroke): (usize, Stroke)| {
        let edge =
            |end: usize| rows.iter().map(move |row| [row.depth, stress(row).envelopes[index][end]]);
        // The line breaks between its two edges.
        let both = edge(0).chain([[f64::NAN; 2]]).chain(edge(1));
        edge(0)
            .ne(edge(1))
            .then(|| Series::new(format!("{name}± {} sd", index + 1), pen.with(stroke), both))
    };
    [Stroke::Dashed, Stroke::Dotted].into_iter().enumerate().filter_map(envelope).collect()
}

pub fn intensity(sources: &Sources) -> Option<Chart> {
    let series = for_each_run(sources, |name, pen, portrait| {
        Series::new(name, pen, portrait.stress_intensity.iter().map(|row| [row.depth, row.peak]))
    })?;
    let k_axis = Axis::linear("Largest K", Unit::Intensity, sources.units).including(0.0);
    // Under a diagram, the crack fails short of the toughness.
    let facts = sources.setup().facts();
    let toughness = facts.toughness().filter(|_| !facts.is_assessed());
    Some(Chart::new(depth_axis(sources), k_axis, series).guided(
        Direction::Y,
        toughness,
        "toughness",
    ))
}

pub fn law(sources: &Sources) -> Option<Chart> {
    let datum = |&GrowthRate { range, at_means, low, high }: &GrowthRate| Datum {
        band: (low < high).then_some([low, high]),
        ..[range, at_means].into()
    };
    let series = for_each_run(sources, |name, pen, portrait| {
        Series::new(name, pen, portrait.growth_rate.iter().map(datum))
    })?;
    let rate_axis = Axis::log("da/dN", Unit::Rate, sources.units).within(1e-10, 1.0);
    Some(Chart::new(Axis::log("ΔK", Unit::Intensity, sources.units), rate_axis, series))
}
