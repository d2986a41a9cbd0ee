//! The formulas of a loading.

use super::cycles::{Loading, Ranges};
use super::inputs::{LOADING, STRESS_RATIO, variant};
use crate::model::basis::{Formulas, Topic};

const MODEL_FACTORS: &str = "Every applied stress is multiplied by $\\prod_j B_j$, the product of \
    the model factors.";
const PEAK_FROM_MEAN: &str = "A bin with the mean stress $\\sigma_\\mathrm{mean}$ has the peak \
    $\\sigma_\\mathrm{mean} + \\Delta\\sigma/2$.";

impl Loading {
    pub fn list_formulas(&self, formulas: &mut Formulas) {
        formulas.about(Topic::Loading).add_variant(&LOADING, variant(&self.ranges));
        formulas.add_if(!self.model_factors.is_empty(), "Model factors", MODEL_FACTORS);
    }

    /// For a model that needs more of a cycle than its range.
    pub fn list_peak_formulas(&self, formulas: &mut Formulas) {
        let bins = if let Ranges::Histogram(bins) = &self.ranges { &bins[..] } else { &[] };
        let with_mean = bins.iter().filter(|bin| bin.mean.is_some()).count();
        formulas.about(Topic::Loading);
        formulas.add_help_if(bins.is_empty() || with_mean < bins.len(), &STRESS_RATIO);
        formulas.add_if(with_mean > 0, "Mean stress", PEAK_FROM_MEAN);
    }
}
