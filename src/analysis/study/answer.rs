//! How a study can end without an answer.

use crate::error::Error;

pub enum NoAnswer {
    /// It ran, and the reason is its result.
    Because(String),
    /// It led to a case that is not valid.
    Invalid(Error),
}

pub type Answer<T> = Result<T, NoAnswer>;

impl NoAnswer {
    pub fn because(reason: &str) -> Self {
        Self::Because(reason.into())
    }

    /// For the studies of mean lives.
    pub fn infinite_lives() -> Self {
        Self::because(
            "Some lives are infinite, so the life has no mean. Cracks stop at a threshold, or where \
             residual stress closes them: remove those, or raise the stress.",
        )
    }
}

impl From<Error> for NoAnswer {
    fn from(error: Error) -> Self {
        Self::Invalid(error)
    }
}
