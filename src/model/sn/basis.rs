//! The formulas of the S–N model.

use super::detail::Detail;
use super::inputs::SN_MODEL;
use crate::model::basis::{Formulas, Topic};
use crate::model::design_curves::{DESIGN_CURVE, THICKNESS_EXPONENT};
use crate::model::facts::RangeKind;
use crate::model::loading::Ranges;
use crate::model::reach::Reach;

const MINER: &str = "The damage of $n$ cycles is $D = n \\sum_i p_i/N_i$, with the loads at their \
    means. Range $i$ has the share $p_i$ of the cycles, and each line of the design curve gives \
    $\\log_{10} N_i = \\log_{10} A - m \\log_{10} \\Delta\\sigma_i$. The life on that curve ends \
    at $D = 1$, and is divided by the $\\mathrm{DFF}$.";
const WEIBULL: &str = "On each line of the curve, $\\sum_i p_i \\Delta\\sigma_i^m$ is \
    $q^m \\Gamma(1 + m/h)$ times the share of a gamma distribution that lies between the values \
    of $(s/q)^h$ at the line's ends. The ranges that are held at the largest are added.";
const EQUIVALENT: &str = "The range stands for larger ones too, so the curve's first line goes \
    on, with no knee, cut-off or fatigue limit. This is our own rule, and on the safe side.";
const OWN_STRESS: &str = "Each range is multiplied by the curve's $\\mathrm{SCF}$: its stress \
    over the loading's.";

pub fn list(detail: &Detail, has_scatter: bool, formulas: &mut Formulas) {
    let Detail { chosen, loading, space, .. } = detail;
    let reach = Reach { space, has_scatter };
    let size_effect = chosen.design.size_effect();
    let is_thick = |thickness| reach.is_ever_above(thickness, size_effect.reference_thickness);
    let is_corrected = size_effect.exponent > 0.0 && detail.thickness.is_some_and(is_thick);
    let is_equivalent = loading.range_kind == Some(RangeKind::Equivalent);
    let is_weibull = matches!(loading.ranges, Ranges::Weibull { .. });
    loading.list_formulas(formulas);
    formulas.about(Topic::SnModel).add(SN_MODEL.label, SN_MODEL.help);
    formulas.add_variant(&DESIGN_CURVE, chosen.variant());
    formulas.add_if(is_equivalent, "Equivalent range on the curve", EQUIVALENT);
    formulas.add_if(is_corrected, "Thickness correction", THICKNESS_EXPONENT.help);
    formulas.add_if(chosen.scf != 1.0, "The curve's stress", OWN_STRESS);
    formulas.add("Miner's sum", MINER);
    formulas.add_if(is_weibull, "Miner's sum of a Weibull spectrum", WEIBULL);
}
