//! The exact search: branch and price, the node with the lowest bound first.
//!
//! It branches on how many bars of a kind are bought until those are whole numbers, which closes
//! most gaps at any quantities, and then on the pattern that holds the largest item.

use std::collections::{BTreeMap, HashMap};

use packing_core::search::Meter;

use super::branches::{Branch, Branches};
use super::node::Node;
use super::relaxation::Relaxation;
use super::tuning::MOST_BYTES;
use crate::stock_job::{Job, Plan};

struct Open {
    node: Node,
    /// Set once the node's LP is solved and its patterns are being gone through.
    branches: Option<Box<Branches>>,
}

pub(super) struct Tree<'a> {
    job: Job<'a>,
    pub(super) relaxation: Relaxation<'a>,
    /// By bound, and then the newest first.
    open: BTreeMap<(u128, u64), Open>,
    countdown: u64,
    /// The least spent on the way to each state that was met.
    seen: HashMap<Vec<u64>, u128>,
}

impl<'a> Tree<'a> {
    /// `bound` is known already.
    pub(super) fn new(job: Job<'a>, relaxation: Relaxation<'a>, bound: u128) -> Self {
        let (open, seen) = (BTreeMap::new(), HashMap::new());
        let mut tree = Self { job, relaxation, open, countdown: u64::MAX, seen };
        tree.push(bound, Open { node: Node::root(job), branches: None });
        tree
    }

    fn push(&mut self, bound: u128, open: Open) {
        self.countdown -= 1;
        self.open.insert((bound, self.countdown), open);
    }

    /// No plan costs less than both this and every cutoff given; `u128::MAX` if nothing is open.
    pub(super) fn bound(&self) -> u128 {
        self.open.first_key_value().map_or(u128::MAX, |(key, _)| key.0)
    }

    /// The node that comes next.
    pub(super) fn front(&self) -> Option<&Node> {
        self.open.first_key_value().map(|(_, open)| &open.node)
    }

    pub(super) fn is_full(&self) -> bool {
        let state = 100 + 8 * (self.job.sizes.len() + 2 * self.job.kinds.len());
        let cuts = self.front().map_or(0, |node| 100 * node.cuts.group_count());
        self.seen.len() * state + self.open.len() * (3 * state + cuts) > MOST_BYTES
    }

    /// Works on the front node, for plans that cost less than `cutoff`. Any plan that it returns
    /// may be worse than that.
    pub(super) fn step(&mut self, cutoff: u128, until: u64, meter: &mut Meter) -> Option<Plan> {
        let (job, mut entry) = (self.job, self.open.first_entry()?);
        let (bound, Open { node, branches }) = (entry.key().0, entry.get_mut());
        if let Some(branches) = branches {
            match branches.next(job, node, cutoff, meter) {
                Branch::Child(child) => self.push_if_new(bound, *child, meter),
                Branch::Nothing => {}
                Branch::End => drop(entry.remove()),
            }
            return None;
        }
        let mut open = entry.remove();
        if open.node.left.iter().all(|&left| left == 0) {
            return Some(job.plan(&open.node.cuts, meter));
        }
        let solved = self.relaxation.solve(&open.node, cutoff, until, meter);
        let bound = bound.max(solved.bound);
        if bound >= cutoff {
            return None;
        }
        if !solved.finished {
            self.push(bound, open);
            return None;
        }
        let mut rounded = open.node.clone();
        for (kind, pattern, value) in self.relaxation.solution() {
            rounded.cut(job, kind, pattern, value as u64);
        }
        let cost_of_rounding = |&(kind, _, part): &(usize, u64, f64)| {
            job.kinds[kind].cost as f64 * part.min(1.0 - part)
        };
        let fractional = self.relaxation.fractional_purchases(&open.node);
        if let Some((kind, whole, _)) = fractional
            .into_iter()
            .max_by(|a, b| cost_of_rounding(a).total_cmp(&cost_of_rounding(b)))
        {
            let mut more = open.node.clone();
            more.buy(job, kind, whole + 1);
            open.node.for_sale[kind] = whole;
            self.push(bound, open);
            self.push(bound.max(more.spent), Open { node: more, branches: None });
        } else {
            open.branches = Some(Box::new(Branches::new(job, solved.prices)));
            self.push(bound, open);
        }
        Some(rounded.finish(job, meter))
    }

    fn push_if_new(&mut self, bound: u128, node: Node, meter: &mut Meter) {
        let state = [&node.left[..], &node.paid, &node.for_sale].concat();
        meter.spend(500 + 10 * state.len() as u64 + 10 * node.cuts.group_count() as u64);
        let least = self.seen.entry(state).or_insert(u128::MAX);
        if node.spent < *least {
            *least = node.spent;
            self.push(bound.max(node.spent), Open { node, branches: None });
        }
    }
}

#[cfg(test)]
mod tests {
    use packing_core::search::Rng;

    use super::*;
    use crate::stock_job::Kind;

    /// The heuristics find most optima first, which would hide a branch that is cut off wrongly.
    #[test]
    fn branching_alone_reaches_a_plan_as_cheap_as_a_planted_one() {
        let mut rng = Rng::new(1);
        for _ in 0..400 {
            let mut rooms = [0; 3].map(|_| rng.between(20, 60));
            rooms.sort_by(|a, b| b.cmp(a));
            let mut kinds =
                rooms.map(|room| Kind { room, cost: room - rng.below(9), count: rng.below(2) });
            let (mut items, mut planted, max_items) = (Vec::new(), 0, rng.between(2, 6));
            for _ in 0..rng.between(1, 6) {
                let kind = &mut kinds[rng.index(3)];
                (kind.count, planted) = (kind.count + 1, planted + u128::from(kind.cost));
                let mut room = kind.room;
                for left in (0..rng.between(1, max_items)).rev() {
                    let size = if left == 0 { room } else { rng.between(0, room * 2 / 3) };
                    items.push(((60 - size) as usize, 1));
                    room -= size;
                }
            }
            packing_core::collections::join_runs(&mut items);
            let (sizes, quantities): (Vec<_>, Vec<_>) =
                items.iter().map(|it| (60 - it.0 as u64, it.1)).unzip();
            let job = Job { sizes: &sizes, quantities: &quantities, kinds: &kinds, max_items };
            let mut tree = Tree::new(job, Relaxation::new(job), 0);
            while tree.front().unwrap().left.iter().any(|&left| left > 0) {
                tree.step(planted + 1, u64::MAX, &mut Meter::unlimited());
            }
            assert!(tree.bound() <= planted);
        }
    }
}
