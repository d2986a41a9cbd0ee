//! Each lesson's claims against its numbers. A test quotes the words that it holds the lesson to.

use std::ops::RangeInclusive;

use super::*;
use crate::case::examples::lessons;

const STRESS: &str = "loading.stress_range";
const MEAN_STRESS: &str = "loading.stress_range.mean";
const DEPTH: &str = "flaws.depth.mean";

struct Class {
    lesson: lessons::Lesson,
}

impl Class {
    fn of(name: &str) -> Self {
        Self { lesson: lessons::all().into_iter().find(|lesson| lesson.name == name).unwrap() }
    }

    #[track_caller]
    fn says(&self, words: &str) {
        assert!(self.lesson.steps.iter().any(|step| step.text.contains(words)), "{words}");
    }

    /// The result after these edits, each of which a slider of the lesson can make.
    fn after(&self, edits: &[(&str, &str)]) -> (Session, Value) {
        let mut session = Session::with(self.lesson.case.clone());
        for (input, typed) in edits {
            let has_it =
                |node: &FormNode| node.slider.as_ref().is_some_and(|slider| slider.path == *input);
            let node = session.every_node().into_iter().find(has_it).unwrap();
            let slider = node.slider.unwrap();
            assert!(
                self.lesson.steps.iter().any(|step| step.sliders.contains(&node.path.as_str()))
            );
            assert!(
                (slider.least..=slider.most).contains(&typed.parse().unwrap()),
                "{input} to {}",
                slider.most
            );
            session.send(Action::Type, input, typed);
        }
        let result = session.finished();
        (session, result)
    }

    fn result(&self, edits: &[(&str, &str)]) -> Value {
        self.after(edits).1
    }
}

fn number(result: &Value, at: &str) -> f64 {
    path::get(result, at).as_f64().unwrap_or_else(|| panic!("{at} is {}", path::get(result, at)))
}

fn beta(result: &Value) -> f64 {
    number(result, "reliability.0.beta")
}

/// That of the headline.
fn life(result: &Value) -> f64 {
    number(result, "life_at_target.cycles")
}

#[track_caller]
fn assert_in(value: f64, range: RangeInclusive<f64>) {
    assert!(range.contains(&value), "{value} is not in {range:?}");
}

/// Of a curve that falls: its x where it passes `y`.
fn passing(points: &[[f64; 2]], y: f64) -> f64 {
    let pair = points.windows(2).find(|pair| pair[1][1] <= y).unwrap();
    let [[x0, y0], [x1, y1]] = [pair[0], pair[1]];
    x0 + (x1 - x0) * (y - y0) / (y1 - y0)
}

#[test]
fn slow_what_beta_means() {
    let class = Class::of("beta");
    let (session, start) = class.after(&[]);
    class.says("Raise the stress and watch their share grow");
    let raised = class.result(&[(STRESS, "120")]);
    assert!(number(&raised, "reliability.0.pf") > 2.0 * number(&start, "reliability.0.pf"));
    class.says("β = 0 is one in two, 2.3 is one in a hundred, and 3.7 is one in ten thousand");
    for (beta, odds) in [(0.0, 2.0), (2.3, 100.0), (3.7, 1e4)] {
        assert_in(odds * libm::erfc(beta / 2f64.sqrt()) / 2.0, 0.9..=1.1);
    }
    class.says("A design life is where the curve meets the target");
    assert_in(
        passing(&session.points("reliability", "A simple crack"), 3.0) / life(&start),
        0.99..=1.01,
    );
    class.says("safety is paid for in cycles");
    assert!(life(&class.result(&[("analysis.target_beta", "4")])) < 0.9 * life(&start));
}

#[test]
fn slow_why_cracks_speed_up() {
    let class = Class::of("speed");
    let (session, start) = class.after(&[]);
    class.says("most of its life too small to see");
    let growth = session.points("growth", "A simple crack, at the means");
    let [cycles, _] = growth.iter().find(|[_, depth]| *depth >= 1.0).unwrap();
    assert!(*cycles > 0.6 * number(&start, "life.cycles"));
    class.says("a third of the life at the means is gone, and two fifths of that at the target");
    let doubled = class.result(&[(DEPTH, "0.3")]);
    let lost = |at: &str| 1.0 - number(&doubled, at) / number(&start, at);
    assert_in(lost("life.cycles"), 0.3..=0.36);
    assert_in(lost("life_at_target.cycles"), 0.37..=0.43);
    class.says("It rises with the root of the depth");
    let [[a0, k0], .., [a1, k1]] = session.points("intensity", "A simple crack")[..] else {
        panic!()
    };
    assert_in(k1 / k0 / (a1 / a0).sqrt(), 0.99..=1.01);
    class.says("a quarter more stress halves the life");
    assert_in(life(&class.result(&[(STRESS, "125")])) / life(&start), 0.48..=0.53);
}

