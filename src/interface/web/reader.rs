//! The table reader, for a worker of its own.

use std::io::Read;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::convert::{from_js, to_js};
use crate::input::import::{self, Imported, Preview, Question, Stop};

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

#[derive(Serialize, tsify::Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    Imported(Imported),
    Question(Question),
}

/// A refusal is thrown.
#[wasm_bindgen(unchecked_return_type = "Outcome")]
pub fn read(
    #[wasm_bindgen(unchecked_param_type = "(most: number) => Uint8Array")] next: js_sys::Function,
    size: f64,
    #[wasm_bindgen(unchecked_param_type = "ImportOptions")] options: JsValue,
    #[wasm_bindgen(unchecked_param_type = "(preview: Preview) => void")] show: js_sys::Function,
) -> Result<JsValue, JsValue> {
    let source = std::io::BufReader::with_capacity(1 << 20, Chunks(next));
    let mut show = |preview: &Preview| _ = show.call1(&JsValue::NULL, &to_js(preview));
    Ok(to_js(&match import::read(source, Some(size as u64), &from_js(options)?, &mut show) {
        Ok(imported) => Outcome::Imported(imported),
        Err(Stop::Asked(question)) => Outcome::Question(question),
        Err(Stop::Refused(error)) => return Err(error.into()),
    }))
}
