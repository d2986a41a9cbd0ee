//! The words and scales around the section.

use super::history::Surface;
use super::pane::Pane;
use super::section::{AGE, FRONT};
use crate::input::schema::{Unit, Units};
use crate::math::numerics::evenly_spaced;
use crate::presentation::plot::axis::Axis;
use crate::presentation::plot::colour::Colour;
use crate::presentation::plot::scene::{Anchor, Scene};

/// The scale of depth, on the left.
pub fn draw_depths(scene: &mut Scene, pane: Pane, units: Units) {
    let em = scene.em();
    let height = pane.bottom() - pane.top;
    let axis = Axis::linear("", Unit::Length, units).within(0.0, pane.thickness);
    let ruler = axis.ruler([0.0, pane.thickness].into_iter(), height / (2.6 * em));
    for tick in &ruler.ticks {
        let place = [pane.left() - 0.4 * em, pane.top + ruler.share_of_tick(tick) * height];
        scene.text(place, &tick.label, scene.theme.muted(), Anchor::Right);
    }
}

/// How wide the section is, and whether its depth is to the same scale.
pub fn draw_scale_note(scene: &mut Scene, pane: Pane, units: Units) {
    let width = units.show(2.0 * pane.half_length, Unit::Length, 3);
    let mut note = format!("{width} wide; depth in {}", units.symbol(Unit::Length));
    if pane.is_stretched() {
        note += &format!(", drawn × {}; true shape below", pane.stretch);
    }
    let note = scene.fitted(&note, scene.width() - pane.left());
    let place = [pane.left(), pane.bottom() + 0.5 * scene.em()];
    scene.text(place, &note, scene.theme.muted(), Anchor::TopLeft);
}

pub fn draw_heading(scene: &mut Scene, pane: Pane, surface: &Surface) {
    let em = scene.em();
    let theme = scene.theme;
    scene.text([pane.left(), 0.4 * em], &time_so_far(surface), theme.ink(), Anchor::TopLeft);
    scene.text([pane.left(), 1.75 * em], &cracks_so_far(surface), theme.muted(), Anchor::TopLeft);
}

fn time_so_far(surface: &Surface) -> String {
    let units = surface.units;
    let time = units.bare(surface.present().cycles, Unit::Cycles, 3);
    let life = surface.specimen.life;
    if life.is_finite() {
        format!("{time} of {}", units.show(life, Unit::Cycles, 3))
    } else {
        format!("{time} {}; it never fails", units.symbol(Unit::Cycles))
    }
}

fn cracks_so_far(surface: &Surface) -> String {
    let count = surface.present().cracks.len();
    let noun = if count == 1 { "crack" } else { "cracks" };
    let deepest = surface.present().deepest();
    let depth = surface.units.show(deepest.depth, Unit::Length, 3);
    let aspect_ratio = deepest.depth / deepest.half_length;
    format!("{count} {noun}, {depth} deep, a/c = {aspect_ratio:.2}")
}

/// The key to the colours of age, with the present marked on it.
pub fn draw_timeline(scene: &mut Scene, pane: Pane, surface: &Surface, top: f64) {
    let em = scene.em();
    let left = pane.left();
    let right = pane.right();
    let x = |age: f64| left + age * (right - left);
    for age in evenly_spaced(0.0, 0.99, 100) {
        scene.rectangle([x(age), top], [right, top + 0.55 * em], Colour::along(&AGE, age));
    }
    let present = x(surface.age(surface.present()));
    scene.line([[present, top - 0.25 * em], [present, top + 0.8 * em]], FRONT, 2.0);

    let muted = scene.theme.muted();
    let end = format!("at {}", surface.units.show(surface.duration(), Unit::Cycles, 3));
    scene.text([left, top + em], "cracked when new", muted, Anchor::TopLeft);
    scene.text([right, top + em], &end, muted, Anchor::TopRight);
}

/// Offers the deepest point of each crack to the pointer.
pub fn offer_cracks(scene: &mut Scene, pane: Pane, surface: &Surface) {
    let show = |length: f64| surface.units.show(length, Unit::Length, 3);
    for crack in &surface.present().cracks {
        scene.offer(pane.place(crack.centre, crack.depth), || {
            vec![
                format!("Depth {}", show(crack.depth)),
                format!("Length {}", show(2.0 * crack.half_length)),
            ]
        });
    }
}
