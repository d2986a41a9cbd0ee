//! Runs every combination of the swept values, with common random numbers.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use futures::future::{LocalBoxFuture, Shared};
use futures::{FutureExt, StreamExt, stream};

use super::answer::Answer;
use crate::analysis::assess::{Scope, assess};
use crate::analysis::flag_shares::FlagShares;
use crate::analysis::pool::Pool;
use crate::case::Setup;
use crate::case::study::{Axis, SweepQuestion};
use crate::error::Result;
use crate::math::reliability::{Curve, Estimate, Quantile};

/// A larger sweep keeps no curves: they could not be told apart.
pub const MOST_CURVES: usize = 16;
const CELLS_AT_ONCE: usize = 4;
const MOST_PREVIEWS: usize = 40;

#[derive(Clone)]
pub struct Sweep {
    pub axes: Vec<Axis>,
    /// Empty where the design life is the first load.
    pub betas: Vec<f64>,
    /// The last axis changes fastest.
    pub cells: Vec<Cell>,
}

#[derive(Clone)]
pub struct Cell {
    /// One for each axis.
    pub values: Vec<f64>,
    pub run: Rc<Run>,
    pub untreated: Option<Rc<Run>>,
}

pub struct Run {
    /// At the design life.
    pub reached: Option<Estimate>,
    /// One for each β of the sweep.
    pub lives: Vec<Option<Quantile>>,
    pub curve: Option<Curve>,
    pub flags: FlagShares,
}

impl Sweep {
    /// The relative gain in life at the `level`th β.
    pub fn gain(&self, cell: &Cell, level: usize) -> Option<Quantile> {
        let base = cell.untreated.as_ref().unwrap_or(&self.cells[0].run);
        let life = cell.run.lives[level]?;
        let base_life =
            base.lives[level].filter(|life| life.value > 0.0 && life.value.is_finite())?;
        let ratio = if Rc::ptr_eq(base, &cell.run) {
            Quantile::around(1.0, 0.0)
        } else {
            ratio(life, base_life)
        };
        Some(ratio.map(|ratio| ratio - 1.0))
    }
}

/// The two errors are added as if independent, which common random numbers make cautious.
fn ratio(life: Quantile, base: Quantile) -> Quantile {
    let value = life.value / base.value;
    if life.value.is_infinite() || life.value == 0.0 {
        return Quantile { value, lower: life.lower / base.upper, upper: life.upper / base.lower };
    }
    let joined =
        |first: f64, second: f64| libm::exp(libm::hypot(libm::log(first), libm::log(second)));
    Quantile {
        value,
        lower: value / joined(life.value / life.lower, base.upper / base.value),
        upper: value * joined(life.upper / life.value, base.value / base.lower),
    }
}

pub(super) async fn run(
    pool: &Pool,
    setup: &Setup,
    question: &SweepQuestion,
    preview: &dyn Fn(Sweep),
) -> Answer<Sweep> {
    let combinations = combinations(&question.axes);
    let count = combinations.len();
    pool.expect(setup, count * (1 + usize::from(setup.is_peened())));
    let compares_lives = setup.settings.design_life() != Some(0.0);
    let runner = Runner {
        pool,
        scope: Scope::down_to(&question.betas),
        betas: if compares_lives { &question.betas } else { &[] },
        keeps_curves: count <= MOST_CURVES,
    };
    let baselines = Baselines::default();
    let cell = async |values: Vec<f64>| -> Result<Cell> {
        let axes = question.axes.iter().zip(&values);
        let settings: Vec<_> = axes.flat_map(|(axis, &value)| axis.settings(value)).collect();
        let setup = setup.with(&settings)?;
        let mut untreated = None;
        if setup.is_peened() && compares_lives {
            untreated = Some(baselines.run(runner, setup.untreated()?).await?);
        }
        Ok(Cell { run: runner.run(setup).await?, untreated, values })
    };
    let mut sweep =
        Sweep { axes: question.axes.clone(), betas: runner.betas.to_vec(), cells: Vec::new() };
    let mut cells = stream::iter(combinations).map(&cell).buffered(CELLS_AT_ONCE);
    while let Some(cell) = cells.next().await {
        sweep.cells.push(cell?);
        if sweep.cells.len().is_multiple_of(count.div_ceil(MOST_PREVIEWS)) {
            preview(sweep.clone());
        }
    }
    Ok(sweep)
}

fn combinations(axes: &[Axis]) -> Vec<Vec<f64>> {
    let mut combinations = vec![Vec::new()];
    for axis in axes {
        let extended =
            |start: Vec<f64>| axis.values.iter().map(move |&value| [&start[..], &[value]].concat());
        combinations = combinations.into_iter().flat_map(extended).collect();
    }
    combinations
}

#[derive(Clone, Copy)]
struct Runner<'a> {
    pool: &'a Pool,
    scope: Scope,
    betas: &'a [f64],
    keeps_curves: bool,
}

impl Runner<'_> {
    async fn run(self, setup: Setup) -> Result<Rc<Run>> {
        let assessment = assess(self.pool, &setup, self.scope, &|_| {}).await?;
        let shares = assessment.first_load.as_ref().unwrap_or(assessment.latest()).flags.clone();
        Ok(Rc::new(Run {
            reached: assessment.reached.first().copied().flatten(),
            lives: self.betas.iter().map(|&beta| assessment.life_at(beta)).collect(),
            curve: self.keeps_curves.then(|| assessment.latest().clone()),
            flags: FlagShares { model: setup.model, shares },
        }))
    }
}

type SharedRun<'a> = Shared<LocalBoxFuture<'a, Result<Rc<Run>>>>;

/// Cells that differ only in their peening have one untreated run between them.
#[derive(Default)]
struct Baselines<'a>(RefCell<BTreeMap<String, SharedRun<'a>>>);

impl<'a> Baselines<'a> {
    fn run(&self, runner: Runner<'a>, untreated: Setup) -> SharedRun<'a> {
        let mut known = self.0.borrow_mut();
        let entry = known.entry(untreated.identity());
        entry.or_insert_with(|| runner.run(untreated).boxed_local().shared()).clone()
    }
}
