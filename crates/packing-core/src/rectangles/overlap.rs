//! The overlap test: a sweep in O(n log n).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::footprint::Footprint;
use crate::{Place, Rule, Violation};

/// Checks the footprints of one sheet, which are sorted by their lower edges.
pub(super) fn require_none(footprints: &[Footprint]) -> Result<(), Violation> {
    // What the sweep line crosses, by left edge. These are disjoint, so one neighbour decides.
    let mut crossed: BTreeMap<u64, &Footprint> = BTreeMap::new();
    let mut tops = BinaryHeap::new();
    for next in footprints {
        while let Some(&Reverse((top, left))) = tops.peek()
            && top <= next.low[1]
        {
            tops.pop();
            crossed.remove(&left);
        }
        if let Some((_, other)) = crossed.range(..next.high[0]).next_back()
            && other.high[0] > next.low[0]
        {
            let detail =
                format!("overlaps placement {}, or is within a kerf of it", other.placement);
            return Err(Violation::new(Rule::Overlap, Place::Placement(next.placement), detail));
        }
        crossed.insert(next.low[0], next);
        tops.push(Reverse((next.high[1], next.low[0])));
    }
    Ok(())
}
