//! The guillotine question: the smallest boxes of every subset of the pieces, from the bottom up.

use packing_core::search::Meter;

use super::Verdict;
use super::subproblem::{Subproblem, area};
use super::tuning::{JOIN_WORK, MAX_PIECES, MAX_SUBSETS, SPLIT_WORK, SUBSET_WORK};
use crate::job::{Shape, Spot};
use crate::stages::Stages;

#[derive(Clone, Copy)]
enum Content {
    Piece(Shape),
    /// Two earlier builds, side by side.
    Beside(usize, usize),
    /// Two earlier builds, the second on top.
    Above(usize, usize),
}

#[derive(Clone, Copy)]
struct Build {
    width: u64,
    height: u64,
    content: Content,
    /// For each axis, the stages that it takes if the first is on that axis; 0 with no limit.
    stages: [u8; 2],
}

/// Subsets are numbered in the mixed radix of the counts, so a union's number is a sum.
struct Table<'a> {
    problem: &'a Subproblem,
    stages: Stages,
    /// For each piece: its shapes, its copies, and what one copy adds to a subset's number.
    digits: Vec<(&'a [Shape], usize, usize)>,
    builds: Vec<Build>,
    /// Subset `s` has the builds `starts[s]..starts[s + 1]`.
    starts: Vec<usize>,
}

/// About the work that [`search`] takes; `None` if there are too many subsets.
pub(super) fn work(problem: &Subproblem) -> Option<u64> {
    let counts = || problem.counts.iter().copied();
    let subsets = counts().try_fold(1u64, |all, count| all.checked_mul(count.checked_add(1)?))?;
    (subsets <= MAX_SUBSETS && problem.piece_count() <= MAX_PIECES)
        .then(|| SPLIT_WORK * counts().map(|count| (count + 1) * (count + 2) / 2).product::<u64>())
}

pub(super) fn search(problem: &Subproblem, stages: Stages, meter: &mut Meter) -> Verdict {
    let Some(slack) = problem.slack() else { return Verdict::DoesNotFit };
    let mut table =
        Table { problem, stages, digits: Vec::new(), builds: Vec::new(), starts: vec![0, 0] };
    let mut subsets = 1;
    for shapes in problem.pieces() {
        let copies = problem.counts[shapes[0].piece] as usize;
        table.digits.push((shapes, copies, subsets));
        subsets *= copies + 1;
    }
    for subset in 1..subsets {
        if !table.add_subset(subset, slack, meter) {
            return Verdict::Unknown;
        }
    }
    let mut spots = Vec::new();
    match table.builds_of(subsets - 1).next() {
        Some(build) => table.lay(build, 0, 0, &mut spots),
        None if subsets > 1 => return Verdict::DoesNotFit,
        None => {}
    }
    Verdict::Fits(spots)
}

impl Table<'_> {
    fn builds_of(&self, subset: usize) -> std::ops::Range<usize> {
        self.starts[subset]..self.starts[subset + 1]
    }

    /// False if the meter ran out.
    fn add_subset(&mut self, subset: usize, slack: u128, meter: &mut Meter) -> bool {
        let (mut parts, mut most_area, mut found) = (vec![0], slack, Vec::new());
        for &(shapes, copies, step) in &self.digits {
            let (held, before) = (subset / step % (copies + 1), parts.len());
            (0..held * before).for_each(|index| parts.push(parts[index] + step));
            most_area += area(shapes[0].width, shapes[0].height) * held as u128;
            if subset == step {
                let build = |&it: &Shape| Build {
                    width: it.width,
                    height: it.height,
                    content: Content::Piece(it),
                    stages: [0; 2],
                };
                found.extend(shapes.iter().map(build));
            }
        }
        for &part in parts[1..].iter().take_while(|&&part| part <= subset / 2) {
            let (ones, others) = (self.builds_of(part), self.builds_of(subset - part));
            if !meter.spend(JOIN_WORK.of(ones.len() * others.len())) {
                return false;
            }
            for (one, other) in itertools::iproduct!(ones, others) {
                for build in self.join(one, other).into_iter().flatten() {
                    let is_allowed =
                        |axis: usize| usize::from(build.stages[axis]) <= self.stages.most;
                    if area(build.width, build.height) <= most_area
                        && self.stages.axes().any(is_allowed)
                    {
                        keep_if_smallest(&mut found, build);
                    }
                }
            }
        }
        self.builds.append(&mut found);
        self.starts.push(self.builds.len());
        meter.spend(SUBSET_WORK)
    }

    fn join(&self, one: usize, other: usize) -> [Option<Build>; 2] {
        let (first, second) = (&self.builds[one], &self.builds[other]);
        let stages = |axis: usize| {
            let own = first.stages[axis].max(second.stages[axis]).max(1);
            let both = [0, 1].map(|it| own + u8::from(it != axis));
            if self.stages.is_limited() { both } else { [0; 2] }
        };
        let beside = (first.width <= self.problem.width - second.width).then(|| Build {
            width: first.width + second.width,
            height: first.height.max(second.height),
            content: Content::Beside(one, other),
            stages: stages(0),
        });
        let above = (first.height <= self.problem.height - second.height).then(|| Build {
            width: first.width.max(second.width),
            height: first.height + second.height,
            content: Content::Above(one, other),
            stages: stages(1),
        });
        [beside, above]
    }

    fn lay(&self, build: usize, x: u64, y: u64, spots: &mut Vec<Spot>) {
        match self.builds[build].content {
            Content::Piece(Shape { piece, turned, .. }) => {
                spots.push(Spot { piece, x, y, turned, sheet: 0 })
            }
            Content::Beside(left, right) => {
                self.lay(left, x, y, spots);
                self.lay(right, x + self.builds[left].width, y, spots);
            }
            Content::Above(lower, upper) => {
                self.lay(lower, x, y, spots);
                self.lay(upper, x, y + self.builds[lower].height, spots);
            }
        }
    }
}

fn keep_if_smallest(found: &mut Vec<Build>, build: Build) {
    let within = |one: &Build, other: &Build| {
        one.width <= other.width
            && one.height <= other.height
            && one.stages[0] <= other.stages[0]
            && one.stages[1] <= other.stages[1]
    };
    if !found.iter().any(|old| within(old, &build)) {
        found.retain(|old| !within(&build, old));
        found.push(build);
    }
}
