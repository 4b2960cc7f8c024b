//! The XML parts of a workbook, as a stream of tags and text.

use std::borrow::Cow;
use std::io::{BufReader, Read};

use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use super::book::too_large;
use crate::cells::error::Fault;
use crate::cells::limits::MAX_NESTING;
use crate::cells::unpack::{Archive, damaged};

/// One tag or one run of text, which the parser holds whole.
const MAX_NODE_BYTES: u64 = 16 << 20;

/// Names are without their prefixes, which differ between programs.
pub(super) enum Node<'a> {
    Open(&'a str, Tag<'a>),
    Close(&'a str),
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Tag<'a>(&'a BytesStart<'a>);

impl<'a> Tag<'a> {
    /// The names and values of the attributes.
    pub(super) fn attributes(self) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> {
        let mut attributes = self.0.attributes();
        attributes.with_checks(false);
        attributes.map_while(Result::ok).map(|attribute| {
            let value = match attribute.value {
                Cow::Borrowed(raw) => unescape(raw).unwrap_or(raw.into()),
                owned => owned,
            };
            (attribute.key.local_name().into_inner(), value)
        })
    }

    pub(super) fn get(self, name: &str) -> Option<Cow<'a, str>> {
        self.attributes().find(|attribute| attribute.0 == name).map(|attribute| attribute.1)
    }

    pub(super) fn number<T: std::str::FromStr>(self, name: &str) -> Option<T> {
        self.get(name)?.trim().parse().ok()
    }

    pub(super) fn is_set(self, name: &str) -> bool {
        self.get(name).is_some_and(|value| is_true(&value))
    }
}

pub(super) fn is_true(value: &str) -> bool {
    value == "1" || value.eq_ignore_ascii_case("true")
}

/// Visits every node of a part. An empty tag opens and closes.
pub(super) fn walk(
    archive: &mut Archive,
    part: usize,
    mut visit: impl FnMut(Node<'_>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut reader = Reader::from_reader(BufReader::new(archive.part(part)?).take(0));
    let (mut buffer, mut depth) = (Vec::new(), 0);
    loop {
        buffer.clear();
        reader.get_mut().set_limit(MAX_NODE_BYTES);
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(too_large(&format!("{} MiB in one cell", MAX_NODE_BYTES >> 20)));
        }
        match &event.map_err(damaged)? {
            Event::Start(tag) if depth == 4 * MAX_NESTING || tag.name().as_ref().len() > 1000 => {
                return Err(damaged("its tags are too long or nested too deeply"));
            }
            Event::Start(tag) => {
                depth += 1;
                visit(Node::Open(tag.local_name().into_inner(), Tag(tag)))?;
            }
            Event::Empty(tag) => {
                visit(Node::Open(tag.local_name().into_inner(), Tag(tag)))?;
                visit(Node::Close(tag.local_name().into_inner()))?;
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                visit(Node::Close(tag.local_name().into_inner()))?;
            }
            Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(damaged)? {
                Some(character) => visit(Node::Text(character.encode_utf8(&mut [0; 4])))?,
                None => {
                    let text = resolve_xml_entity(&name.xml10_content());
                    visit(Node::Text(text.ok_or_else(|| damaged("an entity is not known"))?))?;
                }
            },
            Event::Eof if depth == 0 => return Ok(()),
            Event::Eof => return Err(damaged("a part ends early")),
            _ => {}
        }
    }
}
