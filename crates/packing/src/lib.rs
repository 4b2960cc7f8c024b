#![doc = include_str!("../README.md")]

mod algorithm;
mod description;
mod job;
mod request;
mod solvers;
mod stream;

pub use algorithm::Algorithm;
pub use description::{Description, algorithms, problems, schema, streams};
pub use job::{Job, solve};
pub use packing_core::rectangles::Direction;
pub use packing_core::{Budget, Cancel, Number, Progress, Stop};
pub use packing_io::{
    Answer, Bin, ColumnReading, Cut, Error, ErrorKind, Format, Group, Location, Mention, Message,
    OptionKind, OptionSpec, Placement, Reading, RowsSetAside, SheetSetAside, Source, Value, Values,
    Verdict, check,
};
pub use request::Request;
pub use stream::{Placed, Stream};
