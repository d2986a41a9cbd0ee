//! Puts one sample's crack into its failure assessment diagram.

use crate::math::numerics::Real;
use crate::math::numerics::roots::{pick, rising_root};
use crate::mechanics::fracture::assessment::{Diagram, Restraint, Section, secondary};
use crate::mechanics::fracture::steel::Steel;
use crate::mechanics::fracture::{Crack, Front, Point};
use crate::model::crack::inputs::assessment::Assessment;

/// In MPa. A crack that bears this bears anything.
pub const MOST_STRESS: f64 = 1e5;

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

    /// Zero on the line. The usage soars where the line is low, and this stays between −1 and 1.
    pub fn excess(&self, cracked: &Cracked<R>, primary: R) -> R {
        let usage = self.usage(self.place(cracked, primary));
        (usage - 1.0) / (usage + 1.0)
    }

    /// The extreme stress, as the case would give it, that takes a crack to the line. The search
    /// starts `near` it.
    pub fn strength(&self, cracked: &Cracked<R>, near: R, tolerance: f64) -> R {
        let factor = self.factor.at_least(1e-9);
        let collapse = self.diagram.cut_off * self.steel.yield_strength / cracked.reference;
        let past_collapse = (collapse * 1.001).at_most(MOST_STRESS);
        let excess = |primary: R| self.excess(cracked, primary);
        let tried = |primary: R| {
            let primary = primary.at_least(0.0).at_most(past_collapse);
            [primary, excess(primary)]
        };
        let first = tried(near * factor);
        let is_short = first[1].below(0.0);
        // This passes the line wherever the usage goes with at least the cube root of the stress.
        let mut second = tried(first[0] * (first[1] * 6.0).complement());
        let passes =
            |[_, excess]: [R; 2]| (is_short & !excess.below(0.0)) | (!is_short & excess.below(0.0));
        if R::any(!passes(second)) {
            second = pick(passes(second), second, tried(R::select(is_short, past_collapse, 0.0)));
        }
        let [low, high] = [pick(is_short, first, second), pick(is_short, second, first)];
        rising_root(low, high, R::from(0.1 * tolerance), &excess) / factor
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::json::json;
    use crate::model::crack::growth::Physics;
    use crate::testing::{assert_close, changed, model, sample_case};

    const ROOT_METRE: f64 = 31.622776601683793;

    /// A crack of 5 × 30 mm under relaxed residual stress, with a Kmat of 100 MPa√m.
    fn worked_example(membrane: f64, bending: f64, check: impl Fn(&Assessor<f64>, Cracked<f64>)) {
        let changes = json!({
            "loading.degree_of_bending": bending / (membrane + bending),
            "failure.toughness": 100.0 * ROOT_METRE,
            "failure.assessment.extreme_stress": membrane + bending,
            "failure.assessment.secondary_stress": 355,
            "failure.assessment.relaxation": true,
        });
        let site = model(&changed(sample_case("assessment-life"), changes)).site;
        let mut cycles = Vec::new();
        let physics = Physics::new(&site, site.space.means(), &mut cycles);
        let assessor = physics.criteria.assessor().unwrap();
        check(assessor, physics.cracked(assessor, &Crack::new(5.0, 1.0 / 3.0)));
    }

    #[test]
    fn both_points_of_the_worked_example_have_their_check_values() {
        for ([membrane, bending], lr, height, at_points) in [
            (
                [150.0, 60.0],
                0.52736,
                0.92880,
                [[25.177 + 43.770, 0.77759], [17.036 + 28.151, 0.53722]],
            ),
            (
                [280.0, 0.0],
                0.85268,
                0.73602,
                [[36.094 + 31.266, 0.73417], [23.214 + 20.110, 0.49381]],
            ),
        ] {
            worked_example(membrane, bending, |assessor, cracked| {
                for (point, [intensity, kr]) in
                    [Point::Deepest, Point::Surface].into_iter().zip(at_points)
                {
                    let alone = Cracked {
                        points: Front::Straight { tip: cracked.points.at(point) },
                        ..cracked
                    };
                    let placed = assessor.place(&alone, assessor.primary);
                    assert_close(placed.lr, lr, 2e-5);
                    assert_close(placed.intensity / ROOT_METRE, intensity, 4e-5);
                    assert_close(placed.kr, kr, 4e-5);
                }
                let worst = assessor.place(&cracked, assessor.primary);
                assert_close(assessor.usage(worst), at_points[0][1] / height, 4e-5);
            });
        }
    }

    #[test]
    fn the_strength_of_a_crack_puts_it_on_the_line() {
        worked_example(150.0, 60.0, |assessor, cracked| {
            for near in [0.0, 30.0, 300.0, f64::INFINITY] {
                let strength = assessor.strength(&cracked, near, 1e-8);
                assert_close(assessor.usage(assessor.place(&cracked, strength)), 1.0, 1e-7);
            }
        });
    }
}
