//! The `system` section: a joint as many crack sites, each a variation of the base case.

use serde_json::Value;

use super::Setup;
use crate::error::Result;
use crate::input::schema::{Field, Kind, Part, PathKind, Scale, path};
use crate::input::text::show;
use crate::math::reliability::{Member, Series};
use crate::model::inspection::{INSPECTIONS, Inspection};
use crate::model::{Measure, Measured};

pub const MOST_SITES: usize = 64;
/// Standard normal numbers for one sample of the whole system.
const MOST_NUMBERS: usize = 20_000;

const INPUT: Field = Field::new(
    "input",
    "Input",
    Kind::Path(PathKind::Parameter),
    "An input of the base case, or its sd or cov.",
)
.start(r#""flaws.depth""#);
const VALUE: Field = Field::new(
    "value",
    "Value",
    Kind::Setting,
    "A number for a random input becomes its mean. A distribution replaces the input.",
)
.start("0.2");
const SETTING: Field = Field::new(
    "setting",
    "Own value",
    Kind::Group(&[INPUT, VALUE]),
    "One input that differs from the base.",
);
pub const SET: Field = Field::new(
    "set",
    "Own values",
    Kind::List { item: &SETTING, least: 0, most: 40 },
    "The inputs that differ from the base case.",
)
.default("[]");
pub const NAME: Field =
    Field::new("name", "Name", Kind::Text { most: 60 }, "Shown in plots and tables.")
        .start(r#""New""#);
const COUNT: Field = Field::new(
    "count",
    "Count",
    Kind::Whole(Scale::plain(1.0, 100.0)),
    "How many such sites the joint has.",
)
.default("1");
pub const TREATED: Field =
    Field::new("treated", "Treated", Kind::Flag, "Whether the base case's peening applies here.")
        .default("true");
const SITE: Field = Field::new(
    "site",
    "Site",
    Kind::Group(&[NAME, COUNT, TREATED, SET]),
    "A place where a crack may grow.",
);
pub const SITES: Field = Field::new(
    "sites",
    "Sites",
    Kind::List { item: &SITE, least: 1, most: MOST_SITES },
    "The joint fails when the first of them does.",
);
const SHARED_INPUT: Field =
    Field::new("input", "Shared input", Kind::Path(PathKind::Random), "A random input.");
const SHARED: Field = Field::new(
    "shared",
    "Shared between sites",
    Kind::List { item: &SHARED_INPUT, least: 0, most: 40 },
    "These inputs take the same quantile at every site. All others are independent from site to site.",
)
.default("[]");
pub const DRAWING: Field = Field::new(
    "drawing",
    "Drawing",
    Kind::Choice(&[("row", "Sites in a row"), ("k_joint", "Tubular K-joint")]),
    "The K-joint has places for sites named 1, 11, 2, 3, 31 and 4, followed by L or R.",
)
.default(r#""row""#);
pub const SYSTEM: Field = Field::new(
    "system",
    "Sites of the joint",
    Kind::Group(&[SHARED, DRAWING, SITES]),
    "A series system: Walbridge et al. (2006), Eq. 19–22.",
)
.optional()
.advanced();

#[derive(Clone)]
pub struct Site {
    /// Its place in the case's list.
    pub index: usize,
    pub name: String,
    pub count: usize,
    pub treated: bool,
    /// With the base case's peening, whether or not the site is treated.
    pub own: Setup,
}

impl Site {
    /// As the site stands in the joint.
    pub fn setup(&self) -> Result<Setup> {
        if self.treated { Ok(self.own.clone()) } else { self.own.untreated() }
    }
}

/// The base case with the `set` list of a site or specimen applied.
pub fn varied(base: &Setup, part: &Part) -> Result<Setup> {
    let known = base.parameters(PathKind::Parameter);
    for setting in part
        .parts(&SET)
        .filter(|setting| known.iter().all(|parameter| parameter.path != setting.text(&INPUT)))
    {
        base.parameter(PathKind::Parameter, setting.text(&INPUT), &setting.path_of(&INPUT))?;
    }
    let change = |case: &mut Value| {
        path::remove(case, SYSTEM.key);
        part.parts(&SET).for_each(|setting| {
            path::set_input(case, setting.text(&INPUT), setting.plain(&VALUE).clone())
        });
    };
    base.derived(change).map_err(|error| {
        error.within(
            &part.path,
            &format!("With the values of “{}”", show::shortened(part.text(&NAME))),
        )
    })
}

/// Empty without a system.
pub fn sites(base: &Setup) -> Result<Vec<Site>> {
    let site = |(index, part): (usize, &Part)| {
        Ok(Site {
            index,
            name: part.text(&NAME).into(),
            count: part.number(&COUNT) as usize,
            treated: part.flag(&TREATED) && base.is_peened(),
            own: varied(base, part)?,
        })
    };
    base.root()
        .optional_part(&SYSTEM)
        .into_iter()
        .flat_map(|system| system.parts(&SITES))
        .enumerate()
        .map(site)
        .collect()
}

/// The whole joint as one response.
pub fn series(base: &Setup, measure: Measure) -> Result<Series<Measured>> {
    let shared: Vec<String> = base.root().part(&SYSTEM).texts(&SHARED).map(String::from).collect();
    let (mut members, mut common, mut dimension) = (Vec::new(), vec![None; shared.len()], 0);
    for site in sites(base)? {
        let model = site.setup()?.derived_sharing(&shared, |_| {})?.model;
        let mut slot_of = |own: usize| {
            let path = model
                .space
                .marginals
                .get(own)
                .map(|marginal| &model.case.variables[marginal.variable].path);
            let slot = path
                .and_then(|path| shared.iter().position(|own| own == path))
                .map_or(dimension, |index| *common[index].get_or_insert(dimension));
            dimension += usize::from(slot == dimension);
            slot
        };
        let copies =
            (0..site.count).map(|_| (0..model.dimension()).map(&mut slot_of).collect()).collect();
        members.push(Member { response: Measured { model, measure }, copies });
        if dimension > MOST_NUMBERS {
            return Err(base.root().error(
                &SYSTEM,
                format!(
                    "The sites together draw more than {} random numbers for each sample.",
                    show::count(MOST_NUMBERS as u64)
                ),
            ));
        }
    }
    Ok(Series { members, dimension })
}

pub(super) fn check(base: &Setup) -> Result<()> {
    let Some(system) = base.root().optional_part(&SYSTEM) else { return Ok(()) };
    for (index, input) in system.texts(&SHARED).enumerate() {
        let at = path::join(&system.path_of(&SHARED), index);
        base.model
            .space
            .slot(base.compiled(), input)
            .map_err(|cause| crate::Error::at(at, cause))?;
    }
    if !base.model.inspections.iter().all(Inspection::found_nothing) {
        return Err(base.root().error(&INSPECTIONS, "An inspection covers every site, so in a system its outcome must be nothing_found. Assess a cracked site on its own."));
    }
    for member in series(base, Measure::LIFE)?.members {
        if member.response.model.has_random_row() && !base.model.has_random_row() {
            return Err(system.error(
                &SITES,
                "A site may have a random row of flaws only if the base case has one.",
            ));
        }
    }
    Ok(())
}
