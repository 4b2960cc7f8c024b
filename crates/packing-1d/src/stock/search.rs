//! The searches, run side by side in rounds. They share results only between rounds.

use packing_core::search::{Meter, Rng, Rounds, Search};

use super::best::{self, Best};
use super::dive::Dive;
use super::node::Node;
use super::proof::Proof;
use super::recut::recut;
use super::relaxation::{Relaxation, Solved, suits_lp};
use super::tree::Tree;
use super::tuning::{DIVE_FROM_FRONT, LEAST_PROOF_WORK, ROUNDS, SHORTAGE_WORK};
use crate::polish::{MOST_GROUPS, gather};
use crate::stock_job::{Job, Plan};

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

/// What the workers share.
struct Portfolio<'a, 'b> {
    job: Job<'a>,
    best: &'a mut Best,
    proof: &'a mut Proof<'b>,
    /// The node that the exact search takes next, which is a good start for a dive.
    front: Option<Node>,
    /// The work at which the search ends, once it is proven that no plan is complete.
    end: u64,
}

/// Improves the plan and the bound until they meet or the meter runs out.
pub(super) fn search(job: Job<'_>, best: &mut Best, proof: &mut Proof<'_>, meter: &mut Meter) {
    let (plan, bound) = (best.solution(), best.bound());
    let mut rounds = Rounds::new(ROUNDS, meter, |_, rng| Worker {
        role: Role::Recut,
        plan: plan.clone(),
        bound,
        rng,
        gathering: 0,
    });
    if suits_lp(job) {
        let mut relaxation = Relaxation::new(job);
        for pattern in plan.patterns.groups().take(4 * job.sizes.len()) {
            relaxation.add(pattern.stock().unwrap_or(0), pattern.runs().collect());
        }
        rounds.workers[0].role = Role::Relax(Box::new(relaxation), None);
    }
    let mut portfolio = Portfolio { job, best, proof, front: None, end: u64::MAX };
    rounds.run(&mut portfolio, meter);
    if let Role::Relax(_, Some(solved)) = &rounds.workers[0].role {
        let bound = portfolio.proof.offer_prices(job, &solved.prices, &mut proof_meter(meter));
        portfolio.best.tighten(bound, meter);
    }
}

impl<'a> Search for Portfolio<'a, '_> {
    type Worker = Worker<'a>;

    fn is_open(&self, meter: &mut Meter) -> bool {
        match self.best.bound() {
            u128::MAX => meter.spent() < self.end,
            _ => !self.best.is_optimal(),
        }
    }

    fn prepare(&mut self, _: &mut Rounds<Worker<'a>>, meter: &mut Meter) {
        if self.best.bound() == u128::MAX {
            self.end = self.end.min(meter.spent() + SHORTAGE_WORK);
        }
    }

    fn work(&self, worker: &mut Worker<'a>, units: u64, meter: &mut Meter) {
        worker.bound = self.best.bound();
        if self.best.solution().rank() < worker.plan.rank() {
            worker.plan = self.best.solution().clone();
        }
        worker.run(self.job, self.front.as_ref(), units, meter);
    }

    fn collect(&mut self, rounds: &mut Rounds<Worker<'a>>, meter: &mut Meter) {
        let (job, workers) = (self.job, &mut rounds.workers);
        for worker in workers.iter() {
            if worker.plan.rank() < self.best.solution().rank() {
                best::offer(self.best, worker.plan.clone(), meter);
            }
            self.best.tighten(worker.bound, meter);
        }
        if let Role::Relax(relaxation, Some(solved)) = &mut workers[0].role
            && solved.finished
        {
            let mut check = proof_meter(meter);
            let simple = relaxation.simple_prices(&Node::root(job), &mut check);
            for prices in simple.iter().chain([&solved.prices]) {
                self.best.tighten(self.proof.offer_prices(job, prices, &mut check), meter);
            }
            meter.absorb(&check);
            let relaxation = relaxation.clone();
            for worker in &mut workers[1..] {
                worker.role =
                    Role::Dive(relaxation.clone(), Box::new(Dive::new(Node::root(job), None)));
            }
            let tree = Tree::new(job, *relaxation, self.best.bound());
            workers[0].role = Role::Branch(Box::new(tree));
        }
        if let Role::Branch(tree) = &workers[0].role {
            self.front = tree.front().cloned();
        }
    }
}

/// A meter for checking a proof: a part of what is left, and some work even if nothing is.
fn proof_meter(meter: &Meter) -> Meter {
    match meter.remaining() {
        0..100_000_000 => Meter::unlimited().slice(LEAST_PROOF_WORK),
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
                    if meter.spent() < units / 2 || units < ROUNDS.longest / 4 =>
                {
                    if dive.is_over {
                        let start =
                            front.filter(|_| self.rng.chance(DIVE_FROM_FRONT)).unwrap_or(&root);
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
