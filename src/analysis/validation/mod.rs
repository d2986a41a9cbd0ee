//! Published figures beside what Beachmark computes for them.
//!
//! One list serves the validation page, `beachmark validate`, the docs, the tests, and the table
//! that appears when a case is one of the published ones.

mod known;
mod papers;

use std::cell::RefCell;

use futures::{StreamExt, stream};
use serde_json::Value;

use crate::analysis::{self, Findings, Pool};
use crate::case::{self, Setup};
use crate::input::schema::{Units, path};
use crate::input::text::show;
use crate::math::reliability::Quantile;
use crate::presentation::table::Table;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Plain,
    Cycles,
    Percent,
    /// 1 or 0.
    Truth,
}

/// A published figure that the runs of some cases can be held against.
pub struct Check {
    pub quantity: String,
    pub published: f64,
    pub style: Style,
    cases: Vec<Value>,
    compute: Compute,
}

type Compute = Box<dyn Fn(&[&Findings]) -> Option<Quantile>>;

pub struct Section {
    pub title: String,
    pub assumptions: String,
    checks: Vec<Check>,
}

#[derive(Clone)]
pub struct Comparison {
    pub quantity: String,
    pub published: f64,
    pub style: Style,
    /// Absent where the run did not resolve it.
    pub computed: Option<Quantile>,
}

/// A section's comparisons.
#[derive(Clone)]
pub struct Verdicts {
    pub title: String,
    pub assumptions: String,
    pub comparisons: Vec<Comparison>,
}

/// The same for cases that differ only in their labels, seed and number of samples.
fn key(case: &Value) -> String {
    let mut case = case.clone();
    ["analysis.seed", "analysis.samples"].iter().for_each(|at| path::remove(&mut case, at));
    case::fingerprint(&case)
}

impl Check {
    /// `None` unless all its cases are among the `runs`, which have these keys.
    fn against(
        &self,
        runs: &[&Findings],
        keys: &[String],
        own_keys: &[String],
    ) -> Option<Comparison> {
        let own: Vec<&Findings> = own_keys
            .iter()
            .map(|own| keys.iter().position(|key| key == own).map(|index| runs[index]))
            .collect::<Option<_>>()?;
        Some(Comparison {
            quantity: self.quantity.clone(),
            published: self.published,
            style: self.style,
            computed: (self.compute)(&own),
        })
    }
}

thread_local! {
    /// Each section with the keys of each check's cases.
    static SECTIONS: Vec<(Section, Vec<Vec<String>>)> = papers::sections().into_iter().map(|section| {
        let keys = section.checks.iter().map(|check| check.cases.iter().map(key).collect()).collect();
        (section, keys)
    }).collect();
}

/// The published figures that these finished runs can be held against.
pub fn matching(runs: &[&Findings]) -> Vec<Verdicts> {
    let keys: Vec<String> = runs.iter().map(|run| key(&run.setup.case)).collect();
    let verdicts = |(section, own_keys): &(Section, Vec<Vec<String>>)| Verdicts {
        title: section.title.clone(),
        assumptions: section.assumptions.clone(),
        comparisons: section
            .checks
            .iter()
            .zip(own_keys)
            .filter_map(|(check, own)| check.against(runs, &keys, own))
            .collect(),
    };
    SECTIONS.with(|sections| {
        sections.iter().map(verdicts).filter(|verdicts| !verdicts.comparisons.is_empty()).collect()
    })
}

/// How many sections [`run`] gives.
pub fn section_count() -> usize {
    SECTIONS.with(Vec::len) + 1
}

/// Recomputes everything, and hands over each section as it ends.
pub async fn run(pool: &Pool, finished: &dyn Fn(Verdicts)) {
    for section in papers::sections() {
        let mut cases: Vec<&Value> = section.checks.iter().flat_map(|check| &check.cases).collect();
        let mut seen = Vec::new();
        cases.retain(|case| {
            seen.push(key(case));
            !seen[..seen.len() - 1].contains(&seen[seen.len() - 1])
        });
        let analyse = async |case: &Value| {
            let findings = RefCell::new(Findings::new(
                Setup::new(case, Units::default()).expect("the examples are valid"),
            ));
            analysis::analyse(pool, &findings).await;
            findings.into_inner()
        };
        let runs: Vec<Findings> = stream::iter(cases).map(&analyse).buffered(2).collect().await;
        matching(&runs.iter().collect::<Vec<_>>())
            .into_iter()
            .filter(|verdicts| verdicts.title == section.title)
            .for_each(finished);
    }
    finished(known::run(pool).await);
}

impl Verdicts {
    pub fn table(&self) -> Table {
        let row = |&Comparison { ref quantity, published, style, computed }: &Comparison| {
            let number = |value: f64, digits| match style {
                _ if value.is_infinite() => "infinite".into(),
                Style::Plain => show::number(value, digits),
                Style::Cycles => show::large(value),
                Style::Percent => format!("{} %", show::number(100.0 * value, 3)),
                Style::Truth => if value > 0.0 { "yes" } else { "no" }.into(),
            };
            let Some(found) = computed else {
                return vec![
                    quantity.clone(),
                    number(published, 5),
                    "not resolved".into(),
                    String::new(),
                    String::new(),
                ];
            };
            let interval = if found.lower < found.upper {
                format!("{} to {}", number(found.lower, 3), number(found.upper, 3))
            } else {
                String::new()
            };
            let difference = match found.value / published - 1.0 {
                _ if found.value == published => "none".into(),
                _ if style == Style::Truth => "disagrees".into(),
                ratio if !ratio.is_finite() || published.is_infinite() => String::new(),
                ratio => format!(
                    "{}{} %",
                    if ratio >= 0.0005 { "+" } else { "" },
                    show::fixed(100.0 * ratio, 1)
                ),
            };
            vec![
                quantity.clone(),
                number(published, 5),
                number(found.value, if interval.is_empty() { 5 } else { 3 }),
                interval,
                difference,
            ]
        };
        Table::of_text(
            &self.title,
            &["Quantity", "Published", "Computed", "95 % interval", "Difference"],
            self.comparisons.iter().map(row),
        )
        .noted(&self.assumptions)
    }
}
