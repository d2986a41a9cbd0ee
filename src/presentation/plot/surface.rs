//! The fracture surface: cracks that grow and merge, and the beach marks that they leave.

use std::f64::consts::PI;

use super::Figure;
use super::axis::Axis;
use super::scene::{Colour, Place, Scene};
use crate::input::schema::{Unit, Units};
use crate::math::numerics::evenly_spaced;
use crate::math::probability::{Purpose, Stream};
use crate::mechanics::fracture::coalescence::Flaw;
use crate::model::portrait::{Frame, Specimen};
use crate::presentation::report::tables::value_cell;
use crate::presentation::report::{Cell, Table};

/// From the oldest part of the surface to the newest: steel darkens with age.
const AGE: [u32; 7] = [0x141a3a, 0x1c3566, 0x1f5c85, 0x3b8a96, 0x8fb59b, 0xe3cf9a, 0xfdeecb];
const FRONT: Colour = Colour::hex(0xe8590c);
const BEACH_MARKS: f64 = 24.0;
/// Outlines drawn at most, so that a long weld still plays smoothly.
const MOST_OUTLINES: usize = 1100;

pub struct Surface<'a> {
    pub specimen: &'a Specimen,
    /// The share of the life that has passed.
    pub moment: f64,
    pub units: Units,
}

/// A part of the scene that shows the section.
#[derive(Clone, Copy)]
struct Pane {
    /// The middle of the cracked face.
    origin: Place,
    /// Pixels to a mm, along the weld and in depth.
    scale: [f64; 2],
    /// Half the shown length, and the thickness.
    extent: [f64; 2],
}

impl Pane {
    fn place(&self, along: f64, depth: f64) -> Place {
        [
            self.origin[0] + along.clamp(-self.extent[0], self.extent[0]) * self.scale[0],
            self.origin[1] + depth.min(self.extent[1]) * self.scale[1],
        ]
    }

    /// A crack that has broken through has straight fronts.
    fn front(&self, crack: &Flaw) -> Vec<Place> {
        let [left, right] = [crack.centre - crack.half_length, crack.centre + crack.half_length];
        if crack.depth >= self.extent[1] * (1.0 - 1e-12) {
            return vec![
                self.place(right, 0.0),
                self.place(right, crack.depth),
                self.place(left, crack.depth),
                self.place(left, 0.0),
            ];
        }
        let size = (crack.half_length * self.scale[0]).max(crack.depth * self.scale[1]);
        let point = |angle: f64| {
            self.place(
                crack.centre + crack.half_length * libm::cos(angle),
                crack.depth * libm::sin(angle),
            )
        };
        evenly_spaced(0.0, PI, (5.0 + 3.0 * size.sqrt()).min(70.0) as usize).map(point).collect()
    }
}

