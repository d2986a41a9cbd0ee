//! Small runs beside the main one, which look for a reason to distrust its answer.

mod contrast;
mod findings;
mod stall;
mod test_lives;

pub use contrast::{Compared, Contrast};
pub use findings::{Doubts, run};
pub use stall::Stall;
pub use test_lives::Contradiction;
