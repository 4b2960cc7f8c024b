//! Why there is no job, no answer or no file.

use crate::{InputError, Message};

/// What kind of thing went wrong. The command line's exit code follows from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or an option is at fault.
    Input,
    /// The input is well formed, but no answer is possible or none was found.
    Infeasible,
    /// An answer breaks a rule, or claims what its certificate does not prove.
    Invalid,
    /// An output cannot be written.
    Output,
}

/// A failure, which displays as one printable line that names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Message,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Message>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn input(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn invalid(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn overflow() -> Self {
        Self::input("the numbers are too large, or have too many digits, to add up exactly")
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The place and the cause, for a front end to word.
    pub fn message(&self) -> &Message {
        &self.message
    }
}

impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        Self::input(error.to_string())
    }
}