#[test]
fn slow_why_peening_works() {
    let class = Class::of("peening");
    let (session, start) = class.after(&[]);
    class.says("Welding leaves the surface in tension");
    assert!(session.points("residual", "K-joint, as welded")[0][1] > 0.0);
    class.says("the first millimetre or so into compression");
    let peened = session.points("residual", "K-joint, needle peened");
    assert_in(peened.iter().find(|[_, stress]| *stress >= 0.0).unwrap()[0], 0.7..=1.4);
    class.says("the curve moves right, and it levels off where cracks stop for good");
    let harder = class.result(&[("residual_stress.peening.intensity.mean", "0.7")]);
    assert!(life(&harder) > 1.2 * life(&start));
    assert!(number(&harder, "infinite_share.value") > number(&start, "infinite_share.value"));
    class.says("raise R to 0.7. Or let the flaw start below the peened layer");
    class.says("the gap between them closes");
    let gain = |result: &Value| life(result) / life(&result["pinned"][0]);
    assert!(gain(&start) > 2.0);
    for edit in [("loading.stress_ratio.mean", "0.7"), (DEPTH, "1.5")] {
        assert_in(gain(&class.result(&[edit])), 0.97..=1.35);
    }
}

#[test]
fn slow_why_many_flaws_are_worse() {
    let class = Class::of("many-flaws");
    let (session, start) = class.after(&[]);
    class.says("a flaw every few millimetres");
    assert_in(number(&class.lesson.case, "flaws.row.spacing.mean"), 2.0..=10.0);
    class.says("Each merge makes the crack long and flat, so a/c drops");
    let shapes = session.points("shape", "A row of flaws");
    assert!(shapes.windows(2).any(|pair| pair[1][1] < 0.6 * pair[0][1]));
    class.says("goes through the plate sooner");
    let ratio = |result: &Value, at: &str| number(result, at) / number(&result["pinned"][0], at);
    assert!(ratio(&start, "life.cycles") < 0.9);
    class.says("Spread the flaws out until only one fits on the weld, and the two curves meet");
    let slider = session.every_node().into_iter().find(|node| node.path == "flaws.row.spacing");
    let most = slider.unwrap().slider.unwrap().most.to_string();
    let apart = class.result(&[("flaws.row.spacing.mean", &most)]);
    assert!(ratio(&start, "mean_life.value") < 0.8);
    assert_in(ratio(&apart, "mean_life.value"), 0.95..=1.05);
}

#[test]
fn slow_what_a_clean_inspection_is_worth() {
    const DETECTION: &str = "inspections.0.detection.scale";
    let class = Class::of("inspection");
    let gain_at = |session: &Session, cycles: f64| {
        let curves = ["Inspections that found nothing", "Without inspections"];
        let [with, without] = curves.map(|name| {
            let points = session.points("reliability", name);
            let swapped: Vec<_> = points.iter().map(|&[x, y]| [y, -x]).collect();
            passing(&swapped, -cycles)
        });
        with - without
    };
    let (session, start) = class.after(&[]);
    class.says("and β jumps");
    class.says("The jump fades");
    let [soon, later] = [1.1e7, 4e7].map(|cycles| gain_at(&session, cycles));
    assert!(soon > 0.5 && later < soon / 3.0, "{soon} and {later}");
    class.says("Even a blunt one helps a little");
    assert_in(gain_at(&class.after(&[(DETECTION, "20")]).0, 1.3e7), 0.1..=1.0);
    class.says("A better method buys time; less stress buys much more");
    let bought = |edit| life(&class.result(&[edit])) - life(&start);
    let [by_method, by_stress] = [(DETECTION, "4"), (MEAN_STRESS, "35")].map(bought);
    assert!(by_method > 0.0 && by_stress > 3.0 * by_method, "{by_method} and {by_stress}");
}

