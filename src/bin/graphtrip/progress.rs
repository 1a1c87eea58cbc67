//! Says what the program is doing, once it has taken long enough to wonder.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crate::print::{printable, to_stderr};

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const CLEAR_LINE: &str = "\r\x1b[K";

pub struct Progress {
    start: Instant,
}

impl Progress {
    pub fn start() -> Self {
        Self {
            start: Instant::now(),
        }
    }

    /// Does one step of the work. A terminal gets a line that is kept current and then erased;
    /// a log gets one line a step.
    pub fn step<T>(&self, label: &str, work: impl FnOnce() -> T) -> T {
        let (working, finished) = mpsc::channel::<()>();
        let label: String = label.chars().map(printable).collect();
        thread::scope(|scope| {
            scope.spawn(move || {
                let (is_terminal, mut is_shown) = (io::stderr().is_terminal(), false);
                while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    let elapsed = self.start.elapsed();
                    if elapsed < PATIENCE {
                        continue;
                    }
                    if is_terminal {
                        to_stderr(&format!(
                            "{CLEAR_LINE}{label}… {:.1} s",
                            elapsed.as_secs_f32()
                        ));
                    } else if !is_shown {
                        to_stderr(&format!("progress: {label}\n"));
                    }
                    is_shown = true;
                }
                if is_terminal && is_shown {
                    to_stderr(CLEAR_LINE);
                }
            });
            let result = work();
            drop(working);
            result
        })
    }
}
