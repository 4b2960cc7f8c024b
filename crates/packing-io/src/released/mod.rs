//! Reading and writing for a caller who brings the solver: thin layers over the descriptions.

mod job;
mod options;
mod report;

pub use job::{Job, load};
pub use options::{Options, Oversize, ProblemKind};
pub use report::Report;
