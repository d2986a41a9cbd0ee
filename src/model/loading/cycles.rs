//! The stress cycles of one sample.

use crate::error::{Error, Result};
use crate::input::schema::{Field, Part, Variable, VariableId, path};
use crate::input::text::show;
use crate::math::numerics::Real;
use crate::mechanics::loading::weibull::Band;
use crate::model::facts::{LoadingFacts, RangeKind};
use crate::model::notice::Notice;
use crate::model::space::Space;

pub struct Loading {
    pub ranges: Ranges,
    pub(super) stress_ratio: VariableId,
    pub degree_of_bending: VariableId,
    pub model_factors: Vec<VariableId>,
    pub(super) cycles_per_year: Option<f64>,
    pub(super) year_built: Option<f64>,
    /// Absent for a spectrum.
    pub range_kind: Option<RangeKind>,
    pub(super) stress_scale: f64,
}

pub enum Ranges {
    Constant(VariableId),
    HotSpot(Vec<LoadCase>),
    Histogram(Vec<Bin>),
    Weibull { scale: VariableId, shape: VariableId, peak_cycles: f64, bands: Vec<Band> },
}

pub struct LoadCase {
    pub nominal: VariableId,
    pub scf: VariableId,
}

pub struct Bin {
    pub range: f64,
    /// Without one, the stress ratio applies.
    pub mean: Option<f64>,
    /// Of all cycles.
    pub share: f64,
}

/// Some of the periods of a stress range that is drawn anew.
pub struct RangeBand {
    pub range: f64,
    pub share: f64,
    /// Over the range.
    pub width: f64,
}

#[derive(Clone, Copy)]
pub struct Cycle<R> {
    /// Never negative.
    pub range: R,
    /// The algebraically larger stress.
    pub peak: R,
    /// Of all cycles.
    pub share: f64,
    /// Where it stands for a band of ranges: the band's width over the range.
    pub width: Option<R>,
}

impl<R: Real> Cycle<R> {
    /// Between Δσ/(1 − R) and R Δσ/(1 − R). A negative range is a cycle in compression.
    #[inline(always)]
    fn at_ratio(signed_range: R, ratio: R, share: f64) -> Self {
        let stress = signed_range / ratio.complement();
        Self {
            range: signed_range.abs(),
            peak: stress.at_least(stress * ratio),
            share,
            width: None,
        }
    }
}

impl Loading {
    /// How many cycles stand for all.
    pub fn cycle_count(&self) -> usize {
        match &self.ranges {
            Ranges::Constant(_) | Ranges::HotSpot(_) => 1,
            Ranges::Histogram(bins) => bins.len(),
            Ranges::Weibull { bands, .. } => bands.len(),
        }
    }

    /// Replaces `cycles` by those of one sample, model factors included.
    pub fn fill<R: Real>(&self, values: &[R], cycles: &mut Vec<Cycle<R>>) {
        self.fill_scaled(values, self.factor(values), cycles);
    }

    /// The same, with these `bands` in place of the loading's ranges.
    pub fn fill_bands<R: Real>(
        &self,
        bands: &[RangeBand],
        values: &[R],
        cycles: &mut Vec<Cycle<R>>,
    ) {
        let factor = self.factor(values);
        cycles.clear();
        cycles.extend(bands.iter().map(|&RangeBand { range, share, width }| Cycle {
            width: Some(R::from(width)),
            ..Cycle::at_ratio(factor * range, values[self.stress_ratio], share)
        }));
    }

    /// The peak stress for a unit of a positive range, model factors included.
    pub fn peak_per_range<R: Real>(&self, values: &[R]) -> R {
        self.factor(values) / values[self.stress_ratio].complement()
    }

    /// On every stress that the loading gives.
    #[inline(always)]
    pub fn factor<R: Real>(&self, values: &[R]) -> R {
        let factors = self.model_factors.iter().map(|&factor| values[factor]);
        factors.fold(R::from(self.stress_scale), |product, factor| product * factor)
    }

