//! Does the tasks of an analysis, on any thread.

use std::ops::Range;

use super::task::{Followed, Reply, Source, Task, Work, decode, encode};
use crate::case::{Joint, Portable};
use crate::math::reliability::{Net, Outcome, PROBLEMS, Response, Weighed};
use crate::model::{Measure, Measured};

/// Tasks come in runs, so a few models are worth keeping.
const JOINTS_KEPT: usize = 8;

#[derive(Default)]
pub struct Worker {
    /// The newest first.
    recent: Vec<Opened>,
}

struct Opened {
    setup: Portable,
    measure: Measure,
    joint: Joint,
}

impl Worker {
    pub fn perform(&mut self, task: &[u8]) -> Vec<u8> {
        encode(&match decode(task) {
            Task::Pause => Reply::Paused,
            Task::Work { source: Source::Case { setup, measure }, work } => {
                work_on(self.joint(setup, measure), work)
            }
            Task::Work { source: Source::Problem(index), work: Work::Job(job) } => {
                Reply::Job(job.run(&PROBLEMS[index]))
            }
            Task::Work { source: Source::Problem(_), .. } => {
                unreachable!("a problem only takes jobs")
            }
        })
    }

    fn joint(&mut self, setup: Portable, measure: Measure) -> &Joint {
        let is_wanted = |opened: &Opened| opened.setup == setup && opened.measure == measure;
        let index = self.recent.iter().position(is_wanted).unwrap_or_else(|| {
            let joint = setup.open().and_then(|setup| Joint::new(&setup, measure));
            let joint = joint.expect("the sender built the same joint from the same inputs");
            self.recent.truncate(JOINTS_KEPT - 1);
            self.recent.insert(0, Opened { setup, measure, joint });
            0
        });
        &self.recent[index].joint
    }
}

#[cfg(test)]
pub(super) fn perform_with(
    model: &std::rc::Rc<dyn crate::model::LifeModel>,
    task: &[u8],
) -> Vec<u8> {
    match decode(task) {
        Task::Work { source: Source::Case { measure, .. }, work } => {
            encode(&work_on(&Joint::Site(Measured { model: model.clone(), measure }), work))
        }
        _ => Worker::default().perform(task),
    }
}

fn work_on(joint: &Joint, work: Work) -> Reply {
    match work {
        Work::Job(job) => Reply::Job(job.run(joint.response())),
        Work::AtMeans => {
            let at_means = |site: &Measured| site.model.at_means(site.measure).value;
            Reply::AtMeans(joint.sites().into_iter().map(at_means).fold(f64::INFINITY, f64::min))
        }
        Work::Follow { net, samples, times } => {
            Reply::Followed(follow(joint.sites()[0], &net, samples, &times))
        }
        Work::Portrait { seed, horizon } => {
            Reply::Portrait(joint.sites()[0].model.portrait(seed, horizon).into())
        }
    }
}

fn follow(site: &Measured, net: &Net, samples: Range<u64>, times: &[f64]) -> Vec<Followed> {
    let mut cracks = Vec::new();
    net.draw(samples, site.dimension(), |points, weights| {
        let mut outcomes = vec![Outcome::default(); weights.len()];
        let histories = site.model.follow(times, points, &mut outcomes);
        for ((outcome, &weight), history) in outcomes.into_iter().zip(weights).zip(histories) {
            cracks.push(Followed { sample: Weighed { outcome, weight }, history });
        }
    });
    cracks
}
