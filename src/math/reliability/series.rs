//! Series systems: the whole fails when its first member does.

use super::{Branch, Curve, Outcome, Response};

pub struct Member<T> {
    pub response: T,
    /// For each copy of the member, the system's variable behind each of its own. Copies and
    /// members that name the same variable share it.
    pub copies: Vec<Vec<usize>>,
}

pub struct Series<T> {
    pub members: Vec<Member<T>>,
    pub dimension: usize,
}

impl<T: Response> Series<T> {
    fn copies(&self) -> impl Iterator<Item = (&T, &[usize])> {
        self.members
            .iter()
            .flat_map(|member| member.copies.iter().map(|slots| (&member.response, &slots[..])))
    }
}

impl<T: Response> Response for Series<T> {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]) {
        outcomes.fill(Outcome { value: f64::INFINITY, likelihood: 1.0, flags: super::Flags::NONE });
        let (mut own_points, mut own) = (Vec::new(), outcomes.to_vec());
        for (response, slots) in self.copies() {
            own_points.clear();
            let starts = (0..outcomes.len()).map(|index| index * self.dimension);
            own_points.extend(
                starts.flat_map(|start| slots.iter().map(move |slot| points[start + slot])),
            );
            response.evaluate(&own_points, &mut own);
            for (whole, part) in outcomes.iter_mut().zip(&own) {
                whole.value = whole.value.min(part.value);
                whole.likelihood *= part.likelihood;
            }
        }
    }

    fn precise(&self, point: &[f64]) -> f64 {
        let own = |(response, slots): (&T, &[usize])| {
            response.precise(&slots.iter().map(|&slot| point[slot]).collect::<Vec<_>>())
        };
        self.copies().map(own).fold(f64::INFINITY, f64::min)
    }

    /// Each member is searched in its own few dimensions.
    fn branches(&self) -> (Vec<Branch>, u64) {
        let (mut all, mut evaluations) = (Vec::new(), 0);
        for member in self.members.iter().filter(|member| member.response.dimension() > 0) {
            let (branches, spent) = member.response.branches();
            evaluations += spent / self.copies().count() as u64;
            for slots in &member.copies {
                all.extend(
                    branches.iter().map(|branch| Branch { slots: slots.clone(), ..branch.clone() }),
                );
            }
        }
        (all, evaluations)
    }
}

/// The bound for independent members, each with its count. Walbridge et al. (2006), Eq. 20–21.
pub fn independent(members: &[(&Curve, f64)]) -> Curve {
    let curves: Vec<&Curve> = members.iter().map(|member| member.0).collect();
    Curve::combined(&curves, |pfs| {
        0.0 - libm::expm1(
            pfs.iter().zip(members).map(|(pf, member)| member.1 * libm::log1p(-pf)).sum(),
        )
    })
}

/// The bound for fully correlated members. Walbridge et al. (2006), Eq. 22.
pub fn fully_correlated(members: &[(&Curve, f64)]) -> Curve {
    let curves: Vec<&Curve> = members.iter().map(|member| member.0).collect();
    Curve::combined(&curves, |pfs| pfs.iter().copied().fold(0.0, f64::max))
}
