//! First plans: First Fit Decreasing, one bar after another, under several rules for the next bar.

use packing_core::Bins;
use packing_core::classes::{Demand, RemainingSizes};
use packing_core::search::Meter;

use super::tuning::MOST_TRIALS;
use crate::stock_job::{Job, Plan};

/// The best plan of the rules that the meter has time for, and of the first in any case.
pub(super) fn best(job: Job<'_>, meter: &mut Meter) -> Plan {
    let mut order: Vec<usize> = (0..job.kinds.len()).rev().collect();
    let shortest_first = order.clone();
    order.sort_by(|&a, &b| job.kinds[a].by_rate(&job.kinds[b]));
    let mut best = Greedy::new(job).in_order(order, meter);
    if job.kinds.iter().filter(|kind| kind.count > 0).count() < 2 {
        return best;
    }
    let mut cheapest_longest = shortest_first.clone();
    cheapest_longest.sort_by(|&a, &b| job.kinds[a].by_rate(&job.kinds[b]).then(a.cmp(&b)));
    for order in [shortest_first, cheapest_longest, (0..job.kinds.len()).collect()] {
        if best.short > 0 || meter.remaining() > 1000 * job.sizes.len() as u64 {
            best.improve(Greedy::new(job).in_order(order, meter));
        }
    }
    for largest_first in [true, false] {
        let trials = job.kinds.len().saturating_mul(job.sizes.len());
        if trials <= MOST_TRIALS && meter.remaining() > 1000 * trials as u64 {
            best.improve(Greedy::new(job).by_yield(largest_first, meter));
        }
    }
    best
}

struct Greedy<'a> {
    job: Job<'a>,
    remaining: RemainingSizes<'a>,
    left: Vec<u64>,
    bars: Vec<u64>,
    runs: Vec<(usize, u64)>,
    patterns: Bins,
}

impl<'a> Greedy<'a> {
    fn new(job: Job<'a>) -> Self {
        let (remaining, left) =
            (RemainingSizes::stocked(job.sizes, job.quantities), job.quantities.to_vec());
        let bars = job.kinds.iter().map(|kind| kind.count).collect();
        Self { job, remaining, left, bars, runs: Vec::new(), patterns: Bins::new() }
    }

    /// Uses up one kind after another.
    fn in_order(mut self, order: Vec<usize>, meter: &mut Meter) -> Plan {
        for kind in order {
            while self.lay_out(kind, meter).is_some() {
                self.cut(kind, meter);
            }
        }
        self.job.plan(&self.patterns, meter)
    }

    /// Each time takes the bar that costs least for what it yields, perhaps only among those that
    /// take the largest item that any does.
    fn by_yield(mut self, largest_first: bool, meter: &mut Meter) -> Plan {
        loop {
            let mut best: Option<(usize, usize, u128)> = None;
            for kind in 0..self.bars.len() {
                let Some(load) = self.lay_out(kind, meter).map(u128::from) else { continue };
                let cost = |kind: usize| u128::from(self.job.kinds[kind].cost);
                let first = self.runs[0].0;
                if largest_first && best.is_some_and(|best| best.1 < first) {
                    break;
                }
                if best.is_none_or(|best| cost(kind) * best.2 <= cost(best.0) * load) {
                    best = Some((kind, first, load));
                }
            }
            let Some((kind, ..)) = best else { return self.job.plan(&self.patterns, meter) };
            self.lay_out(kind, meter);
            self.cut(kind, meter);
        }
    }

    /// Fills `runs` for a bar of this kind, and returns their load unless there is nothing to cut.
    fn lay_out(&mut self, kind: usize, meter: &mut Meter) -> Option<u64> {
        let (mut room, mut slots) = (self.job.kinds[kind].room, self.job.max_items);
        let mut from = 0;
        self.runs.clear();
        while let Some(class) = self.remaining.largest_within(room, from) {
            if slots == 0 || self.bars[kind] == 0 {
                break;
            }
            let copies = Demand::copies(self.job.sizes[class], room, slots.min(self.left[class]));
            self.runs.push((class, copies));
            (room, slots, from) =
                (room - copies * self.job.sizes[class], slots - copies, class + 1);
        }
        meter.spend(10 + 20 * self.runs.len() as u64);
        (!self.runs.is_empty()).then(|| self.job.kinds[kind].room - room)
    }

    /// Cuts `runs` as often as the items and the bars allow.
    fn cut(&mut self, kind: usize, meter: &mut Meter) {
        let repeats = self.runs.iter().map(|&(class, copies)| self.left[class] / copies);
        let count = repeats.fold(self.bars[kind], u64::min);
        self.bars[kind] -= count;
        for &(class, copies) in &self.runs {
            self.left[class] -= count * copies;
            if self.left[class] == 0 {
                self.remaining.remove(class);
            }
        }
        self.patterns.push_runs(self.runs.iter().copied(), count, Some(kind));
        meter.spend(150);
    }
}
