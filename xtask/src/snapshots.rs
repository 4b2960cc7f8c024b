//! `cargo xtask snapshots`: regenerates everything that `verify` compares.

use std::collections::HashSet;
use std::fs;

use crate::Result;
use crate::generated::{self, Mode};
use crate::shell::{self, cargo};

pub(crate) fn run() -> Result {
    let record = shell::target_directory()?.join("snapshot-references.txt");
    fs::write(&record, "")?;
    let mut tests = cargo("test --workspace --tests --quiet");
    shell::run(tests.env("INSTA_UPDATE", "always").env("INSTA_SNAPSHOT_REFERENCES_FILE", &record))?;

    let references = fs::read_to_string(&record)?;
    let used: HashSet<_> = references.lines().filter_map(|it| fs::canonicalize(it).ok()).collect();
    for path in shell::files_under(&shell::root().join("crates"))? {
        let name = path.to_string_lossy();
        let unused = name.ends_with(".snap") && !used.contains(&fs::canonicalize(&path)?);
        if unused || name.ends_with(".snap.new") {
            eprintln!("removing {name}, which no test reads");
            fs::remove_file(&path)?;
        }
    }
    listings()
}

/// The part that needs no test to run.
pub(crate) fn listings() -> Result {
    shell::run(&mut cargo("build --workspace --bins --examples --quiet"))?;
    generated::update(Mode::Write)?;
    eprintln!("Review the changes with `git diff`.");
    Ok(())
}
