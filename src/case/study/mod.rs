//! Questions that take many runs of a case.

mod hot_spots;
pub(super) mod inputs;
mod plan;
mod question;
mod read;
pub mod starts;
mod sweep;

pub use hot_spots::HotSpotsQuestion;
pub use plan::{Costs, PlanQuestion};
pub use question::{
    Axis, ConvergenceQuestion, FittedInput, FlawSizeQuestion, Kitagawa, MatchQuestion, Question,
    SolveQuestion, Specimen, SweepQuestion,
};
pub(super) use read::read;
