//! The largest value of a renewed stress that a crack just bears.

use super::assessor::{Intensity, MOST_STRESS};
use super::physics::Physics;
use crate::math::numerics::Real;
use crate::mechanics::fracture::{Crack, Point};

impl<R: Real> Physics<'_, R> {
    /// `near` is a guess.
    pub fn strength(&self, crack: &Crack<R>, near: R, tolerance: f64) -> R {
        if let Some(assessor) = self.criteria.assessor() {
            return assessor.strength(&self.cracked(assessor, crack), near, tolerance);
        }
        if self.checks_whole_front || self.overload.is_some_and(|load| load.has_free_shape) {
            let borne = self.intensities(crack).map(|_, intensity| self.range_borne(intensity));
            return borne.reduce(R::at_most);
        }
        let factor = self.geometry.leading(crack, self.bending);
        self.range_borne(self.intensity(crack, Point::Deepest, factor))
    }

    pub fn strength_through(&self, half_length: R, near: R, tolerance: f64) -> R {
        match self.criteria.assessor() {
            Some(assessor) => {
                assessor.strength(&self.cracked_through(assessor, half_length), near, tolerance)
            }
            None => self.range_borne(self.through_intensity(half_length)),
        }
    }

    /// The range whose peak takes K at one point to the toughness.
    fn range_borne(&self, Intensity { per_stress, residual }: Intensity<R>) -> R {
        let Some((overload, toughness)) = self.overload.zip(self.criteria.toughness()) else {
            return R::from(MOST_STRESS);
        };
        let left = toughness - residual.unwrap_or(R::from(0.0));
        (left / (per_stress * overload.peak_per_range).at_least(1e-9)).at_most(MOST_STRESS)
    }
}
