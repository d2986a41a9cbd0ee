//! What the page shows of a session.

use serde::{Deserialize, Serialize};

use super::{Run, Session};
use crate::analysis::validation;
use crate::analysis::{Driver, Findings};
use crate::case::examples::{self, lessons};
use crate::case::system::{DRAWING, NAME, SITES, SYSTEM, TREATED};
use crate::case::{self, Setup, display};
use crate::error::Error;
use crate::input::schema::path;
use crate::presentation::plot::figures::{self, CATALOGUE, Sources};
use crate::presentation::plot::{Figure, Scene, Theme, sketch};
use crate::presentation::report::answer::{Line, answer};
use crate::presentation::report::warnings::{self, Warning};
use crate::presentation::report::{self, Table, document, study_tables, tables};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum State {
    Running,
    Done,
    Stopped,
    Error,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Answer {
    pub name: String,
    pub lines: Vec<Line>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Tab {
    pub id: &'static str,
    pub title: &'static str,
    pub caption: &'static str,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SiteView {
    pub name: String,
    pub treated: bool,
    /// From 1, the weakest, once it is known.
    pub rank: Option<usize>,
}

#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Results {
    /// The case, and then its pinned cases.
    pub answers: Vec<Answer>,
    pub notes: String,
    pub warnings: Vec<Warning>,
    pub tabs: Vec<Tab>,
    /// The id of the plot to show.
    pub figure: &'static str,
    pub specimens: Vec<String>,
    pub sites: Vec<SiteView>,
    pub k_joint: bool,
    pub peened: bool,
    pub has_sn: bool,
    pub seed: f64,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct View {
    pub state: State,
    pub progress: f64,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "InputError | undefined"))]
    pub error: Option<Error>,
    /// Of the last valid case.
    pub results: Results,
    pub units: String,
    pub can_pin: bool,
    /// The progress of the validation, while it runs.
    pub validating: Option<f64>,
}

