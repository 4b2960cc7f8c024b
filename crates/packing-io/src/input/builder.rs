//! Data rows to columns of exact numbers.

use packing_core::{Items, Number};

use super::error::{Fault, quote};
use super::labels::Texts;
use super::layout::{Layout, Slot};
use super::limits::{MAX_ROWS, MAX_TEXT_BYTES};
use super::marks::Marks;
use super::numeral::{Numeral, Shape};
use super::record::Record;
use super::rows::whole;
use super::title::Title;
use super::units::Unit;
use super::{Column, Delimiter, Field, Request, Rows, Schema, advice};

pub(super) struct Builder<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) layout: Layout,
    /// `None` if the file is not delimited text.
    pub(super) delimiter: Option<Delimiter>,
    pub(super) rows: Rows,
    carried: Vec<usize>,
    /// The position of a column that gives the unit of each row.
    unit_column: Option<usize>,
    marks: Marks,
    /// The unit of the first number in each column, and its line. All lengths share the first.
    first_units: Vec<Option<(Option<&'static Unit>, u64)>>,
    text_bytes: usize,
}

impl<'a> Builder<'a> {
    pub(super) fn new(request: &'a Request, layout: Layout, delimiter: Option<Delimiter>) -> Self {
        let carried: Vec<usize> = layout.carried().collect();
        let unit_column =
            carried.iter().copied().find(|&at| Title::new(&layout.headers[at]).is_unit());
        let mut rows = Rows::default();
        for slot in &layout.slots {
            rows.columns.push((slot.field, Column::Whole(Vec::new())));
            rows.blanks.push((slot.field, Vec::new()));
        }
        rows.labels.file = request.file.into();
        rows.labels.extra_headers = carried.iter().map(|&at| layout.headers[at].clone()).collect();
        rows.labels.extras = vec![Texts::default(); carried.len()];
        let (marks, first_units) =
            (Marks::new(request.options.decimal), vec![None; layout.slots.len()]);
        Self {
            request,
            layout,
            delimiter,
            rows,
            carried,
            unit_column,
            marks,
            first_units,
            text_bytes: 0,
        }
    }

    /// Takes all the rows at once, from columns of whole numbers in the order of the file.
    pub(super) fn fill(
        &mut self,
        mut columns: Vec<Vec<u64>>,
        first_line: u64,
    ) -> Result<(), Fault> {
        self.rows.len = columns[self.layout.slots[0].position].len();
        self.rows.labels.lines.set(0, first_line);
        for index in 0..self.layout.slots.len() {
            let Slot { position, unit, .. } = self.layout.slots[index];
            let is_shared = self.layout.slots[index + 1..].iter().any(|it| it.position == position);
            let values = if is_shared {
                columns[position].clone()
            } else {
                std::mem::take(&mut columns[position])
            };
            let mut column = Column::Whole(values);
            let refuse = |cause| {
                Fault::at(
                    first_line,
                    format!("the {} {cause}", self.layout.slots[index].field.word()),
                )
            };
            let field = self.layout.slots[index].field;
            let first_unit = &mut self.first_units[if field.is_length() { 0 } else { index }];
            let mut convert =
                |value| in_unit(value, unit, field, self.request, first_unit, first_line);
            if convert(Number::ONE).map_err(refuse)? != Number::ONE {
                for row in 0..self.rows.len {
                    column.set(row, convert(column.get(row)).map_err(refuse)?);
                }
            }
            self.rows.columns[index].1 = column;
        }
        Ok(())
    }

