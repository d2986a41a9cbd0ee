//! The legend across the top of a figure. That of plotters is one column within the axes, which
//! with many series or on a phone would cover the data.

use super::pen::{Pen, Stroke};
use super::scene::{Anchor, Place, Scene};

/// In em.
const ROW_HEIGHT: f64 = 1.35;
/// No row is added once the legend takes this share of the figure's height.
const MOST_HEIGHT: f64 = 0.2;

pub struct Entry<'a> {
    pub name: &'a str,
    pub pen: Pen,
}

/// Draws the entries in rows, and returns the height that they take.
pub fn draw(scene: &mut Scene, entries: &[Entry], left: f64) -> f64 {
    let em = scene.em();
    if scene.is_thumbnail {
        return em;
    }
    let right = scene.width() - 0.5 * em;
    let mut x = left;
    let mut y = em;
    for (index, entry) in entries.iter().enumerate() {
        let name = scene.fitted(entry.name, right - left - 2.4 * em);
        let width = 2.3 * em + scene.text_width(&name);
        if x + width > right && x > left {
            let next_row = y + ROW_HEIGHT * em;
            if y > MOST_HEIGHT * scene.height() {
                let rest = format!("and {} more: see the table", entries.len() - index);
                scene.text([left, next_row], &rest, scene.theme.muted(), Anchor::Left);
                return y + 2.4 * em;
            }
            x = left;
            y = next_row;
        }
        draw_sample(scene, entry.pen, [x, y]);
        scene.text([x + 2.2 * em, y], &name, scene.theme.ink(), Anchor::Left);
        x += width + 1.2 * em;
    }
    if entries.is_empty() { em } else { y + 1.1 * em }
}

fn draw_sample(scene: &mut Scene, pen: Pen, [left, y]: Place) {
    let em = scene.em();
    let right = left + 1.8 * em;
    match pen.stroke {
        Stroke::Solid | Stroke::Dashed | Stroke::Dotted => {
            pen.trace(scene, vec![[left, y], [right, y]]);
        }
        Stroke::Dots | Stroke::Specks | Stroke::Arrows => {
            pen.trace(scene, vec![[left + 0.6 * em, y]])
        }
        Stroke::Filled => {
            let colour = pen.colour(scene).faded(0.55);
            scene.rectangle([left, y - 0.4 * em], [right, y + 0.4 * em], colour);
        }
    }
}
