mod coverage;

use futures::FutureExt;
use futures::future::LocalBoxFuture;

use super::*;
use crate::math::probability::normal;

struct Inline<'a>(&'a dyn Response);

impl Workers for Inline<'_> {
    fn submit(&self, job: Job) -> LocalBoxFuture<'_, Output> {
        std::future::ready(job.run(self.0)).boxed_local()
    }

    fn cost(&self) -> f64 {
        1.0
    }
}

struct Formula {
    dimension: usize,
    value: fn(&[f64]) -> f64,
}

fn formula(dimension: usize, value: fn(&[f64]) -> f64) -> Formula {
    Formula { dimension, value }
}

impl Response for Formula {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]) {
        for (point, outcome) in points.chunks(self.dimension).zip(outcomes) {
            *outcome = Outcome::plain(self.precise(point));
        }
    }

    fn precise(&self, point: &[f64]) -> f64 {
        (self.value)(point)
    }
}

fn run(
    response: &dyn Response,
    strategy: Strategy,
    seed: u64,
    samples: u64,
    deepest: f64,
) -> Curve {
    let request = Request::new(strategy, seed, samples).reaching(vec![1.0], deepest);
    let request = Request { scaling: response.scaling(), ..request };
    futures::executor::block_on(estimate(&Inline(response), &request, &|_| {}))
}

fn design_point(response: &dyn Response, threshold: f64) -> Result<DesignPoint, FormFailure> {
    form::design_point(response, threshold, Accuracy::Full)
}

#[test]
fn form_finds_the_nearest_point_and_notices_its_rivals() {
    // The distances follow from each formula; RP54's is at twenty equal variables.
    let rp54 = -normal::quantile(1.0 - (-8.951f64 / 20.0).exp()) * 20f64.sqrt();
    for (name, beta, has_rivals) in [
        ("RP22", 2.5, false),
        ("RP28", 5.3331, true),
        ("RP33", 3.0, true),
        ("RP54", rp54, false),
        ("RP107", 5.0, false),
        ("RP111", 5.0, true),
        ("Four-branch", 3.0, true),
    ] {
        let problem = PROBLEMS.iter().find(|problem| problem.name == name).unwrap();
        let found = design_point(problem, 1.0).unwrap();
        assert!((found.beta - beta).abs() < 3e-4, "{name}: {found:?}");
        assert_eq!(found.rivals > 0, has_rivals, "{name}: {found:?}");
    }
}

#[test]
fn form_handles_a_failed_origin_and_an_unused_variable() {
    let found = design_point(&formula(3, |x| (-1.0 + 0.6 * x[0] - 0.8 * x[2]).exp()), 1.0).unwrap();
    assert!((found.beta + 1.0).abs() < 1e-6);
    for (found, expected) in found.alpha.iter().zip([-0.6, 0.0, 0.8]) {
        assert!((found - expected).abs() < 1e-5);
    }
}

#[test]
fn form_finds_the_edge_of_a_region_of_infinite_values() {
    let cliff =
        formula(
            2,
            |x| if 0.6 * x[0] + 0.8 * x[1] < 3.0 { f64::INFINITY } else { (-0.1 * x[0]).exp() },
        );
    assert!((design_point(&cliff, 10.0).unwrap().beta - 3.0).abs() < 1e-3);
}

#[test]
fn form_gives_no_number_where_it_cannot_converge() {
    assert_eq!(
        design_point(&formula(2, |_| f64::INFINITY), 1.0).unwrap_err(),
        FormFailure::NoSurface
    );
    let corner = formula(2, |x| (3.0 - x[0]).max(2.0 - 5.0 * x[1]).exp());
    assert_eq!(design_point(&corner, 1.0).unwrap_err(), FormFailure::NotConverged);
}

#[test]
fn auto_gives_one_rising_curve_from_minus_two_to_five_and_a_half() {
    let curve =
        run(&formula(4, |x| (x[0] * 0.6 + x[3] * 0.8).exp()), Strategy::Auto, 1, 20_000, 5.6);
    assert!(
        curve.points.is_sorted_by(
            |low, high| low.value <= high.value && low.estimate.pf <= high.estimate.pf
        )
    );
    for beta in [-2.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 5.5] {
        let found = curve.quantile(normal::cdf(-beta)).unwrap();
        assert!(
            (found.value.ln() + beta).abs() < 0.05 && found.upper / found.lower < 1.13,
            "{found:?} at {beta}"
        );
    }
    assert_eq!(curve.at(0.01).unwrap().method, Method::ImportanceSampling);
    assert_eq!(curve.at(2.0).unwrap().method, Method::MonteCarlo);
}

