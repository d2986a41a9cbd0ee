//! Links: a case, deflated with a checksum (zlib), in base64url after the `#`.

mod bases;
mod fragment;

pub use fragment::{read, write, write_short};
