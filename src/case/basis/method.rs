//! The formulas that lead from lives to the answer.

use super::runs::Run;
use crate::case::setup::Setup;
use crate::case::valid::ValidCase;
use crate::math::reliability::Strategy;
use crate::model::basis::Formulas;

const AT_MEANS: &str = "Each life is computed once, with every input at its mean. It has no \
    probability of failure.";
const PROBABILITY: &str = "$p_\\mathrm{f} = P(\\mathrm{life} \\le N)$ and \
    $\\beta = -\\Phi^{-1}(p_\\mathrm{f})$.";
const MARGINALS: &str = "An input with the distribution $F$ is $x = F^{-1}(\\Phi(u))$, where $u$ \
    is standard normal. A value outside its allowed range is held at the nearer end.";
const COPULA: &str = "The normal scores of correlated inputs are $L u$, where $L L^\\mathrm{T}$ \
    is their correlation matrix: a Gaussian copula.";
const MONTE_CARLO: &str = "$p_\\mathrm{f}$ is the share of plain samples that fail, weighted by \
    the likelihood of any inspections.";
const IMPORTANCE_SAMPLING: &str = "$p_\\mathrm{f}$ is the mean of \
    $1(\\mathrm{life} \\le N) \\varphi(u)/q(u)$ over samples from $q$: a mixture of normal \
    densities at the design points, with a fifth of its weight at the origin.";
const SUBSET_SIMULATION: &str = "$p_\\mathrm{f} = \\prod_j P(F_j \\mid F_{j - 1})$, over nested \
    events $F_j$ of ever shorter life, each sampled given the one before.";
const AUTOMATIC: &str = "Scrambled Sobol' points in 16 replicates: plain for the bulk, and above \
    $\\beta = 1.75$ steered toward failure and weighted back. Subset simulation takes over where \
    steering fails. A lognormal factor on every life is integrated in closed form.";
const FORM: &str = "$p_\\mathrm{f} = \\Phi(-\\beta)$, where $\\beta$ is the distance to the \
    design point. The limit surface is taken as flat there, and the error of that is not known.";
const INTERVALS: &str = "They are 95 % intervals. They cover the sampling error alone, and not \
    the error of the model or of its inputs.";
const DESIGN_POINT: &str = "By FORM: the point $u = \\beta \\alpha$ of the limit surface that is \
    nearest to the origin of the standard normal numbers. The $\\alpha_i^2$ are the inputs' \
    importance.";
const CORRELATED_IMPORTANCE: &str = "The vector $\\gamma$ of Der Kiureghian (2005) takes the \
    place of $\\alpha$.";
const LEVERAGE: &str = "The fall of $\\beta$ if a random value is one sd worse, or a fixed one 20 \
    % worse, to first order about the design point.";
const ANNUAL: &str = "$p_\\mathrm{annual} = \\frac{p_\\mathrm{f}(N) - p_\\mathrm{f}(N - n)}{1 - \
    p_\\mathrm{f}(N - n)}$, for $n$ cycles a year. The rise in one year comes from the slope of \
    $\\beta$ over a wider window, of about 12 % of the life.";
const SN_CURVES: &str = "Each point is the life with every stress scaled to that range, without \
    inspections.";
const CRITICAL: &str = "The depth at which a crack misses the target $\\beta$, or without scatter \
    fails, by a root search in $\\ln a$. Any scatter is sampled by the automatic method, without \
    inspections.";
const VERDICT: &str = "Safe means that the whole interval of the life at the target $\\beta$ \
    reaches the end of service. The next inspection is half-way to the low end of that interval, \
    or to the end of service if that is sooner. These are our own rules.";

pub fn list(case: &ValidCase, runs: &[Run], formulas: &mut Formulas) {
    let setup = &case.setup;
    let random: Vec<_> = runs.iter().filter(|run| run.has_scatter).collect();
    match setup.settings.strategy.filter(|_| !random.is_empty()) {
        None => formulas.add("Method: at the means", AT_MEANS),
        Some(strategy) => list_strategy(strategy, setup.settings.method.label, formulas),
    }
    let is_correlated = random.iter().any(|run| run.setup.model.space().has_correlations());
    formulas.add_if(!random.is_empty(), "Random inputs", MARGINALS);
    formulas.add_if(is_correlated, "Correlations", COPULA);
    list_design_point(case, formulas);
    formulas.add_if(gives_annual_probability(case), "Annual probability", ANNUAL);
    formulas.add_if(!setup.settings.sn_betas.is_empty(), "S–N curves", SN_CURVES);
    list_fitness(setup, formulas);
}

fn list_strategy(strategy: Strategy, label: &str, formulas: &mut Formulas) {
    let text = match strategy {
        Strategy::Auto => AUTOMATIC,
        Strategy::MonteCarlo => MONTE_CARLO,
        Strategy::ImportanceSampling => IMPORTANCE_SAMPLING,
        Strategy::SubsetSimulation => SUBSET_SIMULATION,
        Strategy::Form => FORM,
    };
    formulas.add("Probability of failure", PROBABILITY);
    formulas.add(&format!("Method: {label}"), text);
    formulas.add_if(strategy != Strategy::Form, "Intervals", INTERVALS);
}

fn list_design_point(case: &ValidCase, formulas: &mut Formulas) {
    let setup = &case.setup;
    let is_shown = setup.design_point_at().is_some();
    let is_by_form = setup.settings.uses(Strategy::Form)
        && [setup].into_iter().chain(case.sn_beside()).any(Setup::has_scatter);
    let is_correlated = setup.model.space().has_correlations();
    let has_assumptions =
        case.template.as_ref().is_some_and(|template| !template.assumed.is_empty());
    formulas.add_if(is_shown || is_by_form, "Design point", DESIGN_POINT);
    formulas.add_if(
        is_shown && is_correlated,
        "Importance of correlated inputs",
        CORRELATED_IMPORTANCE,
    );
    formulas.add_if(is_shown && has_assumptions, "Weight of assumed values", LEVERAGE);
}

fn gives_annual_probability(case: &ValidCase) -> bool {
    let has_years = case.setup.facts().loading.cycles_per_year.is_some();
    let is_asked = case.study.as_ref().is_some_and(|question| question.annual_pf().is_some());
    let of_sn_model = is_asked && case.by_sn.as_ref().is_some_and(Setup::has_scatter);
    has_years && (case.setup.has_scatter() || of_sn_model)
}

fn list_fitness(setup: &Setup, formulas: &mut Formulas) {
    let has_sizes = setup.facts().known_flaw().is_some() && !setup.is_system();
    formulas.add_if(has_sizes, "Critical and tolerable sizes", CRITICAL);
    formulas.add_if(setup.is_judged(), "Verdict", VERDICT);
}
