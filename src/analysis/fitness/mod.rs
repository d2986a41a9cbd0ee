//! Whether a crack of known size is fit for service: the verdict, and the sizes that are tolerable.

mod run;
mod tolerable;
mod verdict;

pub use run::Sizes;
pub(super) use run::{judge, sizes};
pub use tolerable::Tolerable;
pub use verdict::{Judgement, Now, Verdict};
