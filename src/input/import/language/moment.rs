//! Dates and times of day, read only to tell how much time lies between two of them.

use super::unit::DAY;
use crate::input::text::numeral::{self, DecimalMark};

/// In seconds, with the day read first and with the month read first. An impossible reading is NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment([f64; 2]);

impl Moment {
    pub fn at(seconds: f64) -> Self {
        Self([seconds; 2])
    }

    pub fn plus(self, other: Self) -> Self {
        Self([self.0[0] + other.0[0], self.0[1] + other.0[1]])
    }

    /// The shorter reading: from 01/02 to 01/03 is a day, as is from 01/02 to 02/02.
    pub fn since(self, earlier: Self) -> f64 {
        let [first, second] = [self.0[0] - earlier.0[0], self.0[1] - earlier.0[1]];
        if first.is_nan() || second.abs() < first.abs() { second } else { first }
    }

    /// Whether it matters which is read first.
    pub fn is_unclear_since(self, earlier: Self) -> bool {
        (self.0[0] - earlier.0[0] - (self.0[1] - earlier.0[1])).abs() > 1.0
    }

    /// “2025-03-01T10:00:00.5Z”, “01.03.2025 10:00”, “3/1/25 1:00:00 PM”, or either half alone.
    pub fn parse(text: &str) -> Option<Self> {
        let mut digits = Digits { rest: text.as_bytes() };
        let first = digits.number()?;
        if digits.rest.starts_with(b":") {
            return Some(Self::at(digits.time_of_day(first)?));
        }
        let date = digits.date(first)?;
        if digits.rest.is_empty() {
            return Some(date);
        }
        while digits.take(b" T_,").is_some() {}
        let hours = digits.number()?;
        Some(date.plus(Self::at(digits.time_of_day(hours)?)))
    }
}

/// Reads a run of times quickly: most differ from the one before only in their seconds.
#[derive(Default)]
pub struct LastMinute(Option<(String, Moment)>);

impl LastMinute {
    #[inline]
    pub fn parse(&mut self, text: &str) -> Option<Moment> {
        let in_same_minute = self.0.as_ref().and_then(|(start, minute)| {
            let seconds = plain_seconds(text.strip_prefix(start)?)?;
            Some(minute.plus(Moment::at(seconds)))
        });
        in_same_minute.or_else(|| self.parse_new(text))
    }

    fn parse_new(&mut self, text: &str) -> Option<Moment> {
        if let Some((start, seconds)) = text.rsplit_once(':')
            && plain_seconds(seconds).is_some()
            && start.matches(':').count() == 1
        {
            self.0 = Moment::parse(start).map(|minute| (format!("{start}:"), minute));
        }
        Moment::parse(text)
    }
}

#[inline]
fn plain_seconds(text: &str) -> Option<f64> {
    numeral::short_decimal(text.as_bytes(), DecimalMark::Point)
}

struct Digits<'a> {
    rest: &'a [u8],
}

impl Digits<'_> {
    #[inline]
    fn take(&mut self, signs: &[u8]) -> Option<u8> {
        let (&first, rest) = self.rest.split_first().filter(|(first, _)| signs.contains(first))?;
        self.rest = rest;
        Some(first)
    }

    /// Of at most 12 digits.
    #[inline]
    fn number(&mut self) -> Option<i64> {
        let mut number = 0;
        let mut length = 0;
        while let Some(digit @ b'0'..=b'9') = self.rest.get(length).filter(|_| length < 12) {
            number = 10 * number + i64::from(digit - b'0');
            length += 1;
        }
        self.rest = &self.rest[length..];
        (length > 0).then_some(number)
    }

    fn date(&mut self, first: i64) -> Option<Moment> {
        let sign = self.take(b"-./")?;
        let named_month = self.month_name();
        let second = named_month.or_else(|| self.number())?;
        self.take(&[sign])?;
        let unread = self.rest.len();
        let third = self.number()?;
        let year = match unread - self.rest.len() {
            _ if first > 31 => return Some(Moment::at(midnight(first, second, third)?)),
            2 => 2000 + third,
            4 => third,
            _ => return None,
        };
        let readings = [
            midnight(year, second, first),
            midnight(year, first, second).filter(|_| sign != b'.' && named_month.is_none()),
        ];
        (readings != [None; 2]).then(|| Moment(readings.map(|reading| reading.unwrap_or(f64::NAN))))
    }

    fn month_name(&mut self) -> Option<i64> {
        let (name, rest) = self.rest.split_at_checked(3).filter(|(name, _)| name[0] > b'9')?;
        let mut months = b"janfebmaraprmayjunjulaugsepoctnovdec".chunks(3);
        let index = months.position(|month| month.eq_ignore_ascii_case(name))?;
        self.rest = rest;
        Some(index as i64 + 1)
    }

    fn time_of_day(&mut self, hours: i64) -> Option<f64> {
        self.take(b":")?;
        let minutes = self.number().filter(|&minutes| minutes < 60)?;
        let has_seconds = self.take(b":").is_some();
        let mut seconds = if has_seconds { self.number()? as f64 } else { 0.0 };
        if self.take(b".,").is_some() {
            let unread = self.rest.len();
            seconds += self.number()? as f64 / 10_i64.pow((unread - self.rest.len()) as u32) as f64;
            while self.take(b"0123456789").is_some() {}
            // A spreadsheet shows short times as “12:34.5”, in minutes and seconds.
            if !has_seconds {
                return self.rest.is_empty().then_some((60 * hours + minutes) as f64 + seconds);
            }
        }
        let hours = match self.rest.trim_ascii_start() {
            b"" | b"Z" | b"UTC" | [b'+' | b'-', b'0' | b'1', ..] => hours,
            b"AM" | b"am" => hours % 12,
            b"PM" | b"pm" => hours % 12 + 12,
            _ => return None,
        };
        Some((3600 * hours + 60 * minutes) as f64 + seconds)
    }
}

/// From an arbitrary day near our own, so that fractions of a second keep their digits.
fn midnight(year: i64, month: i64, day: i64) -> Option<f64> {
    if !(1..=12).contains(&month) || !(1..=31).contains(&day) || !(1900..2200).contains(&year) {
        return None;
    }
    // Years start in March here, which puts the leap day last.
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    Some((days - 740_000) as f64 * DAY)
}
