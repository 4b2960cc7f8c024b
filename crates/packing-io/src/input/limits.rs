//! What the readers refuse. `docs/input.md` states these figures.

/// The size of a workbook once it is unzipped.
pub(super) const MAX_UNZIPPED_BYTES: u64 = 1 << 30;
/// The cells of an `.ods` workbook from its first to its last value, filled or not.
pub(super) const MAX_ODS_CELLS: u64 = 10_000_000;
/// The names and carried columns of one file together.
pub(super) const MAX_TEXT_BYTES: usize = 1 << 30;
/// One row of delimited text, with any line breaks inside its quotes.
pub(super) const MAX_LINE_BYTES: usize = 1 << 20;
/// The data rows of one file.
pub(super) const MAX_ROWS: usize = 500_000_000;
/// The cells of one row, which is as wide as a spreadsheet gets.
pub(super) const MAX_COLUMNS: usize = 16_384;
/// The rows, not counting empty ones, among which the header is looked for.
pub(super) const MAX_ROWS_TO_HEADER: usize = 100;
/// JSON arrays and objects inside one another.
pub(super) const MAX_NESTING: usize = 64;
/// A JSON string that is carried through. Longer ones are documents, not labels.
pub(super) const MAX_CARRIED_BYTES: usize = 1000;
