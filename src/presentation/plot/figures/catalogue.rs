//! The list of figures.

use super::sources::Sources;
use super::{beta, cracks, fitness, plans, reasons, sn, spreads, studies, sweeps};
use crate::analysis::study::sweep::MOST_CURVES;
use crate::case::ValidCase;
use crate::case::study::{Axis, Question};
use crate::mechanics::fracture::CrackKind;
use crate::model::CrackFacts;
use crate::presentation::plot::blank::Blank;
use crate::presentation::plot::figure::Figure;

pub struct Entry {
    /// Links and embedded views name it, so it must not change.
    pub id: &'static str,
    pub title: &'static str,
    pub caption: &'static str,
    pub applies: fn(&ValidCase) -> bool,
    /// `None` until there is something to draw.
    make: for<'a> fn(&Sources<'a>) -> Option<Box<dyn Figure + 'a>>,
}

impl Entry {
    /// In pixels.
    pub fn size_on_paper(&self) -> [f64; 2] {
        [840.0, if self.id == "heat" { 640.0 } else { 500.0 }]
    }

    /// `None` until there is something to draw. After the run, an empty figure says why it is.
    pub fn figure<'a>(&self, sources: &Sources<'a>) -> Option<Box<dyn Figure + 'a>> {
        let made = (self.applies)(&sources.run().case).then(|| (self.make)(sources))?;
        let has_ended = sources.run().outcome.is_some();
        let blank = || boxed(has_ended.then(|| Blank(reasons::why_empty(self.id, sources))));
        made.filter(|figure| !figure.is_empty()).or_else(blank)
    }
}

/// The one that the case opens on, or else its main one.
pub fn chosen(case: &ValidCase, wanted: &str) -> &'static Entry {
    let applying = || CATALOGUE.iter().filter(|entry| (entry.applies)(case));
    let named = |id: &str| applying().find(|entry| entry.id == id);
    let found = [wanted, "reliability", "growth"].into_iter().find_map(named);
    found.or_else(|| applying().next()).unwrap_or(&CATALOGUE[0])
}

