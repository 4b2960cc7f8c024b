//! What the first values of a column look like. These floats choose columns, and nothing else.

use super::numeral::{Numeral, Shape};
use super::units::{Measure, Unit};
use super::words::{Term, TotalLabel, cell_says};
use crate::cells::{Cell, CellKind, DecimalMark, Record};

/// The rows from which the columns are chosen.
pub(super) const SAMPLE_ROWS: usize = 1000;
/// There are fewer if they would have more cells than this.
pub(super) const SAMPLE_CELLS: usize = 1 << 16;

/// What a cell holds, where `[7, 8, 9]` or `[7 8 9]` in text is a list, as pandas writes one.
pub(super) fn kind(cell: &Cell) -> CellKind {
    let inside = cell.text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
    let Some(inside) = inside.filter(|_| cell.kind == CellKind::Text) else { return cell.kind };
    let (mut len, mut ones) = (0, Some(0));
    for element in inside.split([',', ' ', '\n', '\r']).filter(|element| !element.is_empty()) {
        let Ok(value) = element.parse::<i64>() else { return cell.kind };
        (len, ones) =
            (len + 1, ones.filter(|_| matches!(value, 0 | 1)).map(|it| it + value as u64));
    }
    CellKind::List { len, ones }
}

/// Whether a cell is meant as a size, or as something that stands for one.
pub(super) fn is_measured(cell: &Cell) -> bool {
    match kind(cell) {
        CellKind::Number | CellKind::Unsaved | CellKind::List { .. } => true,
        CellKind::Text if cell.text.contains(char::is_numeric) => {
            Numeral::is_meant(&cell.text, Measure::Extent)
                || Numeral::sides(&cell.text).is_some()
                || Numeral::lettered_sides(&cell.text).is_some()
        }
        _ => false,
    }
}

/// Whether a number, or the last of several sides, is written with a unit.
fn writes_unit(text: &str) -> bool {
    let has_unit = |text, measure| Numeral::parse(text, measure).is_ok_and(|it| it.unit.is_some());
    has_unit(text, Measure::Any)
        || Numeral::side_texts(text).last().is_some_and(|side| has_unit(side, Measure::Extent))
}

pub(super) fn has_number(record: &Record) -> bool {
    record.cells.iter().any(is_measured)
}

