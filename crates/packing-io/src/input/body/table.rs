//! The rows of a table: data, and the headings, comments and totals that people put among it.

use std::ops::RangeInclusive;

use packing_core::Number;

use super::builder::{Builder, Draft};
use super::totals::{Sign, Totals};
use super::value;
use crate::cells::{CellKind, DecimalMark, Delimiter, Fault, Record};
use crate::input::column::Column;
use crate::input::columns::{Layout, Slot};
use crate::input::header::Start;
use crate::input::numeral::Shape;
use crate::input::request::{Request, Role};
use crate::input::schema::Field;
use crate::input::words::TotalLabel;
use crate::message::{Message, message, option};

/// More rows of totals than this in succession are data.
const MAX_TOTALS: usize = 10;

pub(crate) struct Table<'a> {
    pub(super) builder: Builder<'a>,
    header: Option<RangeInclusive<u64>>,
    /// The cells of the header's rows that are not empty, to know it if it comes again.
    pub(super) header_texts: Vec<Vec<String>>,
    /// A program wrote the rows, so there are no headings or comments among them.
    pub(super) is_all_data: bool,
    /// The number of cells in the first data row.
    first_width: Option<usize>,
    /// Rows that are totals if no data follows them.
    held: Vec<Record<'static>>,
    pub(super) totals: Totals,
    /// The last data row had a name.
    was_named: bool,
    /// The last row was a heading that names the other kind of table: stock, or pieces.
    pub(super) is_after_other_heading: bool,
    /// Another table has begun.
    pub(super) has_ended: bool,
}

impl<'a> Table<'a> {
    pub(crate) fn new(request: &'a Request, start: Start, delimiter: Option<Delimiter>) -> Self {
        let mut builder = Builder::new(request, start.layout, delimiter);
        start.warning.into_iter().for_each(|warning| builder.account.warn(warning));
        Self {
            builder,
            header: start.header,
            header_texts: Vec::new(),
            is_all_data: false,
            first_width: None,
            held: Vec::new(),
            totals: Totals::default(),
            was_named: false,
            is_after_other_heading: false,
            has_ended: false,
        }
    }

    /// A table whose format leaves no room for anything but data.
    pub(crate) fn of_data(request: &'a Request, layout: Layout) -> Self {
        Self { is_all_data: true, ..Self::new(request, Start::bare(layout), None) }
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.builder.layout
    }

    /// Takes all the data rows at once, from a column for each slot.
    pub(crate) fn fill(&mut self, columns: Vec<Column>, first_line: u64) -> Result<(), Fault> {
        self.builder.fill(columns, first_line)
    }

    /// Notes a row whose one cell is written as empty, as pandas writes a missing value.
    pub(crate) fn push_gap(&mut self, line: u64) {
        let word = self.builder.layout.slots[0].field.word();
        let note = || {
            format!("the {word} is empty, so the row is skipped and later items count one less")
                .into()
        };
        self.builder.account.warn_of_row("gap", line, note);
        self.builder.account.set_aside("no-size", line);
    }

    /// Takes the next row of the file.
    pub(crate) fn push(&mut self, record: &Record) -> Result<(), Fault> {
        if let Some(header) = self.header.as_ref().filter(|lines| record.line <= *lines.end()) {
            match header.contains(&record.line) {
                true => self.header_texts.push(record.filled().map(Into::into).collect()),
                false => self.builder.account.set_aside("title", record.line),
            }
            return Ok(());
        }
        let layout = &self.builder.layout;
        let is_plain =
            record.text(layout.slots[0].position).starts_with(|it: char| it.is_ascii_digit());
        let fits = is_plain || layout.fits(record);
        if let Some(reason) = self.reason_to_set_aside(record, fits)? {
            self.builder.account.set_aside(reason, record.line);
            return Ok(());
        }
        self.is_after_other_heading = false;
        let sign = self.sign_of_total(record);
        let is_sure = sign == Some(Sign::Label(TotalLabel::Sure)) && !self.is_all_data;
        if is_sure && self.held.len() < MAX_TOTALS {
            self.held.push(record.to_static());
            return Ok(());
        }
        for held in std::mem::take(&mut self.held) {
            self.take(&held, Some(Sign::Label(TotalLabel::Sure)))?;
        }
        self.take(record, sign)
    }

    /// Takes a row as data, or as a total if it cannot be data.
    fn take(&mut self, record: &Record, sign: Option<Sign>) -> Result<(), Fault> {
        let (layout, row) = (&self.builder.layout, self.builder.rows.len);
        if let Some(sign) = sign {
            let is_unsaved =
                record.cells.iter().any(|it| it.is_sum && it.kind == CellKind::Unsaved);
            let is_sure = sign == Sign::Label(TotalLabel::Sure) && !self.is_all_data;
            let lacks_size = layout.slots.iter().any(|slot| slot.required && slot.is_blank(record));
            let is_nameless = layout.name.is_some_and(|name| record.text(name).is_empty());
            if is_unsaved && (is_nameless || matches!(sign, Sign::Label(_))) {
                self.put_aside(record, Sign::Formula);
                return Ok(());
            } else if !layout.fits(record) && (lacks_size || is_sure) {
                self.put_aside(record, sign);
                return Ok(());
            }
            self.totals.suspect(sign, record.line, row);
        }
        self.was_named = label(layout, record).is_some_and(|label| !label.is_empty());
        if record.is_struck {
            let note = "read as an item, though it is struck through; if it is none, remove it";
            self.builder.account.warn_of_row("struck", record.line, || note.into());
        }
        self.check_width(record)?;
        match self.builder.layout.axes {
            Some(axes) => self.builder.push(&value::laid_flat(record, axes)?),
            None => self.builder.push(record),
        }
    }

