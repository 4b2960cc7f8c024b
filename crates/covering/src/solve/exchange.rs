//! Local search that keeps every bin covered and drains their excess into the pool, until the pool
//! covers one more.

use packing_core::search::{Meter, Rng};

use super::halves::{Halves, Subset};
use super::subproblem::{POOL, Subproblem};
use super::tuning::{LONGEST_PERIOD, MOST_AMOUNTS, POOL_CHANCE, SAMPLE, SHAKE_CHANCE};

/// The search alternates between a rematch of all bins and moves between two. The moves get more
/// time for as long as they gain more for their work.
#[derive(Default)]
pub(super) struct MoveMix {
    /// The moves between two rematches for every eight bins, and the moves until the next.
    period: usize,
    moves_due: usize,
    /// What the last rematch gained for a unit of work.
    rematch_rate: f64,
}

/// Searches until the subproblem covers `enough` or the meter runs out.
pub(super) fn improve(
    subproblem: &mut Subproblem<'_>,
    mix: &mut MoveMix,
    enough: u128,
    rng: &mut Rng,
    meter: &mut Meter,
) {
    let mut halves = Halves::default();
    let mark = |subproblem: &Subproblem<'_>, meter: &Meter| (subproblem.excess(), meter.spent());
    let rate = |from: (u128, u64), to: (u128, u64)| {
        from.0.saturating_sub(to.0) as f64 / (to.1 - from.1) as f64
    };
    subproblem.open_bins();
    while subproblem.value < enough && subproblem.bins.len() > 1 && !meter.is_spent() {
        let start = mark(subproblem, meter);
        if mix.moves_due == 0 {
            meter.spend(rematch(subproblem, rng));
            subproblem.open_bins();
            mix.rematch_rate = rate(start, mark(subproblem, meter));
            mix.moves_due = 1 + mix.period * subproblem.bins.len() / 8;
            continue;
        }
        while mix.moves_due > 0 {
            mix.moves_due -= 1;
            let work = step(subproblem, &mut halves, rng);
            if subproblem.value >= enough || !meter.spend(work) {
                return;
            }
        }
        let period = if rate(start, mark(subproblem, meter)) < mix.rematch_rate {
            mix.period / 2
        } else {
            2 * mix.period
        };
        mix.period = period.clamp(1, LONGEST_PERIOD);
    }
}

/// Tries one move, and returns its work.
fn step(subproblem: &mut Subproblem<'_>, halves: &mut Halves, rng: &mut Rng) -> u64 {
    let from = 1 + rng.index(subproblem.bins.len() - 1);
    let to = if rng.chance(POOL_CHANCE) { POOL } else { rng.index(subproblem.bins.len()) };
    let work = drain(subproblem, [from, to], halves, rng);
    if to == POOL {
        subproblem.open_bins();
        subproblem.lengthen(from);
    }
    work
}

/// Takes an item from every bin, and gives each bin the smallest free item that covers it again.
/// Chains of small gains add up, and leave the largest items in the pool. Returns the work done.
fn rematch(subproblem: &mut Subproblem<'_>, rng: &mut Rng) -> u64 {
    // The pool gains only by swapping its items for larger ones, so it first takes in a bin of many
    // items. It can always cover that bin again, since it ends with no less load and no fewer
    // items.
    if subproblem.excess() >= subproblem.job.longest().into() {
        let sample = (0..SAMPLE).map(|_| 1 + rng.index(subproblem.bins.len() - 1));
        let fullest = sample.max_by_key(|&bin| subproblem.bins[bin].items.len());
        fullest.into_iter().for_each(|bin| subproblem.dissolve(bin));
    }
    let mut free = std::mem::take(&mut subproblem.bins[POOL]).items;
    let mut needs = Vec::with_capacity(subproblem.bins.len());
    for (index, bin) in subproblem.bins.iter_mut().enumerate().skip(1) {
        let excess = bin.excess;
        let item = bin.take(rng.index(bin.items.len()));
        let need = u128::from(item.size).saturating_sub(excess) as u64;
        free.push(item);
        if need > 0 || (bin.items.len() as u64) < subproblem.job.min_items {
            needs.push((need, index));
        }
    }
    free.sort_unstable();
    needs.sort_unstable();
    let mut needs = needs.into_iter().peekable();
    for &item in &free {
        let home = needs.next_if(|&(need, _)| need <= item.size).map_or(POOL, |(_, bin)| bin);
        subproblem.bins[home].put(item);
    }
    rng.shuffle(&mut subproblem.bins[POOL].items);
    200 + free.len() as u64 * (20 + 6 * u64::from((free.len() + 1).ilog2()))
}

