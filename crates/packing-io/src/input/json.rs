//! JSON and JSON Lines: a stored instance, or rows that are numbers, arrays or objects.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::builder::Builder;
use super::error::Fault;
use super::layout::{Layout, Miss, Slot};
use super::limits::{MAX_CARRIED_BYTES, MAX_COLUMNS, MAX_NESTING};
use super::record::{Cell, Record};
use super::{Field, Input, InputFormat, Request, Rows};

/// Keys whose array is the sequence itself, used when no key gives a size.
const SEQUENCES: [&str; 3] = ["input_ids", "token_ids", "tokens"];

/// Whether text starts as JSON does, and not as a title such as `[Kitchen]`.
pub(super) fn is_likely(text: &str) -> bool {
    let mut rest = text.trim_start();
    while is_remark(rest) {
        rest = rest.split_once(['\n', '\r']).map_or("", |lines| lines.1).trim_start();
    }
    match rest.as_bytes() {
        [b'{', ..] => true,
        [b'[', rest @ ..] => !rest.trim_ascii_start().first().is_some_and(u8::is_ascii_alphabetic),
        _ => false,
    }
}

fn is_remark(text: &str) -> bool {
    ["```", "//", "#"].iter().any(|start| text.starts_with(start))
}

pub(super) fn read(text: &str, request: &Request) -> Result<Input, Fault> {
    if is_remark(text.trim_start()) {
        return Err(Fault::new("JSON has no comments or code fences; remove those lines"));
    }
    check_nesting(text)?;
    let is_lines = match request.options.format {
        Some(format) => format == InputFormat::JsonLines,
        None => {
            let name = request.file.to_lowercase();
            name.ends_with(".jsonl") || name.ends_with(".ndjson") || has_second_value(text)
        }
    };
    let document = match text.trim_start().as_bytes() {
        [b'[', ..]
            if !has_second_value(text) && (!is_lines || request.options.format.is_none()) =>
        {
            Document::Array(text)
        }
        _ if is_lines => Document::Lines(text),
        [b'{', ..] => return Ok(Input::Instance(text.into())),
        _ => return Err(Fault::new("JSON input is an object or an array")),
    };
    rows(document, request).map(Input::Rows)
}

/// Whether the first line is a whole value, and another follows.
fn has_second_value(text: &str) -> bool {
    let first = text.trim().split_once(['\n', '\r']).map(|lines| lines.0);
    first.is_some_and(|first| serde_json::from_str::<IgnoredAny>(first).is_ok())
}

