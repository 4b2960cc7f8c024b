//! Longest job first, on machines of unequal speed. A job is an item or a whole bin.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use packing_core::bounding::multiply_divide;

use crate::Number;
use crate::fleet::{Ceiling, Fleet};
use crate::tuning::MAX_PARTS;

/// Some equal jobs.
#[derive(Clone, Copy)]
pub(crate) struct Job {
    pub(crate) time: u128,
    pub(crate) count: u64,
    /// The caller's name for them: a row, or a group of bins.
    pub(crate) index: usize,
}

/// The jobs of one machine, as pairs of an index and a count.
pub(crate) type Share = Vec<(usize, u64)>;

/// Drops the jobs without copies and puts the longest first.
pub(crate) fn longest_first(jobs: impl Iterator<Item = Job>) -> Vec<Job> {
    let mut jobs: Vec<Job> = jobs.filter(|job| job.count > 0).collect();
    jobs.sort_unstable_by_key(|job| (Reverse(job.time), job.index));
    jobs
}

/// Gives each job in turn to the machine with the most room before the earliest conceivable finish.
///
/// Only the fastest `machines` take part. If all must work and the jobs allow, all do.
pub(crate) fn assign(
    fleet: &Fleet<'_>,
    jobs: &[Job],
    machines: usize,
    floor: Number,
) -> Vec<Share> {
    let quotas = fleet.quotas(Ceiling::by(floor.max(fleet.even_finish(machines))));
    let rooms = quotas[..machines].iter().map(|&quota| quota as i128).collect();
    let mut assigner =
        Assigner { rooms, shares: vec![Share::new(); machines], heap: BinaryHeap::new() };
    let mut rest = jobs;
    let mut last = None;
    if fleet.instance.all_machines() {
        // The shortest jobs keep the machines from idling, the very shortest on the slowest.
        for machine in (0..machines).rev() {
            if last.is_none_or(|job: Job| job.count == 0) {
                last = rest.split_off_last().copied();
            }
            if let Some(job) = &mut last {
                assigner.give(machine, job, 1);
            }
        }
    }
    assigner.rank();
    let may_share = jobs.len().saturating_mul(machines) <= MAX_PARTS;
    for mut job in rest.iter().copied().chain(last) {
        if may_share && job.count >= 4 * machines as u64 {
            assigner.spread(fleet, &mut job);
        }
        assigner.deal(&mut job);
    }
    assigner.shares
}

struct Assigner {
    rooms: Vec<i128>,
    shares: Vec<Share>,
    heap: BinaryHeap<(i128, Reverse<usize>)>,
}

impl Assigner {
    fn rank(&mut self) {
        self.heap = self.rooms.iter().copied().zip((0..).map(Reverse)).collect();
    }

    /// How many of these jobs fit in a machine's room.
    fn fitting(&self, machine: usize, job: &Job) -> u64 {
        let most = (self.rooms[machine].max(0) as u128).checked_div(job.time);
        most.map_or(job.count, |most| most.min(job.count.into()) as u64)
    }

    fn give(&mut self, machine: usize, job: &mut Job, count: u64) {
        if count > 0 {
            self.shares[machine].push((job.index, count));
            self.rooms[machine] -= (job.time * u128::from(count)) as i128;
            job.count -= count;
        }
    }

    /// Shares copies by speed, so that all machines get the same mix of sizes to pack.
    fn spread(&mut self, fleet: &Fleet<'_>, job: &mut Job) {
        let (count, power) = (job.count.into(), fleet.power(self.rooms.len()));
        for machine in 0..self.rooms.len() {
            let fair = multiply_divide(count, fleet.speeds[machine].into(), power) as u64;
            self.give(machine, job, fair.min(self.fitting(machine, job)));
        }
        self.rank();
    }

    fn deal(&mut self, job: &mut Job) {
        while job.count > 0 {
            let Some((_, Reverse(machine))) = self.heap.pop() else { return };
            let count = if job.count == 1 { 1 } else { self.fitting(machine, job).max(1) };
            self.give(machine, job, count);
            self.heap.push((self.rooms[machine], Reverse(machine)));
        }
    }
}
