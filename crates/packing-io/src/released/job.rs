//! A task whose instance type the caller can match on.

use packing_core as core;

use super::options::{Options, ProblemKind};
use crate::context::Context;
use crate::input::Grouping;
use crate::job::{self, Task};
use crate::problems::{cover, knapsack, pack, schedule, sheets, strip};
use crate::{Error, Source};

/// A problem as a user posed it, ready for an algorithm.
#[derive(Debug)]
#[non_exhaustive]
pub enum Job {
    /// The fewest bins of one capacity.
    Pack(Task<core::pack::Instance>),
    /// The cheapest stock.
    PackStock(Task<core::pack::StockInstance>),
    /// The most covered bins of one capacity.
    Cover(Task<core::cover::Instance>),
    /// The most covered stock.
    CoverStock(Task<core::cover::StockInstance>),
    /// Bins on machines of unequal speed.
    Schedule(Task<core::schedule::Instance>),
    /// Rectangles in a strip.
    Strip(Task<core::strip::Instance>),
    /// The most valuable rectangles in one box.
    Knapsack(Task<core::knapsack::Instance>),
    /// Rectangles on the fewest sheets.
    Sheets(Task<core::sheets::Instance>),
}

/// Reads a file and poses a problem on it.
///
/// An option that differs from what the file states wins, with a warning.
///
/// # Errors
/// The file or an option is at fault, or an item fits no bin.
pub fn load(problem: ProblemKind, source: &Source, options: &Options) -> Result<Job, Error> {
    let description = match problem {
        ProblemKind::Pack => &pack::PROBLEM,
        ProblemKind::Cover => &cover::PROBLEM,
        ProblemKind::Schedule => &schedule::PROBLEM,
        ProblemKind::Strip => &strip::PROBLEM,
        ProblemKind::Knapsack => &knapsack::PROBLEM,
        ProblemKind::Sheets => &sheets::PROBLEM,
    };
    let given = options.given();
    given.require_among(description.name, description.options)?;
    let (table, context) =
        job::read(description, source, &given, options.input.clone(), Grouping::None)?;
    let task = description.pose(table, Context { says_bins: true, ..context })?;
    let job = (task.into_any().downcast().map(|task| Job::Pack(*task)))
        .or_else(|task| task.downcast().map(|task| Job::PackStock(*task)))
        .or_else(|task| task.downcast().map(|task| Job::Cover(*task)))
        .or_else(|task| task.downcast().map(|task| Job::CoverStock(*task)))
        .or_else(|task| task.downcast().map(|task| Job::Schedule(*task)))
        .or_else(|task| task.downcast().map(|task| Job::Strip(*task)))
        .or_else(|task| task.downcast().map(|task| Job::Knapsack(*task)))
        .or_else(|task| task.downcast().map(|task| Job::Sheets(*task)));
    job.map_err(|_| Error::input("this job needs the crate `packing`"))
}
