//! The searches, run side by side in rounds. They share results only between rounds.

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::collections::join_runs;
use packing_core::search::Meter;
use packing_lp::pack::{Known, Model, Relaxation};

use super::best::Best;
use super::dive::Dive;
use super::node::Node;
use super::scout::Scout;
use super::tree::{CUT_ROUNDS, Tree, Verdict};
use super::window::Improver;

/// Rounds start short, so that easy instances end early, and grow to this much work.
const FIRST_ROUND: u64 = 200_000;
const LONGEST_ROUND: u64 = 16_000_000;

enum Role {
    /// The local search alone.
    Improve,
    Relax(Box<Relaxation>),
    Branch(Option<Box<Tree>>),
    /// Dives, and the local search for a part of the time.
    Dive(Box<Dive>),
}

struct Worker<'a> {
    scout: Scout<'a>,
    improver: Improver,
    role: Role,
    /// The work that its last rounds took beyond their length.
    debt: u64,
}

pub(super) struct Portfolio<'a> {
    workers: Vec<Worker<'a>>,
    root: Node,
    round: u64,
    next_proof: u64,
}

/// The LP of a demand, with the patterns of a packing as its first columns.
pub(super) fn first_model(demand: Demand<'_>, patterns: &Bins) -> Model {
    let rows = demand.sizes.iter().copied().zip(demand.quantities.iter().copied());
    let limit = (demand.max_items < u64::MAX).then_some(demand.max_items);
    let mut model = Model::new(demand.capacity, limit, rows);
    for group in patterns.groups().take(2 * demand.sizes.len()) {
        let mut runs = group.runs().collect();
        join_runs(&mut runs);
        model.columns.push(Known::new(runs));
    }
    model
}

impl<'a> Portfolio<'a> {
    pub(super) fn new(demand: Demand<'a>, meter: &Meter) -> Self {
        let worker = |stream| Worker {
            scout: Scout::new(demand, meter.rng(stream as u64)),
            improver: Improver::default(),
            role: Role::Improve,
            debt: 0,
        };
        let root = Node::root(Model::default());
        Self {
            workers: (0..meter.workers()).map(worker).collect(),
            root,
            round: FIRST_ROUND,
            next_proof: 100_000_000,
        }
    }

    /// Has one worker solve the LP. Dives and the exact search follow when it is done.
    pub(super) fn start_lp(&mut self, best: &Best<'_>, meter: &mut Meter) {
        if !best.is_optimal() && !meter.is_spent() {
            let model = first_model(self.workers[0].scout.demand, &best.patterns);
            self.workers[0].role = Role::Relax(Box::new(Relaxation::new(model, best.bound, meter)));
        }
    }

    /// Searches for about `units`, or until the best packing is proven or the meter runs out.
    pub(super) fn run(&mut self, units: u64, best: &mut Best<'_>, meter: &mut Meter) {
        let until = meter.spent().saturating_add(units);
        while meter.spent() < until && !best.is_optimal() && !meter.is_spent() {
            self.run_round(best, meter);
            let Role::Relax(relaxation) = &mut self.workers[0].role else { continue };
            // A proof costs a few rounds, so an unfinished LP gives one only now and then.
            let bound = relaxation.master().bound().0;
            let is_due =
                bound >= best.bins || bound > best.bound && meter.spent() > self.next_proof;
            if relaxation.is_solved() || is_due {
                relaxation.proof(meter).inspect(|proof| best.prove(proof, meter));
                self.next_proof = meter.spent() + meter.spent() / 2 + 100_000_000;
            }
            let is_solved = relaxation.is_solved();
            if is_solved || self.round >= LONGEST_ROUND {
                self.root = Node::root(relaxation.master().model());
                let scout = &mut self.workers[0].scout;
                scout.round(&self.root, &[], meter);
                scout.found.take().into_iter().for_each(|patterns| best.offer(patterns, meter));
            }
            if is_solved {
                self.begin_search();
            }
        }
    }

    fn begin_search(&mut self) {
        self.round = self.round.min(4 * FIRST_ROUND);
        for (index, worker) in self.workers.iter_mut().enumerate() {
            worker.role =
                if index == 0 { Role::Branch(None) } else { Role::Dive(Box::new(Dive::new())) };
        }
    }

    fn run_round(&mut self, best: &mut Best<'_>, meter: &mut Meter) {
        let (root, units) = (&self.root, self.round);
        meter.round(&mut self.workers, u64::MAX, |worker, meter| {
            (worker.scout.bins, worker.scout.bound) = (best.bins, best.bound);
            let until = units.saturating_sub(worker.debt);
            while meter.spent() < until && !worker.scout.is_done() && meter.spend(100) {
                if !worker.step(root, &best.patterns, until, meter) {
                    break;
                }
            }
            worker.debt = (worker.debt + meter.spent()).saturating_sub(units);
        });
        for Worker { scout, .. } in &mut self.workers {
            scout.found.take().into_iter().for_each(|patterns| best.offer(patterns, meter));
            best.raise(scout.bound, meter);
        }
        self.round =
            (units + units / 4).min(LONGEST_ROUND + 200 * best.patterns.group_count() as u64);
    }
}

impl Worker<'_> {
    /// A small piece of work. Returns false if there is no more to do in this round.
    fn step(&mut self, root: &Node, best: &Bins, until: u64, meter: &mut Meter) -> bool {
        let scout = &mut self.scout;
        match &mut self.role {
            Role::Improve => {
                self.improver.run(best, until.saturating_sub(meter.spent()), scout, meter)
            }
            Role::Relax(relaxation) if relaxation.is_solved() => return false,
            Role::Relax(relaxation) => relaxation.step(meter),
            Role::Branch(tree @ None) => {
                *tree =
                    Some(Box::new(Tree::new(root.clone(), Vec::new(), CUT_ROUNDS, scout, meter)))
            }
            Role::Branch(Some(tree)) => match tree.step(scout, meter) {
                Verdict::Open => {}
                Verdict::Exhausted => scout.bound = scout.bins,
                Verdict::Abandoned => self.role = Role::Dive(Box::new(Dive::new())),
            },
            Role::Dive(_) if meter.spent() < until / 5 => {
                self.improver.run(best, until / 5, scout, meter)
            }
            Role::Dive(dive) => dive.step(root, scout, meter),
        }
        true
    }
}
