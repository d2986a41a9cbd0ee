//! The inputs and the cracks of one sample in each lane.

use super::shape::Size;
use crate::math::numerics::{MAX_LANES, Real};
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::crack::site::Site;
use crate::model::mark::LaneMarks;
use crate::model::space::Points;

pub struct Sample<R> {
    /// One for each variable of the case.
    pub values: Vec<R>,
    /// Of each lane, from left to right.
    pub cracks: [Vec<Flaw>; MAX_LANES],
    /// Replaces the depth of every new flaw, and keeps its shape.
    pub forced_depth: Option<f64>,
    lane_values: Vec<f64>,
}

impl<R: Real> Sample<R> {
    /// At the means, and without cracks until it is drawn.
    pub fn new(site: &Site) -> Self {
        Self {
            values: site.space.means().iter().map(|&mean| R::from(mean)).collect(),
            cracks: Default::default(),
            forced_depth: None,
            lane_values: Vec::new(),
        }
    }

    /// Draws the inputs and the first flaws. Without `points`, a new sample stays at the means.
    pub fn draw(&mut self, site: &Site, points: Option<&Points>) -> LaneMarks {
        let mut marks = LaneMarks::default();
        if let Some(points) = points {
            site.space.fill(points, &mut self.values, &mut marks);
        }
        self.place(site, points, 0, &mut marks);
        marks
    }

    /// Replaces the cracks by the new flaws of a generation.
    pub fn place(
        &mut self,
        site: &Site,
        points: Option<&Points>,
        generation: usize,
        marks: &mut LaneMarks,
    ) {
        let lanes = self.cracks.iter_mut().take(R::LANES).enumerate();
        if site.layout.has_own_numbers(generation) {
            for (lane, cracks) in lanes {
                self.lane_values.clear();
                self.lane_values.extend(self.values.iter().map(|value| value.lane(lane)));
                let numbers = points.map(|points| &points[lane][site.space.dimension()..]);
                marks.add(
                    lane,
                    site.layout.place(numbers, generation, &mut self.lane_values, cracks),
                );
            }
        } else if !site.found.is_empty() {
            for (lane, cracks) in lanes {
                cracks.clear();
                cracks.extend(site.found.iter().map(|flaw| flaw.in_lane(&self.values, lane)));
            }
        } else if let Some(size) = &site.size {
            let size = Size::initial(size, &self.values);
            for (lane, cracks) in lanes {
                cracks.clear();
                cracks.push(size.in_lane(lane));
            }
        }
        if let Some(depth) = self.forced_depth {
            for flaw in self.cracks.iter_mut().flatten() {
                *flaw = Flaw { depth, half_length: flaw.half_length * depth / flaw.depth, ..*flaw };
            }
        }
    }
}
