//! Workbooks: `.xlsx`, `.ods` and `.xls`.
//!
//! Each reader fills a `Book`. They are written here because calamine, the usual crate, does not
//! tell hidden rows or columns, and holds an `.ods` or `.xls` sheet as a dense rectangle, which one
//! far-off cell makes enormous. The tests compare the values with calamine's.

mod biff;
mod book;
mod format;
mod formula;
mod grid;
mod number;
pub(super) mod ods;
mod ods_styles;
mod package;
pub(super) mod xls;
pub(super) mod xlsx;
mod xml;
