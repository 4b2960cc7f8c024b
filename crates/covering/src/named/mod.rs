//! The algorithms that follow one fixed rule.

pub(crate) mod cross_fill;
pub(crate) mod first_fit_decreasing;
pub(crate) mod iterated_lowest;
pub(crate) mod next_fit;
pub(crate) mod stable;
pub(crate) mod three_classes;

mod filler;

use packing_core::classes::Classes;

use crate::pattern::Pattern;
use crate::{Bins, Certificate, Instance, Outcome, Problem, SolveError, Stop};

/// What a rule makes of the classes: covered bins, and the items that are in none of them.
#[derive(Default)]
pub(crate) struct Filled {
    pub(crate) covered: Bins,
    pub(crate) rest: Pattern,
}

impl Filled {
    /// The rest stays in an uncovered bin of its own.
    fn outcome(mut self, instance: &Instance, classes: &Classes<'_>) -> Outcome<Instance> {
        let count = self.covered.bin_count();
        if !self.rest.is_empty() {
            self.covered.push_runs(self.rest, 1, None);
        }
        outcome(instance, classes.to_bins(&self.covered), count)
    }
}

fn refuse_min_items(instance: &Instance, algorithm: &'static str) -> Result<(), SolveError> {
    match instance.min_items() {
        Some(2..) => Err(SolveError::Unsupported { algorithm, option: "min-items" }),
        _ => Ok(()),
    }
}

fn volume_bound(instance: &Instance) -> u64 {
    instance.certified_bound(&Certificate::Volume).unwrap_or(instance.items().item_count())
}

fn outcome(instance: &Instance, bins: Bins, covered: u64) -> Outcome<Instance> {
    Outcome::new(bins, covered, volume_bound(instance), Certificate::Volume, Stop::Finished)
}
