//! An answer with all the trade-offs between bins and makespan.

use std::any::Any;

use packing_core::schedule::Instance;
use packing_core::{Budget, Outcome, Problem, SolveError};

use super::machines::Machines;
use crate::Error;
use crate::answer::Answer;
use crate::job::{Side, Task};
use crate::options::OptionSpec;

/// Asks `schedule` for its trade-offs.
pub const FRONTIER: OptionSpec = OptionSpec::switch(
    "frontier",
    "Also list the trade-offs that nothing found beats on both counts",
)
.not_stored();

impl Task<Instance> {
    /// For the workspace's front door: [`solve_frontier`](Self::solve_frontier), with an answer
    /// that borrows nothing.
    ///
    /// # Errors
    /// The solver gives no answer, or one that is not valid.
    #[doc(hidden)]
    pub fn answer_with_frontier(
        &self,
        algorithm: &str,
        budget: &Budget,
        mut solver: impl FnMut(&Instance, &Budget) -> Result<Vec<Outcome<Instance>>, SolveError>,
    ) -> Result<Answer, Error> {
        let mut points = Vec::new();
        let mut answer = self.answer(algorithm, budget, |instance, budget| {
            points = solver(instance, budget)?;
            let best = points.iter().min_by_key(|point| point.objective()).cloned();
            let (reason, unplaced) = ("the solver gave no schedule", Vec::new());
            best.ok_or(SolveError::Infeasible { proven: false, reason, unplaced })
        })?;
        let mut frontier = Vec::new();
        for schedule in points.into_iter().map(Outcome::into_solution) {
            let bug = |it| Error::invalid(format!("a trade-off is invalid, which is a bug: {it}"));
            self.instance().validate(&schedule).map_err(bug)?;
            let plan: Box<dyn Any> = self.model.plan(schedule, Side::Safe, &[])?;
            frontier.extend(plan.downcast::<Machines>().map(|machines| *machines));
        }
        frontier.sort_by_key(|point| point.schedule.bin_count());
        if let Some(best) = (&mut *answer.plan as &mut dyn Any).downcast_mut::<Machines>() {
            best.frontier = frontier;
        }
        Ok(answer)
    }
}
