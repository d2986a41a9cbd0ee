//! The column of each of a hot spot's roles: the user's choice, or by the headings, or by their order.

use super::naming::{Wording, is_like_category};
use crate::input::import::language::number;
use crate::input::import::language::words::{Word, of_spots};
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ImportOptions, Setting};
use crate::input::import::plan::field::{Field, of_role};
use crate::input::import::question::Question;
use crate::input::import::target::{Role, Target};

/// In the order in which they are asked for.
const VALUE_ROLES: [Role; 4] =
    [Role::SpotRange, Role::Thickness, Role::StressFactor, Role::Category];
/// A number below this is no category.
const WEAKEST_CATEGORY: f64 = 12.0;

pub struct Columns<'a> {
    table: &'a Table<'a>,
    options: &'a ImportOptions,
    /// The best guess, even where there is a doubt.
    pub fields: Vec<Field>,
    /// The first.
    pub doubt: Option<Question>,
    /// Whether only its place speaks for a column.
    pub is_by_order: bool,
}

impl<'a> Columns<'a> {
    pub fn new(table: &'a Table<'a>, options: &'a ImportOptions) -> Self {
        let mut columns =
            Self { table, options, fields: Vec::new(), doubt: None, is_by_order: false };
        let roles = Target::HotSpots.roles();
        roles.iter().for_each(|&role| columns.take_choice(role));
        if table.heading_rows.is_empty() {
            columns.take_in_order();
        } else {
            VALUE_ROLES.into_iter().for_each(|role| columns.take_named(role));
            columns.ask_about_unknown();
        }
        columns.take_name();
        columns.fields.sort_by_key(|field| roles.iter().position(|&role| role == field.role));
        columns
    }

    pub fn has_values(&self) -> bool {
        self.fields.iter().any(|field| field.role != Role::Name)
    }

    fn is_open(&self, role: Role) -> bool {
        self.options.column(role).is_none() && of_role(&self.fields, role).is_none()
    }

    fn is_free(&self, column: &Column) -> bool {
        !self.options.ignores(column.index)
            && self.fields.iter().all(|field| field.column != column.index)
    }

    fn is_filled(&self, column: &Column) -> bool {
        self.table.entries(column.index) != [""]
    }

