//! Beam search that fills the space above a skyline.
//!
//! A move puts a piece into a corner of the lowest niche, or gives the niche up. Partial layouts
//! compete with those that cover about the same area, not the same number of pieces, since
//! otherwise the ones that spend their small pieces first would always look best.

mod guide;

use std::ops::Range;

use packing_core::search::{Meter, Rng};

use super::profile::{self, Ledge, Niche};
use crate::job::{Piece, Spot};
use guide::Guide;
pub(crate) use guide::Taste;

/// The most nodes times kinds that a search keeps.
const MAX_CELLS: usize = 24_000_000;
/// What a node takes beside its counts, in cells.
const NODE_CELLS: usize = 120;

/// One search's question.
pub(crate) struct Task<'a> {
    /// With the copies that may still be used.
    pub(crate) pieces: &'a [Piece],
    pub(crate) sides: (u64, u64),
    pub(crate) skyline: &'a [Ledge],
    /// How many partial layouts each stage keeps.
    pub(crate) breadth: usize,
    /// Into how many stages the free area is divided.
    pub(crate) stages: usize,
    pub(crate) taste: Taste,
}

#[derive(Clone, Copy, Debug)]
struct Move {
    score: f64,
    /// Equal for moves that lead to the same pieces.
    key: u64,
    parent: u32,
    /// `None` gives the niche up.
    kind: Option<u16>,
    turned: bool,
    is_right: bool,
}

#[derive(Clone, Debug)]
struct Node {
    parent: usize,
    spot: Option<Spot>,
    ledges: Range<usize>,
    niche: Niche,
    profit: u128,
    key: u64,
}

#[derive(Debug, Default)]
struct Stage {
    moves: Vec<Move>,
    /// A move must score above this to be of interest.
    bar: Option<f64>,
}

impl Stage {
    /// Keeps the best moves, best first, and none that looks like a twin of another.
    fn trim(&mut self, breadth: usize) {
        self.moves.sort_by(|a, b| b.score.total_cmp(&a.score));
        self.moves.dedup_by(|a, b| a.key == b.key && a.score - b.score >= -1e-12 * b.score.abs());
        self.moves.truncate(breadth);
        self.bar = self.moves.get(breadth - 1).map(|last| last.score);
    }
}

/// The buffers of a search, kept for the next one.
#[derive(Debug, Default)]
pub(crate) struct Beam {
    guide: Guide,
    nodes: Vec<Node>,
    ledges: Vec<Ledge>,
    /// The copies left of each kind, node after node.
    left: Vec<u16>,
    stages: Vec<Stage>,
    skyline: Vec<Ledge>,
}

impl Beam {
    /// The widest beam that fits in memory.
    pub(crate) fn max_breadth(kinds: usize, stages: usize) -> usize {
        (MAX_CELLS / (kinds + NODE_CELLS) / (2 * stages)).max(1)
    }

    /// The most profitable addition that it finds. At most `u16::MAX` pieces may have copies.
    pub(crate) fn fill(&mut self, task: &Task, rng: &mut Rng, meter: &mut Meter) -> Vec<Spot> {
        meter.spend(self.guide.reset(task.pieces, task.sides, task.taste, rng));
        self.start(task);
        let covered = covered_area(task.skyline);
        let stage_area = (task.sides.0 * task.sides.1 - covered) / task.stages as u64 + 1;
        let stage_of = |area: u64| ((area - covered) as i64 as f64 / stage_area as f64) as usize;
        self.expand(0, 0, task, &stage_of);
        let (mut stage, mut best) = (0, 0);
        while stage < self.stages.len() {
            self.stages[stage].trim(task.breadth);
            for step in std::mem::take(&mut self.stages[stage].moves) {
                let node = self.make(step, task);
                if self.nodes[node].profit > self.nodes[best].profit {
                    best = node;
                }
                let work = 400 + self.expand(node, stage + 1, task, &stage_of);
                if !meter.spend(work) || self.left.len() + node * NODE_CELLS > MAX_CELLS {
                    return self.spots(best);
                }
            }
            stage += 1;
        }
        self.spots(best)
    }

    fn start(&mut self, task: &Task) {
        self.stages.clear();
        self.ledges.clear();
        self.ledges.extend(task.skyline);
        self.left.clear();
        let copies = self.guide.kinds.iter().map(|kind| kind.piece.count);
        self.left.extend(copies.map(|count| u16::try_from(count).unwrap_or(u16::MAX)));
        let (ledges, niche) = (0..self.ledges.len(), Niche::lowest(task.skyline));
        self.nodes.clear();
        self.nodes.push(Node { parent: 0, spot: None, ledges, niche, profit: 0, key: 0 });
        self.close_niches(0, task);
    }

    fn spots(&self, last: usize) -> Vec<Spot> {
        let parent = |&node: &usize| (node > 0).then(|| self.nodes[node].parent);
        std::iter::successors(Some(last), parent).filter_map(|node| self.nodes[node].spot).collect()
    }

