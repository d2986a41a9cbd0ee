//! The `template` section: what was given of the joint that has no other place in the case, and
//! the list of what was assumed.

use crate::input::schema::{Choice, Field, Kind, Meaning, Scale, Unit, Variant, words};
use crate::mechanics::tubular::BraceLoad;
use crate::model::crack::inputs::residual::STRENGTH;
use crate::model::design_curves;

#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    TransverseAttachment,
    LongitudinalAttachment,
    CoverPlate,
    ButtWeld,
    CruciformRoot,
    TubularJoint,
    FoundCrack,
}

impl Detail {
    /// The `type`s of geometry that it knows. The first is the usual one.
    pub fn geometries(self) -> &'static [&'static str] {
        match self {
            Self::TransverseAttachment | Self::LongitudinalAttachment | Self::TubularJoint => {
                &["weld_toe"]
            }
            Self::CoverPlate => &["cover_plate"],
            Self::ButtWeld => &["butt_weld"],
            Self::CruciformRoot => &["cruciform_root"],
            Self::FoundCrack => &["weld_toe", "butt_weld", "plate", "embedded"],
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum TubeLayout {
    T,
    Y,
    X,
    K,
}

pub const fn length(
    key: &'static str,
    label: &'static str,
    least: f64,
    help: &'static str,
) -> Field {
    Field::new(key, label, Kind::Number(Scale::new(Unit::Length, least, 1e5)), help).optional()
}

const fn angle(key: &'static str, label: &'static str, help: &'static str) -> Field {
    let scale = Scale::new(Unit::Angle, 5.0, 90.0);
    Field::new(key, label, Kind::Number(scale), help).start("45").optional()
}

pub const YIELD_STRENGTH: Field = Field::new(
    "yield_strength",
    "Yield strength",
    Kind::Number(STRENGTH),
    "It matters only to peening: a stronger steel does not last longer as welded.",
)
.symbol("$f_\\mathrm{y}$")
.default("355");
pub const ENVIRONMENT: Field =
    design_curves::ENVIRONMENT.help("It chooses the growth law and the S–N curve.");
pub const SPECTRUM_SHAPE: Field = Field::new(
    "spectrum_shape",
    "Weibull shape behind the equivalent range",
    Kind::Number(Scale::plain(0.4, 10.0)),
    "About 2 for lorries, and 0.8 to 1.1 for waves. Less is cautious.",
)
.symbol("$h$")
.start("2")
.optional()
.advanced();
pub const LOADING_KNOWN: Field = Field::new(
    "loading_known",
    "The stress is known, as in a test",
    Kind::Flag,
    "Leaves out the uncertainty of the loads and of the stress analysis.",
)
.default("false")
.advanced();

pub const GRADE: Field = YIELD_STRENGTH.help("As specified, such as 355 for S355.");
pub const SIZING_ERROR: Field =
    length("sizing_error", "Sizing error", 0.0, "The sd of the measured depth or height.")
        .start("1")
        .advanced();
pub const ATTACHMENT_LENGTH: Field = length(
    "attachment_length",
    "Length of the attachment",
    1.0,
    "Along the stress, welds included.",
)
.start("200");
pub const PENETRATION: Field = length(
    "penetration",
    "Penetration",
    0.0,
    "How far each weld fuses the plate's end, from its face.",
)
.start("0");

pub const LAYOUTS: [Meaning<Choice, TubeLayout>; 4] = [
    Choice::new("t", "T").means(TubeLayout::T),
    Choice::new("y", "Y").means(TubeLayout::Y),
    Choice::new("x", "X").means(TubeLayout::X),
    Choice::new("k", "K").means(TubeLayout::K),
];
pub const LAYOUT: Field = Field::new(
    "joint",
    "Kind of joint",
    Kind::Choice(&words(&LAYOUTS)),
    "By how the braces' loads balance, and not by their looks alone.",
)
.default(r#""t""#);
pub const BRACE_LOADS: [Meaning<Choice, Option<BraceLoad>>; 4] = [
    Choice::new("axial", "Nominal, from axial load in the brace").means(Some(BraceLoad::Axial)),
    Choice::new("in_plane", "Nominal, from in-plane bending").means(Some(BraceLoad::InPlane)),
    Choice::new("out_of_plane", "Nominal, from out-of-plane bending")
        .means(Some(BraceLoad::OutOfPlane)),
    Choice::new("hot_spot", "The hot-spot stress itself").means(None),
];
pub const BRACE_LOAD: Field = Field::new(
    "brace_load",
    "The stress is",
    Kind::Choice(&words(&BRACE_LOADS)),
    "For several loads at once, or stress in the chord, give the hot-spot stress.",
)
.default(r#""axial""#);
pub const CHORD_DIAMETER: Field =
    length("chord_diameter", "Chord diameter", 1.0, "Outside.").symbol("$D$").start("500");
pub const CHORD_LENGTH: Field =
    length("chord_length", "Chord length", 1.0, "Between its supports.")
        .symbol("$L$")
        .start("4000");
pub const BRACE_DIAMETER: Field =
    length("brace_diameter", "Brace diameter", 1.0, "Outside.").symbol("$d$").start("250");
pub const BRACE_THICKNESS: Field =
    length("brace_thickness", "Brace thickness", 0.1, "Of its wall.").symbol("$t$").start("10");
pub const BRACE_ANGLE: Field =
    angle("brace_angle", "Brace angle", "To the chord.").symbol("$\\theta$");
pub const GAP: Field =
    length("gap", "Gap", -1e5, "Between the braces of a K joint. Negative for an overlap.")
        .symbol("$g$")
        .start("50");
const IF_UNLIKE: &str = "In a K joint whose braces differ.";
pub const OTHER_DIAMETER: Field =
    length("other_brace_diameter", "Other brace's diameter", 1.0, IF_UNLIKE)
        .start("250")
        .advanced();
pub const OTHER_THICKNESS: Field =
    length("other_brace_thickness", "Other brace's thickness", 0.1, IF_UNLIKE)
        .start("10")
        .advanced();
pub const OTHER_ANGLE: Field =
    angle("other_brace_angle", "Other brace's angle", IF_UNLIKE).advanced();

const ASSUMPTION: Field = Field::new(
    "assumption",
    "Assumption",
    Kind::Group(&[
        Field::new("input", "Input", Kind::Text { most: 200 }, "Its path."),
        Field::new("value", "Value", Kind::Any, "What the template wrote there."),
        Field::new("source", "Source", Kind::Text { most: 1000 }, "Where the value comes from."),
    ]),
    "One value that the template filled in.",
);
pub const ASSUMED: Field = Field::new(
    "assumed",
    "Assumed values",
    Kind::List { item: &ASSUMPTION, least: 0, most: 100 },
    "An input counts as assumed, and follows the joint, for as long as it has the listed value. No \
     result depends on this list.",
)
.default("[]");

macro_rules! with_common {
    ($($field:expr),*) => {
        &[$($field,)* YIELD_STRENGTH, ENVIRONMENT, SPECTRUM_SHAPE, LOADING_KNOWN, ASSUMED]
    };
}

/// Each text says which stress the detail wants, and names its code category. The categories are
/// recalled.
pub const DETAILS: [Meaning<Variant, Detail>; 7] = [
    Variant::new(
        "transverse_attachment",
        "Transverse attachment",
        with_common![],
        "A stiffener across the stress that carries no load. Give the nominal stress in the plate. \
         EN 1993-1-9 category 80.",
    )
    .means(Detail::TransverseAttachment),
    Variant::new(
        "longitudinal_attachment",
        "Longitudinal attachment",
        with_common![ATTACHMENT_LENGTH],
        "The end of a gusset along the stress, on the plate's face. Give the nominal stress in the \
         plate. EN 1993-1-9 category 80 to 56, by its length.",
    )
    .means(Detail::LongitudinalAttachment),
    Variant::new(
        "cover_plate",
        "Cover plate end",
        with_common![],
        "The end weld of a cover plate. Give the nominal stress in the flange beside it. EN \
         1993-1-9 category 56 to 36, by thickness.",
    )
    .means(Detail::CoverPlate),
    Variant::new(
        "butt_weld",
        "Butt or girth weld",
        with_common![],
        "The toe of a full-penetration weld, not ground. Give the nominal stress, without any SCF \
         for misalignment. EN 1993-1-9 category 80, and less above 25 mm.",
    )
    .means(Detail::ButtWeld),
    Variant::new(
        "cruciform_root",
        "Cruciform joint, root",
        with_common![PENETRATION],
        "The root of fillet welds that carry the load; check their toes apart. Give the nominal \
         stress in the plate. EN 1993-1-9 category 36, on the stress in the throats.",
    )
    .means(Detail::CruciformRoot),
    Variant::new(
        "tubular_joint",
        "Tubular joint",
        with_common![
            LAYOUT,
            BRACE_LOAD,
            CHORD_DIAMETER,
            CHORD_LENGTH,
            BRACE_DIAMETER,
            BRACE_THICKNESS,
            BRACE_ANGLE,
            GAP,
            OTHER_DIAMETER,
            OTHER_THICKNESS,
            OTHER_ANGLE
        ],
        "A T, Y, X or K joint; the thickness is the chord's. Give the nominal stress in the brace, \
         or the hot-spot stress. DNV-RP-C203 curve T, on the hot-spot stress.",
    )
    .means(Detail::TubularJoint),
    Variant::new(
        "found_crack",
        "I found a crack",
        &[GRADE, SIZING_ERROR, ENVIRONMENT, SPECTRUM_SHAPE, LOADING_KNOWN, ASSUMED],
        "Is it safe, and for how long? Give the nominal stresses in the plate, or for a tubular joint \
         those of the hot spot. The answer is an estimate of risk, and no code check.",
    )
    .means(Detail::FoundCrack),
];
pub const TEMPLATE: Field = Field::new(
    "template",
    "Your detail",
    Kind::Variants(&words(&DETAILS)),
    "The values that are marked as assumed follow from it.",
)
.optional();
