//! A published figure, and what came of computing it.

use crate::math::reliability::Quantile;

/// How a figure is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Plain,
    Cycles,
    Percent,
    /// 1 or 0.
    Truth,
}

#[derive(Clone)]
pub struct Published {
    pub quantity: String,
    pub value: f64,
    pub style: Style,
}

impl Published {
    pub(super) fn plain(quantity: impl Into<String>, value: f64) -> Self {
        Self { quantity: quantity.into(), value, style: Style::Plain }
    }

    pub(super) fn cycles(quantity: impl Into<String>, cycles: f64) -> Self {
        Self { style: Style::Cycles, ..Self::plain(quantity, cycles) }
    }

    pub(super) fn percent(quantity: impl Into<String>, share: f64) -> Self {
        Self { style: Style::Percent, ..Self::plain(quantity, share) }
    }

    /// A statement that the source holds to be true.
    pub(super) fn claim(statement: &str) -> Self {
        Self { style: Style::Truth, ..Self::plain(statement, 1.0) }
    }
}

#[derive(Clone)]
pub struct Comparison {
    pub published: Published,
    /// Absent where the run did not resolve it.
    pub computed: Option<Quantile>,
}

/// A section's comparisons.
#[derive(Clone)]
pub struct Verdicts {
    pub title: String,
    pub assumptions: String,
    pub comparisons: Vec<Comparison>,
}
