//! The ways to cut the bar that holds the largest item left.
//!
//! Moving an item onto that bar never costs anything, so only patterns that no item can join count.

use packing_core::classes::Demand;
use packing_core::search::Meter;

use super::node::{Node, Prices};
use crate::stock_job::Job;

pub(super) enum Branch {
    Child(Box<Node>),
    /// The last pattern tried is of no use.
    Nothing,
    End,
}

/// Goes through the kinds, and through each one's patterns from the largest items down.
pub(super) struct Branches {
    prices: Prices,
    /// For each class, the one from there on with the highest price for its size.
    dearest: Vec<usize>,
    next_kind: usize,
    /// A pattern whose prices add up to less cannot beat the cutoff.
    least_worth: u64,
    runs: Vec<(usize, u64)>,
}

impl Branches {
    pub(super) fn new(job: Job<'_>, prices: Prices) -> Self {
        let rate = |a: usize, b: usize| u128::from(prices.of_class[a]) * u128::from(job.sizes[b]);
        let mut dearest: Vec<usize> = (0..job.sizes.len()).collect();
        for class in (1..dearest.len()).rev() {
            let later = dearest[class];
            if prices.of_class[later] > 0 && rate(later, class - 1) >= rate(class - 1, later) {
                dearest[class - 1] = later;
            }
        }
        Self { prices, dearest, next_kind: 0, least_worth: 0, runs: Vec::new() }
    }

    /// Tries one more pattern. The node must have items left.
    pub(super) fn next(
        &mut self,
        job: Job<'_>,
        node: &Node,
        cutoff: u128,
        meter: &mut Meter,
    ) -> Branch {
        meter.spend(40 + 8 * job.sizes.len() as u64);
        let from = match self.runs.pop() {
            Some((_, 1)) if self.runs.is_empty() => return Branch::Nothing,
            Some((class, copies)) => {
                self.runs.extend((copies > 1).then_some((class, copies - 1)));
                class + 1
            }
            None if self.next_kind == job.kinds.len() => return Branch::End,
            None => match self.start_kind(job, node, cutoff, meter) {
                Some(largest) => largest,
                None => return Branch::Nothing,
            },
        };
        if !self.extend(job, node, from) {
            return Branch::Nothing;
        }
        let mut child = node.clone();
        child.cut(job, self.next_kind - 1, &self.runs, 1);
        Branch::Child(Box::new(child))
    }

    /// Moves on to the next kind, and returns the largest class left if that kind can help it.
    fn start_kind(
        &mut self,
        job: Job<'_>,
        node: &Node,
        cutoff: u128,
        meter: &mut Meter,
    ) -> Option<usize> {
        let kind = self.next_kind;
        self.next_kind += 1;
        let largest = node.left.iter().position(|&left| left > 0)?;
        let mut suffices =
            |worth| node.bound(job, &self.prices, Some((kind, worth)), 200, meter) < cutoff;
        let most = self.prices.most[kind];
        if node.bars(kind) == 0 || job.kinds[kind].room < job.sizes[largest] || !suffices(most) {
            return None;
        }
        let (mut low, mut high) = (0, most);
        while high - low > most >> 14 {
            let middle = low + (high - low) / 2;
            if suffices(middle) { high = middle } else { low = middle + 1 }
        }
        self.least_worth = low;
        Some(largest)
    }

    /// Adds all that fits from a class on, and says whether the pattern is worth a child.
    fn extend(&mut self, job: Job<'_>, node: &Node, from: usize) -> bool {
        let (mut room, mut slots, mut worth) =
            (job.kinds[self.next_kind - 1].room, job.max_items, 0);
        let price = |class: usize| u128::from(self.prices.of_class[class]);
        for &(class, copies) in &self.runs {
            (room, slots) = (room - copies * job.sizes[class], slots - copies);
            worth += price(class) * u128::from(copies);
        }
        for class in from..job.sizes.len() {
            let copies = Demand::copies(job.sizes[class], room, slots.min(node.left[class]));
            if copies == 0 {
                continue;
            }
            let (lacking, best) =
                (u128::from(self.least_worth).saturating_sub(worth), self.dearest[class]);
            if u128::from(room) * price(best) < lacking * u128::from(job.sizes[best]) {
                return false;
            }
            self.runs.push((class, copies));
            (room, slots) = (room - copies * job.sizes[class], slots - copies);
            worth += price(class) * u128::from(copies);
        }
        let taken = |class| self.runs.iter().find(|run| run.0 == class).map_or(0, |run| run.1);
        let smallest_out = (0..job.sizes.len()).rfind(|&class| node.left[class] > taken(class));
        let is_full = slots == 0 || smallest_out.is_none_or(|class| job.sizes[class] > room);
        is_full && worth >= self.least_worth.into()
    }
}
