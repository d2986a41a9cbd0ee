//! What a piece of text says: its words, units, multiples, times, classes and outcomes.

pub mod class;
pub mod heading;
pub mod mention;
pub mod moment;
pub mod multiple;
pub mod number;
pub mod outcome;
pub mod period;
pub mod unit;
mod unit_symbols;
mod vocabulary;
pub mod words;
