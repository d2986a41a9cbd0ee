//! Questions that take many runs of a case.

pub(super) mod inputs;
mod question;
mod read;
mod sweep;

pub use question::{
    Axis, FittedMean, FlawSizeQuestion, Kitagawa, PlanQuestion, Question, SolveQuestion, Specimen,
    SweepQuestion,
};
pub(super) use read::read;
