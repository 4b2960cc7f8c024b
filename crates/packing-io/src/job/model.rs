//! What each problem says about its own instances.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::time::Duration;

use packing_core::{Grid, Number, Outcome, Problem, Violation};

use super::scale::{Instances, Side, ValueScale};
use crate::Error;
use crate::answer::{Plan, Proven};
use crate::context::Context;
use crate::json::Object;

/// Checking and writing an answer count against the time limit too, at about this much a row.
const TIME_PER_ROW: Duration = Duration::from_nanos(200);

/// What the layout of a stored answer comes to.
pub(crate) struct Reached {
    pub(crate) objective: Number,
    /// The figures that [`Model::part_bounds`] bound, in their order.
    pub(crate) parts: Vec<Number>,
}

impl From<Number> for Reached {
    fn from(objective: Number) -> Self {
        Self { objective, parts: Vec::new() }
    }
}

/// A job as instances of `P`, and the way back to the user's numbers.
pub(crate) trait Model<P: Problem>: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn context(&self) -> &Arc<Context>;

    fn instances(&self) -> &Instances<P>;

    /// The grid of lengths, which a certificate counts in.
    fn grid(&self) -> Grid;

    fn value_scale(&self) -> ValueScale;

    /// The layout in the user's numbers, once it is checked against them. The solution is valid
    /// on its own side of the grid.
    fn plan(
        &self,
        solution: P::Solution,
        side: Side,
        part_bounds: &[Proven],
    ) -> Result<Box<dyn Plan>, Error>;

    /// Checks the layout of a stored answer against the user's numbers, with all that it describes.
    fn reopen(&self, answer: &Object<'_>) -> Result<Reached, String>;

    /// A certificate that needs no data, for an answer that has none.
    fn simplest_certificate(&self) -> P::Certificate;

    /// A row as a message shows it, such as its size.
    fn describe(&self, row: usize) -> String;

    /// The bounds on parts of the objective, from a certificate and perhaps from search.
    fn part_bounds(
        &self,
        _certificate: &P::Certificate,
        _search: Option<&Outcome<P>>,
    ) -> Result<Vec<Proven>, String> {
        Ok(Vec::new())
    }

    /// Whether the bound is for a stricter problem, so that a layout may beat it.
    fn may_beat_bound(&self) -> bool {
        false
    }

    /// About how long it takes to check and write an answer.
    fn time_to_answer(&self) -> Duration {
        TIME_PER_ROW * u32::try_from(self.context().rows).unwrap_or(u32::MAX)
    }

    /// An objective or bound of the instance, in the user's terms.
    fn value(&self, steps: Number) -> Option<Number> {
        self.value_scale().apply(steps)
    }

    /// A broken rule, with the scale of its figures.
    fn broken(&self, violation: &Violation) -> String {
        match self.grid().unit() {
            step if step == Number::ONE => violation.to_string(),
            step => format!("{violation} (lengths in steps of {step})"),
        }
    }
}
