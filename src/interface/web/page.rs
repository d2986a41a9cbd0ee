//! The page's own bindings: a [`Session`] on the main thread, and an engine in each worker.

use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::canvas;
use super::convert::{from_js, to_js};
use crate::analysis::Worker;
use crate::case::{file, link};
use crate::presentation::plot::render;
use crate::presentation::session::{self, Session};

/// @internal
#[wasm_bindgen]
#[derive(Default)]
pub struct PageEngine(Worker);

#[wasm_bindgen]
impl PageEngine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn perform(&mut self, task: &[u8]) -> Vec<u8> {
        self.0.perform(task)
    }
}

/// @internal
#[wasm_bindgen]
#[derive(Default)]
pub struct PageSession(Session);

#[wasm_bindgen]
impl PageSession {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    #[wasm_bindgen(unchecked_return_type = "Library")]
    pub fn library() -> JsValue {
        to_js(&session::library())
    }

    /// Whole numbers up to 2⁵³ survive JSON; nine digits are easier to pass on.
    #[wasm_bindgen(js_name = newSeed)]
    pub fn new_seed() -> Result<u32, JsError> {
        Ok(getrandom::u32().map_err(|cause| JsError::new(&cause.to_string()))? % 1_000_000_000)
    }

    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(&mut self, bytes: &[u8]) -> Result<(), JsValue> {
        Ok(self.0.open(file::read(bytes)?)?)
    }

    #[wasm_bindgen(js_name = openLink)]
    pub fn open_link(&mut self, address: &str) -> Result<(), JsValue> {
        Ok(self.0.open(link::read(address)?)?)
    }

    /// Takes a case of the library's. `units` names a system, or is empty for the case's own.
    pub fn load(&mut self, json: &str, units: &str) {
        self.0.load(serde_json::from_str(json).unwrap_or_default(), units);
    }

    /// Takes a case that the session has offered.
    pub fn take(&mut self, json: &str) {
        self.0.take(serde_json::from_str(json).unwrap_or_default());
    }

    pub fn snapshot(&self) -> String {
        self.0.snapshot()
    }

    pub fn restore(&mut self, snapshot: &str) -> bool {
        self.0.restore(snapshot)
    }

    pub fn edit(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Edit")] edit: JsValue,
    ) -> Result<(), JsValue> {
        self.0.edit(from_js(edit)?);
        Ok(())
    }

    #[wasm_bindgen(unchecked_return_type = "Asked[]")]
    pub fn questions(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Record<string, string>")] typed: JsValue,
        today: f64,
    ) -> Result<JsValue, JsValue> {
        Ok(to_js(&self.0.draft(&from_js(typed)?, today).asked()))
    }

    /// The JSON of the case that the answers give. The session's own case stays.
    #[wasm_bindgen(js_name = newCase)]
    pub fn new_case(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Record<string, string>")] typed: JsValue,
        today: f64,
    ) -> Result<String, JsValue> {
        Ok(self.0.draft(&from_js(typed)?, today).case()?.to_string())
    }

    pub fn file(&self) -> String {
        file::write(self.0.case())
    }

    pub fn link(&self) -> String {
        link::write_short(self.0.case())
    }

    #[wasm_bindgen(unchecked_return_type = "FormNode[]")]
    pub fn form(&self) -> JsValue {
        to_js(&self.0.form())
    }

    #[wasm_bindgen(unchecked_return_type = "View")]
    pub fn view(&self) -> JsValue {
        to_js(&self.0.view())
    }

    #[wasm_bindgen(js_name = isBlank)]
    pub fn is_blank(&self) -> bool {
        self.0.is_blank()
    }

    pub fn milestones(&self) -> usize {
        self.0.milestones()
    }

    #[wasm_bindgen(unchecked_return_type = "Table[]")]
    pub fn tables(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Tables")] which: JsValue,
    ) -> Result<JsValue, JsValue> {
        Ok(to_js(&self.0.tables(&from_js(which)?)))
    }

    pub fn csv(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Tables")] which: JsValue,
        index: usize,
    ) -> Result<String, JsValue> {
        Ok(self.0.tables(&from_js(which)?).get(index).map(|table| table.csv()).unwrap_or_default())
    }

    #[wasm_bindgen(js_name = resultJson)]
    pub fn result_json(&self) -> String {
        self.0.result_json()
    }

    /// As HTML. There is none past the last.
    #[wasm_bindgen(js_name = reportPart)]
    pub fn report_part(&self, index: usize, date: &str, link: &str) -> Option<String> {
        self.0.with_document(date, link, |document| document.part(index))?
    }

    #[wasm_bindgen(js_name = runningHead)]
    pub fn running_head(&self) -> Option<String> {
        self.0.with_document("", "", |document| document.running_head())
    }

    /// Fits distributions to numbers, given as JSON, for the input at `path`.
    pub fn fit(&mut self, path: &str, values: &str) -> Result<(), JsValue> {
        Ok(self.0.fit(path, serde_json::from_str(values).unwrap_or_default())?)
    }

    /// Sizes the canvas, at `density` pixels to a CSS pixel, and draws. It returns false, and
    /// leaves the canvas alone, if there is nothing to draw yet.
    pub fn draw(
        &self,
        canvas: HtmlCanvasElement,
        #[wasm_bindgen(unchecked_param_type = "Picture")] picture: JsValue,
        density: f64,
    ) -> Result<bool, JsValue> {
        let Some(scene) = self.0.scene(&from_js(picture)?, None) else { return Ok(false) };
        canvas::draw(&scene, canvas, density)?;
        Ok(true)
    }

    pub fn svg(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Picture")] picture: JsValue,
    ) -> Result<Option<String>, JsValue> {
        Ok(self.0.scene(&from_js(picture)?, None).map(|scene| render::svg(&scene)))
    }

    #[wasm_bindgen(unchecked_return_type = "Spot | undefined")]
    pub fn spot(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Picture")] picture: JsValue,
        x: f64,
        y: f64,
    ) -> Result<JsValue, JsValue> {
        Ok(to_js(&self.0.scene(&from_js(picture)?, Some([x, y])).and_then(|scene| scene.spot)))
    }

    /// Only a chart has one.
    #[wasm_bindgen(unchecked_return_type = "Viewport | undefined")]
    pub fn viewport(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Picture")] picture: JsValue,
    ) -> Result<JsValue, JsValue> {
        Ok(to_js(&self.0.scene(&from_js(picture)?, None).and_then(|scene| scene.viewport)))
    }

    #[wasm_bindgen(js_name = nextTask)]
    pub fn next_task(&mut self, id: u32) -> Option<Vec<u8>> {
        self.0.next_task(id)
    }

    pub fn awaits(&self, id: u32) -> bool {
        self.0.awaits(id)
    }

    pub fn receive(&mut self, id: u32, reply: &[u8]) {
        self.0.receive(id, reply);
    }

    pub fn stop(&mut self) {
        self.0.stop();
    }

    pub fn resume(&mut self) {
        self.0.refresh();
    }

    pub fn validate(&mut self) {
        self.0.validate();
    }

    #[wasm_bindgen(js_name = stopValidation)]
    pub fn stop_validation(&mut self) {
        self.0.stop_validation();
    }
}
