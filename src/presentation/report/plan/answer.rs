//! What to do, in a line or two.

use super::phrases::{at_times, instruction, target, units_of_plan};
use crate::analysis::study::plan::{Action, Choice, Costing, Plan, Target, Verdict};
use crate::case::{InspectionMethod, Setup};
use crate::input::schema::{Unit, Units};
use crate::input::text::show;
use crate::math::reliability::Strategy;
use crate::presentation::report::line::{Line, line};
use crate::presentation::report::phrases::interval;

pub fn lines(setup: &Setup, plan: &Plan, units: Units) -> Vec<Line> {
    let units = units_of_plan(setup, &plan.goal, units);
    let mut lines = match &plan.costing {
        _ if !plan.is_whole => return Vec::new(),
        Some(costing) => by_cost(plan, costing, units),
        None => vec![by_target(setup, plan, units)],
    };
    if plan.is_overdue {
        let kind = if matches!(plan.goal.target, Target::Annual(_)) { "annual " } else { "" };
        lines[0].detail.insert_str(0, &format!("The {kind}target is missed already. "));
    }
    lines
}

/// What a plan keeps. It cannot mend the years before it.
fn kept(plan: &Plan) -> String {
    let since = if plan.is_overdue { " from then on" } else { "" };
    format!("{}{since}", target(&plan.goal))
}

fn no_schedule(setup: &Setup, plan: &Plan) -> Line {
    let target = target(&plan.goal);
    if plan.schedules.iter().any(|one| one.verdict == Verdict::Unresolved) {
        let remedy = match setup.settings.uses(Strategy::Auto) {
            true => "Try a million or more.",
            false => "Use more, or the automatic method.",
        };
        let advice = format!("The samples do not reach {target}. {remedy}");
        return line("The plan is not resolved", advice);
    }
    let by_whole_years = setup.facts().loading.cycles_per_year == Some(plan.goal.step);
    let sooner = if by_whole_years { "parts of years, " } else { "" };
    let advice = format!("It is {target}. Try {sooner}a better method, peening or less stress.");
    line("No schedule keeps the target", advice)
}

fn by_target(setup: &Setup, plan: &Plan, units: Units) -> Line {
    let Some(schedule) = plan.advised() else { return no_schedule(setup, plan) };
    let target = kept(plan);
    let end = units.show(plan.goal.service_life, Unit::Time, 3);
    let until = if units.is_calendar(Unit::Time) || plan.is_overdue { "until" } else { "for" };
    match &schedule.times()[..] {
        [] => line("No inspection is needed", format!("The joint keeps {target} {until} {end}.")),
        times => line(
            instruction(times, units),
            format!(
                "{}This keeps {target} {until} {end}, as long as nothing is found.",
                how(&schedule.method, units)
            ),
        ),
    }
}

fn how(method: &InspectionMethod, units: Units) -> String {
    let when = if units.is_calendar(Unit::Time) { "Years count from 1 January. " } else { "" };
    format!("{}. {when}", method.detection.label(units))
}

/// The cheapest choice, and if that misses the target, the cheapest that keeps it.
fn by_cost(plan: &Plan, costing: &Costing, units: Units) -> Vec<Line> {
    let target = kept(plan);
    let told = |choice: &Choice, remark: String| {
        let Line { main, detail, .. } = action(plan, costing, &choice.action, units);
        let total = choice.cost.total;
        let cost = format!("{}; {}", show::large(total.value), interval(total, Unit::None, units));
        line(main, format!("{detail}{remark} Expected cost {}.", cost.trim_end_matches("; ")))
    };
    let cheapest = &costing.choices[0];
    if cheapest.verdict == Verdict::Kept {
        return vec![told(cheapest, format!("This costs least, and keeps {target}."))];
    }
    let misses = if cheapest.verdict == Verdict::NotKept { "misses" } else { "may miss" };
    let safe = costing.advised();
    if safe.verdict != Verdict::Kept {
        return vec![told(
            cheapest,
            format!("This costs least, but like all else {misses} {target}."),
        )];
    }
    let mut cheaper = told(cheapest, format!("This costs less, but {misses} the target."));
    cheaper.main =
        format!("By cost alone: {}{}", cheaper.main[..1].to_lowercase(), &cheaper.main[1..]);
    vec![told(safe, format!("This is the cheapest way found to keep {target}.")), cheaper]
}

fn action(plan: &Plan, costing: &Costing, action: &Action, units: Units) -> Line {
    match action {
        Action::Nothing => line("Do not inspect", ""),
        Action::Peen if costing.now == 0.0 => line("Peen the weld from new", ""),
        Action::Peen => line(format!("Peen the weld {}", at_times(&[costing.now], units)), ""),
        Action::Inspect { method, times, .. } => {
            line(instruction(times, units), how(&plan.schedules[*method].method, units))
        }
    }
}