impl Surface<'_> {
    fn duration(&self) -> f64 {
        self.specimen.frames[self.specimen.frames.len() - 1].cycles.max(1e-30)
    }

    /// The frames until the moment.
    fn past(&self) -> &[Frame] {
        let frames = &self.specimen.frames;
        &frames
            [..frames.partition_point(|frame| frame.cycles <= self.moment * self.duration()).max(1)]
    }

    /// Where two cracks met, and how deep the step between them goes.
    fn ratchet_marks(&self) -> impl Iterator<Item = (f64, f64)> {
        self.past()
            .windows(2)
            .filter(|frames| frames[1].cracks.len() < frames[0].cracks.len())
            .flat_map(|frames| {
                frames[0].cracks.windows(2).filter_map(|pair| {
                    let gap = (pair[0].centre + pair[0].half_length + pair[1].centre
                        - pair[1].half_length)
                        / 2.0;
                    let covered = frames[1].cracks.iter().any(|crack| {
                        pair.iter().all(|own| (own.centre - crack.centre).abs() < crack.half_length)
                    });
                    covered.then_some((gap, 0.8 * pair[0].depth.min(pair[1].depth)))
                })
            })
    }

    fn draw_pane(&self, scene: &mut Scene, pane: Pane, detailed: bool) {
        let ([half, thickness], theme, past) = (pane.extent, scene.theme, self.past());
        let steel = if theme.dark { [0x4b535e, 0x343a43] } else { [0xd9dde2, 0xb6bdc6] };
        for band in 0..16 {
            let share = f64::from(band) / 16.0;
            scene.rectangle(
                pane.place(-half, share * thickness),
                pane.place(half, thickness),
                Colour::along(&steel, share),
            );
        }
        let mut grain = Stream::new(0, Purpose::Search, 1);
        for _ in 0..if detailed { 420 } else { 0 } {
            let at = pane.place(
                half * (1.98 * grain.uniform() - 0.99),
                thickness * (0.02 + 0.96 * grain.uniform()),
            );
            scene.dot(
                at,
                0.5 + 0.7 * grain.uniform(),
                Colour::hex(if grain.uniform() < 0.5 { 0xffffff } else { 0 }).faded(0.13),
            );
        }
        // From the newest front to the oldest, each over the last.
        let layers =
            (MOST_OUTLINES / past[0].cracks.len()).clamp(2, 96) / if detailed { 1 } else { 2 };
        let step = |frame: &Frame, steps: f64| (frame.cycles / self.duration() * steps).floor();
        for (index, frame) in past.iter().enumerate().rev() {
            let begins =
                |steps: f64| index == 0 || step(&past[index - 1], steps) < step(frame, steps);
            let marked = detailed && layers >= 24 && begins(BEACH_MARKS);
            let merges_next = layers >= 24
                && past.get(index + 1).is_some_and(|next| next.cracks.len() < frame.cracks.len());
            if marked || merges_next || begins(layers as f64) || index + 1 == past.len() {
                for crack in &frame.cracks {
                    scene.area(
                        pane.front(crack),
                        Colour::along(&AGE, frame.cycles / self.duration()),
                    );
                    if marked {
                        scene.line(
                            pane.front(crack),
                            Colour::hex(if frame.cycles < 0.62 * self.duration() {
                                0xffffff
                            } else {
                                0x20303c
                            })
                            .faded(0.42),
                            0.8,
                        );
                    }
                }
            }
        }
        for (along, depth) in self.ratchet_marks().filter(|mark| detailed && mark.0.abs() < half) {
            let [top, tip] = [pane.place(along, 0.0), pane.place(along, depth)];
            scene.area(
                [[top[0] - 1.4, top[1]], [top[0] + 1.4, top[1]], tip],
                Colour::hex(0x10141f).faded(0.75),
            );
        }
        past[past.len() - 1].cracks.iter().for_each(|crack| {
            scene.line(pane.front(crack), FRONT, if detailed { 2.0 } else { 1.0 })
        });
        scene.line(
            [[-half, 0.0], [half, 0.0], [half, thickness], [-half, thickness], [-half, 0.0]]
                .map(|[along, depth]| pane.place(along, depth)),
            theme.muted(),
            1.0,
        );
    }

    /// The weld bead along the top, with its ripples, and the flaws under it.
    fn draw_weld(&self, scene: &mut Scene, pane: Pane) {
        let (em, theme) = (scene.em(), scene.theme);
        let half = self.specimen.weld_length.map_or(pane.extent[0], |length| length / 2.0);
        let ([left, base], [right, _]) = (pane.place(-half, 0.0), pane.place(half, 0.0));
        let ripples = ((right - left) / (0.9 * em)).round().max(1.0);
        let (width, height) = ((right - left) / ripples, 1.25 * em);
        for ripple in 0..ripples as u32 {
            let start = left + width * f64::from(ripple);
            let curve = |shift: f64| {
                evenly_spaced(0.0, PI, 9).map(move |angle| {
                    [
                        (start + shift + 0.45 * width * libm::sin(angle)).min(right),
                        base - height * (1.0 - libm::cos(angle)) / 2.0,
                    ]
                })
            };
            let mut outline: Vec<Place> = curve(width).collect();
            outline.extend(if ripple == 0 {
                vec![[left, base - height], [left, base]]
            } else {
                curve(0.0).collect::<Vec<_>>().into_iter().rev().collect()
            });
            scene.area(
                outline,
                if ripple % 2 == 0 {
                    theme.pick(0x9aa3ad, 0x5d6672)
                } else {
                    theme.pick(0xa9b1ba, 0x6a7480)
                },
            );
        }
        for flaw in &self.specimen.flaws {
            let at = pane.place(flaw.centre, 0.0);
            scene.area(
                [at, [at[0] - 0.26 * em, base - 0.5 * em], [at[0] + 0.26 * em, base - 0.5 * em]],
                theme.ink(),
            );
        }
    }
}

