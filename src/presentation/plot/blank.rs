//! Says why there is no picture, in the place of one.

use super::figure::Figure;
use super::scene::{Anchor, Scene};
use crate::presentation::table::Table;

/// In em.
const LONGEST_LINE: f64 = 34.0;
const LINE_HEIGHT: f64 = 1.45;

pub struct Blank(pub String);

impl Figure for Blank {
    fn draw(&self, scene: &mut Scene) {
        let em = scene.em();
        let width = (scene.width() - 2.0 * em).min(LONGEST_LINE * em);
        let mut lines: Vec<String> = Vec::new();
        for word in self.0.split(' ') {
            match lines.last_mut() {
                Some(line) if scene.text_width(&format!("{line} {word}")) <= width => {
                    *line += &format!(" {word}");
                }
                _ => lines.push(word.into()),
            }
        }
        let top = (scene.height() - LINE_HEIGHT * em * lines.len() as f64) / 2.0;
        for (index, line) in lines.iter().enumerate() {
            let place = [scene.width() / 2.0, top + LINE_HEIGHT * em * index as f64];
            scene.text(place, line, scene.theme.ink(), Anchor::Top);
        }
    }

    fn table(&self) -> Table {
        Table::of_text("", &["Nothing to draw"], [vec![self.0.clone()]])
    }
}
