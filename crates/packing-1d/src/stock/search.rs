//! The searches, run side by side in rounds. They share results only between rounds.

use packing_core::search::{Meter, Rng};

use super::Job;
use super::dive::Dive;
use super::job::Plan;
use super::node::{Node, Prices};
use super::recut::recut;
use super::relaxation::{Relaxation, Solved};
use super::tree::Tree;
use crate::polish::{MOST_GROUPS, gather};

/// Rounds start short, so that easy jobs end early, and grow to this much work.
const FIRST_ROUND: u64 = 200_000;
const LONGEST_ROUND: u64 = 20_000_000;
/// The work for leaving out less, once it is proven that something must be.
const SHORTAGE_WORK: u64 = 40_000_000;

/// The best plan, and a proven bound: `u128::MAX` if no plan is complete.
pub(super) struct Best {
    pub(super) plan: Plan,
    pub(super) bound: u128,
}

impl Best {
    pub(super) fn report(&self, meter: &Meter) {
        if self.plan.short == 0 {
            meter.report(self.plan.cost, self.bound);
        }
    }
}

enum Role<'a> {
    /// Solves the root's LP, and keeps the best bound so far.
    Relax(Box<Relaxation<'a>>, Option<Solved>),
    Branch(Box<Tree<'a>>),
    Dive(Box<Relaxation<'a>>, Box<Dive>),
    Recut,
}

struct Worker<'a> {
    role: Role<'a>,
    plan: Plan,
    bound: u128,
    rng: Rng,
    /// How much more work has gone into gathering room than into cutting again.
    gathering: i64,
}

/// Improves the plan and the bound until they meet or the meter runs out. `prove` is given prices
/// for the whole job, and returns the bound that a check of them confirms.
pub(super) fn search(
    job: Job<'_>,
    best: &mut Best,
    meter: &mut Meter,
    mut prove: impl FnMut(&Prices, &mut Meter) -> u128,
) {
    let worker = |stream| {
        let (plan, rng) = (best.plan.clone(), meter.rng(stream as u64));
        Worker { role: Role::Recut, plan, bound: best.bound, rng, gathering: 0 }
    };
    let mut workers: Vec<Worker<'_>> = (0..meter.workers()).map(worker).collect();
    if job.suits_lp() {
        let mut relaxation = Relaxation::new(job);
        for pattern in best.plan.patterns.groups().take(4 * job.sizes.len()) {
            relaxation.add(pattern.stock().unwrap_or(0), pattern.runs().collect());
        }
        workers[0].role = Role::Relax(Box::new(relaxation), None);
    }
    let (mut units, mut front, mut end) = (FIRST_ROUND, None, u64::MAX);
    while meter.spent() < end && !meter.is_spent() {
        if best.bound == u128::MAX {
            end = end.min(meter.spent() + SHORTAGE_WORK);
        } else if best.bound >= best.plan.value() {
            break;
        }
        meter.round(&mut workers, u64::MAX, |worker, meter| {
            worker.bound = best.bound;
            if best.plan.rank() < worker.plan.rank() {
                worker.plan = best.plan.clone();
            }
            worker.run(job, front.as_ref(), units, meter);
        });
        let before = (best.plan.value(), best.bound);
        for worker in &workers {
            if worker.plan.rank() < best.plan.rank() {
                best.plan = worker.plan.clone();
            }
            best.bound = best.bound.max(worker.bound);
        }
        if let Role::Relax(relaxation, Some(solved)) = &mut workers[0].role
            && solved.finished
        {
            let mut grace = grace(meter);
            let simple = relaxation.simple_prices(&Node::root(job), &mut grace);
            for prices in simple.iter().chain([&solved.prices]) {
                best.bound = best.bound.max(prove(prices, &mut grace));
            }
            meter.absorb(&grace);
            let relaxation = relaxation.clone();
            for worker in &mut workers[1..] {
                worker.role =
                    Role::Dive(relaxation.clone(), Box::new(Dive::new(Node::root(job), None)));
            }
            workers[0].role = Role::Branch(Box::new(Tree::new(job, *relaxation, best.bound)));
        }
        if let Role::Branch(tree) = &workers[0].role {
            front = tree.front().cloned();
        }
        if before != (best.plan.value(), best.bound) {
            best.report(meter);
        }
        units = (units + units / 4).min(LONGEST_ROUND);
    }
    if let Role::Relax(_, Some(solved)) = &workers[0].role {
        best.bound = best.bound.max(prove(&solved.prices, &mut grace(meter)));
    }
}

/// A meter for checking a proof: a part of what is left, and some work even if nothing is.
fn grace(meter: &Meter) -> Meter {
    match meter.remaining() {
        0..100_000_000 => Meter::unlimited().slice(30_000_000),
        _ => meter.share(0.5),
    }
}

impl Worker<'_> {
    fn run(&mut self, job: Job<'_>, front: Option<&Node>, units: u64, meter: &mut Meter) {
        let root = Node::root(job);
        while meter.spent() < units && meter.spend(100) {
            let (cutoff, start) = (self.plan.value(), meter.spent());
            let found = match &mut self.role {
                Role::Relax(relaxation, kept) => {
                    let solved = relaxation.solve(&root, u128::MAX, units, meter);
                    self.bound = self.bound.max(solved.bound);
                    let earlier = kept.take().filter(|earlier| earlier.bound > solved.bound);
                    *kept = Some(Solved { finished: solved.finished, ..earlier.unwrap_or(solved) });
                    return;
                }
                _ if self.bound >= cutoff && cutoff < u128::MAX => return,
                Role::Branch(tree) if tree.bound() < cutoff && !tree.is_full() => {
                    tree.step(cutoff, units, meter)
                }
                Role::Dive(relaxation, dive)
                    if meter.spent() < units / 2 || units < LONGEST_ROUND / 4 =>
                {
                    if dive.is_over {
                        let start = front.filter(|_| self.rng.chance(0.5)).unwrap_or(&root);
                        **dive = Dive::new(start.clone(), Some(&mut self.rng));
                    }
                    dive.step(job, relaxation, cutoff, &mut self.rng, meter)
                }
                _ if self.gathering < 0 && self.plan.patterns.group_count() <= MOST_GROUPS => {
                    let gathered = gather(job, &self.plan.patterns, &mut self.rng, meter);
                    self.gathering += (meter.spent() - start) as i64;
                    Some(job.plan(&gathered, meter))
                }
                _ => {
                    let found = recut(job, &self.plan, &mut self.rng, meter);
                    self.gathering -= (meter.spent() - start) as i64;
                    found
                }
            };
            if let Some(plan) = found.filter(|plan| plan.rank() <= self.plan.rank()) {
                self.plan = plan;
            }
            if let Role::Branch(tree) = &self.role {
                self.bound = self.bound.max(tree.bound().min(self.plan.value()));
            }
        }
    }
}
