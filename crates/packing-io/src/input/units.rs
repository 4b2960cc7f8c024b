//! The units that may follow a header or a number.

use packing_core::Number;

use crate::message::Message;

/// What kind of number a field is, which decides the units that it may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    /// In the unit of the bins, which is usually a length.
    Extent,
    Count,
    Time,
    Money,
    Mass,
    /// Whatever its column is in.
    Any,
    /// Not a number in the file, but a code for what its cell says, such as 1 or 0.
    Flag,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dimension {
    Length,
    Mass,
    Volume,
    Data,
    Time,
    Count,
    Money,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Unit {
    /// The name that is shown, then the other spellings.
    names: &'static [&'static str],
    dimension: Dimension,
    /// In a small unit of the dimension: µm, ng/8, ml, bytes or ms.
    factor: u64,
}

const fn unit(dimension: Dimension, factor: u64, names: &'static [&'static str]) -> Unit {
    Unit { names, dimension, factor }
}

use Dimension::{Count, Data, Length, Mass, Money, Time, Volume};

const GRAM: u64 = 8_000_000_000;
const POUND: u64 = 45_359_237 * (GRAM / 100_000);

/// The ounces in a pound.
pub(super) const OUNCES: u8 = 16;

pub(super) const INCH: Unit =
    unit(Length, 25_400, &["in", "\"", "''", "inch", "inches", "ins", "zoll", "″", "”"]);

#[rustfmt::skip]
static UNITS: &[Unit] = &[
    unit(Length, 1, &["µm", "μm", "um"]),
    unit(Length, 1_000, &["mm", "millimetre", "millimetres", "millimeter", "millimeters", "мм", "ММ", "毫米", "مم", "מ\"מ"]),
    unit(Length, 10_000, &["cm", "centimetre", "centimetres", "centimeter", "centimeters", "см", "СМ", "厘米"]),
    unit(Length, 100_000, &["dm"]),
    unit(Length, 1_000_000, &["m", "metre", "metres", "meter", "meters", "mtr", "mtrs", "м", "М", "米"]),
    unit(Length, 1_000_000_000, &["km"]),
    INCH,
    unit(Length, 304_800, &["ft", "'", "foot", "feet", "′"]),
    unit(Length, 914_400, &["yd", "yds", "yard", "yards"]),
    unit(Mass, GRAM, &["g", "gram", "grams"]),
    unit(Mass, 1000 * GRAM, &["kg", "kgs", "kilogram", "kilograms", "кг"]),
    unit(Mass, 1_000_000 * GRAM, &["t", "tonne", "tonnes"]),
    unit(Mass, POUND / OUNCES as u64, &["oz", "ounce", "ounces"]),
    unit(Mass, POUND, &["lb", "lbs", "pound", "pounds"]),
    unit(Volume, 1, &["ml"]),
    unit(Volume, 1000, &["l", "litre", "litres", "liter", "liters"]),
    unit(Data, 1, &["bytes", "byte", "b"]),
    unit(Data, 1_000, &["kB"]),
    unit(Data, 1_000_000, &["MB"]),
    unit(Data, 1_000_000_000, &["GB"]),
    unit(Data, 1_000_000_000_000, &["TB"]),
    unit(Data, 1 << 10, &["KiB"]),
    unit(Data, 1 << 20, &["MiB"]),
    unit(Data, 1 << 30, &["GiB"]),
    unit(Data, 1 << 40, &["TiB"]),
    unit(Time, 1, &["ms"]),
    unit(Time, 1_000, &["s", "sec", "secs", "second", "seconds"]),
    unit(Time, 60_000, &["min", "mins", "minute", "minutes"]),
    unit(Time, 3_600_000, &["h", "hr", "hrs", "hour", "hours"]),
    unit(Count, 1, &[
        "pcs", "pc", "piece", "pieces", "x", "×", "ea", "each", "off", "no", "nos", "nr", "stk", "st",
        "stück", "stuks", "pz", "uds", "szt", "ks", "db", "kom", "шт", "件", "个", "片", "根", "块",
        "张", "個", "枚", "本", "개", "stck", "adet", "kpl", "buc",
    ]),
    unit(Money, 1, &["$", "usd"]),
    unit(Money, 1, &["€", "eur"]),
    unit(Money, 1, &["£", "gbp"]),
    unit(Money, 1, &["¥", "jpy", "円", "元"]),
    unit(Money, 1, &["₹", "inr"]),
    unit(Money, 1, &["zł", "pln"]),
    unit(Money, 1, &["CHF"]),
    unit(Money, 1, &["kr", "sek", "nok", "dkk"]),
    unit(Money, 1, &["Kč", "czk"]),
    unit(Money, 1, &["₽", "руб", "rub"]),
    unit(Money, 1, &["₴", "грн", "uah"]),
    unit(Money, 1, &["R$", "brl"]),
    unit(Money, 1, &["₺"]),
    unit(Money, 1, &["₩", "원"]),
    unit(Money, 1, &["lei"]),
];

