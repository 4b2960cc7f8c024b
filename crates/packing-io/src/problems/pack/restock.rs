//! Chooses the bar of each bin again, in the user's own numbers.
//!
//! Two bars that differ by less than a step of the grid look the same to a solver.

use std::cmp::Reverse;

use packing_core::{Bins, Group};

use super::bars::cost;
use crate::options::StockRow;
use crate::problems::bins::Measure;

/// The same bins on the cheapest bars that hold them, unless those run out.
///
/// A bar that holds one bin holds every bin that needs less. So it is best to serve the bins that
/// need most first, each with the cheapest bar left.
pub(super) fn restock(measure: &Measure, stock: &[StockRow], bins: &Bins) -> Option<Bins> {
    let mut bars: Vec<usize> =
        (0..stock.len()).filter(|&it| measure.lengths[it] > measure.trim).collect();
    bars.sort_by_key(|&bar| measure.lengths[bar]);
    let too_short = |group: Group<'_>| {
        bars.partition_point(|&bar| measure.compare(group, measure.lengths[bar]).is_gt())
    };
    let mut groups: Vec<_> = bins.groups().map(|group| (too_short(group), group)).collect();
    groups.sort_by_key(|&(too_short, _)| Reverse(too_short));

    let mut left: Vec<u64> = stock.iter().map(|row| row.quantity().unwrap_or(u64::MAX)).collect();
    let mut chosen = Bins::new();
    for (too_short, group) in groups {
        let mut wanted = group.count();
        while wanted > 0 {
            let in_stock = bars[too_short..].iter().filter(|&&bar| left[bar] > 0);
            let &bar = in_stock.min_by_key(|&&bar| cost(&stock[bar]))?;
            let taken = wanted.min(left[bar]);
            chosen.push_runs(group.runs(), taken, Some(bar));
            (wanted, left[bar]) = (wanted - taken, left[bar] - taken);
        }
    }
    Some(chosen)
}
