//! Why sequences are not packed.

use packing_core::{InstanceError, SolveError, Violation};

/// Why there is no plan.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option cannot be used.
    #[error("`{name}` {cause}")]
    #[non_exhaustive]
    Option {
        /// Its name, such as `multiple_of`.
        name: &'static str,
        /// What is wrong, to read on from the name.
        cause: String,
    },
    /// A sequence is longer than a bin, and the options do not say what becomes of it.
    #[error("item {index}: length {length} fits no bin of {room}")]
    #[non_exhaustive]
    Oversize {
        /// Its position among the lengths.
        index: usize,
        /// Its length.
        length: u64,
        /// The longest sequence that fits.
        room: u64,
    },
    /// There are more parts than can be counted or held in memory.
    #[error("the sequences make too many parts")]
    TooManyParts,
    /// Histograms, patterns and lengths do not belong together.
    #[error("{0}")]
    Mismatch(&'static str),
    /// The parts make no instance.
    #[error(transparent)]
    Instance(#[from] InstanceError),
    /// The algorithm gives no answer.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// The algorithm's answer failed its check.
    #[error("the answer is not valid, which is a bug: {0}")]
    Invalid(#[from] Violation),
}
