//! Residual stress from welding and peening. Its presence turns crack closure on.

use crate::input::schema::{Field, Inputs, Kind, Part, Scale, Unit};
use crate::math::numerics::Real;
use crate::mechanics::fracture::residual_stress::{Peening, Profile};

pub const SERVICE: Scale = Scale::new(Unit::Cycles, 0.0, 1e14);
pub const BASIS: &str = "Kres follows from the stress on the crack's path (Albrecht and Yamada 1977). The crack is open above Kop = −(Kres + Kpl), \
    with Kpl = −min(0.2/(1 − Reff), 0.28) (Kmax + Kres), and only that part of the range drives it: Walbridge et al. (2006), Eq. 2–13 and 17–18.";

const YIELD_STRENGTH: Field = Field::variable(
    "yield_strength",
    "Yield strength",
    "fy",
    Scale::new(Unit::Stress, 10.0, 3000.0),
    "Residual stresses are in proportion to it.",
)
.start("355")
.advanced();
const WELDING: Field = Field::variable(
    "welding",
    "Welding stress factor",
    "Vweld",
    Scale::plain(-3.0, 5.0),
    "Scales the welding stress, which is 0.62 fy at the surface when this is 1.",
)
.default("1")
.advanced()
.presets(&[("Walbridge et al. (2006)", r#"{"distribution": "normal", "mean": 1, "sd": 0.25}"#)]);
const IMPRINT: Field = Field::variable(
    "imprint_diameter",
    "Imprint diameter",
    "dp",
    Scale::new(Unit::Length, 0.01, 50.0),
    "Of the tool: 1.5 mm for needle peening. It sets how deep the compression goes.",
)
.start("1.5")
.advanced();
const INTENSITY: Field = Field::variable(
    "intensity",
    "Peening intensity",
    "Vpwt",
    Scale::plain(-1.0, 2.0),
    "The compressive stress at the surface, as a share of the yield strength.",
)
.start(r#"{"distribution": "normal", "mean": 0.5, "sd": 0.1}"#)
.slider(0.0, 1.0);
const AT_CYCLES: Field = Field::new(
    "at_cycles",
    "Peened after",
    Kind::Number(SERVICE),
    "For a retrofit: the service before the weld is peened. From new if absent.",
)
.start("500000")
.optional()
.advanced();
pub const PEENING: Field = Field::new(
    "peening",
    "Peening",
    Kind::Group(&[INTENSITY, IMPRINT, AT_CYCLES]),
    "Puts the weld toe's surface into compression.",
)
.optional();
pub const RESIDUAL_STRESS: Field = Field::new(
    "residual_stress",
    "Residual stress and treatment",
    Kind::Group(&[PEENING, YIELD_STRENGTH, WELDING]),
    "With it, only the part of a cycle in which the crack is open counts. Without it, the whole range does, unless the growth law has its own term for the stress ratio.",
)
.optional();

/// The cycle from which the weld is peened; infinite if it never is.
pub fn peened_from(root: &Part) -> f64 {
    let peening =
        root.optional_part(&RESIDUAL_STRESS).and_then(|residual| residual.optional_part(&PEENING));
    peening.map_or(f64::INFINITY, |peening| peening.optional_number(&AT_CYCLES).unwrap_or(0.0))
}

pub struct Residual<R> {
    pub profile: Profile<R>,
    pub yield_strength: R,
    pub thickness: R,
    intensity: Option<R>,
}

impl<R: Real> Residual<R> {
    pub fn new(inputs: Inputs<R>, thickness: R, peened: bool) -> Self {
        let peening = inputs.optional_child(&PEENING).filter(|_| peened);
        let peening = peening.map(|inputs| Peening {
            intensity: inputs.value(&INTENSITY),
            relative_imprint: inputs.value(&IMPRINT) / thickness,
        });
        let profile = Profile::new(inputs.value(&WELDING), peening);
        Self {
            profile,
            yield_strength: inputs.value(&YIELD_STRENGTH),
            thickness,
            intensity: peening.map(|peening| peening.intensity),
        }
    }

    /// Where the largest and least applied stresses may make the peened layer yield.
    pub fn may_relax(&self, most: R, least: R) -> R::Mask {
        let compressive =
            |intensity: R| least.below(0.0) & least.below(self.yield_strength * (intensity - 1.0));
        self.intensity.map_or(R::never(), |intensity| {
            most.above(self.yield_strength * 0.8) | compressive(intensity)
        })
    }
}
