//! Histograms, fits and importance factors.

use super::Sources;
use crate::input::schema::{Unit, Units};
use crate::math::numerics::{evenly_spaced, log_spaced};
use crate::math::probability::fit::Fit;
use crate::math::probability::normal;
use crate::math::reliability::Curve;
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::bars::{Bar, Bars, Group};
use crate::presentation::plot::chart::{Chart, Direction, Series};
use crate::presentation::plot::pen::{Pen, Stroke};
use crate::presentation::report::tables::influences;

/// The outline of a histogram, from its edges and the share below each.
fn steps(
    name: impl Into<String>,
    colour: usize,
    edges: &[f64],
    below: impl Fn(f64) -> f64,
) -> Series {
    let corners = edges
        .windows(2)
        .flat_map(|bin| [0, 1].map(|side| [bin[side], 100.0 * (below(bin[1]) - below(bin[0]))]));
    Series::new(name, Pen::nth(colour).with(Stroke::Filled), corners)
}

fn share_axis() -> Axis {
    Axis::plain("Share in each bin, %").including(0.0)
}

/// The values between which nearly all of the finite, positive ones of some curves lie.
fn span<'a>(curves: impl Iterator<Item = &'a Curve>) -> Option<(f64, f64)> {
    let ends = curves.filter_map(|curve| {
        let (zero, finite) = (curve.at(0.0)?.pf, curve.finite()?.pf);
        let reaching = |share: f64| {
            curve
                .points
                .iter()
                .find(|point| {
                    point.value > 0.0 && point.estimate.pf >= zero + share * (finite - zero)
                })
                .map(|point| point.value)
        };
        reaching(0.0005).zip(reaching(if finite < 0.99 { 0.99 } else { 0.9995 }))
    });
    ends.reduce(|(low, high), (other_low, other_high)| (low.min(other_low), high.max(other_high)))
        .map(|(low, high)| (low / 1.05, high * 1.05))
}

fn of_curve(name: impl Into<String>, colour: usize, edges: &[f64], curve: &Curve) -> Series {
    steps(name, colour, edges, |edge| curve.at(edge).map_or(0.0, |below| below.pf))
}

pub fn lives(sources: &Sources) -> Option<Chart> {
    sources.run().assessment.as_ref()?;
    let curves = || {
        sources
            .named()
            .filter(|run| super::sampled(&run.2.setup))
            .filter_map(|(index, name, run)| Some((index, name, run.assessment.as_ref()?.prior())))
    };
    let edges: Vec<f64> = span(curves().map(|run| run.2))
        .into_iter()
        .flat_map(|(low, high)| log_spaced(low, high, 49))
        .collect();
    let series = curves().map(|(index, name, curve)| of_curve(name, index, &edges, curve));
    Some(Chart::new(sources.time_axis(true), share_axis(), series).guided(
        Direction::X,
        sources.run().setup.settings.design_life(),
        "design life",
    ))
}

pub fn first_load(sources: &Sources) -> Option<Chart> {
    let curves = sources.run().first_load.as_ref()?;
    let edges: Vec<f64> = span(curves.iter())
        .into_iter()
        .flat_map(|(low, high)| evenly_spaced(low, high, 61))
        .collect();
    let series = [("K at first load", 1), ("Toughness", 0)]
        .into_iter()
        .zip(curves)
        .map(|((name, colour), curve)| of_curve(name, colour, &edges, curve));
    Some(Chart::new(
        Axis::linear("Stress intensity", Unit::Intensity, sources.units),
        share_axis(),
        series,
    ))
}

pub fn flaw_count(sources: &Sources) -> Option<Chart> {
    let counts = &sources.run().flaw_counts;
    let (least, most) =
        (counts.iter().copied().reduce(f64::min)?, counts.iter().copied().reduce(f64::max)?);
    let width = ((most - least + 1.0) / 50.0).ceil();
    let edges: Vec<f64> = (0..=((most - least + 1.0) / width).ceil() as u32)
        .map(|bin| least - 0.5 + width * f64::from(bin))
        .collect();
    let series = steps("", 0, &edges, |edge| {
        counts.iter().filter(|&&count| count < edge).count() as f64 / counts.len() as f64
    });
    Some(Chart::new(Axis::plain("Number of flaws"), share_axis(), [series]))
}

pub fn sensitivity(sources: &Sources) -> Option<Bars> {
    let (setup, found) = (&sources.run().setup, sources.run().design_point.as_ref()?);
    let bars = found.iter().flat_map(|point| influences(setup, point));
    let bars = bars.map(|input| Bar {
        label: setup.label_of(input.variable),
        value: 100.0 * input.alpha * input.alpha,
        group: if input.alpha > 0.0 { Group::Second } else { Group::First },
        band: None,
    });
    Some(Bars {
        axis: Axis::plain("Importance α², %"),
        legend: ["More is safer", "More is worse"],
        bars: bars.collect(),
    })
}

/// The share of data below each value, with the fitted distributions.
pub fn fitted(label: &str, unit: Unit, units: Units, values: &[f64], fits: &[Fit]) -> Chart {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let (least, most) =
        (sorted.first().copied().unwrap_or(0.0), sorted.last().copied().unwrap_or(1.0));
    let data = sorted
        .iter()
        .enumerate()
        .step_by(sorted.len().div_ceil(80).max(1))
        .map(|(rank, &value)| [value, (rank as f64 + 0.5) / sorted.len() as f64]);
    let curve = |(rank, fit): (usize, &Fit)| {
        let distribution = fit.distribution();
        Series::new(
            fit.family.label(),
            Pen::of(rank, rank.min(1)),
            evenly_spaced(-3.5, 3.5, 71).map(|z| [distribution.at(z), normal::cdf(z)]),
        )
        .backdrop()
    };
    let series = [Series::new("Data", Pen::grey(Stroke::Dots), data)]
        .into_iter()
        .chain(fits.iter().enumerate().map(curve));
    let axis = if least > 0.0 && most > 20.0 * least {
        Axis::log(label, unit, units)
    } else {
        Axis::linear(label, unit, units)
    };
    Chart::new(axis, Axis::plain("Share below").including(0.0).including(1.0), series)
}
