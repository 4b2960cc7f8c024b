//! The first phase: an x for every piece, so that no vertical line crosses too much height.
//!
//! A line sweeps to the right. In a layout that is pushed to the left, a piece starts at 0 or where
//! another ends, so the line stops only there, and the search chooses the pieces that start.

use std::collections::HashSet;

use packing_core::search::Meter;

use super::subproblem::{Subproblem, area};
use super::tuning::{BRANCH_WORK, LINE_WORK, MAX_REMEMBERED, STACKING_PARTS, STATE_WORK};
use super::waste::{Bars, Gap, Load};
use super::{Verdict, stacking};
use crate::job::Shape;

/// Where the line stands.
#[derive(Clone, Copy)]
struct Line {
    x: u64,
    /// The height that no piece takes here.
    free: u64,
    /// Pieces up to this height may not start here.
    barred: u64,
    /// The area that may still be wasted.
    slack: u128,
}

pub(super) struct Columns<'a> {
    problem: &'a Subproblem,
    left: Vec<u64>,
    pieces_left: u64,
    placed: Vec<(Shape, u64)>,
    /// Whether to skip positions where a piece could move left if it could be sliced. That is
    /// enough to refute this phase, but may miss the only positions that can be stacked.
    is_sliced: bool,
    /// States from which this phase has no solution.
    dead_ends: HashSet<Vec<u64>>,
    /// How many solutions of this phase have been met.
    solutions: u64,
    stacking_allowance: u64,
    gave_up_stacking: bool,
    /// The right end and the height of each piece that the line crosses.
    crossed: Vec<(u64, u64)>,
    bars: Bars,
}

impl<'a> Columns<'a> {
    pub(super) fn new(problem: &'a Subproblem) -> Self {
        Self {
            problem,
            left: problem.counts.clone(),
            pieces_left: problem.piece_count(),
            placed: Vec::new(),
            is_sliced: true,
            dead_ends: HashSet::new(),
            solutions: 0,
            stacking_allowance: 0,
            gave_up_stacking: false,
            crossed: Vec::new(),
            bars: Bars::default(),
        }
    }

    /// Searches from the start, but not the dead ends of earlier runs.
    pub(super) fn run(&mut self, allowance: u64, meter: &mut Meter) -> Verdict {
        let Some(slack) = self.problem.slack() else { return Verdict::DoesNotFit };
        self.stacking_allowance = allowance / STACKING_PARTS;
        loop {
            self.gave_up_stacking = false;
            let line = Line { x: 0, free: self.problem.height, barred: 0, slack };
            match self.arrive(line, meter) {
                Verdict::DoesNotFit if self.is_sliced && self.solutions > 0 => {
                    self.is_sliced = false;
                    self.dead_ends.clear();
                }
                Verdict::DoesNotFit if self.gave_up_stacking => return Verdict::Unknown,
                verdict => return verdict,
            }
        }
    }

    fn arrive(&mut self, line: Line, meter: &mut Meter) -> Verdict {
        let mut work = LINE_WORK;
        let may_fit = self.rest_may_fit(line, &mut work);
        if !meter.spend(work) {
            return Verdict::Unknown;
        }
        if !may_fit {
            return Verdict::DoesNotFit;
        }
        let state = self.state(line);
        meter.spend(STATE_WORK.of(state.len()));
        if self.dead_ends.contains(&state) {
            return Verdict::DoesNotFit;
        }
        let solutions = self.solutions;
        let verdict = self.start_pieces(line, 0, meter);
        let is_dead = verdict == Verdict::DoesNotFit && self.solutions == solutions;
        if is_dead && self.dead_ends.len() < MAX_REMEMBERED {
            self.dead_ends.insert(state);
        }
        verdict
    }

    /// Starts any of the shapes from `first` on at the line, or moves the line on.
    fn start_pieces(&mut self, line: Line, first: usize, meter: &mut Meter) -> Verdict {
        if self.pieces_left == 0 {
            return self.stack(meter);
        }
        let problem = self.problem;
        if !meter.spend(BRANCH_WORK.of(problem.shapes.len())) {
            return Verdict::Unknown;
        }
        for (index, &shape) in problem.shapes.iter().enumerate().skip(first) {
            let fits = shape.height <= line.free && shape.width <= problem.width - line.x;
            if self.left[shape.piece] == 0 || !fits || shape.height <= line.barred {
                continue;
            }
            self.left[shape.piece] -= 1;
            self.pieces_left -= 1;
            self.placed.push((shape, line.x));
            let rest = Line { free: line.free - shape.height, ..line };
            let verdict = self.start_pieces(rest, index, meter);
            self.placed.pop();
            self.pieces_left += 1;
            self.left[shape.piece] += 1;
            if verdict != Verdict::DoesNotFit {
                return verdict;
            }
        }
        self.next_line(line).map_or(Verdict::DoesNotFit, |next| self.arrive(next, meter))
    }