    fn free(&self, fits: impl Fn(&Column) -> bool) -> Vec<&'a Column> {
        self.table.columns.iter().filter(|column| self.is_free(column) && fits(column)).collect()
    }

    fn take_choice(&mut self, role: Role) {
        match self.options.column(role).flatten() {
            Some(column) if column < self.table.columns.len() => {
                self.fields.push(Field::new(role, column))
            }
            Some(column) => {
                let all: Vec<&Column> = self.table.columns.iter().collect();
                self.ask(role, &format!("There is no column {}.", column + 1), &all);
            }
            None => {}
        }
    }

    fn take_named(&mut self, role: Role) {
        let mut fitting = self.free(|column| wording(column).role() == Some(role));
        prefer(&mut fitting, |column| self.is_filled(column));
        prefer(&mut fitting, |column| !wording(column).is_level());
        prefer(&mut fitting, |column| role == Role::Category || column.is_numeric);
        let Some(first) = fitting.first().filter(|_| self.is_open(role)) else { return };
        if fitting.len() > 1 {
            self.ask(role, "More than one column fits.", &fitting);
        } else if role == Role::StressFactor && !wording(first).is_surely_on_stress() {
            self.ask(role, "It is not clear whether this factor multiplies the stress.", &fitting);
        }
        self.fields.push(Field::new(role, first.index));
    }

    /// A column under a heading that is not understood may hold what no other does.
    fn ask_about_unknown(&mut self) {
        let names_values = self
            .table
            .columns
            .iter()
            .any(|column| wording(column).role().is_some_and(|role| role != Role::Name));
        if !names_values {
            return self
                .ask_for_each("No heading names a stress range, factor, thickness or category.");
        }
        let is_unknown = |column: &Column| {
            let is_known = column.has_any(&[
                Word::Count,
                Word::Life,
                Word::Derived,
                Word::Foreign,
                Word::Ratio,
            ]);
            wording(column).role().is_none()
                && !is_known
                && column.heading.measures().next().is_none()
        };
        let has_stress = [Role::SpotRange, Role::StressFactor]
            .iter()
            .any(|&role| of_role(&self.fields, role).is_some());
        if self.is_open(Role::SpotRange) && !has_stress {
            self.ask(
                Role::SpotRange,
                "No heading names it.",
                &self.free(|column| column.is_numeric && is_unknown(column)),
            );
        }
        let may_be_thickness = |column: &Column| {
            column.is_numeric
                && wording(column).role().is_none()
                && wording(column).holds(of_spots::PLATE)
        };
        if self.is_open(Role::Thickness) {
            self.ask(Role::Thickness, "No heading names it.", &self.free(may_be_thickness));
        }
        let may_be_category = |column: &Column| {
            (is_unknown(column) || wording(column).holds(of_spots::DETAIL))
                && self.mostly(column, is_like_category)
        };
        if self.is_open(Role::Category) {
            self.ask(Role::Category, "No heading names it.", &self.free(may_be_category));
        }
    }

    /// Whether more than half of the column's different entries are such.
    fn mostly(&self, column: &Column, is_such: impl Fn(&str) -> bool) -> bool {
        let mut entries = self.table.entries(column.index);
        entries.retain(|entry| !entry.is_empty());
        2 * entries.iter().filter(|entry| is_such(entry)).count() > entries.len()
    }

    /// With fewer than three columns, the second may as well be the stress.
    fn take_in_order(&mut self) {
        let columns: Vec<&Column> =
            self.table.columns.iter().skip_while(|column| !self.is_filled(column)).collect();
        let roles = Target::HotSpots.roles();
        let placed = || roles.iter().copied().zip(columns.iter().copied());
        let is_factor = |entry: &str| {
            number::readings(entry).into_iter().flatten().any(|value| value < WEAKEST_CATEGORY)
        };
        let fits = |(role, column): (Role, &Column)| match role {
            Role::Name => true,
            Role::Category => !self.mostly(column, is_factor),
            _ => column.is_numeric || !self.is_filled(column),
        };
        let is_as_chosen = self.fields.iter().all(|field| {
            placed().any(|(role, column)| (role, column.index) == (field.role, field.column))
        });
        if !(3..=roles.len()).contains(&columns.len()) || !placed().all(fits) || !is_as_chosen {
            return self.ask_for_each("There are no headings.");
        }
        for (role, column) in placed() {
            if self.is_open(role) && self.is_free(column) {
                self.fields.push(Field::new(role, column.index));
                self.is_by_order = true;
            }
        }
    }

    fn ask_for_each(&mut self, cause: &str) {
        for role in VALUE_ROLES {
            let fits = |column: &Column| match role {
                Role::Category => {
                    !wording(column).holds(of_spots::NAME) && self.mostly(column, is_like_category)
                }
                _ => column.is_numeric,
            };
            if self.is_open(role) {
                self.ask(role, cause, &self.free(fits));
            }
        }
    }

    /// A wrong name changes no result, so nothing is asked.
    fn take_name(&mut self) {
        let first = self.table.columns.iter().find(|column| self.is_filled(column));
        let is_leading_text = |column: &Column| {
            first.is_some_and(|first| first.index == column.index)
                && !column.is_numeric
                && wording(column).role().is_none()
        };
        let mut fitting = self
            .free(|column| wording(column).role() == Some(Role::Name) || is_leading_text(column));
        prefer(&mut fitting, |column| self.is_filled(column));
        prefer(&mut fitting, |column| wording(column).holds(of_spots::NAME));
        prefer(&mut fitting, |column| !self.mostly(column, number::is_number));
        prefer(&mut fitting, |column| wording(column).role().is_some());
        if let Some(column) = fitting.first().filter(|_| self.is_open(Role::Name)) {
            self.fields.push(Field::new(Role::Name, column.index));
        }
    }

    /// Nothing is asked if no column is `offered`.
    fn ask(&mut self, role: Role, cause: &str, offered: &[&Column]) {
        if offered.is_empty() {
            return;
        }
        let question = Question::about_column(role, cause, offered);
        self.doubt.get_or_insert(question.answer("None", [Setting::Without(role)]));
    }
}

pub fn wording(column: &Column) -> Wording {
    Wording::of(&column.heading.text)
}

/// Keeps only such columns, if there are any.
fn prefer(columns: &mut Vec<&Column>, is_such: impl Fn(&Column) -> bool) {
    if columns.iter().any(|column| is_such(column)) {
        columns.retain(|column| is_such(column));
    }
}
