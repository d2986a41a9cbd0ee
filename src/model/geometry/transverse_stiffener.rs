//! The toe of a transverse stiffener's weld on a flange.

use super::bridge::{Detail, FACTORS, Gradient, log10};
use super::{Description, Outline, THICKNESS, WELD_LEG};
use crate::input::schema::{Inputs, Variant};
use crate::math::numerics::Real;

pub const DESCRIPTION: Description = Description {
    variant: Variant::new(
        "transverse_stiffener",
        "Transverse stiffener",
        &[THICKNESS, WELD_LEG, FACTORS],
        "K = Fs Fw Fe Fg σ √(πa), with Fg = SCF / (1 + (a/T)^0.2487 / 0.3602): Zettlemoyer and Fisher (1977), as given by Park (2019), Eq. 46–47.",
    ),
    surface_crack: true,
    bending: false,
    outline: |inputs| {
        let (thickness, leg) = (inputs.value(&THICKNESS), inputs.value(&WELD_LEG));
        Outline::attached(thickness, 2.0 * leg + thickness / 2.0, leg, leg).measured(
            [0.0, -1.15 * thickness],
            [leg, -1.15 * thickness],
            "Z",
        )
    },
};

pub type TransverseStiffener<R> = Detail<R>;

pub fn solution<R: Real>(inputs: Inputs<R>) -> TransverseStiffener<R> {
    let scf = log10(inputs.value(&WELD_LEG) / inputs.value(&THICKNESS)) * 1.621 + 3.963;
    Detail::new(inputs, Gradient { scf, steepness: 1.0 / 0.3602, exponent: 0.2487 }, true)
}
