//! One detail on its S–N curve, as validation leaves it.

use super::inputs::{
    DESIGN_FACTOR, IGNORED_FACTORS, LOG_SD, MINER_SUM, OFFSET, SN_MODEL, THICKNESS,
};
use crate::error::Result;
use crate::input::schema::{Part, Variable, VariableId};
use crate::mechanics::sn::{Histogram, SnCurve, Spectrum, Weibull};
use crate::model::design_curves::{ChosenCurve, DESIGN_CURVE};
use crate::model::facts::RangeKind;
use crate::model::life_model::Options;
use crate::model::loading::{self, Loading, Ranges};
use crate::model::space::Space;

/// Serves where the section gives no thickness of its own.
const JOINT_THICKNESS: &str = "geometry.thickness";

pub struct Detail {
    pub chosen: ChosenCurve,
    /// As it applies to this kind of loading.
    pub curve: SnCurve,
    pub thickness: Option<VariableId>,
    /// As against that of the joint.
    pub has_own_thickness: bool,
    pub log_sd: VariableId,
    pub offset: VariableId,
    pub miner_sum: VariableId,
    pub design_factor: f64,
    pub loading: Loading,
    /// Of the loading's bins, if it has any.
    histogram: Histogram,
    pub space: Space,
}

impl Detail {
    pub fn read(root: &Part, variables: Vec<Variable>, options: &Options) -> Result<Self> {
        let part = root.part(&SN_MODEL)?;
        let chosen = ChosenCurve::read(part.part(&DESIGN_CURVE)?)?;
        let mut loading = loading::read(root, options.stress_scale)?;
        leave_out_factors(part, &variables, &mut loading)?;
        let curve = curve_for(&chosen, loading.range_kind);
        let of_joint = variables.iter().position(|variable| variable.path == JOINT_THICKNESS);
        let thickness = part.optional_variable(&THICKNESS).or(of_joint.map(VariableId));
        let [log_sd, offset] = [part.variable(&LOG_SD)?, part.variable(&OFFSET)?];
        let miner_sum = part.variable(&MINER_SUM)?;

        let mut used = [loading.range_inputs(), vec![log_sd, miner_sum]].concat();
        used.extend(thickness);
        used.extend((variables[..][log_sd].mean > 0.0).then_some(offset));
        Ok(Self {
            chosen,
            curve,
            thickness,
            has_own_thickness: part.has(&THICKNESS),
            log_sd,
            offset,
            miner_sum,
            design_factor: part.number(&DESIGN_FACTOR)?,
            histogram: histogram(&loading, &curve),
            loading,
            space: Space::new(root, variables, &used, &[], options.shared)?,
        })
    }

    pub fn life(&self, values: &[f64]) -> f64 {
        let over_design_curve = libm::exp10(values[self.log_sd] * values[self.offset]);
        values[self.miner_sum] * over_design_curve / self.damage(values)
    }

    /// Of one cycle, on the design curve.
    pub fn damage(&self, values: &[f64]) -> f64 {
        self.with_spectrum(values, |spectrum| self.curve.damage(spectrum, self.factor(values)))
    }

    /// From the ranges as the loading gives them to the curve's stress.
    pub fn factor(&self, values: &[f64]) -> f64 {
        self.loading.factor(values) * self.chosen.factor(self.thickness(values))
    }

    pub fn thickness(&self, values: &[f64]) -> Option<f64> {
        self.thickness.map(|thickness| values[thickness])
    }

    /// A weld's residual tension makes a cycle in compression count like any other.
    pub fn with_spectrum<T>(&self, values: &[f64], read: impl FnOnce(&dyn Spectrum) -> T) -> T {
        match self.loading.ranges {
            Ranges::Constant(range) => read(&values[range].abs()),
            Ranges::HotSpot(ref cases) => read(&loading::hot_spot_range(cases, values).abs()),
            Ranges::Histogram(_) => read(&self.histogram),
            Ranges::Weibull { scale, shape, peak_cycles, .. } => {
                read(&Weibull { scale: values[scale], shape: values[shape], peak_cycles })
            }
        }
    }
}

/// An equivalent range stands for larger ones that pass the knee, so the first line goes on.
fn curve_for(chosen: &ChosenCurve, kind: Option<RangeKind>) -> SnCurve {
    match kind {
        Some(RangeKind::Constant) => chosen.design.at_constant_amplitude(),
        Some(RangeKind::Equivalent) => SnCurve::straight(chosen.design.curve().upper),
        Some(RangeKind::Unstated) | None => chosen.design.curve(),
    }
}

/// The power 0 counts cycles.
fn histogram(loading: &Loading, curve: &SnCurve) -> Histogram {
    let bins = if let Ranges::Histogram(bins) = &loading.ranges { &bins[..] } else { &[] };
    let bins = bins.iter().map(|bin| [bin.range, bin.share]).collect();
    Histogram::new(bins, curve.slopes().chain([0.0]))
}

fn leave_out_factors(part: &Part, variables: &[Variable], loading: &mut Loading) -> Result<()> {
    let ignored = loading.factors_named(part, &IGNORED_FACTORS, variables)?;
    loading.model_factors.retain(|factor| !ignored.contains(factor));
    Ok(())
}
