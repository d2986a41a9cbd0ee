//! A labelled sketch of the joint, to scale.

use super::scene::{Anchor, Dash, Place, Scene};
use crate::case::Setup;
use crate::input::schema::{Unit, Units};
use crate::model::failure::{self, FAILURE};
use crate::model::flaws::{self, FLAWS};
use crate::model::geometry::{Dimension, GEOMETRY};

/// Without `units` it has no labels, as a thumbnail.
pub fn draw(scene: &mut Scene, setup: &Setup, units: Option<Units>) {
    let (model, em, theme) = (&setup.model, scene.em(), scene.theme);
    let outline = (model.description.outline)(model.means().child(&GEOMETRY));
    let corners = || outline.steel.iter().chain(&outline.welds).flatten();
    let [low, high] = [f64::min, f64::max].map(|pick| {
        [0, 1].map(|axis| corners().map(|corner| corner[axis]).reduce(pick).unwrap_or(0.0))
    });
    let margin = if units.is_some() { [2.2 * em, 2.9 * em] } else { [0.9 * em, 0.6 * em] };
    let scale = [0, 1]
        .map(|axis| (scene.size[axis] - 2.0 * margin[axis]) / (high[axis] - low[axis]))
        .into_iter()
        .fold(f64::MAX, f64::min);
    // The labels take more room below than above.
    let centre =
        [scene.size[0] / 2.0, scene.size[1] / 2.0 - if units.is_some() { 0.9 * em } else { 0.0 }];
    let place = |[x, y]: Place| {
        [
            centre[0] + (x - (low[0] + high[0]) / 2.0) * scale,
            centre[1] - (y - (low[1] + high[1]) / 2.0) * scale,
        ]
    };
    for (shapes, fill) in [
        (&outline.steel, theme.light_or_dark(0xdfe3e8, 0x39414b)),
        (&outline.welds, theme.light_or_dark(0xaab2bc, 0x66707c)),
    ] {
        for shape in shapes {
            let points: Vec<Place> =
                shape.iter().chain(shape.first()).copied().map(place).collect();
            scene.area(points.clone(), fill);
            scene.line(points, theme.muted(), 1.0);
        }
    }
    let (origin, red) = (place(outline.origin), theme.series(1));
    if setup.is_peened() {
        let dent =
            crate::math::numerics::evenly_spaced(0.0, std::f64::consts::PI, 12).map(|angle| {
                [origin[0] + 0.75 * em * libm::cos(angle), origin[1] + 0.42 * em * libm::sin(angle)]
            });
        scene.area(dent.collect::<Vec<_>>(), theme.series(0).faded(0.6));
    }
    let (flaw, critical) = (
        model.mean_of(&FLAWS, &flaws::DEPTH).unwrap_or(0.0),
        model.mean_of(&FAILURE, &failure::DEPTH),
    );
    let ends = |depth: f64| {
        let length = (depth.min(outline.origin[1] - low[1]) * scale).max(0.4 * em);
        [
            [origin[0], origin[1] - if outline.centred { length } else { 0.0 }],
            [origin[0], origin[1] + length],
        ]
    };
    critical
        .into_iter()
        .for_each(|depth| scene.dashed(ends(depth), red, 1.2, Dash { length: 3.0, gap: 2.5 }));
    scene.line(ends(flaw), red, 2.6);
    for (end, outward) in outline.loaded.map(place).into_iter().zip([-1.0, 1.0]) {
        scene.arrow(
            [end[0] + outward * 0.15 * margin[0], end[1]],
            [end[0] + outward * 0.9 * margin[0], end[1]],
            theme.ink(),
            1.5,
        );
    }
    let Some(units) = units else { return };
    let label =
        |symbol: &str, value: f64, unit: Unit| format!("{symbol} {}", units.show(value, unit, 3));
    for &Dimension { from, to, symbol, value, unit } in &outline.dimensions {
        let ([from, to], text) = ([from, to].map(place), label(symbol, value, unit));
        let middle = [0, 1].map(|axis| (from[axis] + to[axis]) / 2.0);
        if from != to {
            [from, to].into_iter().for_each(|end| scene.arrow(middle, end, theme.muted(), 0.8));
        }
        let (offset, anchor) = if from == to {
            ([-0.2, 0.0], Anchor::BottomRight)
        } else if from[0] == to[0] {
            ([0.35, 0.0], Anchor::Left)
        } else {
            ([0.0, 0.35], Anchor::Top)
        };
        scene.text(
            [middle[0] + offset[0] * em, middle[1] + offset[1] * em],
            &text,
            theme.ink(),
            anchor,
        );
    }
    let stress = if setup.case["loading"]["type"] == "histogram"
        || setup.case["loading"]["type"] == "weibull"
    {
        "Δσ equivalent"
    } else {
        "Δσ"
    };
    scene.text(
        [0.3 * em, 0.4 * em],
        &label(stress, model.reference_stress(), Unit::Stress),
        theme.ink(),
        Anchor::TopLeft,
    );
    let sizes = [
        Some(label("a₀", flaw, Unit::Length)),
        critical.map(|depth| label("fails at", depth, Unit::Length)),
    ];
    scene.text(
        [0.3 * em, scene.size[1] - 0.2 * em],
        &sizes.into_iter().flatten().collect::<Vec<_>>().join(", "),
        red,
        Anchor::BottomLeft,
    );
    if setup.is_peened() {
        scene.text(
            [scene.size[0] - 0.3 * em, 0.4 * em],
            "peened toe",
            theme.series(0),
            Anchor::TopRight,
        );
    }
}
