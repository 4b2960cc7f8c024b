//! The shape that every offline problem has.

use std::fmt::{Debug, Display};

use crate::{Number, Violation};

pub(crate) mod sealed {
    use std::panic::{RefUnwindSafe, UnwindSafe};

    pub trait Sealed {
        /// What an [`Outcome`](crate::Outcome) holds for this problem alone.
        type Extra: Copy + Default + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe;
    }
}

/// Whether a smaller or a larger objective is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    /// Smaller is better, and a bound is a lower bound.
    Minimise,
    /// Larger is better, and a bound is an upper bound.
    Maximise,
}

/// An instance, with the means to check an answer to it without a solver.
///
/// The trait is sealed, so that it can grow.
pub trait Problem: sealed::Sealed {
    /// A layout of the items.
    type Solution: Clone + Debug + PartialEq + Send + Sync;
    /// The exact type of the objective.
    type Value: Copy + Debug + Display + Ord + Into<Number> + Send + Sync;
    /// A short proof of a bound.
    type Certificate: Clone + Debug + PartialEq + Send + Sync;

    /// Which way the objective improves.
    const SENSE: Sense;

    /// Checks a solution in exact arithmetic and returns its objective.
    ///
    /// # Errors
    /// The first rule that the solution breaks, and where.
    fn validate(&self, solution: &Self::Solution) -> Result<Self::Value, Violation>;

    /// Checks a certificate in exact arithmetic and returns the bound that it proves.
    ///
    /// # Errors
    /// The claim of the certificate that does not hold.
    fn certified_bound(&self, certificate: &Self::Certificate) -> Result<Self::Value, Violation>;
}
