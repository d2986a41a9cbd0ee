//! How well a column's heading fits a role.

use super::quantity::Quantity;
use crate::input::import::language::unit::{self, INTENSITY, LENGTH, RATE, STRESS, TIME};
use crate::input::import::language::words::Word;
use crate::input::import::layout::column::Column;
use crate::input::import::layout::table::Table;
use crate::input::import::target::{Role, Target};

pub const HIGH_END: [Word; 2] = [Word::Maximum, Word::Upper];
pub const LOW_END: [Word; 2] = [Word::Minimum, Word::Lower];
const SWING: [Word; 3] = [Word::Range, Word::Amplitude, Word::RangeOrAmplitude];

/// Higher is better. `None` if the heading does not speak for the role.
pub fn rank(target: Target, role: Role, column: &Column, table: &Table) -> Option<u8> {
    if role == Role::Time {
        return time(column, table);
    }
    if !column.is_numeric || column.has(Word::Logarithm) {
        return None;
    }
    let has_unit = |dimension| column.heading.measures().any(|unit| unit.dimension == dimension);
    match role {
        Role::Stress | Role::WallStress => stress(column),
        Role::Range => range(column, table),
        Role::Mean => mean(column),
        Role::Count => count(column),
        Role::Cycles => cycles(column),
        Role::Depth | Role::WallDepth => {
            first(&[column.has(Word::Depth), column.has(Word::Size), has_unit(LENGTH)])
        }
        Role::Factor => first(&[column.has(Word::Factor) && !column.has(Word::Intensity)]),
        Role::RangeOfK => {
            let is_k = column.has(Word::Intensity) || has_unit(INTENSITY);
            first(&[
                is_k && column.has(Word::Range),
                is_k,
                column.has(Word::Range) && !names_stress(column),
            ])
        }
        Role::Rate => first(&[column.has(Word::Rate) || has_unit(RATE)]),
        Role::Value => value(target, column),
        // These are found through the range, and by their cells.
        Role::Partner | Role::Outcome | Role::Time => None,
        // `spots` finds these.
        Role::Name | Role::Thickness | Role::SpotRange | Role::Category | Role::StressFactor => {
            None
        }
    }
}

/// The rank of the first sign that holds.
fn first(signs: &[bool]) -> Option<u8> {
    signs.iter().position(|&holds| holds).map(|index| (signs.len() - index) as u8)
}

fn has_stress_unit(column: &Column) -> bool {
    column.heading.measures().any(|unit| unit.is_stress_or_strain())
}

fn names_stress(column: &Column) -> bool {
    column.has_any(&[Word::Stress, Word::Strain]) || has_stress_unit(column)
}

/// By its words, or by a unit of something else.
pub fn is_no_stress(column: &Column) -> bool {
    if column.has(Word::Letter) && has_stress_unit(column) {
        return false;
    }
    let others =
        [Word::Foreign, Word::Load, Word::Count, Word::Life, Word::Time, Word::Depth, Word::Size];
    let is_other_unit = column.heading.mentions.iter().any(|unit| unit.is_surely_a_unit());
    let is_other_quantity =
        column.has_any(&[Word::Intensity, Word::Ratio, Word::Factor, Word::Derived]);
    is_other_quantity || (!names_stress(column) && (column.has_any(&others) || is_other_unit))
}

fn time(column: &Column, table: &Table) -> Option<u8> {
    // A clock in parts, such as Hour, Minute and Second, is not put together.
    let is_part = |column: &Column| {
        unit::parse(&column.heading.text).is_some_and(|unit| unit.dimension == TIME)
            && column.heading.text.len() > 2
    };
    if is_part(column) && table.columns.iter().filter(|other| is_part(other)).count() > 1 {
        return None;
    }
    let in_time = column.heading.measures().any(|unit| unit.dimension == TIME);
    let is_named = column.is_numeric
        && column.runs_one_way()
        && !names_stress(column)
        && (column.has(Word::Time) || in_time);
    first(&[is_named && in_time, column.holds_moments, is_named])
}

fn stress(column: &Column) -> Option<u8> {
    first(&[names_stress(column) && !is_no_stress(column)])
}

fn mean(column: &Column) -> Option<u8> {
    let is_of_ranges = column.has_any(&SWING) || column.has(Word::Class);
    first(&[column.has(Word::Mean) && !is_of_ranges && !is_no_stress(column)])
}

