//! Rows as every format yields them, before their columns have a meaning.

use std::borrow::Cow;

/// What the file says that a cell holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum CellKind {
    /// Text, which may spell a number in any locale. An empty cell is empty text.
    #[default]
    Text,
    /// A stored number, such as `-2.5` or `1e3`. Its point is a decimal point in any locale.
    Number,
    /// The text is `true` or `false`.
    Boolean,
    /// A date, a time of day or a duration, such as `2024-01-02` or `01:30`.
    Date,
    /// `#DIV/0!` and the like, `NaN` or an infinity.
    Error,
    /// A formula whose result was not saved. The text is the formula, from its `=`.
    Unsaved,
    /// A flat list. `ones` is its sum, if it holds only 0 and 1. The text is only for messages.
    List { len: u64, ones: Option<u64> },
    /// A list of lists, an object, or a JSON string that is too long for a label. The text is
    /// only for messages.
    Opaque,
}

/// One cell. Its text is empty only if the cell is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cell<'a> {
    pub(crate) text: Cow<'a, str>,
    /// What a workbook's format shows after a number, such as `mm`.
    pub(crate) suffix: Cow<'a, str>,
    pub(crate) kind: CellKind,
    /// The cell's formula is a `SUBTOTAL`, or a `SUM` of its own column.
    pub(crate) is_sum: bool,
}

impl<'a> Cell<'a> {
    pub(crate) fn new(kind: CellKind, text: impl Into<Cow<'a, str>>) -> Self {
        Self { text: text.into(), suffix: Cow::Borrowed(""), kind, is_sum: false }
    }

    /// Text, [trimmed](trim).
    pub(crate) fn text(text: impl Into<Cow<'a, str>>) -> Self {
        let text = match text.into() {
            Cow::Borrowed(text) => Cow::Borrowed(trim(text)),
            Cow::Owned(text) if trim(&text).len() == text.len() => Cow::Owned(text),
            Cow::Owned(text) => Cow::Owned(trim(&text).to_owned()),
        };
        Self::new(CellKind::Text, text)
    }

    pub(crate) fn number(text: impl Into<Cow<'a, str>>) -> Self {
        Self::new(CellKind::Number, text)
    }

    pub(super) fn boolean(value: bool) -> Self {
        Self::new(CellKind::Boolean, if value { "true" } else { "false" })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub(crate) fn to_static(&self) -> Cell<'static> {
        let [text, suffix] = [&self.text, &self.suffix].map(|it| Cow::Owned(it.to_string()));
        Cell { text, suffix, kind: self.kind, is_sum: self.is_sum }
    }
}

/// The text without white space or the invisible characters that exports leave around it.
pub(crate) fn trim(text: &str) -> &str {
    if let [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] = text.as_bytes() {
        return text;
    }
    text.trim_matches(|character: char| {
        character.is_whitespace()
            || matches!(character, '\0' | '\x1a' | '\u{200b}'..='\u{200f}' | '\u{feff}')
    })
}

/// Whether a spreadsheet shows a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Visibility {
    #[default]
    Shown,
    /// Hidden by hand, or folded into an outline.
    Hidden,
    /// Hidden by a filter.
    Filtered,
}

/// One row. It may have fewer cells than its sheet has columns.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Record<'a> {
    /// The line or row of the file, or the position in an array, from 1.
    pub(crate) line: u64,
    pub(crate) cells: Vec<Cell<'a>>,
    pub(crate) visibility: Visibility,
    /// A quoted cell of delimited text holds a line break.
    pub(crate) is_multiline: bool,
    /// A workbook shows one of its numbers struck through.
    pub(crate) is_struck: bool,
}

impl<'a> Record<'a> {
    pub(crate) fn text(&self, position: usize) -> &str {
        self.cells.get(position).map_or("", |cell| &cell.text)
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &*cell.text)
    }

    /// The cells that are not empty.
    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> {
        self.texts().filter(|text| !text.is_empty())
    }

    /// The number of cells up to the last that is not empty.
    pub(crate) fn extent(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub(crate) fn to_static(&self) -> Record<'static> {
        let Self { line, visibility, is_multiline, is_struck, .. } = *self;
        let cells = self.cells.iter().map(Cell::to_static).collect();
        Record { line, cells, visibility, is_multiline, is_struck }
    }

    /// Puts a cell in its place, with empty cells in any gap before it.
    pub(super) fn set(&mut self, position: usize, cell: Cell<'a>) {
        if position < self.cells.len() {
            self.cells[position] = cell;
        } else {
            self.cells.resize(position, Cell::default());
            self.cells.push(cell);
        }
    }
}
