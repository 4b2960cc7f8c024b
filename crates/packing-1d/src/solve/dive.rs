//! Dives with limited discrepancy: fix the bins that the LP likes best, and solve it again.

use packing_core::search::Meter;
use packing_lp::knapsack::Pattern;
use packing_lp::pack::PatternColumn;

use super::context::{Context, whole_bins};
use super::node::{Node, take_with_substitutes};
use super::node_solver::{NodeSolver, NodeState};
use super::trail::Step;
use super::tree::{Tree, Verdict};
use super::tuning::{
    CHILDREN, CUT_ROUNDS, DISCREPANCIES, DROPPED_COLUMNS, HOLD_BACK_CHANCE, NOISE, TAIL_FAILURES,
    TAIL_PIECES,
};

/// A solved node on the way down.
struct Frame {
    node: Node,
    steps: usize,
    /// The patterns that its children have fixed first.
    tried: Vec<Pattern>,
}

/// An endless series of dives from the root, all but the first of them randomised.
pub(super) struct Dive {
    frames: Vec<Frame>,
    trail: Vec<Step>,
    state: NodeState,
    /// The exact search that ends a dive, once few pieces are left.
    tail: Option<Tree>,
    dives: u64,
    /// How many more times this dive may turn back.
    discrepancies: u64,
}

impl Dive {
    pub(super) fn new() -> Self {
        let (frames, trail) = (Vec::new(), Vec::new());
        Self { frames, trail, state: NodeState::Refuted, tail: None, dives: 0, discrepancies: 0 }
    }

    pub(super) fn step(&mut self, root: &Node, context: &mut Context<'_>, meter: &mut Meter) {
        if let Some(tree) = &mut self.tail {
            if tree.step(context, meter) != Verdict::Open || tree.failures() > TAIL_FAILURES {
                self.tail = None;
            }
            return;
        }
        self.state = match std::mem::replace(&mut self.state, NodeState::Refuted) {
            NodeState::Open(solver) => solver.step(&self.trail, context, meter),
            NodeState::Solved(node) if self.is_tail(&node) => {
                self.tail = Some(Tree::new(node, self.trail.clone(), CUT_ROUNDS, context, meter));
                NodeState::Refuted
            }
            NodeState::Solved(node) => {
                self.frames.push(Frame { node, steps: self.trail.len(), tried: Vec::new() });
                self.descend(context, meter)
            }
            NodeState::Refuted if self.frames.is_empty() => {
                self.trail.clear();
                NodeSolver::start(root.clone(), 0, &mut self.trail, context, meter)
            }
            NodeState::Refuted => {
                self.retreat();
                match self.frames.len() == 1 && self.dives.is_multiple_of(2) {
                    true => self.move_root(context, meter),
                    false => self.descend(context, meter),
                }
            }
        };
    }

    fn is_tail(&self, node: &Node) -> bool {
        let pieces: u64 = node.model.kinds.iter().map(|kind| kind.quantity).sum();
        self.dives > 1 && !self.frames.is_empty() && pieces <= TAIL_PIECES
    }

    /// Goes back to the last node that may have another child, or else to the root for a new dive.
    fn retreat(&mut self) {
        while self.frames.len() > 1
            && self
                .frames
                .last()
                .is_some_and(|it| it.tried.len() >= CHILDREN || self.discrepancies == 0)
        {
            self.frames.pop();
        }
        self.discrepancies = self.discrepancies.saturating_sub(1);
    }

    /// Solves the root again without some of its columns and with cuts. The LP has many optima, and
    /// dives from one of them tend to make the same mistake.
    fn move_root(&mut self, context: &mut Context<'_>, meter: &mut Meter) -> NodeState {
        let Some(Frame { mut node, steps, .. }) = self.frames.pop() else {
            return NodeState::Refuted;
        };
        self.trail.truncate(steps);
        node.model
            .columns
            .retain(|column| column.value == 0.0 || !context.rng.chance(DROPPED_COLUMNS));
        NodeSolver::start(node, CUT_ROUNDS, &mut self.trail, context, meter)
    }

    fn descend(&mut self, context: &mut Context<'_>, meter: &mut Meter) -> NodeState {
        if self.frames.len() == 1 {
            (self.dives, self.discrepancies) = (self.dives + 1, DISCREPANCIES);
        }
        let Some(frame) = self.frames.last_mut() else { return NodeState::Refuted };
        self.trail.truncate(frame.steps);
        let mut child = frame.node.clone();
        let noise = if self.dives > 1 { NOISE } else { 0.0 };
        let fresh = frame.node.model.support().filter(|it| !frame.tried.contains(&it.pattern));
        let mut ranked: Vec<(f64, &PatternColumn)> =
            fresh.map(|it| (it.value.min(1.0) + noise * context.rng.unit(), it)).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let Some(&(_, first)) = ranked.first() else {
            self.discrepancies = 0;
            frame.tried.clear();
            meter.spend(1000);
            return NodeState::Refuted;
        };
        let hold_back =
            if self.dives > 1 || !frame.tried.is_empty() { HOLD_BACK_CHANCE } else { 0.0 };
        for &(_, column) in &ranked {
            let count =
                whole_bins(column.value).saturating_sub(context.rng.chance(hold_back).into());
            child.used += take_with_substitutes(
                &mut child.model.kinds,
                &column.pattern,
                count,
                &mut self.trail,
            );
        }
        if child.used == frame.node.used {
            child.fix(&first.pattern, 1, &mut self.trail);
        }
        frame.tried.push(first.pattern.clone());
        // Cuts show a dead end sooner, but slow each step.
        let cut_rounds = if self.dives.is_multiple_of(3) { CUT_ROUNDS } else { 0 };
        NodeSolver::start(child, cut_rounds, &mut self.trail, context, meter)
    }
}
