//! The formulas of the growth rate and its threshold.

use crate::mechanics::fracture::growth_law::ThresholdForm;
use crate::model::basis::Formulas;
use crate::model::crack::inputs::material::{FATIGUE_LIMIT, GROWTH, Law, THRESHOLD_SLOPE};
use crate::model::crack::site::Site;
use crate::model::reach::Reach;

const MEAN_RATE: &str = "$\\frac{da}{dN} = \\sum_i p_i \\frac{da}{dN}(\\Delta\\sigma_i)$, where \
    range $i$ has the share $p_i$ of the cycles. A distribution of ranges is cut into about 50 \
    bands. The order of the cycles is ignored.";
const CUT_OFF: &str = "$da/dN = 0$ for $\\Delta K \\le \\Delta K_\\mathrm{th}$. Above that, the \
    law holds as it is.";
const SOFTENED: &str = "For a free crack we spread the cut-off over 0.1 % of \
    $\\Delta K_\\mathrm{th}$, so that the rate is continuous.";
const SUBTRACTED: &str = "$da/dN = \\max(f(\\Delta K) - f(\\Delta K_\\mathrm{th}), 0)$, where $f$ \
    is the law before any term for the stress ratio: Walbridge et al. (2006), Eq. 1.";

pub fn list(site: &Site, reach: Reach, formulas: &mut Formulas) {
    formulas.add_variant(&GROWTH, site.material.law.variant());
    if has_threshold(site, reach) {
        list_threshold(site, formulas);
    }
    let is_renewed = reach.has_scatter && site.renewed_range.is_some();
    formulas.add_if(site.loading.is_spectrum() || is_renewed, "Mean growth rate", MEAN_RATE);
}

/// Whether the rate depends on more of a cycle than its range.
pub fn needs_peak(site: &Site, reach: Reach) -> bool {
    let of_law = match site.material.law {
        Law::Walker { .. } | Law::Forman { .. } => true,
        Law::Paris(_) | Law::Bilinear { .. } | Law::Table { .. } => false,
    };
    of_law || (site.material.threshold_slope.is_some() && has_threshold(site, reach))
}

fn has_threshold(site: &Site, reach: Reach) -> bool {
    reach.is_ever_above(site.material.threshold, 0.0)
}

fn list_threshold(site: &Site, formulas: &mut Formulas) {
    match site.material.threshold_form {
        ThresholdForm::CutOff => {
            formulas.add("Threshold: cut-off", CUT_OFF);
            formulas.add_if(site.shape.is_free(), "Onset of growth", SOFTENED);
        }
        ThresholdForm::Subtracted => formulas.add("Threshold: subtracted", SUBTRACTED),
    }
    formulas.add_help_if(site.material.threshold_slope.is_some(), &THRESHOLD_SLOPE);
    formulas.add_help_if(site.material.fatigue_limit.is_some(), &FATIGUE_LIMIT);
}
