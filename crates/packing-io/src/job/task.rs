//! An instance with everything needed to answer in the user's terms.

use std::fmt;
use std::time::Instant;

use packing_core::{Budget, Items, Number, Outcome, Problem, SolveError, schedule};
use serde::Serialize;

use super::{Context, Lengths};
use crate::report::{Plan, Proven};
use crate::{Error, ErrorKind, Report};

type MakePlan<P> = fn(&Task<P>, <P as Problem>::Solution) -> Result<Plan<'_>, Error>;
type PartBounds<P> = fn(&Task<P>, &Outcome<P>) -> Result<Vec<Proven>, Error>;

/// What differs between the problems. A trait would have to be public.
pub(crate) struct Shape<P: Problem> {
    pub(crate) plan: MakePlan<P>,
    /// Repairs what rounding may have hidden from the solver.
    pub(crate) tidy: fn(&Context, P::Solution) -> P::Solution,
    pub(crate) part_bounds: PartBounds<P>,
    items: Option<fn(&P) -> &Items>,
}

impl<P: Problem> Shape<P> {
    pub(super) fn new(plan: MakePlan<P>) -> Self {
        Self { plan, tidy: |_, solution| solution, part_bounds: |_, _| Ok(Vec::new()), items: None }
    }

    pub(super) fn with_items(self, items: fn(&P) -> &Items) -> Self {
        Self { items: Some(items), ..self }
    }

    pub(super) fn with_tidy(self, tidy: fn(&Context, P::Solution) -> P::Solution) -> Self {
        Self { tidy, ..self }
    }

    pub(super) fn with_parts(self, part_bounds: PartBounds<P>) -> Self {
        Self { part_bounds, ..self }
    }
}

/// An instance of the problem `P`, with the names, units and options that it came from.
pub struct Task<P: Problem> {
    /// No easier than the input.
    instance: P,
    /// No harder than the input, if that is another instance.
    relaxed: Option<Box<P>>,
    pub(crate) context: Box<Context>,
    pub(crate) shape: Shape<P>,
    warnings: Vec<String>,
}

impl<P: Problem> Task<P> {
    pub(super) fn new(instances: (P, Option<P>), context: Context, shape: Shape<P>) -> Self {
        let (instance, relaxed) = (instances.0, instances.1.map(Box::new));
        let warnings = context.warnings.iter().map(ToString::to_string).collect();
        Self { instance, relaxed, context: Box::new(context), shape, warnings }
    }

    /// The instance, in steps of the grid. Any solution of it is valid for the input.
    pub fn instance(&self) -> &P {
        &self.instance
    }

    /// The number of data rows in the file.
    pub fn row_count(&self) -> usize {
        self.context.rows
    }

    /// What was skipped, assumed or replaced while reading, a printable line each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The same warnings, for a front end to word.
    #[doc(hidden)]
    pub fn messages(&self) -> &[crate::Message] {
        &self.context.warnings
    }

    /// An objective or bound of the instance, such as one of a search's progress, in the user's
    /// units; `None` if that overflows.
    pub fn in_user_units(&self, value: Number) -> Option<Number> {
        self.context.value(value).ok()
    }

    /// Runs a solver, checks its solution and its certificate, and reports them under the name
    /// `algorithm`.
    ///
    /// If the numbers had to be rounded, `solver` runs twice within the budget: first on an easier
    /// instance, for the bound, and then on a harder one, for the layout.
    ///
    /// # Errors
    /// The solver gives no answer, or one that is not valid.
    pub fn solve(
        &self,
        algorithm: &str,
        budget: &Budget,
        solver: impl FnMut(&P, &Budget) -> Result<Outcome<P>, SolveError>,
    ) -> Result<Report<'_>, Error>
    where
        P::Certificate: Serialize,
    {
        let (safe, relaxed) = self.run(budget, solver)?;
        Report::new(self, algorithm, safe, relaxed)
    }

    pub(crate) fn parts(&self) -> (&P, &Context) {
        (&self.instance, &self.context)
    }

