//! The end weld of a cover plate on a flange.

use super::bridge::{Detail, FACTORS, Gradient, log10};
use super::{Description, Outline, THICKNESS, WELD_LEG};
use crate::input::schema::{Field, Inputs, Scale, Unit, Variant};
use crate::math::numerics::Real;

const COVER: Field = Field::variable(
    "cover_thickness",
    "Cover plate thickness",
    "Tcp",
    Scale::new(Unit::Length, 0.5, 1000.0),
    "Of the plate that ends on the flange.",
)
.start("14.3");

pub const DESCRIPTION: Description = Description {
    variant: Variant::new(
        "cover_plate",
        "Cover plate end weld",
        &[THICKNESS, WELD_LEG, COVER, FACTORS],
        "K = Fs Fe Fg σ √(πa), with Fg = SCF / (1 + (a/T)^0.4348 / 0.1473): Zettlemoyer and Fisher (1977), as given by Park (2019), Eq. 44–45.",
    ),
    surface_crack: true,
    bending: false,
    outline: |inputs| {
        let [thickness, leg, cover] =
            [&THICKNESS, &WELD_LEG, &COVER].map(|field| inputs.value(field));
        let right = leg + 0.3 * thickness;
        Outline::lapped(thickness, leg, cover)
            .measured([right, 0.0], [right, cover], "Tcp")
            .measured([0.0, -1.15 * thickness], [leg, -1.15 * thickness], "Z")
    },
};

pub type CoverPlate<R> = Detail<R>;

pub fn solution<R: Real>(inputs: Inputs<R>) -> CoverPlate<R> {
    let thickness = inputs.value(&THICKNESS);
    let scf = log10(inputs.value(&WELD_LEG) / thickness) * -3.539
        + log10(inputs.value(&COVER) / thickness) * 1.981
        + 5.798;
    Detail::new(inputs, Gradient { scf, steepness: 1.0 / 0.1473, exponent: 0.4348 }, false)
}
