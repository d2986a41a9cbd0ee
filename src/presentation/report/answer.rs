//! The answer in a line or two, each with its uncertainty.

use super::line::{Line, line};
use super::phrases::{
    self, beta_phrase, duration, interval, odds, reliability_detail, units_for, when,
};
use super::{fitness, hot_spots, plan, sn_model, sn_studies};
use crate::analysis::study::Study;
use crate::analysis::study::solve::Solution;
use crate::analysis::{Assessment, Epoch, Findings};
use crate::case::study::{PlanQuestion, Question};
use crate::case::{Role, Settings};
use crate::input::schema::{Unit, Units};
use crate::input::text::show;
use crate::math::numerics::SortByNumber;
use crate::math::probability::normal::beta;
use crate::math::reliability::{Estimate, Method, Quantile, Strategy};
use crate::model::portrait::Portrait;

/// The table of reliability has the rest.
const MOST_DATES: usize = 3;

/// Empty until there is something to say.
pub fn answer(run: &Findings, units: Units) -> Vec<Line> {
    let units = units_for(run, units);
    let mut lines = match &run.case.study {
        Some(Question::InspectionPlan(question)) => with_plan(run, question, units),
        // Their answer is all that was asked for.
        Some(Question::MatchSn(_) | Question::FitSn { .. } | Question::HotSpots(_)) => Vec::new(),
        _ if run.setup().is_judged() => fitness::answer(run, units),
        _ => {
            let beside =
                fitness::critical_size(run, units).into_iter().chain(sn_model::answer(run, units));
            of_case(run, units).into_iter().chain(beside).collect()
        }
    };
    lines.extend(match &run.study {
        Some(Study::Solve(solution)) => Some(solved(solution, units)),
        Some(Study::Match(found)) => Some(sn_studies::match_answer(found)),
        Some(Study::SnFit(fit)) => Some(sn_studies::fit_answer(fit, units)),
        Some(Study::HotSpots(found)) => Some(hot_spots::answer(run.setup(), found, units)),
        Some(Study::Unanswered(reason)) => Some(line("The study has no answer", reason)),
        _ => None,
    });
    lines
}

/// What to do comes first. A plan by annual pf has no use for the life at the target β.
fn with_plan(run: &Findings, question: &PlanQuestion, units: Units) -> Vec<Line> {
    let mut without = match run.reliability().filter(|assessment| assessment.is_whole()) {
        Some(assessment) if question.annual_pf.is_some() => at_asked_times(run, assessment, units),
        _ => of_case(run, units),
    };
    without.iter_mut().for_each(|line| line.main += " without the plan");
    match &run.study {
        Some(Study::Plan(found)) => {
            plan::lines(run.setup(), found, units).into_iter().chain(without).collect()
        }
        _ => without,
    }
}

fn of_case(run: &Findings, units: Units) -> Vec<Line> {
    let settings = &run.setup().settings;
    let mut lines = Vec::new();
    let mut is_certain = settings.strategy.is_none();
    if let Some(assessment) = run.reliability().filter(|assessment| assessment.is_whole()) {
        lines.extend(at_asked_times(run, assessment, units));
        let first_point = assessment.prior().points.first();
        is_certain =
            first_point.is_some_and(|point| point.estimate.method == Method::Deterministic);
        if !is_certain {
            lines.extend(lives(assessment, settings, units));
        }
    }
    if is_certain {
        lines.extend(run.portrait.as_ref().map(|portrait| at_means(portrait, units)));
    }
    lines
}

/// At the design life. A calendar also gets the dates that follow it in the list, in order of time.
fn at_asked_times(run: &Findings, assessment: &Assessment, units: Units) -> Vec<Line> {
    let count = if units.is_calendar(Unit::Time) { MOST_DATES } else { 1 };
    let asked = run.setup().settings.at_cycles.iter().zip(&assessment.reached).take(count);
    // FORM's points come after its curve.
    let mut ready: Vec<_> =
        asked.filter(|(_, estimate)| estimate.is_some() || run.outcome.is_some()).collect();
    ready.sort_by_number(|&(&cycles, _)| cycles);
    if fails_at_first_load(assessment) {
        let detail = "Nearly every sample does, so there is no fatigue life to speak of.";
        return vec![line("Fails at first load", detail)];
    }
    let line = |(&cycles, &estimate)| {
        given(reliability(cycles, estimate, units), assessment.epoch_at(cycles), units)
    };
    ready.into_iter().map(line).collect()
}

/// More samples would tell nothing new.
fn fails_at_first_load(assessment: &Assessment) -> bool {
    let is_certain = |start: Estimate| {
        start.method != Method::Deterministic && !start.is_resolved() && start.pf > 0.5
    };
    assessment.prior().at(0.0).is_some_and(is_certain)
}

