//! Draws what the data are read against beside the axes: labelled lines, and a second scale.

use super::clip::is_on_axis;
use super::content::{Guide, SecondScale};
use super::frame::{self, Frame};
use super::series::Direction;
use crate::presentation::plot::scene::{Anchor, Dash, Scene};

pub fn draw(scene: &mut Scene, frame: &Frame, guide: &Guide) {
    let share = frame.ruler(guide.axis).share(guide.value);
    if !is_on_axis(share) {
        return;
    }
    let em = scene.em();
    let muted = scene.theme.muted();
    let ends = frame.across(guide.axis, share);
    scene.dashed(ends, muted, 1.0, Dash { length: 4.0, gap: 3.0 });

    let [[start_x, start_y], [end_x, end_y]] = ends;
    let mut label = |place, anchor| scene.text(place, &guide.label, muted, anchor);
    let has_room_on_right = share < 0.7;
    let is_low = frame.place([0.0; 2])[1] - end_y < 3.0 * em;
    match guide.axis {
        Direction::X if has_room_on_right => {
            label([start_x + 0.35 * em, start_y - 0.3 * em], Anchor::BottomLeft);
        }
        Direction::X => label([start_x - 0.35 * em, start_y - 0.3 * em], Anchor::BottomRight),
        // Under a low line, the label would meet that of an upright one, or the axis.
        Direction::Y if is_low => label([end_x - 0.3 * em, end_y - 0.3 * em], Anchor::BottomRight),
        Direction::Y => label([end_x - 0.3 * em, end_y + 0.3 * em], Anchor::TopRight),
    }
}

/// The secondary axis of plotters sets short labels across its own line, so this one is ours. A
/// label that would touch the one before is left out.
pub fn draw_second_scale(scene: &mut Scene, frame: &Frame, scale: &SecondScale) {
    let em = scene.em();
    let theme = scene.theme;
    let mut last = f64::MAX;
    for (value, label) in &scale.labels {
        let share = frame.ruler(Direction::Y).share(*value);
        let [x, y] = frame.place([1.0, share]);
        if is_on_axis(share) && (y - last).abs() > 1.1 * em {
            scene.line([[x, y], [x + 0.25 * em, y]], theme.muted(), 1.0);
            scene.text([x + 0.45 * em, y], label, theme.muted(), Anchor::Left);
            last = y;
        }
    }
    if !frame::is_narrow(scene) {
        let [_, middle] = frame.place([0.5, 0.5]);
        scene.upright_text([scene.width() - 0.8 * em, middle], scale.title, theme.ink());
    }
}
