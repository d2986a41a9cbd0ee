//! Draws what the data are read against: the grid, the axes and the guides.

use super::clip::is_on_axis;
use super::content::{Chart, Guide, SecondScale};
use super::frame::{self, Frame};
use super::series::Direction;
use crate::presentation::plot::scene::{Anchor, Dash, Scene};

pub fn draw_axes(scene: &mut Scene, frame: &Frame, chart: &Chart) {
    let em = scene.em();
    let theme = scene.theme;
    draw_ticks(scene, frame, Direction::X);
    draw_ticks(scene, frame, Direction::Y);
    scene.line(frame.places(&[[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]]), theme.muted(), 1.0);

    let [middle_x, middle_y] = frame.place([0.5, 0.5]);
    let foot = [middle_x, scene.height() - 0.4 * em];
    scene.text(foot, &chart.x_axis.heading(), theme.ink(), Anchor::Bottom);
    scene.upright_text([0.8 * em, middle_y], &chart.y_axis.heading(), theme.ink());
    if let Some(scale) = &chart.second_scale {
        draw_second_scale(scene, frame, scale);
    }
}

/// A grid line for each tick, with its label.
fn draw_ticks(scene: &mut Scene, frame: &Frame, axis: Direction) {
    let em = scene.em();
    let muted = scene.theme.muted();
    let ruler = frame.ruler(axis);
    for tick in &ruler.ticks {
        let [[x, y], far_end] = frame.across(axis, ruler.share_of_tick(tick));
        let opacity = if tick.label.is_empty() { 0.5 } else { 1.0 };
        scene.line([[x, y], far_end], scene.theme.grid().faded(opacity), 1.0);
        match axis {
            Direction::X => scene.text([x, y + 0.45 * em], &tick.label, muted, Anchor::Top),
            Direction::Y => scene.text([x - 0.4 * em, y], &tick.label, muted, Anchor::Right),
        }
    }
}

fn draw_second_scale(scene: &mut Scene, frame: &Frame, scale: &SecondScale) {
    let em = scene.em();
    let theme = scene.theme;
    for label in &scale.labels {
        let share = frame.ruler(Direction::Y).share(label.y);
        if is_on_axis(share) {
            let [x, y] = frame.place([1.0, share]);
            scene.line([[x, y], [x + 0.25 * em, y]], theme.muted(), 1.0);
            scene.text([x + 0.45 * em, y], &label.text, theme.muted(), Anchor::Left);
        }
    }
    if !frame::is_narrow(scene) {
        let [_, middle] = frame.place([0.5, 0.5]);
        scene.upright_text([scene.width() - 0.8 * em, middle], scale.title, theme.ink());
    }
}

pub fn draw_guide(scene: &mut Scene, frame: &Frame, guide: &Guide) {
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
    match guide.axis {
        Direction::X if has_room_on_right => {
            label([start_x + 0.35 * em, start_y - 0.3 * em], Anchor::BottomLeft);
        }
        Direction::X => label([start_x - 0.35 * em, start_y - 0.3 * em], Anchor::BottomRight),
        Direction::Y => label([end_x - 0.3 * em, end_y + 0.3 * em], Anchor::TopRight),
    }
}
