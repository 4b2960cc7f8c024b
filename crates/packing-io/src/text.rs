//! The text of JSON and CSV answers, with long lists formatted in parallel and written in order.

use std::io::{self, Write};

use packing_core::Number;
use rayon::prelude::*;
use serde::Serialize;

use crate::figure::{Decimal, Rounding};
use crate::json::EXACT_SUFFIX;
use crate::message::printable;

const ENTRIES_PER_CHUNK: usize = 4096;

/// Text under construction. It is several times as fast as `write!` on whole numbers.
#[derive(Default)]
pub(crate) struct Text(Vec<u8>);

impl Text {
    #[inline]
    pub(crate) fn raw(&mut self, text: &str) -> &mut Self {
        self.0.extend_from_slice(text.as_bytes());
        self
    }

    #[inline]
    pub(crate) fn whole(&mut self, value: u64) -> &mut Self {
        self.raw(itoa::Buffer::new().format(value))
    }

    #[inline]
    pub(crate) fn index(&mut self, index: usize) -> &mut Self {
        self.whole(index as u64)
    }

    pub(crate) fn number(&mut self, number: Number) -> &mut Self {
        self.rounded(number, Rounding::Nearest)
    }

    fn rounded(&mut self, number: Number, rounding: Rounding) -> &mut Self {
        match u64::try_from(number.numerator()) {
            Ok(whole) if number.denominator() == 1 => self.whole(whole),
            _ => self.raw(&Decimal(number, rounding).to_string()),
        }
    }

    pub(crate) fn flag(&mut self, value: bool) -> &mut Self {
        self.raw(if value { "true" } else { "false" })
    }

    /// Starts a field of a JSON object, on the line of the one before.
    #[inline]
    pub(crate) fn key(&mut self, key: &str) -> &mut Self {
        let is_first = matches!(self.0[..], [.., b'{'] | [.., b'\n', b' ']);
        self.raw(if is_first { "\"" } else { ", \"" }).raw(key).raw("\": ")
    }

    /// Puts the next field on a new line.
    pub(crate) fn line(&mut self) -> &mut Self {
        self.raw(",\n ")
    }

    /// A field that holds a number, and another with its exact form if a double does not hold it.
    #[inline]
    pub(crate) fn figure(&mut self, key: &str, number: Number) -> &mut Self {
        self.rounded_figure(key, number, Rounding::Nearest)
    }

    pub(crate) fn rounded_figure(
        &mut self,
        key: &str,
        number: Number,
        side: Rounding,
    ) -> &mut Self {
        self.key(key).rounded(number, side);
        if Decimal::needs_exact_form(number) {
            self.key(&[key, EXACT_SUFFIX].concat()).raw(&format!("\"{number}\""));
        }
        self
    }

    /// Any value as JSON, with the characters that could steer a terminal escaped too.
    pub(crate) fn value(&mut self, value: &(impl Serialize + ?Sized)) -> &mut Self {
        let json = serde_json::to_string(value).unwrap_or_else(|_| "null".into());
        if json.bytes().all(|byte| byte < 0x7f) {
            return self.raw(&json);
        }
        for (original, shown) in json.chars().zip(printable(&json).chars()) {
            match original == shown {
                true => self.raw(original.encode_utf8(&mut [0; 4])),
                // All such characters have four hex digits.
                false => self.raw(&format!("\\u{:04x}", u32::from(original))),
            };
        }
        self
    }

    /// Rows apart by commas, each once for every copy.
    pub(crate) fn copies(&mut self, runs: impl Iterator<Item = (usize, u64)>) -> &mut Self {
        let mut separator = "";
        for (row, copies) in runs {
            for _ in 0..copies {
                self.raw(std::mem::replace(&mut separator, ", ")).index(row);
            }
        }
        self
    }

    /// Adds again a part of what it holds.
    pub(crate) fn repeat(&mut self, part: std::ops::Range<usize>) {
        self.0.extend_from_within(part);
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn write_to(&self, writer: &mut dyn Write) -> io::Result<()> {
        writer.write_all(&self.0)
    }
}

/// Writes `entry(0)` to `entry(count - 1)`. One batch is formatted while the last is written.
pub(crate) fn write_each(
    writer: &mut dyn Write,
    count: usize,
    entry: impl Fn(usize, &mut Text) + Sync,
) -> io::Result<()> {
    let chunks = 4 * rayon::current_num_threads().min(count.div_ceil(ENTRIES_PER_CHUNK));
    let batch = || std::iter::repeat_with(Text::default).take(chunks).collect::<Vec<_>>();
    let (mut ready, mut next) = (batch(), batch());
    for start in (0..count).step_by((chunks * ENTRIES_PER_CHUNK).max(1)) {
        let format = |(chunk, text): (usize, &mut Text)| {
            let first = start + chunk * ENTRIES_PER_CHUNK;
            text.0.clear();
            (first..count.min(first + ENTRIES_PER_CHUNK)).for_each(|index| entry(index, text));
        };
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| next.par_iter_mut().enumerate().for_each(format));
            ready.iter().try_for_each(|text| text.write_to(writer))
        })?;
        std::mem::swap(&mut ready, &mut next);
    }
    ready.iter().try_for_each(|text| text.write_to(writer))
}

/// A JSON list that is being written, with a line for each entry.
pub(crate) struct ListWriter<'a> {
    writer: &'a mut dyn Write,
    is_empty: bool,
}

impl ListWriter<'_> {
    /// Writes a whole list, with the entries that `fill` adds.
    pub(crate) fn write(
        writer: &mut dyn Write,
        fill: impl FnOnce(&mut ListWriter<'_>) -> io::Result<()>,
    ) -> io::Result<()> {
        writer.write_all(b"[")?;
        fill(&mut ListWriter { writer, is_empty: true })?;
        writer.write_all(b"]")
    }

    /// Adds this many entries.
    pub(crate) fn extend(
        &mut self,
        count: usize,
        entry: impl Fn(usize, &mut Text) + Sync,
    ) -> io::Result<()> {
        let was_empty = self.is_empty;
        self.is_empty &= count == 0;
        write_each(self.writer, count, |index, text| {
            entry(index, text.raw(if was_empty && index == 0 { "\n  " } else { ",\n  " }));
        })
    }

    /// Starts an entry that holds long lists of its own, for the caller to write.
    pub(crate) fn long_entry(&mut self) -> io::Result<&mut dyn Write> {
        self.writer.write_all(if std::mem::take(&mut self.is_empty) { b"\n " } else { b",\n " })?;
        Ok(self.writer)
    }
}
