//! The formulas by which an inspection updates the reliability.

use super::inputs::{DETECTION, OUTCOME, detection_variant, outcome_variant};
use super::likelihood::{Finding, Inspection};
use crate::model::basis::{Formulas, Topic};

const BAYES: &str = "After an inspection at $N_\\mathrm{i}$ cycles, $p_\\mathrm{f} = \
    \\frac{\\mathrm{E}[L \\cdot 1(N_\\mathrm{i} \\lt \\mathrm{life} \\le N)]}{\\mathrm{E}[L \
    \\cdot 1(N_\\mathrm{i} \\lt \\mathrm{life})]}$, where $L$ is the product of the likelihoods \
    of all outcomes so far. Inspections are independent given the crack, and there are no false \
    calls.";
const BLIND: &str = "The method cannot see a buried crack, so what it finds or misses has the \
    likelihood 1. A measured size still counts.";

impl Inspection {
    pub fn list_formulas(&self, formulas: &mut Formulas) {
        formulas.about(Topic::Inspections).add("Bayes' update", BAYES);
        if self.is_skipped {
            return;
        }
        if self.is_blind {
            formulas.add("Inspection of a buried crack", BLIND);
        } else {
            formulas.add_variant(&DETECTION, detection_variant(self.detection));
        }
        if !self.is_blind || self.finding != Finding::Nothing {
            formulas.add_variant(&OUTCOME, outcome_variant(self.finding));
        }
    }
}
