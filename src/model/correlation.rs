//! The `correlations` section.

use crate::error::{Error, Result};
use crate::input::schema::{Field, Kind, Part, PathKind, Scale};
use crate::math::numerics::linear::Cholesky;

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
.symbol("$\\rho$")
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

/// A Gaussian copula over the standard normal numbers of a sample.
pub(super) struct Copula {
    pub factor: Cholesky,
    /// The slots that some correlation names.
    pub slots: Vec<usize>,
}

impl Copula {
    /// `None` without correlations. `slot_of` finds an input by its path, or says why it cannot.
    /// A pair with an input that has no slot concerns the case's other model.
    pub fn read(
        root: &Part,
        size: usize,
        slot_of: impl Fn(&str) -> std::result::Result<Option<usize>, String>,
    ) -> Result<Option<Self>> {
        let identity_row = |row| (0..size).map(|column| f64::from(row == column)).collect();
        let mut matrix: Vec<Vec<f64>> = (0..size).map(identity_row).collect();
        let mut slots = Vec::new();
        for pair in root.parts(&CORRELATIONS) {
            let mut both = Vec::new();
            for path in pair.texts(&BETWEEN) {
                both.extend(slot_of(path).map_err(|cause| pair.error(&BETWEEN, cause))?);
            }
            let [first, second] = both[..] else { continue };
            slots.extend(both);
            if matrix[first][second] != 0.0 {
                let message = "The two inputs must differ, and a pair may be listed only once.";
                return Err(pair.error(&BETWEEN, message));
            }
            matrix[first][second] = pair.number(&COEFFICIENT)?;
            matrix[second][first] = matrix[first][second];
        }
        if slots.is_empty() {
            return Ok(None);
        }
        let factor = Cholesky::new(&matrix).ok_or_else(impossible)?;
        Ok(Some(Self { factor, slots }))
    }
}

fn impossible() -> Error {
    Error::at(
        CORRELATIONS.key,
        "These correlations cannot all hold at once: their matrix is not positive definite. Weaken \
         one of them.",
    )
}
