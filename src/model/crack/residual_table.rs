//! A site's residual stress through the wall, with the envelopes of Walbridge et al. (2006), Figs. 9
//! and 10.

use super::growth::Physics;
use super::site::Site;
use crate::input::schema::VariableId;
use crate::math::numerics::evenly_spaced;
use crate::model::portrait::{Enveloped, ResidualStress};

pub fn of(site: &Site) -> Vec<ResidualStress> {
    let Some(inputs) = &site.residual_stress else { return Vec::new() };
    // Depths crowd toward the surface, where peening acts.
    let depths: Vec<f64> = evenly_spaced(0.0, 1.0, 161).map(|share| share * share).collect();
    let thickness = site.geometry.solution(site.space.means()).largest_depth();
    let table = |peened| enveloped(site, &inputs.variables(), peened, &depths);
    let as_welded = table(false);
    let treated = inputs.peening.map_or_else(|| as_welded.clone(), |_| table(true));
    let row = |index: usize| ResidualStress {
        depth: depths[index] * thickness,
        as_welded: as_welded[index],
        treated: treated[index],
    };
    (0..depths.len()).map(row).collect()
}

/// At each of the relative `depths`.
fn enveloped(site: &Site, inputs: &[VariableId], peened: bool, depths: &[f64]) -> Vec<Enveloped> {
    let without_spread = |at_means| Enveloped { at_means, envelopes: [[at_means; 2]; 2] };
    let at_means = stresses(site, site.space.means(), peened, depths);
    let mut rows: Vec<Enveloped> = at_means.into_iter().map(without_spread).collect();
    for &input in inputs {
        let variable = &site.space.variables()[input];
        let Some(distribution) = variable.distribution else { continue };
        for (envelope, score) in [(0, -1.0), (0, 1.0), (1, -2.0), (1, 2.0)] {
            let mut values = site.space.means().to_vec();
            values[..][input] =
                distribution.at(score).clamp(variable.scale.least, variable.scale.most);
            for (row, stress) in rows.iter_mut().zip(stresses(site, &values, peened, depths)) {
                let [least, most] = row.envelopes[envelope];
                row.envelopes[envelope] = [least.min(stress), most.max(stress)];
            }
        }
    }
    rows
}

fn stresses(site: &Site, values: &[f64], peened: bool, depths: &[f64]) -> Vec<f64> {
    let mut cycles = Vec::new();
    let mut physics = Physics::new(site, values, &mut cycles);
    physics.treat(site, values, peened);
    let at_depth = |&depth: &f64| Some(physics.residual.as_ref()?.stress(depth));
    depths.iter().filter_map(at_depth).collect()
}
