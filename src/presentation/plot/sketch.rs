//! A labelled sketch of the joint, to scale.

use std::f64::consts::PI;

use super::scene::{Anchor, Dash, Place, Scene};
use crate::input::schema::{Unit, Units};
use crate::input::text::show;
use crate::math::numerics::evenly_spaced;
use crate::model::outline::{Dimension, Outline};
use crate::model::{CrackFacts, Facts};

/// The labels of the inputs that an outline measures, by their symbols.
pub const NAMES: [(&str, &str); 10] = [
    ("T", "Thickness"),
    ("B", "Thickness"),
    ("W", "Width"),
    ("L", "Weld footprint"),
    ("θ", "Weld angle"),
    ("Z", "Weld leg"),
    ("h", "Weld leg"),
    ("e", "Misalignment"),
    ("Tcp", "Cover plate"),
    ("d", "Depth"),
];
/// Across a wall in bending.
const ARROWS: usize = 5;

/// A model without cracks has no sketch.
pub fn draw(scene: &mut Scene, facts: &Facts, units: Units) {
    let Some(cracks) = &facts.cracks else { return };
    let outline = &cracks.outline;
    let view = View::fitting(scene, outline);
    draw_metal(scene, &view, outline);
    if facts.peened_from.is_some() {
        draw_dent(scene, view.place(outline.origin));
    }
    draw_crack(scene, &view, cracks);
    draw_loads(scene, &view, facts, cracks);
    for dimension in outline.dimensions.iter().filter(|dimension| dimension.value != 0.0) {
        draw_dimension(scene, &view, dimension, units);
    }
    write_captions(scene, facts, cracks, units);
}

/// From the outline's millimetres, with y upward, to the scene.
struct View {
    /// The middle of the outline, and where it is drawn.
    middle: Place,
    centre: Place,
    scale: f64,
    /// The outline's lowest and highest y.
    bottom: f64,
    top: f64,
    side_margin: f64,
}

impl View {
    fn fitting(scene: &Scene, outline: &Outline) -> Self {
        let em = scene.em();
        let corners = || outline.steel.iter().chain(&outline.welds).flatten().copied();
        let extreme = |choose: fn(f64, f64) -> f64| {
            let merge =
                |[x, y]: Place, [other_x, other_y]: Place| [choose(x, other_x), choose(y, other_y)];
            corners().reduce(merge).unwrap_or_default()
        };
        let [left, bottom] = extreme(f64::min);
        let [right, top] = extreme(f64::max);
        let [side_margin, end_margin] = [2.2 * em, 3.1 * em];
        let across = (scene.width() - 2.0 * side_margin) / (right - left);
        let down = (scene.height() - 2.0 * end_margin) / (top - bottom);
        Self {
            middle: [(left + right) / 2.0, (bottom + top) / 2.0],
            // The labels take more room below than above.
            centre: [scene.width() / 2.0, scene.height() / 2.0 - 1.1 * em],
            scale: across.min(down),
            bottom,
            top,
            side_margin,
        }
    }

    fn place(&self, [x, y]: Place) -> Place {
        let [middle_x, middle_y] = self.middle;
        let [centre_x, centre_y] = self.centre;
        [centre_x + (x - middle_x) * self.scale, centre_y - (y - middle_y) * self.scale]
    }
}

fn draw_metal(scene: &mut Scene, view: &View, outline: &Outline) {
    let theme = scene.theme;
    let steel = theme.light_or_dark(0xdfe3e8, 0x39414b);
    let weld = theme.light_or_dark(0xaab2bc, 0x66707c);
    for (shapes, fill) in [(&outline.steel, steel), (&outline.welds, weld)] {
        for shape in shapes {
            let closed = shape.iter().chain(shape.first());
            let points: Vec<Place> = closed.map(|&corner| view.place(corner)).collect();
            scene.area(points.clone(), fill);
            scene.line(points, theme.muted(), 1.0);
        }
    }
}

fn draw_dent(scene: &mut Scene, [x, y]: Place) {
    let em = scene.em();
    let rim = |angle: f64| [x + 0.75 * em * libm::cos(angle), y + 0.42 * em * libm::sin(angle)];
    let dent: Vec<Place> = evenly_spaced(0.0, PI, 12).map(rim).collect();
    scene.area(dent, scene.theme.series(0).faded(0.6));
}

/// The flaw, and dashed, its way to the failure depth.
fn draw_crack(scene: &mut Scene, view: &View, cracks: &CrackFacts) {
    let [x, y] = view.place(cracks.outline.origin);
    let [_, level] = cracks.outline.origin;
    let shortest = 0.4 * scene.em();
    let drawn = |length: f64| (length.min(level - view.bottom) * view.scale).max(shortest);
    let ends = |depth: f64| {
        if !cracks.outline.centred {
            return [[x, y], [x, y + drawn(depth)]];
        }
        // A flaw that has reached the face goes on downward alone.
        let upward = depth.min(view.top - level);
        [[x, y - drawn(upward)], [x, y + drawn(2.0 * depth - upward)]]
    };
    let red = scene.theme.series(1);
    if let Some(depth) = cracks.failure_depth {
        scene.dashed(ends(depth), red, 1.2, Dash { length: 3.0, gap: 2.5 });
    }
    scene.line(ends(cracks.initial_depth), red, 2.6);
}

