//! The machines, fastest first, and a schedule on them.

use std::cmp::Reverse;

use packing_core::bounding::multiply_divide;

use crate::{Bins, Group, Instance, Number, Schedule};

/// The machines that can be of use. Inside this crate a machine is named by its rank here.
pub(crate) struct Fleet<'a> {
    pub(crate) instance: &'a Instance,
    /// Fastest first, and no more of them than there are items.
    pub(crate) speeds: Vec<u64>,
    /// The instance's index of each.
    indices: Vec<usize>,
    /// The total speed of the fastest one, the fastest two, and so on.
    power: Vec<u128>,
    /// Divides every time.
    step: u128,
}

/// A schedule by rank, with its figures. Machines past the end of the list are idle.
pub(crate) struct Point {
    pub(crate) machines: Vec<Bins>,
    pub(crate) bins: u64,
    pub(crate) makespan: Number,
}

/// A time that a makespan must be under or, if `inclusive`, may also equal. Tighter is less.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ceiling {
    pub(crate) time: Number,
    inclusive: bool,
}

impl Ceiling {
    pub(crate) fn by(time: Number) -> Self {
        Self { time, inclusive: true }
    }

    pub(crate) fn before(time: Number) -> Self {
        Self { time, inclusive: false }
    }

    pub(crate) fn admits(self, makespan: Number) -> bool {
        Self::by(makespan) <= self
    }
}

impl<'a> Fleet<'a> {
    pub(crate) fn new(instance: &'a Instance) -> Self {
        let mut indices: Vec<usize> = (0..instance.speeds().len()).collect();
        indices.sort_by_key(|&machine| Reverse(instance.speeds()[machine]));
        indices.truncate(instance.items().item_count().try_into().unwrap_or(usize::MAX));
        let speeds: Vec<u64> = indices.iter().map(|&machine| instance.speeds()[machine]).collect();
        let add = |sum: &mut u128, &speed: &u64| {
            *sum += u128::from(speed);
            Some(*sum)
        };
        let power = speeds.iter().scan(0, add).collect();
        Self { instance, speeds, indices, power, step: instance.time_step().into() }
    }

    pub(crate) fn len(&self) -> usize {
        self.speeds.len()
    }

    /// How many machines can work if there are this many bins.
    pub(crate) fn usable(&self, bins: u64) -> usize {
        bins.min(self.len() as u64) as usize
    }

    /// The total speed of so many of the fastest machines.
    pub(crate) fn power(&self, machines: usize) -> u128 {
        self.power[..machines].last().copied().unwrap_or(0)
    }

    /// The makespan if that many machines could share the work evenly.
    pub(crate) fn even_finish(&self, machines: usize) -> Number {
        Number::ratio(self.instance.total_time(), self.power(machines)).unwrap_or_default()
    }

    pub(crate) fn finish(&self, machine: usize, work: u128) -> Number {
        Number::ratio(work, self.speeds[machine].into()).unwrap_or_default()
    }

    /// The most work that each machine can do under a ceiling that admits zero.
    pub(crate) fn quotas(&self, ceiling: Ceiling) -> Vec<u128> {
        let (numerator, denominator) = (ceiling.time.numerator(), ceiling.time.denominator());
        let quota = |(machine, &speed): (usize, &u64)| {
            let work = multiply_divide(numerator, speed.into(), denominator);
            let work = work.min(self.instance.total_time());
            let late = !ceiling.admits(self.finish(machine, work));
            let work = work.saturating_sub(late.into());
            work - work % self.step
        };
        self.speeds.iter().enumerate().map(quota).collect()
    }

    /// The time of one bin of a group.
    pub(crate) fn time(&self, group: Group<'_>) -> u128 {
        let times = self.instance.times();
        group.runs().map(|(row, copies)| u128::from(times[row]) * u128::from(copies)).sum()
    }

    pub(crate) fn work(&self, bins: &Bins) -> u128 {
        bins.groups().map(|group| self.time(group) * u128::from(group.count())).sum()
    }

    pub(crate) fn point(&self, machines: Vec<Bins>) -> Point {
        let finish = |(machine, bins)| self.finish(machine, self.work(bins));
        let makespan = machines.iter().enumerate().map(finish).max().unwrap_or_default();
        Point { bins: machines.iter().map(Bins::bin_count).sum(), makespan, machines }
    }

    /// Puts the machines back in the instance's order.
    pub(crate) fn schedule(&self, point: Point) -> Schedule {
        let mut machines = vec![Bins::new(); self.instance.speeds().len()];
        for (bins, &index) in point.machines.into_iter().zip(&self.indices) {
            machines[index] = bins;
        }
        Schedule::new(machines)
    }
}