    pub(super) fn push(&mut self, record: &Record) -> Result<(), Fault> {
        let (row, line) = (self.rows.len, record.line);
        if row == MAX_ROWS {
            return Err(Fault::at(
                line,
                format!("there are more than the limit of {MAX_ROWS} rows"),
            ));
        }
        for index in 0..self.layout.slots.len() {
            let Slot { field, position, required, .. } = self.layout.slots[index];
            let text = record.text(position);
            let value = if text.is_empty() && required {
                return Err(Fault::at(line, format!("the {} is missing", field.word())));
            } else if text.is_empty() || self.is_unlimited(field, text) {
                self.rows.blanks[index].1.push(row);
                u64::from(matches!(field, Field::Quantity | Field::Rotate)).into()
            } else {
                self.value(index, record).map_err(|cause| {
                    Fault::at(line, format!("the {} {} {cause}", field.word(), quote(text)))
                })?
            };
            self.rows.columns[index].1.push(value);
        }
        let labels = &mut self.rows.labels;
        let name = self.layout.name.map(|position| (position, &mut labels.names));
        let present = self.carried.iter().copied().take_while(|&at| at < record.cells.len());
        for (position, texts) in name.into_iter().chain(present.zip(&mut labels.extras)) {
            self.text_bytes += record.text(position).len();
            if self.text_bytes > MAX_TEXT_BYTES {
                let limit = MAX_TEXT_BYTES >> 30;
                return Err(Fault::at(
                    line,
                    format!("the names and other text pass the limit of {limit} GiB"),
                ));
            }
            texts.set(row, record.text(position));
        }
        labels.lines.set(row, line);
        self.rows.len += 1;
        Ok(())
    }

    fn is_unlimited(&self, field: Field, text: &str) -> bool {
        self.request.kind.is_stock
            && field == Field::Quantity
            && ["unlimited", "inf", "∞"].iter().any(|word| word.eq_ignore_ascii_case(text))
    }

    /// The number in a cell that is not empty. The refusal reads on from its text.
    fn value(&mut self, index: usize, record: &Record) -> Result<Number, String> {
        let Slot { field, position, unit, .. } = self.layout.slots[index];
        let cell = &record.cells[position];
        if field == Field::Rotate {
            return yes_or_no(&cell.text).ok_or_else(|| "is not one of yes, no, 1 and 0".into());
        }
        let mut numeral = Numeral::parse(&cell.text, field).map_err(|error| error.to_string())?;
        if cell.typed {
            numeral.shape = Shape::Unmarked;
        }
        if self.delimiter == Some(Delimiter::Space) && cell.text.contains('/') {
            return Err("may belong to the number before it; put commas between the cells".into());
        }
        self.marks.note(&numeral, &cell.text, record.line, (index, self.rows.len))?;
        let first_unit = &mut self.first_units[if field.is_length() { 0 } else { index }];
        let of_row = || {
            Unit::named(record.text(self.unit_column?))
                .filter(|it| field.is_length() && it.suits(field))
        };
        in_unit(
            numeral.value,
            numeral.unit.or(unit).or_else(of_row),
            field,
            self.request,
            first_unit,
            record.line,
        )
    }

    /// Settles the doubtful numbers. No row may be pushed after this.
    pub(super) fn settle(&mut self) -> Result<(), Fault> {
        let is_list = self.layout.headers.len() == 1;
        if let Some((line, text)) =
            self.marks.unasked_comma().filter(|_| is_list && text_has_comma(self.delimiter))
        {
            let note = "is read as one number; if it is two, give each column a header";
            self.rows.warn(Some(*line), &format!("{text} {note}"));
        }
        std::mem::take(&mut self.marks).settle(&mut self.rows, self.delimiter.filter(|_| !is_list))
    }