impl Figure for Surface<'_> {
    fn draw(&self, scene: &mut Scene) {
        let (specimen, em, theme, [width, height], units) =
            (self.specimen, scene.em(), scene.theme, scene.size, self.units);
        let cracks = &specimen.frames[specimen.frames.len() - 1].cracks;
        let reach = cracks
            .iter()
            .map(|crack| crack.centre.abs() + crack.half_length)
            .fold(specimen.weld_length.unwrap_or(0.0) / 2.0, f64::max);
        let extent = [(1.05 * reach).max(0.8 * specimen.thickness), specimen.thickness];
        let (left, top, room) = (2.8 * em, 4.9 * em, height - 10.6 * em);
        let along = ((width - left - em) / (2.0 * extent[0])).min(room / extent[1]);
        // A long weld is a thin strip, so its depth is drawn larger, with the true shape below.
        let stretch = (2.0 * (room / (along * extent[1]) - 1.15)).floor().clamp(2.0, 40.0) / 2.0;
        let pane = Pane {
            origin: [(left + width - em) / 2.0, top],
            scale: [along, along * stretch],
            extent,
        };
        self.draw_pane(scene, pane, true);
        self.draw_weld(scene, pane);
        let [edge, mut bottom] = pane.place(-extent[0], extent[1]);
        let ruler = Axis::linear("", Unit::Length, units)
            .within(0.0, extent[1])
            .ruler([0.0, extent[1]].into_iter(), (bottom - top) / (2.6 * em));
        for (place, label) in &ruler.ticks {
            scene.text(
                [edge - 0.4 * em, top + ruler.share_of_tick(*place) * (bottom - top)],
                label,
                theme.muted(),
                [1, 0],
            );
        }
        let stretched = if stretch > 1.0 {
            format!(", drawn × {stretch}; true shape below")
        } else {
            String::new()
        };
        let note = format!(
            "{} wide; depth in {}{stretched}",
            units.show(2.0 * extent[0], Unit::Length, 3),
            units.symbol(Unit::Length)
        );
        scene.text(
            [edge, bottom + 0.5 * em],
            &scene.fitted(&note, width - edge),
            theme.muted(),
            [-1, -1],
        );
        if stretch > 1.0 {
            self.draw_pane(
                scene,
                Pane { origin: [pane.origin[0], bottom + 2.0 * em], scale: [along; 2], extent },
                false,
            );
            bottom += along * extent[1] + 0.6 * em;
        }

        let now = &self.past()[self.past().len() - 1];
        let (deepest, count) = (now.deepest(), now.cracks.len());
        let life = if specimen.life.is_finite() {
            format!("of {}", units.show(specimen.life, Unit::Cycles, 3))
        } else {
            format!("{}; it never fails", units.symbol(Unit::Cycles))
        };
        scene.text(
            [edge, 0.4 * em],
            &format!("{} {life}", units.bare(now.cycles, Unit::Cycles, 3)),
            theme.ink(),
            [-1, -1],
        );
        let state = format!(
            "{count} crack{}, {} deep, a/c = {:.2}",
            if count == 1 { "" } else { "s" },
            units.show(deepest.depth, Unit::Length, 3),
            deepest.depth / deepest.half_length
        );
        scene.text([edge, 1.75 * em], &state, theme.muted(), [-1, -1]);
        let (bar, y) =
            ([edge, pane.place(extent[0], 0.0)[0]], (bottom + 2.4 * em).min(height - 2.3 * em));
        for share in evenly_spaced(0.0, 0.99, 100) {
            scene.rectangle(
                [bar[0] + share * (bar[1] - bar[0]), y],
                [bar[1], y + 0.55 * em],
                Colour::along(&AGE, share),
            );
        }
        let x = bar[0] + now.cycles / self.duration() * (bar[1] - bar[0]);
        scene.line([[x, y - 0.25 * em], [x, y + 0.8 * em]], FRONT, 2.0);
        scene.text([bar[0], y + em], "cracked when new", theme.muted(), [-1, -1]);
        scene.text(
            [bar[1], y + em],
            &format!("at {}", units.show(self.duration(), Unit::Cycles, 3)),
            theme.muted(),
            [1, -1],
        );
        for crack in &now.cracks {
            let lines = || {
                vec![
                    format!("Depth {}", units.show(crack.depth, Unit::Length, 3)),
                    format!("Length {}", units.show(2.0 * crack.half_length, Unit::Length, 3)),
                ]
            };
            scene.offer(pane.place(crack.centre, crack.depth), lines);
        }
    }

    fn table(&self) -> Table {
        let length = |value| value_cell(value, Unit::Length, self.units);
        let row = |frame: &Frame| {
            vec![
                value_cell(frame.cycles, Unit::Cycles, self.units),
                Cell::number(frame.cracks.len() as f64, 4),
                length(frame.deepest().depth),
                length(2.0 * frame.deepest().half_length),
            ]
        };
        let heading = |label, unit| self.units.heading(label, unit);
        Table::new(
            "",
            &[
                heading("Time", Unit::Cycles),
                "Cracks".into(),
                heading("Greatest depth", Unit::Length),
                heading("Its length", Unit::Length),
            ],
            self.specimen.frames.iter().step_by(4).map(row),
        )
    }
}
