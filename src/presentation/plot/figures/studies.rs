//! Figures of sweeps and other studies.

use std::rc::Rc;

use super::curves::{beta_chart, beta_series, sawtooth};
use super::{Sources, spreads};
use crate::analysis::study::Study;
use crate::analysis::study::sweep::{self, Sweep};
use crate::case::study;
use crate::input::schema::{Unit, Units};
use crate::input::text::show;
use crate::math::probability::normal::beta;
use crate::math::reliability::Quantile;
use crate::presentation::plot::Figure;
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::bars::{Bar, Bars, Group};
use crate::presentation::plot::chart::{Chart, Datum, Direction, Series};
use crate::presentation::plot::heat::{Heat, Level, Tile};
use crate::presentation::plot::pen::{Pen, Stroke};
use crate::presentation::report::Cell;
use crate::presentation::report::tables::value_cell;

fn sweep<'a>(sources: &Sources<'a>) -> Option<&'a Sweep> {
    if let Study::Sweep(sweep) = sources.run().study.as_ref()? { Some(sweep) } else { None }
}

/// Names the values of some axes.
fn name(axes: &[study::Axis], values: &[f64], units: Units) -> String {
    let short = |(axis, &value): (&study::Axis, &f64)| {
        if axes.len() > 1 {
            units.show(value, axis.unit, 4)
        } else {
            format!("{} {}", axis.label, units.show(value, axis.unit, 4))
        }
    };
    axes.iter().zip(values).map(short).collect::<Vec<_>>().join(", ")
}

fn banded(x: f64, value: Option<Quantile>) -> Datum {
    let Quantile { value, lower, upper } = value.unwrap_or(Quantile::around(f64::NAN, 0.0));
    Datum { band: (lower < upper).then_some([lower, upper]), marked: true, ..[x, value].into() }
}

pub fn family(sources: &Sources) -> Option<Chart> {
    let sweep = sweep(sources)?;
    let across = sweep.axes[sweep.axes.len() - 1].values.len();
    let pen = |index: usize| {
        if sweep.axes.len() > 1 { Pen::of(index % across, index / across) } else { Pen::nth(index) }
    };
    let mut series = Vec::new();
    for (index, cell) in sweep.cells.iter().enumerate() {
        series.extend(cell.run.curve.iter().map(|curve| {
            beta_series(
                name(&sweep.axes, &cell.values, sources.units),
                pen(index),
                curve,
                f64::INFINITY,
            )
        }));
    }
    let mut untreated: Vec<_> =
        sweep.cells.iter().filter_map(|cell| cell.untreated.as_ref()).collect();
    untreated.dedup_by(|later, earlier| Rc::ptr_eq(later, earlier));
    series.extend(
        untreated
            .iter()
            .filter_map(|run| run.curve.as_ref())
            .map(|curve| beta_series("Untreated", Pen::grey(Stroke::Solid), curve, f64::INFINITY)),
    );
    series.iter_mut().flat_map(|series| &mut series.data).for_each(|datum| datum.marked = false);
    beta_chart(sources, series, true)
}

pub fn gain(sources: &Sources) -> Option<Chart> {
    let sweep = sweep(sources)?;
    let (last, outer) = sweep.axes.split_last()?;
    let mut series = Vec::new();
    for (index, cells) in sweep.cells.chunks(last.values.len()).enumerate() {
        for (level, beta) in sweep.betas.iter().enumerate() {
            let factor = |gain: Quantile| Quantile {
                value: 1.0 + gain.value,
                lower: 1.0 + gain.lower,
                upper: 1.0 + gain.upper,
            };
            let mut data: Vec<Datum> = cells
                .iter()
                .map(|cell| banded(cell.values[outer.len()], sweep.gain(cell, level).map(factor)))
                .collect();
            data.sort_by(|first, second| first.x.total_cmp(&second.x));
            let label = [
                name(outer, &cells[0].values, sources.units),
                format!("β = {}", show::number(*beta, 3)),
            ]
            .join(if outer.is_empty() { "" } else { ", " });
            series.push(Series::new(
                label,
                if outer.is_empty() { Pen::nth(level) } else { Pen::of(index, level) },
                data,
            ));
        }
    }
    Some(Chart::new(
        Axis::linear(&last.label, last.unit, sources.units),
        Axis::log("Factor on life", Unit::None, sources.units).including(1.0),
        series,
    ))
}

