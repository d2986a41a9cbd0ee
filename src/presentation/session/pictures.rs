//! The pictures and tables that the page asks a session for.

use serde::Deserialize;

use super::state::{Fitting, Session};
use crate::case::{Change, Setup};
use crate::presentation::document::Document;
use crate::presentation::plot::figures::{self, CATALOGUE, Sources};
use crate::presentation::plot::{Figure, Scene, Theme, Zoom, sketch};
use crate::presentation::report::{published, study_tables, tables};
use crate::presentation::table::Table;

/// A figure of the catalogue, `sketch`, `fit`, or one of the given rows of an imported table.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Picture {
    pub figure: String,
    pub size: [f64; 2],
    pub theme: Theme,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub specimen: Option<usize>,
    pub moment: f64,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub zoom: Option<Zoom>,
    /// As JSON.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub rows: Option<String>,
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Tables {
    Results,
    Validation,
    Fits,
    Figure(Picture),
}

impl Session {
    /// `None` while there is nothing to draw.
    pub fn scene(&self, picture: &Picture, pointer: Option<[f64; 2]>) -> Option<Scene> {
        let mut scene = Scene::new(picture.size, picture.theme, pointer);
        scene.zoom = picture.zoom;
        if picture.figure == "sketch" {
            let setup = self.with_runs(|runs| runs[0].setup().clone())?;
            sketch::draw(
                &mut scene,
                Some(setup).filter(Setup::grows_cracks)?.facts(),
                self.units(),
            );
        } else {
            self.with_figure(picture, |figure| figure.draw(&mut scene))?;
        }
        Some(scene)
    }

    fn with_figure<T>(&self, picture: &Picture, read: impl FnOnce(&dyn Figure) -> T) -> Option<T> {
        let units = self.units();
        if picture.figure == "fit" {
            let Fitting { values, fits, .. } = self.fitting.as_ref()?;
            let (label, unit) = self.fitted_input()?;
            return Some(read(&figures::fitted(&label, unit, units, values, fits)));
        }
        if let Some(rows) = &picture.rows {
            let rows: Vec<serde_json::Value> = serde_json::from_str(rows).ok()?;
            return Some(read(&figures::imported(&picture.figure, &rows, units)?));
        }
        let entry = CATALOGUE.iter().find(|entry| entry.id == picture.figure)?;
        self.with_runs(|runs| {
            let sources =
                Sources { runs, units, specimen: picture.specimen, moment: picture.moment };
            Some(read(entry.figure(&sources)?.as_ref()))
        })?
    }

    pub fn tables(&self, which: &Tables) -> Vec<Table> {
        let tables = match which {
            Tables::Results => self.with_runs(|runs| tables::all(runs, self.units())),
            Tables::Validation => {
                let verdicts = self.verdicts.borrow();
                Some(
                    published::recorded()
                        .into_iter()
                        .chain(verdicts.iter().map(published::table))
                        .collect(),
                )
            }
            Tables::Fits => self.fit_table().map(|table| vec![table]),
            Tables::Figure(picture) => self.with_figure(picture, |figure| vec![figure.table()]),
        };
        tables.unwrap_or_default()
    }

    /// `None` before the first valid case.
    pub fn with_document<T>(
        &self,
        date: &str,
        link: &str,
        read: impl FnOnce(Document) -> T,
    ) -> Option<T> {
        let open_plot = self.case["display"]["figure"].as_str().unwrap_or_default();
        self.with_runs(|runs| read(Document { runs, open_plot, date, link }))
    }

    fn fit_table(&self) -> Option<Table> {
        let Fitting { path, fits, .. } = self.fitting.as_ref()?;
        let (_, unit) = self.fitted_input()?;
        let mut table = study_tables::fits(fits, unit, self.units());
        for fit in fits {
            let mut case = self.case.clone();
            Change::UseFit { path, fit }.apply(&mut case);
            table = table.offering(format!("Use the {}", fit.family.label()), case);
        }
        Some(table)
    }
}
