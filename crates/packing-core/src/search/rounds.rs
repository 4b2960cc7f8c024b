//! The loop of rounds that every parallel search runs in.
//!
//! Within a round each worker reads the shared state and changes only its own. Between rounds one
//! thread collects the results in the workers' order. So under a step limit the answer is the same
//! on any number of threads.

use super::meter::Meter;
use super::rng::Rng;

/// How much work each worker gets in each round, in a [`Meter`]'s units.
///
/// Short rounds end an easy instance early and spread a gain quickly. Long ones leave threads idle
/// less often, and give a method that cannot resume the time to finish.
#[derive(Clone, Copy, Debug)]
pub struct RoundLengths {
    /// The length of the first round.
    pub first: u64,
    /// No later round is longer.
    pub longest: u64,
    /// How each length follows from those before.
    pub growth: Growth,
    /// What happens to a worker at the end of its round.
    pub overrun: Overrun,
}

impl RoundLengths {
    /// For a search that gives each worker a set task in each round, however long it takes.
    pub const BY_TASK: Self = Self {
        first: u64::MAX,
        longest: u64::MAX,
        growth: Growth::Percent(0),
        overrun: Overrun::Allowed,
    };
}

/// How the length of a round changes.
#[derive(Clone, Copy, Debug)]
pub enum Growth {
    /// Each round is longer than the last by this many hundredths.
    Percent(u64),
    /// The first length times 1, 2, 1, 4, 1, 2, 1, 8 and so on. Every length gets the same work in
    /// all, which suits a search that restarts each round and does not know the best length.
    Restarts,
}

/// What happens to a worker that reaches the length of the round.
#[derive(Clone, Copy, Debug)]
pub enum Overrun {
    /// Its meter runs out.
    Stopped,
    /// It may finish its step: its meter runs out only with the whole budget.
    Allowed,
}

/// The state that the workers of a search share, and what they do with it.
pub trait Search: Sync {
    /// What one thread works on, and keeps from round to round.
    type Worker: Send;

    /// Whether another round could gain anything. [`Rounds`] itself checks the budget.
    fn is_open(&self, meter: &mut Meter) -> bool;

    /// The work to keep back from the workers, for handing over the answer.
    fn reserve(&self) -> u64 {
        0
    }

    /// Gives the workers their tasks before a round. It may replace them, or change the length.
    fn prepare(&mut self, _rounds: &mut Rounds<Self::Worker>, _meter: &mut Meter) {}

    /// One worker's part of a round, of about `units` of work.
    fn work(&self, worker: &mut Self::Worker, units: u64, meter: &mut Meter);

    /// Takes what the workers have found. `rounds.units` is already the next round's length.
    fn collect(&mut self, rounds: &mut Rounds<Self::Worker>, meter: &mut Meter);
}

/// The workers of a [`Search`], and how far their rounds have come.
#[derive(Debug)]
pub struct Rounds<W> {
    /// The workers, in the order in which their results count.
    pub workers: Vec<W>,
    /// The length of the next round.
    pub units: u64,
    /// The rule for the lengths after that.
    pub lengths: RoundLengths,
    count: u64,
}

impl<W: Send> Rounds<W> {
    /// As many workers as the meter asks for, each made from its index and its own generator.
    pub fn new(
        lengths: RoundLengths,
        meter: &Meter,
        mut worker: impl FnMut(usize, Rng) -> W,
    ) -> Self {
        let workers = (0..meter.workers()).map(|index| worker(index, meter.rng(index as u64)));
        Self::with_workers(lengths, workers.collect())
    }

    /// Rounds for workers that the caller has made, or will make in [`Search::prepare`].
    pub fn with_workers(lengths: RoundLengths, workers: Vec<W>) -> Self {
        Self { workers, units: lengths.first, lengths, count: 0 }
    }

    /// The number of rounds that have run.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Runs rounds until the search is closed or the meter runs out.
    pub fn run(&mut self, search: &mut impl Search<Worker = W>, meter: &mut Meter) {
        while self.step(search, meter) {}
    }

    /// Runs one round, unless the search is closed or the meter has run out. Says whether it did.
    pub fn step(&mut self, search: &mut impl Search<Worker = W>, meter: &mut Meter) -> bool {
        if !search.is_open(meter) || meter.is_spent() {
            return false;
        }
        search.prepare(self, meter);
        let (shared, units) = (&*search, self.units);
        let limit = match self.lengths.overrun {
            Overrun::Stopped => units,
            Overrun::Allowed => u64::MAX,
        };
        let mut share = meter.all_but(shared.reserve());
        share.round(&mut self.workers, limit, |worker, meter| shared.work(worker, units, meter));
        meter.absorb(&share);
        self.count += 1;
        self.units = self.next_length().min(self.lengths.longest);
        search.collect(self, meter);
        true
    }

    fn next_length(&self) -> u64 {
        match self.lengths.growth {
            Growth::Percent(percent) => {
                self.units.saturating_add(self.units.saturating_mul(percent) / 100)
            }
            Growth::Restarts => {
                self.lengths.first.saturating_mul(1 << (self.count + 1).trailing_zeros())
            }
        }
    }
}
