//! The JSON object that answers one line.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use packing_core::Number;

use crate::figure::{Decimal, Rounding};

/// The fields of a reply, in the order that they are added. A key must need no escaping in JSON.
#[derive(Debug)]
pub struct Reply {
    fields: String,
}

impl Reply {
    pub(super) fn new() -> Self {
        Self { fields: String::new() }
    }

    /// Adds the index of a bin or a strip.
    pub fn index(&mut self, key: &'static str, index: usize) -> &mut Self {
        self.field(key, index)
    }

    /// Adds a list of indexes, unless it is empty.
    pub fn indexes(&mut self, key: &'static str, list: impl Iterator<Item = usize>) -> &mut Self {
        self.list(key, list)
    }

    /// Adds a number: exact where a finite decimal is, else the nearest double.
    pub fn number(&mut self, key: &'static str, number: Number) -> &mut Self {
        self.field(key, Decimal(number, Rounding::Nearest))
    }

    /// Adds a list of numbers, unless it is empty.
    pub fn numbers(&mut self, key: &'static str, list: impl Iterator<Item = Number>) -> &mut Self {
        self.list(key, list.map(|number| Decimal(number, Rounding::Nearest)))
    }

    /// Adds a flag, unless it is false.
    pub fn flag(&mut self, key: &'static str, set: bool) -> &mut Self {
        if set { self.field(key, true) } else { self }
    }

    fn field(&mut self, key: &str, value: impl Display) -> &mut Self {
        self.fields.extend([if self.fields.is_empty() { "\"" } else { ", \"" }, key, "\": "]);
        self.append(value)
    }

    fn list(&mut self, key: &str, mut values: impl Iterator<Item: Display>) -> &mut Self {
        let Some(first) = values.next() else { return self };
        self.field(key, '[').append(first);
        values.fold(self, |reply, value| reply.append(", ").append(value)).append(']')
    }

    fn append(&mut self, value: impl Display) -> &mut Self {
        // Writing to a string cannot fail.
        let _ = write!(self.fields, "{value}");
        self
    }

    pub(super) fn clear(&mut self) {
        self.fields.clear();
    }

    pub(super) fn refuse(&mut self, message: &str) {
        self.clear();
        self.field("error", serde_json::Value::from(message));
    }

    pub(super) fn write(&self, output: &mut impl Write) -> io::Result<()> {
        ["{", &self.fields, "}\n"].iter().try_for_each(|part| output.write_all(part.as_bytes()))
    }
}
