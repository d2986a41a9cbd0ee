//! What each detail in plates assumes. The categories of EN 1993-1-9 and the IIW are recalled.
//!
//! Three numbers here were chosen for their fit: docs/templates.md has the method and the checks.

use super::assumption::{Assumption, assume, tidy};
use super::common::{FIT, GUSSET, Solution, code_curve, scatter_of_k, surface_crack, toe};
use super::given::Given;
use super::inputs::{ATTACHMENT_LENGTH, PENETRATION};
use crate::error::{Error, Result};
use crate::input::json::json;
use crate::input::schema::preset::lognormal_with_cov;
use crate::input::text::show::rounded;
use crate::mechanics::fracture::bowness_lee::FOOTPRINT_RANGE;
use crate::model::Notice;

/// The fitted factors on K. That of bending is (T/25) to this power, times the degree of bending.
const BUTT_FIT: f64 = 0.68;
const COVER_PLATE_FIT: f64 = 0.74;
const BENDING_FIT_POWER: f64 = 0.235;
const FITTED: &str = "Chosen for its fit to the tests in Deng et al. (2025)";

/// In mm. The codes correct for thickness from here.
const REFERENCE_THICKNESS: f64 = 25.0;
const THINNEST_TESTED: f64 = 5.0;
const THICKEST_TESTED: f64 = 12.5;
const TRANSVERSE_CATEGORY: f64 = 80.0;

fn en_1993(category: f64, reason: &str) -> Assumption {
    let curve = json!({"type": "en_1993", "category": tidy(category)});
    code_curve(curve, format!("EN 1993-1-9 (recalled), {reason}."))
}

/// A plate thicker than those tested gets less of the credit, which brings it down to its category.
fn fitted_to_thin_plates(factor: f64, thickness: f64) -> Assumption {
    let excess = thickness.clamp(THICKEST_TESTED, REFERENCE_THICKNESS) / THICKEST_TESTED;
    let source = format!("{FITTED}: plates up to 12.5 mm. It rises by up to 15 % in thicker ones.");
    assume(FIT, rounded(factor * libm::pow(excess, 0.2), 3), source)
}

/// The category of the first step that reaches `size`, or else the `last`.
fn stepped(size: f64, steps: [(f64, f64); 3], last: f64) -> f64 {
    steps.into_iter().find(|&(most, _)| size <= most).map_or(last, |(_, category)| category)
}

pub fn attachment_toe(given: &Given) -> Vec<Assumption> {
    let footprint = "Our choice: an attachment as thick as the plate, with legs of half that.";
    toe(2.0 * given.thickness, footprint)
}

pub fn transverse_attachment(given: &Given) -> Vec<Assumption> {
    let mut assumed = [attachment_toe(given), surface_crack(given)].concat();
    assumed.push(scatter_of_k(Solution::Own));
    assumed.extend(thin_plate_in_bending(given));
    assumed.push(en_1993(TRANSVERSE_CATEGORY, "for an attachment up to 50 mm from toe to toe"));
    assumed
}

/// Thin plates in bending outlast what fracture mechanics gives them. Thick ones get no credit.
fn thin_plate_in_bending(given: &Given) -> Option<Assumption> {
    let bending = given.positive("loading.degree_of_bending")?.min(1.0);
    let thinness = given.thickness.max(THINNEST_TESTED) / REFERENCE_THICKNESS;
    let mean = rounded(libm::pow(thinness, BENDING_FIT_POWER * bending), 3);
    let factor = lognormal_with_cov(mean, rounded(0.15 * bending, 3));
    (mean < 1.0).then(|| assume(FIT, factor, format!("{FITTED}: plates of 5 to 14 mm in bending.")))
}

/// The toe of a long transverse attachment, under the stress that the gusset draws to its end.
pub fn longitudinal_attachment(given: &Given) -> Vec<Assumption> {
    const USUAL_LENGTH: f64 = 200.0;
    let length = given.part.optional_number(&ATTACHMENT_LENGTH).unwrap_or(USUAL_LENGTH);
    let footprint = length.min(FOOTPRINT_RANGE.most * given.thickness);
    let class = stepped(length, [(50.0, 80.0), (150.0, 71.0), (300.0, 63.0)], 50.0);
    let concentration = format!(
        "The IIW's class of a transverse attachment, 80, over that of this length, {class} \
         (recalled)."
    );
    let category = stepped(length, [(50.0, 80.0), (80.0, 71.0), (100.0, 63.0)], 56.0);
    let own = vec![
        assume("template.attachment_length", tidy(USUAL_LENGTH), "Our choice: a usual gusset."),
        assume(GUSSET, tidy(TRANSVERSE_CATEGORY / class), concentration),
        scatter_of_k(Solution::Borrowed),
        en_1993(category, "by the attachment's length"),
    ];
    let footprint_source = "The attachment's length, up to the 2.75 T that the solution covers.";
    [toe(footprint, footprint_source), surface_crack(given), own].concat()
}

