//! What the result rests on: the inputs with their sources, and the formulas that ran.

use super::front;
use super::html::{self, around, each, text};
use crate::analysis::Findings;
use crate::case::basis::{self, Basis};
use crate::input::schema::Units;
use crate::input::text::math::{self, escaped};
use crate::presentation::report::input_rows::{InputRow, differences, input_rows};
use crate::presentation::report::phrases::name;

pub fn of_case(run: &Findings, units: Units) -> String {
    let rows = input_rows(&run.case, units);
    table(&["Input", "Value"], &rows.iter().map(|row| (row, None)).collect::<Vec<_>>())
}

/// Its answer, and only the inputs in which it differs.
pub fn of_pin(runs: &[&Findings], index: usize, units: Units) -> String {
    let pin = runs[index];
    let all = differences(&runs[0].case, &pin.case, units);
    let rows: Vec<_> = all.iter().map(|one| (&one.row, Some(one.in_main_case.as_str()))).collect();
    let inputs = match rows.is_empty() {
        true => text("p", "Its inputs are those of the main case."),
        false => table(&["Input", "In this pinned case", "In the main case"], &rows),
    };
    text("h4", &name(pin, index)) + &front::lines(pin, units) + &inputs
}

/// Each input may have another value beside it. A row names each section where it begins.
fn table(head: &[&str], inputs: &[(&InputRow, Option<&str>)]) -> String {
    let has_sources = inputs.iter().any(|(input, _)| !input.source.is_empty());
    let head: Vec<&str> = head.iter().copied().chain(has_sources.then_some("Source")).collect();
    let section_cell = format!(r#"th colspan="{}" scope="rowgroup""#, head.len());
    let mut rows = Vec::new();
    let mut last_section = "";
    let mut last_source = "";
    for &(InputRow { section, label, symbol, value, source, .. }, other) in inputs {
        let (top, rest) = section.split_once(" › ").unwrap_or((section, ""));
        let top = if top.is_empty() { label } else { top };
        if top != last_section {
            rows.push(text(&section_cell, top));
        }
        let stands_alone = rest.is_empty() || rest == "Model factors";
        let name = if stands_alone { label.clone() } else { format!("{rest} › {label}") };
        let remark = match source.as_str() {
            "" => String::new(),
            _ if source == last_source && top == last_section => "Assumed, as above.".into(),
            _ => format!("Assumed. {source}"),
        };
        let cells = [
            around("td", &format!("{} {symbol}", escaped(&name))),
            each("td", [value.as_str()].into_iter().chain(other)),
            each(r#"td class="note""#, has_sources.then_some(remark)),
        ];
        rows.push(cells.concat());
        (last_section, last_source) = (top, source);
    }
    html::grid("worded inputs", &head, rows)
}

/// One that only pinned cases use says so.
pub fn formulas(runs: &[&Findings]) -> String {
    let of_runs: Vec<Vec<Basis>> = runs.iter().map(|run| basis::of(&run.case)).collect();
    let mut listed: Vec<&Basis> = Vec::new();
    for basis in of_runs.iter().flatten() {
        if !listed.contains(&basis) {
            listed.push(basis);
        }
    }
    let row = |basis: &Basis| {
        let users = (0..runs.len()).filter(|&index| of_runs[index].contains(basis));
        let names: Vec<String> = users.map(|index| name(runs[index], index)).collect();
        let is_of_some = names.len() < runs.len();
        let only = is_of_some.then(|| format!("Only in: {}", names.join("; ")));
        around("td", &(escaped(&basis.part) + &each(r#"p class="note""#, only)))
            + &around("td", &math::html(basis.text))
    };
    html::grid("worded formulas", &["Part", "Formula and source"], listed.into_iter().map(row))
}
