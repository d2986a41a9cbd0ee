//! Draws the weld bead along the top of the section, and the flaws under it.

use std::f64::consts::PI;

use super::pane::Pane;
use crate::math::numerics::evenly_spaced;
use crate::model::portrait::Specimen;
use crate::presentation::plot::scene::{Place, Scene};

pub fn draw(scene: &mut Scene, pane: Pane, specimen: &Specimen) {
    let em = scene.em();
    let theme = scene.theme;
    let half_length = specimen.weld_length.map_or(pane.half_length, |length| length / 2.0);
    let left = pane.x(-half_length);
    let right = pane.x(half_length);
    let ripples = ((right - left) / (0.9 * em)).round().max(1.0);
    let ripple_width = (right - left) / ripples;
    let bead = Bead { left, right, base: pane.top, height: 1.25 * em, ripple_width };
    let shades = [theme.light_or_dark(0x9aa3ad, 0x5d6672), theme.light_or_dark(0xa9b1ba, 0x6a7480)];
    for (index, &shade) in (0..ripples as u32).zip(shades.iter().cycle()) {
        scene.area(bead.ripple(index), shade);
    }
    for flaw in &specimen.flaws {
        let [x, y] = pane.place(flaw.centre, 0.0);
        let top = y - 0.5 * em;
        scene.area([[x, y], [x - 0.26 * em, top], [x + 0.26 * em, top]], theme.ink());
    }
}

/// In pixels.
struct Bead {
    left: f64,
    right: f64,
    base: f64,
    height: f64,
    ripple_width: f64,
}

impl Bead {
    /// The outline: up the right edge and down the left, which is straight for the first ripple.
    fn ripple(&self, index: u32) -> Vec<Place> {
        let start = self.left + self.ripple_width * f64::from(index);
        let mut outline = self.arc(start + self.ripple_width);
        if index == 0 {
            outline.extend([[self.left, self.base - self.height], [self.left, self.base]]);
        } else {
            outline.extend(self.arc(start).into_iter().rev());
        }
        outline
    }

    /// The edge between two ripples, from the base up.
    fn arc(&self, foot: f64) -> Vec<Place> {
        let point = |angle: f64| {
            let x = foot + 0.45 * self.ripple_width * libm::sin(angle);
            let y = self.base - self.height * (1.0 - libm::cos(angle)) / 2.0;
            [x.min(self.right), y]
        };
        evenly_spaced(0.0, PI, 9).map(point).collect()
    }
}
