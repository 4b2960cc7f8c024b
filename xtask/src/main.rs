//! The workspace's task runner: `cargo xtask TASK`.

mod api;
mod dist;
mod experiments;
mod flags;
mod generated;
mod imports;
mod invariants;
mod python;
mod quality;
mod reference;
mod released;
mod shell;
mod snapshots;
mod verify;

use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
Usage: cargo xtask TASK

  verify       check format, lints, tests, docs, snapshots, the invariants and what was released
  invariants   check only the rules of docs/architecture.md, which needs no build
  snapshots    regenerate every snapshot, the listings in api/, the schema and the manual's tables
  listings     regenerate all of that but the snapshots
  python       the part of verify that builds, lints and tests the Python package
  experiments  rerun the papers' experiments and write them to docs/experiments
  dist         build an archive of the `packing` binary in target/dist
  quality FOLDER [--optima FILE.csv] [-- OPTIONS OF `packing pack`]
               solve and check every BPPLIB file in a folder, and report gaps and times";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let done = match words[..] {
        ["verify"] => verify::run(),
        ["invariants"] => invariants::check(),
        ["listings"] => snapshots::listings(),
        ["python"] => python::run().map(|it| it.iter().for_each(|it| eprintln!("Skipped: {it}."))),
        ["snapshots"] => snapshots::run(),
        ["experiments"] => experiments::run(),
        ["dist"] => dist::run(),
        ["quality", folder, ref rest @ ..] => quality::run(folder, rest),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match done {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
