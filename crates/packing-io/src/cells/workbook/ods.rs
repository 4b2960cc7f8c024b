//! OpenDocument spreadsheets.
//!
//! A few bytes can repeat a row or a cell a billion times. Empty ones are only counted, and the
//! copies of filled ones have a limit.

use std::io::Read;

use super::book::{Book, Value, append, too_large};
use super::formula::is_sum;
use super::grid::Kind;
use super::number;
use super::ods_styles::{Styles, name};
use super::xml::{Node, Tag, is_true, walk};
use crate::cells::error::Fault;
use crate::cells::limits::{MAX_COLUMNS, MAX_REPEATED_CELLS};
use crate::cells::record::Visibility;
use crate::cells::sheet::Sheet;
use crate::cells::unpack::{Archive, damaged, encrypted};

/// Returns `None` if the archive is no such workbook.
pub(in crate::cells) fn read(archive: &mut Archive) -> Result<Option<Vec<Sheet<'static>>>, Fault> {
    if let Some(part) = archive.find("mimetype") {
        let mut kind = Vec::new();
        archive.part(part)?.take(100).read_to_end(&mut kind).map_err(damaged)?;
        if !String::from_utf8_lossy(&kind).contains("spreadsheet") {
            return Ok(None);
        }
    }
    if let Some(part) = archive.find("META-INF/manifest.xml") {
        walk(archive, part, |node| match node {
            Node::Open("encryption-data", _) => Err(encrypted()),
            _ => Ok(()),
        })?;
    }
    let Some(part) = archive.find("content.xml") else { return Ok(None) };
    let mut reader = ContentReader::default();
    if let Some(part) = archive.find("styles.xml") {
        walk(archive, part, |node| {
            reader.styles.read(&node);
            Ok(())
        })?;
    }
    walk(archive, part, |node| reader.read(node))?;
    reader.book.finish().map(Some)
}

#[derive(Default)]
struct ContentReader {
    book: Book,
    styles: Styles,
    defaults: DefaultStyles,
    /// The depth inside a comment, a drawing or the like, whose text and tables are not cells.
    skipped: usize,
    /// How many columns the sheet has described so far.
    described: u64,
    row: u64,
    row_repeats: u64,
    column: u64,
    cell: Option<OpenCell>,
    copies: u64,
}

/// The styles of cells that name none.
#[derive(Default)]
struct DefaultStyles {
    row: Option<String>,
    /// The end of each run of columns, and its style.
    columns: Vec<(u64, String)>,
}

impl DefaultStyles {
    fn style<'a>(&'a self, cell: &'a OpenCell, column: u64) -> &'a str {
        let run = || self.columns.get(self.columns.partition_point(|run| run.0 <= column));
        cell.style.as_ref().or(self.row.as_ref()).or_else(|| Some(&run()?.1)).map_or("", |it| it)
    }
}

#[derive(Default)]
struct OpenCell {
    repeats: u64,
    kind: String,
    /// The value that an attribute states.
    value: Option<String>,
    formula: Option<String>,
    text: String,
    paragraphs: usize,
    in_paragraph: bool,
    style: Option<String>,
}

fn repeats(tag: Tag, name: &str) -> Result<u64, Fault> {
    let count = tag.get(name).map_or(Ok(1), |count| count.trim().parse::<u64>());
    Ok(count.map_err(|_| damaged("a count of repeats is no number"))?.clamp(1, 1 << 32))
}

