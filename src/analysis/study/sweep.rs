//! Runs every combination of the swept values, with common random numbers.

use std::cell::RefCell;
use std::rc::Rc;

use futures::future::{LocalBoxFuture, Shared};
use futures::{FutureExt, StreamExt, stream};

use super::Study;
use crate::analysis::{Assessment, Pool, Scope};
use crate::case::Setup;
use crate::case::study::{self, Axis, BETAS};
use crate::error::Result;
use crate::input::schema::Part;
use crate::math::reliability::{Curve, Estimate, FlagShare, Quantile};
use crate::model::Model;

/// A larger sweep keeps no curves: they could not be told apart.
const MOST_CURVES: usize = 16;

#[derive(Clone)]
pub struct Run {
    /// At the design life.
    pub reached: Option<Estimate>,
    /// One for each β of the sweep.
    pub lives: Vec<Option<Quantile>>,
    pub curve: Option<Curve>,
    pub flags: Vec<FlagShare>,
    /// It knows what the flags mean.
    pub model: Rc<Model>,
}

type SharedRun<'a> = Shared<LocalBoxFuture<'a, Result<Rc<Run>>>>;

#[derive(Clone)]
pub struct Cell {
    /// One for each axis.
    pub values: Vec<f64>,
    pub run: Rc<Run>,
    pub untreated: Option<Rc<Run>>,
}

#[derive(Clone)]
pub struct Sweep {
    pub axes: Vec<Axis>,
    /// Empty where the design life is the first load.
    pub betas: Vec<f64>,
    /// The last axis changes fastest.
    pub cells: Vec<Cell>,
}

impl Sweep {
    /// The relative gain in life at the `level`th β. The two errors are added as if independent,
    /// which common random numbers make cautious.
    pub fn gain(&self, cell: &Cell, level: usize) -> Option<Quantile> {
        let base = cell.untreated.as_ref().unwrap_or(&self.cells[0].run);
        let (life, base_life) = (
            cell.run.lives[level]?,
            base.lives[level].filter(|life| life.value > 0.0 && life.value.is_finite())?,
        );
        if life.value.is_infinite() || life.value == 0.0 {
            return Some(Quantile {
                value: life.value / base_life.value - 1.0,
                lower: life.lower / base_life.upper - 1.0,
                upper: life.upper / base_life.lower - 1.0,
            });
        }
        let reach = |own: f64, other: f64| {
            if Rc::ptr_eq(base, &cell.run) {
                1.0
            } else {
                libm::exp(libm::hypot(libm::log(own), libm::log(other)))
            }
        };
        let ratio = life.value / base_life.value;
        let lower = ratio / reach(life.value / life.lower, base_life.upper / base_life.value);
        Some(Quantile {
            value: ratio - 1.0,
            lower: lower - 1.0,
            upper: ratio * reach(life.upper / life.value, base_life.value / base_life.lower) - 1.0,
        })
    }
}

pub async fn run(
    pool: &Pool,
    setup: &Setup,
    part: &Part,
    preview: &dyn Fn(Study),
) -> Result<Study> {
    let axes = study::axes(setup, part)?;
    let mut betas = if part.has(&BETAS) {
        part.numbers(&BETAS).to_vec()
    } else {
        vec![setup.settings.target_beta]
    };
    let scope = Scope::down_to(&betas);
    if setup.settings.design_life() == Some(0.0) {
        betas.clear();
    }
    let combinations = axes.iter().fold(vec![Vec::new()], |known, axis| {
        known
            .iter()
            .flat_map(|start| axis.values.iter().map(move |&value| [start, &[value][..]].concat()))
            .collect()
    });
    let count = combinations.len();
    pool.expect(setup, count * (1 + usize::from(setup.is_peened())));
    let measure = async |setup: Setup| {
        let assessment = Assessment::of(pool, &setup, scope, &|_| {}).await?;
        Ok(Rc::new(Run {
            reached: assessment.reached.first().copied().flatten(),
            lives: betas.iter().map(|&beta| assessment.life_at(beta)).collect(),
            curve: (count <= MOST_CURVES).then(|| assessment.latest().clone()),
            flags: assessment.first_load.as_ref().unwrap_or(assessment.latest()).flags.clone(),
            model: setup.model,
        }))
    };
    // Cells that differ only in their peening have one untreated run between them.
    let baselines: RefCell<Vec<(_, SharedRun)>> = RefCell::default();
    let cell = async |values: Vec<f64>| -> Result<Cell> {
        let settings: Vec<_> =
            axes.iter().zip(&values).flat_map(|(axis, &value)| axis.settings(value)).collect();
        let own = setup.with(&settings)?;
        let mut untreated = None;
        if own.is_peened() && !betas.is_empty() {
            let base = own.untreated()?;
            let key = (base.case.to_string(), base.stress_scale.to_bits());
            let known = baselines.borrow().iter().find(|own| own.0 == key).map(|own| own.1.clone());
            let baseline = known.unwrap_or_else(|| {
                let run = measure(base).boxed_local().shared();
                baselines.borrow_mut().push((key, run.clone()));
                run
            });
            untreated = Some(baseline.await?);
        }
        Ok(Cell { run: measure(own).await?, untreated, values })
    };
    let mut sweep = Sweep { axes: axes.clone(), betas: betas.clone(), cells: Vec::new() };
    let mut cells = stream::iter(combinations).map(&cell).buffered(4);
    while let Some(cell) = cells.next().await {
        sweep.cells.push(cell?);
        if sweep.cells.len().is_multiple_of(count.div_ceil(40)) {
            preview(Study::Sweep(sweep.clone()));
        }
    }
    Ok(Study::Sweep(sweep))
}
