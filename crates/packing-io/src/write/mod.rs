//! Answers out, in every format. Nothing here knows a problem.

mod draft;
mod file;
mod format;
mod json;
mod page;
mod size;
mod svg;
mod table;

pub use file::OutputFile;
pub use format::Format;
