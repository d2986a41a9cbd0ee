//! The end of a longitudinal attachment on a web.

use super::bridge::{Detail, FACTORS, Gradient};
use super::{Description, Outline, THICKNESS};
use crate::input::schema::{Field, Inputs, Scale, Variant};
use crate::math::numerics::Real;

const SCF: Field = Field::variable(
    "scf",
    "Stress concentration factor",
    "SCF",
    Scale::plain(1.0, 30.0),
    "Park (2019) takes 5.5 for AASHTO category E and 7 for E′. It is that of the weld toe itself: a hot-spot SCF is far too low.",
)
.start("5.5");

pub const DESCRIPTION: Description = Description {
    variant: Variant::new(
        "web_attachment",
        "Web attachment",
        &[THICKNESS, SCF, FACTORS],
        "K = Fs Fw Fe Fg σ √(πa), with Fg = SCF / (1 + 4.942 (a/T)^0.576): Norris and Fisher (1981), as given by Park (2019), Eq. 49.",
    ),
    surface_crack: true,
    bending: false,
    outline: |inputs| {
        let thickness = inputs.value(&THICKNESS);
        Outline::lapped(thickness, 0.7 * thickness, 1.8 * thickness)
    },
};

pub type WebAttachment<R> = Detail<R>;

pub fn solution<R: Real>(inputs: Inputs<R>) -> WebAttachment<R> {
    Detail::new(
        inputs,
        Gradient { scf: inputs.value(&SCF), steepness: 4.942, exponent: 0.576 },
        true,
    )
}
