//! Draws a scene with plotters.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::colour::Colour;
use super::scene::{Anchor, Dash, Mark, Place, Scene, Text};

const FONT: &str = "Helvetica, Arial, sans-serif";
/// plotters works in whole units, so an SVG is drawn larger and scaled down.
const SVG_SCALE: f64 = 8.0;
/// plotters' SVG backend divides font sizes by this.
const SVG_FONT_SHRINK: f64 = 1.24;

type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// `scale` is the backend's units to a CSS pixel.
pub fn draw<B: DrawingBackend>(
    scene: &Scene,
    area: &DrawingArea<B, Shift>,
    scale: f64,
    font_scale: f64,
) -> Drawn<B> {
    let painter = Painter { area, scale, font_scale };
    for mark in &scene.marks {
        painter.mark(mark)?;
    }
    area.present()
}

pub fn svg(scene: &Scene) -> String {
    let [width, height] = scene.size.map(|length| (length * SVG_SCALE) as u32);
    let mut text = String::new();
    let area = SVGBackend::with_string(&mut text, (width, height)).into_drawing_area();
    draw(scene, &area, SVG_SCALE, SVG_FONT_SHRINK).expect("writing to a string cannot fail");
    drop(area);
    let drawn_size = format!(r#"width="{width}" height="{height}""#);
    let shown_size = format!(r#"width="{}" height="{}""#, scene.width(), scene.height());
    text.replacen(&drawn_size, &format!(r#"{shown_size} stroke-linejoin="round""#), 1)
}

struct Painter<'a, B: DrawingBackend> {
    area: &'a DrawingArea<B, Shift>,
    scale: f64,
    font_scale: f64,
}

impl<B: DrawingBackend> Painter<'_, B> {
    fn mark(&self, mark: &Mark) -> Drawn<B> {
        match *mark {
            Mark::Line { ref points, colour, width, dash } => {
                self.line(points, colour, width, dash)
            }
            Mark::Area { ref points, colour } => {
                self.area.draw(&Polygon::new(self.points(points), rgba(colour).filled()))
            }
            Mark::Dot { centre, radius, colour } => {
                let style = rgba(colour).filled();
                self.area.draw(&Circle::new(self.point(centre), self.length(radius), style))
            }
            Mark::Text(ref text) => self.text(text),
        }
    }

    fn line(&self, places: &[Place], colour: Colour, width: f64, dash: Option<Dash>) -> Drawn<B> {
        let points = self.points(places);
        let style = rgba(colour).stroke_width(self.length(width).max(1) as u32);
        let Some(Dash { length, gap }) = dash else {
            return self.area.draw(&PathElement::new(points, style));
        };
        let path = DashedPathElement::new(points, self.length(length), self.length(gap), style);
        self.area.draw(&path)
    }

    fn text(&self, text: &Text) -> Drawn<B> {
        let size = text.size * self.scale * self.font_scale;
        let turn = if text.upright { FontTransform::Rotate270 } else { FontTransform::None };
        let font = FontDesc::new(FontFamily::Name(FONT), size, FontStyle::Normal).transform(turn);
        let style = font.color(&rgba(text.colour)).pos(position(text.anchor));
        self.area.draw_text(&text.words, &style, self.point(text.place))
    }

    fn length(&self, pixels: f64) -> i32 {
        (pixels * self.scale).round() as i32
    }

    fn point(&self, [x, y]: Place) -> (i32, i32) {
        (self.length(x), self.length(y))
    }

    fn points(&self, places: &[Place]) -> Vec<(i32, i32)> {
        places.iter().map(|&place| self.point(place)).collect()
    }
}

fn rgba(Colour { rgb: [red, green, blue], opacity }: Colour) -> RGBAColor {
    RGBAColor(red, green, blue, opacity)
}

fn position(anchor: Anchor) -> Pos {
    match anchor {
        Anchor::TopLeft => Pos::new(HPos::Left, VPos::Top),
        Anchor::Top => Pos::new(HPos::Center, VPos::Top),
        Anchor::TopRight => Pos::new(HPos::Right, VPos::Top),
        Anchor::Left => Pos::new(HPos::Left, VPos::Center),
        Anchor::Centre => Pos::new(HPos::Center, VPos::Center),
        Anchor::Right => Pos::new(HPos::Right, VPos::Center),
        Anchor::BottomLeft => Pos::new(HPos::Left, VPos::Bottom),
        Anchor::Bottom => Pos::new(HPos::Center, VPos::Bottom),
        Anchor::BottomRight => Pos::new(HPos::Right, VPos::Bottom),
    }
}