pub fn cover_plate(given: &Given) -> Vec<Assumption> {
    const COVER: &str = "geometry.cover_thickness";
    let thickness = given.thickness;
    let cover = given.positive(COVER).unwrap_or(thickness);
    let category = match cover < thickness {
        true => stepped(thickness, [(20.0, 56.0), (30.0, 50.0), (50.0, 45.0)], 40.0),
        false => stepped(thickness, [(20.0, 50.0), (30.0, 45.0), (50.0, 40.0)], 36.0),
    };
    let own = vec![
        assume(COVER, tidy(thickness), "Our choice: as thick as the flange."),
        assume(
            "geometry.weld_leg",
            tidy(cover.min(thickness / 2.0)),
            "Our choice: half the flange's thickness, if the cover plate has room.",
        ),
        scatter_of_k(Solution::Borrowed),
        fitted_to_thin_plates(COVER_PLATE_FIT, thickness),
        en_1993(category, "by the two thicknesses"),
    ];
    [own, surface_crack(given)].concat()
}

pub fn butt_toe(given: &Given) -> Vec<Assumption> {
    let thickness = given.thickness;
    let tolerance = (0.1 * thickness).min(4.0);
    let step =
        given.positive("geometry.other_thickness").map_or(0.0, |other| (other - thickness).abs());
    let offset = json!({
        "distribution": "normal",
        "mean": tidy((tolerance + step) / 2.0),
        "sd": tidy(tolerance / 4.0),
        "min": 0,
    });
    let within = "Our choice: 98 % are within a usual tolerance of 0.1 T, or at most 4 mm. At a \
        step, one face is flush.";
    vec![
        assume("geometry.weld_angle", 30, "The flattest toe that the solution covers."),
        assume(
            "geometry.weld_footprint",
            tidy(thickness),
            "Our choice: a cap as wide as the plate is thick.",
        ),
        assume("geometry.misalignment", offset, within),
    ]
}

pub fn butt_weld(given: &Given) -> Vec<Assumption> {
    let curve = json!({"type": "en_1993", "category": 80, "thickness_exponent": 0.2});
    let own = vec![
        scatter_of_k(Solution::Borrowed),
        fitted_to_thin_plates(BUTT_FIT, given.thickness),
        code_curve(curve, "EN 1993-1-9 (recalled), 80 times (25/T)^0.2 above 25 mm."),
    ];
    [butt_toe(given), own, surface_crack(given)].concat()
}

pub fn cruciform_root(given: &Given) -> Vec<Assumption> {
    const LEG: &str = "geometry.weld_leg";
    let thickness = given.thickness;
    let usual_leg = 0.7 * thickness;
    let leg = given.positive(LEG).unwrap_or(usual_leg);
    let penetration = given.part.optional_number(&PENETRATION).unwrap_or(0.0);
    let half_length = thickness / 2.0 - penetration;
    let throats = std::f64::consts::SQRT_2 * (leg + penetration);
    let curve = json!({"type": "en_1993", "category": 36, "scf": tidy(thickness / throats)});
    let unfused = "Half the unfused width. The scatter is our choice.";
    vec![
        assume(
            LEG,
            tidy(usual_leg),
            "Our choice: the two throats are together as thick as the plate.",
        ),
        assume("template.penetration", 0, "Our choice: plain fillet welds."),
        assume("flaws.depth", lognormal_with_cov(rounded(half_length, 4), 0.05), unfused),
        // A little short of the limit, which rounding must not pass.
        assume(
            "failure.depth",
            tidy(0.349 * (thickness + 2.0 * leg)),
            "Where the solution of Frank and Fisher (1979) ends, at 2a/W = 0.7.",
        ),
        scatter_of_k(Solution::Own),
        code_curve(curve, "EN 1993-1-9 (recalled), on the stress in the throats."),
    ]
}

pub fn check_root(given: &Given) -> Result<()> {
    let penetration = given.part.optional_number(&PENETRATION).unwrap_or(0.0);
    if 2.0 * penetration >= given.thickness {
        let message = "The welds meet at half the thickness, and then there is no root to crack.";
        return Err(Error::at("template.penetration", message));
    }
    Ok(())
}

/// Where the scatter of the root alone takes it to the end of the solution, in one joint of 10,000.
pub fn small_welds(given: &Given) -> Option<Notice> {
    const LARGEST_SHARE: f64 = 0.83;
    let text = "These welds are so small that the root starts near the end of the K solution, \
        where the life is cut off. The life is too short, and failure at first load is no real \
        result.";
    let applies =
        given.positive("flaws.depth")? > LARGEST_SHARE * given.positive("failure.depth")?;
    applies.then(|| Notice::doubt("geometry.weld_leg", text))
}
