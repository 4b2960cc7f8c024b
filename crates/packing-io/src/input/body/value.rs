//! The number that a record gives a field, and its unit.

use packing_core::Number;

use crate::cells::{Cell, CellKind, Fault, Record};
use crate::input::columns::{Form, Slot, upright_sides};
use crate::input::numeral::{Numeral, Shape};
use crate::input::request::Request;
use crate::input::sample::kind;
use crate::input::schema::Field;
use crate::input::units::{INCH, Measure, Unit};
use crate::input::words::{Term, cell_says};
use crate::message::{Message, message, option, quote};

/// The first cell of a slot that is not empty.
pub(super) fn cell<'r>(slot: &Slot, record: &'r Record) -> Option<&'r Cell<'r>> {
    slot.positions().filter_map(|position| record.cells.get(position)).find(|cell| !cell.is_empty())
}

/// The number in a slot that is not blank, with the unit of its cell or its header. The refusal
/// reads on from the cell's text.
pub(super) fn numeral(slot: &Slot, record: &Record) -> Result<Numeral, Message> {
    let measure = slot.field.measure();
    let at = |(position, unit): (usize, Option<&'static Unit>)| {
        let cell = record.cells.get(position).filter(|cell| !cell.is_empty());
        let numeral = cell.map(|cell| of_cell(cell, &slot.form, measure)).transpose()?;
        Ok::<_, Message>(numeral.map(|it| Numeral { unit: it.unit.or(unit), ..it }))
    };
    let mut found = at((slot.position, slot.unit))?;
    if let Form::Continued(places) = &slot.form {
        let zero = Numeral { value: Number::ZERO, shape: Shape::Unmarked, unit: slot.unit };
        let mut sum = found.unwrap_or(zero);
        for &place in places {
            let part = at(place)?;
            let unit = part.and_then(|part| part.unit).or(place.1).or(sum.unit);
            let before = match sum.unit.zip(unit) {
                Some((from, to)) => from.convert(sum.value, to)?,
                None => sum.value,
            };
            let value = before.checked_add(part.map_or(Number::ZERO, |part| part.value));
            sum = Numeral {
                value: value.ok_or("has too many digits")?,
                shape: Shape::Unmarked,
                unit,
            };
            found = found.or(part).map(|_| sum);
        }
        // A limit beside pounds and ounces is in pounds.
        if let (Some(sum), Some(to), Measure::Mass) = (&mut found, slot.unit, measure) {
            sum.value = sum.unit.map_or(Ok(sum.value), |unit| unit.convert(sum.value, to))?;
            sum.unit = Some(to);
        }
    }
    match (found, slot.fallback) {
        (None, Some(place)) => at(place)?,
        _ => found,
    }
    .ok_or_else(|| "is missing".into())
}

/// The warning for a format that shows another unit than the table states, or a count of pairs.
pub(super) fn doubt_of_format(
    slot: &Slot,
    record: &Record,
    stated: impl FnOnce() -> Option<&'static Unit>,
) -> Option<String> {
    let suffix = &record.cells.get(slot.position).filter(|cell| !cell.suffix.is_empty())?.suffix;
    if slot.field == Field::Quantity && cell_says(suffix)(Term::SEVERAL) {
        return Some(format!(
            "the quantity is read as pieces, though it shows {}; give the number of pieces",
            quote(suffix)
        ));
    }
    let shown = Unit::shown(suffix).filter(|unit| unit.suits(slot.field.measure()))?.name();
    let stated = stated().map(Unit::name).filter(|&stated| stated != shown)?;
    let reading = format!("the {} is read in {shown}, as its format shows it", slot.field.word());
    Some(format!("{reading}, though the table says {stated}; correct the one that is wrong"))
}

