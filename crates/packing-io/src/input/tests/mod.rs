//! Each case is a file and either what is read from it or why it is refused.

mod columns;
mod exports;
mod formats;
mod grain;
mod materials;
mod numbers;
mod random;
mod rows;
mod shipping;
mod structure;
mod support;
mod tokens;
mod workbooks;
