//! A bar on standard error, if that is a terminal. It is wiped when the work ends.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const STEPS: u64 = 1000;

pub struct Progress(ProgressBar);

impl Progress {
    pub fn on_a_terminal() -> Self {
        let style = ProgressStyle::with_template("Computing [{bar:30}] {percent:>3} %  {elapsed}");
        let style = style.expect("the template is fixed").progress_chars("=> ");
        Self(ProgressBar::new(STEPS).with_style(style).with_finish(ProgressFinish::AndClear))
    }

    /// `share` is an estimate from 0 to 1. The bar never goes back.
    pub fn show(&self, share: f64) {
        self.0.set_position(self.0.position().max((share * STEPS as f64) as u64));
    }
}
