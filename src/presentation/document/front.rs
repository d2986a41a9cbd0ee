//! Page one: whose calculation it is, the question, the verdict, and the assumptions that matter.

use super::html::{self, around, each, text};
use crate::analysis::Findings;
use crate::analysis::leverage::FIXED_STEP;
use crate::case::TitleBlock;
use crate::input::schema::Units;
use crate::input::text::math::escaped;
use crate::input::text::show;
use crate::presentation::report::answer::answer;
use crate::presentation::report::input_rows::input_rows;
use crate::presentation::report::line::Line;
use crate::presentation::report::{Warning, phrases, question, verdicts};

const MOST_ASSUMPTIONS: usize = 4;

/// `date` is that of printing.
pub fn title_block(run: &Findings, date: &str) -> String {
    let TitleBlock { project, author, checker, revision } = &run.case.title_block;
    let program =
        format!("Beachmark {}, seed {}", env!("CARGO_PKG_VERSION"), run.setup().settings.seed);
    let entries = [
        ("Project", project.as_str()),
        ("Revision", revision),
        ("Date", date),
        ("Program", &program),
        ("Author", author),
        ("Signed", ""),
        ("Checker", checker),
        ("Signed", ""),
    ];
    let entry = |(label, value)| around("div", &(text("dt", label) + &text("dd", value)));
    around(r#"dl class="title-block""#, &entries.map(entry).concat())
        + &text(r#"h2 class="subject""#, &phrases::name(run, 0))
}

pub fn question(run: &Findings, units: Units) -> String {
    let question = text(r#"p class="question""#, &question::question(run, units));
    around(r#"div class="run-in""#, &(text("h3", "Question") + &question))
}

pub fn verdict(run: &Findings, warnings: &[Warning], units: Units) -> String {
    let dates = verdicts::table(run, units).map(|table| html::table("verdicts", &table));
    let doubts = warnings.iter().filter(|warning| warning.doubt);
    let doubts = each(r#"p class="doubt""#, doubts.map(|doubt| format!("Warning: {}", doubt.text)));
    let conclusion = each(r#"p class="question""#, verdicts::conclusion(run, !doubts.is_empty()));
    let heading = around(r#"div class="run-in""#, &(text("h3", "Verdict") + &conclusion));
    [heading, lines(run, units), dates.unwrap_or_default(), doubts].concat()
}

pub fn lines(run: &Findings, units: Units) -> String {
    let item = |Line { main, detail, .. }| {
        around("li", &format!("{}. {}", text("b", &main), escaped(&detail)))
    };
    around("ul", &answer(run, units).into_iter().map(item).collect::<String>())
}

/// Those that could lower β most. A case without a template has only its random inputs to rank.
pub fn assumptions(run: &Findings, units: Units) -> String {
    let point = run.design_point.iter().flatten();
    let random = point.flat_map(|point| run.setup().model.space().influences(point));
    let random = random.map(|input| (input.variable.path.as_str(), input.alpha.abs()));
    let assumed = run.leverages.iter().map(|leverage| (leverage.path.as_str(), leverage.loss));
    let ranked: Vec<_> =
        if run.leverages.is_empty() { random.collect() } else { assumed.collect() };
    let inputs = input_rows(&run.case, units);
    let row = |&(path, loss): &(&str, f64)| {
        let input = inputs.iter().find(|input| input.path == path)?;
        let source = if input.source.is_empty() { "Given in the case" } else { &input.source };
        let cells = each("td", [input.name(), input.value.clone(), show::fixed(loss, 2)]);
        Some(cells + &text(r#"td class="note""#, source))
    };
    let rows: Vec<String> = ranked.iter().filter_map(row).take(MOST_ASSUMPTIONS).collect();
    let heading = text("h3", "Assumptions that matter most");
    if rows.is_empty() {
        let reason = "They are not ranked, since that needs a design point. All are under Inputs.";
        return heading + &text("p", reason);
    }
    let note = format!(
        "To first order, {}, if a random value is one sd worse or a fixed one {} worse. All are under Inputs.",
        phrases::of_design_point(run),
        show::percent(FIXED_STEP)
    );
    heading
        + &html::grid("worded", &["Input", "Value", "β falls by", "Source"], rows)
        + &text(r#"p class="note""#, &note)
}
