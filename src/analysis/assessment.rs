//! The reliability of one case by its own method, before and after each inspection.

use futures::FutureExt;
use futures::future::{LocalBoxFuture, try_join, try_join_all};

use super::Pool;
use super::task::{Reply, Source, Task, Work};
use crate::case::{Setup, system};
use crate::error::Result;
use crate::math::probability::normal;
use crate::math::reliability::{
    self, Curve, Estimate, FlagShare, Job, Method, Output, Quantile, Request, Strategy, Workers,
};
use crate::model::Measure;
use crate::model::failure::{FAILURE, THROUGH_THICKNESS};
use crate::model::portrait::Portrait;

/// One measure of one case, as something to hand jobs to.
pub struct Subject<'a> {
    pool: &'a Pool,
    source: Source,
    /// In microseconds a sample.
    cost: f64,
    dimension: usize,
    seed: u64,
}

impl<'a> Subject<'a> {
    pub fn new(pool: &'a Pool, setup: &Setup, measure: Measure) -> Result<Self> {
        let (mut cost, mut dimension) = (setup.model.cost(), setup.model.dimension());
        if setup.is_system() {
            let series = system::series(setup, measure)?;
            cost = series
                .members
                .iter()
                .map(|member| member.response.model.cost() * member.copies.len() as f64)
                .sum();
            dimension = series.dimension;
        }
        let effort = match measure {
            Measure::FlawSize { .. } => 50.0,
            Measure::Life { inspections } if inspections > 0 => 3.0,
            _ => 1.0,
        };
        let source = Source::Case {
            json: setup.essentials().to_string().into(),
            stress_scale: setup.stress_scale,
            measure,
        };
        Ok(Self { pool, source, cost: cost * effort, dimension, seed: setup.settings.seed })
    }

    pub fn problem(pool: &'a Pool, index: usize) -> Self {
        Self { pool, source: Source::Problem(index), cost: 1.0, dimension: 1, seed: 1 }
    }

    /// The measure and threshold that stand for failure within `cycles`, without inspections.
    /// At first load a life is zero, which shows no way toward failure; a margin does.
    pub fn reaching(pool: &'a Pool, setup: &Setup, cycles: f64) -> Result<(Self, f64)> {
        let at_first_load = cycles == 0.0 && !setup.root().part(&FAILURE).has(&THROUGH_THICKNESS);
        let (measure, threshold) =
            if at_first_load { (Measure::FirstLoad, 1.0) } else { (Measure::LIFE, cycles) };
        Ok((Self::new(pool, setup, measure)?, threshold))
    }

    async fn ask(&self, work: Work) -> Reply {
        self.pool.ask(Task { source: self.source.clone(), work }).await
    }

    pub async fn at_means(&self) -> f64 {
        let Reply::AtMeans(value) = self.ask(Work::AtMeans).await else {
            unreachable!("each kind of work has its own reply")
        };
        value
    }

    pub async fn portrait(&self, seed: Option<u64>, horizon: f64) -> Portrait {
        let Reply::Portrait(portrait) = self.ask(Work::Portrait { seed, horizon }).await else {
            unreachable!("each kind of work has its own reply")
        };
        *portrait
    }

    /// Plain samples in order; a single value if nothing is random.
    pub async fn values(&self, count: u64) -> Vec<f64> {
        reliability::values(self, self.seed, if self.dimension == 0 { 1 } else { count }).await
    }

    /// By plain Monte Carlo.
    pub async fn distribution(&self, samples: u64) -> Curve {
        let request = Request {
            strategy: Strategy::MonteCarlo,
            seed: self.seed,
            samples,
            thresholds: Vec::new(),
            deepest: 0.0,
            searchable: false,
            conditioned: false,
        };
        reliability::estimate(self, &request, &|_| {}).await
    }

