//! The text of snapshots, laid out so that a diff shows what moved.

use crate::{Bins, Items, Outcome, Problem};

/// The objective and the bound, on one line.
pub fn describe_result<P: Problem>(outcome: &Outcome<P>) -> String {
    let verdict = if outcome.is_optimal() { ", optimal" } else { "" };
    format!("objective {}, bound {}{verdict}\n", outcome.objective(), outcome.bound())
}

/// One line a group of bins: its count, its sizes, its load and its rows.
pub fn describe_bins(items: &Items, bins: &Bins) -> String {
    let mut text = String::new();
    for group in bins.groups() {
        let size = |row: usize| items.sizes().get(row).copied().unwrap_or(0);
        let sizes: Vec<u64> = group.items().map(size).collect();
        let load: u128 = sizes.iter().copied().map(u128::from).sum();
        let rows: Vec<usize> = group.items().collect();
        let stock = group.stock().map(|row| format!(", stock {row}")).unwrap_or_default();
        text += &format!("{} x {sizes:?} = {load}, items {rows:?}{stock}\n", group.count());
    }
    text
}
