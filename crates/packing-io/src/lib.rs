#![doc = include_str!("../README.md")]

mod cells;
mod check;
mod draw;
mod error;
mod figure;
mod input;
mod job;
#[allow(dead_code, unused_imports, unused_macros, reason = "the readers are moving to it")]
mod message;
mod options;
mod report;
mod version;
mod write;

/// The command line's stream protocol. It is not public API and may change in any release.
#[doc(hidden)]
pub mod stream;

pub use cells::Values;
pub use check::{Verdict, check};
pub use error::{Error, ErrorKind};
pub use input::{ColumnReading, Reading, RowsSetAside, SheetSetAside};
pub use input::{DecimalMark, Delimiter, InputError, InputFormat, ReadOptions, Source};
pub use job::{Job, Task, load};
pub use message::{Location, Mention, Message};
pub use options::{Options, Oversize, ProblemKind};
pub use report::Report;
pub use write::{Format, OutputFile};

/// The JSON Schema of the answers that [`Format::Json`] writes.
pub const ANSWER_SCHEMA: &str = include_str!("answer.schema.json");
