//! Draws a scene with plotters.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::scene::{Colour, Mark, Place, Scene};

const FONT: &str = "Helvetica, Arial, sans-serif";
/// plotters works in whole units, so an SVG is drawn larger and scaled down.
const SVG_SCALE: f64 = 8.0;
/// plotters' SVG backend divides font sizes by this.
const SVG_FONT_SHRINK: f64 = 1.24;

/// `scale` is the backend's units to a CSS pixel.
pub fn draw<B: DrawingBackend>(
    scene: &Scene,
    area: &DrawingArea<B, Shift>,
    scale: f64,
    font_scale: f64,
) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
    let whole = |length: f64| (length * scale).round() as i32;
    let place = |at: &Place| (whole(at[0]), whole(at[1]));
    let paint =
        |&Colour([red, green, blue], opacity): &Colour| RGBAColor(red, green, blue, opacity);
    for mark in &scene.marks {
        match mark {
            Mark::Line { points, colour, width, dash } => {
                let (points, style) = (
                    points.iter().map(place).collect::<Vec<_>>(),
                    paint(colour).stroke_width(whole(*width).max(1) as u32),
                );
                match dash {
                    Some([dash, gap]) => area.draw(&DashedPathElement::new(
                        points,
                        whole(*dash),
                        whole(*gap),
                        style,
                    ))?,
                    None => area.draw(&PathElement::new(points, style))?,
                }
            }
            Mark::Area { points, colour } => area.draw(&Polygon::new(
                points.iter().map(place).collect::<Vec<_>>(),
                paint(colour).filled(),
            ))?,
            Mark::Dot { at, radius, colour } => {
                area.draw(&Circle::new(place(at), whole(*radius), paint(colour).filled()))?
            }
            Mark::Text { at, text, colour, size, anchor, upright } => {
                let turn = if *upright { FontTransform::Rotate270 } else { FontTransform::None };
                let pos = Pos::new(
                    [HPos::Left, HPos::Center, HPos::Right][(anchor[0] + 1) as usize],
                    [VPos::Top, VPos::Center, VPos::Bottom][(anchor[1] + 1) as usize],
                );
                let font = FontDesc::new(
                    FontFamily::Name(FONT),
                    size * scale * font_scale,
                    FontStyle::Normal,
                )
                .transform(turn);
                area.draw_text(text, &font.color(&paint(colour)).pos(pos), place(at))?;
            }
        }
    }
    area.present()
}

pub fn svg(scene: &Scene) -> String {
    let [width, height] = scene.size.map(|length| (length * SVG_SCALE) as u32);
    let mut text = String::new();
    draw(
        scene,
        &SVGBackend::with_string(&mut text, (width, height)).into_drawing_area(),
        SVG_SCALE,
        SVG_FONT_SHRINK,
    )
    .expect("writing to a string cannot fail");
    text.replacen(
        &format!(r#"width="{width}" height="{height}""#),
        &format!(r#"width="{}" height="{}" stroke-linejoin="round""#, scene.size[0], scene.size[1]),
        1,
    )
}
