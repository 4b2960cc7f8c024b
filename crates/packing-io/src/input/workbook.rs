//! Excel and OpenDocument workbooks.

use std::fmt::Display;
use std::io::{self, BufReader, Cursor, Read};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::error::{Fault, quote, quote_all};
use super::header::{self, Header};
use super::limits::{MAX_COLUMNS, MAX_UNZIPPED_BYTES};
use super::record::{Cell, Record};
use super::table::Table;
use super::{Request, Rows, ods};

type Bytes<'a> = Cursor<&'a [u8]>;
type Records<'a> = dyn Iterator<Item = Result<Record<'static>, Fault>> + 'a;

enum Workbook<'a> {
    Excel(Box<Xlsx<Bytes<'a>>>),
    Open(Box<Ods<Bytes<'a>>>),
}

pub(super) fn read(bytes: &[u8], request: &Request) -> Result<Rows, Fault> {
    let mut workbook = Workbook::open(bytes)?;
    let name = workbook.choose_sheet(request)?;
    let rows = workbook.with_records(&name, |records| read_sheet(records, request));
    rows.map_err(|fault| Fault {
        cause: format!("on the sheet {}, {}", quote(&name), fault.cause),
        ..fault
    })
}

pub(super) fn damaged(error: impl Display) -> Fault {
    Fault::new(format!("this is not an .xlsx or .ods workbook, or it is damaged ({error})"))
}

impl<'a> Workbook<'a> {
    fn open(bytes: &'a [u8]) -> Result<Self, Fault> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        check_unzipped_size(&mut archive)?;
        if let Ok(content) = archive.by_name("content.xml") {
            ods::check_extent(BufReader::new(content))?;
            return Ok(Self::Open(Box::new(Ods::new(Cursor::new(bytes)).map_err(damaged)?)));
        }
        Ok(Self::Excel(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?)))
    }

    /// The sheet that `--sheet` names, or else the only one with a table of the right kind.
    fn choose_sheet(&mut self, request: &Request) -> Result<String, Fault> {
        let sheets = match self {
            Self::Excel(workbook) => workbook.sheets_metadata().to_vec(),
            Self::Open(workbook) => workbook.sheets_metadata().to_vec(),
        };
        if let Some(wanted) = &request.options.sheet {
            let named = sheets
                .iter()
                .find(|sheet| sheet.name.trim().to_lowercase() == wanted.trim().to_lowercase());
            let numbered = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
            return named.or_else(numbered).map(|sheet| sheet.name.clone()).ok_or_else(|| {
                let names = quote_all(sheets.iter().map(|sheet| &*sheet.name));
                Fault::new(format!("--sheet {} is not one of {names}", quote(wanted)))
            });
        }
        let mut ranked = Vec::new();
        for sheet in sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
            let head = self.with_records(&sheet.name, head)?;
            let has_header = Header::find(&head, request).is_some();
            let has_numbers = head.iter().any(Record::has_number);
            // One workbook can hold both the items and, on a sheet of that name, the stock.
            let suits = sheet.name.to_lowercase().contains("stock") == request.kind.is_stock;
            let is_visible = sheet.visible == SheetVisible::Visible;
            ranked.push((
                (has_header, has_numbers, is_visible, suits, !head.is_empty()),
                &sheet.name,
            ));
        }
        let best = ranked.iter().map(|sheet| sheet.0).max();
        ranked.retain(|sheet| Some(sheet.0) == best);
        match ranked[..] {
            [] => Err(Fault::new("the workbook has no sheet of cells")),
            [(_, name)] | [((_, false, ..), name), ..] => Ok(name.clone()),
            _ => {
                let names = quote_all(ranked.iter().map(|sheet| sheet.1.as_str()));
                Err(Fault::new(match request.kind.is_stock {
                    true => format!(
                        "each of the sheets {names} could be the stock; name just one \"Stock\""
                    ),
                    _ => format!("each of the sheets {names} has a table; choose one with --sheet"),
                }))
            }
        }
    }

    fn with_records<T>(
        &mut self,
        name: &str,
        use_them: impl FnOnce(&mut Records) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        match self {
            // Cell by cell, since one far-off cell would make a dense range enormous.
            Self::Excel(workbook) => {
                let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
                let cells = std::iter::from_fn(|| reader.next_cell().map_err(damaged).transpose());
                let placed = |it: calamine::Cell<calamine::DataRef>| {
                    (it.get_position(), cell(&it.get_value().clone().into()))
                };
                use_them(&mut records(cells.map(|cell| cell.map(placed))))
            }
            Self::Open(workbook) => {
                let range = workbook.worksheet_range(name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                let placed = |(row, column, data): (usize, usize, &Data)| {
                    Ok(((top + row as u32, left + column as u32), cell(data)))
                };
                use_them(&mut records(range.used_cells().map(placed)))
            }
        }
    }
}

