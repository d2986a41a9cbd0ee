//! Draws the cracked section: the steel, and the fronts that have crossed it.

use super::history::{self, RatchetMark, Surface};
use super::pane::Pane;
use crate::math::probability::{Purpose, Stream};
use crate::model::portrait::Frame;
use crate::presentation::plot::colour::Colour;
use crate::presentation::plot::scene::Scene;

/// From the oldest part of the surface to the newest: steel darkens with age.
pub const AGE: [u32; 7] = [0x141a3a, 0x1c3566, 0x1f5c85, 0x3b8a96, 0x8fb59b, 0xe3cf9a, 0xfdeecb];
pub const FRONT: Colour = Colour::hex(0xe8590c);
/// Until this share of the life, the surface is dark enough for white beach marks.
const DARK_AGE: f64 = 0.62;
const BEACH_MARKS: usize = 24;
/// About as many outlines are drawn at most, so that a long weld still plays smoothly.
const MOST_OUTLINES: usize = 1100;
const STEEL_BANDS: u32 = 16;
const GRAINS: usize = 420;

#[derive(Clone, Copy)]
pub enum Detail {
    /// With grain, beach marks and ratchet marks.
    Full,
    Outline,
}

pub fn draw(scene: &mut Scene, pane: Pane, surface: &Surface, detail: Detail) {
    draw_steel(scene, pane);
    match detail {
        Detail::Full => {
            draw_grain(scene, pane);
            draw_past_fronts(scene, pane, surface, detail);
            draw_ratchet_marks(scene, pane, surface);
            draw_present_fronts(scene, pane, surface, 2.0);
        }
        Detail::Outline => {
            draw_past_fronts(scene, pane, surface, detail);
            draw_present_fronts(scene, pane, surface, 1.0);
        }
    }
    draw_border(scene, pane);
}

fn draw_steel(scene: &mut Scene, pane: Pane) {
    let ramp = if scene.theme.dark { [0x4b535e, 0x343a43] } else { [0xd9dde2, 0xb6bdc6] };
    for band in 0..STEEL_BANDS {
        let share = f64::from(band) / f64::from(STEEL_BANDS);
        let top_left = pane.place(-pane.half_length, share * pane.thickness);
        scene.rectangle(top_left, [pane.right(), pane.bottom()], Colour::along(&ramp, share));
    }
}

fn draw_grain(scene: &mut Scene, pane: Pane) {
    // A fixed seed, so that the grain stands still while the life plays.
    let mut stream = Stream::new(0, Purpose::Search, 1);
    for _ in 0..GRAINS {
        let along = pane.half_length * (1.98 * stream.uniform() - 0.99);
        let depth = pane.thickness * (0.02 + 0.96 * stream.uniform());
        let radius = 0.5 + 0.7 * stream.uniform();
        let colour = if stream.uniform() < 0.5 { Colour::WHITE } else { Colour::BLACK };
        scene.dot(pane.place(along, depth), radius, colour.faded(0.13));
    }
}

/// From the newest front to the oldest, each over the last, at equal steps of the life.
fn draw_past_fronts(scene: &mut Scene, pane: Pane, surface: &Surface, detail: Detail) {
    let past = surface.past();
    let layers = layer_count(past[0].cracks.len(), detail);
    let is_fine = layers >= BEACH_MARKS;
    let has_beach_marks = is_fine && matches!(detail, Detail::Full);
    for (index, frame) in past.iter().enumerate().rev() {
        let begins_one_of = |steps: usize| {
            let step = |frame: &Frame| (surface.age(frame) * steps as f64).floor();
            index == 0 || step(&past[index - 1]) < step(frame)
        };
        let next = past.get(index + 1);
        let is_beach_mark = has_beach_marks && begins_one_of(BEACH_MARKS);
        let fill = Colour::along(&AGE, surface.age(frame));
        if is_beach_mark || begins_one_of(layers) || next.is_none() {
            let edge = is_beach_mark.then(|| beach_mark_colour(surface, frame));
            draw_layer(scene, pane, frame, fill, edge);
        } else if let Some(next) = next.filter(|next| is_fine && history::have_merged(frame, next))
        {
            // All cracks at every merge would grow with the square of their number.
            for crack in history::about_to_merge(frame, next) {
                scene.area(pane.front(crack), fill);
            }
        }
    }
}

/// Where there are beach marks it is a multiple of their number, so that they need no layers of
/// their own.
fn layer_count(cracks: usize, detail: Detail) -> usize {
    let affordable = MOST_OUTLINES / cracks;
    let mut fine = [4 * BEACH_MARKS, 2 * BEACH_MARKS].into_iter();
    let fine = fine.find(|layers| layers + BEACH_MARKS <= affordable);
    let layers = fine.unwrap_or(affordable.clamp(2, BEACH_MARKS));
    match detail {
        Detail::Full => layers,
        Detail::Outline => layers.div_ceil(3),
    }
}

fn beach_mark_colour(surface: &Surface, frame: &Frame) -> Colour {
    let is_on_dark = frame.cycles < DARK_AGE * surface.duration();
    let colour = if is_on_dark { Colour::WHITE } else { Colour::hex(0x20303c) };
    colour.faded(0.42)
}

fn draw_layer(scene: &mut Scene, pane: Pane, frame: &Frame, fill: Colour, edge: Option<Colour>) {
    for crack in &frame.cracks {
        scene.area(pane.front(crack), fill);
        if let Some(edge) = edge {
            scene.line(pane.front(crack), edge, 0.8);
        }
    }
}

fn draw_ratchet_marks(scene: &mut Scene, pane: Pane, surface: &Surface) {
    let colour = Colour::hex(0x10141f).faded(0.75);
    for RatchetMark { along, depth } in surface.ratchet_marks() {
        if along.abs() < pane.half_length {
            let [x, y] = pane.place(along, 0.0);
            scene.area([[x - 1.4, y], [x + 1.4, y], pane.place(along, depth)], colour);
        }
    }
}

fn draw_present_fronts(scene: &mut Scene, pane: Pane, surface: &Surface, width: f64) {
    for crack in &surface.present().cracks {
        scene.line(pane.front(crack), FRONT, width);
    }
}

fn draw_border(scene: &mut Scene, pane: Pane) {
    let corners = [
        [pane.left(), pane.top],
        [pane.right(), pane.top],
        [pane.right(), pane.bottom()],
        [pane.left(), pane.bottom()],
        [pane.left(), pane.top],
    ];
    scene.line(corners, scene.theme.muted(), 1.0);
}
