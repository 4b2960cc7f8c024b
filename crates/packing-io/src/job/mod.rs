//! A file and its options become an instance on the integer grid.

mod context;
mod cover;
mod oversize;
mod pack;
mod rectangles;
mod scale;
mod schedule;
mod settings;
mod stored;
mod table;
mod task;

use packing_core::{self as core, Number};

pub(crate) use context::Context;
pub(crate) use scale::{Lengths, in_units};
pub(crate) use settings::Settings;
pub(crate) use table::Table;
pub use task::Task;

use crate::{Error, Options, ProblemKind, Source};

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
    let capacity_given = options.capacity.is_some() || options.stock.is_some();
    let (mut table, stated) = Table::read(problem, source, &options.input, capacity_given)?;
    let mut settings = Settings::resolve(options, table.unit.as_deref(), &mut table.warnings)?;
    if let Some(flag) = settings.fill_from(stated) {
        settings.overrides_input = true;
        table.warnings.push(format!("{flag} replaces what {} states", table.file).into());
    }
    pose(problem, table, settings, &[])
}

/// Builds the job. The grid of a rectangle problem also holds the `coordinates`.
pub(crate) fn pose(
    problem: ProblemKind,
    mut table: Table,
    settings: Settings,
    coordinates: &[Number],
) -> Result<Job, Error> {
    settings.require_only_those_of(problem)?;
    let context = Context::new(problem, &mut table, settings);
    match problem {
        ProblemKind::Pack => pack::pose(table, context),
        ProblemKind::Cover => cover::pose(table, context),
        ProblemKind::Schedule => schedule::pose(table, context),
        ProblemKind::Strip | ProblemKind::Knapsack | ProblemKind::Sheets => {
            rectangles::pose(table, context, coordinates)
        }
    }
}
