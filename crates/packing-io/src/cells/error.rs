//! Why a file was refused.

use std::fmt;

use crate::message::{Location, Message, message};

/// Input that cannot be read. It displays as one line: the place, then the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    location: Location,
    value: Option<String>,
    cause: Message,
    /// The cause as it displays, for [`InputError::cause`] to lend.
    worded: String,
}

impl InputError {
    pub(crate) fn new(file: &str, row: Option<u64>, cause: &str) -> Self {
        Self::located(Location { row, ..Location::file(file) }, None, cause.into())
    }

    pub(super) fn located(location: Location, value: Option<String>, cause: Message) -> Self {
        Self(Box::new(Details { location, value, worded: cause.to_string(), cause }))
    }

    /// The row at fault, counted from 1 as an editor or a spreadsheet shows it.
    pub fn row(&self) -> Option<u64> {
        self.0.location.row
    }

    /// What is wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.0.worded
    }

    /// The text of the cell at fault.
    pub(crate) fn value(&self) -> Option<&str> {
        self.0.value.as_deref()
    }

    pub(crate) fn location(&self) -> Location {
        self.0.location.clone()
    }

    /// The place and the cause.
    pub(crate) fn message(&self) -> Message {
        message![self.0.location.to_string(), ": ", self.0.cause.clone()]
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(formatter)
    }
}

impl std::error::Error for InputError {}

/// An error or a warning that does not yet know its file. `Source::locate` places it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) sheet: Option<Box<str>>,
    /// A record's line.
    pub(crate) row: Option<u64>,
    /// The column's header.
    pub(crate) column: Option<Box<str>>,
    /// The text of the cell at fault. It is data for callers, and is not added to the message.
    pub(crate) value: Option<Box<str>>,
    pub(crate) cause: Message,
}

impl Fault {
    pub(crate) fn new(cause: impl Into<Message>) -> Self {
        Self { sheet: None, row: None, column: None, value: None, cause: cause.into() }
    }

    pub(crate) fn at(row: u64, cause: impl Into<Message>) -> Self {
        Self { row: Some(row), ..Self::new(cause) }
    }

    pub(crate) fn on_sheet(self, name: Option<&str>) -> Self {
        Self { sheet: name.map(Into::into), ..self }
    }

    pub(crate) fn in_column(self, header: &str) -> Self {
        Self { column: Some(header.into()), ..self }
    }

    pub(crate) fn with_value(self, text: &str) -> Self {
        Self { value: Some(text.into()), ..self }
    }
}
