//! The queue between an analysis and whoever runs its tasks.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Wake, Waker};

use futures::FutureExt;
use futures::channel::oneshot::{Sender, channel};
use futures::future::LocalBoxFuture;

use super::task::{self, Reply, Source, Task, Work};
use crate::case::Setup;
use crate::math::reliability::{Output, Strategy};

#[derive(Default)]
struct Queue {
    waiting: RefCell<VecDeque<(Task, Sender<Reply>)>>,
    lives: Cell<u64>,
    expected_lives: Cell<f64>,
}

#[derive(Default)]
pub struct Pool {
    queue: Rc<Queue>,
    lives: Cell<u64>,
}

impl Pool {
    /// The same queue, with a count of lives of its own.
    pub fn branch(&self) -> Self {
        Self { queue: self.queue.clone(), lives: Cell::new(0) }
    }

    pub async fn ask(&self, task: Task) -> Reply {
        let (sender, receiver) = channel();
        self.queue.waiting.borrow_mut().push_back((task, sender));
        let reply = receiver.await.expect("the driver outlives its analysis");
        let lives = match &reply {
            Reply::Job(Output::Tally(tally)) => tally.evaluations,
            Reply::Job(Output::Values(values)) => values.len() as u64,
            _ => 0,
        };
        [&self.lives, &self.queue.lives]
            .into_iter()
            .for_each(|count| count.update(|count| count + lives));
        reply
    }

    /// Lets the thread do something else, by waiting for the smallest task there is.
    pub async fn pause(&self) {
        self.ask(Task { source: Source::Problem(0), work: Work::AtMeans }).await;
    }

    /// Announces runs of a case's own method, for the progress bar.
    pub fn expect(&self, setup: &Setup, runs: usize) {
        let budgets = match setup.settings.strategy {
            Some(Strategy::Auto) => 2.0 + f64::from(setup.model.has_random_row()),
            Some(Strategy::MonteCarlo) => 1.0,
            Some(Strategy::ImportanceSampling | Strategy::SubsetSimulation) => {
                1.0 + setup.settings.at_cycles.len() as f64
            }
            Some(Strategy::Form) | None => 0.0,
        };
        self.expect_lives(runs as f64 * budgets * setup.settings.samples as f64);
    }

    pub fn expect_lives(&self, lives: f64) {
        self.queue.expected_lives.update(|expected| expected + lives);
    }

    /// The sampled lives so far.
    pub fn lives(&self) -> u64 {
        self.lives.get()
    }
}

struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Runs one analysis as far as the replies so far allow. Dropping it cancels the analysis.
pub struct Driver {
    /// Absent once it has ended.
    analysis: Option<LocalBoxFuture<'static, ()>>,
    queue: Rc<Queue>,
    /// A few for each worker.
    out: Vec<(u32, Sender<Reply>)>,
}

impl Driver {
    pub fn new(analysis: impl AsyncFnOnce(&Pool) + 'static) -> Self {
        let pool = Pool::default();
        let queue = pool.queue.clone();
        let mut driver = Self {
            analysis: Some(async move { analysis(&pool).await }.boxed_local()),
            queue,
            out: Vec::new(),
        };
        driver.advance();
        driver
    }

    pub fn is_done(&self) -> bool {
        self.analysis.is_none()
    }

    /// From 0 to 1. It is an estimate, and reaches 1 only at the end.
    pub fn progress(&self) -> f64 {
        if self.is_done() {
            1.0
        } else {
            (self.queue.lives.get() as f64 / self.queue.expected_lives.get().max(1.0)).min(0.99)
        }
    }

    /// The next task, encoded. Its reply must come back under the same `id`.
    pub fn next_task(&mut self, id: u32) -> Option<Vec<u8>> {
        self.analysis.as_ref()?;
        let (task, sender) = self.queue.waiting.borrow_mut().pop_front()?;
        self.out.push((id, sender));
        Some(task::encode(&task))
    }

    pub fn awaits(&self, id: u32) -> bool {
        !self.is_done() && self.out.iter().any(|own| own.0 == id)
    }

    /// Ignores a reply that it is not waiting for.
    pub fn receive(&mut self, id: u32, reply: &[u8]) {
        let own = self.out.extract_if(.., |own| own.0 == id).next();
        if own.is_some_and(|(_, sender)| sender.send(task::decode(reply)).is_ok()) {
            self.advance();
        }
    }

    fn advance(&mut self) {
        let woken = Arc::new(Woken(AtomicBool::new(true)));
        let waker = Waker::from(woken.clone());
        // A future may yield although it could go on; it then wakes itself.
        while woken.0.swap(false, Ordering::Relaxed) {
            self.analysis.take_if(|analysis| {
                analysis.poll_unpin(&mut Context::from_waker(&waker)).is_ready()
            });
        }
    }

    /// Does all tasks on this thread.
    pub fn finish_here(&mut self) {
        let mut worker = task::Worker::default();
        while let Some(task) = self.next_task(0) {
            self.receive(0, &worker.perform(&task));
        }
    }

    /// Does all tasks on `threads` new threads, and reports the progress on this one.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn finish_on_threads(&mut self, threads: usize, progress: &mut dyn FnMut(f64)) {
        use std::sync::{Mutex, mpsc};
        let ((tasks, inbox), (outbox, replies)) =
            (mpsc::channel::<(u32, Vec<u8>)>(), mpsc::channel());
        let inbox = Mutex::new(inbox);
        std::thread::scope(|scope| {
            // Owned here, so that the threads end when this closure does, also by a panic.
            let tasks = tasks;
            for outbox in vec![outbox; threads] {
                let next = || inbox.lock().ok()?.recv().ok();
                scope.spawn(move || {
                    let mut worker = task::Worker::default();
                    while let Some((id, task)) = next() {
                        let reply = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
                            worker.perform(&task)
                        }));
                        _ = outbox.send((id, reply));
                    }
                });
            }
            let mut id: u32 = 0;
            while !self.is_done() {
                while let Some(task) =
                    (self.out.len() < 2 * threads).then(|| self.next_task(id)).flatten()
                {
                    _ = tasks.send((id, task));
                    id = id.wrapping_add(1);
                }
                let (id, reply) =
                    replies.recv().expect("the threads live as long as there are tasks");
                self.receive(id, &reply.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
                progress(self.progress());
            }
        });
    }
}
