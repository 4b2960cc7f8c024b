//! A plan in a form that can be changed.

use packing_core::collections::join_runs;
use packing_core::{Bins, Group};

use crate::stock_job::Job;

/// Equal bars.
#[derive(Clone, Debug)]
pub(super) struct BarGroup {
    pub(super) kind: usize,
    /// By class, each class once.
    pub(super) runs: Vec<(usize, u64)>,
    pub(super) count: u64,
    pub(super) room: u64,
}

pub(super) fn to_groups(job: Job<'_>, patterns: &Bins) -> Vec<BarGroup> {
    let group = |pattern: Group<'_>| {
        let (kind, mut runs) = (pattern.stock().unwrap_or(0), pattern.runs().collect());
        join_runs(&mut runs);
        BarGroup { kind, runs, count: pattern.count(), room: job.room(pattern) }
    };
    patterns.groups().map(group).collect()
}

pub(super) fn to_patterns(groups: Vec<BarGroup>) -> Bins {
    let mut patterns = Bins::new();
    groups
        .into_iter()
        .for_each(|group| patterns.push_runs(group.runs, group.count, Some(group.kind)));
    patterns
}

/// Joins equal groups.
pub(super) fn join_equal(groups: &mut Vec<BarGroup>) {
    groups.sort_unstable_by(|a, b| (a.kind, &a.runs).cmp(&(b.kind, &b.runs)));
    groups.dedup_by(|next, first| {
        let equal = (next.kind, &next.runs) == (first.kind, &first.runs);
        first.count += if equal { next.count } else { 0 };
        equal
    });
}
