//! The boxes that a heuristic fills.

use crate::job::Job;

/// The room that a heuristic may fill: up to `sheets` boxes. What does not fit is left out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Room {
    pub(crate) width: u64,
    pub(crate) height: u64,
    pub(crate) sheets: usize,
}

impl Room {
    /// Up to `sheets` of a job's boxes.
    pub(crate) fn of(job: &Job, sheets: usize) -> Self {
        Self { width: job.width, height: job.height, sheets }
    }
}
