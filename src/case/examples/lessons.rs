//! Short guided lessons. Each step names a plot and the inputs to drag.

use serde::Serialize;
use serde_json::Value;

use super::compose::{changed, together};
use super::{found_crack, girth_weld, park, service, walbridge};
use crate::input::json::json;
use crate::input::schema::preset::lognormal_with_cov;

const STRESS: &str = "loading.stress_range";
const DEPTH: &str = "flaws.depth";
const SPACING: &str = "flaws.row.spacing";
const INTENSITY: &str = "residual_stress.peening.intensity";
const K_FACTOR: &str = "loading.model_factors.K solution";
const EXTREME: &str = "failure.assessment.extreme_stress";
const TEMPERATURE: &str = "failure.toughness_from.service_temperature";
const FOUND_DEPTH: &str = "flaws.found.0.depth";
const DETECTION: &str = "inspections.0.detection.scale";

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Step {
    pub text: &'static str,
    pub figure: &'static str,
    pub sliders: Vec<&'static str>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Lesson {
    /// Links name it, so it must not change.
    pub name: &'static str,
    pub title: &'static str,
    #[serde(skip)]
    pub case: Value,
    pub steps: Vec<Step>,
}

pub fn all() -> Vec<Lesson> {
    vec![
        meaning_of_beta(),
        why_cracks_speed_up(),
        peening(),
        many_flaws(),
        clean_inspection(),
        two_models(),
        a_found_crack(),
    ]
}

fn simple_crack() -> Value {
    let changes = json!({
        "title": "A simple crack",
        // With a fixed sd, a deeper mean would leave the deep flaws that decide β much as they are.
        "flaws.depth": lognormal_with_cov(0.15, 0.67),
        "analysis.at_cycles": [2000000],
        "analysis.target_beta": 3,
    });
    changed(service::constant_factor(), changes)
}

fn meaning_of_beta() -> Lesson {
    let steps = vec![
        Step {
            figure: "lives",
            sliders: vec![STRESS],
            text: "No two welds last equally long. These are the lives of many joints built to \
                   one drawing. Those left of the design life fail too early. Raise the stress \
                   and watch their share grow.",
        },
        Step {
            figure: "reliability",
            sliders: vec![STRESS],
            text: "That share is the probability of failure, pf. β restates it as a distance in \
                   standard deviations: β = 0 is one in two, 2.3 is one in a hundred, and 3.7 is \
                   one in ten thousand. Hover over the curve to see both.",
        },
        Step {
            figure: "reliability",
            sliders: vec!["analysis.target_beta"],
            text: "A design life is where the curve meets the target. Move the target: safety is \
                   paid for in cycles, and the more the lives scatter, the higher the price.",
        },
    ];
    Lesson { name: "beta", title: "What β means", case: simple_crack(), steps }
}

fn why_cracks_speed_up() -> Lesson {
    let steps = vec![
        Step {
            figure: "growth",
            sliders: vec![DEPTH],
            text: "A crack spends most of its life too small to see, and then runs. Double the \
                   initial depth: a third of the life at the means is gone, and two fifths \
                   of that at the target, although the flaw is still tiny.",
        },
        Step {
            figure: "intensity",
            sliders: vec![STRESS],
            text: "The cause is K, the strength of the stress field at the tip. It rises with the \
                   root of the depth, so every step of growth makes the next one longer.",
        },
        Step {
            figure: "growth",
            sliders: vec![STRESS],
            text: "The rate goes with the cube of K. So a quarter more stress halves the life. \
                   Try it with the slider.",
        },
    ];
    Lesson { name: "speed", title: "Why cracks speed up", case: simple_crack(), steps }
}

fn peening() -> Lesson {
    let steps = vec![
        Step {
            figure: "residual",
            sliders: vec![INTENSITY],
            text: "Welding leaves the surface in tension, which holds a crack open. Peening \
                   squeezes the first millimetre or so into compression, just where a crack \
                   spends most of its life.",
        },
        Step {
            figure: "reliability",
            sliders: vec![INTENSITY],
            text: "A crack that is pressed shut for part of each cycle feels a smaller range. \
                   Drag the intensity: the curve moves right, and it levels off where cracks stop \
                   for good.",
        },
        Step {
            figure: "reliability",
            sliders: vec!["loading.stress_ratio", DEPTH],
            text: "Now defeat it. A high mean stress pulls the crack open again: raise R to 0.7. \
                   Or let the flaw start below the peened layer. Both curves take the change, and the gap between them \
                   closes.",
        },
    ];
    Lesson {
        name: "peening",
        title: "Why peening works, and when it does not",
        case: together([walbridge::peened(), walbridge::as_welded()]),
        steps,
    }
}

