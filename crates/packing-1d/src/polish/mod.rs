//! Choosing among plans of equal cost.
//!
//! In order, it prefers less cut from bars that cost something, fewer distinct patterns, and
//! leftovers that are gathered on few bars. It takes a few patterns at a time, cuts their items
//! again from the same bars, and keeps what is better. Its work is small and does not depend on the
//! budget, so equal plans come out equal.

mod offcuts;
mod regroup;

use std::cmp::Reverse;

use packing_core::classes::Demand;
use packing_core::collections::join_runs;
use packing_core::search::{Meter, Rng};
use packing_core::{Bins, Group};

use crate::stock::{Job, Kind};

/// Nobody sets up a saw for more patterns than this, so longer plans stay as they are.
pub(crate) const MOST_GROUPS: usize = 2000;
/// The work, in about nanoseconds, in all and for each pattern since the last gain.
const MOST_WORK: u64 = 12_000_000;
const PATIENCE: u64 = 250_000;

/// Equal bars.
#[derive(Clone, Debug)]
struct Lot {
    kind: usize,
    /// By class, each class once.
    runs: Vec<(usize, u64)>,
    count: u64,
    room: u64,
}

/// The same items in no more bins.
pub fn polish_bins(demand: Demand<'_>, patterns: Bins) -> Bins {
    if patterns.group_count() > MOST_GROUPS {
        return patterns;
    }
    let Demand { sizes, quantities, capacity, max_items } = demand;
    let kinds = &[Kind { room: capacity, cost: 1, count: u64::MAX }];
    let mut bins = Bins::new();
    for pattern in polish(Job { sizes, quantities, kinds, max_items }, &patterns).groups() {
        bins.push_runs(pattern.runs(), pattern.count(), None);
    }
    bins
}

/// The same items at no more cost: by kind from the longest down, the longest leftover last.
pub(crate) fn polish(job: Job<'_>, patterns: &Bins) -> Bins {
    let mut lots = to_lots(job, patterns);
    offcuts::use_free_bars(job, &mut lots);
    tidy(&mut lots);
    improve(job, &mut lots, Aim::FewPatterns, MOST_WORK, &mut Rng::new(0));
    offcuts::use_free_bars(job, &mut lots);
    tidy(&mut lots);
    lots.sort_by_key(|lot| (lot.kind, lot.room, Reverse(lot.count)));
    to_patterns(lots)
}

/// As a move of a search: gathers the room on few bars, which may then be shorter or not needed.
pub(crate) fn gather(job: Job<'_>, patterns: &Bins, rng: &mut Rng, meter: &mut Meter) -> Bins {
    let mut lots = to_lots(job, patterns);
    let units = 100_000 + 2000 * lots.len() as u64;
    meter.spend(improve(job, &mut lots, Aim::LongLeftover, units, rng) + units / 10);
    to_patterns(lots)
}

/// What comes first, after the cost and the use of free bars.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    FewPatterns,
    LongLeftover,
}

fn to_lots(job: Job<'_>, patterns: &Bins) -> Vec<Lot> {
    let lot = |pattern: Group<'_>| {
        let (kind, mut runs) = (pattern.stock().unwrap_or(0), pattern.runs().collect());
        join_runs(&mut runs);
        Lot { kind, runs, count: pattern.count(), room: job.room(pattern) }
    };
    patterns.groups().map(lot).collect()
}

fn to_patterns(lots: Vec<Lot>) -> Bins {
    let mut patterns = Bins::new();
    lots.into_iter().for_each(|lot| patterns.push_runs(lot.runs, lot.count, Some(lot.kind)));
    patterns
}

/// Joins equal lots.
fn tidy(lots: &mut Vec<Lot>) {
    lots.sort_unstable_by(|a, b| (a.kind, &a.runs).cmp(&(b.kind, &b.runs)));
    lots.dedup_by(|next, first| {
        let equal = (next.kind, &next.runs) == (first.kind, &first.runs);
        first.count += if equal { next.count } else { 0 };
        equal
    });
}

/// Less is better: the cost, the load on bars that cost, the patterns, and how spread the room is.
fn score(job: Job<'_>, lots: &[Lot], aim: Aim) -> (u128, u128, usize, f64) {
    lots.iter().fold((0, 0, 0, 0.0), |(cost, load, patterns, spread), lot| {
        let (kind, count) = (job.kinds[lot.kind], u128::from(lot.count));
        let paid_load = if kind.cost > 0 { kind.room - lot.room } else { 0 };
        let square = lot.room as f64 * lot.room as f64 * lot.count as f64;
        (
            cost + u128::from(kind.cost) * count,
            load + u128::from(paid_load) * count,
            patterns + usize::from(aim == Aim::FewPatterns),
            spread - square,
        )
    })
}

/// Returns the work done, which is at most about `units`.
fn improve(job: Job<'_>, lots: &mut Vec<Lot>, aim: Aim, units: u64, rng: &mut Rng) -> u64 {
    let (mut work, mut last_gain) = (0, 0);
    while !lots.is_empty() && work < units.min(last_gain + PATIENCE * lots.len() as u64) {
        // The lots to cut again go to the end. Half of the time the emptiest is among them.
        let most = if rng.chance(0.2) { 12 } else { 4 };
        let kept = lots.len().saturating_sub(rng.between(2, most) as usize);
        for end in (kept..lots.len()).rev() {
            let emptiest = (end + 1 == lots.len() && rng.chance(0.5))
                .then(|| (0..=end).max_by_key(|&index| lots[index].room));
            lots.swap(emptiest.flatten().unwrap_or_else(|| rng.index(end + 1)), end);
        }
        work += 500 + lots.len() as u64;
        let Some(new) = regroup::regroup(job, &lots[kept..], rng, &mut work) else { continue };
        let (before, after) = (score(job, &lots[kept..], aim), score(job, &new, aim));
        if after <= before {
            // The squares are floats, whose sum depends on their order.
            let clearly = (after.0, after.1, after.2, after.3 * (1.0 - 1e-9));
            last_gain = if clearly < before { work } else { last_gain };
            lots.truncate(kept);
            for lot in new {
                match lots
                    .iter_mut()
                    .find(|old| (old.room, old.kind, &old.runs) == (lot.room, lot.kind, &lot.runs))
                {
                    Some(old) => old.count += lot.count,
                    None => lots.push(lot),
                }
                work += lots.len() as u64;
            }
        }
    }
    work
}
