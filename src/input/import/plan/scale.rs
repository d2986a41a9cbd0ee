//! The factor that takes a column's numbers to the engine's units.

use super::field::{Field, Origin, Scale};
use super::multiples::{bare_strain, multiplied, of_count, of_plain, unclear};
use super::noted_unit;
use super::quantity::Quantity;
use super::stated_unit::{self, Finding, Stated, not_known};
use crate::error::{Error, Result};
use crate::input::import::language::unit::{self, Measure, STRESS};
use crate::input::import::language::words::Word;
use crate::input::import::language::{multiple, number};
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ImportOptions, Setting, setting};
use crate::input::import::question::{Question, quoted};
use crate::input::import::target::Role;
use crate::input::schema::Unit;

/// Young's modulus of steel, in MPa.
pub const USUAL_MODULUS: f64 = 210_000.0;

pub struct Scales<'a> {
    table: &'a Table<'a>,
    options: &'a ImportOptions,
    /// In MPa, if the user gave it.
    pub modulus: Option<f64>,
}

impl<'a> Scales<'a> {
    pub fn new(table: &'a Table<'a>, options: &'a ImportOptions) -> Result<Self> {
        let typed = setting!(options, Setting::Modulus(text) => text)
            .filter(|text| !text.trim().is_empty());
        let modulus = typed.map(|text| modulus(text, options)).transpose()?;
        Ok(Self { table, options, modulus })
    }

    /// `sibling` is the scale of a column that shares its unit, as a range does with its mean.
    pub fn of(
        &self,
        field: &Field,
        sibling: Option<&Scale>,
    ) -> std::result::Result<Scale, Question> {
        let quantity = Quantity::of(self.options.target, field.role, field.meaning);
        let column = &self.table.columns[field.column];
        let (unit, origin) = self.unit(field.role, quantity, column, sibling).map_err(|cause| {
            let text = format!(
                "Choose the unit of the {} in {}. {cause}.",
                field.role.noun(),
                column.quoted()
            );
            let offered =
                if quantity == Quantity::Plain { &["1"] } else { quantity.offered_units() };
            offered.iter().fold(Question::new(text), |question, &unit| {
                let label = if unit == "1" { "It has none" } else { unit };
                question.answer(label, [Setting::Unit(field.role, unit.into())])
            })
        })?;
        let modulus =
            if unit.measure.is_strain() { self.modulus.unwrap_or(USUAL_MODULUS) } else { 1.0 };
        Ok(Scale { factor: unit.measure.size * modulus, unit, origin })
    }

    fn unit(
        &self,
        role: Role,
        quantity: Quantity,
        column: &Column,
        sibling: Option<&Scale>,
    ) -> std::result::Result<(Stated, Origin), String> {
        // The two ends of a range cannot differ in their unit by accident.
        let of_other_end = match role {
            Role::Range => self.options.unit(Role::Partner),
            Role::Partner => self.options.unit(Role::Range),
            _ => None,
        };
        let typed =
            self.options.unit(role).or(of_other_end.filter(|_| quantity == Quantity::Stress));
        if let Some(given) = given(typed, quantity)? {
            return Ok((given, Origin::User));
        }
        // A spreadsheet's dates are days.
        let is_date = quantity == Quantity::Time && column.has(Word::Date);
        let usual_name =
            if is_date { "days" } else { quantity.usual_unit(self.options.usual_units) };
        let usual =
            Stated::new(usual_name, unit::parse(usual_name).unwrap_or(Measure::number(1.0)));
        let stated = match quantity {
            Quantity::Count => of_count(role, &column.heading, self.table)?,
            Quantity::Plain => of_plain(role, &column.heading)?,
            // LabVIEW's name for its seconds.
            Quantity::Time if column.heading.text == "X_Value" => Some(usual.clone()),
            // A time that is not understood only leaves the duration unknown.
            Quantity::Time => stated_unit::of_column(column, quantity, self.table).unwrap_or(None),
            _ => self.of_measured(column, quantity, sibling, &usual.measure)?,
        };
        Ok(match (stated, sibling) {
            (Some(stated), _) => (stated, Origin::File),
            (None, Some(sibling)) if quantity == Quantity::Stress => {
                (sibling.unit.clone(), sibling.origin)
            }
            (None, _) => (usual, Origin::Assumed),
        })
    }

    fn of_measured(
        &self,
        column: &Column,
        quantity: Quantity,
        sibling: Option<&Scale>,
        usual: &Measure,
    ) -> Finding {
        let is_strain = quantity == Quantity::Stress && column.has(Word::Strain);
        if is_strain && let Some(strain) = bare_strain(&column.heading) {
            // A cell that shows 0.4 % may hold 0.4 or 0.004.
            let is_formatted = strain.name == "%" && self.table.separator.is_none();
            return if is_formatted {
                Err("A workbook may hold percentages as fractions, in ε".into())
            } else {
                Ok(Some(strain))
            };
        }
        let mut stated = stated_unit::of_column(column, quantity, self.table)?;
        let shares_unit = sibling.is_some_and(|sibling| sibling.origin != Origin::Assumed);
        if stated.is_none() && !shares_unit {
            stated = noted_unit::find(column, quantity, self.table, usual)?;
        }
        // A logger's raw signal is in “counts” or in “arbitrary units”.
        let is_other = column.has_any(&[Word::Foreign, Word::Count, Word::Unit])
            && !column.has_any(&[Word::Stress, Word::Range, Word::Amplitude])
            && quantity == Quantity::Stress;
        let is_relative = column.has(Word::Relative) || column.heading.text.contains('%');
        match stated {
            Some(stated) => multiplied(stated, &column.heading, quantity).map(Some),
            None if is_strain && !shares_unit => Err("A strain may be in ε or in µε".into()),
            None if is_other => Err("Its heading names another quantity".into()),
            None if is_relative => Err("Its heading speaks of relative values".into()),
            None => match column.heading.multiple.as_ref().filter(|multiple| !multiple.is_bare) {
                Some(multiple) => Err(unclear(&multiple.text)),
                None => Ok(None),
            },
        }
    }
}

fn given(text: Option<&str>, quantity: Quantity) -> Finding {
    let Some(text) = text else { return Ok(None) };
    // Format 1 named its strains so.
    let name = text.strip_suffix("(E = 210 GPa)").unwrap_or(text).trim();
    let percent = (name == "%" && quantity == Quantity::Stress).then(|| Measure::strain(1e-2));
    match percent.or_else(|| unit::parse(name)).filter(|measure| quantity.is_measured_in(measure)) {
        Some(measure) => Ok(Some(Stated::new(name, measure))),
        // A list of units needs something in the place of a column that has none.
        None if matches!(quantity, Quantity::Count | Quantity::Plain)
            && multiple::find(name).is_none() =>
        {
            Ok(None)
        }
        None => Err(not_known(name)),
    }
}

/// In MPa. A bare number is in the usual unit of stress.
fn modulus(text: &str, options: &ImportOptions) -> Result<f64> {
    let usual = options.usual_units.unit(Unit::Stress).factor;
    let in_mpa = number::with_unit(text).and_then(|(amount, unit)| match unit {
        Some(unit) => (unit.dimension == STRESS).then_some(amount * unit.size),
        None => Some(amount * usual),
    });
    in_mpa.filter(|modulus| (1e4..=1e6).contains(modulus)).ok_or_else(|| {
        Error::general(format!(
            "Young's modulus: {} is not a stress from 10 to 1,000 GPa. Write it as 205 GPa.",
            quoted(text)
        ))
    })
}
