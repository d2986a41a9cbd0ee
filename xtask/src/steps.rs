//! Names and times the steps of a long command, and shows that it is still working.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

const HEARTBEAT: Duration = Duration::from_secs(20);

struct Step {
    title: &'static str,
    start: Instant,
}

/// The steps in hand. Several threads may each run one.
#[derive(Default)]
pub struct Steps {
    running: Mutex<Vec<Step>>,
}

impl Steps {
    /// Does `work`, and meanwhile names its running steps at every heartbeat.
    pub fn with_heartbeat(work: impl FnOnce(&Self) -> Result<()>) -> Result<()> {
        let steps = &Self::default();
        std::thread::scope(|scope| {
            // The heartbeat ends when the sender is dropped.
            let (_working, finished) = mpsc::channel::<()>();
            scope.spawn(move || {
                while finished.recv_timeout(HEARTBEAT) == Err(RecvTimeoutError::Timeout) {
                    eprintln!("== Still running: {}", steps.describe());
                }
            });
            work(steps)
        })
    }

    pub fn run<T>(&self, title: &'static str, work: impl FnOnce() -> Result<T>) -> Result<T> {
        eprintln!("\n== {title}");
        let start = Instant::now();
        self.running().push(Step { title, start });
        let result = work().context(title);
        self.running().retain(|step| step.title != title);
        let outcome = if result.is_ok() { "done in" } else { "failed after" };
        eprintln!("== {title}: {outcome} {} s", start.elapsed().as_secs());
        result
    }

    fn describe(&self) -> String {
        let describe =
            |step: &Step| format!("{} ({} s)", step.title, step.start.elapsed().as_secs());
        self.running().iter().map(describe).collect::<Vec<_>>().join(", ")
    }

    fn running(&self) -> MutexGuard<'_, Vec<Step>> {
        self.running.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