/// The arrows' lengths are the stress through the wall.
fn draw_loads(scene: &mut Scene, view: &View, facts: &Facts, cracks: &CrackFacts) {
    let sign = if facts.loading.is_compressive { -1.0 } else { 1.0 };
    let heights: Vec<f64> =
        if cracks.bending > 0.0 { evenly_spaced(1.0, -1.0, ARROWS).collect() } else { vec![0.0] };
    let half_wall = -cracks.outline.loaded[0][1];
    let ink = scene.theme.ink();
    for ([x, middle], outward) in cracks.outline.loaded.into_iter().zip([-1.0, 1.0]) {
        for &height in &heights {
            let stress = sign * (1.0 - cracks.bending * (1.0 - height));
            let [face, y] = view.place([x, middle + 0.9 * height * half_wall]);
            let [near, far] = [0.1, 0.1 + 0.8 * stress.abs().min(1.1)]
                .map(|share| [face + outward * share * view.side_margin, y]);
            match stress {
                0.25.. => scene.arrow(near, far, ink, 1.2),
                ..-0.25 => scene.arrow(far, near, ink, 1.2),
                _ => scene.line([near, far], ink, 1.2),
            }
        }
    }
}

fn label(symbol: &str, value: f64, unit: Unit, units: Units) -> String {
    format!("{symbol} {}", units.show(value, unit, 3))
}

fn draw_dimension(scene: &mut Scene, view: &View, dimension: &Dimension, units: Units) {
    let from @ [from_x, from_y] = view.place(dimension.from);
    let to @ [to_x, to_y] = view.place(dimension.to);
    let middle @ [x, y] = [(from_x + to_x) / 2.0, (from_y + to_y) / 2.0];
    if from != to {
        scene.arrow(middle, from, scene.theme.muted(), 0.8);
        scene.arrow(middle, to, scene.theme.muted(), 0.8);
    }
    let em = scene.em();
    let name = NAMES.iter().find(|(symbol, _)| *symbol == dimension.symbol);
    let name = name.map_or("", |(_, name)| name);
    let value = label(dimension.symbol, dimension.value, dimension.unit, units);
    let ink = scene.theme.ink();
    if from == to {
        scene.text([x - 0.2 * em, y], &format!("{name} {value}"), ink, Anchor::BottomRight);
    } else if from_x == to_x {
        // Where the right would be off the picture, the words go to the left of the line.
        let width = scene.text_width(name).max(scene.text_width(&value));
        let has_room = x + width + 0.5 * em < scene.width();
        let (gap, anchor) = if has_room { (0.35, Anchor::Left) } else { (-0.35, Anchor::Right) };
        // A depth starts at a face, which must not strike through its name.
        let y = if name == "Depth" { y.max(from_y.min(to_y) + 1.4 * em) } else { y };
        scene.text([x + gap * em, y - 0.6 * em], name, ink, anchor);
        scene.text([x + gap * em, y + 0.6 * em], &value, ink, anchor);
    } else {
        scene.text([x, y + 0.35 * em], &format!("{name} {value}"), ink, Anchor::Top);
    }
}

fn write_captions(scene: &mut Scene, facts: &Facts, cracks: &CrackFacts, units: Units) {
    let em = scene.em();
    let theme = scene.theme;
    let name =
        if facts.loading.is_spectrum { "Equivalent range Δσ" } else { "Stress range Δσ" };
    let mut stress = label(name, facts.loading.reference_stress, Unit::Stress, units);
    if cracks.bending > 0.0 {
        stress += &format!(", {} bending", show::percent(cracks.bending));
    }
    scene.text([0.3 * em, 0.4 * em], &stress, theme.ink(), Anchor::TopLeft);
    let name =
        if facts.starts_from_a_finding() { "Measured depth a" } else { "Initial depth a₀" };
    let mut sizes = label(name, cracks.initial_depth, Unit::Length, units);
    if let Some(depth) = cracks.failure_depth {
        sizes += &label(", fails at", depth, Unit::Length, units);
    }
    scene.text([0.3 * em, scene.height() - 0.2 * em], &sizes, theme.series(1), Anchor::BottomLeft);
    if facts.peened_from.is_some() {
        let corner = [scene.width() - 0.3 * em, scene.height() - 0.2 * em];
        scene.text(corner, "peened", theme.series(0), Anchor::BottomRight);
    }
}