    fn put_aside(&mut self, record: &Record, sign: Sign) {
        let values = |slot: &Slot| {
            let numeral = value::numeral(slot, record).ok()?;
            let grouped = numeral.value.checked_mul(Number::from(1000u64));
            let grouped = grouped.filter(|_| matches!(numeral.shape, Shape::Either(_)));
            Some((slot.field, grouped.into_iter().chain([numeral.value]).collect()))
        };
        let layout = &self.builder.layout;
        let cells: Vec<_> = layout.slots.iter().filter_map(values).collect();
        let lacks_size = layout
            .slots
            .iter()
            .any(|it| it.required && cells.iter().all(|cell: &(Field, _)| cell.0 != it.field));
        self.totals.suspect_aside((sign, record.line, self.builder.rows.len), cells, lacks_size);
    }

    pub(super) fn sign_of_total(&self, record: &Record) -> Option<Sign> {
        let layout = &self.builder.layout;
        let name = layout.name.map(|position| record.text(position));
        if self.builder.rows.len == 0 {
            // A first row is a total only if it adds up the rows below it.
            let is_named = name.and_then(TotalLabel::of).is_some() && layout.fits(record);
            return (is_named && !self.is_all_data).then_some(Sign::Label(TotalLabel::Inside));
        }
        let is_label =
            |text: &&str| !text.starts_with(|it: char| it.is_ascii_digit()) && !self.is_all_data;
        // Under a name, other text is a note. Without one, the label may stand in any column.
        let others =
            record.filled().take(if name.is_some_and(|it| !it.is_empty()) { 1 } else { 8 });
        let labels = name.into_iter().chain(others.filter(is_label).filter(|it| Some(*it) != name));
        let is_sum = |slot: &Slot| record.cells.get(slot.position).is_some_and(|cell| cell.is_sum);
        // A named piece may be as long as those above it together, and then has its own quantity.
        let is_piece = name.is_some_and(|name| !name.is_empty())
            && layout.slot(Field::Quantity).is_some_and(|it| !is_sum(it) && !it.is_blank(record));
        let is_nameless = (name.is_none() && layout.slots[0].is_blank(record))
            || (self.was_named && label(layout, record) == Some(""));
        match labels.filter_map(TotalLabel::of).max() {
            Some(label) => Some(Sign::Label(label)),
            None if !is_piece && layout.slots.iter().any(is_sum) => Some(Sign::Formula),
            None => (is_nameless && !self.is_all_data).then_some(Sign::Nameless),
        }
    }

    /// Refuses a row of text whose cells may have shifted under the wrong headers.
    fn check_width(&mut self, record: &Record) -> Result<(), Fault> {
        let Builder { request, layout, account, delimiter, .. } = &mut self.builder;
        let Some(delimiter) = *delimiter else { return Ok(()) };
        let (cells, width) = (record.cells.len(), layout.columns.len());
        let first_width = *self.first_width.get_or_insert(cells);
        let is_shifted = match delimiter {
            _ if cells == width => false,
            Delimiter::Space => true,
            Delimiter::Comma if cells > width.max(first_width) => true,
            _ => record.extent() > width,
        };
        if is_shifted {
            let (above, advice) = match (layout.has_header(), delimiter) {
                (false, Delimiter::Comma) if width == 1 => {
                    ("the first row", one_number_or_two(request))
                }
                (false, _) => ("the first row", "give every row the same columns".into()),
                (true, _) => {
                    let advice = "put quotes around a cell that holds the delimiter, or give ";
                    ("the header", message![advice, request.delimiter_option()])
                }
            };
            let cause = format!("there are {cells} cells, but {above} has {width}; ");
            return Err(Fault::at(record.line, message![cause, advice]));
        }
        let hides_row = |text: &str| {
            text.bytes().filter(|&byte| byte == delimiter.byte()).count() + 1 >= width
                && text.contains(|it: char| it.is_ascii_digit())
        };
        if record.is_multiline && width > 1 && record.texts().any(hides_row) {
            let note =
                "a quoted cell runs over several lines; if those are rows, remove the stray quote";
            account.warn_of_row("quote", record.line, || note.into());
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<Draft, Fault> {
        let rows = &self.builder.rows;
        let may_be_sum = self.held.is_empty() && self.header.is_some();
        let last = rows.len.checked_sub(1).filter(|&last| may_be_sum && last >= 2);
        if let Some((row, line)) = last.and_then(|row| Some((row, rows.labels.lines.get(row)?))) {
            self.totals.suspect_last(line, row);
        }
        for held in std::mem::take(&mut self.held) {
            self.put_aside(&held, Sign::Label(TotalLabel::Sure));
        }
        self.builder.settle()?;
        let Builder { rows, account, layout, .. } = &mut self.builder;
        self.totals.judge(rows, &layout.weight_of, account)?;
        self.builder.finish(!self.is_all_data)
    }
}

/// What a row is called: its name or, in a list without names, its material.
fn label<'r>(layout: &Layout, record: &'r Record) -> Option<&'r str> {
    let material = || layout.carried.iter().find(|carried| carried.material.is_some());
    layout.name.or_else(|| Some(material()?.position)).map(|position| record.text(position))
}

/// The two readings of `1200,4` in a file without a header.
pub(crate) fn one_number_or_two(request: &Request) -> Message {
    let [comma, point] =
        [DecimalMark::Comma, DecimalMark::Point].map(|it| option("decimal").set(it));
    let [size, quantity] =
        [Field::Size, Field::Quantity].map(|it| request.column(Role::Field(it), "POSITION"));
    message![
        message![
            "if the comma is inside one number, give ",
            comma,
            " (or ",
            point,
            ", if it marks thousands)"
        ],
        message!["; if not, add a header or give ", size, " and ", quantity]
    ]
}
