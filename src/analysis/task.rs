//! What goes to a worker and comes back, and the worker itself.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::case::{Setup, system};
use crate::input::schema::Units;
use crate::math::reliability::{Job, Output, PROBLEMS, Response, Series};
use crate::model::portrait::{Portrait, portrait};
use crate::model::{Measure, Measured};

/// A response, in a form that can be sent.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Source {
    /// The JSON of a case that has been validated.
    Case { json: Rc<str>, stress_scale: f64, measure: Measure },
    /// An index into the problems with known answers.
    Problem(usize),
}

#[derive(Serialize, Deserialize)]
pub enum Work {
    Job(Job),
    AtMeans,
    Portrait { seed: Option<u64>, horizon: f64 },
}

#[derive(Serialize, Deserialize)]
pub struct Task {
    pub source: Source,
    pub work: Work,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Job(Output),
    AtMeans(f64),
    Portrait(Box<Portrait>),
}

/// Binary, because JSON cannot carry an infinite life.
pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).expect("messages hold plain data")
}

pub fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> T {
    postcard::from_bytes(bytes).expect("both ends are the same program")
}

enum Loaded {
    Site(Measured),
    System(Series<Measured>),
    Problem(usize),
}

impl Loaded {
    fn new(source: &Source) -> crate::error::Result<Self> {
        let (json, stress_scale, measure) = match source {
            Source::Case { json, stress_scale, measure } => (json, *stress_scale, *measure),
            Source::Problem(index) => return Ok(Self::Problem(*index)),
        };
        let setup = Setup::build(
            Rc::new(crate::case::file::read(json.as_bytes())?),
            stress_scale,
            &[],
            Units::default(),
        )?;
        Ok(if setup.is_system() {
            Self::System(system::series(&setup, measure)?)
        } else {
            Self::Site(Measured { model: setup.model, measure })
        })
    }

    fn response(&self) -> &dyn Response {
        match self {
            Self::Site(site) => site,
            Self::System(series) => series,
            Self::Problem(index) => &PROBLEMS[*index],
        }
    }

    fn sites(&self) -> Vec<&Measured> {
        match self {
            Self::Site(site) => vec![site],
            Self::System(series) => series.members.iter().map(|member| &member.response).collect(),
            Self::Problem(_) => Vec::new(),
        }
    }
}

/// Does tasks. It keeps the last few models, since tasks come in runs.
#[derive(Default)]
pub struct Worker {
    recent: Vec<(Source, Loaded)>,
}

impl Worker {
    pub fn perform(&mut self, task: &[u8]) -> Vec<u8> {
        let Task { source, work } = decode(task);
        let index = self.recent.iter().position(|known| known.0 == source).unwrap_or_else(|| {
            self.recent.truncate(7);
            let loaded = Loaded::new(&source).expect("validated before it was sent");
            self.recent.insert(0, (source, loaded));
            0
        });
        let loaded = &self.recent[index].1;
        encode(&match work {
            Work::Job(job) => Reply::Job(job.run(loaded.response())),
            Work::AtMeans => Reply::AtMeans(
                loaded
                    .sites()
                    .iter()
                    .map(|site| site.at_means().value)
                    .fold(f64::INFINITY, f64::min),
            ),
            Work::Portrait { seed, horizon } => {
                Reply::Portrait(portrait(&loaded.sites()[0].model, seed, horizon).into())
            }
        })
    }
}