impl ContentReader {
    fn read(&mut self, node: Node) -> Result<(), Fault> {
        if self.cell.is_none() {
            self.styles.read(&node);
        }
        match (node, &mut self.cell) {
            (Node::Open(..), _) if self.skipped > 0 => self.skipped += 1,
            (Node::Close(_), _) if self.skipped > 0 => self.skipped -= 1,
            _ if self.skipped > 0 => {}
            (Node::Open("annotation" | "shapes" | "tracked-changes" | "dde-links", _), _) => {
                self.skipped = 1
            }
            (Node::Open("p" | "h", _), Some(cell)) => {
                append(&mut cell.text, if cell.paragraphs > 0 { "\n" } else { "" })?;
                (cell.paragraphs, cell.in_paragraph) = (cell.paragraphs + 1, true);
            }
            (Node::Close("p" | "h"), Some(cell)) => cell.in_paragraph = false,
            (Node::Open(..), Some(cell)) if !cell.in_paragraph => self.skipped = 1,
            (Node::Open("s", tag), Some(cell)) => {
                append(&mut cell.text, &" ".repeat(repeats(tag, "c")?.min(1000) as usize))?;
            }
            (Node::Open("tab", _), Some(cell)) => append(&mut cell.text, "\t")?,
            (Node::Open("line-break", _), Some(cell)) => append(&mut cell.text, "\n")?,
            (Node::Text(text), Some(cell)) if cell.in_paragraph => append(&mut cell.text, text)?,
            (Node::Close("table-cell" | "covered-table-cell"), _) => self.close_cell()?,
            (Node::Close("table-row"), None) => self.row += self.row_repeats,
            (Node::Open(element, tag), None) => self.open(element, tag)?,
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, element: &str, tag: Tag) -> Result<(), Fault> {
        let visibility = || match tag.get("visibility").as_deref() {
            Some("collapse") => Visibility::Hidden,
            Some("filter") => Visibility::Filtered,
            _ => Visibility::Shown,
        };
        match element {
            "table" => {
                let is_hidden =
                    tag.get("style-name").is_some_and(|it| self.styles.hides_sheet(&it));
                self.book.start_sheet(&tag.get("name").unwrap_or_default(), is_hidden)?;
                (self.row, self.described) = (0, 0);
                self.defaults.columns.clear();
            }
            "table-column" => {
                let first = self.described;
                self.described += repeats(tag, "number-columns-repeated")?;
                if first < MAX_COLUMNS as u64 {
                    let style = name(tag, "default-cell-style-name").unwrap_or_default();
                    self.defaults.columns.push((self.described, style));
                }
                if visibility() != Visibility::Shown {
                    self.book.hide_columns(first, self.described - 1)?;
                }
            }
            "table-row" => {
                (self.row_repeats, self.column) = (repeats(tag, "number-rows-repeated")?, 0);
                self.defaults.row = name(tag, "default-cell-style-name");
                if visibility() != Visibility::Shown {
                    self.book.hide_rows(self.row..self.row + self.row_repeats, visibility())?;
                }
            }
            "table-cell" | "covered-table-cell" => self.open_cell(tag)?,
            _ => {}
        }
        Ok(())
    }

    fn open_cell(&mut self, tag: Tag) -> Result<(), Fault> {
        let mut cell =
            OpenCell { repeats: repeats(tag, "number-columns-repeated")?, ..OpenCell::default() };
        let mut is_merged = false;
        for (name, value) in tag.attributes() {
            match name {
                // LibreOffice states the type twice, and only its own form can be `error`.
                "value-type" if cell.kind != "error" => cell.kind = value.into(),
                "formula" => {
                    cell.formula =
                        Some(value.find('=').map_or(&*value, |at| &value[at + 1..]).into())
                }
                "style-name" => cell.style = Some(value.into()),
                "number-rows-spanned" | "number-columns-spanned" => is_merged = true,
                _ => {}
            }
        }
        let stated = match &*cell.kind {
            "string" => "string-value",
            "boolean" => "boolean-value",
            "date" => "date-value",
            "time" => "time-value",
            _ => "value",
        };
        cell.value = tag.get(stated).map(Into::into);
        if is_merged {
            let (rows, columns) =
                (repeats(tag, "number-rows-spanned")?, repeats(tag, "number-columns-spanned")?);
            for (row, column) in self.places(cell.repeats)? {
                self.book.merge((row, column), (row + rows - 1, column + columns - 1))?;
            }
        }
        self.cell = Some(cell);
        Ok(())
    }

    fn close_cell(&mut self) -> Result<(), Fault> {
        let Some(cell) = self.cell.take() else { return Ok(()) };
        let mut value =
            cell.contents(&mut self.book, &self.styles, self.defaults.style(&cell, self.column))?;
        if !value.is_empty() {
            let adds_up = cell.formula.as_ref().is_some_and(|it| is_sum(it, self.column));
            let mut styled = self.column;
            for (row, column) in self.places(cell.repeats)? {
                // The copies of a cell without a style take those of their own columns.
                let style = self.defaults.style(&cell, column);
                if column != styled && style != self.defaults.style(&cell, styled) {
                    (value, styled) = (cell.contents(&mut self.book, &self.styles, style)?, column);
                }
                self.book.set(row, column, value, adds_up)?;
            }
        }
        self.column += cell.repeats;
        Ok(())
    }

    /// The places of all copies of the current cell.
    fn places(&mut self, repeats: u64) -> Result<impl Iterator<Item = (u64, u64)> + use<>, Fault> {
        let (rows, columns) =
            (self.row..self.row + self.row_repeats, self.column..self.column + repeats);
        self.copies =
            self.copies.saturating_add(self.row_repeats.saturating_mul(repeats).saturating_sub(1));
        if self.copies > MAX_REPEATED_CELLS {
            return Err(too_large(&format!(
                "{MAX_REPEATED_CELLS} cells in repeated rows and columns"
            )));
        }
        if columns.end > MAX_COLUMNS as u64 {
            return Err(too_large(&format!("{MAX_COLUMNS} columns")));
        }
        Ok(rows.flat_map(move |row| columns.clone().map(move |column| (row, column))))
    }
}

impl OpenCell {
    fn contents(&self, book: &mut Book, styles: &Styles, style: &str) -> Result<Value, Fault> {
        match (&*self.kind, self.value.as_deref(), &self.formula) {
            (_, None, Some(formula)) if self.paragraphs == 0 => {
                book.value(Kind::Unsaved, &format!("={formula}"))
            }
            ("error", ..) => {
                book.value(Kind::Error, if self.text.is_empty() { "#N/A" } else { &self.text })
            }
            // LibreOffice keeps a boolean from Excel as the number that a formula gives.
            (.., Some(formula)) if formula == "TRUE()" || formula == "FALSE()" => {
                book.boolean(formula == "TRUE()")
            }
            ("boolean", Some(value), _) => book.boolean(is_true(value)),
            ("date" | "time", Some(value), _) => {
                book.value(Kind::Date, value.trim_end_matches("T00:00:00"))
            }
            ("string", Some(value), _) if !value.is_empty() => book.value(Kind::Text, value),
            (_, value, _) => match value.and_then(|value| value.trim().parse().ok()) {
                Some(value) => Ok(number::plain(book, value, styles.suffix(style, value))?
                    .struck_if(styles.is_struck(style))),
                None => book.value(Kind::Text, &self.text),
            },
        }
    }
}
