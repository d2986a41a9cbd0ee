//! The families of distributions.

use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Normal,
    Lognormal,
    Exponential,
    Weibull,
    Gamma,
    Rayleigh,
    Gumbel,
    Uniform,
}

impl Family {
    pub const ALL: [Self; 8] = [
        Self::Normal,
        Self::Lognormal,
        Self::Exponential,
        Self::Weibull,
        Self::Gamma,
        Self::Rayleigh,
        Self::Gumbel,
        Self::Uniform,
    ];

    /// The name in a case file.
    pub fn key(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Lognormal => "lognormal",
            Self::Exponential => "exponential",
            Self::Weibull => "weibull",
            Self::Gamma => "gamma",
            Self::Rayleigh => "rayleigh",
            Self::Gumbel => "gumbel",
            Self::Uniform => "uniform",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Normal => "Normal",
            Self::Lognormal => "Lognormal",
            Self::Exponential => "Exponential",
            Self::Weibull => "Weibull",
            Self::Gamma => "Gamma",
            Self::Rayleigh => "Rayleigh",
            Self::Gumbel => "Gumbel",
            Self::Uniform => "Uniform",
        }
    }

    /// Papers write Weibull, Rayleigh and Gumbel with capitals, so any letter case is taken.
    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|family| family.key().eq_ignore_ascii_case(key))
    }

    /// The coefficient of variation of the one-parameter families. Another one shifts their origin.
    pub fn own_cov(self) -> Option<f64> {
        match self {
            Self::Exponential => Some(1.0),
            Self::Rayleigh => Some((4.0 / PI - 1.0).sqrt()),
            Self::Normal
            | Self::Lognormal
            | Self::Weibull
            | Self::Gamma
            | Self::Gumbel
            | Self::Uniform => None,
        }
    }

    /// The least and the most coefficient of variation that a family of positive values can be
    /// built for.
    pub fn cov_range(self) -> Option<(f64, f64)> {
        match self {
            Self::Lognormal => Some((0.0, 100.0)),
            Self::Weibull => Some((0.001, 10.0)),
            Self::Gamma => Some((0.01, 5.0)),
            Self::Normal | Self::Exponential | Self::Rayleigh | Self::Gumbel | Self::Uniform => {
                None
            }
        }
    }
}
