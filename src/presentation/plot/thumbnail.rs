//! A figure as a small picture without words, for the gallery.

use super::colour::Theme;
use super::figure::Figure;
use super::render;
use super::scene::{Mark, Place, Scene};

const SIZE: [f64; 2] = [320.0, 200.0];
/// No word is drawn, but lines and margins go with the size of the text.
const THEME: Theme = Theme { dark: false, text_size: 14.0 };
/// For figures that leave room for many lines of text.
const THEME_OF_GRIDS: Theme = Theme { text_size: 4.0, ..THEME };
/// In pixels. A point that bends its line by less is left out.
const FINEST_BEND: f64 = 0.6;

/// As SVG, on no background.
pub fn svg(figure: &dyn Figure) -> String {
    let drawn = |theme: Theme| {
        let mut scene = Scene::new(SIZE, theme, None);
        scene.is_thumbnail = true;
        scene.marks.clear();
        figure.draw(&mut scene);
        scene
    };
    let mut scene = drawn(THEME);
    if !scene.marks.iter().any(|mark| matches!(mark, Mark::Mesh(_))) {
        scene = drawn(THEME_OF_GRIDS);
    }
    scene.marks = scene.marks.into_iter().filter_map(plain).collect();
    render::svg(&scene).replace('\n', "")
}

fn plain(mark: Mark) -> Option<Mark> {
    Some(match mark {
        Mark::Text(_) => return None,
        Mark::Mesh(mesh) => {
            let [[left, top], [right, bottom]] = mesh.corners;
            let points = vec![[left, top], [left, bottom], [right, bottom]];
            Mark::Line { points, colour: THEME.muted(), width: 1.0, dash: None }
        }
        // plotters would write each dash as a line of its own.
        Mark::Line { points, colour, width, dash } => {
            let colour = if dash.is_some() { colour.faded(0.45) } else { colour };
            Mark::Line { points: thinned(&points), colour, width, dash: None }
        }
        Mark::Area { points, .. } if points.is_empty() => return None,
        Mark::Area { points, colour } => Mark::Area { points: thinned(&points), colour },
        dot @ Mark::Dot { .. } => dot,
    })
}

/// By the method of Ramer, Douglas and Peucker.
fn thinned(points: &[Place]) -> Vec<Place> {
    let [first, ref between @ .., last] = *points else { return points.to_vec() };
    let offsets = between.iter().map(|&point| offset(point, first, last)).enumerate();
    match offsets.max_by(|(_, one), (_, other)| one.total_cmp(other)) {
        Some((index, offset)) if offset > FINEST_BEND => {
            [&thinned(&points[..index + 2])[..], &thinned(&points[index + 1..])[1..]].concat()
        }
        _ => vec![first, last],
    }
}

/// The distance of a point from the straight line between two others.
fn offset([x, y]: Place, [start_x, start_y]: Place, [end_x, end_y]: Place) -> f64 {
    let [across, down] = [end_x - start_x, end_y - start_y];
    let along = ((x - start_x) * across + (y - start_y) * down) / (across * across + down * down);
    let along = if along.is_finite() { along.clamp(0.0, 1.0) } else { 0.0 };
    libm::hypot(x - start_x - along * across, y - start_y - along * down)
}
