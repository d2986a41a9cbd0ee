//! Why a figure has nothing to show.

use super::sources::Sources;
use crate::analysis::study::Study;

/// For the figure with this id, once its run has ended.
pub fn why_empty(id: &str, sources: &Sources) -> String {
    let run = sources.run();
    let start = run.reliability().and_then(|assessment| assessment.prior().at(0.0));
    let all_fail_at_once = start.is_some_and(|start| start.pf > 0.99);
    let is_of_one_life = matches!(id, "surface" | "shape" | "rates");
    match (id, &run.study) {
        ("study" | "cost" | "sweep" | "gain" | "heat", Some(Study::Unanswered(reason))) => {
            return format!("The study has no answer. {reason}");
        }
        ("sn", _) if run.sn.is_none() => "No S–N curve has been computed, and none is overlaid.",
        ("cost", _) => "The service life has no room for an inspection.",
        ("sensitivity", _) => {
            "FORM found no design point, and the importance factors come from that."
        }
        _ if is_of_one_life => of_one_life(sources),
        _ if all_fail_at_once => {
            "Nearly every sample fails at first load, so there are no lives to draw."
        }
        ("gain", _) => "Every gain is unlimited, or not resolved. The table below has them.",
        ("sn", _) => "At no stress level is the life both finite and resolved.",
        _ => "Too few samples fail to draw from. The joint is far from failure under this stress.",
    }
    .into()
}

fn of_one_life(sources: &Sources) -> &'static str {
    let Some(cracks) = sources.run().cracks() else { return "No life could be followed." };
    if sources.specimen_of(cracks).life == 0.0 {
        "This crack fails at first load, so it leaves no marks of growth."
    } else if cracks.specimens().any(|specimen| specimen.grows()) {
        "This crack never grows. Choose another life to see one that does."
    } else {
        "The crack never grows, at the means or in the lives that were followed: ΔK stays below \
         the threshold, or the crack stays shut. Raise the stress to see it grow."
    }
}
