//! The items as stages of the dynamic program.

use super::query::{Item, Query};

/// An item that can be of use, with no more copies than fit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    pub(super) index: usize,
    pub(super) size: u64,
    pub(super) price: u64,
    pub(super) copies: u64,
    pub(super) places: u64,
}

impl Stage {
    /// The price of a copy, less the Lagrange multiplier for each place that it takes.
    pub(super) fn gain(&self, multiplier: u64) -> u64 {
        self.price.saturating_sub(multiplier.saturating_mul(self.places))
    }
}

/// The limit on items, unless no pattern can pass it. The stages must be smallest first.
pub(super) fn binding_limit(stages: &[Stage], query: &Query<'_>) -> Option<u64> {
    let widest = stages.iter().map(|stage| stage.places).max().unwrap_or(1);
    let most_places = most_items(stages, query.capacity).saturating_mul(widest);
    query.max_items.filter(|&limit| limit < most_places)
}

/// The useful items, smallest first.
pub(super) fn stages(items: &[Item], query: &Query<'_>) -> Vec<Stage> {
    let fillers_count =
        query.max_wastes.iter().chain([&query.max_waste]).any(|&it| it < query.capacity);
    let stage = |(index, &Item { size, price, copies }): (usize, &Item)| {
        let alone = query.conflicts.get(index).is_some_and(|others| others.contains(&index));
        let places = query.places.get(index).map_or(1, |&places| places.max(1));
        let limit = query.max_items.map_or(u64::MAX, |limit| limit / places);
        let limit = if alone { limit.min(1) } else { limit };
        let copies = copies.min(limit).min(query.capacity.checked_div(size).unwrap_or(u64::MAX));
        let useful = copies > 0 && (price > 0 || fillers_count);
        useful.then_some(Stage { index, size, price, copies, places })
    };
    let mut stages: Vec<Stage> = items.iter().enumerate().filter_map(stage).collect();
    stages.sort_by_key(|stage| stage.size);
    stages
}

/// Puts the items that have rules of their own first, largest first, and counts them.
///
/// The table ignores those rules, so its bounds are exact once the search is past these items.
pub(super) fn move_ruled_first(stages: &mut Vec<Stage>, items: usize, query: &Query<'_>) -> usize {
    let mut named = vec![false; items];
    query.conflicts.iter().flatten().for_each(|&item| named[item] = true);
    named.iter_mut().zip(query.max_wastes).for_each(|(named, &it)| *named |= it < query.max_waste);
    query.penalties.iter().flat_map(|penalty| penalty.0).for_each(|item| named[item] = true);
    let mut ruled: Vec<Stage> = stages.extract_if(.., |stage| named[stage.index]).collect();
    ruled.reverse();
    stages.splice(..0, ruled.iter().copied());
    ruled.len()
}

/// The most copies that fit together.
pub(super) fn most_items(stages: &[Stage], mut room: u64) -> u64 {
    stages.iter().fold(0, |count: u64, stage| {
        let copies = stage.copies.min(room.checked_div(stage.size).unwrap_or(u64::MAX));
        room -= copies * stage.size;
        count.saturating_add(copies)
    })
}
