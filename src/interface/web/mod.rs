//! The WebAssembly shell.
//!
//! `run`, `toLink` and `fromLink` are the public interface, which later releases keep. Everything
//! else serves the page and may change with it. The `reader` feature builds the table reader
//! instead, which the page loads only when it is needed.

#[cfg(all(feature = "bench", not(feature = "reader")))]
mod bench;
#[cfg(not(feature = "reader"))]
mod canvas;
mod convert;
#[cfg(not(feature = "reader"))]
mod page;
#[cfg(not(feature = "reader"))]
mod public;
#[cfg(feature = "reader")]
mod reader;
