//! The layout of `schedule`.

use std::sync::Arc;

use packing_core::Number;
use packing_core::schedule::{Objective, Schedule};

use crate::answer::Proven;
use crate::job::Lengths;
use crate::problems::bins::Measure;

pub(super) struct Machines {
    pub(super) measure: Measure,
    /// Each row's time at speed 1.
    pub(super) times: Lengths,
    pub(super) speeds: Arc<[Number]>,
    pub(super) schedule: Schedule,
    /// When each machine finishes.
    pub(super) finishes: Vec<Number>,
    pub(super) makespan: Number,
    pub(super) goal: Objective,
    pub(super) objective: Number,
    /// The bounds on the bins and on the makespan.
    pub(super) bounds: Vec<Proven>,
    /// The schedules found that no other beats on both counts, if they were asked for.
    pub(super) frontier: Vec<Self>,
}

impl Machines {
    /// The bins over their bound, the makespan over its bound, and the product of the two.
    pub(super) fn ratios(&self) -> [f64; 3] {
        let ratio = |value: Number, part: usize| match self.bounds.get(part) {
            Some(bound) if bound.value != Number::ZERO => value.to_f64() / bound.value.to_f64(),
            _ => 1.0,
        };
        let (bins, makespan) =
            (ratio(self.schedule.bin_count().into(), 0), ratio(self.makespan, 1));
        [bins, makespan, bins * makespan]
    }
}
