//! Growth laws from the literature, in N and mm.
//!
//! They are from Park (2019), Tables 2 and 10; JCSS; and BS 7910, whose mean + 2 sd is read
//! linearly, as JCSS does.

use serde_json::{Value, json};

use crate::input::schema::Preset;
use crate::input::schema::preset::{fixed, lognormal_with_cov, normal};

pub const MATERIALS: &[Preset] = &[
    Preset::new(
        "Park (2019), from Barsom (1971)",
        || json!({"type": "paris", "ln_c": normal(-29.48, 0.2), "m": 3}),
    ),
    Preset::new(
        "Walbridge et al. (2006), for use with closure",
        || json!({"type": "paris", "ln_c": normal(-28.8, 0.55), "m": 3}),
    ),
    Preset::new("King (1998)", || json!({"type": "paris", "ln_c": normal(-29.02, 0.37), "m": 3})),
    Preset::new("DNV (1984)", || json!({"type": "paris", "ln_c": normal(-29.84, 0.55), "m": 3.1})),
    Preset::new(
        "Snijder et al. (1987)",
        || json!({"type": "paris", "ln_c": normal(-27.76, 0.23), "m": 2.8}),
    ),
    Preset::new(
        "Hirt and Fisher (1973), mean",
        || json!({"type": "paris", "ln_c": -29.72, "m": 3}),
    ),
    Preset::new(
        "Barsom and Rolfe (1999), upper bound",
        || json!({"type": "paris", "ln_c": -29.15, "m": 3}),
    ),
    Preset::new(
        "BS 7910, simplified, air",
        || json!({"type": "paris", "c": 5.21e-13, "m": 3, "threshold": 63}),
    ),
    Preset::new(
        "BS 7910, simplified, sea water",
        || json!({"type": "paris", "c": 2.3e-12, "m": 3}),
    ),
    Preset::new("JCSS (2011) and BS 7910, air, R ≥ 0.5", || {
        let upper = Branch { mean_c: 5.86e-13, cov: 0.6, m: 2.88 };
        bilinear(LOWER_AT_HIGH_RATIO, upper, lognormal_with_cov(140.0, 0.4))
    }),
    Preset::new("JCSS (2011) and BS 7910, free corrosion, R ≥ 0.5", || {
        let lower = Branch { mean_c: 5.37e-14, cov: 1.1, m: 3.42 };
        bilinear(lower, Branch { mean_c: 5.67e-7, cov: 0.16, m: 1.11 }, fixed(0.0))
    }),
    Preset::new("BS 7910, air, R < 0.5", || {
        bilinear(LOWER_AT_LOW_RATIO, Branch { mean_c: 3.98e-13, cov: 0.35, m: 2.88 }, fixed(63.0))
    }),
    Preset::new("BS 7910, free corrosion, R < 0.5", || {
        let lower = Branch { mean_c: 3e-14, cov: 0.93, m: 3.42 };
        bilinear(lower, Branch { mean_c: 1.27e-7, cov: 0.26, m: 1.3 }, fixed(0.0))
    }),
    Preset::new("BS 7910, −850 mV, R < 0.5", || {
        bilinear(LOWER_AT_LOW_RATIO, Branch { mean_c: 5.16e-12, cov: 0.78, m: 2.67 }, fixed(63.0))
    }),
    Preset::new("BS 7910, −850 mV, R ≥ 0.5", || {
        bilinear(LOWER_AT_HIGH_RATIO, Branch { mean_c: 6e-12, cov: 1.18, m: 2.67 }, fixed(63.0))
    }),
];

/// C is lognormal.
struct Branch {
    mean_c: f64,
    cov: f64,
    m: f64,
}

/// These hold in air and with cathodic protection.
const LOWER_AT_HIGH_RATIO: Branch = Branch { mean_c: 4.8e-18, cov: 1.7, m: 5.1 };
const LOWER_AT_LOW_RATIO: Branch = Branch { mean_c: 1.21e-26, cov: 1.31, m: 8.16 };

fn bilinear(lower: Branch, upper: Branch, threshold: Value) -> Value {
    let [lower, upper] = [lower, upper]
        .map(|Branch { mean_c, cov, m }| json!({"c": lognormal_with_cov(mean_c, cov), "m": m}));
    json!({"type": "bilinear", "lower": lower, "upper": upper, "threshold": threshold})
}
