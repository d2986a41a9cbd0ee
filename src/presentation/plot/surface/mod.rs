//! The fracture surface: cracks that grow and merge, and the beach marks that they leave.

mod history;
mod labels;
mod pane;
mod section;
mod weld;

pub use history::Surface;

use super::figure::Figure;
use super::scene::Scene;
use crate::input::schema::Unit;
use crate::model::portrait::{Frame, Specimen};
use crate::presentation::report::cells::value_cell;
use crate::presentation::table::{Cell, Table};
use pane::Pane;
use section::Detail;

impl Figure for Surface<'_> {
    fn draw(&self, scene: &mut Scene) {
        let em = scene.em();
        let pane = main_pane(scene, self.specimen);
        section::draw(scene, pane, self, Detail::Full);
        weld::draw(scene, pane, self.specimen);
        labels::draw_depths(scene, pane, self.units);
        labels::draw_scale_note(scene, pane, self.units);

        let mut bottom = pane.bottom();
        if pane.is_stretched() {
            let true_shape = Pane { top: bottom + 2.0 * em, stretch: 1.0, ..pane };
            section::draw(scene, true_shape, self, Detail::Outline);
            bottom += true_shape.height() + 0.6 * em;
        }
        labels::draw_heading(scene, pane, self);
        let timeline_top = (bottom + 2.4 * em).min(scene.height() - 2.3 * em);
        labels::draw_timeline(scene, pane, self, timeline_top);
        labels::offer_cracks(scene, pane, self);
    }

    fn table(&self) -> Table {
        let units = self.units;
        let head = [
            units.heading("Time", Unit::Cycles),
            "Cracks".into(),
            units.heading("Greatest depth", Unit::Length),
            units.heading("Its length", Unit::Length),
        ];
        let row = |frame: &Frame| {
            vec![
                value_cell(frame.cycles, Unit::Cycles, units),
                Cell::number(frame.cracks.len() as f64, 4),
                value_cell(frame.deepest().depth, Unit::Length, units),
                value_cell(2.0 * frame.deepest().half_length, Unit::Length, units),
            ]
        };
        Table::new("", &head, self.specimen.frames.iter().step_by(4).map(row))
    }
}

/// Shows the whole weld and the final cracks, as large as the labels around them allow.
fn main_pane(scene: &Scene, specimen: &Specimen) -> Pane {
    let em = scene.em();
    let thickness = specimen.thickness;
    let final_cracks = &specimen.frames[specimen.frames.len() - 1].cracks;
    let reach = final_cracks
        .iter()
        .map(|crack| crack.centre.abs() + crack.half_length)
        .fold(specimen.weld_length.unwrap_or(0.0) / 2.0, f64::max);
    let half_length = (1.05 * reach).max(0.8 * thickness);

    let left = 2.8 * em;
    let free_width = scene.width() - left - em;
    let free_height = scene.height() - 10.6 * em;
    let scale = (free_width / (2.0 * half_length)).min(free_height / thickness);
    // A long weld is a thin strip, so its depth is drawn larger, with the true shape below.
    let room_for_stretch = free_height / (scale * thickness) - 1.15;
    let stretch = ((2.0 * room_for_stretch).floor() / 2.0).clamp(1.0, 20.0);
    let middle = (left + scene.width() - em) / 2.0;
    Pane { middle, top: 4.9 * em, scale, stretch, half_length, thickness }
}
