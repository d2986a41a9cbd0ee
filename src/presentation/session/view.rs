//! What the page shows of a session in words.

use serde::Serialize;

use super::state::{Run, Session};
use crate::analysis::{Driver, Findings, validation};
use crate::case::{self, Drawing, following};
use crate::error::Error;
use crate::model::Remedy;
use crate::model::portrait::CrackPortrait;
use crate::presentation::form::{Reckoning, labels};
use crate::presentation::plot::figures::{CATALOGUE, Entry, chosen};
use crate::presentation::report::answer::answer;
use crate::presentation::report::line::Line;
use crate::presentation::report::{Warning, assumptions, phrases, pins, ranked};
use crate::presentation::table::Offer;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum State {
    Running,
    Done,
    Stopped,
    Error,
}

#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Answer {
    pub name: String,
    pub lines: Vec<Line>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Pin {
    pub answer: Answer,
    /// How its inputs differ from the case's, in a line.
    pub difference: String,
    pub follows: bool,
}

/// An error as the form would name it.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Problem {
    pub field: String,
    pub label: String,
    pub message: String,
}

/// The step of a lesson that the case stands at.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Bookmark {
    pub name: String,
    /// From 1.
    pub step: u32,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Tab {
    pub id: &'static str,
    pub title: &'static str,
    pub caption: &'static str,
    /// In pixels.
    pub size_on_paper: [f64; 2],
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SiteView {
    pub name: String,
    pub treated: bool,
    pub treatable: bool,
    /// From 1, the weakest, once it is known.
    pub rank: Option<usize>,
}

/// What could overturn the answer.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Doubt {
    pub text: String,
    pub offers: Vec<Offer>,
}

#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Results {
    pub answer: Answer,
    pub pins: Vec<Pin>,
    pub notes: String,
    pub doubts: Vec<Doubt>,
    /// The doubts too.
    pub warnings: Vec<Warning>,
    /// Which assumed values matter most, in a sentence.
    pub assumptions: Option<String>,
    pub tabs: Vec<Tab>,
    /// The id of the plot to show.
    pub figure: &'static str,
    pub specimens: Vec<String>,
    /// The one that is drawn until the user chooses another.
    pub specimen: usize,
    pub sites: Vec<SiteView>,
    pub k_joint: bool,
    pub grows_cracks: bool,
    pub peened: bool,
    pub has_sn: bool,
    pub seed: f64,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct View {
    pub state: State,
    pub progress: f64,
    pub error: Option<Problem>,
    pub lesson: Option<Bookmark>,
    /// Of the last valid case.
    pub results: Results,
    pub units: String,
    /// What the box of a time holds: `cycles`, `years` or a calendar `year`.
    pub time_unit: &'static str,
    pub can_pin: bool,
    /// The progress of the validation, while it runs.
    pub validating: Option<f64>,
}

impl Session {
    pub fn view(&self) -> View {
        let error = self.error().map(|error| Problem {
            field: error.field().into(),
            label: labels::full(&self.case, error.field()),
            message: labels::message(&self.case, &error),
        });
        let drivers = self.runs.iter().filter_map(|run| run.driver.as_ref());
        let is_validating = self.validation.as_ref().is_some_and(|driver| !driver.is_done());
        let sections = self.verdicts.borrow().len();
        View {
            state: if error.is_some() { State::Error } else { self.state_of_runs() },
            progress: drivers.map(Driver::progress).fold(1.0, f64::min),
            error,
            lesson: self.bookmark(),
            results: self.with_runs(|runs| self.results(runs)).unwrap_or_default(),
            units: self.units().system.key().into(),
            time_unit: Reckoning::of(&self.case).symbol(),
            can_pin: self.error.is_none() && self.runs.len() <= case::MOST_PINNED,
            validating: is_validating.then(|| sections as f64 / validation::section_count() as f64),
        }
    }

    /// Of the case as typed, or else of a run.
    pub(super) fn error(&self) -> Option<Error> {
        let failed_run =
            || self.runs.iter().find_map(|run| run.findings.borrow().outcome.clone()?.err());
        self.error.clone().or_else(failed_run)
    }

    fn bookmark(&self) -> Option<Bookmark> {
        let lesson = &self.case["display"]["lesson"];
        let step = lesson["step"].as_f64().unwrap_or(1.0) as u32;
        Some(Bookmark { name: lesson["name"].as_str()?.into(), step })
    }

