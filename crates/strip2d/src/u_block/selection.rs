//! Stage 5: choosing items by knapsack (the paper's section 3).

use packing_core::search::Meter;
use packing_lp::knapsack::{self as exact, Knapsack, Query};

use super::layout::Item;
use super::tuning::stages::{
    CELLS, CORE_DEPTH, CORE_KINDS, HIGHEST_PRICE, KNAPSACK_WORK, OFFER_WORK, TABLE_EFFORT,
};

/// Copies of something that a knapsack may take.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offer {
    /// The caller's name for it.
    pub(super) name: usize,
    pub(super) size: u64,
    pub(super) worth: f64,
    pub(super) copies: u64,
}

/// Chooses, by profit, among the items that pass a test, for this much area.
pub(super) fn by_area(
    items: &[Item],
    is_eligible: impl Fn(&Item) -> bool,
    area: u128,
    meter: &mut Meter,
) -> Vec<(usize, u64)> {
    meter.spend(OFFER_WORK.of(items.len()));
    let offer = |(name, item): (usize, &Item)| {
        let (worth, copies) = (item.profit as f64, item.left);
        (copies > 0 && is_eligible(item)).then(|| Offer { name, size: item.area(), worth, copies })
    };
    in_order(items.iter().enumerate().filter_map(offer).collect(), area, meter)
}

/// Names and copies that fit the room together and are worth about the most.
pub(super) fn knapsack(mut offers: Vec<Offer>, room: u64, meter: &mut Meter) -> Vec<(usize, u64)> {
    meter.spend(KNAPSACK_WORK.of(offers.len()));
    offers.sort_by(|a, b| (b.worth / b.size as f64).total_cmp(&(a.worth / a.size as f64)));
    in_order(offers, room.into(), meter)
}

/// As in Lawler's scheme, a table on scaled numbers decides what is large beside the room, and the
/// order of falling worth per size, which the offers are in, decides the rest.
fn in_order(offers: Vec<Offer>, mut room: u128, meter: &mut Meter) -> Vec<(usize, u64)> {
    let bulk = |offer: &Offer| u128::from(offer.size) * u128::from(offer.copies);
    if offers.iter().map(bulk).sum::<u128>() <= room {
        return offers.iter().map(|offer| (offer.name, offer.copies)).collect();
    }
    let mut taken = vec![0; offers.len()];
    let largest = offers.iter().map(|offer| offer.size).max().unwrap_or(0);
    let reserve = room.min(CORE_DEPTH * u128::from(largest));
    let mut take = |at: usize, most: u64, room: &mut u128| {
        let Offer { size, copies, .. } = offers[at];
        let fitting = u128::from(most.min(copies - taken[at])).min(*room / u128::from(size));
        taken[at] += fitting as u64;
        *room -= fitting * u128::from(size);
        copies - taken[at]
    };
    room -= reserve;
    let mut rest = (0..offers.len()).map(|at| (at, take(at, u64::MAX, &mut room)));
    let (first, left) = rest.find(|&(_, left)| left > 0).unwrap_or_default();
    room += reserve;
    let mut core: Vec<Offer> = offers.iter().skip(first).take(CORE_KINDS).copied().collect();
    core[0].copies = left;
    for (at, copies) in by_table(&core, room, meter) {
        take(first + at, copies, &mut room);
    }
    for at in first..offers.len() {
        take(at, u64::MAX, &mut room);
    }
    let names = offers.iter().map(|offer| offer.name);
    names.zip(taken).filter(|&(_, copies)| copies > 0).collect()
}

fn by_table(core: &[Offer], room: u128, meter: &mut Meter) -> Vec<(usize, u64)> {
    let unit = room.div_ceil(CELLS.into()).max(1);
    let most = core.iter().map(|offer| offer.worth).fold(f64::MIN_POSITIVE, f64::max);
    let scaled = |offer: &Offer| exact::Item {
        size: u128::from(offer.size).div_ceil(unit) as u64,
        price: (offer.worth / most * HIGHEST_PRICE) as u64,
        copies: offer.copies,
    };
    let items: Vec<exact::Item> = core.iter().map(scaled).collect();
    let query = Query { effort: TABLE_EFFORT, ..Query::new((room / unit) as u64) };
    let best = Knapsack::new().solve(&items, &query, meter).patterns.into_iter().next();
    best.map(|(_, pattern)| pattern).unwrap_or_default()
}
