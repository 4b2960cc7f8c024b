//! The check behind a certificate of prices: no bin's prices add up to more than it claims.
//!
//! This shares nothing with the solvers' pricing, so that a fault there cannot hide here.

use crate::search::Meter;
use crate::{Place, Rule, Violation};

/// A check gives up after looking at this many partial bins, or holding this many at once.
const MOST_WORK: u64 = 400_000_000;
const MOST_HELD: usize = 1 << 22;

/// Copies of one size at one price.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Priced {
    pub(crate) size: u64,
    pub(crate) price: u64,
    pub(crate) copies: u64,
}

/// A partial bin: the room that it takes and the sum of its prices.
type State = (u64, u128);

fn refuse(detail: String) -> Violation {
    Violation::new(Rule::Certificate, Place::Whole, detail)
}

/// Confirms that no items that fit `capacity`, at most `max_items` of them, are worth over `most`.
///
/// Items go in by falling price per unit of size. For each number of items it keeps the partial
/// bins that no other beats in both room and price, and that could still pass `most`. Time and
/// memory are bounded: a claim that is too hard to confirm, or outlasts the meter, is refused.
pub(crate) fn confirm_most(
    items: impl IntoIterator<Item = Priced>,
    capacity: u64,
    max_items: Option<u64>,
    most: u64,
    meter: &mut Meter,
) -> Result<(), Violation> {
    let mut items = useful(items, capacity, max_items);
    let limit = max_items.filter(|&limit| limit < most_that_fit(&items, capacity));
    let rate = |a: &Priced, b: &Priced| u128::from(a.price) * u128::from(b.size);
    items.sort_by(|a, b| rate(b, a).cmp(&rate(a, b)));
    let mut dearest: Vec<u64> = items.iter().map(|item| item.price).collect();
    (1..dearest.len()).rev().for_each(|at| dearest[at - 1] = dearest[at - 1].max(dearest[at]));

    // Without a limit on items, all partial bins are filed under the count 0.
    let mut layers: Vec<(u64, Vec<State>)> = vec![(0, vec![(0, 0)])];
    let mut work = 0;
    for (item, dearest) in items.iter().zip(dearest) {
        let (mut left, mut lot) = (item.copies, 1u64);
        while left > 0 && !layers.is_empty() {
            lot = lot.min(left);
            let hopeful = |count: u64, &(size, worth): &State| {
                let short = u128::from(most) - worth;
                let by_room = u128::from(capacity - size) * u128::from(item.price);
                (item.size == 0 || by_room >= (short + 1) * u128::from(item.size))
                    && limit.is_none_or(|it| u128::from(it - count) * u128::from(dearest) > short)
            };
            for (count, states) in &mut layers {
                states.retain(|state| hopeful(*count, state));
            }
            layers.retain(|layer| !layer.1.is_empty());
            layers = add_lot(layers, item, lot, capacity, limit);
            if let Some(worth) = layers.iter().filter_map(|it| it.1.last()).map(|it| it.1).max()
                && worth > most.into()
            {
                return Err(refuse(format!("a bin's prices add up to {worth}, over {most}")));
            }
            let held: usize = layers.iter().map(|layer| layer.1.len() + 8).sum();
            work += held as u64;
            if held > MOST_HELD || work > MOST_WORK || !meter.spend(10 * held as u64) {
                return Err(refuse("the prices take too long to check".into()));
            }
            (left, lot) = (left - lot, lot.saturating_mul(2));
        }
    }
    Ok(())
}

/// The items that have a price, smallest first, with equal ones joined and no more copies than fit.
fn useful(
    items: impl IntoIterator<Item = Priced>,
    capacity: u64,
    max_items: Option<u64>,
) -> Vec<Priced> {
    let mut items: Vec<Priced> = items.into_iter().filter(|item| item.price > 0).collect();
    items.sort_unstable_by_key(|item| (item.size, item.price));
    // A run of one price needs only its smallest copies, as many as could share a bin.
    let (mut price, mut room, mut places) = (0, 0u64, 0);
    items.retain_mut(|item| {
        if item.price != price {
            (price, room, places) = (item.price, capacity, max_items.unwrap_or(u64::MAX));
        }
        item.copies = item.copies.min(places).min(room.checked_div(item.size).unwrap_or(u64::MAX));
        (room, places) = (room - item.copies * item.size, places - item.copies);
        item.copies > 0
    });
    items.dedup_by(|next, first| {
        let equal = (next.size, next.price) == (first.size, first.price);
        first.copies += if equal { next.copies } else { 0 };
        equal
    });
    items
}

fn most_that_fit(smallest_first: &[Priced], mut room: u64) -> u64 {
    smallest_first.iter().fold(0, |count: u64, item| {
        let copies = item.copies.min(room.checked_div(item.size).unwrap_or(u64::MAX));
        room -= copies * item.size;
        count.saturating_add(copies)
    })
}

/// The partial bins with and without `lot` more copies of an item.
fn add_lot(
    mut layers: Vec<(u64, Vec<State>)>,
    item: &Priced,
    lot: u64,
    capacity: u64,
    limit: Option<u64>,
) -> Vec<(u64, Vec<State>)> {
    let (size, worth) = (item.size * lot, u128::from(item.price) * u128::from(lot));
    for at in 0..layers.len() {
        let count = match limit {
            Some(limit) if lot > limit - layers[at].0 => continue,
            Some(_) => layers[at].0 + lot,
            None => 0,
        };
        let fitting = layers[at].1.iter().take_while(|state| state.0 <= capacity - size);
        let grown = fitting.map(|state| (state.0 + size, state.1 + worth)).collect();
        layers.push((count, grown));
    }
    layers.sort_by_key(|layer| layer.0);
    layers.dedup_by(|next, first| {
        if next.0 == first.0 {
            first.1 = undominated(&first.1, &next.1);
        }
        next.0 == first.0
    });
    layers
}

/// Merges two lists that rise in size and price into one that does.
fn undominated(mut left: &[State], mut right: &[State]) -> Vec<State> {
    let mut merged: Vec<State> = Vec::with_capacity(left.len() + right.len());
    loop {
        let from_left = match (left.first(), right.first()) {
            (Some(a), Some(b)) => (a.0, b.1) <= (b.0, a.1),
            (first, _) => first.is_some(),
        };
        let next = if from_left { left.split_off_first() } else { right.split_off_first() };
        let Some(&state) = next else { return merged };
        if merged.last().is_none_or(|last| state.1 > last.1) {
            merged.push(state);
        }
    }
}
