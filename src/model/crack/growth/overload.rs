//! What one sample needs of a stress range that is drawn anew.

use super::course::Grown;
use crate::math::numerics::Real;
use crate::model::crack::inputs::renewed_range::RenewedRange;
use crate::model::crack::site::Site;

/// Of the depth.
const NOTABLE_GROWTH: f64 = 1.05;

#[derive(Clone, Copy)]
pub struct Overload<R> {
    pub peak_per_range: R,
    pub has_free_shape: bool,
    least_cycles: f64,
}

impl<R: Real> Overload<R> {
    pub fn new(site: &Site, range: &RenewedRange, values: &[R]) -> Self {
        Self {
            peak_per_range: site.loading.peak_per_range(values),
            has_free_shape: site.shape.is_free(),
            least_cycles: range.least_cycles,
        }
    }

    /// The lanes whose cracks have grown, and failed within too few periods.
    pub fn has_few_periods(&self, grown: &Grown<R>) -> R::Mask {
        let has_grown = grown.extent.deepest.above(grown.extent.shallowest * NOTABLE_GROWTH);
        has_grown & R::where_lanes(|lane| grown.fates[lane].cycles < self.least_cycles)
    }
}
