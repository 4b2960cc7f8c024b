//! Reading a [`Number`] from text.

use std::str::FromStr;

use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::{ToPrimitive, Zero};

use super::rational::Number;

/// Room for every digit of any [`Number`] that has a finite decimal.
const MAX_LENGTH: usize = 200;
/// No mantissa within [`MAX_LENGTH`] brings a larger exponent back into range.
const MAX_EXPONENT: u32 = 300;

/// Why text is not a [`Number`]. The message reads on from the text: `"-3" is negative`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseNumberError {
    /// The text has none of the accepted forms.
    #[error("is not a number")]
    Malformed,
    /// The value is below zero.
    #[error("is negative")]
    Negative,
    /// A fraction has the denominator zero.
    #[error("divides by zero")]
    ZeroDenominator,
    /// The text is over 200 characters long, or the value needs more than 128 bits.
    #[error("is too large or has too many digits (the limit is 38)")]
    OutOfRange,
}

use ParseNumberError::{Malformed, Negative, OutOfRange, ZeroDenominator};

impl FromStr for Number {
    type Err = ParseNumberError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        if let Ok(whole) = text.parse::<u64>() {
            return Ok(whole.into());
        }
        match text.strip_prefix(['-', '\u{2212}']) {
            Some(rest) if unsigned(rest)? == Number::ZERO => Ok(Number::ZERO),
            Some(_) => Err(Negative),
            None => unsigned(text.strip_prefix('+').unwrap_or(text)),
        }
    }
}

fn unsigned(text: &str) -> Result<Number, ParseNumberError> {
    match text.split_once('/') {
        Some((above, below)) => fraction(above.trim_end(), below.trim_start()),
        None => decimal(text),
    }
}

fn fraction(above: &str, below: &str) -> Result<Number, ParseNumberError> {
    let (whole, above) = match above.split_once(' ') {
        Some((whole, above)) => (digits(whole)?, above.trim_start()),
        None => (0, above),
    };
    let part = Number::ratio(digits(above)?, digits(below)?).ok_or(ZeroDenominator)?;
    part.checked_add(whole.into()).ok_or(OutOfRange)
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn digits(text: &str) -> Result<u128, ParseNumberError> {
    if text.is_empty() || !all_digits(text) {
        return Err(Malformed);
    }
    text.parse().map_err(|_| OutOfRange)
}

fn decimal(text: &str) -> Result<Number, ParseNumberError> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if whole.len() + places.len() == 0 || !all_digits(whole) || !all_digits(places) {
        return Err(Malformed);
    }
    let magnitude = digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))?;
    if text.len() > MAX_LENGTH || magnitude > MAX_EXPONENT.into() {
        return Err(OutOfRange);
    }
    let sign = if exponent.starts_with('-') { -1 } else { 1 };
    let shift = sign * magnitude as i32 - places.len() as i32;
    let figures = whole.bytes().chain(places.bytes()).map(|byte| byte - b'0');
    narrow(figures.clone(), shift).or_else(|| wide(figures, shift)).ok_or(OutOfRange)
}

/// `figures · 10^shift` without allocating, where 128 bits hold every step.
fn narrow(mut figures: impl Iterator<Item = u8>, shift: i32) -> Option<Number> {
    let value =
        figures.try_fold(0u128, |sum, figure| sum.checked_mul(10)?.checked_add(figure.into()))?;
    let scale = 10u128.checked_pow(shift.unsigned_abs())?;
    if shift < 0 { Number::ratio(value, scale) } else { value.checked_mul(scale).map(Number::from) }
}

fn wide(figures: impl Iterator<Item = u8>, shift: i32) -> Option<Number> {
    let value = figures.fold(BigUint::zero(), |sum, figure| sum * 10u8 + figure);
    let scale = BigUint::from(10u8).pow(shift.unsigned_abs());
    let ratio = if shift < 0 { Ratio::new(value, scale) } else { Ratio::from(value * scale) };
    Number::ratio(ratio.numer().to_u128()?, ratio.denom().to_u128()?)
}
