//! The number itself: its arithmetic, its text and its serde form.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, ToPrimitive};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// An exact non-negative rational whose numerator and denominator each fit 128 bits.
///
/// It parses from `12`, `0.1`, `1/7`, `31 7/8` and `2.7e+07`, and displays as a decimal where a
/// finite one is exact, else as a fraction. Its serde form is a whole number or that text.
///
/// ```
/// use packing_core::Number;
///
/// let tenth: Number = "0.1".parse()?;
/// assert_eq!(tenth.checked_mul(Number::from(3u64)), Some("0.3".parse()?));
/// assert_eq!("31 7/8".parse::<Number>()?.to_string(), "31.875");
/// # Ok::<(), packing_core::ParseNumberError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(pub(super) Ratio<u128>);

impl Number {
    /// Zero.
    pub const ZERO: Self = Self(Ratio::new_raw(0, 1));
    /// One.
    pub const ONE: Self = Self(Ratio::new_raw(1, 1));

    /// `numerator / denominator`, or `None` if the denominator is zero.
    pub fn ratio(numerator: u128, denominator: u128) -> Option<Self> {
        (denominator != 0).then(|| Self(Ratio::new(numerator, denominator)))
    }

    /// The numerator, in lowest terms.
    pub fn numerator(self) -> u128 {
        *self.0.numer()
    }

    /// The denominator, in lowest terms.
    pub fn denominator(self) -> u128 {
        *self.0.denom()
    }

    /// The sum, or `None` if it overflows.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        self.0.checked_add(&other.0).map(Self)
    }

    /// The difference, or `None` if it is negative or overflows.
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        self.0.checked_sub(&other.0).map(Self)
    }

    /// The product, or `None` if it overflows.
    pub fn checked_mul(self, other: Self) -> Option<Self> {
        self.0.checked_mul(&other.0).map(Self)
    }

    /// The quotient, or `None` if it overflows or `other` is zero.
    pub fn checked_div(self, other: Self) -> Option<Self> {
        self.0.checked_div(&other.0).map(Self)
    }

    /// The nearest double.
    pub fn to_f64(self) -> f64 {
        self.0.to_f64().unwrap_or(f64::NAN)
    }

    /// The exact decimal digits, or `None` if they never end.
    pub fn to_decimal(self) -> Option<String> {
        let denominator = self.denominator();
        if denominator == 1 {
            return Some(self.numerator().to_string());
        }
        let twos = denominator.trailing_zeros();
        let (mut rest, mut fives) = (denominator >> twos, 0);
        while rest.is_multiple_of(5) {
            rest /= 5;
            fives += 1;
        }
        if rest != 1 {
            return None;
        }
        let places = twos.max(fives);
        let (whole, remainder) = self.numerator().div_rem(&denominator);
        let width = places as usize;
        Some(match 10u128.checked_pow(places) {
            Some(scale) => format!("{whole}.{:0width$}", scale / denominator * remainder),
            None => {
                let digits = BigUint::from(10u8).pow(places) / denominator * remainder;
                format!("{whole}.{digits:0width$}")
            }
        })
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<u64> for Number {
    fn from(value: u64) -> Self {
        Self::from(u128::from(value))
    }
}

impl From<u128> for Number {
    fn from(value: u128) -> Self {
        Self(Ratio::new_raw(value, 1))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fraction = || format!("{}/{}", self.numerator(), self.denominator());
        formatter.pad_integral(true, "", &self.to_decimal().unwrap_or_else(fraction))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match u64::try_from(self.numerator()) {
            Ok(whole) if self.denominator() == 1 => serializer.serialize_u64(whole),
            _ => serializer.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NumberVisitor)
    }
}

struct NumberVisitor;

impl de::Visitor<'_> for NumberVisitor {
    type Value = Number;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a non-negative number, or text such as \"1/7\"")
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Number, E> {
        Ok(value.into())
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Number, E> {
        self.visit_str(&value.to_string())
    }

    // The shortest digits that give this double are the ones that were written.
    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Number, E> {
        self.visit_str(&format!("{value:e}"))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
        text.parse().map_err(|error| E::custom(format_args!("{text:?} {error}")))
    }
}
