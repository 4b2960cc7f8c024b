//! Patterns as runs of an index and its copies.

/// Sorts runs by index, and makes one of those with the same index.
#[inline]
pub fn join_runs(runs: &mut Vec<(usize, u64)>) {
    runs.sort_unstable_by_key(|run| run.0);
    runs.dedup_by(|next, first| {
        first.1 += if next.0 == first.0 { next.1 } else { 0 };
        next.0 == first.0
    });
}
