//! The `system` section: a joint as many crack sites, each a variation of the base case.

use serde_json::Value;

use super::variation::{NAME, OWN_GEOMETRY, SET, Variation};
use crate::error::Result;
use crate::input::json::json;
use crate::input::schema::{Choice, Field, Kind, Meaning, Part, PathKind, Scale, path, words};
use crate::model::crack::inputs::residual::RESIDUAL_STRESS;
use crate::model::crack::inputs::rules::meaningless;
use crate::model::inspection::{INSPECTED_SITES, INSPECTIONS};
use crate::model::loading::LOADING;

const MOST_SITES: usize = 64;

const COUNT: Field = Field::new(
    "count",
    "Count",
    Kind::Whole(Scale::plain(1.0, 100.0)),
    "How many such sites the joint has.",
)
.default("1");
const TREATED: Field =
    Field::new("treated", "Treated", Kind::Flag, "Whether the base case's peening applies here.")
        .default("true");
const SITE: Field = Field::new(
    "site",
    "Site",
    Kind::Group(&[NAME, COUNT, TREATED, SET, OWN_GEOMETRY]),
    "A place where a crack may grow.",
);
pub(super) const SITES: Field = Field::new(
    "sites",
    "Sites",
    Kind::List { item: &SITE, least: 1, most: MOST_SITES },
    "The joint fails when the first of them does.",
);
const SHARED_INPUT: Field =
    Field::new("input", "Shared input", Kind::Path(PathKind::Random), "A random input.");
pub(super) const SHARED: Field = Field::new(
    "shared",
    "Shared between sites",
    Kind::List { item: &SHARED_INPUT, least: 0, most: 40 },
    "These inputs take the same quantile at every site. All others are independent from site to \
     site.",
)
.default("[]");
const DRAWINGS: [Meaning<Choice, Drawing>; 2] = [
    Choice::new("row", "Sites in a row").means(Drawing::Row),
    Choice::new("k_joint", "Tubular K-joint").means(Drawing::KJoint),
];
const DRAWING: Field = Field::new(
    "drawing",
    "Drawing",
    Kind::Choice(&words(&DRAWINGS)),
    "The K-joint has places for sites named 1, 11, 2, 3, 31 and 4, followed by L or R.",
)
.default(r#""row""#);
pub const SYSTEM: Field = Field::new(
    "system",
    "Sites of the joint",
    Kind::Group(&[SHARED, DRAWING, SITES]),
    "A series system, whose life is that of its first site to fail, $N = \\min_i N_i$: Walbridge \
     et al. (2006), Eq. 19–22.",
)
.optional()
.advanced();

pub struct System {
    /// The paths of the inputs that all sites share.
    pub(super) shared: Vec<String>,
    pub drawing: Drawing,
    pub sites: Vec<ListedSite>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Drawing {
    Row,
    KJoint,
}

pub struct ListedSite {
    pub variation: Variation,
    pub count: usize,
    /// Whether the base case has peening, and this site's crack starts at a surface that can be peened.
    pub is_treatable: bool,
    pub treated: bool,
}

impl System {
    pub(super) fn read(part: &Part, is_peened: bool) -> Result<Self> {
        let site = |part: &Part| {
            let variation = Variation::read(part)?;
            let is_treatable = is_peened && variation.geometry.as_ref().is_none_or(can_be_peened);
            Ok(ListedSite {
                variation,
                count: part.number(&COUNT)? as usize,
                is_treatable,
                treated: part.flag(&TREATED)? && is_treatable,
            })
        };
        Ok(Self {
            shared: part.texts(&SHARED).into_iter().map(String::from).collect(),
            drawing: part.choice(&DRAWING, &DRAWINGS)?,
            sites: part.parts(&SITES).map(site).collect::<Result<_>>()?,
        })
    }

    pub fn shares(&self, input: &str) -> bool {
        self.shared.iter().any(|shared| shared == input)
    }

    pub fn mixes_geometries(&self) -> bool {
        self.sites.iter().any(|site| site.variation.geometry.is_some())
    }

    /// The paths that some site sets for itself.
    fn own_inputs(&self) -> impl Iterator<Item = &str> {
        let settings = self.sites.iter().flat_map(|site| &site.variation.settings);
        let geometry = self.mixes_geometries().then_some(OWN_GEOMETRY.key);
        settings.map(|setting| setting.input.as_str()).chain(geometry)
    }

    /// Whether some site would keep its own value if the base case's `input` changed.
    pub fn overrides(&self, input: &str) -> bool {
        self.own_inputs().any(|own_input| path::is_within(input, own_input))
    }

    pub fn has_own_stresses(&self) -> bool {
        self.own_inputs().any(|input| path::is_within(input, LOADING.key))
    }
}

fn can_be_peened(geometry: &Value) -> bool {
    let unused = meaningless(&json!({"geometry": geometry}));
    unused.iter().all(|input| input.path != RESIDUAL_STRESS.key)
}

/// Leaves a case's inspections as they were for the site with this `name`.
pub(super) fn narrow_inspections(case: &mut Value, name: &str) {
    let inspections = case.get_mut(INSPECTIONS.key).and_then(Value::as_array_mut);
    for inspection in inspections.into_iter().flatten() {
        let sites = inspection[INSPECTED_SITES.key].as_array();
        if sites.is_some_and(|sites| sites.iter().all(|site| site != name)) {
            inspection[INSPECTED_SITES.key] = json!([]);
            inspection["outcome"] = json!({"type": "nothing_found"});
        }
    }
}