fn of_cell(cell: &Cell, form: &Form, measure: Measure) -> Result<Numeral, Message> {
    let bare = |count: u64| Numeral { value: count.into(), shape: Shape::Unmarked, unit: None };
    let parse = |cell: &Cell| Numeral::of(cell, measure).map_err(|error| error.to_string().into());
    match (kind(cell), form) {
        (CellKind::Unsaved, _) => {
            Err("is a formula with no saved value; open the file in a spreadsheet and save it"
                .into())
        }
        (CellKind::Date, _) => Err("is a date or a time, not a number; \
            a spreadsheet makes a date of 3/4, so type it as 0 3/4 or 0.75"
            .into()),
        (CellKind::List { len, .. }, Form::ListLength) => Ok(bare(len)),
        (CellKind::List { ones, .. }, Form::Ones) => {
            Ok(bare(ones.ok_or("holds more than 0 and 1")?))
        }
        (CellKind::List { len: 1, .. }, Form::Wrapped) => {
            parse(&Cell::number(cell.text.trim_matches(['[', ']']).trim()))
        }
        (CellKind::List { .. }, _) => Err("is a list, not a number".into()),
        (CellKind::Opaque, _) if cell.text.starts_with('[') => {
            Err("is an array of arrays, which has no one length".into())
        }
        (_, Form::Upright) => Ok(bare(
            upright_sides(&cell.text)
                .ok_or("is not some of the letters l, w and h, for the sides that may point up")?,
        )),
        (_, &Form::Side { index, of }) => {
            let sides = Numeral::sides(&cell.text).filter(|sides| sides.len() == of);
            Ok(sides.ok_or_else(|| format!("is not {of} sides, as in the other rows"))?[index])
        }
        (_, &Form::Lettered(side)) => {
            let sides = Numeral::lettered_sides(&cell.text);
            Ok(sides.ok_or("is not three sides with their letters, as in the first row")?[side])
        }
        _ => parse(cell),
    }
}

/// The record with its least size in the last of three columns, and the others in their order.
pub(super) fn laid_flat<'a>(record: &Record<'a>, axes: [usize; 3]) -> Result<Record<'a>, Fault> {
    let numerals = axes.map(|at| Numeral::of(record.cells.get(at)?, Measure::Extent).ok());
    // A cell without a format shares the unit that the others show.
    let shown = axes.iter().find_map(|&at| Unit::shown(&record.cells.get(at)?.suffix));
    let numerals = numerals.map(|it| it.map(|it| Numeral { unit: it.unit.or(shown), ..it }));
    let least = |is_grouped: bool| {
        let size = |numeral: Option<Numeral>| {
            let Numeral { value, shape, unit } = numeral?;
            let factor = if is_grouped && matches!(shape, Shape::Either(_)) { 1000u64 } else { 1 };
            unit.map_or(Some(value), |unit| unit.convert(value, &INCH).ok())?
                .checked_mul(factor.into())
        };
        let sizes: Vec<Number> = numerals.into_iter().map(size).collect::<Option<_>>()?;
        (0..3).rev().min_by_key(|&axis| sizes[axis])
    };
    let has_units = numerals.iter().flatten().filter(|numeral| numeral.unit.is_some()).count();
    let thin = least(false).filter(|&thin| least(true) == Some(thin) && has_units % 3 == 0);
    let cause = "the thickness is the least of three sizes, and it is not clear which that is";
    let mut flat = record.clone();
    for axis in thin.ok_or_else(|| Fault::at(record.line, cause))?..2 {
        flat.cells.swap(axes[axis], axes[axis + 1]);
    }
    Ok(flat)
}

/// The unit of the first number of a column, or of all lengths, and its line.
#[derive(Clone, Copy, Default)]
pub(super) struct FirstUnit(pub(super) Option<(Option<&'static Unit>, u64)>);

impl FirstUnit {
    /// A value in the unit of the options, if they give one. If not, its unit must be the first.
    pub(super) fn convert(
        &mut self,
        (value, unit): (Number, Option<&'static Unit>),
        field: Field,
        request: &Request,
        line: u64,
    ) -> Result<Number, Message> {
        if let Some(target) = request.unit.filter(|_| field.is_extent()) {
            return unit.map_or(Ok(value), |unit| unit.convert(value, target));
        }
        let (first_unit, first_line) = *self.0.get_or_insert((unit, line));
        let may_be_bare = matches!(field.measure(), Measure::Count | Measure::Money)
            || unit
                .or(first_unit)
                .is_some_and(|it| field.measure() == Measure::Any && it.may_lead());
        if unit == first_unit || (may_be_bare && unit.is_none()) {
            return Ok(value);
        }
        if may_be_bare && first_unit.is_none() {
            self.0 = Some((unit, line));
            return Ok(value);
        }
        let describe = |unit: Option<&Unit>| {
            unit.map_or("has no unit".into(), |it| format!("is in {}", it.name()))
        };
        let advice = match first_unit.or(unit).filter(|_| field.is_extent()) {
            Some(unit) => message![
                "give the unit of bare numbers and of the answer, as in ",
                option("unit").set(unit.name())
            ],
            None => "use one unit in this column".into(),
        };
        let (this, first) = (describe(unit), describe(first_unit));
        Err(message![format!("{this}, but a number in row {first_line} {first}; "), advice])
    }
}
