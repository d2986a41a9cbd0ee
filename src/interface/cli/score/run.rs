//! Runs the tests of a table, and prints their scores.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::path::Path;
use std::rc::Rc;

use super::table;
use crate::analysis::Driver;
use crate::analysis::score::{self, Agreement, FITTED_RATIO, Score};
use crate::error::Result;
use crate::input::text::show;
use crate::interface::cli::files;
use crate::presentation::report::weld_tests::HEAD;
use crate::presentation::table::Table;

pub fn run(path: &Path, threads: NonZeroUsize, mut progress: impl FnMut(f64)) -> Result<String> {
    let read = table::read(&files::read_at_most(path, table::LARGEST + 1)?)?;
    let scores = Rc::new(RefCell::new(Ok(Vec::new())));
    let filled = scores.clone();
    let tests = read.broken;
    let mut driver = Driver::new(async move |pool| {
        let scores = score::run(pool, &tests).await;
        *filled.borrow_mut() = scores;
    });
    driver.finish_on_threads(threads.get(), &mut progress);
    let note = format!(
        "The ratio is the predicted median life over the test's. Early is the share that broke \
         before the life that 95 % should reach. A refit aims at a ratio of {FITTED_RATIO}. \
         Run-outs, which are not scored: {}.",
        read.run_outs
    );
    let scores = scores.replace(Ok(Vec::new()))?;
    Ok(Table::of_text("Weld tests", &HEAD, scores.iter().map(row)).noted(&note).markdown())
}

fn row(score: &Score) -> Vec<String> {
    let ratio = |ratio: f64| show::fixed(ratio, 2);
    let early = |share: f64| format!("{} %", show::fixed(100.0 * share, 1));
    let both = |found: Agreement| format!("{}; {}", ratio(found.ratio), early(found.early));
    vec![
        score.group.map_or("all", |group| group.key).into(),
        score.specimens.to_string(),
        score.papers.to_string(),
        ratio(score.agreement.ratio),
        score.ratio_range.map(|ends| ends.map(ratio).join(" to ")).unwrap_or_default(),
        early(score.agreement.early),
        score.infinite_medians.to_string(),
        score.unfitted.map(both).unwrap_or_default(),
        score.left_out.map(both).unwrap_or_default(),
    ]
}
