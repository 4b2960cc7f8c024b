//! Pricing: the patterns whose prices add up to most.
//!
//! Dynamic programming gives a table of bounds, and a depth-first search reads patterns off it. The
//! table is exact for a plain knapsack, so the search goes straight to the best pattern. It backs
//! up only for the rules that the table leaves out.

mod beam;
mod search;
mod several;
mod table;

use packing_core::search::Meter;

use search::Search;
pub(crate) use table::MOST_CELLS;
use table::Table;

/// Items by index, ascending, each with its number of copies.
pub type Pattern = Vec<(usize, u64)>;

/// Something to put in a knapsack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item {
    /// The room that a copy takes. It may be zero.
    pub size: u64,
    /// What a copy is worth.
    pub price: u64,
    /// The most copies in one pattern.
    pub copies: u64,
}

/// What to look for. Start from [`Query::new`].
#[derive(Clone, Copy, Debug)]
pub struct Query<'a> {
    /// The room in the knapsack.
    pub capacity: u64,
    /// The most copies of all items together.
    pub max_items: Option<u64>,
    /// For each item, how many a copy counts as towards `max_items`: 1 or more. The list may stop
    /// short, and the rest count as 1.
    pub places: &'a [u64],
    /// The most room that a pattern may leave unused.
    pub max_waste: u64,
    /// The same for the patterns that hold each item. The list may stop short.
    pub max_wastes: &'a [u64],
    /// For each item, the items that it may not join; listed from both sides. An item that lists
    /// itself comes once at most. The list may stop short.
    pub conflicts: &'a [Vec<usize>],
    /// Three distinct items, and what a pattern loses for every two copies that it has of them.
    pub penalties: &'a [([usize; 3], u64)],
    /// Only patterns worth more than this are wanted.
    pub floor: u64,
    /// How many patterns to return at most. They are chosen to have few items in common.
    pub patterns: usize,
    /// The steps of the search after which it settles for a bound that may not be tight.
    pub effort: u64,
}

impl Query<'_> {
    /// Asks for the best pattern of a plain knapsack.
    pub fn new(capacity: u64) -> Self {
        Self {
            capacity,
            max_items: None,
            places: &[],
            max_waste: u64::MAX,
            max_wastes: &[],
            conflicts: &[],
            penalties: &[],
            floor: 0,
            patterns: 1,
            effort: 20_000_000,
        }
    }
}

/// What pricing found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Priced {
    /// No pattern is worth more, in exact arithmetic, even if the meter ran out; `u64::MAX` if no
    /// such bound is known. A search that ends gives the best pattern's worth, or else the floor.
    pub most: u64,
    /// Patterns worth more than the floor, each with its worth, the best first.
    pub patterns: Vec<(u64, Pattern)>,
}

/// A solver of bounded knapsacks at any capacity. It keeps its memory from call to call.
#[derive(Clone, Debug, Default)]
pub struct Knapsack {
    table: Table,
}

/// An item that can be of use, with no more copies than fit.
#[derive(Clone, Copy, Debug)]
struct Stage {
    index: usize,
    size: u64,
    price: u64,
    copies: u64,
    places: u64,
}

impl Stage {
    /// What a copy is worth once it has paid for its places.
    fn gain(&self, toll: u64) -> u64 {
        self.price.saturating_sub(toll.saturating_mul(self.places))
    }
}

impl Knapsack {
    /// A solver with no memory yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Finds the best pattern, and other good ones. No pattern may be worth 2^63 or more.
    pub fn solve(&mut self, items: &[Item], query: &Query<'_>, meter: &mut Meter) -> Priced {
        let mut stages = stages(items, query);
        let limit = binding_limit(&stages, query);
        let ruled = move_ruled_first(&mut stages, items.len(), query);
        meter.spend(300 + 40 * items.len() as u64);
        if !self.table.build(&stages, query, limit, meter) {
            return Priced { most: u64::MAX, patterns: Vec::new() };
        }
        Search::new(&self.table, &stages, ruled, items.len(), query, limit).run(meter)
    }

    /// Finds good patterns in time that grows with `width` and not with the capacity.
    ///
    /// It may miss the best pattern. Its bound is known only if `width` was enough, and ignores
    /// conflicts, penalties and limits on waste.
    pub fn solve_quickly(
        items: &[Item],
        query: &Query<'_>,
        width: usize,
        meter: &mut Meter,
    ) -> Priced {
        let stages = stages(items, query);
        let limit = binding_limit(&stages, query);
        meter.spend(300 + 120 * items.len() as u64);
        beam::search(stages, query, limit, width.max(1), meter)
    }
}

/// The limit on items, unless no pattern can pass it. The stages must be smallest first.
fn binding_limit(stages: &[Stage], query: &Query<'_>) -> Option<u64> {
    let widest = stages.iter().map(|stage| stage.places).max().unwrap_or(1);
    let most_places = most_items(stages, query.capacity).saturating_mul(widest);
    query.max_items.filter(|&limit| limit < most_places)
}

/// The useful items, smallest first.
fn stages(items: &[Item], query: &Query<'_>) -> Vec<Stage> {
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
/// The search then meets every surprise near its root, and the table is exact from there on.
fn move_ruled_first(stages: &mut Vec<Stage>, items: usize, query: &Query<'_>) -> usize {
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
fn most_items(stages: &[Stage], mut room: u64) -> u64 {
    stages.iter().fold(0, |count: u64, stage| {
        let copies = stage.copies.min(room.checked_div(stage.size).unwrap_or(u64::MAX));
        room -= copies * stage.size;
        count.saturating_add(copies)
    })
}