    fn make(&mut self, step: Move, task: &Task) -> usize {
        let (parent, kinds) = (step.parent as usize, self.guide.kinds.len());
        let (mut node, index) = (self.nodes[parent].clone(), self.nodes.len());
        let Niche { x, width: room, y, .. } = node.niche;
        self.skyline.clear();
        self.skyline.extend(&self.ledges[node.ledges.clone()]);
        self.left.extend_from_within(parent * kinds..(parent + 1) * kinds);
        (node.parent, node.spot, node.key) = (parent, None, step.key);
        if let Some(kind) = step.kind.map(usize::from) {
            let guide::Kind { index: piece, piece: it, .. } = self.guide.kinds[kind];
            let (width, height) = it.sides(step.turned);
            let x = if step.is_right { x + room - width } else { x };
            profile::raise(&mut self.skyline, x, x + width, y + height);
            self.left[index * kinds + kind] -= 1;
            node.spot = Some(Spot { piece, x, y, turned: step.turned, sheet: 0 });
            node.profit += u128::from(it.profit);
        } else {
            profile::raise(&mut self.skyline, x, x + room, node.niche.brim().unwrap_or(y));
        }
        node.ledges = self.ledges.len()..self.ledges.len() + self.skyline.len();
        self.ledges.extend(&self.skyline);
        self.nodes.push(node);
        self.close_niches(index, task);
        index
    }

    /// Gives up the lowest niche of the newest node for as long as no piece fits it.
    fn close_niches(&mut self, index: usize, task: &Task) {
        let node = &mut self.nodes[index];
        let left = &self.left[index * self.guide.kinds.len()..];
        self.skyline.clear();
        self.skyline.extend(self.ledges.drain(node.ledges.clone()));
        loop {
            node.niche = Niche::lowest(&self.skyline);
            let Niche { x, width: room, y, .. } = node.niche;
            let fits = |(_, width, height)| width <= room && height <= task.sides.1 - y;
            let mut kinds = self.guide.kinds.iter().zip(left);
            let is_open = kinds.any(|(it, &left)| left > 0 && it.piece.orientations().any(fits));
            match node.niche.brim() {
                Some(brim) if !is_open => profile::raise(&mut self.skyline, x, x + room, brim),
                _ => break,
            }
        }
        self.ledges.extend(&self.skyline);
        node.ledges.end = self.ledges.len();
    }

    /// Offers a node's moves to the stages from `first` on. Returns the work done.
    fn expand(
        &mut self,
        index: usize,
        first: usize,
        task: &Task,
        stage_of: &impl Fn(u64) -> usize,
    ) -> u64 {
        let Node { niche, key, profit, .. } = self.nodes[index];
        let ledges = &self.ledges[self.nodes[index].ledges.clone()];
        self.guide.focus(ledges, niche.y, &self.left[index * self.guide.kinds.len()..]);
        let (guide, covered, profit) = (&self.guide, covered_area(ledges), profit as f64);
        let mut work = 6 * guide.kinds.len() as u64 + 10 * ledges.len() as u64;
        let mut propose = |step: Move, area: u64| {
            let stage = stage_of(covered + area).max(first);
            if stage >= self.stages.len() {
                self.stages.resize_with(stage + 1, Stage::default);
            }
            let stage = &mut self.stages[stage];
            work += 45;
            if stage.bar.is_none_or(|bar| step.score > bar) {
                work += 60;
                stage.moves.push(step);
                if stage.moves.len() > 2 * task.breadth + 2 {
                    stage.trim(task.breadth);
                }
            }
        };
        let parent = index as u32;
        for offer in &guide.offers {
            let kind = &guide.kinds[offer.kind];
            for (turned, width, height) in kind.piece.orientations() {
                if width > niche.width || height > task.sides.1 - niche.y {
                    continue;
                }
                let [left, right] =
                    [0, 1].map(|side| guide.area_after(&niche, side, width, height));
                let is_right =
                    right > left || (right == left && niche.walls[1].is_none() && niche.x > 0);
                let promise = guide.promise_without(offer, left.max(right));
                let score = profit + kind.piece.profit as f64 + promise;
                let (key, kind) = (key.wrapping_add(kind.key), Some(offer.kind as u16));
                propose(Move { score, key, parent, kind, turned, is_right }, width * height);
            }
        }
        if let Some(brim) = niche.brim() {
            let score = profit + guide.promise(guide.area_without(&niche, brim));
            let step = Move { score, key, parent, kind: None, turned: false, is_right: false };
            propose(step, niche.width * (brim - niche.y));
        }
        work
    }
}

fn covered_area(ledges: &[Ledge]) -> u64 {
    let add = |(x, area), ledge: &Ledge| (ledge.end, area + (ledge.end - x) * ledge.y);
    ledges.iter().fold((0, 0), add).1
}
