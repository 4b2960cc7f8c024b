//! A workbook's numbers as it shows them: to 15 digits and with their unit, or as dates.

use std::collections::HashMap;

use super::book::{Book, Value, push};
use super::format::Format;
use super::grid::Kind;
use crate::cells::error::Fault;

/// A stored number. Spreadsheets show 15 digits, and what follows is the noise of binary arithmetic.
pub(super) fn plain(book: &mut Book, value: f64, suffix: &str) -> Result<Value, Fault> {
    if !value.is_finite() {
        return book.value(Kind::Error, "#NUM!");
    }
    let shown = match value.fract() == 0.0 {
        // The sum turns a negative zero into zero.
        true => value + 0.0,
        false => format!("{value:.14e}").parse().unwrap_or(value),
    };
    book.value(Kind::Number, &format!("{shown} {suffix}"))
}

/// Which of Excel's cell styles show a number as a date, with a unit or struck through.
///
/// A spreadsheet turns a typed `1/2` into a date, whose serial number must not pass for a size.
#[derive(Default)]
pub(super) struct Styles {
    /// The number formats that the workbook defines. None that is built in has a unit.
    formats: HashMap<u16, Format>,
    /// Whether each font is struck through.
    pub(super) struck_fonts: Vec<bool>,
    /// The number format and the font of each style.
    styles: Vec<(u16, u16)>,
    pub(super) counts_from_1904: bool,
}

impl Styles {
    pub(super) fn define_format(&mut self, id: u16, code: &str) {
        self.formats.insert(id, Format::parse(code));
    }

    pub(super) fn add_style(&mut self, format: u16, font: u16) -> Result<(), Fault> {
        push(&mut self.styles, (format, font))
    }

    pub(super) fn value(&self, book: &mut Book, value: f64, style: usize) -> Result<Value, Fault> {
        let style = self.styles.get(style);
        let font = style.and_then(|style| self.struck_fonts.get(usize::from(style.1)));
        let format = style.and_then(|style| self.formats.get(&style.0));
        let is_built_in = matches!(style, Some((14..=22 | 27..=36 | 45..=47 | 50..=58, _)));
        if format.map_or(is_built_in, |format| format.is_date) {
            return book.value(Kind::Date, &self.date(value));
        }
        let suffix = format.map_or("", |format| format.suffix(value));
        Ok(plain(book, value, suffix)?.struck_if(font == Some(&true)))
    }

    fn date(&self, serial: f64) -> String {
        if !(0.0..3e6).contains(&serial) {
            return "a date".into();
        }
        let minutes = (serial * 86_400.0).round() as u64 / 60;
        let (days, time) =
            (minutes / 1440, format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60));
        // Excel counts a 29 February 1900, which never was.
        let (year, month, day) = civil(match days {
            0 => return time,
            _ if self.counts_from_1904 => days + 1462,
            1..60 => days + 1,
            _ => days,
        });
        let date = format!("{year}-{month:02}-{day:02}");
        if minutes.is_multiple_of(1440) { date } else { format!("{date} {time}") }
    }
}

/// The year, month and day that lie some days after 30 December 1899.
fn civil(days: u64) -> (u64, u64, u64) {
    // Years that start in March end with the leap day. The calendar repeats after 400 of them.
    let since_year_zero = days + 693_899;
    let (era, day) = (since_year_zero / 146_097, since_year_zero % 146_097);
    let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
    let day = day - (365 * year + year / 4 - year / 100);
    let month = (5 * day + 2) / 153;
    (
        era * 400 + year + u64::from(month >= 10),
        (month + 2) % 12 + 1,
        day - (153 * month + 2) / 5 + 1,
    )
}
