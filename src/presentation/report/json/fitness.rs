//! The `known_crack` key of the result.

use serde_json::Value;

use super::values::{interval, life, list, probability};
use crate::analysis::Findings;
use crate::analysis::fitness::Tolerable;
use crate::input::json::json;

pub fn result(run: &Findings) -> Value {
    let sizes = run.sizes.as_ref();
    let critical = sizes.and_then(|sizes| sizes.critical);
    let tolerable = list(
        sizes.and_then(|sizes| sizes.tolerable.as_deref()).unwrap_or_default(),
        |row| json!({"length": row.length, "now": depth(row.now), "in_service": row.in_service.map(depth)}),
    );
    let mut result = json!({"critical_depth": critical.map(depth), "tolerable": tolerable});
    if let Some(judgement) = run.judgement {
        result["verdict"] = json!(judgement.verdict);
        result["now"] = judgement.now.map(|now| probability(now.cycles, Some(now.risk))).into();
        result["safe_until"] = life(judgement.life);
        result["next_inspection"] = judgement.next_inspection.into();
    }
    result
}

fn depth(depth: Tolerable) -> Value {
    match depth {
        Tolerable::Nothing => json!({"value": 0, "interval": [0, 0]}),
        Tolerable::UpTo(depth) => interval(depth),
        Tolerable::Any(depth) => json!({"value": depth, "interval": [depth, null]}),
    }
}
