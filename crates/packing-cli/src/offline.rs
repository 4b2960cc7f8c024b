//! The command of a problem that is read from a file.

use std::path::PathBuf;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches, ValueEnum, value_parser};
use packing::{Budget, Description, Format, Job, OptionKind, OptionSpec, Request};

use crate::terminal::{Failure, print, warn};
use crate::{flags, progress};

const DEFAULT_SECONDS: f64 = 5.0;
/// Past this many rows, a run that writes files prints its headline in place of the table.
const MANY_ROWS: usize = 100_000;

#[derive(Debug, Args)]
struct Search {
    /// Give the best answer so far after this long [default: 5, or none with --steps]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<f64>,
    /// A budget in work, about a microsecond each: the same input, seed and steps give the same bytes
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    /// The seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many searches run side by side; like the seed, it changes the answer [default: 2 with --steps, else the threads]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(2..=1024))]
    workers: Option<u16>,
    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Search {
    fn budget(&self) -> Budget {
        let default = if self.steps.is_some() { f64::INFINITY } else { DEFAULT_SECONDS };
        let budget = Budget::seconds(self.time_limit.unwrap_or(default));
        let budget = self.workers.map(usize::from).into_iter().fold(budget, Budget::with_workers);
        self.steps.into_iter().fold(budget, Budget::with_step_limit).with_seed(self.seed)
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds >= 0.0);
    seconds.ok_or("expected a number of seconds, zero or more")
}

#[derive(Debug, Args)]
struct Printing {
    /// What to print [default: table]
    #[arg(long, value_enum)]
    format: Option<Printed>,
    /// Show no progress
    #[arg(long, short)]
    quiet: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Printed {
    Table,
    Json,
    Csv,
}

pub(crate) fn command(problem: &Description) -> Command {
    let flags = |wanted: &dyn Fn(&OptionSpec) -> bool| -> Vec<Arg> {
        problem.options.iter().filter(|it| wanted(it)).map(|it| flags::flag(problem, it)).collect()
    };
    let is_algorithm = |spec: &OptionSpec| spec.name() == "algorithm";
    let is_output = |spec: &OptionSpec| spec.kind() == OptionKind::Output;
    let file =
        Arg::new("file").value_name("FILE").required(true).value_parser(value_parser!(PathBuf));
    let command = flags::command(problem)
        .arg(file.help(
            "The items: CSV, a spreadsheet, a list of numbers, JSON or NumPy; - for standard input",
        ))
        .args(flags(&|spec| !is_algorithm(spec) && !is_output(spec)));
    let command =
        Search::augment_args(command.next_help_heading("Search").args(flags(&is_algorithm)));
    Printing::augment_args(command.next_help_heading("Output").args(flags(&is_output)))
        .next_help_heading("Input (only needed where the file leaves a doubt)")
        .args(problem.reading_options.iter().map(|spec| flags::flag(problem, spec)))
        .about(problem.about)
}

pub(crate) fn run(problem: &Description, matches: &ArgMatches) -> Result<(), Failure> {
    let search = Search::from_arg_matches(matches).unwrap_or_else(|error| error.exit());
    let printing = Printing::from_arg_matches(matches).unwrap_or_else(|error| error.exit());
    if let Some(threads) = search.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        pool.map_err(|error| Failure::usage(format!("--threads {threads}: {error}")))?;
    }
    let file = matches.get_one::<PathBuf>("file").cloned().unwrap_or_default();
    let options = flags::given(problem.options.iter().chain(&problem.reading_options), matches);
    let request = Request::new(problem.name, flags::source(&file));
    let job =
        Job::read(&options.into_iter().fold(request, |it, (name, value)| it.with(name, value)))?;

    let budget = progress::cancel_on_interrupt(search.budget());
    warn(job.warnings());
    let answer = progress::watch(budget, printing.quiet, |budget| job.solve(budget))?;
    let written = job.save(&answer);
    print(|out| match printing.format {
        None if matches.contains_id("output") && answer.row_count() > MANY_ROWS => {
            writeln!(out, "{}", answer.headline())
        }
        None | Some(Printed::Table) => answer.write(Format::Table, out),
        Some(Printed::Json) => answer.write(Format::Json, out),
        Some(Printed::Csv) => answer.write(Format::Csv, out),
    })?;
    Ok(written?)
}
