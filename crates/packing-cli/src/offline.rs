//! Runs an offline command: read, solve, check, write.

use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use packing_core::{Algorithm, Budget, Problem};
use packing_io::{Error, Format, Job, OutputFile, ProblemKind, Report, Task};
use serde::Serialize;

use crate::arguments::{self, Request};
use crate::failure::{Failure, warn};
use crate::{catalogue, print, progress};

/// Checking and writing an answer count against the time limit too, at about this much a row.
const TIME_PER_ITEM: Duration = Duration::from_nanos(200);
const TIME_PER_RECTANGLE: Duration = Duration::from_nanos(500);
/// Past this many rows, a run that writes files prints its headline in place of the table.
const MANY_ROWS: usize = 100_000;

struct Run {
    request: Request,
    files: Vec<OutputFile>,
    start: Instant,
}

pub(crate) fn run(request: Request) -> Result<(), Failure> {
    let start = Instant::now();
    let common = &request.common;
    let name = common.search.algorithm.clone();
    catalogue::require_known(&request.problem.to_string(), &name)?;
    if request.frontier && name != "auto" {
        return Err(Failure::usage(format!("{name} cannot honour --frontier; auto can")));
    }
    let inputs: Vec<&Path> = request.stock.iter().chain([&common.file]).map(|it| &**it).collect();
    arguments::require_one_stdin(&inputs)?;
    let files = common.output.output.iter().map(|path| OutputFile::new(path, &inputs));
    let files = files.collect::<Result<_, _>>()?;
    if let Some(threads) = common.search.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        pool.map_err(|error| Failure::usage(format!("--threads {threads}: {error}")))?;
    }

    let job =
        packing_io::load(request.problem, &arguments::source(&common.file), &request.options)?;
    let run = Run { request, files, start };
    match &job {
        Job::Pack(task) => run.listed(task, packing_1d::ALGORITHMS),
        Job::PackStock(task) => run.listed(task, packing_1d::STOCK_ALGORITHMS),
        Job::Cover(task) => run.listed(task, covering::ALGORITHMS),
        Job::CoverStock(task) => run.listed(task, covering::STOCK_ALGORITHMS),
        Job::Schedule(task) if run.request.frontier => {
            run.finish(task, |budget| task.solve_frontier(&name, budget, scheduling::frontier))
        }
        Job::Schedule(task) => run.listed(task, scheduling::ALGORITHMS),
        Job::Strip(task) => run.listed(task, strip2d::strip::ALGORITHMS),
        Job::Knapsack(task) if name == "u-block" => run.finish(task, |budget| {
            let mut details = None;
            let report = task.solve(&name, budget, |instance, budget| {
                let (outcome, stages) = strip2d::knapsack::u_block(instance, budget)?;
                details = Some(stages);
                Ok(outcome)
            })?;
            report.with_details(&details)
        }),
        Job::Knapsack(task) => run.listed(task, strip2d::knapsack::ALGORITHMS),
        Job::Sheets(task) => run.listed(task, strip2d::sheets::ALGORITHMS),
        _ => Err(Failure::usage("this release has no algorithm for that problem")),
    }
}

impl Run {
    fn listed<P: Problem<Certificate: Serialize> + Sync>(
        &self,
        task: &Task<P>,
        list: &[Algorithm<P>],
    ) -> Result<(), Failure> {
        let name = &self.request.common.search.algorithm;
        // The problem is known to have this algorithm, so only the list for stock can lack it.
        let algorithm = list.iter().find(|algorithm| algorithm.name() == name);
        let algorithm = algorithm
            .ok_or_else(|| Failure::usage(format!("{name} cannot honour --stock; auto can")))?;
        self.finish(task, |budget| task.solve(name, budget, |it, budget| algorithm.run(it, budget)))
    }

    fn finish<'a, P: Problem + Sync>(
        &self,
        task: &'a Task<P>,
        solve: impl FnOnce(&Budget) -> Result<Report<'a>, Error>,
    ) -> Result<(), Failure> {
        let (search, output) = (&self.request.common.search, &self.request.common.output);
        let rows = u32::try_from(task.row_count()).unwrap_or(u32::MAX);
        let each = match self.request.problem {
            ProblemKind::Strip | ProblemKind::Sheets => TIME_PER_RECTANGLE,
            _ => TIME_PER_ITEM,
        };
        let budget = search.budget(self.start.elapsed() + each * rows);
        let budget = progress::cancel_on_interrupt(budget);
        task.messages().iter().for_each(|warning| warn(&warning.worded(crate::failure::flag)));
        let report = progress::watch(budget, output.quiet, |it| task.in_user_units(it), solve)?;

        // One output that fails does not cost the others.
        let written: Vec<_> = self.files.iter().map(|file| file.write(&report)).collect();
        print(|out: &mut dyn Write| match output.format {
            None if !self.files.is_empty() && task.row_count() > MANY_ROWS => {
                writeln!(out, "{}", report.headline())
            }
            format => report.write(format.map_or(Format::Table, Into::into), out),
        })?;
        Ok(written.into_iter().collect::<Result<(), _>>()?)
    }
}
