//! The fields of a design curve: one of a code's, or the user's own.

use crate::error::Result;
use crate::input::schema::{
    Choice, Field, Kind, Meaning, Part, Reader, Scale, Unit, Units, Variant, words,
};
use crate::input::text::show;
use crate::mechanics::sn::codes::{
    AASHTO_CATEGORIES, AashtoCategory, DNV_CURVES, DesignCurve, DnvCurve, Environment, SizeEffect,
};
use crate::mechanics::sn::{Corner, Line, SnCurve};

/// Offers each curve of a code under its own name.
macro_rules! by_name {
    ($curves:ident) => {{
        let mut table = [Choice::new("", "").means($curves[0]); $curves.len()];
        let mut index = 0;
        while index < table.len() {
            let curve = $curves[index];
            table[index] = Choice::new(curve.name, curve.name).means(curve);
            index += 1;
        }
        table
    }};
}

const AASHTO: [Meaning<Choice, AashtoCategory>; AASHTO_CATEGORIES.len()] =
    by_name!(AASHTO_CATEGORIES);
const DNV: [Meaning<Choice, DnvCurve>; DNV_CURVES.len()] = by_name!(DNV_CURVES);

const LIVES: Scale = Scale::plain(1e4, 1e12);
pub const SLOPES: Scale = Scale::plain(1.0, 25.0);

