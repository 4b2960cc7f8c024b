//! Local search for a layout in which no bin overflows and no machine is late.
//!
//! A move shares out the pieces of two bins anew, which covers moves and swaps of items, or moves a
//! bin to another machine. It is taken unless it raises the weighted sum of overflow and lateness.
//! A bin or a machine that stays at fault gains weight, until the fault moves elsewhere.

use packing_core::search::{Meter, Rng};

use super::layout::Layout;
use crate::tuning::{DECAY, GROWTH, LATENESS, MOVE_BIN_CHANCE, POOL, ROAMING_CHANCE};

/// One side of a move: the room there, and what a unit too much costs.
#[derive(Clone, Copy)]
struct Side {
    room: f64,
    weight: f64,
}

/// The cost when `amount` goes from the first side to the second.
#[inline]
fn cost([from, to]: [Side; 2], amount: f64) -> f64 {
    let over = |excess: f64| if excess > 0.0 { excess } else { 0.0 };
    from.weight * over(-from.room - amount) + to.weight * over(amount - to.room)
}

pub(super) struct Repair {
    bin_weights: Vec<f64>,
    machine_weights: Vec<f64>,
    /// Brings times to the scale of sizes.
    time_scale: f64,
    /// For each subset of the pool, the size and the time that it carries across.
    sizes: [f64; 1 << POOL],
    times: [f64; 1 << POOL],
}

impl Repair {
    pub(super) fn new(layout: &Layout<'_>) -> Self {
        let total =
            |part: usize| layout.pieces.iter().map(|it| it.rough[part]).sum::<f64>().max(1.0);
        Self {
            bin_weights: vec![1.0; layout.bins.len()],
            machine_weights: vec![1.0; layout.machines.len()],
            time_scale: LATENESS * total(0) / total(1),
            sizes: [0.0; 1 << POOL],
            times: [0.0; 1 << POOL],
        }
    }

    /// Searches until the layout is feasible, and says whether it is. It must have a bin.
    pub(super) fn run(
        &mut self,
        layout: &mut Layout<'_>,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> bool {
        let period = (2 * layout.bins.len()).clamp(8, 4096);
        // A large layout does not fit the cache.
        let cache_cost = (layout.pieces.len() as u64 / 64).min(800);
        loop {
            for _ in 0..period {
                if layout.is_feasible() {
                    return true;
                }
                if !meter.spend(cache_cost + self.step(layout, rng)) {
                    return layout.is_feasible();
                }
            }
            reweigh(&mut self.bin_weights, layout.overflowing.members());
            reweigh(&mut self.machine_weights, layout.late.members());
            meter.spend((self.bin_weights.len() + self.machine_weights.len()) as u64);
        }
    }

    /// Tries one move, and returns its work.
    fn step(&mut self, layout: &mut Layout<'_>, rng: &mut Rng) -> u64 {
        let first = if rng.chance(ROAMING_CHANCE) { None } else { bin_at_fault(layout, rng) };
        let first = first.unwrap_or_else(|| rng.index(layout.bins.len()));
        let second = rng.index(layout.bins.len());
        if first == second || rng.chance(MOVE_BIN_CHANCE) {
            self.move_bin(layout, first, rng.index(layout.machines.len()));
            return 60;
        }
        self.share_anew(layout, [first, second], rng)
    }

    fn machine_sides(&self, layout: &Layout<'_>, machines: [usize; 2]) -> [Side; 2] {
        let scale = if machines[0] == machines[1] { 0.0 } else { self.time_scale };
        machines.map(|machine| Side {
            room: rough(layout.machines[machine].room),
            weight: scale * self.machine_weights[machine],
        })
    }

    fn move_bin(&self, layout: &mut Layout<'_>, bin: usize, to: usize) {
        let (from, time) = (layout.bins[bin].machine, rough(layout.bins[bin].time));
        let sides = self.machine_sides(layout, [from, to]);
        if cost(sides, time) <= cost(sides, 0.0)
            && layout.may_lose(from, layout.bins[bin].pieces.len())
        {
            layout.move_bin(bin, to);
        }
    }

