//! Where the rows go: a history is counted as it comes, and anything else is kept.

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::target::Target;
use crate::error::{Error, Result};
use crate::input::text::show;
use crate::mechanics::loading::rainflow::{Counter, Cycle};
use crate::mechanics::loading::spectrum::Gatherer;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Imported {
    /// The rows of a case's table, or plain numbers, in engine units.
    pub json: String,
    pub note: String,
}

pub struct Sink {
    target: Target,
    count: u64,
    rows: Vec<Value>,
    counter: Counter,
    gatherer: Gatherer,
}

impl Sink {
    pub fn new(target: Target) -> Self {
        Self {
            target,
            count: 0,
            rows: Vec::new(),
            counter: Counter::default(),
            gatherer: Gatherer::default(),
        }
    }

    /// `row` has an entry for each role.
    pub fn add(&mut self, row: &[Option<f64>]) -> Result<()> {
        self.count += 1;
        if let (Target::History, &[Some(stress)]) = (self.target, row) {
            self.counter.push(stress, |cycle| self.gatherer.add(cycle));
            return Ok(());
        }
        if self.rows.len() == self.target.most_rows() {
            return Err(Error::general(format!(
                "This table has more than {} rows, the limit for its kind.",
                show::count(self.rows.len() as u64)
            )));
        }
        self.rows.push(row_json(self.target, row));
        Ok(())
    }

    pub fn finish(mut self) -> Result<Imported> {
        if self.count == 0 {
            return Err(Error::general("The chosen column holds no numbers."));
        }
        if self.target == Target::History {
            self.counter.finish(|cycle| self.gatherer.add(cycle));
            return histogram(&self.gatherer.finish(), self.count);
        }
        let note = format!("{} rows were read.", show::count(self.count));
        Ok(Imported { json: Value::from(self.rows).to_string(), note })
    }
}

/// A plain number where there is one role.
fn row_json(target: Target, row: &[Option<f64>]) -> Value {
    let tidy = |value: f64| Value::from(show::rounded(value, 12));
    if let &[Some(value)] = row {
        return tidy(value);
    }
    let cells = target.roles().iter().zip(row);
    let filled = cells.filter_map(|(role, value)| Some((role.key.to_owned(), tidy((*value)?))));
    filled.collect::<Map<_, _>>().into()
}

fn histogram(bins: &[Cycle], points: u64) -> Result<Imported> {
    if bins.is_empty() {
        return Err(Error::general("There are no cycles: the stress never changes."));
    }
    let cycles: f64 = bins.iter().map(|bin| bin.count).sum();
    let note = format!(
        "{} points hold {} cycle{} by rainflow counting, in {} bin{}.",
        show::count(points),
        show::number(cycles, 9),
        if cycles == 1.0 { "" } else { "s" },
        bins.len(),
        if bins.len() == 1 { "" } else { "s" }
    );
    Ok(Imported { json: bins.iter().map(bin_json).collect::<Value>().to_string(), note })
}

fn bin_json(bin: &Cycle) -> Value {
    // The mean is rounded on the scale of its range. Adding zero takes the sign from −0.
    let mean = show::rounded((bin.mean / bin.range * 1e6).round() / 1e6 * bin.range, 6) + 0.0;
    json!({"stress_range": show::rounded(bin.range, 6), "count": bin.count, "mean": mean})
}
