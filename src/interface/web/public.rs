//! The functions that other pages may call. Each throws an `Error` with a `field` on bad input.

use wasm_bindgen::prelude::*;

use crate::interface::api::Case;

/// Runs a case, given as JSON, on the calling thread, and returns the result as JSON.
#[wasm_bindgen]
pub fn run(case_json: &str) -> Result<String, JsValue> {
    Ok(Case::from_json(case_json)?.run()?.to_json())
}

/// The fragment of a link to a case, starting with `#`.
#[wasm_bindgen(js_name = toLink)]
pub fn to_link(case_json: &str) -> Result<String, JsValue> {
    Ok(Case::from_json(case_json)?.to_link())
}

/// The case in a link, as JSON.
#[wasm_bindgen(js_name = fromLink)]
pub fn from_link(link: &str) -> Result<String, JsValue> {
    Ok(Case::from_link(link)?.to_json())
}
