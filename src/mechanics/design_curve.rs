//! The S–N curves of the design codes.

/// The curves are given between these lives.
const FEWEST_CYCLES: f64 = 1e3;
const MOST_CYCLES: f64 = 1e12;

/// A point at which a curve bends. Between corners it is straight on log axes.
#[derive(Clone, Copy)]
pub struct Corner {
    pub cycles: f64,
    pub stress_range: f64,
}

impl Corner {
    /// Follows N Δσᵐ = constant from here.
    fn along(self, slope: f64, cycles: f64) -> Self {
        let stress_range = self.stress_range * libm::pow(self.cycles / cycles, 1.0 / slope);
        Self { cycles, stress_range }
    }

    fn level_to_the_end(self) -> Self {
        Self { cycles: MOST_CYCLES, ..self }
    }
}

#[derive(Clone, Copy)]
pub enum DesignCurve {
    /// The category is the stress range at 2 million cycles.
    En1993 {
        category: f64,
    },
    Aashto(AashtoCategory),
    Dnv(DnvCurve),
}

impl DesignCurve {
    /// Only DNV's curves are corrected for the `thickness`.
    pub fn corners(&self, thickness: Option<f64>) -> Vec<Corner> {
        match self {
            Self::En1993 { category } => en_1993_corners(*category),
            Self::Aashto(category) => category.corners(),
            Self::Dnv(curve) => curve.corners(thickness),
        }
    }

    /// The life at the upper edge of the tests' 95 % band over the curve's own, where it is known.
    pub fn test_band(&self) -> Option<f64> {
        match self {
            Self::Aashto(category) => category.log_sd.map(|log_sd| libm::exp10(3.92 * log_sd)),
            Self::En1993 { .. } | Self::Dnv(_) => None,
        }
    }
}

pub const EN_1993_CATEGORIES: [f64; 14] =
    [160.0, 140.0, 125.0, 112.0, 100.0, 90.0, 80.0, 71.0, 63.0, 56.0, 50.0, 45.0, 40.0, 36.0];

/// EN 1993-1-9: slope 3 to the fatigue limit at 5 million cycles, then 5 to the cut-off at 100
/// million.
fn en_1993_corners(category: f64) -> Vec<Corner> {
    let reference = Corner { cycles: 2e6, stress_range: category };
    let knee = reference.along(3.0, 5e6);
    let cut_off = knee.along(5.0, 1e8);
    vec![reference.along(3.0, FEWEST_CYCLES), knee, cut_off, cut_off.level_to_the_end()]
}

/// N = A / Δσ³, down to the fatigue limit.
#[derive(Clone, Copy)]
pub struct AashtoCategory {
    pub name: &'static str,
    /// A, in 10¹¹ MPa³.
    constant: f64,
    fatigue_limit: f64,
    /// The sd of log₁₀ N, where Park (2019) gives it.
    log_sd: Option<f64>,
}

pub const AASHTO_CATEGORIES: [AashtoCategory; 8] = [
    AashtoCategory { name: "A", constant: 81.9, fatigue_limit: 165.0, log_sd: None },
    AashtoCategory { name: "B", constant: 39.3, fatigue_limit: 110.0, log_sd: None },
    AashtoCategory { name: "B'", constant: 20.0, fatigue_limit: 83.0, log_sd: None },
    AashtoCategory { name: "C", constant: 14.4, fatigue_limit: 69.0, log_sd: Some(0.063) },
    AashtoCategory { name: "C'", constant: 14.4, fatigue_limit: 83.0, log_sd: None },
    AashtoCategory { name: "D", constant: 7.21, fatigue_limit: 48.0, log_sd: None },
    AashtoCategory { name: "E", constant: 3.61, fatigue_limit: 31.0, log_sd: Some(0.101) },
    AashtoCategory { name: "E'", constant: 1.28, fatigue_limit: 18.0, log_sd: None },
];

impl AashtoCategory {
    fn corners(&self) -> Vec<Corner> {
        let limit = self.fatigue_limit;
        let cycles = self.constant * 1e11 / (limit * limit * limit);
        let knee = Corner { cycles, stress_range: limit };
        vec![knee.along(3.0, FEWEST_CYCLES), knee, knee.level_to_the_end()]
    }
}

