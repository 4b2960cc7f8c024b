//! A number as people write it: `1.234,5`, `1200 mm`, `31-7/8"`, `5' 6½"`, `$12`.

use std::borrow::Cow;

use packing_core::ParseNumberError::{Malformed, Negative, OutOfRange};
use packing_core::{Number, ParseNumberError};

use super::units::{INCH, Measure, OUNCES, Unit};
use crate::cells::{Cell, CellKind, DecimalMark};
use crate::message::{Message, message, option, quote};

/// No number within the limit on digits is written with more.
const MAX_BYTES: usize = 400;

/// What a number shows of the file's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Nothing: it has neither a point nor a comma.
    Unmarked,
    /// It is a number only if this is the decimal mark, like `12,5` and `1.000.000` for the comma.
    Needs(DecimalMark),
    /// It has this mark before three digits, like `1,200`. The value takes that as the decimal
    /// mark, and is a thousand times as much if it is not.
    Either(DecimalMark),
}

impl Shape {
    /// The same for inches after feet, or ounces after pounds, which are never thousands.
    fn of_a_part(self) -> Self {
        if let Self::Either(mark) = self { Self::Needs(mark) } else { self }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Numeral {
    pub(super) value: Number,
    pub(super) shape: Shape,
    pub(super) unit: Option<&'static Unit>,
}

impl Numeral {
    /// Reads a number, with any unit that suits the measure.
    pub(super) fn parse(text: &str, measure: Measure) -> Result<Self, ParseNumberError> {
        if let Ok(whole) = text.parse::<u64>() {
            return Ok(Self { value: whole.into(), shape: Shape::Unmarked, unit: None });
        }
        if text.len() > MAX_BYTES {
            return Err(if text.bytes().all(|byte| byte.is_ascii_digit()) {
                OutOfRange
            } else {
                Malformed
            });
        }
        let text = simplify(text);
        // OpenCutList marks a size that it has rounded for display.
        let text = text.trim().trim_start_matches(['~', '≈']).trim_start();
        let negative = text.strip_prefix('-');
        let text = negative.or_else(|| text.strip_prefix('+')).unwrap_or(text);
        let numeral = match with_unit(text, measure) {
            Err(Malformed) if measure == Measure::Extent => feet_and_inches(text).ok_or(Malformed),
            Err(Malformed) if measure == Measure::Mass => pounds_and_ounces(text).ok_or(Malformed),
            other => other,
        }?;
        if negative.is_some() && numeral.value != Number::ZERO {
            Err(Negative)
        } else {
            Ok(numeral)
        }
    }

    /// Reads a cell. A stored number has the same point in every locale, and its format may show
    /// a unit.
    pub(super) fn of(cell: &Cell, measure: Measure) -> Result<Self, ParseNumberError> {
        let numeral = Self::parse(&cell.text, measure)?;
        Ok(if cell.kind == CellKind::Text {
            numeral
        } else {
            let shown = Unit::shown(&cell.suffix).filter(|unit| unit.suits(measure));
            Self { shape: Shape::Unmarked, unit: numeral.unit.or(shown), ..numeral }
        })
    }

    /// Reads `600 x 400` or `600×400×18 mm`. A unit at the end is that of every side.
    pub(super) fn sides(text: &str) -> Option<Vec<Self>> {
        let side = |part: &str| Self::parse(part, Measure::Extent).ok();
        let mut sides = Self::side_texts(text).take(4).map(side).collect::<Option<Vec<_>>>()?;
        let unit = sides.last()?.unit;
        sides.iter_mut().for_each(|side| side.unit = side.unit.or(unit));
        (2..=3).contains(&sides.len()).then_some(sides)
    }

    /// Reads `12"D x 10"W x 9"H` or `H9 x W10 x L12 cm` as a length, a width and a height. A depth
    /// stands for the one that is missing.
    pub(super) fn lettered_sides(text: &str) -> Option<[Self; 3]> {
        let side = |part: &str| {
            // No unit of length has one of these letters in upper case.
            let at = part.find(['L', 'W', 'H', 'D'])?;
            let rest = format!("{} {}", &part[..at], &part[at + 1..]).replace(['(', ')', ':'], "");
            Some((part.as_bytes()[at], Self::parse(rest.trim(), Measure::Extent).ok()?))
        };
        let sides: Vec<_> = Self::side_texts(text).take(4).map(side).collect::<Option<_>>()?;
        let [_, _, (_, last)] = sides[..] else { return None };
        let find = |letter: u8| sides.iter().position(|side| side.0 == letter);
        let order = b"LWH".map(|letter| find(letter).or(find(b'D')));
        let with_unit = |side: Self| Self { unit: side.unit.or(last.unit), ..side };
        let is_each = (0..3).all(|index| order.contains(&Some(index)));
        is_each.then(|| order.map(|index| with_unit(sides[index.unwrap_or(0)].1)))
    }

    pub(super) fn side_texts(text: &str) -> impl Iterator<Item = &str> {
        text.split(['x', 'X', '×', '*', 'х', 'Х']).map(str::trim)
    }

    /// Whether the text is meant as a number, even one that is negative or out of range.
    pub(super) fn is_meant(text: &str, measure: Measure) -> bool {
        !matches!(Self::parse(text, measure), Err(Malformed))
    }
}

/// Reads a length given as an option, in the unit of the rows.
pub(crate) fn parse_length(text: &str, unit: Option<&str>) -> Result<Number, Message> {
    let advice = message!["the items have none; give theirs with ", option("unit")];
    parse_option(text, Measure::Extent, unit, advice)
}

/// Reads any amount given as an option, in the unit of its column.
pub(crate) fn parse_amount(text: &str, unit: Option<&str>) -> Result<Number, Message> {
    parse_option(text, Measure::Any, unit, "its column has none; leave it out".into())
}

fn parse_option(
    text: &str,
    measure: Measure,
    unit: Option<&str>,
    without_unit: Message,
) -> Result<Number, Message> {
    let refuse = |cause: Message| message![quote(text), " ", cause];
    let numeral =
        Numeral::parse(text, measure).map_err(|error| refuse(error.to_string().into()))?;
    if numeral.shape == Shape::Either(DecimalMark::Comma) {
        return Err(refuse("can be read in two ways; write it without the comma".into()));
    }
    match (numeral.unit, unit.and_then(Unit::named)) {
        (None, _) => Ok(numeral.value),
        (Some(own), Some(unit)) => own.convert(numeral.value, unit).map_err(refuse),
        (Some(_), None) => Err(refuse(message!["has a unit, but ", without_unit])),
    }
}

/// The text with typographic and full-width characters replaced by those of a keyboard.
fn simplify(text: &str) -> Cow<'_, str> {
    const FRACTIONS: [(char, &str); 9] = [
        ('¼', " 1/4"),
        ('½', " 1/2"),
        ('¾', " 3/4"),
        ('⅓', " 1/3"),
        ('⅔', " 2/3"),
        ('⅛', " 1/8"),
        ('⅜', " 3/8"),
        ('⅝', " 5/8"),
        ('⅞', " 7/8"),
    ];
    if text.is_ascii() {
        return text.into();
    }
    let mut simple = String::new();
    for character in text.chars() {
        match FRACTIONS.iter().find(|fraction| fraction.0 == character) {
            Some((_, fraction)) => simple.push_str(fraction),
            None => simple.push(match character {
                '！'..='～' => char::from((u32::from(character) - 0xfee0) as u8),
                '′' | '’' => '\'',
                '″' | '”' | '“' => '"',
                '−' => '-',
                '٠'..='٩' | '۰'..='۹' => char::from(b'0' + (u32::from(character) & 0xf) as u8),
                '٫' => '.',
                '⁄' => '/',
                _ if character.is_whitespace() => ' ',
                _ => character,
            }),
        }
    }
    simple.into()
}

fn with_unit(text: &str, measure: Measure) -> Result<Numeral, ParseNumberError> {
    let is_digit = |character: char| character.is_ascii_digit();
    let start = text.find(|it| is_digit(it) || it == '.' || it == ',').ok_or(Malformed)?;
    let end = text.rfind(is_digit).filter(|last| *last >= start).ok_or(Malformed)? + 1;
    let suitable = |name| Unit::named(name).filter(|unit| unit.suits(measure));
    let unit = match (&text[..start], &text[end..]) {
        ("", "" | ".") => None,
        ("", after) => Some(suitable(after).ok_or(Malformed)?),
        (before, "") => Some(suitable(before).filter(|unit| unit.may_lead()).ok_or(Malformed)?),
        _ => return Err(Malformed),
    };
    let (value, shape) = bare(&text[start..end])?;
    Ok(Numeral { value, shape, unit })
}

/// `5' 6"`, `5'-6 1/2"` or `5 ft 6 in`, in inches.
fn feet_and_inches(text: &str) -> Option<Numeral> {
    let text = text.to_ascii_lowercase();
    let (feet, rest) =
        ["'", "ft.", "ft", "feet", "foot"].iter().find_map(|it| text.split_once(it))?;
    let feet = u128::from(feet.trim_end().parse::<u64>().ok()?);
    let inches = with_unit(rest.trim_start_matches([' ', '-']), Measure::Extent).ok()?;
    if inches.unit.is_some_and(|unit| *unit != INCH) || inches.value >= Number::from(12u64) {
        return None;
    }
    let shape = inches.shape.of_a_part();
    Some(Numeral { value: inches.value.checked_add((12 * feet).into())?, shape, unit: Some(&INCH) })
}

/// `1 lb 4 oz`, in pounds.
fn pounds_and_ounces(text: &str) -> Option<Numeral> {
    let text = text.to_ascii_lowercase();
    let (pounds, rest) = ["lbs", "lb"].iter().find_map(|it| text.split_once(it))?;
    let pounds = Number::from(pounds.trim_end().parse::<u64>().ok()?);
    let ounces = with_unit(rest.trim_start_matches([' ', '.', ',']), Measure::Mass).ok()?;
    let part = ounces.value.checked_div(u64::from(OUNCES).into())?;
    if ounces.unit?.name() != "oz" || part >= Number::ONE {
        return None;
    }
    let (value, shape) = (pounds.checked_add(part)?, ounces.shape.of_a_part());
    Some(Numeral { value, shape, unit: Unit::named("lb") })
}

fn bare(text: &str) -> Result<(Number, Shape), ParseNumberError> {
    use DecimalMark::{Comma, Point};
    if text.contains('/') {
        return Ok((text.replacen('-', " ", 1).parse()?, Shape::Unmarked));
    }
    let (digits, shape) = match (read_as(text, '.', ','), read_as(text, ',', '.')) {
        (Some(digits), Some(_)) if text.contains('.') => (digits, Shape::Either(Point)),
        (Some(_), Some(digits)) if text.contains(',') => (digits, Shape::Either(Comma)),
        (Some(digits), Some(_)) => (digits, Shape::Unmarked),
        (Some(digits), None) => (digits, Shape::Needs(Point)),
        (None, Some(digits)) => (digits, Shape::Needs(Comma)),
        (None, None) => return Err(Malformed),
    };
    Ok((digits.parse()?, shape))
}

/// The text with a decimal point and no grouping, if it is well formed with these two marks.
fn read_as(text: &str, decimal: char, grouping: char) -> Option<Cow<'_, str>> {
    let (whole, places) = text.split_at(text.find(decimal).unwrap_or(text.len()));
    let places = places.get(1..);
    if places.is_some_and(|places| places.contains(['.', ','])) {
        return None;
    }
    let separator = whole.chars().find(|it| [grouping, ' ', '\''].contains(it));
    if separator.is_some_and(|separator| !is_grouped(whole, separator)) {
        return None;
    }
    let whole = separator.map_or(whole.into(), |it| Cow::Owned(whole.replace(it, "")));
    Some(match places {
        None => whole,
        Some(_) if decimal == '.' && separator.is_none() => text.into(),
        Some(places) => format!("{whole}.{places}").into(),
    })
}

/// Whether the digits stand in threes, or in India's twos before the last three.
fn is_grouped(whole: &str, separator: char) -> bool {
    let Some((first, rest)) = whole.split_once(separator) else { return false };
    let mut lengths = rest.rsplit(separator).map(str::len);
    let (last, inner) = (lengths.next(), lengths.next().unwrap_or(3));
    whole.chars().all(|it| it.is_ascii_digit() || it == separator)
        && !first.starts_with('0')
        && (1..=inner).contains(&first.len())
        && last == Some(3)
        && (2..=3).contains(&inner)
        && lengths.all(|length| length == inner)
}
