//! The decisions that lead to a subproblem, and the way back from its packing to a whole one.

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_lp::pack::Kind;

/// A size, and the number of items that were joined to make it; 1 if that does not matter.
///
/// Pieces of one shape can change places in any packing, however they were made.
pub(super) type Shape = (u64, u64);

pub(super) fn shape(kind: &Kind) -> Shape {
    (kind.size, kind.places)
}

#[derive(Clone, Debug)]
pub(super) enum Step {
    /// So many bins have these copies of these shapes.
    Fix(Vec<(Shape, u64)>, u64),
    /// Two pieces became one.
    Join { parts: [Shape; 2], whole: Shape },
}

/// The patterns over classes that come of steps which place every piece.
pub(super) fn unwind<'a>(
    demand: Demand<'_>,
    steps: impl DoubleEndedIterator<Item = &'a Step>,
) -> Option<Bins> {
    let mut groups: Vec<(Vec<(Shape, u64)>, u64)> = Vec::new();
    for step in steps.rev() {
        match step {
            Step::Fix(runs, count) => groups.push((runs.clone(), *count)),
            Step::Join { parts, whole } => {
                let (group, run) =
                    groups.iter().enumerate().find_map(|(group, (runs, count))| {
                        let run = runs.iter().position(|run| run.0 == *whole && run.1 > 0)?;
                        (*count > 0).then_some((group, run))
                    })?;
                let mut runs = groups[group].0.clone();
                runs[run].1 -= 1;
                runs.extend(parts.map(|part| (part, 1)));
                match &mut groups[group] {
                    only @ (_, 1) => only.0 = runs,
                    (_, count) => {
                        *count -= 1;
                        groups.push((runs, 1));
                    }
                }
            }
        }
    }
    let mut patterns = Bins::new();
    for (mut runs, count) in groups.into_iter().rev().filter(|group| group.1 > 0) {
        runs.sort_unstable_by_key(|run| std::cmp::Reverse(run.0));
        let runs = runs.chunk_by(|a, b| a.0 == b.0).map(|equal| {
            let class = demand.sizes.partition_point(|&size| size > equal[0].0.0);
            (class, equal.iter().map(|run| run.1).sum())
        });
        patterns.push_runs(runs, count, None);
    }
    Some(patterns)
}
