//! What a template assumed, and which of it matters most to the answer.

use super::cells::decimal_cell;
use super::input_rows::{InputRow, input_rows};
use super::phrases::of_design_point;
use crate::analysis::Findings;
use crate::analysis::leverage::{FIXED_STEP, Leverage};
use crate::input::schema::Units;
use crate::input::text::show;
use crate::math::numerics::SortByNumber;
use crate::presentation::table::Table;

/// The page finds the table by it.
const TITLE: &str = "Assumed values";
const MOST_NAMED: usize = 3;
/// A smaller loss of β is not worth naming.
const NEGLIGIBLE: f64 = 0.02;

/// Of β, if the input were worse than assumed.
pub fn loss(run: &Findings, input: &str) -> Option<f64> {
    Some(run.leverages.iter().find(|leverage| leverage.path == input)?.loss)
}

/// One sentence, for beside the answer.
pub fn weightiest(run: &Findings) -> Option<String> {
    let count = run.case.template.as_ref()?.assumed.len();
    let name =
        |Leverage { label, loss, .. }: &Leverage| format!("{label} by {}", show::fixed(*loss, 2));
    let weighty = run.leverages.iter().filter(|leverage| leverage.loss >= NEGLIGIBLE);
    let named: Vec<String> = weighty.take(MOST_NAMED).map(name).collect();
    match (count, &named[..]) {
        (0, _) => None,
        (_, []) => Some(format!("{count} values are assumed.")),
        _ => Some(format!(
            "Of {count} assumed values, these could lower β most: {}.",
            named.join(", ")
        )),
    }
}

/// The weightiest first. Empty without a template.
pub fn table(run: &Findings, units: Units) -> Table {
    let mut inputs =
        if run.case.template.is_some() { input_rows(&run.case, units) } else { Vec::new() };
    inputs.retain(|input| !input.source.is_empty());
    let weight = |input: &InputRow| loss(run, &input.path).unwrap_or(-1.0);
    inputs.sort_by_number(|input| -weight(input));
    let rows = inputs.into_iter().map(|input| {
        let fall = loss(run, &input.path).map_or("".into(), |loss| decimal_cell(loss, 2));
        vec![input.name().into(), fall, input.value.into(), input.source.into()]
    });
    let note = match run.leverages.is_empty() {
        true => "They are not ranked, since that needs a design point at the design life.".into(),
        false => format!(
            "β {} falls by so much if a random value is one sd worse, or a fixed \
             one {} worse. This is to first order, and without inspections.",
            of_design_point(run),
            show::percent(FIXED_STEP)
        ),
    };
    Table::new(TITLE, &["Input", "β falls by", "Value", "Source"], rows).noted(&note)
}
