//! Puts one sample's crack into its failure assessment diagram.

use crate::math::numerics::Real;
use crate::math::numerics::roots::rising_root;
use crate::mechanics::fracture::assessment::{Diagram, Restraint, Section, secondary};
use crate::mechanics::fracture::steel::Steel;
use crate::mechanics::fracture::{Crack, Front, Point};
use crate::model::crack::inputs::assessment::Assessment;

/// In MPa. A crack that bears this bears anything.
const MOST_STRESS: f64 = 1e5;

/// K at one point of a front.
#[derive(Clone, Copy)]
pub struct Intensity<R> {
    /// For a unit of the loading's stress.
    pub per_stress: R,
    /// Of the case's residual stress, if it has one.
    pub residual: Option<R>,
}

/// The stresses that the loading puts on one sample, model factors included.
#[derive(Clone, Copy)]
pub struct Applied<R> {
    pub section: Section<R>,
    /// Of the fatigue cycles.
    pub peak: R,
    /// On every stress that the case gives.
    pub factor: R,
}

#[derive(Clone, Copy)]
pub struct Assessor<R: Real> {
    pub diagram: Diagram<R>,
    pub section: Section<R>,
    /// The primary stress that the crack must bear at all times.
    pub primary: R,
    /// Where the tensile strength had to be raised above the yield strength.
    pub lacks_hardening: R::Mask,
    steel: Steel<R>,
    toughness: R,
    restraint: Restraint,
    secondary: Option<R>,
    relaxes: bool,
    factor: R,
    /// The part of that factor which acts on K alone.
    factor_on_k: R,
}

/// A crack, with all that does not depend on the size of the primary stress.
#[derive(Clone, Copy)]
pub struct Cracked<R> {
    /// σref, for a unit of primary stress.
    reference: R,
    points: Front<FrontPoint<R>>,
}

#[derive(Clone, Copy)]
struct FrontPoint<R> {
    intensity: Intensity<R>,
    /// K for a unit of secondary stress.
    per_secondary: R,
}

/// Where the worst point of a front lies in the diagram.
#[derive(Clone, Copy)]
pub struct Placed<R> {
    pub lr: R,
    pub kr: R,
    /// Kp + Ks.
    pub intensity: R,
    pub chi: R,
}

impl<R: Real> Assessor<R> {
    /// Without `bears_extreme`, the extreme stress is left to an [`Exposure`](super::exposure).
    pub fn new(
        inputs: &Assessment,
        values: &[R],
        toughness: R,
        applied: Applied<R>,
        bears_extreme: bool,
    ) -> Self {
        let steel = Steel::new(values[inputs.yield_strength], values[inputs.tensile_strength]);
        let radius = inputs.radius.map_or(R::from(1.0), |radius| values[radius]);
        let extreme = inputs.extreme_stress.filter(|_| bears_extreme);
        let extreme = extreme.map_or(R::from(0.0), |extreme| values[extreme] * applied.factor);
        let on_k =
            inputs.factors_on_k.iter().fold(R::from(1.0), |all, &factor| all * values[factor]);
        Self {
            diagram: Diagram::new(inputs.line, steel, radius),
            section: applied.section,
            primary: extreme.at_least(applied.peak),
            lacks_hardening: !values[inputs.tensile_strength].above(steel.yield_strength),
            steel,
            toughness,
            restraint: inputs.restraint,
            secondary: inputs.secondary_stress.map(|stress| values[stress]),
            relaxes: inputs.relaxes,
            factor: applied.factor,
            factor_on_k: on_k.at_least(1e-6),
        }
    }

    /// `section` is the assessor's own, or that after break-through.
    pub fn cracked(
        &self,
        section: &Section<R>,
        crack: &Crack<R>,
        front: Front<Intensity<R>>,
    ) -> Cracked<R> {
        let uniform = self.secondary.map(|_| section.uniform_factors(crack));
        let point = |point: Point, intensity| {
            let factor = uniform.map_or(R::from(0.0), |factors| factors.at(point));
            FrontPoint { intensity, per_secondary: factor * crack.root_size() }
        };
        Cracked {
            reference: section.reference_stress(crack, self.restraint) / self.factor_on_k,
            points: front.map(point),
        }
    }

    pub fn place(&self, cracked: &Cracked<R>, primary: R) -> Placed<R> {
        let reference = cracked.reference * primary;
        let lr = reference / self.steel.yield_strength;
        let mut uniform = self.secondary.unwrap_or(R::from(0.0));
        if self.relaxes {
            uniform = uniform.at_most(secondary::left_after_load(reference, &self.steel));
        }
        let lr_per_stress = cracked.reference / self.steel.yield_strength;
        let placed = cracked.points.map(|_, FrontPoint { intensity, per_secondary }| {
            let residual = intensity.residual.unwrap_or(R::from(0.0));
            let ks = ((per_secondary * uniform + residual) * self.factor_on_k).at_least(0.0);
            // Ks Lr/Kp, in a form that holds without a primary stress too.
            let chi = ks * lr_per_stress / intensity.per_stress.at_least(1e-9);
            let whole = intensity.per_stress * primary + ks;
            let has_secondary = R::any(ks.above(0.0));
            let rho = if has_secondary { secondary::interaction(chi, lr) } else { R::from(0.0) };
            Placed { lr, kr: whole / self.toughness + rho, intensity: whole, chi }
        });
        placed.reduce(|first, second| Placed {
            lr,
            kr: first.kr.at_least(second.kr),
            intensity: first.intensity.at_least(second.intensity),
            chi: R::select(first.kr.below(second.kr), second.chi, first.chi),
        })
    }

    /// Below 1 inside the line.
    #[inline(always)]
    pub fn usage(&self, placed: Placed<R>) -> R {
        self.diagram.usage(placed.lr, placed.kr)
    }

    /// The extreme stress, as the case would give it, that takes a crack to the line.
    pub fn strength(&self, cracked: &Cracked<R>, tolerance: f64) -> R {
        let collapse = self.diagram.cut_off * self.steel.yield_strength / cracked.reference;
        // The usage soars where the line is low. This stays between −1 and 1.
        let excess = |primary: R| {
            let usage = self.usage(self.place(cracked, primary));
            (usage - 1.0) / (usage + 1.0)
        };
        let past_collapse = (collapse * 1.001).at_most(MOST_STRESS);
        let primary = rising_root(R::from(0.0), past_collapse, 0.1 * tolerance, &excess);
        primary / self.factor.at_least(1e-9)
    }
}
