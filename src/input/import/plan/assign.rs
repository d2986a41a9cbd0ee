//! The column of each role: the user's choice, or else by the headings, or else by their order.

use super::field::{Field, of_role};
use super::rank::{is_accessory, rank};
use crate::input::import::language::unit::STRESS;
use crate::input::import::language::words::Word;
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::options::{ImportOptions, Setting};
use crate::input::import::question::{Question, quoted};
use crate::input::import::target::{Role, Target};

pub struct Assignment<'a> {
    table: &'a Table<'a>,
    options: &'a ImportOptions,
    /// The best guess, even where there is a doubt.
    pub fields: Vec<Field>,
    /// The first.
    pub doubt: Option<Question>,
    /// The roles that only the order of the columns speaks for.
    pub by_order: Vec<Role>,
}

impl<'a> Assignment<'a> {
    /// `outcome` is the column that says how each test ended.
    pub fn new(table: &'a Table<'a>, options: &'a ImportOptions, outcome: Option<usize>) -> Self {
        let fields = outcome.map(|column| Field::new(Role::Outcome, column)).into_iter().collect();
        let mut assignment = Self { table, options, fields, doubt: None, by_order: Vec::new() };
        let roles = options.target.roles().iter().copied().filter(|&role| role != Role::Outcome);
        let (chosen, open): (Vec<Role>, Vec<Role>) =
            roles.partition(|&role| options.column(role).is_some());
        chosen.into_iter().for_each(|role| assignment.take_choice(role));
        // The last roles first, since “mean stress” holds “stress” too.
        open.into_iter().rev().for_each(|role| assignment.take_named(role));
        assignment.take_in_order();
        assignment.check_placing();
        assignment
    }

    pub fn free_columns(&self) -> impl Iterator<Item = &'a Column> {
        self.table.columns.iter().filter(|column| {
            !self.options.ignores(column.index)
                && self.fields.iter().all(|field| field.column != column.index)
        })
    }

    fn take_choice(&mut self, role: Role) {
        match self.options.column(role).flatten() {
            Some(column) if column < self.table.columns.len() => {
                self.fields.push(Field::new(role, column))
            }
            Some(column) => self.ask(role, &format!("There is no column {}.", column + 1), &[]),
            None => {}
        }
    }

    fn take_named(&mut self, role: Role) {
        let rank = |column: &Column| rank(self.options.target, role, column, self.table);
        let Some(best) = self.free_columns().filter_map(rank).max() else { return };
        let mut fitting: Vec<&Column> =
            self.free_columns().filter(|column| rank(column) == Some(best)).collect();
        if role == Role::Stress {
            fitting = self.rivals_for_history(fitting);
        }
        if fitting.len() > 1 && role != Role::Time {
            self.ask(role, "More than one column fits.", &fitting);
        }
        self.fields.push(Field::new(role, fitting[0].index));
    }

    fn rivals_for_history(&self, mut named: Vec<&'a Column>) -> Vec<&'a Column> {
        if let [one, other] = named[..] {
            let in_stress =
                |column: &Column| column.heading.measures().any(|unit| unit.dimension == STRESS);
            if in_stress(one) != in_stress(other)
                && named.iter().any(|column| column.has(Word::Strain))
                && is_same_signal(one, other)
            {
                named.retain(|column| in_stress(column));
            }
        }
        // A title of two words may have put “stress” over the time.
        if let [only] = named[..]
            && only.rises_steadily()
        {
            let varies = |column: &&Column| {
                column.is_numeric
                    && !column.runs_one_way()
                    && !is_accessory(Target::History, column)
            };
            named.extend(self.free_columns().filter(varies));
        }
        named
    }

    fn take_in_order(&mut self) {
        let target = self.options.target;
        let wanted: Vec<Role> =
            target.required_roles().filter(|&role| of_role(&self.fields, role).is_none()).collect();
        let Some(&first_wanted) = wanted.first() else { return };
        let mut numeric: Vec<&Column> =
            self.free_columns().filter(|column| column.is_numeric).collect();
        let is_index = |column: &Column| match target {
            Target::History => column.rises(),
            _ => {
                target.has_one_quantity()
                    && column.rises_steadily()
                    && column.index == self.table.profile.lead
            }
        };
        while numeric.len() > wanted.len() {
            let accessory = || numeric.iter().position(|column| is_accessory(target, column));
            let Some(spare) = is_index(numeric[0]).then_some(0).or_else(accessory) else { break };
            numeric.remove(spare);
        }
        let is_unfit = |column: &&Column| {
            is_accessory(target, column) && (column.rises() || !target.has_one_quantity())
        };
        if numeric.len() > wanted.len() {
            self.ask(first_wanted, "More than one column fits.", &numeric);
        } else if numeric.len() < wanted.len() || numeric.iter().any(is_unfit) {
            self.ask(first_wanted, "No heading names it.", &[]);
        }
        for (role, column) in wanted.into_iter().zip(numeric) {
            self.fields.push(Field::new(role, column.index));
            self.by_order.push(role);
        }
    }

    /// Headings that cannot be matched with the columns may name them in any order.
    fn check_placing(&mut self) {
        let Some(line) = &self.table.unplaced else { return };
        let is_only_choice =
            self.options.target.has_one_quantity() && self.table.heading_rows.is_empty();
        let mut open = self
            .options
            .target
            .required_roles()
            .filter(|&role| self.options.column(role).is_none());
        if let Some(role) = open.next().filter(|_| !is_only_choice) {
            self.ask(
                role,
                &format!("The headings {} do not line up with the columns.", quoted(line)),
                &[],
            );
        }
    }

    /// Without `fitting` columns, all that hold numbers are offered.
    pub fn ask(&mut self, role: Role, cause: &str, fitting: &[&Column]) {
        let numeric: Vec<&Column> =
            self.table.columns.iter().filter(|column| column.is_numeric).collect();
        let offered = if fitting.is_empty() { &numeric[..] } else { fitting };
        let question = Question::about_column(role, cause, offered);
        let question = match role {
            Role::Mean => question.answer("None", [Setting::Without(role)]),
            _ => question,
        };
        self.doubt.get_or_insert(question);
    }
}

/// Whether one is a multiple of the other, to within the rounding of a file.
fn is_same_signal(one: &Column, other: &Column) -> bool {
    let product = |first: &Column, second: &Column| -> f64 {
        first.values.iter().zip(&second.values).map(|(first, second)| first * second).sum()
    };
    one.values.len() == other.values.len()
        && product(one, other) > 0.9999 * (product(one, one) * product(other, other)).sqrt()
}