fn check_nesting(text: &str) -> Result<(), Fault> {
    let (mut depth, mut in_string, mut bytes) = (0usize, false, text.bytes());
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' if in_string => _ = bytes.next(),
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            // A string left open is malformed, which the parser will say.
            b'\n' if in_string => return Ok(()),
            _ => {}
        }
        if depth > MAX_NESTING {
            return Err(Fault::new(format!(
                "the JSON is nested deeper than the limit of {MAX_NESTING}"
            )));
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
enum Document<'a> {
    Array(&'a str),
    Lines(&'a str),
}

impl<'a> Document<'a> {
    /// Visits the text of each row, with its line or its position in the array.
    fn each(self, mut visit: impl FnMut(u64, &'a str) -> Result<(), Fault>) -> Result<(), Fault> {
        match self {
            Self::Array(text) => {
                let mut reader = serde_json::Deserializer::from_str(text);
                let mut fault = None;
                let outcome = reader.deserialize_seq(Elements { visit, fault: &mut fault });
                fault.map_or_else(
                    || outcome.and_then(|()| reader.end()).map_err(|it| malformed(&it, None)),
                    Err,
                )
            }
            Self::Lines(text) => {
                let lines =
                    text.split(if text.contains('\n') { '\n' } else { '\r' }).map(str::trim);
                (1..)
                    .zip(lines)
                    .filter(|line| !line.1.is_empty())
                    .try_for_each(|it| visit(it.0, it.1))
            }
        }
    }
}

fn malformed(error: &serde_json::Error, row: Option<u64>) -> Fault {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |parts| parts.0);
    let cause = format!("this is not valid JSON: {cause} at column {}", error.column());
    Fault::at(row.unwrap_or(error.line() as u64), cause)
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str, line: u64) -> Result<T, Fault> {
    serde_json::from_str(text).map_err(|error| malformed(&error, Some(line)))
}

fn rows(document: Document, request: &Request) -> Result<Rows, Fault> {
    // Objects may leave keys out, so the header is known only after a first pass.
    let (mut keys, mut width) = (HashMap::<Cow<str>, usize>::new(), None);
    document.each(|line, text| {
        if text.starts_with('{') {
            for (key, _) in parse::<Entries>(text, line)?.0 {
                let position = keys.len();
                keys.entry(key).or_insert(position);
            }
        } else if width.is_none() {
            width = Some(if text.starts_with('[') {
                parse::<Vec<IgnoredAny>>(text, line)?.len()
            } else {
                1
            });
        }
        if keys.len().max(width.unwrap_or(0)) > MAX_COLUMNS {
            return Err(Fault::at(
                line,
                format!("there are more than the limit of {MAX_COLUMNS} columns"),
            ));
        }
        Ok(())
    })?;
    let layout = match width {
        _ if !keys.is_empty() => keyed_layout(&keys, request),
        Some(width) => Layout::unnamed(width, request),
        None => Ok(Layout::of(request.kind.required())),
    };
    let mut builder = Builder::new(request, layout.map_err(Fault::new)?, None);
    let mut record = Record::default();
    document.each(|line, text| {
        record.line = line;
        record.cells.clear();
        match text.as_bytes()[0] {
            b'{' if !keys.is_empty() => {
                for (key, value) in parse::<Entries>(text, line)?.0 {
                    let position = keys[&key];
                    record.cells.resize(record.cells.len().max(position + 1), Cell::default());
                    record.cells[position] = cell(value.get(), position, &builder.layout, line)?;
                }
            }
            _ if !keys.is_empty() => {
                return Err(Fault::at(line, "this is not an object, as other rows are"));
            }
            b'[' => {
                for (position, value) in parse::<Vec<&RawValue>>(text, line)?.iter().enumerate() {
                    record.cells.push(cell(value.get(), position, &builder.layout, line)?);
                }
            }
            _ => record.cells.push(cell(
                parse::<&RawValue>(text, line)?.get(),
                0,
                &builder.layout,
                line,
            )?),
        }
        if keys.is_empty() && (Some(record.cells.len()) != width) {
            return Err(Fault::at(line, "this row is not as long as the first"));
        }
        builder.push(&record)
    })?;
    builder.finish()
}

fn keyed_layout(keys: &HashMap<Cow<str>, usize>, request: &Request) -> Result<Layout, String> {
    let mut headers = vec![""; keys.len()];
    keys.iter().for_each(|(key, &position)| headers[position] = key);
    let sequence = SEQUENCES.iter().find_map(|key| keys.get(*key));
    match (Layout::named(&headers, request), sequence) {
        (Err(Miss::Absent(_)), Some(&position))
            if request.kind.is_sizes() && request.columns.is_empty() =>
        {
            headers[position] = Field::Size.word();
            Layout::named(&headers, request)
        }
        (layout, _) => layout,
    }
    .map_err(Miss::into_cause)
}

/// A value as a cell. Under a key, the size of an array is its length.
fn cell<'a>(
    value: &'a str,
    position: usize,
    layout: &Layout,
    line: u64,
) -> Result<Cell<'a>, Fault> {
    let slot = layout.slots.iter().find(|slot| slot.position == position);
    Ok(match (value.as_bytes()[0], slot) {
        (b'n', _) | (b'[' | b'{', None) => Cell::default(),
        (b'"', None) if value.len() > MAX_CARRIED_BYTES => Cell::default(),
        (b'"', _) => Cell::text(parse::<Text>(value, line)?.0),
        (b'[', Some(Slot { field: Field::Size, .. })) if layout.has_header() => {
            if value[1..].trim_start().starts_with('[') {
                return Err(Fault::at(
                    line,
                    "the size is an array of arrays, which has no one length",
                ));
            }
            Cell::number(parse::<Vec<IgnoredAny>>(value, line)?.len().to_string())
        }
        _ => Cell::number(value),
    })
}

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

/// The keys of an object in their order, with the text of each value.
struct Entries<'a>(Vec<(Cow<'a, str>, &'a RawValue)>);

impl<'a> Deserialize<'a> for Entries<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((Text(key), value)) = map.next_entry()? {
            self.0.push((key, value));
        }
        Ok(self)
    }
}

/// Hands on the elements of an array one at a time, so that none is kept.
struct Elements<'f, F> {
    visit: F,
    fault: &'f mut Option<Fault>,
}

impl<'a, F: FnMut(u64, &'a str) -> Result<(), Fault>> Visitor<'a> for Elements<'_, F> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut elements: A) -> Result<(), A::Error> {
        let mut position = 0;
        while self.fault.is_none()
            && let Some(element) = elements.next_element::<&RawValue>()?
        {
            position += 1;
            *self.fault = (self.visit)(position, element.get()).err();
        }
        Ok(())
    }
}
