//! The `residual_stress` section: welding and peening. Its presence turns crack closure on.

use crate::error::Result;
use crate::input::schema::preset::{fixed, lognormal, normal};
use crate::input::schema::{
    Field, Kind, Meaning, Part, Preset, Reader, Scale, Unit, VariableId, Variant, words,
};
use crate::model::crack::wall_table::{self, STRESSES};
use crate::model::scales::SERVICE;

pub const STRENGTH: Scale = Scale::new(Unit::Stress, 10.0, 3000.0);
/// In MPa. The IIW credits hammer or needle peening with no more in a stronger steel (recalled).
pub const CREDITED_STRENGTH: f64 = 355.0;

const YIELD_STRENGTH: Field = Field::variable(
    "yield_strength",
    "Yield strength",
    "$f_\\mathrm{y}$",
    STRENGTH,
    "The built-in residual stresses are in proportion to it.",
)
.start("355")
.advanced();
pub const STRENGTH_LIMIT: Field = Field::new(
    "strength_limit",
    "Strength that counts, at most",
    Kind::Number(STRENGTH),
    "A stronger steel gets the residual stresses of this one, and so gains no more from peening. \
     The IIW's rules for hammer and needle peening stop at 355 MPa (recalled).",
)
.start("355")
.optional()
.advanced();
pub const LEAST_RATIO: Field = Field::new(
    "least_stress_ratio",
    "Least stress ratio for closure",
    Kind::Number(Scale::plain(-10.0, 0.9)),
    "A cycle with a lower $R$ is shifted up to this one. At 0, the compressive part of a cycle \
     earns no credit, as in the IIW's rules for peened welds (recalled).",
)
.start("0")
.optional()
.advanced();
const WELDING: Field = Field::variable(
    "welding",
    "Welding stress factor",
    "$V_\\mathrm{weld}$",
    Scale::plain(-3.0, 5.0),
    "Scales the welding stress, which is $0.62 f_\\mathrm{y}$ at the surface when this is 1.",
)
.default("1")
.advanced()
.presets(&[Preset::new("Walbridge et al. (2006)", || normal(1.0, 0.25))]);
const IMPRINT: Field = Field::variable(
    "imprint_diameter",
    "Imprint diameter",
    "$d_\\mathrm{p}$",
    Scale::new(Unit::Length, 0.01, 50.0),
    "Of the tool: 1.5 mm for needle peening. It sets how deep the compression goes.",
)
.start("1.5")
.advanced();
const INTENSITY: Field = Field::variable(
    "intensity",
    "Peening intensity",
    "$V_\\mathrm{pwt}$",
    Scale::plain(-1.0, 2.0),
    "The compressive stress at the surface, as a share of the yield strength.",
)
.start(r#"{"distribution": "normal", "mean": 0.5, "sd": 0.1}"#)
.slider(0.0, 1.0)
.presets(&[
    Preset::new("Walbridge et al. (2006), Eq. 18", || normal(0.5, 0.1)),
    Preset::new("Walbridge et al. (2006), by maximum likelihood", || normal(0.56, 0.11)),
    Preset::new("Walbridge et al. (2006), Eq. 12, after Bremen", || fixed(0.5)),
]);
const AT_CYCLES: Field = Field::new(
    "at_cycles",
    "Time of peening",
    Kind::Number(SERVICE),
    "For a retrofit: when the weld is peened. From new if absent.",
)
.start("500000")
.optional();
pub const RELAXATION: Field = Field::new(
    "relaxation",
    "Peak stresses relax the peening",
    Kind::Flag,
    "The compression fades to nothing as the highest stress goes from $0.8 f_\\mathrm{y}$ to \
     $f_\\mathrm{y}$, and is cut to what the lowest stress leaves of $f_\\mathrm{y}$. This is our \
     own rule, set by the IIW's limits (recalled).",
)
.default("false")
.advanced();
const PEENING: Field = Field::new(
    "peening",
    "Peening",
    Kind::Group(&[INTENSITY, IMPRINT, AT_CYCLES, RELAXATION]),
    "Puts the weld toe's surface into compression.",
)
.optional();
const UNIFORM: Field = Field::variable(
    "stress",
    "Uniform residual stress",
    "$\\sigma_\\mathrm{res}$",
    Scale::new(Unit::Stress, -3000.0, 3000.0),
    "The same at every depth. Tension is positive.",
)
.start("355")
.presets(&[
    Preset::new("JCSS (2011)", || lognormal(300.0, 60.0)),
    Preset::new("Lukić, as given by Walbridge et al. (2006)", || lognormal(420.0, 42.0)),
]);
const AT_SURFACE: Field = UNIFORM
    .named("stress", "Residual stress at the surface")
    .help("Tension is positive.")
    .start("300")
    .presets(&[Preset::new("Shetty and Baker, as given by Walbridge et al. (2006)", || {
        lognormal(300.0, 75.0)
    })]);
const MEASURED: Field = STRESSES
    .help("Across the crack's plane, from the surface inward, joined by straight lines. The last value holds from there on.")
    .start(r#"[{"depth": 0, "stress": 300}, {"depth": 10, "stress": -100}, {"depth": 20, "stress": 100}]"#);
const BY_WEIGHTS: &str = "$K_\\mathrm{res}$ is by the weight functions of Shen and Glinka (1991).";
const PROFILES: [Meaning<Variant, Reader<OwnProfile>>; 3] = [
    Variant::new("measured", "Measured", &[MEASURED], BY_WEIGHTS)
        .means(|part| Ok(OwnProfile::Measured(wall_table::read_stresses(part)?))),
    Variant::new("uniform", "Uniform", &[UNIFORM], BY_WEIGHTS)
        .means(|part| Ok(OwnProfile::Uniform(part.variable(&UNIFORM)?))),
    Variant::new(
        "linear",
        "Linear",
        &[AT_SURFACE],
        "It falls to zero at a third of the wall: Shetty and Baker, as given by Walbridge et al. \
         (2006), section 4. It is held once it is as large in compression, which is our choice, \
         and it does not fade with the crack as theirs does. $K_\\mathrm{res}$ is by the weight \
         functions of Shen and Glinka (1991).",
    )
    .means(|part| Ok(OwnProfile::Linear(part.variable(&AT_SURFACE)?))),
];
pub const PROFILE: Field = Field::new(
    "profile",
    "Your own residual stress",
    Kind::Variants(&words(&PROFILES)),
    "In place of the built-in welding stress. The welding stress factor scales it, and any peening \
     is laid over it.",
)
.optional();
pub const RESIDUAL_STRESS: Field = Field::new(
    "residual_stress",
    "Residual stress and treatment",
    Kind::Group(&[PEENING, YIELD_STRENGTH, WELDING, STRENGTH_LIMIT, LEAST_RATIO, PROFILE]),
    "With it, only the part of a cycle in which the crack is open counts. Without it, the whole \
     range does, unless the growth law has its own term for the stress ratio.",
)
.optional();

pub struct ResidualStress {
    pub yield_strength: VariableId,
    pub welding: VariableId,
    pub peening: Option<Peening>,
    pub strength_limit: Option<f64>,
    pub least_stress_ratio: Option<f64>,
    pub profile: Option<OwnProfile>,
}

pub enum OwnProfile {
    Uniform(VariableId),
    /// From its value at the surface.
    Linear(VariableId),
    /// Each point is a depth and its stress.
    Measured(Vec<[f64; 2]>),
}

#[derive(Clone, Copy)]
pub struct Peening {
    pub intensity: VariableId,
    pub imprint_diameter: VariableId,
    /// Zero from new.
    pub from_cycle: f64,
    pub relaxes: bool,
}

impl ResidualStress {
    pub fn read(part: &Part) -> Result<Self> {
        Ok(Self {
            yield_strength: part.variable(&YIELD_STRENGTH)?,
            welding: part.variable(&WELDING)?,
            peening: part.optional_part(&PEENING).map(Peening::read).transpose()?,
            strength_limit: part.optional_number(&STRENGTH_LIMIT),
            least_stress_ratio: part.optional_number(&LEAST_RATIO),
            profile: part.optional_part(&PROFILE).map(|own| own.read(&PROFILES)).transpose()?,
        })
    }

    pub fn variables(&self) -> Vec<VariableId> {
        let of_profile = match self.profile {
            Some(OwnProfile::Uniform(stress) | OwnProfile::Linear(stress)) => Some(stress),
            Some(OwnProfile::Measured(_)) | None => None,
        };
        let of_peening = self.peening.iter().flat_map(|one| [one.intensity, one.imprint_diameter]);
        [self.yield_strength, self.welding]
            .into_iter()
            .chain(of_profile)
            .chain(of_peening)
            .collect()
    }
}

impl OwnProfile {
    pub fn variant(&self) -> Variant {
        let [measured, uniform, linear] = words(&PROFILES);
        match self {
            Self::Measured(_) => measured,
            Self::Uniform(_) => uniform,
            Self::Linear(_) => linear,
        }
    }
}

impl Peening {
    fn read(part: &Part) -> Result<Self> {
        Ok(Self {
            intensity: part.variable(&INTENSITY)?,
            imprint_diameter: part.variable(&IMPRINT)?,
            from_cycle: part.optional_number(&AT_CYCLES).unwrap_or(0.0),
            relaxes: part.flag(&RELAXATION)?,
        })
    }
}
