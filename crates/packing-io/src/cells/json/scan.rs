//! JSON syntax, as Python writes it.
//!
//! `serde_json` refuses `NaN`, `Infinity` and half of a surrogate pair, which real data sets hold
//! in keys that a plan does not need. This scanner takes them, and measures a list as it passes.

use std::borrow::Cow;

use crate::cells::error::Fault;
use crate::cells::limits::{MAX_CARRIED_BYTES, MAX_NESTING};
use crate::cells::record::{Cell, CellKind};

/// A position in JSON text, at the start of a value or between two.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    pub(super) at: usize,
    /// The line of the file that `text` starts on.
    line: u64,
    depth: usize,
}

/// An array or an object that a scanner is inside.
pub(super) struct Members {
    close: u8,
    is_first: bool,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, at: usize, line: u64) -> Self {
        Self { text, at, line, depth: 0 }
    }

    /// The next byte that is not white space.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<u8> {
        loop {
            match self.byte() {
                Some(b' ' | b'\t' | b'\n' | b'\r') => self.at += 1,
                other => return other,
            }
        }
    }

    /// Refuses anything but white space from here on.
    pub(super) fn end(&mut self) -> Result<(), Fault> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end")))
    }

    /// Enters the array or the object that starts here.
    #[inline]
    pub(super) fn enter(&mut self) -> Result<Members, Fault> {
        let close = match self.peek() {
            Some(b'[') => b']',
            Some(b'{') => b'}',
            _ => return Err(self.expected("an array or an object")),
        };
        if self.depth == MAX_NESTING {
            let cause = format!("the JSON is nested deeper than the limit of {MAX_NESTING}");
            return Err(Fault::at(self.place().0, cause));
        }
        (self.at, self.depth) = (self.at + 1, self.depth + 1);
        Ok(Members { close, is_first: true })
    }

    /// Moves to the next member's value and returns its key, which is empty in an array.
    pub(super) fn next(&mut self, members: &mut Members) -> Result<Option<Cow<'a, str>>, Fault> {
        if !self.step(members)? {
            return Ok(None);
        }
        if members.close == b']' {
            return Ok(Some(Cow::Borrowed("")));
        }
        if self.peek() != Some(b'"') {
            return Err(self.expected("a key in quotes"));
        }
        let key = self.string()?;
        let key = self.unescape(key)?;
        if self.peek() != Some(b':') {
            return Err(self.expected("a colon"));
        }
        self.at += 1;
        Ok(Some(key))
    }

    /// Passes the comma before a member, or the bracket after the last.
    #[inline]
    fn step(&mut self, members: &mut Members) -> Result<bool, Fault> {
        match (self.peek(), std::mem::take(&mut members.is_first)) {
            (Some(b','), false) => self.at += 1,
            (Some(byte), _) if byte == members.close => {
                (self.at, self.depth) = (self.at + 1, self.depth - 1);
                return Ok(false);
            }
            (_, true) => {}
            (_, false) if members.close == b']' => return Err(self.expected("a comma or ]")),
            (_, false) => return Err(self.expected("a comma or }")),
        }
        Ok(true)
    }

    /// Reads a value as a cell.
    #[inline]
    pub(super) fn cell(&mut self) -> Result<Cell<'a>, Fault> {
        let (first, start) = (self.peek(), self.at);
        let kind = self.pass()?;
        let text = &self.text[start..self.at];
        Ok(match first {
            Some(b'n') => Cell::default(),
            Some(b'"') if text.len() > MAX_CARRIED_BYTES => Cell::new(CellKind::Opaque, text),
            Some(b'"') => Cell::text(self.unescape(&text[1..text.len() - 1])?),
            _ => Cell::new(kind, text),
        })
    }

    /// Passes a value, and says what it is.
    #[inline]
    pub(super) fn pass(&mut self) -> Result<CellKind, Fault> {
        match self.peek() {
            Some(b'0'..=b'9' | b'-') if self.number() => Ok(CellKind::Number),
            Some(b'"') => self.string().map(|_| CellKind::Text),
            Some(b'[') => self.list(),
            Some(b'{') => self.object(),
            _ => self.word(),
        }
    }

    fn list(&mut self) -> Result<CellKind, Fault> {
        let mut members = self.enter()?;
        let (mut len, mut ones, mut is_nested) = (0, Some(0), false);
        while self.step(&mut members)? {
            is_nested |= self.peek() == Some(b'[');
            let start = self.at;
            self.pass()?;
            len += 1;
            ones = ones.and_then(|ones| match &self.text.as_bytes()[start..self.at] {
                b"0" | b"0.0" | b"false" => Some(ones),
                b"1" | b"1.0" | b"true" => Some(ones + 1),
                _ => None,
            });
        }
        Ok(if is_nested { CellKind::Opaque } else { CellKind::List { len, ones } })
    }

    fn object(&mut self) -> Result<CellKind, Fault> {
        let mut members = self.enter()?;
        while self.next(&mut members)?.is_some() {
            self.pass()?;
        }
        Ok(CellKind::Opaque)
    }

    fn word(&mut self) -> Result<CellKind, Fault> {
        use CellKind::{Boolean, Error, Text};
        const WORDS: [(&str, CellKind); 6] = [
            ("null", Text),
            ("true", Boolean),
            ("false", Boolean),
            ("NaN", Error),
            ("Infinity", Error),
            ("-Infinity", Error),
        ];
        let found = WORDS.iter().find(|word| self.text[self.at..].starts_with(word.0));
        let (word, kind) = found.ok_or_else(|| self.expected("a value"))?;
        self.at += word.len();
        Ok(*kind)
    }

    /// Passes a number, or stays where it is.
    #[inline]
    fn number(&mut self) -> bool {
        let start = self.at;
        self.at += usize::from(self.byte() == Some(b'-'));
        let (first, count) = (self.byte(), self.digits());
        // A leading zero is refused, since `[1,000]` is not two numbers.
        let mut is_valid = count == 1 || (count > 1 && first != Some(b'0'));
        if self.byte() == Some(b'.') {
            self.at += 1;
            is_valid &= self.digits() > 0;
        }
        if matches!(self.byte(), Some(b'e' | b'E')) {
            self.at += 1;
            self.at += usize::from(matches!(self.byte(), Some(b'+' | b'-')));
            is_valid &= self.digits() > 0;
        }
        if !is_valid {
            self.at = start;
        }
        is_valid
    }

    #[inline]
    fn digits(&mut self) -> usize {
        let rest = &self.text.as_bytes()[self.at..];
        let count = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        self.at += count;
        count
    }

    /// Passes a string, and returns what stands between its quotes.
    fn string(&mut self) -> Result<&'a str, Fault> {
        let (bytes, mut end) = (self.text.as_bytes(), self.at + 1);
        loop {
            let found = bytes.get(end..).and_then(|rest| memchr::memchr3(b'"', b'\\', b'\n', rest));
            match found.map(|offset| (end + offset, bytes[end + offset])) {
                Some((at, b'\\')) => end = at + 2,
                Some((at, b'"')) => {
                    let inside = &self.text[self.at + 1..at];
                    self.at = at + 1;
                    return Ok(inside);
                }
                _ => return Err(self.malformed("a string is never closed")),
            }
        }
    }

    /// Half of a surrogate pair becomes the replacement character.
    fn unescape(&self, mut rest: &'a str) -> Result<Cow<'a, str>, Fault> {
        if !rest.bytes().any(|byte| byte == b'\\') {
            return Ok(rest.into());
        }
        let invalid = || self.malformed("a string with an unknown escape ends");
        let mut units: Vec<u16> = Vec::new();
        while let Some((plain, escape)) = rest.split_once('\\') {
            units.extend(plain.encode_utf16());
            let (unit, length) = match escape.bytes().next() {
                Some(byte @ (b'"' | b'\\' | b'/')) => (byte.into(), 1),
                Some(b'b') => (8, 1),
                Some(b't') => (9, 1),
                Some(b'n') => (10, 1),
                Some(b'f') => (12, 1),
                Some(b'r') => (13, 1),
                Some(b'u') => {
                    let unit = escape.get(1..5).and_then(|hex| u16::from_str_radix(hex, 16).ok());
                    (unit.ok_or_else(invalid)?, 5)
                }
                _ => return Err(invalid()),
            };
            units.push(unit);
            rest = &escape[length..];
        }
        Ok((String::from_utf16_lossy(&units) + rest).into())
    }

    #[inline]
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// The line and the column, from 1.
    fn place(&self) -> (u64, usize) {
        let before = &self.text[..self.at];
        let line = before.rsplit('\n').next().unwrap_or(before);
        (self.line + before.matches('\n').count() as u64, line.chars().count() + 1)
    }

    #[cold]
    fn expected(&self, what: &str) -> Fault {
        match self.byte() {
            Some(_) => self.malformed(&format!("expected {what}")),
            None => self.malformed("it is cut short"),
        }
    }

    #[cold]
    fn malformed(&self, cause: &str) -> Fault {
        let (line, column) = self.place();
        Fault::at(line, format!("this is not valid JSON: {cause} at column {column}"))
    }
}