/// Refuses an archive that is larger than the limit, or than it says.
fn check_unzipped_size(archive: &mut ZipArchive<Bytes>) -> Result<(), Fault> {
    let mut total = 0u64;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let size = entry.size();
        total = total.saturating_add(size);
        if total > MAX_UNZIPPED_BYTES {
            let limit = MAX_UNZIPPED_BYTES >> 30;
            return Err(Fault::new(format!(
                "unzipped, the workbook passes the limit of {limit} GiB"
            )));
        }
        if io::copy(&mut entry.take(size + 1), &mut io::sink()).map_err(damaged)? != size {
            return Err(damaged("a part is not of its stated size"));
        }
    }
    Ok(())
}

/// Groups cells, which come row by row, into the rows that are not empty.
fn records(
    cells: impl Iterator<Item = Result<((u32, u32), Cell<'static>), Fault>>,
) -> impl Iterator<Item = Result<Record<'static>, Fault>> {
    let mut cells =
        cells.filter(|cell| !cell.as_ref().is_ok_and(|it| it.1.text.is_empty())).peekable();
    std::iter::from_fn(move || {
        let row = cells.peek()?.as_ref().map_or(0, |cell| cell.0.0);
        let mut record = Record { line: u64::from(row) + 1, ..Record::default() };
        while let Some(next) = cells.next_if(|cell| cell.as_ref().map_or(true, |it| it.0.0 == row))
        {
            let (column, cell) = match next {
                Ok(((_, column), cell)) if (column as usize) < MAX_COLUMNS => {
                    (column as usize, cell)
                }
                Ok(_) => return Some(Err(damaged("a cell lies past the last column"))),
                Err(fault) => return Some(Err(fault)),
            };
            record.cells.resize(record.cells.len().max(column + 1), Cell::default());
            record.cells[column] = cell;
        }
        Some(Ok(record))
    })
}

fn cell(data: &Data) -> Cell<'static> {
    match data {
        Data::Empty => Cell::default(),
        Data::Int(value) => Cell::number(value.to_string()),
        Data::Float(value) if value.fract() == 0.0 => Cell::number(value.to_string()),
        // Spreadsheets show 15 digits. What follows them is the noise of binary arithmetic.
        Data::Float(value) => {
            Cell::number(format!("{value:.14e}").parse().unwrap_or(*value).to_string())
        }
        // A spreadsheet turns a typed 1/2 into a date, whose serial number must not pass for a size.
        Data::DateTime(moment) if (0.0..3e6).contains(&moment.as_f64()) => {
            let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
            Cell::text(match (hour, minute) {
                _ if moment.as_f64() < 1.0 => format!("{hour:02}:{minute:02}"),
                (0, 0) => format!("{year}-{month:02}-{day:02}"),
                _ => format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}"),
            })
        }
        Data::DateTime(_) => Cell::text("a date"),
        other => Cell::text(other.to_string()),
    }
}

fn head(records: &mut Records) -> Result<Vec<Record<'static>>, Fault> {
    let mut fault = None;
    let head = header::head(records.map_while(|record| record.map_err(|it| fault = Some(it)).ok()));
    fault.map_or(Ok(head), Err)
}

fn read_sheet(records: &mut Records, request: &Request) -> Result<Rows, Fault> {
    let mut head = head(records)?;
    let (mut table, margin) = match Header::find(&head, request) {
        Some(header) => {
            head.retain(|record| record.line > header.line);
            (Table::below(header, request, None)?, 0)
        }
        None => {
            // A bare list need not stand in the first column.
            let indent =
                |record: &Record| record.texts().take_while(|text| text.is_empty()).count();
            let margin =
                head.iter().map(indent).min().filter(|_| request.columns.is_empty()).unwrap_or(0);
            head.iter_mut().for_each(|record| _ = record.cells.drain(..margin));
            (Table::new(request, header::missing(&head, request)?, None), margin)
        }
    };
    head.iter().try_for_each(|record| table.push(record))?;
    for record in records {
        let mut record = record?;
        record.cells.drain(..margin.min(record.cells.len() - 1));
        table.push(&record)?;
    }
    table.finish()
}
