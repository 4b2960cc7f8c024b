//! From the classes of a bin's items to its pattern.

use crate::Bins;

/// Adds one bin that holds an item of each of these classes, and leaves them sorted.
pub fn push_sorted(patterns: &mut Bins, items: &mut [u32]) {
    items.sort_unstable();
    let runs = items.chunk_by(u32::eq).map(|run| (run[0] as usize, run.len() as u64));
    patterns.push_runs(runs, 1, None);
}
