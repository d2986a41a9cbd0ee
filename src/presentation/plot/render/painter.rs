//! Turns plain marks into the elements of plotters.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::presentation::plot::colour::Colour;
use crate::presentation::plot::scene::{Anchor, Dash, Place, Text};

const FONT: &str = "Helvetica, Arial, sans-serif";

pub type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

pub struct Painter<'a, B: DrawingBackend> {
    pub area: &'a DrawingArea<B, Shift>,
    pub scale: f64,
    pub font_scale: f64,
}

impl<B: DrawingBackend> Painter<'_, B> {
    pub fn area(&self, outline: &[Place], colour: Colour) -> Drawn<B> {
        self.area.draw(&Polygon::new(self.points(outline), rgba(colour).filled()))
    }

    pub fn dot(&self, centre: Place, radius: f64, colour: Colour) -> Drawn<B> {
        self.area.draw(&Circle::new(self.point(centre), self.length(radius), rgba(colour).filled()))
    }

    pub fn line(
        &self,
        places: &[Place],
        colour: Colour,
        width: f64,
        dash: Option<Dash>,
    ) -> Drawn<B> {
        let points = self.points(places);
        let style = self.stroke(colour, width);
        let Some(Dash { length, gap }) = dash else {
            return self.area.draw(&PathElement::new(points, style));
        };
        let path = DashedPathElement::new(points, self.length(length), self.length(gap), style);
        self.area.draw(&path)
    }

    pub fn text(&self, text: &Text) -> Drawn<B> {
        let style = self.lettering(text.size, text.colour).pos(position(text.anchor));
        let style = if text.upright { style.transform(FontTransform::Rotate270) } else { style };
        self.area.draw_text(&text.words, &style, self.point(text.place))
    }

    pub fn stroke(&self, colour: Colour, width: f64) -> ShapeStyle {
        rgba(colour).stroke_width(self.length(width).max(1) as u32)
    }

    pub fn lettering(&self, size: f64, colour: Colour) -> TextStyle<'static> {
        let size = size * self.scale * self.font_scale;
        FontDesc::new(FontFamily::Name(FONT), size, FontStyle::Normal).color(&rgba(colour))
    }

    pub fn length(&self, pixels: f64) -> i32 {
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
        Anchor::BottomRight => Pos::new(HPos::Right, VPos::Bottom),
    }
}
