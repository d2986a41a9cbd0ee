//! The templates' scores on published weld tests. The tests are not part of Beachmark, so these
//! figures are recorded and not computed anew.

use crate::presentation::table::Table;

pub const HEAD: [&str; 9] = [
    "Group",
    "Broken",
    "Papers",
    "Median ratio",
    "Without any one paper",
    "Early",
    "Infinite medians",
    "Without the fit",
    "Each paper by a fit to the others",
];
/// What `beachmark score` printed.
const RECORDED: &str = include_str!("weld_tests.md");
const NOTE: &str = "Recorded from the command beachmark score, on constant amplitude tests in air \
    from the database of Deng et al. (2025), doi:10.6084/m9.figshare.29254265.v2, CC BY 4.0. The \
    groups are model-labelled: a language model sorted the tests by their descriptions. The ratio \
    is the predicted median life over the test's. Early is the share that broke before the life \
    that 95 % should reach. The last two columns give both, for the three templates with a value \
    that was chosen for its fit to these tests.";

pub fn table() -> Table {
    // Past the heading and the rule under it.
    let lines = RECORDED.lines().filter(|line| line.starts_with('|')).skip(2);
    let cells = |line: &str| {
        line[1..].split_terminator('|').map(|cell| cell.trim().replace('_', " ")).collect()
    };
    Table::of_text("The templates against real welds", &HEAD, lines.map(cells)).noted(NOTE)
}
