//! Whether a crack of known size is fit for service: the verdict, and the sizes that are tolerable.

mod run;
mod tolerable;
mod verdict;

pub use run::Fitness;
pub(super) use run::run;
pub use tolerable::Tolerable;
pub use verdict::{Judgement, Verdict};