/// Shares some items of two bins anew, so that one has as little excess as can be, and both stay
/// covered. Returns the work done, which is little if the two are one.
fn drain(
    subproblem: &mut Subproblem<'_>,
    mut bins: [usize; 2],
    halves: &mut Halves,
    rng: &mut Rng,
) -> u64 {
    if bins[1] != POOL && subproblem.bins[bins[0]].excess > subproblem.bins[bins[1]].excess {
        bins.reverse();
    }
    // There need be no more subsets than loads.
    let most = (subproblem.job.longest().ilog2() as usize + 2).clamp(8, MOST_AMOUNTS);
    let Ok(pair) = subproblem.bins.get_disjoint_mut(bins) else { return 10 };
    let drawn = rng.sample_pair(pair.map(|bin| &mut bin.items[..]), most);
    let [from, to] = bins.map(|bin| &subproblem.bins[bin]);
    let (mut amounts, all) = ([0; MOST_AMOUNTS], drawn[0] + drawn[1]);
    let out = from.items.iter().rev().take(drawn[0]).map(|item| i128::from(item.size));
    let back = to.items.iter().rev().take(drawn[1]).map(|item| -i128::from(item.size));
    amounts.iter_mut().zip(out.chain(back)).for_each(|(slot, amount)| *slot = amount);
    let work = 250 + halves.list(&amounts[..all]);

    let leaving = |set: usize| [set % (1 << drawn[0]), set >> drawn[0]];
    let passed = |set: usize| {
        i128::from(leaving(set)[0].count_ones()) - i128::from(leaving(set)[1].count_ones())
    };
    let spare = |held: usize| held as i128 - i128::from(subproblem.job.min_items);
    let counts =
        if bins[1] == POOL { i128::MIN } else { -spare(to.items.len()) }..=spare(from.items.len());
    // With everything swapped, two bins would only trade places.
    let mirror = if bins[1] != POOL && all == from.items.len() + to.items.len() {
        (1 << all) - 1
    } else {
        0
    };
    let allowed = |set: usize| {
        set != 0
            && set != mirror
            && (subproblem.job.min_items == 1 || counts.contains(&passed(set)))
    };
    // A pool that is short of items wants them more than load.
    let is_short = subproblem.job.min_items > 1 && spare(to.items.len()) < 0;
    let worth = i128::from(if is_short { subproblem.job.longest() } else { 0 });
    let gain = |&Subset { sum, members: set }: &Subset| {
        if worth > 0 { sum + worth * passed(set) } else { sum }
    };
    let (salt, shake) = (rng.next_u64() as usize | 1, rng.chance(SHAKE_CHANCE));
    let chosen = (halves.closest(from.excess as i128, allowed))
        .filter(|subset| -subset.sum <= to.excess as i128 && (shake || gain(subset) >= 0))
        .max_by_key(|subset| (gain(subset), subset.members.wrapping_mul(salt)));
    if let Some(subset) = chosen {
        swap(subproblem, bins, leaving(subset.members));
    }
    work
}

/// Bit `i` of `leaving` stands for the `i`th item from the end of its bin.
fn swap(subproblem: &mut Subproblem<'_>, bins: [usize; 2], leaving: [usize; 2]) {
    let (mut moves, mut count) = ([None; MOST_AMOUNTS], 0);
    for side in 0..2 {
        let held = subproblem.bins[bins[side]].items.len();
        for bit in (0..MOST_AMOUNTS).filter(|bit| leaving[side] >> bit & 1 == 1) {
            moves[count] = Some((subproblem.bins[bins[side]].take(held - 1 - bit), bins[1 - side]));
            count += 1;
        }
    }
    moves.into_iter().flatten().for_each(|(item, bin)| subproblem.bins[bin].put(item));
}
