//! The local search at work on a packing of any size, a few hundred bins at a time.

use std::cmp::Reverse;

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::search::{Meter, Rng};

use super::context::Context;
use super::tabu::TabuSearch;
use super::tuning::{PATIENCE, WINDOW_BINS, WINDOW_ITEMS};

struct Window {
    tabu: TabuSearch,
    /// The bins outside it, and the number of all bins at the last success.
    rest: Bins,
    bins: u64,
    patience: u64,
}

#[derive(Default)]
pub(super) struct WindowSearch {
    window: Option<Window>,
    starts: u64,
}

impl WindowSearch {
    /// Works for at most about `units` on `best`, or on a packing as good that it has already.
    pub(super) fn run(
        &mut self,
        best: &Bins,
        units: u64,
        context: &mut Context<'_>,
        meter: &mut Meter,
    ) {
        let current = self.window.take().filter(|it| it.bins <= context.bins && it.patience > 0);
        let window = self.window.insert(current.unwrap_or_else(|| {
            self.starts += 1;
            let best = context.found.as_ref().unwrap_or(best);
            let (inside, rest) = split(context.demand, best, &mut context.rng);
            meter.spend(120 * best.group_count() as u64 + 20_000);
            let tabu = TabuSearch::new(context.demand, &inside);
            Window { tabu, rest, bins: context.bins, patience: PATIENCE * self.starts.isqrt() }
        }));
        let (until, mut saved) = (meter.spent().saturating_add(units), None);
        window.patience = window.patience.saturating_sub(units);
        let outside = window.rest.bin_count();
        while window.bins > context.bound && window.tabu.save_bin(until, &mut context.rng, meter) {
            let inside = window.tabu.patterns();
            if inside.bin_count() + outside >= window.bins {
                meter.spend(units);
                break;
            }
            meter.spend(100 * inside.bin_count());
            (window.bins, saved) = (inside.bin_count() + outside, Some(inside));
        }
        if let Some(inside) = saved {
            meter.spend(40 * window.rest.group_count() as u64);
            context.offer(window.rest.groups().chain(inside.groups()).collect());
            window.patience = if outside > 0 { 0 } else { PATIENCE };
        }
    }
}

/// Chooses the emptiest bins and as many random ones, and returns them and the rest.
fn split(demand: Demand<'_>, patterns: &Bins, rng: &mut Rng) -> (Bins, Bins) {
    let groups: Vec<_> = patterns.groups().collect();
    let load = |&index: &usize| -> u64 {
        groups[index].runs().map(|run| demand.sizes[run.0] * run.1).sum()
    };
    let mut order: Vec<(u64, usize)> =
        (0..groups.len()).map(|index| (load(&index), index)).collect();
    let emptiest = order.len().min(WINDOW_BINS as usize / 2);
    if emptiest < order.len() {
        order.select_nth_unstable(emptiest);
    }
    order[..emptiest].sort_unstable();
    let (mut taken, mut bins, mut items) = (vec![0; groups.len()], WINDOW_BINS, WINDOW_ITEMS);
    let mut take = |index: usize, most: u64| {
        let width = groups[index].item_count().max(1);
        let count = (groups[index].count() - taken[index]).min(most).min(bins).min(items / width);
        (bins, items) = (bins - count, items - count * width);
        taken[index] += count;
        count
    };
    let mut wanted =
        if patterns.bin_count() <= WINDOW_BINS { WINDOW_BINS } else { WINDOW_BINS / 2 };
    order[..emptiest].iter().for_each(|&(_, index)| wanted -= take(index, wanted));
    if patterns.bin_count() <= WINDOW_BINS {
        order.sort_unstable_by_key(|&it| Reverse(it));
        order.iter().for_each(|&(_, index)| _ = take(index, WINDOW_BINS));
    }
    (0..4 * WINDOW_BINS)
        .filter(|_| !groups.is_empty())
        .for_each(|_| _ = take(rng.index(groups.len()), 1));
    let (mut inside, mut rest) = (Bins::new(), Bins::new());
    for (group, taken) in groups.into_iter().zip(taken) {
        for (side, count) in [(&mut inside, taken), (&mut rest, group.count() - taken)] {
            if count > 0 {
                side.push_runs(group.runs(), count, None);
            }
        }
    }
    (inside, rest)
}
