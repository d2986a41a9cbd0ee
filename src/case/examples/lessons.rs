//! Five short guided lessons. Each step names a plot and the inputs to drag.

use serde::Serialize;
use serde_json::Value;

use super::{changed, park, service, together, walbridge};
use serde_json::json;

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
    pub title: &'static str,
    #[serde(skip)]
    pub case: Value,
    pub steps: Vec<Step>,
}

fn step(figure: &'static str, sliders: &[&'static str], text: &'static str) -> Step {
    Step { text, figure, sliders: sliders.to_vec() }
}

pub fn all() -> Vec<Lesson> {
    const STRESS: &str = "loading.stress_range";
    const INTENSITY: &str = "residual_stress.peening.intensity";
    let simple = changed(
        service::constant_factor(),
        json!({"title": "A simple crack", "analysis.at_cycles": [2000000], "analysis.target_beta": 3}),
    );
    let rows = park::details()[0]
        .cases()
        .map(|case| changed(case, json!({"analysis.samples": 2000, "analysis.sn_curves": null})));
    let [_, single, row] = rows;
    vec![
        Lesson {
            title: "What β means",
            case: simple.clone(),
            steps: vec![
                step(
                    "lives",
                    &[STRESS],
                    "No two welds last equally long. These are the lives of many joints built to one drawing. Those left of the design life fail too early. Raise the stress and watch their share grow.",
                ),
                step(
                    "reliability",
                    &[STRESS],
                    "That share is the probability of failure, pf. β restates it as a distance in standard deviations: β = 0 is one in two, 2.3 is one in a hundred, and 3.7 is one in ten thousand. Hover over the curve to see both.",
                ),
                step(
                    "reliability",
                    &["analysis.target_beta"],
                    "A design life is where the curve meets the target. Move the target: safety is paid for in cycles, and the more the lives scatter, the higher the price.",
                ),
            ],
        },
        Lesson {
            title: "Why cracks speed up",
            case: simple,
            steps: vec![
                step(
                    "growth",
                    &["flaws.depth"],
                    "A crack spends most of its life too small to see, and then runs. Double the initial depth: about a third of the life is gone, although the flaw is still tiny.",
                ),
                step(
                    "intensity",
                    &[STRESS],
                    "The cause is K, the strength of the stress field at the tip. It rises with the root of the depth, so every step of growth makes the next one longer.",
                ),
                step(
                    "growth",
                    &[STRESS],
                    "The rate goes with the cube of K. So a quarter more stress halves the life. Try 100 and then 125 MPa.",
                ),
            ],
        },
        Lesson {
            title: "Why peening works, and when it does not",
            case: together([walbridge::peened(), walbridge::as_welded()]),
            steps: vec![
                step(
                    "residual",
                    &[INTENSITY],
                    "Welding leaves the surface in tension, which holds a crack open. Peening squeezes the first millimetre or so into compression, just where a crack spends most of its life.",
                ),
                step(
                    "reliability",
                    &[INTENSITY],
                    "A crack that is pressed shut for part of each cycle feels a smaller range. Drag the intensity: the curve moves right, and it levels off where cracks stop for good.",
                ),
                step(
                    "reliability",
                    &["loading.stress_ratio", "flaws.depth"],
                    "Now defeat it. A high mean stress pulls the crack open again: raise R to 0.7. Or let the flaw start below the peened layer. The pinned curve keeps its inputs.",
                ),
            ],
        },
        Lesson {
            title: "Why many flaws are worse than one",
            case: together([
                changed(row, json!({"title": "A row of flaws"})),
                changed(single, json!({"title": "One flaw"})),
            ]),
            steps: vec![
                step(
                    "surface",
                    &["flaws.row.spacing"],
                    "A weld toe has a flaw every few millimetres. Press Play: each grows by itself until it touches a neighbour, and the two go on as one. The lines are beach marks, left at equal steps of time.",
                ),
                step(
                    "shape",
                    &["flaws.row.spacing"],
                    "Each merge makes the crack long and flat, so a/c drops. A flat crack has a higher K at its deepest point than a round one, and goes through the plate sooner.",
                ),
                step(
                    "reliability",
                    &["flaws.row.spacing"],
                    "A row also holds more chances of a deep flaw. Spread the flaws out until only one fits on the weld, and the two curves meet.",
                ),
            ],
        },
        Lesson {
            title: "What a clean inspection is worth",
            case: changed(service::inspected(&[10_000_000]), json!({"analysis.samples": 20000})),
            steps: vec![
                step(
                    "reliability",
                    &[],
                    "An inspection changes nothing in the steel. It changes what we know: joints with a large crack would have been found, so they are ruled out, and β jumps.",
                ),
                step(
                    "reliability",
                    &["inspections.0.detection.scale"],
                    "The jump fades, because small cracks that were missed grow on. Make the method sharper or blunter. Even a blunt one helps a little, since the joint has at least survived.",
                ),
                step(
                    "reliability",
                    &[STRESS, "inspections.0.detection.scale"],
                    "The next inspection is due where the new curve meets the target. A better method buys time; less stress buys much more.",
                ),
            ],
        },
    ]
}
