//! The table reader, for a worker of its own.

use std::io::Read;

use wasm_bindgen::prelude::*;

use super::convert::{from_js, to_js};
use crate::input::import;

/// Asks the worker for the next bytes of the file, so that the file is never held whole.
struct Chunks(js_sys::Function);

impl Read for Chunks {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let chunk = self
            .0
            .call1(&JsValue::NULL, &buffer.len().into())
            .map_err(|_| std::io::Error::other("it was moved or changed"))?;
        let chunk = js_sys::Uint8Array::from(chunk);
        chunk.copy_to(&mut buffer[..chunk.length() as usize]);
        Ok(chunk.length() as usize)
    }
}

fn buffered(next: js_sys::Function) -> impl Read {
    std::io::BufReader::with_capacity(1 << 20, Chunks(next))
}

#[wasm_bindgen(unchecked_return_type = "Preview")]
pub fn preview(
    #[wasm_bindgen(unchecked_param_type = "(most: number) => Uint8Array")] next: js_sys::Function,
    size: f64,
    #[wasm_bindgen(unchecked_param_type = "ImportOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    Ok(to_js(&import::preview(buffered(next), Some(size as u64), &from_js(options)?)?))
}

#[wasm_bindgen(unchecked_return_type = "Imported")]
pub fn read(
    #[wasm_bindgen(unchecked_param_type = "(most: number) => Uint8Array")] next: js_sys::Function,
    size: f64,
    #[wasm_bindgen(unchecked_param_type = "ImportOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    Ok(to_js(&import::read(buffered(next), Some(size as u64), &from_js(options)?)?))
}
