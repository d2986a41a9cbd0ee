//! A cracked section: its reference stress, and the K of a stress that is uniform over it.
//!
//! The reference stresses are those of Willoughby and Davey (1989), as in BS 7910 Annex P.

use crate::math::numerics::Real;
use crate::mechanics::fracture::{Crack, Front, Point, edge_crack, embedded, newman_raju};

/// The reference stress holds for a flaw up to this share of the wall.
const MOST_RELATIVE_HEIGHT: f64 = 0.8;
/// Some ligament is always left, so that the stress stays finite.
const MOST_CRACKED: f64 = 0.9999;

/// What keeps a plate with a surface crack from bending.
#[derive(Clone, Copy, PartialEq)]
pub enum Restraint {
    Normal,
    Pinned,
}

/// The plate, and where the crack lies in it. One without a `width` is infinitely wide.
#[derive(Clone, Copy)]
pub enum Body<R> {
    Surface {
        thickness: R,
        width: Option<R>,
    },
    /// A surface crack across the whole width.
    Long {
        thickness: R,
    },
    /// The crack's depth is half its height.
    Embedded {
        thickness: R,
        width: Option<R>,
        centre_depth: R,
    },
    /// The crack's depth is half its length.
    Through {
        width: Option<R>,
    },
    Edge {
        width: R,
    },
}

#[derive(Clone, Copy)]
pub struct Section<R> {
    pub body: Body<R>,
    /// Pm and Pb, for a unit of the loading's stress.
    pub membrane: R,
    pub bending: R,
}

impl<R: Real> Section<R> {
    /// `bending` is the degree of bending, unless that is zero.
    pub fn new(body: Body<R>, bending: Option<R>) -> Self {
        let bending = bending.unwrap_or(R::from(0.0));
        Self { body, membrane: bending.complement(), bending }
    }

    /// The same plate and stress, after the crack has broken through the wall.
    pub fn broken_through(self, width: Option<R>) -> Self {
        Self { body: Body::Through { width }, ..self }
    }

    /// σref, for a unit of the loading's stress.
    #[inline(always)]
    pub fn reference_stress(&self, crack: &Crack<R>, restraint: Restraint) -> R {
        let depth = crack.depth.value;
        let whole = || self.over_ligament(R::from(0.0), R::from(1.0));
        let left_of = |cracked: R| cracked.at_most(MOST_CRACKED).complement();
        match self.body {
            Body::Surface { thickness, width } => {
                self.at_a_face(depth / thickness * spread(crack, thickness, width), restraint)
            }
            Body::Long { thickness } => self.at_a_face(depth / thickness, restraint),
            Body::Embedded { thickness, width, centre_depth } => {
                let alpha = depth * 2.0 / thickness * spread(crack, thickness, width);
                let ligament = centre_depth - depth;
                let buried = self.over_ligament(
                    alpha,
                    left_of(alpha).squared() + alpha * ligament * 4.0 / thickness,
                );
                R::select(ligament.above(0.0), buried, self.at_a_face(alpha, restraint))
            }
            Body::Through { width } => {
                width.map_or_else(whole, |width| whole() / left_of(depth * 2.0 / width))
            }
            Body::Edge { width } => whole() / left_of(depth / width),
        }
    }

    #[inline(always)]
    fn at_a_face(&self, alpha: R, restraint: Restraint) -> R {
        let lever = if restraint == Restraint::Pinned { alpha } else { R::from(0.0) };
        self.over_ligament(lever, alpha.at_most(MOST_CRACKED).complement().squared())
    }

    /// σref = (S + √(S² + 9 Pm² D))/(3D), with S = Pb + 3 Pm × `lever`. Bending that closes the crack
    /// earns no credit.
    #[inline(always)]
    fn over_ligament(&self, lever: R, d: R) -> R {
        let s = self.bending.abs() + self.membrane.abs() * lever * 3.0;
        (s + (s.squared() + self.membrane.squared() * d * 9.0).sqrt()) / (d * 3.0)
    }

    /// Y of a uniform stress on the crack's faces: the plate's own, without a weld's Mk and without
    /// the width factor.
    #[inline(always)]
    pub fn uniform_factors(&self, crack: &Crack<R>) -> Front<R> {
        let depth = crack.depth.value;
        let at_both = |factor: &dyn Fn(Point) -> R| Front::Surface {
            deepest: factor(Point::Deepest),
            ends: factor(Point::Surface),
        };
        match self.body {
            Body::Surface { thickness, .. } => {
                let x = (depth / thickness).at_most(1.0);
                Front::Surface {
                    deepest: newman_raju::membrane(x, &crack.outline, Point::Deepest),
                    ends: newman_raju::membrane(x, &crack.outline, Point::Surface),
                }
            }
            Body::Embedded { thickness, centre_depth, .. } => {
                let plate = embedded::Plate { thickness, centre_depth, width: None };
                at_both(&|point| plate.factor(crack, point, None))
            }
            Body::Long { thickness: size } | Body::Edge { width: size } => {
                Front::Straight { tip: edge_crack::membrane(depth / size) }
            }
            Body::Through { .. } => Front::Straight { tip: R::from(1.0) },
        }
    }

    /// Where a crack of this depth is past the range of the reference stress.
    pub fn is_too_deep(&self, depth: R) -> R::Mask {
        let relative_height = match self.body {
            Body::Surface { thickness, .. } | Body::Long { thickness } => depth / thickness,
            Body::Embedded { thickness, .. } => depth * 2.0 / thickness,
            Body::Through { .. } | Body::Edge { .. } => return R::never(),
        };
        // A life that ends at the limit may end a little past it.
        relative_height.above(MOST_RELATIVE_HEIGHT * 1.001)
    }
}

/// ω: the crack's length over the width that shares its load.
#[inline(always)]
fn spread<R: Real>(crack: &Crack<R>, thickness: R, width: Option<R>) -> R {
    let half_length = crack.half_length();
    let in_a_wide_plate = half_length / (half_length + thickness);
    width.map_or(in_a_wide_plate, |width| {
        (half_length * 2.0 / width).at_most(1.0).at_least(in_a_wide_plate)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn the_reference_stresses_have_their_check_values() {
        let (thickness, width) = (25.0, Some(500.0));
        let surface = |width| (Body::Surface { thickness, width }, Crack::new(5.0, 1.0 / 3.0));
        let buried = (Body::Embedded { thickness, width, centre_depth: 8.0 }, Crack::new(3.0, 0.2));
        let long = Crack::new(50.0, 1.0);
        for ((body, crack), restraint, stresses) in [
            (surface(width), Restraint::Normal, [162.16, 187.21]),
            (surface(width), Restraint::Pinned, [175.84, 202.75]),
            (surface(Some(60.0)), Restraint::Normal, [166.67, 193.18]),
            (buried, Restraint::Normal, [173.81, 199.64]),
            ((Body::Through { width }, long), Restraint::Normal, [187.50, 214.16]),
            ((Body::Edge { width: 500.0 }, long), Restraint::Normal, [166.67, 190.36]),
        ] {
            for (bending, stress) in [0.0, 60.0].into_iter().zip(stresses) {
                let section = Section { body, membrane: 150.0, bending };
                assert_close(section.reference_stress(&crack, restraint), stress, 4e-5);
            }
        }
    }

    #[test]
    fn a_long_crack_in_tension_has_the_stress_of_its_net_section() {
        let section = Section::new(Body::Long { thickness: 25.0 }, None);
        assert_close(
            section.reference_stress(&Crack::new(5.0, 1.0), Restraint::Normal),
            1.25,
            1e-12,
        );
    }
}
