//! Where the manual explains an input.

use crate::input::schema::path;

/// Each path with its page and anchor. The first that holds an input counts.
pub const PLACES: [(&str, &str); 27] = [
    ("template", "templates"),
    ("geometry", "theory#one-crack"),
    ("flaws.found", "found-cracks#flaws"),
    ("flaws.row", "theory#free-cracks-and-rows"),
    ("flaws.shape", "theory#free-cracks-and-rows"),
    ("flaws", "theory#one-crack"),
    ("loading.bins", "theory#spectra"),
    ("loading.scale", "theory#spectra"),
    ("loading.shape", "theory#spectra"),
    ("loading", "theory#one-crack"),
    ("growth.threshold", "theory#thresholds"),
    ("growth.threshold_slope", "theory#thresholds"),
    ("growth.fatigue_limit", "theory#thresholds"),
    ("growth", "theory#one-crack"),
    ("residual_stress.strength_limit", "theory#limits-on-peening"),
    ("residual_stress.least_stress_ratio", "theory#limits-on-peening"),
    ("residual_stress.peening.relaxation", "theory#limits-on-peening"),
    ("residual_stress", "theory#residual-stress-and-closure"),
    ("failure.assessment", "found-cracks#the-diagram"),
    ("failure.toughness_from", "found-cracks#toughness"),
    ("failure", "theory#one-crack"),
    ("sn_model", "sn-model"),
    ("inspections", "theory#inspections"),
    ("correlations", "methods#reliability"),
    ("system", "methods#systems"),
    ("analysis", "methods#reliability"),
    ("study", "methods#studies"),
];

/// Empty where there is no theory to it.
pub fn of(input: &str) -> &'static str {
    PLACES.iter().find(|(outer, _)| path::is_within(input, outer)).map_or("", |(_, place)| place)
}
