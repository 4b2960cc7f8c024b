//! Data rows to columns of exact numbers.

use packing_core::Number;

use super::account::Account;
use super::marks::Marks;
use super::value::{self, FirstUnit};
use super::{checks, edges, grain, materials, offsets, shares};
use crate::cells::limits::{MAX_ROWS, MAX_TEXT_BYTES};
use crate::cells::{CellKind, DecimalMark, Delimiter, Fault, Record};
use crate::input::column::Column;
use crate::input::columns::{Layout, Slot, WeightOf};
use crate::input::labels::Texts;
use crate::input::numeral::Numeral;
use crate::input::reading::ColumnReading;
use crate::input::request::Request;
use crate::input::rows::{LimitColumn, Rows};
use crate::input::schema::Field;
use crate::input::units::{INCH, Measure, Unit};
use crate::input::words::{Term, cell_says};
use crate::message::{Message, message, option, quote};

/// Rows whose warnings do not yet know their file.
pub(crate) struct Draft {
    pub(crate) rows: Rows,
    pub(crate) warnings: Vec<Fault>,
}

pub(super) struct Builder<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) layout: Layout,
    /// `None` if the file is not delimited text.
    pub(super) delimiter: Option<Delimiter>,
    /// A column for each slot, then one of [`grain`]'s codes if any column locks pieces.
    pub(super) rows: Rows,
    pub(super) account: Account,
    marks: Marks,
    /// One for each slot. All lengths share the first.
    first_units: Vec<FirstUnit>,
    text_bytes: usize,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        request: &'a Request,
        mut layout: Layout,
        delimiter: Option<Delimiter>,
    ) -> Self {
        let mut rows = Rows::default();
        for slot in &layout.slots {
            rows.columns.push((slot.field, Column::Whole(Vec::new())));
            rows.blanks.push((slot.field, Vec::new()));
        }
        rows.columns
            .extend(layout.turns.first().map(|_| (Field::Rotate, Column::Whole(Vec::new()))));
        for (index, carried) in layout.carried.iter().enumerate() {
            let header =
                carried.side.map_or(&*layout.columns[carried.position].header, |_| "thickness");
            rows.labels.extra_headers.push(header.into());
            rows.labels.extras.push(Texts::default());
            rows.labels.materials.extend(carried.material.map(|role| (index, role)));
        }
        let mut account = Account::default();
        layout.doubts.drain(..).for_each(|doubt| account.warn(Fault::new(doubt)));
        let marks = Marks::new(request.options.decimal);
        let first_units = vec![FirstUnit::default(); layout.slots.len()];
        Self { request, layout, delimiter, rows, account, marks, first_units, text_bytes: 0 }
    }

    /// Takes all the rows at once, from a column for each slot.
    pub(super) fn fill(&mut self, columns: Vec<Column>, first_line: u64) -> Result<(), Fault> {
        self.rows.len = columns.first().map_or(0, Column::len);
        self.rows.labels.lines.set(0, first_line);
        for (index, mut column) in columns.into_iter().enumerate() {
            let Slot { field, unit, .. } = self.layout.slots[index];
            let first = &mut self.first_units[if field.is_extent() { 0 } else { index }];
            let mut convert = |value| {
                let refuse =
                    |cause| Fault::at(first_line, message!["the ", field.word(), " ", cause]);
                first.convert((value, unit), field, self.request, first_line).map_err(refuse)
            };
            if convert(Number::ONE)? != Number::ONE {
                for row in 0..self.rows.len {
                    column.set(row, convert(column.get(row))?);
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
            let slot = &self.layout.slots[index];
            let field = slot.field;
            let value = match value::cell(slot, record) {
                None if slot.required => {
                    return Err(Fault::at(line, format!("the {} is missing", field.word())));
                }
                None if matches!(field, Field::Limit(_)) => {
                    let column = self.layout.called(slot.position);
                    return Err(Fault::at(line, format!("{column} is empty; write 0 for none")));
                }
                Some(cell) if slot.required || !self.is_left_open(field, &cell.text) => {
                    let position = slot.position;
                    self.value(index, record).map_err(|cause| {
                        let text = quote(&cell.text);
                        let start = match field {
                            Field::Limit(_) => {
                                format!("{text} in {} ", self.layout.called(position))
                            }
                            _ => format!("the {} {text} ", field.word()),
                        };
                        Fault::at(line, message![start, cause]).with_value(&cell.text)
                    })?
                }
                _ => {
                    self.rows.blanks[index].1.push(row);
                    u64::from(field == Field::Quantity).into()
                }
            };
            self.rows.columns[index].1.push(value);
        }
        if let Some((_, codes)) = self.rows.columns.get_mut(self.layout.slots.len()) {
            codes.push(grain::code(record, &self.layout, self.request, &mut self.account).into());
        }
        self.push_texts(record)?;
        self.rows.labels.lines.set(row, line);
        self.rows.len += 1;
        Ok(())
    }

    fn push_texts(&mut self, record: &Record) -> Result<(), Fault> {
        let labels = &mut self.rows.labels;
        let name = self.layout.name.map(|position| ((position, None), &mut labels.names));
        let carried = self.layout.carried.iter().map(|carried| (carried.position, carried.side));
        let present = carried.take_while(|place| place.0 < record.cells.len());
        for ((position, side), texts) in name.into_iter().chain(present.zip(&mut labels.extras)) {
            let Some(cell) = record.cells.get(position) else { continue };
            let text = match (cell.kind, side) {
                (CellKind::List { .. } | CellKind::Opaque | CellKind::Unsaved, _) => continue,
                (_, Some(side)) => Numeral::side_texts(&cell.text).nth(side).unwrap_or(""),
                (_, None) => &cell.text,
            };
            self.text_bytes += text.len();
            if self.text_bytes > MAX_TEXT_BYTES {
                let limit = MAX_TEXT_BYTES >> 30;
                let cause = format!("the names and other text pass the limit of {limit} GiB");
                return Err(Fault::at(record.line, cause));
            }
            texts.set(self.rows.len, text);
        }
        Ok(())
    }

    /// Whether a cell says in words what an empty one does.
    fn is_left_open(&self, field: Field, text: &str) -> bool {
        let is_limit = matches!(field, Field::Quantity | Field::MaxWeight);
        self.request.schema.is_stock && is_limit && cell_says(text)(Term::UNLIMITED)
    }

    /// The number in a slot that is not blank. The refusal reads on from its text.
    fn value(&mut self, index: usize, record: &Record) -> Result<Number, Message> {
        let slot = &self.layout.slots[index];
        let (field, text) = (slot.field, record.text(slot.position));
        let numeral = value::numeral(slot, record)?;
        if self.delimiter == Some(Delimiter::Space) && text.contains('/') {
            return Err("may belong to the number before it; put commas between the cells".into());
        }
        self.marks.note(&numeral, text, record.line, (index, self.rows.len))?;
        let of_row = || {
            let position = match field.measure() {
                Measure::Extent => self.layout.unit,
                Measure::Mass => self.layout.weight_unit,
                _ => None,
            };
            Unit::named(record.text(position?)).filter(|unit| unit.suits(field.measure()))
        };
        if let Some(doubt) = value::doubt_of_format(slot, record, || slot.unit.or_else(of_row)) {
            self.account.warn_of_row("format", record.line, || doubt.into());
        }
        let (mut value, mut unit) = (numeral.value, numeral.unit.or_else(of_row));
        if let Some(feet) = unit.filter(|it| self.layout.mixes_feet_and_inches && it.name() == "ft")
        {
            (value, unit) = (feet.convert(value, &INCH)?, Some(&INCH));
        }
        if let Some((from, to)) =
            unit.zip(self.layout.weights_in).filter(|_| field == Field::Weight)
        {
            (value, unit) = (from.convert(value, to)?, Some(to));
        }
        let first = &mut self.first_units[if field.is_extent() { 0 } else { index }];
        first.convert((value, unit), field, self.request, record.line)
    }

    /// Settles the doubtful numbers. No row may be pushed after this.
    pub(super) fn settle(&mut self) -> Result<(), Fault> {
        let is_list = self.layout.columns.len() == 1;
        let may_be_two = is_list && self.delimiter.is_some_and(|it| it != Delimiter::Comma);
        if let Some((line, text)) = self.marks.unasked_comma().filter(|_| may_be_two) {
            let note = "is read as one number; if it is two, give each column a header";
            self.account.warn(Fault::at(*line, format!("{text} {note}")));
        }
        let delimiter = self.delimiter.filter(|_| !is_list);
        if self.layout.has_decimal_comma && delimiter == Some(Delimiter::Semicolon) {
            self.marks.presume(DecimalMark::Comma);
        }
        // With a unit in the options, the lengths are no longer in the file's.
        let unit = self.first_units[0].0.and_then(|first| first.0);
        self.marks.presume_by_lengths(&self.rows, unit, delimiter);
        std::mem::take(&mut self.marks).settle(&mut self.rows, delimiter, &mut self.account)
    }

    /// `is_typed` says that a person may have written the rows, and not only a program.
    pub(super) fn finish(self, is_typed: bool) -> Result<Draft, Fault> {
        let Self { request, layout, mut rows, mut account, .. } = self;
        let first_length = self.first_units[0].0.map_or(layout.slots[0].unit, |first| first.0);
        rows.unit = request.unit.or(first_length).map(Unit::name);
        // Stock is read in the unit of the items. If they have none, only a written unit is refused.
        let is_doubt = request.schema.is_stock && request.unit.is_none() && layout.is_unit_implied;
        if let Some(own) = rows.unit.take_if(|_| is_doubt) {
            let note = format!(
                "the stock is in {own}, but the items have no unit; they are taken to be in {own}; confirm it with "
            );
            account.warn(Fault::new(message![note, option("unit")]));
        }
        let has_edges = request.schema.is_flat() && !request.schema.is_stock;
        let banding = has_edges.then(|| edges::read(&mut rows, &layout, &mut account));
        let mut units = layout.slots.iter().zip(&self.first_units);
        let weights = units.find(|(slot, _)| slot.field.measure() == Measure::Mass);
        let weight_unit = weights.and_then(|(_, first)| first.0?.0);
        rows.reading.weight_unit = weight_unit.map(|unit| unit.name().into());
        for (slot, first) in layout.slots.iter().zip(&self.first_units) {
            if let Field::Limit(_) = slot.field {
                let (header, position) = (&layout.columns[slot.position].header, slot.position + 1);
                let name =
                    if header.is_empty() { format!("column {position}") } else { header.clone() };
                let unit = first.0.map_or(slot.unit, |first| first.0).map(Unit::name);
                rows.limits.push(LimitColumn { name, unit });
            }
        }
        grain::finish(&mut rows, &layout, request, &mut account)?;
        rows.columns.iter_mut().for_each(|(_, column)| column.compact());
        rows.reading.pieces = checks::pieces(&rows, request)?;
        if matches!(layout.weight_of, WeightOf::Row) {
            shares::divide_weights(&mut rows, &mut account)?;
        }
        rows.reading.columns = layout.readings();
        let is_banding =
            |it: &&mut ColumnReading| banding.iter().flatten().any(|&at| at + 1 == it.position);
        for column in rows.reading.columns.iter_mut().filter(is_banding) {
            (column.fields, column.reason) = (vec!["banding".into()], None);
        }
        checks::blanks(&rows, request, &mut account)?;
        if is_typed {
            materials::fill_down(&mut rows, request, &mut account);
        }
        materials::warn(&rows, request, &mut account);
        offsets::check(&rows, &layout, request)?.into_iter().for_each(|it| account.warn(it));
        checks::last_names(&rows, &mut account);
        if rows.len == 0 {
            account.warn(Fault::new("there are no data rows"));
        }
        let (warnings, set_aside) = account.finish();
        rows.reading.rows = rows.len as u64;
        rows.reading.rows_set_aside = set_aside;
        rows.reading.unit = rows.unit.map(Into::into);
        Ok(Draft { rows, warnings })
    }
}
