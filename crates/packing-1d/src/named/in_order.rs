//! What the algorithms that keep the input order have in common.

use std::iter::repeat_n;

use packing_core::collections::FitIndex;
use packing_core::pack::Instance;
use packing_core::{Outcome, SolveError, Stop};

use super::layout::Layout;
use crate::bound::unsorted_lower_bound;

/// The most items, counting every copy, that the algorithms that keep the input order take.
///
/// They place one copy at a time. The algorithms that sort have no such limit.
pub const MAX_INPUT_ORDER_ITEMS: u64 = 100_000_000;

/// Places each copy in turn. `place` takes its size with the kerf and the number of items in each
/// bin, and returns its bin, which may be the next new one.
pub(super) fn pack(
    instance: &Instance,
    algorithm: &'static str,
    place: impl FnMut(u64, &[u32]) -> usize,
) -> Result<Outcome<Instance>, SolveError> {
    let items = instance.items();
    let (count, limit) = (items.item_count(), MAX_INPUT_ORDER_ITEMS);
    if count > limit {
        return Err(SolveError::TooLarge { algorithm, count, limit });
    }
    let (bound, certificate) = unsorted_lower_bound(instance);
    let rows =
        (0..items.row_count()).flat_map(|row| repeat_n(row as u32, items.quantity(row) as usize));
    let sizes = rows.clone().map(|row| items.sizes()[row as usize] + instance.kerf());
    let mut bins = assign(sizes, count as usize, place).into_bins(rows);
    if items.quantities().is_some() {
        bins = bins.merged();
    }
    let objective = bins.bin_count();
    Ok(Outcome::new(bins, objective, bound, certificate, Stop::Finished))
}

/// Records where `place` puts each of `count` sizes.
pub(super) fn assign(
    sizes: impl Iterator<Item = u64>,
    count: usize,
    mut place: impl FnMut(u64, &[u32]) -> usize,
) -> Layout {
    let (mut bins, mut counts) = (Vec::with_capacity(count), Vec::new());
    sizes.for_each(|size| {
        let bin = place(size, &counts);
        match counts.get_mut(bin) {
            Some(count) => *count += 1,
            None => counts.push(1),
        }
        bins.push(bin as u32);
    });
    Layout::Assigned { bins, counts }
}

/// The rule of an index, with a bin closed once it has the most items or less than `least_room`.
pub(super) fn by_index<I: FitIndex>(
    capacity: u64,
    max_items: Option<u64>,
    least_room: u64,
) -> impl FnMut(u64, &[u32]) -> usize {
    let mut index = I::default();
    move |size, counts| {
        let bin = index.place(size, capacity);
        let held = || counts.get(bin).map_or(1, |&before| u64::from(before) + 1);
        if max_items.is_some_and(|limit| held() == limit)
            || least_room > 0 && index.room(bin) < least_room
        {
            index.close(bin);
        }
        bin
    }
}
