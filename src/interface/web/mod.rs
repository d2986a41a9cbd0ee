//! The WebAssembly shell.
//!
//! `run`, `toLink` and `fromLink` are the public interface, which later releases keep. Everything
//! else serves the page and may change with it. The `reader` feature builds the table reader
//! instead, which the page loads only when it is needed.

#[cfg(all(feature = "bench", not(feature = "reader")))]
mod bench;
#[cfg(not(feature = "reader"))]
mod page;
#[cfg(not(feature = "reader"))]
mod public;
#[cfg(feature = "reader")]
mod reader;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::new()).expect("plain data")
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// A JavaScript `Error` with the path of the input in its `field`.
impl From<crate::Error> for JsValue {
    fn from(error: crate::Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        _ = js_sys::Reflect::set(&thrown, &"field".into(), &error.field().into());
        thrown.into()
    }
}
