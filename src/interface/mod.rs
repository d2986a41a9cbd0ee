//! Thin shells around the engine: the Rust library, the command, and WebAssembly.

pub mod api;
#[cfg(not(target_arch = "wasm32"))]
pub mod cli;
#[cfg(target_arch = "wasm32")]
mod web;
