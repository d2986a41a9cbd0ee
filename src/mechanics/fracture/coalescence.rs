//! Replacing cracks that touch, or come near, by one crack.

/// When two cracks become one, and how deep that is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rule {
    pub proximity: Proximity,
    pub depth: MergedDepth,
}

impl Rule {
    pub const EQUAL_AREA: Self =
        Self { proximity: Proximity::Touching, depth: MergedDepth::EqualArea };
    pub const ENVELOPE: Self =
        Self { proximity: Proximity::Touching, depth: MergedDepth::Greatest };
}

/// The gap between two cracks' tips at which they merge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Proximity {
    Touching,
    /// ASME XI: half the greater depth.
    HalfDepth,
    /// API 579: the sum of the half-lengths.
    HalfLengths,
}

impl Proximity {
    pub fn gap(self, first: &Cluster, second: &Cluster) -> f64 {
        match self {
            Self::Touching => 0.0,
            Self::HalfDepth => first.deepest.max(second.deepest) / 2.0,
            Self::HalfLengths => first.half_length() + second.half_length(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MergedDepth {
    /// Kamaya (2008): keep the summed area, but go no deeper than the deepest.
    EqualArea,
    /// API 579 and ASME XI: keep the greatest depth.
    Greatest,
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

/// Cracks that meet. They are merged all at once, so the order of joining does not matter.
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
    fn half_length(&self) -> f64 {
        (self.right - self.left) / 2.0
    }

    pub fn meets(&self, other: &Self, rule: Rule) -> bool {
        let gap = rule.proximity.gap(self, other) + TOUCHING;
        self.left <= other.right + gap && other.left <= self.right + gap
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
        let half_length = self.half_length();
        let depth = match rule.depth {
            MergedDepth::EqualArea => self.deepest.min(self.area / half_length),
            MergedDepth::Greatest => self.deepest,
        };
        Flaw { centre: (self.left + self.right) / 2.0, depth, half_length }
    }
}

/// Merges the flaws that meet from the start. They are listed from left to right, and
/// `clusters` is a buffer.
pub fn merge_overlaps(
    flaws: &[Flaw],
    rule: Rule,
    clusters: &mut Vec<Cluster>,
) -> impl Iterator<Item = Flaw> {
    clusters.clear();
    for &flaw in flaws {
        let mut cluster = Cluster::from(flaw);
        while let Some(left) = clusters.pop_if(|left| left.meets(&cluster, rule)) {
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
            prop_assert!(Cluster::from(first).meets(&second.into(), Rule::EQUAL_AREA));
            let pair = Cluster::from(first).joined(second.into());
            let merged = pair.merged(Rule::EQUAL_AREA);
            let area = |flaw: Flaw| flaw.depth * flaw.half_length;
            prop_assert!((area(merged) / (area(first) + area(second)) - 1.0).abs() < 1e-12);
            prop_assert!((merged.half_length - span).abs() < 1e-12);
            prop_assert_eq!(pair.merged(Rule::ENVELOPE).depth, first.depth.max(second.depth));
        }
    }

    #[test]
    fn the_codes_merge_cracks_across_a_gap() {
        let count = |gap: f64, proximity: Proximity| {
            let first = Flaw { centre: 0.0, depth: 3.0, half_length: 4.0 };
            let second = Flaw { centre: 6.0 + gap, depth: 1.0, half_length: 2.0 };
            merge_overlaps(&[first, second], Rule { proximity, ..Rule::ENVELOPE }, &mut Vec::new())
                .count()
        };
        for (proximity, gap) in
            [(Proximity::Touching, 0.0), (Proximity::HalfDepth, 1.5), (Proximity::HalfLengths, 6.0)]
        {
            assert_eq!([count(gap - 0.01, proximity), count(gap + 0.01, proximity)], [1, 2]);
        }
    }

    #[test]
    fn a_crack_inside_another_does_not_deepen_it() {
        let outer = Flaw { centre: 0.0, depth: 2.0, half_length: 5.0 };
        let inner = Flaw { centre: 1.0, depth: 1.0, half_length: 2.0 };
        assert_eq!(Cluster::from(outer).joined(inner.into()).merged(Rule::EQUAL_AREA), outer);
    }
}
