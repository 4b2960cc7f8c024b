//! A line on the terminal while a search runs, and Ctrl-C to end it.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{process, thread};

use indicatif::ProgressBar;
use packing::{Budget, Cancel, Number, Progress};

/// A search that ends sooner than this shows nothing.
const REFRESH: Duration = Duration::from_millis(200);
/// What a shell reports for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// The first Ctrl-C ends the search, which then gives its best answer. A second ends the program.
pub(crate) fn cancel_on_interrupt(budget: Budget) -> Budget {
    let cancel = Cancel::new();
    let switch = cancel.clone();
    // Without a handler Ctrl-C ends the program, which is no reason to refuse the work.
    let _ = ctrlc::set_handler(move || {
        if switch.is_cancelled() {
            process::exit(INTERRUPTED);
        }
        switch.cancel();
    });
    budget.with_cancel(cancel)
}

/// Runs a search, and shows how it goes if standard error is a terminal.
pub(crate) fn watch<T>(budget: Budget, quiet: bool, search: impl FnOnce(&Budget) -> T) -> T {
    if quiet || !io::stderr().is_terminal() {
        return search(&budget);
    }
    let latest = Arc::new(Mutex::new(None::<Progress>));
    let (slot, limit, start) = (latest.clone(), budget.time_limit(), Instant::now());
    let budget = budget.with_progress(move |progress| {
        slot.lock().into_iter().for_each(|mut slot| *slot = Some(*progress));
    });
    let (running, finished) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let line = ProgressBar::new_spinner();
            while finished.recv_timeout(REFRESH) == Err(RecvTimeoutError::Timeout) {
                let state = latest.lock().ok().and_then(|latest| *latest);
                let state = state.map_or("searching".into(), |it| {
                    format!("best {}, bound {}", figure(it.objective), figure(it.bound))
                });
                let clock = match limit.map(|limit| limit.saturating_sub(start.elapsed())) {
                    Some(left) => format!("{:.0} s left", left.as_secs_f64().ceil()),
                    None => format!("{} s so far", start.elapsed().as_secs()),
                };
                line.set_message(format!("{state}, {clock} (Ctrl-C takes the best so far)"));
                line.tick();
            }
            line.finish_and_clear();
        });
        let result = search(&budget);
        drop(running);
        result
    })
}

fn figure(number: Number) -> String {
    let exact = number.to_decimal().filter(|digits| digits.len() <= 12 || !digits.contains('.'));
    exact.unwrap_or_else(|| format!("{:.4}", number.to_f64()))
}
