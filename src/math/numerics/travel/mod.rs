//! The time to travel along a line at a speed that depends on the place: ∫ dx / speed(x).
//!
//! Panels of the seven-point Lobatto–Kronrod rule (Gander and Gautschi 2000) march from the start,
//! each lane with its own step. Three null rules together estimate the error, so that a
//! kink cannot cancel it by chance. Weakness: a feature that is narrower than the spacing of the
//! nodes and leaves no trace at them goes unseen, so known kinks must be listed.

mod barrier;
mod march;
mod panel;
mod route;
#[cfg(test)]
mod tests;

pub use march::travel;
pub use route::{Journey, Leg, Probe, Route};
