//! The manual's tables and the schema, from the descriptions of the problems.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::process::Command;

use crate::{Result, shell};

const MARK: &str = "<!-- `cargo xtask snapshots` writes everything below this line. -->\n";

/// Each file's name and its fresh text. Needs the examples that `cargo test` builds.
pub(crate) fn files() -> Result<Vec<(String, String)>> {
    let program = shell::target_directory()?.join(format!("debug/examples/reference{EXE_SUFFIX}"));
    let print = |part: &str| shell::read(Command::new(&program).arg(part));
    let mut files = vec![("crates/packing-io/src/answer.schema.json".into(), print("schema")?)];
    for part in ["algorithms", "options"] {
        let page = format!("docs/{part}.md");
        let stored = fs::read_to_string(shell::root().join(&page))?.replace("\r\n", "\n");
        let (prose, _) = stored.split_once(MARK).ok_or(format!("{page} lacks the line {MARK}"))?;
        files.push((page, format!("{prose}{MARK}{}", print(part)?)));
    }
    Ok(files)
}
