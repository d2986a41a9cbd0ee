//! The lives of a case against those of the same case with one assumption changed.

use crate::analysis::pool::Pool;
use crate::analysis::subject::Subject;
use crate::case::{Change, Setup};
use crate::error::Result;
use crate::math::reliability::BLOCK;
use crate::model::Measure;

/// Enough to tell a factor of two from none.
#[derive(Clone, Copy)]
pub(super) struct Lives {
    at_means: f64,
    /// Of one block of samples.
    lower_tenth: f64,
    median: f64,
}

#[derive(Clone, Copy)]
pub enum Compared {
    AtMeans,
    LowerTenth,
    Median,
}

#[derive(Clone, Copy)]
pub struct Contrast {
    pub own: f64,
    pub other: f64,
    pub compared: Compared,
}

impl Lives {
    pub async fn of(pool: &Pool, setup: &Setup) -> Result<Self> {
        let subject = Subject::new(pool, setup, Measure::LIFE)?;
        let at_means = subject.at_means().await;
        if !setup.has_scatter() {
            return Ok(Self { at_means, lower_tenth: at_means, median: at_means });
        }
        let mut lives = subject.values(BLOCK).await;
        lives.sort_by(f64::total_cmp);
        Ok(Self { at_means, lower_tenth: lives[lives.len() / 10], median: lives[lives.len() / 2] })
    }

    /// `None` if the case cannot take the changes, as when a correlation names what they remove.
    pub async fn changed(pool: &Pool, setup: &Setup, changes: &[Change<'_>]) -> Option<Self> {
        Self::of(pool, &setup.changed(changes.iter().copied()).ok()?).await.ok()
    }

    /// A life of zero has its own warning.
    pub fn longer_than(&self, other: &Self, factor: f64) -> Option<Contrast> {
        let contrasts = [
            Contrast { own: self.at_means, other: other.at_means, compared: Compared::AtMeans },
            Contrast {
                own: self.lower_tenth,
                other: other.lower_tenth,
                compared: Compared::LowerTenth,
            },
            Contrast { own: self.median, other: other.median, compared: Compared::Median },
        ];
        contrasts.into_iter().find(|lives| lives.other > 0.0 && lives.own > factor * lives.other)
    }
}