/// A figure of the catalogue, `sketch`, `fit`, or the `thumbnail` of the given case.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Picture {
    pub figure: String,
    pub size: [f64; 2],
    pub theme: Theme,
    pub specimen: usize,
    pub moment: f64,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub case: Option<String>,
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Tables {
    Results,
    /// The inputs and equations, for the report.
    Inputs,
    Validation,
    Fits,
    Figure(Picture),
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ExampleView {
    pub id: String,
    pub group: &'static str,
    pub title: String,
    pub case: String,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Library {
    pub version: &'static str,
    pub examples: Vec<ExampleView>,
    /// Each with its case.
    pub lessons: Vec<(lessons::Lesson, String)>,
    /// Each label with its JSON.
    pub design_curves: Vec<(String, String)>,
}

pub fn library() -> Library {
    let example = |examples::Example { id, group, title, case }| ExampleView {
        id,
        group,
        title,
        case: case.to_string(),
    };
    Library {
        version: crate::VERSION,
        examples: examples::all().into_iter().map(example).collect(),
        lessons: lessons::all()
            .into_iter()
            .map(|lesson| (lesson.case.to_string(), lesson))
            .map(|(case, lesson)| (lesson, case))
            .collect(),
        design_curves: display::standard_curves()
            .map(|(label, json)| (label, json.to_string()))
            .collect(),
    }
}

impl Session {
    pub fn view(&self) -> View {
        let error = self.error.clone().or_else(|| {
            self.runs.iter().find_map(|run| run.findings.borrow().outcome.clone()?.err())
        });
        let state = match () {
            _ if error.is_some() => State::Error,
            _ if self.runs.iter().all(Run::is_done) => State::Done,
            _ if self.runs.iter().any(|run| run.driver.is_none() && !run.is_done()) => {
                State::Stopped
            }
            _ => State::Running,
        };
        let running: Vec<f64> =
            self.runs.iter().filter_map(|run| run.driver.as_ref()).map(Driver::progress).collect();
        View {
            state,
            progress: running.iter().copied().fold(1.0, f64::min),
            error,
            results: self.with_runs(|runs| self.results(runs)).unwrap_or_default(),
            units: self.case["display"]["units"].as_str().unwrap_or("si").into(),
            can_pin: self.error.is_none() && self.runs.len() <= case::MOST_PINNED,
            validating: self
                .validation
                .as_ref()
                .filter(|driver| !driver.is_done())
                .map(|_| self.verdicts.borrow().len() as f64 / validation::section_count() as f64),
        }
    }

    fn results(&self, runs: &[&Findings]) -> Results {
        let (run, setup) = (runs[0], &runs[0].setup);
        let tabs: Vec<Tab> = CATALOGUE
            .iter()
            .filter(|entry| (entry.applies)(setup))
            .map(|entry| Tab { id: entry.id, title: entry.title, caption: entry.caption })
            .collect();
        let wanted =
            [self.case["display"]["figure"].as_str().unwrap_or_default(), "reliability", "growth"];
        let system = setup.root().optional_part(&SYSTEM);
        let site = |(index, part): (usize, &crate::input::schema::Part)| SiteView {
            name: part.text(&NAME).into(),
            treated: part.flag(&TREATED) && setup.is_peened(),
            rank: run
                .system
                .as_ref()
                .and_then(|system| system.sites.iter().position(|own| own.site.index == index))
                .map(|rank| rank + 1),
        };
        Results {
            answers: runs
                .iter()
                .enumerate()
                .map(|(index, run)| Answer {
                    name: report::name(run, index),
                    lines: answer(run, self.units()),
                })
                .collect(),
            notes: setup.root().text(&case::NOTES).into(),
            warnings: warnings::all(runs),
            figure: wanted
                .into_iter()
                .find_map(|wanted| tabs.iter().find(|tab| tab.id == wanted))
                .map_or("", |tab| tab.id),
            tabs,
            specimens: run
                .portrait
                .iter()
                .flat_map(|portrait| &portrait.specimens)
                .map(|specimen| specimen.name.clone())
                .collect(),
            sites: system
                .into_iter()
                .flat_map(|system| system.parts(&SITES))
                .enumerate()
                .map(site)
                .collect(),
            k_joint: system.is_some_and(|system| system.text(&DRAWING) == "k_joint"),
            peened: setup.is_peened(),
            has_sn: !setup.settings.sn_betas.is_empty(),
            seed: setup.settings.seed as f64,
        }
    }

    fn with_figure<T>(&self, picture: &Picture, read: impl FnOnce(&dyn Figure) -> T) -> Option<T> {
        if picture.figure == "fit" {
            let (fitting, label, unit) = self.fitted_input()?;
            return Some(read(&figures::fitted(
                &label,
                unit,
                self.units(),
                &fitting.values,
                &fitting.fits,
            )));
        }
        let entry = CATALOGUE.iter().find(|entry| entry.id == picture.figure)?;
        self.with_runs(|runs| {
            let sources = Sources {
                runs,
                units: self.units(),
                specimen: picture.specimen,
                moment: picture.moment,
            };
            (entry.applies)(&runs[0].setup)
                .then(|| (entry.make)(&sources))
                .flatten()
                .map(|figure| read(figure.as_ref()))
        })?
    }

    /// `None` while there is nothing to draw.
    pub fn scene(&self, picture: &Picture, pointer: Option<[f64; 2]>) -> Option<Scene> {
        let mut scene = Scene::new(picture.size, picture.theme, pointer);
        match picture.figure.as_str() {
            "sketch" => {
                self.with_runs(|runs| sketch::draw(&mut scene, &runs[0].setup, Some(self.units())))?
            }
            "thumbnail" => sketch::draw(
                &mut scene,
                &Setup::new(&serde_json::from_str(picture.case.as_ref()?).ok()?, self.units())
                    .ok()?,
                None,
            ),
            _ => self.with_figure(picture, |figure| figure.draw(&mut scene))?,
        }
        Some(scene)
    }

    pub fn tables(&self, which: &Tables) -> Vec<Table> {
        let units = self.units();
        let inputs = |runs: &[&Findings]| {
            let inputs = runs.iter().enumerate().map(|(index, run)| {
                document::inputs(
                    &format!("Inputs: {}", report::name(run, index)),
                    &run.setup.case,
                    units,
                )
            });
            inputs.chain([document::basis(&runs[0].setup)]).collect()
        };
        let fits = |(fitting, _, unit): (&super::Fitting, String, _)| {
            let offer = |table: Table, fit: &crate::math::probability::fit::Fit| {
                let mut case = self.case.clone();
                *path::entry(&mut case, &fitting.path) = study_tables::fit_json(fit);
                table.offering(format!("Use the {}", fit.family.label()), case)
            };
            vec![
                fitting
                    .fits
                    .iter()
                    .fold(study_tables::fit_table(&fitting.fits, unit, units), offer),
            ]
        };
        match which {
            Tables::Results => self.with_runs(|runs| tables::all(runs, units)),
            Tables::Inputs => self.with_runs(inputs),
            Tables::Validation => {
                Some(self.verdicts.borrow().iter().map(report::published::table).collect())
            }
            Tables::Fits => self.fitted_input().map(fits),
            Tables::Figure(picture) => self.with_figure(picture, |figure| vec![figure.table()]),
        }
        .unwrap_or_default()
    }
}
