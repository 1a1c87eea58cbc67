//! Does jobs on several threads, and hands their results on in order.

use std::collections::VecDeque;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

/// Keeps every thread busy while the results wait for their turn.
const JOBS_FOR_A_THREAD: usize = 2;

/// `jobs` and `take` run on the calling thread. The error is the first in the jobs' order.
pub fn map_in_order<J: Send, R: Send, E>(
    threads: usize,
    jobs: impl Iterator<Item = Result<J, E>>,
    work: impl Fn(J) -> R + Sync,
    take: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let (queue, waiting) = mpsc::channel::<(J, Sender<R>)>();
    let waiting = Mutex::new(waiting);
    let next = || waiting.lock().ok()?.recv().ok();
    thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                while let Some((job, result)) = next() {
                    // Nobody listens once an earlier job has failed.
                    let _ = result.send(work(job));
                }
            });
        }
        feed(queue, threads * JOBS_FOR_A_THREAD, jobs, take)
    })
}

fn feed<J, R, E>(
    queue: Sender<(J, Sender<R>)>,
    most_pending: usize,
    jobs: impl Iterator<Item = Result<J, E>>,
    mut take: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let mut pending: VecDeque<Receiver<R>> = VecDeque::new();
    let mut take_all_but = |pending: &mut VecDeque<Receiver<R>>, kept: usize| {
        for result in pending.drain(..pending.len().saturating_sub(kept)) {
            take(
                result
                    .recv()
                    .expect("a thread answers unless it has panicked"),
            )?;
        }
        Ok(())
    };
    for job in jobs {
        let (sender, receiver) = mpsc::channel();
        match job {
            Ok(job) => drop(queue.send((job, sender))),
            Err(error) => return take_all_but(&mut pending, 0).and(Err(error)),
        }
        pending.push_back(receiver);
        take_all_but(&mut pending, most_pending)?;
    }
    take_all_but(&mut pending, 0)
}

/// A job's turn with a value that goes from each job to the next.
pub struct Turn<T> {
    from: Receiver<T>,
    to: Sender<T>,
}

impl<T> Turn<T> {
    /// Waits for the turn. `None` if an earlier job has failed before it took its own.
    pub fn take<R>(self, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        let mut value = self.from.recv().ok()?;
        let result = work(&mut value);
        let _ = self.to.send(value);
        Some(result)
    }
}

/// Deals out turns, in the order in which the jobs start.
pub struct Turns<T>(Receiver<T>);

impl<T> Turns<T> {
    pub fn with(value: T) -> Self {
        let (sender, receiver) = mpsc::channel();
        let _ = sender.send(value);
        Self(receiver)
    }

    pub fn deal(&mut self) -> Turn<T> {
        let (to, next) = mpsc::channel();
        let from = std::mem::replace(&mut self.0, next);
        Turn { from, to }
    }

    /// The value after the last turn.
    pub fn finish(self) -> Option<T> {
        self.0.recv().ok()
    }
}