    /// By the case's own method.
    pub async fn curve(
        &self,
        setup: &Setup,
        thresholds: Vec<f64>,
        deepest: f64,
        preview: &dyn Fn(Curve),
    ) -> Curve {
        let Some(strategy) = setup.settings.strategy.filter(|_| self.dimension > 0) else {
            return Curve::certain(self.at_means().await, &thresholds);
        };
        let conditioned =
            matches!(self.source, Source::Case { measure: Measure::Life { inspections: 1.. }, .. });
        let (samples, searchable) = (setup.settings.samples, !setup.model.has_random_row());
        reliability::estimate(
            self,
            &Request {
                strategy,
                seed: self.seed,
                samples,
                thresholds,
                deepest,
                searchable,
                conditioned,
            },
            preview,
        )
        .await
    }
}

impl Workers for Subject<'_> {
    fn submit(&self, job: Job) -> LocalBoxFuture<'_, Output> {
        let output = |reply| {
            if let Reply::Job(output) = reply {
                output
            } else {
                unreachable!("each kind of work has its own reply")
            }
        };
        self.ask(Work::Job(job)).map(output).boxed_local()
    }

    fn cost(&self) -> f64 {
        self.cost
    }
}

/// How much of an assessment is wanted.
#[derive(Clone, Copy)]
pub struct Scope {
    /// The reliability index that curves should reach.
    pub deepest: f64,
    /// Whether to skip what the design life and the last inspection do not need.
    pub lean: bool,
}

impl Scope {
    pub fn whole() -> Self {
        Self { deepest: 5.7, lean: false }
    }

    /// For a study that reads off lives down to the largest of `betas`.
    pub fn down_to(betas: &[f64]) -> Self {
        Self {
            deepest: betas.iter().fold(1.0, |deepest: f64, beta| deepest.max(beta + 0.3)),
            lean: true,
        }
    }
}

/// The time from new, or from an inspection, to the next inspection.
#[derive(Clone)]
pub struct Epoch {
    pub start: f64,
    pub end: f64,
    /// Given survival to `start` and all that was found until then. It goes on past `end`.
    pub curve: Curve,
}

#[derive(Clone)]
pub struct Assessment {
    /// Never empty.
    pub epochs: Vec<Epoch>,
    /// One for each requested cycle count, unless lean. Absent where FORM found nothing.
    pub reached: Vec<Option<Estimate>>,
    /// The flags of failure at first load, where that is the design life.
    pub first_load: Option<Curve>,
}

