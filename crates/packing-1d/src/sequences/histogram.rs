//! How many parts there are of each size.

use itertools::{EitherOrBoth, Itertools};
use packing_core::classes::Classes;
use packing_core::pack::Instance;
use packing_core::{Budget, Items, Outcome, Problem};
use serde::{Deserialize, Serialize};

use super::error::Error;
use super::options::{AUTO, Options};
use super::parts::{Overflow, Parts};
use super::search::search;

/// The number of parts of each padded length, with the options that cut them.
///
/// It has at most one entry for each length up to the capacity, however many sequences it counts.
/// See [`Patterns`](super::Patterns) for its use.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Histogram {
    pub(super) options: Options,
    /// Each size in blocks of `multiple_of` tokens, from the largest down, and its count.
    pub(super) counts: Vec<(u64, u64)>,
    overflow: Overflow,
}

impl Histogram {
    /// Counts one shard, in about linear time.
    ///
    /// # Errors
    /// An option cannot be used, or a sequence is too long.
    pub fn new(lengths: Vec<u64>, options: &Options) -> Result<Self, Error> {
        let parts = Parts::cut(lengths, options)?;
        Ok(Self::of(&Classes::of(&parts.instance), parts.overflow, options))
    }

    pub(super) fn of(classes: &Classes<'_>, overflow: Overflow, options: &Options) -> Self {
        let counts = classes.sizes().iter().copied().zip(classes.quantities().iter().copied());
        Self { options: options.clone(), counts: counts.collect(), overflow }
    }

    /// Adds the counts of another shard.
    ///
    /// # Errors
    /// The two were made with different options.
    pub fn merge(&mut self, other: &Self) -> Result<(), Error> {
        self.require_options(&other.options)?;
        let pairs = self.counts.iter().merge_join_by(&other.counts, |a, b| b.0.cmp(&a.0));
        let sum = |pair: EitherOrBoth<&(u64, u64)>| match pair {
            EitherOrBoth::Both(a, b) => (a.0, a.1.saturating_add(b.1)),
            EitherOrBoth::Left(one) | EitherOrBoth::Right(one) => *one,
        };
        self.counts = pairs.map(sum).collect();
        let Overflow { sequences, dropped_tokens } = &mut self.overflow;
        *sequences = sequences.saturating_add(other.overflow.sequences);
        *dropped_tokens = dropped_tokens.saturating_add(other.overflow.dropped_tokens);
        Ok(())
    }

    /// Each padded length, from the longest down, and the number of parts that have it.
    pub fn counts(&self) -> impl Iterator<Item = (u64, u64)> {
        let block = self.options.multiple_of;
        self.counts.iter().map(move |&(size, count)| (size.saturating_mul(block), count))
    }

    /// The options that it was made with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The account of the sequences that are longer than a bin.
    pub fn overflow(&self) -> Overflow {
        self.overflow
    }

    pub(super) fn require_options(&self, options: &Options) -> Result<(), Error> {
        let mismatch = Error::Mismatch("the histograms were made with different options");
        if self.options == *options { Ok(()) } else { Err(mismatch) }
    }

    /// Valid bins whose items are the positions in `counts`.
    pub(super) fn solve(&self, budget: &Budget) -> Result<Outcome<Instance>, Error> {
        let instance = self.options.instance(Items::from_rows(self.counts.iter().copied())?)?;
        let outcome = match self.options.algorithm.as_str() {
            AUTO => search(&instance, budget),
            _ => self.options.named()?.run(&instance, budget)?,
        };
        instance.validate(outcome.solution())?;
        Ok(outcome)
    }
}
