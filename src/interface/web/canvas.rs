//! Draws a scene on a canvas of the page.

use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::presentation::plot::{Scene, render};

/// plotters works in whole units, so it is given this many to a CSS pixel, and the context scales
/// them down. A larger canvas would do as well, but without a GPU the main thread fills its pixels.
const UNITS_PER_PIXEL: f64 = 8.0;

/// `density` is the canvas's pixels to a CSS pixel.
pub fn draw(scene: &Scene, canvas: HtmlCanvasElement, density: f64) -> Result<(), JsValue> {
    let pixels @ [width, height] = scene.size.map(|length| (length * density).round() as u32);
    if [canvas.width(), canvas.height()] != pixels {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let units = scene.size.map(|length| (length * UNITS_PER_PIXEL).round());
    let [across, down] = [0, 1].map(|axis| f64::from(pixels[axis]) / units[axis]);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or("no canvas")?.dyn_into()?;
    context.set_transform(across, 0.0, 0.0, down, 0.0, 0.0)?;
    context.set_line_join("round");

    let backend = CanvasBackend::with_canvas_object(canvas).ok_or("no canvas")?;
    // plotters keeps points within the canvas's size in pixels. Negative margins widen that.
    let [right, bottom] = [0, 1].map(|axis| pixels[axis] as i32 - units[axis] as i32);
    let area = backend.into_drawing_area().margin(0, bottom, 0, right);
    Ok(render::draw(scene, &area, UNITS_PER_PIXEL, 1.0).map_err(|cause| cause.to_string())?)
}
