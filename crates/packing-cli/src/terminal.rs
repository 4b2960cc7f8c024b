//! What the command prints, and its exit codes.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use packing::{Error, ErrorKind, Mention, Message};

/// Why a run ends badly.
#[derive(Debug)]
pub(crate) struct Failure {
    code: u8,
    message: String,
}

impl Failure {
    /// Bad usage or input.
    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self { code: 2, message: message.into() }
    }

    /// No feasible answer, or a failed check.
    pub(crate) fn no_answer(message: impl Into<String>) -> Self {
        Self { code: 1, message: message.into() }
    }

    /// Prints the message, and gives the exit code.
    pub(crate) fn exit(self) -> ExitCode {
        tell(format_args!("error: {}", self.message));
        self.code.into()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Infeasible | ErrorKind::Invalid => Self::no_answer(worded(error.message())),
            _ => Self::usage(worded(error.message())),
        }
    }
}

/// A message with its options as flags.
pub(crate) fn worded(message: &Message) -> String {
    message.worded(flag)
}

/// An option as it is typed in a shell, such as `--column "size=Cut length"`.
fn flag(option: &Mention) -> String {
    let flag = format!("--{}", option.name().replace('_', "-"));
    let is_plain = |it: char| it.is_alphanumeric() || "=.,/_-+:".contains(it);
    match option.value() {
        None => flag,
        Some(value) if value.chars().all(is_plain) => format!("{flag} {value}"),
        Some(value) if value.contains(['"', '$', '`', '\\', '!']) => {
            format!("{flag} '{}'", value.replace('\'', r"'\''"))
        }
        Some(value) => format!("{flag} \"{value}\""),
    }
}

pub(crate) fn warn(warnings: &[Message]) {
    warnings.iter().for_each(|warning| tell(format_args!("warning: {}", worded(warning))));
}

/// Writes to standard output. A reader that has gone away is no failure.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::usage(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

/// A line on standard error. `eprintln!` would panic if that is closed.
pub(crate) fn tell(line: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{line}");
}
