//! How a result settles with more samples and with shorter steps: Park (2019), Table 14 and
//! Figs. 22 and 36.

use futures::future::{try_join, try_join_all};

use super::answer::{Answer, NoAnswer};
use super::flaw_size;
use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::Setup;
use crate::case::study::ConvergenceQuestion;
use crate::math::reliability::Moments;
use crate::model::Measure;

/// As in the thesis.
const MOST_LIVES: u64 = 100_000;
const MOST_DEPTHS: u64 = 10_000;
/// The counts of samples, within each decade, after which the moments are taken.
const COUNTS_IN_A_DECADE: [usize; 6] = [10, 15, 20, 30, 50, 70];
/// The steps of one life times the model's cost. It takes a few seconds.
const MOST_WORK: f64 = 2e8;
/// Fixed steps that have not ended a life after so many times its length are given up.
const PATIENCE: f64 = 3.0;

#[derive(Clone)]
pub struct Convergence {
    pub steps: Vec<Stepped>,
    /// With ever more samples. Empty for a case without scatter.
    pub samples: Vec<Sampled>,
    /// Whether they are of the initial depth, and not of the life.
    pub of_depth: bool,
}

/// The life at the means.
#[derive(Clone, Copy)]
pub struct Stepped {
    pub step: f64,
    pub life: f64,
    /// As a share of the life by error control.
    pub error: f64,
}

#[derive(Clone, Copy)]
pub struct Sampled {
    pub count: usize,
    pub moments: Moments,
}

pub(super) async fn run(
    pool: &Pool,
    setup: &Setup,
    question: &ConvergenceQuestion,
) -> Answer<Convergence> {
    let steps = by_steps(pool, setup, &question.steps);
    let (steps, values) = try_join(steps, values(pool, setup, question.life_to_explain)).await?;
    Ok(Convergence {
        steps,
        samples: running(&values),
        of_depth: question.life_to_explain.is_some(),
    })
}

async fn by_steps(pool: &Pool, setup: &Setup, steps: &[f64]) -> Answer<Vec<Stepped>> {
    if steps.is_empty() {
        return Ok(Vec::new());
    }
    let exact = Subject::new(pool, setup, Measure::LIFE)?.at_means().await;
    if exact == 0.0 || exact.is_infinite() {
        return Err(NoAnswer::because(
            "Fixed steps need a life at the means that begins and ends.",
        ));
    }
    let stepped = async |&step: &f64| {
        let least = (exact * setup.facts().cost / MOST_WORK).ceil();
        if step < least {
            let reason = format!("So many steps would take too long. Use {least} cycles or more.");
            return Err(NoAnswer::Because(reason));
        }
        let measure = Measure::LifeInSteps { step, most: PATIENCE * (exact + step) };
        let life = Subject::new(pool, setup, measure)?.at_means().await;
        Ok(Stepped { step, life, error: life / exact - 1.0 })
    };
    try_join_all(steps.iter().map(stepped)).await
}

async fn values(pool: &Pool, setup: &Setup, life_to_explain: Option<f64>) -> Answer<Vec<f64>> {
    if !setup.has_scatter() {
        return Ok(Vec::new());
    }
    let most = if life_to_explain.is_some() { MOST_DEPTHS } else { MOST_LIVES };
    let samples = setup.settings.samples.min(most);
    pool.expect_lives(samples as f64);
    let values = match life_to_explain {
        Some(cycles) => flaw_size::valid(&flaw_size::depths(pool, setup, cycles, samples).await?),
        None => Subject::new(pool, setup, Measure::LIFE)?.values(samples).await,
    };
    if values.iter().any(|value| value.is_infinite()) {
        return Err(NoAnswer::infinite_lives());
    }
    if values.len() < COUNTS_IN_A_DECADE[0] {
        return Err(NoAnswer::because(
            "There are too few samples to follow: nothing else is random, or no flaw within the K \
             solution's range gives that life.",
        ));
    }
    Ok(values)
}

/// The moments of the first so many values, and last of all of them.
fn running(values: &[f64]) -> Vec<Sampled> {
    let decades = std::iter::successors(Some(1), |decade| Some(decade * 10));
    let counts = decades.flat_map(|decade| COUNTS_IN_A_DECADE.map(|count| count * decade));
    let all = Some(values.len()).filter(|&count| count > 0);
    let sampled = |count: usize| {
        let mut sums = [0.0; 4];
        for &value in &values[..count] {
            let square = value * value;
            let powers = [value, square, square * value, square * square];
            sums.iter_mut().zip(powers).for_each(|(sum, power)| *sum += power);
        }
        Sampled { count, moments: Moments::new(sums.map(|sum| sum / count as f64), count as f64) }
    };
    counts.take_while(|&count| count < values.len()).chain(all).map(sampled).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn follows_the_moments_of_the_first_values() {
        let values: Vec<f64> = (1..=25).map(f64::from).collect();
        let found = running(&values);
        assert_eq!(found.iter().map(|sampled| sampled.count).collect::<Vec<_>>(), [10, 15, 20, 25]);
        for Sampled { count, moments } in found {
            let count = count as f64;
            assert_close(moments.mean.value, (count + 1.0) / 2.0, 1e-12);
            assert_close(moments.sd.value, ((count * count - 1.0) / 12.0).sqrt(), 1e-12);
        }
    }
}
