//! Branch and price: the exact search.
//!
//! It branches as Ryan and Foster do: two pieces are joined, or their shapes never share a bin.
//! The search is depth first and joins first, so each conflict is a proven fact when it is added.

use packing_core::search::Meter;

use super::context::Context;
use super::node::Node;
use super::node_solver::{NodeSolver, NodeState};
use super::pairs::{is_fractional, pair_values};
use super::trail::{Shape, Step, shape};
use super::tuning::{MOST_DEPTH, WARM_DEPTH};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Open,
    /// No packing below the first node beats the context's best.
    Exhausted,
    Abandoned,
}

/// A node whose joined child is being searched.
struct Frame {
    node: Node,
    steps: usize,
    pair: (usize, usize),
}

pub(super) struct Tree {
    frames: Vec<Frame>,
    trail: Vec<Step>,
    state: NodeState,
    /// The pair that the current node has just separated.
    separated: Option<[Shape; 2]>,
    failures: u64,
    cut_rounds: u32,
}

impl Tree {
    /// A search below a node that `trail` leads to.
    pub(super) fn new(
        node: Node,
        mut trail: Vec<Step>,
        cut_rounds: u32,
        context: &mut Context<'_>,
        meter: &mut Meter,
    ) -> Self {
        let state = NodeSolver::start(node, cut_rounds, &mut trail, context, meter);
        Self { frames: Vec::new(), trail, state, separated: None, failures: 0, cut_rounds }
    }

    /// The dead ends so far.
    pub(super) fn failures(&self) -> u64 {
        self.failures
    }

    pub(super) fn step(&mut self, context: &mut Context<'_>, meter: &mut Meter) -> Verdict {
        if self.frames.len() > MOST_DEPTH {
            return Verdict::Abandoned;
        }
        self.state = match std::mem::replace(&mut self.state, NodeState::Refuted) {
            NodeState::Open(solver) => solver.step(&self.trail, context, meter),
            NodeState::Solved(node) => self.descend(node, context, meter),
            NodeState::Refuted => match self.frames.pop() {
                Some(frame) => self.backtrack(frame, context, meter),
                None => return Verdict::Exhausted,
            },
        };
        Verdict::Open
    }

    fn descend(&mut self, node: Node, context: &mut Context<'_>, meter: &mut Meter) -> NodeState {
        self.separated = None;
        // With no pair left, every piece is alone, and rounding has done as well as that.
        let Some(pair) = choose_pair(&node, context, meter) else { return NodeState::Refuted };
        let mut child = node.clone();
        self.frames.push(Frame { node, steps: self.trail.len(), pair });
        if let Some(old) = self.frames.iter_mut().nth_back(WARM_DEPTH) {
            old.node.model.columns.retain(|column| column.basic);
            old.node.model.columns.shrink_to_fit();
        }
        child.join(pair, &mut self.trail);
        NodeSolver::start(child, self.cut_rounds / 2, &mut self.trail, context, meter)
    }

    fn backtrack(
        &mut self,
        frame: Frame,
        context: &mut Context<'_>,
        meter: &mut Meter,
    ) -> NodeState {
        let Frame { mut node, steps, pair } = frame;
        self.failures += 1;
        let shapes = [pair.0, pair.1].map(|kind| shape(&node.model.kinds[kind]));
        if let Some(failed) = self.separated.replace(shapes) {
            context.clock += 1;
            context.last_conflicts.insert(failed, context.clock);
        }
        self.trail.truncate(steps);
        node.forbid(pair);
        NodeSolver::start(node, self.cut_rounds, &mut self.trail, context, meter)
    }
}

/// A pair with a fractional value: the last to fail on both branches, or else a large one whose
/// value is far from whole.
fn choose_pair(
    node: &Node,
    context: &mut Context<'_>,
    meter: &mut Meter,
) -> Option<(usize, usize)> {
    let kinds = &node.model.kinds;
    let pairs = pair_values(&node.model, meter).into_iter().filter(|it| node.may_join(it.0));
    let merit = |&((first, second), shared): &((usize, usize), f64)| {
        let failed_at =
            context.last_conflicts.get(&[first, second].map(|kind| shape(&kinds[kind])));
        let size = (kinds[first].size + kinds[second].size) as f64;
        let score = size * shared.fract().min(1.0 - shared.fract());
        (is_fractional(shared), failed_at.copied(), score.to_bits())
    };
    let best = pairs.max_by_key(merit).map(|pair| pair.0);
    let all =
        (0..kinds.len()).flat_map(|first| (first..kinds.len()).map(move |second| (first, second)));
    best.or_else(|| { all }.find(|&pair| node.may_join(pair)))
}
