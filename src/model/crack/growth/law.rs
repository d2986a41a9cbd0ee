//! One sample's growth law, in N and mm.

use crate::input::schema::UnitSystem;
use crate::math::numerics::Real;
use crate::mechanics::fracture::growth_law::{self, Growth, PowerLaw};
use crate::mechanics::fracture::threshold::Lowering;
use crate::model::crack::inputs::material::{Constant, Dimension, Law, Material, Power};

pub fn growth<R: Real>(material: &Material, values: &[R]) -> Growth<R> {
    let power_law = |power: Power| power_law(power, material.dimension, values);
    let law = match material.law {
        Law::Paris(power) => growth_law::Law::Paris(power_law(power)),
        Law::Bilinear { lower, upper } => {
            growth_law::Law::Bilinear { lower: power_law(lower), upper: power_law(upper) }
        }
        Law::Forman { power, toughness } => {
            growth_law::Law::Forman { power: power_law(power), toughness: toughness.of(values) }
        }
        Law::Walker { power, gamma } => {
            growth_law::Law::Walker { power: power_law(power), gamma: values[gamma] }
        }
        Law::Table { ref points, factor } => {
            growth_law::Law::Table { points: points.clone(), factor: values[factor] }
        }
    };
    Growth::new(law, values[material.threshold], material.threshold_form)
}

/// `None` for a threshold that is the same for every cycle and every crack.
pub fn lowering<R: Real>(material: &Material, values: &[R]) -> Option<Lowering<R>> {
    let Material { threshold, threshold_slope, fatigue_limit, .. } = *material;
    threshold_slope.or(fatigue_limit).map(|_| Lowering {
        ratio_slope: threshold_slope.map(|slope| values[slope]),
        root_intrinsic_size: fatigue_limit.map(|limit| values[threshold] / values[limit]),
    })
}

/// Each sample converts C with its own m.
fn power_law<R: Real>(power: Power, dimension: Dimension, values: &[R]) -> PowerLaw<R> {
    let exponent = values[power.exponent];
    let mut ln_c = match power.constant {
        Constant::Plain(c) => values[c].ln(),
        Constant::Logarithm(ln_c) => values[ln_c],
    };
    if power.units != UnitSystem::Si {
        ln_c = ln_c + dimension.ln_shift(exponent, power.units);
    }
    PowerLaw::new(ln_c, exponent)
}
