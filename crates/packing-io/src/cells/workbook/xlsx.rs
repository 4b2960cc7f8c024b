//! The sheets of an `.xlsx` or `.xlsm` workbook (ECMA-376, SpreadsheetML).

use std::collections::HashSet;

use super::book::{Book, Value, append};
use super::formula::{corners, is_sum, place};
use super::grid::Kind;
use super::package::{Package, RichText, unescaped};
use super::xml::{Node, Tag, is_true, walk};
use crate::cells::error::Fault;
use crate::cells::record::Visibility;
use crate::cells::sheet::Sheet;
use crate::cells::unpack::{Archive, damaged};

/// Returns `None` if the archive is no such workbook.
pub(in crate::cells) fn read(archive: &mut Archive) -> Result<Option<Vec<Sheet<'static>>>, Fault> {
    let mut book = Book::default();
    let Some(package) = Package::read(archive, &mut book)? else { return Ok(None) };
    for sheet in &package.sheets {
        book.start_sheet(&sheet.name, sheet.is_hidden)?;
        if let Some(part) = sheet.part {
            let mut reader = SheetReader::default();
            walk(archive, part, |node| reader.read(node, &package, &mut book))
                .map_err(|fault| fault.on_sheet(Some(&sheet.name)))?;
        }
    }
    book.finish().map(Some)
}

#[derive(Default)]
struct SheetReader {
    /// A row or a cell need not state its place, and then follows the last.
    row: u64,
    column: u64,
    cell: OpenCell,
    inside: Inside,
    inline: RichText,
    /// The shared formulas that are sums. Only the first cell of each has the formula's text.
    shared_sums: HashSet<u32>,
    filter: Option<((u64, u64), (u64, u64))>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Inside {
    #[default]
    Sheet,
    Cell,
    Value,
    Formula,
}

#[derive(Default)]
struct OpenCell {
    row: u64,
    kind: String,
    style: usize,
    value: String,
    has_value: bool,
    formula: String,
    has_formula: bool,
    shared: Option<u32>,
}

impl SheetReader {
    fn read(&mut self, node: Node, package: &Package, book: &mut Book) -> Result<(), Fault> {
        match (self.inside, node) {
            (Inside::Sheet, Node::Open("c", tag)) => self.open_cell(tag)?,
            (Inside::Sheet, Node::Open(name, tag)) => self.read_fact(name, tag, book)?,
            (Inside::Sheet, Node::Close("row")) => self.row += 1,
            (Inside::Sheet, Node::Close("autoFilter")) => self.filter = None,
            (Inside::Cell, Node::Open("v", _)) => {
                (self.inside, self.cell.has_value) = (Inside::Value, true)
            }
            (Inside::Cell, Node::Open("f", tag)) => {
                (self.inside, self.cell.has_formula) = (Inside::Formula, true);
                self.cell.shared = tag.number("si");
            }
            (Inside::Cell, Node::Close("c")) => self.close_cell(package, book)?,
            (Inside::Cell, node) => self.inline.read(&node)?,
            (Inside::Value, Node::Text(text)) => append(&mut self.cell.value, text)?,
            (Inside::Formula, Node::Text(text)) => append(&mut self.cell.formula, text)?,
            (Inside::Value | Inside::Formula, Node::Close(_)) => self.inside = Inside::Cell,
            _ => {}
        }
        Ok(())
    }

    fn read_fact(&mut self, name: &str, tag: Tag, book: &mut Book) -> Result<(), Fault> {
        let is_hidden = |extent| tag.is_set("hidden") || tag.number(extent) == Some(0.0);
        let from_zero = |key| tag.number::<u32>(key).map(|it| u64::from(it.saturating_sub(1)));
        let range = || corners(&tag.get("ref")?);
        match name {
            "row" => {
                (self.row, self.column) = (from_zero("r").unwrap_or(self.row), 0);
                if is_hidden("ht") {
                    book.hide_rows(self.row..self.row + 1, Visibility::Hidden)?;
                }
            }
            "col" if is_hidden("width") => {
                from_zero("min")
                    .zip(from_zero("max"))
                    .map_or(Ok(()), |it| book.hide_columns(it.0, it.1))?;
            }
            "mergeCell" => range().map_or(Ok(()), |(first, last)| book.merge(first, last))?,
            "autoFilter" => self.filter = range(),
            // A filter with no condition hides nothing.
            "filterColumn" => {
                self.filter.map_or(Ok(()), |(first, last)| book.filter(first.0..last.0 + 1))?
            }
            _ => {}
        }
        Ok(())
    }

    fn open_cell(&mut self, tag: Tag) -> Result<(), Fault> {
        let cell = &mut self.cell;
        [&mut cell.kind, &mut cell.value, &mut cell.formula].into_iter().for_each(String::clear);
        (cell.row, cell.style, cell.shared) = (self.row, 0, None);
        (cell.has_value, cell.has_formula, self.inside) = (false, false, Inside::Cell);
        for (name, value) in tag.attributes() {
            match name {
                "r" => {
                    (cell.row, self.column) =
                        place(&value).ok_or_else(|| damaged("a cell has no valid place"))?
                }
                "t" => cell.kind.push_str(&value),
                "s" => cell.style = value.parse().unwrap_or(0),
                _ => {}
            }
        }
        Ok(())
    }

    fn close_cell(&mut self, package: &Package, book: &mut Book) -> Result<(), Fault> {
        let (cell, inline) = (&self.cell, self.inline.take(book)?);
        let value = if inline.is_empty() { cell.contents(package, book)? } else { inline };
        let mut adds_up = cell.has_formula && is_sum(&cell.formula, self.column);
        match cell.shared {
            Some(index) if adds_up && self.shared_sums.len() < 1 << 20 => {
                _ = self.shared_sums.insert(index)
            }
            Some(index) => adds_up |= self.shared_sums.contains(&index),
            None => {}
        }
        book.set(cell.row, self.column, value, adds_up)?;
        (self.column, self.inside) = (self.column + 1, Inside::Sheet);
        Ok(())
    }
}

impl OpenCell {
    fn contents(&self, package: &Package, book: &mut Book) -> Result<Value, Fault> {
        let text = self.value.trim();
        // openpyxl saves no result, and XlsxWriter saves 0 for each. Empty text is a real result.
        let is_unsaved = match text {
            "" => !(self.has_value && self.kind == "str"),
            "0" => package.is_uncalculated && matches!(&*self.kind, "" | "n"),
            _ => false,
        };
        match &*self.kind {
            _ if self.has_formula && is_unsaved => {
                book.value(Kind::Unsaved, &format!("={}", self.formula))
            }
            _ if text.is_empty() => Ok(Value::default()),
            "s" => {
                let string = text.parse().ok().and_then(|index: usize| package.strings.get(index));
                string.copied().ok_or_else(|| damaged("a shared string is missing"))
            }
            "b" => book.boolean(is_true(text)),
            "e" => book.value(Kind::Error, text),
            "d" => book.value(Kind::Date, text.trim_end_matches("T00:00:00")),
            kind => match text.parse() {
                Ok(number) if matches!(kind, "" | "n") => {
                    package.styles.value(book, number, self.style)
                }
                _ => book.value(Kind::Text, &unescaped(text)),
            },
        }
    }
}