#[test]
fn slow_why_the_two_models_differ() {
    let class = Class::of("two-models");
    let (session, start) = class.after(&[]);
    class.says(
        "one cycle in forty is above 40 MPa (5.8 ksi), and those do three quarters of the damage",
    );
    let bins = class.lesson.case["loading"]["bins"].as_array().unwrap();
    let share_above = |weight: &dyn Fn(f64) -> f64| {
        let of = |bin: &Value| number(bin, "count") * weight(number(bin, "stress_range"));
        let above = bins.iter().filter(|bin| number(bin, "stress_range") > 40.0);
        above.map(of).sum::<f64>() / bins.iter().map(of).sum::<f64>()
    };
    // Curve D at 80 mm.
    let damage = |range: f64| {
        let stress = range * 3.2f64.powf(0.2);
        (stress.powi(3) / 10f64.powf(12.164)).min(stress.powi(5) / 10f64.powf(15.606))
    };
    assert_in(1.0 / share_above(&|_| 1.0), 36.0..=44.0);
    assert_in(share_above(&damage), 0.7..=0.8);
    class.says("only the solid curve moves");
    let deeper = class.result(&[(DEPTH, "0.5")]);
    assert!(beta(&deeper) < beta(&start) - 0.1);
    assert_eq!(deeper["sn_model"]["curve"], start["sn_model"]["curve"]);
    class.says("The solid curve is also the flatter");
    let width = |result: &Value| {
        let curve = result["curve"].as_array().unwrap().iter();
        let points: Vec<_> = curve.map(|at| [number(at, "cycles"), number(at, "beta")]).collect();
        (passing(&points, 2.0) / passing(&points, 3.5)).ln()
    };
    assert!(width(&start) > 1.2 * width(&start["sn_model"]));
    class.says("that moves the curve, but hardly turns it");
    let lowered = class.result(&[("loading.model_factors.K solution.mean", "0.85")]);
    assert!(life(&lowered) > 1.4 * life(&start));
    assert_in(width(&lowered) / width(&start), 0.9..=1.1);
    class.says("Press the button under the answer");
    assert!(session.view().results.doubts[0].offers[0].label.starts_with("Match"));
}

#[test]
fn slow_whether_a_found_crack_is_safe() {
    let class = Class::of("found-crack");
    let (session, start) = class.after(&[]);
    let place = |result: &Value| ["assessment.lr", "assessment.kr"].map(|at| number(result, at));
    let [lr, kr] = place(&start);
    class.says("Raise the extreme stress, and the cloud of samples moves out");
    let [raised_lr, raised_kr] =
        place(&class.result(&[("failure.assessment.extreme_stress.mean", "220")]));
    assert!(raised_lr > 1.2 * lr && raised_kr > kr);
    class.says("Go down to −40 °C: the cloud rises, and does not move to the right");
    let [cold_lr, cold_kr] =
        place(&class.result(&[("failure.toughness_from.service_temperature", "-40")]));
    assert!(cold_kr > 1.2 * kr && (cold_lr - lr).abs() < 1e-9);
    class.says("has no say in the risk now, but a large one in the time that is left");
    let rougher = class.result(&[(STRESS, "40")]);
    assert_in(
        number(&rougher, "known_crack.now.pf") / number(&start, "known_crack.now.pf"),
        0.9..=1.1,
    );
    assert!(life(&rougher) < 0.7 * life(&start));
    class.says("lies below the upper curve, so it is safe now, and above the lower");
    let depth_at_20_mm = |name: &str| {
        let swapped: Vec<_> =
            session.points("tolerable", name).iter().map(|&[x, y]| [y, -x]).collect();
        passing(&swapped, -20.0)
    };
    assert_in(
        3.0,
        depth_at_20_mm("Tolerable to the end of service")..=depth_at_20_mm("Tolerable now"),
    );
    class.says("Make it shallow enough to pass below both, and the verdict changes");
    let shallow = class.result(&[("flaws.found.0.depth", "0.5")]);
    assert_eq!(
        [&start["known_crack"]["verdict"], &shallow["known_crack"]["verdict"]],
        ["safe_for_now", "safe"]
    );
}
