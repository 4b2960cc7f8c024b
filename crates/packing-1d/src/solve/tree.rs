//! Branch and price: the exact search.
//!
//! It branches as Ryan and Foster do: two pieces are joined, or their shapes never share a bin.
//! The search is depth first and joins first, so each conflict is a proven fact when it is added.

use packing_core::search::Meter;

use super::node::Node;
use super::pairs::{affinities, is_fractional};
use super::probe::{Probe, Probed};
use super::scout::Scout;
use super::trail::{Shape, Step, shape};

/// The rounds of cuts at a node that has just learnt a conflict. A joined child gets half.
pub(super) const CUT_ROUNDS: u32 = 2;
/// A deeper search would take too much memory, and has no hope of ending.
const MOST_DEPTH: usize = 4000;
/// Nodes this far above the current one keep only their basis.
const WARM_DEPTH: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Open,
    /// No packing below the first node beats the scout's best.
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
    state: Probed,
    /// The pair that the current node has just learnt to keep apart.
    parted: Option<[Shape; 2]>,
    failures: u64,
    cut_rounds: u32,
}

impl Tree {
    /// A search below a node that `trail` leads to.
    pub(super) fn new(
        node: Node,
        mut trail: Vec<Step>,
        cut_rounds: u32,
        scout: &mut Scout<'_>,
        meter: &mut Meter,
    ) -> Self {
        let state = Probe::start(node, cut_rounds, &mut trail, scout, meter);
        Self { frames: Vec::new(), trail, state, parted: None, failures: 0, cut_rounds }
    }

    /// The dead ends so far.
    pub(super) fn failures(&self) -> u64 {
        self.failures
    }

    pub(super) fn step(&mut self, scout: &mut Scout<'_>, meter: &mut Meter) -> Verdict {
        if self.frames.len() > MOST_DEPTH {
            return Verdict::Abandoned;
        }
        self.state = match std::mem::replace(&mut self.state, Probed::Refuted) {
            Probed::Open(probe) => probe.step(&self.trail, scout, meter),
            Probed::Solved(node) => self.descend(node, scout, meter),
            Probed::Refuted => match self.frames.pop() {
                Some(frame) => self.backtrack(frame, scout, meter),
                None => return Verdict::Exhausted,
            },
        };
        Verdict::Open
    }

    fn descend(&mut self, node: Node, scout: &mut Scout<'_>, meter: &mut Meter) -> Probed {
        self.parted = None;
        // With no pair left, every piece is alone, and rounding has done as well as that.
        let Some(pair) = choose_pair(&node, scout, meter) else { return Probed::Refuted };
        let mut child = node.clone();
        self.frames.push(Frame { node, steps: self.trail.len(), pair });
        if let Some(old) = self.frames.iter_mut().nth_back(WARM_DEPTH) {
            old.node.model.columns.retain(|column| column.basic);
            old.node.model.columns.shrink_to_fit();
        }
        child.join(pair, &mut self.trail);
        Probe::start(child, self.cut_rounds / 2, &mut self.trail, scout, meter)
    }

    fn backtrack(&mut self, frame: Frame, scout: &mut Scout<'_>, meter: &mut Meter) -> Probed {
        let Frame { mut node, steps, pair } = frame;
        self.failures += 1;
        let shapes = [pair.0, pair.1].map(|kind| shape(&node.model.kinds[kind]));
        if let Some(decisive) = self.parted.replace(shapes) {
            scout.clock += 1;
            scout.decisive.insert(decisive, scout.clock);
        }
        self.trail.truncate(steps);
        node.forbid(pair);
        Probe::start(node, self.cut_rounds, &mut self.trail, scout, meter)
    }
}

/// A pair that the LP is unsure of: the last to be decisive, or else a large and doubtful one.
fn choose_pair(node: &Node, scout: &mut Scout<'_>, meter: &mut Meter) -> Option<(usize, usize)> {
    let kinds = &node.model.kinds;
    let pairs = affinities(&node.model, meter).into_iter().filter(|it| node.may_join(it.0));
    let merit = |&((first, second), shared): &((usize, usize), f64)| {
        let decisive = scout.decisive.get(&[first, second].map(|kind| shape(&kinds[kind])));
        let size = (kinds[first].size + kinds[second].size) as f64;
        let score = size * shared.fract().min(1.0 - shared.fract());
        (is_fractional(shared), decisive.copied(), score.to_bits())
    };
    let best = pairs.max_by_key(merit).map(|pair| pair.0);
    let all =
        (0..kinds.len()).flat_map(|first| (first..kinds.len()).map(move |second| (first, second)));
    best.or_else(|| { all }.find(|&pair| node.may_join(pair)))
}
