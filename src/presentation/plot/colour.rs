//! Colours, and the light and dark themes that choose among them.

use serde::Deserialize;

#[derive(Clone, Copy)]
pub struct Colour {
    pub rgb: [u8; 3],
    pub opacity: f64,
}

impl Colour {
    pub const WHITE: Self = Self::hex(0xffffff);
    pub const BLACK: Self = Self::hex(0x000000);

    pub const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self { rgb: [red, green, blue], opacity: 1.0 }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// The colour `share` of the way along a ramp.
    pub fn along(ramp: &[u32], share: f64) -> Self {
        let position = share.clamp(0.0, 0.9999) * (ramp.len() - 1) as f64;
        let before = Self::hex(ramp[position as usize]).rgb.map(f64::from);
        let after = Self::hex(ramp[position as usize + 1]).rgb.map(f64::from);
        let mixed = |channel: usize| {
            (before[channel] + (after[channel] - before[channel]) * position.fract()) as u8
        };
        Self { rgb: std::array::from_fn(mixed), opacity: 1.0 }
    }
}

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Theme {
    pub dark: bool,
    /// In pixels.
    pub text_size: f64,
}

/// The palette of Okabe and Ito (2008), which stays distinct with colour blindness.
const LIGHT_SERIES: [u32; SERIES_COLOURS] =
    [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x1d242c];
const DARK_SERIES: [u32; SERIES_COLOURS] =
    [0x56b4e9, 0xf0853a, 0x2fc79c, 0xe39ac4, 0xf0e442, 0xe6e9ed];
pub const SERIES_COLOURS: usize = 6;

impl Theme {
    /// As a picture is exported and printed: the same on every screen.
    pub const ON_PAPER: Self = Self { dark: false, text_size: 13.0 };

    pub fn light_or_dark(&self, light: u32, dark: u32) -> Colour {
        Colour::hex(if self.dark { dark } else { light })
    }

    pub fn paper(&self) -> Colour {
        self.light_or_dark(0xffffff, 0x171b21)
    }

    pub fn ink(&self) -> Colour {
        self.light_or_dark(0x1d242c, 0xe6e9ed)
    }

    pub fn muted(&self) -> Colour {
        self.light_or_dark(0x59636e, 0xa2acb8)
    }

    pub fn grid(&self) -> Colour {
        self.light_or_dark(0xe3e6ea, 0x2c333c)
    }

    pub fn series(&self, index: usize) -> Colour {
        let index = index % SERIES_COLOURS;
        self.light_or_dark(LIGHT_SERIES[index], DARK_SERIES[index])
    }
}
