//! The local search at work on a packing of any size, a few hundred bins at a time.

use std::cmp::Reverse;

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::search::{Meter, Rng};

use super::local::Local;
use super::scout::Scout;

const MOST_BINS: u64 = 400;
const MOST_ITEMS: u64 = 50_000;
/// The work after which a search that has saved no bin starts again. It grows with each start.
const PATIENCE: u64 = 20_000_000;

struct Window {
    local: Local,
    /// The bins outside it, and the number of all bins at the last success.
    rest: Bins,
    bins: u64,
    patience: u64,
}

#[derive(Default)]
pub(super) struct Improver {
    window: Option<Window>,
    starts: u64,
}

impl Improver {
    /// Works for at most about `units` on `best`, or on a packing as good that it has already.
    pub(super) fn run(
        &mut self,
        best: &Bins,
        units: u64,
        scout: &mut Scout<'_>,
        meter: &mut Meter,
    ) {
        let current = self.window.take().filter(|it| it.bins <= scout.bins && it.patience > 0);
        let window = self.window.insert(current.unwrap_or_else(|| {
            self.starts += 1;
            let best = scout.found.as_ref().unwrap_or(best);
            let (inside, rest) = split(scout.demand, best, &mut scout.rng);
            meter.spend(120 * best.group_count() as u64 + 20_000);
            let local = Local::new(scout.demand, &inside);
            Window { local, rest, bins: scout.bins, patience: PATIENCE * self.starts.isqrt() }
        }));
        let (until, mut saved) = (meter.spent().saturating_add(units), None);
        window.patience = window.patience.saturating_sub(units);
        let outside = window.rest.bin_count();
        while window.bins > scout.bound && window.local.save_bin(until, &mut scout.rng, meter) {
            let inside = window.local.patterns();
            if inside.bin_count() + outside >= window.bins {
                meter.spend(units);
                break;
            }
            meter.spend(100 * inside.bin_count());
            (window.bins, saved) = (inside.bin_count() + outside, Some(inside));
        }
        if let Some(inside) = saved {
            meter.spend(40 * window.rest.group_count() as u64);
            scout.offer(window.rest.groups().chain(inside.groups()).collect());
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
    let emptiest = order.len().min(MOST_BINS as usize / 2);
    if emptiest < order.len() {
        order.select_nth_unstable(emptiest);
    }
    order[..emptiest].sort_unstable();
    let (mut taken, mut bins, mut items) = (vec![0; groups.len()], MOST_BINS, MOST_ITEMS);
    let mut take = |index: usize, most: u64| {
        let width = groups[index].item_count().max(1);
        let count = (groups[index].count() - taken[index]).min(most).min(bins).min(items / width);
        (bins, items) = (bins - count, items - count * width);
        taken[index] += count;
        count
    };
    let mut wanted = if patterns.bin_count() <= MOST_BINS { MOST_BINS } else { MOST_BINS / 2 };
    order[..emptiest].iter().for_each(|&(_, index)| wanted -= take(index, wanted));
    if patterns.bin_count() <= MOST_BINS {
        order.sort_unstable_by_key(|&it| Reverse(it));
        order.iter().for_each(|&(_, index)| _ = take(index, MOST_BINS));
    }
    (0..4 * MOST_BINS)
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
