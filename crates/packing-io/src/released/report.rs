//! An answer that is tied to its task.

use std::fmt;
use std::io::{self, Write};
use std::marker::PhantomData;

use packing_core::schedule::Instance;
use packing_core::{Budget, Number, Outcome, Problem, SolveError};
use serde::Serialize;

use crate::Error;
use crate::answer::Answer;
use crate::job::Task;
use crate::write::{Format, OutputFile};

/// An answer that has passed the validator, ready to be written in any [`Format`].
///
/// It converts to an [`Answer`], which can be walked too.
pub struct Report<'a> {
    answer: Answer,
    task: PhantomData<&'a ()>,
}

impl<P: Problem> Task<P> {
    /// Runs a solver, checks its solution and its certificate, and reports them under the name
    /// `algorithm`.
    ///
    /// If the numbers had to be rounded, `solver` runs on an easier instance, for the bound. Unless
    /// that layout is valid and optimal, it then runs on a harder one, within the same budget.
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
        self.answer(algorithm, budget, solver).map(Report::of)
    }
}

impl Task<Instance> {
    /// As [`solve`](Self::solve), for a solver that gives several trade-offs between bins and
    /// makespan. The report is of the one with the best objective, and lists them all.
    ///
    /// # Errors
    /// The solver gives no answer, or one that is not valid.
    pub fn solve_frontier(
        &self,
        algorithm: &str,
        budget: &Budget,
        solver: impl FnMut(&Instance, &Budget) -> Result<Vec<Outcome<Instance>>, SolveError>,
    ) -> Result<Report<'_>, Error> {
        self.answer_with_frontier(algorithm, budget, solver).map(Report::of)
    }
}

impl<'a> Report<'a> {
    fn of(answer: Answer) -> Self {
        Self { answer, task: PhantomData }
    }

    /// Adds what the algorithm tells about its run. JSON has it under `details`.
    ///
    /// # Errors
    /// The details have no JSON form.
    pub fn with_details(self, details: &impl Serialize) -> Result<Self, Error> {
        self.answer.with_details(details).map(Self::of)
    }

    /// The objective, in the user's units.
    pub fn objective(&self) -> Number {
        self.answer.objective()
    }

    /// The proven bound, in the user's units.
    pub fn bound(&self) -> Number {
        self.answer.bound()
    }

    /// Whether the objective equals the bound.
    pub fn is_optimal(&self) -> bool {
        self.answer.is_optimal()
    }
}

impl Report<'_> {
    /// The result in one line: the objective, the bound, whether they meet, and how full it is.
    pub fn headline(&self) -> String {
        self.answer.headline()
    }

    /// Writes the report. It makes many small writes, so give it a buffered writer.
    ///
    /// # Errors
    /// The writer fails or, before anything is written, the output would be of an absurd size.
    pub fn write(&self, format: Format, writer: impl Write) -> io::Result<()> {
        self.answer.write(format, writer)
    }
}

impl OutputFile {
    /// Writes the report beside the path and then moves it there, so no reader sees a part of it.
    ///
    /// # Errors
    /// The file cannot be written. What was at the path is then unchanged.
    pub fn write(&self, report: &Report<'_>) -> Result<(), Error> {
        self.save(&report.answer)
    }
}

impl From<Report<'_>> for Answer {
    fn from(report: Report<'_>) -> Self {
        report.answer
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Report").field(&self.headline()).finish()
    }
}