impl Unit {
    /// The unit with this spelling, in any letter case and with or without a full stop.
    pub(super) fn named(text: &str) -> Option<&'static Self> {
        let text = text.trim();
        let text = text.strip_suffix('.').unwrap_or(text);
        UNITS.iter().find(|unit| unit.names.iter().any(|name| name.eq_ignore_ascii_case(text)))
    }

    /// The unit that a remark such as `(mm)` or `in mm` states.
    pub(super) fn stated(text: &str) -> Option<&'static Self> {
        let text = text.trim_matches(['(', ')', '[', ']', ' ', ':', '*']);
        Self::named(["in ", "en "].iter().find_map(|it| text.strip_prefix(it)).unwrap_or(text))
    }

    /// The unit of a size, a weight or a time that a number's format shows after it. A currency or
    /// a word for pieces changes no number.
    pub(super) fn shown(suffix: &str) -> Option<&'static Self> {
        // `600 L`, `400 W` and `18 H` name sides.
        let is_side = ["L", "l", "H", "B", "b", "T", "S"].contains(&suffix);
        let unit = (!suffix.is_empty() && !is_side).then(|| Self::stated(suffix))?;
        unit.filter(|unit| unit.suits(Measure::Extent))
    }

    /// Whether a side in this unit makes it that of the others. A length in metres or feet often has
    /// a width in a smaller unit.
    pub(super) fn suits_all_sides(&self) -> bool {
        ["mm", "cm", "in"].contains(&self.name())
    }

    /// The units that sizes can be in, for a message.
    pub(super) fn names() -> String {
        let units = UNITS.iter().filter(|unit| unit.suits(Measure::Extent));
        units.map(Self::name).collect::<Vec<_>>().join(", ")
    }

    pub(super) fn name(&self) -> &'static str {
        self.names[0]
    }

    pub(super) fn suits(&self, measure: Measure) -> bool {
        match self.dimension {
            _ if measure == Measure::Any => true,
            Length | Volume | Data => measure == Measure::Extent,
            Mass => matches!(measure, Measure::Extent | Measure::Mass),
            Time => matches!(measure, Measure::Extent | Measure::Time),
            Count => measure == Measure::Count,
            Money => measure == Measure::Money,
        }
    }

    pub(super) fn is_length(&self) -> bool {
        self.dimension == Length
    }

    pub(super) fn is_mass(&self) -> bool {
        self.dimension == Mass
    }

    pub(super) fn is_count(&self) -> bool {
        self.dimension == Count
    }

    /// The millimetres in a unit of length.
    pub(super) fn millimetres(&self) -> Option<f64> {
        self.is_length().then(|| self.factor as f64 / 1000.0)
    }

    /// Whether people also write this unit before the number, as in `$12` and `x4`.
    pub(super) fn may_lead(&self) -> bool {
        matches!(self.dimension, Count | Money)
    }

    /// A value in this unit as a value in another. The refusal reads on from the value.
    pub(super) fn convert(&self, value: Number, to: &Self) -> Result<Number, Message> {
        if self == to {
            return Ok(value);
        }
        if self.dimension != to.dimension || self.dimension == Money {
            return Err(
                format!("is in {}, which does not convert to {}", self.name(), to.name()).into()
            );
        }
        Number::ratio(self.factor.into(), to.factor.into())
            .and_then(|factor| value.checked_mul(factor))
            .ok_or_else(|| format!("has too many digits to convert to {}", to.name()).into())
    }
}

/// A weight in one unit as a weight in another, each given by its name.
pub(crate) fn convert_weight(value: Number, from: &str, to: &str) -> Option<Number> {
    Unit::named(from)?.convert(value, Unit::named(to)?).ok()
}
