//! Kept rows and counted cycles, as the JSON of a case's table.

use serde_json::{Map, Value, json};

use super::records::Record;
use crate::input::import::question::Question;
use crate::input::import::target::Target;
use crate::input::text::show;
use crate::mechanics::loading::rainflow::Cycle;
use crate::mechanics::loading::spectrum::Gatherer;

/// Plain numbers where there is one quantity.
pub fn of_records(target: Target, records: &[Record]) -> Value {
    // Twelve digits hide the rounding of a unit's conversion.
    let tidy = |value: f64| Value::from(show::rounded(value, 12) + 0.0);
    let keys: &[&str] = match target {
        Target::Histogram => &["stress_range", "count", "mean"],
        Target::Tests => &["stress_range", "cycles", "run_out"],
        Target::YTable => &["depth", "factor"],
        Target::WallStress => &["depth", "stress"],
        Target::RateTable => &["range", "rate"],
        _ => return records.iter().map(|record| tidy(record.first)).collect(),
    };
    let row = |record: &Record| {
        let cells = keys.iter().zip([Some(record.first), Some(record.second), record.third]);
        Value::from(
            cells
                .filter_map(|(&key, value)| Some((key.into(), tidy(value?))))
                .collect::<Map<_, _>>(),
        )
    };
    records.iter().map(row).collect()
}

pub fn of_cycles(bins: &[Cycle]) -> Value {
    let row = |bin: &Cycle| {
        // The mean is rounded on the scale of its range. Adding zero takes the sign from −0.
        let share = (bin.mean / bin.range * 1e6).round() / 1e6;
        let mean =
            show::rounded(if share.is_finite() { share * bin.range } else { bin.mean }, 6) + 0.0;
        json!({"stress_range": show::rounded(bin.range, 6), "count": bin.count, "mean": mean})
    };
    bins.iter().map(row).collect()
}

/// The cells of a large matrix, in as few bins as a counted history has.
pub fn gathered(records: &[Record]) -> Vec<Cycle> {
    let mut gatherer = Gatherer::default();
    for record in records {
        gatherer.add(Cycle {
            range: record.first,
            count: record.second,
            mean: record.third.unwrap_or(0.0),
        });
    }
    gatherer.finish()
}

/// Turns running totals into each row's own count. True if they were of exceedances, which fall as
/// the range rises.
pub fn take_differences(records: &mut [Record]) -> Result<bool, Question> {
    let (Some(&first), Some(&last)) = (records.first(), records.last()) else { return Ok(false) };
    let falls = last.second < first.second;
    let mut order: Vec<&mut Record> = records.iter_mut().collect();
    if falls {
        order.reverse();
    }
    let mut total = 0.0;
    for record in order {
        if record.second < total {
            return Err(Question::about_line(
                record.line,
                "the cumulative counts neither rise nor fall throughout",
            ));
        }
        record.second -= std::mem::replace(&mut total, record.second);
    }
    Ok(falls == (last.first > first.first))
}
