//! From independent standard normal numbers to the values of the inputs.

use super::flags::{FIRST_HELD_INPUT, Flags, MOST_RANDOM_INPUTS};
use crate::error::{Error, Result};
use crate::input::schema::{Compiled, Field, Kind, PathKind, Scale, nearest};
use crate::input::text::show;
use crate::math::numerics::linear::{Cholesky, normalised};
use crate::math::numerics::{MAX_LANES, Real};
use crate::math::probability::Distribution;

const RANDOM_INPUT: Field =
    Field::new("input", "Input", Kind::Path(PathKind::Random), "A random input.");
const BETWEEN: Field = Field::new(
    "between",
    "Between",
    Kind::List { item: &RANDOM_INPUT, least: 2, most: 2 },
    "Two random inputs.",
);
const COEFFICIENT: Field = Field::new(
    "coefficient",
    "Coefficient",
    Kind::Number(Scale::plain(-0.999, 0.999)),
    "The correlation of the two inputs' normal scores.",
)
.symbol("ρ")
.start("0.5");
const CORRELATION: Field = Field::new(
    "correlation",
    "Correlation",
    Kind::Group(&[BETWEEN, COEFFICIENT]),
    "One pair of inputs.",
);
pub const CORRELATIONS: Field = Field::new(
    "correlations",
    "Correlations",
    Kind::List { item: &CORRELATION, least: 0, most: 100 },
    "Inputs are independent unless listed here. They are joined by a Gaussian copula.",
)
.optional()
.advanced();

/// One point for each lane.
pub type Points<'a> = [&'a [f64]; MAX_LANES];

/// A random input, held within its allowed range.
#[derive(Clone, Copy)]
pub struct Marginal {
    pub variable: usize,
    distribution: Distribution,
    scale: Scale,
    /// The flag for a draw outside the range.
    bit: u32,
}

impl Marginal {
    /// Every random input of the case.
    pub fn all(case: &Compiled) -> impl Iterator<Item = Self> {
        let random =
            case.variables.iter().enumerate().filter_map(|(index, variable)| {
                Some((index, variable.distribution?, variable.scale))
            });
        random.zip(FIRST_HELD_INPUT..).map(|((variable, distribution, scale), bit)| Self {
            variable,
            distribution,
            scale,
            bit,
        })
    }

    /// The value, and where it had to be held.
    #[inline]
    pub fn at<R: Real>(&self, z: R) -> (R, R::Mask) {
        let value = self.distribution.at(z);
        (
            value.held(self.scale.least, self.scale.most),
            value.below(self.scale.least) | value.above(self.scale.most),
        )
    }

    pub fn bit(&self) -> u32 {
        self.bit
    }
}

pub struct Space {
    pub means: Vec<f64>,
    /// Shared inputs come first, so that correlation cannot mix a site's own numbers into them.
    pub marginals: Vec<Marginal>,
    copula: Option<Cholesky>,
}

impl Space {
    /// The variables in `drawn_apart` stay at their means here.
    pub fn new(case: &Compiled, drawn_apart: Vec<usize>, shared: &[String]) -> Result<Self> {
        if let Some(extra) = Marginal::all(case).nth(MOST_RANDOM_INPUTS) {
            return Err(Error::at(
                &case.variables[extra.variable].path,
                format!("At most {MOST_RANDOM_INPUTS} inputs may be random."),
            ));
        }
        let mut marginals: Vec<_> = Marginal::all(case)
            .filter(|marginal| !drawn_apart.contains(&marginal.variable))
            .collect();
        marginals.sort_by_key(|marginal| !shared.contains(&case.variables[marginal.variable].path));
        let mut space = Self {
            means: case.variables.iter().map(|variable| variable.mean).collect(),
            marginals,
            copula: None,
        };
        space.copula = space.correlate(case)?;
        Ok(space)
    }

    /// The place of a random input among the standard normal numbers.
    pub fn slot(&self, case: &Compiled, path: &str) -> std::result::Result<usize, String> {
        let paths = || {
            self.marginals.iter().map(|marginal| case.variables[marginal.variable].path.as_str())
        };
        paths().position(|known| known == path).ok_or_else(|| {
            match case.variables.iter().find(|variable| variable.path == path) {
                Some(variable) if variable.distribution.is_some() => format!(
                    "{} is drawn anew for each flaw of the row, so it cannot be used here.",
                    variable.label
                ),
                Some(variable) => {
                    format!("{} is fixed, but a random input is needed here.", variable.label)
                }
                None => format!(
                    "“{}” is not a random input. The nearest is “{}”.",
                    show::shortened(path),
                    nearest(path, paths()).unwrap_or("none")
                ),
            }
        })
    }

    fn correlate(&self, case: &Compiled) -> Result<Option<Cholesky>> {
        if case.root.parts(&CORRELATIONS).next().is_none() {
            return Ok(None);
        }
        let size = self.dimension();
        let mut matrix: Vec<Vec<f64>> = (0..size)
            .map(|row| (0..size).map(|column| u8::from(row == column).into()).collect())
            .collect();
        for pair in case.root.parts(&CORRELATIONS) {
            let slots = pair
                .texts(&BETWEEN)
                .map(|path| self.slot(case, path).map_err(|cause| pair.error(&BETWEEN, cause)));
            let slots: Vec<usize> = slots.collect::<Result<_>>()?;
            if matrix[slots[0]][slots[1]] != 0.0 {
                return Err(pair.error(
                    &BETWEEN,
                    "The two inputs must differ, and a pair may be listed only once.",
                ));
            }
            matrix[slots[0]][slots[1]] = pair.number(&COEFFICIENT);
            matrix[slots[1]][slots[0]] = pair.number(&COEFFICIENT);
        }
        let impossible = "These correlations cannot all hold at once: their matrix is not positive definite. Weaken one of them.";
        Cholesky::new(&matrix).map(Some).ok_or_else(|| case.root.error(&CORRELATIONS, impossible))
    }

    pub fn dimension(&self) -> usize {
        self.marginals.len()
    }

    /// Overwrites the random ones among `values`.
    #[inline]
    pub fn fill<R: Real>(&self, points: &Points, values: &mut [R], flags: &mut Flags) {
        for (slot, marginal) in self.marginals.iter().enumerate() {
            let z = match &self.copula {
                Some(copula) => R::from_lanes(|lane| copula.product(slot, points[lane])),
                None => R::from_lanes(|lane| points[lane][slot]),
            };
            let (value, held) = marginal.at(z);
            values[marginal.variable] = value;
            flags.raise::<R>(marginal.bit, held);
        }
    }

    /// The values of all inputs at one point.
    pub fn values_at(&self, point: &[f64]) -> Vec<f64> {
        let mut values = self.means.clone();
        self.fill(&[point; MAX_LANES], &mut values, &mut Flags::default());
        values
    }

    /// A direction toward failure in terms of the inputs themselves. With correlation this is the
    /// vector γ of Der Kiureghian (2005), which does not depend on the order of the inputs.
    pub fn importance(&self, alpha: &[f64]) -> Vec<f64> {
        let alpha = &alpha[..self.dimension()];
        self.copula
            .as_ref()
            .and_then(|copula| normalised(&copula.solve_transposed(alpha)))
            .unwrap_or_else(|| alpha.to_vec())
    }
}
