//! The numbers that loggers write for a value that they do not have.

use crate::input::import::language::{number, words};
use crate::input::import::layout::table::Table;

/// With either sign: Campbell's, runs of eights and nines, and full 16-bit words.
const CODES: [f64; 14] = [
    7999.0, 6999.0, 999.0, 999.9, 999.25, 999.99, 8888.0, 9999.0, 9999.9, 99999.0, 999_999.0,
    32767.0, 32768.0, 65535.0,
];
/// So many times further out than the other values, a number like a code is one, and any other
/// is worth a warning.
const FAR_FOR_A_CODE: f64 = 1.5;
const FAR_FOR_A_VALUE: f64 = 5.0;
/// Among fewer values none stands out.
const LEAST_TO_COMPARE: usize = 8;

#[inline]
fn may_be_code(written: f64) -> bool {
    // From 10³⁰ on lie the overflows of instruments and of single precision. −10⁶ is catman's.
    let size = written.abs();
    size >= 999.0 && (CODES.contains(&size) || size >= 1e30 || written == -1e6)
}

/// Tells a code from a true value that happens to equal one, by how far out it lies.
#[derive(Default)]
pub struct Codes {
    /// By a line such as “Missing value: −888”.
    declared: Option<f64>,
    /// The largest size of a value that is like no code, in the sample or since.
    largest_ordinary: f64,
    /// Of the values that were kept: the one furthest out, the size of the next, and how many.
    extreme: f64,
    runner_up: f64,
    kept: usize,
}

impl Codes {
    pub fn new(column: usize, table: &Table) -> Self {
        let ordinary = table.columns[column].values.iter().filter(|&&value| !may_be_code(value));
        Self {
            declared: table.notes().find_map(|row| declared_code(&row.plain())),
            largest_ordinary: ordinary.fold(0.0, |largest, value| value.abs().max(largest)),
            ..Self::default()
        }
    }

    #[inline]
    pub fn is_code(&mut self, written: f64) -> bool {
        let size = written.abs();
        let is_like_one = may_be_code(written);
        let is_far = self.largest_ordinary > 0.0 && size > FAR_FOR_A_CODE * self.largest_ordinary;
        if (is_like_one && is_far) || self.declared == Some(written) {
            return true;
        }
        if !is_like_one {
            self.largest_ordinary = self.largest_ordinary.max(size);
        }
        if size > self.extreme.abs() {
            self.runner_up = std::mem::replace(&mut self.extreme, written).abs();
        } else if size < self.extreme.abs() {
            self.runner_up = self.runner_up.max(size);
        }
        self.kept += 1;
        false
    }

    /// A value that was kept, but is the extreme and like a code, or lies far beyond all others.
    pub fn suspect(&self) -> Option<f64> {
        let is_alone = self.kept >= LEAST_TO_COMPARE
            && self.runner_up > 0.0
            && self.extreme.abs() > FAR_FOR_A_VALUE * self.runner_up;
        (is_alone || may_be_code(self.extreme)).then_some(self.extreme)
    }
}

fn declared_code(line: &str) -> Option<f64> {
    let plain = words::plain(line);
    let keys = [" missing ", " nodata ", " no data ", " fill value ", " fehlwert "];
    let last = line.rsplit([' ', ':', '=']).next()?;
    let code = number::readings(last).into_iter().flatten().next()?;
    // “Missing samples: 0” counts them.
    (keys.iter().any(|key| plain.contains(key))
        && (code < 0.0 || plain.contains(" value") || plain.contains(" code"))
        && code != 0.0)
        .then_some(code)
}
