//! A case that has passed every check that can be made without running it.

use serde_json::Value;

use super::change::{self, Change};
use super::display::Display;
use super::document::without;
use super::format::{NOTES, PINNED, TITLE};
use super::setup::{Reading, Setup};
use super::sites;
use super::study::inputs::STUDY;
use super::study::{self, Question};
use super::template::{TEMPLATE, Template};
use super::test_lives::{self, TestLife};
use super::title_block::TitleBlock;
use crate::error::{Error, Result};
use crate::input::schema::{Units, path};

pub struct ValidCase {
    pub title: String,
    pub notes: String,
    pub title_block: TitleBlock,
    pub setup: Setup,
    /// The S–N model, whether it is the case's main one or stands beside it.
    pub by_sn: Option<Setup>,
    pub study: Option<Question>,
    pub tests: Vec<TestLife>,
    pub display: Display,
    pub template: Option<Template>,
    document: Value,
}

/// The case, and then its pinned cases. Messages give numbers in `units`.
pub fn check(case: &Value, units: Units) -> Result<Vec<ValidCase>> {
    let mut cases = vec![ValidCase::new(case, units)?];
    for (index, pinned) in case[PINNED.key].as_array().into_iter().flatten().enumerate() {
        let checked = match pinned.get(PINNED.key) {
            Some(_) => Err(Error::at(PINNED.key, "A pinned case cannot pin others.")),
            None => ValidCase::new(pinned, units),
        };
        let context = format!("Pinned case {}", index + 1);
        cases.push(checked.map_err(|error| error.within(path::join(PINNED.key, index), &context))?);
    }
    Ok(cases)
}

impl ValidCase {
    /// Its pinned cases are not checked.
    pub fn new(case: &Value, units: Units) -> Result<Self> {
        Template::check(case)?;
        let (setup, root) = Setup::read(case, Reading::plain(units), &[])?;
        let by_sn = setup.by_sn()?;
        setup.settings.check(&root, setup.facts(), setup.is_system())?;
        sites::check_inspections(&root, &setup)?;
        if let Some(system) = &setup.system {
            sites::check(&setup, system)?;
        }
        let tests = test_lives::read(&root, &setup)?;
        let study = root
            .optional_part(&STUDY)
            .map(|part| study::read(part, case, &setup, by_sn.as_ref(), &tests));
        Ok(Self {
            title: root.text(&TITLE)?.into(),
            notes: root.text(&NOTES)?.into(),
            title_block: TitleBlock::read(&root)?,
            study: study.transpose()?,
            display: Display::read(&root, &setup.facts().loading)?,
            template: root.has(&TEMPLATE).then(|| Template::read(case)),
            setup,
            by_sn,
            tests,
            document: case.clone(),
        })
    }

    /// The S–N model, where it is not the main one.
    pub fn sn_beside(&self) -> Option<&Setup> {
        self.by_sn.as_ref().filter(|_| self.setup.grows_cracks())
    }

    /// As the user wrote it: to show it back, or to recognise it.
    pub fn document(&self) -> &Value {
        &self.document
    }

    /// The document with a study's answer put in, and its question taken out.
    pub fn answered<'a>(&self, changes: impl IntoIterator<Item = Change<'a>>) -> Value {
        change::changed(&without(&self.document, &[STUDY.key]), changes)
    }
}
