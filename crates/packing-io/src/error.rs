//! Why there is no job, no answer or no file.

use crate::InputError;
use crate::message::{Location, Message, message, option};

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
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: Message,
    location: Option<Location>,
    option: Option<&'static str>,
    value: Option<String>,
}

impl Error {
    /// For the workspace's front door: an error with no place.
    #[doc(hidden)]
    pub fn new(kind: ErrorKind, message: impl Into<Message>) -> Self {
        let message = message.into();
        Self(Box::new(Details { kind, message, location: None, option: None, value: None }))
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

    /// For the workspace's front door: a fault of an option. The cause reads on from its name.
    #[doc(hidden)]
    pub fn in_option(name: &'static str, cause: impl Into<Message>) -> Self {
        Self::input(message![option(name), cause]).about(name)
    }

    /// For the workspace's front door: says which option is at fault.
    #[doc(hidden)]
    #[must_use]
    pub fn about(mut self, option: &'static str) -> Self {
        self.0.option = Some(option);
        self
    }

    /// For the workspace's front door: says which value is at fault.
    #[doc(hidden)]
    #[must_use]
    pub fn with_value(mut self, value: impl ToString) -> Self {
        self.0.value = Some(value.to_string());
        self
    }

    /// The same error, with its place in front.
    pub(crate) fn at(self, location: Location) -> Self {
        let mut error = self.after(format!("{location}: "));
        error.0.location = Some(location);
        error
    }

    /// The same error, with some words in front.
    pub(crate) fn after(mut self, words: impl Into<Message>) -> Self {
        self.0.message = message![words, std::mem::take(&mut self.0.message)];
        self
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The place and the cause, for a front end to word.
    pub fn message(&self) -> &Message {
        &self.0.message
    }

    /// The file, row and column at fault, as far as they are known.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// The name of the option at fault, if one is.
    pub fn option(&self) -> Option<&'static str> {
        self.0.option
    }

    /// The value at fault, as text, if one is.
    pub fn value(&self) -> Option<&str> {
        self.0.value.as_deref()
    }
}

impl From<InputError> for Error {
    fn from(cause: InputError) -> Self {
        let mut error = Self::input(cause.message());
        error.0.location = Some(cause.location());
        error.0.value = cause.value().map(Into::into);
        error
    }
}
