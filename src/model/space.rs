//! From independent standard normal numbers to the values of the inputs.

use super::correlation::Copula;
use super::facts::LifeDivisor;
use super::marginal::Marginal;
use super::mark::{LaneMarks, MOST_RANDOM_INPUTS, Mark};
use super::notice::Notice;
use crate::error::{Error, Result};
use crate::input::schema::{Part, Variable, VariableId, nearest};
use crate::input::text::show;
use crate::math::numerics::linear::{normalised, scaled};
use crate::math::numerics::{MAX_LANES, Real, SortByNumber};
use crate::math::probability::Family;
use crate::math::reliability::DesignPoint;

/// No result rests on a normal score beyond this.
pub(super) const FARTHEST_SCORE: f64 = 7.0;

/// One point for each lane.
pub type Points<'a> = [&'a [f64]; MAX_LANES];

/// A case's inputs. Each random one has a slot: its place among a point's numbers.
pub struct Space {
    variables: Vec<Variable>,
    means: Vec<f64>,
    /// Those on which the life depends. The others belong to the case's other model.
    used: Vec<VariableId>,
    /// By slot. Shared inputs come first, so that correlation cannot mix a site's own numbers
    /// into them.
    marginals: Vec<Marginal>,
    copula: Option<Copula>,
}

/// One input at a design point.
pub struct Influence<'a> {
    pub variable: &'a Variable,
    pub value: f64,
    /// Positive if a larger value leads toward failure.
    pub alpha: f64,
}

impl Space {
    /// Only the `used` variables get a slot, and not those in `drawn_apart`. The others stay at
    /// their means here. `shared` holds the paths of those that the sites of a system share.
    pub fn new(
        root: &Part,
        variables: Vec<Variable>,
        used: &[VariableId],
        drawn_apart: &[VariableId],
        shared: &[String],
    ) -> Result<Self> {
        let mut marginals = Marginal::all(&variables);
        let path_of = |marginal: &Marginal| &variables[..][marginal.variable].path;
        if let Some(extra) = marginals.get(MOST_RANDOM_INPUTS) {
            let message = format!("At most {MOST_RANDOM_INPUTS} inputs may be random.");
            return Err(Error::at(path_of(extra), message));
        }
        marginals.retain(|Marginal { variable, .. }| {
            used.contains(variable) && !drawn_apart.contains(variable)
        });
        marginals.sort_by_key(|marginal| !shared.contains(path_of(marginal)));
        let means = variables.iter().map(|variable| variable.mean).collect();
        let space = Self { variables, means, used: used.to_vec(), marginals, copula: None };
        let copula = Copula::read(root, space.dimension(), |path| space.slot_of(path))?;
        Ok(Self { copula, ..space })
    }

    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    pub fn uses(&self, variable: VariableId) -> bool {
        self.used.contains(&variable)
    }

    /// Those on which the life depends, in their order.
    pub fn used(&self) -> impl Iterator<Item = &Variable> {
        let all = self.variables.iter().enumerate();
        all.filter(|&(index, _)| self.uses(VariableId(index))).map(|(_, variable)| variable)
    }

    /// One for each variable.
    pub fn means(&self) -> &[f64] {
        &self.means
    }

    /// The number of slots.
    pub fn dimension(&self) -> usize {
        self.marginals.len()
    }

    /// The variable of each slot.
    pub fn slots(&self) -> impl Iterator<Item = &Variable> {
        self.marginals.iter().map(|marginal| &self.variables()[marginal.variable])
    }

    /// The slot of the input that a user has named, or why it has none. `None` for a random input
    /// that is not used.
    pub fn slot_of(&self, path: &str) -> std::result::Result<Option<usize>, String> {
        if let Some(slot) = self.slots().position(|variable| variable.path == path) {
            return Ok(Some(slot));
        }
        Err(match self.variables.iter().find(|variable| variable.path == path) {
            Some(Variable { distribution: Some(_), .. })
                if self.used().all(|used| used.path != path) =>
            {
                return Ok(None);
            }
            Some(Variable { label, distribution: Some(_), .. }) => {
                format!(
                    "{label} is drawn anew for each flaw of the row, so it cannot be used here. The \
                     row has its own correlation of depth and spacing."
                )
            }
            Some(Variable { label, .. }) => {
                format!("{label} is fixed, but a random input is needed here.")
            }
            None => format!(
                "“{}” is not a random input. The nearest is “{}”.",
                show::shortened(path),
                nearest(path, self.slots().map(|variable| variable.path.as_str()))
                    .unwrap_or("none")
            ),
        })
    }

