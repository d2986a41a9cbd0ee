//! What the inspections have taught, in tables, and where it is not what they said.

use super::cells::{ESTIMATE_HEAD, INTERVAL, estimate_cells, quantile_cells, value_cell};
use super::phrases::when;
use crate::analysis::Findings;
use crate::analysis::learnt::{Learnt, Spread, Update};
use crate::input::schema::{Unit, Units};
use crate::model::Notice;
use crate::model::inspection::Finding;
use crate::presentation::table::{Cell, Table};

/// One measurement in twenty is too large by more than this many of its sd.
const MOST_SIZING_ERRORS: f64 = 1.645;

pub fn tables(run: &Findings, units: Units) -> Vec<Table> {
    let both = |learnt| [updates(learnt, units), sites(run, learnt)];
    run.learnt.iter().flat_map(both).collect()
}

/// A crack that is held to be far smaller than it was last measured.
pub fn discounted_measurement(run: &Findings) -> Option<Notice> {
    let inspections = &run.setup().facts().inspections;
    let Finding::Measured { depth, .. } = inspections.last()?.finding else { return None };
    let [site] = &run.learnt.as_ref()?.sites[..] else { return None };
    let believed = site.depth.after.median?.value;
    let [measured, taken] =
        [depth.size, believed].map(|size| run.case.display.units.show(size, Unit::Length, 3));
    let text = format!(
        "The crack was measured at {measured}, but with all else in the case it is taken as about \
         {taken}. If the measurement is right, the answer is too favourable: assess it as a newly \
         found crack."
    );
    let input = format!("inspections.{}", inspections.len() - 1);
    (depth.size - believed > MOST_SIZING_ERRORS * depth.error).then(|| Notice::doubt(input, text))
}

fn updates(learnt: &Learnt, units: Units) -> Table {
    let row = |label: String, unit: Unit, Update { before, after }: &Update| {
        let [median_before, _] = quantile_cells(before.median, unit, units);
        let [median, interval] = quantile_cells(after.median, unit, units);
        let [bulk_before, bulk] = [before, after].map(|spread| bulk(spread, unit, units));
        vec![units.heading(&label, unit).into(), median_before, median, interval, bulk_before, bulk]
    };
    let depths = learnt.sites.iter().map(|site| {
        let place = site.name.as_ref().map_or(String::new(), |name| format!(" at site {name}"));
        row(format!("Crack depth{place}"), Unit::Length, &site.depth)
    });
    let inputs = learnt
        .inputs
        .iter()
        .map(|(input, update)| row(input.full_label(), input.scale.unit, update));
    let head = [
        "Quantity",
        "Median before",
        "Median after",
        INTERVAL,
        "5 to 95 % before",
        "5 to 95 % after",
    ];
    let note = format!(
        "Before is without any inspection, and after is given all of them. The depth is that of \
         joints which still stand {}, after any repair. The inputs are those that moved most.",
        when(learnt.cycles, units)
    );
    Table::new("What the inspections taught", &head, depths.chain(inputs)).noted(&note)
}

fn bulk(spread: &Spread, unit: Unit, units: Units) -> Cell {
    let Some((low, high)) = spread.low.zip(spread.high) else { return "not resolved".into() };
    let [low, high] = [low, high].map(|end| value_cell(end.value, unit, units).text);
    format!("{low} to {high}").into()
}

/// Empty without a system, or with a design life that is not after the last inspection.
fn sites(run: &Findings, learnt: &Learnt) -> Table {
    let is_later = run.setup().settings.design_life().is_some_and(|life| life > learnt.cycles);
    let ranked = run.system.iter().flat_map(|system| &system.sites).filter(|_| is_later);
    let rows = ranked.filter_map(|curves| {
        let after = learnt.sites[curves.site.index].curve.as_ref()?;
        let [_, before, _] = estimate_cells(curves.curve().reached.first().copied());
        let start = vec![curves.site.name.as_str().into(), before];
        Some([start, estimate_cells(after.reached.first().copied()).into()].concat())
    });
    let head = [&["Site", "β without inspections"][..], &ESTIMATE_HEAD].concat();
    let note = "At the design life, given that the joint stood at the last inspection and all that was \
        seen. A site that was not inspected learns through the inputs that are shared.";
    Table::new("Each site after the inspections", &head, rows).noted(note)
}
