//! Replacing cracks that touch by one crack.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// Kamaya (2008): keep the summed area, but go no deeper than the deepest.
    EqualArea,
    /// API 579 and ASME XI: keep the greatest depth.
    Envelope,
}

/// A crack on a weld line. One with a straight front has a single size, which both fields hold.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Flaw {
    pub centre: f64,
    pub depth: f64,
    pub half_length: f64,
}

/// Tips this close, in mm, touch. It lets equal cracks meet at one instant despite rounding.
const TOUCHING: f64 = 1e-6;

/// Cracks that touch. They are merged all at once, so the order of joining does not matter.
#[derive(Clone, Copy)]
pub struct Cluster {
    left: f64,
    right: f64,
    deepest: f64,
    /// Σ a c, which is the area over π/2.
    area: f64,
}

impl From<Flaw> for Cluster {
    fn from(Flaw { centre, depth, half_length }: Flaw) -> Self {
        Self {
            left: centre - half_length,
            right: centre + half_length,
            deepest: depth,
            area: depth * half_length,
        }
    }
}

impl Cluster {
    pub fn touches(&self, other: &Self) -> bool {
        self.left <= other.right + TOUCHING && other.left <= self.right + TOUCHING
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            right: self.right.max(other.right),
            deepest: self.deepest.max(other.deepest),
            area: self.area + other.area,
        }
    }

    pub fn merged(&self, rule: Rule) -> Flaw {
        let half_length = (self.right - self.left) / 2.0;
        let depth = match rule {
            Rule::EqualArea => self.deepest.min(self.area / half_length),
            Rule::Envelope => self.deepest,
        };
        Flaw { centre: (self.left + self.right) / 2.0, depth, half_length }
    }
}

/// Merges the flaws that overlap from the start. They are listed from left to right, and
/// `clusters` is a buffer.
pub fn merge_overlaps(
    flaws: &[Flaw],
    rule: Rule,
    clusters: &mut Vec<Cluster>,
) -> impl Iterator<Item = Flaw> {
    clusters.clear();
    for &flaw in flaws {
        let mut cluster = Cluster::from(flaw);
        while let Some(left) = clusters.pop_if(|left| left.touches(&cluster)) {
            cluster = left.joined(cluster);
        }
        clusters.push(cluster);
    }
    clusters.iter().map(move |cluster| cluster.merged(rule))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn size() -> std::ops::Range<f64> {
        0.05..5.05
    }

    proptest! {
        #![proptest_config(crate::testing::config(1000))]

        #[test]
        fn merging_keeps_area_where_the_rule_says_so(
            centre in size(),
            depths in [size(), size()],
            half_lengths in [size(), size()],
        ) {
            let span = half_lengths[0] + half_lengths[1];
            let first = Flaw { centre, depth: depths[0], half_length: half_lengths[0] };
            let second =
                Flaw { centre: centre + span, depth: depths[1], half_length: half_lengths[1] };
            prop_assert!(Cluster::from(first).touches(&second.into()));
            let pair = Cluster::from(first).joined(second.into());
            let merged = pair.merged(Rule::EqualArea);
            let area = |flaw: Flaw| flaw.depth * flaw.half_length;
            prop_assert!((area(merged) / (area(first) + area(second)) - 1.0).abs() < 1e-12);
            prop_assert!((merged.half_length - span).abs() < 1e-12);
            prop_assert_eq!(pair.merged(Rule::Envelope).depth, first.depth.max(second.depth));
        }
    }

    #[test]
    fn a_crack_inside_another_does_not_deepen_it() {
        let outer = Flaw { centre: 0.0, depth: 2.0, half_length: 5.0 };
        let inner = Flaw { centre: 1.0, depth: 1.0, half_length: 2.0 };
        assert_eq!(Cluster::from(outer).joined(inner.into()).merged(Rule::EqualArea), outer);
    }
}
