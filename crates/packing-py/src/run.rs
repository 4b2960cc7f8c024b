//! Work without the GIL, which Ctrl-C ends and a callback watches.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use packing::{Budget, Cancel, Progress};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::number::exact;

/// How often signals are checked and progress is told.
const TICK: Duration = Duration::from_millis(50);
/// As much stack as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// The fields of `packing._search.Search`.
#[derive(Default, FromPyObject)]
pub(crate) struct Search {
    steps: Option<u64>,
    time_limit: Option<f64>,
    seed: u64,
    workers: Option<usize>,
    threads: Option<usize>,
    /// Called with the best objective and bound at each tick, once there are any.
    watch: Option<Py<PyAny>>,
}

impl Search {
    fn budget(&self) -> Budget {
        let budget = Budget::seconds(self.time_limit.unwrap_or(f64::INFINITY)).with_seed(self.seed);
        let budget = self.workers.into_iter().fold(budget, Budget::with_workers);
        self.steps.into_iter().fold(budget, Budget::with_step_limit)
    }

    fn tick(&self, latest: Option<Progress>) -> PyResult<()> {
        Python::attach(|py| {
            py.check_signals()?;
            if let (Some(watch), Some(latest)) = (&self.watch, latest) {
                watch.call1(py, (exact(py, latest.objective)?, exact(py, latest.bound)?))?;
            }
            Ok(())
        })
    }

    /// Runs the work on threads of its own. An exception from a signal handler or from the callback
    /// cancels it, and is raised once it has ended.
    pub(crate) fn run<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Budget) -> PyResult<T> + Send,
    ) -> PyResult<T> {
        let (cancel, latest) = (Cancel::new(), Arc::new(Mutex::new(None)));
        let slot = latest.clone();
        let budget = self.budget().with_cancel(cancel.clone()).with_progress(move |progress| {
            slot.lock().into_iter().for_each(|mut slot| *slot = Some(*progress));
        });
        // Rayon's global pool would hang in a forked child, such as a data loader's worker.
        let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES);
        let pool = pool.num_threads(self.threads.unwrap_or(0)).build();
        let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        py.detach(|| {
            pool.in_place_scope(|scope| {
                let (sender, receiver) = mpsc::channel();
                scope.spawn(move |_| _ = sender.send(guarded(|| work(&budget))));
                loop {
                    match receiver.recv_timeout(TICK) {
                        Ok(result) => return result,
                        Err(RecvTimeoutError::Disconnected) => return Err(bug("no result came")),
                        Err(RecvTimeoutError::Timeout) => {
                            let latest = latest.lock().ok().and_then(|latest| *latest);
                            self.tick(latest).inspect_err(|_| cancel.cancel())?;
                        }
                    }
                }
            })
        })
    }
}

/// Runs work that is no search, without the GIL.
pub(crate) fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> PyResult<T> + Send,
) -> PyResult<T> {
    Search::default().run(py, |_| work())
}

/// Turns a panic into an ordinary exception.
pub(crate) fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        Err(bug(text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic")))
    })
}

fn bug(cause: &str) -> PyErr {
    PyRuntimeError::new_err(format!("packing failed, which is a bug: {cause}"))
}
