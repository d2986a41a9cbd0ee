//! Known answers that are not cases: the reliability benchmarks and the rainflow example.

use super::{Comparison, Style, Verdicts};
use crate::analysis::{Pool, Subject};
use crate::math::reliability::{self, PROBLEMS, Quantile, Request, Strategy};
use crate::mechanics::loading::rainflow::Counter;

pub async fn run(pool: &Pool) -> Verdicts {
    let mut comparisons = Vec::new();
    for (index, problem) in PROBLEMS.iter().enumerate() {
        let request = Request {
            strategy: Strategy::Auto,
            seed: 1,
            samples: 50_000,
            thresholds: vec![1.0],
            deepest: 5.7,
            searchable: true,
            conditioned: false,
        };
        let found = reliability::estimate(&Subject::problem(pool, index), &request, &|_| {})
            .await
            .reached[0];
        comparisons.push(Comparison {
            quantity: format!("pf of {}", problem.name),
            published: problem.pf,
            style: Style::Plain,
            computed: Some(found.into()),
        });
    }
    let (mut counter, mut cycles) = (Counter::default(), Vec::new());
    [-2.0, 1.0, -3.0, 5.0, -1.0, 3.0, -4.0, 4.0, -2.0]
        .into_iter()
        .for_each(|stress| counter.push(stress, |cycle| cycles.push(cycle)));
    counter.finish(|cycle| cycles.push(cycle));
    for (range, published) in [(3.0, 0.5), (4.0, 1.5), (6.0, 0.5), (8.0, 1.0), (9.0, 0.5)] {
        let count =
            cycles.iter().filter(|cycle| cycle.range == range).map(|cycle| cycle.count).sum();
        comparisons.push(Comparison {
            quantity: format!("ASTM E1049 example, cycles of range {range}"),
            published,
            style: Style::Plain,
            computed: Some(Quantile::around(count, 0.0)),
        });
    }
    let assumptions = "The problems are from the otbenchmark collection, run by the automatic method. The values for RP54, RP107 and RP111 were recomputed.";
    Verdicts {
        title: "Known answers for the methods".into(),
        assumptions: assumptions.into(),
        comparisons,
    }
}
