//! What the validation comes to, in words. `tests/product/published.rs` holds its bounds for the papers
//! to the tables. Its other figures are copied from them, and must be kept in step.

use crate::presentation::table::Table;

struct Summary {
    source: &'static str,
    agrees: &'static str,
    fitted: &'static str,
    disagrees: &'static str,
}

const SUMMARIES: [Summary; 4] = [
    Summary {
        source: "Real weld tests",
        agrees: "On 617 published tests, the templates' median life is 0.69 to 1.01 of the real one, \
            by group. 1.9 % broke before the life that 95 % should reach.",
        fitted: "One factor each for bending, cover plates and butt welds, to these same tests.",
        disagrees: "Without those factors, the three give about a third of the real life or less. Roots, \
            tubular joints and fracture have no tests here. The tubular joint's strength is 14 % below \
            its code's.",
    },
    Summary {
        source: "Walbridge et al. (2006)",
        agrees: "The two lives and nine of the ten gains from peening, within 6 %. The crossing of Fig. 11, \
            and the weakest sites.",
        fitted: "The curve of crack shape, to the two lives. Mk without its floor.",
        disagrees: "The depth at site 1c, 0.48 mm against 0.35. One gain, 1350 % against 1030 %. One \
            probability, 0.12 against 0.14.",
    },
    Summary {
        source: "Park (2019)",
        agrees: "All 36 lives of Cases I to III, within 5 %. The number of flaws. Case IV, and δ of the \
            depth and of ln C, within 10 %.",
        fitted: "Flaws that start apart, the Mk ratio at a fixed a/c, the direction of the steps, and the \
            dimensions of three of the four details. For Table B1, the nominal stress and Mk without its floor.",
        disagrees: "The outliers of Table B1 are too many: 40 % against 14.7 % for I-6, and at worst \
            72 % against 7 %. Fixed steps add under half the published error. δ of the spacing is \
            up to a third too large, and for the stiffener lost in noise. η of the depth and of the \
            spacing differ by up to 70 %.",
    },
    Summary {
        source: "Puatatsananon et al. (2006)",
        agrees: "All cells of Tables 4 to 6, and 94 % or more of each of Tables 7 to 9, once misprints are \
            corrected. The order of the curves in both case studies.",
        fitted: "For Case Study II: a stress that is drawn anew, the flaw's size, and C. Its four counts \
            are then met within 10 %.",
        disagrees: "With the flaw that the text gives, those counts are 1.7 to 7 times too large.",
    },
];

pub fn table() -> Table {
    let row = |summary: &Summary| {
        [summary.source, summary.agrees, summary.fitted, summary.disagrees].map(String::from).into()
    };
    let head = ["Source", "What agrees", "What was fitted", "What does not agree"];
    let note = "Where something was fitted, agreement shows consistency and is no validation.";
    Table { is_prose: true, ..Table::of_text("Summary", &head, SUMMARIES.iter().map(row)) }
        .noted(note)
}
