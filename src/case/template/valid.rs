//! The `template` section of a case that has passed its checks.

use serde_json::{Map, Value};

use super::basis;
use super::given::Given;
use super::inputs::{Detail, TEMPLATE};
use super::marks::{self, Assumed};
use super::{plates, sn_model, starting, tube};
use crate::case::document::is_same;
use crate::case::growth;
use crate::error::Result;
use crate::input::schema::path;
use crate::model::Notice;
use crate::model::basis::{Basis, Topic};

pub struct Template {
    pub assumed: Vec<Assumed>,
    pub doubts: Vec<Notice>,
    /// The formulas behind values that are still assumed.
    pub formulas: Vec<(Topic, Basis)>,
}

impl Template {
    /// Refuses a joint that cannot be built. It comes before the other checks, which would blame
    /// the values that follow from it.
    pub(in crate::case) fn check(case: &Value) -> Result<()> {
        match Given::of(case) {
            Some(given) if given.detail == Detail::CruciformRoot => plates::check_root(&given),
            Some(given) if given.detail == Detail::TubularJoint => tube::check(&given),
            _ => Ok(()),
        }
    }

    pub(in crate::case) fn read(case: &Value) -> Self {
        let assumed = marks::assumed(case);
        let made_up = starting::made_up_inspection(case);
        let Some(given) = Given::of(case) else {
            let text = "The joint is no longer the detail that its assumed values were made for. \
                Check each of them, or start again with New.";
            let doubts =
                [Notice::doubt("geometry.type", text)].into_iter().chain(made_up).collect();
            return Self { assumed, doubts, formulas: Vec::new() };
        };
        let of_detail = match given.detail {
            Detail::CruciformRoot => plates::small_welds(&given),
            Detail::TubularJoint => tube::extrapolation(&given),
            _ => None,
        };
        let doubts = out_of_step(case, &assumed)
            .into_iter()
            .chain(of_detail)
            .chain(made_up)
            .chain(sn_model::curve_for_air(&given))
            .collect();
        Self { formulas: basis::of(&given, &assumed), assumed, doubts }
    }

    /// Whether an input is assumed, and has a meaning on its own: an exponent belongs to its C.
    pub fn may_vary(&self, input: &str) -> bool {
        let (_, key) = path::split(input);
        key != growth::M.key && self.assumed.iter().any(|assumed| assumed.path == input)
    }
}

/// A file that was edited by hand has had nobody to keep its assumed values in step.
fn out_of_step(case: &Value, assumed: &[Assumed]) -> Option<Notice> {
    let mut refilled = case.clone();
    marks::refill(&mut refilled, None);
    let differs = |input: &&str| !is_same(path::get(case, input), path::get(&refilled, input));
    let stale: Vec<&str> =
        assumed.iter().map(|assumed| assumed.path.as_str()).filter(differs).collect();
    if stale.is_empty() {
        return None;
    }
    let text = format!(
        "These assumed values no longer follow from the joint as it is given: {}.",
        stale.join(", ")
    );
    let refill = |input: &str| (input.to_owned(), path::get(&refilled, input).clone());
    let changes: Map<_, _> = stale.iter().copied().chain([TEMPLATE.key]).map(refill).collect();
    Some(Notice::doubt(TEMPLATE.key, text).remedied("Fill them in again", changes.into()))
}