    pub(super) fn finish(mut self) -> Result<Rows, Fault> {
        self.settle()?;
        let mut rows = self.rows;
        for (_, column) in &mut rows.columns {
            column.compact(rows.len);
        }
        check_counts(&rows, self.request.kind)?;
        let first_length = self.first_units[0].map_or(self.layout.slots[0].unit, |first| first.0);
        rows.unit = self.request.unit.or(first_length).map(Unit::name);
        rows.reading.rows = rows.len as u64;
        rows.reading.unit = rows.unit.map(Into::into);
        rows.reading.pieces = match rows.column(Field::Quantity) {
            _ if self.request.kind.is_stock => None,
            Some(Column::Whole(quantities)) => Some(quantities.iter().sum()),
            _ => Some(rows.len as u64),
        };
        for (position, header) in self.layout.headers.iter().enumerate() {
            let slots = self.layout.slots.iter().filter(|slot| slot.position == position);
            let name = (self.layout.name == Some(position)).then_some("name");
            let fields: Vec<_> =
                slots.map(|it| it.field.word()).chain(name).map(Into::into).collect();
            let (header, reason) = (header.clone(), fields.is_empty().then(|| "unknown".into()));
            let column = super::ColumnReading { position: position + 1, header, fields, reason };
            rows.reading.columns.push(column);
        }
        advice::give(&mut rows, &self.layout, self.request);
        Ok(rows)
    }
}

/// Whether a comma inside a cell can have stood outside quotes.
fn text_has_comma(delimiter: Option<Delimiter>) -> bool {
    delimiter.is_some_and(|delimiter| delimiter != Delimiter::Comma)
}

/// A value in `--unit` if that is given. If not, its unit must be that of the first value.
fn in_unit(
    value: Number,
    unit: Option<&'static Unit>,
    field: Field,
    request: &Request,
    first: &mut Option<(Option<&'static Unit>, u64)>,
    line: u64,
) -> Result<Number, String> {
    if let Some(target) = request.unit.filter(|_| field.is_length()) {
        return unit.map_or(Ok(value), |unit| unit.convert(value, target));
    }
    let (first_unit, first_line) = *first.get_or_insert((unit, line));
    let may_be_bare = !field.is_length() && field != Field::Time;
    if unit == first_unit || (may_be_bare && unit.is_none()) {
        return Ok(value);
    }
    if may_be_bare && first_unit.is_none() {
        *first = Some((unit, line));
        return Ok(value);
    }
    let describe = |unit: Option<&Unit>| {
        unit.map_or("has no unit".into(), |it| format!("is in {}", it.name()))
    };
    let advice = match first_unit.or(unit).filter(|_| field.is_length()) {
        Some(unit) => {
            format!("give the unit of bare numbers and of the answer, as in --unit {}", unit.name())
        }
        None => "use one unit in this column".into(),
    };
    Err(format!(
        "{}, but a number in row {first_line} {}; {advice}",
        describe(unit),
        describe(first_unit)
    ))
}

fn yes_or_no(text: &str) -> Option<Number> {
    match text.to_lowercase().as_str() {
        "1" | "1.0" | "yes" | "y" | "true" | "ja" | "wahr" | "oui" | "vrai" => Some(Number::ONE),
        "0" | "0.0" | "no" | "n" | "false" | "nein" | "falsch" | "non" | "faux" => {
            Some(Number::ZERO)
        }
        _ => None,
    }
}

/// Requires whole quantities within the limit, and a `Rotate` of 0 or 1.
fn check_counts(rows: &Rows, kind: Schema) -> Result<(), Fault> {
    let refuse = |row, cause| Err(Fault { row: rows.labels.lines.get(row), cause });
    if let Some(Column::Whole(values)) = rows.column(Field::Rotate)
        && let Some(row) = values.iter().position(|&value| value > 1)
    {
        return refuse(
            row,
            format!("the rotate \"{}\" is not one of yes, no, 1 and 0", values[row]),
        );
    }
    let Some(quantities) = rows.column(Field::Quantity) else { return Ok(()) };
    let mut total = 0u64;
    for row in 0..rows.len {
        let quantity = quantities.get(row);
        if quantity.denominator() != 1 {
            return refuse(row, format!("the quantity {quantity} is not a whole number"));
        }
        let before = if kind.is_stock { 0 } else { total };
        total = before.saturating_add(whole(quantity).unwrap_or(u64::MAX));
        if total > Items::MAX_COUNT {
            return refuse(row, "the quantities add up to more than the limit of 10^18".into());
        }
    }
    Ok(())
}
