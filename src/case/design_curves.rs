//! How a case names a code's S–N curve.

use serde_json::{Value, json};

use crate::error::Result;
use crate::input::schema::{
    Choice, Field, Kind, Meaning, Part, Reader, Scale, Unit, Units, Variant, words,
};
use crate::input::text::show;
use crate::mechanics::design_curve::{
    AASHTO_CATEGORIES, AashtoCategory, Corner, DNV_CURVES, DesignCurve, DnvCurve,
    EN_1993_CATEGORIES,
};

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

const EN_CATEGORY: Field = Field::new(
    "category",
    "Detail category",
    Kind::Number(Scale::plain(1.0, 1000.0)),
    "The stress range in MPa at 2 million cycles.",
)
.start("71");
const AASHTO_CATEGORY: Field = Field::new(
    "category",
    "Category",
    Kind::Choice(&words(&AASHTO)),
    "C and E are drawn with the band of their tests.",
);
const DNV_CURVE: Field = Field::new(
    "curve",
    "Curve",
    Kind::Choice(&words(&DNV)),
    "In air, 2016 edition, corrected for the case's thickness.",
);
const SCF: Field = Field::new(
    "scf",
    "The curve's stress over the loading's",
    Kind::Number(Scale::plain(0.01, 100.0)),
    "For a curve of hot-spot or throat stress, when the loading gives the nominal stress.",
)
.default("1")
.advanced();
const CODES: [Meaning<Variant, Reader<DesignCurve>>; 3] = [
    Variant::new("en_1993", "EN 1993-1-9", &[EN_CATEGORY, SCF], "")
        .means(|part| Ok(DesignCurve::En1993 { category: part.number(&EN_CATEGORY)? })),
    Variant::new("aashto", "AASHTO", &[AASHTO_CATEGORY, SCF], "")
        .means(|part| part.choice(&AASHTO_CATEGORY, &AASHTO).map(DesignCurve::Aashto)),
    Variant::new("dnv", "DNV-RP-C203", &[DNV_CURVE, SCF], "")
        .means(|part| part.choice(&DNV_CURVE, &DNV).map(DesignCurve::Dnv)),
];
pub const DESIGN_CURVE: Field =
    Field::new("curve", "Design curve", Kind::Variants(&words(&CODES)), "A code's S–N curve.");

/// A code's curve, drawn against the loading's stress.
pub struct Overlay {
    pub curve: DesignCurve,
    scf: f64,
}

impl Overlay {
    pub(super) fn read(part: &Part) -> Result<Self> {
        Ok(Self { curve: part.read(&CODES)?, scf: part.number(&SCF)? })
    }

    pub fn label(&self, thickness: Option<f64>, units: Units) -> String {
        let name = label(&self.curve, thickness, units);
        if self.scf == 1.0 {
            name
        } else {
            format!("{name}, divided by SCF {}", show::number(self.scf, 3))
        }
    }

    pub fn corners(&self, thickness: Option<f64>) -> Vec<Corner> {
        let mut corners = self.curve.corners(thickness);
        corners.iter_mut().for_each(|corner| corner.stress_range /= self.scf);
        corners
    }
}

/// It names the thickness where the curve is corrected for that.
pub fn label(curve: &DesignCurve, thickness: Option<f64>, units: Units) -> String {
    match curve {
        DesignCurve::En1993 { category } => format!("EN 1993-1-9, {}", show::number(*category, 4)),
        DesignCurve::Aashto(category) => format!("AASHTO {}", category.name),
        DesignCurve::Dnv(curve) => {
            match thickness.filter(|_| curve.thickness_ratio(thickness) > 1.0) {
                Some(thickness) => {
                    format!("DNV {} at {}", curve.name, units.show(thickness, Unit::Length, 3))
                }
                None => format!("DNV {}", curve.name),
            }
        }
    }
}

/// The curves that the codes tabulate.
pub fn standard() -> impl Iterator<Item = DesignCurve> {
    (EN_1993_CATEGORIES.map(|category| DesignCurve::En1993 { category }).into_iter())
        .chain(AASHTO_CATEGORIES.map(DesignCurve::Aashto))
        .chain(DNV_CURVES.map(DesignCurve::Dnv))
}

pub fn to_json(curve: &DesignCurve) -> Value {
    match curve {
        DesignCurve::En1993 { category } => json!({"type": "en_1993", "category": category}),
        DesignCurve::Aashto(category) => json!({"type": "aashto", "category": category.name}),
        DesignCurve::Dnv(curve) => json!({"type": "dnv", "curve": curve.name}),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::schema::compile;

    #[test]
    fn every_standard_curve_reads_back_from_its_json() {
        let name = |curve: &DesignCurve| label(curve, None, Units::default());
        for curve in standard() {
            let compiled = compile(&DESIGN_CURVE, &to_json(&curve), Units::default()).unwrap();
            assert_eq!(name(&Overlay::read(&compiled.root).unwrap().curve), name(&curve));
        }
    }
}
