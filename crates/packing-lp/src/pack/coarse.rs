//! Fewer sizes, for instances that have too many for an LP.

use std::ops::Range;

use super::tuning::FINEST_PART;

/// Splits sizes, from the largest down, into runs that lose little when rounded to one size.
///
/// There are at most `count` runs, or 8 if that is more, and usually nearly as many.
pub fn coarse_groups(
    sizes: &[u64],
    quantities: &[u64],
    capacity: u64,
    count: usize,
) -> Vec<Range<usize>> {
    let count = count.max(FINEST_PART as usize);
    if sizes.len() <= count {
        return (0..sizes.len()).map(|index| index..index + 1).collect();
    }
    let copies: f64 = quantities.iter().map(|&quantity| quantity as f64).sum();
    let spread = (sizes[0] - sizes[sizes.len() - 1]) as f64;
    let mut loss = (copies * spread / (count * count) as f64).max(1.0);
    // The number of runs goes with the inverse square root of the loss allowed in each.
    for attempt in 0.. {
        let groups = split(sizes, quantities, capacity, loss);
        let ratio = groups.len() as f64 / count as f64;
        if ratio <= 1.0 && (ratio > 0.8 || attempt >= 4) {
            return groups;
        }
        loss *= ratio * ratio * if attempt < 4 { 1.1 } else { 2.0 };
    }
    Vec::new()
}

/// Runs in which the number of copies times the spread of sizes is at most `loss`.
fn split(sizes: &[u64], quantities: &[u64], capacity: u64, loss: f64) -> Vec<Range<usize>> {
    let (mut groups, mut start) = (Vec::new(), 0);
    while let Some(&largest) = sizes.get(start) {
        let parts = (2..=FINEST_PART).map(|part| capacity / part);
        let edge = parts.filter(|&edge| edge < largest).max();
        let mut copies = 0.0;
        let members =
            sizes[start..].iter().zip(&quantities[start..]).take_while(|&(&size, &quantity)| {
                copies += quantity as f64;
                edge.is_none_or(|edge| size > edge) && copies * (largest - size) as f64 <= loss
            });
        let end = start + members.count();
        groups.push(start..end);
        start = end;
    }
    groups
}
