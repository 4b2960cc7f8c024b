//! Lower bounds on the makespan when at most some number of machines work.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter::repeat_n;

use super::instance::{Instance, ratio};
use crate::Number;
use crate::bounding::multiply_divide;

/// Counting whole items pays only while a machine has few of them.
const COUNTED_PER_MACHINE: usize = 4;
const COUNTED_ANYWAY: usize = 32;

/// Any schedule on `k` machines is no later on the `k` fastest, so only those are looked at.
pub(super) struct MakespanBounds {
    /// Fastest first.
    speeds: Vec<u64>,
    /// The longest times, longest first.
    longest: Vec<u64>,
    total: u128,
    /// Divides every time.
    step: u64,
    /// The shortest time above zero, and the number of such times.
    shortest: (u64, u64),
    /// The bound for each number of machines that needs no rounding.
    rough: Vec<Number>,
}

impl MakespanBounds {
    /// For one to `fleet` machines, where `fleet` is at most the number of items and of machines.
    pub(super) fn new(instance: &Instance, fleet: usize) -> Self {
        let mut speeds = instance.speeds().to_vec();
        speeds.sort_unstable_by_key(|&speed| Reverse(speed));
        speeds.truncate(fleet);
        let rows = (instance.times().iter().zip(instance.items().rows()))
            .map(|(&time, (_, quantity))| (time, quantity))
            .filter(|&(_, quantity)| quantity > 0);
        let mut shortest = (u64::MAX, 0);
        for (time, quantity) in rows.clone().filter(|&(time, _)| time > 0) {
            shortest = (shortest.0.min(time), shortest.1 + quantity);
        }
        let longest = largest(rows.clone(), COUNTED_PER_MACHINE * fleet + COUNTED_ANYWAY);
        let mut floor = Number::ZERO;
        if instance.all_machines() {
            // Each machine needs an item: at best the shortest ones, in the order of the speeds.
            let times = largest(rows.map(|(time, quantity)| (Reverse(time), quantity)), fleet);
            let finish = |(time, &speed): (&Reverse<u64>, &u64)| ratio(time.0.into(), speed);
            floor = times.iter().rev().zip(&speeds).map(finish).max().unwrap_or(floor);
        }
        let total = instance.total_time();
        let (mut rough, mut work, mut power) = (Vec::new(), 0, 0);
        for (&time, &speed) in longest.iter().zip(&speeds) {
            // The `k` longest items are on at most `k` machines.
            work += u128::from(time);
            power += u128::from(speed);
            floor = floor.max(ratio(work, power));
            rough.push(floor.max(ratio(total, power)));
        }
        Self { speeds, longest, total, step: instance.time_step(), shortest, rough }
    }

    /// The total time over the total speed, and the longest items on the fastest machines.
    pub(super) fn rough(&self, machines: usize) -> Number {
        self.rough[machines - 1]
    }

    /// Adds that times come in whole steps, and items whole. Takes O(m log m).
    pub(super) fn sharp(&self, machines: usize) -> Number {
        let speeds = &self.speeds[..machines];
        let steps = earliest(speeds, self.step, self.total / u128::from(self.step));
        let items = earliest(speeds, self.shortest.0, self.shortest.1.into());
        let mut bound = self.rough(machines).max(steps).max(items);
        // The `k` longest items take no less than `k` copies of the last of them.
        let mut slots = Slots::new(speeds, vec![0; machines]);
        for &time in self.longest.iter().take(COUNTED_PER_MACHINE * machines + COUNTED_ANYWAY) {
            bound = bound.max(slots.take(time));
        }
        bound
    }

    /// A number of machines below which the deadline cannot be met; at most the fleet.
    pub(super) fn fewest_machines(&self, deadline: Number) -> usize {
        let (mut low, mut high) = (1, self.speeds.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.sharp(middle) > deadline {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }
}

/// The `count` largest values, with their copies, largest first.
fn largest<T: Copy + Ord>(rows: impl Iterator<Item = (T, u64)>, count: usize) -> Vec<T> {
    let mut kept: BinaryHeap<Reverse<(T, u64)>> = BinaryHeap::with_capacity(count);
    for (value, quantity) in rows {
        if kept.len() < count {
            kept.push(Reverse((value, quantity)));
        } else if let Some(mut least) = kept.peek_mut().filter(|least| least.0.0 < value) {
            *least = Reverse((value, quantity));
        }
    }
    let copies =
        |Reverse((value, quantity))| repeat_n(value, (count as u64).min(quantity) as usize);
    kept.into_sorted_vec().into_iter().flat_map(copies).take(count).collect()
}

/// The least makespan of `count` items that each take `time`.
fn earliest(speeds: &[u64], time: u64, count: u128) -> Number {
    let power: u128 = speeds.iter().copied().map(u128::from).sum();
    let share = |&speed: &u64| multiply_divide(count, speed.into(), power);
    let shares: Vec<u128> = speeds.iter().map(share).collect();
    let rest = count - shares.iter().sum::<u128>();
    let mut slots = Slots::new(speeds, shares);
    (0..rest).fold(ratio(count * u128::from(time), power), |_, _| slots.take(time))
}

/// Hands equal items, one by one, to the machine that finishes them first.
struct Slots<'a> {
    speeds: &'a [u64],
    taken: Vec<u128>,
    next: BinaryHeap<Reverse<(Number, usize)>>,
}

impl<'a> Slots<'a> {
    fn new(speeds: &'a [u64], taken: Vec<u128>) -> Self {
        let slot = |machine: usize| Reverse((ratio(taken[machine] + 1, speeds[machine]), machine));
        let next = (0..speeds.len()).map(slot).collect();
        Self { speeds, taken, next }
    }

    /// Hands out one more, and returns the makespan if each takes `time`.
    fn take(&mut self, time: u64) -> Number {
        let Some(Reverse((_, machine))) = self.next.pop() else { return Number::ZERO };
        self.taken[machine] += 1;
        let (taken, speed) = (self.taken[machine], self.speeds[machine]);
        self.next.push(Reverse((ratio(taken + 1, speed), machine)));
        ratio(taken * u128::from(time), speed)
    }
}
