//! `flaws.row`: many flaws along a weld.

use crate::error::Result;
use crate::input::schema::preset::lognormal;
use crate::input::schema::{
    Choice, Field, Kind, Meaning, Part, Preset, Scale, Unit, VariableId, words,
};
use crate::mechanics::fracture::coalescence::{MergedDepth, Proximity, Rule};

/// On average.
pub const MOST_FLAWS: f64 = 1000.0;
const DISTANCE: Scale = Scale::new(Unit::Length, 0.01, 1e5);

const WELD_LENGTH: Field = Field::variable(
    "weld_length",
    "Weld length",
    "$L_\\mathrm{w}$",
    Scale::new(Unit::Length, 0.1, 1e5),
    "Flaws are placed outward from its middle while their centres stay on it.",
)
.start("100");
const SPACING: Field = Field::variable(
    "spacing",
    "Spacing",
    "$d$",
    DISTANCE,
    "Between the centres of neighbouring flaws.",
)
.start(r#"{"distribution": "lognormal", "mean": 8.33, "sd": 4.41}"#)
.slider(3.0, 120.0)
.presets(&[Preset::new("Park (2019)", || lognormal(8.33, 4.41))]);
const COUNT: Field = Field::variable(
    "count",
    "Number of flaws",
    "$n$",
    Scale::plain(1.0, MOST_FLAWS),
    "A fixed number of flaws, whatever the weld's length. It is rounded.",
)
.start("10")
.optional()
.advanced();
pub const MEASURED_SPACINGS: Field = Field::new(
    "measured_spacings",
    "Measured spacings",
    Kind::Numbers { scale: DISTANCE, least: 1, most: 200 },
    "Between the centres, from left to right, as on a fracture surface. They take the place of the \
     weld length, the spacing and the number.",
)
.start("[8, 5, 11]")
.optional()
.advanced();
const MERGED_DEPTHS: [Meaning<Choice, MergedDepth>; 2] = [
    Choice::new("equal_area", "Equal area (Kamaya 2008)").means(MergedDepth::EqualArea),
    Choice::new("envelope", "Greatest depth (API 579, ASME XI)").means(MergedDepth::Greatest),
];
const MERGING: Field = Field::new(
    "merging",
    "Merging rule",
    Kind::Choice(&words(&MERGED_DEPTHS)),
    "Cracks that merge become one that spans their outer tips.",
)
.default(r#""equal_area""#);
const PROXIMITIES: [Meaning<Choice, Proximity>; 3] = [
    Choice::new("touching", "Their tips touch").means(Proximity::Touching),
    Choice::new("half_depth", "The gap is half the greater depth (ASME XI)")
        .means(Proximity::HalfDepth),
    Choice::new("half_lengths", "The gap is the sum of the half-lengths (API 579)")
        .means(Proximity::HalfLengths),
];
const MERGE_WHEN: Field = Field::new(
    "merge_when",
    "Cracks merge when",
    Kind::Choice(&words(&PROXIMITIES)),
    "The codes merge cracks at a distance, to the greatest depth, which shortens the life. The \
     distance of API 579 is recalled, and was not checked against the code.",
)
.default(r#""touching""#)
.advanced();
pub const REDRAW_OVERLAPS: Field = Field::new(
    "redraw_overlaps",
    "Flaws start apart",
    Kind::Flag,
    "A flaw that would overlap its inner neighbour has its size and its spacing drawn again. This \
     reading of Park (2019) was picked from nine for its fit, and makes large flaws rarer.",
)
.default("false")
.advanced();
pub const DEPTH_CORRELATION: Field = Field::new(
    "depth_correlation",
    "Correlation of depth and spacing",
    Kind::Number(Scale::plain(-0.999, 0.999)),
    "Between the normal score of a flaw's depth and the mean of those of the spacings on its two \
     sides. Park (2019), section 2.5, measured 0.17, and neglects it.",
)
.symbol("$\\rho$")
.start("0.17")
.optional()
.advanced();
pub const ROW: Field = Field::new(
    "row",
    "Row of flaws",
    Kind::Group(&[
        WELD_LENGTH,
        SPACING,
        COUNT,
        MEASURED_SPACINGS,
        MERGING,
        MERGE_WHEN,
        REDRAW_OVERLAPS,
        DEPTH_CORRELATION,
    ]),
    "Many flaws along the weld, each with its own size, that grow and merge.",
)
.optional();

#[derive(Clone)]
pub struct Row {
    pub weld_length: VariableId,
    pub spacing: VariableId,
    pub count: Option<VariableId>,
    /// Empty for a row whose flaws stand at random.
    pub measured_spacings: Vec<f64>,
    pub merging: Rule,
    pub redraws_overlaps: bool,
    pub depth_correlation: Option<f64>,
}

impl Row {
    pub(super) fn read(part: &Part) -> Result<Self> {
        let row = Self {
            weld_length: part.variable(&WELD_LENGTH)?,
            spacing: part.variable(&SPACING)?,
            count: part.optional_variable(&COUNT),
            measured_spacings: part.numbers(&MEASURED_SPACINGS),
            merging: Rule {
                proximity: part.choice(&MERGE_WHEN, &PROXIMITIES)?,
                depth: part.choice(&MERGING, &MERGED_DEPTHS)?,
            },
            redraws_overlaps: part.flag(&REDRAW_OVERLAPS)?,
            depth_correlation: part.optional_number(&DEPTH_CORRELATION),
        };
        if row.is_measured() && (row.redraws_overlaps || row.depth_correlation.is_some()) {
            let message = "Measured spacings cannot be drawn again, or correlated with the depth. \
                           Remove them, or those options.";
            return Err(part.error(&MEASURED_SPACINGS, message));
        }
        Ok(row)
    }

    pub fn is_measured(&self) -> bool {
        !self.measured_spacings.is_empty()
    }
}