    /// The model factors that a `list` of another section names, each once.
    pub fn factors_named(
        &self,
        part: &Part,
        list: &Field,
        variables: &[Variable],
    ) -> Result<Vec<VariableId>> {
        let named = part.texts(list);
        let path_of = |factor: &VariableId| variables[*factor].path.as_str();
        let is_unknown =
            |wanted: &&str| self.model_factors.iter().all(|factor| path_of(factor) != *wanted);
        if let Some(index) = named.iter().position(is_unknown) {
            let message = format!(
                "“{}” is not one of the loading's model factors.",
                show::shortened(named[index])
            );
            return Err(Error::at(path::join(&part.path_of(list), index), message));
        }
        Ok(self
            .model_factors
            .iter()
            .copied()
            .filter(|factor| named.contains(&path_of(factor)))
            .collect())
    }

    /// The inputs on which the sizes of the ranges depend.
    pub fn range_inputs(&self) -> Vec<VariableId> {
        let own = match self.ranges {
            Ranges::Constant(range) => vec![range],
            Ranges::HotSpot(ref cases) => {
                cases.iter().flat_map(|case| [case.nominal, case.scf]).collect()
            }
            Ranges::Histogram(_) => Vec::new(),
            Ranges::Weibull { scale, shape, .. } => vec![scale, shape],
        };
        [&own[..], &self.model_factors].concat()
    }

    fn fill_scaled<R: Real>(&self, values: &[R], factor: R, cycles: &mut Vec<Cycle<R>>) {
        let ratio = values[self.stress_ratio];
        let cycle = |range: R, share: f64| Cycle::at_ratio(range * factor, ratio, share);
        cycles.clear();
        match self.ranges {
            Ranges::Constant(range) => cycles.push(cycle(values[range], 1.0)),
            Ranges::HotSpot(ref cases) => cycles.push(cycle(hot_spot_range(cases, values), 1.0)),
            Ranges::Histogram(ref bins) => {
                cycles.extend(bins.iter().map(|&Bin { range, mean, share }| match mean {
                    None => cycle(R::from(range), share),
                    Some(mean) => {
                        let peak = factor * (mean + range / 2.0);
                        Cycle { range: factor * range, peak, share, width: None }
                    }
                }));
            }
            Ranges::Weibull { scale, shape, ref bands, .. } => {
                let inverse_shape = values[shape].recip();
                cycles.extend(bands.iter().map(|band| Cycle {
                    width: (band.width > 0.0).then(|| inverse_shape * band.width),
                    ..cycle(values[scale] * (inverse_shape * band.ln_y).exp(), band.share)
                }));
            }
        }
    }

    pub fn is_spectrum(&self) -> bool {
        match self.ranges {
            Ranges::Constant(_) | Ranges::HotSpot(_) => false,
            Ranges::Histogram(_) | Ranges::Weibull { .. } => true,
        }
    }

    /// (Σ share × Δσ³)^(1/3), without the model factors.
    fn reference_stress(&self, means: &[f64]) -> f64 {
        let mut cycles = Vec::new();
        self.fill_scaled(means, self.stress_scale, &mut cycles);
        let damage = |cycle: &Cycle<f64>| cycle.share * cycle.range * cycle.range.squared();
        match cycles[..] {
            [only] => only.range,
            _ => libm::cbrt(cycles.iter().map(damage).sum()),
        }
    }

    pub fn facts(&self, space: &Space) -> LoadingFacts {
        let is_biased = |&factor: &VariableId| space.variables()[factor].stated.mean != 1.0;
        LoadingFacts {
            reference_stress: self.reference_stress(space.means()),
            is_spectrum: self.is_spectrum(),
            is_compressive: match self.ranges {
                Ranges::Constant(range) => space.means()[range] * self.stress_scale < 0.0,
                Ranges::HotSpot(ref cases) => {
                    hot_spot_range(cases, space.means()) * self.stress_scale < 0.0
                }
                Ranges::Histogram(_) | Ranges::Weibull { .. } => false,
            },
            is_factored: self.model_factors.iter().any(is_biased),
            cycles_per_year: self.cycles_per_year,
            year_built: self.year_built,
            range_kind: self.range_kind,
        }
    }

    pub fn caveat(&self) -> Option<Notice> {
        let text =
            "The order of the cycles is ignored: overloads neither slow the crack nor speed it up.";
        self.is_spectrum().then(|| Notice::new("loading", text))
    }
}

/// Walbridge et al. (2006), Eq. 23.
pub fn hot_spot_range<R: Real>(cases: &[LoadCase], values: &[R]) -> R {
    cases.iter().fold(R::from(0.0), |sum, case| sum + values[case.nominal] * values[case.scf])
}
