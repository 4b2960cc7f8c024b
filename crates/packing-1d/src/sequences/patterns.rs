//! One plan for sequences that are spread over shards.

use packing_core::Budget;
use packing_core::classes::Classes;
use serde::{Deserialize, Serialize};

use super::error::Error;
use super::histogram::Histogram;
use super::options::Options;
use super::parts::{Part, Parts};
use super::shuffle::permuted;

/// The algorithms that need the order of the sequences, which a histogram has lost.
const IN_INPUT_ORDER: [&str; 4] = ["first-fit", "best-fit", "worst-fit", "next-fit"];

/// The bins for a histogram, as places for parts of each length.
///
/// The k-th part of a length, counted through the shards in any fixed order, takes the k-th place
/// for that length. So a shard needs only the histogram of the shards before it, and assigning it
/// again gives the same bins. Memory grows with the number of distinct bins, not of sequences.
///
/// ```
/// use packing_1d::Budget;
/// use packing_1d::sequences::{Histogram, Options, Patterns};
///
/// let (options, shards) = (Options::new(10), [vec![7, 6], vec![4, 3]]);
/// let first = Histogram::new(shards[0].clone(), &options)?;
/// let mut total = Histogram::new(shards[1].clone(), &options)?;
/// total.merge(&first)?;
/// let patterns = Patterns::new(&total, &Budget::steps(1000))?;
/// let bins = |assigned: Vec<(_, u64)>| Vec::from_iter(assigned.into_iter().map(|it| it.1));
/// assert_eq!(bins(patterns.assign(shards[0].clone(), None)?), [0, 1]);
/// assert_eq!(bins(patterns.assign(shards[1].clone(), Some(&first))?), [1, 0]);
/// # Ok::<(), packing_1d::sequences::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Patterns {
    options: Options,
    /// Each size, from the largest down, and its places in order.
    places: Vec<(u64, Vec<Places>)>,
    bins: u64,
    bound: u64,
    seed: u64,
}

/// The places for one size in a run of equal bins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Places {
    /// The number of places for this size up to the end of the run.
    end: u64,
    /// The bin that ends the run.
    last_bin: u64,
    per_bin: u64,
}

impl Patterns {
    /// Packs the histogram of all shards.
    ///
    /// # Errors
    /// The algorithm needs the order of the sequences, or there are over 10¹⁸ parts.
    pub fn new(total: &Histogram, budget: &Budget) -> Result<Self, Error> {
        let options = total.options.clone();
        if IN_INPUT_ORDER.contains(&options.algorithm.as_str()) {
            let cause =
                format!("{} needs the order of the sequences; auto does not", options.algorithm);
            return Err(Error::Option { name: "algorithm", cause });
        }
        let outcome = total.solve(budget)?;
        let mut places: Vec<_> =
            total.counts.iter().map(|it| (it.0, Vec::<Places>::new())).collect();
        let mut bins = 0;
        for group in outcome.solution().groups() {
            bins += group.count();
            for (class, per_bin) in group.runs() {
                let runs = &mut places[class].1;
                let end = runs.last().map_or(0, |run| run.end) + per_bin * group.count();
                runs.push(Places { end, last_bin: bins - 1, per_bin });
            }
        }
        Ok(Self { options, places, bins, bound: outcome.bound(), seed: budget.seed() })
    }

    /// The number of bins.
    pub fn bin_count(&self) -> u64 {
        self.bins
    }

    /// No packing of the same parts has fewer bins.
    pub fn bound(&self) -> u64 {
        self.bound
    }

    /// The parts of one shard in input order, each with its bin. `before` is the sum of the
    /// histograms of the shards before it, if there are any.
    ///
    /// # Errors
    /// The shard and those before it have more parts of some length than were planned for.
    pub fn assign(
        &self,
        lengths: Vec<u64>,
        before: Option<&Histogram>,
    ) -> Result<Vec<(Part, u64)>, Error> {
        before.map(|before| before.require_options(&self.options)).transpose()?;
        let before = before.map_or(&[][..], |before| &before.counts);
        let parts = Parts::cut(lengths, &self.options)?;
        let classes = Classes::of(&parts.instance);
        let rows = 0..parts.instance.items().row_count();
        let mut assigned: Vec<_> = rows.map(|row| (parts.get(row), 0)).collect();
        for (class, &size) in classes.sizes().iter().enumerate() {
            let runs = of_size(&self.places, size).map_or(&[][..], Vec::as_slice);
            let first = of_size(before, size).copied().unwrap_or(0);
            for (number, &row) in classes.rows(class).iter().enumerate() {
                let bin = self.bin_of(runs, first.saturating_add(number as u64));
                assigned[row as usize].1 = bin.ok_or(Error::Mismatch(
                    "the shards hold sequences that their histograms did not count",
                ))?;
            }
        }
        Ok(assigned)
    }

    fn bin_of(&self, runs: &[Places], place: u64) -> Option<u64> {
        let run = runs.get(runs.partition_point(|run| run.end <= place))?;
        let from_end = run.end.checked_sub(place)?.checked_sub(1)?.checked_div(run.per_bin)?;
        let bin = run.last_bin.checked_sub(from_end).filter(|&bin| bin < self.bins)?;
        Some(if self.options.shuffle { permuted(bin, self.bins, self.seed) } else { bin })
    }
}

/// The entry for a size, in a list that runs from the largest size down.
fn of_size<T>(entries: &[(u64, T)], size: u64) -> Option<&T> {
    entries.binary_search_by(|entry| size.cmp(&entry.0)).ok().map(|at| &entries[at].1)
}