fn reliability(cycles: f64, estimate: Option<Estimate>, units: Units) -> Line {
    let when = when(cycles, units);
    let Some(estimate) = estimate else {
        return line(format!("No β {when}"), "FORM did not converge. Use the automatic method.");
    };
    if estimate.method == Method::Deterministic {
        let state = if estimate.pf > 0.0 { "Failed" } else { "Not failed" };
        return line(format!("{state} {when}"), "No input is random, so there is no probability.");
    }
    let detail = match estimate.is_resolved() {
        true => format!(
            "Probability of failure {}; {}",
            odds(estimate.pf),
            reliability_detail(&estimate)
        ),
        false => "The samples run out here: this is a 95 % bound.".into(),
    };
    line(format!("β {} {when}", beta_phrase(&estimate)), detail)
}

/// At the target, and at the probability that calls for repair.
fn lives(assessment: &Assessment, settings: &Settings, units: Units) -> Vec<Line> {
    let latest = assessment.last_epoch();
    let life_at = |beta: f64, purpose: String| {
        given(life(latest.curve.at_beta(beta), &purpose, settings, units), latest, units)
    };
    let target = settings.target_beta;
    let goal = phrases::target(settings);
    let mut lines = vec![life_at(target, format!("at the target {goal}"))];
    if let Some(pf) = settings.repair_pf {
        lines.push(life_at(beta(pf), format!("before repair at pf = {}", show::number(pf, 3))));
    }
    if let Some(epoch) = assessment.missed_early(target) {
        let crossing = epoch.curve.at_beta(target).map(|life| {
            format!(
                "From {} on; {}",
                units.show(life.value, Unit::Time, 3),
                interval(life, Unit::Time, units)
            )
        });
        let main = format!("Below the target before the inspection {}", when(epoch.end, units));
        lines.push(line(main, crossing.unwrap_or_default()));
    }
    lines
}

fn life(life: Option<Quantile>, purpose: &str, settings: &Settings, units: Units) -> Line {
    let Some(life) = life else {
        let or_else = if settings.uses(Strategy::Auto) { "" } else { ", or the automatic method" };
        let advice = format!("The samples do not reach it. Use more{or_else}.");
        return line(format!("The life {purpose} is not resolved"), advice);
    };
    if life.lower.is_infinite() {
        line(format!("Unlimited life {purpose}"), "Too few joints ever fail.")
    } else if life.value.is_infinite() {
        line(format!("At least {} {purpose}", duration(life.lower, units)), "It may be unlimited.")
    } else if life.value == 0.0 {
        line(
            format!("No life {purpose}"),
            "Failure at first load is already more likely than that.",
        )
    } else if units.is_calendar(Unit::Time) {
        let year = units.shown(life.value, Unit::Time).floor();
        let [age, interval] = [duration(life.value, units), interval(life, Unit::Cycles, units)];
        line(
            format!("Until {} {purpose}", show::number(year, 4)),
            format!("{age} from new; {interval}").trim_end_matches("; "),
        )
    } else {
        line(
            format!("{} {purpose}", duration(life.value, units)),
            interval(life, Unit::Cycles, units),
        )
    }
}

/// After an inspection, a figure takes for granted that the joint has lasted until then.
fn given(mut line: Line, epoch: &Epoch, units: Units) -> Line {
    if epoch.start > 0.0 {
        let since = when(epoch.start, units);
        line.detail = format!("Given survival to the inspection {since}. {}", line.detail);
    }
    line
}

fn at_means(portrait: &Portrait, units: Units) -> Line {
    let mut detail = "At the means, without scatter.".to_owned();
    if let Some(cracks) = &portrait.cracks {
        let depth = units.show(cracks.at_means.last_crack().depth, Unit::Length, 3);
        detail += &match portrait.ending() {
            Some(ending) => format!(" The {} at {depth}.", ending.clause()),
            None => format!(" The crack stops at about {depth}."),
        };
    }
    if portrait.life.is_finite() {
        line(format!("Life {}", duration(portrait.life, units)), detail)
    } else {
        line("Unlimited life", detail)
    }
}

fn solved(Solution { input, value, .. }: &Solution, units: Units) -> Line {
    let unit = input.scale.unit;
    let shown = units.show(value.value, unit, 3);
    let interval = interval(*value, unit, units);
    if input.role != Role::StressFactor {
        return line(format!("{} {shown} reaches the target", input.label), interval);
    }
    let change = value.value - 1.0;
    let direction = if change < 0.0 { "less" } else { "more" };
    let main = format!("{} {direction} stress keeps the target", show::percent(change.abs()));
    line(main, format!("A factor of {shown}; {interval}"))
}
