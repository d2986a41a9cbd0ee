//! The gallery's pictures: each example's result, drawn small.

use std::num::NonZeroUsize;

use serde_json::{Map, Value};

use crate::analysis::{Driver, Findings};
use crate::case::examples::{self, Example};
use crate::case::file;
use crate::error::Result;
use crate::input::json::json;
use crate::interface::api::Case;
use crate::presentation::plot::figures::{Sources, chosen};
use crate::presentation::plot::thumbnail;

/// As JSON, by id. Without `ids`, of all examples.
pub fn pictures(ids: &[String], threads: NonZeroUsize) -> Result<String> {
    let mut all = Map::new();
    for example in examples::all() {
        if ids.is_empty() || ids.iter().any(|id| id == example.id) {
            all.insert(example.id.into(), picture(&example, threads)?);
        }
    }
    Ok(format!("{:#}\n", Value::from(all)))
}

/// The checksum tells a test whether the example has changed since it was drawn.
fn picture(Example { case, .. }: &Example, threads: NonZeroUsize) -> Result<Value> {
    let text = file::write(case);
    let draw = |runs: &[&Findings]| {
        let entry = chosen(&runs[0].case, case["display"]["figure"].as_str().unwrap_or_default());
        // A sampled life, where there is one, shows the scatter that the means leave out.
        let sources =
            Sources { specimen: Some(1), ..Sources::of(runs, runs[0].case.display.units) };
        let figure = entry.figure(&sources)?;
        Some(thumbnail::svg(figure.as_ref()))
    };
    let finish = |driver: &mut Driver| driver.finish_on_threads(threads.get(), &mut |_| {});
    let svg = Case::from_json(&text)?.with_findings(finish, draw)?;
    Ok(json!({"checksum": miniz_oxide::mz_adler32_oxide(1, text.as_bytes()), "svg": svg}))
}
