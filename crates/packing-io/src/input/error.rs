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

/// The text with every character that could steer a terminal replaced.
pub(crate) fn printable(text: &str) -> String {
    let shown = |character: char| match character {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}
