//! Branch and bound over which of a few boxes are loaded.

use packing_core::search::Meter;

use super::first::{Best, by_rate};
use crate::exact::{Oracle, Verdict};
use crate::job::Job;
use crate::pattern::Pattern;
use crate::tuning::exact::{EFFORT_GROWTH, FIRST_EFFORT, PASS_EFFORTS};

/// Runs in passes, each with more effort for every question of fit.
pub(super) struct Subsets<'a> {
    job: &'a Job,
    oracle: Oracle<'a>,
    /// The kinds by falling profit for their volume.
    by_density: Vec<usize>,
    effort: u64,
    /// The most profit in the branches that this pass could not settle.
    open: u128,
    /// Whether more effort might settle any of them.
    is_promising: bool,
}

/// A set of boxes that is not known to be too much.
#[derive(Clone, Copy)]
struct Node {
    set: u64,
    profit: u128,
    room: u64,
}

impl<'a> Subsets<'a> {
    pub(super) fn new(job: &'a Job, meter: &Meter) -> Option<Self> {
        let oracle = Oracle::new(job, meter.rng(0))?;
        let mut by_density = by_rate(job);
        let cross =
            |a: usize, b: usize| u128::from(job.kinds[a].profit) * u128::from(job.kinds[b].volume);
        by_density.sort_by(|&a, &b| cross(b, a).cmp(&cross(a, b)));
        Some(Self { job, oracle, by_density, effort: FIRST_EFFORT, open: 0, is_promising: true })
    }

    /// The work of the next pass, or `None` if it could gain nothing.
    pub(super) fn next_work(&self) -> Option<u64> {
        self.is_promising.then(|| self.effort.saturating_mul(4 * PASS_EFFORTS))
    }

    pub(super) fn pass(&mut self, best: &mut Best, meter: &mut Meter) {
        let mut part = meter.slice(self.next_work().unwrap_or(0));
        (self.open, self.is_promising) = (0, false);
        self.branch(
            0,
            Node { set: 0, profit: 0, room: self.job.bins[0].volume() },
            best,
            &mut part,
        );
        meter.absorb(&part);
        best.tighten(self.open.max(best.objective()), meter);
        self.effort = self.effort.saturating_mul(EFFORT_GROWTH);
    }

    /// Dantzig's bound with the boxes from `item` on.
    fn bound(&self, item: usize, Node { mut profit, mut room, .. }: Node) -> u128 {
        let rest = &self.oracle.kinds[item..];
        for &index in &self.by_density {
            let (kind, copies) =
                (&self.job.kinds[index], rest.iter().filter(|&&it| it == index).count());
            let volume = kind.volume.saturating_mul(copies as u64).min(room);
            profit += u128::from(kind.profit) * u128::from(volume) / u128::from(kind.volume);
            room -= volume;
        }
        profit
    }

    fn branch(&mut self, item: usize, node: Node, best: &mut Best, meter: &mut Meter) {
        let bound = self.bound(item, node);
        if bound <= best.objective() {
            return;
        }
        let has_time = meter.spend(40 * self.by_density.len() as u64);
        let Some(&index) = self.oracle.kinds.get(item).filter(|_| has_time) else {
            // A whole set beats the best load here only if it has no supported layout yet.
            self.open = self.open.max(bound);
            self.is_promising |= !has_time;
            return;
        };
        let (kind, set) = (&self.job.kinds[index], self.oracle.with(node.set, index));
        let (profit, room) =
            (node.profit + u128::from(kind.profit), node.room.saturating_sub(kind.volume));
        let taken = Node { set, profit, room };
        match self.oracle.ask(0, set, self.effort, meter) {
            Verdict::TooMuch => {}
            Verdict::Unknown => {
                self.open = self.open.max(self.bound(item + 1, taken));
                self.is_promising = true;
            }
            verdict => {
                if let Verdict::Fits(pattern) = verdict
                    && profit > best.objective()
                {
                    best.offer(Pattern::clone(&pattern), profit, meter);
                }
                self.branch(item + 1, taken, best, meter);
            }
        }
        self.branch(self.oracle.kinds.partition_point(|&it| it <= index), node, best, meter);
    }
}
