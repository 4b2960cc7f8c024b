//! The beam search: each move is rated by a greedy finish, and the beam widens with each restart.

use std::cmp::Reverse;

use packing_core::search::{Meter, RoundLengths, Rounds, Search};

use super::choose::Chooser;
use super::loader::Loader;
use super::state::{Move, State};
use crate::pattern::Pattern;

/// A move from a node of the beam.
struct Child {
    node: usize,
    step: Move,
    /// The value of its greedy finish. The greedy move's is that of its node.
    value: Option<u128>,
}

struct Worker {
    /// It rates every `stride`th child from `first`.
    first: usize,
    stride: usize,
    chooser: Chooser,
    state: State,
    values: Vec<(usize, u128)>,
    best: Option<State>,
}

/// One level of the search is one round.
struct Levels<'a> {
    loader: &'a Loader<'a>,
    root: State,
    best: State,
    /// A load of this value ends the search.
    target: u128,
    width: usize,
    widest: usize,
    /// Each with the value of its greedy finish, which the root does not give.
    nodes: Vec<(State, Option<u128>)>,
    children: Vec<Child>,
    /// Whether the width has cut anything off since the last restart.
    is_cut: bool,
    chooser: Chooser,
}

/// A search for the most valuable load, which can be stopped after any level.
pub(crate) struct Beam<'a> {
    levels: Levels<'a>,
    rounds: Rounds<Worker>,
}

impl<'a> Beam<'a> {
    /// Starts with the greedy load of what is `left`, and will try the widths in this range.
    pub(crate) fn new(
        loader: &'a Loader<'a>,
        left: &[u64],
        [width, widest]: [usize; 2],
        workers: usize,
        meter: &mut Meter,
    ) -> Self {
        let root = State::empty(loader, left);
        let (mut best, mut chooser) = (root.clone(), Chooser::default());
        meter.spend(1_500 + 6 * left.len() as u64);
        chooser.finish(loader, &mut best, meter);
        let worth = |(&price, &copies): (&u64, &u64)| u128::from(price) * u128::from(copies);
        let target = loader.prices.iter().zip(left).map(worth).fold(0, u128::saturating_add);
        let worker = |first| Worker {
            first,
            stride: workers,
            chooser: Chooser::default(),
            state: root.clone(),
            values: Vec::new(),
            best: None,
        };
        let rounds =
            Rounds::with_workers(RoundLengths::BY_TASK, (0..workers).map(worker).collect());
        let nodes = if width > 1 { vec![(root.clone(), None)] } else { Vec::new() };
        let (children, is_cut) = (Vec::new(), false);
        let levels =
            Levels { loader, root, best, target, width, widest, nodes, children, is_cut, chooser };
        Self { levels, rounds }
    }

    /// Ends the search at a load of this value.
    pub(crate) fn stop_at(&mut self, value: u128) {
        self.levels.target = self.levels.target.min(value);
    }

    /// Searches one level, and says whether there was one.
    pub(crate) fn step(&mut self, meter: &mut Meter) -> bool {
        self.rounds.step(&mut self.levels, meter)
    }

    pub(crate) fn value(&self) -> u128 {
        self.levels.best.value
    }

    pub(crate) fn pattern(&self) -> Pattern {
        self.levels.best.pattern(self.levels.loader)
    }
}

/// The best load that one beam finds on one thread. A width of 1 is the greedy rule.
pub(crate) fn best_load(
    loader: &Loader<'_>,
    left: &[u64],
    width: usize,
    meter: &mut Meter,
) -> Pattern {
    let mut beam = Beam::new(loader, left, [width; 2], 1, meter);
    while beam.step(meter) {}
    beam.pattern()
}

impl Search for Levels<'_> {
    type Worker = Worker;

    fn is_open(&self, _: &mut Meter) -> bool {
        !self.nodes.is_empty() && self.best.value < self.target
    }

    fn prepare(&mut self, _: &mut Rounds<Worker>, meter: &mut Meter) {
        self.children.clear();
        for (node, (state, value)) in self.nodes.iter_mut().enumerate() {
            let count = if value.is_some() { self.width } else { self.width * self.width };
            meter.spend(500 + self.chooser.rank(self.loader, state, count));
            self.is_cut |= self.chooser.moves.len() == count;
            let child = |(index, &step)| Child { node, step, value: value.filter(|_| index == 0) };
            self.children.extend(self.chooser.moves.iter().enumerate().map(child));
        }
    }

    fn work(&self, worker: &mut Worker, _: u64, meter: &mut Meter) {
        let Worker { first, stride, chooser, state, values, best } = worker;
        let mut to_beat = self.best.value;
        let children = self.children.iter().enumerate().filter(|(_, child)| child.value.is_none());
        for (index, child) in children.skip(*first).step_by(*stride) {
            let work =
                state.copy_from(&self.nodes[child.node].0) + state.apply(self.loader, child.step);
            if !meter.spend(work) || to_beat >= self.target {
                break;
            }
            chooser.finish(self.loader, state, meter);
            values.push((index, state.value));
            if state.value > to_beat {
                (to_beat, *best) = (state.value, Some(state.clone()));
            }
        }
    }

    fn collect(&mut self, rounds: &mut Rounds<Worker>, meter: &mut Meter) {
        for worker in &mut rounds.workers {
            for (index, value) in worker.values.drain(..) {
                self.children[index].value = Some(value);
            }
            if let Some(best) = worker.best.take().filter(|it| it.value > self.best.value) {
                self.best = best;
            }
        }
        // Moves that finish with the same value mostly finish with the same load.
        self.children.sort_by_key(|child| Reverse(child.value));
        self.children.dedup_by_key(|child| child.value);
        self.is_cut |= self.children.len() > self.width;
        let next = self.children.iter().take(self.width).map(|child| {
            let mut state = self.nodes[child.node].0.clone();
            meter.spend(600 + state.left.len() as u64 + state.apply(self.loader, child.step));
            (state, Some(child.value.unwrap_or(0)))
        });
        self.nodes = next.collect();
        if self.nodes.is_empty() && self.width < self.widest && std::mem::take(&mut self.is_cut) {
            self.width = (self.width * 141).div_ceil(100).min(self.widest);
            self.nodes.push((self.root.clone(), None));
        }
    }
}
