//! Plain marks in CSS pixels, with y downward, and the colours that they use.

use serde::{Deserialize, Serialize};

pub type Place = [f64; 2];

#[derive(Clone, Copy)]
pub struct Colour(pub [u8; 3], pub f64);

impl Colour {
    pub const fn hex(code: u32) -> Self {
        Self([(code >> 16) as u8, (code >> 8) as u8, code as u8], 1.0)
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self(self.0, opacity)
    }

    /// The colour `share` of the way along a ramp.
    pub fn along(ramp: &[u32], share: f64) -> Self {
        let place = share.clamp(0.0, 0.9999) * (ramp.len() - 1) as f64;
        let [low, high] = [0, 1].map(|next| Self::hex(ramp[place as usize + next]).0);
        Self(
            [0, 1, 2].map(|part| {
                (f64::from(low[part])
                    + (f64::from(high[part]) - f64::from(low[part])) * place.fract())
                    as u8
            }),
            1.0,
        )
    }
}

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Theme {
    pub dark: bool,
    /// In pixels.
    pub text_size: f64,
}

impl Theme {
    pub fn pick(&self, light: u32, dark: u32) -> Colour {
        Colour::hex(if self.dark { dark } else { light })
    }

    pub fn paper(&self) -> Colour {
        self.pick(0xffffff, 0x171b21)
    }

    pub fn ink(&self) -> Colour {
        self.pick(0x1d242c, 0xe6e9ed)
    }

    pub fn muted(&self) -> Colour {
        self.pick(0x59636e, 0xa2acb8)
    }

    pub fn grid(&self) -> Colour {
        self.pick(0xe3e6ea, 0x2c333c)
    }

    /// The palette of Okabe and Ito (2008), which stays distinct with colour blindness.
    pub fn series(&self, index: usize) -> Colour {
        let (light, dark) = [
            (0x0072b2, 0x56b4e9),
            (0xd55e00, 0xf0853a),
            (0x009e73, 0x2fc79c),
            (0xcc79a7, 0xe39ac4),
            (0xe69f00, 0xf0e442),
            (0x1d242c, 0xe6e9ed),
        ][index % SERIES_COLOURS];
        self.pick(light, dark)
    }
}

pub const SERIES_COLOURS: usize = 6;

/// Where a text's place lies within it: −1 left or top, 0 the middle, 1 right or bottom.
pub type Anchor = [i8; 2];

pub enum Mark {
    /// `dash` is the length of a dash and of a gap.
    Line {
        points: Vec<Place>,
        colour: Colour,
        width: f64,
        dash: Option<[f64; 2]>,
    },
    Area {
        points: Vec<Place>,
        colour: Colour,
    },
    Dot {
        at: Place,
        radius: f64,
        colour: Colour,
    },
    Text {
        at: Place,
        text: String,
        colour: Colour,
        size: f64,
        anchor: Anchor,
        upright: bool,
    },
}

/// The data point nearest to the pointer.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Spot {
    pub at: [f64; 2],
    pub lines: Vec<String>,
}

pub struct Scene {
    pub size: [f64; 2],
    pub theme: Theme,
    pub marks: Vec<Mark>,
    pub spot: Option<Spot>,
    pointer: Option<Place>,
}

impl Scene {
    pub fn new(size: [f64; 2], theme: Theme, pointer: Option<Place>) -> Self {
        let mut scene = Self { size, theme, marks: Vec::new(), spot: None, pointer };
        scene.rectangle([0.0; 2], size, theme.paper());
        scene
    }

    /// The text size, which all spacing follows.
    pub fn em(&self) -> f64 {
        self.theme.text_size
    }

    /// An estimate, the same for every backend.
    pub fn text_width(&self, text: &str) -> f64 {
        let width = |letter: char| {
            if " .,:;il()'⁰¹²³⁴⁵⁶⁷⁸⁹⁻".contains(letter) {
                0.33
            } else if letter.is_ascii_uppercase() || "mw%Δ".contains(letter) {
                0.72
            } else {
                0.55
            }
        };
        text.chars().map(width).sum::<f64>() * self.em()
    }

    /// The text, cut to fit.
    pub fn fitted(&self, text: &str, width: f64) -> String {
        let mut kept = text.to_owned();
        while self.text_width(&kept) > width && kept.pop().is_some() {}
        if kept.len() < text.len() && kept.pop().is_some() { kept + "…" } else { kept }
    }

    pub fn line(&mut self, points: impl Into<Vec<Place>>, colour: Colour, width: f64) {
        self.dashed(points, colour, width, None);
    }

    pub fn dashed(
        &mut self,
        points: impl Into<Vec<Place>>,
        colour: Colour,
        width: f64,
        dash: Option<[f64; 2]>,
    ) {
        self.marks.push(Mark::Line { points: points.into(), colour, width, dash });
    }

    pub fn area(&mut self, points: impl Into<Vec<Place>>, colour: Colour) {
        self.marks.push(Mark::Area { points: points.into(), colour });
    }

    pub fn rectangle(&mut self, [left, top]: Place, [right, bottom]: Place, colour: Colour) {
        self.area([[left, top], [right, top], [right, bottom], [left, bottom]], colour);
    }

    pub fn dot(&mut self, at: Place, radius: f64, colour: Colour) {
        self.marks.push(Mark::Dot { at, radius, colour });
    }

    pub fn ring(&mut self, at: Place, radius: f64, colour: Colour) {
        self.dot(at, radius, colour);
        self.dot(at, radius * 0.58, self.theme.paper());
    }

    /// A line with its head at `to`.
    pub fn arrow(&mut self, from: Place, to: Place, colour: Colour, width: f64) {
        let length = libm::hypot(to[0] - from[0], to[1] - from[1]).max(1e-9);
        let [x, y] = [0, 1].map(|part| (to[part] - from[part]) / length * (3.0 + 2.5 * width));
        self.line([from, [to[0] - x / 2.0, to[1] - y / 2.0]], colour, width);
        self.area(
            [
                to,
                [to[0] - x - 0.4 * y, to[1] - y + 0.4 * x],
                [to[0] - x + 0.4 * y, to[1] - y - 0.4 * x],
            ],
            colour,
        );
    }

    pub fn text(&mut self, at: Place, text: &str, colour: Colour, anchor: Anchor) {
        self.write(at, text, colour, anchor, false);
    }

    /// Reads from the bottom up.
    pub fn upright_text(&mut self, at: Place, text: &str, colour: Colour) {
        self.write(at, text, colour, [0, 0], true);
    }

    fn write(&mut self, at: Place, text: &str, colour: Colour, anchor: Anchor, upright: bool) {
        // XML cannot hold these.
        let text = text.replace(
            |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'),
            " ",
        );
        self.marks.push(Mark::Text { at, text, colour, size: self.em(), anchor, upright });
    }

    /// Offers a data point to the pointer. `lines` is only called for one that is nearer than the last.
    pub fn offer(&mut self, at: Place, lines: impl FnOnce() -> Vec<String>) {
        let Some(pointer) = self.pointer else { return };
        let distance = |at: Place| libm::hypot(at[0] - pointer[0], at[1] - pointer[1]);
        if distance(at) < self.spot.as_ref().map_or(90.0, |spot| distance(spot.at)) {
            self.spot = Some(Spot { at, lines: lines() });
        }
    }
}