impl Assessment {
    pub async fn of(
        pool: &Pool,
        setup: &Setup,
        scope: Scope,
        preview: &dyn Fn(Self),
    ) -> Result<Self> {
        let settings = &setup.settings;
        let wanted = &settings.at_cycles
            [..if scope.lean { settings.at_cycles.len().min(1) } else { settings.at_cycles.len() }];
        let certain =
            settings.strategy.is_none() || (setup.model.dimension() == 0 && !setup.is_system());
        let starts: Vec<f64> = [0.0]
            .into_iter()
            .chain(
                setup
                    .model
                    .inspections
                    .iter()
                    .filter(|_| !certain)
                    .map(|inspection| inspection.cycles),
            )
            .collect();
        let epoch_of = |cycles: f64| starts[1..].partition_point(|&start| start < cycles);
        let in_epoch =
            |index: usize| wanted.iter().copied().filter(move |&cycles| epoch_of(cycles) == index);
        let assemble = |curves: Vec<Curve>| {
            let reached = |&cycles: &f64| {
                curves
                    .get(epoch_of(cycles))?
                    .reached
                    .get(in_epoch(epoch_of(cycles)).position(|own| own == cycles)?)
                    .copied()
            };
            let reached = wanted.iter().map(reached).collect();
            let epoch = |(index, curve)| Epoch {
                start: starts[index],
                end: starts.get(index + 1).copied().unwrap_or(f64::INFINITY),
                curve,
            };
            Self {
                reached,
                epochs: curves.into_iter().enumerate().map(epoch).collect(),
                first_load: None,
            }
        };
        let curve = async |index: usize| {
            let idle = index + 1 < starts.len() && in_epoch(index).next().is_none();
            if scope.lean && (idle || wanted == [0.0]) {
                return Ok(Curve::default());
            }
            let subject = Subject::new(pool, setup, Measure::Life { inspections: index })?;
            let preview = |rough| {
                if index == 0 {
                    preview(assemble(vec![rough]))
                }
            };
            Ok(subject.curve(setup, in_epoch(index).collect(), scope.deepest, &preview).await)
        };
        let form = settings.strategy == Some(Strategy::Form) && !certain;
        let apart = async |&cycles: &f64| {
            if !form && cycles > 0.0 {
                return Ok(None);
            }
            let (subject, threshold) = Subject::reaching(pool, setup, cycles)?;
            if !form {
                return Ok(Some(
                    subject.curve(setup, vec![threshold], scope.deepest, &|_| {}).await,
                ));
            }
            let found = reliability::design_point(&subject, threshold).await;
            Ok(Some(Curve {
                reached: found
                    .iter()
                    .map(|point| Estimate::unsampled(Method::Form, normal::cdf(-point.beta)))
                    .collect(),
                ..Curve::default()
            }))
        };
        let (curves, apart) = try_join(
            try_join_all((0..starts.len()).map(&curve)),
            try_join_all(wanted.iter().map(&apart)),
        )
        .await?;
        let mut assessment = assemble(curves);
        for (reached, own) in assessment.reached.iter_mut().zip(&apart) {
            *reached = own.as_ref().map_or(*reached, |own| own.reached.first().copied());
        }
        // Separate runs may disagree by their errors, but a probability cannot fall with time.
        let own = assessment.reached.clone();
        for (estimate, &cycles) in assessment
            .reached
            .iter_mut()
            .zip(wanted)
            .filter_map(|(estimate, cycles)| Some((estimate.as_mut()?, cycles)))
        {
            let earlier = own
                .iter()
                .zip(wanted)
                .filter(|&(_, &other)| other < cycles && epoch_of(other) == epoch_of(cycles));
            *estimate = earlier
                .filter_map(|pair| *pair.0)
                .fold(*estimate, |estimate, earlier| estimate.at_least(earlier.pf));
        }
        assessment.first_load = apart.into_iter().next().flatten().filter(|_| wanted[0] == 0.0);
        Ok(assessment)
    }

    /// False for a preview that has not yet taken the inspections in.
    pub fn is_whole(&self) -> bool {
        self.epochs[self.epochs.len() - 1].end.is_infinite()
    }

    pub fn epoch_at(&self, cycles: f64) -> &Epoch {
        &self.epochs
            [self.epochs.partition_point(|epoch| epoch.end < cycles).min(self.epochs.len() - 1)]
    }

    /// Of the run that gave β at the design life.
    pub fn design_flags(&self, setup: &Setup) -> &[FlagShare] {
        let epoch = self.epoch_at(setup.settings.design_life().unwrap_or(0.0));
        &self.first_load.as_ref().unwrap_or(&epoch.curve).flags
    }

    /// The first epoch that ends in an inspection with β clearly below `target`.
    pub fn missed_early(&self, target: f64) -> Option<&Epoch> {
        self.epochs.iter().filter(|epoch| epoch.end.is_finite()).find(|epoch| {
            epoch.curve.at(epoch.end).is_some_and(|last| last.lower > normal::cdf(-target))
        })
    }

    /// Without inspections.
    pub fn prior(&self) -> &Curve {
        &self.epochs[0].curve
    }

    /// Given every inspection.
    pub fn latest(&self) -> &Curve {
        &self.epochs[self.epochs.len() - 1].curve
    }

    /// The life at which the reliability, given every inspection, falls to `beta`.
    pub fn life_at(&self, beta: f64) -> Option<Quantile> {
        self.latest().at_beta(beta)
    }
}