const EN_CATEGORY: Field = Field::new(
    "category",
    "Detail category",
    Kind::Number(Scale::plain(1.0, 1000.0)),
    "The stress range in MPa at 2 million cycles.",
)
.start("71");
const IIW_CLASS: Field = EN_CATEGORY.named("category", "FAT class");
const AASHTO_CATEGORY: Field = Field::new(
    "category",
    "Category",
    Kind::Choice(&words(&AASHTO)),
    "C and E are drawn with the band of their tests.",
);
const DNV_CURVE: Field =
    Field::new("curve", "Curve", Kind::Choice(&words(&DNV)), "Of the 2016 edition.")
        .start(r#""D""#);
pub const ENVIRONMENTS: [Meaning<Choice, Environment>; 3] = [
    Choice::new("air", "Air").means(Environment::Air),
    Choice::new("protected", "Sea water, cathodic protection").means(Environment::Protected),
    Choice::new("free_corrosion", "Sea water, free corrosion").means(Environment::FreeCorrosion),
];
pub const ENVIRONMENT: Field = Field::new(
    "environment",
    "Environment",
    Kind::Choice(&words(&ENVIRONMENTS)),
    "Each has its own set of curves.",
)
.default(r#""air""#);
pub const THICKNESS_EXPONENT: Field = Field::new(
    "thickness_exponent",
    "Thickness exponent",
    Kind::Number(Scale::plain(0.0, 1.0)),
    "Above the reference thickness, the stress is multiplied by $(T/T_\\mathrm{ref})^k$.",
)
.symbol("$k$")
.default("0");
const EN_EXPONENT: Field = THICKNESS_EXPONENT.help(
    "Above 25 mm, the stress is multiplied by $(T/25)^k$. The code has 0.2 for transverse butt \
     welds, and none for most other details.",
);
const IIW_EXPONENT: Field = THICKNESS_EXPONENT.default("0.3").help(
    "Above 25 mm, the stress is multiplied by $(T/25)^k$: 0.3 for attachments and cruciform \
     joints, 0.2 for butt welds, and 0.1 for ground or longitudinal welds.",
);
const SCF: Field = Field::new(
    "scf",
    "The curve's stress over the loading's",
    Kind::Number(Scale::plain(0.01, 100.0)),
    "For a curve of hot-spot or throat stress, when the loading gives the nominal stress.",
)
.default("1")
.advanced();

const STRENGTH: Field = Field::new(
    "strength",
    "Stress range at 2 million cycles",
    Kind::Number(Scale::new(Unit::Stress, 1.0, 5000.0)),
    "On the design curve's first line.",
)
.start("71");
const SLOPE: Field =
    Field::new("slope", "Slope", Kind::Number(SLOPES), "$N$ goes with $\\Delta\\sigma^{-m}$.")
        .symbol("$m$")
        .start("3");
const KNEE_CYCLES: Field =
    Field::new("cycles", "Life at the knee", Kind::Number(LIVES), "On the design curve.")
        .start("10000000");
const KNEE_SLOPE: Field = SLOPE.named("slope", "Slope past the knee").start("5");
const KNEE: Field = Field::new(
    "knee",
    "Knee",
    Kind::Group(&[KNEE_CYCLES, KNEE_SLOPE]),
    "From here on the curve is flatter.",
)
.optional();
const CUT_OFF: Field = Field::new(
    "cut_off",
    "Life at the cut-off",
    Kind::Number(LIVES),
    "A range with a longer life than this does no damage.",
)
.start("100000000")
.optional();
const REFERENCE_THICKNESS: Field = Field::new(
    "reference_thickness",
    "Reference thickness",
    Kind::Number(Scale::new(Unit::Length, 1.0, 1000.0)),
    "A thinner wall earns no credit.",
)
.symbol("$T_\\mathrm{ref}$")
.default("25")
.advanced();

const CODES: [Meaning<Variant, Reader<DesignCurve>>; 5] = [
    Variant::new(
        "en_1993",
        "EN 1993-1-9",
        &[EN_CATEGORY, EN_EXPONENT, SCF],
        "Slope 3 to 5 million cycles, then 5 to the cut-off at 100 million. A range that is said to \
         be constant does no damage past the knee.",
    )
    .means(|part| {
        let thickness_exponent = part.number(&EN_EXPONENT)?;
        Ok(DesignCurve::En1993 { category: part.number(&EN_CATEGORY)?, thickness_exponent })
    }),
    Variant::new(
        "aashto",
        "AASHTO",
        &[AASHTO_CATEGORY, SCF],
        "$N = A/\\Delta\\sigma^3$. Once the largest range passes the fatigue limit, all ranges \
         count (recalled).",
    )
    .means(|part| part.choice(&AASHTO_CATEGORY, &AASHTO).map(DesignCurve::Aashto)),
    Variant::new(
        "dnv",
        "DNV-RP-C203",
        &[DNV_CURVE, ENVIRONMENT, SCF],
        "Slope 5 past the knee, without a cut-off; in free corrosion, slope 3 throughout. Each \
         curve has the code's exponent for thickness.",
    )
    .means(|part| {
        let environment = part.choice(&ENVIRONMENT, &ENVIRONMENTS)?;
        Ok(DesignCurve::Dnv(part.choice(&DNV_CURVE, &DNV)?, environment))
    }),
    Variant::new(
        "iiw",
        "IIW",
        &[IIW_CLASS, IIW_EXPONENT, SCF],
        "For welded steel: slope 3 to 10 million cycles, then 5. That there is no cut-off is \
         recalled.",
    )
    .means(|part| {
        let thickness_exponent = part.number(&IIW_EXPONENT)?;
        Ok(DesignCurve::Iiw { class: part.number(&IIW_CLASS)?, thickness_exponent })
    }),
    Variant::new(
        "own",
        "Your own",
        &[STRENGTH, SLOPE, KNEE, CUT_OFF, THICKNESS_EXPONENT, REFERENCE_THICKNESS, SCF],
        "One or two straight lines on log axes.",
    )
    .means(own),
];
pub const DESIGN_CURVE: Field = Field::new(
    "curve",
    "Design curve",
    Kind::Variants(&words(&CODES)),
    "A code's S–N curve, or your own.",
);

fn own(part: &Part) -> Result<DesignCurve> {
    let upper = Line::with_strength(part.number(&STRENGTH)?, part.number(&SLOPE)?);
    let mut curve = SnCurve::straight(upper);
    let cut_off = part.optional_number(&CUT_OFF);
    if let Some(knee) = part.optional_part(&KNEE) {
        let [cycles, slope] = [knee.number(&KNEE_CYCLES)?, knee.number(&KNEE_SLOPE)?];
        if slope < upper.slope + 0.01 {
            return Err(knee.error(&KNEE_SLOPE, "The slope past the knee must be the larger."));
        }
        if cut_off.is_some_and(|cut_off| cut_off < cycles) {
            return Err(part.error(&CUT_OFF, "The cut-off cannot come before the knee."));
        }
        curve.lower = Some(upper.bent(cycles, slope));
    }
    curve.cut_off = cut_off.map_or(0.0, |cycles| curve.lower.unwrap_or(upper).stress_range(cycles));
    let size_effect = SizeEffect {
        reference_thickness: part.number(&REFERENCE_THICKNESS)?,
        exponent: part.number(&THICKNESS_EXPONENT)?,
    };
    Ok(DesignCurve::Own(curve, size_effect))
}

/// A design curve, against the loading's stress.
#[derive(Clone, Copy)]
pub struct ChosenCurve {
    pub design: DesignCurve,
    pub scf: f64,
}

impl ChosenCurve {
    pub fn read(part: &Part) -> Result<Self> {
        Ok(Self { design: part.read(&CODES)?, scf: part.number(&SCF)? })
    }

    pub fn variant(&self) -> Variant {
        let [en_1993, aashto, dnv, iiw, own] = words(&CODES);
        match self.design {
            DesignCurve::En1993 { .. } => en_1993,
            DesignCurve::Aashto(_) => aashto,
            DesignCurve::Dnv(..) => dnv,
            DesignCurve::Iiw { .. } => iiw,
            DesignCurve::Own(..) => own,
        }
    }

    /// From the loading's stress to the curve's.
    pub fn factor(&self, thickness: Option<f64>) -> f64 {
        self.scf * self.design.size_effect().factor(thickness)
    }

    pub fn label(&self, thickness: Option<f64>, units: Units) -> String {
        let mut label = name(&self.design, units);
        if let Some(thickness) = thickness.filter(|_| self.factor(thickness) > self.scf) {
            label += &format!(" at {}", units.show(thickness, Unit::Length, 3));
        }
        if self.scf != 1.0 {
            label += &format!(", divided by SCF {}", show::number(self.scf, 3));
        }
        label
    }

    pub fn corners(&self, thickness: Option<f64>) -> Vec<Corner> {
        let mut corners = self.design.curve().corners();
        corners.iter_mut().for_each(|corner| corner.stress_range /= self.factor(thickness));
        corners
    }
}

fn name(curve: &DesignCurve, units: Units) -> String {
    match *curve {
        DesignCurve::En1993 { category, .. } => {
            format!("EN 1993-1-9, {}", show::number(category, 4))
        }
        DesignCurve::Iiw { class, .. } => format!("IIW FAT {}", show::number(class, 4)),
        DesignCurve::Aashto(category) => format!("AASHTO {}", category.name),
        DesignCurve::Dnv(curve, Environment::Air) => format!("DNV {}", curve.name),
        DesignCurve::Dnv(curve, Environment::Protected) => {
            format!("DNV {} with cathodic protection", curve.name)
        }
        DesignCurve::Dnv(curve, Environment::FreeCorrosion) => {
            format!("DNV {} in free corrosion", curve.name)
        }
        DesignCurve::Own(curve, _) => {
            format!("Own curve of {}", units.show(curve.upper.strength(), Unit::Stress, 3))
        }
    }
}