/// Whether this is a `# comment` or the fence of a code block. `#N/A` and `#8 screw` are not.
pub(super) fn is_comment(record: &Record) -> bool {
    let first = record.text(0);
    first == "#" || ["# ", "//", "```"].iter().any(|start| first.starts_with(start))
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Number(f64, Option<&'static Unit>),
    /// `600 x 400`
    Sides(Vec<f64>),
    List {
        len: u64,
        ones: Option<u64>,
    },
    /// An error, a formula with no saved value, or a word for a missing value.
    Unknown,
    Text,
}

impl Value {
    fn of(cell: &Cell, decimal: DecimalMark) -> Self {
        let float = |numeral: &Numeral| {
            let value = numeral.value.numerator() as f64 / numeral.value.denominator() as f64;
            let is_grouped = matches!(numeral.shape, Shape::Either(mark) if mark != decimal);
            if is_grouped { (value * 1000.0).round() } else { value }
        };
        match kind(cell) {
            CellKind::List { len, ones } => return Self::List { len, ones },
            CellKind::Unsaved | CellKind::Error => return Self::Unknown,
            CellKind::Boolean | CellKind::Date | CellKind::Opaque => return Self::Text,
            CellKind::Number | CellKind::Text => {}
        }
        let measures = [Measure::Extent, Measure::Count, Measure::Money, Measure::Mass];
        if let Some(numeral) = measures.into_iter().find_map(|it| Numeral::of(cell, it).ok()) {
            return Self::Number(float(&numeral), numeral.unit);
        }
        match Numeral::sides(&cell.text) {
            Some(sides) => Self::Sides(sides.iter().map(float).collect()),
            None if is_measured(cell) || cell_says(&cell.text)(Term::MISSING) => Self::Unknown,
            None => Self::Text,
        }
    }
}

/// The cells of one column that are not empty, in the first rows that may be data.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sample<'a> {
    /// The row, text and value of each.
    cells: Vec<(usize, &'a str, Value)>,
    /// The rows that were looked at.
    rows: usize,
}

impl<'a> Sample<'a> {
    /// A sample of each column. Totals, comments and rows without numbers are no evidence.
    pub(super) fn of_columns(
        records: &[&'a Record],
        width: usize,
        decimal: Option<DecimalMark>,
    ) -> Vec<Self> {
        let is_total = |text: &str| TotalLabel::of(text) >= Some(TotalLabel::AtEnd);
        let mut rows = records.to_vec();
        rows.retain(|row| has_number(row) && !row.filled().take(2).any(is_total));
        if !rows.iter().all(|row| is_comment(row)) {
            rows.retain(|row| !is_comment(row));
        }
        let needs_comma = |cell: &Cell| {
            let needs = |numeral: Numeral| numeral.shape == Shape::Needs(DecimalMark::Comma);
            cell.text.contains(',') && Numeral::of(cell, Measure::Extent).is_ok_and(needs)
        };
        let has_comma = || rows.iter().flat_map(|row| &row.cells).any(needs_comma);
        let decimal = (decimal.or_else(|| has_comma().then_some(DecimalMark::Comma)))
            .unwrap_or(DecimalMark::Point);
        let mut samples = vec![Self { cells: Vec::new(), rows: rows.len() }; width];
        for (row, record) in rows.into_iter().enumerate() {
            for (sample, cell) in samples.iter_mut().zip(&record.cells) {
                if !cell.is_empty() {
                    sample.cells.push((row, &cell.text, Value::of(cell, decimal)));
                }
            }
        }
        samples
    }

    pub(super) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub(super) fn has_blanks(&self) -> bool {
        self.cells.len() < self.rows
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &'a str> {
        self.cells.iter().map(|cell| cell.1)
    }

    pub(super) fn values(&self) -> impl Iterator<Item = &Value> {
        self.cells.iter().map(|cell| &cell.2)
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = f64> {
        self.values().filter_map(|value| match value {
            Value::Number(number, _) => Some(*number),
            _ => None,
        })
    }

    /// The value of each row that has one.
    pub(super) fn by_row(&self) -> impl Iterator<Item = (usize, &Value)> {
        self.cells.iter().map(|cell| (cell.0, &cell.2))
    }

    pub(super) fn get(&self, row: usize) -> Option<&Value> {
        let index = self.cells.binary_search_by_key(&row, |cell| cell.0).ok()?;
        Some(&self.cells[index].2)
    }

    /// Whether at least half of the known values pass a test.
    fn is_mostly(&self, test: impl Fn(&Value) -> bool) -> bool {
        let known = self.values().filter(|value| **value != Value::Unknown).count();
        let passed = self.values().filter(|value| test(value)).count();
        passed > 0 && 2 * passed >= known
    }

    pub(super) fn is_numeric(&self) -> bool {
        self.is_mostly(|value| matches!(value, Value::Number(..)))
    }

    /// Whether it is numeric, or may be so once its formulas are computed.
    pub(super) fn may_be_numeric(&self) -> bool {
        self.is_numeric() || (!self.is_empty() && self.texts().all(|text| text.starts_with('=')))
    }

    pub(super) fn is_lists(&self) -> bool {
        self.is_mostly(|value| matches!(value, Value::List { .. }))
    }

    /// The number of sides in each cell, if the cells are like `600 x 400`.
    pub(super) fn sides(&self) -> Option<usize> {
        let has =
            |count| move |it: &Value| matches!(it, Value::Sides(sides) if sides.len() == count);
        [2, 3].into_iter().find(|&count| self.is_mostly(has(count)))
    }

    /// The first unit that a cell states.
    pub(super) fn unit(&self) -> Option<&'static Unit> {
        self.units().next()
    }

    /// The unit of each cell that states one.
    pub(super) fn units(&self) -> impl Iterator<Item = &'static Unit> {
        self.values().filter_map(|value| match value {
            Value::Number(_, unit) => *unit,
            _ => None,
        })
    }

    /// For each number that is written without a unit, the one that its format shows.
    pub(super) fn shown_units(&self) -> impl Iterator<Item = Option<&'static Unit>> {
        self.cells.iter().filter_map(|cell| match cell.2 {
            Value::Number(_, unit) if !writes_unit(cell.1) => Some(unit),
            _ => None,
        })
    }

    /// Drops the units that formats show.
    pub(super) fn forget_shown_units(&mut self) {
        for (_, text, value) in &mut self.cells {
            if let Value::Number(_, unit @ Some(_)) = value
                && !writes_unit(text)
            {
                *unit = None;
            }
        }
    }

    /// Whether the text of any cell has a unit.
    pub(super) fn writes_unit(&self) -> bool {
        self.cells.iter().any(|cell| cell.2 != Value::Text && writes_unit(cell.1))
    }

    /// Whether it is a column of numbers, and one of them is like `78,4`.
    pub(super) fn has_decimal_comma(&self) -> bool {
        let needs = |numeral: Numeral| numeral.shape == Shape::Needs(DecimalMark::Comma);
        let has = |text: &str| {
            text.contains(',') && Numeral::parse(text, Measure::Extent).is_ok_and(needs)
        };
        self.is_numeric() && self.texts().any(has)
    }

    pub(super) fn is_whole(&self) -> bool {
        self.is_numeric() && self.numbers().all(|number| number.fract() == 0.0)
    }

    /// Whether the values could be numbers of pieces: whole, mostly small and seldom 0.
    pub(super) fn may_be_counts(&self) -> bool {
        let share = |test: fn(f64) -> bool| {
            self.numbers().filter(|&it| test(it)).count() as f64 / self.numbers().count() as f64
        };
        self.is_whole()
            && self.unit().is_none_or(Unit::is_count)
            && share(|number| number <= 1000.0) >= 0.5
            && share(|number| number == 0.0) < 0.25
    }

    /// Whether there are at least so many values, and each is one more than the last.
    pub(super) fn counts_up(&self, least: usize) -> bool {
        self.cells.len() >= least
            && self.numbers().count() == self.cells.len()
            && self.numbers().zip(self.numbers().skip(1)).all(|(this, next)| next == this + 1.0)
    }

    /// Whether the values are whole numbers that never repeat.
    pub(super) fn is_distinct(&self) -> bool {
        let mut numbers: Vec<f64> = self.numbers().collect();
        numbers.sort_unstable_by(f64::total_cmp);
        self.is_whole() && numbers.windows(2).all(|pair| pair[0] != pair[1])
    }

    /// Whether the values could number the rows: they never repeat, and they rise or leave no gap.
    pub(super) fn may_number_rows(&self) -> bool {
        let least = self.numbers().fold(f64::MAX, f64::min);
        let has_no_gap = self.numbers().all(|number| number - least < self.cells.len() as f64);
        self.is_distinct() && (has_no_gap || self.numbers().is_sorted())
    }

    /// Whether there are values, and each says one of these things.
    pub(super) fn all_say(&self, terms: &[Term]) -> bool {
        !self.is_empty() && self.texts().all(|text| terms.iter().copied().any(cell_says(text)))
    }

    pub(super) fn any_says(&self, terms: &[Term]) -> bool {
        self.texts().any(|text| terms.iter().copied().any(cell_says(text)))
    }
}