fn many_flaws() -> Lesson {
    let quick = |case, title: &str| {
        changed(case, json!({"title": title, "analysis.samples": 2000, "analysis.sn_curves": null}))
    };
    let row = quick(park::cover_plate().row_of_small_flaws(), "A row of flaws");
    let single = quick(park::cover_plate().one_small_flaw(), "One flaw");
    let steps = vec![
        Step {
            figure: "surface",
            sliders: vec![SPACING],
            text: "A weld toe has a flaw every few millimetres. Press Play: each grows by itself \
                   until it touches a neighbour, and the two go on as one. The lines are beach \
                   marks, left at equal steps of time.",
        },
        Step {
            figure: "shape",
            sliders: vec![SPACING],
            text: "Each merge makes the crack long and flat, so a/c drops. A flat crack has a \
                   higher K at its deepest point than a round one, and goes through the plate \
                   sooner.",
        },
        Step {
            figure: "reliability",
            sliders: vec![SPACING],
            text: "A row also holds more chances of a deep flaw. Spread the flaws out until only \
                   one fits on the weld, and the two curves meet.",
        },
    ];
    Lesson {
        name: "many-flaws",
        title: "Why many flaws are worse than one",
        case: together([row, single]),
        steps,
    }
}

fn clean_inspection() -> Lesson {
    let steps = vec![
        Step {
            figure: "reliability",
            sliders: vec![],
            text: "An inspection changes nothing in the steel. It changes what we know: joints \
                   with a large crack would have been found, so they are ruled out, and β jumps.",
        },
        Step {
            figure: "reliability",
            sliders: vec![DETECTION],
            text: "The jump fades, because small cracks that were missed grow on. Make the method \
                   sharper or blunter. Even a blunt one helps a little, since the joint has at \
                   least survived.",
        },
        Step {
            figure: "reliability",
            sliders: vec![STRESS, DETECTION],
            text: "The next inspection is due where the new curve meets the target. A better \
                   method buys time; less stress buys much more.",
        },
    ];
    let case = changed(service::inspected(&[10_000_000]), json!({"analysis.samples": 20000}));
    Lesson { name: "inspection", title: "What a clean inspection is worth", case, steps }
}

fn two_models() -> Lesson {
    let steps = vec![
        Step {
            figure: "harm",
            sliders: vec![],
            text: "An S–N curve sums up tests of whole lives, and Miner's sum shares a life out \
                   among the stress ranges. In this girth weld, one cycle in forty is above 40 MPa (5.8 ksi), \
                   and those do three quarters of the damage.",
        },
        Step {
            figure: "reliability",
            sliders: vec![DEPTH],
            text: "The crack model builds the same life from a flaw, a growth law and K. Drag the \
                   flaw's depth: only the solid curve moves. The S–N curve holds whatever flaws its \
                   specimens had, and cannot tell which.",
        },
        Step {
            figure: "reliability",
            sliders: vec![K_FACTOR],
            text: "The solid curve is also the flatter. It adds up the scatter of inputs that were \
                   each measured apart, and that is more than the tests of whole welds show. Lower \
                   the factor on K: that moves the curve, but hardly turns it.",
        },
        Step {
            figure: "reliability",
            sliders: vec![],
            text: "Neither is the truth, but only a crack can be found by an inspection. So owners \
                   match the crack model to the curve that the joint was designed by, and plan with \
                   that. Press the button under the answer to do so.",
        },
    ];
    Lesson {
        name: "two-models",
        title: "Why the S–N curve and the crack model differ",
        case: girth_weld::unmatched(),
        steps,
    }
}

fn a_found_crack() -> Lesson {
    let steps = vec![
        Step {
            figure: "diagram",
            sliders: vec![EXTREME],
            text: "A cracked plate can fail in two ways: by fracture, upward in this diagram, or by \
                   yielding of what is left, to the right. It is safe inside the line. Raise the \
                   extreme stress, and the cloud of samples moves out toward it.",
        },
        Step {
            figure: "diagram",
            sliders: vec![TEMPERATURE],
            text: "Cold makes steel brittle, but no weaker. Go down to −40 °C: the cloud rises, and \
                   does not move to the right. Its long tail is the scatter of cleavage, which a \
                   Charpy value cannot narrow.",
        },
        Step {
            figure: "reliability",
            sliders: vec![STRESS],
            text: "Each year brings another largest load, and fatigue makes the crack that meets it a \
                   little larger. So the risk builds up. Until its peaks pass that load, the stress range \
                   has no say in the risk now, but a large one in the time that is left.",
        },
        Step {
            figure: "tolerable",
            sliders: vec![FOUND_DEPTH],
            text: "Here are all the cracks that could stay. This one lies below the upper curve, so it \
                   is safe now, and above the lower, so it will not last. Make it shallow enough to \
                   pass below both, and the verdict changes.",
        },
    ];
    Lesson {
        name: "found-crack",
        title: "Is a found crack safe?",
        case: found_crack::toe_crack(),
        steps,
    }
}
