//! The overlap test: a sweep in O(n log n).

use std::collections::BTreeMap;

use super::footprint::Footprint;
use crate::{Place, Rule, Violation};

/// Checks the footprints of one sheet, and leaves them sorted from the bottom up.
pub(super) fn require_none(footprints: &mut [Footprint]) -> Result<(), Violation> {
    footprints.sort_unstable_by_key(|it| (it.low[1], it.placement));
    // By left edge, footprints that share no x, among them all that the sweep line crosses. One
    // that the line has left stays until another comes above it.
    let mut latest: BTreeMap<u64, &Footprint> = BTreeMap::new();
    let mut passed = Vec::new();
    for next in &*footprints {
        let mut is_listed = false;
        for (&left, other) in latest.range_mut(..next.high[0]).rev() {
            if other.high[0] <= next.low[0] {
                break;
            }
            if other.high[1] > next.low[1] {
                let detail =
                    format!("overlaps placement {}, or is within a kerf of it", other.placement);
                return Err(Violation::new(
                    Rule::Overlap,
                    Place::Placement(next.placement),
                    detail,
                ));
            }
            if left == next.low[0] {
                (*other, is_listed) = (next, true);
                break;
            }
            passed.push(left);
        }
        for left in passed.drain(..) {
            latest.remove(&left);
        }
        if !is_listed {
            latest.insert(next.low[0], next);
        }
    }
    Ok(())
}
