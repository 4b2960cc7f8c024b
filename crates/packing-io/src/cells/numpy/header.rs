//! The header of an `.npy` file, which is a Python dictionary.

use super::element::Element;
use crate::cells::error::Fault;
use crate::cells::limits::{MAX_COLUMNS, MAX_ROWS};
use crate::message::quote;

pub(in crate::cells) const MAGIC: &[u8] = b"\x93NUMPY";

pub(super) enum Elements {
    Plain(Element),
    /// A structured array: the name and the type of each field, in the order of their bytes.
    Fields(Vec<(String, Element)>),
}

pub(super) struct Header {
    /// The elements, or why they cannot be read.
    pub(super) elements: Result<Elements, Fault>,
    pub(super) rows: usize,
    /// 1 for a vector.
    pub(super) width: usize,
    pub(super) is_by_column: bool,
    /// The offset of the data in the file.
    pub(super) start: usize,
}

impl Header {
    /// If the elements can be read, the file holds exactly the data that the header announces.
    pub(super) fn read(bytes: &[u8]) -> Result<Self, Fault> {
        let damaged = || Fault::new("this is not a .npy file, or its header is damaged");
        let (header, data) = split(bytes).ok_or_else(damaged)?;
        let value = |key| value(&header, key).ok_or_else(damaged);
        let shape = shape(value("shape")?).ok_or_else(damaged)?;
        let side = |axis: usize| shape.get(axis).copied().unwrap_or(1);
        let (rows, width) = (side(0), side(1));
        if rows > MAX_ROWS as u64 || width > MAX_ROWS as u64 {
            let cause = format!("the header announces {rows} rows of {width}");
            return Err(Fault::new(format!(
                "{cause}, but the limits are {MAX_ROWS} and {MAX_COLUMNS}"
            )));
        }
        let elements = match (shape.len(), elements(value("descr")?)) {
            (3.., _) => Err(format!("the array has {} dimensions, not 1 or 2", shape.len())),
            (2, Ok(Elements::Fields(_))) => Err("the records have 2 dimensions, not 1".into()),
            _ if width == 0 => Err("the array has no columns".into()),
            (_, elements) => elements,
        };
        let size = match &elements {
            Ok(Elements::Plain(element)) => Some(element.size),
            Ok(Elements::Fields(fields)) => Some(fields.iter().map(|field| field.1.size).sum()),
            Err(_) => None,
        };
        let expected = size.map(|size| u128::from(rows * width) * size as u128);
        if let Some(expected) = expected.filter(|&expected| expected != data.len() as u128) {
            let cause = format!("the header announces {expected} bytes of data");
            return Err(Fault::new(format!("{cause}, but there are {}", data.len())));
        }
        Ok(Self {
            elements: elements.map_err(Fault::new),
            rows: rows as usize,
            width: width as usize,
            is_by_column: value("fortran_order")?.starts_with("True"),
            start: bytes.len() - data.len(),
        })
    }
}

/// The header and the data. The header is Latin-1 before version 3, and UTF-8 from then on.
fn split(bytes: &[u8]) -> Option<(String, &[u8])> {
    const MAX_HEADER_BYTES: u32 = 1 << 20;
    let (version, length, rest) = match *bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, ref rest @ ..] => (1, u32::from_le_bytes([a, b, 0, 0]), rest),
        [version @ (2 | 3), _, a, b, c, d, ref rest @ ..] => {
            (version, u32::from_le_bytes([a, b, c, d]), rest)
        }
        _ => return None,
    };
    let (header, data) =
        rest.split_at_checked(length as usize).filter(|_| length <= MAX_HEADER_BYTES)?;
    let header = match version {
        3 => str::from_utf8(header).ok()?.into(),
        _ => header.iter().copied().map(char::from).collect(),
    };
    Some((header, data))
}

/// The header from the value of a key onwards. A field may bear the key's name, but has no colon.
fn value<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    header.match_indices(key).find_map(|(at, _)| {
        let rest = header[at + key.len()..].strip_prefix(['\'', '"'])?;
        Some(rest.trim_start().strip_prefix(':')?.trim_start())
    })
}

fn shape(value: &str) -> Option<Vec<u64>> {
    let (inside, _) = value.strip_prefix('(')?.split_once(')')?;
    let sides = inside.split(',').map(str::trim).filter(|side| !side.is_empty());
    sides.map(|side| side.trim_end_matches('L').parse().ok()).collect()
}

fn elements(value: &str) -> Result<Elements, String> {
    if let Some(list) = value.strip_prefix('[') {
        let advice = "save each column as an array of its own, with numpy.savez";
        let cause = || format!("the records hold Python objects or arrays; {advice}");
        return fields(list).map(Elements::Fields).ok_or_else(cause);
    }
    let name = string(value).map_or("", |parts| parts.0);
    match Element::described(name) {
        Some(element) if element.is_readable() => Ok(Elements::Plain(element)),
        _ if name.contains('O') => {
            Err("the array holds pickled Python objects; save an array of their lengths".into())
        }
        _ => Err(format!("the array holds {}; save array.astype(float)", quote(name))),
    }
}

/// Reads `('length', '<i8'), ('name', '<U8')]`.
fn fields(mut rest: &str) -> Option<Vec<(String, Element)>> {
    let mut fields = Vec::new();
    while let Some(field) = rest.trim_start_matches([',', ' ']).strip_prefix('(') {
        let (name, after) = string(field)?;
        let (element, after) = string(after.strip_prefix(',')?)?;
        fields.push((name.into(), Element::described(element)?));
        rest = after.strip_prefix(')')?;
    }
    Some(fields).filter(|fields| !fields.is_empty())
}

/// The text of a quoted string, and what follows it.
fn string(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let mark = text.chars().next().filter(|mark| matches!(mark, '\'' | '"'))?;
    text[1..].split_once(mark)
}