/// DNV-RP-C203 (2016), in air: log N = log a − m log(Δσ (T/Tref)ᵏ), with m = 5 past 10 million
/// cycles.
#[derive(Clone, Copy)]
pub struct DnvCurve {
    pub name: &'static str,
    first_slope: f64,
    first_log_a: f64,
    second_log_a: f64,
    thickness_exponent: f64,
    reference_thickness: f64,
}

const fn dnv(
    name: &'static str,
    first_slope: f64,
    first_log_a: f64,
    second_log_a: f64,
    thickness_exponent: f64,
) -> DnvCurve {
    let reference_thickness = 25.0;
    DnvCurve {
        name,
        first_slope,
        first_log_a,
        second_log_a,
        thickness_exponent,
        reference_thickness,
    }
}

pub const DNV_CURVES: [DnvCurve; 15] = [
    dnv("B1", 4.0, 15.117, 17.146, 0.0),
    dnv("B2", 4.0, 14.885, 16.856, 0.0),
    dnv("C", 3.0, 12.592, 16.320, 0.05),
    dnv("C1", 3.0, 12.449, 16.081, 0.10),
    dnv("C2", 3.0, 12.301, 15.835, 0.15),
    dnv("D", 3.0, 12.164, 15.606, 0.20),
    dnv("E", 3.0, 12.010, 15.350, 0.20),
    dnv("F", 3.0, 11.855, 15.091, 0.25),
    dnv("F1", 3.0, 11.699, 14.832, 0.25),
    dnv("F3", 3.0, 11.546, 14.576, 0.25),
    dnv("G", 3.0, 11.398, 14.330, 0.25),
    dnv("W1", 3.0, 11.261, 14.101, 0.25),
    dnv("W2", 3.0, 11.107, 13.845, 0.25),
    dnv("W3", 3.0, 10.970, 13.617, 0.25),
    DnvCurve { reference_thickness: 16.0, ..dnv("T", 3.0, 12.48, 16.13, 0.25) },
];

impl DnvCurve {
    /// T/Tref. A thinner wall earns no credit.
    pub fn thickness_ratio(&self, thickness: Option<f64>) -> f64 {
        thickness.map_or(1.0, |thickness| thickness / self.reference_thickness).max(1.0)
    }

    fn corners(&self, thickness: Option<f64>) -> Vec<Corner> {
        let correction = libm::pow(self.thickness_ratio(thickness), self.thickness_exponent);
        let corner = |cycles: f64, slope: f64, log_a: f64| Corner {
            cycles,
            stress_range: libm::pow(libm::exp10(log_a) / cycles, 1.0 / slope) / correction,
        };
        vec![
            corner(FEWEST_CYCLES, self.first_slope, self.first_log_a),
            corner(1e7, self.first_slope, self.first_log_a),
            corner(MOST_CYCLES, 5.0, self.second_log_a),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn en_1993_has_its_tabulated_fatigue_limit_and_cut_off() {
        let corners = DesignCurve::En1993 { category: 100.0 }.corners(None);
        assert!((corners[1].stress_range - 73.7).abs() < 0.05);
        assert!((corners[2].stress_range - 40.5).abs() < 0.05);
    }

    #[test]
    fn dnv_curves_have_their_tabulated_stress_at_ten_million_cycles() {
        for (name, stress) in [("B1", 106.97), ("D", 52.63), ("W3", 21.05), ("T", 67.09)] {
            let curve = DNV_CURVES.iter().find(|curve| curve.name == name).unwrap();
            let knee = curve.corners(Some(10.0))[1];
            assert!((knee.stress_range / stress - 1.0).abs() < 1e-3, "{name}");
        }
    }

    /// Park (2019), Table 17: category E at 138 MPa spans 134,000 to 332,000 cycles.
    #[test]
    fn aashto_category_e_spans_the_lives_of_its_tests() {
        let category = AASHTO_CATEGORIES.into_iter().find(|category| category.name == "E").unwrap();
        let curve = DesignCurve::Aashto(category);
        let Corner { cycles, stress_range } = curve.corners(None)[0];
        assert!((cycles * (stress_range / 138.0).powi(3) / 134_000.0 - 1.0).abs() < 0.03);
        assert!((curve.test_band().unwrap() / (332.0 / 134.0) - 1.0).abs() < 0.01);
    }
}
