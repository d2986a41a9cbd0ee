//! The flaws that cracks start from: their size, how their shape changes, and rows of them.

use super::flags::{Flags, ROW_CUT_SHORT};
use super::space::Marginal;
use crate::error::Result;
use crate::input::schema::{Compiled, Field, Inputs, Kind, Preset, Scale, Unit, Variant};
use crate::math::numerics::Real;
use crate::mechanics::fracture::coalescence::{Flaw, Rule};
use crate::mechanics::fracture::{Crack, Depth, Ellipse};

pub const SIZE: Scale = Scale::new(Unit::Length, 1e-4, 1e4);
/// In a row, on average.
const MOST_FLAWS: f64 = 1000.0;

/// Park (2019), Table 1 and section 2.4.4.
const DEPTHS: &[Preset] = &[
    ("JCSS (2011)", r#"{"distribution": "lognormal", "mean": 0.15, "sd": 0.1}"#),
    ("Walbridge et al. (2006)", r#"{"distribution": "lognormal", "mean": 0.2, "sd": 0.045}"#),
    (
        "Park (2019), equivalent flaws",
        r#"{"distribution": "lognormal", "mean": 0.578, "sd": 0.913}"#,
    ),
    ("Engesvik and Moan (1983)", r#"{"distribution": "lognormal", "mean": 0.125, "sd": 0.045}"#),
    ("Bokalrud and Karlsen (1982)", r#"{"distribution": "exponential", "mean": 0.11}"#),
    ("Recho (1984)", r#"{"distribution": "lognormal", "mean": 0.089, "sd": 0.089}"#),
    ("Hudak et al. (1990)", r#"{"distribution": "lognormal", "mean": 0.539, "sd": 0.516}"#),
    ("Becher and Hansen (1974)", r#"{"distribution": "lognormal", "mean": 1.81, "sd": 1.78}"#),
    ("Marshall (1982)", r#"{"distribution": "exponential", "mean": 6.25}"#),
];
/// Park (2019), Table 11.
const ASPECTS: &[Preset] = &[
    ("JCSS (2011)", r#"{"distribution": "lognormal", "mean": 0.62, "sd": 0.25}"#),
    ("Yamada and Nagatsu (1989)", r#"{"distribution": "lognormal", "mean": 0.39, "sd": 0.16}"#),
    ("Engesvik and Moan (1983), middle of 0.3 to 0.4", "0.35"),
    ("El Haddad et al. (1980)", "0.2"),
    ("Beier et al. (2015)", "0.3"),
    ("Yazdani and Albrecht (1990), cover plate", "0.25"),
    ("Yazdani and Albrecht (1990), stiffener", "0.5"),
    ("Yazdani and Albrecht (1990), rolled beam", "0.67"),
];

pub const DEPTH: Field = Field::variable(
    "depth",
    "Initial depth",
    "a₀",
    SIZE,
    "For a root or through crack, the half-length.",
)
.start("0.15")
.slider(0.02, 2.0)
.presets(DEPTHS);
pub const ASPECT_RATIO: Field = Field::variable(
    "aspect_ratio",
    "Initial aspect ratio",
    "a/c",
    Scale::plain(0.001, 10.0),
    "Depth over half-length. A surface crack needs this or the half-length.",
)
.start("0.5")
.usual()
.presets(ASPECTS);
pub const HALF_LENGTH: Field = Field::variable(
    "half_length",
    "Initial half-length",
    "c₀",
    SIZE,
    "Instead of the aspect ratio.",
)
.start("1")
.optional()
.advanced();

const FINAL_ASPECT: Field = Field::variable(
    "final_aspect_ratio",
    "Final aspect ratio",
    "a/c",
    Scale::plain(0.01, 2.0),
    "What the shape tends to.",
)
.start("0.2");
const SHAPE_DEPTH: Field = Field::variable(
    "at_relative_depth",
    "Reached at",
    "a/T",
    Scale::plain(0.001, 1.0),
    "The relative depth from which the final shape holds.",
)
.start("0.25");
const SHAPES: &[Variant] = &[
    Variant::new("fixed", "Fixed", &[], "a/c keeps its initial value."),
    Variant::new(
        "prescribed",
        "Prescribed",
        &[FINAL_ASPECT, SHAPE_DEPTH],
        "a/c goes from its initial value, held in 0.1 to 1, to its final one along a parabola. Walbridge et al. (2006) do not print their curve: this one is assumed.",
    ),
    Variant::new(
        "free",
        "Free",
        &[],
        "Depth and length grow separately, each from K at its own point of the front: Park (2019), Eq. 1.",
    ),
];
pub const SHAPE: Field = Field::new(
    "shape",
    "Crack shape",
    Kind::Variants(SHAPES),
    "How a/c changes as the crack grows.",
)
.default(r#"{"type": "fixed"}"#)
.advanced();

pub const WELD_LENGTH: Field = Field::variable(
    "weld_length",
    "Weld length",
    "Lw",
    Scale::new(Unit::Length, 0.1, 1e5),
    "Flaws are placed outward from its middle while their centres stay on it.",
)
.start("100");
const SPACING: Field = Field::variable(
    "spacing",
    "Spacing",
    "d",
    Scale::new(Unit::Length, 0.01, 1e5),
    "Between the centres of neighbouring flaws.",
)
.start(r#"{"distribution": "lognormal", "mean": 8.33, "sd": 4.41}"#)
.slider(3.0, 120.0)
.presets(&[("Park (2019)", r#"{"distribution": "lognormal", "mean": 8.33, "sd": 4.41}"#)]);
const COUNT: Field = Field::variable(
    "count",
    "Number of flaws",
    "n",
    Scale::plain(1.0, MOST_FLAWS),
    "A fixed number of flaws, whatever the weld's length. It is rounded.",
)
.start("10")
.optional()
.advanced();
const MERGING: Field = Field::new(
    "merging",
    "Merging rule",
    Kind::Choice(&[
        ("equal_area", "Equal area (Kamaya 2008)"),
        ("envelope", "Greatest depth (API 579, ASME XI)"),
    ]),
    "Cracks whose tips touch become one that spans their outer tips.",
)
.default(r#""equal_area""#);
pub const ROW: Field = Field::new(
    "row",
    "Row of flaws",
    Kind::Group(&[WELD_LENGTH, SPACING, COUNT, MERGING]),
    "Many flaws along the weld, each with its own size, that grow and merge.",
)
.optional();

pub const FLAWS: Field = Field::new(
    "flaws",
    "Flaws",
    Kind::Group(&[DEPTH, ASPECT_RATIO, HALF_LENGTH, SHAPE, ROW]),
    "Where cracks start.",
);

/// The depth and half-length of one flaw.
pub fn single<R: Real>(inputs: Inputs<R>) -> (R, R) {
    let depth = inputs.value(&DEPTH);
    (
        depth,
        inputs
            .optional(&HALF_LENGTH)
            .unwrap_or_else(|| depth / inputs.optional(&ASPECT_RATIO).unwrap_or(R::from(1.0))),
    )
}

/// The outline of a crack that has one degree of freedom.
#[derive(Clone, Copy)]
pub enum Shape<R> {
    Fixed(Ellipse<R>),
    Prescribed { first: R, last: R, start: R, end: R },
}

impl<R: Real> Shape<R> {
    pub fn new(inputs: Inputs<R>, (depth, half_length): (R, R), thickness: R) -> Self {
        let (shape, aspect) = (inputs.child(&SHAPE), depth / half_length);
        match shape.optional(&FINAL_ASPECT) {
            Some(last) => Self::Prescribed {
                first: aspect.held(0.1, 1.0),
                last,
                start: depth,
                end: shape.value(&SHAPE_DEPTH) * thickness,
            },
            None => Self::Fixed(Ellipse::new(Depth::new(aspect))),
        }
    }

    #[inline(always)]
    pub fn aspect(&self, depth: R) -> R {
        match *self {
            Self::Fixed(outline) => outline.aspect.value,
            Self::Prescribed { first, last, start, end } => {
                let remaining = ((end - depth) / (end - start).at_least(1e-9)).held(0.0, 1.0);
                last + (first - last) * remaining.squared()
            }
        }
    }

    #[inline(always)]
    pub fn crack(&self, depth: Depth<R>) -> Crack<R> {
        match *self {
            Self::Fixed(outline) => Crack { depth, outline },
            _ => Crack { depth, outline: Ellipse::new(Depth::new(self.aspect(depth.value))) },
        }
    }
}

/// Which standard normal numbers make which flaw.
///
/// A single flaw is drawn with the other inputs. The flaws of a row, and those that a repair
/// leaves, each have their own numbers after them: flaw by flaw, and within a flaw by generation.
pub struct Layout {
    pub free: bool,
    /// Absent without a row.
    pub rule: Option<Rule>,
    pub expected_count: f64,
    marginals: Vec<Marginal>,
    most_flaws: usize,
    generations: usize,
}

impl Layout {
    pub fn new(case: &Compiled, generations: usize) -> Result<Self> {
        let flaws = case.root.part(&FLAWS);
        let row = flaws.optional_part(&ROW);
        let sizes = [&DEPTH, &ASPECT_RATIO, &HALF_LENGTH].map(|field| flaws.variable(field));
        let own = |marginal: &Marginal| {
            sizes.contains(&Some(marginal.variable))
                || row.and_then(|row| row.variable(&SPACING)) == Some(marginal.variable)
        };
        let marginals = Marginal::all(case).filter(own).collect();
        let free = flaws.part(&SHAPE).kind == "free";
        let Some(row) = row else {
            return Ok(Self {
                free,
                rule: None,
                expected_count: 1.0,
                marginals,
                most_flaws: 1,
                generations: generations - 1,
            });
        };
        let variable = |field| row.variable(field).map(|index| &case.variables[index]);
        let high = |field| {
            variable(field).map(|variable| {
                variable
                    .distribution
                    .map_or(variable.mean, |spread| spread.at(5.0))
                    .min(variable.scale.most)
            })
        };
        let spacing = variable(&SPACING).expect("validated");
        let expected_count = variable(&COUNT).map_or(
            1.0 + variable(&WELD_LENGTH).expect("validated").mean / spacing.mean,
            |count| count.mean,
        );
        if expected_count > MOST_FLAWS + 1.0 {
            return Err(row.error(&SPACING, format!("The weld would hold about {expected_count:.0} flaws, but at most {MOST_FLAWS} are allowed.")));
        }
        // Room on each side for five standard deviations more flaws than the mean.
        let per_side = high(&WELD_LENGTH).unwrap_or(0.0) / 2.0 / spacing.mean;
        let cov = spacing.distribution.map_or(0.0, |spread| spread.moments().1 / spacing.mean);
        let room = 1.0 + 2.0 * (per_side + 5.0 * cov * (per_side.sqrt() + cov) + 1.0).ceil();
        let most_flaws = high(&COUNT).map_or(room, f64::round).min(2.0 * MOST_FLAWS) as usize;
        let rule = if row.text(&MERGING) == "envelope" { Rule::Envelope } else { Rule::EqualArea };
        Ok(Self { free, rule: Some(rule), expected_count, marginals, most_flaws, generations })
    }

    pub fn dimension(&self) -> usize {
        self.marginals.len() * self.most_flaws * self.generations
    }

    /// The variables that are never drawn with the others.
    pub fn drawn_apart(&self) -> Vec<usize> {
        self.rule.iter().flat_map(|_| &self.marginals).map(|marginal| marginal.variable).collect()
    }

    /// Gives `values` the sizes of one flaw, from the numbers that follow the other inputs'.
    pub fn draw(
        &self,
        numbers: &[f64],
        flaw: usize,
        generation: usize,
        values: &mut [f64],
        flags: &mut u64,
    ) {
        let first = (flaw * self.generations + generation - usize::from(self.rule.is_none()))
            * self.marginals.len();
        for (marginal, &z) in self.marginals.iter().zip(&numbers[first..]) {
            let (value, held) = marginal.at(z);
            values[marginal.variable] = value;
            *flags |= u64::from(held) << marginal.bit();
        }
    }

    /// Places one lane's flaws from left to right. `numbers` is absent at the means; `values` holds
    /// the lane's inputs and is overwritten.
    pub fn place(
        &self,
        case: &Compiled,
        numbers: Option<&[f64]>,
        generation: usize,
        values: &mut [f64],
        flaws: &mut Vec<Flaw>,
    ) -> u64 {
        let (part, mut flags) = (case.root.part(&FLAWS), Flags::default());
        let row = part.optional_part(&ROW);
        let of_row = |field, values: &[f64]| {
            row.and_then(|row| row.variable(field)).map(|index| values[index])
        };
        let count = of_row(&COUNT, values).map(|count| count.round() as usize);
        let reach = of_row(&WELD_LENGTH, values)
            .filter(|_| count.is_none())
            .map_or(f64::INFINITY, |length| length / 2.0);
        let mut ends = [0.0; 2];
        flaws.clear();
        for index in 0..count.unwrap_or(usize::MAX).min(self.most_flaws) {
            let side = index % 2;
            if ends[side] > reach {
                continue;
            }
            if let Some(numbers) = numbers.filter(|_| row.is_some() || generation > 0) {
                self.draw(numbers, index, generation, values, &mut flags.0[0]);
            }
            ends[side] += of_row(&SPACING, values).filter(|_| index > 0).unwrap_or(0.0);
            if ends[side] <= reach {
                let (depth, half_length) = single(Inputs { part, values });
                let (place, centre) =
                    if side == 1 { (flaws.len(), ends[1]) } else { (0, -ends[0]) };
                flaws.insert(place, Flaw { centre, depth, half_length });
            }
        }
        flags.raise::<f64>(ROW_CUT_SHORT, reach.is_finite() && ends[0].min(ends[1]) <= reach);
        if count.is_some() {
            flaws.iter_mut().for_each(|flaw| flaw.centre -= (ends[1] - ends[0]) / 2.0);
        }
        flags.0[0]
    }
}
