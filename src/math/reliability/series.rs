//! Series systems: the whole fails when its first member does.

use super::outcome::Outcome;
use super::response::Response;
use super::scaling::Scaling;
use super::search::{Branch, Branches};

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

/// The coordinates of one copy, from a `point` of the system.
fn coordinates(point: &[f64], slots: &[usize]) -> impl Iterator<Item = f64> {
    slots.iter().map(|&slot| point[slot])
}

impl<T: Response> Response for Series<T> {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]) {
        outcomes.fill(Outcome::plain(f64::INFINITY));
        let mut member_points = Vec::new();
        let mut member_outcomes = outcomes.to_vec();
        for (response, slots) in self.copies() {
            member_points.clear();
            for sample in 0..outcomes.len() {
                member_points.extend(coordinates(&points[sample * self.dimension..], slots));
            }
            response.evaluate(&member_points, &mut member_outcomes);
            for (system, member) in outcomes.iter_mut().zip(&member_outcomes) {
                system.value = system.value.min(member.value);
                system.likelihood *= member.likelihood;
            }
        }
    }

    fn precise(&self, point: &[f64]) -> f64 {
        self.copies()
            .map(|(response, slots)| {
                response.precise(&coordinates(point, slots).collect::<Vec<_>>())
            })
            .fold(f64::INFINITY, f64::min)
    }

    /// The step that scales every copy alike, unless they disagree on a variable that they share.
    fn scaling(&self) -> Option<Scaling> {
        let mut step = vec![None; self.dimension];
        for (response, slots) in self.copies() {
            let own = response.scaling()?;
            for (own_slot, &slot) in slots.iter().enumerate() {
                let wanted = own.step().at(own_slot);
                if *step[slot].get_or_insert(wanted) != wanted {
                    return None;
                }
            }
        }
        Scaling::new(&step.into_iter().map(Option::unwrap_or_default).collect::<Vec<_>>())
    }

    /// Each member is searched in its own few dimensions.
    fn branches(&self) -> Branches {
        if self.members.iter().any(|member| !member.response.can_be_steered()) {
            return Branches::unsought();
        }
        let mut of_system = Branches::default();
        for member in self.members.iter().filter(|member| member.response.dimension() > 0) {
            let of_member = member.response.branches();
            // One evaluation of the system is one of every copy.
            of_system.evaluations += of_member.evaluations / self.copies().count() as u64;
            of_system.is_partial |= of_member.is_partial;
            for slots in &member.copies {
                let in_copy = |branch: &Branch| Branch {
                    slots: branch.slots.iter().map(|&own| slots[own]).collect(),
                    ..branch.clone()
                };
                of_system.found.extend(of_member.found.iter().map(in_copy));
            }
        }
        of_system
    }
}