    /// The instance whose bounds hold for the input.
    pub(crate) fn relaxed(&self) -> &P {
        self.relaxed.as_deref().unwrap_or(&self.instance)
    }

    /// The rows of a one-dimensional problem.
    pub(crate) fn items(&self) -> Option<&Items> {
        self.shape.items.map(|items| items(&self.instance))
    }

    pub(crate) fn sizes(&self) -> Lengths<'_> {
        let (steps, context) = (self.items().map_or(&[][..], Items::sizes), &self.context);
        Lengths { steps, grid: context.grid, original: context.originals.sizes.as_ref() }
    }

    /// The results for the safe instance and, if there is one, the relaxed.
    fn run<T>(
        &self,
        budget: &Budget,
        mut solver: impl FnMut(&P, &Budget) -> Result<T, SolveError>,
    ) -> Result<(T, Option<T>), Error> {
        let Some(relaxed) = &self.relaxed else {
            return Ok((
                solver(&self.instance, budget).map_err(|it| self.failure(it, true))?,
                None,
            ));
        };
        let start = Instant::now();
        let steps = budget.step_limit().map(|steps| steps / 2);
        let half = steps.into_iter().fold(budget.clone(), Budget::with_step_limit);
        let within = |time: Option<_>| time.into_iter().fold(half.clone(), Budget::with_time_limit);
        let first = within(budget.time_limit().map(|time| time / 2));
        let relaxed = solver(relaxed, &first).map_err(|it| self.failure(it, true))?;
        let second = within(budget.time_limit().map(|time| time.saturating_sub(start.elapsed())));
        let safe = solver(&self.instance, &second).map_err(|it| self.failure(it, false))?;
        Ok((safe, Some(relaxed)))
    }

    fn failure(&self, error: SolveError, proofs_hold: bool) -> Error {
        const SHOWN: usize = 5;
        match error {
            SolveError::Unsupported { algorithm, option } => {
                let flag = option.replace([' ', '_'], "-");
                Error::input(format!("{algorithm} cannot honour --{flag}; auto can"))
            }
            SolveError::Infeasible { proven, reason, unplaced } => {
                let short = unplaced.iter().take(SHOWN).map(|&(row, copies)| {
                    let size = self.context.length(self.sizes().get(row));
                    format!("{copies} x {size} ({})", self.context.locate(row))
                });
                let mut short: Vec<String> = short.collect();
                if unplaced.len() > SHOWN {
                    short.push(format!("{} more rows", unplaced.len() - SHOWN));
                }
                let proven = proven && proofs_hold;
                let mut message = SolveError::Infeasible { proven, reason, unplaced }.to_string();
                message += if proven { " (proven)" } else { " (not proven)" };
                if !short.is_empty() {
                    message += &format!("; the best attempt is short of {}", short.join(", "));
                }
                Error::new(ErrorKind::Infeasible, message)
            }
            _ => Error::input(format!("{}: {error}", self.context.file)),
        }
    }
}

impl Task<schedule::Instance> {
    /// As [`solve`](Self::solve), for a solver that gives several trade-offs between bins and
    /// makespan. The report is of the one with the best objective, and lists them all.
    ///
    /// # Errors
    /// The solver gives no answer, or one that is not valid.
    pub fn solve_frontier(
        &self,
        algorithm: &str,
        budget: &Budget,
        solver: impl FnMut(&schedule::Instance, &Budget) -> Result<Vec<Point>, SolveError>,
    ) -> Result<Report<'_>, Error> {
        let best = |points: &[Point]| {
            let best = points.iter().min_by_key(|point| point.objective()).cloned();
            best.ok_or_else(|| Error::invalid(format!("{algorithm} gave no schedule")))
        };
        let (safe, relaxed) = self.run(budget, solver)?;
        let report =
            Report::new(self, algorithm, best(&safe)?, relaxed.as_deref().map(best).transpose()?)?;
        report.with_frontier(self, safe.into_iter().map(Outcome::into_solution))
    }
}

type Point = Outcome<schedule::Instance>;

impl<P: Problem + fmt::Debug> fmt::Debug for Task<P> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Task").field("instance", &self.instance).finish_non_exhaustive()
    }
}
