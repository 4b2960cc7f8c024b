//! The records of an `.xls` stream, and the fields in them ([MS-XLS] 2.1.4 and 2.5.293).

use encoding_rs::Encoding;

use crate::cells::error::Fault;
use crate::cells::unpack::damaged;

/// Carries on the record before it, since one holds only 8,224 bytes.
const CONTINUE: u16 = 0x003c;

/// The unread fields of one record.
pub(super) struct Fields<'a> {
    pub(super) rest: &'a [u8],
    /// The stream after the record.
    following: &'a [u8],
}

fn cut_short() -> Fault {
    damaged("a record ends early")
}

/// Takes the type and the fields of the first record of a stream.
pub(super) fn next_record<'a>(stream: &mut &'a [u8]) -> Result<(u16, Fields<'a>), Fault> {
    let ([a, b, c, d], rest) = stream.split_first_chunk().ok_or_else(cut_short)?;
    let length = u16::from_le_bytes([*c, *d]).into();
    let (rest, following) = rest.split_at_checked(length).ok_or_else(cut_short)?;
    *stream = following;
    Ok((u16::from_le_bytes([*a, *b]), Fields { rest, following }))
}

impl<'a> Fields<'a> {
    /// Whether any field is left, here or in a continuation.
    pub(super) fn has_more(&mut self) -> bool {
        while self.rest.is_empty() {
            match next_record(&mut { self.following }) {
                Ok((CONTINUE, next)) => *self = next,
                _ => return false,
            }
        }
        true
    }

    pub(super) fn bytes<const N: usize>(&mut self) -> Result<[u8; N], Fault> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            *byte = self.up_to(1)?[0];
        }
        Ok(bytes)
    }

    pub(super) fn u8(&mut self) -> Result<u8, Fault> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub(super) fn u16(&mut self) -> Result<u16, Fault> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub(super) fn u32(&mut self) -> Result<u32, Fault> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// At least one byte and at most `count`, from one record.
    fn up_to(&mut self, count: usize) -> Result<&'a [u8], Fault> {
        if !self.has_more() {
            return Err(cut_short());
        }
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.rest = rest;
        Ok(taken)
    }

    /// A string of `length` characters. It is in a code page before Excel 97, and Unicode since.
    pub(super) fn string(
        &mut self,
        length: u16,
        code_page: Option<&'static Encoding>,
    ) -> Result<String, Fault> {
        let length = usize::from(length);
        if let Some(encoding) = code_page {
            let bytes = (0..length).map(|_| self.u8()).collect::<Result<Vec<u8>, Fault>>()?;
            return Ok(encoding.decode_without_bom_handling(&bytes).0.into_owned());
        }
        if length == 0 && !self.has_more() {
            return Ok(String::new());
        }
        let mut flags = self.u8()?;
        let runs = if flags & 8 == 0 { 0 } else { self.u16()? };
        let phonetics = if flags & 4 == 0 { 0 } else { self.u32()? };
        let mut units = Vec::new();
        while units.len() < length {
            // Each continuation says anew whether a character takes one byte or two.
            if self.rest.is_empty() {
                flags = self.u8()?;
            }
            units.push(if flags & 1 == 0 { self.u8()?.into() } else { self.u16()? });
        }
        let mut unread = (4 * usize::from(runs)).saturating_add(phonetics as usize);
        while unread > 0 {
            unread -= self.up_to(unread)?.len();
        }
        Ok(String::from_utf16_lossy(&units))
    }
}

/// A number in 30 bits: an integer or the top of a float, perhaps in hundredths.
pub(super) fn packed_number(bits: u32) -> f64 {
    let value = match bits & 2 {
        0 => f64::from_bits(u64::from(bits & !3) << 32),
        _ => f64::from(bits.cast_signed() >> 2),
    };
    if bits & 1 == 0 { value } else { value / 100.0 }
}

/// Whether a formula's tokens end in `SUBTOTAL`, or in a `SUM` that starts in its own column.
pub(super) fn is_sum(tokens: &[u8], own_column: u16) -> bool {
    // The low five bits of a token tell what it is: 2 a call, 4 a cell and 5 an area.
    let is = |token: u8, kind: u8| token >= 0x20 && token & 0x1f == kind;
    let column = match *tokens {
        [token, _, _, column, ..] if is(token, 4) => Some(column),
        [token, _, _, _, _, column, ..] if is(token, 5) => Some(column),
        _ => None,
    };
    let is_own = column.map(u16::from) == Some(own_column);
    match *tokens {
        [.., 0x19, 0x10, _, _] => is_own,
        [.., token, _, 4 | 228, 0] if is(token, 2) => is_own,
        [.., token, _, 0x58, 1] => is(token, 2),
        _ => false,
    }
}