/// “Range no.” or “Bin number”, whatever else its heading says.
fn numbers_rows(column: &Column) -> bool {
    column.counts_up()
        && column.values.len() > 2
        && column.has_any(&[Word::Label, Word::Class, Word::Number])
        && !has_stress_unit(column)
}

fn range(column: &Column, table: &Table) -> Option<u8> {
    if is_no_stress(column) || numbers_rows(column) {
        return None;
    }
    let other_has = |words: &[Word]| {
        let mut others =
            table.columns.iter().filter(|other| other.index != column.index && other.is_numeric);
        others.any(|other| other.has_any(words) && (words == [Word::Ratio] || !is_no_stress(other)))
    };
    let is_high_end = column.has_any(&HIGH_END)
        && (other_has(&LOW_END)
            || (column.has(Word::Maximum) && !column.has_any(&SWING) && other_has(&[Word::Ratio])));
    let is_low_end = column.has_any(&LOW_END) && other_has(&HIGH_END);
    let is_alone = !is_high_end && !is_low_end;
    let is_plain = is_alone && !column.has_any(&[Word::Mean, Word::Maximum, Word::Minimum]);
    let is_stress = names_stress(column) || column.has(Word::LetterS) || column.holds_classes;
    first(&[
        is_alone && column.has(Word::Range),
        is_alone && column.has_any(&SWING),
        is_high_end || (is_plain && is_stress),
    ])
}

fn is_no_count(column: &Column) -> bool {
    let is_row_number =
        column.has_any(&[Word::Label, Word::Class]) && !column.has_any(&[Word::Count, Word::Life]);
    let is_in_hertz =
        column.heading.mentions.iter().any(|unit| unit.text.eq_ignore_ascii_case("hz"));
    is_row_number
        || numbers_rows(column)
        || is_in_hertz
        || names_stress(column)
        || column.has_any(&[Word::Derived, Word::Range, Word::Ratio, Word::RunOut])
}

fn names_count(column: &Column) -> bool {
    column.has_any(&[Word::Count, Word::Number, Word::Reversals])
}

fn count(column: &Column) -> Option<u8> {
    let is_share = column.has(Word::Share) || column.heading.text.contains('%');
    let is_own = !column.has(Word::Cumulative);
    let signs = [names_count(column) && is_own && !is_share, is_own && is_share, !is_own];
    first(&signs).filter(|_| !is_no_count(column) && !column.has(Word::Life))
}

fn cycles(column: &Column) -> Option<u8> {
    let is_frequency = column.heading.text.to_lowercase().starts_with("freq");
    first(&[names_count(column) || column.has(Word::Life)])
        .filter(|_| !is_no_count(column) && !is_frequency)
}

fn value(target: Target, column: &Column) -> Option<u8> {
    let quantity = Quantity::of(target, Role::Value, Role::Value.meanings()[0]);
    let (words, dimension): (&[Word], _) = match quantity {
        Quantity::Length => (&[Word::Depth, Word::Size], LENGTH),
        Quantity::Stress => (&[Word::Stress], STRESS),
        Quantity::Intensity => (&[Word::Intensity], INTENSITY),
        _ => return None,
    };
    first(&[
        column.has_any(words),
        column.heading.measures().any(|unit| unit.dimension == dimension),
    ])
}

/// Whether a column that no role has claimed by name is plainly there for something else.
pub fn is_accessory(target: Target, column: &Column) -> bool {
    let is_index =
        column.has_any(&[Word::Label, Word::Class, Word::Number, Word::Time]) && column.rises();
    let is_duration = column.heading.measures().any(|unit| unit.dimension == TIME)
        && !column.heading.text.contains('/');
    let is_other = match target {
        Target::History => {
            is_no_stress(column) && (column.has(Word::Time) || !column.has(Word::Letter))
        }
        Target::Histogram if is_duration => true,
        Target::Histogram | Target::Tests => column.has_any(&[
            Word::Derived,
            Word::Ratio,
            Word::Foreign,
            Word::Time,
            Word::Status,
            Word::Mean,
            Word::Minimum,
        ]),
        _ => column.has(Word::Foreign),
    };
    is_other || (is_index && (column.counts_up() || target.has_one_quantity()))
}
