//! Known answers that are not cases: the reliability benchmarks and the rainflow example.

use super::verdicts::{Comparison, Published, Verdicts};
use crate::analysis::assess::Scope;
use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::math::reliability::{self, PROBLEMS, Quantile, Request, Strategy};
use crate::mechanics::loading::rainflow::Counter;

const ASSUMPTIONS: &str = "The problems are from the otbenchmark collection, run by the automatic \
    method. The values for RP54, RP107 and RP111 were recomputed.";

/// The peaks and valleys of the rainflow example in ASTM E1049.
const ASTM_HISTORY: [f64; 9] = [-2.0, 1.0, -3.0, 5.0, -1.0, 3.0, -4.0, 4.0, -2.0];

/// What the standard counts in that history.
const ASTM_COUNTS: [Count; 5] = [
    Count { range: 3.0, cycles: 0.5 },
    Count { range: 4.0, cycles: 1.5 },
    Count { range: 6.0, cycles: 0.5 },
    Count { range: 8.0, cycles: 1.0 },
    Count { range: 9.0, cycles: 0.5 },
];

struct Count {
    range: f64,
    cycles: f64,
}

pub async fn run(pool: &Pool) -> Verdicts {
    let mut comparisons = benchmarks(pool).await;
    comparisons.extend(rainflow_example());
    Verdicts {
        title: "Known answers for the methods".into(),
        assumptions: ASSUMPTIONS.into(),
        comparisons,
    }
}

async fn benchmarks(pool: &Pool) -> Vec<Comparison> {
    let request = Request::new(Strategy::Auto, 1, 50_000).reaching(vec![1.0], Scope::WHOLE.deepest);
    let mut comparisons = Vec::new();
    for (index, problem) in PROBLEMS.iter().enumerate() {
        let found = reliability::estimate(&Subject::problem(pool, index), &request, &|_| {}).await;
        comparisons.push(Comparison {
            published: Published::plain(format!("pf of {}", problem.name), problem.pf),
            computed: Some(found.reached[0].into()),
        });
    }
    comparisons
}

fn rainflow_example() -> [Comparison; 5] {
    let mut counter = Counter::default();
    let mut counted = Vec::new();
    for stress in ASTM_HISTORY {
        counter.push(stress, |cycle| counted.push(cycle));
    }
    counter.finish(|cycle| counted.push(cycle));
    ASTM_COUNTS.map(|Count { range, cycles }| {
        let quantity = format!("ASTM E1049 example, cycles of range {range}");
        let of_range = counted.iter().filter(|cycle| cycle.range == range);
        Comparison {
            published: Published::plain(quantity, cycles),
            computed: Some(Quantile::around(of_range.map(|cycle| cycle.count).sum(), 0.0)),
        }
    })
}
