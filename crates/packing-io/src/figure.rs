//! Numbers as an answer file holds them.

use std::fmt;

use num_bigint::BigUint;
use packing_core::{Number, Sense};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::RawValue;

/// The significant digits of a decimal that stands for an endless one. A double needs no more.
const DIGITS: u32 = 17;
/// The same, for people.
const SHORT_DIGITS: u32 = 7;
/// Up to here, every whole number is a double.
const LARGEST_IN_A_DOUBLE: u128 = 1 << 53;

/// Which way a number is rounded when it is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    Down,
    Nearest,
    Up,
}

impl Rounding {
    /// For an objective: never better than it is.
    pub(crate) fn of_objective(sense: Sense) -> Self {
        if sense == Sense::Minimise { Self::Up } else { Self::Down }
    }

    /// For a bound: never stronger than it is.
    pub(crate) fn of_bound(sense: Sense) -> Self {
        if sense == Sense::Minimise { Self::Down } else { Self::Up }
    }

    /// The number with all of its whole part, and as many places as give it these digits.
    fn digits(self, number: Number, significant: u32) -> String {
        let (above, below) = (BigUint::from(number.numerator()), number.denominator());
        let (mut scaled, mut places) = (above, 0);
        let least = BigUint::from(10u8).pow(significant - 1) * below;
        while scaled < least && scaled != BigUint::ZERO {
            (scaled, places) = (scaled * 10u8, places + 1);
        }
        let extra = match self {
            Self::Down => 0,
            Self::Nearest => below / 2,
            Self::Up => below - 1,
        };
        let mut text = format!("{:0>1$}", (scaled + extra) / below, places + 1);
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        text
    }
}

/// Displays a number exactly where a finite decimal is, else rounded.
#[derive(Clone, Copy)]
pub(crate) struct Decimal(pub(crate) Number, pub(crate) Rounding);

impl Decimal {
    /// Whether a finite decimal is exactly this number.
    pub(crate) fn ends(number: Number) -> bool {
        let mut rest = number.denominator() >> number.denominator().trailing_zeros();
        while rest != 1 && rest.is_multiple_of(5) {
            rest /= 5;
        }
        rest == 1
    }

    /// Whether the number is lost on the way through a decimal and a double.
    pub(crate) fn needs_exact_form(number: Number) -> bool {
        let is_long = || number.to_f64().to_string().parse() != Ok(number);
        match number.denominator() {
            1 => number.numerator() > LARGEST_IN_A_DOUBLE,
            // Fifteen digits always come back from a double.
            below if 1_000_000_u128.is_multiple_of(below) && number.numerator() < 1 << 29 => false,
            _ => !Self::ends(number) || is_long(),
        }
    }

    /// Whether `printed` is this number as we print it, or as a tool that keeps doubles saves that.
    pub(crate) fn may_print(number: Number, printed: Number) -> bool {
        let is_printed = |text: String| {
            let through_a_double = text.parse::<f64>().map(|it| it.to_string().parse());
            text.parse() == Ok(printed) || through_a_double == Ok(Ok(printed))
        };
        let roundings = [Rounding::Nearest, Rounding::Down, Rounding::Up];
        roundings.into_iter().any(|rounding| is_printed(Self(number, rounding).to_string()))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(number, rounding) = *self;
        match (number.to_decimal(), rounding) {
            (Some(digits), _) => formatter.write_str(&digits),
            (None, Rounding::Nearest) => number.to_f64().fmt(formatter),
            (None, _) => formatter.write_str(&rounding.digits(number, DIGITS)),
        }
    }
}

/// Displays a length exactly: as `31 7/8` where it is in inches or no finite decimal is.
#[derive(Clone, Copy)]
pub(crate) struct Length {
    pub(crate) number: Number,
    pub(crate) in_inches: bool,
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (above, below) = (self.number.numerator(), self.number.denominator());
        let on_a_rule = self.in_inches && below.is_power_of_two() && (2..=64).contains(&below);
        match self.number.to_decimal().filter(|_| !on_a_rule) {
            Some(digits) => formatter.write_str(&digits),
            None if above < below => write!(formatter, "{above}/{below}"),
            None => write!(formatter, "{} {}/{below}", above / below, above % below),
        }
    }
}

/// Displays a result for people: exactly if that is short, else rounded to about seven digits.
#[derive(Clone, Copy)]
pub(crate) struct Short(pub(crate) Number, pub(crate) Rounding);

impl Short {
    pub(crate) fn nearest(number: Number) -> Self {
        Self(number, Rounding::Nearest)
    }

    fn exact(self) -> Option<String> {
        self.0.to_decimal().filter(|it| it.split_once('.').is_none_or(|it| it.1.len() <= 6))
    }

    /// The same, with the exact form beside it if it is rounded.
    pub(crate) fn with_exact_form(self) -> String {
        self.exact().unwrap_or_else(|| format!("{self} (exactly {})", self.0))
    }
}

impl fmt::Display for Short {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.exact().unwrap_or_else(|| self.1.digits(self.0, SHORT_DIGITS)))
    }
}

/// A share as a percentage, which shows 0 and 100 only when it is so.
pub(crate) fn percent(part: f64, whole: f64) -> String {
    let value = if whole > 0.0 { 100.0 * part / whole } else { 0.0 };
    let from_an_end = value.min((100.0 - value).abs());
    let places =
        if from_an_end < 1e-9 { 0 } else { (-from_an_end.log10().floor()).max(1.0) as usize };
    format!("{value:.places$} %")
}

/// A count and its noun, such as `1 bin` or `3 bins`.
pub(crate) fn counted(count: impl Into<u128>, noun: &str) -> String {
    let count = count.into();
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A number that JSON holds exactly: as a number if a finite decimal is, else as text like `"1/3"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Exact(pub(crate) Number);

impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.to_decimal() {
            Some(digits) => {
                RawValue::from_string(digits).map_err(ser::Error::custom)?.serialize(serializer)
            }
            None => serializer.collect_str(&self.0),
        }
    }
}

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = <&RawValue>::deserialize(deserializer)?.get();
        let start: String = raw.chars().take(40).collect();
        let number = raw.trim_matches('"').parse();
        number.map(Self).map_err(|error| de::Error::custom(format_args!("{start} {error}")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rounded_figure_lies_on_its_side() {
        let (huge, tiny) = ("100000000000000001 1/3", "1/30000000000000000000");
        for text in ["1/3", "2/3", "9999999 6/7", "0.12345678901234567890123", huge, tiny] {
            let number: Number = text.parse().unwrap();
            let read = |text: String| text.parse::<Number>().unwrap();
            let [down, up] = [Rounding::Down, Rounding::Up];
            assert!(read(Decimal(number, down).to_string()) <= number, "{text}");
            assert!(read(Decimal(number, up).to_string()) >= number, "{text}");
            assert!(read(Short(number, down).to_string()) < number, "{text}");
            assert!(read(Short(number, up).to_string()) > number, "{text}");
            assert!(Decimal::needs_exact_form(number), "{text}");
        }
        assert_eq!(Short("2/3".parse().unwrap(), Rounding::Down).to_string(), "0.6666666");
    }

    #[test]
    fn a_number_with_the_same_double_is_another_number() {
        let number = |text: &str| text.parse::<Number>().unwrap();
        assert!(Decimal::may_print(number("1/3"), number("0.3333333333333333")));
        assert!(!Decimal::may_print(number("0.5"), number("0.49999999999999999999")));
    }
}
