//! The `sn_model` section.

use serde_json::Value;

use crate::input::schema::preset::lognormal;
use crate::input::schema::{Field, Kind, PathKind, Preset, Scale, Unit};
use crate::model::design_curves::DESIGN_CURVE;

/// The path of its design curve.
pub const CURVE: &str = "sn_model.curve";

pub const THICKNESS: Field = Field::variable(
    "thickness",
    "Thickness",
    "$T$",
    Scale::new(Unit::Length, 0.1, 1e4),
    "For the curve's thickness correction. If absent, that of the joint.",
)
.start("25")
.optional();
pub const LOG_SD: Field = Field::variable(
    "log_sd",
    "Scatter of log₁₀ N",
    "$s$",
    Scale::plain(0.0, 2.0),
    "Its sd: 0.2 is usual for welds. All lines of the curve move together, so the knee keeps its \
     stress.",
)
.default("0.2");
pub const OFFSET: Field = Field::variable(
    "offset",
    "True curve, in sd above the design curve",
    "$z$",
    Scale::plain(-100.0, 100.0),
    "This is the weld's scatter. The mean curve of the codes lies two sd above their design curve.",
)
.default(r#"{"distribution": "normal", "mean": 2, "sd": 1}"#)
.advanced();
pub const MINER_SUM: Field = Field::variable(
    "miner_sum",
    "Miner's sum at failure",
    "$\\Delta$",
    Scale::plain(1e-6, 1e6),
    "The damage at which the joint fails.",
)
.default(r#"{"distribution": "lognormal", "mean": 1, "sd": 0.3}"#)
.presets(&[Preset::new("JCSS (2011)", || lognormal(1.0, 0.3))]);
pub const DESIGN_FACTOR: Field = Field::new(
    "design_fatigue_factor",
    "Design fatigue factor",
    Kind::Number(Scale::plain(0.1, 100.0)),
    "The life on the design curve is divided by it. It does not change $\\beta$.",
)
.symbol("$\\mathrm{DFF}$")
.default("1");
const FACTOR: Field =
    Field::new("factor", "Model factor", Kind::Path(PathKind::Mean), "One of the loading's.");
pub const IGNORED_FACTORS: Field = Field::new(
    "ignored_factors",
    "Model factors to leave out",
    Kind::List { item: &FACTOR, least: 0, most: 12 },
    "Those that belong to the crack model alone, such as a factor on $K$.",
)
.default("[]")
.advanced();
pub const SN_MODEL: Field = Field::new(
    "sn_model",
    "S–N model",
    Kind::Group(&[
        DESIGN_CURVE,
        THICKNESS,
        DESIGN_FACTOR,
        LOG_SD,
        MINER_SUM,
        OFFSET,
        IGNORED_FACTORS,
    ]),
    "A life by Miner's sum, alone or beside the crack model: \
     $N = \\frac{\\Delta \\cdot 10^{s z}}{\\sum_i p_i/N_i}$, where range $i$ has the share $p_i$ \
     of the cycles and the life $N_i$ on the design curve.",
)
.optional()
.advanced();

/// Writes out the distributions that stand at their defaults, so that a mean or an sd can be set.
pub fn spell_out(case: &mut Value) {
    if let Some(Value::Object(section)) = case.get_mut(SN_MODEL.key) {
        for field in [MINER_SUM, OFFSET] {
            section.entry(field.key).or_insert_with(|| field.start_value());
        }
    }
}
