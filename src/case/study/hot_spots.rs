//! A table of hot spots, each a variation of the case's S–N model.

use std::collections::BTreeMap;

use serde_json::Value;

use super::inputs::hot_spots::{
    CATEGORY, COLUMNS, FIRST_INSPECTION, NAME, SPOTS, STRESS_FACTOR, STRESS_RANGE, THICKNESS,
};
use crate::case::document::without;
use crate::case::setup::Setup;
use crate::case::template::TEMPLATE;
use crate::error::{Error, Result};
use crate::input::schema::{Part, check_row, path};
use crate::input::text::show;
use crate::math::numerics::SortByNumber;
use crate::model::design_curves::categories;
use crate::model::sn::inputs::CURVE;

const LONGEST_NAME: usize = 200;

pub struct HotSpotsQuestion {
    /// Absent without cycles per year.
    pub annual_pf: Option<f64>,
    rows: Vec<Value>,
    /// By the S–N model. Nothing in it follows the thickness but the curve's correction.
    base: Setup,
}

/// `by_sn` is the case by its S–N model.
pub(super) fn read(study: &Part, by_sn: &Setup) -> Result<HotSpotsQuestion> {
    let has_years = by_sn.facts().loading.cycles_per_year.is_some();
    Ok(HotSpotsQuestion {
        annual_pf: study.optional_number(&FIRST_INSPECTION).filter(|_| has_years),
        rows: study.unchecked(&SPOTS)?.as_array().cloned().unwrap_or_default(),
        base: Setup::read_as(&without(&by_sn.inputs, &[TEMPLATE.key]), by_sn.reading)?,
    })
}

impl HotSpotsQuestion {
    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn name(&self, index: usize) -> String {
        let name = text(&self.rows[index][NAME.key]);
        let name = name.unwrap_or_else(|| format!("Row {}", index + 1));
        name.chars().take(LONGEST_NAME).collect()
    }

    /// An error's field is the row's key.
    pub fn setup(&self, index: usize) -> Result<Setup> {
        let written = &self.rows[index];
        let row = check_row(&COLUMNS, written, "", self.base.reading.units)?;
        if COLUMNS[1..].iter().all(|column| written[column.key].is_null()) {
            return Err(Error::general("The row has no thickness, stress or category."));
        }
        let mut case = Value::clone(&self.base.inputs);
        if let Some(thickness) = row.optional_number(&THICKNESS) {
            path::set_input(&mut case, "sn_model.thickness", thickness.into());
        }
        if !written[CATEGORY.key].is_null() {
            let name = text(&written[CATEGORY.key]).unwrap_or_default();
            let curve = categories::named(&name, path::get(&case, CURVE));
            path::put(&mut case, CURVE, curve.map_err(|cause| Error::at(CATEGORY.key, cause))?);
        }
        let mut reading = self.base.reading;
        reading.stress_scale = self.scale_to(row.optional_number(&STRESS_RANGE))?
            * row.optional_number(&STRESS_FACTOR).unwrap_or(1.0);
        Setup::read_as(&case, reading)
    }

    /// For each category, its thickest row that is valid. Together they use all that any row does.
    pub fn representatives(&self) -> Vec<Setup> {
        let mut by_category: BTreeMap<Option<String>, Vec<usize>> = BTreeMap::new();
        for (index, row) in self.rows.iter().enumerate() {
            by_category.entry(text(&row[CATEGORY.key])).or_default().push(index);
        }
        let thickness = |index: usize| {
            self.rows[index][THICKNESS.key].as_f64().or(self.base.facts().thickness).unwrap_or(0.0)
        };
        let thickest = |mut rows: Vec<usize>| {
            rows.sort_by_number(|&index| -thickness(index));
            rows.into_iter().find_map(|index| self.setup(index).ok())
        };
        by_category.into_values().filter_map(thickest).collect()
    }

    fn scale_to(&self, stress_range: Option<f64>) -> Result<f64> {
        let loading = &self.base.facts().loading;
        match stress_range {
            None => Ok(1.0),
            Some(range) if loading.can_be_scaled() => Ok(range / loading.reference_stress),
            Some(_) => {
                let own = show::number(loading.reference_stress, 3);
                let message = format!("The case's own stress range, {own}, is too small to scale.");
                Err(Error::at(STRESS_RANGE.key, message))
            }
        }
    }
}

/// A spreadsheet may have made a number of it.
fn text(cell: &Value) -> Option<String> {
    let text = cell.as_str().map(|text| text.trim().to_owned());
    text.or(cell.as_f64().map(|number| number.to_string())).filter(|text| !text.is_empty())
}
