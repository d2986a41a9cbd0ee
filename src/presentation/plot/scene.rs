//! Plain marks in CSS pixels, with y downward.

use serde::{Deserialize, Serialize};

use super::colour::{Colour, Theme};
use super::ruler::Ruler;

/// How near the pointer must be to a data point to show its values, in pixels.
const POINTER_REACH: f64 = 90.0;

pub type Place = [f64; 2];

/// The point of a text that lies on its place.
#[derive(Clone, Copy)]
pub enum Anchor {
    TopLeft,
    Top,
    TopRight,
    Left,
    Centre,
    Right,
    BottomLeft,
    BottomRight,
}

#[derive(Clone, Copy)]
pub struct Dash {
    pub length: f64,
    pub gap: f64,
}

pub struct Text {
    pub place: Place,
    pub words: String,
    pub colour: Colour,
    pub size: f64,
    pub anchor: Anchor,
    /// Reads from the bottom up.
    pub upright: bool,
}

/// A ruler and its heading.
pub struct Scale {
    pub ruler: Ruler,
    pub heading: String,
}

/// The grid, the axes and their labels, which reach out to the scene's sides and foot.
pub struct Mesh {
    /// The top left and the bottom right of the plotting area.
    pub corners: [Place; 2],
    pub x: Scale,
    /// Bars have none.
    pub y: Option<Scale>,
}

/// The ends of a chart's axes, in shown units after any logarithm.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Zoom {
    pub x: [f64; 2],
    pub y: [f64; 2],
}

/// What a chart shows, and where.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Viewport {
    /// The top left and the bottom right.
    pub corners: [[f64; 2]; 2],
    pub zoom: Zoom,
}

pub enum Mark {
    Line { points: Vec<Place>, colour: Colour, width: f64, dash: Option<Dash> },
    Area { points: Vec<Place>, colour: Colour },
    Dot { centre: Place, radius: f64, colour: Colour },
    Text(Text),
    Mesh(Box<Mesh>),
}

/// The data point nearest to the pointer.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Spot {
    pub place: [f64; 2],
    pub lines: Vec<String>,
}

pub struct Scene {
    pub size: [f64; 2],
    pub theme: Theme,
    pub marks: Vec<Mark>,
    pub spot: Option<Spot>,
    pub viewport: Option<Viewport>,
    /// Without it, a chart shows all its data.
    pub zoom: Option<Zoom>,
    /// Whether words are left out, and take no room.
    pub is_thumbnail: bool,
    pointer: Option<Place>,
}

impl Scene {
    pub fn new(size: [f64; 2], theme: Theme, pointer: Option<Place>) -> Self {
        let mut scene = Self {
            size,
            theme,
            marks: Vec::new(),
            spot: None,
            viewport: None,
            zoom: None,
            is_thumbnail: false,
            pointer,
        };
        scene.rectangle([0.0; 2], size, theme.paper());
        scene
    }

    pub fn width(&self) -> f64 {
        self.size[0]
    }

    pub fn height(&self) -> f64 {
        self.size[1]
    }

    /// The text size, which all spacing follows.
    pub fn em(&self) -> f64 {
        self.theme.text_size
    }

    /// An estimate, the same for every backend.
    pub fn text_width(&self, text: &str) -> f64 {
        if self.is_thumbnail {
            0.0
        } else {
            text.chars().map(letter_width).sum::<f64>() * self.em()
        }
    }

    /// The text, cut to fit.
    pub fn fitted(&self, text: &str, width: f64) -> String {
        let mut kept = text.to_owned();
        while self.text_width(&kept) > width && kept.pop().is_some() {}
        if kept.len() < text.len() && kept.pop().is_some() { kept + "…" } else { kept }
    }

    pub fn line(&mut self, points: impl Into<Vec<Place>>, colour: Colour, width: f64) {
        self.marks.push(Mark::Line { points: points.into(), colour, width, dash: None });
    }

    pub fn dashed(
        &mut self,
        points: impl Into<Vec<Place>>,
        colour: Colour,
        width: f64,
        dash: Dash,
    ) {
        self.marks.push(Mark::Line { points: points.into(), colour, width, dash: Some(dash) });
    }

    pub fn area(&mut self, points: impl Into<Vec<Place>>, colour: Colour) {
        self.marks.push(Mark::Area { points: points.into(), colour });
    }

    pub fn rectangle(&mut self, [left, top]: Place, [right, bottom]: Place, colour: Colour) {
        self.area([[left, top], [right, top], [right, bottom], [left, bottom]], colour);
    }

    pub fn dot(&mut self, centre: Place, radius: f64, colour: Colour) {
        self.marks.push(Mark::Dot { centre, radius, colour });
    }

    pub fn ring(&mut self, centre: Place, radius: f64, colour: Colour) {
        self.dot(centre, radius, colour);
        self.dot(centre, radius * 0.58, self.theme.paper());
    }

    pub fn arrow(&mut self, tail: Place, tip: Place, colour: Colour, width: f64) {
        let length = distance(tip, tail).max(1e-9);
        let head_length = 3.0 + 2.5 * width;
        let [x, y] = tip;
        let head_x = (x - tail[0]) / length * head_length;
        let head_y = (y - tail[1]) / length * head_length;
        self.line([tail, [x - head_x / 2.0, y - head_y / 2.0]], colour, width);
        let barb = |side: f64| [x - head_x - side * head_y, y - head_y + side * head_x];
        self.area([tip, barb(0.4), barb(-0.4)], colour);
    }

    pub fn text(&mut self, place: Place, text: &str, colour: Colour, anchor: Anchor) {
        self.marks.push(Mark::Text(self.level_text(place, text, colour, anchor)));
    }

    /// Reads from the bottom up.
    pub fn upright_text(&mut self, centre: Place, text: &str, colour: Colour) {
        let level = self.level_text(centre, text, colour, Anchor::Centre);
        self.marks.push(Mark::Text(Text { upright: true, ..level }));
    }

    fn level_text(&self, place: Place, text: &str, colour: Colour, anchor: Anchor) -> Text {
        Text { place, words: printable(text), colour, size: self.em(), anchor, upright: false }
    }

    /// Offers a data point to the pointer. `lines` is only called for the nearest so far.
    pub fn offer(&mut self, place: Place, lines: impl FnOnce() -> Vec<String>) {
        let Some(pointer) = self.pointer else { return };
        let nearest =
            self.spot.as_ref().map_or(POINTER_REACH, |spot| distance(spot.place, pointer));
        if distance(place, pointer) < nearest {
            self.spot = Some(Spot { place, lines: lines() });
        }
    }
}

fn distance(first: Place, second: Place) -> f64 {
    libm::hypot(first[0] - second[0], first[1] - second[1])
}

/// In em.
fn letter_width(letter: char) -> f64 {
    if " .,:;il()'⁰¹²³⁴⁵⁶⁷⁸⁹⁻".contains(letter) {
        0.33
    } else if letter.is_ascii_uppercase() || "mw%Δ".contains(letter) {
        0.72
    } else {
        0.55
    }
}

/// Without the characters that XML refuses.
pub fn printable(text: &str) -> String {
    text.replace(
        |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}
