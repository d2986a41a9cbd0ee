//! The shapes that a sketch of a joint is drawn from, in mm, with y upward.

use crate::input::schema::Unit;

type Place = [f64; 2];

pub struct Dimension {
    pub from: Place,
    /// Equal to `from` for a label without a line.
    pub to: Place,
    pub symbol: &'static str,
    pub value: f64,
    pub unit: Unit,
}

#[derive(Default)]
pub struct Outline {
    pub steel: Vec<Vec<Place>>,
    pub welds: Vec<Vec<Place>>,
    /// The crack runs downward from here.
    pub origin: Place,
    /// It also runs upward.
    pub centred: bool,
    /// The middles of the two loaded ends.
    pub loaded: [Place; 2],
    pub dimensions: Vec<Dimension>,
}

pub(super) fn rectangle([left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> Vec<Place> {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

impl Outline {
    /// A plate below y = 0 that reaches `behind` to the right of the crack.
    pub(super) fn plate(thickness: f64, behind: f64) -> Self {
        let ends = [-1.9 * thickness, behind];
        let outline = Self {
            steel: vec![rectangle(ends, [-thickness, 0.0])],
            loaded: ends.map(|x| [x, -thickness / 2.0]),
            ..Self::default()
        };
        outline.measured([-1.7 * thickness, -thickness], [-1.7 * thickness, 0.0], "T")
    }

    /// A body of no stated size.
    pub(super) fn body(depth: f64) -> Self {
        Self { dimensions: Vec::new(), ..Self::plate(depth, 1.9 * depth) }
    }

    /// A plate with an upright attachment between two fillet welds.
    pub(super) fn attached(thickness: f64, footprint: f64, leg: f64, rise: f64) -> Self {
        let mut outline = Self::plate(thickness, footprint + thickness);
        outline.steel.push(rectangle([leg, footprint - leg], [0.0, rise + 0.6 * thickness]));
        outline.welds.push(vec![[0.0, 0.0], [leg, 0.0], [leg, rise]]);
        outline.welds.push(vec![[footprint, 0.0], [footprint - leg, 0.0], [footprint - leg, rise]]);
        outline
    }

    /// The same, given by the weld's footprint and angle.
    pub(super) fn t_joint(thickness: f64, footprint: f64, degrees: f64) -> Self {
        let slope = libm::tan(degrees.min(89.0).to_radians());
        let leg = (0.3 * footprint).min(thickness / slope);
        let mut outline = Self::attached(thickness, footprint, leg, leg * slope)
            .measured_below(thickness, footprint, "L");
        let beside = [leg / 2.0, leg * slope / 2.0 + 0.3 * thickness];
        outline.dimensions.push(Dimension {
            from: beside,
            to: beside,
            symbol: "θ",
            value: degrees,
            unit: Unit::Angle,
        });
        outline
    }

    /// A plate with something lying on it, welded at its end.
    pub(super) fn lapped(thickness: f64, leg: f64, height: f64) -> Self {
        let end = leg + 2.5 * thickness;
        let mut outline = Self::plate(thickness, end);
        outline.steel.push(rectangle([leg, end], [0.0, height]));
        outline.welds.push(vec![[0.0, 0.0], [leg, 0.0], [leg, leg.min(height)]]);
        outline
    }

    /// A length from the crack to the right, drawn under the plate.
    pub(super) fn measured_below(self, thickness: f64, length: f64, symbol: &'static str) -> Self {
        self.measured([0.0, -1.15 * thickness], [length, -1.15 * thickness], symbol)
    }

    pub(super) fn measured(mut self, from: Place, to: Place, symbol: &'static str) -> Self {
        let value = libm::hypot(to[0] - from[0], to[1] - from[1]);
        self.dimensions.push(Dimension { from, to, symbol, value, unit: Unit::Length });
        self
    }
}