    fn share_anew(&mut self, layout: &mut Layout<'_>, bins: [usize; 2], rng: &mut Rng) -> u64 {
        let Ok(pair) = layout.bins.get_disjoint_mut(bins) else { return 0 };
        let counts = rng.sample_pair(pair.map(|bin| &mut bin.pieces[..]), POOL);
        let mut subsets = 1;
        for (side, sign) in [(0, 1.0), (1, -1.0)] {
            for &piece in layout.bins[bins[side]].pieces.iter().rev().take(counts[side]) {
                let [size, time] = layout.pieces[piece as usize].rough;
                extend(&mut self.sizes, subsets, sign * size);
                extend(&mut self.times, subsets, sign * time);
                subsets *= 2;
            }
        }
        let machines = bins.map(|bin| layout.bins[bin].machine);
        let by_time = self.machine_sides(layout, machines);
        let by_size = bins
            .map(|bin| Side { room: rough(layout.bins[bin].room), weight: self.bin_weights[bin] });
        let mut costs = [0.0; 1 << POOL];
        for ((total, &size), &time) in costs[..subsets].iter_mut().zip(&self.sizes).zip(&self.times)
        {
            *total = cost(by_size, size) + cost(by_time, time);
        }
        // Looking in a random order breaks ties at random.
        let (mut chosen, mut least, order) = (0, costs[0], rng.index(subsets));
        for subset in (0..subsets).map(|index| index ^ order) {
            if costs[subset] <= least && subset != 0 {
                (chosen, least) = (subset, costs[subset]);
            }
        }
        let leaving = [chosen % (1 << counts[0]), chosen >> counts[0]];
        let loss =
            |side: usize| leaving[side].count_ones().saturating_sub(leaving[1 - side].count_ones());
        let allowed = |side: usize| layout.may_lose(machines[side], loss(side) as usize);
        if chosen != 0 && (machines[0] == machines[1] || allowed(0) && allowed(1)) {
            exchange(layout, bins, leaving);
        }
        150 + 3 * subsets as u64
    }
}

/// The amount as a float. Converting 128 bits is slow, so it goes through 64 where it can.
fn rough(amount: i128) -> f64 {
    i64::try_from(amount).map_or_else(
        |_| (amount >> 64) as i64 as f64 * u64::MAX as f64 + amount as u64 as f64,
        |it| it as f64,
    )
}

/// Doubles a table of subset sums by one more member.
///
/// This is no `SumList`, which sorts and drops equal sums. A move needs the size and the time of
/// every subset, at the index that names its members.
fn extend(sums: &mut [f64], known: usize, amount: f64) {
    let (old, new) = sums.split_at_mut(known);
    new.iter_mut().zip(old).for_each(|(new, old)| *new = *old + amount);
}

fn reweigh(weights: &mut [f64], at_fault: &[usize]) {
    weights.iter_mut().for_each(|weight| *weight = (*weight * DECAY).max(1.0));
    for &index in at_fault {
        weights[index] = (weights[index] * GROWTH).min(1e30);
    }
}

/// A bin that overflows, or one on a late machine.
fn bin_at_fault(layout: &Layout<'_>, rng: &mut Rng) -> Option<usize> {
    let (bins, machines) = (layout.overflowing.members(), layout.late.members());
    let fault = rng.index(bins.len() + machines.len());
    bins.get(fault).copied().or_else(|| {
        let bins = &layout.machines[*machines.get(fault - bins.len())?].bins;
        bins.get(rng.index(bins.len())).copied()
    })
}

/// Bit `i` of `leaving` stands for the `i`th piece from the end of its bin.
fn exchange(layout: &mut Layout<'_>, bins: [usize; 2], leaving: [usize; 2]) {
    let (mut moves, mut count) = ([(0, 0); POOL], 0);
    for side in 0..2 {
        let held = layout.bins[bins[side]].pieces.len();
        for bit in (0..POOL).filter(|bit| leaving[side] >> bit & 1 == 1) {
            moves[count] = (layout.take(bins[side], held - 1 - bit), bins[1 - side]);
            count += 1;
        }
    }
    moves[..count].iter().for_each(|&(piece, bin)| layout.put(piece, bin));
}
