//! Why a file was refused.

pub use crate::cells::InputError;

/// An [`InputError`] that does not yet know its file.
#[derive(Debug)]
pub(super) struct Fault {
    pub(super) row: Option<u64>,
    pub(super) cause: String,
}

impl Fault {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { row: None, cause: cause.into() }
    }

    pub(super) fn at(row: u64, cause: impl Into<String>) -> Self {
        Self { row: Some(row), cause: cause.into() }
    }
}

/// The start of a cell, in quotes, for a message.
pub(super) fn quote(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("\"{}...\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// The first few of some names, in quotes, for a message.
pub(super) fn quote_all<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter().filter(|name| !name.is_empty());
    let mut shown: Vec<String> = names.by_ref().take(12).map(quote).collect();
    shown.extend(names.next().map(|_| "...".into()));
    shown.join(", ")
}
