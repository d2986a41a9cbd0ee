//! Joins a case's model to a method: curves, systems and studies.
//!
//! Each analysis is an `async fn` that hands tasks to a [`Pool`] and awaits their replies. A shell
//! takes the tasks to threads or Web Workers. Replies are used in a fixed order, so results are the
//! same on any number of workers.

mod analyse;
pub mod annual;
mod assess;
mod assessment;
pub mod design;
pub mod doubts;
mod driver;
mod findings;
pub mod fitness;
mod flag_shares;
mod follow;
pub mod learnt;
pub mod leverage;
mod pool;
#[cfg(not(target_arch = "wasm32"))]
pub mod score;
pub mod sn;
pub mod study;
mod subject;
pub mod system;
mod task;
pub mod validation;
mod worker;

pub use analyse::analyse;
pub use assessment::{Assessment, Epoch};
pub use driver::Driver;
pub use findings::Findings;
pub use flag_shares::FlagShares;
pub use worker::Worker;