    pub fn has_correlations(&self) -> bool {
        self.copula.is_some()
    }

    pub fn is_correlated(&self, variable: VariableId) -> bool {
        let mut slots = self.copula.iter().flat_map(|copula| &copula.slots);
        slots.any(|&slot| self.marginals[slot].variable == variable)
    }

    /// Of an input that is lognormal, or of a logarithm that is normal, if it has this `family` and
    /// is not cut off.
    pub fn log_spread(&self, id: VariableId, family: Family) -> Option<LifeDivisor> {
        let variable = &self.variables()[id];
        if variable.stated.family != Some(family) || variable.stated.is_bounded() {
            return None;
        }
        let distribution = variable.distribution?;
        let [median, one_sd_above] = [0.0, 1.0].map(|score| distribution.at(score));
        let log_sd = match family {
            Family::Lognormal => libm::log(one_sd_above / median),
            _ => one_sd_above - median,
        };
        Some(LifeDivisor { variable: id, median, log_sd })
    }

    /// Whether a random input stays within its allowed range, as far out as any result looks.
    pub fn is_never_held(&self, id: VariableId) -> bool {
        let Variable { distribution, scale, .. } = &self.variables()[id];
        let is_allowed = |score| {
            distribution
                .is_some_and(|spread| (scale.least..=scale.most).contains(&spread.at(score)))
        };
        is_allowed(-FARTHEST_SCORE) && is_allowed(FARTHEST_SCORE)
    }

    /// The step among the standard normal numbers that adds to the normal score of each input what
    /// `change` gives for it.
    pub fn step(&self, change: impl Fn(VariableId) -> f64) -> Vec<f64> {
        let scores: Vec<f64> =
            self.marginals.iter().map(|marginal| change(marginal.variable)).collect();
        self.copula.as_ref().map_or_else(|| scores.clone(), |copula| copula.factor.solve(&scores))
    }

    /// Overwrites the random ones among `values`.
    #[inline]
    pub(super) fn fill<R: Real>(&self, points: &Points, values: &mut [R], marks: &mut LaneMarks) {
        for (slot, marginal) in self.marginals.iter().enumerate() {
            let normal_score = match &self.copula {
                Some(copula) => R::from_lanes(|lane| copula.factor.product(slot, points[lane])),
                None => R::from_lanes(|lane| points[lane][slot]),
            };
            let draw = marginal.draw(normal_score);
            values[marginal.variable] = draw.value;
            marks.raise::<R>(marginal.held_mark, draw.held);
        }
    }

    /// The values of all inputs at one point.
    pub fn values_at(&self, point: &[f64]) -> Vec<f64> {
        let mut values = self.means.clone();
        self.fill(&[point; MAX_LANES], &mut values, &mut LaneMarks::default());
        values
    }

    /// The most important first. With correlation, `alpha` is the vector γ of Der Kiureghian
    /// (2005), which does not depend on the order of the inputs.
    pub fn influences(&self, point: &DesignPoint) -> Vec<Influence<'_>> {
        let values = self.values_at(&scaled(&point.alpha, point.beta));
        let alpha = &point.alpha[..self.dimension()];
        let gamma = self.copula.as_ref();
        let gamma = gamma.and_then(|copula| normalised(&copula.factor.solve_transposed(alpha)));
        let influence = |(marginal, &alpha): (&Marginal, &f64)| Influence {
            variable: &self.variables()[marginal.variable],
            value: values[..][marginal.variable],
            alpha,
        };
        let pairs = self.marginals.iter().zip(gamma.as_deref().unwrap_or(alpha));
        let mut influences: Vec<_> = pairs.map(influence).collect();
        influences.sort_by_number(|influence| -influence.alpha.abs());
        influences
    }

    /// What it means that a random input was held.
    pub(super) fn explain(&self, mark: Mark) -> Option<Notice> {
        let marginals = Marginal::all(&self.variables);
        let held = marginals.iter().find(|marginal| marginal.held_mark == mark)?;
        let Variable { path, label, .. } = &self.variables()[held.variable];
        let text =
            format!("{label} is drawn outside its allowed range, and is held at the nearer end");
        Some(Notice::new(path, text))
    }
}
