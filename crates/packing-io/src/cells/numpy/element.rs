//! The types of NumPy's elements.

use crate::cells::record::{Cell, CellKind};
use crate::cells::scalar::Scalar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Unsigned,
    Signed,
    Float,
    Boolean,
    /// Code points of four bytes, padded with zeros.
    Unicode,
    Bytes,
    /// Dates, complex numbers, floats of other sizes and raw bytes.
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Element {
    kind: Kind,
    pub(super) size: usize,
    is_big_endian: bool,
}

impl Element {
    /// The type that a string such as `<i8` describes. Python objects have no size, and give `None`.
    pub(super) fn described(name: &str) -> Option<Self> {
        let [order @ (b'<' | b'>' | b'|' | b'='), letter, ..] = *name.as_bytes() else {
            return None;
        };
        let count: u16 = name.get(2..)?.split('[').next()?.parse().ok()?;
        let kind = match (letter, count) {
            (b'u', 1 | 2 | 4 | 8) => Kind::Unsigned,
            (b'i', 1 | 2 | 4 | 8) => Kind::Signed,
            (b'f', 4 | 8) => Kind::Float,
            (b'b', 1) => Kind::Boolean,
            (b'U', 1..) => Kind::Unicode,
            (b'S', 1..) => Kind::Bytes,
            (b'f' | b'c' | b'M' | b'm' | b'V', 1..) => Kind::Other,
            _ => return None,
        };
        let size = usize::from(count) * if kind == Kind::Unicode { 4 } else { 1 };
        Some(Self { kind, size, is_big_endian: order == b'>' })
    }

    pub(super) fn is_readable(self) -> bool {
        self.kind != Kind::Other
    }

    /// The element at the start of `data`, if it is a number or a boolean.
    #[inline(always)]
    pub(super) fn scalar(self, data: &[u8]) -> Option<Scalar> {
        let bits = match (self.size, self.is_big_endian) {
            (1, _) => u64::from(*data.first()?),
            (2, false) => u16::from_le_bytes(*data.first_chunk()?).into(),
            (2, true) => u16::from_be_bytes(*data.first_chunk()?).into(),
            (4, false) => u32::from_le_bytes(*data.first_chunk()?).into(),
            (4, true) => u32::from_be_bytes(*data.first_chunk()?).into(),
            (8, false) => u64::from_le_bytes(*data.first_chunk()?),
            (8, true) => u64::from_be_bytes(*data.first_chunk()?),
            _ => return None,
        };
        let unused = 64 - 8 * self.size;
        match self.kind {
            Kind::Unsigned => Some(Scalar::Unsigned(bits)),
            Kind::Signed => Some(Scalar::Signed((bits << unused).cast_signed() >> unused)),
            Kind::Float if self.size == 4 => Some(Scalar::Single(f32::from_bits(bits as u32))),
            Kind::Float => Some(Scalar::Double(f64::from_bits(bits))),
            Kind::Boolean => Some(Scalar::Boolean(bits != 0)),
            Kind::Unicode | Kind::Bytes | Kind::Other => None,
        }
    }

    /// The element at the start of `data`.
    pub(super) fn cell(self, data: &[u8]) -> Cell<'_> {
        let data = &data[..self.size];
        let character = |bytes: &[u8; 4]| {
            let read = if self.is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
            char::from_u32(read(*bytes)).unwrap_or(char::REPLACEMENT_CHARACTER)
        };
        match (self.kind, self.scalar(data)) {
            (_, Some(scalar)) => scalar.cell(),
            (Kind::Unicode, _) => {
                Cell::text(data.as_chunks().0.iter().map(character).collect::<String>())
            }
            (Kind::Bytes, _) => Cell::text(String::from_utf8_lossy(data)),
            _ => Cell::new(CellKind::Opaque, "neither a plain number nor text"),
        }
    }
}
