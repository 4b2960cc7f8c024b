//! One element of a typed column.

use std::io::Write;

use packing_core::Number;
use rayon::prelude::*;

use super::record::{Cell, CellKind};

#[derive(Clone, Copy, Debug)]
pub(super) enum Scalar {
    Unsigned(u64),
    Signed(i64),
    Double(f64),
    Single(f32),
    Exact(Number),
    Boolean(bool),
}

impl Scalar {
    #[inline(always)]
    pub(super) fn whole(self) -> Option<u64> {
        match self {
            Self::Unsigned(value) => Some(value),
            Self::Signed(value) => value.try_into().ok(),
            Self::Double(value) => whole_float(value),
            Self::Single(value) => whole_float(value.into()),
            Self::Exact(value) => {
                value.numerator().try_into().ok().filter(|_| value.denominator() == 1)
            }
            Self::Boolean(_) => None,
        }
    }

    /// A whole float is itself, and any other is the shortest decimal that rounds to it.
    pub(super) fn number(self) -> Option<Number> {
        match (self, self.whole()) {
            (_, Some(whole)) => Some(whole.into()),
            (Self::Exact(value), _) => Some(value),
            (Self::Double(value), _) if value > 0.0 => shortest(value),
            (Self::Single(value), _) if value > 0.0 => shortest(value),
            _ => None,
        }
    }

    pub(super) fn cell(self) -> Cell<'static> {
        let float = |is_finite, text| {
            Cell::new(if is_finite { CellKind::Number } else { CellKind::Error }, text)
        };
        match (self, self.whole()) {
            (_, Some(value)) | (Self::Unsigned(value), _) => Cell::number(value.to_string()),
            (Self::Signed(value), _) => Cell::number(value.to_string()),
            (Self::Double(value), _) => float(value.is_finite(), format!("{value:?}")),
            (Self::Single(value), _) => float(value.is_finite(), format!("{value:?}")),
            (Self::Exact(value), _) => Cell::number(value.to_string()),
            (Self::Boolean(value), _) => Cell::boolean(value),
        }
    }
}

#[inline]
fn whole_float(value: f64) -> Option<u64> {
    // The largest `u64` is no float, so only a saturated cast gives it.
    Some(value as u64).filter(|&whole| whole as f64 == value && whole != u64::MAX)
}

fn shortest(value: impl std::fmt::Debug) -> Option<Number> {
    let mut digits = [0; 32];
    let mut unused = &mut digits[..];
    write!(unused, "{value:?}").ok()?;
    let unused = unused.len();
    str::from_utf8(&digits[..digits.len() - unused]).ok()?.parse().ok()
}

/// A column at once, if every element is whole.
pub(super) fn wholes(rows: usize, get: impl Fn(usize) -> Option<u64> + Sync) -> Option<Vec<u64>> {
    const CHUNK: usize = 1 << 15;
    let mut values = vec![0; rows];
    values.par_chunks_mut(CHUNK).enumerate().try_for_each(|(index, chunk)| {
        for (row, value) in (index * CHUNK..).zip(chunk) {
            *value = get(row)?;
        }
        Some(())
    })?;
    Some(values)
}
