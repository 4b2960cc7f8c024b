//! `cargo xtask verify`: everything that must hold before a change lands.

use crate::generated::{self, Mode};
use crate::shell::{self, cargo};
use crate::{Result, invariants, python};

pub(crate) fn run() -> Result {
    shell::run(&mut cargo("fmt --all --check"))?;
    invariants::check()?;
    shell::run(&mut cargo("clippy --workspace --all-targets --locked -- --deny warnings"))?;
    // Whatever the caller's environment says, a changed snapshot must fail and stay unwritten.
    let mut tests = cargo("test --workspace --locked --no-fail-fast --quiet");
    shell::run(tests.env("INSTA_UPDATE", "no").env("INSTA_FORCE_PASS", "0")).map_err(|error| {
        format!("{error}\nIf a snapshot changed on purpose, run `cargo xtask snapshots`.")
    })?;
    generated::update(Mode::Compare)?;
    match python::run()? {
        Some(skipped) => eprintln!("All checks that ran pass. Skipped: {skipped}."),
        None => eprintln!("All checks pass."),
    }
    Ok(())
}
