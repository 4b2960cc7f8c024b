//! The fast path: lines that hold whole numbers and nothing else, parsed on all cores.

use rayon::prelude::*;

use crate::cells::Delimiter;
use crate::cells::limits::MAX_ROWS;

const CHUNK_BYTES: usize = 1 << 18;
/// Any number of this many digits fits 64 bits.
const MAX_DIGITS: usize = 19;

/// The columns of text in which every line is `width` whole numbers, or `None` for other text.
///
/// Lines are counted first, so that each chunk writes straight into its part of the result.
pub(super) fn parse(text: &str, delimiter: Delimiter, width: usize) -> Option<Vec<Vec<u64>>> {
    let mut rest = text.as_bytes().trim_ascii_end();
    let mut chunks = Vec::new();
    while !rest.is_empty() {
        let end = rest.iter().skip(CHUNK_BYTES).position(|&byte| byte == b'\n');
        chunks.push(rest.split_off(..end.map_or(rest.len(), |end| CHUNK_BYTES + end + 1))?);
    }
    let counts: Vec<usize> = chunks.par_iter().map(|chunk| count_lines(chunk)).collect();
    let rows = counts.iter().sum();
    if rows > MAX_ROWS || rows * width > text.len().div_ceil(2) {
        return None;
    }
    let mut columns: Vec<Vec<u64>> = (0..width).map(|_| vec![0; rows]).collect();
    let mut unfilled: Vec<&mut [u64]> = columns.iter_mut().map(Vec::as_mut_slice).collect();
    let parts: Option<Vec<Vec<&mut [u64]>>> = (counts.iter())
        .map(|&count| unfilled.iter_mut().map(|column| column.split_off_mut(..count)).collect())
        .collect();
    (chunks.par_iter().zip(parts?))
        .try_for_each(|(chunk, mut part)| fill(chunk, delimiter, &mut part))?;
    Some(columns)
}

fn count_lines(chunk: &[u8]) -> usize {
    // Sums that fit a byte compile to vector instructions.
    let in_block = |block: &[u8]| block.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
    let ends: usize = chunk.chunks(224).map(|block| usize::from(in_block(block))).sum();
    ends + usize::from(!chunk.ends_with(b"\n"))
}

fn fill(mut rest: &[u8], delimiter: Delimiter, columns: &mut [&mut [u64]]) -> Option<()> {
    let (last, others) = columns.split_last_mut()?;
    for (row, value) in last.iter_mut().enumerate() {
        for column in others.iter_mut() {
            column[row] = number(&mut rest)?;
            rest.split_off_first().filter(|byte| delimiter.matches(**byte))?;
        }
        *value = number(&mut rest)?;
        rest = match rest {
            [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] => rest,
            [] => rest,
            _ => return None,
        };
    }
    Some(())
}

/// Takes the digits at the start of `rest`.
#[inline(always)]
fn number(rest: &mut &[u8]) -> Option<u64> {
    let (value, length) = match rest.first_chunk().and_then(|word| short_number(*word)) {
        Some(short) => short,
        None => {
            let length = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
            let digits = rest.get(..length).filter(|_| (1..=MAX_DIGITS).contains(&length))?;
            (digits.iter().fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0')), length)
        }
    };
    *rest = &rest[length..];
    Some(value)
}

/// Up to seven leading digits and their count. No branch depends on the count, which in real
/// data is as good as random.
#[inline(always)]
fn short_number(bytes: [u8; 8]) -> Option<(u64, usize)> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let word = u64::from_le_bytes(bytes) ^ (ONES * b'0' as u64);
    let above_nine = (word.wrapping_add(ONES * 0x76) | word) & (ONES * 0x80);
    let length = above_nine.trailing_zeros() as usize / 8;
    if !(1..8).contains(&length) {
        return None;
    }
    // Neighbours merge three times: into pairs of digits, into fours, and into all eight.
    let digits = word << (64 - 8 * length);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((fours & 0xffff) * 10_000 + (fours >> 32), length))
}
