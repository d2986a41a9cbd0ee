//! The calculation report, as HTML. The page and the command line give the same one.

mod front;
mod html;
mod inputs;
mod sheets;

pub use sheets::Document;