#[test]
fn auto_finds_a_rare_corner_of_finite_values_or_bounds_it() {
    let corner =
        formula(13, |x| if x[2].min(x[7]) > 3.2 { (-0.1 * x[2]).exp() } else { f64::INFINITY });
    let found = run(&corner, Strategy::Auto, 1, 20_000, 5.6).reached[0];
    assert!(
        (found.pf / normal::cdf(-3.2).powi(2) - 1.0).abs() < 3.5 * found.cov() && found.cov() < 0.2,
        "{found:?}"
    );
    let never = run(&formula(13, |_| f64::INFINITY), Strategy::Auto, 1, 1000, 5.6);
    assert!(!never.reached[0].is_resolved() && never.at_beta(5.5).unwrap().lower == f64::INFINITY);
}

#[test]
fn monte_carlo_gives_no_quantile_where_its_samples_run_out() {
    let curve = run(
        &formula(1, |x| if x[0] > 1.0 { f64::INFINITY } else { x[0].exp() }),
        Strategy::MonteCarlo,
        1,
        10_000,
        0.0,
    );
    assert_eq!(curve.quantile(1e-4), None);
    assert_eq!(curve.quantile(0.9).unwrap().lower, f64::INFINITY);
    assert!((curve.finite().unwrap().pf - normal::cdf(1.0)).abs() < 0.012);
}

#[test]
fn auto_shows_the_rare_end_before_it_has_finished() {
    let request = Request::new(Strategy::Auto, 1, 100_000).reaching(vec![1.0], 5.3);
    let previews = std::cell::RefCell::new(Vec::new());
    let whole = futures::executor::block_on(estimate(
        &Inline(&formula(1, |x| libm::exp(5.0 - x[0]))),
        &request,
        &|rough| previews.borrow_mut().push(rough),
    ));
    let early = previews.take().into_iter().find(|rough| rough.reached[0].is_resolved()).unwrap();
    assert!(early.evaluations < whole.evaluations);
    assert!((normal::beta(early.reached[0].pf) - 5.0).abs() < 0.05);
}

#[test]
fn auto_resolves_a_finite_share_far_below_any_target() {
    let remote = formula(2, |x| if x[0] > 7.5 { x[1].exp() } else { f64::INFINITY });
    let curve = run(&remote, Strategy::Auto, 1, 5000, 5.7);
    assert_eq!(curve.at_beta(5.5).unwrap().lower, f64::INFINITY);
}

#[test]
fn a_rare_end_is_not_trusted_beyond_a_gap() {
    let point = |value: f64, pf: f64, hits: f64| {
        let estimate = Estimate::sampled(Method::ImportanceSampling, pf, pf * pf / hits, 1.0);
        curve::Point { value, estimate: Estimate { weighted: true, ..estimate } }
    };
    let points = vec![point(1.0, 1e-5, 20.0), point(2.0, 1e-3, 1.0), point(3.0, 1e-2, 40.0)];
    let mut curve = Curve { points, ..Curve::default() };
    curve.distrust_beyond_gaps();
    curve.bound_the_unsampled_end();
    assert_eq!(curve.resolved().count(), 1);
    assert!(curve.points[0].estimate.upper > 1e-2);
}

#[test]
fn auto_claims_no_bound_from_a_search_of_one_part() {
    /// It fails only where all three parts are large.
    struct Together(Vec<Place>);

    impl Response for Together {
        fn dimension(&self) -> usize {
            3
        }

        fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]) {
            for (point, outcome) in points.chunks(3).zip(outcomes) {
                *outcome = Outcome::plain(self.precise(point));
            }
        }

        fn precise(&self, point: &[f64]) -> f64 {
            if point.iter().all(|&size| size > 2.2) { 0.5 } else { f64::INFINITY }
        }

        fn places(&self) -> &[Place] {
            &self.0
        }
    }

    let places = (0..3).map(|slot| Place { slots: vec![slot], presence: 1.0 }).collect();
    let found = run(&Together(places), Strategy::Auto, 1, 2000, 5.7).reached[0];
    assert!(found.upper > normal::cdf(-2.2).powi(3), "{found:?}");
}

#[test]
fn a_sketched_design_point_is_near_the_exact_one() {
    // RP54 is curved in all of its twenty variables, and RP28 has two design points.
    for problem in
        PROBLEMS.iter().filter(|problem| ["RP22", "RP28", "RP54"].contains(&problem.name))
    {
        let exact = design_point(problem, 1.0).unwrap();
        let sketch = form::design_point(problem, 1.0, Accuracy::Sketch).unwrap();
        assert!((sketch.beta - exact.beta).abs() < 1e-3, "{}: {sketch:?}", problem.name);
    }
}

#[test]
fn auto_stops_when_it_is_sharp_and_is_sharper_with_more_samples() {
    let plane = formula(6, |x| (3.0 - 0.6 * x[1] - 0.8 * x[4]).exp());
    for (samples, half_width) in [(20_000, 0.0177), (500_000, 0.00354)] {
        let curve = run(&plane, Strategy::Auto, 1, samples, 5.7);
        assert!(curve.reached[0].is_within(half_width), "{:?}", curve.reached[0]);
        assert!((normal::beta(curve.reached[0].pf) - 3.0).abs() < half_width);
        assert!(curve.evaluations < samples, "{}", curve.evaluations);
    }
}