    fn next_line(&self, line: Line) -> Option<Line> {
        let ends = || self.placed.iter().map(|(shape, x)| (x + shape.width, shape.height));
        let x = ends().map(|(end, _)| end).filter(|&end| end > line.x).min()?;
        let slack = line.slack.checked_sub(area(x - line.x, line.free))?;
        let fits_the_hole = |shape: &Shape| {
            self.left[shape.piece] > 0 && shape.height <= line.free && shape.width <= x - line.x
        };
        if self.is_sliced && self.problem.shapes.iter().any(fits_the_hole) {
            return None;
        }
        let freed: u64 = ends().filter(|&(end, _)| end == x).map(|(_, height)| height).sum();
        let barred = if self.is_sliced { line.free } else { 0 };
        Some(Line { x, free: line.free + freed, barred, slack })
    }

    fn stack(&mut self, meter: &mut Meter) -> Verdict {
        self.solutions += 1;
        let mut turn = meter.slice(self.stacking_allowance);
        let verdict = stacking::search(&self.placed, self.problem.height, &mut turn);
        meter.absorb(&turn);
        if verdict == Verdict::Unknown {
            self.gave_up_stacking = true;
            return Verdict::DoesNotFit;
        }
        verdict
    }

    /// A layout or its mirror image has the largest piece start in the left half of its range.
    fn is_mirror_image(&self, line: Line) -> bool {
        self.problem.pieces().next().is_some_and(|shapes| {
            let piece = shapes[0].piece;
            let narrowest = shapes[0].width.min(shapes[shapes.len() - 1].width);
            self.left[piece] == self.problem.counts[piece]
                && line.x > (self.problem.width - narrowest) / 2
        })
    }

    fn rest_may_fit(&mut self, line: Line, work: &mut u64) -> bool {
        if self.is_mirror_image(line) || !self.list_loads(line) {
            return false;
        }
        let width = self.problem.width;
        self.crossed.clear();
        let ends = self.placed.iter().map(|(shape, x)| (x + shape.width, shape.height));
        self.crossed.extend(ends.filter(|&(end, _)| end > line.x));
        self.crossed.sort_unstable();

        let row = |&(end, thickness): &(u64, u64)| Gap { length: width - end, thickness };
        self.bars.gaps.clear();
        self.bars.gaps.extend(self.crossed.iter().rev().chain([&(line.x, line.free)]).map(row));
        if !self.bars.may_hold(work) {
            return false;
        }

        self.bars.gaps.clear();
        let (mut x, mut free) = (line.x, line.free);
        for &(end, height) in self.crossed.iter().chain([&(width, 0)]) {
            self.bars.gaps.push(Gap { length: free, thickness: end - x });
            (x, free) = (end, free + height);
        }
        for load in &mut self.bars.loads {
            load.ways = load.ways.map(|(width, height)| (height, width));
        }
        self.bars.may_hold(work)
    }

    /// Lists the pieces left for horizontal bars; false if one is too wide by now.
    fn list_loads(&mut self, line: Line) -> bool {
        self.bars.loads.clear();
        for shapes in self.problem.pieces() {
            let count = self.left[shapes[0].piece];
            if count > 0 {
                let fitting = shapes.iter().filter(|it| it.width <= self.problem.width - line.x);
                let mut ways = fitting.map(|shape| (shape.width, shape.height));
                let Some(one) = ways.next() else { return false };
                self.bars.loads.push(Load { ways: [one, ways.next().unwrap_or(one)], count });
            }
        }
        true
    }

    /// All that the rest of this phase depends on. The pieces left take one bit a copy.
    fn state(&self, line: Line) -> Vec<u64> {
        let mut copies = 0u128;
        for shapes in self.problem.pieces() {
            let piece = shapes[0].piece;
            copies = copies.unbounded_shl(self.problem.counts[piece] as u32);
            copies |= u128::from(self.left[piece]);
        }
        let mut state = Vec::with_capacity(4 + 2 * self.crossed.len());
        state.extend([line.x, line.barred, copies as u64, (copies >> 64) as u64]);
        for ending in self.crossed.chunk_by(|one, other| one.0 == other.0) {
            state.extend([ending[0].0, ending.iter().map(|&(_, height)| height).sum()]);
        }
        state
    }
}
