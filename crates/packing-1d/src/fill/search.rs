//! The rounds of exact filling.

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::search::{Meter, Rng, RoundLengths, Rounds, Search};

use super::packing::{Packing, Task};
use super::settings::Statistics;
use super::tuning::PATIENCE;

/// Patterns for the same items as `start`, in as few bins as it finds and never more.
///
/// It ends at `bound` bins, when the meter runs out, or when it has stopped gaining. It reports
/// progress, and reads the demand's quantities from `start`, whose stock it drops.
pub fn fill(demand: Demand<'_>, start: &Bins, bound: u64, meter: &mut Meter) -> Bins {
    let began = meter.spent();
    let mut filling = Filling {
        packing: Packing::new(demand, start),
        bins: start.bin_count(),
        bound,
        statistics: Statistics::default(),
        rng: meter.rng(began ^ 0xF111),
        began,
        last_gain: began,
        idle_rounds: 0,
    };
    Rounds::with_workers(RoundLengths::BY_TASK, Vec::new()).run(&mut filling, meter);
    filling.packing.patterns()
}

/// The workers change parts of one packing, which never gets worse, so there is no other incumbent.
struct Filling<'a> {
    packing: Packing<'a>,
    bins: u64,
    bound: u64,
    statistics: Statistics,
    rng: Rng,
    /// What the meter had spent at the start, and when the last bin was saved.
    began: u64,
    last_gain: u64,
    idle_rounds: u32,
}

impl Search for Filling<'_> {
    type Worker = Vec<Task>;

    fn is_open(&self, meter: &mut Meter) -> bool {
        let has_stalled = self.idle_rounds > PATIENCE
            && meter.spent() - self.last_gain > (self.last_gain - self.began) / 2;
        self.bins > self.bound
            && !has_stalled
            && meter.spend(2000 + 12 * self.packing.group_count() as u64)
    }

    fn prepare(&mut self, rounds: &mut Rounds<Vec<Task>>, meter: &mut Meter) {
        rounds.workers = self.packing.draw_tasks(meter.workers(), &self.statistics, &mut self.rng);
    }

    fn work(&self, tasks: &mut Vec<Task>, _: u64, meter: &mut Meter) {
        tasks.iter_mut().for_each(|task| self.packing.repack(task, meter));
    }

    fn collect(&mut self, rounds: &mut Rounds<Vec<Task>>, meter: &mut Meter) {
        self.statistics.decay();
        for task in rounds.workers.drain(..).flatten() {
            self.statistics.note(task.settings, task.gain, task.work);
            self.packing.apply(task);
        }
        self.packing.drop_unused();
        let bins = self.packing.bin_count();
        if bins < self.bins {
            (self.bins, self.idle_rounds, self.last_gain) = (bins, 0, meter.spent());
            meter.report(bins, self.bound);
        }
        self.idle_rounds += 1;
    }
}
