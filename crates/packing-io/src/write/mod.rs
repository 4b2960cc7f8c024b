//! Answers out, in every format. Nothing here knows a problem.

mod data;
mod draft;
mod dxf;
mod file;
mod format;
mod json;
mod labels;
mod page;
mod size;
mod stock;
mod svg;
mod table;
mod viewer;

pub use data::Data;
pub use file::OutputFile;
pub use format::Format;
