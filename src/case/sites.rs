//! The setups of a system's sites, and the series that they make together.

use super::change::FLAW_DEPTH;
use super::own_geometry;
use super::setup::Setup;
use super::system::{ListedSite, SHARED, SITES, SYSTEM, System};
use super::variation::SET;
use crate::error::{Error, Result};
use crate::input::schema::{Part, path};
use crate::input::text::show;
use crate::math::reliability::{Member, Series};
use crate::model::inspection::{Finding, INSPECTED_SITES, INSPECTIONS};
use crate::model::{LifeModel, Measure, Measured};

/// Standard normal numbers for one sample of the whole system.
const MOST_NUMBERS: usize = 20_000;

#[derive(Clone)]
pub struct Site {
    /// Its place in the case's list.
    pub index: usize,
    pub name: String,
    pub count: usize,
    pub treated: bool,
    /// With the base case's peening, whether or not the site is treated.
    pub if_treated: Setup,
    /// Present for a site with its own geometry: the labels of the inputs that it has no use for.
    pub left_out: Option<Vec<&'static str>>,
}

impl Site {
    /// As the site stands in the joint.
    pub fn setup(&self) -> Result<Setup> {
        if self.treated { Ok(self.if_treated.clone()) } else { self.if_treated.untreated() }
    }
}

/// Empty without a system.
pub fn sites(base: &Setup) -> Result<Vec<Site>> {
    let listed = base.system.iter().flat_map(|system| &system.sites);
    listed.enumerate().map(|(index, listed)| site(base, index, listed)).collect()
}

pub(super) fn site(base: &Setup, index: usize, listed: &ListedSite) -> Result<Site> {
    let variation = &listed.variation;
    let left_out = |geometry| own_geometry::put(geometry, &mut (*base.inputs).clone());
    let if_treated = base.varied(variation)?;
    let kind =
        |setup: &Setup| setup.facts().cracks.as_ref().map(|cracks| (cracks.kind, cracks.is_buried));
    if kind(&if_treated) != kind(base) && !variation.sets(FLAW_DEPTH) {
        let message = "This joint has another kind of crack, and the base case's flaw says nothing of its size. \
                       Add an own value for the initial depth. For a root, that is half the unfused width.";
        return Err(Error::at(path::join(&variation.path, SET.key), message));
    }
    Ok(Site {
        index,
        name: variation.name.clone(),
        count: listed.count,
        treated: listed.treated,
        if_treated,
        left_out: variation.geometry.as_ref().map(left_out),
    })
}

/// The whole joint as one response.
pub(super) fn series(base: &Setup, system: &System, measure: Measure) -> Result<Series<Measured>> {
    let mut numbering = Numbering::new(&system.shared);
    let mut members = Vec::new();
    for site in sites(base)? {
        let model = site.setup()?.sharing(&system.shared)?.model;
        let copies = (0..site.count).map(|_| numbering.slots_of(&*model)).collect();
        members.push(Member { response: Measured { model, measure }, copies });
        if numbering.dimension > MOST_NUMBERS {
            let message = format!(
                "The sites together draw more than {} random numbers for each sample.",
                show::count(MOST_NUMBERS as u64)
            );
            return Err(Error::at(SYSTEM.key, message));
        }
    }
    Ok(Series { members, dimension: numbering.dimension })
}

/// Hands out the system's random numbers: one to each shared input, and new ones to all others.
struct Numbering<'a> {
    shared: &'a [String],
    shared_slots: Vec<Option<usize>>,
    dimension: usize,
}

impl<'a> Numbering<'a> {
    fn new(shared: &'a [String]) -> Self {
        Self { shared, shared_slots: vec![None; shared.len()], dimension: 0 }
    }

    /// The system's slot behind each of one site's own.
    fn slots_of(&mut self, model: &dyn LifeModel) -> Vec<usize> {
        let mut variables = model.space().slots();
        let next_slot = |_| {
            let shared = variables
                .next()
                .and_then(|variable| self.shared.iter().position(|path| *path == variable.path));
            let slot = match shared {
                Some(index) => *self.shared_slots[index].get_or_insert(self.dimension),
                None => self.dimension,
            };
            self.dimension = self.dimension.max(slot + 1);
            slot
        };
        (0..model.facts().dimension).map(next_slot).collect()
    }
}

pub(super) fn check(base: &Setup, system: &System) -> Result<()> {
    for (index, input) in system.shared.iter().enumerate() {
        let field = path::join(&path::join(SYSTEM.key, SHARED.key), index);
        base.model.space().slot_of(input).map_err(|cause| Error::at(field, cause))?;
    }
    let members = series(base, system, Measure::LIFE)?.members;
    let all_searchable = members.iter().all(|member| member.response.model.facts().searchable);
    if base.facts().searchable && !all_searchable {
        return Err(Error::at(
            path::join(SYSTEM.key, SITES.key),
            "A site may have a random row of flaws only if the base case has one.",
        ));
    }
    Ok(())
}

/// An inspection may name only sites that the joint has, and a finding must be of one crack.
pub(super) fn check_inspections(root: &Part, base: &Setup) -> Result<()> {
    let sites = base.system.as_ref().map_or(&[][..], |system| &system.sites);
    for (part, inspection) in root.parts(&INSPECTIONS).zip(&base.facts().inspections) {
        let mut inspected = 0;
        for name in part.texts(&INSPECTED_SITES) {
            let named = sites.iter().filter(|site| site.variation.name == name);
            match named.map(|site| site.count).sum::<usize>() {
                0 => return Err(part.error(&INSPECTED_SITES, unknown(name))),
                count => inspected += count,
            }
        }
        if base.is_system() && inspection.finding != Finding::Nothing && inspected != 1 {
            return Err(Error::at(
                INSPECTIONS.key,
                "In a system, an inspection with an outcome other than nothing_found must name one \
                 site, whose count is 1. Enter the other sites as an inspection just after it.",
            ));
        }
    }
    Ok(())
}

pub(super) fn unknown(name: &str) -> String {
    format!("The joint has no site “{}”.", show::shortened(name))
}
