//! Bins whose items are classes of equal sizes, which every algorithm here works on.

use packing_core::balance::{Certificate, Instance};
use packing_core::classes::Classes;
use packing_core::{Bins, Group, Outcome, SolveError, Stop};

/// A rule that needs no budget.
pub(super) type Rule = fn(&Instance, &Classes<'_>) -> Result<Bins, SolveError>;

/// Runs a rule on the sorted items, and adds the bound.
pub(super) fn run(instance: &Instance, rule: Rule) -> Result<Outcome<Instance>, SolveError> {
    let classes = Classes::new(instance.items());
    let patterns = rule(instance, &classes)?;
    let (load, bound) = (largest_load(&classes, &patterns), instance.sums_bound(&classes));
    Ok(Outcome::new(to_rows(&classes, &patterns), load, bound, Certificate::Sums, Stop::Finished))
}

pub(super) fn largest_load(classes: &Classes<'_>, patterns: &Bins) -> u64 {
    let size = |(class, copies): (usize, u64)| classes.sizes()[class] * copies;
    patterns.groups().map(|group: Group<'_>| group.runs().map(size).sum()).max().unwrap_or(0)
}

/// The bins over rows. Where a row has several copies, equal bins become one group.
pub(super) fn to_rows(classes: &Classes<'_>, patterns: &Bins) -> Bins {
    let has_copies = |class| classes.rows(class).len() as u64 != classes.quantities()[class];
    match (0..classes.len()).any(has_copies) {
        true => classes.to_bins(&patterns.merged()),
        false => classes.to_bins(patterns),
    }
}

/// The same items in exactly `bins` bins, given no more bins and no fewer items than that.
///
/// Each new bin takes one item from an old one, so no load grows.
pub(super) fn spread(patterns: Bins, bins: u64) -> Bins {
    let mut missing = bins - patterns.bin_count();
    if missing == 0 {
        return patterns;
    }
    let mut spread = Bins::new();
    for group in patterns.groups() {
        let (spare, mut left) = (group.item_count() - 1, group.count());
        // Some bins lose all that they can spare, and then one loses the rest.
        let stripped = missing.checked_div(spare).unwrap_or(0).min(left);
        let rest = if stripped < left { (missing - stripped * spare).min(spare) } else { 0 };
        for (count, lost) in [(stripped, spare), (u64::from(rest > 0), rest)] {
            if count > 0 {
                split_off(group, count, lost, &mut spread);
                (missing, left) = (missing - count * lost, left - count);
            }
        }
        if left > 0 {
            spread.push_runs(group.runs(), left, None);
        }
    }
    spread
}

/// Adds `count` bins of a group, with each of their first `lost` items in a bin of its own.
fn split_off(group: Group<'_>, count: u64, mut lost: u64, bins: &mut Bins) {
    let mut kept = Vec::new();
    for (class, copies) in group.runs() {
        let alone = copies.min(lost);
        if alone > 0 {
            bins.push([class], alone * count);
        }
        kept.push((class, copies - alone));
        lost -= alone;
    }
    bins.push_runs(kept, count, None);
}
