//! Where the cracked section lies in the scene.

use std::f64::consts::PI;

use crate::math::numerics::evenly_spaced;
use crate::mechanics::fracture::coalescence::Flaw;
use crate::presentation::plot::scene::Place;

#[derive(Clone, Copy)]
pub struct Pane {
    /// The x and y of the middle of the cracked face, in pixels.
    pub middle: f64,
    pub top: f64,
    /// Pixels to a mm along the weld.
    pub scale: f64,
    /// How many times larger than that the depth is drawn.
    pub stretch: f64,
    /// Half the shown length, in mm.
    pub half_length: f64,
    /// In mm.
    pub thickness: f64,
}

impl Pane {
    pub fn is_stretched(&self) -> bool {
        self.stretch > 1.0
    }

    fn depth_scale(&self) -> f64 {
        self.scale * self.stretch
    }

    /// Of a point that lies `along` the weld from its middle, kept within the section.
    pub fn x(&self, along: f64) -> f64 {
        self.middle + along.clamp(-self.half_length, self.half_length) * self.scale
    }

    pub fn place(&self, along: f64, depth: f64) -> Place {
        [self.x(along), self.top + depth.min(self.thickness) * self.depth_scale()]
    }

    pub fn left(&self) -> f64 {
        self.x(-self.half_length)
    }

    pub fn right(&self) -> f64 {
        self.x(self.half_length)
    }

    pub fn height(&self) -> f64 {
        self.thickness * self.depth_scale()
    }

    pub fn bottom(&self) -> f64 {
        self.top + self.height()
    }

    /// Half an ellipse, or straight fronts for a crack that has broken through.
    pub fn front(&self, crack: &Flaw) -> Vec<Place> {
        let Flaw { centre, half_length, depth, .. } = *crack;
        if depth >= self.thickness * (1.0 - 1e-12) {
            let left = centre - half_length;
            let right = centre + half_length;
            return vec![
                self.place(right, 0.0),
                self.place(right, depth),
                self.place(left, depth),
                self.place(left, 0.0),
            ];
        }
        let size_in_pixels = (half_length * self.scale).max(depth * self.depth_scale());
        // The chords then stay within a third of a pixel of the ellipse.
        let point_count = (4.0 + 2.0 * size_in_pixels.sqrt()).min(70.0) as usize;
        let point = |angle: f64| {
            self.place(centre + half_length * libm::cos(angle), depth * libm::sin(angle))
        };
        evenly_spaced(0.0, PI, point_count).map(point).collect()
    }
}
