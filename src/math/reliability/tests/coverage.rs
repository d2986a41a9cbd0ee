//! How often each method's 95 % interval holds an exact value.

use super::*;

const LEAST_COVERED: f64 = 0.92;

/// An interval that covers exactly 95 % would fall short in one test in 40 with 200 seeds. The other
/// two methods widen theirs.
fn seeds(strategy: Strategy) -> u64 {
    match strategy {
        Strategy::MonteCarlo | Strategy::ImportanceSampling => 500,
        _ => 200,
    }
}

/// A response whose probability of a value up to 1 is known.
trait Known: Response {
    fn pf(&self) -> f64;
}

/// Of a function of one standard normal variable, by the trapezoid rule.
fn expectation(function: impl Fn(f64) -> f64) -> f64 {
    (-900..900)
        .map(|step| 0.01 * f64::from(step))
        .map(|z| 0.01 * normal::density(z) * function(z))
        .sum()
}

/// Ten flaws that never meet, each in two variables, and a lognormal factor on all their lives.
struct SparseRow {
    log_sd: f64,
    places: Vec<Place>,
}

impl SparseRow {
    const FLAWS: usize = 10;
    const MARGIN: f64 = 4.0;

    fn new(log_sd: f64) -> Self {
        let place =
            |flaw: usize| Place { slots: vec![0, 1 + 2 * flaw, 2 + 2 * flaw], presence: 1.0 };
        Self { log_sd, places: (0..Self::FLAWS).map(place).collect() }
    }
}

impl Response for SparseRow {
    fn dimension(&self) -> usize {
        1 + 2 * Self::FLAWS
    }

    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]) {
        for (point, outcome) in points.chunks(self.dimension()).zip(outcomes) {
            *outcome = Outcome::plain(self.precise(point));
        }
    }

    fn precise(&self, point: &[f64]) -> f64 {
        let sizes = point[1..].chunks(2).map(|flaw| 0.96 * flaw[0] + 0.28 * flaw[1]);
        (Self::MARGIN - self.log_sd * point[0] - sizes.fold(f64::MIN, f64::max)).exp()
    }

    fn scaling(&self) -> Option<Scaling> {
        Scaling::new(&[self.log_sd.recip()])
    }

    fn places(&self) -> &[Place] {
        &self.places
    }
}

impl Known for SparseRow {
    fn pf(&self) -> f64 {
        expectation(|z| 1.0 - normal::cdf(Self::MARGIN - self.log_sd * z).powi(Self::FLAWS as i32))
    }
}

/// It has survived to 0.5, when an inspection missed a crack that goes with the first variable.
struct Inspected;

impl Inspected {
    const MARGIN: f64 = 2.2;

    fn miss(size: f64) -> f64 {
        1.0 / (1.0 + (1.5 * size - 1.0).exp())
    }
}

impl Response for Inspected {
    fn dimension(&self) -> usize {
        2
    }

    fn evaluate(&self, points: &[f64], outcomes: &mut [Outcome]) {
        for (point, outcome) in points.chunks(2).zip(outcomes) {
            let value = self.precise(point);
            let likelihood = if value > 0.5 { Self::miss(point[0]) } else { 0.0 };
            *outcome = Outcome { likelihood, ..Outcome::plain(value) };
        }
    }

    fn precise(&self, point: &[f64]) -> f64 {
        (Self::MARGIN - 0.8 * point[0] - 0.6 * point[1]).exp()
    }
}

impl Known for Inspected {
    fn pf(&self) -> f64 {
        let beyond = |value: f64| {
            expectation(|z| {
                Self::miss(z) * normal::cdf((Self::MARGIN - value.ln() - 0.8 * z) / 0.6)
            })
        };
        1.0 - beyond(1.0) / beyond(0.5)
    }
}

impl Known for problems::Problem {
    fn pf(&self) -> f64 {
        self.pf
    }
}

/// Returns the mean width of the intervals over the sd of the estimates, which is 3.9 if exact.
fn assert_covers(
    name: &str,
    known: &dyn Known,
    strategy: Strategy,
    samples: u64,
    deepest: f64,
) -> f64 {
    let pf = known.pf();
    let estimate = |seed| run(known, strategy, seed, samples, deepest).reached[0];
    let estimates: Vec<_> = (0..seeds(strategy)).map(estimate).collect();
    let count = estimates.len() as f64;
    let mean = |of: &dyn Fn(&Estimate) -> f64| estimates.iter().map(of).sum::<f64>() / count;
    let covered = mean(&|found| (found.lower..=found.upper).contains(&pf).into());
    let bias = mean(&|found| found.pf) - pf;
    let scatter = mean(&|found| (found.pf - pf).powi(2)).sqrt();
    let width = mean(&|found| (found.upper - found.lower).min(100.0 * pf)) / scatter;
    println!("{strategy:?} on {name}: {covered} covered, {width:.1} sd wide");
    assert!(covered >= LEAST_COVERED, "{name}: {covered} covered");
    assert!(bias.abs() < 4.0 * scatter / count.sqrt() + 0.002 * pf, "{name}: {bias} from {pf}");
    assert!(scatter < pf, "{name}: an sd of {scatter} in {pf}");
    width
}

fn assert_covers_all(strategy: Strategy, samples: u64, least_pf: f64) {
    let [plain_row, scaled_row] = [0.0, 0.5].map(SparseRow::new);
    let mut all: Vec<(&str, &dyn Known)> = vec![
        ("a row", &plain_row),
        ("a row with a factor", &scaled_row),
        ("an inspection", &Inspected),
    ];
    all.extend(PROBLEMS.iter().map(|problem| (problem.name, problem as &dyn Known)));
    for (name, known) in all.into_iter().filter(|(_, known)| known.pf() > least_pf) {
        let width = assert_covers(name, known, strategy, samples, normal::beta(known.pf()) + 0.3);
        // An interval can be honest by being too wide. Subset simulation sometimes gives only a bound.
        let widest = if strategy == Strategy::SubsetSimulation { 25.0 } else { 6.0 };
        assert!(width < widest, "{name}: {width} sd wide");
    }
}

#[test]
fn slow_monte_carlo_intervals_cover_the_known_answers() {
    assert_covers_all(Strategy::MonteCarlo, 20_000, 1e-4);
}

#[test]
fn slow_importance_sampling_intervals_cover_the_known_answers() {
    assert_covers_all(Strategy::ImportanceSampling, 8_000, 0.0);
}

#[test]
fn slow_subset_simulation_intervals_cover_the_known_answers() {
    assert_covers_all(Strategy::SubsetSimulation, 40_000, 0.0);
}

#[test]
fn slow_subset_simulation_covers_a_sparse_row_with_few_samples() {
    assert_covers("a row", &SparseRow::new(0.0), Strategy::SubsetSimulation, 5_000, 5.7);
}

#[test]
fn slow_auto_intervals_cover_the_known_answers() {
    assert_covers_all(Strategy::Auto, 10_000, 0.0);
}