pub fn heat(sources: &Sources) -> Option<Heat> {
    let (sweep, units, settings) = (sweep(sources)?, sources.units, &sources.run().setup.settings);
    let level = |axis: &study::Axis| Level {
        name: units.heading(&axis.label, axis.unit),
        labels: axis.values.iter().map(|&value| units.bare(value, axis.unit, 4)).collect(),
    };
    let (rows, columns) = sweep.axes.split_at(sweep.axes.len() - (sweep.axes.len() / 2).max(1));
    let design_life =
        settings.design_life().filter(|_| settings.strategy.is_some() || sweep.betas.is_empty());
    let lives = || {
        sweep
            .cells
            .iter()
            .filter_map(|cell| *cell.run.lives.first()?)
            .map(|life| libm::log(life.value))
            .filter(|life| life.is_finite())
    };
    let (shortest, longest) = (lives().fold(f64::MAX, f64::min), lives().fold(f64::MIN, f64::max));
    let cell = |cell: &sweep::Cell| match (
        design_life.and(cell.run.reached),
        cell.run.lives.first().copied().flatten(),
    ) {
        (Some(estimate), _) if estimate.is_resolved() => {
            ((4.2 - beta(estimate.pf)) / 4.6, Cell::shown(estimate.pf, short(estimate.pf)))
        }
        (Some(estimate), _) if estimate.pf < 0.5 => {
            (0.0, Cell::shown(estimate.pf, format!("<{}", short(estimate.upper))))
        }
        (Some(estimate), _) => (1.0, Cell::shown(estimate.pf, "≈1".into())),
        (None, Some(life)) if design_life.is_none() => (
            (longest - libm::log(life.value)) / (longest - shortest + 1e-9),
            value_cell(life.value, Unit::Cycles, units),
        ),
        _ => (0.0, "none".into()),
    };
    let title = design_life.map_or_else(
        || units.heading("Life", Unit::Cycles),
        |cycles| format!("pf {}", crate::presentation::report::answer::when(cycles, units)),
    );
    Some(Heat {
        title,
        rows: rows.iter().map(level).collect(),
        columns: columns.iter().map(level).collect(),
        tiles: sweep.cells.iter().map(cell).map(|(shade, value)| Tile { shade, value }).collect(),
    })
}

fn short(pf: f64) -> String {
    if pf >= 0.001 || pf == 0.0 { show::number(pf, 2) } else { format!("{pf:.0e}") }
}

pub fn ladder(sources: &Sources) -> Option<Chart> {
    let system = sources.run().system.as_ref()?;
    let series = |(bound, name)| {
        let note = |count: usize| {
            count.checked_sub(1).map_or(String::new(), |rank| {
                format!("Last treated: {}", system.sites[rank].site.name)
            })
        };
        Series::new(
            name,
            Pen::nth(bound),
            system.ladder.iter().enumerate().map(|(count, lives)| Datum {
                note: note(count),
                ..banded(count as f64, lives[bound])
            }),
        )
    };
    let life_axis =
        Axis::linear("Life at the target β", Unit::Cycles, sources.units).including(0.0);
    Some(Chart::new(
        Axis::plain("Sites treated"),
        life_axis,
        ["Independent sites", "Fully correlated sites"].into_iter().enumerate().map(series),
    ))
}

impl Figure for Box<dyn Figure> {
    fn draw(&self, scene: &mut crate::presentation::plot::Scene) {
        self.as_ref().draw(scene);
    }

    fn table(&self) -> crate::presentation::report::Table {
        self.as_ref().table()
    }
}

pub fn study(sources: &Sources) -> Option<Box<dyn Figure>> {
    Some(match sources.run().study.as_ref()? {
        Study::Importance(vectors) => {
            let bar = |symbol: &str, label: &str, group, Quantile { value, lower, upper }| Bar {
                label: format!("{symbol}  {label}"),
                value,
                group,
                band: Some([lower, upper]),
            };
            let bars = vectors
                .iter()
                .map(|own| bar("δ", &own.label, Group::First, own.delta))
                .chain(vectors.iter().map(|own| bar("η", &own.label, Group::Second, own.eta)));
            Box::new(Bars {
                axis: Axis::linear("Change", Unit::Cycles, sources.units),
                legend: ["δ, on the mean life", "η, on the sd of life"],
                bars: bars.collect(),
            })
        }
        Study::EquivalentFlaw(flaw) => {
            let series =
                ["The row", "The single flaw"].into_iter().zip(&flaw.lives).enumerate().map(
                    |(index, (name, curve))| {
                        beta_series(name, Pen::nth(index), curve, f64::INFINITY)
                    },
                );
            Box::new(beta_chart(sources, series.collect(), true)?)
        }
        Study::FlawSize(sizes) => Box::new(
            spreads::fitted(
                "Equivalent initial depth",
                Unit::Length,
                sources.units,
                &sizes.pooled,
                &sizes.fits,
            )
            .guided(Direction::X, sizes.kitagawa, "Kitagawa–Takahashi"),
        ),
        Study::Plan(schedules) => {
            let mut series: Vec<Series> = schedules
                .iter()
                .enumerate()
                .flat_map(|(index, own)| {
                    sawtooth(&own.detection.label(sources.units), Pen::nth(index), &own.epochs)
                })
                .collect();
            series
                .iter_mut()
                .flat_map(|series| &mut series.data)
                .for_each(|datum| datum.marked = false);
            series.extend(schedules[0].epochs.first().map(|first| {
                beta_series(
                    "Without these inspections",
                    Pen::grey(Stroke::Dashed),
                    &first.curve,
                    f64::INFINITY,
                )
                .backdrop()
            }));
            let mut chart = beta_chart(sources, series, false)?;
            chart.y_axis =
                chart.y_axis.clone().including(sources.run().setup.settings.target_beta - 1.0);
            Box::new(chart)
        }
        _ => Box::new(Chart::new(Axis::plain(""), Axis::plain(""), [])),
    })
}