/// In the order of the page's tabs.
pub const CATALOGUE: &[Entry] = &[
    Entry {
        id: "reliability",
        title: "β–N",
        caption: "Reliability against life. The band is the 95 % sampling interval, and ends where \
            the samples run out. A ring marks a change of method.",
        applies: has_scatter,
        make: |sources| boxed(beta::reliability(sources)),
    },
    Entry {
        id: "diagram",
        title: "Assessment diagram",
        caption: "A crack fails outside the line, which is drawn for the steel at its means. Each dot \
                  is one of 512 samples at first load, and has a line of its own. Rarer failures do \
                  not show.",
        applies: |case| case.setup.facts().is_assessed(),
        make: |sources| boxed(fitness::diagram(sources)),
    },
    Entry {
        id: "tolerable",
        title: "Tolerable cracks",
        caption: "A single crack below a curve keeps the target, without any inspection. Sizes are as \
                  measured. The search stops at the failure depth, and where the depth equals the length.",
        applies: |case| {
            !case.setup.is_system()
                && case.setup.facts().known_flaw().is_some_and(|flaw| flaw.length.is_some())
        },
        make: |sources| boxed(fitness::tolerable(sources)),
    },
    Entry {
        id: "sweep",
        title: "Sweep",
        caption: "One β–N curve for each run of the sweep. Grey curves are the same runs \
            untreated.",
        applies: has_few_swept_curves,
        make: |sources| boxed(sweeps::family(sources)),
    },
    Entry {
        id: "gain",
        title: "Life gain",
        caption: "The life over that of the untreated joint, or without peening over the first \
            run. An unlimited gain has no point.",
        applies: |case| (1..=2).contains(&life_axes(case).len()),
        make: |sources| boxed(sweeps::gain(sources)),
    },
    Entry {
        id: "heat",
        title: "Heat map",
        caption: "Every run of the sweep. Darker is less safe.",
        applies: |case| {
            matches!(case.study, Some(Question::Sweep(_))) && life_axes(case).len() != 1
        },
        make: |sources| boxed(sweeps::heat(sources)),
    },
    Entry {
        id: "study",
        title: "Study",
        caption: "What the study found. Its table has the numbers.",
        applies: has_study_figure,
        make: studies::figure,
    },
    Entry {
        id: "cost",
        title: "Cost",
        caption: "The expected cost of inspecting at a fixed interval, with its parts for the \
            cheapest method. A schedule of unequal intervals may cost less.",
        applies: |case| matches!(&case.study, Some(Question::InspectionPlan(plan)) if plan.costs.is_some()),
        make: |sources| boxed(plans::costs(sources)),
    },
    Entry {
        id: "learnt",
        title: "What was learnt",
        caption: "How deep the crack may be just after the last inspection, and what one would \
            think without any.",
        applies: |case| has_scatter(case) && !case.setup.facts().inspections.is_empty(),
        make: |sources| boxed(plans::learnt(sources)),
    },
    Entry {
        id: "sites",
        title: "Sites",
        caption: "Each site on its own, weakest first. After inspections, the dotted curves are those without them.",
        applies: |case| has_scatter(case) && case.setup.is_system(),
        make: |sources| boxed(beta::sites(sources)),
    },
    Entry {
        id: "ladder",
        title: "Treatment order",
        caption: "The joint's life at the target β as its sites are treated, weakest first. The \
            true life lies between the two bounds.",
        applies: |case| case.setup.is_system() && case.setup.is_peened(),
        make: |sources| boxed(studies::ladder(sources)),
    },
    Entry {
        id: "sn",
        title: "S–N",
        caption: "Stress range against life, at fixed reliabilities. A curve turns level at its \
            fatigue limit, if it has one. A ring marks the case's own stress.",
        applies: |_| true,
        make: |sources| boxed(sn::curves(sources)),
    },
    Entry {
        id: "growth",
        title: "Crack growth",
        caption: "The depth of the deepest crack, without inspections. The short and long lives \
            are the 5 % and 95 % points of 128 samples.",
        applies: has_cracks,
        make: |sources| boxed(cracks::growth(sources)),
    },
    Entry {
        id: "surface",
        title: "Fracture surface",
        caption: "The cracked section, seen along the stress. Triangles mark the flaws. A beach \
            mark is drawn at each 24th of the life, and a ratchet mark where two cracks met.",
        applies: has_surface_cracks,
        make: |sources| boxed(cracks::surface(sources)),
    },
    Entry {
        id: "first_load",
        title: "First load",
        caption: "K at first load and the toughness. Fracture is possible where they overlap.",
        applies: |case| {
            let facts = case.setup.facts();
            is_one_random_site(case) && facts.toughness().is_some() && !facts.is_assessed()
        },
        make: |sources| boxed(spreads::first_load(sources)),
    },
    Entry {
        id: "sensitivity",
        title: "Sensitivity",
        caption: "The share of each input in the scatter that decides failure at the design life, \
                  or where a found crack misses the target: the importance factors α² of FORM.",
        applies: |case| case.setup.design_point_at().is_some(),
        make: |sources| boxed(spreads::sensitivity(sources)),
    },
    Entry {
        id: "annual",
        title: "Annual β",
        caption: "The reliability over one year, given survival to its start. The rate of failure \
            is smoothed over about 12 % of the age.",
        applies: |case| has_scatter(case) && case.setup.facts().loading.cycles_per_year.is_some(),
        make: |sources| boxed(beta::annual(sources)),
    },
    Entry {
        id: "harm",
        title: "Damage by range",
        caption: "Which of the loading's stress ranges do the damage on the design curve.",
        applies: |case| case.by_sn.is_some() && case.setup.facts().loading.is_spectrum,
        make: |sources| boxed(spreads::harm(sources)),
    },
    Entry {
        id: "lives",
        title: "Histogram of life",
        caption: "The share of lives in each bin, without inspections. Lives that never end are \
            left out.",
        applies: |case| case.setup.is_sampled(),
        make: |sources| boxed(spreads::lives(sources)),
    },
    Entry {
        id: "flaw_count",
        title: "Number of flaws",
        caption: "How many flaws the weld holds.",
        applies: |case| is_one_random_site(case) && case.setup.facts().has_random_row(),
        make: |sources| boxed(spreads::flaw_count(sources)),
    },
    Entry {
        id: "shape",
        title: "Crack shape",
        caption: "a/c of the deepest crack. Each sudden drop is a merge.",
        applies: |case| crack_facts(case).is_some_and(|cracks| cracks.kind.has_several_points()),
        make: |sources| boxed(cracks::shape(sources)),
    },
    Entry {
        id: "rates",
        title: "Growth rates",
        caption: "How fast the deepest crack grows, in depth and along the surface.",
        applies: |case| crack_facts(case).is_some_and(|cracks| cracks.is_free),
        make: |sources| boxed(cracks::rates(sources)),
    },
    Entry {
        id: "residual",
        title: "Residual stress",
        caption: "Residual stress on the crack's path, at the means. Tension is positive. For a \
            case on its own, the envelopes hold the stress as each random input in turn goes one or two \
            sd either way.",
        applies: |case| crack_facts(case).is_some_and(|cracks| cracks.has_residual_stress),
        make: |sources| boxed(cracks::residual(sources)),
    },
    Entry {
        id: "intensity",
        title: "K against crack size",
        caption: "The largest K at the deepest point, at the means, residual stress included. A \
            free crack is drawn at its initial shape.",
        applies: has_cracks,
        make: |sources| boxed(cracks::intensity(sources)),
    },
    Entry {
        id: "law",
        title: "Growth law",
        caption: "The growth rate at the means, before closure. The band holds 95 % of 128 \
            samples.",
        applies: has_cracks,
        make: |sources| boxed(cracks::law(sources)),
    },
];