    /// How many of the first things that a user waits for have come: a curve, an answer, and the
    /// single lives if another plot is chosen. It costs far less than a view.
    pub fn milestones(&self) -> usize {
        let Some(run) = self.runs.first().map(|run| run.findings.borrow()) else { return 0 };
        let chosen = self.case["display"]["figure"].as_str();
        let assessment = run.reliability();
        let reached = [
            assessment.is_some(),
            assessment.is_some_and(|assessment| assessment.is_whole()),
            run.portrait.is_some() && chosen.is_some_and(|figure| figure != "reliability"),
        ];
        reached.into_iter().filter(|&is_reached| is_reached).count()
    }

    /// Whether the case is running, and has nothing to show yet.
    pub fn is_blank(&self) -> bool {
        self.error.is_none() && self.state_of_runs() == State::Running && self.milestones() == 0
    }

    fn state_of_runs(&self) -> State {
        if self.runs.iter().all(Run::is_done) {
            State::Done
        } else if self.runs.iter().any(Run::is_stopped) {
            State::Stopped
        } else {
            State::Running
        }
    }

    fn results(&self, runs: &[&Findings]) -> Results {
        let run = runs[0];
        let setup = run.setup();
        // Those of the last valid case: the one in hand may have half a cycle rate.
        let units = run.case.display.units;
        let answer_of = |index: usize| Answer {
            name: phrases::name(runs[index], index),
            lines: answer(runs[index], units),
        };
        let differ = |pin: &&Findings| pins::difference(&run.case, &pin.case, units);
        let differences = self.differences.get_or_init(|| runs[1..].iter().map(differ).collect());
        let pin = |index: usize| Pin {
            answer: answer_of(index),
            difference: differences[index - 1].clone(),
            follows: following::follows(&self.case["pinned"][index - 1]),
        };
        let figures = CATALOGUE.iter().filter(|entry| (entry.applies)(&run.case));
        // The case as typed names it, since choosing a plot runs nothing anew.
        let figure = self.case["display"]["figure"].as_str().unwrap_or_default();
        let specimens = run.cracks().into_iter().flat_map(|cracks| cracks.specimens());
        let warnings = ranked(runs);
        let doubts = warnings.iter().filter(|warning| warning.doubt);
        Results {
            answer: answer_of(0),
            pins: (1..runs.len()).map(pin).collect(),
            notes: run.case.notes.clone(),
            doubts: doubts.map(|warning| self.doubt(warning)).collect(),
            warnings,
            assumptions: assumptions::weightiest(run),
            figure: chosen(&run.case, figure).id,
            tabs: figures.map(tab).collect(),
            specimen: run.cracks().map_or(0, CrackPortrait::most_telling),
            specimens: specimens.map(|specimen| specimen.name.clone()).collect(),
            sites: sites(run),
            k_joint: setup.system.as_ref().is_some_and(|system| system.drawing == Drawing::KJoint),
            grows_cracks: setup.grows_cracks(),
            peened: setup.is_peened(),
            has_sn: !setup.settings.sn_betas.is_empty(),
            seed: setup.settings.seed as f64,
        }
    }

    fn doubt(&self, warning: &Warning) -> Doubt {
        let offer = |remedy: &Remedy| {
            let case = self.remedied.case(&self.case, remedy)?;
            Some(Offer { label: remedy.label.clone(), case })
        };
        Doubt {
            text: warning.text.clone(),
            offers: warning.remedies.iter().filter_map(offer).collect(),
        }
    }
}

fn tab(entry: &Entry) -> Tab {
    Tab {
        id: entry.id,
        title: entry.title,
        caption: entry.caption,
        size_on_paper: entry.size_on_paper(),
    }
}

/// In the order of the case.
fn sites(run: &Findings) -> Vec<SiteView> {
    let rank = |index: usize| {
        let ranked = &run.system.as_ref()?.sites;
        Some(1 + ranked.iter().position(|curves| curves.site.index == index)?)
    };
    let listed = run.setup().system.iter().flat_map(|system| &system.sites).enumerate();
    listed
        .map(|(index, site)| SiteView {
            name: site.variation.name.clone(),
            treated: site.treated,
            treatable: site.is_treatable,
            rank: rank(index),
        })
        .collect()
}
