//! What the readers refuse. `docs/file-formats.md` states these figures.

/// The size of one file.
pub(crate) const MAX_FILE_BYTES: u64 = 4 << 30;
/// The size of a workbook, an `.npz` or a gzip file once it is unpacked.
pub(crate) const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// The names and carried columns of one file together.
pub(crate) const MAX_TEXT_BYTES: usize = 1 << 30;
/// One row of delimited text, with any line breaks inside its quotes.
pub(crate) const MAX_LINE_BYTES: usize = 1 << 20;
/// The data rows of one file.
pub(crate) const MAX_ROWS: usize = 500_000_000;
/// The cells of one row, which is as wide as a spreadsheet gets.
pub(crate) const MAX_COLUMNS: usize = 16_384;
/// The rows, not counting empty ones, among which the header is looked for.
pub(crate) const MAX_ROWS_TO_HEADER: usize = 100;
/// JSON arrays and objects inside one another.
pub(crate) const MAX_NESTING: usize = 64;
/// A JSON string that is carried through. Longer ones are documents, not labels.
pub(crate) const MAX_CARRIED_BYTES: usize = 1000;
/// The keys inside nested JSON objects that become columns. Further ones are passed over.
pub(super) const MAX_NESTED_KEYS: usize = 256;
/// The sheets of a workbook, or the arrays of an `.npz`.
pub(super) const MAX_SHEETS: usize = 4096;
/// The cells of a workbook, counting each row up to its last value.
pub(super) const MAX_WORKBOOK_CELLS: u64 = 1 << 25;
/// The filled cells that an `.ods` workbook states only as repeats of others.
pub(super) const MAX_REPEATED_CELLS: u64 = 10_000_000;
/// The text of all the cells of a workbook.
pub(super) const MAX_WORKBOOK_TEXT_BYTES: usize = 256 << 20;