fn boxed<'a>(figure: Option<impl Figure + 'a>) -> Option<Box<dyn Figure + 'a>> {
    Some(Box::new(figure?))
}

fn has_scatter(case: &ValidCase) -> bool {
    case.setup.has_scatter()
}

fn is_one_random_site(case: &ValidCase) -> bool {
    has_scatter(case) && !case.setup.is_system()
}

/// Of the crack that is drawn. `None` too where the sites differ in that.
fn crack_facts(case: &ValidCase) -> Option<&CrackFacts> {
    case.setup.facts().cracks.as_ref().filter(|_| !case.setup.mixes_geometries())
}

fn has_cracks(case: &ValidCase) -> bool {
    case.setup.grows_cracks()
}

fn has_surface_cracks(case: &ValidCase) -> bool {
    crack_facts(case).is_some_and(|cracks| match cracks.kind {
        CrackKind::Straight | CrackKind::Embedded => false,
        CrackKind::Surface => true,
    })
}

/// Of a sweep that compares lives.
fn life_axes(case: &ValidCase) -> &[Axis] {
    match &case.study {
        Some(Question::Sweep(sweep)) if case.setup.settings.design_life() != Some(0.0) => {
            &sweep.axes
        }
        _ => &[],
    }
}

fn has_few_swept_curves(case: &ValidCase) -> bool {
    let runs: usize = life_axes(case).iter().map(|axis| axis.values.len()).product();
    has_scatter(case) && !life_axes(case).is_empty() && runs <= MOST_CURVES
}

fn has_study_figure(case: &ValidCase) -> bool {
    case.study.as_ref().is_some_and(|study| match study {
        Question::Importance { .. }
        | Question::Convergence(_)
        | Question::EquivalentFlaw
        | Question::FlawSize(_)
        | Question::InspectionPlan(_)
        | Question::MatchSn(_)
        | Question::FitSn { .. }
        | Question::HotSpots(_) => true,
        Question::Sweep(_) | Question::Solve(_) | Question::Calibration(_) => false,
    })
}
